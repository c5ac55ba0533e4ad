"""Polynomials times a square root, as the entries of Q_n are.

Written out, √(2/n) is a sum of up to n roots of unity, which makes each product about n times
dearer. In QᵀGQ and QΛQᵀ the terms of a sum share their root, so it is kept apart until it must go.
"""

from __future__ import annotations

import math
from functools import cache, cached_property
from typing import Any

import numpy as np
from flint import fmpq, fmpz

from gammacli.proofs.user.polynomials import Polynomial, exact, square_root


@cache
def _written_out(radicand: int) -> Polynomial:
    return square_root(exact(radicand))


class Surd(Polynomial):
    """factor · √radicand, for a square-free radicand. All but +, − and × see it written out."""

    def __init__(self, factor: Polynomial, radicand: int) -> None:
        self.factor, self.radicand = factor, radicand

    @cached_property
    def _plain(self) -> Polynomial:
        return self.factor * _written_out(self.radicand)

    ring = property(lambda self: self._plain.ring)
    terms = property(lambda self: self._plain.terms)

    def lifted(self, ring: Any) -> Any:
        return self._plain.lifted(ring)

    def __neg__(self) -> Polynomial:
        return Surd(-self.factor, self.radicand)

    def __add__(self, other: Any) -> Any:
        if isinstance(other, Surd) and other.radicand == self.radicand:
            return Surd(self.factor + other.factor, self.radicand)
        if isinstance(other, int) and not other:  # how sum() starts
            return self
        return super().__add__(other)

    def __sub__(self, other: Any) -> Any:
        return self + -other if isinstance(other, Surd) else super().__sub__(other)

    def __mul__(self, other: Any) -> Any:
        if isinstance(other, np.ndarray):
            return NotImplemented
        if not isinstance(other, Surd):
            return Surd(self.factor * other, self.radicand)
        common = math.gcd(self.radicand, other.radicand)
        radicand = self.radicand * other.radicand // common**2
        return _surd(self.factor * other.factor * common, radicand)

    __radd__, __rmul__ = __add__, __mul__


def _surd(factor: Polynomial, radicand: int) -> Polynomial:
    return Surd(factor, radicand) if radicand > 1 else factor


def rational_root(square: Any) -> Polynomial:
    """The square root of a positive rational."""
    whole = square.p * square.q
    radicand = math.prod(int(prime) for prime, power in whole.factor() if power % 2)
    return _surd(exact(fmpq(fmpz(whole // radicand).isqrt(), square.q)), radicand)
