"""Claims on determinants and ranks, which are the product and the sum of those of the blocks."""

from __future__ import annotations

import operator
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import reduce
from typing import Any

from gammacli.proofs.kernel.frequencies.blocks import Block, Poly
from gammacli.proofs.kernel.frequencies.claims import Frequencies, is_zero, shown
from gammacli.proofs.kernel.frequencies.conditions import PRESENT, Condition, all_of, any_of
from gammacli.proofs.kernel.frequencies.elimination import cyclotomic_factors, may_be_solved
from gammacli.proofs.kernel.frequencies.expressions import Monomial, is_diagonal, monomials
from gammacli.proofs.kernel.frequencies.frequency import FIRST, MIDDLE, PAIR, Frequency
from gammacli.proofs.language import mathematics, read
from gammacli.proofs.language.orders import is_about_n
from gammacli.proofs.language.terms import Term, either, equal, lift, make, n

_MOST_RANKS = 4
# Which frequencies a size has. Of the pairs, only the parity of their number matters for a sign.
_SIZES = {
    "n == 1": [FIRST],
    "n == 2": [FIRST, MIDDLE],
    "n % 4 == 3": [FIRST, PAIR],
    "n % 4 == 0": [FIRST, MIDDLE, PAIR],
    "n % 4 == 1": [FIRST, PAIR, PAIR],
    "n % 4 == 2": [FIRST, MIDDLE, PAIR, PAIR],
}


def _total(terms: Iterable[Monomial]) -> Term:
    addends = [
        reduce(operator.mul, [lift(a)] * (a != 1 or not factors) + [*factors])
        for a, factors in terms
        if a
    ]
    return reduce(operator.add, addends or [lift(0)])


@dataclass(frozen=True)
class Determinants:
    """a·P + b·S = 0, where a and b are about n, and P and S are products of determinants."""

    coefficients: tuple[list[Monomial], list[Monomial]]
    products: tuple[list[Term], list[Term]]

    @classmethod
    def of(cls, formula: Term, given: Sequence[Term]) -> Determinants | None:
        if formula.op != "==" or not formula.args[0].sort.is_scalar:
            return None
        sums: dict[tuple[tuple[Term, int], ...], list[Monomial]] = defaultdict(list)
        for a, factors in monomials(formula.args[0] - formula.args[1]):
            powers = Counter[Term]()
            for x in (x for x in factors if not is_about_n(x)):
                if not (found := _determinant(x, given)) or not is_diagonal(found[0]):
                    return None
                powers[found[0]] += found[1]
            sums[tuple(powers.items())].append((a, tuple(filter(is_about_n, factors))))
        if len(sums) > 2 or not any(sums):
            return None
        (left, first), (right, second), *_ = *sums.items(), ((), [])

        def cleared(
            own: Iterable[tuple[Term, int]], other: Iterable[tuple[Term, int]]
        ) -> list[Term]:
            return [x for x, k in (*own, *((x, -k) for x, k in other)) for _ in range(k)]

        return cls((first, second), (cleared(left, right), cleared(right, left)))

    @property
    def terms(self) -> list[Term]:
        return [make("I"), *self.products[0], *self.products[1]]

    def holds(self, at: Frequencies, words: list[str]) -> Condition:
        names = (" ".join(f"det({mathematics(x)})" for x in each) or "1" for each in self.products)
        words.append("Let P = {} and S = {}. Each is a product over the blocks.".format(*names))
        vanishes: list[Condition] = [equal(_total(each), 0) for each in self.coefficients]
        ratios = {}
        for where in FIRST, MIDDLE, PAIR:
            here = at(where)
            blocks = [
                reduce(operator.matmul, (here.of(x).determinant for x in each or [make("I")]))
                for each in self.products
            ]
            words.append(shown(here, P=blocks[0], S=blocks[1]))
            for side, block in enumerate(blocks):
                if is_zero(here, block.entries[0]):
                    vanishes[side] = any_of([vanishes[side], PRESENT[where]])
            ratios[where] = _ratio(here, *blocks)
        return any_of([all_of(vanishes), self._proportional(ratios)])

    def _proportional(self, ratios: dict[int, Fraction | None]) -> Condition:
        cases = {}
        for sizes, frequencies in _SIZES.items():
            known = [a for a in map(ratios.get, frequencies) if a is not None]
            if len(known) == len(frequencies) and (PAIR not in frequencies or abs(known[-1]) == 1):
                ratio, (a, b) = reduce(operator.mul, known), self.coefficients
                terms = [*((ratio * c, factors) for c, factors in a), *b]
                cases[sizes] = all_of([equal(_total(terms), 0)])
        if len(cases) == len(_SIZES) and all(x is True for x in cases.values()):
            return True
        return any_of(all_of([read(sizes), holds]) for sizes, holds in cases.items())


def _determinant(x: Term, given: Sequence[Term]) -> tuple[Term, int] | None:
    """The matrix, and the power of its determinant that x is."""
    if x.op == "1/" and x.args[0].op == "det" and make("invertible", *x.args[0].args) in given:
        return x.args[0].args[0], -1
    if x.op == "**" and x.args[1] is n:
        return x.args[0] * make("I"), 1
    return (x.args[0], 1) if x.op == "det" else None


def _ratio(at: Frequency, left: Block, right: Block) -> Fraction | None:
    """A rational k with left = k · right."""
    (p,), (q,) = left.aligned(right).entries, right.aligned(left).entries
    guess = [p.leading_coefficient() / q.leading_coefficient()] if p and q else []
    found = next((k for k in (1, -1, *guess) if is_zero(at, p - k * q)), None)
    return None if found is None else Fraction(str(found))


@dataclass(frozen=True)
class Ranks:
    """A weighted sum of ranks and of terms in n, compared with 0."""

    weights: dict[Term, Fraction]
    rest: list[Monomial]
    relation: str

    @classmethod
    def of(cls, formula: Term) -> Ranks | None:
        if formula.op not in ("==", "<=", "<", ">=", ">") or not formula.args[0].sort.is_scalar:
            return None
        small, large = formula.args[::-1] if formula.op[0] == ">" else formula.args
        weights: dict[Term, Fraction] = defaultdict(Fraction)
        rest = []
        for a, factors in monomials(small - large):
            if all(map(is_about_n, factors)):
                rest.append((a, factors))
            elif [x.op for x in factors] == ["rank"] and is_diagonal(factors[0].args[0]):
                weights[factors[0].args[0]] += a
            else:
                return None
        fits = 0 < len(weights) <= _MOST_RANKS
        return cls(weights, rest, formula.op.replace(">", "<")) if fits else None

    @property
    def terms(self) -> list[Term]:
        return list(self.weights)

    def bounds(self, at: Frequencies, words: list[str]) -> tuple[Term, Term]:
        """The least and the greatest that the weighted sum of the ranks can be."""
        least, greatest = [], []
        for where, place, count, zeros, nonzeros in self._places(at(PAIR)):
            here = at(where)
            blocks = [(a, here.of(x)) for x, a in self.weights.items()]
            sums = {*_sums(here, blocks, here.zeros + zeros, here.nonzeros + nonzeros)}
            least.append((min(sums, default=Fraction(0)), count))
            greatest.append((max(sums, default=Fraction(0)), count))
            if listed := " or ".join(map(str, sorted(sums))).replace("-", "−"):
                words.append(f"At {place} it is {listed}.")
        return _total(least), _total(greatest)

    def _places(self, pair: Frequency) -> Iterator[tuple[int, str, Any, list[Poly], list[Poly]]]:
        """The kinds of frequency, with how many there are. A rank may drop at a root of unity."""
        yield FIRST, "j = 0", (), [], []
        yield MIDDLE, "j = n/2", (read("1 - n % 2"),), [], []
        blocks = [pair.of(x) for x in self.weights]
        special = cyclotomic_factors(
            x for y in blocks for x in (*y.determinant.entries, *y.entries)
        )
        others = read("floor((n - 1)/2)")
        for order, factor in special.items():
            count = either(equal(n % order, 0), int(factor.total_degree()) // 2, 0)
            others -= count
            yield PAIR, f"a pair with z of order {order}", (count,), [factor], []
        yield PAIR, f"each {'other ' * bool(special)}pair", (others,), [], [*special.values()]

    def holds(self, at: Frequencies, words: list[str]) -> Condition:
        ranks = _total((a, (make("rank", x),)) for x, a in self.weights.items())
        words.append(f"Over the blocks, {mathematics(ranks)} is a sum.")
        least, greatest = self.bounds(at, words)
        bound = _total((-a, factors) for a, factors in self.rest)
        if self.relation == "==":
            return all_of([equal(least, bound), equal(greatest, bound)])
        return all_of([make(self.relation, greatest, bound)])


def _sums(
    at: Frequency, blocks: list[tuple[Fraction, Block]], zeros: list[Poly], nonzeros: list[Poly]
) -> Iterator[Fraction]:
    """The weighted sum, for each choice of the ranks that is not shown to be impossible."""
    if not may_be_solved(at.ring, zeros, nonzeros):
        return
    if not blocks:
        yield Fraction(0)
        return
    (weight, block), *others = blocks
    entries, determinant = list(block.entries), list(block.determinant.entries)
    cases = [(0, entries, []), (2 if entries[1:] else 1, [], determinant)]
    if entries[1:]:  # by the first entry that is not 0
        cases += [(1, determinant + entries[:k], [x]) for k, x in enumerate(entries)]
    for rank, zero, nonzero in cases:
        yield from (weight * rank + x for x in _sums(at, others, zeros + zero, nonzeros + nonzero))
