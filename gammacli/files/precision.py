"""How far the numbers of a file may lie from the ones that they were rounded from."""

import math
import re
from collections.abc import Callable, Iterable
from itertools import chain, islice
from typing import Any, NamedTuple

import numpy as np

from gammacli.algebra.projection import strips
from gammacli.algebra.rounding import Rounding
from gammacli.arrays import Array, Floats, as_tolerance, norm

_SAMPLE_CELLS = 400
_DECIMAL = re.compile(r"(\d*)[.,](\d*)(?:[eEdD]([+-]?\d{1,3}))?")
_TYPED_UP_TO = 3  # digits. Numbers as short as 0.25 were typed, not rounded.
_FULL = 13  # digits. From here, the tolerance of float64 is the wider one.
_LOOSEST = 1e-3


class Precision(NamedTuple):
    """What a matrix is judged by."""

    tolerance: float  # relative, in the Frobenius norm
    reason: str
    rounding: Rounding | None = None  # for printed digits: it must hold entry by entry as well


def sample(rows: Iterable[list[str]]) -> tuple[str, ...]:
    """The first cells. They show the trailing zeros that the values alone do not."""
    return tuple(islice(chain.from_iterable(rows), _SAMPLE_CELLS))


@np.errstate(all="ignore")
def default_tolerance(a: Array, printed: tuple[str, ...]) -> Precision:
    """The relative tolerance for a square matrix, and the reason for it."""
    digits, places = 1, []
    for whole, fraction, exponent in _DECIMAL.findall(" ".join(printed)):
        digits = max(digits, len((whole + fraction).lstrip("0")))
        places.append(len(fraction) - int(exponent or 0))
    shows_units = min(places, default=0) >= 0  # 1.30015e+07 is whole only by rounding
    if a.dtype.kind != "f" or (shows_units and _everywhere(_small_integers, a)):
        return Precision(as_tolerance(None, np.dtype(int)), "integers are exact")
    own = tolerance_of_type(a.dtype)
    if not printed:
        return own
    decimals = max([*places, *(0 for cell in printed if cell.lstrip("+-").isdecimal())], default=0)
    rounded = _printed_precision(a, digits, decimals, printed)
    if rounded:
        return rounded if rounded.tolerance > own.tolerance else own
    return tolerance_of_type(np.dtype(np.float32)) if _was_float32(a) else own


def tolerance_of_type(dtype: np.dtype[Any]) -> Precision:
    """The same for numbers that have every digit of their type."""
    return Precision(as_tolerance(None, dtype), f"the precision of {dtype.name}")


def _everywhere(holds: Callable[[Array], Array], a: Array) -> bool:
    return all(holds(a[rows]).all() for rows in strips(len(a)))


def _small_integers(x: Array) -> Array:
    """Whole numbers, and so small for their type that rounding cannot have made them whole."""
    return (x == np.rint(x)) & (np.abs(x) < 2.0 ** (np.finfo(x.dtype).nmant - 6))


def _was_float32(a: Array) -> bool:
    """Every entry is a float32, and most of the first row use its last bits, as 0.25 does not."""
    last_bits = a[0].astype(np.float32).view(np.uint32) % 256
    return int(np.count_nonzero(last_bits)) > int(np.count_nonzero(a[0])) / 2 and _everywhere(
        lambda x: x == x.astype("f4"), a
    )


def _printed_precision(
    a: Array, digits: int, decimals: int, printed: tuple[str, ...]
) -> Precision | None:
    """How the entries were rounded, and the bound on ‖rounding‖_F / ‖A‖_F; None if they were not.

    `digits` and `decimals` are what the first cells show. Later entries may need more.
    """
    fixed, norms = 0 < abs(decimals) < 300, []
    for rows in strips(len(a)):
        x = np.abs(a[rows][a[rows] != 0]).astype(np.float64)
        mantissas = x / 10.0 ** np.floor(np.log10(x)).clip(-307)
        while digits < _FULL and not _all_whole(mantissas * 10.0 ** (digits - 1)):
            digits += 1
        if digits >= _FULL:
            return None
        fixed = fixed and _all_whole(x * 10.0**decimals)
        norms.append(norm(x) if x.size else 0.0)
    if digits <= _TYPED_UP_TO or not any(norms):
        return None
    relative = 0.5 * 10.0 ** (1 - digits)
    # With a fixed number of decimals, small entries have fewer digits than large ones.
    absolute = 0.5 * 10.0**-decimals * len(a) / math.hypot(*norms) if fixed else 0
    units = _column_units(a, printed)
    by_column = 0.5 * norm(units) * math.sqrt(len(a)) / math.hypot(*norms)
    tolerance = min(max(relative, absolute, by_column), _LOOSEST)
    rounding = Rounding(digits, decimals if fixed else None, units)
    return Precision(tolerance, f"the file has {digits} digits", rounding)


def _column_units(a: Array, printed: tuple[str, ...]) -> Floats:
    """R and pandas give each column its own number of decimals. The unit of the last, or else 0."""
    n, units = len(a), np.zeros(len(a))
    for j in range(min(n, len(printed))):
        places = {len(re.sub(r"^[-+]?\d*[.,]?", "", cell)) for cell in printed[j::n]}
        if len(places) == 1 and 0 < (decimals := places.pop()) < _FULL:
            x = np.abs(a[:, j]) * 10.0**decimals
            is_plain = not re.search(r"[^-+\d.,]", "".join(printed[j::n]))
            if is_plain and x.max() >= 10**_TYPED_UP_TO and _all_whole(x):
                units[j] = 10.0**-decimals
    return units


def _all_whole(x: Floats) -> bool:
    return bool((np.abs(x - np.rint(x)) <= 2e-15 * x).all())
