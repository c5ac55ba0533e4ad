"""Theorem 6.1, against the exact orthogonal projection."""

from collections.abc import Callable

import numpy as np
from flint import fmpq_mat

from gammacli.arrays import Array
from gammacli.paper.nearest import nearest_generators, nearest_spectrum
from gammacli.proofs.claim import Refuted, claim, on_basis, require, require_equal
from gammacli.proofs.exact import spaces
from gammacli.proofs.exact.linalg import matmul
from gammacli.proofs.exact.size import Size
from gammacli.proofs.exact.structural import H, J, integer_rank
from gammacli.proofs.kernel.tracing import Sizes, Trace
from gammacli.proofs.language.printing import text
from gammacli.proofs.language.terms import Formula, Term, equal, n, total, unequal
from gammacli.proofs.misprint import Misprint, require_at, written
from gammacli.proofs.symbolic.derivation import Derivation
from gammacli.proofs.symbolic.notation import (
    PAIRS,
    antidiagonal_means,
    chessboard_part,
    circ,
    cos,
    diagonal_means,
    dot,
    even,
    frobenius,
    is_end,
    j,
    mean,
    odd,
    q,
    rcirc,
    rho,
    sigma,
    split,
    toeplitz,
)
from gammacli.proofs.symbolic.tensors import Tensor, arbitrary, between, holds, vector
from gammacli.toeplitz.matrix import SymmetricToeplitz
from gammacli.toeplitz.preconditioners import build

_FLOAT_SIZES = *range(1, 9), 64, 65, 128


def _projection(at: Size) -> tuple[Array, Array]:
    """c and b of the projection of T(e_k) on G_n, in column k, from the normal equations."""
    n = at.n
    circulants, reverse = H(n, n - 1), J(n, 1)
    spaces.require_generators(at)
    # The theorem's larger space C_n + H(n, 1) must be G_n, for the two minima to agree.
    larger = integer_rank(circulants.basis, reverse.basis, H(n, 1).basis)
    require("C + H(n,1)", "dimension", at.spectral.dimension("G"), larger)

    basis = np.concatenate([circulants.basis, reverse.basis]).reshape(-1, n * n)
    lags = np.abs(np.subtract.outer(np.arange(n), np.arange(n))).reshape(-1)
    toeplitz = np.eye(n, dtype=np.int64)[:, lags]
    gram, overlaps = (fmpq_mat((basis @ other.T).tolist()) for other in (basis, toeplitz))
    coordinates = np.array(gram.solve(overlaps).tolist())
    split = len(circulants.basis)
    return (
        matmul(circulants.generators.T, coordinates[:split]),
        matmul(reverse.generators.T, coordinates[split:]),
    )


def _generators(a: Tensor) -> tuple[Tensor, Tensor]:
    """The true c and b, as means of entries. The proof shows that they give the projection."""
    c = diagonal_means(a)
    return sigma(c) / 2, sigma(antidiagonal_means(a)) / 2 - chessboard_part(c)


_T = arbitrary("t")
_MATRIX = toeplitz(_T).called("T")
_C, _B = (x.called(name) for x, name in zip(_generators(toeplitz(_T)), "cb", strict=True))
_B_J = _B[j]


def _sum(first: int, last: Term, i: Callable[[Term], Term]) -> Term:
    return total("k", first, last, lambda k: i(k) * (_T[i(k)] - _T[n - i(k)]) / n)


def _odd_terms(last: Term, first: int = 0) -> Term:
    return _sum(first, last, lambda k: 2 * k + 1)


def _even_terms(last: Term) -> Term:
    return _sum(1, last, lambda k: 2 * k)


def _b(low: Term, high: Term, *given: Term) -> Formula:
    value = ((4 * j - 2 * n) * (_T[j] - _T[n - j]) / n + 4 * low + 4 * high) / (2 * n)
    return holds(_B_J, value, *given, between(0, j, n, "<<"))


def _odd_j(first: int) -> Formula:
    sums = _odd_terms((j - 3) / 2, first), _odd_terms((n - j - 3) / 2, first)
    return _b(*sums, even(n), odd(j), unequal(j, n / 2))


_MIDDLE = equal(j, n / 2)
_AS_PRINTED = [
    holds(_C[0], _T[0]),
    holds(_C[j], ((n - j) * _T[j] + j * _T[n - j]) / n, between(0, j, n, "<<")),
    holds(_B[0], 2 * _odd_terms((n - 3) / 2) / n, odd(n)),
    _b(_odd_terms((j - 3) / 2), _even_terms((n - j) / 2 - 1), odd(n), odd(j)),
    _b(_even_terms(j / 2 - 1), _odd_terms((n - j - 3) / 2), odd(n), even(j)),
    holds(_B[0], 2 * _even_terms(n / 2 - 1) / n, even(n)),
    _b(_even_terms(j / 2 - 1), _even_terms((n - j) / 2 - 1), even(n), even(j)),
    holds(_B_J, 4 * _even_terms(n / 4 - 1) / n, _MIDDLE, even(j)),
]
_MISPRINTS = [
    Misprint(
        printed=_odd_j(first=1),
        corrected=_odd_j(first=0),
        inputs=(_T,),
        quantity=lambda _, j: f"b[{j}]",
        why="For even n and odd j, both sums start at k = 0.",
    ),
    Misprint(
        printed=holds(_B_J, 4 * _even_terms(n / 4 - 1) / n, _MIDDLE),
        corrected=holds(_B_J, 4 * _odd_terms((j - 3) / 2) / n, _MIDDLE, odd(j)),
        inputs=(_T,),
        quantity=lambda _, j: f"b[{j}]",
        why="Where n/2 is odd, b_{n/2} follows the general formula for an odd j.",
    ),
]


def prove_means(proof: Derivation) -> None:
    """Being orthogonal to circulants and reverse circulants is a matter of means of entries."""
    a, x, y = arbitrary("A", n, n), arbitrary("x"), arbitrary("y")
    words = "Frobenius products see only the means of the wrapped diagonals and antidiagonals."
    proof.equal(words, frobenius(a, circ(x)), n * dot(x, diagonal_means(a)))
    proof.equal("", frobenius(a, rcirc(x)), n * dot(x, antidiagonal_means(a)))
    both = circ(x) + rcirc(y)
    words = "A circulant and a reverse circulant have only a chessboard in common."
    proof.equal(words, diagonal_means(both), x + chessboard_part(y))
    proof.equal("", antidiagonal_means(both), y + chessboard_part(x))


def _require_library_runs_it(*sizes: int) -> None:
    """Floats prove nothing. But they can show that the commands run another formula."""
    for size in *_FLOAT_SIZES, *sizes:
        t, at = np.arange(size + 1.0, 1, -1) ** 2 % 11, np.arange(size)
        t[0] = 20 * size  # definite, so that a preconditioner needs no repair
        angles = 2 * np.pi * np.outer(at, np.minimum(at, size - at)) / size
        waves = np.where(2 * at <= size, np.cos(angles), np.sin(angles))
        waves /= np.linalg.norm(waves, axis=0)
        true = (waves * (t[np.abs(at[:, None] - at)] @ waves)).sum(axis=0)
        inverse = waves @ (waves.T @ t / true)
        nearest = SymmetricToeplitz(t).nearest_gamma()
        for quantity, found, dense in (
            ("the eigenvalues of precondition", nearest.eigenvalues, true),
            ("G⁻¹t in solve", build("gamma", t).solve(t), inverse),
        ):
            if not np.allclose(found, dense, rtol=0, atol=1e-11 * np.abs(dense).max()):
                raise Refuted(f"t = {t.tolist()}", quantity, found, dense)


@claim(
    "6.1",
    "the γ-matrix nearest to T",
    "In the Frobenius norm, the matrix nearest to a symmetric Toeplitz T(t) is the same in G_n and "
    "among all circ(c) + rcirc(b) with symmetric c and b. The paper gives c and b by cases, such "
    f"as {written(_AS_PRINTED[1])}. Two of the cases are {written(_MISPRINTS[0].printed)}; and "
    f"{written(_MISPRINTS[1].printed)}.",
    "The formulas are linear in t, and are evaluated on a basis of Rⁿ. So is the library's own "
    "code: that for c and b, and the cotangent formula for the eigenvalues, which is what "
    "precondition runs. The true c and b come from the normal equations of the orthogonal "
    "projection, solved exactly, on a basis that is shown to span G_n.",
    errata=_MISPRINTS,
)
def formulas_give_the_projection(at: Size) -> None:
    c, b = _projection(at)
    for name, found, true in zip("cb", nearest_generators(at.vectors), (c, b), strict=True):
        require_equal(found, true, on_basis("t", at.vectors, name + "[{}]", range(at.n)))
    for formula in _AS_PRINTED:
        require_at(at, formula, (_T,))
    signs = np.where(2 * np.arange(at.n) <= at.n, 1, -1)[:, None]
    true = at.C(range(at.n), c) + signs * at.C(range(at.n), b)  # by 3.3 and 3.7
    describe = on_basis("t", at.vectors, "λ[{}]", range(at.n))
    require_equal(nearest_spectrum(at.vectors, at), true, describe)
    _require_library_runs_it(at.n)


@formulas_give_the_projection.for_every_n
def _(proof: Derivation) -> None:
    proof.use("Q", "2.4", "3.4.1", "3.8")
    prove_means(proof)
    a = arbitrary("A", n, n)
    c, b = (x.called(name) for x, name in zip(_generators(a), "cb", strict=True))
    defined = " and ".join(text(x.name) for x in _generators(a))
    proof.equal(f"For any matrix A, let c and b be {defined}. Both are symmetric.", rho(c), c)
    proof.equal("", rho(b), b)
    words = "b has zero sums. So circ(c) + rcirc(b) lies in G_n, by 3.4.1 and 3.8."
    proof.equal(words, chessboard_part(b), 0)
    words = "The means of that matrix have the same symmetric parts as those of A."
    proof.equal(words, sigma(c), sigma(diagonal_means(a)))
    proof.equal("", sigma(b + chessboard_part(c)), sigma(antidiagonal_means(a)))
    proof.by_fact(
        "So what it leaves of A is orthogonal to the larger space, which holds G_n. It is the "
        "nearest matrix in both.",
        "projection",
    )
    for place, formula in enumerate(_AS_PRINTED):
        proof.identity(
            "For A = T(t), counting the entries gives these printed formulas." * (place == 0),
            formula,
        )

    words = "The q_j q_jᵀ are an orthonormal basis of G_n, so the eigenvalues are q_jᵀ T q_j."
    proof.by_fact(words, "projection")
    spectrum = vector(n, lambda j: dot(q(j), _MATRIX @ q(j))).called("diag(Qᵀ T Q)")
    proof.equal(
        "They obey the cotangent formula.", spectrum[j], mean(j, _T) - cos(j) * split(j, _T), PAIRS
    )
    proof.equal("", spectrum[n - j], mean(j, _T) + cos(j) * split(j, _T), PAIRS)
    proof.equal("", spectrum[j], mean(j, _T), is_end(j))
    for first in 1, 2:
        trace = Trace(Sizes(first, 2))
        t = trace.input(_T)
        proof.returns(trace.call(nearest_spectrum, t, trace), "spectrum(t)", spectrum)
        for name, result, true in zip(
            "cb", trace.call(nearest_generators, t), (_C, _B), strict=True
        ):
            proof.returns(result, f"generators(t)_{name}", true)
    _require_library_runs_it()
