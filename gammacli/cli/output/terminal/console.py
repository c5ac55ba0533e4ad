"""What reaches the terminal. Strings are never markup, so a user's text stays as typed."""

import codecs
import io
import os
import re
import sys
from collections.abc import Mapping, Sequence
from typing import Any

from rich import box
from rich.console import Console
from rich.padding import Padding
from rich.table import Table
from rich.text import Text

from gammacli.arrays import Floats, describe, largest
from gammacli.cli.output import cells, escaping, tables

_STYLES = {
    "proved": "green",
    "yes": "green",
    "corrected": "yellow",
    "undecided": "cyan",
    "not-applicable": "dim",
    "failed": "bold red",
    "no": "red",
}
_SCREEN_ROWS = 32
_WRAPS_TO = 26  # a column of text gives way down to this width, before a table is cut up


def prepare_streams() -> None:
    """Make a stream without UTF-8 transliterate what it cannot show."""
    codecs.register_error("transliterate", _transliterate)
    if sys.stdout is None:
        sys.stdout = io.StringIO()
    for stream in sys.stdout, sys.stderr:
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="transliterate")


def _transliterate(error: Any) -> tuple[str, int]:
    # With the letters on both sides, which tell where a Greek name needs a blank.
    text, start, end = error.object, error.start, error.end
    before, after = (x * x.isascii() for x in (text[start - 1 : start], text[end : end + 1]))
    plain = escaping.as_ascii(before + text[start:end] + after)
    return plain.removeprefix(before).removesuffix(after), end


def abandon_stdout() -> None:
    """After a failed write, keep Python from trying again as it exits."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)


def text(content: object, style: str = "") -> Text:
    """The string as it will be shown, so that tables are laid out on its true width."""
    if isinstance(content, Text):
        return content
    encoding = sys.stdout.encoding or "utf-8"
    encoded = escaping.printable(str(content)).encode(encoding, "transliterate")
    return Text(encoded.decode(encoding), style)


def status(word: str, shown: str | None = None) -> Text:
    """A verdict in its colour."""
    return text(shown or word, _STYLES[word])


def yes_no(holds: bool) -> Text:
    """A check's outcome in its colour."""
    return status("yes" if holds else "no")


def say(content: object = "", style: str = "", indent: int = 0) -> None:
    """A paragraph of the result."""
    if content:
        _show(Padding(text(content, style), (0, 0, 0, indent), expand=False))
    else:
        print()


def parts(whole: tables.Table) -> list[tables.Table]:
    """The groups of columns that a table is cut into, so that each fits the screen."""
    least = [min(max(text(x).cell_len for x in column), _WRAPS_TO) + 2 for column in whole.columns]
    return list(whole.side_by_side(least, width() + 2))


def table(whole: tables.Table) -> None:
    """A table, in several parts if it is too wide."""
    for index, part in enumerate(parts(whole)):
        grid = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, padding=(0, 1, 0, 0))
        for title, side in zip(part.header, part.align, strict=True):
            justify: Any = "left" if side == "l" else "right"
            grid.add_column(text(title), justify=justify, overflow="fold")
        for row in part.rows:
            grid.add_row(*map(text, row))
        if index:
            say()
        _show(grid)


def facts(pairs: Mapping[str, object], indent: int = 0) -> None:
    """Names on the left, and their values on the right."""
    grid = Table.grid(padding=(0, 2))
    grid.add_column(style="dim", no_wrap=True)
    grid.add_column(overflow="fold")
    for name, value in pairs.items():
        grid.add_row(text(name), text(value))
    _show(Padding(grid, (0, 0, 0, indent), expand=False))


def equation(left: str, right: str) -> None:
    """One formula, with its lines broken between terms and never inside a number."""
    lines = [text(f"{left} =").plain]
    room = width()
    for term in re.split(r" (?=[+-] )", right):
        if len(lines[-1]) + len(term) >= room and not lines[-1].endswith("="):
            lines.append("   ")
        lines[-1] += f" {term}"
    print(*lines, sep="\n")


def grid(rows: Sequence[Sequence[object]], indent: int = 0) -> list[str]:
    """The lines of a matrix, with its columns aligned on the right."""
    shown = [[text(cell).plain for cell in row] for row in rows]
    widest = max(len(cell) for row in shown for cell in row)
    gap = " " * (1 if widest <= 3 else 2)
    return [" " * indent + gap.join(cell.rjust(widest) for cell in row) for row in shown]


def array(values: Floats, *, computed: bool = True) -> None:
    """As much of an array as a screen holds. If it was `computed`, rounding noise shows as 0."""
    block, scale = values.reshape(len(values), -1), largest(values) * computed

    def cell(i: int | None, j: int | None) -> object:
        if i is None or j is None:
            return "⋮" if i is None else "…"
        return cells.number(float(cells.without_noise(block[i, j], scale)), digits)

    digits, rows = ".6g" if block.shape[1] == 1 else ".4g", cells.ends(len(block), _SCREEN_ROWS)
    for most in range(min(block.shape[1], width() // 2), 0, -1):
        columns = cells.ends(block.shape[1], most)
        lines = grid([[cell(i, j) for j in columns] for i in rows])
        if len(lines[0]) <= width():
            break
    print(*lines, sep="\n")
    if None in (*rows, *columns):
        say(f"The whole is {describe(values.shape)}. --out and pipes get every digit.", "dim")


def is_terminal() -> bool:
    """Whether a person reads the result, and not a pipe or a file."""
    return sys.stdout.isatty()


def width() -> int:
    """The number of columns that a result may use."""
    return Console().width


def _show(renderable: Any) -> None:
    screen = Console()
    for line in screen.render_lines(renderable, pad=False):
        joined = Text.assemble(*((part.text, part.style or "") for part in line))
        joined.rstrip()  # Rich pads with blanks, which would end up in users' files
        screen.print(joined, soft_wrap=True)


def note(message: str, label: str = "Note", style: str = "dim") -> None:
    """One line on stderr."""
    line = Text.assemble(text(f"{label}: ", style), text(message))
    Console(stderr=True).print(line, soft_wrap=True)


def fail(message: str, exit_status: int) -> int:
    """Report an error, and pass its exit status on."""
    note(message, "Error", "bold red")
    return exit_status
