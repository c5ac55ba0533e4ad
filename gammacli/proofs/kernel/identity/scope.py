"""What is known of the integers of a formula, and the cases into which an index divides that."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from typing import Any, Self

from flint import fmpq

from gammacli.proofs.kernel.errors import NotProved
from gammacli.proofs.kernel.identity import waves as normal
from gammacli.proofs.kernel.identity.integers import (
    ALWAYS,
    NEVER,
    Guard,
    denominator,
    guard,
    negation,
)
from gammacli.proofs.kernel.identity.solver import Solver
from gammacli.proofs.kernel.polynomials import (
    GENERATORS,
    ONE,
    N,
    Poly,
    constant,
)
from gammacli.proofs.language.sorts import INTEGER, RELATIONS
from gammacli.proofs.language.terms import Term, n

Cases = list[tuple[Guard, Any]]  # disjoint guards that cover the scope, each with a result

_RELATIONS = {"==": "=", "!=": "≠", "<=": "≥", ">=": "≥", "<": ">", ">": ">"}
_MOST_QUOTIENTS = 16


@dataclass(frozen=True)
class Scope:
    """The generator that stands for each variable, and what is known of them."""

    solver: Solver
    names: dict[Any, Any]
    unused: tuple[Poly, ...]
    known: Guard

    @classmethod
    def of(cls, free: Iterable[Term], solver: Solver) -> Self:
        """The scope of a formula, in which only n ≥ 1 is known."""
        scope = cls(solver, {n: N}, tuple(GENERATORS[normal.FIRST_VARIABLE :]), guard(">", N))
        for variable in free:
            scope = scope._binding(variable)
        return scope

    def _binding(self, variable: Any) -> Self:
        if not self.unused:
            raise NotProved("it has too many variables")
        return replace(self, names=self.names | {variable: self.unused[0]}, unused=self.unused[1:])

    def within(self, more: Guard) -> Self:
        """The part of the scope where a guard holds."""
        return replace(self, known=self.known | more) if more else self

    def with_impulses(self, shapes: dict[Term, tuple[Term, ...]], term: Term) -> Self:
        """Each array becomes a sum of multiples of unit arrays, whose 1 may stand anywhere.

        It takes as many as the degree of the term in it. `names` lists them under the array.
        """
        scope = self
        for array, shape in shapes.items():
            impulses: list[list[Poly]] = []
            for _ in range(_degree(term, array)):
                scope = scope._binding(array) if impulses else scope
                impulses.append([scope.names[array]])
                for length in shape or [None]:  # a sequence has no ends
                    scope = scope._binding(array)
                    impulses[-1].append(place := scope.names[array])
                    scope = scope if length is None else scope._bounded(place, length)
            scope = replace(scope, names=scope.names | {array: impulses})
        return scope

    def _bounded(self, place: Poly, length: Term) -> Self:
        end = self._polynomial(length)
        if self.solver.meets(self.known | guard("≥", -end)):
            raise NotProved("an array may be empty")
        return self.within(guard("≥", place) | guard(">", end - place))

    def _possible(self, cases: Iterable[tuple[Guard, Any]]) -> Cases:
        """The cases that can occur, less the conditions that are known to hold."""
        meets, known = self.solver.meets, self.known
        return [
            (
                frozenset(a for a in when - known if any(meets(known | no) for no in negation(a))),
                what,
            )
            for when, what in cases
            if when.isdisjoint(NEVER) and (not when or meets(known | when))
        ]

    def _then(self, cases: Cases, step: Callable[[Self, Any], Iterable[Any]]) -> Cases:
        """Each case, divided further."""
        return [(a | b, y) for a, x in cases for b, y in step(self.within(a), x)]

    # Indices and conditions are piecewise polynomials in the integer variables.

    def where(self, conditions: Iterable[Term]) -> list[Guard]:
        """Disjoint guards that cover the points where all the conditions hold."""
        cases: Cases = [(ALWAYS, True)]
        for condition in conditions:
            cases = self._then(cases, lambda at, _, c=condition: at._cases(c))  # type: ignore[misc]
            cases = [case for case in cases if case[1] is True]
        return [when for when, _ in cases]

    def _cases(self, term: Term) -> Cases:
        op, args = term.op, term.args
        if term in self.names and term.sort is INTEGER:
            return [(ALWAYS, self.names[term])]
        if op == "number":
            return [(ALWAYS, constant(fmpq(*term.value.as_integer_ratio())))]
        if op not in ("+", "-", "*", "1/", "floor", "%", "if", "and", "or", "not", *RELATIONS):
            raise NotProved("an index or a condition is undefined, or not about integers")

        def rest(at: Scope, first: Any) -> Cases:
            if op == "if":
                return at._cases(args[1] if first else args[2])
            if op in ("and", "or"):
                return [(ALWAYS, first)] if first == (op == "or") else at._cases(args[1])
            if op == "floor":
                return at._quotients(first, ONE)
            if op == "1/" and not (first and not first.total_degree):
                raise NotProved("an index can be divided by a number only")
            if op == "not":
                return [(ALWAYS, not first)]
            if op in ("-", "1/"):
                return [(ALWAYS, -first if op == "-" else constant(1 / first.const))]
            return at._then(at._cases(args[1]), lambda at, second: at._combined(op, first, second))

        return self._then(self._cases(args[0]), rest)

    def _combined(self, op: str, a: Poly, b: Poly) -> Cases:
        if op == "%":
            return [(when, a - b * quotient) for when, quotient in self._quotients(a, b)]
        if op in RELATIONS:
            return self._whether(guard(_RELATIONS[op], b - a if op[0] == "<" else a - b))
        return [(ALWAYS, a + b if op == "+" else a * b)]

    def _whether(self, condition: Guard) -> Cases:
        negated = [(no, False) for atom in condition for no in negation(atom)]
        return self._possible([(condition, True), *negated])

    def _polynomial(self, term: Term) -> Poly:
        values = {value for _, value in self._cases(term)}
        if len(values) != 1:
            raise NotProved("a length or a period must be one polynomial")
        return values.pop()

    def _quotients(self, a: Poly, b: Poly) -> Cases:
        """⌊a/b⌋. For a number b, by residues. Otherwise, the quotient must take few values."""
        if not b.total_degree and b.const > 0:
            d = denominator(a / b)
            self.solver.spend(d * d)
            a = a / b * d
            return self._possible((guard("|", a - r, d), (a - r) / d) for r in range(d))
        if self.solver.meets(self.known | guard("≥", -b)):
            raise NotProved("a modulus may be 0")
        below, above = self._multiple_above(-a, b, ">"), self._multiple_above(a, b, "≥")
        return self._possible(
            (guard("≥", a - q * b) | guard(">", (q + 1) * b - a), constant(q))
            for q in range(-below, above)
        )

    def _multiple_above(self, a: Poly, b: Poly, relation: str) -> int:
        """The least q ≥ 0 for which `a relation q·b` never holds."""
        for q in range(_MOST_QUOTIENTS):
            if not self.solver.meets(self.known | guard(relation, a - q * b)):
                return q
        raise NotProved("an index is not bounded by a multiple of n")

    def multiples(self, a: Poly) -> list[Guard]:
        """Disjoint guards that cover the points where n divides a, which is where e(a) = 1."""
        if (self.known, a) not in self.solver.multiples:
            candidates = ((guard("=", a - q * N), None) for _, q in self._quotients(a, N))
            self.solver.multiples[self.known, a] = [when for when, _ in self._possible(candidates)]
        return self.solver.multiples[self.known, a]


def _degree(term: Term, array: Term) -> int:
    """In the entries of the array, which can stand in no index, condition or divisor."""
    if array not in term.free or term.op == "[]":
        return int(array in term.free)
    degrees = [_degree(x, array) for x in term.args]
    return sum(degrees) if term.op == "*" else max(degrees)
