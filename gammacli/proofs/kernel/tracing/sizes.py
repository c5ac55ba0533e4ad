"""Lengths that are polynomials in n. A question about one is answered for all sizes, or raises."""

from __future__ import annotations

import operator
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, cached_property, reduce
from typing import Any

from sympy import QQ, ring

from gammacli.proofs.kernel import NotProved
from gammacli.proofs.language.terms import Term, equal, integer, lift, n, named

width = integer("w")  # the number of calls that one level of a recursion makes side by side
lg = integer("lg n")

POLYNOMIALS, N, LG, WIDTH = ring("n, lg, w", QQ)


def as_term(poly: Any, size: Any = n, log: Any = lg) -> Term:
    """A polynomial as it would be written by hand, its largest terms first."""
    result, variables = None, (lift(size), lift(log), width)
    for powers, coefficient in poly.terms():
        top, bottom = int(coefficient.numerator), int(coefficient.denominator)
        factors = [x for x, power in zip(variables, powers, strict=True) for _ in range(power)]
        amount = Fraction(abs(top), bottom)
        if amount == 1 and factors:
            term = reduce(operator.mul, factors)
        elif len(factors) == 1 and bottom > 1:  # 3n/4
            term = (factors[0] if abs(top) == 1 else abs(top) * factors[0]) / bottom
        else:
            term = reduce(operator.mul, factors, lift(amount))
        term = term if top > 0 else -term
        result = term if result is None else result + term
    return lift(0) if result is None else result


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
        meaning = (n >= self.first) & equal((n - self.first) % self.step, 0)
        usual = {(1, 2): "n odd", (2, 2): "n even", (4, 4): "4 | n", (8, 8): "8 | n"}
        return named(usual[self.first, self.step], meaning=meaning)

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
        return (
            value if isinstance(value, Length) else Length(POLYNOMIALS(int.__index__(value)), self)
        )


@cache
def _shifted(poly: Any, sizes: Sizes) -> Any:
    """The polynomial in two variables that each take all of 0, 1, 2, …"""
    return poly.compose([(N, sizes.first + sizes.step * N), (WIDTH, 1 + WIDTH)])


class Length:
    """An integer that depends on n. It acts as an int wherever that is the same for every n."""

    def __init__(self, poly: Any, sizes: Sizes) -> None:
        self.poly, self.sizes = poly, sizes

    @cached_property
    def term(self) -> Term:
        """The same, for the kernel."""
        return as_term(self.poly)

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
        if any(int(a) % int.__index__(divisor) for a in (poly - poly.const()).values()):
            raise self._depends(f"the remainder by {divisor}")
        return int(poly.const()) % divisor

    def __floordiv__(self, divisor: int) -> Length:
        return Length((self.poly - self % divisor) / divisor, self.sizes)

    def __ge__(self, other: Any) -> bool:
        gap = (self - other)._from_zero()
        if all(a >= 0 for a in gap.values()):
            return True
        if all(a <= 0 for a in gap.values()) and gap.const() < 0:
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
        if not (poly := self._from_zero()).is_ground:
            raise self._depends("its value")
        return int(poly.const())

    def is_always(self, other: Any) -> bool:
        """Whether the two are equal at every size. Unlike ==, it may be false for just some."""
        return not (self - other)._from_zero()
