"""The type of each column, and whether a row fits those types."""

import re
from collections import Counter
from statistics import multimode

from gammacli.errors import InputError
from gammacli.files.table.cells import (
    SUMMARY,
    Kind,
    counts_up,
    is_numbering,
    is_year,
    kind,
    unquoted,
)
from gammacli.files.table.grid import SAMPLE_COLUMNS, SAMPLE_ROWS, Grid, Row

NUMBERS, DATES, TEXT, EMPTY = "numbers", "dates", "text", "empty"


class Columns:
    """What rows of data look like, from a sample of them.

    Of the `width` columns, `first` is the first that is not empty, and the last with numbers is
    `end` − 1. `types` has those without numbers.
    """

    def __init__(self, grid: Grid, rows: list[Row], width: int = 0) -> None:
        widths = {row.at: len(grid.cells(row.at)) for row in rows}
        usual = multimode(widths.values())
        self.grid, self.width = grid, width or (usual[0] if grid.is_aligned else max(usual))
        full = {row.at: row for row in rows if widths[row.at] == self.width or not grid.is_aligned}
        self.rows = sorted(full.values()) or rows
        every = range(self.width)
        types = (_type([grid.kind(cell) for cell in self.cells(j)]) for j in every[:SAMPLE_COLUMNS])
        self.types = {j: each for j, each in enumerate(types) if each != NUMBERS}
        if self.width > 1 and is_numbering(self.cells(0)):
            self.types[0] = TEXT
        self.first = next((j for j in every if self.type(j) != EMPTY), 0)
        self.end = next((j + 1 for j in every[::-1] if self.type(j) == NUMBERS), 0)

    def type(self, column: int) -> str:
        """NUMBERS, DATES, TEXT or EMPTY."""
        return self.types.get(column, NUMBERS)

    def cells(self, column: int, below: int = -1) -> list[str]:
        """The sample of one column."""
        return [row.cell(column) for row in self.rows if row.at > below]

    def has_index(self, below: int = -1) -> bool:
        """Whether the first column counts the rows."""
        return counts_up(self.cells(self.first, below)[-SAMPLE_ROWS:])

    def is_text(self, row: Row, *, below_names: bool = False) -> bool:
        """Whether a row is plainly no data.

        Either none of its cells fits its column, or two or more are words in place of numbers or
        dates, and outnumber those that fit. One word among numbers may be a typing error, and
        below the names a row with its date is data.
        """
        kinds, fits, words = self.grid.kinds(row), 0, 0
        if below_names and self.type(self.first) == DATES and kinds[self.first :][:1] == ["date"]:
            return False
        in_place = len(row.cells) == self.width or not self.grid.is_aligned
        for j, found in enumerate(kinds):
            cell, expected = row.cell(j), self.type(j)
            has_no_unit = cell == "-" or (cell == "1" and j > self.first + 1)
            if expected == TEXT:
                fits += in_place and self._is_label(row, j, below_names)
            elif found == "word" or (found == "date" and expected == NUMBERS and len(cell) > 5):
                words += expected != EMPTY
            elif found != "empty" and not (below_names and has_no_unit):
                fits += expected == NUMBERS or (expected == DATES and found == "date")
        return words >= max(2, fits) if fits else bool(words) or "word" in kinds

    def is_title(self, row: Row) -> bool:
        """Whether a row starts with a word, unlike the data, and has another number of cells."""
        count, kinds = len(row.cells), self.grid.kinds(row)
        is_longer = count > self.end and "number" not in kinds[: self.end]
        differs = count != self.width if self.grid.is_aligned else count < self.end or is_longer
        start = row.cell(self.first)
        if self.width > 12 and count < 3 and all(map(is_year, self.cells(self.first))):
            # Around a row for each year, NOAA writes the span of years and the missing code.
            return not is_year(start) or (count == 2 and is_year(row.cell(1)))
        is_unlike = self.grid.kind(start) == "word" and self.type(self.first) != TEXT
        return is_unlike and (differs or start.endswith(":"))

    def holds_a_value(self, row: Row, below_names: bool = False) -> bool:
        """In a single column, "about 4.5" is a value gone wrong. On top, "Channel 2" is a name."""
        words = [unquoted(word) for word in " ".join(row.cells).split()]
        if self.end - self.first > 1 or len(words) < 2 or re.match(rf"{SUMMARY}|.*:$", words[0]):
            return False
        numbers = [x for x in words if kind(x) == "number" and not is_year(x) and x != "1000"]
        if below_names or len(words) > 2:
            return below_names and len(words) < 4 and "=" not in words and bool(numbers)
        lengths = {len(cell) for cell in self.cells(self.first) if cell.isdecimal()} - {1, 2}
        return any(x == words[0] or "." in x or len(x) in lengths for x in numbers)

    def _is_label(self, row: Row, column: int, below_names: bool) -> bool:
        """Whether it differs from a label only in digits; below the names, less is enough."""
        cell, is_alone = row.cell(column), len(self.grid.cells(row.at)) == 1

        def form(text: str) -> object:
            if below_names:
                return [(c.isupper(), c.isalpha()) for c in text[:2]], is_alone and text.count(" ")
            return re.sub(r"\d", "0", text)

        is_unit = re.match(r"(?i)\W*units?\b", cell)
        return bool(cell) and not is_unit and form(cell) in map(form, self.cells(column))


def sample(grid: Grid, lines: range) -> list[Row]:
    """The last rows with numbers, which are the surest to be data, if possible without prose."""
    rows, plain = [], []
    for row in grid.rows(lines[::-1]):
        kinds = Counter(grid.kinds(row))
        if kinds["number"] or kinds["malformed"]:
            rows.append(row)
            is_setting = row.cell(0).endswith((":", "=")) or "=" in row.cells[:3]
            plain += [row] * (2 * kinds["word"] <= len(row.cells) and not is_setting)
        elif len(plain) > 1 and grid.kinds(row)[:2] == ["word", "word"]:
            break  # a row of names
        if len(plain) == SAMPLE_ROWS or len(rows) == 4 * SAMPLE_ROWS:
            break
    if not rows:
        what = "numbers" if grid.is_blank.all() else "row of numbers"
        raise InputError(f"The file holds no {what}. Check that it is the right one.")
    return plain if len(plain) >= min(3, len(rows) / 3) else rows[:SAMPLE_ROWS]


def _type(kinds: list[Kind]) -> str:
    count = Counter(kinds)
    numbers, dates, words = count["number"], count["date"], count["word"]
    numbers += count["malformed"] if numbers or not dates + words else 0
    if numbers >= dates + words:
        return NUMBERS if numbers or count["missing"] else EMPTY
    return DATES if dates >= words else TEXT
