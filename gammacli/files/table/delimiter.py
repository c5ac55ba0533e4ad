"""Which character parts the cells, judged from the last lines of a text; and parting them."""

import re
from collections.abc import Callable, Iterator
from itertools import islice
from statistics import mode

from gammacli.errors import InputError
from gammacli.files.table.cells import MONTH, YEAR, parse

COMMA_NOTE = "The commas were read as separators. If they stand inside numbers, set --decimal."
_TAB_NOTE = "Runs of tabs and spaces were read as one separator. --delimiter tab is stricter."

_SPACED_DATE = rf"(?:\d\d? {MONTH}|{MONTH} \d\d?,?) {YEAR}(?!\S)"

_SAMPLE_LINES = 15
_SAMPLE_WIDTH = 400
_ONE_CELL = re.compile(rf'"[^"]*"|{MONTH} \d\d?, \d{{4}}')  # no separator inside these counts
_HAS_A_NUMBER = re.compile(r"(?:^|[,;|\t])\s*[-+]?\.?\d|(?<![A-Za-z_])\d\W?$")
_NO_PAIR_OF_NUMBERS = re.compile(r",0\d|-0,|,\d\d+[eE]|,\d+[+-]\d+,\d+[ij]")
_TWO_NAMES = re.compile(r"^(?:[^\W\d][^,\n]*)?,[^\s,][^,\n]*$", re.MULTILINE)
_UNBROKEN_THOUSANDS = re.compile(r"(?<![\d.,])\d{1,3}\xa0\d{3}(?!\d)")


def guess_delimiter(text: str, decimal: str | None) -> tuple[str, str]:
    """The delimiter, and a note if something speaks for another one."""
    sample = _sample(text)
    votes = list(filter(None, (_vote(line, decimal) for line in sample)))
    ending = re.search(r"\d([,;])\s*$", text[-80:])  # the last values may all be missing
    delimiter, note = mode(votes) if votes else ending[1] if ending else " ", ""
    if delimiter == "\t" and _is_padded(sample):
        delimiter, note = " ", _TAB_NOTE
    elif votes and delimiter == "," and _commas_fit_in_numbers(sample, text, decimal or ",."):
        between_blanks = all(re.search(r"\d\s+[-+]?\d", line) for line in sample)
        if decimal or between_blanks or _NO_PAIR_OF_NUMBERS.search(text):
            delimiter = " "
        else:
            note = COMMA_NOTE
    if delimiter == " " and "\xa0" in text and (found := _UNBROKEN_THOUSANDS.search(text)):
        raise InputError(
            f"'{found[0]}' may be one number or two. "
            "Use --delimiter ';' for one, or --delimiter space for two."
        )
    return delimiter, note


def from_the_end(text: str) -> Iterator[str]:
    """The lines, last first."""
    end = len(text)
    while end >= 0:
        start = text.rfind("\n", 0, end)
        yield text[start + 1 : end]
        end = start


def _sample(text: str) -> list[str]:
    """The last lines that look like data, with quoted text and trailing separators taken out."""
    cut = (_ONE_CELL.sub(_masked, line[: 9 * _SAMPLE_WIDTH]) for line in from_the_end(text))
    bare = (line.rstrip(" \t\xa0,;|").strip(" ") for line in cut)
    last = list(islice(filter(None, bare), _SAMPLE_LINES))
    ending = [line for line in last if _HAS_A_NUMBER.search(line)]
    plain = [line for line in ending if not re.search(r"[^\W\d]{3}", line[:_SAMPLE_WIDTH])]
    # Beside a single column, a remark would be the only line with a separator.
    is_mostly_plain = len(plain) > max(2, len(ending) / 2) and not any("," in x for x in plain)
    return [line[:_SAMPLE_WIDTH] for line in (plain if is_mostly_plain else ending or last)]


def _masked(cell: re.Match[str]) -> str:
    return "0q0" if re.search(r"\d", cell[0]) else "q"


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


def _commas_fit_in_numbers(sample: list[str], text: str, marks: str) -> bool:
    """Whether every comma could belong to a number, as in 2,5 or 1,234.5."""
    if _TWO_NAMES.search(_ONE_CELL.sub("q", text[:1000])):
        return False
    cells = [cell for line in sample for cell in line.split()[:10] if "," in cell]
    if any(re.search(r",$|^[+-]?0\d", cell) for cell in cells):  # as in "1, 2" and "01,02"
        return False
    return any(all(parse(cell, mark) is not None for cell in cells) for mark in marks)


def splitter(delimiter: str) -> Callable[[str], list[str]]:
    """Unlike the csv module this keeps the quotes, which tell R's row names from its numbers."""
    mark = re.escape(delimiter)
    cell = re.compile(rf'( *"(?:[^"]|"")*" *|[^{mark}]*){mark}')
    word = re.compile(rf'"[^"]*"(?!\S)|{_SPACED_DATE}|\S+')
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
