"""The table of lags, as a caller gives it or from a point-spread function."""

import numpy as np
from numpy.typing import ArrayLike

from gammacli import limits
from gammacli.arrays import (
    Array,
    Floats,
    as_count,
    as_tolerance,
    describe,
    largest,
    ratio,
    real_array,
    require_finite,
)
from gammacli.errors import InputError

Grid = tuple[int, int]


def as_grid(grid: tuple[int, ...]) -> Grid:
    """A number of rows and of columns, within the limit."""
    if np.shape(grid) != (2,):
        raise InputError(f"The grid is {grid}. Give its rows and columns, as in (480, 640).")
    height, width = (as_count(side, "A side of the grid") for side in grid)
    limits.GRID_POINTS.check(height * width)
    return height, width


def as_lags(given: ArrayLike) -> Floats:
    """A checked copy in float64."""
    return _table(given, "The table of lags").astype(np.float64, order="C")


def lags_of_psf(psf: ArrayLike, grid: Grid, tol: float | None = None) -> Floats:
    """The lower right quarter of a centred, symmetric PSF, cut or padded with zeros to the grid."""
    given = _table(psf, "The PSF")
    if not all(side % 2 for side in given.shape):
        raise InputError(
            f"The PSF is {describe(given.shape)}, so no entry lies at its centre. "
            "Give an odd number of rows and of columns."
        )
    whole, tolerance = given.astype(np.float64), as_tolerance(tol, given.dtype)
    for axis in 0, 1:
        with np.errstate(over="ignore"):
            gaps = np.abs(whole - np.flip(whole, axis))
        if (gap := ratio(gaps.max(), largest(whole))) > tolerance:
            raise _not_symmetric(given, int(gaps.argmax()), axis, gap)
    for axis in 0, 1:
        whole += (np.flip(whole, axis) - whole) / 2
    height, width = grid = as_grid(grid)
    quarter = whole[len(whole) // 2 :, whole.shape[1] // 2 :][:height, :width]
    t = np.zeros(grid)
    t[: len(quarter), : quarter.shape[1]] = quarter
    return t


def _table(given: ArrayLike, name: str) -> Array:
    table = real_array(given, name)
    if table.ndim != 2:
        raise InputError(f"{name} is {describe(table.shape)}. Give an array of rows and columns.")
    limits.GRID_POINTS.check(table.size)
    require_finite(table, name)
    return table


def _not_symmetric(psf: Array, place: int, axis: int, gap: float) -> InputError:
    here = divmod(place, psf.shape[1])
    there = [psf.shape[k] - 1 - here[k] if k == axis else here[k] for k in (0, 1)]
    first, second = (f"psf[{i},{j}] = {psf[i, j]}" for i, j in (here, there))
    hint = f" If {gap:.1e} of the largest entry is only rounding, raise tol (--tol) above that."
    return InputError(
        f"The PSF is not symmetric about its middle {('row', 'column')[axis]}: {first} but "
        f"{second}, counting from 0. Give one that is centred, and equal to both its mirror "
        f"images.{hint if gap < 0.1 else ''}"
    )
