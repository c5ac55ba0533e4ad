"""One table, and its form in Markdown, in CSV, and in LaTeX that fits the page with no package.

In LaTeX, a table that is too wide is set smaller, then has its text wrapped, then is cut into
groups of columns. One that is too long is cut into several tabulars, between which a page can end.
"""

import csv
import io
import math
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

from gammacli.cli.output import escaping
from gammacli.cli.output.cells import Value, formula


class _Type(NamedTuple):
    """A size of type, and its page in ems and lines: the least of `article` at 10 to 12 pt."""

    switch: str
    width: float
    gap: float  # between two columns
    lines: int


_NORMAL = _Type("", 32.5, 1.2, 34)
_SMALL = _Type(r"\footnotesize\setlength{\tabcolsep}{0.4em}", 38.4, 0.8, 42)
_WRAPS_TO = 11.0  # ems; a narrower column of text is hard to read

# Widths of Computer Modern in ems, rounded up. Signs come with the space around them.
_WIDTHS = {
    **dict.fromkeys("ijl.,:;'![]", 0.28),
    **dict.fromkeys(" f", 0.34),
    **dict.fromkeys("rst()I", 0.4),
    **dict.fromkeys("0123456789acegoz/*_", 0.5),
    **dict.fromkeys("bdhknpquvxy", 0.56),
    **dict.fromkeys("MW…", 1.2),
}
_WIDEST = 0.84
_VARIABLE = re.compile(r"[A-Za-z](\(n\))?")
_LONG_WORD = re.compile(r"(\w{10})(?=\w{8})")


@dataclass(frozen=True)
class Table:
    """Text in a column aligned l may wrap. The first `keys` columns name the rows."""

    header: Sequence[object]
    rows: Sequence[Sequence[object]]
    align: str
    keys: int = 1

    @classmethod
    def of(
        cls, header: Sequence[object], rows: Iterable[Sequence[object]], align: str, keys: int = 1
    ) -> "Table":
        """With short rows filled up, and r for each column that `align` leaves out."""
        full = [[*row, *[""] * (len(header) - len(row))] for row in rows]
        return cls(header, full, align.ljust(len(header), "r"), keys)

    @property
    def columns(self) -> list[tuple[object, ...]]:
        """Each column, from its title down."""
        return list(zip(self.header, *self.rows, strict=True))

    def side_by_side(self, widths: Sequence[float], room: float) -> Iterator["Table"]:
        """The table in parts that each fit the room, and each repeat the key columns."""
        keys = list(range(self.keys))
        part = keys.copy()
        for column in range(self.keys, len(widths)):
            if part != keys and sum(widths[k] for k in (*part, column)) > room:
                yield self._pick(part)
                part = keys.copy()
            part.append(column)
        yield self._pick(part)

    def _pick(self, columns: list[int]) -> "Table":
        header, *rows = ([row[k] for k in columns] for row in (self.header, *self.rows))
        return Table(header, rows, "".join(self.align[k] for k in columns), self.keys)


def as_markdown(table: Table) -> str:
    """A table in GitHub's dialect."""
    header, *rows = (
        [escaping.for_markdown(str(cell)) for cell in row] for row in (table.header, *table.rows)
    )
    rule = ["---" if side == "l" else "---:" for side in table.align]
    return "\n".join(f"| {' | '.join(row)} |" for row in (header, rule, *rows))


def as_csv(table: Table) -> str:
    """Commas between the cells, and numbers in full."""
    lines = io.StringIO()
    writer = csv.writer(lines, lineterminator="\n")
    writer.writerows(map(_for_csv, row) for row in (table.header, *table.rows))
    return lines.getvalue().removesuffix("\n")


def _for_csv(cell: object) -> str:
    if isinstance(cell, Value):
        return cell.csv
    text = escaping.printable(str(cell))
    is_number = re.fullmatch(r"[+-][\d.]*(e[+-]?\d+)?", text)
    # A spreadsheet would run text that starts like a formula.
    return "'" + text if text.startswith(tuple("=+-@")) and not is_number else text


def as_latex(table: Table) -> str:
    """One tabular, or several with blank lines between them."""
    natural = _natural(table)
    if sum(natural) + _NORMAL.gap * len(natural) <= _NORMAL.width:
        return "\n\n".join(_tabulars(table, natural, _NORMAL))
    least = [width + _SMALL.gap for width in _least(table)]
    parts = table.side_by_side(least, _SMALL.width)
    return "\n\n".join(text for part in parts for text in _tabulars(part, _shared(part), _SMALL))


def matrix_as_latex(table: Table) -> str:
    """The cells beside the key column in brackets, or as a table if that would not fit."""
    widths = _natural(table)[1:]
    if sum(widths) + _NORMAL.gap * (len(widths) + 1) > _NORMAL.width:
        return as_latex(table)
    rows = (" & ".join(_cell(x, math.inf).strip("$") for x in row[1:]) for row in table.rows)
    body = " \\\\\n".join(rows)
    return f"\\[\\left(\\begin{{array}}{{{table.align[1:]}}}\n{body}\n\\end{{array}}\\right)\\]"


def equation_as_latex(name: str, j: int, right: Value) -> str:
    """A paragraph, which unlike a row of a table can run over a page."""
    equation = f"${escaping.for_latex(name).strip('$')}_{{{j}}} = {_breakable(right.latex)}$"
    return rf"{{\smallskip\raggedright\hangindent2em {equation}\par}}"


def _breakable(latex: str) -> str:
    """A line may end after a slash, and if it must, inside a long word or number."""
    return _LONG_WORD.sub(r"\1\\penalty500{}", latex).replace("/", r"/\allowbreak{}")


@cache
def _character_width(character: str) -> float:
    if character.isascii() or escaping.for_latex(character).endswith(("$", "}")):
        return _WIDTHS.get(character, _WIDEST)
    return sum(map(_character_width, escaping.as_ascii(character)))  # it has no glyph


def _width(cell: object) -> float:
    width = sum(map(_character_width, str(cell)))
    return width + 1.3 * (isinstance(cell, Value) and r"\times" in cell.latex)


def _natural(table: Table) -> list[float]:
    return [max(map(_width, column)) for column in table.columns]


def _least(table: Table) -> list[float]:
    return [min(width, _WRAPS_TO) for width in _natural(table)]


def _shared(table: Table) -> list[float]:
    """The widths of the columns, with the widest cut down alike until all fit."""
    natural = _natural(table)
    room = _SMALL.width - _SMALL.gap * len(natural)
    for done, width in enumerate(sorted(natural)):
        if width > (share := room / (len(natural) - done)):
            return [min(each, share) for each in natural]
        room -= width
    return natural


def _tabulars(table: Table, widths: list[float], size: _Type) -> Iterator[str]:
    def line(row: Sequence[object]) -> str:
        return " & ".join(map(_cell, row, widths)) + r" \\"

    pages: list[list[str]] = [[]]
    used = 0
    for row in table.rows:
        height = max(map(_height, row, widths))
        if pages[-1] and used + height > size.lines:
            pages.append([])
            used = 0
        pages[-1].append(line(row))
        used += height
    rule = r"\hline\noalign{\smallskip}"  # or exponents would touch it
    titles = [
        formula(x, x) if isinstance(x, str) and _VARIABLE.fullmatch(x) else x for x in table.header
    ]
    head = [rule, line(titles), rule] if any(titles) else [rule]
    for page in pages:
        lines = [rf"\begin{{tabular}}{{{table.align}}}", *head, *page, r"\hline", r"\end{tabular}"]
        body = "\n".join(lines)
        yield "\\medskip\\noindent\n" + (f"{{{size.switch}%\n{body}}}" if size.switch else body)


def _height(cell: object, width: float) -> int:
    return math.ceil(1.25 * _width(cell) / width) if _width(cell) > width else 1


def _cell(cell: object, width: float) -> str:
    latex = f"${cell.latex}$" if isinstance(cell, Value) else escaping.for_latex(str(cell))
    if _width(cell) <= width:
        return latex
    return rf"\parbox[t]{{{width:.1f}em}}{{\raggedright {_breakable(latex)}\strut}}"
