"""The orthogonal projection of a dense matrix on G_n, in two passes and O(n) extra memory."""

import math
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from typing import TypeVar

import numpy as np
from numpy.lib.stride_tricks import as_strided

from gammacli import compiled
from gammacli.algebra.basis import circ_view, rcirc_view
from gammacli.algebra.generators import chessboard_part, symmetric_part
from gammacli.arrays import Array, Floats, norm, require_finite

_STRIP_ENTRIES = 2**19  # a strip of rows this large stays in the processor's cache
_BANDS = 2  # fixed, so that the rounding does not depend on the number of cores
_THREADS_PAY_FROM = 2048

Result = TypeVar("Result")


def strips(n: int) -> Iterator[slice]:
    """The rows of an n × n matrix, a few at a time."""
    height = _strip_height(n)
    return (slice(top, min(top + height, n)) for top in range(0, n, height))


def _strip_height(n: int) -> int:
    return min(n, max(8, min(n // 32, _STRIP_ENTRIES // n) // 8 * 8))


def _by_bands(work: Callable[[list[slice]], Result], n: int) -> list[Result]:
    """The work done on each share of the strips, each in its own thread if the matrix is large."""

    @np.errstate(all="ignore")  # the caller reports what is not finite
    def unbuffered(band: list[slice]) -> Result:
        np.setbufsize(16)  # or NumPy first copies every row that is shorter than its buffer
        return work(band)

    every = list(strips(n))
    if n < _THREADS_PAY_FROM:
        return [unbuffered(every)]
    with ThreadPoolExecutor(_BANDS) as pool:
        return list(pool.map(unbuffered, (every[k::_BANDS] for k in range(_BANDS))))


def wrapped_means(a: Array, name: str) -> tuple[Floats, Floats]:
    """The first rows of the nearest circulant and the nearest reverse circulant. Costs O(n²)."""
    n = len(a)
    weight = 0.5 ** math.ceil(math.log2(n))  # exact, and no sum of n terms can overflow
    with np.errstate(all="ignore"):
        total = np.sum(_by_bands(partial(_wrapped_sums, a, weight), n), axis=0)
    if not np.isfinite(total).all():
        require_finite(a, name)
    circulant, reverse = total / (n * weight)
    return circulant, reverse


def _wrapped_sums(a: Array, weight: float, band: list[slice]) -> Floats:
    n, height = len(a), _strip_height(len(a))
    if core := compiled.core:
        sums = np.zeros((2, 2, 2, n))
        for rows in band:
            core.add_diagonals(compiled.contiguous(a[rows]), sums, rows.start, weight)
        return (sums[0] - sums[1]).sum(axis=1)
    # With the first columns repeated at the right, wrapped diagonals become straight lines.
    strip = np.empty((height, n + height))
    down, across = strip.strides
    diagonals = as_strided(strip, (height, n), (down + across, across))
    antidiagonals = as_strided(strip[:, height:], (height, n), (down - across, across))
    total, lost = np.zeros((2, 2, n))
    for rows in band:
        count = rows.stop - rows.start
        strip[:count, :n] = a[rows]
        strip[:count, n:] = strip[:count, :height]
        shifts = (diagonals, -rows.start), (antidiagonals, rows.start + height)
        term = np.array([np.roll(_row_sum(lines[:count], weight), by) for lines, by in shifts])
        # Kahan's summation: plain sums would cost the residual a digit at large n.
        term -= lost
        new_total = total + term
        lost = (new_total - total) - term
        total = new_total
    return total


def _row_sum(rows: Floats, weight: float) -> Floats:
    """The weighted sum of the rows, eight at a time, since a long run of additions drifts."""
    weights, whole = np.full(8, weight), len(rows) // 8 * 8
    total = (weights @ rows[:whole].reshape(-1, 8, rows.shape[1])).sum(axis=0)
    return total + weights[: len(rows) - whole] @ rows[whole:] if whole < len(rows) else total


def project(a: Array, name: str) -> tuple[Floats, Floats, float]:
    """c and b of the γ-matrix G nearest to A, and ‖A − G‖_F. Costs O(n²).

    G_n is the orthogonal sum of the symmetric circulants and the zero-sum symmetric reverse
    circulants (Theorems 2.4, 3.4.1 and 3.8), so each generator is an average of its own.
    """
    if a.flags.f_contiguous and not a.flags.c_contiguous:
        require_finite(a, name)
        a = a.T  # G is symmetric, so Aᵀ has the same projection, and its rows are contiguous
    c, b = map(symmetric_part, wrapped_means(a, name))
    b = b - chessboard_part(b)
    return c, b, _distance(a, c, b)


def _distance(a: Array, c: Floats, b: Floats) -> float:
    """Summed entry by entry, because ‖A‖² − ‖G‖² would lose half of the digits."""
    circulant, reverse = circ_view(c), rcirc_view(b)
    twice = np.tile(c, 2), np.tile(b, 2)

    def of_strip(rows: slice, gaps: Floats) -> float:
        if core := compiled.core:
            square = core.squared_distance(compiled.contiguous(a[rows]), *twice, rows.start)
            if 1e-280 < square < 1e280:  # or else the squares may have left the range of float64
                return math.sqrt(square)
        gaps = np.add(circulant[rows], reverse[rows], out=gaps[: rows.stop - rows.start])
        gaps -= a[rows]
        return norm(gaps)

    def of_band(band: list[slice]) -> float:
        gaps = np.empty((_strip_height(len(a)), len(a)))
        # The first pass has left the last rows in the cache.
        return math.hypot(*(of_strip(rows, gaps) for rows in reversed(band)))

    return math.hypot(*_by_bands(of_band, len(a)))
