"""Generators, eigenvalues and products of γ-matrices (Sections 4.2 and 5)."""

from collections.abc import Callable, Iterable
from fractions import Fraction
from functools import partial
from typing import Any

import numpy as np

from gammacli.arrays import Array
from gammacli.opcount.algorithms import ALGORITHMS
from gammacli.paper import products, recursions, transforms
from gammacli.paper.operators import phi
from gammacli.proofs.claim import (
    Counterexample,
    Finding,
    claim,
    describe_vector,
    on_basis,
    require_equal,
)
from gammacli.proofs.claims.costs import require_traced_counts
from gammacli.proofs.exact import spaces
from gammacli.proofs.exact.field import rationals
from gammacli.proofs.exact.linalg import matmul
from gammacli.proofs.exact.size import Size
from gammacli.proofs.kernel import NotProved
from gammacli.proofs.kernel.tracing import Trace, as_vector, symmetric_from
from gammacli.proofs.kernel.tracing.recursion import FROM_FOUR
from gammacli.proofs.kernel.tracing.sizes import as_term
from gammacli.proofs.language.printing import text
from gammacli.proofs.language.terms import (
    lift,
    n,
)
from gammacli.proofs.symbolic import costs, notation
from gammacli.proofs.symbolic.classes import PROJECTIONS, lam, member, mu
from gammacli.proofs.symbolic.costs import prove_leading_terms
from gammacli.proofs.symbolic.derivation import Derivation
from gammacli.proofs.symbolic.notation import (
    QUARTERS,
    C,
    Q,
    circ,
    first_row,
    gamma,
    is_end,
    j,
    m,
    rcirc,
)
from gammacli.proofs.symbolic.tensors import (
    Tensor,
    arbitrary,
    between,
    definition,
    vector,
)

theorem = partial(claim, powers_of_two=True)


def generator_basis(at: Size) -> tuple[Array, Array, Array]:
    """A basis of G_n, one matrix per column: its spectra, and its generators c and b."""
    spaces.require_generators(at)
    # So a member of C_n is circ of its first row, and a member of B_n is rcirc of its first row.
    c, b = (np.array([matrix[0] for matrix, _ in at.spectral.members(x)]).T for x in "CB")
    spectra = np.concatenate([at.spectral.spectra[x] for x in "CB"]).T
    return spectra, np.hstack([c, 0 * b]), np.hstack([0 * c, b])


def _spectral_generators(spectrum: Tensor) -> tuple[Tensor, Tensor]:
    """c and b of Γ(spectrum). By 2.4, 3.4.1 and 3.8, these are all admissible pairs."""
    c, b = (first_row(member(name, spectrum)) for name in "CB")
    return c.called("c"), b.called("b")


def _prove_generators(proof: Derivation) -> None:
    proof.use("2.4", "3.4.1", "3.8", "4.7")
    c, b = _spectral_generators(lam)
    words = (
        "Let c and b be the first rows of Γ(P_C(λ)) and Γ(P_B(λ)). By 3.4.1 and 3.8, every "
        "admissible pair comes about in this way."
    )
    proof.equal(words, circ(c) + rcirc(b), gamma(lam))


def _run_on_halves(
    proof: Derivation,
    function: Any,
    spectra: list[Tensor],
    *more: Tensor,
    assuming: Callable[[Trace], dict[Any, Any]] = lambda _: {},
) -> Any:
    """Run code on the halves of the first rows of Γ of these spectra, and on whole vectors."""
    trace = Trace(FROM_FOUR)
    sums: dict[int, tuple[Any, Any]] = {}  # each argument, with what CS makes of it
    for spectrum in spectra:
        row = first_row(gamma(spectrum))
        half = trace.input(row, 0, trace.sizes.n // 2 + 1)
        given = symmetric_from(as_vector(half)).called("φ@0", row)
        words = "By 4.7, CS gives these eigenvalues from a first row." * (not sums)
        proof.equal(words, C(j, given), spectrum[j], QUARTERS, between(0, j, m))
        sums[id(half)] = half, trace.input(spectrum, 0, trace.sizes.n // 2 + 1)

    def cs(x: Any) -> Any:
        return sums[id(x)][1] if id(x) in sums else trace.cs(x)

    inputs = [*(half for half, _ in sums.values()), *map(trace.input, more)]
    return trace.call_above(
        function, *inputs, trace, assuming={recursions.cs: cs} | assuming(trace)
    )


def _parts(spectrum: Tensor) -> list[Tensor]:
    return [PROJECTIONS[name](spectrum) for name in "CB"]


def _half(x: Tensor) -> Tensor:
    return vector(m + 1, lambda i: x[i]).called("@0_{0…m}", x)


@theorem(
    "4.14",
    "eigenvalues from c and b",
    "For symmetric c and symmetric zero-sum b, let d = CS(c) and e = CS(b). Then "
    "circ(c) + rcirc(b) has λ_0 = d_0, λ_m = d_m, and λ_j = d_j + e_j, λ_{n−j} = d_j − e_j for "
    "0 < j < m. This takes 3/2 n lg n additions and 1/2 n lg n multiplications, up to O(n).",
    "The library's own code is run on the generators of a basis of G_n that is built from known "
    "spectra; 3.4.1 and 3.8 are checked again, so these generators span all admissible (c, b). "
    "Its operations are counted.",
)
def eigenvalues_are_correct(at: Size) -> None:
    spectra, c, b = generator_basis(at)
    computed = products.eigenvalues(phi(c), phi(b), at.field)
    require_equal(computed, spectra, on_basis("λ", spectra, "λ[{}]", range(at.n)))
    require_traced_counts(at, "eigenvalues")


@eigenvalues_are_correct.for_every_n
def _(proof: Derivation) -> None:
    _prove_generators(proof)
    c, b = _spectral_generators(lam)
    inner = QUARTERS, between(0, j, m, "<<")
    proof.equal("The cosine sums give the eigenvalues.", lam[j], C(j, c), QUARTERS, is_end(j))
    proof.equal("", lam[j], C(j, c) + C(j, b), *inner)
    proof.equal("", lam[n - j], C(j, c) - C(j, b), *inner)
    result = _run_on_halves(proof, products.eigenvalues, _parts(lam))
    proof.returns(result, "eigenvalues(c, b)", lam)


@eigenvalues_are_correct.as_n_grows
def _(proof: Derivation) -> None:
    prove_leading_terms(proof, "eigenvalues")


def _bound(coefficients: Iterable[Fraction]) -> str:
    parts = zip(map(costs.up_to_lower_terms, coefficients), costs.KINDS, strict=True)
    return " and ".join(f"{cost} {kind}" for cost, kind in parts)


_PRINTED_COEFFICIENTS = [Fraction(a) for a in ALGORITHMS["matvec-known"].printed.split()]
_PRINTED_BOUND = f"G·x takes at most {_bound(_PRINTED_COEFFICIENTS)}"


@theorem(
    "matvec-cost",
    "G·x and its cost",
    f"The algorithm of Section 4 computes G·x. The Introduction and the Conclusions say that "
    f"{_PRINTED_BOUND}. We read that as a claim about this algorithm, not about every one.",
    "The product is bilinear. The library's own code is run on every pair from a basis of G_n and "
    "one of Rⁿ, from the generators and from the eigenvalues, and compared with the dense product. "
    "The bound is about large n, so it is held against the cost that is derived for every n.",
    section=4,
)
def matvec_is_correct(at: Size) -> None:
    spectra, c, b = generator_basis(at)
    x = at.vectors[:, None, :]
    true = np.stack([at.spectral.matrix(spectrum) for spectrum in spectra.T], axis=1)

    def describe(k: int, i: int, j: int) -> tuple[str, str]:
        return f"{describe_vector('λ', spectra[:, i])}; x = e_{j}", f"(Gx)[{k}]"

    for computed in (
        products.matvec(phi(c)[..., None], phi(b)[..., None], x, at.field),
        products.apply_spectrum(rationals(spectra)[..., None], x, at.field),
    ):
        require_equal(computed, true, describe)
    for name in "matvec", "matvec-known":
        require_traced_counts(at, name)


@matvec_is_correct.for_every_n
def _(proof: Derivation) -> None:
    proof.use("4.13.1", "4.14", "4.15")
    x, trace = arbitrary("x"), Trace(FROM_FOUR)

    def transforms_as_proved(trace: Trace) -> dict[Any, Any]:
        return {
            transforms.idsct: lambda v: trace.input(Q.T @ _whole(v)),
            transforms.dsct: lambda v: trace.input(Q @ _whole(v)),
        }

    inputs = trace.input(lam), trace.input(x), trace
    known = trace.call_above(products.apply_spectrum, *inputs, assuming=transforms_as_proved(trace))
    proof.returns(known, "DSCT(λ∘IDSCT(x))", gamma(lam) @ x)
    result = _run_on_halves(proof, products.matvec, _parts(lam), x, assuming=transforms_as_proved)
    proof.returns(result, "matvec(c, b, x)", gamma(lam) @ x)


def _whole(x: Any) -> Tensor:
    if not x.shape[0].is_always(x.run.sizes.n):
        raise NotProved("a transform gets a vector of the wrong length")
    return as_vector(x)


@matvec_is_correct.as_n_grows
def _(proof: Derivation) -> Finding | None:
    whole = costs.prove_leading_terms(proof, "matvec")
    known = costs.prove_costs(proof, "matvec-known")
    for kind, printed in zip(costs.KINDS, _PRINTED_COEFFICIENTS, strict=True):
        if (found := costs.leading(known[kind])) > printed:
            words = f"Even with the eigenvalues known, the {kind} exceed the printed bound."
            proof.inequality(words, lift(found) > printed)
            general, cheapest = (_bound(map(costs.leading, x.values())) for x in (whole, known))
            return Finding(
                _PRINTED_BOUND,
                f"G·x takes {general}; with the eigenvalues known, {cheapest}",
                Counterexample(
                    "any G with known eigenvalues, and any x, as n grows",
                    kind,
                    f"at most {costs.up_to_lower_terms(printed)}",
                    text(as_term(known[kind])),
                ),
            )
    return None


def _describe_pair(spectra: Array, quantity: str, k: int, i: int, j: int) -> tuple[str, str]:
    first, second = describe_vector("λ", spectra[:, i]), describe_vector("μ", spectra[:, j])
    return f"G₁ with {first}; G₂ with {second}", f"{quantity}[{k}]"


@theorem(
    "5.1",
    "first column of Λ₁Λ₂Qᵀ",
    "The first column of Λ₁Λ₂Qᵀ has entry α_j λ_j(G₁) λ_j(G₂) for j ≤ m, and 0 after that. Two "
    "calls of CS give it, in 3/2 n lg n additions and 1/2 n lg n multiplications, up to O(n).",
    "The column is bilinear in G₁ and G₂. The library's own code computes it from the first rows "
    "of every pair from a basis of G_n, and it is compared with the definition. Its operations "
    "are counted.",
)
def first_column_is_correct(at: Size) -> None:
    spectra, c, b = generator_basis(at)
    rows = phi(c + b)
    head = products.first_column_from_rows(rows[:, :, None], rows[:, None, :], at.field)
    true = rationals(spectra[:, :, None] * spectra[:, None, :]) * at.q[0, :, None, None]
    computed = np.concatenate([head, np.zeros_like(head[2:])])
    require_equal(computed, true, partial(_describe_pair, spectra, "s"))
    require_traced_counts(at, "first-column")


@definition("s(#0, #1)")
def _first_column(λ: Tensor, μ: Tensor) -> Tensor:
    return vector(n, lambda j: λ[j] * μ[j] * Q[0, j])


@first_column_is_correct.for_every_n
def _(proof: Derivation) -> None:
    proof.use("4.7")
    column, product = _first_column(lam, mu), lam[j] * mu[j]
    words = "Row 0 of Q has α_j at the cosines."
    proof.equal(words, column[j], notation.normaliser(j) * product, QUARTERS, between(0, j, m))
    proof.equal("It has 0 at the sines.", column[j], 0, QUARTERS, between(m, j, n, "<<"))
    result = _run_on_halves(proof, products.first_column_from_rows, [lam, mu])
    proof.returns(result, "column(row₀(Γ(λ)), row₀(Γ(μ)))", _half(column))


@first_column_is_correct.as_n_grows
def _(proof: Derivation) -> None:
    prove_leading_terms(proof, "first-column", "≤")


@theorem(
    "5.2",
    "the product G₁·G₂",
    "G₁G₂ = circ(Q(s(C₁,C₂) + s(B₁,B₂))) + rcirc(Q(s(C₁,B₂) + s(B₁,C₂))), with s as in 5.1. Six "
    "calls of CS give it, in 9/2 n lg n additions and 3/2 n lg n multiplications, up to O(n).",
    "The product is bilinear. The library's own code multiplies every pair from a basis of G_n. "
    "With QᵀQ = I shown, the true product has the entrywise product as its spectrum, and its "
    "generators are compared with the computed ones. The operations are counted.",
)
def product_is_correct(at: Size) -> None:
    spectra, c, b = generator_basis(at)
    spaces.require_orthonormal(at)
    left, right = np.s_[:, :, None], np.s_[:, None, :]
    computed = products.matmul(phi(c)[left], phi(b)[left], phi(c)[right], phi(b)[right], at.field)
    # The basis spectra are orthogonal, so a spectrum's coordinates are its scalar products.
    gram = spectra.T @ spectra
    require_equal(np.diag(gram.diagonal()), gram, lambda i, j: (f"spectra {i}, {j}", "product"))
    overlaps = (spectra[left] * spectra[right]).reshape(at.n, -1).T @ spectra
    for name, found, generator in zip("cb", computed, (c, b), strict=True):
        true = matmul(overlaps, (phi(generator) / gram.diagonal().astype(object)).T).T
        require_equal(found, true.reshape(found.shape), partial(_describe_pair, spectra, name))
    require_traced_counts(at, "matmul")


@product_is_correct.for_every_n
def _(proof: Derivation) -> None:
    _prove_generators(proof)
    proof.use("2.1")
    (c1, b1), (c2, b2) = _parts(lam), _parts(mu)
    c, b = (first_row(member(name, lam * mu)) for name in "CB")
    words = "By 2.1, the product of Γ(λ) and Γ(μ) is Γ(λ∘μ). Its generators are as printed."
    proof.equal(words, c, Q @ (_first_column(c1, c2) + _first_column(b1, b2)), QUARTERS)
    proof.equal("", b, Q @ (_first_column(c1, b2) + _first_column(b1, c2)), QUARTERS)
    results = _run_on_halves(proof, products.matmul, [c1, b1, c2, b2])
    for name, result, true in zip("cb", results, (c, b), strict=True):
        proof.returns(result, f"matmul(c₁, b₁, c₂, b₂)_{name}", _half(true))


@product_is_correct.as_n_grows
def _(proof: Derivation) -> None:
    prove_leading_terms(proof, "matmul", "≤")
