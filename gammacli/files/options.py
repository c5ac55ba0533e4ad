"""What a command asks of a file: the shapes that it can use, and the user's hints for text."""

import shlex
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any, NamedTuple

from gammacli.errors import InputError

Shape = tuple[int, ...]

_LISTED = 20


class Expected(NamedTuple):
    """The shapes that a command can use. They pick among arrays, and among readings of a table."""

    description: str
    fits: Callable[[Shape], bool]
    series: bool = False  # values in time, of any length, which may have gaps
    may_be_complex: bool = False
    picture: bool = False  # pixels, which may be unknown, and need no note on their scale


def is_vector(shape: Shape) -> bool:
    """A row, a column, a flat array or a single number."""
    return sum(size != 1 for size in shape) <= 1


def is_square(shape: Shape) -> bool:
    """An n × n array, or a single number."""
    return all(size == 1 for size in shape) or (len(shape) == 2 and shape[0] == shape[1])


SERIES = Expected("one row or one column", is_vector, series=True)
SQUARE = Expected("a square matrix", is_square)
VECTOR_OR_SQUARE = Expected(
    "a first column or a square matrix", lambda s: is_vector(s) or is_square(s)
)
COLUMNS = Expected("a vector or a block of columns", lambda s: is_vector(s) or len(s) == 2)


def columns_of_length(n: int) -> Expected:
    """What an n × n matrix can be applied to."""
    return Expected(
        f"a vector of length {n} or a block with {n} rows, as the matrix is {n} × {n}",
        lambda s: (is_vector(s) and max(s, default=1) == n) or (len(s) == 2 and s[0] == n),
    )


@dataclass(frozen=True)
class Options:
    """Everything that a reader is told. None means that the file has to show it."""

    expected: Expected
    delimiter: str | None = None  # " " stands for any run of blanks
    decimal: str | None = None
    header: bool | None = None
    labels: bool | None = None
    skip: int = 0
    table: int | None = None  # from 1
    where: tuple[tuple[str, str], ...] = ()  # a column, and the value that it must hold
    column: str | None = None  # a name, or a number from 1
    missing: tuple[str, ...] = ()  # numbers and words that mark a missing value
    keep_gaps: bool = False
    exact: bool = False  # text gives fractions, in an array of objects
    picked: str | None = None  # the last name in FILE:NAME

    @property
    def allows_gaps(self) -> bool:
        """Only a series or a picture may have missing values, and only if that is asked for."""
        return self.keep_gaps and (self.expected.series or self.expected.picture)

    def unused(self, flag: str) -> list[str]:
        """An option may be meant for another file of the command, but a series is the only one."""
        if self.expected.series:
            raise InputError(f"{flag} does not apply to this file. Leave it out.")
        return [f"{flag} does not apply to this file."]


class Remedy(NamedTuple):
    """An option that may get a file read. It is tried before the user hears of it."""

    condition: str
    option: str
    value: Any

    def __str__(self) -> str:
        flag = f"--{'no-' * (self.value is False)}{self.option}"
        value = self.value[-1] if isinstance(self.value, tuple) else self.value  # one more of many
        argument = "" if isinstance(value, bool) else f" {shlex.quote(str(value))}"
        argument += " --keep-gaps" * (self.option == "missing")
        return f"If {self.condition}, {flag}{argument} reads the file."


class ReadError(InputError):
    """A fault in a file, with other ways to read it."""

    def __init__(self, message: str, *remedies: Remedy) -> None:
        super().__init__(message)
        self.remedies = remedies


class NoSuchColumn(InputError):
    """The file names no columns, so --column may be meant for another file of the command."""


def listing(items: Sequence[Any], title: Callable[[Any], str]) -> str:
    """The first few of the things to choose from."""
    more = f" and {len(items) - _LISTED:,} more" if len(items) > _LISTED else ""
    return ", ".join(map(title, items[:_LISTED])) + more


def display_name(spec: str) -> str:
    """The input as messages call it."""
    return "standard input" if spec == "-" else spec


@contextmanager
def blamed_on(spec: str) -> Iterator[None]:
    """Puts the name of the file before any refusal."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{display_name(spec)}: {error}") from None
