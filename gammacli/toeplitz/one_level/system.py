"""Which methods to try on a Toeplitz matrix of one level, and in what order."""

import math
from collections.abc import Iterator
from functools import cached_property

from numpy.typing import ArrayLike

from gammacli import compiled, limits
from gammacli.arrays import EPS, Floats, as_numbers
from gammacli.toeplitz.methods.gohberg_semencul import gohberg_semencul
from gammacli.toeplitz.methods.iteration import Iteration, Krylov, StagnationTest
from gammacli.toeplitz.methods.levinson import CompiledLevinson, Levinson
from gammacli.toeplitz.methods.lu import PivotedLU
from gammacli.toeplitz.methods.method import Method
from gammacli.toeplitz.methods.schur import Schur
from gammacli.toeplitz.one_level.product import SkewCoordinates, SplitProduct
from gammacli.toeplitz.preconditioners import Preconditioner
from gammacli.toeplitz.preconditioners.windowed import JACKSON
from gammacli.toeplitz.solution import Attempt, Status
from gammacli.toeplitz.system import System

DIRECT_UP_TO = 512  # Levinson beats the set-up of any other method up to about here
_AVX2_UP_TO = 2048  # here, it loses as much to CG on an easy T as it gains on a hard one
_FEW_COLUMNS, _FEW_ENTRIES = 16, 4096  # a larger b is quicker as one block
_SURELY_REGULAR = 1 / (100 * EPS)  # a condition number that no rounding of a singular T gives


class OneLevel(System):
    """The system of a first column."""

    inverse_formula = staticmethod(gohberg_semencul)

    def __init__(self, column: Floats, notes: tuple[str, ...] = ()) -> None:
        super().__init__(column, notes)
        self.n = len(column)
        self._schurs: dict[tuple[bool, float, float], Schur] = {}
        self._levinson: CompiledLevinson | None = None

    @cached_property
    def product(self) -> SplitProduct:  # type: ignore[override]
        return SplitProduct(self.t)

    @cached_property
    def lu(self) -> PivotedLU:
        return PivotedLU(self.t)

    def levinson(self) -> CompiledLevinson | None:
        """The compiled recursion, if there is one and it is the quickest method at this order."""
        pays = self.n <= DIRECT_UP_TO or (self.n <= _AVX2_UP_TO and compiled.on_avx2())
        if pays and compiled.core and not self._levinson:
            self._levinson = CompiledLevinson(compiled.core, self.t)
            if self._levinson.condition < _SURELY_REGULAR:
                self.regularity = "regular"
        return self._levinson

    def at_once(self, b: ArrayLike, rtol: float) -> Attempt | None:
        b = as_numbers(b, "b")
        few = 0 < b.size <= min(self.n * _FEW_COLUMNS, _FEW_ENTRIES)
        real = b.dtype.kind in "fiu" and b.itemsize <= 8
        if not (few and real and b.ndim in (1, 2) and len(b) == self.n) or self.scale.exponent:
            return None
        if not ((levinson := self.levinson()) and self.regularity == "regular"):
            return None
        x, residual, backward_error = levinson.checked(b, rtol)
        if not (residual <= rtol or (backward_error <= EPS and residual < 0.5)):
            return None
        status: Status = "converged" if residual <= rtol else "at rounding level"
        x = x if self.scale.sign > 0 else -x
        return Attempt(x, levinson.name, "none", residual, backward_error, status)

    def methods(self) -> Iterator[Method]:
        small = self.n <= limits.LU_ORDER.most
        if levinson := self.levinson():
            yield levinson
        elif self.n <= DIRECT_UP_TO:
            yield Levinson(self.t)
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
        if small:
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
