"""One cell: its value if it is a number, and otherwise what kind of thing it is."""

import math
import re
from collections.abc import Iterable
from fractions import Fraction
from operator import truediv
from typing import Any, Literal

from gammacli.errors import InputError
from gammacli.files.exact import fraction

Kind = Literal["empty", "number", "word", "doubtful"]

_PLAIN = re.compile(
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
_EITHER_WAY = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")
_MISSING = re.compile(
    r"[+-]?(nan(\d\d|[qs]|\(.*)?|inf(\d\d|inity)?|∞|na|n/a|<na>|null|none|missing|#\S*|err:\d+"
    r"|\*\*+|indeterminate|complexinfinity)",
    re.IGNORECASE,
)
# Dates, times, sizes, ordinals and rules start like numbers, but are words.
_DATE_OR_SIZE = re.compile(
    r"(1[6-9]|20)\d\d(([-/.]\d\d?){1,2}\b|-?[QM]\d)|\d\d?([-/.])\d\d?\4(19|20)\d\d\b"
    r"|\d\d?/\d\d?/\d\d|\d\d?:\d\d|\d+([×x]\d+$|-[A-Za-z]{2}|st|nd|rd|th)|[-=_]{3}|[=:]$"
)
_STARTS_AS_A_NUMBER = re.compile(
    r"\W*\d|\S?\d*\.\d+$|[+-]?(pi\b|(sqrt|exp|log|sin|cos)[(\[]\d)", re.I
)
_MISTAKEN_LETTERS = str.maketrans("OolI", "0011")


def unquoted(cell: str) -> str:
    """The cell without the quotes around it, or the apostrophe that marks text in a spreadsheet."""
    return cell.removeprefix('="').strip("\"' \xa0")


def parse(cell: str, decimal: str = ".", exact: bool = False) -> Any:
    """The value, exact or correctly rounded; None if the cell is no finite real number."""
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
    if not text:
        return "empty"
    if _is_number(text):
        return "number"
    if _DATE_OR_SIZE.match(text):
        return "word"
    mistyped = _is_number(text.translate(_MISTAKEN_LETTERS)) and re.search(r"\d", text)
    starts_as_number = _STARTS_AS_A_NUMBER.match(text)
    if (
        mistyped
        or starts_as_number
        or _MISSING.fullmatch(text)
        or not re.search(r"\w|\ufffd", text)
    ):
        return "doubtful"
    return "word"


def _is_number(text: str) -> bool:
    return parse(text, ".") is not None or parse(text, ",") is not None


def decimal_mark(cells: Iterable[str], *, comma_is_usual: bool) -> str:
    """The mark that the first telling cell shows. 1,234 does not tell."""
    unsure = None
    for cell in map(unquoted, cells):
        if _EITHER_WAY.fullmatch(cell):
            unsure = cell if "," in cell else unsure
        elif "," in cell or "." in cell:
            readings = [mark for mark in ".," if parse(cell, mark) is not None]
            if len(readings) == 1:
                return readings[0]
    if unsure and not comma_is_usual:
        raise InputError(
            f"The comma in {unsure} may mark decimals or thousands. "
            "Say which with --decimal , or --decimal ."
        )
    return "," if unsure else "."


def refusal(cell: str, where: str, advice: str = "") -> InputError:
    """Why this cell cannot be read."""
    text = unquoted(cell)
    if not text:
        cause = f"is empty. Fill the gap; write 0 for a zero.{advice}"
    elif text in ("...", "…", "⋮", "⋯", "⋱", ".."):
        cause = f"is '{text}', so entries were left out in print. Save the array itself instead."
    elif _MISSING.fullmatch(text):
        cause = f"is '{shortened(text)}'. Every entry must be a finite number."
    elif _PLAIN.fullmatch(text) and parse(text) is None:
        cause = f"is {shortened(text)}, which overflows float64. Scale the data down."
    elif re.search(r"\d(?:[ij]|im)\)?$", text):
        cause = f"is '{shortened(text)}', which is complex. Only real data is supported."
    else:
        cause = f"is '{shortened(text)}', which is not a number here. Correct it.{advice}"
    return InputError(f"{where} {cause}")


def shortened(text: str) -> str:
    """As much of a user's text as a message has room for."""
    return text if len(text) <= 40 else text[:37] + "..."
