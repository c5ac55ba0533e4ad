"""Strang's, T. Chan's and Jackson's preconditioners: T wrapped round, under a window w."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from gammacli.arrays import Floats
from gammacli.toeplitz.convolution import Skew
from gammacli.toeplitz.preconditioners.symbol import sampled_symbol


@dataclass(frozen=True)
class Windowed:
    """The circulant whose symbol has the coefficients w_k t_k."""

    window: Callable[[int], Floats]  # from n to a fresh w

    def weighted(self, t: Floats) -> Floats:
        """w_k t_k."""
        return t * self.window(t.shape[-1])

    def eigenvalues(self, t: Floats) -> Floats:
        """In packed order."""
        return sampled_symbol(self.weighted(t), t.shape[-1])

    def skew_eigenvalues(self, t: Floats, basis: Skew) -> Floats:
        """Those of the skew-circulant with the same symbol, at an order of n or more."""
        triangle = self.weighted(t)
        triangle[0] /= 2
        return basis.eigenvalues(triangle)


def _central(n: int) -> Floats:
    return (1 + np.sign(n - 2.0 * np.arange(n))) / 2  # t_{n/2} wraps on to itself, so it is halved


def _fejer(n: int) -> Floats:
    return np.arange(n, 0, -1) / n


def _jackson(n: int) -> Floats:
    # Jackson's kernel of order 2 is Fejér's, squared. Its coefficients are a cubic spline.
    m = (n + 1) // 2
    near, far = np.arange(m, dtype=float), np.arange(m, 2 * m - n, -1, dtype=float)
    peak, spline = 4.0 * m**3 + 2 * m, np.empty(n)
    spline[:m] = (near * (3 * near - 6 * m) - 3) * near + peak
    spline[m:] = (far * far - 1) * far
    spline /= peak
    return spline


STRANG, TCHAN, JACKSON = Windowed(_central), Windowed(_fejer), Windowed(_jackson)
