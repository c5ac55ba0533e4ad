"""Whether the times of a series go in even steps, and only once."""

import re
import shlex
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress

import numpy as np

from gammacli.arrays import Array, Floats
from gammacli.files.options import ReadError, Remedy
from gammacli.files.table import axes, cells
from gammacli.files.table.body import Table
from gammacli.files.table.columns import DATES
from gammacli.files.table.grid import SAMPLE_COLUMNS

_AXES = (axes.TIME, axes.COUNTER, axes.EVEN)
_PART_NAME = re.compile(rf"(?i){cells.CALENDAR}|seas(on)?|period|half|mois|mese?")
_COMPARED = 2**14  # rows before the first change, and after it
_NO_DATE = re.compile(rf"\n(?!\d)([^\d\n]+$|{cells.SUMMARY})", re.MULTILINE)
_MONTH = re.compile(r"(0?[1-9]|1[0-2])[./](\d{4})$|(\d{4})[./](0[1-9]|1[0-2])$")
_PACKED = re.compile(rf"{cells.YEAR}\d\d|\d{{4}}(0[1-9]|1[0-2])(\d\d){{1,4}}")


def require_times(table: Table, aside: dict[int, str]) -> None:
    """A word in a column of times marks a row that is no data."""
    for j, role in aside.items():
        strays: Iterable[int] = ()
        if role == DATES:
            labels = "\n".join(["", *table.labels[j]])
            strays = (labels.count("\n", 0, word.start()) for word in _NO_DATE.finditer(labels))
        elif role in _AXES:
            strays = np.flatnonzero(np.isinf(table.values[:, j])).tolist()
        for k in (k for k in strays if table.grid.kind(table.row(k).cell(j)) == "word"):
            place = "among dates" if role == DATES else f"in {role}"
            cause = f"is '{cells.shortened(table.row(k).cell(j))}', {place}."
            raise table.error(k, j, f"{cause} Correct it, or delete the row if it is no data.")


def stacked(table: Table, roles: dict[int, str], taken: Sequence[int], refuse: bool) -> list[str]:
    """Looks for a column that tells several series apart: two of its values share their times.

    If it holds labels, the series are not joined. Other numbers may have other causes, such as the
    hours of a day, and get a note.
    """
    others = [j for j in range(table.layout.width)[:SAMPLE_COLUMNS] if j not in taken]
    dated = [j for j in table.labels if table.label_types[j] == DATES or _is_part(table, j)]
    years = [j for j in others if all(map(cells.is_year, table.top(j)))]
    dated += [j for j in years if j in table.labels]
    keys = [j for j in others if j not in dated and roles.get(j) != axes.TIME and others[1:]]
    labelled = [j for j in keys if j in table.labels or roles.get(j) == axes.IDENTIFIER]
    for key in dict.fromkeys(labelled + keys):
        column = table.column(key)
        usual, count = Counter(column[:999].tolist()).most_common(1)[0]
        if count < 2 or not (change := int((column != column[0]).argmax())):
            continue
        own = axes.find_axes(table.only(np.flatnonzero(column[:9999] == usual)))
        clock = dated + [j for j in others if own.get(j) in _AXES and j != key]
        if not clock or (key not in labelled and min(years, default=key) < key < max(clock)):
            continue  # between the year and the hour, it is a month or a day
        rows = [*range(change)[:_COMPARED], *range(change, len(column))[:_COMPARED]]
        parts = zip(*(table.column(j)[rows] for j in clock), strict=True)
        times = dict(zip(rows, parts, strict=True))
        seen: dict[object, int] = {}
        repeats = [(k, seen[t]) for k, t in times.items() if seen.setdefault(t, k) != k]
        again = [k for k, earlier in repeats if column[k] != column[earlier]]
        if len(again) < min(2, len(column) - change):
            continue
        restarts = times[k := again[0]] != times.get(k - 1)
        name = (*table.names(key), str(key + 1))[0]
        message = (
            f"The times {'start again' if restarts else 'repeat'} for each "
            f"{name if table.names(key) else f'value of column {name}'}, first at "
            f"{table.grid.name(table.at[k])}. If these are several series, take one with "
            f"--where, as in --where {shlex.quote(f'{name}={table.row(0).cell(key)}')}."
        )
        if refuse and key in labelled and table.options.labels is not False:
            raise ReadError(message, Remedy("they are one series", "labels", False))
        return [message]
    return []


def _is_part(table: Table, j: int) -> bool:
    """Whether a column holds a part of the date, such as the month or the season."""
    is_named = any(map(_PART_NAME.fullmatch, table.names(j)))
    return is_named or all(map(cells.PART_OF_A_DATE.fullmatch, table.top(j)))


def uneven(table: Table, aside: dict[int, str]) -> Iterator[str]:
    """A note, if a time is skipped or comes again."""
    clock = _clock(table, aside)
    if clock is not None and (k := _first_jump(table, clock)):
        yield (
            f"Column {table.title(clock)} does not go in even steps, first at "
            f"{table.grid.name(table.at[k])}. The values were taken as consecutive."
        )


def _clock(table: Table, aside: dict[int, str]) -> int | None:
    """The column that tells the time, unless it takes several, such as a year and a month."""
    stamped = [j for j in table.labels if all(map(_PACKED.fullmatch, table.top(j)))]
    dated = [j for j in aside if aside[j] == DATES or j in stamped]
    timed = [j for j in aside if aside[j] == axes.TIME]
    if timed:  # then a date that never changes is a remark
        dated = [j for j in dated if (table.labels[j] != table.labels[j][0]).any()]
    times = dated + timed or [j for j in aside if aside[j] == axes.EVEN]
    if len(dated) == 1 and len(set(top := table.top(dated[0]))) == len(top):
        return dated[0]
    has_parts = any(
        axes.is_cycle(table.values[:, j]) if j in timed else _is_part(table, j) for j in aside
    )
    return times[0] if len(times) == 1 and not has_parts else None


def _first_jump(table: Table, j: int) -> int | None:
    """The first row that does not follow on the one before: a time is skipped, or comes again."""
    times, top = table.column(j), table.top(j)
    if len(times) < 3:
        return None
    is_text = any(re.match(r"0\d|.*/", cell) for cell in top)  # 0131 and 01/20 are no numbers
    if all(map(str.isdecimal, top)):
        with suppress(ValueError):  # row labels are kept as text
            times = times.astype(np.float64, copy=False)
    elif all(map(_packed, top)) and all(packed := list(map(_packed, table.texts(j)))):
        times, is_text = np.array(packed, float), False
    if is_text and j not in table.labels:
        return _first_repeat(np.array(table.texts(j), object))
    if times.dtype == object:
        try:  # NumPy reads dates in the order of ISO 8601, and no others
            steps = np.diff(times.astype("datetime64[ms]").astype(np.float64))
        except ValueError:
            if cells.is_year(times[0]) and len(times[-1]) > 4:  # years, and then their months
                return next(k for k, time in enumerate(times) if len(time) > 4)
            return _first_repeat(times)
    else:
        steps = np.diff(times)
    if times.dtype != object and all(_PACKED.fullmatch(f"{time:.15g}") for time in times[:9]):
        # Steps that are alike in digits are alike in time, so only the others are worked out.
        rows = np.flatnonzero(np.append(True, steps[1:] != steps[0]))
        digits = len(f"{times[0]:.0f}")
        seconds = _seconds(times[rows + 1], digits) - _seconds(times[rows], digits)
        if not np.isnan(seconds).any():
            steps[:], steps[rows] = seconds[0], seconds
        elif digits < 10:  # weeks, or a model's calendar. Longer ones count seconds
            return _first_repeat(times)
    usual = np.quantile(steps[:9999], 0.5, method="lower")
    is_odd = (steps < usual - abs(usual) / 2) | (steps > usual + abs(usual) / 2)
    return int(is_odd.argmax()) + 1 if is_odd.any() else None


def _packed(time: str) -> str:
    """A month or a quarter in bare digits, as 202001; or nothing."""
    if _PACKED.fullmatch(time):
        return time
    if found := _MONTH.match(time):
        return f"{found[2] or found[3]}{found[1] or found[4]:0>2}"
    if found := re.fullmatch(r"(\d{4})[- ]?Q([1-4])", time):
        return f"{found[1]}{3 * int(found[2]):02}"
    return ""


def _first_repeat(times: Array) -> int | None:
    if len(set(listed := times.tolist())) == len(listed):
        return None
    seen: dict[str | float, int] = {}
    return next(k for k, time in enumerate(listed) if seen.setdefault(time, k) != k)


def _seconds(stamps: Floats, digits: int) -> Floats:
    """From 202001 to 20200125063000, as seconds since 1970. NaN if it is not in the calendar."""
    full = np.where(stamps < 10.0**digits, stamps, 0).clip(0).astype(np.int64) * 10 ** (14 - digits)
    month, day, hour, minute, second = (full // 100**k % 100 for k in (4, 3, 2, 1, 0))
    months = (12 * (full // 10**10 - 1970) + month - 1).astype("datetime64[M]")
    days = months.astype("datetime64[D]") + (day - (digits > 6))
    is_date = (month >= 1) & (month <= 12) & (days.astype(months.dtype) == months)
    seconds = 86400 * days.astype(np.float64) + 3600 * hour + 60 * minute + second
    return np.where(is_date & (hour <= 24) & (minute < 60) & (second <= 60), seconds, np.nan)
