"""Equations between polynomials as rules, each of which replaces its largest monomial."""

import heapq
from collections.abc import Iterator
from fractions import Fraction
from itertools import count
from typing import Any, NamedTuple

from gammacli.proofs.kernel.errors import Budget
from gammacli.proofs.kernel.words.polynomials import (
    Monomial,
    Polynomial,
    Word,
    added,
    collected,
    scaled,
    size,
)
from gammacli.proofs.language.terms import Term


class Rule(NamedTuple):
    """left = right, which follows from the equations `origin`."""

    left: Monomial
    right: Polynomial
    origin: frozenset[Term]

    def applied(self, monomial: Monomial, place: int) -> Polynomial:
        """To a monomial that has its numbers, and its word at this place."""
        before = Monomial(_without(monomial.numbers, self.left.numbers), monomial.word[:place])
        after = Monomial((), monomial.word[place + len(self.left.word) :])
        return {before.times(x).times(after): a for x, a in self.right.items()}


class Rules:
    """`used` gathers the equations that the reductions have needed."""

    def __init__(self, budget: Budget) -> None:
        self.spend = budget.spend
        self.by_word: dict[Word, list[Rule]] = {}
        self.used: set[Term] = set()
        self._overlaps: list[tuple[Any, ...]] = []
        self._rules: list[Rule] = []
        self._longest, self._paired, self._order = 0, 0, count()

    def reduced(self, polynomial: Polynomial) -> Polynomial:
        """An equal polynomial to which no rule applies."""
        done: Polynomial = {}
        while polynomial:
            following: list[tuple[Monomial, Fraction]] = []
            for monomial, a in polynomial.items():
                self.spend(1 + len(monomial.word) + len(monomial.numbers))
                if (image := next(self._images(monomial), None)) is None:
                    done[monomial] = done.get(monomial, 0) + a
                else:
                    following += scaled(image, a).items()
            polynomial = collected(following)
        return collected(done.items())

    def _images(self, monomial: Monomial) -> Iterator[Polynomial]:
        numbers, word = monomial
        for length in range(min(self._longest, len(word)) + 1):
            for place in range(len(word) - length + 1 if length else 1):
                for rule in self.by_word.get(word[place : place + length], ()):
                    if not _without(rule.left.numbers, numbers):
                        self.used |= rule.origin
                        yield rule.applied(monomial, place)

    def add(self, polynomial: Polynomial) -> bool:
        """Take it as 0, on the strength of `used`. Returns whether that was news."""
        if not (polynomial := self.reduced(polynomial)):
            return False
        left = max(polynomial, key=size)
        rule = Rule(left, scaled(polynomial, -1 / polynomial.pop(left)), frozenset(self.used))
        self.by_word.setdefault(left.word, []).append(rule)
        self._longest = max(self._longest, len(left.word))
        self._rules.append(rule)
        return True

    def _pair(self) -> None:
        for k in range(self._paired, len(self._rules)):
            self.spend(k)
            for pair in ((self._rules[k], other) for other in self._rules[: k + 1]):
                for first, second in pair, pair[::-1]:
                    for monomial, place in _overlaps(first.left, second.left):
                        entry = size(monomial), next(self._order), monomial, first, second, place
                        heapq.heappush(self._overlaps, entry)
        self._paired = len(self._rules)

    def extend(self) -> bool:
        """Add the next rule that two give where they overlap, as Knuth and Bendix do."""
        self._pair()
        while self._overlaps:
            *_, monomial, first, second, place = heapq.heappop(self._overlaps)
            self.used = {*first.origin, *second.origin}
            one, other = first.applied(monomial, 0), second.applied(monomial, place)
            if self.add(added(one, scaled(other, -1))):
                return True
        return False


def _overlaps(first: Monomial, second: Monomial) -> Iterator[tuple[Monomial, int]]:
    """The least monomials that start with the first and hold the second, with its place."""
    u, v, more = first.word, second.word, _without(second.numbers, first.numbers)
    for place in range(len(u)) if v else range(more != second.numbers):
        if u[place : place + len(v)] == v[: len(u) - place]:
            yield first.times(Monomial(more, v[len(u) - place :])), place


def _without(numbers: tuple[Term, ...], others: tuple[Term, ...]) -> tuple[Term, ...]:
    left = list(numbers)
    for x in others:
        if x in left:
            left.remove(x)
    return tuple(left)
