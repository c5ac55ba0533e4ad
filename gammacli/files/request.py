"""What a command asks of a file: the shapes that it can use, and the user's hints for text."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import NamedTuple

from gammacli.errors import InputError

Shape = tuple[int, ...]


class Want(NamedTuple):
    """The shapes that a command can use. They pick among arrays, and among readings of a table."""

    description: str
    fits: Callable[[Shape], bool]


def is_vector(shape: Shape) -> bool:
    """A row, a column, a flat array or a single number."""
    return sum(size != 1 for size in shape) <= 1


def is_square(shape: Shape) -> bool:
    """An n × n array, or a single number."""
    return all(size == 1 for size in shape) or (len(shape) == 2 and shape[0] == shape[1])


VECTOR = Want("one row or one column", is_vector)
SQUARE = Want("a square matrix", is_square)
VECTOR_OR_SQUARE = Want("a first column or a square matrix", lambda s: is_vector(s) or is_square(s))
COLUMNS = Want("a vector or a block of columns", lambda s: is_vector(s) or len(s) == 2)


def columns_of_length(n: int) -> Want:
    """What an n × n matrix can be applied to."""
    return Want(
        f"a vector of length {n} or a block with {n} rows, as the matrix is {n} × {n}",
        lambda s: (is_vector(s) and max(s, default=1) == n) or (len(s) == 2 and s[0] == n),
    )


@dataclass(frozen=True)
class Dialect:
    """How a table is written. None means that the file has to show it."""

    delimiter: str | None = None  # " " stands for any run of blanks
    decimal: str | None = None
    header: bool | None = None
    labels: bool | None = None
    skip: int = 0


@dataclass(frozen=True)
class Request:
    """Everything that a reader is told."""

    want: Want
    dialect: Dialect = Dialect()
    exact: bool = False  # text gives fractions, in an array of objects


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
