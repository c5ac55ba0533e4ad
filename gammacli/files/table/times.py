"""Whether the times of a series go in even steps, and only once."""

import re
import shlex
from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from gammacli.arrays import Array, Floats
from gammacli.files.options import ReadError, Remedy
from gammacli.files.table import axes, cells
from gammacli.files.table.body import Table
from gammacli.files.table.columns import DATES
from gammacli.files.table.grid import SAMPLE_COLUMNS

_NO_DATE = re.compile(rf"\n(?!\d)([^\d\n]+$|{cells.SUMMARY})", re.MULTILINE)
_PACKED = re.compile(rf"{cells.YEAR}\d\d|\d{{4}}(0[1-9]|1[0-2])(\d\d){{1,4}}")


def require_times(table: Table, aside: dict[int, str]) -> None:
    """A word in a column of times marks a row that is no data."""
    for j, role in aside.items():
        strays: Iterable[int] = ()
        if role == DATES:
            labels = "\n".join(["", *table.labels[j]])
            strays = (labels.count("\n", 0, word.start()) for word in _NO_DATE.finditer(labels))
        elif role in (axes.TIME, axes.COUNTER, axes.EVEN):
            strays = np.flatnonzero(np.isinf(table.values[:, j])).tolist()
        for k in (k for k in strays if table.grid.kind(table.row(k).cell(j)) == "word"):
            place = "among dates" if role == DATES else f"in {role}"
            cause = f"is '{cells.shortened(table.row(k).cell(j))}', {place}."
            raise table.error(k, j, f"{cause} Correct it, or delete the row if it is no data.")


def stacked(table: Table, roles: dict[int, str], taken: Sequence[int], refuse: bool) -> list[str]:
    """Looks for a column that tells several series apart: where it changes, a time comes again.

    If it is text and the times start again, the series are not joined. A repeated time or a column
    of numbers may have other causes, such as the hours of a day, and gets a note.
    """
    others = [j for j in range(table.layout.width)[:SAMPLE_COLUMNS] if j not in taken]
    dated = [j for j in table.labels if table.label_types[j] == DATES or _is_part(table, j)]
    keys = [j for j in others if j not in dated and roles.get(j) != axes.TIME and others[1:]]
    for key in sorted(keys, key=lambda j: j not in table.labels):
        is_first = table.column(key) == table.column(key)[0]
        if not (k := int(is_first.argmin())) or is_first.sum() < 2:
            continue
        first = table.only(is_first)
        clock = dated + [j for j in axes.find_axes(first.only(slice(999))) if j in others]
        same = [first.column(j) == table.column(j)[k] for j in clock if j != key]
        if not same or not np.logical_and.reduce(same).any():
            continue
        restarts = k > 1 and not np.logical_and.reduce(same)[k - 1]
        name = (*table.names(key), str(key + 1))[0]
        message = (
            f"The times {'start again' if restarts else 'repeat'} for each "
            f"{name if table.names(key) else f'value of column {name}'}, first at "
            f"{table.grid.name(table.at[k])}, so the table may hold several series. Take one with "
            f"--where, as in --where {shlex.quote(f'{name}={table.row(0).cell(key)}')}."
        )
        if refuse and restarts and key in table.labels and table.options.labels is not False:
            raise ReadError(message, Remedy("they are one series", "labels", False))
        return [message]
    return []


def _is_part(table: Table, j: int) -> bool:
    return all(map(cells.PART_OF_A_DATE.fullmatch, table.top(j)))


def uneven(table: Table, aside: dict[int, str]) -> Iterator[str]:
    """A note, if a time is skipped or comes again."""
    clock = _clock(table, aside)
    if clock is not None and (k := _first_jump(_times(table, clock))):
        yield (
            f"Column {table.title(clock)} does not go in even steps, first at "
            f"{table.grid.name(table.at[k])}. The values were taken as consecutive."
        )


def _clock(table: Table, aside: dict[int, str]) -> int | None:
    """The column that tells the time, unless it takes several, such as a year and a month."""
    dated = [j for j in aside if aside[j] == DATES]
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


def _times(table: Table, j: int) -> Array:
    """Numbers such as 01/2020 or 0131 are compared as the dates that they stand for, or as text."""
    if j in table.labels:
        return table.labels[j]
    top = table.top(j)
    is_text = any(re.match(r"0\d|.*/", cell) for cell in top)
    if is_text or _as_iso(top) is not None:
        written = [row.cell(j) for row in table.rows()]
        if (months := _as_iso(written)) is not None:
            return months
        if is_text:  # the mark keeps NumPy from reading 0131 as a year
            return np.array([f"{cell} ?" for cell in written], object)
    return table.values[:, j]


def _as_iso(written: list[str]) -> Array | None:
    """Months that pass for numbers, as dates: 01/2020, 2020/01, 01.2020 or 2020.01."""
    for form in r"(?P<m>\d\d?)[./](?P<y>\d{4})", r"(?P<y>\d{4})[./](?P<m>\d\d)":
        found = [match for cell in written if (match := re.fullmatch(form, cell))]
        if len(found) == len(written) and all(1 <= int(each["m"]) <= 12 for each in found):
            return np.array([f"{each['y']}-{each['m']:0>2}" for each in found], object)
    return None


def _first_jump(times: Array) -> int | None:
    """The first row that does not follow on the one before: a time is skipped, or comes again."""
    if len(times) < 3:
        return None
    if times.dtype == object:
        try:  # NumPy reads dates in the order of ISO 8601, and no others
            times = times.astype("datetime64[ms]").astype(np.float64)
        except ValueError:
            if cells.is_year(times[0]) and len(times[-1]) > 4:  # years, and then their months
                return next(k for k, time in enumerate(times) if len(time) > 4)
            return _first_repeat(times)
    elif all(_PACKED.fullmatch(f"{time:.15g}") for time in times[:9]):
        if (seconds := _unpacked(times, digits := len(f"{times[0]:.0f}"))) is not None:
            times = seconds
        elif digits < 10:  # weeks, or a model's calendar. Longer ones count seconds
            return _first_repeat(times)
    steps = np.diff(times)
    usual = np.median(steps)
    return next((int(k) + 1 for k in np.flatnonzero(abs(steps - usual) > abs(usual) / 2)), None)


def _first_repeat(times: Array) -> int | None:
    if len(set(listed := times.tolist())) == len(listed):
        return None
    seen: dict[str | float, int] = {}
    return next(k for k, time in enumerate(listed) if seen.setdefault(time, k) != k)


def _last_two_digits(numbers: Array) -> tuple[Array, Array]:
    rest = numbers // 100  # NumPy vectorises this, but not divmod
    return rest, numbers - 100 * rest


def _unpacked(stamps: Floats, digits: int) -> Floats | None:
    """From 202001 to 20200125063000, as seconds since 1970. None unless all are in the calendar."""
    if not (stamps < 10.0**digits).all() or not (stamps > 0).all():
        return None
    rest, clock = stamps.astype(np.int64), 0
    for unit, most in ((3600, 24), (60, 59), (1, 60))[: max(digits - 8, 0) // 2][::-1]:
        rest, count = _last_two_digits(rest)
        if count.max() > most:
            return None
        clock += unit * count
    rest, day = _last_two_digits(rest) if digits > 6 else (rest, 1)
    year, month = _last_two_digits(rest)
    months = 12 * (year - year.min()) + month - 1
    calendar = np.datetime64(f"{year.min():04}-01") + np.arange(max(months.max(), 0) + 2)
    starts = calendar.astype("datetime64[D]").astype(np.float64)
    days = starts[months] + (day - 1)
    is_date = (month >= 1) & (month <= 12) & (day >= 1) & (days < starts[months + 1])
    return 86400 * days + clock if is_date.all() else None
