"""What follows from hypotheses that are polynomial equations, but not linear ones."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import combinations

from flint import fmpq_mpoly

from gammacli.proofs.exact.ring import CALL, Exact, Ring

Monomial = tuple[int, ...]  # the number of each letter, as often as it is a factor


class Ideal:
    """Sums of multiples of some polynomials. Only multiples that a term suggests are tried."""

    def __init__(self, ring: Ring, polynomials: Iterable[Exact]) -> None:
        self._ring = ring
        self._generators = [x for x in map(ring.cleared, polynomials) if type(x) is fmpq_mpoly]
        self._with_term: dict[Monomial, list[int]] = defaultdict(list)
        for k, x in enumerate(self._generators):
            degree = x.total_degree()
            for monomial in (each for each in self._monomials(x) if len(each) == degree):
                self._with_term[monomial].append(k)
        self._degrees = sorted({*map(len, self._with_term)})
        self._tried: set[tuple[Monomial, int]] = set()
        self._echelon: dict[Monomial, Exact] = {}

    def has(self, x: Exact) -> bool:
        """True only if x is 0 wherever all the polynomials are."""
        if not self._generators or type(x) is not fmpq_mpoly:
            return not x
        while x := self._reduced(x):
            before = len(self._tried)
            for monomial in self._monomials(x):
                self._suggest(monomial, x.context().gens())
                if len(self._tried) > before:
                    break
            else:
                return False
        return True

    def _suggest(self, monomial: Monomial, letters: tuple[Exact, ...]) -> None:
        for degree in self._degrees:
            self._ring.spend(CALL * math.comb(len(monomial), degree))
            for divisor in dict.fromkeys(combinations(monomial, degree)):
                for k in self._with_term.get(divisor, ()):
                    self._add(_quotient(monomial, divisor), k, letters)

    def _monomials(self, x: Exact) -> Iterator[Monomial]:
        for place in range(len(x)):
            self._ring.spend(5 * CALL)
            yield tuple(k for k, a in enumerate(x.monomial(place)) if a for _ in range(a))

    def _add(self, factor: Monomial, k: int, letters: tuple[Exact, ...]) -> None:
        if (factor, k) not in self._tried:
            self._tried.add((factor, k))
            if x := self._reduced(
                math.prod((letters[j] for j in factor), start=self._generators[k])
            ):
                self._echelon[x.monomial(0)] = x / x.coefficient(0)

    def _reduced(self, x: Exact) -> Exact:
        while x and (row := self._echelon.get(x.monomial(0))):
            self._ring.spend(5 * CALL + len(x) + len(row))
            x = x - row * x.coefficient(0)
        return x


def _quotient(monomial: Monomial, divisor: Monomial) -> Monomial:
    rest = list(monomial)
    for k in divisor:
        rest.remove(k)
    return tuple(rest)
