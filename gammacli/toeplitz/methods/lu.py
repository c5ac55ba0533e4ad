"""LAPACK's LU with partial pivoting, on the two halves of T."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from gammacli.arrays import EPS, Array, Floats, largest, ratio
from gammacli.toeplitz.methods.dense import toeplitz_view
from gammacli.toeplitz.methods.method import End, Log, Method


@dataclass(frozen=True)
class PivotedLU(Method):
    """O(n³) time and O(n²) memory, factorised once.

    T maps even vectors to even ones and odd to odd, so it splits into two matrices of half the
    order, Toeplitz ± Hankel. That takes a quarter of the time, and each call into LAPACK, which
    cannot be interrupted, an eighth.
    """

    t: Floats
    name = "lu"

    @cached_property
    def _halves(self) -> list[tuple[int, Floats, Array]]:
        """For the even and the odd vectors: that sign, the factors, and the pivots."""
        from scipy.linalg import lapack

        t, halves = self.t, []
        for sign, m in (1, (len(t) + 1) // 2), (-1, len(t) // 2):
            if m:
                toeplitz = toeplitz_view(t[:m])
                half = toeplitz + sliding_window_view(sign * t[::-1][: 2 * m - 1], m)
                lu, rows, _ = lapack.dgetrf(half.T, overwrite_a=True)
                halves.append((sign, lu, rows))
        return halves

    @cached_property
    def condition(self) -> float:
        """LAPACK's estimate of the condition number, in the 1-norm."""
        from scipy.linalg import lapack

        sums = np.cumsum(np.abs(self.t))
        one_norm = (sums + sums[::-1]).max() - sums[0]
        least = np.min([lapack.dgecon(lu, one_norm)[0] for _, lu, _ in self._halves])
        return 1 / float(least) if least > 0 else math.inf

    @property
    def singular(self) -> bool:
        """Whether T is singular to working precision."""
        return self.condition * EPS >= 1

    @cached_property
    def excess_growth(self) -> float:
        """How far the factors grew past 10 n times T's entries, which is rare; or else 1."""
        grown = max(largest(lu) for _, lu, _ in self._halves)
        return max(ratio(grown, 10 * len(self.t) * largest(self.t)), 1)

    def slogdet(self) -> tuple[float, float]:
        """The sign and the log of |det T|, from the pivots."""
        diagonal = np.concatenate([lu.diagonal() for _, lu, _ in self._halves])
        if not diagonal.all():
            return 0.0, -math.inf
        swaps = sum(np.count_nonzero(rows != np.arange(len(rows))) for *_, rows in self._halves)
        doubled = len(self.t) % 2  # the middle entry of an even vector is its own mirror image
        sign = (-1.0) ** int(swaps + np.count_nonzero(diagonal < 0))
        return sign, float(np.log(np.abs(diagonal)).sum()) - doubled * math.log(2)

    def run(self, b: Floats, tolerance: float, log: Log) -> tuple[Floats, End]:
        from scipy.linalg import lapack

        x = np.zeros_like(b)
        if self.singular:
            return x, "singular"
        for sign, lu, rows in self._halves:
            m = len(rows)
            part = lapack.dgetrs(lu, rows, (b[:m] + sign * b[::-1][:m]) / 2)[0]
            x[:m] += part
            x[::-1][:m] += sign * part
        return x, "finished"
