"""Proposition 4.1 and Lemma 4.2: sums of length n from the sums over even and odd entries."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
import sympy

from gammacli.paper.operators import eta, zeta
from gammacli.proofs.claim import SYMBOLIC, Correction, claim, on_basis, require, require_equal
from gammacli.proofs.exact.size import Size


class Terms(NamedTuple):
    """What a right-hand side is made of: C_k and S_k of ηx and ζx, and the cos and sin of πk/m."""

    c_even: Any
    s_even: Any
    c_odd: Any
    s_odd: Any
    cos: Any
    sin: Any


class Identity(NamedTuple):
    """C or S at index k, or at m − k if mirrored, equals the right-hand side."""

    sum: str
    mirrored: bool
    right: Callable[[Terms], Any]


def _low_cosines(t: Terms) -> Any:
    return t.c_even + t.cos * t.c_odd - t.sin * t.s_odd


def _low_sines(t: Terms) -> Any:
    return t.s_even + t.cos * t.s_odd + t.sin * t.c_odd


def _high_cosines(t: Terms) -> Any:
    return t.c_even - t.cos * t.c_odd + t.sin * t.s_odd


def _high_sines_as_printed(t: Terms) -> Any:
    return t.s_even - t.cos * t.s_odd + t.sin * t.c_odd


def _high_sines(t: Terms) -> Any:
    return -t.s_even + t.cos * t.s_odd + t.sin * t.c_odd


def _require_at_size(at: Size, identity: Identity, ks: range) -> None:
    x, k = at.vectors, np.array(ks, int)
    index = at.m - k if identity.mirrored else k
    sums = (f(k, half(x)) for half in (eta, zeta) for f in (at.C, at.S))
    angles = (f(k[:, None], at.n) for f in (at.field.cos, at.field.sin))
    require_equal(
        identity.right(Terms(*sums, *angles)),
        getattr(at, identity.sum)(index, x),
        on_basis("x", x, identity.sum + "_{}(x)", index),
    )


def require_for_all_sizes(identity: Identity) -> None:
    """The coefficients of x_{2p} and of x_{2p+1} agree, with n, k and p as symbols."""
    n, k, p = sympy.symbols("n k p", integer=True)
    m, wave = n / 2, sympy.cos if identity.sum == "C" else sympy.sin
    index = m - k if identity.mirrored else k
    inner = sympy.cos(2 * sympy.pi * k * p / m), sympy.sin(2 * sympy.pi * k * p / m)
    angles = [sympy.cos(sympy.pi * k / m), sympy.sin(sympy.pi * k / m)]
    for j, sums in (2 * p, [*inner, 0, 0]), (2 * p + 1, [0, 0, *inner]):
        gap = wave(2 * sympy.pi * index * j / n) - identity.right(Terms(*sums, *angles))
        # As exponentials the terms cancel by expansion alone, with no heuristic.
        reduced = sympy.expand(gap.rewrite(sympy.exp))
        require("symbols n, k, p", f"left minus right side, in the term of x[{j}]", 0, reduced)


def _require_always(at: Size, identity: Identity, ks: range) -> None:
    _require_at_size(at, identity, ks)
    require_for_all_sizes(identity)


_HOW = (
    "Both sides are linear in x, and are computed from the definitions of C_k and S_k on a basis "
    "of Rⁿ. The identity between the coefficients of one entry is also proved with n, k and the "
    "position of the entry as symbols."
)


@claim(
    "4.1",
    "even/odd split, low k",
    "With θ = πk/m: C_k(x) = C_k(ηx) + cos θ C_k(ζx) − sin θ S_k(ζx) for 0 ≤ k ≤ m, and "
    "S_k(x) = S_k(ηx) + cos θ S_k(ζx) + sin θ C_k(ζx) for 1 ≤ k ≤ ν.",
    _HOW,
    method=SYMBOLIC,
    powers_of_two=True,
)
def low_frequencies(at: Size) -> None:
    _require_always(at, Identity("C", False, _low_cosines), range(at.m + 1))
    _require_always(at, Identity("S", False, _low_sines), range(1, at.nu + 1))


def _high_frequencies_corrected(at: Size) -> None:
    _require_always(at, Identity("C", True, _high_cosines), range(at.nu))
    _require_always(at, Identity("S", True, _high_sines), range(1, at.nu))


@claim(
    "4.2",
    "even/odd split, high k",
    "With θ = πk/m: C_{m−k}(x) = C_k(ηx) − cos θ C_k(ζx) + sin θ S_k(ζx) for 0 ≤ k < ν, and "
    "S_{m−k}(x) = S_k(ηx) − cos θ S_k(ζx) + sin θ C_k(ζx) for 1 ≤ k < ν.",
    _HOW,
    correction=Correction(
        "S_{m−k}(x) = −S_k(ηx) + cos θ S_k(ζx) + sin θ C_k(ζx), as in the last line of the "
        "paper's own proof.",
        _high_frequencies_corrected,
        SYMBOLIC,
    ),
    powers_of_two=True,
)
def high_frequencies(at: Size) -> None:
    _require_at_size(at, Identity("C", True, _high_cosines), range(at.nu))
    _require_at_size(at, Identity("S", True, _high_sines_as_printed), range(1, at.nu))
