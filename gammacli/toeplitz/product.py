"""All that the solver knows of a matrix, and a residual that is more precise than float64."""

import math
from collections.abc import Callable
from typing import Protocol

import numpy as np

from gammacli.arrays import EPS, Floats, norm

LinearMap = Callable[[Floats], Floats]

# An FFT convolution of u and v errs by less than 200 eps ‖u‖ ‖v‖ in each entry (Percival's bound,
# at our lengths). So for whole numbers with norms below 2^21, rounding it gives the exact result.
_SLICE_BITS = 20  # and one for the rounding of the slice itself
_MOST_SLICES = 4


class Operator(Protocol):
    """A real symmetric matrix, with entries of moderate size. Vectors lie along the last axis."""

    @property
    def n(self) -> int: ...

    @property
    def norm(self) -> float:
        """An upper bound for ‖T‖₂."""

    @property
    def surely_definite(self) -> bool:
        """True only if T is positive definite, well clear of rounding. False says nothing."""

    def __call__(self, x: Floats) -> Floats:
        """T x, in a fresh array."""

    def precise_residual(self, b: Floats, x: Floats, target: float) -> Floats:
        """b − T x, to a hundredth of its own norm or of `target`, whichever is larger."""


class SlicedProduct:
    """Residuals of a convolution, by cutting both factors into slices of small whole numbers.

    The leading products of slices are exact, so only a small rest is rounded. Each slice gains
    about 21 − ½ lg n bits. Long double would be simpler, but on many machines it is a double.
    """

    def __init__(self, kernel: Floats, convolution_by: Callable[[Floats], Operator]) -> None:
        self._kernel, self._convolution_by = kernel, convolution_by
        self._cuts: dict[int, tuple[list[tuple[float, Operator]], Operator]] = {}

    def residual(self, b: Floats, x: Floats, target: float) -> Floats:
        """b − T x. With d slices it costs (d + 1)(d + 2)/2 products, and one is mostly enough."""
        for depth in range(1, _MOST_SLICES + 1):
            r, rounding = self._residual(b, x, depth)
            if rounding <= max(norm(r), target) / 100:
                break
        return r

    def _residual(self, b: Floats, x: Floats, depth: int) -> tuple[Floats, float]:
        if depth not in self._cuts:
            cut = _slices(self._kernel, depth)
            leading = [(unit, self._convolution_by(whole)) for unit, whole, _ in cut]
            self._cuts[depth] = leading, self._convolution_by(cut[-1][2])
        (leading, last), pieces = self._cuts[depth], _slices(x, depth)
        total, small, rounding = b, -last(x), last.norm * norm(x)
        for i, (unit, product) in enumerate(leading):
            for other_unit, whole, _ in pieces[: depth - i]:
                total, lost = two_sum(total, np.rint(product(whole)) * -(unit * other_unit))
                small += lost
            rest = pieces[depth - i - 1][2]
            small -= unit * product(rest)
            rounding += unit * product.norm * norm(rest)
        return total + small, 2 * EPS * rounding


def _slices(x: Floats, count: int) -> list[tuple[float, Floats, Floats]]:
    """For each cut: a power of two, the whole multiples of it in x, and what is left of x."""
    cuts = []
    for _ in range(count):
        unit = math.ldexp(1, max(math.frexp(norm(x))[1] - _SLICE_BITS, -500))
        whole = np.rint(x / unit)
        x = x - whole * unit
        cuts.append((unit, whole, x))
    return cuts


def two_sum(a: Floats, b: Floats) -> tuple[Floats, Floats]:
    """The rounded sum, and its rounding error exactly (Knuth)."""
    total = a + b
    share = total - a
    return total, (a - (total - share)) + (b - share)


def two_product(a: float, b: Floats) -> tuple[Floats, Floats]:
    """The rounded product, and its rounding error exactly (Dekker)."""
    product, spread = a * b, 2.0**27 + 1
    a_high, b_high = a * spread - (a * spread - a), b * spread - (b * spread - b)
    a_low, b_low = a - a_high, b - b_high
    return product, a_high * b_high - product + a_high * b_low + a_low * b_high + a_low * b_low
