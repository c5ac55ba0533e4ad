"""What reaches the terminal. Strings are never markup, so a user's text stays as typed."""

import codecs
import dataclasses
import io
import json
import math
import os
import sys
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

import numpy as np
from rich import box
from rich.console import Console
from rich.padding import Padding
from rich.table import Table
from rich.text import Text

from gammacli.arrays import Floats
from gammacli.cli.output import notes, spelling, tables

Cell = str | Text

_STYLES = {
    "proved": "green",
    "yes": "green",
    "corrected": "yellow",
    "evidence": "cyan",
    "not-applicable": "dim",
    "failed": "bold red",
    "no": "red",
}
_SHOWN_ROWS = 16
_WRAPS_TO = 26  # a column of text gives way down to this width, before a table is cut up


def prepare_streams() -> None:
    """Make a stream without UTF-8 spell out what it cannot show."""
    codecs.register_error("spelled", _spell_out)
    if sys.stdout is None:
        sys.stdout = io.StringIO()
    for stream in sys.stdout, sys.stderr:
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="spelled")


def _spell_out(error: Any) -> tuple[str, int]:
    return spelling.as_ascii(error.object[error.start : error.end]), error.end


def abandon_stdout() -> None:
    """After a failed write, keep Python from trying again as it exits."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)


def text(content: object, style: str = "") -> Text:
    """The string as it will be shown, so that tables are laid out on its true width."""
    if isinstance(content, Text):
        return content
    encoding = sys.stdout.encoding or "utf-8"
    return Text(
        spelling.printable(str(content)).encode(encoding, "spelled").decode(encoding), style
    )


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


def heading(content: str) -> None:
    """A title, after a blank line."""
    say()
    say(content, "bold")


def table(
    header: Sequence[object], rows: Iterable[Sequence[object]], align: str = "", keys: int = 1
) -> None:
    """A table, in several parts if it is too wide. `Report.table` describes the arguments."""
    whole = tables.Table.of(header, rows, align, keys)
    least = [min(max(text(x).cell_len for x in column), _WRAPS_TO) + 2 for column in whole.columns]
    for index, part in enumerate(whole.side_by_side(least, width() + 2)):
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


def vectors(columns: dict[str, Floats], first: int = 0) -> None:
    """Vectors side by side, or their two ends if they are long."""
    n, half = len(next(iter(columns.values()))), _SHOWN_ROWS // 3
    shown = range(n) if n <= _SHOWN_ROWS else [*range(half), None, *range(n - half, n)]
    rows = (
        ["…"] if j is None else [str(j + first), *(f"{x[j] + 0:.8g}" for x in columns.values())]
        for j in shown
    )
    table(["j", *columns], rows)
    if n > _SHOWN_ROWS:
        say(f"--json and --out give all {n} entries.", "dim")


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


def print_json(report: dict[str, Any]) -> None:
    """One strict JSON object. What is not finite becomes null."""
    print(json.dumps(_plain(report | notes.as_json()), allow_nan=False))


def _plain(value: Any) -> Any:
    if dataclasses.is_dataclass(value):
        value = vars(value)
    if isinstance(value, np.ndarray) and np.isfinite(value).all():
        return value.tolist()
    if isinstance(value, dict):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple | np.ndarray):
        return list(map(_plain, value))
    return None if isinstance(value, float) and not math.isfinite(value) else value


@contextmanager
def progress(total: int | None = None, label: str = "Working") -> Iterator[Callable[[str], None]]:
    """A bar on stderr, if that is a terminal. Call the function after each step, with its name."""
    if not (sys.stderr and sys.stderr.isatty()):
        yield lambda _: None
        return
    from rich.progress import BarColumn, Progress, TextColumn, TimeElapsedColumn

    title, step = (TextColumn(f"{{task.{x}}}", markup=False) for x in ("description", "fields[at]"))
    columns = title, BarColumn(), TimeElapsedColumn(), step
    with Progress(*columns, console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task(spelling.printable(label), total=total, at="")
        yield lambda name: bar.update(task, advance=1, at=name)
