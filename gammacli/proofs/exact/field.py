"""Exact numbers: the cyclotomic field Q(ζ), where equality is decidable.

A rational is FLINT's `fmpq`. Any other number is a polynomial in ζ = exp(2πi/order), reduced by the
minimal polynomial of SymPy's cyclotomic field, so equal numbers have equal coefficients. Floats
are refused by every operation.
"""

from __future__ import annotations

import math
from typing import Any

import numpy as np
import sympy
from flint import fmpq, fmpq_poly

from gammacli.arrays import Array

Exact = Any  # an int, an fmpq or a Number
RATIONAL = (int, fmpq)


class Field:
    """The cyclotomic field of an order divisible by 4, so that it holds i and the sines too."""

    def __init__(self, order: int) -> None:
        self.order = order
        minimal = sympy.QQ.cyclotomic_field(order).mod.to_list()
        self.modulus = fmpq_poly([int(a) for a in reversed(minimal)])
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

    def sqrt(self, square: Exact) -> Exact:
        """The positive root of a rational."""
        return self.root_of(int(square.p * square.q)) / square.q

    def secants(self, n: int) -> Array:
        """The table of `paper.constants.Constants`, exactly."""
        return 1 / (2 * self.cos(np.arange(1, n // 4), n))

    def normalisers(self, n: int) -> tuple[Exact, Exact]:
        """ᾱ and α̃ of `paper.constants.Constants`, exactly."""
        return self.sqrt(fmpq(1, n)), self.sqrt(fmpq(2, n))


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
        field = self.field
        terms = [(k, a) for k, a in enumerate(self.poly.coeffs()) if a]
        conjugate = sum(a * field.root(-k, field.order) for k, a in terms)
        wave = _cosine if conjugate == self else lambda angle: sympy.exp(sympy.I * angle)
        turn = 2 * sympy.pi / field.order
        return str(sum(sympy.Rational(int(a.p), int(a.q)) * wave(k * turn) for k, a in terms))


def _cosine(angle: Any) -> Any:
    """cos(angle), written with an angle in [0, π/2] and without nested roots."""
    if angle > sympy.pi / 2:
        return -_cosine(abs(sympy.pi - angle))
    return sympy.cos(angle, evaluate=(angle / sympy.pi).q in (1, 2, 3, 4, 6))


def rationals(integers: Any) -> Array:
    """An integer array as exact rationals, which can be divided."""
    return np.frompyfunc(fmpq, 1, 1)(np.asarray(integers).astype(object))
