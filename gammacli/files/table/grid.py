"""Lines of cells, cut out on demand: a list of the lines would cost as much as parsing them."""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from gammacli.arrays import Array
from gammacli.files.table.cells import Kind, kind, shortened, unquoted
from gammacli.files.table.delimiter import splitter

SAMPLE_ROWS = 12
SAMPLE_COLUMNS = 64  # any further columns are taken for numbers

_CHARACTERS_AT_ONCE = 2**19
_STARTS_A_NUMBER = np.isin(np.arange(256), list(b"+-.0123456789"))


class Row(NamedTuple):
    """The cells of a line, without the empty ones at its end."""

    at: int
    cells: list[str]

    def cell(self, column: int) -> str:
        """A cell without its quotes. Past the end it is empty."""
        return unquoted(self.cells[column]) if column < len(self.cells) else ""

    def __str__(self) -> str:
        return shortened(" ".join(map(unquoted, self.cells[:40])).strip())


class Grid:
    """A text and its delimiter, where " " stands for any run of blanks.

    `has_digits` marks the lines in which a cell starts with a digit, and `is_blank` those that hold
    nothing but separators. The words in `missing` mark missing values.
    """

    def __init__(
        self, text: str, delimiter: str, missing: Sequence[str] = (), first_number: int = 1
    ) -> None:
        self.text, self.delimiter, self.missing = text, delimiter, missing
        self.first_number, self.unit = first_number, "line"
        # Between blanks, only a full row shows which cell is in which column.
        self.is_aligned = delimiter == " "
        self.split = splitter(delimiter)
        self.cells = lru_cache(64)(lambda at: self.split(self.between(at, at + 1)))
        self._breaks, starts_a_number = _line_breaks(text)
        self._at_once = 1 + _CHARACTERS_AT_ONCE * len(self) // (len(text) + 1)  # lines
        self._mark_lines(starts_a_number)

    @classmethod
    def of_rows(
        cls, rows: Iterable[Iterable[str]], missing: Sequence[str] = (), first_number: int = 1
    ) -> "Grid":
        """Rows that are split already, as in a worksheet."""
        lines = ("\0".join(row).replace("\t", " ").replace("\n", " ") for row in rows)
        grid = cls("\n".join(lines).replace("\0", "\t"), "\t", missing, first_number)
        grid.unit = "row"
        return grid

    def _mark_lines(self, starts_a_number: Array) -> None:
        mark = r"\s" if self.is_aligned else re.escape(self.delimiter)
        digitless = re.compile(
            rf"\n(?![^\w\n]*\d|(?:[^\n{mark}]*+(?!\n)[{mark}])+?[^\w\n{mark}]*\d)(.+)"
        )
        # A lone "" is how pandas writes a gap in a single column.
        is_blank = re.compile(rf'(?!""$)[\s,;"{mark}]*').fullmatch
        self.is_blank = np.diff(self._breaks) == 1
        self.has_digits = ~self.is_blank
        others = np.flatnonzero(self.has_digits & ~starts_a_number)  # only those need the search
        for first in np.flatnonzero(np.bincount(others // self._at_once)) * self._at_once:
            found = list(digitless.finditer("\n" + next(self.pieces(range(first, len(self))))))
            at = self._breaks.searchsorted([self._breaks[first] + line.start() for line in found])
            self.has_digits[at], self.is_blank[at] = False, [bool(is_blank(m[1])) for m in found]

    def __len__(self) -> int:
        return len(self._breaks) - 1

    def between(self, first: int, stop: int) -> str:
        """A run of lines, as one string."""
        return self.text[self._breaks[first] + 1 : self._breaks[stop]]

    def pieces(self, lines: range) -> Iterator[str]:
        """A run of lines, many at a time."""
        for first in lines[:: self._at_once]:
            yield self.between(first, min(first + self._at_once, lines.stop))

    def row(self, at: int) -> Row:
        """One line."""
        cells = self.cells(at)
        end = len(cells)
        while end and cells[end - 1] in ("", '""'):
            end -= 1
        return Row(at, cells if end == len(cells) else cells[:end])

    def rows(self, lines: range) -> Iterator[Row]:
        """Those of the lines that are not blank."""
        return (self.row(at) for at in lines if not self.is_blank[at])

    def kinds(self, row: Row) -> list[Kind]:
        """What each cell of a row is."""
        return [self.kind(cell) for cell in row.cells[:SAMPLE_COLUMNS]]

    def kind(self, cell: str) -> Kind:
        """Statistical offices mark a gap with two points. Between blanks, pandas cut rows there."""
        text = unquoted(cell)
        found = kind(text)
        is_mark = text in self.missing or (text == ".." and not self.is_aligned)
        return "missing" if is_mark and found != "number" else found

    def name(self, at: int, column: int | None = None) -> str:
        """A row as the user counts, "line 3"; or a cell to start a message, "Line 3, column 2"."""
        row = f"{self.unit} {self.first_number + at}"
        return row if column is None else f"{row.capitalize()}, column {column + 1}"


def _line_breaks(text: str) -> tuple[Array, Array]:
    """The places before, between and after the lines; and whether each starts as a number does."""
    breaks, firsts = [np.array([-1])], [np.frombuffer(f"{text[:1]}?".encode(), np.uint8)[:1]]
    for start in range(0, len(text), _CHARACTERS_AT_ONCE):
        piece = text[start : start + _CHARACTERS_AT_ONCE].encode("ascii", "replace")
        codes = np.frombuffer(piece + b"?", np.uint8)
        ends = np.flatnonzero(codes == ord("\n"))
        breaks.append(start + ends)
        firsts.append(codes[ends + 1])
    return np.concatenate([*breaks, [len(text)]]), _STARTS_A_NUMBER[np.concatenate(firsts)]
