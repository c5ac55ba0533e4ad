"""The body of a table, read once, before anything is chosen from it."""

import math
from array import array
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import partial
from itertools import groupby, islice
from typing import Any

import numpy as np

from gammacli import limits
from gammacli.arrays import Array, Floats
from gammacli.files.options import Options, ReadError, Remedy
from gammacli.files.table import cells
from gammacli.files.table.grid import Grid, Row
from gammacli.files.table.layout import Layout
from gammacli.files.table.model import EMPTY, SAMPLE_ROWS


class Table:
    """In `values`, NaN is a missing value and infinity a cell that cannot be read.

    Neither is an error yet: the column that holds it may never be used.
    """

    def __init__(self, grid: Grid, layout: Layout, options: Options) -> None:
        self.grid, self.layout, self.options = grid, layout, options
        # In a single column an empty row may be a missing value. A sheet leaves no doubt of it.
        single = layout.width - list(layout.kinds.values()).count(EMPTY) == 1
        self._keeps_blanks = single and (options.keep_gaps or not grid.delimiter)
        self._top = list(islice(self.rows(), SAMPLE_ROWS))
        self.decimal = options.decimal or "."
        self.labels: dict[int, Array] = {}
        self.values = self._read()
        self.aside = {j: layout.kinds[j] for j in self.labels}
        for j in layout.kinds.keys() - self.aside:  # empty in the sample, but maybe not throughout
            if not self.is_empty(j) and not np.isfinite(self.values[:, j]).any():
                self.aside[j] = "text"
        every = range(layout.width)
        self.columns: Sequence[int] = (
            [j for j in every if j not in self.aside] if self.aside else every
        )
        for end, rest in (0, slice(1, None)), (-1, slice(-1)):  # the margins
            while self.columns and self.is_empty(j := self.columns[end]) and not self.names(j):
                self.columns = self.columns[rest]

    def fits(self, width: int, without_top: bool = False) -> bool:
        """Whether the command can use so many columns."""
        return self.options.expected.fits((len(self.values) - without_top, width))

    def top(self, column: int) -> list[str]:
        """The first cells of a column, as they are written."""
        return [cells.unquoted(row.cell(column)) for row in self._top]

    def is_empty(self, column: int) -> bool:
        """Whether nothing is written in it."""
        return not any(self.top(column)) and bool(np.isnan(self.values[:, column]).all())

    def rows(self) -> Iterator[Row]:
        """The rows of `values`, as they are written."""
        return self.grid.rows(self.layout.body, blank=self._keeps_blanks)

    def row(self, index: int) -> Row:
        """One of them."""
        if len(self.values) == len(body := self.layout.body):
            return next(self.grid.rows(body[index:], blank=True))
        return next(islice(self.rows(), index, None))

    def exactly(self, columns: Sequence[int]) -> Array:
        """These columns as fractions."""
        limits.EXACT_ENTRIES.check(len(self.values) * len(columns))
        parse = partial(cells.parse, decimal=self.decimal, exact=True)
        return np.array([[parse(row.cell(j)) for j in columns] for row in self.rows()])

    def names(self, column: int) -> list[str]:
        """What the headers say above a column."""
        return [h[column] for h in self.layout.headers if column < len(h) and h[column]]

    def title(self, column: int) -> str:
        """A column as messages call it: "2 (Mean)"."""
        return f"{column + 1}" + "".join(f" ({cells.shortened(n)})" for n in self.names(column)[:1])

    def _read(self) -> Floats:
        """By the fastest way that copes: NumPy's parser, NumPy's splitter, or neither."""
        grid, kinds = self.grid, self.layout.kinds
        is_plain = grid.delimiter and not self._keeps_blanks
        if is_plain and self.decimal == ".":
            if grid.pieces and self.layout.width == 1 and not kinds:
                with suppress(ValueError):  # NumPy is quicker on one long line than on many short
                    rows = (piece.replace("\n", ";") for piece in grid.pieces(self.layout.body))
                    parts = [np.loadtxt([r], comments=None, delimiter=";", ndmin=1) for r in rows]
                    return np.concatenate(parts).reshape(len(self.layout.body), 1)
            with suppress(ValueError):
                return self._at_once({})
        sign = '"' if grid.delimiter == "," else ","  # without which no number has a comma
        may_have_commas = not grid.delimiter or any(sign in line for line in grid.raw)
        if may_have_commas and not self.options.decimal:
            numeric = (c for row in self.rows() for j, c in enumerate(row.cells) if j not in kinds)
            self.decimal = cells.decimal_mark(numeric, comma_is_usual=grid.delimiter == ";")
        if is_plain:
            with suppress(ValueError):
                values = self._at_once(
                    {j: self._value for j in range(self.layout.width) if j not in kinds}
                )
                blank = np.asarray(np.isnan(values).all(axis=1) & (self.layout.width > 1))
                for labels in self.labels.values():
                    blank[blank] = labels[blank] == ""
                if not (blank.any() or np.isinf(values).any()):  # NumPy may split those otherwise
                    return values
        return self._row_by_row()

    def _at_once(self, converters: Any) -> Floats:
        """Anything unusual raises ValueError."""
        grid, (body, width, kinds, *_) = self.grid, self.layout
        runs = [list(run) for _, run in groupby(range(width), kinds.__contains__)] if kinds else []
        fields = [(f"{run[0]}", object if run[0] in kinds else float, (len(run),)) for run in runs]
        read: Array = np.loadtxt(
            grid.raw[body.start : body.stop],
            np.dtype(fields or float),
            converters=converters or None,
            comments=None,
            delimiter=None if grid.delimiter == " " else grid.delimiter,
            quotechar='"',
            ndmin=1 if kinds else 2,
        )
        values = np.full((len(read), width), np.nan) if kinds else read
        for run in runs:
            if run[0] in kinds:
                self.labels |= dict(zip(run, read[f"{run[0]}"].T, strict=True))
            else:
                values[:, run[0] : run[-1] + 1] = read[f"{run[0]}"]
        unexpected = (any(self.labels.pop(j)) for j in kinds if kinds[j] == EMPTY)
        if values.shape[1] != width or any(unexpected):
            raise ValueError
        return values

    def _row_by_row(self) -> Floats:
        width, kinds = self.layout.width, self.layout.kinds
        labels: dict[int, list[str]] = {j: [] for j in kinds if kinds[j] != EMPTY}
        values = array("d")
        for row in self.rows():
            texts = row.cells[:] if len(row.cells) == width else self._filled_out(row)
            for j, column in labels.items():
                column.append(cells.unquoted(texts[j]))
                texts[j] = "nan"
            values.extend(map(self._value, texts))
            limits.ENTRIES.check(len(values))
        self.labels = {j: np.array(column, object) for j, column in labels.items()}
        return np.frombuffer(values).reshape(-1, width)

    def _value(self, cell: str) -> float:
        if "_" not in cell and (self.decimal == "." or "." not in cell):
            try:  # Python's own parser is much the faster
                return float(cell.replace(self.decimal, ".") or "nan")
            except ValueError:
                pass
        value = cells.parse(cell, self.decimal)
        if value is None:
            # Statistical offices mark a gap with two points. Between blanks, pandas cut rows there.
            is_mark = cells.unquoted(cell) == ".." and self.grid.delimiter != " "
            return math.nan if is_mark or cells.kind(cell) in ("empty", "missing") else math.inf
        return value

    def _filled_out(self, row: Row) -> list[str]:
        """A short row ends in gaps, if it is clear which cells it lacks. A long one in remarks."""
        grid, width, count = self.grid, self.layout.width, len(row.cells)
        named = max(map(len, self.layout.headers), default=0)
        in_place = grid.delimiter != " " or all(j in self.layout.kinds for j in range(count))
        remarks = count <= named and all(cells.kind(c) == "word" for c in row.cells[width:])
        if in_place and (count < width or remarks):
            return (row.cells + [""] * width)[:width]
        if width == 1 and any(cells.kind(cell) == "word" for cell in row.cells):
            cause = cells.fault(" ".join(row.cells))
            raise ReadError(f"{grid.name(row.at, 0)} {cause}", *self.remedies(row))
        fault = "is missing" if count < width else "is one too many"
        raise ReadError(
            f"{grid.name(row.at, min(count, width))} {fault}: the table has {width} across, and "
            f"'{cells.shortened(' '.join(row.cells))}' has {count}. Make the rows equally long.",
            *self.remedies(row),
        )

    def remedies(self, row: Row) -> list[Remedy]:
        """Ways to leave out a row that cannot be read, if it is the first."""
        if row.at != self.layout.body.start:
            return []
        skip = Remedy("it is no data", "skip", self.grid.first_number + row.at)
        return [Remedy("that row is a header", "header", True), skip]
