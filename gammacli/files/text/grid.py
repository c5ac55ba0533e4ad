"""Rows of cells, split on demand so that a large file is never held as cells."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple, Self


class Row(NamedTuple):
    """A row that is not blank, without the empty cells at its end."""

    at: int
    cells: list[str]


@dataclass(frozen=True)
class Grid:
    """The lines of a text, or the rows of a sheet."""

    raw: Sequence[Any]
    split: Callable[[Any], list[str]]
    unit: str = "line"
    first_number: int = 1
    delimiter: str | None = None

    def skipping(self, count: int) -> Self:
        """The grid without its first rows."""
        return replace(self, raw=self.raw[count:], first_number=self.first_number + count)

    def rows(self, start: int = 0) -> Iterator[Row]:
        """From `start` down."""
        return self._rows(range(start, len(self.raw)))

    def rows_upward(self) -> Iterator[Row]:
        """From the last one up."""
        return self._rows(reversed(range(len(self.raw))))

    def _rows(self, indices: Iterable[int]) -> Iterator[Row]:
        for index in indices:
            cells = list(self.split(self.raw[index]))
            if cells == ['""']:  # how pandas writes a gap in a single column
                yield Row(index, cells)
                continue
            while cells and cells[-1] in ("", '""'):
                cells.pop()
            if cells:
                yield Row(index, cells)

    def name(self, index: int) -> str:
        """A row as the user counts it: "line 3"."""
        return f"{self.unit} {self.first_number + index}"

    def cell_name(self, index: int, column: int) -> str:
        """A cell, to start a message with: "Line 3, column 2"."""
        return f"{self.name(index).capitalize()}, column {column}"
