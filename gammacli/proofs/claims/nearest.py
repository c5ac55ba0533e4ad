"""Theorem 6.1, against the exact orthogonal projection."""

from functools import partial

import numpy as np
from flint import fmpq_mat

from gammacli.arrays import Array
from gammacli.paper.nearest import nearest_generators
from gammacli.proofs.claim import Correction, claim, on_basis, require, require_equal
from gammacli.proofs.exact import spaces
from gammacli.proofs.exact.linalg import matmul
from gammacli.proofs.exact.size import Size
from gammacli.proofs.exact.structural import H, J, integer_rank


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


def _require_formulas(at: Size, as_printed: bool) -> None:
    formulas = nearest_generators(at.vectors, as_printed=as_printed)
    for name, found, true in zip("cb", formulas, _projection(at), strict=True):
        require_equal(found, true, on_basis("t", at.vectors, name + "[{}]", range(at.n)))


@claim(
    "6.1",
    "the γ-matrix nearest to T",
    "In the Frobenius norm, the matrix nearest to a symmetric Toeplitz T is the same in G_n and "
    "among all circ(c) + rcirc(b) with symmetric c and b. It has c_j = ((n−j) t_j + j t_{n−j}) / n "
    "and b_j = 2 (s_j + s_{n−j}) / n + (2j − n)(t_j − t_{n−j}) / n², with t_n = t_0. Here s_j sums "
    "(i/n)(t_i − t_{n−i}) over the 0 < i < j of the parity of j. But for even n, the sums over odd "
    "i = 2k + 1 start at k = 1, and b_{n/2} is 4/n times the sum over i = 2k for 1 ≤ k ≤ n/4 − 1.",
    "The formulas are linear in t. The library's own code evaluates them on a basis of Rⁿ. The "
    "true c and b come from the normal equations of the orthogonal projection, solved exactly, "
    "on a basis that is shown to span G_n.",
    correction=Correction(
        "For even n, both sums of an odd j start at k = 0, and b_{n/2} follows the general "
        "formula for its parity.",
        partial(_require_formulas, as_printed=False),
    ),
)
def formulas_give_the_projection(at: Size) -> None:
    _require_formulas(at, as_printed=True)
