"""The first column and row of T, from any of the forms that a caller may give."""

import math
from collections.abc import Callable
from contextlib import suppress
from functools import partial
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
    """T differs from its transpose."""


class NotToeplitz(InputError):
    """A square matrix varies along a diagonal."""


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


def any_toeplitz(given: Any, b: Shape, tol: float | None, *, as_given: bool) -> Diagonals:
    """SciPy's forms, with their batches; but a single symmetric T is read as `real_symmetric` does.

    With `as_given` and no `tol`, a T that is exactly Toeplitz is not made symmetric, however near
    it is. The entries of vectors are not validated yet.
    """
    if tol is not None:
        tol, as_given = as_tolerance(tol, np.dtype(float)), False
    n, one_block = b[-2:][0] if b else 1, len(b) < 3
    if isinstance(given, tuple) and len(given) == 2:
        c, r = as_numbers(given[0], "c"), as_numbers(given[1], "r")
        if c.ndim or r.ndim:  # two numbers are a column
            if (
                one_block
                and c.shape == r.shape == (c.size,)
                and not (as_given and _is_pair(c, r, n))
            ):
                with suppress(InputError):
                    return real_symmetric(given, tol)
            c, r = (x[:, 0] if x.shape == (n, 1) and n > 1 else np.atleast_1d(x) for x in (c, r))
            return Diagonals(c, r)
    t = np.atleast_1d(as_numbers(given, "T"))
    if t.ndim > 1 and one_block and t.size == max(t.shape) and (t.size == n or t.shape[-1] != n):
        t = t.reshape(-1)
    elif t.ndim == 2 and len(t) == t.shape[1] > 0:
        t = t if t.dtype.kind == "c" and t.imag.any() else real_array(t, "T")
        try:
            return any_dense(t, partial(from_dense, t, tol), as_given=as_given)
        except NotToeplitz as error:
            if one_block:
                hint = "If its rows are a batch, give the pair (c, c.conj())."
                raise InputError(f"{error} {hint}") from None
    if t.dtype.kind == "c" and (t.ndim > 1 or t.imag.any()):
        return Diagonals(t, t.conj())
    return Diagonals(t := t.real, t)


def _is_pair(c: Array, r: Array, n: int) -> bool:
    """Whether two vectors can only be c and r: not one column, two dense rows, or a real T."""
    if len(c) == 1 != n or (len(c) == 2 and c[0] != r[0]):
        return False
    return bool(c.dtype.kind != "c" or c.imag.any() or (c != r)[1:].any())


def any_dense(a: Array, nearest: Callable[..., Diagonals], *, as_given: bool) -> Diagonals:
    """A square matrix, as a symmetric T if it may be one. `nearest` is a form of `from_dense`."""
    if as_given:
        with suppress(NotToeplitz):
            return from_dense(a, 0, symmetric=False)
    if a.dtype.kind != "c":
        with suppress(NotSymmetric):
            return nearest(symmetric=True)
    return nearest(symmetric=False)


def first_row(c: Array, r: Array) -> Array:
    """r, validated, and with the first entry of c in place of its own."""
    r = r.copy()
    r[:1] = 0
    r = as_finite(r, "r")
    return np.append(c[0], r[1:]) if len(c) and len(r) else r


def require_square(c: Array, r: Array) -> None:
    """Refuse a column and a row of different lengths."""
    if c.shape[-1] != r.shape[-1]:
        raise InputError(
            f"The first column has {c.shape[-1]} entries and the first row has {r.shape[-1]}, so "
            "T is not square. Give both the same length, starting with the diagonal."
        )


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
        raise NotToeplitz(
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
