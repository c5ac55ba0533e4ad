"""The formulas of Theorem 6.1: the γ-matrix nearest to a symmetric Toeplitz matrix."""

from typing import Protocol

import numpy as np

from gammacli.arrays import Array
from gammacli.paper.operators import rho


class Fourier(Protocol):
    """The sums and constants of the cotangent formula, at the angles θ = 2πj/n."""

    def cosine_sums(self, x: Array) -> Array:
        """Σ x_k cos kθ, for 0 ≤ j ≤ n/2."""

    def sine_sums(self, x: Array) -> Array:
        """Σ x_k sin kθ, for 0 < j < n/2."""

    def cotangents(self, n: int) -> Array:
        """cot θ, for 0 < j < n/2."""


def nearest_spectrum(t: Array, fourier: Fourier) -> Array:
    """diag(QᵀTQ), the eigenvalues of the nearest γ-matrix, for any n. Costs two transforms.

    T. Chan's circulant has one eigenvalue for the cosine and the sine of a frequency. The B part
    moves the two apart, by (2/n) cot θ Σ t_k sin kθ each.
    """
    n = len(t)
    means = fourier.cosine_sums(t * (2 * (n - _indices(t))) / n) - t[:1]
    shifts = fourier.cotangents(n) * fourier.sine_sums(t) * 2 / n
    end = (n + 1) // 2
    pairs = means[1:end]
    return np.concatenate([means[:1], pairs - shifts, means[end:], (pairs + shifts)[::-1]])


def nearest_generators(t: Array) -> tuple[Array, Array]:
    """The whole vectors c and b, from the first column t, for any n. Costs O(n).

    These are the corrected formulas: every sum over odd indices starts at 1, and b_{n/2} follows
    the rule for its parity.
    """
    n, j = len(t), _indices(t)
    c = ((n - j) * t + j * rho(t)) / n

    gap = t - rho(t)  # t_j − t_{n−j}
    # The two sums in b_j are one function, of j and of n − j: over the i < j of the parity of j.
    sums = np.concatenate([0 * t[:1], 0 * t[:1], (j * gap / n)[:-1]])
    for parity in 0, 1:
        sums[parity::2] = np.cumsum(sums[parity::2], axis=0)
    b = ((4 * j - 2 * n) * gap / n + 4 * sums[:-1] + 4 * sums[:0:-1]) / (2 * n)
    return c, b


def _indices(t: Array) -> Array:
    return np.arange(len(t)).reshape(-1, *[1] * (t.ndim - 1))
