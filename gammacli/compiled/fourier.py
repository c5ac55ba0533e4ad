"""The core's FFT, for the powers of two at which it beats the FFT library."""

from functools import cache

import numpy as np

from gammacli import compiled
from gammacli.arrays import Floats, frozen
from gammacli.paper.constants import supports

LONGEST = 2**20  # beyond the cache, the library's threads and its smaller tables win


def takes(n: int) -> bool:
    """Whether there is a core, and its FFT is the one to use at this length."""
    return bool(compiled.core) and n <= LONGEST and supports(n)


@cache
def roots(n: int) -> Floats:
    """The table of fourier.c. The w of node b is exp(iπφ), where φ is b with its bits mirrored."""
    turns = np.zeros(1)
    while len(turns) < max(n // 2, 32):
        turns = np.append(turns, turns + 0.5 / len(turns))
    turns = turns[: max(3 * n // 8, 32), None] * [1, 0.5]
    # Each sine is taken near 0 if it is small, so that the rounding of π does not show.
    parts = np.sin(np.pi * (0.5 - turns)), np.sin(np.pi * np.minimum(turns, 1 - turns))
    return frozen(np.stack(parts, axis=-1))


def by_columns(kernel: str, x: Floats) -> Floats:
    """Qᵀx for "idsct_by_fft", and Qx for "dsct_by_fft"."""
    return compiled.by_columns(kernel, x, roots(len(x)), len(x))


def in_place(kernel: str, rows: Floats, n: int, *, inverse: bool = False) -> Floats:
    """The "skew" transform of rows of length n, or the "cyclic" one of length n + 2."""
    rows = np.ascontiguousarray(rows)
    getattr(compiled.core, kernel)(rows, roots(n), n, inverse)
    return rows
