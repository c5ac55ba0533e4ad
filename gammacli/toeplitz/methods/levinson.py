"""Levinson's recursion, from the compiled core or from SciPy. It does not pivot, so it can fail."""

from dataclasses import dataclass
from types import ModuleType

import numpy as np

from gammacli.arrays import Floats
from gammacli.compiled import contiguous
from gammacli.compiled.fourier import roots
from gammacli.toeplitz.methods.method import End, Log, Method


class CompiledLevinson(Method):
    """O(n²) time and O(n) memory. It keeps T⁻¹ as the Gohberg-Semencul formula has it."""

    name = "levinson"

    def __init__(self, core: ModuleType, t: Floats) -> None:
        padded = 2 << max(len(t) - 1, 1).bit_length()
        self._core, self._inverse = core, (contiguous(t), np.empty(2 * padded), roots(padded))
        self._bounds = core.invert(*self._inverse)
        # An upper bound if T came out positive definite, and else infinity.
        self.condition: float = self._bounds[-1]

    def checked(self, b: Floats, rtol: float) -> tuple[Floats, float, float]:
        """The refined x, with its relative residual in twice the precision, and backward error.

        For a block of columns, these are the largest ones.
        """
        if b.ndim > 1:
            columns, residuals, errors = zip(
                *(self.checked(each, rtol) for each in b.T), strict=True
            )
            return np.array(columns).T, max(residuals), max(errors)
        x, solve = np.empty(b.shape), self._core.solve
        residual, backward_error = solve(*self._inverse, contiguous(b), x, self._bounds, rtol)
        return x, residual, backward_error

    def run(self, b: Floats, tolerance: float, log: Log) -> tuple[Floats, End]:
        x, residual, _ = self.checked(b, tolerance)
        return x, "finished" if residual < np.inf else "broke down"


@dataclass(frozen=True)
class Levinson(Method):
    """SciPy's, in O(n²) time and O(n) memory for each b.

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
