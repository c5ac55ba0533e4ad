"""Regions of integer points. Linear conditions with parities cut them out."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache, cached_property
from operator import attrgetter
from typing import Any, NamedTuple

from gammacli.proofs.kernel.errors import NotProved
from gammacli.proofs.kernel.polynomials import (
    GENERATORS,
    ONE,
    Poly,
    from_terms,
)

Point = tuple[int, ...]  # a value for each generator


@dataclass(frozen=True, eq=False)
class Atom:
    """form ≥ 0, form = 0, form ≠ 0, or modulus | form. The coefficients are integers."""

    relation: str
    form: Poly
    modulus: int

    @cached_property
    def integers(self) -> tuple[int, list[tuple[int, int]]]:
        """The constant, and each variable with its coefficient."""
        return int(self.form.const), [(v, int(a)) for v, a in coefficients(self.form)]

    @cached_property
    def key(self) -> str:
        """A fixed order, so that every run takes the same path."""
        return f"{self.form}{self.relation}{self.modulus}"

    def side(self, point: Point) -> Guard:
        """The residue or the sign that the form has at the point."""
        value = value_at(self.form, point)
        if self.relation == "|":
            return guard("|", self.form - value, self.modulus)
        return guard(">", self.form * value) if value else guard("=", self.form)

    def test(self, point: Any) -> Any:
        """Whether it holds. The coordinates may be integers, or arrays of them."""
        value, terms = self.integers
        for v, a in terms:
            value = value + a * point[v]
        if self.relation == "|":
            return value % self.modulus == 0
        return value >= 0 if self.relation == "≥" else (value == 0) == (self.relation == "=")


_atom = cache(Atom)  # equal atoms are one object, which makes sets of them fast
Guard = frozenset[Atom]  # all of these hold
ALWAYS: Guard = frozenset()
NEVER: Guard = frozenset({_atom("≥", -ONE, 0)})


class Region(NamedTuple):
    """The points that meet a guard, and lie in none of some other regions."""

    inside: Guard
    outside: tuple[Region, ...] = ()

    @property
    def atoms(self) -> Guard:
        """All that cut it out."""
        return self.inside.union(*(other.atoms for other in self.outside))

    def narrowed(self, more: Guard) -> Region:
        """The part that meets one more guard."""
        return Region(self.inside | more, self.outside)


@cache
def guard(relation: str, form: Poly, modulus: int = 0) -> Guard:
    """The condition in lowest terms. `relation` may also be >, and the form may have fractions."""
    if form.total_degree > 1:
        raise NotProved("a condition is not linear")
    scale = denominator(form)
    form, modulus = form * scale, modulus * scale
    if relation == ">":
        relation, form = "≥", form - 1
    if relation == "|":
        form = from_terms({monomial: int(a) % modulus for monomial, a in form.terms.items()})
    if not form.total_degree:
        return ALWAYS if Atom(relation, form, modulus).test(()) else NEVER
    rest = int(form.const)
    common = math.gcd(modulus, *map(int, (form - rest).terms.values()))
    if relation == "≥":
        form = (form - rest % common) / common
    elif rest % common:
        return ALWAYS if relation == "≠" else NEVER
    else:
        form /= common if form.leading > 0 else -common
    return frozenset({_atom(relation, form, modulus // common)})


def ordered(atoms: Iterable[Atom]) -> list[Atom]:
    """The atoms in their fixed order."""
    return sorted(atoms, key=attrgetter("key"))


def denominator(poly: Poly) -> int:
    """The common denominator of the coefficients."""
    return math.lcm(*(int(a.q) for a in poly.terms.values()))


@cache
def negation(atom: Atom) -> list[Guard]:
    """Disjoint guards that cover the points where the atom fails."""
    if atom.relation == "|":
        return [guard("|", atom.form - r, atom.modulus) for r in range(1, atom.modulus)]
    if atom.relation == "≥":
        return [guard(">", -atom.form)]
    return [guard("≠" if atom.relation == "=" else "=", atom.form)]


@cache
def coefficients(form: Poly) -> tuple[tuple[int, Any], ...]:
    """The variables of a linear form, by their places, each with its coefficient."""
    return tuple(
        sorted((monomial.index(1), a) for monomial, a in form.terms.items() if any(monomial))
    )


def value_at(form: Poly, point: Point) -> Any:
    """The value of a linear form."""
    return sum((a * point[v] for v, a in coefficients(form)), form.const)


def holds(atoms: Guard, point: Point) -> bool:
    """Whether the point meets the guard."""
    return all(atom.test(point) for atom in atoms)


def solved(form: Poly, variable: Poly) -> Poly:
    """The value of the variable at which a linear form is 0."""
    return variable - form / form.coefficient(variable)


def on_equations(subject: Any, forms: list[Poly]) -> Any:
    """The subject, with one variable eliminated for each equation form = 0. n goes last."""
    while forms := [form for form in forms if form.total_degree]:
        last = max(v for form in forms for v, _ in coefficients(form))
        variable = GENERATORS[last]
        value = solved(next(form for form in forms if form.coefficient(variable)), variable)
        subject = subject.substituted(variable, value)
        forms = [form + form.coefficient(variable) * (value - variable) for form in forms]
    return subject
