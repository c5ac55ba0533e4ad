"""Series that run across the columns: one in each row, or a year in each row."""

import re
from collections.abc import Sequence
from itertools import pairwise

from gammacli.files.table import cells
from gammacli.files.table.axes import IDENTIFIER, TIME
from gammacli.files.table.body import Table

_MONTHS = re.compile(r"(?i)(jan\S*|ene\S*|gen\S*|m?0?1)( \S+){10} (d[eéi][czs]\S*|m?12)")
_QUARTERS = re.compile(r"(?i)q(tr)?1 q(tr)?2 q(tr)?3 q(tr)?4")


def across(table: Table, columns: Sequence[int], axes: dict[int, str]) -> list[int]:
    """The columns across which a row is a series. Beside times, a code or a total is not one."""
    names = {j: name for j in columns for name in table.names(j)[:1]}
    timed = sorted({*months(table, columns), *(j for j in names if _is_period(names[j]))})
    is_timed = len(timed) > max(2, len(columns) / 2) or len(timed) == len(columns)
    return timed if is_timed else [j for j in columns if axes.get(j) not in (TIME, IDENTIFIER)]


def uneven(table: Table, columns: Sequence[int]) -> list[str]:
    """A note, if the columns are named for years that do not go in even steps."""
    names = [name for j in columns for name in table.names(j)[:1]]
    steps = {int(b) - int(a) for a, b in pairwise(names)} if all(map(cells.is_year, names)) else ()
    return ["The years do not go in even steps, and were taken as consecutive."] * (len(steps) > 1)


def _is_period(name: str) -> bool:
    is_numbered = re.fullmatch(rf"\d+|[A-Za-z_ ]{{0,5}}{cells.YEAR}\b.*", name)  # as Y2010
    return bool(is_numbered or cells.PART_OF_A_DATE.fullmatch(name)) or cells.kind(name) == "date"


def months(table: Table, columns: Sequence[int]) -> list[int]:
    """Those of the columns that are named for the twelve months, or the four quarters."""
    names = ["".join(table.names(j)[:1]).replace(" ", "") for j in columns[:20]]
    for form, count in (_MONTHS, 12), (_QUARTERS, 4):
        for k in range(len(names)):
            goes_on = any(map(_is_period, names[k + count :][:1]))
            if form.fullmatch(" ".join(names[k : k + count])) and not goes_on:
                return list(columns[k : k + count])
    return list(columns) if len(columns) == 12 and not any(names) else []


def year_column(table: Table) -> int | None:
    """The first column of years, among the labels and the first few of numbers."""
    every = sorted([*table.label_types, *table.columns[:4]])
    return next((j for j in every if all(map(cells.is_year, table.top(j)))), None)
