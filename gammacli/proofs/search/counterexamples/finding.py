"""The search for a point at which a formula fails, at one n."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import islice

from gammacli import limits
from gammacli.proofs.exact.failures import bounds_rank
from gammacli.proofs.language import Term, read
from gammacli.proofs.language.clauses import Clause, clauses, conjuncts
from gammacli.proofs.language.names import MEMBERS, class_name
from gammacli.proofs.language.orders import admits, is_about_n
from gammacli.proofs.language.terms import PERMUTATIONS, conjunction, make, stem
from gammacli.proofs.search.counterexamples import costs
from gammacli.proofs.search.counterexamples.confirmation import ARITHMETIC, confirmed, has_only
from gammacli.proofs.search.counterexamples.evaluation import Sample
from gammacli.proofs.search.counterexamples.fields import Rationals, Residues, Undefined
from gammacli.proofs.search.counterexamples.matrices import Permutations
from gammacli.proofs.search.counterexamples.samples import Point, Sampler, can_be_drawn
from gammacli.proofs.search.counterexamples.wording import Counterexample, counterexample

_SIMPLE = 10  # attempts at the full effort, and a multiple of that at special members
_TINY = 4  # up to this n, where most statements first fail, there are more special ones
_GENERIC = (2, 9, 1000, 1000)  # the largest coordinate of each further attempt
_SPARSE = (*ARITHMETIC, *PERMUTATIONS, "trace", "==", "in", "and")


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
        self._root, self._residues = Sample(Rationals(n)), Residues(n)
        self._modular_root = Sample(self._residues)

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
        effort = max(self._effort, any(map(bounds_rank, conjuncts(self.clause.claim))))
        budget = effort * limits.HYPOTHESES_WORK.most
        return Sampler(root, self._variables, self.clause.given, budget)

    def _is_sparse(self) -> bool:
        """Whether sums of permutation matrices will do, and their first rows can be listed."""
        given, claim = self.clause
        spaces = [class_name(x.args[1]) for x in conjuncts(claim) if x.op == "in"]
        return (
            {*spaces, *(stem(x.value) for x in self._variables)} <= {*MEMBERS}
            and has_only(claim, _SPARSE)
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

    def _first(self, points: Iterable[Point]) -> tuple[Sample, Sample] | None:
        image: Sample | None
        for point in points:
            try:
                residues = {x: self._residues.reduced(a) for x, a in point.items()}
                if (image := self._modular_root.at(residues)).of(self._formula):
                    continue
            except Undefined:  # as an inequality is, which then needs the rationals
                image = None
            sample = self._root.at(point)
            if witness := confirmed(self.clause, sample, image):
                return sample, witness
        return None


def _points(sampler: Sampler, simple: int, special: int, generic: Sequence[int]) -> Iterator[Point]:
    """Zeros, then few small entries, then special members, then ever larger entries."""
    yield sampler.zeros()
    yield from map(sampler.simple, range(simple))
    yield from (sampler.special() for _ in range(special))
    yield from map(sampler.generic, generic)
