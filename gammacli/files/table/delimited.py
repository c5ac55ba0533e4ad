"""Delimited text: splits lines into cells, quotes first, and reads them as a table."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import islice, pairwise

import numpy as np

from gammacli import limits
from gammacli.arrays import Array
from gammacli.errors import InputError
from gammacli.files.options import Options, ReadError, Remedy
from gammacli.files.stored import Stored
from gammacli.files.table import cells
from gammacli.files.table.axes import counts_up
from gammacli.files.table.body import Table
from gammacli.files.table.choosing import read_table
from gammacli.files.table.delimiter import COMMA_DOUBT, SPACED_DATE, guess_delimiter
from gammacli.files.table.grid import Grid
from gammacli.files.table.layout import Layout
from gammacli.files.table.lines import Lines

_EXCEL_HINT = re.compile(r'\s*"?sep=(.)"?[,;\t ]*(?=\n)', re.IGNORECASE)
_BROKEN_CELL = re.compile(r'"[^"\n]*"|(?<![^,;\t\n])("[^"\n]*(?:\n[^"\n]*){1,20}")(?![^,;\t\n])')
_COMMA_REMEDIES = (
    Remedy("the commas mark decimals", "decimal", ","),
    Remedy("the commas mark thousands", "decimal", "."),
)


def read_delimited(text: str, options: Options, comment: str = "") -> Stored:
    """The one table. The comment above it may name the columns."""
    dialect = options
    if hint := _EXCEL_HINT.match(text):
        dialect = replace(dialect, delimiter=dialect.delimiter or hint[1])
        text = "\n" * hint[0].count("\n") + text[hint.end() :]
    if len(text) > 2 * limits.ENTRIES.most:
        limits.ENTRIES.check(sum(map(text.count, "\n,;")))
    lines: Sequence[str] = Lines(text)
    doubt = ""
    if '"' in text and any(line.count('"') % 2 for line in lines):  # a cell of several lines
        rows = _BROKEN_CELL.sub(lambda cell: cell[0].replace("\n", "\r"), text).split("\n")
        lines = [x for row in rows for x in (*[""] * row.count("\r"), row.replace("\r", " "))]
    if not (delimiter := dialect.delimiter):
        delimiter, doubt = guess_delimiter(lines, text, dialect.decimal)
    remedies = _COMMA_REMEDIES if doubt == COMMA_DOUBT else ()
    try:
        stored = read_table(replace(grid_of(lines, delimiter), comment=comment), options)
        if stored.fault and remedies:
            raise stored.fault
    except InputError as error:
        raise ReadError(str(error), *getattr(error, "remedies", ()), *remedies) from None
    if remedies and stored.shape:
        if stored.shape[1] == 1 and not dialect.labels and not _is_numbered(lines):
            raise InputError(
                "Each line may be one number, or a row label and a number. "
                "Say which with --decimal , or --delimiter ,"
            )
        if options.expected.fits(stored.shape) and not options.expected.fits(stored.shape[:1]):
            return stored  # one number a line would be of no use
    return replace(stored, remedies=stored.remedies + remedies).noting(doubt)


def _is_numbered(lines: Sequence[str]) -> bool:
    """Whether many lines count up before their commas, and jump about after them: no ramp does."""
    pairs = [line.split(",") for line in islice(filter(str.strip, reversed(lines)), 12)]
    if len(pairs) < 10 or not all(len(pair) == 2 and pair[1].isdecimal() for pair in pairs):
        return False
    before, after = zip(*pairs[::-1], strict=True)
    steps = {int(b[:9]) - int(a[:9]) for a, b in pairwise(after)}
    return counts_up(list(before)) and len(steps) > 2


def plain_block(lines: list[str], first_number: int, options: Options) -> Array:
    """Numbers between blanks, with no headings or labels, as other formats embed them."""
    grid, every = replace(grid_of(lines, " "), first_number=first_number), range(len(lines))
    for at in (at for at, line in enumerate(lines) if "," in line):
        raise InputError(
            f"{grid.name(at).capitalize()} has a comma, which this format does not allow. "
            "Write decimals with a point, and put blanks between the numbers."
        )
    if not (first := next(grid.rows(every), None)):
        raise InputError(f"The numbers from line {first_number} on are missing. Save it again.")
    layout = Layout(every, len(first.cells), {}, [], [])
    table = Table(grid, layout, Options(options.expected, decimal="."))
    wrong = np.isinf(table.values) if options.expected.series else ~np.isfinite(table.values)
    for k, j in np.argwhere(wrong)[:1].tolist():
        row = table.row(k)
        raise InputError(f"{grid.name(row.at, j)} {cells.fault(row.cell(j))}")
    return table.exactly(range(layout.width)) if options.exact else table.values


def grid_of(lines: Sequence[str], delimiter: str) -> Grid:
    """The lines as rows of cells."""
    pieces = lines.pieces if isinstance(lines, Lines) else None
    return Grid(lines, _splitter(delimiter), delimiter=delimiter, pieces=pieces)


def _splitter(delimiter: str) -> Callable[[str], list[str]]:
    """Unlike the csv module this keeps the quotes, which tell R's row names from its numbers."""
    mark = re.escape(delimiter)
    cell = re.compile(rf'( *"(?:[^"]|"")*" *|[^{mark}]*){mark}')
    word = re.compile(rf'"[^"]*"(?!\S)|{SPACED_DATE}|\S+')
    has_text = re.compile(r'["A-DF-Z]').search

    def split(line: str) -> list[str]:
        if delimiter == " ":
            line = line.rstrip(" \t,;")
            return word.findall(line) if has_text(line, 0, 1000) else line.split()
        line = line.rstrip(" \t;".replace(delimiter, ""))
        found = cell.findall(line + delimiter) if '"' in line else line.split(delimiter)
        padded = " " in line or "\t" in line or not line.isascii()
        return [each.strip() for each in found] if padded else found

    return split
