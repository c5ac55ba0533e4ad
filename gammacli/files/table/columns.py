"""The type of each column, and whether a row fits those types."""

import re
from collections import Counter
from statistics import multimode

from gammacli.errors import InputError
from gammacli.files.table.cells import Kind, counts_up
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
        dates, and outnumber those that fit. One word among numbers may be a typing error.
        """
        kinds, is_aligned = self.grid.kinds(row), self.grid.is_aligned
        in_place = len(row.cells) == self.width if is_aligned else len(row.cells) >= self.end
        starts_with_a_word = self.grid.kind(row.cell(self.first)) == "word"
        if starts_with_a_word and self.type(self.first) != TEXT and not in_place:
            return True
        fits = words = 0
        for j, (cell, found) in enumerate(zip(row.cells, kinds, strict=False)):
            if self.type(j) == TEXT and (in_place or not is_aligned):
                fits += self._is_label(row.cell(j), j, below_names)
            elif self.type(j) == DATES:
                fits, words = fits + (found == "date"), words + (found == "word")
            elif self.type(j) == NUMBERS:
                is_name = found == "word" or (found == "date" and len(cell) > 5)
                says_no_unit = below_names and row.cell(j) == "-"
                fits, words = (
                    fits + (found != "empty" and not is_name | says_no_unit),
                    words + is_name,
                )
        return words >= max(2, fits) if fits else bool(words) or "word" in kinds

    def _is_label(self, cell: str, column: int, below_names: bool) -> bool:
        """Whether it differs from a label only in digits; or below the names, starts as one does."""
        labels = (cell, *self.cells(column))
        own, *others = (re.sub(r"\d", "0", label) for label in labels)
        if below_names:
            own, *others = ([(c.isupper(), c.isalpha()) for c in label[:2]] for label in labels)
        return bool(cell) and own in others and not re.match(r"(?i)\W*units?\b", cell)


def sample(grid: Grid, lines: range) -> list[Row]:
    """The last rows with numbers, which are the surest to be data. Prose is left out if it can be."""
    rows, plain = [], []
    for row in grid.rows(lines[::-1]):
        kinds = Counter(grid.kinds(row))
        if kinds["number"] or kinds["malformed"]:
            rows.append(row)
            is_setting = row.cell(0).endswith((":", "=")) or "=" in row.cells[:3]
            plain += [row] * (2 * kinds["word"] <= len(row.cells) and not is_setting)
        elif len(rows) > 1 and grid.kinds(row)[:2] == ["word", "word"]:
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
