"""One cell: its value if it is a number, and otherwise what kind of thing it is."""

import math
import re
from collections.abc import Iterable
from fractions import Fraction
from functools import lru_cache
from itertools import chain
from operator import truediv
from typing import Any, Literal, NamedTuple

from gammacli.errors import InputError
from gammacli.files import complex_numbers
from gammacli.files.exact import fraction

Kind = Literal["empty", "missing", "number", "date", "word", "malformed"]

UNCALCULATED = "#UNCALCULATED!"  # stands in a sheet for a formula without a result
YEAR = r"(?:1[6-9]|20)\d\d"  # what four digits alone must be, to pass for one
MONTH = r"(?i:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec|mär|mrz|mai|okt|dez)[a-z]{0,6}\.?"
WEEKDAY = r"(?i:mon|tue|wed|thu|fri|sat|sun)[a-z]{0,6}"
PART_OF_A_DATE = re.compile(
    rf"{MONTH}|{WEEKDAY}|[QMH]\d\d?|(?i:[ap]m|spring|summer|autumn|fall|winter)"
)
CALENDAR = "year|yr|jahr|quarter|qtr|month|monat|mon|mo|week|day|dy|doy|hour|hr|minute"
WITH_UNIT = r"([ _.]?[(\[].*|_\w{1,6})?"
TIME_NAME = re.compile(
    rf"(?i)({CALENDAR}|date|datum|datetime|time|timestamp|zeit|epoch){WITH_UNIT}"
)
SUMMARY = (
    r"(?i:(grand |sub-?)?totals?|totale|sum|summe|somme|suma|(ins)?gesamt|mean|average|avg|median"
    r"|overall|all(?=( [a-z]+)?$)|合計|合计|итого|Σ)\b"
)

_PLAIN = re.compile(
    rf"(?!{YEAR}[Qq][1-4]$)"  # a quarter, and not Fortran's Q exponent
    r"(?!-?\d+f)"  # Julia's f for a Float32 comes after a point
    r"([+-]?(?:\d+(?:\.\d*)?|\.\d+))"
    r"(?:`[\d.]*)?"  # Mathematica's precision mark
    r"(?:(?:[eEdDqQ]|\*\^)([+-]?\d+)|(?<=\d)f(-?\d+))?",
    re.ASCII,
)
_BARE_EXPONENT = re.compile(r"([+-]?\d?\.\d{4,})([+-][1-3]\d\d)")  # Fortran drops the E past 99
_FRACTION = re.compile(r"([+-]?\d{1,300}) ?//? ?(\d{1,300})")
_THOUSANDS = {
    decimal: re.compile(
        rf"[+-]?[1-9]\d{{0,2}}([{other} \xa0'’])\d{{3}}(?:\1\d{{3}})*(?:[{decimal}]\d*)?"
    )
    for decimal, other in (".,", ",.")
}
EITHER_WAY = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")
_MISSING = re.compile(
    r"[+-]?nan(\d\d|[qs]|\(.*)?|#?n[./]?a\.?|#nv|<na>|nat|(?-i:ND)|null|none|missing"
    r"|[.:?—]|--?|\*\*+|: [a-z]{1,3}",
    re.I,
)
_NOT_FINITE = re.compile(
    r"[+-]?(inf(\d\d|inity)?|∞|#\S+|err:\d+|indeterminate|complexinfinity)", re.I
)
_DATE = re.compile(
    rf"{YEAR}([-/.]\d\d?\b|[- ]?[QqMmWwHS]\d|年)|\d{{1,4}}-\d\d?$|Q[1-4][-/ ]?\d\d"
    rf"|(\d\d?|\d{{4}})-{YEAR}$|{YEAR}(_\d\d|-\d{{3}})$|\d\d\.\d\d\.$|{YEAR} \[YR"
    r"|\d{4}[-/](0?[1-9]|1[0-2])[-/]\d|\d{4}\.[01]\d\.[0-3]\d\b"  # with its day, in any century
    r"|\d\d?(?P<mark>[-/.]) ?\d\d?(?P=mark) ?\d\d(\d\d)?\b"
    r"|(\d+ days?,? |\d{8}[T ])?\d+:\d\d|\d{8}T\d"
    rf"|([A-Z][a-z]+,? )?(\d{{1,4}}(st|nd|rd|th)?[-/. ]*{MONTH}(\b|\d)|{MONTH}[-/ ']+\d)"
    r"|\d\d?[-/. ]+[^\W\d]{3,10}[-/., ]+\d\d(\d\d)?\b"  # a month in any language
)
# Sizes, ordinals, rules, units and phrases may start like numbers, but are words.
_WORD = re.compile(
    r"\d+([×x]\d+$|\)$|-[A-Za-z]{2}|st|nd|rd|th)|[-=_]{3}|[=:%‰°$€£*†]$|1/[A-Za-z]"
    r"|[\[(](?!-?(nan|inf)[+-])(\D*|.*[ ^/][^\d.]+\d?)[\])]$"
    r"|[^#].{0,40}[ _][^\W\d]{4}|\d{4} ?= ?100$|\W+000s?\W*$"
)
_CURRENCY = "[$€£¥₹]"
_UNIT = re.compile(
    rf"{_CURRENCY}\s*(?=[-(]?\.?\d|-$)|(?<=[\d)])\s*({_CURRENCY}|[%‰]|°[CF]?)"
    r"|(?<=\d)\s[^\W\d]{1,4}(/\w+)?$"
)
# Statistical offices flag a value as provisional, estimated or revised, or point to a footnote.
_FLAG = re.compile(
    r"(?<=[\d%)*#])(\s(?=.)(b?d?e?[pu]?|[cfnrzPRE]|(?i:provisional|estimated?|revised))"
    r"|\s?([pr*†#]|\*\*|[(\[][A-Za-z][)\]]))$"
)
_NEGATIVE = re.compile(r"\(([\d.][^()]*)\)|([\d.][^-]*)-")
_LIKE_A_NUMBER = re.compile(
    r"\W*(\d|(nan|inf)[+-](nan|inf|\d))|\S?\d*\.\d+$|[+-]?(pi\b|(sqrt|exp|log|sin|cos)[(\[]\d)",
    re.I,
)
_MISTAKEN_LETTERS = str.maketrans("OolI", "0011")


def unquoted(cell: str) -> str:
    """The cell without the quotes around it, or the apostrophe that marks text in a spreadsheet."""
    return cell.removeprefix('="').strip("\"' \xa0")


def parse(cell: str, decimal: str = ".", exact: bool = False) -> Any:
    """The float or complex, correctly rounded, or the fraction; None if it is no finite number."""
    text = unquoted(cell)
    if grouped := _THOUSANDS[decimal].fullmatch(text):
        text = text.replace(grouped[1], "")
    if decimal == ",":
        if "." in text:
            return None
        text = text.replace(",", ".")
    if text[-1:] in "ijm)" and (number := complex_numbers.PARTS.fullmatch(text)):
        real, imaginary = (
            parse(number["real"] or "0", exact=exact),
            parse(number["imaginary"] or "1"),
        )
        if real is None or imaginary is None or isinstance(real, complex):
            return None
        return (
            complex(real, -imaginary if "-" in number["sign"] else imaginary) if imaginary else real
        )
    if plain := _PLAIN.fullmatch(text) or _BARE_EXPONENT.fullmatch(text):
        mantissa, *exponents = plain.groups("")
        literal = f"{mantissa}e{''.join(exponents) or 0}"
        if math.isfinite(value := float(literal)):
            return fraction(literal) if exact else value
    elif (parts := _FRACTION.fullmatch(text)) and int(parts[2]):
        return (Fraction if exact else truediv)(int(parts[1]), int(parts[2]))
    return None


@lru_cache(4096)
def kind(cell: str) -> Kind:
    """A word can be a heading or a label. A malformed cell is a number gone wrong, and cannot."""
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
    return "word" if is_word else "malformed"


class Decorated(NamedTuple):
    """A cell such as "$3.50", "7 p" or "(1)", taken apart."""

    number: str
    unit: str
    flag: str
    is_accounting: bool  # negative by its parentheses, or by a minus at its end


def decorated(cell: str) -> Decorated:
    """The number of a cell, and what is written around it."""
    text = unquoted(cell)
    flag = ""
    while (found := _FLAG.search(text)) and len(flag) < 20:
        flag, text = found[0] + flag, text[: found.start()]
    unit = found[0] if (found := _UNIT.search(text)) else ""
    text = text.replace(unit, "", 1)
    text = "0" if unit and text == "-" else text  # as accounts write it
    negative = _NEGATIVE.fullmatch(text)
    number = f"-{negative[1] or negative[2]}" if negative else text
    return Decorated(number, unit.strip(), flag.strip(), bool(negative))


def counts_up(cells: Iterable[str]) -> bool:
    """Whether these are consecutive whole numbers, written bare."""
    texts = map(unquoted, cells)
    starts = (int(t) - k if t.isdecimal() and len(t) < 19 else None for k, t in enumerate(texts))
    first = next(starts, None)
    return first is not None and all(start == first for start in starts)


def is_numbering(cells: list[str]) -> bool:
    """Whether these are (1), (2), …, which number columns or rows and are no negative values."""
    return cells[1:2] == ["(2)"] and cells == [f"({k + 1})" for k in range(len(cells))]


def is_year(text: str) -> bool:
    """Whether these four digits may be a year."""
    return bool(re.fullmatch(YEAR, text))


def _is_number(text: str) -> bool:
    return parse(text, ".") is not None or parse(text, ",") is not None


def _real_parts(cell: str) -> list[str]:
    """The two parts of what may be a complex number, or else the cell itself."""
    return re.findall(r"[\d.,]+", cell) if complex_numbers.may_hold(cell) else [cell]


def decimal_mark(cells: Iterable[str], *, comma_is_usual: bool) -> str:
    """The mark that the first telling cell shows. 1,234 does not tell."""
    unsure = None
    numbers = (decorated(cell).number for cell in cells if "," in cell or "." in cell)
    for cell in chain.from_iterable(map(_real_parts, numbers)):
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
    if re.search(r"\d(?:[ij]|im)\)?$", unquoted(cell)) and not _is_number(text):
        return f"is '{text}'. Write a complex number as two finite decimals, such as 1.5-2j."
    if _is_number(text):
        return f"is '{text}', but the file has the other decimal mark. Use the same throughout."
    return f"is '{text}', which is not a number here. Correct it."


def shortened(text: str) -> str:
    """As much of a user's text as a message has room for."""
    return text if len(text) <= 40 else text[:37] + "..."
