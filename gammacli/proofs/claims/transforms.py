"""CS, SN, IDSCT and DSCT: the code of `gammacli.paper`, run on exact numbers."""

from functools import partial

from gammacli.paper import recursions, transforms
from gammacli.proofs.claim import COUNTED, Correction, claim, on_basis, require_equal
from gammacli.proofs.claims.costs import require_leading_terms
from gammacli.proofs.exact.size import Size

theorem = partial(claim, powers_of_two=True)

_RUN = "The library's own code is run on exact numbers, on a basis of "
_COST = " Its operations are counted and held against a closed form, as `gamma opcount` does."


@theorem(
    "4.7",
    "CS is correct",
    "For symmetric x, CS returns the cosine sums C_0(x) … C_m(x).",
    _RUN + "the symmetric vectors, and compared with the defining sums.",
)
def cs_is_correct(at: Size) -> None:
    x, k = at.symmetric, range(at.m + 1)
    computed = recursions.cs(x[: at.m + 1], at.field)
    require_equal(computed, at.C(k, x), on_basis("x", x, "C_{}(x)", k))


@theorem(
    "4.12",
    "SN is correct",
    "For asymmetric x, SN returns the sine sums S_1(x) … S_{m−1}(x).",
    _RUN + "the asymmetric vectors, and compared with the defining sums.",
)
def sn_is_correct(at: Size) -> None:
    x, k = at.asymmetric, range(1, at.m)
    computed = recursions.sn(x[1 : at.m], at.field)
    require_equal(computed, at.S(k, x), on_basis("x", x, "S_{}(x)", k))


@theorem(
    "4.13.1",
    "IDSCT from CS and SN",
    "With c = CS(σx) and s = SN(αx), entry j of Qᵀx is α_j c_j / 2 for j ≤ m, and α_j s_{n−j} / 2 "
    "after that. This takes 7/4 n lg n additions and 1/2 n lg n multiplications, up to O(n).",
    _RUN + "Rⁿ, and compared with Qᵀ, square roots included." + _COST,
    method=COUNTED,
)
def idsct_is_correct(at: Size) -> None:
    describe = on_basis("x", at.vectors, "(Qᵀx)[{}]", range(at.n))
    require_equal(transforms.idsct(at.vectors, at.field), at.q.T, describe)
    require_leading_terms(at, "IDSCT")


def _require_dsct(at: Size, as_printed: bool) -> None:
    computed = transforms.dsct(at.vectors, at.field, as_printed=as_printed)
    require_equal(computed, at.q, on_basis("t", at.vectors, "(Qt)[{}]", range(at.n)))
    require_leading_terms(at, "DSCT")


@theorem(
    "4.15",
    "DSCT from CS and SN",
    "Let e_j = t_0 + (−1)^j t_m. Entry j ≤ m of Qt is α̃/2 (C_j(φt) − e_j + S_j(ϑt)) + ᾱ e_j, and "
    "entry n − j is ᾱ/2 (C_j(φt) − e_j − S_j(ϑt)) + ᾱ e_j for 0 < j < m. The leading cost is "
    "that of IDSCT.",
    _RUN + "Rⁿ, and compared with Q, square roots included." + _COST,
    method=COUNTED,
    correction=Correction(
        "Entry n − j has the leading factor α̃/2, like entry j, and not ᾱ/2.",
        partial(_require_dsct, as_printed=False),
        COUNTED,
    ),
)
def dsct_is_correct(at: Size) -> None:
    _require_dsct(at, as_printed=True)
