"""The parts of a table: headings with the names and units, the rows of data, and footers."""

import re
from collections.abc import Sequence
from itertools import islice
from typing import NamedTuple

from gammacli.files.options import Options
from gammacli.files.table.cells import counts_up, kind, unquoted
from gammacli.files.table.columns import EMPTY, TEXT, Columns, sample
from gammacli.files.table.footers import is_remark, is_total
from gammacli.files.table.grid import SAMPLE_COLUMNS, SAMPLE_ROWS, Grid, Row
from gammacli.files.table.headings import Names, find_headings, find_names, names_in
from gammacli.files.table.tables import Span


class Layout(NamedTuple):
    """Where the data is, and what stands around it."""

    body: range
    width: int
    types: dict[int, str]  # the columns that hold no numbers: dates, text, row labels, empty
    headers: Sequence[Names] = ()  # names, then units
    repeats: Sequence[int] = ()  # lines of the body that repeat the names
    notes: Sequence[str] = ()


def find_layout(grid: Grid, span: Span, options: Options, source: str) -> Layout:
    """Set headings and footers aside, and type the columns again by the rows that are left."""
    columns = Columns(grid, sample(grid, span.block))
    headings = list(grid.rows(range(span.lines.start, span.block.start)))
    headings += [] if options.header is False else find_headings(columns, span.block, options)
    below = range(headings[-1].at + 1 if headings else span.lines.start, span.lines.stop)
    top = list(islice(grid.rows(below), SAMPLE_ROWS))
    headers = find_names(columns, headings, top[0], source)
    has_names = bool(headers) and (len(headers[0]) >= columns.end or columns.first in columns.types)
    if options.header and top[1:] and not has_names:
        headers = names_in(columns, top[:1])
        headings.append(top.pop(0))

    is_bare = options.header is False and options.labels is False
    footers: list[Row] = []
    for last in grid.rows(below[::-1]):
        if is_bare or last == top[0] or not _is_footer(columns, last, top, headers, options):
            break
        footers.insert(0, last)
    body = range(top[0].at, last.at + 1)

    end = columns.end  # which a remark beside the first rows must not change: names would shift
    columns = Columns(grid, [row for row in columns.rows + top if row.at in body], columns.width)
    types, first = columns.types, columns.first
    if is_bare or (len(body) == 1 and not headers):  # one word in one row is no column of text
        types = {j: t for j, t in types.items() if t == EMPTY or (j == first and not is_bare)}
    if options.labels or (options.labels is None and _has_row_labels(columns, headers)):
        types = {first: "row labels"} | types
    full = [names for names in headers if len(names) >= min(end, columns.end)]
    if not full and (first in types or columns.has_index()):
        full = [["", *names] for names in headers]

    repeats = [at for at in span.repeats if at in body]
    notes = _notes(grid, headings, "a heading") + _notes(grid, footers, "a total or a footnote")
    notes += _notes(grid, list(map(grid.row, repeats[:4])), "a repeated heading")
    if headers and headings and (blank := body.start - headings[-1].at - 1):
        notes.append(empty_rows(grid, blank, "below the header"))
    return Layout(body, columns.width, types, full, repeats, notes)


def _is_footer(
    columns: Columns, row: Row, top: list[Row], headers: list[Names], options: Options
) -> bool:
    first, label = columns.first, row.cell(columns.first)
    names = {name.casefold() for each in headers for name in each}
    asked = {(options.picked or "").casefold(), *(v.casefold() for _, v in options.where)} - names
    if any(label.casefold() in asked - {""} for label in map(row.cell, columns.types)):
        return False
    if columns.is_text(row) and [*map(unquoted, row.cells)] in headers:
        return True
    is_wide = columns.type(first) == TEXT and columns.end - first > 2 and label not in ("", "Total")
    if is_wide and any(label in each[first + 1 :] for each in headers):
        return False  # the rows are named as the columns are
    above = [other for other in top + columns.rows if top[0] <= other < row]
    return is_total(columns, row, above, options.expected.series) or is_remark(columns, row)


def _has_row_labels(columns: Columns, headers: list[Names]) -> bool:
    """Whether a first column of numbers is marked as labels, as R or pandas would do it."""
    first, end = columns.first, columns.end
    label, *others = columns.rows[-1].cells[first:SAMPLE_COLUMNS] or [""]
    if not others or end - first < 2:
        return False
    quoted = [cell for cell in (label, *others) if cell[:1] == '"' and kind(cell) == "number"]
    if re.fullmatch(r'"\d+"', label) and quoted == [label]:
        return True
    names = headers[0] if headers else ["no corner"] * end
    corner = names[first] if len(names) >= end else None
    is_numbered = counts_up(names[first + 1 - end :]) and columns.has_index()
    return (
        corner in ("", "Unnamed: 0")
        or (is_numbered and (corner is None or kind(corner) == "word"))
        or (len(names) == columns.width - 1 and names[0] == "V1")
    )


def empty_rows(grid: Grid, count: int, where: str) -> str:
    """The note on rows that may be spacing, or may have lost their values."""
    rows = f"{count} empty {grid.unit}{'s' * (count > 1)}"
    return f"Set aside {rows} {where}. Check that no values are missing there."


def _notes(grid: Grid, rows: list[Row], role: str) -> list[str]:
    notes = [f"Set aside {grid.name(row.at)} as {role}: {row}" for row in rows[:3] if row.cells]
    return notes + [f"Set aside more of them, down to {grid.name(r.at)}." for r in rows[3:][-1:]]
