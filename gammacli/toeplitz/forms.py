"""The first column and row of T, from any of the forms that a caller may give."""

import math
from contextlib import suppress
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from gammacli.algebra.projection import strips
from gammacli.arrays import (
    EPS,
    Array,
    as_finite,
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
from gammacli.toeplitz.methods.dense import general_view

Shape = tuple[int, ...]


class Diagonals(NamedTuple):
    """A first column and row, and how far what was given lies from their Toeplitz matrix."""

    c: Array
    r: Array
    departure: float = 0.0  # the largest difference in an entry, over the largest entry
    notes: tuple[str, ...] = ()


class NotSymmetric(InputError):
    """T is Toeplitz for all that is known, but not symmetric."""


def real_symmetric(given: ArrayLike, tol: float | None) -> Diagonals:
    """From a vector, SciPy's pair (c, r), or a dense matrix, whose check costs O(n²)."""
    array = as_numbers(given, "T")
    as_tolerance(tol, np.dtype(float))  # a bad one is refused even where it has no use
    if array.ndim != 2 or min(array.shape) == 1:
        return Diagonals(t := as_vector(array, "T").copy(), t)
    array = real_array(array, "T")
    # Two rows of two are a dense matrix, unless they begin alike, as c and r do.
    pair = len(array) == 2 and (array.shape[1] > 2 or array[0, 0] == array[1, 0])
    if isinstance(given, tuple) and pair:
        return _from_pair(array, tol)
    return from_dense(as_square(array, "T"), tol, symmetric=True)


def any_toeplitz(given: Any, b: Shape, tol: float | None, *, prefer_symmetric: bool) -> Diagonals:
    """SciPy's forms, with their batches; but a single symmetric T is read as `real_symmetric` does.

    A pair is taken as it stands, unless there is a `tol` or a reason to prefer a symmetric T. The
    entries of vectors are not validated yet.
    """
    n = b[-2:][0] if b else 1
    if tol is not None:
        as_tolerance(tol, np.dtype(float))
    if isinstance(given, tuple) and len(given) == 2:
        c, r = as_numbers(given[0], "c"), as_numbers(given[1], "r")
        if len(b) < 3 and c.ndim < 2 and c.shape == r.shape:
            # Two numbers are a column, and two rows of two may be the dense matrix.
            is_short = c.size == 1 != n or not c.ndim or (c.size == 2 and c[0] != r[0])
            may_be_real = c.dtype.kind == "c" and c.size and not c.imag.any() and (c == r)[1:].all()
            if is_short or may_be_real or prefer_symmetric or tol is not None:
                with suppress(InputError):
                    return real_symmetric(given, tol)
        if not c.ndim == r.ndim == 0:
            c, r = (x[:, 0] if x.shape == (n, 1) and n > 1 else np.atleast_1d(x) for x in (c, r))
            return Diagonals(c, r)
    t = np.atleast_1d(as_numbers(given, "T"))
    if len(b) < 3 and t.ndim > 1:
        if t.size == max(t.shape) and (t.size == n or t.shape[-1] != n):
            t = t.reshape(-1)
        elif t.ndim == 2 and len(t) == t.shape[1] > 0:
            return _any_dense(t, tol)
    if t.dtype.kind != "c":
        return Diagonals(t, t)
    return Diagonals(t, t.conj()) if t.ndim > 1 or t.imag.any() else Diagonals(t := t.real, t)


def require_square(c: Array, r: Array) -> None:
    """Refuse a column and a row of different lengths."""
    if c.shape[-1] != r.shape[-1]:
        raise InputError(
            f"The first column has {c.shape[-1]} entries and the first row has {r.shape[-1]}, so "
            "T is not square. Give both the same length, starting with the diagonal."
        )


def _any_dense(a: Array, tol: float | None) -> Diagonals:
    try:
        if a.dtype.kind != "c" or not a.imag.any():
            a = real_array(a, "T")
            with suppress(NotSymmetric):
                return from_dense(a, tol, symmetric=True)
        return from_dense(a, tol, symmetric=False)
    except InputError as error:
        hint = "If the rows of this square array are a batch, give the pair (c, c.conj())."
        raise InputError(f"{error} {hint}") from None


def _tolerances(dtype: np.dtype[np.generic], tol: float | None) -> tuple[float, float]:
    """How far from Toeplitz a matrix may be, and how far from symmetric.

    A kernel on a grid loses digits where it subtracts the points, so half of them must do. But it
    loses the same ones on both sides of the diagonal.
    """
    if tol is not None:
        return (as_tolerance(tol, dtype),) * 2
    if dtype.kind not in "fc":
        return 0, 0
    eps = max(float(np.finfo(dtype.name).eps), EPS)
    return math.sqrt(eps), max(16 * eps, math.sqrt(EPS))


def _from_pair(pair: Array, tol: float | None) -> Diagonals:
    c = as_vector(pair[0], "c")
    if pair[0].tobytes() == pair[1].tobytes():
        return Diagonals(c, c)
    r = as_vector(pair[1], "r").copy()
    r[0] = c[0]  # SciPy ignores it
    gaps = np.abs(c - r)
    if gaps.max() > _tolerances(pair.dtype, tol)[1] * largest(c):
        k = int(gaps.argmax())
        raise NotSymmetric(
            f"T is not symmetric: c[{k}] = {c[k]} but r[{k}] = {r[k]}. Give c equal to r, or use "
            "the class Toeplitz."
        )
    return _noted(t := c + (r - c) / 2, t, gaps.max() / 2)


def from_dense(a: Array, tol: float | None, *, symmetric: bool) -> Diagonals:
    """The nearest Toeplitz matrix to a square one, or the nearest symmetric one. Costs O(n²)."""
    for part in (a.real, a.imag) if a.dtype.kind == "c" else (a,):
        require_finite(part, "T")
    c = as_finite(a[:, 0], "T").copy()
    r = c if symmetric else as_finite(a[0], "T").copy()
    size = max(largest(c), largest(r))
    toeplitz, symmetry = (each * size for each in _tolerances(a.dtype, tol))
    gap, i, j = _furthest(a, general_view(c, r))
    if not gap:
        return Diagonals(c, r)
    if symmetric and gap > symmetry / 2:
        skew, k, m = _furthest(a, a.T)
        if skew > symmetry:
            raise NotSymmetric(
                f"T is not symmetric: {_clash(a, (k, m), (m, k))}. This is about symmetric "
                "matrices only; gamma solve and solve_toeplitz take any Toeplitz matrix."
                + _rounding_hint(ratio(skew, size))
            )
    if gap > toeplitz:
        start = (abs(i - j), 0) if symmetric or i > j else (0, j - i)
        raise InputError(
            f"T is not Toeplitz: {_clash(a, (i, j), start)}. Give a matrix that is constant along "
            f"each diagonal, or just its first column.{_rounding_hint(ratio(gap, size))}"
        )
    below, above = _mean_differences(a, general_view(c, r))
    c, r = (t := c + (below + above) / 2, t) if symmetric else (c + below, r + above)
    return _noted(c, r, _furthest(a, general_view(c, r))[0])


def _furthest(a: Array, other: Array) -> tuple[float, int, int]:
    """The largest difference between two matrices, and its first row and column."""
    worst, dtype = (0.0, 0, 0), complex if a.dtype.kind == "c" else float
    for rows in strips(len(a)):
        with np.errstate(over="ignore"):
            gaps = np.abs(np.subtract(a[rows], other[rows], dtype=dtype))
        i, j = divmod(int(gaps.argmax()), len(a))
        if gaps[i, j] > worst[0]:
            worst = float(gaps[i, j]), rows.start + i, j
    return worst


def _mean_differences(a: Array, expected: Array) -> tuple[Array, Array]:
    """Along the diagonals from the main one down, and along those from it up."""
    n = len(a)
    sums = np.zeros(2 * n - 1, expected.dtype)  # from the lowest
    for i in range(n):
        sums[n - 1 - i : 2 * n - 1 - i] += a[i] - expected[i]
    return sums[n - 1 :: -1] / np.arange(n, 0, -1), sums[n - 1 :] / np.arange(n, 0, -1)


def _noted(c: Array, r: Array, gap: float) -> Diagonals:
    departure = ratio(float(gap), max(largest(c), largest(r)))
    if departure <= as_tolerance(None, c.real.dtype):  # plain rounding in float64
        return Diagonals(c, r, departure)
    note = (
        f"T differs from a {'symmetric ' * (r is c)}Toeplitz matrix by up to {departure:.1e} of "
        "its largest entry. The result is that of the nearest one, which has the mean of each "
        "diagonal."
    )
    return Diagonals(c, r, departure, (note,))


def _clash(a: Array, here: tuple[int, int], there: tuple[int, int]) -> str:
    return " but ".join(f"T[{i},{j}] = {a[i, j]}" for i, j in (here, there)) + ", counting from 0"


def _rounding_hint(gap: float) -> str:
    hint = f" If {gap:.1e} of the largest entry is only rounding, raise tol (--tol) above that."
    return hint if 0 < gap < 0.1 else ""
