"""The orthogonal projection of a dense matrix on G_n, in two passes and O(n) extra memory."""

import math
from collections.abc import Iterator

import numpy as np
from numpy.lib.stride_tricks import as_strided

from gammacli.algebra.basis import circ_view, rcirc_view
from gammacli.algebra.generators import chessboard_part, symmetric_part
from gammacli.arrays import Array, Floats, norm, require_finite

_STRIP_ENTRIES = 2**16  # a strip of rows this large stays in the processor's cache


def strips(n: int) -> Iterator[slice]:
    """The rows of an n × n matrix, a few at a time."""
    height = _strip_height(n)
    return (slice(top, min(top + height, n)) for top in range(0, n, height))


def _strip_height(n: int) -> int:
    return min(n, 16, max(4, _STRIP_ENTRIES // n))


def wrapped_means(a: Array, name: str) -> tuple[Floats, Floats]:
    """The first rows of the nearest circulant and the nearest reverse circulant. Costs O(n²)."""
    n, height = len(a), _strip_height(len(a))
    # With the first columns repeated at the right, wrapped diagonals become straight lines.
    strip = np.empty((height, n + height))
    down, across = strip.strides
    diagonals = as_strided(strip, (height, n), (down + across, across))
    antidiagonals = as_strided(strip[:, height:], (height, n), (down - across, across))
    weight = 0.5 ** math.ceil(math.log2(n))  # exact, and no sum of n terms can overflow
    weights = np.full(height, weight)
    total, lost, term = np.zeros((3, 2, n))
    with np.errstate(all="ignore"):
        for rows in strips(n):
            count = rows.stop - rows.start
            strip[:count, :n] = a[rows]
            strip[:count, n:] = strip[:count, :height]
            _roll_into(term[0], weights[:count] @ diagonals[:count], -rows.start)
            _roll_into(term[1], weights[:count] @ antidiagonals[:count], rows.start + height)
            # Kahan's summation: plain sums would cost the residual a digit at large n.
            term -= lost
            new_total = total + term
            np.subtract(new_total, total, out=lost)
            lost -= term
            total = new_total
    if not np.isfinite(total).all():
        require_finite(a, name)
    circulant, reverse = total / (n * weight)
    return circulant, reverse


def _roll_into(out: Floats, x: Floats, shift: int) -> None:
    shift %= len(x)
    out[shift:] = x[: len(x) - shift]
    out[:shift] = x[len(x) - shift :]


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
    strip = np.empty((_strip_height(len(a)), len(a)))
    norms = []
    for rows in strips(len(a)):
        difference = strip[: rows.stop - rows.start]
        np.subtract(a[rows], circulant[rows], out=difference)
        difference -= reverse[rows]
        norms.append(norm(difference))
    return math.hypot(*norms)
