"""How far printed numbers may lie from the ones that they were rounded from."""

import math
import re
from collections.abc import Iterable
from itertools import chain, islice

import numpy as np

from gammacli.algebra.projection import strips
from gammacli.arrays import Array, Floats, norm

_SAMPLE_CELLS = 400
_DECIMAL = re.compile(r"(\d*)[.,](\d*)(?:[eEdD]([+-]?\d{1,3}))?")
_TYPED_UP_TO = 3  # digits. Numbers as short as 0.25 were typed, not rounded.
_FULL = 13  # digits. From here, the tolerance of float64 is the wider one.
_LOOSEST = 1e-3


def sample(rows: Iterable[list[str]]) -> tuple[str, ...]:
    """The first cells. They show the trailing zeros that the values alone do not."""
    return tuple(islice(chain.from_iterable(rows), _SAMPLE_CELLS))


def printed_tolerance(a: Array, printed: tuple[str, ...]) -> tuple[int, float] | None:
    """The significant digits of a square matrix, and their bound on ‖rounding‖_F / ‖A‖_F.

    None if the entries are to be taken as exact.
    """
    digits, decimals = 1, 0
    for whole, fraction, exponent in _DECIMAL.findall(" ".join(printed)):
        digits = max(digits, len((whole + fraction).lstrip("0")))
        decimals = max(decimals, len(fraction) - int(exponent or 0))
    fixed, norms = 0 < decimals < 300, []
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
    return digits, min(max(relative, absolute), _LOOSEST)


def _all_whole(x: Floats) -> bool:
    return bool((np.abs(x - np.rint(x)) <= 2e-15 * x).all())
