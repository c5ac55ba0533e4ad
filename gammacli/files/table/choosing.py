"""Which of a table's columns the command gets, with a note of each one that was left out."""

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from itertools import islice

import numpy as np

from gammacli.arrays import Floats
from gammacli.errors import InputError
from gammacli.files.options import NoSuchColumn, Options, ReadError, Remedy, listing, missing_values
from gammacli.files.precision import sample
from gammacli.files.stored import Stored, faulty, loaded
from gammacli.files.table import cells, doubts
from gammacli.files.table.axes import COUNTER, EVEN, TIME, axis, is_cycle
from gammacli.files.table.body import Table
from gammacli.files.table.grid import Grid
from gammacli.files.table.layout import find_layout
from gammacli.files.table.model import SAMPLE_COLUMNS

_HEADER = Remedy("the first row is a header", "header", True)
_LABELS = Remedy("the first column holds row labels", "labels", True)


def read_table(grid: Grid, options: Options) -> Stored:
    """The numbers of the table. Its `pick` gives one column instead."""
    table = Table(grid, find_layout(grid, options), options)
    try:
        stored = _automatic(table)
    except InputError as error:
        stored = faulty("", error)
    return replace(stored, pick=partial(_picked, table))


def _picked(table: Table, wanted: str) -> Stored:
    """A column by its name, in any case, or else by its number."""
    every = range(table.layout.width)
    named = every if table.layout.headers else ()
    found = [j for j in named if wanted in table.names(j)]
    found = found or [j for j in named if wanted.casefold() in map(str.casefold, table.names(j))]
    if not found and re.fullmatch(r"\d{1,9}", wanted) and int(wanted) - 1 in every:
        found = [int(wanted) - 1]
    if len(found) != 1 or found[0] not in table.columns:
        cause = "Several columns are named" if found[1:] else "No column of numbers is"
        raise (InputError if named or found else NoSuchColumn)(
            f"{cause} '{wanted}'. Give the name or number of one of: "
            f"{listing(table.columns, table.title)}."
        )
    return _taken(table, found, _axes(table), [f"Took column {table.title(found[0])}, as asked."])


def _axes(table: Table) -> dict[int, str]:
    """The columns of numbers that look like counters or time axes, and the empty ones."""
    if table.options.labels is False:
        return {}
    found = {
        j: "empty" if table.is_empty(j) else axis(table.values[:, j], table.names(j), table.top(j))
        for j in table.columns[: SAMPLE_COLUMNS if table.fits(1) else 1]
    }
    for j in list(found)[:-1]:  # after the year, the month and the day need no names
        if found.get(j - 1) == TIME and is_cycle(table.values[:, j]):
            found[j] = TIME
    return {j: role for j, role in found.items() if role}


def _automatic(table: Table) -> Stored:
    """All the numbers if their shape fits, and otherwise what is left beside the axes."""
    columns, axes = table.columns, _axes(table)
    if not columns:
        raise ReadError("No numbers are left.", Remedy("there are no labels", "labels", False))
    first, text_follows = (
        columns[0],
        "text" in (k for j, k in table.aside.items() if j > columns[0]),
    )
    if len(columns) == 1 and axes.get(first) in (COUNTER, TIME) and text_follows:
        raise ReadError(
            f"The only numbers are in column {table.title(first)}, which looks like "
            f"{axes[first]}. Write the values as plain numbers.",
            Remedy("that column is meant", "column", str(first + 1)),
        )
    if table.fits(len(columns)):  # then only an axis that has a name or dates is sure to go
        timeless = [j for j in columns if axes.get(j) != TIME] if TIME in axes.values() else []
        if timeless and table.fits(len(timeless)):
            return _taken(table, timeless, axes, ["--no-labels keeps every column of numbers."])
        if table.options.expected.series and len(columns) == 1 and axes.get(first) == TIME:
            doubt = f"Column {table.title(first)} looks like {TIME}, but no other has numbers."
            return _taken(table, columns, axes, [f"{doubt} It was read as the series."])
        in_doubt = len(columns) > 1 and axes.get(first) == COUNTER and table.fits(len(columns) - 1)
        return _taken(table, columns, axes, doubts.first_column(table) if in_doubt else [])
    left = _beside_axes(table, axes)
    if doubts.has_numbered_top(table) and table.fits(len(columns), without_top=True):
        return _taken(table, columns, axes, [], may_drop_top=not table.fits(len(left)))
    if table.fits(len(left)) or not table.fits(1):
        return _taken(table, left if table.fits(len(left)) else columns, axes, [])
    hint = (
        f"The columns of values are {listing(left, table.title)}. "
        "Pick one by name or number, with --column or as FILE:NAME."
    )
    remedies = (
        (_HEADER,) if table.options.expected.series or first not in left else (_HEADER, _LABELS)
    )
    return loaded(table.values[:, columns], hint=hint, remedies=remedies)


def _beside_axes(table: Table, axes: dict[int, str]) -> list[int]:
    """Axes go from the left, and then empty columns, for as long as another column is left."""
    columns = table.columns
    sure = [j for j in axes if axes[j] in (COUNTER, TIME)]
    empty = [j for j in axes if axes[j] == "empty"]
    # Values may rise evenly too, so that counts only in a table that has no other time.
    dated = "dates" in table.aside.values() or TIME in axes.values()
    likely = [j for j in axes if axes[j] == EVEN and not dated][:1]
    gone = (sure + (empty + likely) * table.fits(1))[: len(columns) - 1]
    if columns[0] in sure and table.fits(len(columns) - 1):
        gone = [columns[0]]
    return [j for j in columns if j not in gone]


def _taken(
    table: Table,
    columns: Sequence[int],
    axes: dict[int, str],
    notes: list[str],
    may_drop_top: bool = True,
) -> Stored:
    """These columns, if every cell of them can be used."""
    values = table.values if len(columns) == table.layout.width else table.values[:, columns]
    _require_numbers(table, values, columns)
    aside = table.aside | {j: role for j, role in axes.items() if j not in columns}
    start, assumed = doubts.first_row(table, values, aside, may_drop_top)
    if aside and len(columns) == 1 and len(table.columns) - len(aside) + len(table.aside) == 1:
        notes = notes or [f"Took column {table.title(columns[0])}, the only one of values."]
    notes = [
        *table.layout.notes,
        *(f"Set aside column {table.title(j)} as {aside[j]}." for j in sorted(aside)),
        *notes,
        *assumed,
        *doubts.of_rows(table, aside),
        *doubts.of_points(table, columns),
    ]
    rows = islice(table.rows(), start, None)
    printed = sample([row.cell(j) for j in columns[:1000]] for row in rows)
    values = table.exactly(columns) if table.options.exact else values
    return loaded(values[start:], printed=printed, notes=tuple(notes), remedies=(_HEADER, _LABELS))


def _require_numbers(table: Table, values: Floats, columns: Sequence[int]) -> None:
    if np.isfinite(values).all():
        return
    unreadable, (expected, dialect) = np.isinf(values), (table.options.expected, table.options)
    wrong = unreadable if unreadable.any() else np.isnan(values)
    k, j = divmod(int(wrong.argmax()), len(columns))
    row = table.row(k)
    place, cell = table.grid.name(row.at, columns[j]), row.cell(columns[j])
    remedies = table.remedies(row) + [_LABELS] * (j == 0 < len(columns) - 1)
    if unreadable.any():
        may_be_gap = expected.series and re.fullmatch(r"[^\d.#…]{1,4}", cells.unquoted(cell))
        hint = " If it marks a missing value, write NA in its place." if may_be_gap else ""
        raise ReadError(f"{place} {cells.fault(cell)}{hint}", *remedies)
    if not (expected.series and dialect.keep_gaps):
        message = missing_values(place, cells.unquoted(cell), int(wrong.sum()), expected)
        raise ReadError(
            message + " If the row is only spacing, delete it." * (not row.cells), *remedies
        )
