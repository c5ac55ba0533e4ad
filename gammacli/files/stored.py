"""What a reader returns, and the guards that the readers share."""

import importlib
import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any, NoReturn

import numpy as np

from gammacli import limits
from gammacli.arrays import Array
from gammacli.errors import InputError
from gammacli.files.options import Options, Remedy, Shape


@dataclass(frozen=True)
class Stored:
    """One array in a file. Nothing large is allocated until `load` is called."""

    name: str
    shape: Shape | None  # None where it holds no usable numbers; `load` then says why
    load: Callable[[], Array]
    printed: tuple[str, ...] = ()  # some entries as they were written, if the file is text
    notes: tuple[str, ...] = ()  # what was set aside or assumed
    hint: str = ""  # what to do in case the shape does not fit
    remedies: tuple[Remedy, ...] = ()  # and other ways to read it then
    fault: InputError | None = None  # what is wrong with numbers that may be the ones meant
    pick: Callable[[str], "Stored"] | None = None  # one column of a table, by name or number
    by_name_only: bool = False  # as a coordinate, which is never taken unasked
    storage: Any = None  # the `Storage` of an image

    def noting(self, *notes: str) -> "Stored":
        """With more notes, which hold for each of its columns too."""
        pick = self.pick
        return replace(
            self,
            notes=(*filter(None, notes), *self.notes),
            pick=pick and (lambda column: pick(column).noting(*notes)),
        )


def loaded(values: Array, **more: Any) -> Stored:
    """The only array of a file, already in memory."""
    return Stored("", values.shape, lambda: values, **more)


def unusable(name: str, message: str) -> Stored:
    """Something that is only an error if it is asked for."""
    return replace(faulty(name, InputError(message)), fault=None)


def faulty(name: str, fault: InputError) -> Stored:
    """Numbers that cannot be read, and must not be passed over in silence."""

    def refuse() -> NoReturn:
        raise fault

    return Stored(name, None, refuse, fault=fault)


def not_numeric(name: str) -> Stored:
    """A string, cell, structure or the like."""
    return unusable(name, f"{name} is not a numeric array. Save the matrix as a plain variable.")


def fields_last(found: list[Stored], options: Options) -> list[Stored]:
    """The fields of structures, such as run.t, give way to a plain variable that fits."""
    shapes = (each.shape or () for each in found if "." not in each.name)
    has_plain = any(math.prod(shape) > 1 and options.expected.fits(shape) for shape in shapes)
    return [replace(s, by_name_only=True) if has_plain and "." in s.name else s for s in found]


def damaged(cause: object) -> InputError:
    """The refusal of a file that breaks its own format."""
    return InputError(f"The file is truncated or corrupt ({cause}). Save or copy it again.")


def check_shape(shape: Shape, limit: limits.Limit = limits.ENTRIES) -> None:
    """Refuse a declared shape that is impossible, or too large to allocate."""
    if min(shape, default=0) < 0:
        raise damaged("a negative size")
    limit.check(math.prod(max(int(size), 1) for size in shape))


def scatter(shape: Shape, rows: Array, columns: Array, values: Array) -> Array:
    """The dense form of a sparse matrix, with indices from 0. Repeated positions are refused."""
    check_shape(shape)
    if not len(rows) == len(columns) == len(values):
        raise damaged("the indices and the values differ in number")
    inside = (rows >= 0) & (rows < shape[0]) & (columns >= 0) & (columns < shape[1])
    inside &= (rows % 1 == 0) & (columns % 1 == 0)
    if not inside.all():
        k = inside.argmin()
        where = f"({rows[k] + 1:.10g}, {columns[k] + 1:.10g})"
        raise damaged(f"a {shape[0]} × {shape[1]} matrix has no entry {where}")
    positions = rows.astype(np.int64) * shape[1] + columns.astype(np.int64)
    ordered = np.sort(positions)
    for position in ordered[1:][ordered[1:] == ordered[:-1]]:
        i, j = divmod(position, shape[1])
        raise InputError(
            f"Entry ({i + 1}, {j + 1}) is listed twice, which may mean a sum or a replacement. "
            "List it once."
        )
    dense = np.zeros(shape, values.dtype)
    dense.flat[positions] = values
    return dense


def scatter_columns(shape: Shape, starts: Array, rows: Array, values: Array) -> Array:
    """The dense form of a matrix in compressed columns, as MATLAB stores it."""
    counts: Array = np.diff(starts.astype(np.int64))
    if len(counts) != shape[1] or starts[0] or (counts < 0).any() or starts[-1] > len(rows):
        raise damaged("the columns of a sparse matrix do not add up")
    columns = np.repeat(np.arange(shape[1]), counts)
    return scatter(shape, rows[: len(columns)], columns, values[: len(columns)])


def optional(module: str, what: str, extra: str = "formats") -> Any:
    """A module of an extra, or a message that says how to get it."""
    try:
        return importlib.import_module(module)
    except ImportError:
        package = module.partition(".")[0].replace("_", "-")
        raise InputError(
            f"{what} needs {package}, which is in the {extra} extra. "
            f"Install it with: pip install 'gammacli[{extra}]'"
        ) from None
