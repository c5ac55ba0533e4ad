"""Small rational values at which a formula fails: looked for modulo a prime, and then confirmed.

The classes are taken from the index patterns of Section 3, so this also checks the blocks.
"""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from itertools import islice

from gammacli import limits
from gammacli.proofs.exact import Failure, Size
from gammacli.proofs.exact.counterexamples import described
from gammacli.proofs.exact.failures import bounds_rank
from gammacli.proofs.language import Term, read
from gammacli.proofs.language.clauses import Clause, clauses, conjuncts
from gammacli.proofs.language.names import MEMBERS, class_name
from gammacli.proofs.language.orders import admits, is_about_n
from gammacli.proofs.language.sorts import CLASS, INTEGER
from gammacli.proofs.language.terms import IMPLICIT, PERMUTATIONS, conjunction, make, stem
from gammacli.proofs.search.counterexamples import costs
from gammacli.proofs.search.counterexamples.evaluation import DIRECT, Sample
from gammacli.proofs.search.counterexamples.fields import Rationals, Residues, Undefined
from gammacli.proofs.search.counterexamples.irrationals import ExactSample
from gammacli.proofs.search.counterexamples.matrices import Permutations
from gammacli.proofs.search.counterexamples.samples import Point, Sampler, can_be_drawn
from gammacli.proofs.search.counterexamples.wording import (
    Counterexample,
    counterexample,
    failing_part,
    short,
)

__all__ = ["Counterexample", "find", "from_failure", "is_met", "short"]

_SIMPLE = 10  # attempts at the full effort, and a multiple of that at special members
_RANK_EFFORT = 0.25  # enough to solve for a member of a class up to n = 64
_TINY = 4  # up to this n, where most statements first fail, there are more special ones
_GENERIC = (2, 9, 1000, 1000)  # the largest coordinate of each further attempt
_ARITHMETIC = ("variable", "zero", "+", "-", "*", "1/", "**", ".T")
_SPARSE = (*_ARITHMETIC, *PERMUTATIONS, "trace", "==", "in", "and")
# The residue of a term that has only these heads is the image of its value.
_RATIONAL_FUNCTIONS = (*_ARITHMETIC, *DIRECT, "inv", "det", "charpoly", "nearest")


def find(
    formula: Term, n: int, texts: Mapping[Term, str], effort: float = 1
) -> Counterexample | None:
    """A counterexample of order n, as simple as a short search finds. None proves nothing."""
    claims: dict[tuple[Term, ...], list[Term]] = {}
    for given, claim in _clauses(formula):
        if admits(given, n) and all(map(can_be_drawn, Clause(given, claim).formula.free)):
            claims.setdefault(given, []).append(claim)
    for given, parts in claims.items():
        search = _Search(formula, Clause(given, conjunction(parts)), n, effort)
        if found := search.failure():
            return counterexample([formula], search.clause.claim, *found, texts)
    return None


def is_met(formula: Term, n: int) -> bool:
    """Whether values were found that meet the outermost hypotheses exactly, at this n."""
    if formula.op != "implies":
        return True
    given = tuple(conjuncts(formula.args[0]))
    if not (admits(given, n) and all(map(can_be_drawn, formula.args[0].free))):
        return False
    return _Search(formula.args[0], Clause(given, read("0 == 1")), n, 1).failure() is not None


def from_failure(failure: Failure, texts: Mapping[Term, str]) -> Counterexample:
    """What the exact engine found."""
    sample = ExactSample(failure.values, failure.at)
    claim = failure.claim
    found = counterexample([*failure.at, claim], claim, sample, sample, texts)
    if not any(x.sort is INTEGER for x in claim.free):
        return found
    words = described(failure)  # these have the indices worked out
    if failure.sides is None:
        return replace(found, reason=f"It is false that {words.quantity.removeprefix('whether ')}.")
    return replace(found, reason=f"{words.quantity} is {words.true}, not {words.printed}.")


def _clauses(formula: Term, given: tuple[Term, ...] = ()) -> Iterator[Clause]:
    """An equivalence is taken in both directions, since few points meet either side by chance."""
    for clause in clauses(formula, given):
        if clause.claim.op == "iff":
            for sides in clause.claim.args, clause.claim.args[::-1]:
                yield from _clauses(make("implies", *sides), clause.given)
        else:
            yield clause


class _Search:
    """For one clause at one n. A result is a rational sample, and one that shows the failure."""

    def __init__(self, formula: Term, clause: Clause, n: int, effort: float) -> None:
        self.clause, self._n, self._effort = clause, n, effort
        self._variables, self._formula = list(filter(can_be_drawn, formula.free)), clause.formula
        self._is_large = n > limits.COUNTEREXAMPLE_ORDER.most
        self._root = Sample(Rationals(n))

    def failure(self) -> tuple[Sample, Sample] | None:
        if self._is_large and self._is_sparse() and (found := self._sparse()):
            return found
        work = costs.work([self._formula, *self._variables], self._n)
        if not (attempts := int(limits.SAMPLE_WORK.most // work)):
            return None
        sampler = self._sampler(self._root)
        if not self._formula.free:
            return self._first([sampler.zeros()])
        simple = int(self._effort * _SIMPLE)
        special = simple * (0 if self._is_large else 9 if self._n <= _TINY else 3)
        if self._effort >= 1 and attempts > 1 + simple + special + len(_GENERIC):
            return self._first(_points(sampler, simple, special, _GENERIC))
        # One generic point tells most. If it fails, a simple one may do too, and is easier to read.
        if found := self._first([sampler.generic(_GENERIC[-1])]):
            simple = _SIMPLE
        plain = _points(sampler, simple, special, _GENERIC[:1]) if simple else ()
        return self._first(islice(plain, attempts - 1)) or found

    def _sampler(self, root: Sample) -> Sampler:
        # A bound on a rank may hold for long, and only a generic solution breaks it.
        is_rank = any(bounds_rank(x) for x in conjuncts(self.clause.claim))
        budget = max(self._effort, _RANK_EFFORT * is_rank) * limits.HYPOTHESES_WORK.most
        return Sampler(root, self._variables, self.clause.given, budget)

    def _is_sparse(self) -> bool:
        """Whether sums of permutation matrices will do, and their first rows can be listed."""
        given, claim = self.clause
        spaces = [class_name(x.args[1]) for x in conjuncts(claim) if x.op == "in"]
        return (
            {*spaces, *(stem(x.value) for x in self._variables)} <= {*MEMBERS}
            and _has_only(claim, _SPARSE)
            and all(map(is_about_n, given))
            and self._n * costs.CALL <= 2 * limits.SAMPLE_WORK.most
        )

    def _sparse(self) -> tuple[Sample, Sample] | None:
        root = Sample(Permutations(self._n))
        with suppress(Undefined):
            for point in _points(self._sampler(root), math.ceil(self._effort * 4 * _SIMPLE), 0, ()):
                if not (sample := root.at(point)).of(self._formula):
                    return sample, sample
        return None

    @cached_property
    def _residues(self) -> tuple[Residues, Sample]:
        field = Residues(self._n)
        return field, Sample(field)

    def _first(self, points: Iterable[Point]) -> tuple[Sample, Sample] | None:
        field, root = self._residues
        for point in points:
            image = None
            with suppress(Undefined):  # as an inequality is, which then needs the rationals
                reduced = root.at({x: field.reduced(a) for x, a in point.items()})
                if reduced.of(self._formula):
                    continue
                image = reduced
            if judge := self._judge(sample := self._root.at(point), image):
                return sample, judge
        return None

    def _judge(self, sample: Sample, image: Sample | None) -> Sample | None:
        """A sample in which the clause fails for certain. `image` is one modulo the prime."""
        has_arrays = self._formula.use_of_n == IMPLICIT
        if image and self._is_large and has_arrays and self._is_certain(sample, image):
            return image
        if self._is_cheap(self._formula, sample):
            with suppress(Undefined):
                return None if sample.of(self._formula) else sample
            if image and not self._is_large:
                exact = ExactSample.like(Size(self._n, limits.EXACT_WORK).constants, sample)
                with suppress(Undefined):
                    return None if exact.of(self._formula) else exact
        return image if image and self._is_certain(sample, image) else None

    def _is_cheap(self, formula: Term, sample: Sample) -> bool:
        return costs.is_rational_cheap([formula], self._n, _height(sample))

    def _is_certain(self, sample: Sample, image: Sample) -> bool:
        """What differs modulo the prime differs, and a rank there is a lower bound."""
        claim = failing_part(self.clause.claim, image)
        if claim.op in ("<=", "<", "==") and claim.args[0].op == "rank":
            rank, bound = claim.args
            is_shown = is_about_n(bound) and image.of(rank) > image.of(bound)
            terms = [*rank.args] if is_shown else [rank]
        elif claim.op in ("==", "in"):
            terms = [*claim.args]
        else:
            return False
        terms += [x.args[0] for x in self.clause.given if x.op == "invertible"]
        others = [x for x in self.clause.given if x.op != "invertible"]
        with suppress(Undefined):
            return all(_has_only(x, _RATIONAL_FUNCTIONS) for x in terms) and all(
                self._is_cheap(x, sample) and sample.of(x) for x in others
            )
        return False


def _points(sampler: Sampler, simple: int, special: int, generic: Sequence[int]) -> Iterator[Point]:
    """Zeros, then few small entries, then special members, then ever larger entries."""
    yield sampler.zeros()
    yield from map(sampler.simple, range(simple))
    yield from (sampler.special() for _ in range(special))
    yield from map(sampler.generic, generic)


def _has_only(term: Term, heads: Sequence[str]) -> bool:
    if is_about_n(term) or term.sort is CLASS:
        return True
    return term.op in heads and all(_has_only(x, heads) for x in term.args)


def _height(sample: Sample) -> float:
    """About the bits of the longest entry of a variable. Two rows stand for a matrix."""
    numbers = [1]
    for x in sample.variables:
        value = sample.of(x)
        if not x.sort.shape:
            numbers.append(value)
        elif x.sort.kind == "vector":
            numbers += value.entries()
        else:
            numbers += [value[k, j] for k in (0, sample.n - 1) for j in range(sample.n)]
    return math.log2(int(max(max(abs(a.numerator), a.denominator) for a in numbers)))
