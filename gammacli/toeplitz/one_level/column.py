"""The first column of T, from any of the forms that a caller may give."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from gammacli.algebra.projection import strips
from gammacli.arrays import (
    EPS,
    Array,
    Floats,
    as_numbers,
    as_square,
    as_tolerance,
    as_vector,
    largest,
    ratio,
    real_array,
    require_finite,
)
from gammacli.errors import InputError
from gammacli.toeplitz.methods.dense import toeplitz_view


class Column(NamedTuple):
    """A first column, and how far what was given lies from its Toeplitz matrix."""

    t: Floats
    departure: float = 0.0  # the largest difference in an entry, over the largest entry
    notes: tuple[str, ...] = ()


def first_column(given: ArrayLike, tol: float | None) -> Column:
    """From a vector, SciPy's pair (c, r), or a dense matrix, whose check costs O(n²)."""
    if tol is not None:
        tol = as_tolerance(tol, np.dtype(np.float64))
    array = as_numbers(given, "T")
    if array.ndim != 2 or min(array.shape) == 1:
        return Column(as_vector(array, "T").copy())
    array = real_array(array, "T")
    # Two rows of two are a dense matrix, unless they begin alike, as c and r do.
    pair = len(array) == 2 and (array.shape[1] > 2 or array[0, 0] == array[1, 0])
    if isinstance(given, tuple) and pair:
        return _from_pair(array, tol)
    return _from_dense(as_square(array, "T"), tol)


def _tolerances(dtype: np.dtype[np.generic], tol: float | None) -> tuple[float, float]:
    """How far from Toeplitz a matrix may be, and how far from symmetric.

    A kernel on a grid loses digits where it subtracts the points, so half of them must do. But it
    loses the same ones on both sides of the diagonal.
    """
    if tol is not None:
        return tol, tol
    if dtype.kind != "f":
        return 0, 0
    eps = max(float(np.finfo(dtype.name).eps), EPS)
    return math.sqrt(eps), max(16 * eps, math.sqrt(EPS))


def _from_pair(pair: Array, tol: float | None) -> Column:
    c = as_vector(pair[0], "c")
    if pair[0].tobytes() == pair[1].tobytes():
        return Column(c)
    r = as_vector(pair[1], "r").copy()
    r[0] = c[0]  # SciPy ignores it
    gaps = np.abs(c - r)
    if gaps.max() > _tolerances(pair.dtype, tol)[1] * largest(c):
        k = int(gaps.argmax())
        raise InputError(
            f"T is not symmetric: c[{k}] = {c[k]} but r[{k}] = {r[k]}. Give c equal to r."
        )
    return _noted(c + (r - c) / 2, gaps.max() / 2)


def _from_dense(a: Array, tol: float | None) -> Column:
    require_finite(a, "T")
    column = a[:, 0].astype(np.float64)
    toeplitz, symmetric = (each * largest(column) for each in _tolerances(a.dtype, tol))
    gap, i, j = _furthest(a, toeplitz_view(column))
    if not gap:
        return Column(column)
    if gap > symmetric / 2:
        skew, k, m = _furthest(a, a.T)
        if skew > symmetric:
            raise _structure_error("symmetric", a, (k, m), (m, k), ratio(skew, largest(column)))
    if gap > toeplitz:
        raise _structure_error("Toeplitz", a, (i, j), (abs(i - j), 0), ratio(gap, largest(column)))
    nearest = _diagonal_means(a, column)
    return _noted(nearest, _furthest(a, toeplitz_view(nearest))[0])


def _furthest(a: Array, other: Array) -> tuple[float, int, int]:
    """The largest difference between two matrices, and its first row and column."""
    worst = 0.0, 0, 0
    for rows in strips(len(a)):
        with np.errstate(over="ignore"):
            gaps = np.abs(np.subtract(a[rows], other[rows], dtype=np.float64))
        i, j = divmod(int(gaps.argmax()), len(a))
        if gaps[i, j] > worst[0]:
            worst = float(gaps[i, j]), rows.start + i, j
    return worst


def _diagonal_means(a: Array, column: Floats) -> Floats:
    """The first column of the nearest symmetric Toeplitz matrix, as a correction of `column`."""
    n, expected = len(a), toeplitz_view(column)
    sums = np.zeros(2 * n - 1)  # along each diagonal, from the lowest
    for i in range(n):
        sums[n - 1 - i : 2 * n - 1 - i] += a[i] - expected[i]
    return column + (sums[n - 1 :] + sums[n - 1 :: -1]) / (2 * np.arange(n, 0, -1))


def _noted(t: Floats, gap: float) -> Column:
    departure = ratio(float(gap), largest(t))
    if departure <= as_tolerance(None, t.dtype):  # plain rounding in float64
        return Column(t, departure)
    note = (
        f"T differs from a symmetric Toeplitz matrix by up to {departure:.1e} of its largest "
        "entry. The result is that of the nearest one, which has the mean of each diagonal."
    )
    return Column(t, departure, (note,))


def _structure_error(
    kind: str, a: Array, here: tuple[int, int], there: tuple[int, int], gap: float
) -> InputError:
    first, second = (f"T[{i},{j}] = {a[i, j]}" for i, j in (here, there))
    hint = f" If {gap:.1e} of the largest entry is only rounding, raise tol (--tol) above that."
    return InputError(
        f"T is not {kind}: {first} but {second}, counting from 0. Give a symmetric Toeplitz "
        f"matrix, or just its first column.{hint if 0 < gap < 0.1 else ''}"
    )
