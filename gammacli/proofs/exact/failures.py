"""Where a clause fails in a family of values: for its unknowns, and then at small numbers."""

import random
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import count
from typing import Any

import numpy as np
from flint import fmpq, fmpq_mpoly

from gammacli.proofs.exact.determinants import generic_rank
from gammacli.proofs.exact.families import Family, gaps, is_equations, sides
from gammacli.proofs.exact.ideals import Ideal
from gammacli.proofs.exact.ring import CALL, LETTERS, Undecided
from gammacli.proofs.exact.values import Assignment, Values
from gammacli.proofs.language.clauses import Clause
from gammacli.proofs.language.sorts import INTEGER
from gammacli.proofs.language.terms import Term, lift, make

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


def decided(values: Values, clause: Clause, family: Family) -> tuple[Failure | None, int]:
    """A failure at numbers or None, and how many numbers were compared. Raises Undecided."""
    try:
        return _generically(values, clause, family)
    except Undecided:
        draw = random.Random(0).randint
        for _ in range(_ATTEMPTS):
            at = family.at([draw(-3, 3) for _ in range(family.dimension)])
            if found := first_failure(values, clause, family, at)[0]:
                return found, 1
        raise


def _open_hypotheses(values: Values, family: Family) -> list[Term] | None:
    """Those that hold for only some values of the unknowns. None if one holds for none."""
    left = []
    for x in family.rest:
        try:
            if not values.of(x, family.generic):
                return None
        except Undecided:
            left.append(x)
    return left


def _generically(values: Values, clause: Clause, family: Family) -> tuple[Failure | None, int]:
    """What holds without a hypothesis holds with it, so an open one is used as far as it can be."""
    if family.is_empty or (assumed := _open_hypotheses(values, family)) is None:
        return None, 0
    polynomials: list[Any] = []
    for x in filter(is_equations, assumed):
        with suppress(Undecided):
            polynomials += list(gaps(values, x, family.generic))
    ideal = Ideal(values.ring, polynomials)
    found, compared = first_failure(values, clause, family, family.generic, ideal)
    if found and any(x.op != "invertible" for x in assumed):
        raise Undecided("a hypothesis is no linear equation with rational solutions")
    if found is None or found.sides is None:
        return found and _at(values, clause, family, [0] * family.dimension), compared
    # The unknowns of one shortest term are enough, and few of their small values are roots.
    gap, point = values.ring.cleared(found.sides[0] - found.sides[1]), [0] * family.dimension
    if type(gap) is fmpq_mpoly:
        simplest = min(gap.monoms(), key=lambda powers: np.count_nonzero(powers[LETTERS - 1 :]))
        used = np.flatnonzero(simplest[LETTERS:])
        gap = gap.subs({LETTERS + k: 0 for k in range(family.dimension) if k not in used})
        for k in map(int, used):
            point[k] = next(x for x in count(1) if gap.subs({LETTERS + k: x}))
            gap = gap.subs({LETTERS + k: point[k]})
    return _at(values, clause, family, point), compared


def _at(values: Values, clause: Clause, family: Family, point: list[int]) -> Failure:
    if found := first_failure(values, clause, family, family.at(point))[0]:
        return found
    raise Undecided("it fails for unknowns, but no numbers were found to confirm that")


def first_failure(
    values: Values, clause: Clause, family: Family, fixed: Assignment, ideal: Ideal | None = None
) -> tuple[Failure | None, int]:
    """At these values, for all integers. An ideal takes the place of the family's `rest`."""
    claim, compared = clause.claim, 0
    integers = [x for x in clause.formula.free if x.sort is INTEGER]
    hypotheses = [*(() if ideal else family.rest), *filter(has_integers, clause.given)]
    for at in _assignments(values, integers, hypotheses, fixed):
        if claim.op not in ("==", "in"):
            compared += 1
            if not (_is_bounded(values, claim, at) if bounds_rank(claim) else values.of(claim, at)):
                return Failure(claim, at, values, family.free), compared
            continue
        left, right = sides(values, claim, at)
        compared += left.size
        for entry in np.ndindex(left.shape):
            gap = left[entry] - right[entry]
            if gap and (gap := values.ring.cleared(gap)) and not (ideal and ideal.has(gap)):
                both = left[entry], right[entry]
                return Failure(claim, at, values, family.free, entry, both), compared
    return None, compared


def bounds_rank(claim: Term) -> bool:
    """Whether it bounds a rank, or a sum with ranks in it, from above."""
    if claim.op not in ("<=", "<", ">=", ">"):
        return False
    small = claim.args[claim.op[0] == ">"]
    return any(x.op == "rank" for x in (small.args if small.op == "+" else [small]))


def _is_bounded(values: Values, claim: Term, at: Assignment) -> bool:
    """An upper bound holds for all values of the unknowns if the generic ranks meet it."""
    small, large = claim.args[::-1] if claim.op[0] == ">" else claim.args

    def holds(rank: Callable[[Term], int]) -> bool:
        parts = small.args if small.op == "+" else [small]
        total = sum((lift(rank(*x.args)) if x.op == "rank" else x for x in parts), lift(0))
        return bool(values.of(make(claim.op.replace(">", "<"), total, large), at))

    # A bound that n meets needs no minors.
    return holds(lambda x: values.n) or holds(lambda x: generic_rank(values.ring, values.of(x, at)))


def has_integers(term: Term) -> bool:
    """Whether an integer is free in it."""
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
