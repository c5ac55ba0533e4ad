"""All values of some variables that meet linear hypotheses, as linear forms in unknowns."""

import math
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import cached_property, partial
from typing import Any

import numpy as np

from gammacli.arrays import Array
from gammacli.proofs.exact.ring import Undecided, as_array
from gammacli.proofs.exact.spaces import Space, rational_equations, solutions
from gammacli.proofs.exact.values import Assignment, Values
from gammacli.proofs.language.clauses import clauses, conjuncts
from gammacli.proofs.language.names import memberships
from gammacli.proofs.language.sorts import CLASS, INTEGER
from gammacli.proofs.language.terms import Term


class TooFewUnknowns(Exception):
    """A larger ring is needed."""


class Family:
    """`at(coordinates)` runs through the values of all variables but the integers.

    `rest` has the hypotheses that are left, which are no linear equations. If those have no
    solution, all are left, and the family `is_empty`.
    """

    def __init__(
        self,
        values: Values,
        variables: Sequence[Term],
        given: Sequence[Term],
        fixed: Assignment,
        *,
        by_frequencies: bool = False,
    ) -> None:
        self._values, self._fixed, self._by_frequencies = values, fixed, by_frequencies
        self._parts: list[tuple[Term, slice, Callable[[Array], Any]]] = []
        self._defined: list[tuple[Term, ...]] = []
        waiting, self.dimension = [*memberships(tuple(variables)), *given], 0
        for x in (x for x in variables if x.sort is not INTEGER):
            self._add(x, waiting)
        self.free = [x for x, _, _ in self._parts]
        self._origin = np.zeros(self.dimension, object)
        self._basis = np.eye(self.dimension, dtype=object)
        self.rest, self.is_empty, equations = list(waiting), False, []
        conditions = [x for x in waiting if _is_condition(x, variables)]
        at = self.at(values.ring.unknowns[: self.dimension]) if conditions else {}
        for x in conditions:
            with suppress(Undecided):
                equations += rational_equations(values.ring, gaps(values, x, at))
                self.rest.remove(x)
        if equations and (solved := solutions(equations, self.dimension)):
            self._origin, self._basis = solved
            self.dimension = self._basis.shape[1]
        elif equations:
            self.rest, self.is_empty = waiting, True

    def _add(self, x: Term, waiting: list[Term]) -> None:
        """A hypothesis may define the variable, or give its class. Otherwise each entry is free."""
        values, fixed = self._values, self._fixed
        for hypothesis in (h for h in waiting if h.op in ("==", "in") and h.args[0] is x):
            other = hypothesis.args[1]
            if hypothesis.op == "in" and {*other.free} <= {*fixed}:
                space = values.of(other, fixed)
                self._reserve(x, space.dimension, partial(self._member, space))
            elif hypothesis.op == "==" and x not in other.free and other.sort == x.sort:
                self._defined.append(hypothesis.args)
            else:
                continue
            return waiting.remove(hypothesis)
        if not (x.sort.shape or x.sort.is_scalar):
            raise Undecided("it speaks of every sequence, or of every class")
        lengths = [int(values.of(end, fixed)) for end in x.sort.shape]
        return self._reserve(x, math.prod(lengths), lambda part: part.reshape(lengths)[()])

    def _member(self, space: Space, coordinates: Array) -> Array:
        ring = self._values.ring
        if self._by_frequencies:
            coordinates = ring.product(space.by_frequencies, coordinates)
        return space.member(ring, coordinates)

    def _reserve(self, x: Term, size: int, build: Callable[[Array], Any]) -> None:
        self._parts.append((x, slice(self.dimension, self.dimension + size), build))
        self.dimension += size
        if self.dimension > len(self._values.ring.unknowns):
            raise TooFewUnknowns

    def at(self, coordinates: Sequence[Any]) -> Assignment:
        """The values with these coordinates."""
        entries = self._values.ring.product(self._basis, np.fromiter(coordinates, object))
        entries = entries + self._origin if self._origin.any() else entries
        at = self._fixed | {x: build(entries[place]) for x, place, build in self._parts}
        for x, term in self._defined:
            if not {*term.free} <= {*at}:
                raise Undecided("its variables are defined by each other")
            at[x] = self._values.of(term, at)
        return at

    @cached_property
    def generic(self) -> Assignment:
        """The values with unknown coordinates."""
        return self.at(self._values.ring.unknowns[: self.dimension])


def _is_condition(hypothesis: Term, variables: Sequence[Term]) -> bool:
    own = [x for x in hypothesis.free if x in variables]
    return bool(own) and is_equations(hypothesis) and all(x.sort is not INTEGER for x in own)


def is_equations(formula: Term) -> bool:
    """Whether it is equations and memberships only, under conditions on n at most."""
    return all(
        not x.args[0].free and is_equations(x.args[1])
        if x.op == "implies"
        else x.op in ("==", "in") and x.args[0].sort is not CLASS
        for x in conjuncts(formula, deep=True)
    )


def gaps(values: Values, equations: Term, at: Assignment) -> Array:
    """Numbers that are all 0 exactly if these equations and memberships hold."""
    found = [np.zeros(0, object)]
    for given, claim in clauses(equations, deep=True):
        if all(values.of(x, at) for x in given):
            left, right = sides(values, claim, at)
            found.append((left - right).ravel())
    return np.concatenate(found)


def sides(values: Values, claim: Term, at: Assignment) -> tuple[Array, Array]:
    """Two arrays that are equal exactly if an equation or a membership holds."""
    left, right = (values.of(side, at) for side in claim.args)
    if claim.op == "in":
        right = right.completed(values.ring, left)
    return as_array(left), as_array(right)
