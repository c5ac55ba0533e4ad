"""From a term to its normal form, case by case, with every sum carried out."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cache, reduce
from itertools import chain
from typing import Any

from sympy import QQ

from gammacli.proofs.kernel.identity import waves as normal
from gammacli.proofs.kernel.identity.integers import (
    ALWAYS,
    GENERATORS,
    NEVER,
    RING,
    Guard,
    N,
    NotProved,
    Poly,
    denial,
    guard,
    solved,
)
from gammacli.proofs.kernel.identity.solver import Solver
from gammacli.proofs.kernel.identity.waves import Waves, composed
from gammacli.proofs.language.terms import RELATIONS, Term, Unknown, n, unnamed

Cases = list[tuple[Guard, Any]]  # disjoint guards that cover the scope, each with a result
Pieces = dict[Guard, Waves]  # the sum of those waves whose guards hold

_MOST_QUOTIENTS = 16
_I = Waves.of(1, N / 4)


@dataclass(frozen=True)
class Scope:
    """The generator that stands for each variable, and what is known of them."""

    solver: Solver
    names: dict[Any, Any]
    unused: tuple[Poly, ...]
    known: Guard

    @classmethod
    def of(cls, free: list[Any], solver: Solver) -> Scope:
        """The scope of a formula, in which only n ≥ 1 is known."""
        scope = cls(solver, {n: N}, tuple(GENERATORS[normal.FIRST_VARIABLE :]), guard(">", N))
        for variable in free[1:]:
            scope = scope._binding(variable)
        return scope

    def _binding(self, variable: Any) -> Scope:
        if not self.unused:
            raise NotProved("it has too many variables")
        return replace(self, names=self.names | {variable: self.unused[0]}, unused=self.unused[1:])

    def within(self, more: Guard) -> Scope:
        """The part of the scope where a guard holds."""
        return replace(self, known=self.known | more) if more else self

    def with_impulses(self) -> Scope:
        """Each unknown array becomes a multiple of a unit array, whose 1 may stand anywhere."""
        scope = self
        for unknown in (x for x in self.names if isinstance(x, Unknown)):
            for axis, length in enumerate(unknown.shape):
                scope = scope._binding((unknown, axis))
                place, end = scope.names[unknown, axis], scope._polynomial(length)
                if scope.solver.meets(scope.known | guard(">", 1 - end)):
                    raise NotProved("an array may be empty")
                scope = scope.within(guard("≥", place) | guard("≥", end - 1 - place))
        return scope

    def _possible(self, cases: Iterable[tuple[Guard, Any]]) -> Cases:
        """The cases that can occur, less the conditions that are known to hold."""
        meets, known = self.solver.meets, self.known
        return [
            (frozenset(a for a in when - known if any(meets(known | no) for no in denial(a))), what)
            for when, what in cases
            if when.isdisjoint(NEVER) and (not when or meets(known | when))
        ]

    def _then(self, cases: Cases, step: Callable[[Scope, Any], Iterable[Any]]) -> Cases:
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
        term = unnamed(term)
        op, args = term.op, term.args
        if op == "integer":
            return [(ALWAYS, self.names[term])]
        if op == "number":
            return [(ALWAYS, RING(QQ(args[0].numerator, args[0].denominator)))]
        if op not in ("+", "-", "*", "/", "floor", "mod", "if", "and", "or", *RELATIONS):
            raise NotProved(f"'{op}' cannot stand in an index or a condition")

        def rest(at: Scope, first: Any) -> Cases:
            if op == "if":
                return at._cases(args[1] if first else args[2])
            if op in ("and", "or"):
                return [(ALWAYS, first)] if first == (op == "or") else at._cases(args[1])
            if op in ("-", "floor"):
                return [(ALWAYS, -first)] if op == "-" else at._quotients(first, RING.one)
            return at._then(at._cases(args[1]), lambda at, second: at._combined(op, first, second))

        return self._then(self._cases(args[0]), rest)

    def _combined(self, op: str, a: Poly, b: Poly) -> Cases:
        if op == "mod":
            return [(when, a - b * quotient) for when, quotient in self._quotients(a, b)]
        if op in RELATIONS:
            flipped = {"≤": "≥", "<": ">"}
            return self._whether(guard(flipped[op], b - a) if op in flipped else guard(op, a - b))
        if op == "/" and not (b and b.is_ground):
            raise NotProved("an index can be divided by a number only")
        return [(ALWAYS, a + b if op == "+" else a * b if op == "*" else a / b.const())]

    def _whether(self, condition: Guard) -> Cases:
        denied = [(no, False) for atom in condition for no in denial(atom)]
        return self._possible([(condition, True), *denied])

    def _polynomial(self, term: Term) -> Poly:
        values = {value for _, value in self._cases(term)}
        if len(values) != 1:
            raise NotProved("a length or a period must be one polynomial")
        return values.pop()

    def _quotients(self, a: Poly, b: Poly) -> Cases:
        """⌊a/b⌋. For a number b, by residues. Otherwise, the quotient must take few values."""
        if b.is_ground and b.const() > 0:
            scale, a = (a / b.const()).clear_denoms()
            d = int(scale)
            return self._possible((guard("|", a - r, d), (a - r) / d) for r in range(d))
        if self.solver.meets(self.known | guard("≥", -b)):
            raise NotProved("a modulus may be 0")
        below, above = self._multiple_above(-a, b, ">"), self._multiple_above(a, b, "≥")
        return self._possible(
            (guard("≥", a - q * b) | guard(">", (q + 1) * b - a), RING(q))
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

    # Values are guarded sums of waves.

    def value(self, term: Term) -> Pieces:
        """The normal form of the term."""
        pieces: Pieces = {}
        for when, waves in self._expanded(unnamed(term)):
            pieces[when] = pieces[when] + waves if when in pieces else waves
        return {when: waves for when, waves in pieces.items() if waves}

    def _expanded(self, term: Term) -> Iterable[tuple[Guard, Waves]]:
        op, args = term.op, term.args
        if op in ("real", "√2", "√n"):
            root = normal.ROOT_2 if op == "√2" else normal.ROOT_N
            return [(ALWAYS, Waves.of(self.names[term] if op == "real" else root))]
        if op == "+":
            return chain(*(self.value(part).items() for part in args))
        if op == "-":
            return ((when, -waves) for when, waves in self.value(args[0]).items())
        if op in ("*", "/"):
            second = self.value(args[1]).items() if op == "*" else self._inverse(args[1])
            return self._product(self.value(args[0]).items(), second)
        if op == "if":
            cases = self._cases(args[0])
            return self._then(cases, lambda at, yes: at.value(args[1 if yes else 2]).items())
        if op == "wave":
            return [(when, _wave(args[0], phase)) for when, phase in self._phases(term)]
        if op == "entry":
            return self._entry(args[0], args[1:])
        if op == "Σ":
            index, first, last, summand = args
            inner = self._binding(index)
            cases = [(when, None) for when in inner.where([index >= first, index <= last])]
            parts = inner._then(cases, lambda at, _: at.value(summand).items())
            return chain(*(self._sum(inner.names[index], *part) for part in parts))
        return [(when, Waves.of(poly)) for when, poly in self._cases(term)]

    def _product(self, left: Iterable[Any], right: Iterable[Any]) -> Cases:
        right = list(right)
        pairs = self._possible((a | b, (x, y)) for a, x in left for b, y in right)
        return [(when, x * y) for when, (x, y) in pairs]

    def _phases(self, wave: Term) -> Cases:
        turn = self._polynomial(wave.args[2])
        if turn.is_ground or turn == N * turn.LC:
            factor = (N if turn.is_ground else RING.one) / turn.LC
            return [(when, steps * factor) for when, steps in self._cases(wave.args[1])]
        raise NotProved("a period must be a number, or a multiple of n")

    def _inverse(self, term: Term) -> Cases:
        """A denominator is a product of numbers, n, and sines and cosines that cannot vanish."""
        term = unnamed(term)
        if term.op == "*":
            return self._product(*map(self._inverse, term.args))
        if term.op == "wave" and term.args[0] != "exp":
            cases = []
            for when, phase in self._phases(term):
                phase += N / 4 if term.args[0] == "cos" else 0
                if self.within(when).multiples(2 * phase):
                    raise NotProved("a denominator may vanish")
                cases.append((when, _I * Waves.of(-2, phase, 2 * phase)))
            return cases
        poly = self._polynomial(term)
        if not poly or poly != N ** poly.degree(N) * poly.LC:
            raise NotProved("a denominator may vanish")
        return [(ALWAYS, Waves.of(normal.OVER_N ** poly.degree(N) / poly.LC))]

    def _entry(self, unknown: Unknown, indices: tuple[Term, ...]) -> Cases:
        cases: Cases = [(ALWAYS, Waves.of(self.names[unknown]))]
        for axis, index in enumerate(indices):
            place = self.names[unknown, axis]
            hits = [(a | guard("=", i - place), Waves.of(1)) for a, i in self._cases(index)]
            cases = self._product(cases, hits)
        return cases

    def _sum(self, k: Poly, when: Guard, waves: Waves) -> Iterator[tuple[Guard, Waves]]:
        """The sum over all integers k that meet the guard, which bounds k on both sides."""

        def moved(value: Poly) -> tuple[Guard, Waves]:
            atoms = (guard(a.relation, composed(a.form, k, value), a.modulus) for a in when)
            return ALWAYS.union(*atoms), waves.substituted(k, value)

        on_k = {r: [a for a in sorted(when) if a.relation == r and a.form.coeff(k)] for r in "=|≠≥"}
        if not when.isdisjoint(NEVER):
            return
        if on_k["="]:  # one term at most
            only = solved(on_k["="][0].form, k)
            rest, term = moved(only)
            yield from self._possible([(rest | guard("|", only, 1), term)])
        elif on_k["|"]:  # one residue class after another
            modulus = on_k["|"][0].modulus
            for residue in range(modulus):
                yield from self._sum(k, *moved(modulus * k + residue))
        elif any(pole.degree(k) > 0 for pole in waves.poles()):
            raise NotProved("a denominator depends on the index of a sum")
        elif on_k["≠"]:  # all terms, less the one left out
            rest = when - {on_k["≠"][0]}
            yield from self._sum(k, rest, waves)
            yield from self._sum(k, rest | guard("=", on_k["≠"][0].form), -waves)
        else:
            bounds = [atom.form for atom in on_k["≥"]]
            cases = self._possible([(when - set(on_k["≥"]), (None, None))])
            for form in bounds:
                cases = self._then(cases, lambda at, ends, f=form: at._tightened(ends, f, k))  # type: ignore[misc]
            yield from self._then(cases, lambda at, ends: at._geometric(k, ends, waves))

    def _tightened(self, ends: tuple[Poly, Poly], form: Poly, k: Poly) -> Cases:
        """−k and k are at most the two ends. Add the bound form ≥ 0."""
        slope = form.coeff(k)
        side = int(slope < 0)

        def least(at: Scope, new: Poly) -> Cases:
            better = at._whether(ALWAYS if ends[side] is None else guard("≥", ends[side] - new))
            tight = (ends[0], new) if side else (new, ends[1])
            return [(when, tight if yes else ends) for when, yes in better]

        return self._then(self._quotients(form - slope * k, RING(abs(slope))), least)

    def _geometric(self, k: Poly, ends: tuple[Poly, Poly], waves: Waves) -> Cases:
        first, stop = -ends[0], ends[1] + 1
        cases: Cases = []
        for phase, poles, a in waves:
            ratio = phase.diff(k)
            if ratio.degree(k) > 0 or not ratio.is_linear:
                raise NotProved("a sum is not geometric")
            start, end = (composed(phase, k, x) for x in (first, stop))
            ones, plain = self.multiples(ratio), _running_sum(a, k)
            plain = composed(plain, k, stop) - composed(plain, k, first)
            cases += [(when, Waves.of(plain, start, *poles)) for when in ones]
            for when in reduce(_less, ones, [ALWAYS]):
                if a.degree(k) > 0:
                    raise NotProved("a sum is not geometric")
                cases.append(
                    (when, Waves([(start, (*poles, ratio), a), (end, (*poles, ratio), -a)]))
                )
        # Where stop = first, both formulas give 0. Keeping that case avoids a split at small n.
        return self._possible((when | guard("≥", stop - first), x) for when, x in cases if x)


@cache
def _running_sum(a: Poly, k: Poly) -> Poly:
    """The polynomial that grows by a from k to k + 1."""
    total = RING.zero
    while rest := a - composed(total, k, k + 1) + total:
        degree = rest.degree(k)
        total += rest.coeff_wrt(k, degree) * k ** (degree + 1) / (degree + 1)
    return total


def _less(guards: list[Guard], equation: Guard) -> list[Guard]:
    """The guards, less the points where a guard of at most one atom holds."""
    return [when | no for when in guards for atom in equation for no in denial(atom)]


def _wave(kind: str, phase: Poly) -> Waves:
    if kind == "exp":
        return Waves.of(1, phase)
    phase -= N / 4 if kind == "sin" else 0
    return Waves.of(QQ(1, 2), phase) + Waves.of(QQ(1, 2), -phase)
