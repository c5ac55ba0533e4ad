"""Exact numbers: the cyclotomic field Q(ζ), where equality is decidable.

A rational is FLINT's `fmpq`. Any other number is a polynomial in ζ = exp(2πi/order), reduced by the
cyclotomic polynomial, so equal numbers have equal coefficients. Floats
are refused by every operation.
"""

from __future__ import annotations

import math
from fractions import Fraction
from typing import Any

import numpy as np
from flint import fmpq, fmpq_poly, fmpz_poly

from gammacli.algebra.cosines import CosineSum, fold

Exact = Any  # an int, an fmpq or a Number
RATIONAL = (int, fmpq)


class Field:
    """The cyclotomic field of an order divisible by 4, so that it holds i and the sines too."""

    def __init__(self, order: int) -> None:
        self.order = order
        self.modulus = fmpq_poly(fmpz_poly.cyclotomic(order))
        self._roots = np.array(
            [self.number(fmpq_poly([0] * k + [1]) % self.modulus) for k in range(order)]
        )
        half = [(self._roots[k] + self._roots[-k]) / 2 for k in range(order // 2 + 1)]
        self._cosines = np.array(half + half[-2:0:-1])
        self._square_roots: dict[int, Exact] = {}

    def number(self, reduced: Any) -> Exact:
        """The number that a reduced polynomial stands for."""
        return Number(reduced, self) if reduced.degree() > 0 else reduced[0]

    def root(self, k: Any, n: int) -> Any:
        """exp(2πik/n), for an integer or an array k, and n dividing the order."""
        return self._roots[self._steps(k, n) % self.order]

    def cos(self, k: Any, n: int) -> Any:
        """cos(2πk/n)."""
        return self._cosines[self._steps(k, n) % self.order]

    def sin(self, k: Any, n: int) -> Any:
        """sin(2πk/n)."""
        return self._cosines[(self._steps(k, n) - self.order // 4) % self.order]

    def _steps(self, k: Any, n: int) -> Any:
        if self.order % n:
            raise ArithmeticError(f"the field of order {self.order} has no root of order {n}")
        return k * (self.order // n)

    def root_of(self, whole: int) -> Exact:
        """The positive square root of a whole number, from Gauss's sum for its square-free part."""
        if whole not in self._square_roots:
            outside = max(d for d in range(1, math.isqrt(whole) + 1) if whole % (d * d) == 0)
            order = 4 * whole // outside**2
            root = outside * self.cos(np.arange(order) ** 2, order).sum() / 2
            if root * root != whole:
                raise ArithmeticError(f"Gauss's sum is not a root of {whole}")
            self._square_roots[whole] = root
        return self._square_roots[whole]


class Number:
    """An irrational element of a Field."""

    __slots__ = ("field", "poly")

    def __init__(self, poly: Any, field: Field) -> None:
        self.poly = poly
        self.field = field

    def __add__(self, other: Exact) -> Exact:
        if type(other) is Number:
            return self.field.number(self.poly + other.poly)
        if isinstance(other, RATIONAL):
            return Number(self.poly + other, self.field) if other else self
        return NotImplemented

    def __mul__(self, other: Exact) -> Exact:
        if type(other) is Number:
            return self.field.number(self.poly * other.poly % self.field.modulus)
        if isinstance(other, RATIONAL):
            return Number(self.poly * other, self.field) if other else fmpq(0)
        return NotImplemented

    __radd__, __rmul__ = __add__, __mul__

    def __neg__(self) -> Number:
        return Number(-self.poly, self.field)

    def __sub__(self, other: Exact) -> Exact:
        return self + -other

    def __rsub__(self, other: Exact) -> Exact:
        return -self + other

    def __truediv__(self, other: Exact) -> Exact:
        return self * (fmpq(1) / other)

    def __rtruediv__(self, other: Exact) -> Exact:
        one, inverse, _ = self.poly.xgcd(self.field.modulus)
        return Number(inverse / one[0], self.field) * other

    def __eq__(self, other: object) -> bool:
        return type(other) is Number and self.poly == other.poly

    def __repr__(self) -> str:
        real, imaginary = (self._cosines(shift) for shift in (0, Fraction(1, 2)))
        order = self.field.order
        conjugate = sum(
            a * self.field.root(-k, order) for k, a in enumerate(self.poly.coeffs()) if a
        )
        return real if conjugate == self else f"{real} + ({imaginary})*I"

    def _cosines(self, shift: Any) -> str:
        """Σ a_k cos(2πk/order − π shift)."""
        terms: dict[Fraction, Any] = {}
        for k, a in enumerate(self.poly.coeffs()):
            factor, angle = fold(Fraction(2 * k, self.field.order) - shift)
            terms[angle] = terms.get(angle, 0) + factor * a
        return str(CosineSum({angle: a for angle, a in terms.items() if a}))
