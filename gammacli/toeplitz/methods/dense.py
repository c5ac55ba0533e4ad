"""The dense matrix, and LAPACK's LU with partial pivoting on it."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from gammacli.arrays import EPS, Array, Floats
from gammacli.toeplitz.methods.method import End, Log, Method


def toeplitz_view(t: Floats) -> Floats:
    """T(t) as a read-only view of O(n) memory. On two levels, it has two axes for each side."""
    whole = np.pad(t, [(side - 1, 0) for side in t.shape], "reflect")
    return np.flip(sliding_window_view(whole, t.shape), tuple(range(t.ndim)))


def general_view(c: Array, r: Array) -> Array:
    """The same for the matrix with this first column and first row."""
    return sliding_window_view(np.concatenate([c[::-1], r[1:]]), len(r))[::-1]


def dense_matrix(t: Floats) -> Floats:
    """T, from a first column, or from the table of lags of a grid that is laid out row by row."""
    return toeplitz_view(t).copy().reshape(t.size, t.size)


@dataclass(frozen=True)
class DenseLU(Method):
    """O(n³) time and O(n²) memory. It factorises T on first use, or T² + μI if μ is given."""

    t: Floats
    mu: float | None = None
    name = "lu"

    @cached_property
    def _factors(self) -> tuple[Floats, Array] | None:
        """None if the matrix is singular to working precision."""
        from scipy.linalg import lapack

        a = dense_matrix(self.t)
        if self.mu is not None:
            a = a @ a.T
            a[np.diag_indices(len(a))] += self.mu
        one_norm = lapack.dlange("1", a.T)
        lu, rows, _ = lapack.dgetrf(a.T, overwrite_a=True)
        return (lu, rows) if lapack.dgecon(lu, one_norm)[0] > EPS else None

    def run(self, b: Floats, tolerance: float, log: Log) -> tuple[Floats, End]:
        from scipy.linalg import lapack

        if self._factors is None:
            return np.zeros_like(b), "singular"
        return lapack.dgetrs(*self._factors, b)[0], "finished"
