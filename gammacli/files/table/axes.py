"""Columns of numbers that say which row it is, or when: counters and time axes."""

import re

import numpy as np

from gammacli.arrays import Floats
from gammacli.files.table.cells import YEAR, kind, unquoted

TIME, COUNTER, EVEN = "a time axis", "a counter", "an axis"

_CALENDAR = "year|yr|jahr|quarter|qtr|month|monat|mon|mo|week|day|dy|doy|hour|hr|minute"
_UNIT = r"([ _.]?[(\[].*|_\w{1,3})?"
TIME_NAME = re.compile(rf"(?i)({_CALENDAR}|date|datum|datetime|time|timestamp|zeit|epoch){_UNIT}")
# A price index rises too, so under these names the steps must be even.
_MAYBE_TIME = re.compile(rf"(?i)(\w+[ _.])?({_CALENDAR}|date|time|period|index){_UNIT}")
_PART_NAME = re.compile(rf"(?i){_CALENDAR}|id|station|\w+[ _]id")
_DATE_NAME = re.compile(r"(?i)date|datum|datetime|timestamp")
_LAST_OF_A_CYCLE = (4, 12, 23, 24, 28, 29, 30, 31, 52, 53, 365, 366)
_STAMP = re.compile(  # 20200125, 202001, and 1/2020, which would otherwise be a fraction
    rf"{YEAR}(/\d\d?|(0[1-9]|1[0-2])([0-3]\d(\d\d){{0,3}})?)|\d\d?/(19|20)\d\d"
)


def counts_up(cells: list[str]) -> bool:
    """Whether these are consecutive whole numbers, written bare."""
    texts = map(unquoted, cells)
    starts = (int(t) - k if t.isdecimal() and len(t) < 19 else None for k, t in enumerate(texts))
    first = next(starts, None)
    return first is not None and all(start == first for start in starts)


@np.errstate(all="ignore")
def axis(values: Floats, names: list[str], cells: list[str]) -> str:
    """TIME or COUNTER if the column shows that it is one, and EVEN if it only may be an axis."""
    is_dated = any(map(TIME_NAME.fullmatch, names)) and any(re.match(r"0\d\D", c) for c in cells)
    if len(values) > 1 and (is_dated or any(map(_DATE_NAME.fullmatch, names))):
        return TIME
    if not (known := np.isfinite(values)).all():  # a stray label, or a year that is written once
        if known.mean() < 0.8 and not any(map(TIME_NAME.fullmatch, names)):
            return ""
        found = axis(values[known], names, [cell for cell in cells if kind(cell) == "number"])
        return found if found == TIME or np.isinf(values).any() else ""
    if not len(steps := np.diff(values)):
        return ""
    ordered, rises = (steps > 0).all() or (steps < 0).all(), steps[steps > 0]
    line, step = np.linspace(values[0], values[-1], len(values), retstep=True)
    even = ordered and len(steps) > 1 and np.abs(values - line).max() <= 0.15 * abs(step)
    years = len(steps) > 2 and 1600 < values.min() < values.max() < 2200 and 0 < step <= 1
    stamps = len(cells) > 2 and all(_STAMP.fullmatch(unquoted(cell)) for cell in cells)
    # A month or an hour goes up by one step, and starts again.
    is_part = (np.mean(steps >= 0) > 0.7 or len(set(rises[:99])) < 2) and all(values[:99] % 1 == 0)
    if (
        (stamps and (ordered or "/" in cells[0]))
        or (any(map(TIME_NAME.fullmatch, names)) and (ordered or (steps >= 0).all()))
        or (any(map(_MAYBE_TIME.fullmatch, names)) and even)
        or (any(map(_PART_NAME.fullmatch, names)) and is_part)
        or (years and step < 0.9 and (even or (step < 0.3 and np.isin(steps, (0, 1)).all())))
        or (len(steps) > 12 and set(steps[:999]) == {1, -11})  # months without a name
    ):
        return TIME
    if (steps == 1).all() and counts_up(cells):
        return COUNTER
    return EVEN if even or (ordered and (years or ("t" in names and step > 0))) else ""


def is_cycle(values: Floats) -> bool:
    """Whether these go round as months, days or hours do."""
    steps = np.diff(values[:9999])
    turns = np.flatnonzero((steps != 0) & (steps != 1))
    restarts = np.isin(values[turns], _LAST_OF_A_CYCLE) & np.isin(values[turns + 1], (0, 1))
    return bool(len(steps) > 12 and len(turns) and restarts.all())
