"""The input of --exact: rational numbers, as they were typed."""

import math

import numpy as np

from gammacli import limits
from gammacli.algebra.rational import as_rationals
from gammacli.arrays import Array
from gammacli.cli.input.reader import Reader
from gammacli.cli.input.toeplitz import ToeplitzInput, leading_blocks
from gammacli.cli.output.report import note_on
from gammacli.errors import InputError
from gammacli.files import options


def square(reader: Reader, spec: str) -> Array:
    """A square matrix."""
    values = reader.exact(spec, options.SQUARE)
    with options.blamed_on(spec):
        return as_rationals(values.reshape(math.isqrt(values.size), -1))


def column(reader: Reader, source: ToeplitzInput) -> Array:
    """The first column of T. A dense matrix must be symmetric Toeplitz to the last digit."""
    source.require_one()
    sizes = source.one_size(limits.EXACT_ORDER)
    if not source.file:
        t = source.column(reader)
        if (t != np.rint(t)).any():
            note_on(source.name, "T is computed in float64, and those floats are taken exactly.")
        return as_rationals(t)
    values = reader.exact(source.file, options.VECTOR_OR_SQUARE)
    with options.blamed_on(source.file):
        t = values.ravel() if options.is_vector(values.shape) else _first_column(values)
        return as_rationals(next(leading_blocks(t, sizes or [len(t)])))


def _first_column(a: Array) -> Array:
    lags = np.abs(np.subtract(*np.indices(a.shape)))
    for i, j in np.argwhere(a != a[lags, 0])[:1]:
        raise InputError(
            f"T is not exactly symmetric Toeplitz: T[{i},{j}] = {a[i, j]} but "
            f"T[{lags[i, j]},0] = {a[lags[i, j], 0]}. Give its first column, or use decompose."
        )
    return a[:, 0]
