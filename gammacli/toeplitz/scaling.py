"""The public door of the solver, where input is checked and scaled, for any kind of matrix."""

import inspect
import math
import warnings
from dataclasses import replace
from numbers import Real
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from gammacli import limits
from gammacli.arrays import (
    Array,
    Floats,
    as_count,
    as_numbers,
    as_parts,
    describe,
    largest,
    linearly,
)
from gammacli.errors import InputError, SolveError, SolveWarning
from gammacli.toeplitz.methods.method import Callback
from gammacli.toeplitz.preconditioners import NAMES
from gammacli.toeplitz.solution import Solution
from gammacli.toeplitz.solve import Options, Solver
from gammacli.toeplitz.system import Choice, Strategy
from gammacli.toeplitz.tikhonov import Regularised

_MODERATE_EXPONENT = 64
_MOST_DAMPING = 1e40  # past this, the squares that CG forms of x could underflow


class Scale:
    """T = sign · 2^exponent · U exactly, where U has moderate entries and a diagonal ≥ 0.

    The sign makes a negative definite T positive.
    """

    def __init__(self, entries: Floats) -> None:
        self.exponent = _exponent(largest(entries))
        self.sign = -1.0 if entries.flat[0] < 0 else 1.0

    def removed(self, entries: Floats) -> Floats:
        """The entries of U."""
        return _scaled(entries, -self.exponent, self.sign)


class Checked:
    """Products and solves with T, from the strategy for U. Each solution carries the `notes`.

    With a `grid`, a right-hand side may have that shape, and channels along a third axis.
    """

    def __init__(
        self,
        strategy: Strategy,
        scale: Scale,
        notes: tuple[str, ...] = (),
        grid: tuple[int, int] | None = None,
    ) -> None:
        self._operator, self._solver = strategy.operator, Solver(strategy)
        self._scale, self._notes, self._grid = scale, notes, grid
        self._last_regularised: tuple[Regularised, Solver] | None = None

    def multiply(self, x: ArrayLike) -> Floats:
        """T x, for a vector or a block of columns."""

        def real_product(columns: Floats) -> Floats:
            return _scaled(self._operator(columns.T), self._scale.exponent, self._scale.sign).T

        return linearly(real_product, x, "x", self._operator.n)

    def solve(self, b: ArrayLike, options: Options) -> Solution:
        """T⁻¹ b. The real and imaginary parts of a complex b are columns of their own."""
        b = as_numbers(b, "b")
        parts = as_parts(self._flattened(b), "b", self._operator.n)
        shape = b.shape or (1,)
        columns = np.column_stack(parts) if len(parts) > 1 else parts[0]
        rows = columns.reshape(len(columns), -1).T
        exponents = _row_exponents(rows)

        def unscaled(solution: Solution) -> Solution:
            x: Array = _scaled(solution.x, exponents - self._scale.exponent, self._scale.sign)
            if len(parts) > 1:
                x = x[: len(x) // 2] + 1j * x[len(x) // 2 :]
            x = x.T.reshape(shape)
            return replace(solution, x=x, warnings=self._notes + solution.warnings)

        solver, rows = self._solver, _scaled(rows, -exponents)
        if options.tikhonov:
            strategy, solver = self._regularised(options.tikhonov)
            rows = np.stack([strategy.operator.right_side(row, options.rtol) for row in rows])
        try:
            scaled = solver.solve(rows, options)
        except SolveError as error:
            error.best = error.best and unscaled(error.best)
            raise
        _require_representable(scaled.x, exponents - self._scale.exponent)
        solution = unscaled(scaled)
        warn(solution.warnings)
        return solution

    def require_regular(self, options: Options) -> None:
        """Set up for solves with these options, and raise SolveError if there will be none."""
        self._solver.prepare(options)

    def _flattened(self, b: Array) -> Array:
        if not self._grid or (b.shape[:1] == (self._operator.n,) and b.ndim < 3):
            return b
        if b.shape[:2] == self._grid and b.ndim < 4 and b.size:
            return b.reshape(self._operator.n, -1)
        if b.size == self._operator.n == 1:
            return b.reshape(1)
        raise InputError(
            f"The grid is {describe(self._grid)}, but b is {describe(b.shape)}. Give b that shape, "
            f"with any channels last; or give a vector or a block with {self._operator.n} rows."
        )

    def _regularised(self, tikhonov: float) -> tuple[Regularised, Solver]:
        """Only the set-up for the last μ is kept, as callers try many."""
        mu = scaled_tikhonov(tikhonov, self._scale.exponent, self._operator.norm)
        if not (self._last_regularised and self._last_regularised[0].mu == mu):
            strategy = Regularised(self._solver.strategy, mu)
            self._last_regularised = strategy, Solver(strategy)
        return self._last_regularised


def scaled_tikhonov(tikhonov: float, exponent: int, size: float) -> float:
    """The μ that goes with T / 2^exponent, which has about this size."""
    mu = float(_scaled(np.array(tikhonov), -2 * exponent))
    if not size:
        return 1.0  # then x = 0, whatever μ is
    if mu > _MOST_DAMPING * size**2:
        raise InputError(
            f"tikhonov is {tikhonov:g}, over {_MOST_DAMPING:g} times ‖T‖², which leaves nothing "
            "of T. Lower it, or rescale T."
        )
    return mu


def warn(reservations: tuple[str, ...]) -> None:
    """Raise a SolveWarning for each, at the line that called into this package."""
    level, frame = 1, inspect.currentframe()
    while frame and frame.f_globals.get("__name__", "").startswith("gammacli."):
        level, frame = level + 1, frame.f_back
    for reservation in reservations:
        warnings.warn(reservation, SolveWarning, stacklevel=level)


def checked_options(
    rtol: float,
    preconditioner: Choice,
    maxiter: int | None,
    callback: Callback | None = None,
    tikhonov: float | None = None,
) -> Options:
    """The options of a solve, or a refusal that names the bad one."""
    if not (isinstance(rtol, Real) and 0 < float(rtol) < 1):
        raise InputError(f"rtol is {rtol}. It is relative: give one between 0 and 1.")
    if preconditioner != "auto" and preconditioner not in NAMES:
        raise InputError(
            f"There is no preconditioner '{preconditioner}'. Choose auto, {', '.join(NAMES)}."
        )
    if maxiter is not None:
        limits.ITERATIONS.check(as_count(maxiter, "maxiter"))
    if tikhonov is not None and not (
        isinstance(tikhonov, Real) and 0 <= float(tikhonov) < math.inf
    ):
        raise InputError(f"tikhonov is {tikhonov}. Give a positive number, such as 1e-3.")
    return Options(rtol, preconditioner, maxiter, callback, float(tikhonov or 0))


def _exponent(peak: float) -> int:
    """The power of two to divide by, which is exact. Data of moderate size is left as it is."""
    exponent = math.frexp(peak)[1]
    return exponent if abs(exponent) > _MODERATE_EXPONENT else 0


def _row_exponents(rows: Floats) -> Any:
    """One for each row, as a column; or a single one that serves them all."""
    if len(rows) == 1:
        return _exponent(largest(rows))
    exponents = list(map(_exponent, np.maximum(rows.max(axis=1), -rows.min(axis=1))))
    return np.array(exponents)[:, None] if any(exponents) else 0


def _scaled(x: Floats, exponent: int | Array, sign: float = 1.0) -> Floats:
    """sign · x · 2^exponent, exactly. This may be x itself."""
    if isinstance(exponent, int) and (exponent, sign) == (0, 1):
        return x
    with np.errstate(over="ignore"):
        return sign * np.ldexp(x, exponent)


def _require_representable(rows: Floats, exponents: int | Array) -> None:
    if not isinstance(exponents, int) or exponents:
        peaks = np.abs(rows).max(axis=1, keepdims=True)
        final = (np.frexp(peaks)[1] + exponents)[peaks > 0]
        if ((final > 1024) | (final < -1020)).any():
            raise SolveError("The solution lies outside the range of float64. Rescale T or b.")
