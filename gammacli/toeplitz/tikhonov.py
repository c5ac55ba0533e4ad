"""(T² + μI) x = T b, which minimises ‖Tx − b‖² + μ‖x‖², as one more matrix for the same solver."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

import numpy as np

from gammacli import limits
from gammacli.algebra.matrix import rounding_level
from gammacli.arrays import EPS, Floats, norm
from gammacli.toeplitz.methods.dense import DenseLU
from gammacli.toeplitz.methods.iteration import Patience
from gammacli.toeplitz.methods.method import Method
from gammacli.toeplitz.preconditioners import Name, Preconditioner
from gammacli.toeplitz.product import Operator, two_product, two_sum
from gammacli.toeplitz.refinement import PRODUCT_ERROR
from gammacli.toeplitz.system import Strategy


class Normal:
    """T² + μI, as the solver's `Operator`."""

    def __init__(self, t: Operator, mu: float) -> None:
        self._t, self._mu = t, mu
        self.n, self.norm = t.n, t.norm**2 + mu
        self.surely_definite = mu > 1000 * EPS * self.norm

    def __call__(self, x: Floats) -> Floats:
        product = self._t(self._t(x))
        product += self._mu * x
        return product

    def precise_residual(self, b: Floats, x: Floats, target: float) -> Floats:
        """T x and b − μx are each carried as a float and the error of that float."""
        t, y = self._t, self._t(x)
        excess = t.precise_residual(y, x, 0)
        shift, shift_error = two_product(-self._mu, x)
        rest, rest_error = two_sum(b, shift)
        return t.precise_residual(rest, y, target) + (t(excess) + rest_error + shift_error)

    def right_side(self, b: Floats, rtol: float) -> Floats:
        """T b. Where that cancels, the residual would else be measured against rounding noise."""
        c = self._t(b)
        if PRODUCT_ERROR * self._t.norm * norm(b) > rtol * norm(c) / 100:
            c -= self._t.precise_residual(c, b, 0)
        return c


class Regularised(Strategy):
    """The strategy for T² + μI, from that for T. A preconditioner M becomes M² + μI."""

    operator: Normal
    singular = "T² + μI is singular to working precision. Raise μ, the value of tikhonov."

    def __init__(self, plain: Strategy, mu: float) -> None:
        super().__init__(Normal(plain.operator, mu))
        self._plain, self.mu = plain, mu

    def build(self, name: Name) -> Preconditioner:
        return self._squared(self._plain.build(name))

    def shown_indefinite(self) -> bool:
        return False

    def dense(self) -> Floats:
        t = self._plain.dense()
        square = t @ t.T
        square[np.diag_indices(len(t))] += self.mu
        return square

    def automatic(self) -> Iterator[Method]:
        for m in self._favourites:
            last_chance = m is self._favourites[-1] and not self._direct
            yield self.iteration("cg", m, None if last_chance else Patience(50, 300))
        yield from self._direct

    def obstacle(self) -> str:
        return "T² + μI is badly conditioned. Raise μ, the value of tikhonov; or rtol, or maxiter."

    @cached_property
    def _favourites(self) -> list[Preconditioner]:
        return list(map(self._squared, self._plain.favourites()))

    @cached_property
    def _direct(self) -> list[Method]:
        small = self.operator.n <= limits.GRID_LU_POINTS.most
        return [*self._plain.regularised_methods(self.mu), *[DenseLU(self.dense)] * small]

    def _squared(self, m: Preconditioner) -> Preconditioner:
        squares = m.eigenvalues**2
        return replace(m, eigenvalues=squares + max(self.mu, 2 * rounding_level(squares)))
