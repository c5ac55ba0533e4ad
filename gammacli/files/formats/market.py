"""Matrix Market files.

Parsed here, because SciPy's `mmread` silently reads 1.5D+02 as 1.5, and doubles a symmetric
matrix that lists both of its triangles.
"""

import re

import numpy as np

from gammacli.arrays import Array
from gammacli.errors import InputError
from gammacli.files.options import Options, Shape
from gammacli.files.precision import sample
from gammacli.files.stored import Stored, check_shape, damaged, loaded, scatter
from gammacli.files.table.delimited import plain_block

BANNER = re.compile(r"(?:[ \t]*(?:[%#].*)?\n){0,50}?[ \t]*(?:%% ?|%)MatrixMarket\b(.*)", re.I)

_REAL = ("real", "double", "integer", "unsigned-integer")
_NUMBERS_IN = dict.fromkeys(_REAL, 1) | {"complex": 2, "pattern": 0}
_MIRROR_SIGN = {"general": 0, "symmetric": 1, "hermitian": 1, "skew-symmetric": -1}


def read_market(banner: re.Match[str], options: Options) -> list[Stored]:
    """The one matrix or vector."""
    text, (sparse, field, symmetry) = banner.string, _banner(banner[1])
    sign = _MIRROR_SIGN[symmetry]
    lines = ["" if line.lstrip().startswith(("%", "#")) else line for line in text.split("\n")]
    start = next((i for i, line in enumerate(lines) if line.strip()), len(lines) - 1)
    sizes = lines[start].split()
    if not (all(map(str.isdecimal, sizes)) and 1 <= len(sizes) - sparse <= 2):
        raise damaged(f"line {start + 1} should give the size")
    declared = tuple(map(int, sizes[: len(sizes) - sparse]))
    shape = (*declared, 1)[:2]
    check_shape(shape)
    if sign and shape[0] != shape[1]:
        raise damaged("a symmetric matrix is declared, but it is not square")

    indices = len(declared) if sparse else 0
    count = int(sizes[-1]) if sparse else shape[0] * (shape[1] + sign) // (2 if sign else 1)
    width = indices + _NUMBERS_IN[field]
    body = lines[start + 1 :]
    has_entries = any(map(str.strip, body))
    table = plain_block(body, start + 2, options) if has_entries else np.empty((0, width))
    if table.shape != (count, width):
        raise damaged(
            f"{count} entries of {width} numbers declared, {len(table)} of {table.shape[1]} present"
        )
    values = np.ones(count) if field == "pattern" else table[:, indices]
    if field == "complex" and table[:, -1].any():
        values = values + 1j * table[:, -1]
    if sparse:
        places = table[:, :indices].astype(float) - 1
        second = places[:, 1] if indices == 2 else np.zeros(count)
        matrix = _from_entries(shape, places[:, 0], second, values, symmetry)
    elif sign:
        columns, rows = np.triu_indices(shape[0], int(sign < 0))
        matrix = _from_entries(shape, rows, columns, values, symmetry)
    else:
        matrix = values.reshape(shape, order="F")
    return [loaded(matrix, printed=sample(line.split()[indices:] for line in body))]


def _banner(banner: str) -> tuple[bool, str, str]:
    """Whether entries come with indices, their field, and the symmetry."""
    words = " ".join(banner.lower().split())
    known = re.fullmatch(r"(?:matrix|vector) (coordinate|array(?! pattern)) (\S+) (\S+)", words)
    if not (known and known[2] in _NUMBERS_IN and known[3] in _MIRROR_SIGN):
        raise InputError(
            f"The Matrix Market banner '{words[:60]}' is not a known one. "
            "It should read like: %%MatrixMarket matrix coordinate real general"
        )
    return known[1] == "coordinate", known[2], known[3]


def _from_entries(shape: Shape, rows: Array, columns: Array, values: Array, symmetry: str) -> Array:
    matrix = scatter(shape, rows, columns, values)
    if sign := _MIRROR_SIGN[symmetry]:
        mirrored = sign * (values.conj() if symmetry == "hermitian" else values)
        rows, columns = rows.astype(np.intp), columns.astype(np.intp)
        listed = np.isin(columns * shape[0] + rows, rows * shape[0] + columns)
        for k in np.flatnonzero(listed & (matrix[columns, rows] != mirrored)):
            i, j = rows[k] + 1, columns[k] + 1
            raise InputError(
                f"Entries ({i}, {j}) and ({j}, {i}) go against the symmetry that the banner "
                "declares. Correct them, or declare the matrix general."
            )
        matrix[columns, rows] = mirrored
    return matrix
