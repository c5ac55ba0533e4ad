"""The first column and row of a T that a file holds, as a vector or as the dense matrix."""

from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from gammacli.algebra.rounding import Intervals
from gammacli.arrays import Array, as_finite, as_tolerance
from gammacli.cli.input.reader import Reader
from gammacli.cli.output.report import note_on
from gammacli.files.options import Expected, blamed_on, is_vector
from gammacli.toeplitz.forms import (
    Diagonals,
    any_dense,
    from_dense,
    real_symmetric,
    require_square,
)

if TYPE_CHECKING:
    from gammacli.files.reading import Numbers

_VECTOR = Expected(
    "one row or one column, as --row takes T as two vectors", is_vector, may_be_complex=True
)
_CONJUGATE_ROW = "Took the first row to be the conjugate of this column. --row gives another."


def symmetric_column(spec: str, numbers: "Numbers", tol: float | None) -> Array:
    """That of a real symmetric T. Any other is refused."""
    with blamed_on(spec):
        a = numbers.array()
        found = (
            real_symmetric(a, tol) if is_vector(a.shape) else _dense(numbers, tol, symmetric=True)
        )
    note_on(spec, *found.notes)
    return found.c


def any_diagonals(spec: str, numbers: "Numbers", tol: float | None, *, as_given: bool) -> Diagonals:
    """Those of any T."""
    with blamed_on(spec):
        if not is_vector((a := numbers.array()).shape):
            found = any_dense(a, partial(_dense, numbers, tol), as_given=as_given and tol is None)
        elif a.dtype.kind == "c":
            found = Diagonals(c := as_finite(a.reshape(-1), "T"), c.conj(), 0, (_CONJUGATE_ROW,))
        else:
            found = real_symmetric(a, tol)
    note_on(spec, *found.notes)
    return found


def column_and_row(reader: Reader, column: str, row: str) -> Diagonals:
    """From a file for each."""
    c, r = _vector(reader, column), _vector(reader, row)
    with blamed_on(row):
        require_square(c, r)
    if c[0] != r[0]:
        note_on(row, f"Ignored its first entry, {r[0]}. The column gives the diagonal, {c[0]}.")
    return Diagonals(c, r)


def _vector(reader: Reader, spec: str) -> Array:
    values = reader.read(spec, _VECTOR).array()
    with blamed_on(spec):
        return as_finite(values.reshape(-1), "The array")


def _dense(numbers: "Numbers", tol: float | None, *, symmetric: bool) -> Diagonals:
    """It may be off by what its type allows, or entry by entry by its printed rounding."""
    a = numbers.array()
    if tol is None and a.dtype.kind != "c":
        tolerance, _, rounding = numbers.tolerance()
        if rounding and not Intervals(a, rounding).toeplitz(symmetric=symmetric):
            tol = 0.5  # the stricter test is done
        # Text reads as float64, but may hold whole numbers, or float32 printed in full.
        elif tolerance == as_tolerance(None, np.dtype(int)):
            tol = 0
        elif not rounding and tolerance == as_tolerance(None, np.dtype("f4")):
            a = a.astype(np.float32, copy=False)
    return from_dense(a, tol, symmetric=symmetric)
