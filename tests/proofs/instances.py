"""Exact values at seeded instances, for the formulas that `Size.failure` cannot decide.

A sequence has three terms, so the extremes of its symbol are rational. A quantifier over integers
runs through a window, and any other through a few draws. So this can refute, but not prove.
"""

import math
import random
from functools import cache
from itertools import islice, pairwise

import numpy as np
from flint import fmpq, fmpq_mat

from gammacli.proofs.exact import Size, spanned
from gammacli.proofs.exact.ring import Ring
from gammacli.proofs.exact.values import Values
from gammacli.proofs.language import read
from gammacli.proofs.language.clauses import clauses
from gammacli.proofs.language.names import memberships
from gammacli.proofs.language.sorts import CLASS, INTEGER, SEQUENCE
from gammacli.proofs.language.terms import SYMBOLS, make

_NUMBERS = [fmpq(a, b) for a, b in [(-2, 1), (0, 1), (1, 8), (1, 2), (1, 1), (3, 1), (9, 1)]]
_CLASSES = ["G_n", "C_n", "B_n", "D_n", "E_n", "circ_n"]
_PARTS = {"symmetric": "sigma", "asymmetric": "alpha"}
_TERMS = 3
_WIDTH = 2
_DRAWS, _ENOUGH, _PICKS = 30, 3, 3  # the picks are of the integers that go with one draw

size = cache(Size)


class Instances(Values):
    """`choices` has texts for the values of variables that a blind draw would rarely fit."""

    def __init__(self, n, choices=None):
        super().__init__(Ring(n, 2 * n), self._space)
        self.random, self.choices = random.Random(n), choices or {}

    def cases(self, clause, fixed=None):
        """Some values of the other variables that meet the hypotheses."""
        fixed = fixed or {}
        free = [x for x in clause.formula.free if x not in fixed]
        given = [*memberships(tuple(free)), *clause.given]
        integers = [x for x in free if x.sort is INTEGER]
        others = [x for x in free if x not in integers]

        def draws():
            for _ in range(_DRAWS if others else 1):
                if found := list(self._met(given, integers, self._drawn(others, given, fixed))):
                    yield self.random.sample(found, min(len(found), _PICKS)) if others else found

        return (at for found in islice(draws(), _ENOUGH) for at in found)

    def _met(self, given, integers, at):
        ready = [x for x in given if {*x.free} <= {*at}]
        if not all(self.of(x, at) for x in ready):
            return
        if not integers:
            yield at
            return
        for value in range(-1, self.n + _TERMS + 1):
            waiting = [x for x in given if x not in ready]
            yield from self._met(waiting, integers[1:], at | {integers[0]: value})

    def _drawn(self, variables, given, fixed):
        """A variable that a hypothesis or a choice defines comes after those that it needs."""
        sides = (x.args[::step] for x in given if x.op == "==" for step in (-1, 1))
        defined = {x: y for x, y in sides if x in variables and y.sort == x.sort}
        defined = {x: y for x, y in defined.items() if x not in y.free and y.op != "variable"}
        for name, texts in self.choices.items():
            defined[read(name)] = read(self.random.choice(texts))
        spaces = dict(x.args for x in given if x.op == "in")
        parts = {x.args[0]: _PARTS[x.op] for x in given if x.op in _PARTS}
        at = dict(fixed)

        def value(term):
            for x in (x for x in term.free if x not in at):
                if x in defined:
                    at[x] = value(defined[x])
                elif x in spaces:
                    at[x] = self._member(value(spaces[x]))
                elif x in parts:
                    at[x] = self.of(make(parts[x], x), {x: self._any(x.sort)})
                else:
                    at[x] = self._any(x.sort)
            return self.of(term, at)

        for x in variables:
            value(x)
        return {x: at[x] for x in (*fixed, *variables)}

    def _whole_numbers(self, *shape):
        entries = [self.random.randint(-3, 3) for _ in range(math.prod(shape))]
        return np.array(entries, object).reshape(shape)

    def _member(self, space):
        return space.member(self.ring, self._whole_numbers(space.dimension))

    def _any(self, sort):
        if sort is CLASS:
            return self.of(read(self.random.choice(_CLASSES)), {})
        if sort is SEQUENCE:
            terms = [self.random.choice([-1, 2, 9, 9]), *self._whole_numbers(_TERMS - 1)]
            terms[-1] *= self.random.choice([1, fmpq(1, 16)])
            return lambda k: terms[k] if 0 <= k < _TERMS else 0
        if sort.shape:
            return self._whole_numbers(*(int(self.of(end, {})) for end in sort.shape))
        return self.random.choice(_NUMBERS)

    def _space(self, term, at):
        if not term.free:
            return size(self.n).space(term)
        return at[term] if term in at else spanned(self, term, {x: at[x] for x in term.free})

    def primitive(self, term, at):
        fixed = {x: at[x] for x in term.free}
        match term.op:
            case "w":
                return _WIDTH
            case "halved":
                return type(self)(self.n // 2).of(term.args[0], {})
            case "all":
                each = clauses(term.args[0], deep=True)
                return all(self.of(x.claim, at) for x in each for at in self.cases(x, fixed))
            case "exists" if all(x.sort is INTEGER for x in term.value):
                return any(True for _ in self._met(term.args, term.value, fixed))
        return super().primitive(term, at)

    def applied(self, term, *args):
        match term.op:
            case "==" if term.args[0].sort is CLASS:
                return self._includes(*args) and self._includes(*args[::-1])
            case "semidefinite":
                signs = self._signs(-args[0])
                return self.is_zero(args[0] - args[0].T) and min(signs) >= 0
            case "outliers":
                matrix, eps = args
                gap, unit = matrix - np.eye(self.n, dtype=object), np.diag([eps] * self.n)
                return min(self._positive(gap - unit) + self._positive(-gap - unit), self.n)
            case "summable":
                return bool(_terms(args[0]))
            case "fmin" | "fmax":
                return (min if term.op == "fmin" else max)(_extremes(*_terms(args[0])))
        return super().applied(term, *args)

    def _includes(self, large, small):
        members = (row[small.pattern] for row in small.whole_basis)
        return all(self.is_zero(x - large.completed(self.ring, x)) for x in members)

    def _signs(self, matrix):
        """Of the coefficients of det(λ − A), for a rational matrix."""
        entries = list(map(self.ring.constant, matrix.flat))
        return [(a > 0) - (a < 0) for a in fmpq_mat(self.n, self.n, entries).charpoly().coeffs()]

    def _positive(self, matrix):
        """How many eigenvalues are. Descartes' rule is exact, as all of them are real here."""
        return sum(a != b for a, b in pairwise(filter(None, self._signs(matrix))))


def _terms(sequence):
    assert not any(map(sequence, range(_TERMS, 20)))
    return [fmpq(sequence(k)) for k in range(_TERMS)]


def _extremes(f0, f1, f2):
    """The symbol is a parabola in c = cos θ. Its values at the ends, and at the vertex."""
    vertex = [-f1 / (4 * f2)] if abs(f1) < 4 * abs(f2) else []
    return [f0 + 2 * f1 * c + 2 * f2 * (2 * c * c - 1) for c in (-1, 1, *vertex)]


class AtLargeN(Instances):
    """Takes its one n for all large n, and reads the term in n lg n off three counts."""

    def primitive(self, term, at):
        if term.op == "eventually":
            return self.of(term.args[0], at)
        if term in (SYMBOLS["grows"].body, SYMBOLS["grows_at_most"].body):
            found, claimed = _leading_coefficient(at[read("u")]), at[read("a")]
            return found == claimed if term is SYMBOLS["grows"].body else found <= claimed
        return super().primitive(term, at)


def _leading_coefficient(cost):
    """The a of a n lg n + b n + c. It must come out the same from two triples of sizes."""
    # cost(2n) − 2 cost(n) = 2an − c, and the same at 2n exceeds that by 2an.
    (a,) = {fmpq(cost(4 * n) - 3 * cost(2 * n) + 2 * cost(n)) / (2 * n) for n in (8, 16)}
    return a
