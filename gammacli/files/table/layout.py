"""The parts of a table: headings with the names and units, the rows of data, and footers."""

import re
from collections.abc import Sequence
from itertools import islice, pairwise
from typing import NamedTuple

from gammacli.files.options import Options
from gammacli.files.table.cells import MONTH, SUMMARY, TIME_NAME, counts_up, is_year, kind, unquoted
from gammacli.files.table.columns import DATES, EMPTY, TEXT, Columns, sample
from gammacli.files.table.grid import SAMPLE_COLUMNS, SAMPLE_ROWS, Grid, Row
from gammacli.files.table.tables import Span

_LABELS_ALIKE = (r".*\d", MONTH, r"(?i:mon|tue|wed|thu|fri|sat|sun)")

Names = list[str]


class Layout(NamedTuple):
    """Where the data is, and what stands around it."""

    body: range
    width: int
    types: dict[int, str]  # the columns that hold no numbers: dates, text, row labels, empty
    headers: Sequence[Names] = ()  # names, then units
    repeats: Sequence[int] = ()  # lines of the body that repeat the names
    notes: Sequence[str] = ()


def find_layout(grid: Grid, span: Span, options: Options, comments: Sequence[str] = ()) -> Layout:
    """Set headings and footers aside. The comments above a table may name its columns."""
    columns = Columns(grid, sample(grid, span.block))
    headings = list(grid.rows(range(span.lines.start, span.block.start)))
    headings += [] if options.header is False else _headings(columns, span.block, options)
    below = range(headings[-1].at + 1 if headings else span.lines.start, span.lines.stop)
    top = list(islice(grid.rows(below), SAMPLE_ROWS))
    headers = _headers(columns, headings)
    is_numbered = "0" in (top[0].cell(0), top[0].cell(1)) and counts_up(top[0].cells[1:9] or ["0"])
    if is_numbered and DATES not in columns.types.values():  # then prose above it is a title
        headers = _headers(columns, [row for row in headings if not _is_prose(columns, row)])
    elif not headers:
        named = [Row(at, grid.split(comment)) for at, comment in enumerate(comments)]
        headers = _headers(
            columns, [r for r in named if _is_full(columns, r) or columns.width == 1]
        )
    has_names = bool(headers) and (len(headers[0]) >= columns.end or columns.first in columns.types)
    if top[1:] and not has_names and options.header:
        headers = _headers(columns, [top[0]])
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
    if is_bare or (len(body) == 1 and not headings):  # one word in one row is no column of text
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


def _headings(columns: Columns, block: range, options: Options) -> list[Row]:
    """The rows down to the last one of text, with any settings such as "Station,17" among them."""
    grid, first = columns.grid, columns.first
    seen: list[Row] = []
    count, named = 0, False
    for row in grid.rows(range(block.start, columns.rows[-1].at)):
        seen.append(row)
        # Dashes say "no unit". Alone, one may be a gap, which at the start of a series is none.
        dashes = {*row.cells} - {""} == {"-"} and (options.expected.series or len(row.cells) > 1)
        is_text = columns.is_text(row, below_names=named) and not _holds_a_value(
            columns, row, named
        )
        is_numbered = options.header is None and _is_numbered(columns, row, named)
        if is_text or is_numbered or (dashes if named else count > 0 and not row.cells):
            count = len(seen)
            named |= _is_full(columns, row) and not _is_prose(columns, row)
        elif row.cells and (columns.type(first) == TEXT or grid.kind(row.cell(first)) != "word"):
            break
    return seen[:count]


def _holds_a_value(columns: Columns, row: Row, below_names: bool) -> bool:
    """In a single column, "about 4.5" is a bad value. "Channel 2" on top, or a year, is a name."""
    words = [unquoted(word) for word in " ".join(row.cells).split()]
    if columns.end - columns.first > 1 or len(words) != 2 or words[0].endswith(":"):
        return False
    numbers = [word for word in words if kind(word) == "number" and not is_year(word)]
    return any(below_names or word == words[0] or len(word) > 2 for word in numbers)


def _is_numbered(columns: Columns, row: Row, below_names: bool) -> bool:
    """Whether numbers name the columns: years, or 0, 1, 2, … The corner beside them shows it."""
    first, corner = columns.first, row.cell(columns.first)
    if TIME_NAME.fullmatch(corner) and columns.type(first) != TEXT:
        return True
    valued = [j for j in range(first + 1, columns.end)[:SAMPLE_COLUMNS] if j not in columns.types]
    is_short = len(row.cells) == columns.end - 1 and (columns.grid.is_aligned or not below_names)
    names = [row.cell(j - is_short) for j in valued]
    if not names or not (is_short or kind(corner) in ("word", "empty")):
        return False
    corner *= not is_short
    if all(map(is_year, names)) and not below_names:
        steps = {int(b) - int(a) for a, b in pairwise(names)}
        is_even = len(steps) == 1 and steps != {0} and (len(names) > 2 or steps <= {1, -1})
        values = (cell for j in valued[:9] for cell in columns.cells(j, row.at))
        is_named = not corner or bool(TIME_NAME.fullmatch(corner))
        is_long = len(columns.rows) + len(names) > 4
        return not all(map(is_year, values)) and (is_named or (is_even and is_long))
    if names[0] not in ("0", "1")[: len(names)] or not counts_up(names):
        return False
    margin = columns.types.get(first) or columns.has_index(row.at)
    if corner:  # among text, that would be one more label
        return names[0] == "0" and margin in (DATES, True)
    is_telling = len(names) > 1 or len(columns.rows) > columns.end + 1
    return bool(margin) or (names[0] == "0" and is_telling and not is_short)


def _is_full(columns: Columns, row: Row) -> bool:
    return max(columns.end, 1) <= len(row.cells) <= columns.width


def _is_prose(columns: Columns, row: Row) -> bool:
    """Whether the row is spaced as a sentence is, and the data is not."""
    grid, mark = columns.grid, " " if columns.width == 1 else ", "
    line, last = (grid.between(r.at, r.at + 1).strip() for r in (row, columns.rows[-1]))
    return grid.unit == "line" and mark in line and mark not in last


def _headers(columns: Columns, headings: list[Row]) -> list[Names]:
    """The last run of headings with a cell for each column. R and pandas may omit the first."""
    is_aligned = columns.grid.is_aligned
    run: list[Row] = []
    for at, cells in headings:
        cells = [" ".join(cells)] if columns.width == 1 and cells else cells
        may_omit = is_aligned or "".join(cells[:1]).startswith('"')
        too_long = is_aligned and len(cells) > columns.width
        if len(cells) >= max(columns.end - may_omit, 1) and not too_long:
            run = [*(run if run and run[-1].at == at - 1 else []), Row(at, cells)]
    names = [row for row in run if not _is_setting(row)] or run[-1:]
    return [[unquoted(cell) for cell in row.cells] for row in names]


def _is_setting(row: Row) -> bool:
    """Numbers in a heading are names only if they rise as those of channels do: 1, 2, 4."""
    numbers = [cell for cell in row.cells[:SAMPLE_COLUMNS] if kind(cell) == "number"]
    whole = [int(text) for text in map(unquoted, numbers) if re.fullmatch(r"\d{1,4}", text)]
    rises = len(whole) == len(numbers) and all(a < b for a, b in pairwise(whole))
    return not rises or (len(whole) == 1 and whole[0] > 9)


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


def _is_footer(
    columns: Columns, row: Row, top: list[Row], headers: list[Names], options: Options
) -> bool:
    """A total, by its label; or text that stands apart from the table or does not fill a row."""
    grid, first = columns.grid, columns.first
    above = [other for other in top + columns.rows if top[0] <= other < row]
    for j in {first, *(j for j in columns.types if columns.type(j) != EMPTY)}:
        label, is_wide = row.cell(j), columns.type(j) == TEXT and columns.end - j > 2
        if is_wide and label not in ("", "Total") and any(label in h[j + 1 :] for h in headers):
            return False  # the rows are named as the columns are
        if _is_unlike(columns, j, label, [other.cell(j) for other in above], options):
            return True
    since = min(row.at - 1, columns.rows[-1].at)
    apart = grid.is_blank[since : row.at].any() or ":" in row.cell(first)
    # Among text, a label with its separators has only lost its values.
    cells = grid.cells(row.at) if columns.type(first) == TEXT else row.cells
    unfilled = columns.end - first > 1 and len(cells) not in (columns.end, columns.width)
    is_text = columns.is_text(row, below_names=not apart)
    return (apart or unfilled) and is_text and not _holds_a_value(columns, row, False)


def _is_unlike(columns: Columns, j: int, label: str, others: list[str], options: Options) -> bool:
    """Whether a label is of another sort than those above it: Total, 2000-2023, or none."""
    if re.match(SUMMARY, label):
        return not re.match(SUMMARY, others[0])
    others = [cell for cell in others if not re.match(SUMMARY, cell)]
    if columns.type(j) != TEXT:  # the summary may have more rows
        others = [cell for cell in others if kind(cell) != "word"] or others
    if not label and columns.type(j) == TEXT and j == columns.first == columns.end - 2:
        return options.expected.series and all(others)
    is_dated = columns.type(j) == DATES
    if not is_dated and (j >= columns.end - 1 or len(set(others)) < 3):
        return False  # these may be values
    if re.fullmatch(r"\d{4}( ?(-|to) ?\d{4})" + "?" * is_dated, label):
        return len(label) not in map(len, others)
    in_order = is_dated or options.expected.series or counts_up(others[:3])
    families = [form for form in _LABELS_ALIKE if all(re.match(form, cell) for cell in others)]
    is_odd = kind(label) in ("word", "empty") and any(not re.match(f, label) for f in families)
    return in_order and is_odd


def empty_rows(grid: Grid, count: int, where: str) -> str:
    """The note on rows that may be spacing, or may have lost their values."""
    rows = f"{count} empty {grid.unit}{'s' * (count > 1)}"
    return f"Set aside {rows} {where}. Check that no values are missing there."


def _notes(grid: Grid, rows: list[Row], role: str) -> list[str]:
    notes = [f"Set aside {grid.name(row.at)} as {role}: {row}" for row in rows[:3] if row.cells]
    return notes + [f"Set aside more of them, down to {grid.name(r.at)}." for r in rows[3:][-1:]]
