"""Delimited text, and the plain blocks of numbers that other formats embed."""

import re
from dataclasses import replace
from itertools import islice, pairwise

import numpy as np

from gammacli import limits
from gammacli.arrays import Array
from gammacli.errors import InputError
from gammacli.files.options import Options, ReadError, Remedy
from gammacli.files.stored import Stored
from gammacli.files.table.body import Table
from gammacli.files.table.cells import counts_up, fault
from gammacli.files.table.delimiter import COMMA_NOTE, from_the_end, guess_delimiter
from gammacli.files.table.entries import entries
from gammacli.files.table.grid import Grid
from gammacli.files.table.layout import Layout
from gammacli.files.table.selection import read_table

_EXCEL_HINT = re.compile(r'\s*"?sep=(.)"?[,;\t ]*(?=\n)', re.IGNORECASE)
_BROKEN_CELL = re.compile(r'"[^"\n]*"|(?<![^,;\t\n])("[^"\n]*(?:\n[^"\n]*){1,20}")(?![^,;\t\n])')
_COMMA_REMEDIES = (
    Remedy("the commas mark decimals", "decimal", ","),
    Remedy("the commas mark thousands", "decimal", "."),
)


def read_delimited(text: str, options: Options, source: str) -> Stored:
    """The table that is meant. `source` is the text with its comments."""
    delimiter, note = options.delimiter, ""
    if hint := _EXCEL_HINT.match(text):
        delimiter = delimiter or hint[1]
        text = "\n" * hint[0].count("\n") + text[hint.end() :]
    if len(text) > 2 * limits.ENTRIES.most:
        limits.ENTRIES.check(sum(map(text.count, "\n,;")))
    if '"' in text and _has_open_quote(text):
        # A cell of several lines. Its row is put on the last, so that lines keep their numbers.
        rows = _BROKEN_CELL.sub(lambda cell: cell[0].replace("\n", "\r"), text).split("\n")
        text = "\n".join("\n" * row.count("\r") + row.replace("\r", " ") for row in rows)
    if not delimiter:
        delimiter, note = guess_delimiter(text, options.decimal)
    remedies = _COMMA_REMEDIES if note == COMMA_NOTE else ()
    try:
        stored = read_table(Grid(text, delimiter, options.missing), options, source)
        if stored.fault and remedies:
            raise stored.fault
    except InputError as error:
        raise ReadError(str(error), *getattr(error, "remedies", ()), *remedies) from None
    if remedies and stored.shape:
        if stored.shape[1] == 1 and not options.labels and not _is_numbered(text):
            raise InputError(
                "Each line may be one number, or a row label and a number. "
                "Say which with --decimal , or --delimiter ,"
            )
        if options.expected.fits(stored.shape) and not options.expected.fits(stored.shape[:1]):
            return stored  # one number a line would be of no use
    return replace(stored, remedies=stored.remedies + remedies).noting(note)


def _has_open_quote(text: str) -> bool:
    """Whether some line has an odd number of quotes."""
    others = bytes(set(range(256)) - set(b'"\n'))
    return b'"' in text.encode(errors="ignore").translate(None, others).replace(b'""', b"")


def _is_numbered(text: str) -> bool:
    """Whether many lines count up before their commas, and jump about after them: no ramp does."""
    pairs = [line.split(",") for line in islice(filter(str.strip, from_the_end(text)), 12)]
    if len(pairs) < 10 or not all(len(pair) == 2 and pair[1].isdecimal() for pair in pairs):
        return False
    before, after = zip(*pairs[::-1], strict=True)
    steps = {int(b[:9]) - int(a[:9]) for a, b in pairwise(after)}
    return counts_up(before) and len(steps) > 2


def plain_block(lines: list[str], first_number: int, options: Options) -> Array:
    """Numbers between blanks, with no headings or labels."""
    grid, every = Grid("\n".join(lines), " ", first_number=first_number), range(len(lines))
    for at in (at for at, line in enumerate(lines) if "," in line):
        raise InputError(
            f"{grid.name(at).capitalize()} has a comma, which this format does not allow. "
            "Write decimals with a point, and put blanks between the numbers."
        )
    if not (first := next(grid.rows(every), None)):
        raise InputError(f"The numbers from line {first_number} on are missing. Save it again.")
    plain = Options(options.expected, decimal=".", exact=options.exact)
    table = Table(grid, Layout(every, len(first.cells), {}), plain)
    wrong = np.isinf(table.numbers) if options.expected.series else ~np.isfinite(table.numbers)
    for k, j in np.argwhere(wrong)[:1].tolist():
        raise InputError(f"{grid.name(table.at[k], j)} {fault(table.row(k).cell(j))}")
    return entries(table, table.columns)[0] if options.exact else table.numbers
