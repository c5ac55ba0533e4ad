"""Progress bars on stderr, if that is a terminal."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial

from rich.console import Console

from gammacli.cli.output import escaping


@contextmanager
def bar(total: int | None = None, label: str = "Working") -> Iterator[Callable[[str], None]]:
    """Call the function after each step, with its name."""
    with _bar(total, label) as update:
        yield lambda name: update(advance=1, at=name)


@contextmanager
def by_share(label: str) -> Iterator[Callable[[float], None]]:
    """The same for work that can tell what share of it is done. It pulses until it has told."""
    with _bar(None, label) as update:
        yield lambda share: update(total=1, completed=share, at=f"{share:.0%}")


@contextmanager
def _bar(total: int | None, label: str) -> Iterator[Callable[..., None]]:
    if not (sys.stderr and sys.stderr.isatty()):
        yield lambda **_: None
        return
    from rich.progress import BarColumn, Progress, TextColumn, TimeElapsedColumn

    title, step = (TextColumn(f"{{task.{x}}}", markup=False) for x in ("description", "fields[at]"))
    columns = title, BarColumn(), TimeElapsedColumn(), step
    with Progress(
        *columns, console=Console(stderr=True), transient=True, redirect_stdout=False
    ) as shown:
        task = shown.add_task(escaping.printable(label), total=total, at="")
        yield partial(shown.update, task)
