"""The dense matrix, and LAPACK's LU with partial pivoting on it."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from gammacli.arrays import EPS, Array, Floats
from gammacli.toeplitz.methods.method import End, Log, Method
from gammacli.toeplitz.product import LinearMap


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
    """O(n³) time and O(n²) memory. On first use, it factorises the fresh array from `matrix`."""

    matrix: Callable[[], Array]
    name = "lu"

    @cached_property
    def _solver(self) -> LinearMap | None:
        """None if the matrix is singular to working precision."""
        from scipy.linalg import get_lapack_funcs

        a = self.matrix().T  # in LAPACK's layout
        lange, getrf, gecon, getrs = get_lapack_funcs(("lange", "getrf", "gecon", "getrs"), (a,))
        one_norm = lange("1", a)
        lu, rows, _ = getrf(a, overwrite_a=True)
        return (lambda b: getrs(lu, rows, b, trans=1)[0]) if gecon(lu, one_norm)[0] > EPS else None

    def run(self, b: Array, tolerance: float, log: Log) -> tuple[Array, End]:
        return (self._solver(b), "finished") if self._solver else (np.zeros_like(b), "singular")
