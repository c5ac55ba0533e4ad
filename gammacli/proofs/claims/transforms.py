"""CS, SN, IDSCT and DSCT: the code of `gammacli.paper`, run on exact numbers."""

from functools import partial

from gammacli.paper import recursions, transforms
from gammacli.proofs.claim import claim, on_basis, require_equal
from gammacli.proofs.claims.costs import require_traced_counts
from gammacli.proofs.exact.size import Size
from gammacli.proofs.kernel.tracing import Trace, asymmetric_from, symmetric_from
from gammacli.proofs.kernel.tracing.recursion import COLUMN, FROM_FOUR, stages
from gammacli.proofs.kernel.tracing.sizes import width
from gammacli.proofs.language.terms import (
    Term,
    n,
    named,
)
from gammacli.proofs.misprint import Misprint, written
from gammacli.proofs.symbolic import notation
from gammacli.proofs.symbolic.costs import prove_leading_terms
from gammacli.proofs.symbolic.derivation import Derivation
from gammacli.proofs.symbolic.notation import (
    QUARTERS,
    C,
    Q,
    S,
    alpha,
    alpha_bar,
    alpha_tilde,
    eta,
    j,
    k,
    m,
    nu,
    phi,
    sigma,
    sign,
    symmetric,
    theta,
    zeta,
)
from gammacli.proofs.symbolic.tensors import (
    arbitrary,
    between,
    holds,
    index,
)

theorem = partial(claim, powers_of_two=True)

_RUN = "The library's own code is run on exact numbers, on a basis of "
_COST = " Its operations are counted, and must equal the formula that is derived for every n."


def _prove_by_induction(proof: Derivation, name: str) -> None:
    """Each column of the table that the code returns holds the sums of that column of its input."""
    hidden = named("", meaning=index(COLUMN, width))
    explanations = (
        f"At n = 4, the code of {name} returns the sums.",
        "Above that, run one level of the code with n as a symbol, and let its two calls of size "
        "n/2 return their sums. Then it returns the sums too.",
        "On a table of inputs, the public function returns the sums if its recursion does.",
        "So it does on a single input.",
    )
    names = name, "level", name, name
    for words, shown, stage in zip(explanations, names, stages(name), strict=True):
        if name == "CS":
            first, x, sums, span = 0, symmetric_from(stage.half), C, between(0, k, m)
        else:
            first, x, sums, span = 1, asymmetric_from(stage.half), S, between(0, k, m, "<<")
        returned = named(f"{shown}(x)_k", meaning=stage.returned[k - first])
        true = sums(k, x.called("x"))
        proof.equal(words, returned, true, stage.trace.sizes.condition, span, hidden)
    proof.runs_code = True
    proof.by_fact(f"So {name} is correct at every n = 2^r ≥ 4.", "induction")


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


@cs_is_correct.for_every_n
def _(proof: Derivation) -> None:
    proof.use("4.5", "4.6")
    x = symmetric("x")
    first, second = C(0, eta(x)), C(0, sigma(zeta(x))) / 2
    words = "4.5 gives most entries from two calls of half the size. Three are left."
    proof.equal(words, C(0, x), first + second, QUARTERS)
    proof.equal("", C(nu, x), C(nu, eta(x)), QUARTERS)
    proof.equal("", C(m, x), first - second, QUARTERS)
    _prove_by_induction(proof, "CS")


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


@sn_is_correct.for_every_n
def _(proof: Derivation) -> None:
    proof.use("4.9", "4.10", "4.11")
    _prove_by_induction(proof, "SN")


@theorem(
    "4.13.1",
    "IDSCT from CS and SN",
    "With c = CS(σx) and s = SN(αx), entry j of Qᵀx is α_j c_j / 2 for j ≤ m, and α_j s_{n−j} / 2 "
    "after that. This takes 7/4 n lg n additions and 1/2 n lg n multiplications, up to O(n).",
    _RUN + "Rⁿ, and compared with Qᵀ, square roots included." + _COST,
)
def idsct_is_correct(at: Size) -> None:
    describe = on_basis("x", at.vectors, "(Qᵀx)[{}]", range(at.n))
    require_equal(transforms.idsct(at.vectors, at.field), at.q.T, describe)
    require_traced_counts(at, "IDSCT")


@idsct_is_correct.for_every_n
def _(proof: Derivation) -> None:
    proof.use("4.7", "4.12")
    x, trace = arbitrary("x"), Trace(FROM_FOUR)
    y, factor = Q.T @ x, notation.normaliser(j)
    words = "The first entries of Qᵀx are cosine sums."
    proof.equal(words, y[j], factor * C(j, sigma(x)) / 2, QUARTERS, between(0, j, m))
    words = "The others are sine sums."
    proof.equal(words, y[j], factor * S(n - j, alpha(x)) / 2, QUARTERS, between(m, j, n, "<<"))
    result = trace.call_above(transforms.idsct, trace.input(x), trace)
    proof.returns(result, "IDSCT(x)", y)


@idsct_is_correct.as_n_grows
def _(proof: Derivation) -> None:
    prove_leading_terms(proof, "IDSCT")


_T = arbitrary("t")
_QT = Q @ _T


def _entry(factor: Term, sines: Term) -> Term:
    ends = _T[0] + sign(j) * _T[m]
    return factor * (C(j, phi(_T)) - _T[0] - sign(j) * _T[m] + sines) / 2 + alpha_bar * ends


_INNER = QUARTERS, between(0, j, m, "<<")
_HEAD = holds(_QT[j], _entry(alpha_tilde, S(j, theta(_T))), QUARTERS, between(0, j, m))
_TAIL = Misprint(
    printed=holds(_QT[n - j], _entry(alpha_bar, -S(j, theta(_T))), *_INNER),
    corrected=holds(_QT[n - j], _entry(alpha_tilde, -S(j, theta(_T))), *_INNER),
    inputs=(_T,),
    quantity=lambda at, j: f"(Qt)[{at.n - j}]",
    why="Entry n − j has the same leading factor as entry j.",
)


@theorem(
    "4.15",
    "DSCT from CS and SN",
    f"{written(_HEAD)}. And {written(_TAIL.printed)}. The leading cost is that of IDSCT.",
    _RUN + "Rⁿ, and compared with Q, square roots included." + _COST,
    errata=[_TAIL],
)
def dsct_is_correct(at: Size) -> None:
    computed = transforms.dsct(at.vectors, at.field)
    require_equal(computed, at.q, on_basis("t", at.vectors, "(Qt)[{}]", range(at.n)))
    require_traced_counts(at, "DSCT")


@dsct_is_correct.for_every_n
def _(proof: Derivation) -> None:
    proof.use("4.7", "4.12")
    proof.identity("The first half of the entries is as printed.", _HEAD)
    trace = Trace(FROM_FOUR)
    result = trace.call_above(transforms.dsct, trace.input(_T), trace)
    proof.returns(result, "DSCT(t)", _QT)


@dsct_is_correct.as_n_grows
def _(proof: Derivation) -> None:
    prove_leading_terms(proof, "DSCT")
