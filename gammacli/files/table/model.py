"""Tells data from what stands around it: a row that is unlike the rows of numbers is no data."""

import re
from collections import Counter
from statistics import multimode

from gammacli.errors import InputError
from gammacli.files.table.axes import TIME_NAME, counts_up
from gammacli.files.table.cells import MONTH, Kind, is_year, kind, unquoted
from gammacli.files.table.grid import Grid, Row

EMPTY = "empty"
SAMPLE_ROWS = 12
SAMPLE_COLUMNS = 64  # any further columns are taken for numbers
SUMMARY = (
    r"(?i:(grand |sub-?)?totals?|totale|sum|summe|somme|suma|(ins)?gesamt|mean|average|avg|median"
    r"|overall|all(?=( [a-z]+)?$)|合計|合计|итого|Σ)\b"
)
_FAMILIES = (r".*\d", MONTH, r"(?i:mon|tue|wed|thu|fri|sat|sun)")  # of labels that are alike
_PHRASE = re.compile(r"(?!#)(?=.*\d)(.*[^\W\d]{4}|\d{4} ?= ?100$|\W*000s?\W*$)")

Names = list[str]


class Model:
    """What rows of data look like, from a sample of them.

    Of its `width` columns, `left` is the first that is not empty, and the last with numbers is
    `reach` − 1. `kinds` has those without numbers.
    """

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
        """The cells of one column."""
        return [row.cell(j) for row in self.rows]

    def has_index(self, below: int = -1) -> bool:
        """Whether the first column counts the rows."""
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
        kinds = self._kinds_in(row)
        first, in_place = (
            unquoted(row.cell(self.left)),
            not self.aligned or len(kinds) == self.width,
        )
        if self._holds_a_value(row):
            return False
        if self.kinds.get(self.left) == "dates" and TIME_NAME.fullmatch(first):
            return True
        if in_place and not below_names and self._names_years(row):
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

    def _kinds_in(self, row: Row) -> list[Kind]:
        """Where a row of a table has no number or date, "1000 tonnes" is no number gone wrong."""
        kinds = [kind(cell) for cell in row.cells[:SAMPLE_COLUMNS]]
        if self.reach - self.left < 2 or "number" in kinds or "date" in kinds:
            return kinds
        return [
            "word" if _PHRASE.match(unquoted(cell)) else each
            for cell, each in zip(row.cells, kinds, strict=False)
        ]

    def _names_years(self, row: Row) -> bool:
        """Whether years stand above the values, as in "Month,2023" or "Country,2022,2023"."""
        corner, *names = map(unquoted, row.cells[self.left : SAMPLE_COLUMNS] or [""])
        values = (
            c for each in self.rows if each.at > row.at for c in each.cells[self.left + 1 :][:9]
        )
        return (
            bool(names)
            and all(map(is_year, names))
            and kind(corner) in ("word", "empty")
            and not all(is_year(unquoted(cell)) for cell in values)
            and (
                not corner
                or bool(TIME_NAME.fullmatch(corner))
                or (len(names) > 1 and len(self.rows) + len(names) > 4 and counts_up(sorted(names)))
            )
        )

    def _holds_a_value(self, row: Row) -> bool:
        """Whether a single column has a word beside a number like its own: "about 1006.29"."""
        if self.reach - self.left > 1 or len(words := " ".join(row.cells).split()) != 2:
            return False
        forms = {_form(unquoted(cell)) for cell in self.column(self.left)}
        numbers = (w for w in map(unquoted, words) if not re.fullmatch(r"(19|20)\d\d|\d?\D?\d", w))
        return not re.match(SUMMARY, words[0]) and any(_form(word) in forms for word in numbers)

    def headers(self, headings: list[Row], *, exactly: bool = False) -> list[Names]:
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
        is_long = len(self.rows) > self.reach + 1 and self.reach - self.left > 1
        if is_long and row.cells == [""] * (self.reach - 1) + ["0"]:
            return True  # an unnamed series, whatever its index holds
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

    def has_row_names(self, headers: list[Names]) -> bool:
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

    def is_footer(self, row: Row, top: list[Row], headers: list[Names], series: bool) -> bool:
        """A remark below the table, or a row whose label is unlike the others, such as Total."""
        for j in {self.left, *(j for j, each in self.kinds.items() if each != EMPTY)}:
            label, others = (
                unquoted(row.cell(j)),
                [o.cell(j) for o in top + self.rows if top[0] <= o < row],
            )
            is_square = self.kinds.get(j) == "text" and self.reach - j > 2 and label != "Total"
            if is_square and label and any(label in names[j + 1 :] for names in headers):
                return False  # the rows are named as the columns are
            if re.match(SUMMARY, label) and not re.match(SUMMARY, unquoted(others[0])):
                return True
            others = [unquoted(cell) for cell in others if not re.match(SUMMARY, unquoted(cell))]
            if self.kinds.get(j) != "text":  # the summary may have more rows
                others = [cell for cell in others if kind(cell) != "word"] or others
            is_label = self.kinds.get(j) == "dates" or (j < self.reach - 1 and len(set(others)) > 2)
            counts = counts_up([o.cell(j) for o in top if o < row][:3])
            is_only_label = self.kinds.get(j) == "text" and j == self.left == self.reach - 2
            if series and is_only_label and not label and all(others):
                return True
            period = r"\d{4}( ?(-|to) ?\d{4})" + "?" * (self.kinds.get(j) == "dates")
            if is_label and re.fullmatch(period, label) and _form(label) not in map(_form, others):
                return True  # a year below its months, or a span below its years
            if (
                is_label
                and (series or counts or self.kinds.get(j) == "dates")
                and kind(label) in ("word", "empty")
            ):
                for family in _FAMILIES:
                    if all(re.match(family, o) for o in others) and not re.match(family, label):
                        return True
        apart = not any(self.grid.rows(range(row.at - 1, row.at))) or ":" in row.cell(self.left)
        # Among text, a label with its separators has only lost its values.
        cells = self.grid.cells(row.at) if self.kinds.get(self.left) == "text" else row.cells
        unfilled = self.reach - self.left > 1 and len(cells) not in (self.reach, self.width)
        return (apart or unfilled) and self._is_heading(row, below_names=not apart)


def last_rows(grid: Grid) -> list[Row]:
    """The last rows with numbers, which are the surest to be data. A row of names ends them."""
    found: list[Row] = []
    for row in grid.rows(range(len(grid.raw))[::-1]):
        is_setting = "=" in row.cells[:3] or row.cell(0).endswith((":", "="))  # as in "n = 5"
        if _has_numbers(row) and not (is_setting and found and not found[-1].cell(0).endswith(":")):
            found.append(row)
        elif len(found) > 1 and [kind(cell) for cell in row.cells[:2]] == ["word", "word"]:
            break
        if len(found) == SAMPLE_ROWS:
            break
    return found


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
