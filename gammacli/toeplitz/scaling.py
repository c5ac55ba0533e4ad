"""Exact scaling of T and b by powers of two, so that no method has to fear overflow."""

import math
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from gammacli.arrays import Array, Floats, as_numbers, as_parts, describe, largest
from gammacli.errors import InputError, SolveError

_MODERATE_EXPONENT = 64


class Scale:
    """T = sign · 2^exponent · U exactly, where U has moderate entries and a diagonal ≥ 0.

    The sign makes a negative definite T positive.
    """

    def __init__(self, entries: Floats) -> None:
        self.exponent, self.dtype = _exponent(largest(entries)), entries.dtype
        self.sign = -1.0 if entries.item(0).real < 0 else 1.0


class RightHandSides:
    """A validated b, as `rows` of T's type and of moderate size, and the way back to an x.

    Each column gives one row, or two if it is complex and T is not. On two levels, b may also have
    the shape of the grid, with channels along a third axis.
    """

    def __init__(self, b: ArrayLike, grid: tuple[int, ...], scale: Scale) -> None:
        b = as_numbers(b, "b")
        parts = as_parts(_flattened(b, grid) if len(grid) > 1 else b, "b", math.prod(grid))
        if scale.dtype.kind == "c":
            parts = [b.reshape(parts[0].shape).astype(complex)]
        self._shape, self._complex = b.shape or (1,), len(parts) > 1
        columns = np.column_stack(parts) if self._complex else parts[0]
        rows = columns.reshape(len(columns), -1).T
        exponents = _row_exponents(rows)
        self.rows = scaled(rows, -exponents)
        self._exponents, self._sign = exponents - scale.exponent, scale.sign

    def unscaled(self, rows: Floats) -> Array:
        """T⁻¹ b, from U⁻¹ times each row."""
        x: Array = scaled(rows, self._exponents, self._sign)
        if self._complex:
            x = x[: len(x) // 2] + 1j * x[len(x) // 2 :]
        return x.T.reshape(self._shape)

    def require_representable(self, rows: Floats) -> None:
        """Raise SolveError if `unscaled` would overflow or underflow."""
        if not isinstance(self._exponents, int) or self._exponents:
            peaks = np.abs(rows).max(axis=1, keepdims=True)
            final = (np.frexp(peaks)[1] + self._exponents)[peaks > 0]
            if ((final > 1024) | (final < -1020)).any():
                raise SolveError("The solution lies outside the range of float64. Rescale T or b.")


def scaled(x: Floats, exponent: int | Array, sign: float = 1.0) -> Floats:
    """sign · x · 2^exponent, exactly. This may be x itself."""
    if isinstance(exponent, int) and (exponent, sign) == (0, 1):
        return x
    if x.dtype.kind == "c":
        return scaled(np.ascontiguousarray(x).view(np.float64), exponent, sign).view(np.complex128)
    with np.errstate(over="ignore"):
        return sign * np.ldexp(x, exponent)


def _flattened(b: Array, grid: tuple[int, ...]) -> Array:
    n = math.prod(grid)
    if b.shape[:1] == (n,) and b.ndim < 3:
        return b
    if b.shape[:2] == grid and b.ndim < 4 and b.size:
        return b.reshape(n, -1)
    if b.size == n == 1:
        return b.reshape(1)
    raise InputError(
        f"The grid is {describe(grid)}, but b is {describe(b.shape)}. Give b that shape, "
        f"with any channels last; or give a vector or a block with {n} rows."
    )


def _exponent(peak: float) -> int:
    """The power of two to divide by. Data of moderate size is left as it is."""
    exponent = math.frexp(peak)[1]
    return exponent if abs(exponent) > _MODERATE_EXPONENT else 0


def _row_exponents(rows: Floats) -> Any:
    """One for each row, as a column; or a single one that serves them all."""
    if len(rows) == 1:
        return _exponent(largest(rows))
    if rows.dtype.kind == "c":
        rows = np.hstack([rows.real, rows.imag])
    exponents = list(map(_exponent, np.maximum(rows.max(axis=1), -rows.min(axis=1))))
    return np.array(exponents)[:, None] if any(exponents) else 0
