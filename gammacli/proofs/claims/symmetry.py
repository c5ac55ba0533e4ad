"""The lemmas on symmetric and asymmetric vectors that CS and SN rest on."""

from functools import partial

import numpy as np

from gammacli.arrays import Array
from gammacli.paper import operators
from gammacli.paper.operators import eta, rho, zeta
from gammacli.proofs.claim import Correction, claim, describe_vector, on_basis, require_equal
from gammacli.proofs.exact.linalg import matmul
from gammacli.proofs.exact.size import Size

lemma = partial(claim, powers_of_two=True)

_ON_A_BASIS = "Both sides are linear in x, and are computed from their definitions on a basis of "
_SYMMETRIC = _ON_A_BASIS + "the symmetric vectors."
_ASYMMETRIC = _ON_A_BASIS + "the asymmetric vectors."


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


@lemma("4.3.1", "symmetric: no sine sums", "S_k(x) = 0 for symmetric x and 0 ≤ k < n.", _SYMMETRIC)
def sines_vanish(at: Size) -> None:
    sums = at.S(range(at.n), at.symmetric)
    require_equal(0 * sums, sums, on_basis("x", at.symmetric, "S_{}(x)", range(at.n)))


@lemma(
    "4.3.2", "asymmetric: no cosine sums", "C_k(x) = 0 for asymmetric x and 0 ≤ k < n.", _ASYMMETRIC
)
def cosines_vanish(at: Size) -> None:
    sums = at.C(range(at.n), at.asymmetric)
    require_equal(0 * sums, sums, on_basis("x", at.asymmetric, "C_{}(x)", range(at.n)))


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
    for index, printed in (k, even + aux), (at.m - k, even - aux):
        require_equal(printed, at.C(index, x), on_basis("x", x, "C_{}(x)", index))


@lemma("4.6", "η keeps symmetry", "If x is symmetric, so is ηx.", _SYMMETRIC)
def eta_keeps_symmetry(at: Size) -> None:
    x = at.symmetric
    require_equal(rho(eta(x)), eta(x), on_basis("x", x, "(ηx)[{}]", range(at.m)))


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
    for index, printed in (k, aux + even), (at.m - k, aux - even):
        require_equal(printed, at.S(index, x), on_basis("x", x, "S_{}(x)", index))


@lemma("4.10", "η keeps asymmetry", "If x is asymmetric, so is ηx.", _ASYMMETRIC)
def eta_keeps_asymmetry(at: Size) -> None:
    x = at.asymmetric
    require_equal(-rho(eta(x)), eta(x), on_basis("x", x, "(ηx)[{}]", range(at.m)))


def _require_middle_sine(at: Size, y: Array, name: str) -> None:
    """S_ν(y) = 2 Σ_{j<ν} (−1)^j y_{2j+1}."""
    alternating = 2 * sum((-1) ** j * y[2 * j + 1] for j in range(at.nu))
    describe = on_basis("x", at.asymmetric, f"S_{{}}({name})", [at.nu])
    require_equal(np.array([alternating]), at.S([at.nu], y), describe)


def _middle_sine_corrected(at: Size) -> None:
    _require_middle_sine(at, at.asymmetric, "x")
    sums = at.S([at.nu], zeta(at.vectors))
    require_equal(0 * sums, sums, on_basis("x", at.vectors, "S_{}(ζx)", [at.nu]))


@lemma(
    "4.11",
    "the middle sine sum",
    "For asymmetric x and y = ζx: S_ν(y) = 2 Σ_{j<ν} (−1)^j y_{2j+1}.",
    _ASYMMETRIC,
    correction=Correction(
        "The identity holds for x itself: S_ν(x) = 2 Σ_{j<ν} (−1)^j x_{2j+1}. That is what SN "
        "computes. S_ν(ζx) is always 0.",
        _middle_sine_corrected,
    ),
)
def middle_sine(at: Size) -> None:
    _require_middle_sine(at, zeta(at.asymmetric), "ζx")
