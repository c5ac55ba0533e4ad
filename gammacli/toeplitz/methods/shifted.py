"""Tikhonov's equations on one level, through T² + μI = (T + i√μ I)(T − i√μ I).

T² is not Toeplitz, but each factor is, and none of its leading blocks is singular.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from gammacli import fft
from gammacli.arrays import Array, Floats
from gammacli.toeplitz.convolution import dft, inverse_dft
from gammacli.toeplitz.methods.method import End, Log, Method
from gammacli.toeplitz.methods.schur import Schur
from gammacli.toeplitz.product import LinearMap


@dataclass(frozen=True)
class ShiftedLevinson(Method):
    """(T² + μI)⁻¹ = −Im (T + i√μ I)⁻¹ / √μ, in O(n²) time and O(n) memory."""

    t: Floats
    mu: float
    name = "levinson"

    def run(self, b: Floats, tolerance: float, log: Log) -> tuple[Floats, End]:
        from scipy.linalg import solve_toeplitz

        shifted, root = self.t.astype(np.complex128), np.sqrt(self.mu)
        shifted[0] += 1j * root
        try:
            z = solve_toeplitz((shifted, shifted), b, check_finite=False)
        except np.linalg.LinAlgError:  # μ is lost to rounding
            return np.zeros_like(b), "broke down"
        return z.imag / -root, "finished"


class ShiftedSchur(Schur):
    """For the product by T² + μI, and a `shift` iσ. GCR takes (T² + σ²I)⁻¹ as its preconditioner.

    That is two complex Gohberg-Semencul formulas in turn. The imaginary part of a single one, as
    above, would magnify its errors by 1/σ.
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
