"""A direct solve by Schur's algorithm, with its errors removed by GCR."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from gammacli.toeplitz.methods.doubling import Recursion, recursion
from gammacli.toeplitz.methods.gohberg_semencul import gohberg_semencul
from gammacli.toeplitz.methods.inexact import InexactInverse
from gammacli.toeplitz.product import LinearMap, Product


@dataclass(frozen=True)
class Schur(InexactInverse):
    """The recursion gives T⁻¹e₀, the inverse formula applies T⁻¹, and GCR removes their errors.

    Singular leading blocks are stepped round by factorising a nearby matrix, and GCR undoes that
    too. A `shift` of the diagonal serves for any such block, but must be small, so the pivots are
    small. A `wave`, cos(i − j) times its height, has rank 2, so it may be as high as the entries;
    it serves where the blocks lack no more than that in rank.
    """

    product: Product
    doubling: bool = True
    shift: complex = 0.0
    wave: float = 0.0
    first_choice: bool = False

    @property
    def name(self) -> str:
        return "schur" if self.doubling else "classical-schur"

    @cached_property
    def recursion(self) -> Recursion:
        t = self.product.t
        if self.wave:
            t = t + self.wave * np.cos(np.arange(len(t)))
        return recursion(np.append(t[0] + self.shift, t[1:]), doubling=self.doubling)

    @property
    def is_set_up(self) -> bool:
        """Whether the recursion has run, which is nearly all of the cost."""
        return "recursion" in vars(self)

    def invert(self) -> LinearMap | None:
        return gohberg_semencul(self.recursion.predictor / self.recursion.pivots[-1])
