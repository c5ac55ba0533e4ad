"""Columns of numbers that say which row it is, or when: counters and time axes."""

import re

import numpy as np

from gammacli.arrays import Floats
from gammacli.files.table.body import Table
from gammacli.files.table.cells import CALENDAR, TIME_NAME, WITH_UNIT, YEAR, counts_up, kind
from gammacli.files.table.columns import EMPTY
from gammacli.files.table.grid import SAMPLE_COLUMNS

TIME, COUNTER, EVEN, IDENTIFIER = "a time axis", "a counter", "an axis", "an identifier"

# A price index rises too, so under these names the steps must be even.
_MAYBE_TIME = re.compile(rf"(?i)(\w+[ _.])?({CALENDAR}|date|time|period|index){WITH_UNIT}")
_PART_NAME = re.compile(rf"(?i){CALENDAR}")
_ID_NAME = re.compile(r"(?i)id|station|\w+[ _]id")
_DATE_NAME = re.compile(r"(?i)date|datum|datetime|timestamp")
_JUDGED = 2**16  # rows
_LAST_OF_A_CYCLE = (4, 12, 23, 24, 28, 29, 30, 31, 52, 53, 365, 366)
_STAMP = re.compile(  # 20200125, 202001, and 1/2020, which would otherwise be a fraction
    rf"{YEAR}(/\d\d?|(0[1-9]|1[0-2])([0-3]\d(\d\d){{0,3}})?)|\d\d?/(19|20)\d\d"
)


def find_axes(table: Table) -> dict[int, str]:
    """The columns of numbers that look like counters or time axes, and the empty ones."""
    if table.options.labels is False:
        return {}
    values = table.values[:_JUDGED]
    found = {
        j: EMPTY if table.is_empty(j) else axis(values[:, j], table.names(j), table.top(j))
        for j in table.columns[: SAMPLE_COLUMNS if table.fits(1) else 1]
    }
    for j in list(found)[:-1]:  # after the year, the month and the day need no names
        if found.get(j - 1) == TIME and is_cycle(values[:, j]):
            found[j] = TIME
    return {j: role for j, role in found.items() if role}


@np.errstate(all="ignore")
def axis(values: Floats, names: list[str], cells: list[str]) -> str:
    """What the column shows itself to be, or EVEN if it only may be an axis."""
    is_dated = any(map(TIME_NAME.fullmatch, names)) and any(re.match(r"0\d\D", c) for c in cells)
    if len(values) > 1 and (is_dated or any(map(_DATE_NAME.fullmatch, names))):
        return TIME
    if not (known := np.isfinite(values)).all():  # a stray label, or a year that is written once
        if known.mean() < 0.8 and not any(map(TIME_NAME.fullmatch, names)):
            return ""
        found = axis(values[known], names, [cell for cell in cells if kind(cell) == "number"])
        return found if found in (TIME, IDENTIFIER) or np.isinf(values).any() else ""
    if not len(steps := np.diff(values)):
        return ""
    ordered, rises = (steps > 0).all() or (steps < 0).all(), steps[steps > 0]
    line, step = np.linspace(values[0], values[-1], len(values), retstep=True)
    even = ordered and len(steps) > 1 and np.abs(values - line).max() <= 0.15 * abs(step)
    in_years = 1600 < values.min() < values.max() < 2200
    years = len(steps) > 2 and in_years and 0 < step <= 1
    stamps = len(cells) > 2 and all(_STAMP.fullmatch(cell) for cell in cells)
    # A month or an hour goes up by one step, and starts again.
    is_part = (np.mean(steps >= 0) > 0.7 or len(set(rises[:99])) < 2) and all(values[:99] % 1 == 0)
    if (
        (stamps and (ordered or "/" in cells[0]))
        or (any(map(TIME_NAME.fullmatch, names)) and ((steps >= 0).all() or ordered or in_years))
        or (any(map(_MAYBE_TIME.fullmatch, names)) and even)
        or (any(map(_PART_NAME.fullmatch, names)) and is_part)
        or (years and step < 0.9 and (even or (step < 0.3 and np.isin(steps, (0, 1)).all())))
        or (len(steps) > 12 and set(steps[:999]) == {1, -11})  # months without a name
    ):
        return TIME
    if any(map(_ID_NAME.fullmatch, names)) and is_part:
        return IDENTIFIER
    if (steps == 1).all() and counts_up(cells):
        return COUNTER
    return EVEN if even or (ordered and (years or ("t" in names and step > 0))) else ""


def is_cycle(values: Floats) -> bool:
    """Whether these go round as months, days or hours do."""
    steps = np.diff(values[:_JUDGED])
    turns = np.flatnonzero((steps != 0) & (steps != 1))
    restarts = np.isin(values[turns], _LAST_OF_A_CYCLE) & np.isin(values[turns + 1], (0, 1))
    return bool(len(steps) > 12 and len(turns) and restarts.all())
