"""Rows of cells, split on demand so that a large file is never held as cells."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple


class Row(NamedTuple):
    """A row that is not blank, without the empty cells at its end."""

    at: int
    cells: list[str]

    def cell(self, column: int) -> str:
        """A cell, which is empty past the end."""
        return self.cells[column] if column < len(self.cells) else ""


@dataclass(frozen=True)
class Grid:
    """The lines of a text, or the rows of a sheet."""

    raw: Sequence[Any]
    split: Callable[[Any], list[str]]
    unit: str = "line"
    first_number: int = 1
    delimiter: str | None = None
    comment: str = ""  # the one just above the table, where NumPy writes a header
    pieces: Callable[[range], Iterator[str]] | None = None  # the lines, many in each string
    _split: dict[int, list[str]] = field(default_factory=dict, init=False)

    def cells(self, index: int) -> list[str]:
        """All the cells of a row. Those that are asked for first are kept: they may be many."""
        cells = self._split.get(index) or self.split(self.raw[index])
        if len(self._split) < 64:
            self._split[index] = cells
        return cells

    def rows(self, indices: range, *, blank: bool = False) -> Iterator[Row]:
        """The rows at these indices, with or without the blank ones."""
        for index in indices:
            cells = self.cells(index)
            end = len(cells)
            while end and cells[end - 1] in ("", '""'):
                end -= 1
            if end or blank or cells == ['""']:  # the last is pandas' gap in a single column
                yield Row(index, cells if end == len(cells) else cells[:end])

    def name(self, index: int, column: int | None = None) -> str:
        """A row as the user counts, "line 3"; or a cell to start a message, "Line 3, column 2"."""
        row = f"{self.unit} {self.first_number + index}"
        return row if column is None else f"{row.capitalize()}, column {column + 1}"
