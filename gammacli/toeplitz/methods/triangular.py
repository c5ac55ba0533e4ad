"""A triangular T, whose inverse has the coefficients of the reciprocal power series."""

from dataclasses import dataclass

import numpy as np

from gammacli.arrays import EPS, norm
from gammacli.toeplitz.convolution import Convolution
from gammacli.toeplitz.methods.gohberg_semencul import gohberg_semencul
from gammacli.toeplitz.methods.inexact import InexactInverse
from gammacli.toeplitz.methods.levinson import predictors
from gammacli.toeplitz.product import LinearMap, Product

_TRIAL = 1024
_DAMPING = 1e-4  # of the last term. Its square is the error of wrapping, and it magnifies rounding


@dataclass(frozen=True)
class Triangular(InexactInverse):
    """Divides on a circle just inside the unit one, which avoids any zeros of the symbol on that
    (Bini). O(n log n) time and O(n) memory."""

    product: Product
    name = "triangular"
    first_choice = True
    without_inverse = "singular"

    def invert(self) -> LinearMap | None:
        (c, r), n = self.product.t, self.product.n
        series = r if (is_upper := r[1:].any()) else c
        # Most series have a reciprocal that grows exponentially, and its first terms show that.
        start, _, diagonal = predictors(series[:_TRIAL], np.zeros_like(series[:_TRIAL]))
        if not EPS * self.product.norm * norm(start) < abs(diagonal):
            return None
        basis, powers = Convolution(2 * n, c.dtype), _DAMPING ** (np.arange(n) / n)
        spectrum = basis.forward(series * powers)
        spectrum[spectrum != 0] **= -1
        column = basis.backward(spectrum, n) / (basis.gain * powers)
        lower = gohberg_semencul(column, np.zeros_like(c))
        return (lambda b: lower(b[::-1])[::-1]) if lower and is_upper else lower
