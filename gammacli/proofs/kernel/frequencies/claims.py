"""The claims that blocks take, each with the sizes at which its blocks show that it holds."""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import reduce
from itertools import chain
from typing import Protocol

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

Frequencies = Callable[[int], Frequency]  # for FIRST, MIDDLE or PAIR, under the hypotheses

_SHOWN_HYPOTHESES = 4


class Claim(Protocol):
    """`terms` are the arrays whose blocks it needs. `holds` adds to the words what it finds."""

    @property
    def terms(self) -> list[Term]: ...

    def holds(self, at: Frequencies, words: list[str]) -> Sizes | Condition: ...


def is_zero(at: Frequency, x: Poly) -> bool:
    """Whether it is shown to be 0 under the hypotheses."""
    return not may_be_solved(at.ring, at.zeros, [*at.nonzeros, x])


def is_possible(at: Frequency) -> bool:
    """Whether the blocks may meet the hypotheses here."""
    return may_be_solved(at.ring, at.zeros, at.nonzeros)


def shown(at: Frequency, **blocks: Block) -> str:
    """A sentence that gives these blocks, and what is known of their numbers."""
    index = {FIRST: "0", MIDDLE: "{n/2}", PAIR: "j"}[at.where]
    words = " and ".join(f"{name}_{index} = {block}" for name, block in blocks.items())
    if zeros := _distinct(at.zeros)[:_SHOWN_HYPOTHESES]:
        words += f", where {' = '.join(str(at.ring.block(x)) for x in zeros)} = 0"
    return f"{'With z = exp(2πij/n), a pair has ' * (at.where == PAIR)}{words}."


def _distinct(entries: Iterable[Poly]) -> list[Poly]:
    """Those that are not 0, up to their signs."""
    distinct: list[Poly] = []
    for entry in sorted(filter(None, entries), key=len):
        distinct += [entry] * (entry not in distinct and -entry not in distinct)
    return distinct


def _where_zero(at: Frequency, block: Block, words: list[str]) -> Sizes:
    """The sizes that lack this kind of frequency, or at which the block is 0 there."""
    entries = _distinct(block.entries)
    if at.where != PAIR or at.zeros:
        passes = all(is_zero(at, entry) for entry in entries)
        words[-1] = f"{words[-1][:-1]}, which {'passes' if passes else 'fails'}."
        return EVERY if passes else {FIRST: NONE, MIDDLE: ODD, PAIR: Sizes.only([1, 2])}[at.where]
    at.ring.budget.renew()
    polynomials = chain.from_iterable(map(block.coefficients, entries))
    sizes, decisive = roots.vanishing(polynomials, at.ring.budget)
    if decisive:
        words.append(
            f"That passes where {', '.join(map(written_laurent, decisive))} = 0. "
            f"As z takes every order d ≥ 3 that divides n, this leaves {sizes}."
        )
    else:
        words.append("That passes, whatever z is.")
    return sizes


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
        words.append(f"Each must {f'fit the class {self.space}' if self.space else 'be 0'}.")
        are_ends_free = self.space and self.space not in letters.ZERO_AT_THE_ENDS
        for where in [PAIR] if are_ends_free else [FIRST, MIDDLE, PAIR]:
            if sizes != NONE and is_possible(here := at(where)):
                words.append(shown(here, X=here.of(self.array)))
                sizes &= _where_zero(here, self.rest(here), words)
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
        words.append("They must agree in trace and determinant.")
        for where in FIRST, MIDDLE, PAIR:
            x, y = map(at(where).of, self.terms)
            words.append(shown(at(where), X=x, Y=y))
            gaps = (x.trace - y.trace).entries + (x.determinant - y.determinant).entries
            sizes &= _where_zero(at(where), at(where).ring.block(*gaps), words)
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
        words.append("No free number may be left in the trace of any.")
        for where in FIRST, MIDDLE, PAIR:
            block = at(where).of(self.matrix)
            words.append(shown(at(where), X=block))
            trace = block.trace
            if is_zero(at(where), trace.entries[0]):
                trace = trace.scaled(Fraction(0))
            fixed.append(trace.fixed_part)
            if (sizes := sizes & _where_zero(at(where), trace - fixed[-1], words)) == NONE:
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
