"""A first row or column that counts 0, 1, 2, …: labels as pandas writes them, or just numbers?"""

from typing import NamedTuple

import numpy as np

from gammacli.arrays import Floats
from gammacli.errors import InputError
from gammacli.files.request import Want
from gammacli.files.text.numbers import unquoted


class _Counter(NamedTuple):
    """A line that counts up, and the table without it."""

    option: str
    line: str
    role: str
    cells: list[str]
    beside: list[str]
    rest: Floats


def settle_counters(
    values: Floats,
    top: list[list[str]],
    want: Want,
    *,
    header: bool,
    labels: bool,
    short_header: bool,
) -> tuple[Floats, list[str]]:
    """Drop a counter if only that makes the shape fit.

    `top` holds the first rows as they are written. `header` and `labels` say what to look for.
    A header that is one name short is how R marks row labels, unless it is a title.
    """
    found = []
    if header and len(values) > 1 and values[0, 0] == 0 and _counts(values[0], top[0]):
        found.append(_Counter("header", "row", "a header", top[0], top[1], values[1:]))
    if labels and min(values.shape) > 1 and _counts(values[:, 0], [cells[0] for cells in top]):
        first, second = ([cells[j] for cells in top] for j in (0, 1))
        found.append(_Counter("labels", "column", "row labels", first, second, values[:, 1:]))
    found = [counter for counter in found if want.fits(counter.rest.shape)]

    for option, line, role, cells, beside, rest in found:
        # A program that writes 2.0 beside a bare 0 did not take that 0 for data.
        unlike = len(rest) > 1 and all("." in cell or "," in cell for cell in beside)
        # A lone 0 may just as well start a vector that is one entry too long.
        if not want.fits(values.shape) and len(found) == 1 and (unlike or len(cells) > 1):
            return rest, [
                f"Set aside the first {line} of numbers as {role}: it looks so, and the shape "
                f"fits only without it. --no-{option} keeps it."
            ]
        telling = len(cells) > 2 or any(cell.endswith(".0") for cell in beside)
        doubt = f"The first {line} of numbers counts up from {cells[0]}, and may be {role}."
        if (unlike and telling) or (option == "labels" and short_header):
            raise InputError(f"{doubt} Say which with --{option} or --no-{option}.")
        if unlike:
            return values, [f"{doubt} It was read as data; --{option} sets it aside."]
    return values, []


def _counts(line: Floats, cells: list[str]) -> bool:
    bare = all(unquoted(cell).isdecimal() for cell in cells[:3])
    return bare and bool((np.diff(line) == 1).all())
