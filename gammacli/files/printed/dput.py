"""What R's dput writes: a vector, a matrix by columns, a time series or a data frame."""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from gammacli import limits
from gammacli.errors import InputError
from gammacli.files.options import Options
from gammacli.files.stored import Stored
from gammacli.files.table.grid import Grid
from gammacli.files.table.selection import read_table

# A c(…) of plain numbers is left to the reader of brackets.
OPENING = re.compile(
    r"\s*(?:> .*\n\s*)?(?:[\w.]+ *(?:<-|=)\s*)?"
    r"(?=structure\(|c\([^)]*?(?:[=`]|\d[Li]\b|TRUE|FALSE|NA_)|-?(?:0|[1-9]\d*):-?[1-9]\d*\s*$)"
)
_WORD = r'"(?:\\.|[^"\\])*"|`[^`]*`|[^\s(),=]+(?: +[^\s(),=]+)*'
_TOKEN = re.compile(rf"(?:({_WORD})\s*=\s*)?((?:{_WORD})\(?|\)|(?<=[(,])\s*,)")
_CLASSES = {"ts", "matrix", "array", "numeric", "data.frame", "table", "zoo"}


class _Term(NamedTuple):
    name: str
    word: str  # a constant, or a function with its opening bracket
    arguments: list["_Term"]


def read_dput(text: str, options: Options) -> Stored:
    """The one object, as a table with the names of its columns."""
    data, attributes = _structure(_parse(OPENING.sub("", text, 1).rstrip(">; \n")))
    classes = set(_entries(attributes["class"])) if "class" in attributes else set()
    is_frame = "data.frame" in classes
    if (classes and not classes & _CLASSES) or (data.word == "list(") != is_frame:
        kind = min(classes, default="list")
        raise InputError(f"R's class {kind} is not supported. Use as.matrix or as.numeric first.")
    if is_frame:
        names: Sequence[Any] = [column.name for column in data.arguments]
        names = _entries(attributes["names"]) if "names" in attributes else names
        columns = [_column(term) for term in data.arguments]
    else:
        entries = _entries(data)
        shape = [*map(int, _entries(attributes["dim"]))] if "dim" in attributes else [len(entries)]
        height, width, *more = (*shape, 1)
        starts = range(0, len(entries), max(height, 1))
        fits = height * width == len(entries) and set(more) <= {1}
        columns = [entries[top : top + height] for top in starts if fits]
        labels = _structure(attributes["dimnames"])[0].arguments if "dimnames" in attributes else []
        names = _entries(labels[1]) if labels[1:] and labels[1].word != "NULL" else []
    if len(set(map(len, columns))) != 1:
        raise InputError("R's entries do not fill a vector or a matrix. Paste a whole one.")

    rows = (map(str, row) for row in zip(*columns, strict=True))
    grid = Grid.of_rows([names, *rows] if names else rows, options.missing, int(not names))
    options = replace(options, header=bool(names), decimal=".")
    stored = read_table(grid, options if is_frame else replace(options, labels=False))
    return stored.noting(f"Read {data.word} as a range, as R does." * (":" in data.word))


def _parse(text: str) -> _Term:
    stack = [top := _Term("", "", [])]
    for name, word in _TOKEN.findall(text):
        if word == ")" and len(stack) > 1:
            stack.pop()
            continue
        stack[-1].arguments.append(term := _Term(name.strip('`"'), word, []))
        if word.endswith("("):
            limits.NESTING.check(len(stack))
            stack.append(term)
    if len(stack) > 1 or len(top.arguments) != 1:
        raise InputError("This is not one whole object from R's dput. Paste one, and no more.")
    return top.arguments[0]


def _structure(term: _Term) -> tuple[_Term, dict[str, _Term]]:
    """The data and the attributes. Before version 4, R wrote .Dim for dim, and so on."""
    data, *attributes = term.arguments if term.word == "structure(" else [term]
    return data, {each.name.lstrip(".").lower(): each for each in attributes}


def _column(term: _Term) -> Sequence[Any]:
    """The numbers of a factor or a date are only codes, so its class stands in their place."""
    data, attributes = _structure(term)
    entries = _entries(data)
    kinds = _entries(attributes["class"]) if "class" in attributes else []
    return entries if not kinds or _CLASSES.intersection(kinds) else [kinds[0]] * len(entries)


def _entries(term: _Term) -> Sequence[Any]:
    if ends := re.fullmatch(r"(-?\d+)L?:(-?\d+)L?", term.word):
        first, last = map(int, ends.groups())
        limits.SHEET_CELLS.check(abs(last - first) + 1)
        return range(first, last + 1) if first <= last else range(first, last - 1, -1)
    words = (each.word for each in (term.arguments if term.word == "c(" else [term]))
    plain = (re.sub(r'(?<=\d)L$|(?<=^NA)_\w+|^"|"$', "", word) for word in words)
    return [{"TRUE": "1", "FALSE": "0"}.get(word, word) for word in plain]
