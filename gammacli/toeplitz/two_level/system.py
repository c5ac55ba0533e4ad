"""Which methods to try on two levels, where there is no fast direct one."""

import math
from collections.abc import Iterator
from functools import cached_property

from gammacli import limits
from gammacli.arrays import Floats, dot
from gammacli.toeplitz import preconditioners
from gammacli.toeplitz.methods.dense import DenseLU
from gammacli.toeplitz.methods.iteration import StagnationTest
from gammacli.toeplitz.methods.method import Method
from gammacli.toeplitz.preconditioners import Preconditioner
from gammacli.toeplitz.system import System
from gammacli.toeplitz.two_level.product import GridProduct


class TwoLevel(System):
    """The system of a table of lags."""

    def __init__(self, lags: Floats) -> None:
        super().__init__(lags)
        self.product, self._lu = GridProduct(self.t), DenseLU(self.t)

    def methods(self) -> Iterator[Method]:
        small, m = self.t.size <= limits.GRID_LU_POINTS.most, self._cosine_or_sine
        stagnation = StagnationTest(50, 500) if small else StagnationTest(250, math.inf)
        if m.definite:
            yield self.iteration("cg", m, stagnation)
        yield self.iteration("minres", m, stagnation)
        if small:
            yield self._lu

    def default_preconditioners(self) -> list[Preconditioner]:
        return [self._cosine_or_sine]

    def failure_reason(self) -> str:
        return (
            "T may be singular or badly conditioned, as most blurs are. Regularise it with "
            "tikhonov (--tikhonov 1e-3), or add to the diagonal, t[0, 0]."
        )

    @cached_property
    def _cosine_or_sine(self) -> Preconditioner:
        """The cosine algebra for a T that smooths, and else the sine algebra.

        The Fourier algebras join each edge to the opposite one, and take several times the steps.
        The distance from T is a poor guide: sine is often a little nearer, and five times slower.
        It wins where T hardly reaches past the next point, and so is nearly a member.
        """
        cosine, sine = self.preconditioner("dct"), self.preconditioner("sine")
        whole = preconditioners.frobenius_norm(self.t) ** 2
        gaps = [whole - dot(m.eigenvalues, m.eigenvalues) for m in (cosine, sine)]  # ‖T − M‖²
        smooths = cosine.eigenvalues[0] > self.t[0, 0]  # on the constant, and on average
        return cosine if smooths and 16 * gaps[1] > gaps[0] else sine
