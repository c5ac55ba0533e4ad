"""Section 2: the classes that Q_n defines."""

import numpy as np

from gammacli.proofs.claim import claim, require_equal
from gammacli.proofs.exact import spaces
from gammacli.proofs.exact.size import Size
from gammacli.proofs.exact.spectral import class_conditions
from gammacli.proofs.language.terms import (
    floor,
    n,
    real,
)
from gammacli.proofs.symbolic import classes
from gammacli.proofs.symbolic.classes import PROJECTIONS, lam, mu
from gammacli.proofs.symbolic.derivation import Derivation
from gammacli.proofs.symbolic.notation import (
    IDENTITY,
    ONES,
    Q,
    asymmetric,
    dot,
    frobenius,
    gamma,
    is_end,
    j,
    q,
    rho,
    symmetric,
)
from gammacli.proofs.symbolic.tensors import (
    index,
)

_BY_RANK = "Dimensions are exact ranks of Gram matrices in the Frobenius product. "
_BY_SUM = _BY_RANK + (
    "The parts lie in the whole, every Frobenius product between two parts is 0, and their "
    "dimensions add up to that of the whole."
)
_BY_CLOSURE = _BY_RANK + (
    "QᵀQ = I is shown exactly, so spectra multiply entry by entry and I has the spectrum 1, …, 1. "
    "These spectra must meet the conditions of the class; G_n itself sets none. Inverses follow "
    "by Cayley-Hamilton."
)


@claim(
    "Q",
    "Q is orthogonal",
    "The columns of Q_n are orthonormal.",
    "Q = U diag(α). Every scalar product of two columns of U is computed exactly, and must be 0, "
    "or 1/α_j² on the diagonal. The α_j are positive, so their squares decide.",
    section=2,
)
def q_is_orthogonal(at: Size) -> None:
    spaces.require_orthonormal(at)


@q_is_orthogonal.for_every_n
def _(proof: Derivation) -> None:
    words = "An entry of QᵀQ sums products of two waves over a whole period."
    proof.equal(words, Q.T @ Q, IDENTITY)


def _require_algebra(at: Size, name: str, dimension: int) -> None:
    spaces.require_dimension(at, name, dimension)
    spaces.require_products(at, name, name, name)
    # QᵀQ = I was just shown, so I = Q diag(1, …, 1) Qᵀ.
    defects = class_conditions(name, at.n) @ np.ones(at.n, np.int64)
    require_equal(0 * defects, defects, lambda k: ("the identity", f"condition {k} of {name}"))


@claim("2.1", "G is an algebra", "G_n is a matrix algebra of dimension n.", _BY_CLOSURE)
def g_is_an_algebra(at: Size) -> None:
    _require_algebra(at, "G", at.n)


@g_is_an_algebra.for_every_n
def _(proof: Derivation) -> None:
    a = real("a")
    words = "G_n is the range of Γ(λ) = Q diag(λ) Qᵀ, which is linear."
    proof.equal(words, gamma(lam) + a * gamma(mu), gamma(lam + a * mu))
    proof.equal("Spectra multiply entry by entry.", gamma(lam) @ gamma(mu), gamma(lam * mu))
    proof.equal("The identity is a member.", gamma(ONES), IDENTITY)
    proof.by_fact("So is the inverse of a member.", "Cayley-Hamilton")
    words = "The matrix gives its spectrum back, so Γ has a left inverse."
    proof.equal(words, dot(q(j), gamma(lam) @ q(j)), lam[j], index(j))
    classes.prove_dimension(proof, "G", n)


@claim(
    "2.2",
    "C is a subalgebra",
    "C_n, the γ-matrices with a symmetric spectrum, is a subalgebra of dimension ⌊n/2⌋ + 1.",
    _BY_CLOSURE,
)
def c_is_a_subalgebra(at: Size) -> None:
    spaces.require_subspace(at, "C", "G")
    _require_algebra(at, "C", at.n // 2 + 1)


@c_is_a_subalgebra.for_every_n
def _(proof: Derivation) -> None:
    proof.use("2.1")
    spectrum = PROJECTIONS["C"](lam)
    proof.equal("P_C gives only symmetric vectors.", rho(spectrum), spectrum)
    classes.prove_in_class(proof, "It fixes each of them.", symmetric("x"), "C")
    classes.prove_product(proof, "C", "C", "C")
    classes.prove_in_class(proof, "The identity is a member.", ONES, "C")
    proof.by_fact("So is the inverse of a member.", "Cayley-Hamilton")
    classes.prove_dimension(proof, "C", floor(n / 2) + 1)


@claim(
    "2.3",
    "B is a subspace",
    "B_n, the γ-matrices with an asymmetric spectrum, is a subspace of dimension ⌊(n−1)/2⌋.",
    _BY_RANK + "B_n is the image of the solutions of linear conditions under a linear map.",
)
def b_is_a_subspace(at: Size) -> None:
    spaces.require_subspace(at, "B", "G")
    spaces.require_dimension(at, "B", (at.n - 1) // 2)


@b_is_a_subspace.for_every_n
def _(proof: Derivation) -> None:
    proof.use("2.1")
    spectrum = PROJECTIONS["B"](lam)
    proof.equal("The linear map P_B gives only asymmetric vectors.", rho(spectrum), -spectrum)
    classes.prove_in_class(proof, "It fixes each of them.", asymmetric("x"), "B")
    classes.prove_dimension(proof, "B", floor((n - 1) / 2))


@claim("2.4", "G = C ⊕ B", "G_n is the orthogonal sum of C_n and B_n.", _BY_SUM)
def g_splits(at: Size) -> None:
    spaces.require_orthogonal_sum(at, "G", "CB")


@g_splits.for_every_n
def _(proof: Derivation) -> None:
    proof.use("2.1", "2.2", "2.3")
    words = "The Frobenius product is the scalar product of the spectra."
    proof.equal(words, frobenius(gamma(lam), gamma(mu)), dot(lam, mu))
    classes.prove_orthogonal_sum(proof, "G", "CB")


@claim(
    "2.5",
    "C = D ⊕ E",
    "C_n is the orthogonal sum of D_n and E_n. As the text before it says, both are closed under "
    "products; D_n has dimension ⌊(n−1)/2⌋, and E_n has 1 for odd n and 2 for even n.",
    _BY_SUM,
)
def c_splits(at: Size) -> None:
    spaces.require_orthogonal_sum(at, "C", "DE")
    for name, dimension in ("D", (at.n - 1) // 2), ("E", 2 - at.n % 2):
        spaces.require_dimension(at, name, dimension)
        spaces.require_products(at, name, name, name)


@c_splits.for_every_n
def _(proof: Derivation) -> None:
    proof.use("2.1", "2.4")
    classes.prove_orthogonal_sum(proof, "C", "DE")
    words = "A spectrum of D_n is 0 at both ends."
    proof.equal(words, PROJECTIONS["D"](lam)[j], 0, is_end(j))
    for name, dimension in ("D", floor((n - 1) / 2)), ("E", 2 - n % 2):
        classes.prove_product(proof, name, name, name)
        classes.prove_dimension(proof, name, dimension)


@claim("2.5.1", "G = B ⊕ D ⊕ E", "G_n is the orthogonal sum of B_n, D_n and E_n.", _BY_SUM)
def g_splits_in_three(at: Size) -> None:
    spaces.require_orthogonal_sum(at, "G", "BDE")


@g_splits_in_three.for_every_n
def _(proof: Derivation) -> None:
    proof.use("2.4", "2.5")
    classes.prove_orthogonal_sum(proof, "G", "BDE")


@claim(
    "2.6",
    "CC, BB ⊂ C and CB ⊂ B",
    "A product of two members of C_n, or of two of B_n, lies in C_n. A member of C_n commutes "
    "with a member of B_n, and their product lies in B_n.",
    "QᵀQ = I is shown exactly, so spectra multiply entry by entry, in either order. The spectrum "
    "of each product of basis matrices is then tested against the conditions of the class.",
)
def products_stay_in_class(at: Size) -> None:
    for left, right, target in "CCC", "BBC", "CBB", "BCB":
        spaces.require_products(at, left, right, target)


@products_stay_in_class.for_every_n
def _(proof: Derivation) -> None:
    proof.use("2.1", "2.2", "2.3")
    words = "By 2.1, Γ(λ) Γ(μ) = Γ(λ∘μ). So the order of the factors does not matter."
    proof.equal(words, lam * mu, mu * lam)
    for left, right, target in "CCC", "BBC", "CBB":
        classes.prove_product(proof, left, right, target)
