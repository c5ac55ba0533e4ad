"""Which methods to try on a Toeplitz matrix of one level, and in what order."""

import math
from collections.abc import Iterator
from functools import cached_property

from gammacli import limits
from gammacli.arrays import Floats
from gammacli.toeplitz import preconditioners
from gammacli.toeplitz.methods.coordinates import Coordinates
from gammacli.toeplitz.methods.gohberg_semencul import gohberg_semencul
from gammacli.toeplitz.methods.iteration import Patience
from gammacli.toeplitz.methods.levinson import Levinson
from gammacli.toeplitz.methods.lu import PivotedLU
from gammacli.toeplitz.methods.method import Method
from gammacli.toeplitz.methods.schur import Schur
from gammacli.toeplitz.methods.shifted import ShiftedLevinson
from gammacli.toeplitz.one_level.column import toeplitz_view
from gammacli.toeplitz.one_level.product import Product, SkewCoordinates
from gammacli.toeplitz.preconditioners import Name, Preconditioner
from gammacli.toeplitz.preconditioners.windowed import JACKSON
from gammacli.toeplitz.system import Strategy

DIRECT_UP_TO = 512  # Levinson beats the set-up of any other method up to about here


class OneLevel(Strategy):
    """The strategy for T(t)."""

    inverse_formula = staticmethod(gohberg_semencul)

    def __init__(self, t: Floats) -> None:
        self.t, self.n, self.product = t, len(t), Product(t)
        super().__init__(self.product)
        self._schurs: dict[tuple[bool, float, float], Schur] = {}
        self.doubling, self.classical = self._schur(doubling=True), self._schur(doubling=False)
        self.lu = PivotedLU(t)

    def build(self, name: Name) -> Preconditioner:
        return preconditioners.build(name, self.t)

    def dense(self) -> Floats:
        return toeplitz_view(self.t).copy()

    def favourites(self) -> Iterator[Preconditioner]:
        """τ takes a half to a third of the steps on a smooth symbol, but Jackson's is safer."""
        yield self.preconditioner("tau")
        yield self._jackson

    def regularised_methods(self, mu: float) -> list[Method]:
        return [ShiftedLevinson(self.t, mu)] if self.n <= limits.SHIFTED_LEVINSON_ORDER.most else []

    def coordinates(self, preconditioner: Preconditioner) -> Coordinates:
        if preconditioner.basis is self.product.skew and self.n == self.product.skew.length:
            return SkewCoordinates(self.product, preconditioner.weights)
        return super().coordinates(preconditioner)

    def automatic(self) -> Iterator[Method]:
        small = self.n <= limits.LU_ORDER.most
        if self.n <= DIRECT_UP_TO:
            yield Levinson(self.t)
        else:
            if not self.doubling.is_set_up:
                yield self._quick_iteration()
            yield self.doubling
            if small:
                yield self.classical
            # With a shift σ the errors fall like 1/σ². But GCR pays a step or two for each cluster
            # of eigenvalues within σ of 0, so no one size suits every T.
            yield self._schur(doubling=True, shift=1e-5)
            yield self._schur(doubling=True, wave=1)
            yield self._schur(doubling=True, shift=1e-8)
            yield from self._second_thoughts()
        if small:
            yield self.lu
        elif self.n <= limits.SCHUR_ORDER.most:
            yield self.classical
            yield self._schur(doubling=False, wave=1)
            yield self._schur(doubling=False, shift=1e-5)
            yield self._schur(doubling=False, shift=1e-6)

    def obstacle(self) -> str:
        if self.n <= limits.SCHUR_ORDER.most:
            return (
                "T may be singular or badly conditioned. Pivoted LU would decide, but only runs up "
                f"to n = {limits.LU_ORDER.most:,}. Check the data, or add to the diagonal, t[0]."
            )
        kind = "indefinite" if self.shown_indefinite() else "indefinite or nearly singular"
        return (
            f"T is {kind}: the iterations gain too slowly to finish, and the doubling Schur "
            "algorithm loses its digits. The classical one is safer, but only runs up to "
            f"n = {limits.SCHUR_ORDER.most:,}. Take a smaller n, or add to the diagonal, t[0]."
        )

    def _quick_iteration(self) -> Method:
        """One try, for as long as it promises to beat the doubling algorithm."""
        budget = min(max(self.n // 64, 16), 100)  # what that costs, in steps
        patience = Patience(max(budget // 5, 6), budget)
        return self.iteration("cg" if self._jackson.definite else "minres", self._jackson, patience)

    def _second_thoughts(self) -> Iterator[Method]:
        """T is indefinite or nearly singular. Wait longer where giving up costs more."""
        period = min(max(self.n // 64, 50), 250)
        last_chance = self.n > limits.SCHUR_ORDER.most
        patience = Patience(period, math.inf if last_chance else 10 * period)
        if self._jackson.definite:
            yield self.iteration("cg", self._jackson, patience)
            if (tau := self.preconditioner("tau")).definite:
                yield self.iteration("cg", tau, patience)
        yield self.iteration("minres", self._jackson, patience)

    def _schur(self, doubling: bool, shift: float = 0, wave: float = 0) -> Schur:
        """Schur's algorithm on T, or on a matrix near it. The changes are relative to T."""
        if (key := (doubling, shift, wave)) not in self._schurs:
            size = self.product.norm
            changes = shift * size, wave * size / math.sqrt(self.n)
            self._schurs[key] = Schur(self.t, self.product, doubling, *changes)
        return self._schurs[key]

    @cached_property
    def _jackson(self) -> Preconditioner:
        """Jackson's symbol on a skew-circulant of fast order, which the product has a basis for.

        Strang's would save a step on a few symbols, and take twice as many on long memory.
        """
        basis = self.product.skew
        return Preconditioner("jackson", basis, JACKSON.skew_eigenvalues(self.t, basis))
