"""Where the numbers of a table start: below its titles and header, right of its row labels."""

import re
from collections import Counter
from dataclasses import dataclass
from itertools import islice
from statistics import mode

from gammacli.errors import InputError
from gammacli.files.request import Dialect
from gammacli.files.text.grid import Grid, Row
from gammacli.files.text.numbers import kind, refusal, unquoted

_SAMPLE_ROWS = 9
_SAMPLE_CELLS = 40


@dataclass(frozen=True)
class Layout:
    """The margins of a table."""

    headings: list[Row]
    first: Row  # the first row of numbers
    indent: int  # how many columns at the left are empty throughout
    labels: bool

    @property
    def left(self) -> int:
        """The first column of numbers."""
        return self.indent + self.labels


def find_layout(grid: Grid, dialect: Dialect) -> Layout:
    """Judge the top rows by the bottom ones, which are the surest to be data."""
    bottom = [row.cells for row in islice(grid.rows_upward(), _SAMPLE_ROWS)]
    if not bottom:
        raise InputError("The file holds no numbers. Check that it is the right one.")
    width = mode(map(len, bottom))
    bottom = [cells for cells in bottom if len(cells) == width]
    indent = min(next(i for i, cell in enumerate(cells) if cell) for cells in bottom)
    labels = dialect.labels
    if labels is None:
        labels = _is_label(bottom[0][indent:])

    headings: list[Row] = []
    rows = grid.rows()
    for row in rows:
        if dialect.header is False or not _is_heading(row.cells[indent:], width - indent, labels):
            break
        if len(row.cells) < width and _lost_its_values(grid, row, headings, bottom[0]):
            raise refusal("", grid.cell_name(row.at, len(row.cells) + 1))
        headings.append(row)
    else:
        raise InputError(
            "The file holds no row of numbers. Check that it is the right one, or set --delimiter."
        )

    # A header of numbers gives itself away by the corner above the labels, or is announced.
    has_header = bool(headings) and len(headings[-1].cells) >= width - 1
    announced = dialect.header and not has_header
    numbered = dialect.header is None and _is_numbered_header(row.cells[indent:], bottom, indent)
    if numbered and has_header and len(row.cells) < width and grid.delimiter != " ":
        numbered = False  # row 0 with its values missing
    if (announced or numbered) and (below := next(rows, None)):
        headings.append(row)
        row = below
    if dialect.labels is None and headings and not labels:
        labels = _leaves_a_corner(headings[-1].cells[indent:], bottom, indent)
    elif dialect.labels is None and labels:
        labels = _is_label(row.cells[indent:])  # otherwise the last row is the faulty one
    if headings and width < len(headings[-1].cells) <= len(grid.split(grid.raw[row.at])):
        raise refusal("", grid.cell_name(row.at, width + 1))  # a named column with no values
    return Layout(headings, row, indent, labels)


def _is_label(cells: list[str]) -> bool:
    """A word; or, as R writes row names, the only thing in quotes."""
    if len(cells) < 2:
        return False
    quoted = [cell.startswith('"') for cell in cells[:_SAMPLE_CELLS]]
    return kind(cells[0]) == "word" or (
        quoted[0] and not any(quoted[1:]) and unquoted(cells[0]).isdecimal()
    )


def _is_heading(cells: list[str], width: int, labels: bool) -> bool:
    """One word among numbers is a typing error, so a heading needs more evidence than that."""
    if not cells or (
        kind(cells[0]) == "word" and (len(cells) == 1 or (len(cells) != width and not labels))
    ):
        return True
    kinds = Counter(map(kind, cells[labels:_SAMPLE_CELLS]))
    words, others = kinds["word"], kinds["number"] + kinds["doubtful"]
    return words > 0 and (others == 0 or words >= max(2, others))


def _lost_its_values(grid: Grid, row: Row, headings: list[Row], model: list[str]) -> bool:
    """Whether a lone label is a row of gaps: it is below the header, or like the others."""
    if grid.delimiter == " " or not _is_label(model):
        return False
    below_header = bool(headings) and len(headings[-1].cells) == len(model)
    return below_header or re.sub(r"\d", "0", row.cells[0]) == re.sub(r"\d", "0", model[0])


def _counts_up(cells: list[str]) -> bool:
    """Whether these are consecutive whole numbers."""
    texts = [unquoted(cell) for cell in cells]
    if not all(text.isdecimal() and len(text) < 19 for text in texts):
        return False
    return all(int(text) == int(texts[0]) + i for i, text in enumerate(texts))


def _has_index(bottom: list[list[str]], indent: int) -> bool:
    """Whether the first column counts the rows. The header may be among the rows sampled."""
    column = [cells[indent] for cells in reversed(bottom)]
    return _counts_up(column[1:] if kind(column[0]) != "number" else column)


def _is_numbered_header(cells: list[str], bottom: list[list[str]], indent: int) -> bool:
    """0, 1, 2, … as pandas writes it, with a corner that is empty, missing or a name."""
    width = len(bottom[0]) - indent
    if len(cells) == width and kind(cells[0]) in ("empty", "word"):
        names = cells[1:]
    elif len(cells) == width - 1:
        names = cells
    else:
        return False
    first = unquoted(names[0]) if names else ""
    if not _counts_up(names) or first not in (("0", "1") if len(names) > 1 else ("0",)):
        return False
    if _is_label(bottom[0][indent:]):
        return len(cells) < width or kind(cells[0]) == "empty"  # a name would be one more label
    if len(cells) == width and kind(cells[0]) == "empty" and first == "0" and len(names) > 1:
        return True
    return _has_index(bottom, indent) and (first == "0" or kind(cells[0]) == "empty")


def _leaves_a_corner(header: list[str], bottom: list[list[str]], indent: int) -> bool:
    """Whether the header has no name for the first column, or numbers the others."""
    width = len(bottom[0]) - indent
    if width < 2 or not header:
        return False
    if len(header) == width and (kind(header[0]) == "empty" or header[0] == "Unnamed: 0"):
        return True
    if [unquoted(name) for name in header] == [f"V{j}" for j in range(1, width)]:
        return True  # R's own column names, one short
    names = header[1 - width :]
    return len(header) >= width - 1 and _counts_up(names) and _has_index(bottom, indent)
