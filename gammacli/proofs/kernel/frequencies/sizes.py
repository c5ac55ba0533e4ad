"""Sets of sizes. A statement that blocks decide holds on one of these."""

from __future__ import annotations

import math
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from itertools import groupby, product

from flint import fmpz

from gammacli.proofs.language import terms
from gammacli.proofs.language.terms import Term, conjunction, equal, lift, make

_LISTED = 24
_FACTORED = 10**12


@dataclass(frozen=True)
class Sizes:
    """The odd n, the even n, both or neither, with the answer reversed at finitely many n."""

    odd: bool
    even: bool
    exceptions: frozenset[int] = frozenset()

    @classmethod
    def only(cls, sizes: Iterable[int]) -> Sizes:
        """A finite set."""
        return cls(False, False, frozenset(sizes))

    def _as_a_rule(self, size: int) -> bool:
        return self.odd if size % 2 else self.even

    def __contains__(self, n: int) -> bool:
        return n >= 1 and self._as_a_rule(n) != (n in self.exceptions)

    def __and__(self, other: Sizes) -> Sizes:
        rule = Sizes(self.odd and other.odd, self.even and other.even)
        special = self.exceptions | other.exceptions
        differing = (n for n in special if (n in self and n in other) != (n in rule))
        return Sizes(rule.odd, rule.even, frozenset(differing))

    @property
    def least_missing(self) -> int | None:
        """The least n ≥ 1 that is not in the set."""
        if self.odd and self.even:
            return min(self.exceptions, default=None)
        return next(n for n in range(1, max(self.exceptions, default=0) + 3) if n not in self)

    @property
    def condition(self) -> Term:
        """The same set, as a short formula in n."""
        tops = [] if self.odd or self.even else _maximal(sorted(self.exceptions), EVERY)
        cases = [equal(lift(top) % terms.n, 0) for top in tops]
        return make("or", *cases) if cases[1:] else cases[0] if cases else self.listed

    @property
    def listed(self) -> Term:
        """The same set, as a formula that names each exception."""
        n, added = terms.n, sorted(size for size in self.exceptions if size in self)
        cases = [equal(n, size) for size in added]
        rule = [make("odd" if self.odd else "even", n)] * (self.odd != self.even)
        rule += [make("!=", n, lift(size)) for size in sorted(self.exceptions.difference(added))]
        cases += [conjunction(rule or [n >= 1])] * (self.odd or self.even)
        return make("or", *cases) if cases[1:] else cases[0] if cases else n < 1

    def __str__(self) -> str:
        added = sorted(n for n in self.exceptions if n in self)
        removed = sorted(self.exceptions.difference(added))
        if not (self.odd or self.even):
            return _finite(added) if added else "no n"
        rule = "n" if self.odd and self.even else "odd n" if self.odd else "even n"
        rule_alone = Sizes(self.odd, self.even)
        step = 1 if rule == "n" else 2
        first = 1 if self.odd else 2
        if not removed:
            text = "every n" if rule == "n" else rule
        elif removed == list(range(first, removed[-1] + 1, step)):
            text = f"{rule} ≥ {removed[-1] + step}"
        elif tops := _maximal(removed, rule_alone):
            text = f"{rule} not dividing {_listed(tops)}"
        elif len(removed) > 4 and 1 in self and (tops := _maximal([1, *removed], rule_alone)):
            text, added = f"{rule} not dividing {_listed(tops)}", [1, *added]
        else:
            text = f"every {rule} except {_listed(removed, 'and')}"
        return text + (f", and also n = {_listed(added)}" if added else "")


EVERY, ODD, NONE = Sizes(True, True), Sizes(True, False), Sizes(False, False)


def _finite(sizes: list[int]) -> str:
    tops = _maximal(sizes, EVERY)
    if len(tops) != 1 and len(sizes) > 1 and sizes[-1] == len(sizes):
        return f"n ≤ {sizes[-1]}"
    return f"n dividing {_listed(tops)}" if tops else f"n = {_listed(sizes)}"


def _maximal(sizes: list[int], among: Sizes) -> list[int]:
    """The few numbers whose divisors in `among` are just these sizes, if that is a shorter list."""
    tops: list[int] = []
    left, whole = set(sizes), set(sizes)
    while left and len(tops) < _LISTED:
        tops.append(max(left))
        if tops[-1] > _FACTORED:
            return []
        powers = ([int(p) ** k for k in range(e + 1)] for p, e in fmpz(tops[-1]).factor())
        below = {d for d in map(math.prod, product(*powers)) if d in among}
        if not below <= whole:
            return []
        left -= below
    return sorted(tops) if not left and len(tops) < len(sizes) else []


def _listed(numbers: Collection[int], joint: str = "or") -> str:
    """Increasing numbers in words, with a long run as its two ends."""
    items: list[str] = []
    for _, group in groupby(enumerate(numbers), lambda pair: pair[1] - pair[0]):
        run = [number for _, number in group]
        items += [f"{run[0]} … {run[-1]}"] if len(run) > 4 else map(str, run)
    if len(items) > _LISTED:
        items[_LISTED // 2 : -1] = [f"… ({len(numbers):,} sizes in all)"]
    return f"{', '.join(items[:-1])} {joint} {items[-1]}" if len(items) > 1 else items[0]
