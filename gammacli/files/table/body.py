"""The rows of data of one table, parsed once, before anything is selected from them."""

import math
import re
from array import array
from collections.abc import Iterator, Sequence
from contextlib import suppress
from copy import copy
from itertools import chain, compress, groupby
from typing import Any

import numpy as np

from gammacli import limits
from gammacli.arrays import Array
from gammacli.files import complex_numbers
from gammacli.files.options import Options, ReadError, Remedy
from gammacli.files.table import cells, decimals
from gammacli.files.table.columns import EMPTY, TEXT
from gammacli.files.table.grid import SAMPLE_ROWS, Grid, Row
from gammacli.files.table.layout import Layout, empty_rows

_NARROW = 16  # columns. Beyond, the lines that are parsed at once would take much memory


class Table:
    """Row k stands in line `at[k]`. The columns without numbers are in `labels`.

    In `numbers`, NaN is a missing value and infinity a cell that is no plain number. Neither is an
    error yet: the column that holds it may never be used. `values` is the same but real, with
    infinity for each complex number too, as none of those is a time or a counter.
    """

    def __init__(self, grid: Grid, layout: Layout, options: Options) -> None:
        self.grid, self.layout, self.options = grid, layout, options
        body, types = layout.body, layout.types
        # In a single column an empty row may be a missing value. In a sheet it surely is one.
        is_single = layout.width - list(types.values()).count(EMPTY) == 1
        has_gaps = is_single and (options.keep_gaps or grid.unit == "row")
        self._is_data = ~grid.is_blank[body.start : body.stop] | has_gaps
        self.notes = list(layout.notes)
        if blank := len(body) - int(self._is_data.sum()):
            note = empty_rows(grid, blank, "within the table")
            self.notes.append(f"{note} If it holds several tables, pick one with --table.")
        self._is_data[[at - body.start for at in layout.repeats]] = False
        self.at = body.start + np.flatnonzero(self._is_data)
        full = (at for at in self.at[:SAMPLE_ROWS].tolist() if len(grid.cells(at)) == layout.width)
        self._full = next(full, body.start)
        self.decimal = options.decimal or "."
        self.labels: dict[int, Array] = {}
        self.numbers = self.values = self._parse()
        if self.numbers.dtype.kind == "c":
            self.values = np.where(self.numbers.imag == 0, self.numbers.real, np.inf)
        self.label_types = {j: types[j] for j in self.labels}
        for j in types.keys() - self.labels:  # empty in the sample, but maybe not throughout
            if not self.is_empty(j) and not np.isfinite(self.values[:, j]).any():
                self.label_types[j] = TEXT
        every = range(layout.width)
        self.columns: Sequence[int] = (
            [j for j in every if j not in self.label_types] if self.label_types else every
        )
        for end, rest in (0, slice(1, None)), (-1, slice(-1)):  # the margins
            while self.columns and self.is_empty(j := self.columns[end]) and not self.names(j):
                self.columns = self.columns[rest]

    def only(self, rows: Array | slice, *notes: str) -> "Table":
        """The table of some of the rows."""
        part = copy(self)
        part.at, part.values, part.notes = self.at[rows], self.values[rows], [*self.notes, *notes]
        part.numbers = part.values if self.numbers is self.values else self.numbers[rows]
        part.labels = {j: column[rows] for j, column in self.labels.items()}
        return part

    def fits(self, width: int, without_top: bool = False) -> bool:
        """Whether the command can use so many columns."""
        return self.options.expected.fits((len(self.values) - without_top, width))

    def row(self, k: int) -> Row:
        """A row as it is written."""
        row, last = self.grid.row(int(self.at[k])), self.layout.width - 1
        if not self.grid.is_aligned or len(row.cells) == last + 1:
            return row
        rest = row.cells[last:]  # words beyond the last column belong to its cell, as in "7 p"
        if "word" in map(cells.kind, rest) and (not last or cells.kind(rest[-1]) == "word"):
            return Row(row.at, [*row.cells[:last], " ".join(rest)])
        return self._by_position(row)

    def _by_position(self, row: Row) -> Row:
        """In a padded table, cells that end where those of a full row do are in its columns."""
        lines = [self.grid.between(at, at + 1) for at in (row.at, self._full)]
        own, ends = ([word.end() for word in re.finditer(r"\S+", line)] for line in lines)
        if "  " not in lines[1] or not 0 < len(own) == len(row.cells) or not set(own) < set(ends):
            return row
        placed = dict(zip(own, row.cells, strict=True))
        return Row(row.at, [placed.get(end, "") for end in ends])

    def rows(self) -> Iterator[Row]:
        """All of them."""
        return map(self.row, range(len(self.at)))

    def top(self, column: int) -> list[str]:
        """The first cells of a column, as they are written."""
        return [self.row(k).cell(column) for k in range(len(self.at))[:SAMPLE_ROWS]]

    def column(self, j: int) -> Array:
        """Its labels, or else its values."""
        return self.labels[j] if j in self.labels else self.values[:, j]

    def texts(self, j: int) -> list[str]:
        """All the cells of a column, as they are written."""
        if j in self.labels:
            return list(map(cells.unquoted, self.labels[j]))
        return [row.cell(j) for row in self.rows()]

    def is_empty(self, column: int) -> bool:
        """Whether nothing is written in it."""
        return not any(self.top(column)) and bool(np.isnan(self.values[:, column]).all())

    def names(self, column: int) -> list[str]:
        """What the headers say above a column."""
        return [h[column] for h in self.layout.headers if column < len(h) and h[column]]

    def title(self, column: int) -> str:
        """A column as messages call it: "2 (Mean)"."""
        return f"{column + 1}" + "".join(f" ({cells.shortened(n)})" for n in self.names(column)[:1])

    def error(self, k: int, column: int, cause: str, *remedies: Remedy) -> ReadError:
        """The refusal of a cell, with ways to leave its row out."""
        grid, at, start = self.grid, int(self.at[k]), self.layout.body.start
        if at == start:
            skip = Remedy("it is no data", "skip", grid.first_number + at)
            remedies = (Remedy("that row is a header", "header", True), skip, *remedies)
        elif grid.is_blank[start:at].any():
            remedies = (Remedy("the table ends at the first blank line", "table", 1), *remedies)
        return ReadError(f"{grid.name(at, column)} {cause}", *remedies)

    def _parse(self) -> Array:
        """By the fastest way that copes: NumPy's parser, NumPy's splitter, or neither."""
        grid, (body, width, types, *_) = self.grid, self.layout
        if self.decimal == ".":
            with suppress(ValueError):
                if width <= _NARROW and not types:
                    return decimals.in_parallel(grid.pieces(body), grid.delimiter, width)
            with suppress(ValueError):
                if width == 1 and not types:  # one long line is quicker than many short ones
                    rows = (piece.replace("\n", ";") for piece in grid.pieces(body))
                    parts = [np.loadtxt([r], comments=None, delimiter=";", ndmin=1) for r in rows]
                    return np.concatenate(parts).reshape(len(body), 1)
            with suppress(ValueError):
                return self._at_once(None, float)
        dtype = complex if complex_numbers.may_hold(grid.text) else float
        with suppress(ValueError):
            if dtype is complex and self.decimal == ".":
                return self._at_once(None, complex)
        if ('"' if grid.delimiter == "," else ",") in grid.text and not self.options.decimal:
            numeric = (c for row in self.rows() for j, c in enumerate(row.cells) if j not in types)
            self.decimal = cells.decimal_mark(numeric, comma_is_usual=grid.delimiter == ";")
        with suppress(ValueError):
            values = self._at_once({j: self._value for j in range(width) if j not in types}, dtype)
            if not np.isinf(values).any():  # NumPy may have split those rows otherwise
                return values
        return self._row_by_row(dtype)

    def _at_once(self, converters: Any, dtype: type) -> Array:
        """Anything unusual raises ValueError."""
        grid, (body, width, types, *_) = self.grid, self.layout
        runs = [list(run) for _, run in groupby(range(width), types.__contains__)] if types else []
        fields = [(f"{run[0]}", object if run[0] in types else dtype, (len(run),)) for run in runs]
        pieces = grid.pieces(body)
        if dtype is complex and not converters:
            pieces = (complex_numbers.for_loadtxt(x, has_labels=bool(types)) for x in pieces)
        lines = chain.from_iterable(piece.split("\n") for piece in pieces)
        read: Array = np.loadtxt(
            lines if len(self.at) == len(body) else compress(lines, self._is_data.tolist()),
            np.dtype(fields or dtype),
            converters=converters,
            comments=None,
            delimiter=None if grid.is_aligned else grid.delimiter,
            quotechar='"',
            ndmin=1 if types else 2,
        )
        values = np.full((len(read), width), np.nan, dtype) if types else read
        for run in runs:
            if run[0] in types:
                self.labels |= dict(zip(run, read[f"{run[0]}"].T, strict=True))
            else:
                values[:, run[0] : run[-1] + 1] = read[f"{run[0]}"]
        unexpected = (any(self.labels.pop(j)) for j in types if types[j] == EMPTY)
        if values.shape != (len(self.at), width) or any(unexpected):
            raise ValueError
        return values

    def _row_by_row(self, dtype: type) -> Array:
        width, types = self.layout.width, self.layout.types
        labels: dict[int, list[str]] = {j: [] for j in types if types[j] != EMPTY}
        values: Any = array("d") if dtype is float else []
        for k, row in enumerate(self.rows()):
            texts = row.cells[:] if len(row.cells) == width else self._filled_out(k, row)
            for j, column in labels.items():
                column.append(cells.unquoted(texts[j]))
                texts[j] = "nan"
            values.extend(map(self._value, texts))
            limits.ENTRIES.check(len(values))
        self.labels = {j: np.array(column, object) for j, column in labels.items()}
        return np.asarray(values, dtype).reshape(-1, width)

    def _value(self, cell: str) -> complex:
        if "_" not in cell and (self.decimal == "." or "." not in cell):
            try:  # Python's own parser is much the faster
                return float(cell.replace(self.decimal, ".") or "nan")
            except ValueError:
                pass
        if self.grid.kind(cell) in ("empty", "missing"):
            return math.nan
        return math.inf if (value := cells.parse(cell, self.decimal)) is None else value

    def _filled_out(self, k: int, row: Row) -> list[str]:
        """A short row ends in gaps, if it is clear which cells it lacks. A long one in remarks."""
        width, count = self.layout.width, len(row.cells)
        named = max(map(len, self.layout.headers), default=0)
        types, line = self.layout.types, self.grid.between(row.at, row.at + 1).strip()
        is_last = k == len(self.at) - 1 and " " * 12 not in line
        is_this_year = is_last and width > 12 and cells.is_year(row.cell(0))
        only_labels = all(j in types for j in range(count)) or set(range(count, width)) <= {*types}
        remarks = count <= named and all(cells.kind(c) == "word" for c in row.cells[width:])
        if (not self.grid.is_aligned or only_labels or is_this_year) and (count < width or remarks):
            return (row.cells + [""] * width)[:width]
        raise self.error(
            k,
            min(count, width),
            f"{'is missing' if count < width else 'is one too many'}: the table has {width} "
            f"across, and '{row}' has {count}. Make the rows equally long.",
        )
