"""Delimited text: finds the delimiter, and splits lines into cells."""

import re
from collections.abc import Callable
from dataclasses import replace
from itertools import islice
from statistics import mode

from gammacli import limits
from gammacli.arrays import Floats
from gammacli.errors import InputError
from gammacli.files.request import Dialect, Request
from gammacli.files.stored import Stored
from gammacli.files.text.grid import Grid
from gammacli.files.text.layout import Layout
from gammacli.files.text.table import read_body, read_table

_SAMPLE_LINES = 15
_SAMPLE_WIDTH = 400
_EXCEL_HINT = re.compile(r'\s*"?sep=(.)"?[,;\t ]*(?=\n)', re.IGNORECASE)
_R_MARGIN = re.compile(r"\[,(\d+)\]|\[(\d+),\]")
_R_POSITION = re.compile(r"(?:\n|^) *\[\d+\] ")
_QUOTED = re.compile(r'"[^"]*"')
_ENDS_IN_A_NUMBER = re.compile(r"(?<![A-Za-z_])\d\W?$")
_DECIMAL_COMMA = re.compile(r"[+-]?(?:0|[1-9]\d*),\d+(?:[eE][+-]?\d+)?")
_NO_PAIR_OF_INTEGERS = re.compile(r",0\d|-0,|,\d\d+[eE]")
_TWO_NAMES = re.compile(r"^(?:[^\W\d][^,\n]*)?,[^\s,]+$", re.MULTILINE)
_UNBROKEN_THOUSANDS = re.compile(r"(?<![\d.,])\d{1,3}\xa0\d{3}(?!\d)")
_COMMA_DOUBT = "The commas were read as separators. If they are decimal marks, use --decimal ,"
_TAB_DOUBT = "Runs of tabs and spaces were read as one separator. --delimiter tab is stricter."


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
    lines = text.split("\n")
    sample = _sample(lines)
    doubt = ""
    if not dialect.delimiter:
        dialect, doubt = _guess_dialect(sample, text, dialect)
    stored = read_table(_grid(lines, dialect.delimiter or " "), replace(request, dialect=dialect))
    if doubt == _COMMA_DOUBT and stored.shape:
        if stored.shape[1] == 1 and not dialect.labels:
            raise InputError(
                f"'{sample[0]}' may be one number, or a row label and a number. "
                "Say which with --decimal , or --delimiter ,"
            )
        if stored.shape == (2, 2):  # a square matrix is by far the likelier reading
            return stored
    return replace(stored, notes=(*stored.notes, doubt), hint=doubt) if doubt else stored


def plain_block(lines: list[str], first_number: int) -> Floats:
    """Numbers between blanks, with no headings or labels, as other formats embed them."""
    grid = replace(_grid(lines, " "), first_number=first_number)
    for at in (at for at, line in enumerate(lines) if "," in line):
        raise InputError(
            f"{grid.name(at).capitalize()} has a comma, which this format does not allow. "
            "Write decimals with a point, and put blanks between the numbers."
        )
    for first in grid.rows():
        return read_body(grid, Layout([], first, 0, False), ".")[0]
    raise InputError(f"The numbers from line {first_number} on are missing. Save the file again.")


def _sample(lines: list[str]) -> list[str]:
    """The last lines that look like data, with quoted text and trailing separators taken out."""
    bare = (_QUOTED.sub("0", line).rstrip(" \t\xa0,;|").strip(" ") for line in reversed(lines))
    last = list(islice(filter(None, bare), _SAMPLE_LINES))
    ending = [line for line in last if _ENDS_IN_A_NUMBER.search(line[-3:])]
    return [line[:_SAMPLE_WIDTH] for line in ending or last]


def _guess_dialect(sample: list[str], text: str, dialect: Dialect) -> tuple[Dialect, str]:
    """The dialect with its delimiter set, and what speaks for another one."""
    votes = list(filter(None, (_vote(line, dialect.decimal) for line in sample)))
    delimiter, doubt = mode(votes) if votes else " ", ""
    if delimiter == "\t" and _is_padded(sample):
        delimiter, doubt = " ", _TAB_DOUBT
    elif delimiter == "," and not dialect.decimal and not _TWO_NAMES.search(text, 0, 1000):
        if _shows_decimal_commas(sample, text):
            delimiter, dialect = " ", replace(dialect, decimal=",")
        elif all(map(_DECIMAL_COMMA.fullmatch, sample)):
            doubt = _COMMA_DOUBT
    if delimiter == " " and "\xa0" in text and (found := _UNBROKEN_THOUSANDS.search(text)):
        raise InputError(
            f"'{found[0]}' may be one number or two. "
            "Use --delimiter ';' for one, or --delimiter space for two."
        )
    return replace(dialect, delimiter=delimiter), doubt


def _vote(line: str, decimal: str | None) -> str:
    if ";" in line:
        return ";"
    if re.search(r"\d,\s", line):
        return ","
    return next((mark for mark in "\t|, " if mark in line and mark != decimal), "")


def _is_padded(sample: list[str]) -> bool:
    """Whether tabs only align the columns: then runs of them, or spaces too, part the numbers."""
    if len({len(line.split()) for line in sample}) > 1:
        return False
    uneven = len({line.count("\t") for line in sample}) > 1
    return uneven or all(re.search(r"\d\t\t|\d +[-+]?(?!\d{3}\b)[\d.]", line) for line in sample)


def _shows_decimal_commas(sample: list[str], text: str) -> bool:
    """Whether commas cannot be separators: 2,5 1,5 or 0,05."""
    cells = [cell for line in sample for cell in line.split() if "," in cell]
    if not all(map(_DECIMAL_COMMA.fullmatch, cells[: _SAMPLE_WIDTH // 40])):
        return False
    between_blanks = all(re.search(r"\d\s+[-+]?\d", line) for line in sample)
    return between_blanks or bool(_NO_PAIR_OF_INTEGERS.search(text))


def _grid(lines: list[str], delimiter: str) -> Grid:
    return Grid(lines, _splitter(delimiter), delimiter=delimiter)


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
        return [cell.strip() for cell in cells]

    return split
