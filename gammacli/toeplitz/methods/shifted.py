"""Schur's algorithm for Tikhonov's equations, by T² + μI = (T + i√μ I)(T − i√μ I).

T² is not Toeplitz, but each factor is, and none of its leading blocks is singular.
"""

from gammacli.toeplitz.methods.schur import Schur
from gammacli.toeplitz.product import LinearMap


class ShiftedSchur(Schur):
    """For the product by T² + μI, and a `shift` iσ. GCR takes (T² + σ²I)⁻¹ as its preconditioner.

    That is two complex Gohberg-Semencul formulas in turn. The imaginary part of one would do in
    exact arithmetic, but magnifies its errors by 1/σ. O(n) memory, and the time of the recursion.
    """

    def invert(self) -> LinearMap | None:
        shifted = super().invert()
        return shifted and (lambda r: shifted(shifted(r).conj()).real)
