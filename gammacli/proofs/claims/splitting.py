"""Proposition 4.1 and Lemma 4.2: sums of length n from the sums over even and odd entries."""

from gammacli.proofs.claim import claim
from gammacli.proofs.exact.size import Size
from gammacli.proofs.misprint import Misprint, require_at, written
from gammacli.proofs.symbolic.derivation import Derivation
from gammacli.proofs.symbolic.notation import (
    QUARTERS,
    C,
    S,
    cos,
    eta,
    k,
    m,
    nu,
    sin,
    zeta,
)
from gammacli.proofs.symbolic.tensors import (
    arbitrary,
    between,
    holds,
    index,
)

_X = arbitrary("x")
_C_EVEN, _S_EVEN, _C_ODD, _S_ODD = (f(k, half(_X)) for half in (eta, zeta) for f in (C, S))

_LOW_COSINES = holds(
    C(k, _X), _C_EVEN + cos(k) * _C_ODD - sin(k) * _S_ODD, QUARTERS, between(0, k, m)
)
_LOW_SINES = holds(
    S(k, _X), _S_EVEN + cos(k) * _S_ODD + sin(k) * _C_ODD, QUARTERS, between(1, k, nu)
)
_HIGH_COSINES = holds(
    C(m - k, _X), _C_EVEN - cos(k) * _C_ODD + sin(k) * _S_ODD, QUARTERS, index(k, nu)
)
_INNER = QUARTERS, between(0, k, nu, "<<")
_HIGH_SINES = Misprint(
    printed=holds(S(m - k, _X), _S_EVEN - cos(k) * _S_ODD + sin(k) * _C_ODD, *_INNER),
    corrected=holds(S(m - k, _X), -_S_EVEN + cos(k) * _S_ODD + sin(k) * _C_ODD, *_INNER),
    inputs=(_X,),
    quantity=lambda at, k: f"S_{at.m - k}(x)",
    why="For the sines, the first two signs are those of the last line of the paper's own proof.",
)

_HOW = "Both sides are linear in x, and are computed from their definitions on a basis of Rⁿ."


@claim(
    "4.1",
    "even/odd split, low k",
    f"{written(_LOW_COSINES)}. And {written(_LOW_SINES)}.",
    _HOW,
    powers_of_two=True,
)
def low_frequencies(at: Size) -> None:
    for formula in _LOW_COSINES, _LOW_SINES:
        require_at(at, formula, (_X,))


@low_frequencies.for_every_n
def _(proof: Derivation) -> None:
    words = "An odd entry's angle is that of the even entry before it, plus 2πk/n."
    proof.identity(words, _LOW_COSINES)
    proof.identity("The same goes for the sines.", _LOW_SINES)


@claim(
    "4.2",
    "even/odd split, high k",
    f"{written(_HIGH_COSINES)}. And {written(_HIGH_SINES.printed)}.",
    _HOW,
    errata=[_HIGH_SINES],
    powers_of_two=True,
)
def high_frequencies(at: Size) -> None:
    require_at(at, _HIGH_COSINES, (_X,))


@high_frequencies.for_every_n
def _(proof: Derivation) -> None:
    words = "From k to m − k the angles change sign, and those of the odd entries move by π."
    proof.identity(words, _HIGH_COSINES)
