"""Whether printing a matrix to a few digits can explain its distance from a class.

Each printed entry stands for an interval. The question is whether some member of the class has
every entry inside its own interval. A norm cannot answer it: large entries would lend their slack
to small ones.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from gammacli.algebra.projection import strips
from gammacli.arrays import Array, Floats, as_tolerance, largest

Key = Callable[[Array, Array], Array]  # entries (i, j) with the same key must be equal


class Rounding(NamedTuple):
    """How a file prints: so many significant digits, and maybe a last decimal place as well."""

    digits: int
    decimals: int | None = None
    units: Floats | float = 0  # of the last place in each column, where each has its own

    @np.errstate(divide="ignore", under="ignore")
    def of(self, x: Array) -> Floats:
        """How far rounding may have moved each entry: half a unit in its last place."""
        leading = np.floor(np.log10(np.abs(x)) + 1e-13)
        fixed = 0 if self.decimals is None else 10.0**-self.decimals
        return np.maximum(10.0 ** (leading + 1 - self.digits), np.maximum(fixed, self.units)) / 2


@dataclass(frozen=True)
class Intervals:
    """A printed square matrix. Each method tests one property in O(n²), and returns what rules it
    out, or "" if some matrix with that property prints like this one."""

    a: Array
    rounding: Rounding

    def toeplitz(self, *, symmetric: bool = True) -> str:
        """Toeplitz, and by default symmetric."""
        if symmetric:
            return self._shared(lambda i, j: abs(i - j))[2]
        return self._shared(lambda i, j: i - j + len(self.a) - 1, 2 * len(self.a) - 1)[2]

    def circulant(self) -> str:
        """Circulant, with any first row."""
        return self._shared(lambda i, j: (j - i) % len(self.a))[2]

    def reverse_circulant(self) -> str:
        """Reverse circulant, with any first row."""
        return self._shared(lambda i, j: (j + i) % len(self.a))[2]

    def symmetric_first_row(self) -> str:
        """a[0, j] = a[0, n − j]."""
        row, reach = self.a[0], self._reach(slice(1))[0]
        mirror = -np.arange(len(row))
        for j in np.flatnonzero(np.abs(row - row[mirror]) > reach + reach[mirror]):
            return self._clash((0, int(j)), (0, len(row) - int(j)))
        return ""

    def zero_sums(self) -> str:
        """Each row sums to 0, and for even n so does its alternating sum."""
        for rows in strips(len(self.a)):
            x, reach = self.a[rows], self._reach(rows)
            for i in np.flatnonzero(_misses_zero(x - reach, x + reach)):
                return f"rounding cannot make the sums of row {rows.start + i} zero"
        return ""

    def in_class(self, name: str) -> str:
        """Membership of G, C, B, D or E."""
        n = len(self.a)
        if name == "G":
            return self._gamma()
        if name == "E":
            return self._shared(lambda i, j: (i + j) % (2 - n % 2))[2]
        sign = 1 if name == "B" else -1
        low, high, clash = self._shared(lambda i, j: _folded(j + sign * i, n))
        row = _folded(np.arange(n), n)
        if not clash and name != "C" and _misses_zero(low[row], high[row]):
            return "rounding cannot make the sums of the rows zero"
        return clash

    def _gamma(self) -> str:
        """Entry (i, j) must be c[p] + b[q], with p and q the folded j − i and j + i (Theorem 2.4).

        The zero sums of b are no constraint, since its chessboard part may be moved to c.
        """
        n, m = len(self.a), len(self.a) // 2 + 1

        def key(i: Array, j: Array) -> Array:
            return _folded(j - i, n) * m + _folded(j + i, n)

        low, high, clash = self._shared(key, m * m)
        if clash or not (cycle := _negative_cycle(low.reshape(m, m), high.reshape(m, m))):
            return clash
        places = [self._extreme(key, p * m + q, 1) for p, q in cycle[:4]]
        named = ", ".join(f"a[{i},{j}]" for i, j in sorted(places))
        more = f" and {len(cycle) - 4} more" * (len(cycle) > 4)
        return f"no γ-matrix comes within rounding of all of {named}{more}"

    def _reach(self, rows: slice) -> Floats:
        """Half the width of each interval, with room for the arithmetic that built the matrix."""
        noise = as_tolerance(None, self.a.dtype) * self._peak
        return self.rounding.of(self.a[rows]) + noise

    @cached_property
    def _peak(self) -> float:
        return largest(self.a)

    def _shared(self, key: Key, count: int = 0) -> tuple[Floats, Floats, str]:
        """For each key, the ends of what its intervals have in common; and a pair with nothing."""
        n = len(self.a)
        low, high = np.full(count or n, -np.inf), np.full(count or n, np.inf)
        for rows in strips(n):
            keys, x, reach = key(*np.ogrid[rows, :n]).ravel(), self.a[rows], self._reach(rows)
            np.maximum.at(low, keys, (x - reach).ravel())
            np.minimum.at(high, keys, (x + reach).ravel())
        worst = int((low - high).argmax())
        if low[worst] <= high[worst]:
            return low, high, ""
        return low, high, self._clash(*sorted(self._extreme(key, worst, s) for s in (1, -1)))

    def _extreme(self, key: Key, value: int, sign: int) -> tuple[int, int]:
        """The place of the largest or the smallest entry with this key."""
        n = len(self.a)
        places = np.concatenate(
            [
                np.argwhere(key(*np.ogrid[s, :n]) == value) + np.array([s.start, 0])
                for s in strips(n)
            ]
        )
        i, j = places[(sign * self.a[*places.T]).argmax()]
        return int(i), int(j)

    def _clash(self, *places: tuple[int, int]) -> str:
        first, second = (f"a[{i},{j}] = {self.a[i, j]:.15g}" for i, j in places)
        return f"{first} and {second} differ by more than their rounding"


def _folded(k: Array, n: int) -> Array:
    return np.minimum(k % n, -k % n)


def _misses_zero(low: Floats, high: Floats) -> Array:
    """For even n, both sums are 0 just if the even and the odd places each add up to 0."""
    step = 2 - low.shape[-1] % 2
    halves = ((low[..., k::step].sum(-1), high[..., k::step].sum(-1)) for k in range(step))
    return np.any([(least > 0) | (most < 0) for least, most in halves], axis=0)


def _negative_cycle(low: Floats, high: Floats) -> list[tuple[int, int]]:
    """Pairs (p, q) for which low ≤ c[p] − d[q] ≤ high cannot all hold; none if c and d exist.

    These are difference constraints, so Bellman and Ford's relaxation decides them: it either
    comes to rest, or closes a cycle among the constraints that last lowered each unknown.
    """
    m = len(low)
    value, parent = np.zeros(2 * m), np.full(2 * m + 1, 2 * m)  # c, then d, then a root
    while True:
        before = value.copy()
        for start, other, weights in (0, m, high), (m, 0, -low.T):
            bounds = weights + value[other : other + m]
            lowered = np.flatnonzero(bounds.min(axis=1) < value[start : start + m])
            parent[start + lowered] = other + bounds[lowered].argmin(axis=1)
            value[start + lowered] = bounds[lowered].min(axis=1)
        if np.array_equal(value, before):
            return []
        ancestor = parent
        for _ in range((2 * m).bit_length()):
            ancestor = ancestor[ancestor]
        if (first := int(ancestor.min())) < 2 * m:
            cycle = [first]
            while parent[cycle[-1]] != first:
                cycle.append(int(parent[cycle[-1]]))
            return [(min(k, int(parent[k])), max(k, int(parent[k])) - m) for k in cycle]
