"""The paper's preconditioner: the γ-matrix nearest to T (Theorem 6.1)."""

import math

import numpy as np

from gammacli import fft
from gammacli.algebra import generators
from gammacli.arrays import Floats, largest, norm
from gammacli.paper.nearest import nearest_spectrum
from gammacli.toeplitz.preconditioners.bases import Basis, Fourier
from gammacli.toeplitz.preconditioners.windowed import TCHAN


class _ByFFT:
    """The sums and constants of the cotangent formula, in floats."""

    def cosine_sums(self, x: Floats) -> Floats:
        return generators.cosine_sums(x)

    def sine_sums(self, x: Floats) -> Floats:
        return -fft.imaginary_parts(fft.forward(x))

    def cotangents(self, n: int) -> Floats:
        j = np.arange(1, (n + 1) // 2)
        return 1 / np.tan((2 * np.pi / n) * np.where(4 * j > n, j - n / 2, j))  # accurate near π


def nearest_gamma_spectrum(t: Floats) -> Floats:
    """diag(QᵀTQ), the spectrum of the γ-matrix of Theorem 6.1, by two real FFTs."""
    exponent = math.frexp(largest(t))[1]  # the formula multiplies by n before it divides
    return np.ldexp(nearest_spectrum(np.ldexp(t, -exponent), _ByFFT()), exponent)


class NearestGamma:
    """Diagonal in Q, like a circulant, but with two eigenvalues for each frequency."""

    def diagonalised(self, t: Floats) -> tuple[Basis, Floats]:
        return Fourier(len(t)), generators.packed_order(nearest_gamma_spectrum(t))

    def distance(self, t: Floats) -> float:
        # G is T. Chan's circulant, plus the γ-matrix nearest to what that leaves out.
        whole = TCHAN.distance(t)
        gained = norm(nearest_gamma_spectrum(TCHAN.gap(t))) / whole if whole else 0
        return whole * math.sqrt(max(1 - gained**2, 0))
