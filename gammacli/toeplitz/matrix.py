"""SymmetricToeplitz and solve_toeplitz: the public door, where input is checked and scaled."""

from __future__ import annotations

import math
import warnings
from dataclasses import replace
from functools import cached_property
from numbers import Real
from typing import Any

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import ArrayLike

from gammacli import limits
from gammacli.algebra.matrix import GammaMatrix
from gammacli.algebra.operator import SymmetricOperator
from gammacli.algebra.projection import strips
from gammacli.arrays import (
    Array,
    Floats,
    as_columns,
    as_count,
    as_square,
    as_tolerance,
    as_vector,
    frozen,
    in_range,
    largest,
    real_array,
    require_finite,
)
from gammacli.errors import InputError, SolveError, SolveWarning
from gammacli.toeplitz.methods import Callback
from gammacli.toeplitz.preconditioners import NAMES, nearest_gamma_spectrum
from gammacli.toeplitz.solution import Solution
from gammacli.toeplitz.solver import Choice, Options, Solver

_MODERATE_EXPONENT = 64


class SymmetricToeplitz(SymmetricOperator):
    """The matrix with entries t[|i − j|], in O(n) memory (Section 6).

    Takes the first column, or the dense matrix, whose structure is then checked in O(n²).
    The object keeps its set-up, so later products and solves are cheaper than the first.
    """

    def __init__(self, t: ArrayLike) -> None:
        array = real_array(t, "T")
        if array.ndim == 2 and min(array.shape) > 1:
            array = _first_column(as_square(array, "T"))
        self._column = frozen(as_vector(array, "T").copy())
        self._exponent = _exponent(largest(self._column))
        self._sign = -1.0 if self._column[0] < 0 else 1.0  # makes a negative definite T positive

    @property
    def n(self) -> int:
        """The order of the matrix."""
        return len(self._column)

    @property
    def column(self) -> Floats:
        """The first column, read-only."""
        return self._column

    @cached_property
    def _solver(self) -> Solver:
        return Solver(_scaled(self._column, -self._exponent, self._sign))

    def matvec(self, x: ArrayLike) -> Floats:
        """T x, for a vector or a block of columns. Costs O(n log n) a column."""
        with np.errstate(all="ignore"):
            product = self._solver.strategy.product(as_columns(x, "x", self.n).T)
        return in_range(_scaled(product, self._exponent, self._sign).T)

    __matmul__ = matvec

    def to_dense(self) -> Floats:
        """T as an array. Costs O(n²)."""
        limits.DENSE_ORDER.check(self.n)
        return _toeplitz_view(self._column).copy()

    def nearest_gamma(self) -> GammaMatrix:
        """The γ-matrix nearest to T in the Frobenius norm (Theorem 6.1, corrected).

        Costs O(n log n). Its eigenvalues are diag(QᵀTQ), so it is positive definite if T is.
        """
        with np.errstate(all="ignore"):  # the constructor reports overflow
            return GammaMatrix(_eigenvalues=nearest_gamma_spectrum(self._column))

    def solve(
        self,
        b: ArrayLike,
        *,
        rtol: float = 1e-10,
        preconditioner: Choice = "auto",
        maxiter: int | None = None,
        callback: Callback | None = None,
    ) -> Solution:
        """Solve T x = b, for a vector or a block of columns. See `solve_toeplitz`."""
        options = checked_options(rtol, preconditioner, maxiter, callback)
        b = as_columns(b, "b", self.n)
        rows = b.reshape(self.n, -1).T
        exponents = _row_exponents(rows)

        def unscaled(solution: Solution) -> Solution:
            x = _scaled(solution.x, exponents - self._exponent, self._sign)
            return replace(solution, x=x.T.reshape(b.shape))

        try:
            scaled = self._solver.solve(_scaled(rows, -exponents), options)
        except SolveError as error:
            error.best = error.best and unscaled(error.best)
            raise
        _require_representable(scaled.x, exponents - self._exponent)
        for warning in scaled.warnings:
            warnings.warn(warning, SolveWarning, stacklevel=2)
        return unscaled(scaled)


def solve_toeplitz(
    t: ArrayLike,
    b: ArrayLike,
    *,
    rtol: float = 1e-10,
    preconditioner: Choice = "auto",
    maxiter: int | None = None,
    callback: Callback | None = None,
) -> Solution:
    """Solve T x = b for a real symmetric Toeplitz T, given by its first column or dense.

    A column is done when ‖b − Tx‖ ≤ rtol ‖b‖, with the residual recomputed from x. If rounding
    puts that out of reach, x comes back with `converged=False` and a SolveWarning. Any other
    shortfall raises SolveError, or its subclass SingularError, with the best attempt in `.best`.

    `preconditioner` is gamma (Theorem 6.1), tchan, strang, tau, jackson, none, or auto, which also
    picks the method. `maxiter` caps the iterations for each column, by default at 10,000.
    `callback(iteration, residual)` is called after each step.

    Costs O(n log n) an iteration and O(n) memory. The fallbacks of auto cost O(n²) or O(n³).
    """
    return SymmetricToeplitz(t).solve(
        b, rtol=rtol, preconditioner=preconditioner, maxiter=maxiter, callback=callback
    )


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


def _toeplitz_view(t: Floats) -> Floats:
    return sliding_window_view(np.concatenate([t[:0:-1], t]), len(t))[::-1]


def _first_column(a: Array) -> Floats:
    """The first column of a dense matrix that is symmetric Toeplitz to its own precision."""
    require_finite(a, "T")
    column = a[:, 0].astype(np.float64)
    # Any more slack, and the residual of a solve would be that of another matrix.
    rounding = 2 * float(np.finfo(a.dtype).eps) if a.dtype.kind == "f" else 0
    slack = min(max(rounding, as_tolerance(None, column.dtype)), as_tolerance(None, a.dtype))
    expected, allowed = _toeplitz_view(column), slack * largest(column)
    for rows in strips(len(a)):
        wrong = np.argwhere(np.abs(a[rows] - expected[rows]) > allowed)
        if wrong.size:
            i, j = rows.start + wrong[0, 0], wrong[0, 1]
            mirror_differs = abs(float(a[i, j]) - float(a[j, i])) > allowed
            kind, k, m = ("symmetric", j, i) if mirror_differs else ("Toeplitz", abs(i - j), 0)
            raise InputError(
                f"T is not {kind}: T[{i},{j}] = {a[i, j]} but T[{k},{m}] = {a[k, m]}, counting "
                "from 0. Give a symmetric Toeplitz matrix, or just its first column."
            )
    return column
