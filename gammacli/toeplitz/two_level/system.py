"""Which methods to try on two levels, where there is no fast direct one."""

import math
from collections.abc import Iterator
from functools import cached_property

from gammacli import limits
from gammacli.arrays import Floats, dot
from gammacli.toeplitz import preconditioners
from gammacli.toeplitz.methods.dense import DenseLU
from gammacli.toeplitz.methods.iteration import Patience
from gammacli.toeplitz.methods.method import Method
from gammacli.toeplitz.preconditioners import Name, Preconditioner
from gammacli.toeplitz.system import Strategy
from gammacli.toeplitz.two_level.lags import dense_matrix
from gammacli.toeplitz.two_level.product import GridProduct


class TwoLevel(Strategy):
    """The strategy for a table of lags."""

    def __init__(self, t: Floats) -> None:
        super().__init__(GridProduct(t))
        self.t = t

    def build(self, name: Name) -> Preconditioner:
        return preconditioners.build(name, self.t)

    def dense(self) -> Floats:
        return dense_matrix(self.t)

    def automatic(self) -> Iterator[Method]:
        small, chosen = self.t.size <= limits.GRID_LU_POINTS.most, self._favourite
        patience = Patience(50, 500) if small else Patience(250, math.inf)
        if chosen.definite:
            yield self.iteration("cg", chosen, patience)
        yield self.iteration("minres", chosen, patience)
        if small:
            yield self._lu

    def favourites(self) -> Iterator[Preconditioner]:
        yield self._favourite

    def obstacle(self) -> str:
        return (
            "T may be singular or badly conditioned, as most blurs are. Regularise it with "
            "tikhonov (--tikhonov 1e-3), or add to the diagonal, t[0, 0]."
        )

    @cached_property
    def _favourite(self) -> Preconditioner:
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

    @cached_property
    def _lu(self) -> DenseLU:
        return DenseLU(self.dense)
