"""Levinson's recursion, as SciPy compiles it."""

from dataclasses import dataclass

import numpy as np

from gammacli.arrays import Floats
from gammacli.toeplitz.methods.method import End, Log, Method


@dataclass(frozen=True)
class Levinson(Method):
    """O(n²) time and O(n) memory. It does not pivot, so it can go wrong.

    It needs no set-up, but cannot be interrupted, so it is for small n only. Given μ, it
    solves Tikhonov's equations, by (T² + μI)⁻¹ = −Im (T + i√μ I)⁻¹ / √μ.
    """

    t: Floats
    mu: float | None = None
    name = "levinson"

    def run(self, b: Floats, tolerance: float, log: Log) -> tuple[Floats, End]:
        from scipy.linalg import solve_toeplitz

        t = self.t
        if self.mu is not None:
            t = np.append(t[0] + 1j * np.sqrt(self.mu), t[1:])
        try:
            # SciPy 1.13 takes no b that is read-only, as that of a mapped file is.
            x = solve_toeplitz((t, t), b.copy(), check_finite=False)
        except np.linalg.LinAlgError:  # a singular leading block, which says nothing of T
            return np.zeros_like(b), "broke down"
        return x if self.mu is None else x.imag / -np.sqrt(self.mu), "finished"
