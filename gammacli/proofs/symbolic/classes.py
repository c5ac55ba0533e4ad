"""The classes of Section 2, and the arguments about them that several proofs share.

A class is Γ of a space of spectra, and that space is the range of a projection. So the projection
of an arbitrary vector stands for every member, and its trace is the dimension.
"""

from fractions import Fraction
from itertools import combinations
from typing import Any

from gammacli.proofs.exact.field import Field
from gammacli.proofs.kernel.tracing.sizes import N, as_term
from gammacli.proofs.language.terms import Term, lift, n, named
from gammacli.proofs.symbolic.derivation import Derivation
from gammacli.proofs.symbolic.notation import (
    alpha,
    bracket,
    dot,
    even,
    gamma,
    is_end,
    odd,
    sigma,
    unit,
)
from gammacli.proofs.symbolic.tensors import Tensor, arbitrary, definition, over, vector
from gammacli.proofs.symbolic.values import Values

lam, mu = arbitrary("λ"), arbitrary("μ")


@definition("P_C(#0)")
def _symmetric_part(λ: Tensor) -> Tensor:
    return sigma(λ) / 2


@definition("P_B(#0)")
def _asymmetric_part(λ: Tensor) -> Tensor:
    return alpha(λ) / 2


@definition("P_E(#0)")
def _ends(λ: Tensor) -> Tensor:
    return vector(n, lambda j: bracket(is_end(j)) * λ[j])


@definition("P_D(#0)")
def _symmetric_part_without_ends(λ: Tensor) -> Tensor:
    return _symmetric_part(λ) - _ends(λ)


PROJECTIONS: dict[str, Any] = {
    "G": lambda spectrum: spectrum,
    "C": _symmetric_part,
    "B": _asymmetric_part,
    "D": _symmetric_part_without_ends,
    "E": _ends,
}


def member(name: str, spectrum: Tensor = lam) -> Tensor:
    """Stands for every matrix of the class."""
    return gamma(PROJECTIONS[name](spectrum))


def prove_in_class(proof: Derivation, words: str, spectrum: Tensor, name: str) -> None:
    """The spectrum is one of the class: its projection leaves it as it is."""
    proof.equal(words, PROJECTIONS[name](spectrum), spectrum)


def prove_dimension(proof: Derivation, name: str, printed: Term) -> None:
    """Derive the dimension for odd and for even n, and compare it with the printed one."""
    project = PROJECTIONS[name]
    if name != "G":
        words = f"{name}_n is Γ of the range of P_{name}, which is a projection."
        prove_in_class(proof, words, project(lam), name)
    trace = over("j", n, lambda j: project(unit(j))[j])
    words = "The trace of the projection counts the free eigenvalues."
    for first, parity in (1, odd(n)), (2, even(n)):
        # The line through two sizes is only a guess, which the kernel then proves or rejects.
        low, high = (int(Values(Field(4), size).of(trace, {})) for size in (first, first + 2))
        guess = as_term(low + (N - first) * Fraction(high - low, 2))
        proof.equal(words, trace, guess, parity)
        words = ""
    dimension = named(f"dim {name}_n", meaning=trace)
    proof.by_fact("As Γ has a left inverse, that trace is the dimension.", "dimension")
    proof.equal("It is the printed one.", dimension, lift(printed))


def prove_product(proof: Derivation, left: str, right: str, target: str) -> None:
    """Spectra multiply entry by entry (2.1), and the product is one of the target class."""
    product = PROJECTIONS[left](lam) * PROJECTIONS[right](mu)
    words = f"A spectrum of {left}_n times one of {right}_n is one of {target}_n."
    prove_in_class(proof, words, product, target)


def prove_orthogonal(proof: Derivation, names: str) -> None:
    """Frobenius products are scalar products of spectra (2.4), and these vanish."""
    for left, right in combinations(names, 2):
        product = dot(PROJECTIONS[left](lam), PROJECTIONS[right](mu))
        proof.equal(f"{left}_n is orthogonal to {right}_n.", product, 0)


def prove_orthogonal_sum(proof: Derivation, whole: str, parts: str) -> None:
    """The class is the orthogonal sum of the parts."""
    for name in parts if whole != "G" else ():
        prove_in_class(proof, f"{name}_n lies in {whole}_n.", PROJECTIONS[name](lam), whole)
    first, *others = (PROJECTIONS[name](lam) for name in parts)
    words = f"Every spectrum of {whole}_n splits into one of each part."
    proof.equal(words, PROJECTIONS[whole](lam), sum(others, first))
    prove_orthogonal(proof, parts)
