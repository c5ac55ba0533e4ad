"""Generators, eigenvalues and products of γ-matrices (Sections 4.2 and 5)."""

from functools import partial

import numpy as np

from gammacli.arrays import Array
from gammacli.paper import products, recovery
from gammacli.paper.operators import phi
from gammacli.proofs.claim import (
    COUNTED,
    Correction,
    Refuted,
    claim,
    describe_vector,
    on_basis,
    require_equal,
)
from gammacli.proofs.claims.costs import require_leading_terms
from gammacli.proofs.exact import spaces
from gammacli.proofs.exact.field import rationals
from gammacli.proofs.exact.linalg import matmul, solutions
from gammacli.proofs.exact.size import Size
from gammacli.proofs.exact.structural import shifted

theorem = partial(claim, powers_of_two=True)


def _basis(at: Size) -> tuple[Array, Array, Array]:
    """A basis of G_n, one matrix per column: its spectra, and its generators c and b."""
    spaces.require_generators(at)
    # So a member of C_n is circ of its first row, and a member of B_n is rcirc of its first row.
    c, b = (np.array([matrix[0] for matrix, _ in at.spectral.members(x)]).T for x in "CB")
    spectra = np.concatenate([at.spectral.spectra[x] for x in "CB"]).T
    return spectra, np.hstack([c, 0 * b]), np.hstack([0 * c, b])


def _recovery_corrected(at: Size) -> None:
    spectra, c, b = _basis(at)
    row0, row1 = np.stack([at.spectral.matrix(x)[:2] for x in spectra.T], axis=-1)
    for name, found, true in zip("cb", recovery.generators(row0, row1), (c, b), strict=True):
        require_equal(found, true, on_basis("λ", spectra, name + "[{}]", range(at.n)))


@theorem(
    "recovery",
    "c and b from G in O(n)",
    "Section 4.2 finds c and b in O(n), starting from two 4 × 4 systems. The entries (0,0), (ν,ν), "
    "(0,m), (ν,m+ν) of G are to give c_0, c_m, b_0, b_m; and (0,1), (1,2), (0,3), (m−1,m+2) are to "
    "give c_1, c_3, b_1, b_3.",
    "The two systems are built from the index patterns, and their null spaces are computed "
    "exactly; a chessboard, being both circulant and reverse circulant, lies in each. For the "
    "correction, the library's own code is run on a basis of G_n. It is one pass over two rows.",
    correction=Correction(
        "Rows 0 and 1 give c_{j+1} − c_{j−1} = g_{0,j+1} − g_{1,j}, and the zero sums of b fix "
        "the rest.",
        _recovery_corrected,
    ),
    section=4,
)
def systems_are_regular(at: Size) -> None:
    n, m, nu = at.n, at.m, at.nu
    circulant, reverse = shifted(n, n - 1), shifted(n, 1)
    systems = [
        ((0, m), [(0, 0), (nu, nu), (0, m), (nu, m + nu)]),
        ((1, 3), [(0, 1), (1, 2), (0, 3), (m - 1, (m + 2) % n)]),
    ]
    findings = []
    for indices, entries in systems:
        unknowns = [(pattern, j) for pattern in (circulant, reverse) for j in indices]
        system = np.array([[int(p[entry] == j) for p, j in unknowns] for entry in entries])
        names = ", ".join(f"{name}_{j}" for name in "cb" for j in indices)
        null = solutions(system)
        if len(null):
            where = ", ".join(f"g[{i},{j}]" for i, j in entries)
            witness = f"({names}) = {tuple(null[0].tolist())} makes {where} all 0"
            findings.append((witness, len(system) - len(null)))
    if findings:
        inputs, ranks = zip(*findings, strict=True)
        raise Refuted("; ".join(inputs), "rank of the systems", 4, " and ".join(map(str, ranks)))


@theorem(
    "4.14",
    "eigenvalues from c and b",
    "For symmetric c and symmetric zero-sum b, let d = CS(c) and e = CS(b). Then "
    "circ(c) + rcirc(b) has λ_0 = d_0, λ_m = d_m, and λ_j = d_j + e_j, λ_{n−j} = d_j − e_j for "
    "0 < j < m. This takes 3/2 n lg n additions and 1/2 n lg n multiplications, up to O(n).",
    "The library's own code is run on the generators of a basis of G_n that is built from known "
    "spectra; 3.4.1 and 3.8 are checked again, so these generators span all admissible (c, b). "
    "Its operations are counted.",
    method=COUNTED,
)
def eigenvalues_are_correct(at: Size) -> None:
    spectra, c, b = _basis(at)
    computed = products.eigenvalues(phi(c), phi(b), at.field)
    require_equal(computed, spectra, on_basis("λ", spectra, "λ[{}]", range(at.n)))
    require_leading_terms(at, "eigenvalues")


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
    method=COUNTED,
)
def first_column_is_correct(at: Size) -> None:
    spectra, c, b = _basis(at)
    rows = phi(c + b)
    head = products.first_column_from_rows(rows[:, :, None], rows[:, None, :], at.field)
    true = rationals(spectra[:, :, None] * spectra[:, None, :]) * at.q[0, :, None, None]
    computed = np.concatenate([head, np.zeros_like(head[2:])])
    require_equal(computed, true, partial(_describe_pair, spectra, "s"))
    require_leading_terms(at, "first-column")


@theorem(
    "5.2",
    "the product G₁·G₂",
    "G₁G₂ = circ(Q(s(C₁,C₂) + s(B₁,B₂))) + rcirc(Q(s(C₁,B₂) + s(B₁,C₂))), with s as in 5.1. Six "
    "calls of CS give it, in 9/2 n lg n additions and 3/2 n lg n multiplications, up to O(n).",
    "The product is bilinear. The library's own code multiplies every pair from a basis of G_n. "
    "With QᵀQ = I shown, the true product has the entrywise product as its spectrum, and its "
    "generators are compared with the computed ones. The operations are counted.",
    method=COUNTED,
)
def product_is_correct(at: Size) -> None:
    spectra, c, b = _basis(at)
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
    require_leading_terms(at, "matmul")
