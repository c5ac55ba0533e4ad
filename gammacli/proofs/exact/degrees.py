"""A bound on the degree of a term in the entries of its variables, whatever may cancel."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cache

import numpy as np

from gammacli.proofs.exact.ring import Ring
from gammacli.proofs.exact.values import returned
from gammacli.proofs.language.algorithms import CODE
from gammacli.proofs.language.orders import is_about_n, value_at
from gammacli.proofs.language.sorts import CLASS, INTEGER, TRUTH
from gammacli.proofs.language.terms import PERMUTATIONS, Term, is_permutation, unfolded

_WORD = 64  # bits
_DETERMINANTS = ("inv", "invertible", "det", "charpoly", "rank")


@dataclass(frozen=True)
class _Degree:
    """Code is run on these. Any other operand is a constant."""

    most: float

    def __add__(self, other: object) -> _Degree:
        return _Degree(max(self.most, getattr(other, "most", 0)))

    def __mul__(self, other: object) -> _Degree:
        return _Degree(self.most + getattr(other, "most", 0))

    def __truediv__(self, other: object) -> _Degree:
        return _Degree(math.inf) if isinstance(other, _Degree) else self

    def __neg__(self) -> _Degree:
        return self

    __radd__ = __sub__ = __rsub__ = __add__
    __rmul__ = __mul__


class Degrees:
    """`of(term)` also bounds the degree of each value on the way to that of the term."""

    def __init__(self, ring: Ring) -> None:
        self._ring, self.of = ring, cache(self._of)

    def _of(self, term: Term) -> float:
        if all(x.sort is INTEGER for x in term.free):
            return 0
        if term.op in _DETERMINANTS or (term.op in CODE and term.sort.kind != "vector"):
            return math.inf
        parts = list(map(self.of, term.args)) or [1]
        if term.op in CODE:
            inputs = [np.full(self._ring.n, _Degree(most)) for most in parts]
            parts += [getattr(x, "most", 0) for x in returned(self._ring, CODE[term.op], inputs)]
        elif unfolded(term) is not term:
            parts.append(self.of(unfolded(term)))
        elif term.op == "**":
            return parts[0] * max(_exponent(term, self._ring.n), 1)
        return sum(parts) if term.op == "*" else max(parts)


def _exponent(power: Term, n: int) -> float:
    """Its size, kept within the floats."""
    exponent = power.args[1]
    return min(abs(value_at(exponent, n)), 1e100) if is_about_n(exponent) else math.inf


@cache
def factors(term: Term, n: int) -> float:
    """How many its longest product has, with powers written out. A constant counts by its words.

    So this bounds both the degree and the length of the coefficients, but for determinants.
    """
    if term.op == "number":
        return (abs(term.value.numerator) * term.value.denominator).bit_length() / _WORD
    if term.sort is CLASS or term.op in PERMUTATIONS:
        return 0
    if term.op == "variable" and term.sort is not INTEGER:
        return 1
    parts = [factors(x, n) for x in term.args]
    if term.op == "**" and is_permutation(term) and is_about_n(term.args[1]):
        return parts[0]
    if term.op == "**":
        return max(parts[0], 1 / _WORD) * max(_exponent(term, n), 1)
    if term.op == "+" or term.sort is TRUTH:
        return max(parts, default=0) + len(parts).bit_length() / _WORD * (term.op == "+")
    return sum(parts) if parts else n.bit_length() / _WORD
