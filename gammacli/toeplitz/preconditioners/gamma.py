"""The paper's preconditioner: the γ-matrix nearest to T (Theorem 6.1)."""

import math
from dataclasses import dataclass

import numpy as np

from gammacli.algebra import generators
from gammacli.arrays import Floats, largest
from gammacli.paper.nearest import nearest_spectrum
from gammacli.toeplitz.preconditioners.symbol import sine_sums


@dataclass(frozen=True)
class _ByFFT:
    """The sums and constants of the cotangent formula, in floats, down the first of `ndim` axes."""

    ndim: int

    def cosine_sums(self, x: Floats) -> Floats:
        return generators.cosine_sums(x.T).T

    def sine_sums(self, x: Floats) -> Floats:
        return sine_sums(x.T, len(x)).T

    def cotangents(self, n: int) -> Floats:
        j = np.arange(1, (n + 1) // 2).reshape(-1, *[1] * (self.ndim - 1))
        return 1 / np.tan((2 * np.pi / n) * np.where(4 * j > n, j - n / 2, j))  # accurate near π


def nearest_gamma_spectrum(t: Floats) -> Floats:
    """diag(QᵀTQ), the spectrum of the γ-matrix of Theorem 6.1, by two real FFTs.

    Each row of a table is a first column of its own.
    """
    exponent = math.frexp(largest(t))[1]  # the formula multiplies by n before it divides
    return np.ldexp(nearest_spectrum(np.ldexp(t, -exponent).T, _ByFFT(t.ndim)).T, exponent)
