"""Schur's algorithm for Tikhonov's equations, by T² + μI = (T + i√μ I)(T − i√μ I).

T² is not Toeplitz, but each factor is, and none of its leading blocks is singular.
"""

from functools import cached_property

import numpy as np

from gammacli import fft
from gammacli.arrays import Array
from gammacli.toeplitz.convolution import dft, inverse_dft
from gammacli.toeplitz.methods.schur import Schur
from gammacli.toeplitz.product import LinearMap


class ShiftedSchur(Schur):
    """For the product by T² + μI, and a `shift` iσ. GCR takes (T² + σ²I)⁻¹ as its preconditioner.

    That is two complex Gohberg-Semencul formulas in turn. The imaginary part of one would do in
    exact arithmetic, but magnifies its errors by 1/σ. O(n) memory, and the time of the recursion.
    """

    @cached_property
    def _inverse(self) -> LinearMap:
        u = self.recursion.predictor / self.recursion.pivots[-1]
        n, length = len(u), 2 * fft.fast_length(len(u))
        spectra = dft(np.stack([u, np.append(0, u[:0:-1])]), length) / length

        def shifted_inverse(b: Array) -> Array:
            # The transpose of a Toeplitz matrix is that matrix between two reversals.
            halves = inverse_dft(spectra * dft(b[::-1], length), length)[:, n - 1 :: -1]
            halves = spectra * dft(halves, length)
            return inverse_dft(halves[0] - halves[1], length)[:n] / u[0]

        return lambda r: shifted_inverse(shifted_inverse(r + 0j).conj()).real
