"""The numbers of a user's check: polynomials in the free entries of its members.

Their coefficients lie in a cyclotomic field, which grows to hold whatever they meet. Two are equal
for all real members exactly if their coefficients are, so a claim of any degree is decided.
"""

from __future__ import annotations

import math
import operator
import re
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import count
from numbers import Rational
from typing import Any

import numpy as np
import sympy
from flint import fmpq, fmpq_mpoly_ctx, fmpz, fmpz_poly

from gammacli import limits
from gammacli.proofs.exact import cyclotomic

# Loops over one list meet all cases only if they take no more members at a time than it has. Any
# deeper loops also reach a value made of the whole list, so that is refused: four decide three.
LISTED = 4


class Inexact(TypeError):
    """A check asked for something that has no exact answer."""


@dataclass(frozen=True, eq=False)
class Free:
    """The free numbers of one member, and how to write the member at given values of them."""

    name: str
    count: int
    written: Callable[[Sequence[int]], str]
    among: object = None  # what the members of one list have in common


class _Ring:
    """The polynomials in ζ = exp(2πi/order), which comes first, and in some free numbers."""

    def __init__(self, order: int, members: tuple[Free, ...]) -> None:
        if order > limits.FIELD_ORDER.most:
            raise Inexact(f"the limit on {limits.FIELD_ORDER.what} is {limits.FIELD_ORDER.most:,}")
        if LISTED in Counter(x.among for x in members if x.among).values():
            raise Inexact(
                f"one list decides claims about at most {LISTED - 1} of its members at a time; "
                "for more, call at.member or at.vector once for each"
            )
        self.order, self.members = order, members
        self.variables = [(member, k) for member in members for k in range(member.count)]
        self.context = fmpq_mpoly_ctx.get(("v", 1 + len(self.variables)), "lex")
        self.modulus = self.in_root(fmpz_poly.cyclotomic(order).coeffs())
        half = [1, *[0] * (order // 2 - 1), 1]  # ζ^(order/2) = −1
        self.period = self.in_root([-1, *[0] * (order - 1), 1] if order % 2 else half)
        self.places = {variable: place for place, variable in enumerate(self.variables, 1)}

    def in_root(self, coefficients: Sequence[Any]) -> Any:
        zeros = (0,) * len(self.variables)
        return self.context.from_dict({(k, *zeros): a for k, a in enumerate(coefficients) if a})

    def wrapped(self, terms: Any) -> Polynomial:
        """Dividing by two terms is cheap, and keeps a sparse polynomial sparse."""
        return Polynomial(self, terms % self.period if self.order > 1 else terms)


_ring = cache(_Ring)


@cache
def _joined(a: _Ring, b: _Ring) -> _Ring:
    members = sorted({*a.members, *b.members}, key=lambda member: member.name)
    return _ring(math.lcm(a.order, b.order), tuple(members))


def _binary(operation: Callable[[Polynomial, Polynomial], Any]) -> Callable[..., Any]:
    def method(self: Polynomial, other: Any) -> Any:
        return NotImplemented if isinstance(other, np.ndarray) else operation(self, exact(other))

    return method


def _in_one_ring(operation: Callable[[Any, Any], Any]) -> Callable[..., Any]:
    def apply(a: Polynomial, b: Polynomial) -> Polynomial:
        ring = _joined(a.ring, b.ring)
        return ring.wrapped(operation(a.lifted(ring), b.lifted(ring)))

    return _binary(apply)


class Polynomial:
    """It mixes with integers, fractions and SymPy's numbers. A float raises Inexact."""

    __slots__ = ("_last_lift", "ring", "terms")

    def __init__(self, ring: _Ring, terms: Any) -> None:
        self.ring, self.terms = ring, terms
        self._last_lift = ring, terms

    @property
    def poly(self) -> Any:
        """Its terms in the one form that equal numbers share. Arithmetic does without."""
        return self.terms % self.ring.modulus

    def lifted(self, ring: _Ring) -> Any:
        """Its terms in a larger ring. A matrix product asks n times for the same."""
        if ring is self.ring:
            return self.terms
        if self._last_lift[0] is not ring:
            places = {0: 0} | {k: ring.places[x] for x, k in self.ring.places.items()}
            terms = self.terms.project_to_context(ring.context, places)
            steps = [ring.order // self.ring.order] + [1] * len(ring.variables)
            self._last_lift = ring, ring.wrapped(terms.inflate(steps)).terms
        return self._last_lift[1]

    def constant(self, needed_for: str) -> Any:
        """Its value as an fmpq or an Irrational, if it depends on no member."""
        if max(self.poly.degrees()[1:], default=0) > 0:
            raise Inexact(
                f"{needed_for} depends on which member is taken; "
                "state an equation with require, and clear its denominators"
            )
        return cyclotomic.constant({int(k[0]): a for k, a in self.poly.terms()}, self.ring.order)

    def _inverse(self) -> Polynomial:
        if isinstance(value := self.constant("a divisor"), fmpq):
            return exact(1 / value)
        ring = _ring(self.ring.order, ())
        return Polynomial(ring, ring.in_root(value.inverse()))

    __add__ = __radd__ = _in_one_ring(operator.add)
    __mul__ = __rmul__ = _in_one_ring(operator.mul)
    __sub__ = _in_one_ring(operator.sub)
    __rsub__ = _binary(lambda a, b: b - a)
    __truediv__ = _binary(lambda a, b: a * b._inverse())
    __rtruediv__ = _binary(lambda a, b: b / a)
    __eq__ = _binary(lambda a, b: not a - b)
    __ne__ = _binary(lambda a, b: bool(a - b))
    __lt__ = _binary(lambda a, b: (a - b).sign() < 0)
    __le__ = _binary(lambda a, b: (a - b).sign() <= 0)
    __gt__ = _binary(lambda a, b: (a - b).sign() > 0)
    __ge__ = _binary(lambda a, b: (a - b).sign() >= 0)
    __hash__ = None  # type: ignore[assignment]

    def __bool__(self) -> bool:
        return not self.poly.is_zero() and self.constant("whether a value is 0") is not None

    def __neg__(self) -> Polynomial:
        return Polynomial(self.ring, -self.terms)

    def __pos__(self) -> Polynomial:
        return self

    def __abs__(self) -> Polynomial:
        return self.sign() * self

    def __pow__(self, exponent: Any) -> Polynomial:
        k = operator.index(exponent)
        base, power = self if k >= 0 else 1 / self, exact(1)
        for bit in f"{abs(k):b}":
            power = power * power * base if bit == "1" else power * power
        return power

    def conjugate(self) -> Polynomial:
        """The free numbers are real, so only ζ changes."""
        steps = [max(self.ring.order - 1, 1)] + [1] * len(self.ring.variables)
        return self.ring.wrapped(self.terms.inflate(steps))

    @property
    def real(self) -> Polynomial:
        """Its real part, for real values of the free numbers."""
        return (self + self.conjugate()) / 2

    @property
    def imag(self) -> Polynomial:
        """Its imaginary part. That of a real number needs no larger field."""
        twice = self - self.conjugate()
        return exact(0) if twice.poly.is_zero() else twice * root_of_unity(fmpq(-1, 4)) / 2

    def sign(self) -> int:
        """−1, 0 or 1, for a real number that depends on no member."""
        if isinstance(value := self.constant("an inequality"), fmpq):
            return (value > 0) - (value < 0)
        if self != self.conjugate():
            raise Inexact("a complex number has no sign")
        return value.sign()

    def __repr__(self) -> str:
        try:
            return str(self.constant(""))
        except Inexact:
            names = [f"{member.name}_{k}" for member, k in self.ring.variables]
            names.insert(0, f"exp(2*pi*I/{self.ring.order})")
            return re.sub(r"v(\d+)", lambda variable: names[int(variable[1])], str(self.poly))


def free_numbers(member: Free) -> list[Polynomial]:
    """Each of them as a polynomial."""
    ring = _ring(1, (member,))
    return [Polynomial(ring, variable) for variable in ring.context.gens()[1:]]


def root_of_unity(turns: Any) -> Polynomial:
    """exp(2πi · turns), for a rational."""
    ring = _ring(int(turns.q), ())
    return ring.wrapped(ring.context.gen(0) ** int(turns.p % turns.q))


def cosine(turns: Any) -> Polynomial:
    """cos(2π · turns)."""
    return (root_of_unity(turns) + root_of_unity(-turns)) / 2


def sine(turns: Any) -> Polynomial:
    """sin(2π · turns)."""
    return cosine(turns - fmpq(1, 4))


def exact(value: Any) -> Polynomial:
    """Any exact number as a polynomial."""
    if isinstance(value, Polynomial):
        return value
    if isinstance(value, sympy.Expr):
        return _from_sympy(value)
    if isinstance(value, Rational | fmpq | fmpz):
        ring = _ring(1, ())
        number = fmpq(int(value.numerator), int(value.denominator))
        return Polynomial(ring, ring.context.constant(number))
    raise Inexact(
        f"an inexact number reached a proof: {value!r:.40}; "
        "use integers, Fractions or SymPy's exact numbers"
    )


@cache
def _from_sympy(x: Any) -> Polynomial:
    if x.is_Rational:
        return exact(fmpq(int(x.p), int(x.q)))
    if x is sympy.I:
        return root_of_unity(fmpq(1, 4))
    if x.is_Add or x.is_Mul:
        parts = list(map(exact, x.args))
        return sum(parts, exact(0)) if x.is_Add else math.prod(parts, start=exact(1))
    if x.is_Pow and x.base == -1 and x.exp.is_Rational:
        return root_of_unity(fmpq(x.exp.p, 2 * x.exp.q))
    if x.is_Pow and x.exp.is_Rational and x.exp.q <= 2:
        return (exact(x.base) if x.exp.q == 1 else square_root(exact(x.base))) ** int(x.exp.p)
    if x.func in _WAVES:
        turns = x.args[0] / (2 * sympy.pi * (sympy.I if x.func is sympy.exp else 1))
        if turns.is_Rational:
            return _WAVES[x.func](fmpq(turns.p, turns.q))
    raise Inexact(
        f"an inexact number reached a proof: {str(x)[:40]} is not built from rationals, "
        "square roots, and the sines and cosines of rational multiples of π"
    )


_WAVES: dict[Any, Callable[[Any], Polynomial]] = {
    sympy.exp: root_of_unity,
    sympy.cos: cosine,
    sympy.sin: sine,
    sympy.tan: lambda turns: sine(turns) / cosine(turns),
    sympy.cot: lambda turns: cosine(turns) / sine(turns),
    sympy.sec: lambda turns: 1 / cosine(turns),
    sympy.csc: lambda turns: 1 / sine(turns),
}


def square_root(square: Polynomial) -> Polynomial:
    """The root that is not negative. SymPy writes sin(2π/5) with nested ones."""
    if (value := square.constant("a square root")) == 0:
        return square
    if square.sign() < 0:
        return root_of_unity(fmpq(1, 4)) * square_root(-square)
    if isinstance(value, fmpq):
        root = exact(fmpq(1, value.q))
        for prime, power in (value.p * value.q).factor():
            root *= int(prime) ** (power // 2)
            if power % 2:  # Gauss's sum
                order = _ring(4 * int(prime), ()).order
                root *= sum((cosine(fmpq(k * k, order)) for k in range(order)), exact(0)) / 2
        return root
    order = _ring(2 * math.lcm(square.ring.order, 4), ()).order
    terms = {int(k[0]): a for k, a in square.poly.terms()}
    guess = cyclotomic.guessed_root(terms, square.ring.order, order)
    root = sum((a * cosine(fmpq(k, order)) for k, a in guess.items()), exact(0))
    if root * root != square:
        raise Inexact(f"the square root of {square} was not found among the sums of cosines")
    return abs(root)


def where_they_differ(a: Polynomial, b: Polynomial) -> tuple[list[str], Polynomial, Polynomial]:
    """Members with small whole entries at which unequal polynomials differ, and the values."""
    ring = _joined(a.ring, b.ring)
    left, right = (x.lifted(ring) % ring.modulus for x in (a, b))
    values: dict[Free, list[int]] = {member: [] for member in ring.members}
    for (member, _), place in ring.places.items():
        # A polynomial that is not 0 stays so at all but a few values of one variable.
        tries = (sign * size for size in count() for sign in (1, -1))
        value = next(x for x in tries if not (left - right).subs({place: x}).is_zero())
        left, right = left.subs({place: value}), right.subs({place: value})
        values[member].append(value)
    written = [member.written(numbers) for member, numbers in values.items()]
    return written, Polynomial(ring, left), Polynomial(ring, right)
