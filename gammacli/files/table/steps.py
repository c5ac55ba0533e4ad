"""Whether the times of a series go in even steps."""

import re
from collections.abc import Iterator

import numpy as np

from gammacli.arrays import Array, Floats
from gammacli.files.table import axes, cells
from gammacli.files.table.body import Table

_PACKED = re.compile(rf"{cells.YEAR}\d\d|\d{{4}}(0[1-9]|1[0-2])(\d\d){{1,4}}")


def uneven(table: Table, aside: dict[int, str]) -> Iterator[str]:
    """A note, if a time is skipped or comes again."""
    clock = _clock(table, aside)
    if clock is not None and (k := _first_jump(_times(table, clock))):
        yield (
            f"Column {table.title(clock)} does not go in even steps, first at "
            f"{table.grid.name(table.row(k).at)}. The values were taken as consecutive."
        )


def _clock(table: Table, aside: dict[int, str]) -> int | None:
    """The column that tells the time, unless it takes several, such as a year and a month."""
    dated = [j for j in aside if aside[j] == "dates"]
    timed = [j for j in aside if aside[j] == axes.TIME]
    if timed:  # then a date that never changes is a remark
        dated = [j for j in dated if (table.labels[j] != table.labels[j][0]).any()]
    times = dated + timed or [j for j in aside if aside[j] == axes.EVEN]
    if len(dated) == 1 and len(set(top := table.top(dated[0]))) == len(top):
        return dated[0]
    has_parts = any(
        axes.is_cycle(table.values[:, j])
        if j in timed
        else cells.PART_OF_A_YEAR.fullmatch(table.top(j)[0])
        for j in aside
    )
    return times[0] if len(times) == 1 and not has_parts else None


def _times(table: Table, j: int) -> Array:
    """Numbers such as 01/2020 or 0131 are compared as the dates that they stand for, or as text."""
    if j in table.labels:
        return table.labels[j]
    top = table.top(j)
    is_text = any(re.match(r"0\d|.*/", cell) for cell in top)
    if is_text or _as_iso(top) is not None:
        written = [cells.unquoted(row.cell(j)) for row in table.rows()]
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


def _unpacked(stamps: Floats, digits: int) -> Floats | None:
    """From 202001 to 20200125063000, as seconds since 1970. None unless all are in the calendar."""
    if not (stamps < 10.0**digits).all() or not (stamps > 0).all():
        return None
    rest, clock = stamps.astype(np.int64), 0
    for unit, most in ((3600, 24), (60, 59), (1, 60))[: max(digits - 8, 0) // 2][::-1]:
        rest, count = np.divmod(rest, 100)
        if count.max() > most:
            return None
        clock += unit * count
    rest, day = np.divmod(rest, 100) if digits > 6 else (rest, 1)
    year, month = np.divmod(rest, 100)
    months = 12 * (year - year.min()) + month - 1
    calendar = np.datetime64(f"{year.min():04}-01") + np.arange(max(months.max(), 0) + 2)
    starts = calendar.astype("datetime64[D]").astype(np.float64)
    days = starts[months] + (day - 1)
    is_date = (month >= 1) & (month <= 12) & (day >= 1) & (days < starts[months + 1])
    return 86400 * days + clock if is_date.all() else None
