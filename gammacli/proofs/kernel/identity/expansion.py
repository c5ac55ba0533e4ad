"""From a term to its normal form, case by case, with every sum carried out."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import cache, reduce
from itertools import chain
from typing import Any

from flint import fmpq

from gammacli.proofs.kernel.errors import NotProved
from gammacli.proofs.kernel.identity import waves as normal
from gammacli.proofs.kernel.identity.integers import (
    ALWAYS,
    NEVER,
    Guard,
    guard,
    negation,
    ordered,
    solved,
)
from gammacli.proofs.kernel.identity.scope import Cases, Scope
from gammacli.proofs.kernel.identity.waves import Waves
from gammacli.proofs.kernel.polynomials import (
    ONE,
    ZERO,
    N,
    Poly,
    composed,
    constant,
    from_terms,
)
from gammacli.proofs.language.terms import Term, n

Pieces = dict[Guard, Waves]  # the sum of those waves whose guards hold

_I = Waves.of(1, N / 4)


class Expansion(Scope):
    """A scope in which a term has a value: a guarded sum of waves."""

    def value(self, term: Term) -> Pieces:
        """The normal form of the term."""
        pieces: Pieces = {}
        for when, waves in self._expanded(term):
            pieces[when] = pieces[when] + waves if when in pieces else waves
        return {when: waves for when, waves in pieces.items() if waves}

    def _expanded(self, term: Term) -> Iterable[tuple[Guard, Waves]]:
        op, args = term.op, term.args
        if op == "undefined":
            raise NotProved("an index may lie outside its array, or outside what a premise covers")
        if op == "variable":
            return [(ALWAYS, Waves.of(self.names[term]))]
        if op == "sqrt" and (args[0] is n or args[0].value == 2):
            return [(ALWAYS, Waves.of(normal.ROOT_N if args[0] is n else normal.ROOT_2))]
        if op == "+":
            return chain(*(self.value(part).items() for part in args))
        if op == "-":
            return ((when, -waves) for when, waves in self.value(args[0]).items())
        if op == "*":
            return self._product(*(self.value(part).items() for part in args))
        if op == "1/":
            return self._inverse(args[0])
        if op == "if":
            cases = self._cases(args[0])
            return self._then(cases, lambda at, yes: at.value(args[1 if yes else 2]).items())
        if op in ("cos", "sin", "omega"):
            return [(when, _wave(op, phase)) for when, phase in self._phases(term)]
        if op == "[]":
            return self._entry(args[0], args[1:])
        if op == "sum":
            (index,), (summand, first, last) = term.value, args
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
        turn = N if wave.op == "omega" else self._polynomial(wave.args[1])
        if turn and (not turn.total_degree or turn == N * turn.leading):
            factor = (N if not turn.total_degree else ONE) / turn.leading
            return [(when, steps * factor) for when, steps in self._cases(wave.args[0])]
        raise NotProved("a period must be a number, or a multiple of n")

    def _inverse(self, term: Term) -> Cases:
        """A denominator is a product of numbers, n, and sines and cosines that cannot vanish."""
        if term.op == "*":
            return self._product(*map(self._inverse, term.args))
        if term.op in ("cos", "sin"):
            cases = []
            for when, phase in self._phases(term):
                phase += N / 4 if term.op == "cos" else 0
                if self.within(when).multiples(2 * phase):
                    raise NotProved("a denominator may vanish")
                cases.append((when, _I * Waves.of(-2, phase, 2 * phase)))
            return cases
        poly = self._polynomial(term)
        if not poly or poly != N ** poly.degree(N) * poly.leading:
            raise NotProved("a denominator may vanish")
        return [(ALWAYS, Waves.of(normal.OVER_N ** poly.degree(N) / poly.leading))]

    def _entry(self, array: Term, indices: tuple[Term, ...]) -> Cases:
        total: Cases = []
        for height, *places in self.names[array]:
            cases: Cases = [(ALWAYS, Waves.of(height))]
            for place, index in zip(places, indices, strict=True):
                hits = [(a | guard("=", i - place), Waves.of(1)) for a, i in self._cases(index)]
                cases = self._product(cases, hits)
            total += cases
        return total

    def _sum(self, k: Poly, when: Guard, waves: Waves) -> Iterator[tuple[Guard, Waves]]:
        """The sum over all integers k that meet the guard, which bounds k on both sides."""

        def moved(value: Poly) -> tuple[Guard, Waves]:
            atoms = (guard(a.relation, composed(a.form, k, value), a.modulus) for a in when)
            return ALWAYS.union(*atoms), waves.substituted(k, value)

        on_k = {
            r: [a for a in ordered(when) if a.relation == r and a.form.coefficient(k)]
            for r in "=|≠≥"
        }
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
        slope = form.coefficient(k)
        side = int(slope < 0)

        def least(at: Scope, new: Poly) -> Cases:
            better = at._whether(ALWAYS if ends[side] is None else guard("≥", ends[side] - new))
            tight = (ends[0], new) if side else (new, ends[1])
            return [(when, tight if yes else ends) for when, yes in better]

        return self._then(self._quotients(form - slope * k, constant(abs(slope))), least)

    def _geometric(self, k: Poly, ends: tuple[Poly, Poly], waves: Waves) -> Cases:
        first, stop = -ends[0], ends[1] + 1
        cases: Cases = []
        for phase, poles, a in waves:
            ratio = composed(phase, k, k + 1) - phase
            if ratio.degree(k) > 0 or ratio.total_degree > 1:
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
    total = ZERO
    while rest := a - composed(total, k, k + 1) + total:
        degree = rest.degree(k)
        top = from_terms({m: a for m, a in rest.terms.items() if m[k.place] == degree})
        total += top * k / (degree + 1)
    return total


def _less(guards: list[Guard], equation: Guard) -> list[Guard]:
    """The guards, less the points where a guard of at most one atom holds."""
    return [when | no for when in guards for atom in equation for no in negation(atom)]


def _wave(kind: str, phase: Poly) -> Waves:
    if kind == "omega":
        return Waves.of(1, phase)
    phase -= N / 4 if kind == "sin" else 0
    return Waves.of(fmpq(1, 2), phase) + Waves.of(fmpq(1, 2), -phase)
