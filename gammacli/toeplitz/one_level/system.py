"""Which methods to try on a Toeplitz matrix of one level, and in what order."""

import math
from collections.abc import Iterator
from functools import cached_property

import numpy as np

from gammacli import compiled, limits
from gammacli.arrays import Array, Floats
from gammacli.toeplitz.methods.iteration import Iteration, Krylov, StagnationTest
from gammacli.toeplitz.methods.levinson import (
    DIRECT_UP_TO,
    CompiledLevinson,
    Levinson,
    compiled_levinson,
)
from gammacli.toeplitz.methods.lu import PivotedLU
from gammacli.toeplitz.methods.method import Method
from gammacli.toeplitz.methods.qr import QR_UP_TO, DenseQR
from gammacli.toeplitz.methods.schur import Schur
from gammacli.toeplitz.one_level.product import SkewCoordinates, SplitProduct
from gammacli.toeplitz.preconditioners import Preconditioner
from gammacli.toeplitz.preconditioners.windowed import JACKSON
from gammacli.toeplitz.system import System


class OneLevel(System):
    """The system of a first column."""

    def __init__(self, column: Floats, notes: tuple[str, ...] = ()) -> None:
        super().__init__(column, notes)
        self.n = len(column)
        self._schurs: dict[tuple[bool, float, float], Schur] = {}

    @cached_property
    def product(self) -> SplitProduct:  # type: ignore[override]
        return SplitProduct(self.t)

    @cached_property
    def lu(self) -> PivotedLU:
        return PivotedLU(self.t)

    @cached_property
    def _qr(self) -> DenseQR:
        return DenseQR(self.t, self.t)

    @cached_property
    def levinson(self) -> CompiledLevinson | None:  # type: ignore[override]
        return compiled_levinson(self.t, self.t)

    def inverse_sides(self) -> list[Array]:
        return [np.eye(1, self.n)[0]]

    def methods(self) -> Iterator[Method]:
        small = self.n <= limits.LU_ORDER.most
        if self.levinson:
            yield self.levinson
        elif self.n <= DIRECT_UP_TO:
            yield Levinson(self.t, self.t)
        if self.n > DIRECT_UP_TO:
            if not self.schur().is_set_up:
                yield self._short_iteration()
            yield self.schur()
            if small:
                yield self.schur(doubling=False)
            # With a shift σ the errors fall like 1/σ². But GCR pays a step or two for each cluster
            # of eigenvalues within σ of 0, so no one size suits every T.
            yield self.schur(shift=1e-5)
            yield self.schur(wave=1)
            yield self.schur(shift=1e-8)
            yield from self._long_iterations()
        if self.n <= QR_UP_TO and small:
            yield from [self.lu] * (self.lu.excess_growth == 1) + [self._qr]
        elif small:
            yield self.lu
        elif self.n <= limits.SCHUR_ORDER.most:
            yield self.schur(doubling=False)
            yield self.schur(doubling=False, wave=1)
            yield self.schur(doubling=False, shift=1e-5)
            yield self.schur(doubling=False, shift=1e-6)

    def default_preconditioners(self) -> list[Preconditioner]:
        """τ takes a half to a third of the steps on a smooth symbol, but Jackson's is safer."""
        return [self.preconditioner("tau"), self._jackson]

    def failure_reason(self) -> str:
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

    def iteration(
        self, name: Krylov, m: Preconditioner, stagnation: StagnationTest | None = None
    ) -> Iteration:
        if m.basis is self.product.skew and self.n == self.product.skew.length:
            return Iteration(name, SkewCoordinates(self.product, m.weights), m.name, stagnation)
        return super().iteration(name, m, stagnation)

    def schur(self, doubling: bool = True, shift: float = 0, wave: float = 0) -> Schur:
        """Schur's algorithm on T, or on a matrix near it. The changes are relative to T."""
        if (key := (doubling, shift, wave)) not in self._schurs:
            size = self.product.norm
            changes = shift * size, wave * size / math.sqrt(self.n)
            first_choice = doubling and not (shift or wave)
            self._schurs[key] = Schur(self.product, doubling, *changes, first_choice)
        return self._schurs[key]

    def _short_iteration(self) -> Method:
        """One try, for as long as it promises to beat the doubling algorithm."""
        most = 60 if compiled.core else 100
        budget = min(max(self.n // 64, 16), most)  # what that costs, in steps
        m, stagnation = self._jackson, StagnationTest(max(budget // 5, 6), budget)
        return self.iteration("cg" if m.definite else "minres", m, stagnation)

    def _long_iterations(self) -> Iterator[Method]:
        """T is indefinite or nearly singular. Wait longer where giving up costs more."""
        period = min(max(self.n // 64, 50), 250)
        last_resort = self.n > limits.SCHUR_ORDER.most
        stagnation = StagnationTest(period, math.inf if last_resort else 10 * period)
        if self._jackson.definite:
            yield self.iteration("cg", self._jackson, stagnation)
            if (tau := self.preconditioner("tau")).definite:
                yield self.iteration("cg", tau, stagnation)
        yield self.iteration("minres", self._jackson, stagnation)

    @cached_property
    def _jackson(self) -> Preconditioner:
        """Jackson's symbol on a skew-circulant of fast order, which the product has a basis for.

        Strang's would save a step on a few symbols, and take twice as many on long memory.
        """
        basis = self.product.skew
        return Preconditioner("jackson", basis, JACKSON.skew_eigenvalues(self.t, basis))
