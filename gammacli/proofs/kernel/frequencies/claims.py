"""The claims that blocks take, each with the sizes at which its blocks show that it holds."""

from __future__ import annotations

import operator
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import reduce
from itertools import chain
from typing import Any, Protocol

from flint import fmpq

from gammacli.proofs.kernel.frequencies import letters, roots
from gammacli.proofs.kernel.frequencies.blocks import (
    Block,
    Laurent,
    Poly,
    written_laurent,
    written_sum,
)
from gammacli.proofs.kernel.frequencies.conditions import Condition
from gammacli.proofs.kernel.frequencies.elimination import may_be_solved
from gammacli.proofs.kernel.frequencies.expressions import is_diagonal, monomials
from gammacli.proofs.kernel.frequencies.frequency import FIRST, MIDDLE, PAIR, Frequency
from gammacli.proofs.kernel.frequencies.sizes import EVERY, NONE, ODD, Sizes
from gammacli.proofs.language.names import class_name
from gammacli.proofs.language.terms import Term, make, n

Frequencies = Any  # gives the Frequency for FIRST, MIDDLE or PAIR, under the hypotheses


class Claim(Protocol):
    """`terms` are the arrays whose blocks it needs. `holds` adds to the words what it finds."""

    @property
    def terms(self) -> list[Term]: ...

    def holds(self, at: Frequencies, words: list[str]) -> Sizes | Condition: ...


def is_zero(at: Frequency, x: Poly) -> bool:
    """Whether it is shown to be 0 under the hypotheses."""
    return not may_be_solved(at.ring, at.zeros, [*at.nonzeros, x])


def _where_zero(at: Frequency, block: Block, words: list[str], meets: str) -> Sizes:
    """The sizes that lack this kind of frequency, or at which the block is 0 there."""
    distinct: list[Poly] = []
    for entry in sorted(filter(None, block.entries), key=len):
        distinct += [entry] * (entry not in distinct and -entry not in distinct)
    if at.where != PAIR or at.zeros:
        passes = all(is_zero(at, entry) for entry in distinct)
        words.append(f"That {'meets' if passes else 'breaks'} {meets}.")
        return EVERY if passes else {FIRST: NONE, MIDDLE: ODD, PAIR: Sizes.only([1, 2])}[at.where]
    at.ring.budget.renew()
    polynomials = chain.from_iterable(map(block.coefficients, distinct))
    sizes, decisive = roots.vanishing(polynomials, at.ring.budget)
    if decisive:
        words.append(
            f"That meets {meets} where {', '.join(map(written_laurent, decisive))} = 0. "
            f"As z takes every order d ≥ 3 that divides n, this leaves {sizes}."
        )
    else:
        words.append(f"That meets {meets}, whatever z is.")
    return sizes


def shown(where: int, name: str, block: object) -> str:
    """A sentence that gives a block."""
    if where == PAIR:
        return f"With z = exp(2πij/n), a pair has {name}_j = {block}."
    return f"{name}_{'0' if where == FIRST else '{n/2}'} = {block}."


@dataclass(frozen=True)
class Vanishing:
    """An array is 0, or a matrix lies in a class."""

    array: Term
    space: str | None = None

    @classmethod
    def of(cls, formula: Term) -> Vanishing | None:
        """Also where it is not block diagonal. Its blocks must then vanish, but prove nothing."""
        if formula.op == "in" and (space := class_name(formula.args[1])) in letters.PROJECTIONS:
            return cls(formula.args[0], space)
        if formula.op != "==" or not formula.args[0].sort.shape:
            return None
        left, right = formula.args
        return cls(left if right.op == "zero" else left - right)

    @property
    def terms(self) -> list[Term]:
        return [self.array]

    def rest(self, at: Frequency) -> Block:
        """What must be 0."""
        block = at.of(self.array)
        return block - at.projected(block, self.space) if self.space else block

    def holds(self, at: Frequencies, words: list[str]) -> Sizes:
        sizes = EVERY
        are_ends_free = self.space and self.space not in letters.ZERO_AT_THE_ENDS
        for where in [PAIR] if are_ends_free else [FIRST, MIDDLE, PAIR]:
            if sizes != NONE:
                words.append(shown(where, "X", at(where).of(self.array)))
                sizes &= _where_zero(at(where), self.rest(at(where)), words, "the statement")
        return sizes


@dataclass(frozen=True)
class Spectra:
    """Two matrices have one characteristic polynomial if each pair of their blocks has."""

    terms: list[Term]

    @classmethod
    def of(cls, formula: Term) -> Spectra | None:
        if formula.op != "==" or any(x.op != "charpoly" for x in formula.args):
            return None
        matrices = [x.args[0] for x in formula.args]
        return cls(matrices) if all(map(is_diagonal, matrices)) else None

    def holds(self, at: Frequencies, words: list[str]) -> Sizes:
        sizes = EVERY
        for where in FIRST, MIDDLE, PAIR:
            x, y = map(at(where).of, self.terms)
            words += shown(where, "X", x), shown(where, "Y", y).rpartition(" has ")[2]
            gaps = (x.trace - y.trace).entries + (x.determinant - y.determinant).entries
            equal = "the condition that trace and determinant agree"
            sizes &= _where_zero(at(where), at(where).ring.block(*gaps), words, equal)
        return sizes


@dataclass(frozen=True)
class Trace:
    """A sum of traces, Frobenius products and multiples of n is the trace of one matrix."""

    matrix: Term
    value: Fraction

    @classmethod
    def of(cls, formula: Term) -> Trace | None:
        if formula.op != "==" or not formula.args[0].sort.is_scalar:
            return None
        value, matrices = Fraction(0), []
        for a, factors in monomials(formula.args[0] - formula.args[1]):
            if not factors:
                value -= a
            elif (matrix := next(_traced(factors), None)) is None:
                return None
            else:
                matrices.append(matrix if a == 1 else -matrix if a == -1 else a * matrix)
        return cls(reduce(operator.add, matrices or [0 * make("I")]), value)

    @property
    def terms(self) -> list[Term]:
        return [self.matrix]

    def holds(self, at: Frequencies, words: list[str]) -> Sizes:
        sizes, fixed = EVERY, []
        for where in FIRST, MIDDLE, PAIR:
            block = at(where).of(self.matrix)
            words.append(shown(where, "X", block))
            trace = block.trace
            if is_zero(at(where), trace.entries[0]):
                trace = trace.scaled(Fraction(0))
            fixed.append(trace.fixed_part)
            free = "the condition that the trace has no free number"
            if (sizes := sizes & _where_zero(at(where), trace - fixed[-1], words, free)) == NONE:
                return NONE
        return sizes & self._sum(fixed, words)

    def _sum(self, fixed: list[Block], words: list[str]) -> Sizes:
        """The terms of the trace that have no free number, summed over the frequencies."""
        first, middle, pair = fixed
        both: Laurent = next(pair.coefficients(pair.entries[0]), {})
        # The trace on a pair is the same at z and 1/z, so each of the two takes half.
        t = {k: a / 2 for k, a in both.items()}
        if any(t.get(-k) != a for k, a in t.items()):
            return NONE
        at_0, at_middle = (
            sum(end.entries[0].coeffs(), fmpq(0)) - sum(a * z ** (k % 2) for k, a in t.items())
            for end, z in ((first, 1), (middle, -1))
        )
        wanted = fmpq(*self.value.as_integer_ratio())
        sizes = roots.zero_sums(t, at_0 - wanted, at_0 + at_middle - wanted)
        terms = [(1, [("n Σ_{n|k} t_k", 1)]), (at_0, []), (at_middle, [("[n even]", 1)])]
        words.append(
            f"The trace on a pair is then 2 Σ t_k z^k = {written_laurent(both)}. Over all "
            f"frequencies it is {written_sum([term for term in terms if term[0]], 0)}, which is "
            f"{self.value} for {sizes}."
        )
        return sizes


def _traced(factors: Sequence[Term]) -> Iterator[Term]:
    """Matrices whose trace is the product of these numbers."""
    for k, x in sorted(enumerate(factors), key=lambda pair: pair[1] is n):
        match x.op:
            case "trace" | "n":
                matrix = x.args[0] if x.args else make("I")
            case "inner":
                matrix = make(".T", x.args[0]) * x.args[1]
            case "dot":
                matrix = make("outer", *x.args)
            case _:
                continue
        yield reduce(operator.mul, [*factors[:k], *factors[k + 1 :], matrix])
