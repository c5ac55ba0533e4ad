"""Tikhonov's equations on one level, by Levinson's recursion in complex numbers."""

from dataclasses import dataclass

import numpy as np

from gammacli.arrays import Floats
from gammacli.toeplitz.methods.method import End, Log, Method


@dataclass(frozen=True)
class ShiftedLevinson(Method):
    """(T² + μI)⁻¹ = −Im (T + i√μ I)⁻¹ / √μ, in O(n²) time and O(n) memory.

    T² is not Toeplitz, but the shifted matrix is, and none of its leading blocks is singular.
    """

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
