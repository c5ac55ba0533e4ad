"""Strang's, T. Chan's and Jackson's preconditioners: T wrapped round, under a window w."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from gammacli import fft
from gammacli.arrays import Floats
from gammacli.paper.operators import rho
from gammacli.toeplitz.convolution import Skew
from gammacli.toeplitz.preconditioners.bases import Basis, Fourier
from gammacli.toeplitz.preconditioners.symbol import frobenius_norm, sampled_symbol


@dataclass(frozen=True)
class Windowed:
    """The circulant whose symbol has the coefficients w_k t_k."""

    window: Callable[[Floats], Floats]  # from t to a fresh w_k t_k, perhaps shorter

    def diagonalised(self, t: Floats) -> tuple[Basis, Floats]:
        return Fourier(len(t)), sampled_symbol(self.window(t), len(t))

    def skew_eigenvalues(self, t: Floats, basis: Skew) -> Floats:
        """Those of the skew-circulant with the same symbol, at an order of n or more."""
        triangle = self.window(t)
        triangle[0] /= 2
        return basis.eigenvalues(triangle)

    def gap(self, t: Floats) -> Floats:
        """The first column of T − M."""
        wrapped = fft.pad(self.window(t), len(t))
        gap = t - wrapped - rho(wrapped)
        gap[0] = 0
        return gap

    def distance(self, t: Floats) -> float:
        return frobenius_norm(self.gap(t))


def _central(t: Floats) -> Floats:
    kept = t[: len(t) // 2 + 1].copy()
    if len(t) % 2 == 0:
        kept[-1] /= 2  # it wraps on to itself
    return kept


def _fejer(t: Floats) -> Floats:
    return t * (np.arange(len(t), 0, -1) / len(t))


def _jackson(t: Floats) -> Floats:
    # Jackson's kernel of order 2 is Fejér's, squared. Its coefficients are a cubic spline.
    m = (len(t) + 1) // 2
    near, far = np.arange(m, dtype=float), np.arange(m, 2 * m - len(t), -1, dtype=float)
    peak, spline = 4.0 * m**3 + 2 * m, np.empty(len(t))
    spline[:m] = (near * (3 * near - 6 * m) - 3) * near + peak
    spline[m:] = (far * far - 1) * far
    spline /= peak
    spline *= t
    return spline


STRANG, TCHAN, JACKSON = Windowed(_central), Windowed(_fejer), Windowed(_jackson)
