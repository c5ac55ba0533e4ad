"""A triangular T, whose inverse has the coefficients of the reciprocal power series."""

from dataclasses import dataclass

import numpy as np

from gammacli.arrays import Array
from gammacli.toeplitz.convolution import Convolution
from gammacli.toeplitz.methods.gohberg_semencul import gohberg_semencul
from gammacli.toeplitz.methods.inexact import InexactInverse
from gammacli.toeplitz.product import LinearMap, Product


@dataclass(frozen=True)
class Triangular(InexactInverse):
    """O(n log n) time and O(n) memory. There is no inverse if the diagonal is 0, or on overflow."""

    product: Product
    name = "triangular"
    first_choice = True
    without_inverse = "singular"

    def invert(self) -> LinearMap | None:
        c, r = self.product.t
        is_upper = r[1:].any()
        lower = gohberg_semencul(_reciprocal(r if is_upper else c), np.zeros_like(c))
        return (lambda b: lower(b[::-1])[::-1]) if lower and is_upper else lower


def _reciprocal(series: Array) -> Array:
    """Each step of Newton's iteration doubles the number of terms."""
    known = 1 / series[:1]
    while (half := len(known)) < len(series):
        count = min(2 * half, len(series))
        basis = Convolution(count, series.dtype)
        spectrum = basis.forward(known) / basis.gain
        # The product wraps round, but only on to the terms that are known to vanish.
        excess = basis.backward(basis.forward(series[:count]) * spectrum, count)[half:]
        known = np.append(known, -basis.backward(basis.forward(excess) * spectrum, count - half))
    return known
