"""Delimited text: splits lines into cells, and reads them as a table."""

import re
from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache

from gammacli import limits
from gammacli.arrays import Floats
from gammacli.errors import InputError
from gammacli.files.request import Request
from gammacli.files.stored import Stored
from gammacli.files.text.grid import Grid
from gammacli.files.text.guessing import COMMA_DOUBT, guess_delimiter
from gammacli.files.text.layout import Layout
from gammacli.files.text.table import read_body, read_table

_EXCEL_HINT = re.compile(r'\s*"?sep=(.)"?[,;\t ]*(?=\n)', re.IGNORECASE)
_R_MARGIN = re.compile(r"\[,(\d+)\]|\[(\d+),\]")
_R_POSITION = re.compile(r"(?:\n|^) *\[\d+\] ")
_COMMON_FACTOR = re.compile(r"(1\.0+e[+-]\d+) +\* *$", re.MULTILINE)


def read_delimited(text: str, request: Request) -> Stored:
    """The one table."""
    dialect = request.dialect
    if hint := _EXCEL_HINT.match(text):
        dialect = replace(dialect, delimiter=dialect.delimiter or hint[1])
        text = "\n" * hint[0].count("\n") + text[hint.end() :]
    if "[" in text:  # as R prints a vector or a matrix
        text = _R_POSITION.sub(" ", text) if text.lstrip().startswith("[1] ") else text
        text = _R_MARGIN.sub(lambda margin: f"V{margin[1] or margin[2]}", text)
    if len(text) > 2 * limits.ENTRIES.most:
        limits.ENTRIES.check(sum(map(text.count, "\n,;")))
    if factor := _COMMON_FACTOR.search(text, 0, 1000):
        raise InputError(
            f"This is MATLAB's display, which takes out the factor {factor[1]} and hides digits. "
            "Use save or writematrix."
        )
    lines, doubt = text.split("\n"), ""
    if not (delimiter := dialect.delimiter):
        delimiter, doubt = guess_delimiter(text, lines, dialect.decimal)
    try:
        stored = read_table(_grid(lines, delimiter), request)
    except InputError as error:
        raise InputError(f"{error} {doubt}".strip()) from None
    if doubt == COMMA_DOUBT and stored.shape:
        if stored.shape[1] == 1 and not dialect.labels:
            raise InputError(
                "Each line may be one number, or a row label and a number. "
                "Say which with --decimal , or --delimiter ,"
            )
        if request.want.fits(stored.shape) and not request.want.fits(stored.shape[:1]):
            return stored  # one number a line would be of no use
    return replace(stored, notes=(*stored.notes, doubt), hint=doubt) if doubt else stored


def plain_block(lines: list[str], first_number: int, exact: bool) -> Floats:
    """Numbers between blanks, with no headings or labels, as other formats embed them."""
    grid = replace(_grid(lines, " "), first_number=first_number)
    for at in (at for at, line in enumerate(lines) if "," in line):
        raise InputError(
            f"{grid.name(at).capitalize()} has a comma, which this format does not allow. "
            "Write decimals with a point, and put blanks between the numbers."
        )
    for first in grid.rows():
        return read_body(grid, Layout([], first, 0, False), ".", exact)[0]
    raise InputError(f"The numbers from line {first_number} on are missing. Save the file again.")


def _grid(lines: list[str], delimiter: str) -> Grid:
    # The first and the last lines are looked at several times, and they may be very long.
    return Grid(lines, lru_cache(maxsize=16)(_splitter(delimiter)), delimiter=delimiter)


def _splitter(delimiter: str) -> Callable[[str], list[str]]:
    """Unlike the csv module this keeps the quotes, which tell R's row names from its numbers."""
    if delimiter == " ":
        word = re.compile(r'"[^"]*"(?!\S)|\S+')
        return lambda line: (
            word.findall(line.rstrip(" \t,;")) if '"' in line else line.rstrip(" \t,;").split()
        )
    mark = re.escape(delimiter)
    cell = re.compile(rf'( *"(?:[^"]|"")*" *|[^{mark}]*){mark}')

    def split(line: str) -> list[str]:
        line = line.rstrip(" \t;")
        cells = cell.findall(line + delimiter) if '"' in line else line.split(delimiter)
        padded = " " in line or "\t" in line or not line.isascii()
        return [cell.strip() for cell in cells] if padded else cells

    return split
