"""Whether a formula holds at one n, for all real values of its variables.

Integers are run through. Every other variable gets unknowns as entries, so an equation of any
degree is decided by expanding it. One that fails is confirmed at small whole numbers.

- `ring`, `cyclotomic`: exact numbers
- `values`, `degrees`: the value of a term, and its degree
- `spaces`, `families`: classes, and variables under linear hypotheses
"""

import random
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import count
from typing import Any, TypeVar

import numpy as np
from flint import fmpq, fmpq_mpoly

from gammacli.limits import Limit
from gammacli.proofs.exact.degrees import Degrees
from gammacli.proofs.exact.families import Family, TooFewUnknowns, sides
from gammacli.proofs.exact.ring import CALL, LETTERS, Ring, Undecided
from gammacli.proofs.exact.spaces import Space
from gammacli.proofs.exact.values import Assignment, Values
from gammacli.proofs.language import read
from gammacli.proofs.language.clauses import Clause, clauses, conjuncts, image_of
from gammacli.proofs.language.names import MEMBERS
from gammacli.proofs.language.sorts import INTEGER
from gammacli.proofs.language.terms import Term, make

__all__ = ["Failure", "Size", "Undecided"]

_Result = TypeVar("_Result")
_ATTEMPTS = 6  # at whole numbers, where unknowns cannot decide


@dataclass(frozen=True)
class Failure:
    """The values at which a claim fails. In an equation, `entry` is a place where it does."""

    claim: Term
    at: Assignment
    values: Values
    free: Sequence[Term]  # the variables that no hypothesis defines
    entry: tuple[int, ...] = ()
    sides: tuple[Any, Any] | None = None


class Size:
    """One n, with what its formulas share. `compared` counts the numbers that were compared."""

    def __init__(self, n: int, limit: Limit | None = None) -> None:
        self.n, self.compared = n, 0
        self._limit = limit
        self._values: dict[object, Values] = {}
        self._families: dict[object, Family] = {}
        self._spaces: dict[Term, Space] = {}
        self._decided: dict[Clause, tuple[Failure | None, int]] = {}

    def failure(self, formula: Term) -> Failure | None:
        """None if the formula holds at this n. Raises Undecided if the engine cannot tell."""
        for clause in clauses(formula, deep=True):
            if clause not in self._decided:
                self._decided[clause] = self._decide(clause)
            found, compared = self._decided[clause]
            self.compared += compared
            if found:
                return found
        return None

    @cached_property
    def constants(self) -> Values:
        """Those of the first compact ring, where most clauses are decided."""
        return self._in_a_ring(lambda values: values, is_compact=True)

    @cached_property
    def _degrees(self) -> Degrees:
        return Degrees(self.constants.ring)

    def _ring(self, unknowns: int, *, is_compact: bool) -> Values:
        if (key := (unknowns, is_compact)) not in self._values:
            ring = Ring(self.n, unknowns, self._limit, is_compact=is_compact)
            self._values[key] = Values(ring, self.space)
        return self._values[key]

    def _in_a_ring(self, task: Callable[[Values], _Result], *, is_compact: bool) -> _Result:
        """Do the task in the first ring that has enough unknowns."""
        unknowns = self.n * (4 if is_compact else 1)  # in a compact one they cost nothing
        while True:
            try:
                return task(self._ring(unknowns, is_compact=is_compact))
            except TooFewUnknowns:
                unknowns *= 2

    def _is_quadratic(self, claim: Term, given: Sequence[Term]) -> bool:
        """Whether a compact ring will do. A hypothesis may define a variable of the claim."""
        return self._degrees.of(claim) <= 2 and all(self._degrees.of(x) <= 1 for x in given)

    def forget(self) -> None:
        """Let go of the arrays that depend on variables, which can be large."""
        self._families.clear()
        for values in self._values.values():
            values.ring.long.clear()
            values.known = {key: x for key, x in values.known.items() if not x[1]}

    def space(self, space: Term, at: Assignment | None = None) -> Space:
        """A class that depends on no variable."""
        if space.free:
            raise Undecided("a class depends on a variable")
        if space not in self._spaces:
            _, image, given = image_of(space)
            self._spaces[space] = self._in_a_ring(
                partial(spanned, space=space, at={}), is_compact=self._is_quadratic(image, given)
            )
        return self._spaces[space]

    def _decide(self, clause: Clause) -> tuple[Failure | None, int]:
        """A compact ring is quicker, but a counterexample is read from letters."""

        def compactly(values: Values) -> tuple[Failure | None, int]:
            family = self._family(values, clause)
            return _first_failure(values, clause, family, family.generic)

        if not all(self.constants.of(x, {}) for x in clause.given if not x.free):
            return None, 0
        with suppress(Undecided):
            if clause.claim.op == "in" and self._holds_the_inverse(clause):
                return None, 1
            if self._is_quadratic(clause.claim, clause.given):
                found, compared = self._in_a_ring(compactly, is_compact=True)
                if not found:
                    return None, compared
        return self._in_a_ring(partial(self._with_letters, clause), is_compact=False)

    def _family(self, values: Values, clause: Clause) -> Family:
        """Clauses under the same hypotheses share their unknowns, and what is made of them."""
        variables = tuple(x for x in clause.formula.free if x.sort is not INTEGER)
        given = tuple(x for x in clause.given if x.free and not _has_integers(x))
        if (key := (values, frozenset(variables), given)) not in self._families:
            self._families[key] = Family(values, variables, given, {})
        return self._families[key]

    def _with_letters(self, clause: Clause, values: Values) -> tuple[Failure | None, int]:
        family = self._family(values, clause)
        try:
            return _generically(values, clause, family)
        except Undecided:
            draw = random.Random(0).randint
            for _ in range(_ATTEMPTS):
                at = family.at([draw(-3, 3) for _ in range(family.dimension)])
                if found := _first_failure(values, clause, family, at)[0]:
                    return found, 1
            raise

    def _holds_the_inverse(self, clause: Clause) -> bool:
        """By Cayley and Hamilton, a class that holds all powers of a matrix holds its inverse."""
        inverse, space = clause.claim.args
        if inverse.op != "inv" or make("invertible", *inverse.args) not in clause.given:
            return False
        if (name := space.op.removesuffix("_n")) not in MEMBERS:
            return False
        others = tuple(x for x in clause.given if x.op != "invertible")
        inside = Clause(others, make("in", inverse.args[0], space)).formula
        closure = read(f"I in {name} and {name}1*{name}2 in {name}")
        return not (self.failure(inside) or self.failure(closure))


def spanned(values: Values, space: Term, at: Assignment) -> Space:
    """The class, from its definition."""
    variables, image, conditions = image_of(space)
    given = [each for x in conditions for each in conjuncts(x, deep=True)]
    family = Family(values, variables, given, at)
    # Complex values need complex variables, or their real ones would be less than their span.
    fit = all(
        x.sort is not INTEGER and x.sort.is_complex >= image.sort.is_complex for x in variables
    )
    if family.rest or not fit:
        raise Undecided("a class is not given by linear equations")
    return Space(values.ring, values.of(image, family.generic))


def _generically(values: Values, clause: Clause, family: Family) -> tuple[Failure | None, int]:
    found, compared = _first_failure(values, clause, family, family.generic)
    if found is None or found.sides is None:
        return found and _at(values, clause, family, [0] * family.dimension), compared
    # The unknowns of one shortest term are enough, and few of their small values are roots.
    gap, point = values.ring.normal(found.sides[0] - found.sides[1]), [0] * family.dimension
    if type(gap) is fmpq_mpoly:
        simplest = min(gap.monoms(), key=lambda powers: np.count_nonzero(powers[LETTERS - 1 :]))
        used = np.flatnonzero(simplest[LETTERS:])
        gap = gap.subs({LETTERS + k: 0 for k in range(family.dimension) if k not in used})
        for k in map(int, used):
            point[k] = next(x for x in count(1) if gap.subs({LETTERS + k: x}))
            gap = gap.subs({LETTERS + k: point[k]})
    return _at(values, clause, family, point), compared


def _at(values: Values, clause: Clause, family: Family, point: list[int]) -> Failure:
    if found := _first_failure(values, clause, family, family.at(point))[0]:
        return found
    raise Undecided("it fails for unknowns, but no numbers were found to confirm that")


def _first_failure(
    values: Values, clause: Clause, family: Family, fixed: Assignment
) -> tuple[Failure | None, int]:
    claim, compared = clause.claim, 0
    integers = [x for x in clause.formula.free if x.sort is INTEGER]
    hypotheses = [*family.rest, *filter(_has_integers, clause.given)]
    for at in _assignments(values, integers, hypotheses, fixed):
        if claim.op not in ("==", "in"):
            compared += 1
            if not values.of(claim, at):
                return Failure(claim, at, values, family.free), compared
            continue
        left, right = sides(values, claim, at)
        compared += left.size
        for entry in np.ndindex(left.shape):
            if (gap := left[entry] - right[entry]) and values.ring.normal(gap):
                both = left[entry], right[entry]
                return Failure(claim, at, values, family.free, entry, both), compared
    return None, compared


def _has_integers(term: Term) -> bool:
    return any(x.sort is INTEGER for x in term.free)


def _assignments(
    values: Values, integers: Sequence[Term], hypotheses: list[Term], at: Assignment
) -> Iterator[Assignment]:
    """Every value of the integers that meets the hypotheses, which must bound them."""
    ready = [x for x in hypotheses if {*x.free} <= {*at}]
    if not all(values.of(x, at) for x in ready):
        return
    if not integers:
        yield at
        return
    waiting = [x for x in hypotheses if x not in ready]
    for index in integers:
        if (span := _span(values, index, waiting, at)) is not None:
            others = [x for x in integers if x is not index]
            for value in span:
                values.ring.spend(10 * CALL)
                yield from _assignments(values, others, waiting, at | {index: value})
            return
    raise Undecided("its hypotheses do not bound its integers")


def _span(values: Values, index: Term, hypotheses: list[Term], at: Assignment) -> range | None:
    lower: list[Any] = []
    upper: list[Any] = []
    for x in (x for x in hypotheses if x.op in ("<=", "<", ">=", ">", "==")):
        small, large = x.args[::-1] if x.op[0] == ">" else x.args
        for own, bound, found in (large, small, lower), (small, large, upper):
            if own is index and {*bound.free} <= {*at} and bound.sort.is_scalar:
                end = values.ring.constant(values.of(bound, at))
                for each in (lower, upper) if x.op == "==" else (found,):
                    each += [end] * isinstance(end, fmpq)
    return range(max(lower).ceil(), min(upper).floor() + 1) if lower and upper else None
