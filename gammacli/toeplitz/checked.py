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
from gammacli.arrays import Array, Floats, as_count, as_parts, largest, linearly
from gammacli.errors import InputError, SolveError, SolveWarning
from gammacli.toeplitz.methods.method import Callback
from gammacli.toeplitz.preconditioners import NAMES
from gammacli.toeplitz.solution import Solution
from gammacli.toeplitz.solver import Options, Solver
from gammacli.toeplitz.strategy import Choice, Strategy

_MODERATE_EXPONENT = 64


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
    """Products and solves with T, from the strategy for U. Each solution carries the `notes`."""

    def __init__(self, strategy: Strategy, scale: Scale, notes: tuple[str, ...] = ()) -> None:
        self._operator, self._solver = strategy.operator, Solver(strategy)
        self._scale, self._notes = scale, notes

    def multiply(self, x: ArrayLike) -> Floats:
        """T x, for a vector or a block of columns."""

        def real_product(columns: Floats) -> Floats:
            return _scaled(self._operator(columns.T), self._scale.exponent, self._scale.sign).T

        return linearly(real_product, x, "x", self._operator.n)

    def solve(self, b: ArrayLike, options: Options) -> Solution:
        """T⁻¹ b. The real and imaginary parts of a complex b are columns of their own."""
        parts = as_parts(b, "b", self._operator.n)
        columns = np.column_stack(parts) if len(parts) > 1 else parts[0]
        rows = columns.reshape(len(columns), -1).T
        exponents = _row_exponents(rows)

        def unscaled(solution: Solution) -> Solution:
            x: Array = _scaled(solution.x, exponents - self._scale.exponent, self._scale.sign)
            if len(parts) > 1:
                x = x[: len(x) // 2] + 1j * x[len(x) // 2 :]
            x = x.T.reshape(parts[0].shape)
            return replace(solution, x=x, warnings=self._notes + solution.warnings)

        try:
            scaled = self._solver.solve(_scaled(rows, -exponents), options)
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


def warn(reservations: tuple[str, ...]) -> None:
    """Raise a SolveWarning for each, at the line that called into this package."""
    level, frame = 1, inspect.currentframe()
    while frame and frame.f_globals.get("__name__", "").startswith("gammacli."):
        level, frame = level + 1, frame.f_back
    for reservation in reservations:
        warnings.warn(reservation, SolveWarning, stacklevel=level)


def checked_options(
    rtol: float, preconditioner: Choice, maxiter: int | None, callback: Callback | None = None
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
    return Options(rtol, preconditioner, maxiter, callback)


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
