"""From a grid of cells to an array, with a note of everything that was set aside."""

import contextlib
import math
from array import array
from itertools import islice
from typing import Any

import numpy as np

from gammacli import limits
from gammacli.arrays import Floats
from gammacli.errors import InputError
from gammacli.files.precision import sample
from gammacli.files.request import Request
from gammacli.files.stored import Stored, loaded
from gammacli.files.text import numbers
from gammacli.files.text.counters import settle_counters
from gammacli.files.text.grid import Grid, Row
from gammacli.files.text.layout import Layout, find_layout


def read_table(grid: Grid, request: Request) -> Stored:
    """The numbers of the table."""
    layout = find_layout(grid, request.dialect)
    values, notes = read_body(grid, layout, request.dialect.decimal, request.exact)
    printed = sample(row.cells[layout.left :] for row in grid.rows(layout.first.at))
    top = [row.cells[layout.left :] for row in islice(grid.rows(layout.first.at), 3)]
    header = layout.headings[-1].cells[layout.indent :] if layout.headings else []
    values, assumed = settle_counters(
        values,
        top,
        request.want,
        header=request.dialect.header is None and not (layout.labels and header),
        labels=request.dialect.labels is None and not layout.labels,
        short_header=len(header) == values.shape[1] - 1,
    )
    notes = [*_margin_notes(grid, layout), *notes, *assumed]
    too_long = request.want.fits((len(values) - 1, values.shape[1]))
    hint = "If its first row is a header, say so with --header." if too_long else ""
    return loaded(values, printed=printed, notes=tuple(notes), hint=hint)


def _margin_notes(grid: Grid, layout: Layout) -> list[str]:
    notes = [
        f"Set aside {grid.name(row.at)} as a heading: "
        + numbers.shortened(" ".join(map(numbers.unquoted, row.cells[:40])).strip())
        for row in layout.headings[:3]
    ]
    if len(layout.headings) > 3:
        notes.append(f"Set aside further headings, down to {grid.name(layout.headings[-1].at)}.")
    if layout.labels:
        notes.append(f"Set aside column {layout.left} as row labels.")
    return notes


def read_body(
    grid: Grid, layout: Layout, decimal: str | None, exact: bool
) -> tuple[Floats, list[str]]:
    """Every row from the first row of numbers down, or the place where one goes wrong."""
    if grid.delimiter and not layout.left and decimal != "," and not exact:
        with contextlib.suppress(ValueError):
            return _clean_body(grid, layout)
    cells = (cell for row in grid.rows(layout.first.at) for cell in row.cells[layout.left :])
    mark = decimal or numbers.decimal_mark(cells, comma_is_usual=grid.delimiter == ";")
    values, width, last = [] if exact else array("d"), len(layout.first.cells), layout.first
    for last in grid.rows(layout.first.at):
        values.extend(_row_values(grid, layout, last, mark, exact))
        if len(last.cells) != width:
            raise _ragged(grid, layout, last)
        limits.ENTRIES.check(len(values))
    if not values:
        raise InputError("No numbers are left beside the row labels. Try --no-labels.")
    table = np.asarray(values).reshape(-1, width - layout.left)
    return table, _empty_row_notes(grid, layout, last, table)


def _clean_body(grid: Grid, layout: Layout) -> tuple[Floats, list[str]]:
    """The common case at NumPy's speed. Anything unusual raises ValueError."""
    delimiter = None if grid.delimiter == " " else grid.delimiter
    table = np.loadtxt(
        grid.raw, comments=None, delimiter=delimiter, skiprows=layout.first.at, ndmin=2
    )
    if not np.isfinite(table).all():
        raise ValueError
    return table, _empty_row_notes(grid, layout, next(grid.rows_upward()), table)


def _row_values(grid: Grid, layout: Layout, row: Row, decimal: str, exact: bool) -> list[Any]:
    for column, cell in enumerate(row.cells[: layout.indent], 1):
        if cell:
            bottom = next(row for row in grid.rows_upward() if not row.cells[column - 1])
            raise numbers.refusal("", grid.cell_name(bottom.at, column))
    cells = row.cells[layout.left :]
    joined = "".join(cells)
    if not exact and "_" not in joined and (decimal == "." or "." not in joined):
        with contextlib.suppress(ValueError):  # Python's own parser is much the faster
            values = [float(cell.strip('"').replace(decimal, ".")) for cell in cells]
            if math.isfinite(sum(values)):
                return values
    values = []
    for column, cell in enumerate(cells, layout.left + 1):
        if (value := numbers.parse(cell, decimal, exact)) is None:
            advice = _advice(row == layout.first, column, cell)
            raise numbers.refusal(cell, grid.cell_name(row.at, column), advice)
        values.append(value)
    return values


def _advice(first_row: bool, column: int, cell: str) -> str:
    if numbers.kind(cell) == "number":
        return " The file mixes decimal marks; --decimal sets the right one."
    if first_row:
        return " If that row is a header or a title, say so with --header or --skip."
    if not cell:
        return ""
    if column == 1:
        return " If that column holds row labels, say so with --labels."
    return " If it is several numbers, set --delimiter." if set(cell) & set(" ,;|\t") else ""


def _ragged(grid: Grid, layout: Layout, row: Row) -> InputError:
    short, long = sorted((row, layout.first), key=lambda row: len(row.cells))
    advice = " If it is no data, drop it with --skip." if short == layout.first else ""
    return InputError(
        f"{grid.cell_name(short.at, len(short.cells) + 1)} is missing: that row "
        f"has {len(short.cells)} of the {len(long.cells)} columns of {grid.name(long.at)}. "
        f"Make the rows equally long.{advice}"
    )


def _empty_row_notes(grid: Grid, layout: Layout, last: Row, table: Floats) -> list[str]:
    empty = last.at - layout.first.at + 1 - len(table)
    if empty and grid.delimiter is None and table.shape[1] == 1:
        # In a sheet, an empty row within a single column is a missing value.
        numbered = enumerate(grid.rows(layout.first.at), layout.first.at)
        gap = next(at for at, row in numbered if row.at != at)
        raise numbers.refusal("", grid.cell_name(gap, layout.left + 1))
    if layout.headings and len(layout.headings[-1].cells) == len(layout.first.cells):
        empty += layout.first.at - layout.headings[-1].at - 1
    rows = f"{empty} empty {grid.unit}{'s' * (empty > 1)}"
    note = f"Set aside {rows} within the table. Check that no values are missing there."
    return [note] if empty else []
