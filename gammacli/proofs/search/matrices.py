"""Exact matrices of one order, from their index patterns. They share nothing with the blocks."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, NamedTuple, Self

from flint import fmpq, fmpq_mat


class Generators(NamedTuple):
    """circ(c) + rcirc(b), by the nonzero entries of c and b."""

    c: dict[int, Any]
    b: dict[int, Any]


class _Powers:
    def __matmul__(self, other: Any) -> Self:
        raise NotImplementedError

    def __pow__(self, exponent: int) -> Self:
        power = self
        for bit in f"{exponent:b}"[1:]:
            power = power @ power @ self if bit == "1" else power @ power
        return power


@dataclass(frozen=True)
class Dense(_Powers):
    """All n² entries."""

    entries: Any

    @classmethod
    def of(cls, n: int, generators: Generators) -> Dense:
        """The matrix with these generators."""
        c, b = ([x.get(k, 0) for k in range(n)] for x in generators)
        return cls(fmpq_mat(n, n, [c[j - k] + b[j + k - n] for k in range(n) for j in range(n)]))

    def __getitem__(self, at: tuple[int, int]) -> Any:
        return self.entries[at]

    def __add__(self, other: Dense) -> Dense:
        return Dense(self.entries + other.entries)

    def __matmul__(self, other: Dense) -> Dense:
        return Dense(self.entries * other.entries)

    def scaled(self, factor: Fraction) -> Dense:
        """A rational multiple."""
        return Dense(self.entries * fmpq(*factor.as_integer_ratio()))

    @property
    def T(self) -> Dense:
        """The transpose."""
        return Dense(self.entries.transpose())


@dataclass(frozen=True)
class Sparse(_Powers):
    """A sum of permutation matrices. The key (s, p) has a 1 in row k at column s·k + p, mod n."""

    n: int
    terms: dict[tuple[int, int], Any]

    @classmethod
    def of(cls, n: int, generators: Generators) -> Sparse:
        """The matrix with these generators."""
        rows = zip((1, -1), generators, strict=True)
        return cls._collected(n, (((s, p), fmpq(a)) for s, x in rows for p, a in x.items()))

    @classmethod
    def _collected(cls, n: int, terms: Any) -> Sparse:
        sums: Counter[tuple[int, int]] = Counter()
        for (s, p), a in terms:
            sums[s, p % n] += a
        return cls(n, {key: a for key, a in sums.items() if a})

    def __getitem__(self, at: tuple[int, int]) -> Any:
        k, j = at
        return sum(self.terms.get((s, (j - s * k) % self.n), 0) for s in (1, -1))

    def __add__(self, other: Sparse) -> Sparse:
        return self._collected(self.n, [*self.terms.items(), *other.terms.items()])

    def __matmul__(self, other: Sparse) -> Sparse:
        first, second = self.terms.items(), other.terms.items()
        products = (((s * t, t * p + q), a * b) for (s, p), a in first for (t, q), b in second)
        return self._collected(self.n, products)

    def scaled(self, factor: Fraction) -> Sparse:
        """A rational multiple."""
        number = fmpq(*factor.as_integer_ratio())
        return self._collected(self.n, ((key, number * a) for key, a in self.terms.items()))

    @property
    def T(self) -> Sparse:
        """The transpose, which inverts each permutation."""
        return self._collected(self.n, (((s, -s * p), a) for (s, p), a in self.terms.items()))
