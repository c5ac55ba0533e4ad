"""LAPACK's LU with partial pivoting, for a small matrix of any structure."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from gammacli.arrays import EPS, Array, Floats
from gammacli.toeplitz.methods.method import End, Log


@dataclass(frozen=True)
class DenseLU:
    """O(n³) time and O(n²) memory. The symmetric matrix is built and factorised on first use."""

    dense: Callable[[], Floats]
    name = "lu"
    preconditioner = "none"
    direct = True

    @cached_property
    def _factors(self) -> tuple[Floats, Array] | None:
        """None if the matrix is singular to working precision."""
        from scipy.linalg import lapack

        a = self.dense().T
        one_norm = lapack.dlange("1", a)
        lu, rows, _ = lapack.dgetrf(a, overwrite_a=True)
        return (lu, rows) if lapack.dgecon(lu, one_norm)[0] > EPS else None

    def run(self, b: Floats, tolerance: float, log: Log) -> tuple[Floats, End]:
        from scipy.linalg import lapack

        if self._factors is None:
            return np.zeros_like(b), "singular"
        return lapack.dgetrs(*self._factors, b)[0], "finished"
