"""The language of formulas. A term is an inert tree: building one proves nothing.

`kernel` decides formulas with n as a symbol, `values` puts numbers into them, and `printing`
shows them. All three read the same tree, so what a user reads is what was checked.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from numbers import Rational
from typing import Any

RELATIONS = ("=", "≠", "≤", "<", "≥", ">")


@dataclass(frozen=True, eq=False)
class Unknown:
    """An arbitrary real array. A formula must be linear in it."""

    description: str
    shape: tuple[Term, ...]


class Term:
    """A number or a condition. `free` has its variables and unknowns, in order of appearance."""

    __slots__ = ("args", "free", "op")

    def __init__(self, op: str, *args: Any) -> None:
        self.op, self.args = op, args
        self.free: dict[Any, None] = {self: None} if op in ("integer", "real") else {}
        for part in args[-1:] if op == "named" else args:
            if isinstance(part, Term):
                self.free |= part.free
            elif isinstance(part, Unknown):
                self.free[part] = None
        if op == "Σ":
            self.free.pop(args[0], None)
        if op == "*" and any(isinstance(x, Unknown) for x in args[0].free.keys() & args[1].free):
            raise TypeError("a formula must be linear in each of its arrays")

    def __add__(self, other: Any) -> Any:
        return _binary("+", self, other)

    def __radd__(self, other: Any) -> Any:
        return _binary("+", other, self)

    def __neg__(self) -> Term:
        return Term("-", self)

    def __sub__(self, other: Any) -> Any:
        return self + -other

    def __rsub__(self, other: Any) -> Any:
        return other + -self

    def __mul__(self, other: Any) -> Any:
        return _binary("*", self, other)

    def __rmul__(self, other: Any) -> Any:
        return _binary("*", other, self)

    def __truediv__(self, other: Any) -> Any:
        return _binary("/", self, other)

    def __rtruediv__(self, other: Any) -> Any:
        return _binary("/", other, self)

    def __mod__(self, other: Any) -> Term:
        return Term("mod", self, lift(other))

    def __le__(self, other: Any) -> Term:
        return Term("≤", self, lift(other))

    def __lt__(self, other: Any) -> Term:
        return Term("<", self, lift(other))

    def __ge__(self, other: Any) -> Term:
        return Term("≥", self, lift(other))

    def __gt__(self, other: Any) -> Term:
        return Term(">", self, lift(other))

    def __and__(self, other: Term) -> Term:
        return Term("and", self, other)

    def __or__(self, other: Term) -> Term:
        return Term("or", self, other)

    def __bool__(self) -> bool:
        raise TypeError("only the kernel can say whether a condition holds")


def _binary(op: str, left: Any, right: Any) -> Any:
    if not all(isinstance(x, Term | Rational) for x in (left, right)):
        return NotImplemented  # an array may know what to do; a float has no place here
    return Term(op, lift(left), lift(right))


def lift(value: Any) -> Term:
    """A term, or a rational number as one."""
    if isinstance(value, Term):
        return value
    if not isinstance(value, Rational):
        raise TypeError(f"{value!r} is not an exact number")
    number = Fraction(int(value.numerator), int(value.denominator))
    return Term("number", number) if number >= 0 else -Term("number", -number)


def integer(name: str) -> Term:
    """A new integer variable."""
    return Term("integer", name)


def real(name: str) -> Term:
    """A new real variable."""
    return Term("real", name)


n = integer("n")  # the order of the matrices; always at least 1
ROOT_2, ROOT_N = Term("√2"), Term("√n", n)


def equal(left: Any, right: Any) -> Term:
    """left = right."""
    return Term("=", lift(left), lift(right))


def unequal(left: Any, right: Any) -> Term:
    """left ≠ right."""
    return Term("≠", lift(left), lift(right))


def floor(x: Term) -> Term:
    """⌊x⌋."""
    return Term("floor", x)


def either(condition: Term, then: Any, otherwise: Any) -> Term:
    """One of two values. Each needs to be defined only where it is taken."""
    return Term("if", condition, lift(then), lift(otherwise))


def total(name: str, first: Any, last: Any, summand: Callable[[Term], Any]) -> Term:
    """The sum over the integers from `first` to `last`, which may be none."""
    index = integer(name)
    return Term("Σ", index, lift(first), lift(last), lift(summand(index)))


def wave(kind: str, steps: Any, period: Any = n) -> Term:
    """cos or sin of 2π · steps / period, or exp of i times that."""
    return Term("wave", kind, lift(steps), lift(period))


def named(template: str, *shown: Any, meaning: Any) -> Term:
    """`meaning`, written as the template with `shown` in the places #0, #1, …"""
    return Term("named", template, tuple(map(lift, shown)), lift(meaning))


def unnamed(term: Term) -> Term:
    """What the term stands for."""
    while term.op == "named":
        term = term.args[-1]
    return term


@dataclass(frozen=True, eq=False)
class Formula:
    """The claim holds for all values of its variables and unknowns that meet the conditions."""

    claim: Term
    given: tuple[Term, ...] = ()

    def where(self, *conditions: Term) -> Formula:
        """The same claim, under more conditions."""
        return Formula(self.claim, (*conditions, *self.given))

    @property
    def free(self) -> list[Any]:
        """Its variables and unknowns, n first."""
        found: dict[Any, None] = {n: None}
        for term in *self.given, self.claim:
            found |= term.free
        for unknown in [x for x in found if isinstance(x, Unknown)]:
            for length in unknown.shape:
                found |= length.free
        return list(found)
