"""Lengths that are polynomials in n. A question about one is answered for all sizes, or raises."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from functools import cache, cached_property, reduce
from operator import add, mul
from typing import Any

from gammacli.proofs.kernel.errors import NotProved
from gammacli.proofs.kernel.polynomials import (
    GENERATORS,
    N,
    Poly,
    composed,
    constant,
)
from gammacli.proofs.language.terms import Term, equal, lift, n, variable

width = variable("w")  # the number of calls that one level of a recursion makes side by side

WIDTH = GENERATORS[1]


def monomials(poly: Poly) -> list[Term]:
    """The terms of a polynomial, the largest first."""
    found = []
    for (in_n, in_width, *_), coefficient in poly.terms.items():
        number = Fraction(int(coefficient.numerator), int(coefficient.denominator))
        factors = [n] * in_n + [width] * in_width
        found.append(reduce(mul, factors if factors and number == 1 else [lift(number), *factors]))
    return found


@dataclass(frozen=True)
class Sizes:
    """n = first, first + step, first + 2 step, …, with any width from 1."""

    first: int
    step: int

    @property
    def condition(self) -> Term:
        """The same, for the kernel."""
        if not self.step:
            return equal(n, self.first)
        return (n >= self.first) & equal((n - self.first) % self.step, 0)

    @property
    def n(self) -> Length:
        """The size itself."""
        return Length(N, self)

    @property
    def width(self) -> Length:
        """The width."""
        return Length(WIDTH, self)

    def length(self, value: Any) -> Length:
        """An integer or a length, as a length."""
        return value if isinstance(value, Length) else Length(constant(int.__index__(value)), self)


@cache
def _shifted(poly: Poly, sizes: Sizes) -> Any:
    """The polynomial in two variables that each take all of 0, 1, 2, …"""
    return composed(composed(poly, N, sizes.first + sizes.step * N), WIDTH, 1 + WIDTH)


class Length:
    """An integer that depends on n. It acts as an int wherever that is the same for every n."""

    def __init__(self, poly: Poly, sizes: Sizes) -> None:
        self.poly, self.sizes = poly, sizes

    @cached_property
    def term(self) -> Term:
        """The same, for the kernel."""
        return reduce(add, monomials(self.poly) or [lift(0)])

    def _with(self, other: Any, operation: Any) -> Any:
        if not isinstance(other, int | Length):
            return NotImplemented
        return Length(operation(self.poly, self.sizes.length(other).poly), self.sizes)

    def __add__(self, other: Any) -> Any:
        return self._with(other, lambda a, b: a + b)

    def __mul__(self, other: Any) -> Any:
        return self._with(other, lambda a, b: a * b)

    def __sub__(self, other: Any) -> Any:
        return self._with(other, lambda a, b: a - b)

    def __rsub__(self, other: Any) -> Any:
        return self._with(other, lambda a, b: b - a)

    __radd__, __rmul__ = __add__, __mul__

    def _from_zero(self) -> Any:
        return _shifted(self.poly, self.sizes)

    def _depends(self, what: str) -> NotProved:
        return NotProved(f"the code branches on the size: {what}, for the length {self.poly}")

    def __mod__(self, divisor: int) -> int:
        poly = self._from_zero()
        if any(int(a) % int.__index__(divisor) for a in (poly - poly.const).terms.values()):
            raise self._depends(f"the remainder by {divisor}")
        return int(poly.const) % divisor

    def __floordiv__(self, divisor: int) -> Length:
        return Length((self.poly - self % divisor) / divisor, self.sizes)

    def __ge__(self, other: Any) -> bool:
        gap = (self - other)._from_zero()
        if all(a >= 0 for a in gap.terms.values()):
            return True
        if all(a <= 0 for a in gap.terms.values()) and gap.const < 0:
            return False
        raise self._depends(f"a comparison with {self.sizes.length(other).poly}")

    def __lt__(self, other: Any) -> bool:
        return not self >= other

    def __gt__(self, other: Any) -> bool:
        return self >= other + 1

    def __le__(self, other: Any) -> bool:
        return not self > other

    def __eq__(self, other: object) -> bool:
        return self >= other and self <= other

    def __bool__(self) -> bool:
        return self != 0

    def __index__(self) -> int:
        if (poly := self._from_zero()).total_degree:
            raise self._depends("its value")
        return int(poly.const)

    def is_always(self, other: Any) -> bool:
        """Whether the two are equal at every size. Unlike ==, it may be false for just some."""
        return not (self - other)._from_zero()
