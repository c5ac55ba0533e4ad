"""The rows above the data: titles and settings, then names, then units."""

import re
from itertools import dropwhile, pairwise, takewhile

from gammacli.files.options import Options
from gammacli.files.table.cells import TIME_NAME, counts_up, is_numbering, is_year, kind, unquoted
from gammacli.files.table.columns import DATES, TEXT, Columns
from gammacli.files.table.grid import SAMPLE_COLUMNS, Row

_UNITS = re.compile(r"[ -]*-|\d+[sdn]( \d+[sdn])+")  # none, or the formats of an RDB file

Names = list[str]


def find_headings(columns: Columns, block: range, options: Options) -> list[Row]:
    """The rows down to the last one that is no data, with settings such as "Site,17" among them."""
    grid, first, is_series = columns.grid, columns.first, options.expected.series
    seen: list[Row] = []
    count, named = 0, False
    for row in grid.rows(range(block.start, columns.rows[-1].at)):
        seen.append(row)
        is_title = columns.is_title(row) and not (named and 1 < columns.width < len(row.cells))
        is_text = is_title or columns.is_text(row, below_names=named)
        # Alone, a dash may be a gap, which at the start of a series is none.
        is_units = _UNITS.fullmatch(" ".join(row.cells)) and (is_series or len(row.cells) > 1)
        if (
            (is_text and not columns.holds_a_value(row, named))
            or (options.header is None and _is_numbered(columns, row, named))
            or (is_units if named else count > 0 and not row.cells)
        ):
            count = len(seen)
            named |= _is_full(columns, row) and not _is_prose(columns, row) and not _is_setting(row)
        elif row.cells and (columns.type(first) == TEXT or grid.kind(row.cell(first)) != "word"):
            break
    return seen[:count]


def _is_numbered(columns: Columns, row: Row, below_names: bool) -> bool:
    """Whether numbers name the columns. The corner beside them has a word, or nothing."""
    first, corner = columns.first, row.cell(columns.first)
    if TIME_NAME.fullmatch(corner) and columns.type(first) != TEXT:
        return True
    if is_numbering([cell for cell in map(row.cell, range(columns.end)[:SAMPLE_COLUMNS]) if cell]):
        return True
    is_short = len(row.cells) == columns.end - 1 and not below_names  # the corner is left out
    valued = [j for j in range(first + 1, columns.end)[:SAMPLE_COLUMNS] if j not in columns.types]
    corner = "" if is_short else corner
    names = list(dropwhile(lambda name: not name, (row.cell(j - is_short) for j in valued)))
    if not names or kind(corner) not in ("word", "empty"):
        return False
    has_years = all(is_year(cell) for j in valued[:9] for cell in columns.cells(j, row.at))
    if not below_names and not has_years and _are_years(names, corner, len(columns.rows)):
        return True
    if names[0] not in ("0", "1")[: len(names)] or not counts_up(names):
        return False
    # As pandas numbers them. Without labels below the corner, the row may be data with a gap.
    labels = columns.types.get(first) or columns.has_index(row.at)
    if corner:  # among text, that would be one more label
        return names[0] == "0" and labels in (DATES, True)
    is_long = len(names) > 1 or len(columns.rows) > columns.end + 1
    return bool(labels) or (names[0] == "0" and is_long and not is_short)


def _are_years(names: list[str], corner: str, rows: int) -> bool:
    """Beside a label such as Chad, years may be values unless they go in even steps."""
    years = [name for name in names if kind(name) != "word"]
    if not years or not all(map(is_year, years)):
        return False
    steps = {int(b) - int(a) for a, b in pairwise(years)}
    is_even = len(steps) == 1 and (len(years) > 2 or (steps <= {1, -1} and rows > 2))
    return is_even or not corner or bool(TIME_NAME.fullmatch(corner))


def find_names(columns: Columns, headings: list[Row], top: Row, source: str) -> list[Names]:
    """The rows of names and units: among the headings, or else the comments, as NumPy writes."""
    is_counted = top.cell(0) == "0" and counts_up(top.cells[:9])
    # Prose may be a title or names. It is a title where something else can be the names.
    names = names_in(columns, [row for row in headings if not _is_prose(columns, row)])
    if names or (is_counted and DATES not in columns.types.values()):
        return names
    above = source.split("\n", top.at)[: top.at][::-1]
    comments = takewhile(bool, (re.match(r"\s*[#%]+ *(.*)", x) for x in above if x.strip()))
    rows = sorted(Row(-k, columns.grid.split(m[1])) for k, m in enumerate(comments) if m)
    full = [row for row in rows if _is_full(columns, row) or columns.width == 1]
    return names_in(columns, headings) or names_in(columns, full[-1 if columns.width == 1 else 0 :])


def names_in(columns: Columns, headings: list[Row]) -> list[Names]:
    """The last run of rows with a cell for each column. R and pandas may omit the first."""
    is_aligned = columns.grid.is_aligned
    run: list[Row] = []
    for at, cells in headings:
        cells = [" ".join(cells)] if columns.width == 1 and cells else cells
        may_omit = is_aligned or "".join(cells[:1]).startswith('"')
        too_long = is_aligned and len(cells) > columns.width
        if len(cells) >= max(columns.end - may_omit, 1) and not too_long:
            # Numbered names are kept across a gap: FILE:2 would otherwise pick another column.
            is_numbered = len(run) == 1 and counts_up(run[0].cells[1:9])
            goes_on = is_numbered or (run and run[-1].at == at - 1)
            run = [*(run if goes_on else []), Row(at, cells)]
    names = [row for row in run if not _is_setting(row)] or run[-1:]
    return [[unquoted(cell) for cell in row.cells] for row in names]


def _is_full(columns: Columns, row: Row) -> bool:
    return max(columns.end, 1) <= len(row.cells) <= columns.width


def _is_prose(columns: Columns, row: Row) -> bool:
    """Whether the row is spaced as a sentence is, and the data is not."""
    grid, mark = columns.grid, " " if columns.width == 1 else ", "
    line, last = (grid.between(r.at, r.at + 1).strip() for r in (row, columns.rows[-1]))
    return grid.unit == "line" and mark in line and mark not in last


def _is_setting(row: Row) -> bool:
    """Numbers in a heading are names only if channels could have them: 1, 2, 4."""
    numbers = [unquoted(cell) for cell in row.cells[:SAMPLE_COLUMNS] if kind(cell) == "number"]
    whole = [int(text) for text in numbers if re.fullmatch(r"\d{1,4}", text)]
    return len(set(whole)) < len(numbers) or (len(whole) == 1 and whole[0] > 9) or "=" in row.cells
