"""Sums of permutation matrices, for an n that is too large to write a matrix out."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from typing import Any

from gammacli import limits
from gammacli.proofs.search.counterexamples import patterns
from gammacli.proofs.search.counterexamples.fields import Rationals, Undefined

SIGNS = {"circ": 1, "rcirc": -1}
_PAIR = 4000  # the word operations that Python takes for the product of two terms


class Permutations(Rationals):
    """The rationals, with only sums of a circulant and a reverse circulant as matrices."""

    arithmetic, _spent = "sparse exact", 0

    def spend(self, terms: int) -> None:
        """Pay for so many terms before they are made."""
        self._spent += _PAIR * terms
        if self._spent > limits.SAMPLE_WORK.most:
            raise Undefined("the sums grow too long")

    def generated(self, generators: patterns.Generators) -> Any:
        if generators[0][0] == "vector":
            return super().generated(generators)
        if any(pattern not in SIGNS for pattern, _ in generators):
            raise Undefined("a matrix is no sum of permutations")
        terms = (((SIGNS[name], p), a) for name, x in generators for p, a in enumerate(x) if a)
        return Sparse(self, terms)


class Sparse:
    """The term (s, p) has a 1 in row k at column s·k + p, mod n. Its operators are FLINT's."""

    __hash__ = None  # type: ignore[assignment]

    def __init__(self, field: Permutations, terms: Iterable[tuple[tuple[int, int], Any]]) -> None:
        sums: Counter[tuple[int, int]] = Counter()
        for (s, p), a in terms:
            sums[s, p % field.n] += a
        self.field, self.terms = field, {key: a for key, a in sums.items() if a}

    def __getitem__(self, at: tuple[int, int]) -> Any:
        (k, j), n = at, self.field.n
        return self.terms.get((1, (j - k) % n), 0) + self.terms.get((-1, (j + k) % n), 0)

    def __eq__(self, other: Any) -> bool:
        """Two rows fix a circ(c) + rcirc(b)."""
        gap = self + -other
        return not any(gap[k, s * k + p] for s, p in gap.terms for k in (0, 1))

    def __neg__(self) -> Sparse:
        return self * -1

    def __add__(self, other: Sparse) -> Sparse:
        return Sparse(self.field, [*self.terms.items(), *other.terms.items()])

    def __mul__(self, other: Any) -> Sparse:
        first = self.terms.items()
        second = other.terms.items() if isinstance(other, Sparse) else [((1, 0), other)]
        self.field.spend(len(first) * len(second))
        products = (((s * t, t * p + q), a * b) for (s, p), a in first for (t, q), b in second)
        return Sparse(self.field, products)

    def transpose(self) -> Sparse:
        """It inverts each permutation."""
        return Sparse(self.field, (((s, -s * p), a) for (s, p), a in self.terms.items()))
