"""The product by a matrix, and a residual that is more precise than float64."""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable

import numpy as np

from gammacli.arrays import EPS, Floats, norm

LinearMap = Callable[[Floats], Floats]

PRODUCT_ERROR = 2 * EPS  # that of T x by the FFT, over ‖T‖ ‖x‖
ROUNDING_LEVEL = 16 * EPS  # a backward error that no float64 method would beat by much

# An FFT convolution of u and v errs by less than 200 eps ‖u‖ ‖v‖ in each entry (Percival's bound,
# at our lengths). So for whole numbers with norms below 2^21, rounding it gives the exact result.
_SLICE_BITS = 20  # and one for the rounding of the slice itself
_MOST_SLICES = 4


class Product(ABC):
    """x ↦ T x for a T with entries of moderate size, along the last axis of x."""

    norm: float  # an upper bound for ‖T‖₂
    surely_definite: bool  # only if the numerical range of T stays well clear of 0

    def __init__(self, t: Floats) -> None:
        self.t, self.n = t, t.size
        self._cuts: dict[int, tuple[list[tuple[float, Product]], Product]] = {}

    @abstractmethod
    def __call__(self, x: Floats) -> Floats:
        """T x, in a fresh array."""

    def precise_residual(self, b: Floats, x: Floats, target: float) -> Floats:
        """b − T x, to a hundredth of its own norm or of `target`, whichever is larger.

        t and x are cut into slices of small whole numbers. The leading products of slices are
        exact, so only a small rest is rounded. Each slice gains about 21 − ½ lg n bits; d slices
        cost (d + 1)(d + 2)/2 products, and one is mostly enough. Long double would be simpler,
        but on many machines it is a double.
        """
        for depth in range(1, _MOST_SLICES + 1):
            r, rounding = self._residual(b, x, depth)
            if rounding <= max(norm(r), target) / 100:
                break
        return r

    def _residual(self, b: Floats, x: Floats, depth: int) -> tuple[Floats, float]:
        if depth not in self._cuts:
            cut = _slices(self.t, depth)
            leading = [(unit, type(self)(whole)) for unit, whole, _ in cut]
            self._cuts[depth] = leading, type(self)(cut[-1][2])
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
