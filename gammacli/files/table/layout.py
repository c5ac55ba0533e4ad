"""The parts of a table: the rows that hold data, and the name and kind of each column.

The last rows with numbers are the model. A row above or below that is unlike them is no data.
"""

import re
from collections import Counter
from itertools import islice
from statistics import multimode
from typing import NamedTuple

from gammacli.errors import InputError
from gammacli.files.request import Request
from gammacli.files.table.axes import TIME_NAME, counts_up
from gammacli.files.table.cells import MONTH, kind, shortened, unquoted
from gammacli.files.table.grid import Grid, Row

EMPTY = "empty"
SAMPLE_ROWS = 12
SAMPLE_COLUMNS = 64  # any further columns are taken for numbers
SUMMARY = (
    r"(?i:(grand |sub-?)?totals?|totale|sum|summe|somme|suma|(ins)?gesamt|mean|average|avg|median"
    r"|overall|合計|合计|итого|Σ)\b"
)
_FAMILIES = (r".*\d", MONTH, r"(?i:mon|tue|wed|thu|fri|sat|sun)")  # of labels that are alike


class Layout(NamedTuple):
    """Where the data is, and what stands around it."""

    body: range
    width: int
    kinds: dict[int, str]  # the columns that hold no numbers: dates, text, row labels, empty
    headers: list[list[str]]  # names, then units
    notes: list[str]


def find_layout(grid: Grid, request: Request) -> Layout:
    """Set headings and footers aside, and judge the columns by the rows that are left."""
    dialect, every = request.dialect, range(len(grid.raw))
    model = _Model(grid, list(islice(filter(_has_numbers, grid.rows(every[::-1])), SAMPLE_ROWS)))
    headings = [] if dialect.header is False else model.headings(request.want.series)
    top = list(islice(grid.rows(every[headings[-1].at + 1 if headings else 0 :]), SAMPLE_ROWS))
    if not top:
        raise InputError("The file holds no row of numbers. Check that it is the right one.")
    # Prose may be a title or names. It is a title where something else can be the names.
    plain = model.headers([row for row in headings if not model.is_prose(row)])
    is_numbered = "0" in map(unquoted, top[0].cells[:2]) and counts_up(top[0].cells[1:] or ["0"])
    is_numbered &= "dates" not in model.kinds.values()
    headers = plain if plain or is_numbered else model.headers(headings)
    has_header = bool(headers) and (len(headers[0]) >= model.reach or model.left in model.kinds)
    found = dialect.header is None and model.is_numbered_header(top[0], has_header)
    if len(top) > 1 and (found or (dialect.header and not has_header)):
        headings.append(top.pop(0))
        headers = model.headers(headings[-1:])
    notes = _notes(grid, headings, "a heading")
    if headers and (blank := top[0].at - headings[-1].at - 1):
        notes.append(
            f"Set aside {blank} empty {grid.unit}{'s' * (blank > 1)} below the header. Check that no values are missing there."
        )
    if grid.comment and not headers and not is_numbered:
        headers = model.headers([Row(0, grid.split(grid.comment))], exactly=True)

    footers: list[Row] = []
    for last in grid.rows(every[top[0].at :][::-1]):
        if last == top[0] or not model.is_footer(last, top, headers, request.want.series):
            break
        footers.insert(0, last)
    body = range(top[0].at, last.at + 1)
    model = _Model(grid, [row for row in model.rows + top if row.at in body], model.width)
    if len(body) == 1 and not headers:  # one word in one row is no column of text
        model.kinds = {j: k for j, k in model.kinds.items() if j <= model.left or k == EMPTY}
    if dialect.labels or (dialect.labels is None and model.has_row_names(headers)):
        model.kinds.setdefault(model.left, "row labels")
    has_margin = model.left in model.kinds or model.has_index()
    short = [["", *names] for names in headers if len(names) < model.reach and has_margin]
    headers = [names for names in headers if len(names) >= model.reach] or short
    notes += _notes(grid, footers, "a total or a footnote")
    return Layout(body, model.width, model.kinds, headers, notes)


class _Model:
    """What rows of data look like, from a sample of them."""

    def __init__(self, grid: Grid, rows: list[Row], width: int = 0) -> None:
        if not rows:
            what = "row of numbers" if any(grid.rows(range(len(grid.raw)))) else "numbers"
            raise InputError(f"The file holds no {what}. Check that it is the right one.")
        widths = {row.at: len(grid.cells(row.at)) for row in rows}
        self.aligned = grid.delimiter == " "  # a cell's column is known only in a full row
        usual = multimode(widths.values())
        self.grid, self.width = grid, width or (usual[0] if self.aligned else max(usual))
        full = {row.at: row for row in rows if widths[row.at] == self.width or not self.aligned}
        self.rows = sorted(full.values()) or rows
        kinds = (_column_kind(self.column(j)) for j in range(min(self.width, SAMPLE_COLUMNS)))
        self.kinds = {j: each for j, each in enumerate(kinds) if each != "numbers"}
        self.left = next((j for j in range(self.width) if self.kinds.get(j) != EMPTY), 0)
        self.reach = next((j + 1 for j in range(self.width)[::-1] if j not in self.kinds), 0)

    def column(self, j: int) -> list[str]:
        return [row.cell(j) for row in self.rows]

    def has_index(self, below: int = -1) -> bool:
        return counts_up(
            [row.cell(self.left) for row in self.rows[-SAMPLE_ROWS:] if row.at > below]
        )

    def is_prose(self, row: Row) -> bool:
        """Whether the row is spaced as a sentence is, and the data is not."""
        mark = " " if self.width == 1 else ", "
        line, last = (str(self.grid.raw[each.at]).strip() for each in (row, self.rows[-1]))
        return bool(self.grid.delimiter) and mark in line and mark not in last

    def headings(self, series: bool) -> list[Row]:
        """Titles, names and units. A row such as "Station,17" is one only if others follow it."""
        seen: list[Row] = []
        count, named = 0, False
        for row in self.grid.rows(range(self.rows[-1].at)):
            seen.append(row)
            # Dashes say "no unit". Alone, one may be a gap, which at the start of a series is none.
            dashes = named and {*row.cells} - {""} == {"-"} and (series or len(row.cells) > 1)
            spacer = not row.cells and count > 0 and self.is_prose(seen[0]) and not named
            if dashes or spacer or self._is_heading(row, named and not self.aligned):
                count = len(seen)
                named |= len(row.cells) >= self.reach and not self.is_prose(row)
            elif row.cells and (
                self.kinds.get(self.left) == "text" or kind(row.cell(self.left)) != "word"
            ):
                break
        return seen[:count]

    def _is_heading(self, row: Row, below_names: bool) -> bool:
        """One word among numbers is a typing error, so a heading needs more evidence than that."""
        kinds = [kind(cell) for cell in row.cells[:SAMPLE_COLUMNS]]
        first, in_place = (
            unquoted(row.cell(self.left)),
            not self.aligned or len(kinds) == self.width,
        )
        if self._holds_a_value(row):
            return False
        if self.kinds.get(self.left) == "dates" and TIME_NAME.fullmatch(first):
            return True
        if kind(first) == "word" and self.left not in self.kinds and len(row.cells) != self.reach:
            return (
                len(row.cells) < self.reach or self.aligned or "number" not in kinds[: self.reach]
            )
        alike = unlike = 0
        for j, (cell, found) in enumerate(zip(row.cells, kinds, strict=False)):
            expected = self.kinds.get(j, "numbers")
            if expected == "text" and in_place and not re.match(r"(?i)\W*units?\b", cell):
                alike += _form(cell, below_names) in {_form(c, below_names) for c in self.column(j)}
            elif expected == "dates":
                alike, unlike = alike + (found == "date"), unlike + (found == "word")
            elif expected == "numbers":
                is_name = found == "word" or (found == "date" and len(cell) > 5)
                has_value = found != "empty" and not is_name and not (below_names and cell == "-")
                alike, unlike = alike + has_value, unlike + is_name
        return unlike >= max(2, alike) if alike else bool(unlike) or "word" in kinds

    def _holds_a_value(self, row: Row) -> bool:
        """Whether a single column has a word beside a number like its own: "about 1006.29"."""
        if self.reach - self.left > 1 or len(words := " ".join(row.cells).split()) != 2:
            return False
        forms = {_form(unquoted(cell)) for cell in self.column(self.left)}
        numbers = (w for w in map(unquoted, words) if not re.fullmatch(r"(19|20)\d\d|\d?\D?\d", w))
        return not re.match(SUMMARY, words[0]) and any(_form(word) in forms for word in numbers)

    def headers(self, headings: list[Row], *, exactly: bool = False) -> list[list[str]]:
        """The last run of headings with a cell for each column. R and pandas may omit the first."""
        found: list[Row] = []
        for at, cells in headings:
            may_omit = not exactly and (self.aligned or "".join(cells[:1]).startswith('"'))
            least, most = self.reach - may_omit, self.width
            cells = [" ".join(cells)] if self.width == 1 and cells else cells
            if max(least, 1) <= len(cells) and (
                len(cells) <= most or not (self.aligned or exactly)
            ):
                found = [*(found if found and found[-1].at == at - 1 else []), Row(at, cells)]
        names = [row for row in found if not _has_numbers(row)] or found[-1:]
        return [[unquoted(cell) for cell in row.cells] for row in names]

    def is_numbered_header(self, row: Row, has_header: bool) -> bool:
        """0, 1, 2, … as pandas writes it. The corner above the row labels gives it away."""
        short = len(row.cells) == self.reach - 1 and (self.aligned or not has_header)
        corner = "empty" if short else kind(row.cell(self.left))
        names = row.cells[self.left + (not short) :]
        start = unquoted(names[0]) if len(names) == self.reach - self.left - 1 > 0 else ""
        if start not in ("0", "1")[: len(names)] or not counts_up(names):
            return False
        held = self.kinds.get(self.left) or self.has_index(below=row.at)
        if corner == "word":  # among text, that would be one more label
            return start == "0" and held in ("dates", True)
        return corner == "empty" and bool(held or (start == "0" and names[1:] and not short))

    def has_row_names(self, headers: list[list[str]]) -> bool:
        """Whether a first column of numbers is marked as labels, as R or pandas would do it."""
        first, *others = self.rows[-1].cells[self.left : SAMPLE_COLUMNS] or [""]
        if not others or self.reach - self.left < 2:
            return False
        if re.fullmatch(r'"\d+"', first) and not any(
            c[:1] == '"' and kind(c) == "number" for c in others
        ):
            return True
        header = headers[0] if headers else ["no corner"] * self.reach
        if len(header) >= self.reach and header[self.left] in ("", "Unnamed: 0"):
            return True
        numbered = counts_up(header[self.left + 1 - self.reach :]) and self.has_index()
        numbered = numbered and (len(header) < self.reach or kind(header[self.left]) == "word")
        return numbered or (len(header) == self.width - 1 and header[0] == "V1")

    def is_footer(self, row: Row, top: list[Row], headers: list[list[str]], series: bool) -> bool:
        """A remark below the table, or a row whose label is unlike the others, such as Total."""
        for j in {self.left, *(j for j, each in self.kinds.items() if each != EMPTY)}:
            label, others = (
                unquoted(row.cell(j)),
                [o.cell(j) for o in top + self.rows if top[0] <= o < row],
            )
            if any(label in names[j + 1 :] for names in headers if label and label != "Total"):
                return False  # the rows are named as the columns are
            if re.match(SUMMARY, label) and not re.match(SUMMARY, unquoted(others[0])):
                return True
            others = [unquoted(cell) for cell in others if not re.match(SUMMARY, unquoted(cell))]
            is_label = self.kinds.get(j) == "dates" or (j < self.reach - 1 and len(set(others)) > 2)
            counts = counts_up([o.cell(j) for o in top if o < row][:3])
            if (
                is_label
                and (series or counts or self.kinds.get(j) == "dates")
                and kind(label) in ("word", "empty")
            ):
                for family in _FAMILIES:
                    if all(re.match(family, o) for o in others) and not re.match(family, label):
                        return True
        apart = not any(self.grid.rows(range(row.at - 1, row.at))) or ":" in row.cell(self.left)
        unfilled = self.reach - self.left > 1 and len(row.cells) != self.reach
        return (apart or unfilled) and self._is_heading(row, below_names=not apart)


def _has_numbers(row: Row) -> bool:
    kinds = Counter(map(kind, row.cells[:SAMPLE_COLUMNS]))
    return bool(kinds["number"] or kinds["doubtful"])


def _column_kind(cells: list[str]) -> str:
    kinds = Counter(map(kind, cells))
    numbers, dates, words = kinds["number"], kinds["date"], kinds["word"]
    numbers += kinds["doubtful"] if numbers or not dates + words else 0
    if numbers >= dates + words:
        return "numbers" if numbers or kinds["missing"] else EMPTY
    return "dates" if dates >= words else "text"


def _form(cell: str, loosely: bool = False) -> str:
    """The cell with each digit as 0; or loosely, with just its capitals and words told apart."""
    form = re.sub(r"\d", "0", cell)
    return re.sub(r"[A-Z]+", "A", re.sub(r"[a-z]+", "a", form)) if loosely else form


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
