"""Toeplitz: the public interface to any Toeplitz matrix."""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from gammacli import limits
from gammacli.algebra.operator import Operator
from gammacli.arrays import Array, as_finite, as_numbers, describe, frozen
from gammacli.errors import InputError
from gammacli.toeplitz.batch import solve_batch
from gammacli.toeplitz.forms import first_row, require_square
from gammacli.toeplitz.general.system import system_of
from gammacli.toeplitz.methods.dense import general_view
from gammacli.toeplitz.methods.method import Callback
from gammacli.toeplitz.options import Choice, checked_options
from gammacli.toeplitz.scaling import scaled
from gammacli.toeplitz.solution import Solution, typed_as
from gammacli.toeplitz.solve import solve
from gammacli.toeplitz.system import System


class Toeplitz(Operator):
    """The real or complex matrix with the first column c and the first row r, in O(n) memory.

    As in SciPy, r[0] is ignored, and r is by default the conjugate of c. The two may differ in
    length, but only a square matrix can solve. The object keeps its set-up, so later solves are
    cheaper than the first.
    """

    def __init__(self, c: ArrayLike, r: ArrayLike | None = None) -> None:
        column = as_finite(_flat(c, "c"), "c")
        row = first_row(column, column.conj() if r is None else _flat(r, "r"))
        self.dtype = np.result_type(column, row)
        self._column, self._row = frozen(column.astype(self.dtype)), frozen(row.astype(self.dtype))

    @property
    def column(self) -> Array:
        """The first column, read-only."""
        return self._column

    @property
    def row(self) -> Array:
        """The first row, read-only."""
        return self._row

    @property
    def shape(self) -> tuple[int, int]:
        """The lengths of the column and the row."""
        return len(self._column), len(self._row)

    @property
    def n(self) -> int:
        """The order of the matrix, or its number of rows."""
        return len(self._column)

    def transpose(self) -> Toeplitz:
        """The transpose. Costs O(n)."""
        return self._transpose

    def conjugate(self) -> Toeplitz:
        """The complex conjugate. Costs O(n)."""
        return self._conjugate if self.dtype.kind == "c" else self

    def trace(self) -> complex:
        """The sum of the diagonal. Costs O(1)."""
        return min(self.shape) * self._column[:1].sum().item()

    def to_dense(self) -> Array:
        """T as an array. Costs O(n²)."""
        limits.DENSE_ORDER.check(math.isqrt(math.prod(self.shape)))
        if 0 in self.shape:
            return np.zeros(self.shape, self.dtype)
        return general_view(self._column, self._row).copy()

    @np.errstate(all="ignore")
    def matvec(self, x: ArrayLike) -> Array:
        """T x, for a vector or a block of columns. Costs O(n log n) a column."""
        x, (height, width) = np.atleast_1d(as_finite(x, "x")), self.shape
        if x.ndim > 2 or len(x) != width:
            raise InputError(
                f"The matrix is {describe(self.shape)}, but x is {describe(x.shape)}. "
                f"Give a vector of length {width}, or a block with {width} rows."
            )
        y = np.zeros((height, *x.shape[1:]), np.result_type(self.dtype, x))
        if x.size and y.size:
            product, scale = self._system.product, self._system.scale
            rows = _padded(x.T, product.n)
            splits = x.dtype.kind == "c" != product.t.dtype.kind
            rows = product(rows.real) + 1j * product(rows.imag) if splits else product(rows)
            y[:] = scaled(rows, scale.exponent, scale.sign).T[:height]
        if not np.isfinite(y).all():
            raise InputError("The product overflows float64 on the way. Scale the input down.")
        return y

    def solve(
        self,
        b: ArrayLike,
        *,
        rtol: float = 1e-10,
        preconditioner: Choice = "auto",
        maxiter: int | None = None,
        callback: Callback | None = None,
        tikhonov: float | None = None,
    ) -> Solution:
        """Solve T x = b. See `solve_toeplitz` for the options and the cost."""
        options = checked_options(rtol, preconditioner, maxiter, callback, tikhonov)
        require_square(self._column, self._row)
        b = as_numbers(b, "b")
        if b.ndim > 2 or not (b.size and self.n):
            return solve_batch(self._column, self._row, b, options)
        return typed_as(solve(self._system, b, options), self._column)

    @cached_property
    def _system(self) -> System:
        """That of the least square matrix which has this one in its corner."""
        order = max(self.shape)
        return system_of(_padded(self._column, order), _padded(self._row, order))

    @cached_property
    def _transpose(self) -> Toeplitz:
        return Toeplitz(self._row, self._column)

    @cached_property
    def _conjugate(self) -> Toeplitz:
        return Toeplitz(self._column.conj(), self._row.conj())

    def _scaled(self, operation: Callable[..., Array], number: Any, name: str) -> Any:
        if np.ndim(number) == 0 and np.iscomplexobj(number):
            return self._entrywise(operation, as_finite(number, name))
        return super()._scaled(operation, number, name)

    @np.errstate(all="ignore")
    def _entrywise(self, operation: Callable[..., Array], other: Any) -> Toeplitz:
        c = operation(self._column, getattr(other, "column", other))
        r = operation(self._row, getattr(other, "row", other))
        if not (np.isfinite(c).all() and np.isfinite(r).all()):
            raise InputError("The entries overflow float64. Rescale the matrix.")
        return Toeplitz(c, r)

    def __repr__(self) -> str:
        return f"<Toeplitz, {describe(self.shape)}, {self.dtype}>"


def _flat(values: ArrayLike, name: str) -> Array:
    array = as_numbers(values, name)
    if array.size != max(array.shape, default=1):
        raise InputError(
            f"{name} is {describe(array.shape)}. Give one row or one column. "
            "A dense matrix or a batch goes to solve_toeplitz."
        )
    return array.reshape(-1)


def _padded(x: Array, length: int) -> Array:
    spare = length - x.shape[-1]
    return np.concatenate([x, np.zeros((*x.shape[:-1], spare))], axis=-1) if spare else x
