"""A direct method that gives an inexact inverse, whose errors GCR then removes."""

from abc import abstractmethod
from functools import cached_property

import numpy as np

from gammacli.arrays import EPS, Floats, norm
from gammacli.toeplitz.methods.coordinates import Coordinates
from gammacli.toeplitz.methods.gcr import gcr
from gammacli.toeplitz.methods.iteration import StagnationTest
from gammacli.toeplitz.methods.method import End, Log, Method
from gammacli.toeplitz.product import LinearMap, Product

_MOST_CORRECTIONS = 200


class InexactInverse(Method):
    """The inverse is built on first use, and kept."""

    product: Product
    first_choice = False  # others follow, so give up early
    without_inverse: End = "broke down"

    @abstractmethod
    def invert(self) -> LinearMap | None:
        """A map near T⁻¹, if this method finds one."""

    @cached_property
    def _inverse(self) -> LinearMap | None:
        return self.invert()

    def run(self, b: Floats, tolerance: float, log: Log) -> tuple[Floats, End]:
        if self._inverse is None:
            return np.zeros_like(b), self.without_inverse
        stagnation = StagnationTest(8, 40) if self.first_choice else StagnationTest(24, 60)
        # As with any direct method, the corrections do not count as iterations.
        x, size, residuals = np.zeros_like(b), norm(b), list[float]()
        for left in gcr(Coordinates(self.product, self._inverse), x, b.copy()):
            # Far below the rounding of T x, only the recurrence for the residual would gain.
            goal = max(tolerance * size, EPS / 100 * self.product.norm * norm(x))
            if left <= goal:
                return x, "finished"
            residuals.append(left)
            if stagnation.fails(residuals, goal, _MOST_CORRECTIONS - len(residuals)):
                return x, "stalled"
        return x, "broke down"
