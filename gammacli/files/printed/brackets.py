"""Arrays as Python, NumPy, MATLAB, Julia and Mathematica print them."""

import re
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any

import numpy as np

from gammacli import limits
from gammacli.arrays import Floats
from gammacli.errors import InputError
from gammacli.files.options import Options
from gammacli.files.precision import sample
from gammacli.files.stored import Stored, loaded
from gammacli.files.table import cells

_OPENING = re.compile(
    r"^[ \t]*(?:(?:[\w.]+|Out\[\d+\])[ \t]*(?:=|<-|:)\s*)?"
    r"(?:(?:(?:Float|Int|ComplexF)\d\d|Complex\{\w+\})(?=\[))?"  # Julia's element type
    r"(?P<array>(?:[\w.]*(?:rray|atrix|ensor)\(|c(?=\())?(?:[\[{]|\((?![^(),\n]*[ij]\)))"
    r"(?!(?<=\()[\d.]+\)\s*[^\s;])"  # (1) is a negative number in accounts
    r"(?=[\[{(\s]*(?:\"?[-+]?\.?\d|np\.|\"?-?(?i:n/?a|inf|n[ou])|[\[{(]{9}|[\]}]))(?!\d+,?\] +\S))",
    re.MULTILINE,
)
_TOKEN = re.compile(
    r"(?P<blank>[^\S\n]+|,\s*(?:dtype=[\w.']+|shape=\([\d, ]*\)))"
    r"|(?:(?:np|numpy)\.\w+|(?<!\w)(?=\([^()\s,]+j\)))\((?P<scalar>[^()\[\s,]+)\)"
    r"|(?P<open>(?:[A-Za-z][\w.]{0,30})?\(|[\[{])|(?P<close>[\]})])"
    r"|(?P<separator>[,;\n])|(?P<continued>\.\.\.[ \t]*\n)|(?P<cell>[^\s,;\[\]{}()]+)"
)
_CLOSER = {"[": "]", "{": "}", "(": ")"}
_WRAPPED_WIDTHS = range(50, 76)  # NumPy breaks a long vector before column 76
_WRAPPED_COMPLEX_WIDTHS = range(38, 76)


@dataclass
class _List:
    """What one pair of brackets holds."""

    start: int
    closer: str = ""
    is_call: bool = False
    values: list[Any] = field(default_factory=list)
    children: list["_List"] = field(default_factory=list)
    row_ends: list[tuple[int, int]] = field(default_factory=list)  # values so far, and position


def opening(text: str) -> re.Match[str] | None:
    """Where a bracketed array starts, if one does near the top and no numbers come before it."""
    found = _OPENING.search(text, 0, 2000)
    return None if not found or re.search(r"^\W*\d", text[: found.start()], re.M) else found


def read_brackets(found: re.Match[str], options: Options) -> Stored:
    """The one array, from its opening on."""
    text = found.string
    title = " ".join(text[: found.start()].split())
    text = text.replace("\\\n", "")  # Mathematica breaks lines inside numbers
    quote, semicolon = re.findall(r"(\.?')?(;?)\s*$", text[-80:])[0]
    text = text.rstrip().removesuffix(quote + semicolon)
    parser = _Parser(text, options, is_matlab=bool(quote or semicolon))
    values = parser.array(parser.parse(found.start("array")))
    notes = [f"Set aside a heading: {cells.shortened(title)}"] if title else []
    printed = sample([parser.cells])
    if quote:  # in MATLAB and Julia, a quote without a point also conjugates
        values = values.T.conj() if quote == "'" and values.dtype.kind == "c" else values.T
    return loaded(values, printed=printed, notes=(*notes, *parser.notes))


class _Parser:
    def __init__(self, text: str, options: Options, *, is_matlab: bool) -> None:
        self.text, self.is_matlab = text, is_matlab
        self.expected, self.exact = options.expected, options.exact
        self.notes: list[str] = []
        self.cells: list[str] = []

    def fault(self, position: int, cause: str, link: str = ": ") -> InputError:
        line, column = self.text.count("\n", 0, position), self.text.rfind("\n", 0, position)
        return InputError(f"Line {line + 1}, column {position - column}{link}{cause}")

    def unreadable(self, cell: str, position: int) -> InputError:
        return self.fault(position, cells.fault(cell), link=" ")

    def parse(self, start: int) -> _List:
        stack, previous, dots = [_List(start)], "", None
        for token in _TOKEN.finditer(self.text, start):
            kind, word, at, inner = token.lastgroup, token[0], token.start(), stack[-1]
            if kind == "blank":
                continue
            if kind == "open":
                limits.NESTING.check(len(stack))
                stack.append(_List(at, _CLOSER[word[-1]], is_call=len(word) > 1))
                inner.children.append(stack[-1])
            elif kind == "close" and stack.pop().closer != word:
                raise self.fault(at, f"this {word} closes nothing. Match the brackets.")
            elif kind == "close" or word in (";", "\n"):
                inner.row_ends.append((len(inner.values), at))
            elif word == ",":
                if previous in (",", "[", "{", "("):
                    raise self.unreadable("", at)
            elif kind == "continued" and len(stack) == 2 and not inner.children:
                dots = (len(inner.values), at)
            else:
                inner.values.append(self._value(token, inside=len(stack) > 1))
            previous = word[-1] if word.strip() else previous
        if len(stack) > 1:
            cause = "this bracket is never closed. Paste the whole array."
            raise self.fault(stack[-1].start, cause)
        # MATLAB continues a line with the dots that NumPy puts between three entries and three.
        if dots and (dots[0], len(stack[0].children[0].values)) == (3, 6):
            raise self.unreadable("...", dots[1])
        return stack[0]

    def _value(self, token: re.Match[str], inside: bool) -> Any:
        cell = token["scalar"] or token[0].strip()
        if not inside:
            cause = f"'{cells.shortened(cell)}' stands outside the brackets. Remove it."
            raise self.fault(token.start(), cause)
        if (self.expected.series or self.expected.picture) and cells.kind(cell) == "missing":
            return np.nan
        if (value := cells.parse(cell, exact=self.exact)) is None:
            raise self.unreadable(cell, token.start())
        if len(self.cells) < 1000:
            self.cells.append(cell)
        return value

    def array(self, outer: _List) -> Floats:
        while len(outer.children) == 1 and not outer.values and (outer.is_call or not outer.closer):
            outer = outer.children[0]
        if not outer.children:
            return self._rows(outer)
        if not outer.closer and all(len(c.values) == 2 and c.closer == ")" for c in outer.children):
            cause = "write these pairs as 1+2j if they are complex, or put such rows in [ and ]."
            raise self.fault(outer.start, cause)
        for row in outer.children:
            semicolon = any(self.text[end] == ";" for _, end in row.row_ends)
            if outer.values or row.children or semicolon:
                cause = "the brackets nest unlike those of a matrix. Give rows of numbers."
                raise self.fault(row.start, cause)
        return self._stacked([(row.values, row.row_ends[-1][1]) for row in outer.children])

    def _rows(self, flat: _List) -> Floats:
        """One pair of brackets: MATLAB's rows, or a vector that NumPy wrapped."""
        spans = pairwise([(0, 0), *flat.row_ends])
        rows = [(flat.values[start:stop], end) for (start, _), (stop, end) in spans if stop > start]
        if len(rows) < 2:
            return np.array(flat.values)
        fits, width = self.expected.fits, len(rows[0][0])
        if not (all(self._may_wrap(end) for _, end in rows[:-1]) and fits((len(flat.values),))):
            return self._stacked(rows)
        if all(len(values) == width > 1 for values, _ in rows) and fits((len(rows), width)):
            if self.is_matlab:
                return self._stacked(rows)
            if all("." in cell and cell.endswith("j") for cell in self.cells):
                return np.array(flat.values)  # only NumPy writes every entry so
            if width == len(rows):
                cause = "the lines may be rows, or one vector. End a matrix with ]; or join them."
                raise self.fault(rows[0][1], cause)
            self.notes = ["Read the lines as one vector. If they are rows, end the text with ];"]
        return np.array(flat.values)

    def _may_wrap(self, end: int) -> bool:
        """Whether a line ends here as Python or NumPy would break a long vector."""
        if self.text[end] != "\n":
            return False
        line = self.text[self.text.rfind("\n", 0, end) + 1 : end]
        widths = _WRAPPED_COMPLEX_WIDTHS if line.rstrip().endswith("j") else _WRAPPED_WIDTHS
        return line.rstrip().endswith(",") or len(line) in widths

    def _stacked(self, rows: list[tuple[list[float], int]]) -> Floats:
        width = len(rows[0][0])
        for values, end in rows:
            if len(values) != width:
                cause = f"this row has {len(values)} entries and the first has {width}."
                raise self.fault(end, cause + " Make the rows equally long.")
        return np.array([values for values, _ in rows])
