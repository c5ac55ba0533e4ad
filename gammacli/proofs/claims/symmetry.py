"""The lemmas on symmetric and asymmetric vectors that CS and SN rest on."""

from functools import partial

import numpy as np

from gammacli.arrays import Array
from gammacli.paper import operators
from gammacli.paper.operators import eta, rho, zeta
from gammacli.proofs.claim import claim, describe_vector, on_basis, require_equal
from gammacli.proofs.exact.linalg import matmul
from gammacli.proofs.exact.size import Size
from gammacli.proofs.language.terms import (
    Formula,
    total,
)
from gammacli.proofs.misprint import Misprint, written
from gammacli.proofs.symbolic import notation
from gammacli.proofs.symbolic.derivation import Derivation
from gammacli.proofs.symbolic.notation import (
    QUARTERS,
    C,
    S,
    alpha,
    asymmetric,
    cos,
    dot,
    k,
    m,
    nu,
    sigma,
    sign,
    sin,
    symmetric,
)
from gammacli.proofs.symbolic.tensors import (
    Tensor,
    arbitrary,
    between,
    holds,
    index,
)

lemma = partial(claim, powers_of_two=True)

_ON_A_BASIS = "Both sides are linear in x, and are computed from their definitions on a basis of "
_SYMMETRIC = _ON_A_BASIS + "the symmetric vectors."
_ASYMMETRIC = _ON_A_BASIS + "the asymmetric vectors."
_INNER = QUARTERS, between(0, k, nu, "<<")


def _sigma(x: Array) -> Array:
    return operators.unfold_symmetric(operators.sigma(x))


def _alpha(x: Array) -> Array:
    return operators.unfold_asymmetric(operators.alpha(x))


@lemma(
    "4.3",
    "symmetric ⊥ asymmetric",
    "A symmetric vector is orthogonal to an asymmetric one.",
    "The product is bilinear, and is computed for every pair from the two bases.",
)
def parts_are_orthogonal(at: Size) -> None:
    a, b = at.symmetric, at.asymmetric
    products = matmul(a.T, b)
    require_equal(
        0 * products,
        products,
        lambda i, j: (f"{describe_vector('a', a[:, i])}; {describe_vector('b', b[:, j])}", "aᵀb"),
    )


@parts_are_orthogonal.for_every_n
def _(proof: Derivation) -> None:
    words = "The terms of j and of n − j cancel."
    proof.equal(words, dot(symmetric("a"), asymmetric("b")), 0)


@lemma("4.3.1", "symmetric: no sine sums", "S_k(x) = 0 for symmetric x and 0 ≤ k < n.", _SYMMETRIC)
def sines_vanish(at: Size) -> None:
    sums = at.S(range(at.n), at.symmetric)
    require_equal(0 * sums, sums, on_basis("x", at.symmetric, "S_{}(x)", range(at.n)))


@sines_vanish.for_every_n
def _(proof: Derivation) -> None:
    proof.equal("The sines of j and of n − j cancel.", S(k, symmetric("x")), 0, index(k))


@lemma(
    "4.3.2", "asymmetric: no cosine sums", "C_k(x) = 0 for asymmetric x and 0 ≤ k < n.", _ASYMMETRIC
)
def cosines_vanish(at: Size) -> None:
    sums = at.C(range(at.n), at.asymmetric)
    require_equal(0 * sums, sums, on_basis("x", at.asymmetric, "C_{}(x)", range(at.n)))


@cosines_vanish.for_every_n
def _(proof: Derivation) -> None:
    proof.equal("The cosines of j and of n − j cancel.", C(k, asymmetric("x")), 0, index(k))


@lemma(
    "4.4",
    "σ and α double the sums",
    "C_k(σx) = 2 C_k(x) for 0 ≤ k ≤ m, and S_k(αx) = 2 S_k(x) for 0 < k < m.",
    _ON_A_BASIS + "Rⁿ, with the σ and α that the algorithms use.",
)
def parts_double_the_sums(at: Size) -> None:
    x, k = at.vectors, np.arange(at.m + 1)
    require_equal(2 * at.C(k, x), at.C(k, _sigma(x)), on_basis("x", x, "C_{}(σx)", k))
    k = k[1:-1]
    require_equal(2 * at.S(k, x), at.S(k, _alpha(x)), on_basis("x", x, "S_{}(αx)", k))


@parts_double_the_sums.for_every_n
def _(proof: Derivation) -> None:
    x = arbitrary("x")
    proof.equal("ρ keeps the cosine sums.", C(k, notation.rho(x)), C(k, x), index(k))
    proof.equal("So σ doubles them.", C(k, sigma(x)), 2 * C(k, x), index(k))
    proof.equal("ρ changes the sign of the sine sums.", S(k, notation.rho(x)), -S(k, x), index(k))
    proof.equal("So α doubles them.", S(k, alpha(x)), 2 * S(k, x), index(k))


@lemma(
    "4.5",
    "the step of CS",
    "For symmetric x and 0 < k < ν, let a = C_k(σζx) / (2 cos(πk/m)). Then C_k(x) = C_k(ηx) + a "
    "and C_{m−k}(x) = C_k(ηx) − a.",
    _SYMMETRIC,
)
def cosine_step(at: Size) -> None:
    x, k = at.symmetric, np.arange(1, at.nu)
    even, aux = at.C(k, eta(x)), at.field.secants(at.n)[:, None] * at.C(k, _sigma(zeta(x)))
    for place, printed in (k, even + aux), (at.m - k, even - aux):
        require_equal(printed, at.C(place, x), on_basis("x", x, "C_{}(x)", place))


@cosine_step.for_every_n
def _(proof: Derivation) -> None:
    x = symmetric("x")
    even_part, odd_part = C(k, notation.eta(x)), notation.zeta(x)
    words = "The odd entries read the same backwards, which ties their two sums together."
    proof.equal(words, cos(k) * S(k, odd_part), -(sin(k) * C(k, odd_part)), *_INNER)
    aux = C(k, sigma(odd_part)) / (2 * cos(k))
    proof.equal("So one sum over them is enough.", C(k, x), even_part + aux, *_INNER)
    proof.equal("At m − k its sign changes.", C(m - k, x), even_part - aux, *_INNER)


@lemma("4.6", "η keeps symmetry", "If x is symmetric, so is ηx.", _SYMMETRIC)
def eta_keeps_symmetry(at: Size) -> None:
    x = at.symmetric
    require_equal(rho(eta(x)), eta(x), on_basis("x", x, "(ηx)[{}]", range(at.m)))


@eta_keeps_symmetry.for_every_n
def _(proof: Derivation) -> None:
    half = notation.eta(symmetric("x"))
    proof.equal("If j is even, so is n − j.", notation.rho(half), half, QUARTERS)


@lemma(
    "4.9",
    "the step of SN",
    "For asymmetric x and 0 < k < ν, let a = S_k(αζx) / (2 cos(πk/m)). Then S_k(x) = a + S_k(ηx) "
    "and S_{m−k}(x) = a − S_k(ηx).",
    _ASYMMETRIC,
)
def sine_step(at: Size) -> None:
    x, k = at.asymmetric, np.arange(1, at.nu)
    even, aux = at.S(k, eta(x)), at.field.secants(at.n)[:, None] * at.S(k, _alpha(zeta(x)))
    for place, printed in (k, aux + even), (at.m - k, aux - even):
        require_equal(printed, at.S(place, x), on_basis("x", x, "S_{}(x)", place))


@sine_step.for_every_n
def _(proof: Derivation) -> None:
    x = asymmetric("x")
    even_part, odd_part = S(k, notation.eta(x)), notation.zeta(x)
    words = "Read backwards, the odd entries change sign, which ties their two sums together."
    proof.equal(words, cos(k) * C(k, odd_part), sin(k) * S(k, odd_part), *_INNER)
    aux = S(k, alpha(odd_part)) / (2 * cos(k))
    proof.equal("So one sum over them is enough.", S(k, x), aux + even_part, *_INNER)
    proof.equal("At m − k the even part changes sign.", S(m - k, x), aux - even_part, *_INNER)


@lemma("4.10", "η keeps asymmetry", "If x is asymmetric, so is ηx.", _ASYMMETRIC)
def eta_keeps_asymmetry(at: Size) -> None:
    x = at.asymmetric
    require_equal(-rho(eta(x)), eta(x), on_basis("x", x, "(ηx)[{}]", range(at.m)))


@eta_keeps_asymmetry.for_every_n
def _(proof: Derivation) -> None:
    half = notation.eta(asymmetric("x"))
    proof.equal("If j is even, so is n − j.", notation.rho(half), -half, QUARTERS)


def _middle_sine(y: Tensor) -> Formula:
    return holds(S(nu, y), 2 * total("j", 0, nu - 1, lambda j: sign(j) * y[2 * j + 1]), QUARTERS)


_X = asymmetric("x")
_MIDDLE_SINE = Misprint(
    printed=_middle_sine(notation.zeta(_X)),
    corrected=_middle_sine(_X),
    inputs=(_X,),
    quantity=lambda at: f"S_{at.nu}(ζx)",
    why="The identity holds for x itself. That is what SN computes.",
)


@lemma(
    "4.11",
    "the middle sine sum",
    f"{written(_MIDDLE_SINE.printed)}.",
    _ASYMMETRIC,
    errata=[_MIDDLE_SINE],
)
def middle_sine(at: Size) -> None:
    sums = at.S([at.nu], zeta(at.vectors))
    require_equal(0 * sums, sums, on_basis("x", at.vectors, "S_{}(ζx)", [at.nu]))


@middle_sine.for_every_n
def _(proof: Derivation) -> None:
    words = "The printed left side is always 0, since ζx has length 2ν."
    proof.equal(words, S(nu, notation.zeta(arbitrary("x"))), 0, QUARTERS)
