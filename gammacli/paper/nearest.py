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
    means = fourier.cosine_sums(t * (2 * (n - np.arange(n))) / n) - t[:1]
    shifts = fourier.cotangents(n) * fourier.sine_sums(t) * 2 / n
    end = (n + 1) // 2
    pairs = means[1:end]
    return np.concatenate([means[:1], pairs - shifts, means[end:], (pairs + shifts)[::-1]])


def nearest_generators(t: Array, *, as_printed: bool = False) -> tuple[Array, Array]:
    """The whole vectors c and b, from the first column t, for any n. Costs O(n).

    As printed, for even n, the sums of an odd j start at k = 1 and b_{n/2} has a formula of its
    own. Both are wrong: the sums start at k = 0, and b_{n/2} follows the rule for its parity.
    """
    n = len(t)
    j = np.arange(n)
    weight = j.reshape(-1, *[1] * (t.ndim - 1))
    c = ((n - weight) * t + weight * rho(t)) / n

    gap = t - rho(t)  # t_j − t_{n−j}
    terms = weight * gap / n
    first_odd = 1 if as_printed and n % 2 == 0 else 0
    # The two sums in b_j are the same function, of j and of n − j.
    upper = np.arange(n + 1)
    sums = np.empty_like(t, shape=(n + 1, *t.shape[1:]))
    sums[1::2] = _sums(terms[1::2], first_odd, (upper[1::2] - 3) // 2)
    sums[0::2] = _sums(terms[0::2], 1, upper[0::2] // 2 - 1)
    sums += 0 * t[0]  # an empty sum is the integer 0; make it a number of t's kind

    b = ((4 * weight - 2 * n) * gap / n + 4 * sums[j] + 4 * sums[n - j]) / (2 * n)
    b[0] = 2 * sums[n] / n
    if as_printed and n % 2 == 0:
        b[n // 2] = 4 * sums[n // 4 * 2] / n  # the even terms, up to k = ⌊n/4⌋ − 1
    return c, b


def _sums(terms: Array, first: int, lasts: Array) -> Array:
    """Σ terms[k] over k = first … last, for each last. An empty range gives 0."""
    zero = np.zeros_like(terms, shape=(1, *terms.shape[1:]))
    running = np.concatenate([zero, np.cumsum(terms[first:], axis=0)])
    return running[np.maximum(lasts - first + 1, 0)]
