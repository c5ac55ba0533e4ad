"""Regions of integer points. Linear conditions with parities cut them out, and Z3 decides them."""

from __future__ import annotations

import math
from functools import cache
from typing import Any, NamedTuple

import z3
from sympy import QQ, ring

# One ring serves every formula. Its first generator is n, and `Scope` hands out the others.
RING, *GENERATORS = ring("n, v1:20", QQ)
N = GENERATORS[0]

Poly = Any
Point = tuple[int, ...]  # a value for each generator


class NotProved(Exception):
    """A rule did not establish its formula. The formula may be false, or beyond the rule."""


class Atom(NamedTuple):
    """form ≥ 0, form = 0, form ≠ 0, or modulus | form. The coefficients are integers."""

    relation: str
    form: Poly
    modulus: int = 0


Guard = frozenset[Atom]  # all of these hold
ALWAYS: Guard = frozenset()
NEVER: Guard = frozenset({Atom("≥", -RING.one)})


class Region(NamedTuple):
    """The points that meet a guard, and lie in none of some other regions."""

    inside: Guard
    outside: tuple[Region, ...] = ()

    def narrowed(self, more: Guard) -> Region:
        """The part that meets one more guard."""
        return Region(self.inside | more, self.outside)


@cache
def guard(relation: str, form: Poly, modulus: int = 0) -> Guard:
    """The condition in lowest terms. `relation` may also be >, and the form may have fractions."""
    if not form.is_linear:
        raise NotProved("a condition is not linear")
    scale, form = form.clear_denoms()
    modulus *= int(scale)
    if relation == ">":
        relation, form = "≥", form - 1
    if relation == "|":
        form = RING({monomial: int(a) % modulus for monomial, a in form.items()})
    if form.is_ground:
        return ALWAYS if holds(frozenset({Atom(relation, form, modulus)}), ()) else NEVER
    constant = int(form.const())
    common = math.gcd(modulus, *map(int, (form - constant).values()))
    if relation == "≥":
        form = (form - constant % common) / common
    elif constant % common:
        return ALWAYS if relation == "≠" else NEVER
    else:
        form /= common if form.LC > 0 else -common
    return frozenset({Atom(relation, form, modulus // common)})


def denial(atom: Atom) -> list[Guard]:
    """Disjoint guards that cover the points where the atom fails."""
    if atom.relation == "|":
        return [guard("|", atom.form - r, atom.modulus) for r in range(1, atom.modulus)]
    if atom.relation == "≥":
        return [guard(">", -atom.form)]
    return [guard("≠" if atom.relation == "=" else "=", atom.form)]


@cache
def _coefficients(form: Poly) -> tuple[tuple[int, Any], ...]:
    return tuple((monomial.index(1), a) for monomial, a in form.items() if any(monomial))


def value_at(form: Poly, point: Point) -> Any:
    """The value of a linear form."""
    return sum((a * point[v] for v, a in _coefficients(form)), form.const())


def holds(atoms: Guard, point: Point) -> bool:
    """Whether the point meets the guard."""

    def meets(atom: Atom) -> bool:
        value = int(value_at(atom.form, point))
        if atom.relation == "|":
            return value % atom.modulus == 0
        return value >= 0 if atom.relation == "≥" else (value == 0) == (atom.relation == "=")

    return all(map(meets, atoms))


def solved(form: Poly, variable: Poly) -> Poly:
    """The value of the variable at which a linear form is 0."""
    return variable - form / form.coeff(variable)


def on_equations(subject: Any, forms: list[Poly]) -> Any:
    """The subject, with one variable eliminated for each equation form = 0. n goes last."""
    while forms := [form for form in forms if not form.is_ground]:
        last = max(v for form in forms for v, _ in _coefficients(form))
        variable = GENERATORS[last]
        value = solved(next(form for form in forms if form.coeff(variable)), variable)
        subject = subject.substituted(variable, value)
        forms = [form + form.coeff(variable) * (value - variable) for form in forms]
    return subject


_Z3_VARIABLES = [z3.Int(str(generator)) for generator in GENERATORS]


@cache
def _z3_atom(atom: Atom) -> Any:
    terms = (int(a) * _Z3_VARIABLES[v] for v, a in _coefficients(atom.form))
    form = z3.Sum(z3.IntVal(int(atom.form.const())), *terms)
    if atom.relation == "|":
        return form % atom.modulus == 0
    return form >= 0 if atom.relation == "≥" else form == 0 if atom.relation == "=" else form != 0


class Solver:
    """Z3, with a memory of its answers."""

    def __init__(self) -> None:
        self._z3 = z3.SimpleSolver()
        self._complement = cache(lambda region: z3.Not(z3.And(self._conditions(region))))
        self.meets = cache(lambda atoms: self._is_inhabited(Region(atoms)))
        self.variables: set[int] = set()

    def _conditions(self, region: Region) -> list[Any]:
        self.variables.update(v for atom in region.inside for v, _ in _coefficients(atom.form))
        return [*map(_z3_atom, region.inside), *map(self._complement, region.outside)]

    def _is_inhabited(self, region: Region) -> bool:
        answer = self._z3.check(self._conditions(region))
        if answer == z3.unknown:
            raise NotProved(f"Z3 gave up: {self._z3.reason_unknown()}")
        return bool(answer == z3.sat)

    def point(self, region: Region) -> Point | None:
        """Some point of the region, or None if it is empty."""
        if not self._is_inhabited(region):
            return None
        model = self._z3.model()
        return tuple(
            model.eval(variable, model_completion=True).as_long() if v in self.variables else 0
            for v, variable in enumerate(_Z3_VARIABLES)
        )

    def equations(self, region: Region, point: Point) -> list[Poly]:
        """A basis of the linear forms that vanish on the whole region, which holds the point."""
        forms = [GENERATORS[v] - point[v] for v in sorted(self.variables)]
        while True:
            flat = Region(ALWAYS.union(*(guard("=", form) for form in forms)))
            other = self.point(Region(region.inside, (*region.outside, flat)))
            if other is None:
                return forms
            pivot = next(form for form in forms if value_at(form, other))
            forms.remove(pivot)
            pivot /= value_at(pivot, other)
            forms = [form - pivot * value_at(form, other) for form in forms]
