"""What reaches the terminal. Strings are never markup, so a user's text stays as typed."""

import codecs
import dataclasses
import io
import json
import math
import os
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import numpy as np
from rich import box
from rich.console import Console
from rich.padding import Padding
from rich.table import Table
from rich.text import Text

from gammacli.arrays import Floats
from gammacli.cli.output import notes, spelling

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


def prepare_streams() -> None:
    """Make a stream without UTF-8 spell out what it cannot show."""
    codecs.register_error("spelled", _spell_out)
    if sys.stdout is None:
        sys.stdout = io.StringIO()
    for stream in sys.stdout, sys.stderr:
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="spelled")


def _spell_out(error: Any) -> tuple[str, int]:
    return "".join(map(spelling.in_ascii, error.object[error.start : error.end])), error.end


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


def say(content: Cell = "", style: str = "", indent: int = 0) -> None:
    """A paragraph of the result."""
    if content:
        _show(Padding(text(content, style), (0, 0, 0, indent), expand=False))
    else:
        print()


def heading(content: str) -> None:
    """A title, after a blank line."""
    say()
    say(content, "bold")


def table(header: Sequence[str], rows: Iterable[Sequence[object]], align: str = "") -> None:
    """A table. `align` has an l or an r for each column; the default is r."""
    grid = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, padding=(0, 1, 0, 0))
    for title, side in zip(header, align.ljust(len(header), "r"), strict=True):
        grid.add_column(text(title), justify="left" if side == "l" else "right", overflow="fold")
    for row in rows:
        grid.add_row(*map(text, row))
    _show(grid)


def facts(pairs: dict[str, Cell], indent: int = 0) -> None:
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
def progress(total: int | None = None) -> Iterator[Callable[[str], None]]:
    """A bar on stderr, if that is a terminal. Call the function with a label after each step."""
    if not (sys.stderr and sys.stderr.isatty()):
        yield lambda _: None
        return
    from rich.progress import BarColumn, Progress, TextColumn, TimeElapsedColumn

    columns = BarColumn(), TimeElapsedColumn(), TextColumn("{task.description}", markup=False)
    with Progress(*columns, console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task("", total=total)
        yield lambda label: bar.update(task, advance=1, description=label)
