"""A text file with one item on each line, such as the statements of `gamma prove`."""

import re
from collections.abc import Callable
from typing import TypeVar

from gammacli import limits
from gammacli.errors import InputError
from gammacli.files.decoding import decode
from gammacli.files.options import blamed_on
from gammacli.files.source import open_source

Item = TypeVar("Item")


def read_lines(name: str, parse: Callable[[str], Item], noun: str) -> list[Item]:
    """Every item, or the first error with its line. A # starts a comment."""
    with blamed_on(name):
        try:
            data = open_source(name).read()
        except (OSError, EOFError) as error:
            cause = getattr(error, "strerror", None) or error
            raise InputError(f"Cannot read it: {cause}. Name a text file.") from None
        try:
            text = decode(data)
        except InputError:
            raise InputError(f"This is not text. Write one {noun} on each line.") from None
        lines = {place: _bare(line) for place, line in enumerate(text.split("\n"), 1)}
        lines = {place: line for place, line in lines.items() if line.strip()}
        if not lines:
            raise InputError(f"It has no {noun}. Write one on each line.")
        limits.STATEMENTS.check(len(lines))
        items = []
        for place, line in lines.items():
            try:
                items.append(parse(line))
            except InputError as error:
                raise InputError(f"line {place}: {error}") from None
        return items


def _bare(line: str) -> str:
    """Without its comment, and what a spreadsheet puts round a cell. Columns stay as they are."""
    line = line.partition("#")[0].rstrip(",; \t")
    return re.sub(r'^(\s*)"([^"]*)"?$', r"\1 \2", line)
