"""Where a table can be read in two ways: ask, or take one way and say so."""

import re
from collections.abc import Iterator, Sequence

import numpy as np

from gammacli.arrays import Floats
from gammacli.errors import InputError
from gammacli.files.table import axes, cells
from gammacli.files.table.body import Table
from gammacli.files.table.columns import DATES, TEXT
from gammacli.files.table.grid import SAMPLE_COLUMNS


def has_numbered_top(table: Table) -> bool:
    """Whether the first row is 0, 1, 2, …, as pandas names columns that have no names."""
    if table.options.header is not None or table.layout.headers or len(table.values) < 2:
        return False
    written = [table.top(j)[0] for j in table.columns[:SAMPLE_COLUMNS]]
    is_zero = table.values[0, table.columns[0]] == 0
    return bool(is_zero) and cells.counts_up(written) and DATES not in table.label_types.values()


def first_row(
    table: Table, columns: Sequence[int], aside: dict[int, str], may_drop: bool
) -> tuple[int, list[str]]:
    """How many rows to drop as a header of numbers, and the notes on that."""
    values = table.values[:, columns[0]]
    if _may_be_a_year(table, values):
        question = f"The {values[0]:g} in the first row may be a year that names the column."
        return 0, _settled(question, "header", ask=table.options.expected.series)
    if not has_numbered_top(table) or aside.get(table.columns[0]) == axes.COUNTER:
        return 0, []
    written, below = zip(*(table.top(j)[:2] for j in table.columns[:9]), strict=True)
    unlike = len(values) > 2 and all(map(_has_point, below))
    with_it, without = (table.fits(len(columns), without_top=way) for way in (False, True))
    if with_it and without:
        rest = values[1:][np.isfinite(values[1:])]
        is_series = table.options.expected.series and len(rest) > 1
        is_far = is_series and np.abs(rest - values[0]).min() > 2 * rest.std()
        question = "The first row counts up from 0, and may be a header."
        if len(written) == 1:
            question = (
                "The 0 in the first row may be a value, or pandas' header for an unnamed series."
            )
        elif len(values) == 2:
            return 0, []
        return 0, _settled(question, "header", is_far or (unlike and _is_telling(written, below)))
    if with_it and len(written) == 1:
        return 0, ["Read the 0 in the first row as a value: the length fits only with it."]
    # A lone 0 may just as well start a vector that is one entry too long.
    if may_drop and without and not with_it and (unlike or len(written) > 1):
        return 1, [
            "Set aside the first row as a header: it looks so, and only then the shape fits."
        ]
    return 0, []


def _may_be_a_year(table: Table, values: Floats) -> bool:
    """Whether a labelled column starts with a year, far from its other values: "Region,2023"."""
    if table.options.header is not None or table.layout.headers or len(values) < 4:
        return False
    first, rest = values[0], values[1:]
    labels = [table.top(j)[0] for j in table.label_types if table.label_types[j] == TEXT]
    is_named = labels and not cells.PART_OF_A_DATE.fullmatch(labels[0])
    is_year = is_named and cells.is_year(f"{first:g}")
    return bool(is_year and np.nanmin(np.abs(rest - first)) > 3 * np.nanstd(rest))


def first_column(table: Table) -> list[str]:
    """A counter, in a block of columns that fits with it and without."""
    written, beside = (table.top(j)[:3] for j in table.columns[:2])
    unlike = all(map(_has_point, beside))
    unnamed = bool(table.layout.headers) and not table.names(table.columns[0])  # as R writes labels
    question = f"The first column of numbers counts up from {written[0]}, and may be row labels."
    ask = unnamed or (unlike and _is_telling(written, beside))
    return _settled(question, "labels", ask) if ask or unlike or len(written) > 2 else []


def _has_point(cell: str) -> bool:
    return "." in cell or "," in cell


def _is_telling(written: Sequence[str], beside: Sequence[str]) -> bool:
    """A long count is no accident, and a program that writes 2.0 writes no bare 0 as data."""
    return len(written) > 2 or any(cell.endswith(".0") for cell in beside)


def _settled(question: str, flag: str, ask: bool) -> list[str]:
    if ask:
        raise InputError(f"{question} Say which with --{flag} or --no-{flag}.")
    return [f"{question} It was read as data; --{flag} sets it aside."]


def points(table: Table, columns: Sequence[int]) -> Iterator[str]:
    """1.500 beside 987, or between semicolons, may be how a German program writes 1500."""
    written = [cell for j in columns[:9] for cell in table.top(j)]
    dotted = [cell for cell in written if "." in cell]
    suggestive = table.grid.delimiter == ";" or any(re.fullmatch(r"-?\d\d+", c) for c in written)
    unsure = not table.options.decimal and table.decimal == "." and suggestive
    if unsure and dotted and all(map(cells.EITHER_WAY.fullmatch, dotted)):
        yield f"Read the point in {dotted[0]} as decimal. If it marks thousands, use --decimal ,"
