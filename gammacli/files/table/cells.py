"""One cell: its value if it is a number, and otherwise what kind of thing it is."""

import math
import re
from collections.abc import Iterable
from fractions import Fraction
from operator import truediv
from typing import Any, Literal

from gammacli.errors import InputError
from gammacli.files.exact import fraction

Kind = Literal["empty", "missing", "number", "date", "word", "doubtful"]

UNCALCULATED = "#UNCALCULATED!"  # stands in a sheet for a formula without a result
YEAR = r"(?:1[6-9]|20)\d\d"  # what four digits alone must be, to pass for one
MONTH = r"(?i:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}\.?"
PART_OF_A_YEAR = re.compile(rf"{MONTH}|[QM]\d\d?")

_PLAIN = re.compile(
    rf"(?!{YEAR}[Qq][1-4]$)"  # a quarter, and not Fortran's Q exponent
    r"([+-]?(?:\d+(?:\.\d*)?|\.\d+))"
    r"(?:`[\d.]*)?"  # Mathematica's precision mark
    r"(?:(?:[eEdDqQ]|\*\^)([+-]?\d+)|(?<=\.\d)f(-?\d+))?",
    re.ASCII,
)
_BARE_EXPONENT = re.compile(r"([+-]?\d?\.\d{4,})([+-][1-3]\d\d)")  # Fortran drops the E past 99
_FRACTION = re.compile(r"([+-]?\d{1,300}) ?//? ?(\d{1,300})")
_REAL_COMPLEX = re.compile(r"\(?(.+?)[+-]0(?:\.0*)?(?:[eE][+-]?0+)?(?:[ij]|im)\)?")
_THOUSANDS = {
    decimal: re.compile(
        rf"[+-]?[1-9]\d{{0,2}}([{other} \xa0'’])\d{{3}}(?:\1\d{{3}})*(?:[{decimal}]\d*)?"
    )
    for decimal, other in (".,", ",.")
}
EITHER_WAY = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")
_MISSING = re.compile(
    r"[+-]?nan(\d\d|[qs]|\(.*)?|#?n[./]?a\.?|#nv|<na>|nat|(?-i:ND)|null|none|missing|[.:?—]|--?",
    re.I,
)
_NOT_FINITE = re.compile(
    r"[+-]?(inf(\d\d|inity)?|∞|#\S+|err:\d+|\*\*+|indeterminate|complexinfinity)", re.I
)
_DATE = re.compile(
    rf"{YEAR}([-/.]\d\d?\b|[- ]?[QqMmWwHS]\d|年)|\d{{1,4}}-\d\d?$|Q[1-4][-/ ]?\d\d"
    rf"|(\d\d?|\d{{4}})-{YEAR}$|{YEAR}(_\d\d|-\d{{3}})$|\d\d\.\d\d\.$"
    r"|\d{4}[-/](0?[1-9]|1[0-2])[-/]\d|\d{4}\.[01]\d\.[0-3]\d\b"  # with its day, in any century
    r"|\d\d?(?P<mark>[-/.]) ?\d\d?(?P=mark) ?\d\d(\d\d)?\b"
    r"|(\d+ days?,? |\d{8}[T ])?\d+:\d\d|\d{8}T\d"
    rf"|([A-Z][a-z]+,? )?(\d{{1,4}}(st|nd|rd|th)?[-/. ]*{MONTH}(\b|\d)|{MONTH}[-/ ']+\d)"
    r"|\d\d?[-/. ]+[^\W\d]{3,10}[-/., ]+\d\d(\d\d)?\b"  # a month in any language
)
# Sizes, ordinals, rules and units may start like numbers, but are words.
_WORD = re.compile(
    r"\d+([×x]\d+$|-[A-Za-z]{2}|st|nd|rd|th)|[-=_]{3}|[=:%‰°$€£]$|1/[A-Za-z]"
    r"|[\[(](\D*|.*[ ^/][^\d.]+\d?)[\])]$"
)
_LIKE_A_NUMBER = re.compile(r"\W*\d|\S?\d*\.\d+$|[+-]?(pi\b|(sqrt|exp|log|sin|cos)[(\[]\d)", re.I)
_MISTAKEN_LETTERS = str.maketrans("OolI", "0011")


def unquoted(cell: str) -> str:
    """The cell without the quotes around it, or the apostrophe that marks text in a spreadsheet."""
    return cell.removeprefix('="').strip("\"' \xa0")


def parse(cell: str, decimal: str = ".", exact: bool = False) -> Any:
    """The float, correctly rounded, or the fraction; None if the cell is no finite real number."""
    text = unquoted(cell)
    if grouped := _THOUSANDS[decimal].fullmatch(text):
        text = text.replace(grouped[1], "")
    if decimal == ",":
        if "." in text:
            return None
        text = text.replace(",", ".")
    if len(text) < 200 and (real := _REAL_COMPLEX.fullmatch(text)):
        text = real[1]
    if plain := _PLAIN.fullmatch(text) or _BARE_EXPONENT.fullmatch(text):
        mantissa, *exponents = plain.groups("")
        literal = f"{mantissa}e{''.join(exponents) or 0}"
        if math.isfinite(value := float(literal)):
            return fraction(literal) if exact else value
    elif (parts := _FRACTION.fullmatch(text)) and int(parts[2]):
        return (Fraction if exact else truediv)(int(parts[1]), int(parts[2]))
    return None


def kind(cell: str) -> Kind:
    """A word can be a heading or a label. A doubtful cell is a number gone wrong, and cannot."""
    text = unquoted(cell)
    if not text or _MISSING.fullmatch(text):
        return "missing" if text else "empty"
    if _is_number(text):
        return "number"
    if _DATE.match(text):
        return "date"
    mistyped = _is_number(text.translate(_MISTAKEN_LETTERS)) and re.search(r"\d", text)
    broken = mistyped or _LIKE_A_NUMBER.match(text) or _NOT_FINITE.fullmatch(text)
    is_word = _WORD.match(text) or (not broken and re.search(r"\w|\ufffd", text))
    return "word" if is_word else "doubtful"


def is_year(text: str) -> bool:
    """Whether these four digits may be a year."""
    return bool(re.fullmatch(YEAR, text))


def _is_number(text: str) -> bool:
    return parse(text, ".") is not None or parse(text, ",") is not None


def decimal_mark(cells: Iterable[str], *, comma_is_usual: bool) -> str:
    """The mark that the first telling cell shows. 1,234 does not tell."""
    unsure = None
    for cell in (unquoted(cell) for cell in cells if "," in cell or "." in cell):
        if EITHER_WAY.fullmatch(cell):
            unsure = cell if "," in cell else unsure
        elif len(readings := [mark for mark in ".," if parse(cell, mark) is not None]) == 1:
            return readings[0]
    if unsure and not comma_is_usual:
        raise InputError(
            f"The comma in {unsure} may mark decimals or thousands. "
            "Say which with --decimal , or --decimal ."
        )
    return "," if unsure else "."


def fault(cell: str) -> str:
    """Why this cell cannot be read, to follow its place in a message."""
    text = shortened(unquoted(cell))
    if text == UNCALCULATED:
        return "is a formula that was never calculated. Recalculate and save it in a spreadsheet."
    if text in ("...", "…", "⋮", "⋯", "⋱", ".."):
        return f"is '{text}', so entries were left out in print. Save the array itself instead."
    if not text or _MISSING.fullmatch(text) or _NOT_FINITE.fullmatch(text):
        return f"is {repr(text) if text else 'empty'}. Every entry must be a finite number."
    if _PLAIN.fullmatch(text) and parse(text) is None:
        return f"is {text}, which overflows float64. Scale the data down."
    if re.search(r"\d(?:[ij]|im)\)?$", unquoted(cell)):
        return f"is '{text}', which is complex. Only real data is supported."
    if re.fullmatch(r"\([\d.,]+\)|[\d.,]+-", text):
        return f"is '{text}'. If that is a negative number, write -{text.strip('()-')}."
    if _is_number(bare := text.strip("$€£¥% \xa0")) and bare != text:
        return f"is '{text}'. Write the numbers without their unit, as in {bare}."
    if _is_number(text):
        return f"is '{text}', but the file has the other decimal mark. Use the same throughout."
    return f"is '{text}', which is not a number here. Correct it."


def shortened(text: str) -> str:
    """As much of a user's text as a message has room for."""
    return text if len(text) <= 40 else text[:37] + "..."
