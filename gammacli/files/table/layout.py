"""The parts of a table: the rows that hold data, and the name and kind of each column."""

from itertools import islice
from typing import NamedTuple

from gammacli.files.options import Options
from gammacli.files.table.axes import counts_up
from gammacli.files.table.cells import shortened, unquoted
from gammacli.files.table.grid import Grid, Row
from gammacli.files.table.model import EMPTY, SAMPLE_ROWS, Model, Names, last_rows


class Layout(NamedTuple):
    """Where the data is, and what stands around it."""

    body: range
    width: int
    kinds: dict[int, str]  # the columns that hold no numbers: dates, text, row labels, empty
    headers: list[Names]  # names, then units
    notes: list[str]


def find_layout(grid: Grid, options: Options) -> Layout:
    """Set headings and footers aside, and judge the columns by the rows that are left."""
    dialect, every = options, range(len(grid.raw))
    is_bare = dialect.header is False and dialect.labels is False
    model = Model(grid, last_rows(grid))
    headings = [] if dialect.header is False else model.headings(options.expected.series)
    top = list(islice(grid.rows(every[headings[-1].at + 1 if headings else 0 :]), SAMPLE_ROWS))
    headers = _headers(model, headings, top, dialect.header)

    footers: list[Row] = []
    for last in grid.rows(every[top[0].at :][::-1]):
        if (
            is_bare
            or last == top[0]
            or not model.is_footer(last, top, headers, options.expected.series)
        ):
            break
        footers.insert(0, last)
    body = range(top[0].at, last.at + 1)

    reach = model.reach  # which a remark beside the first rows must not change: names would shift
    model = Model(grid, [row for row in model.rows + top if row.at in body], model.width)
    kinds = model.kinds
    if is_bare or (len(body) == 1 and not headers):  # one word in one row is no column of text
        kinds = {j: k for j, k in kinds.items() if k == EMPTY or (j == model.left and not is_bare)}
    if dialect.labels or (dialect.labels is None and model.has_row_names(headers)):
        kinds = {model.left: "row labels"} | kinds
    has_margin = model.left in kinds or model.has_index()
    short = [["", *names] for names in headers if len(names) < reach and has_margin]

    notes = _notes(grid, headings, "a heading") + _notes(grid, footers, "a total or a footnote")
    if headers and headings and (blank := body.start - headings[-1].at - 1):
        notes.append(empty_rows(grid, blank, "below the header"))
    headers = [names for names in headers if len(names) >= min(reach, model.reach)] or short
    return Layout(body, model.width, kinds, headers, notes)


def _headers(model: Model, headings: list[Row], top: list[Row], given: bool | None) -> list[Names]:
    """The rows of names. If that is the first of `top`, it is moved to the headings."""
    grid, first = model.grid, top[0]
    is_numbered = "0" in map(unquoted, first.cells[:2]) and counts_up(first.cells[1:9] or ["0"])
    is_numbered &= "dates" not in model.kinds.values()
    # Prose may be a title or names. It is a title where something else can be the names.
    headers = model.headers([row for row in headings if not model.is_prose(row)])
    headers = headers if headers or is_numbered else model.headers(headings)
    named = bool(headers) and (len(headers[0]) >= model.reach or model.left in model.kinds)
    if top[1:] and (
        model.is_numbered_header(first, named) if given is None else given and not named
    ):
        headings.append(top.pop(0))
        return model.headers([first])
    if grid.comment and not headers and not is_numbered:
        return model.headers([Row(0, grid.split(grid.comment))], exactly=True)
    return headers


def empty_rows(grid: Grid, count: int, where: str) -> str:
    """The note on rows that may be spacing, or may have lost their values."""
    rows = f"{count} empty {grid.unit}{'s' * (count > 1)}"
    return f"Set aside {rows} {where}. Check that no values are missing there."


def _notes(grid: Grid, rows: list[Row], role: str) -> list[str]:
    notes = [
        f"Set aside {grid.name(row.at)} as {role}: "
        + shortened(" ".join(map(unquoted, row.cells[:40])).strip())
        for row in rows[:3]
        if row.cells
    ]
    return notes + [
        f"Set aside more of them, down to {grid.name(row.at)}." for row in rows[3:][-1:]
    ]
