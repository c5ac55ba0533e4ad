"""FLINT's rational polynomials, with equal ones as one object.

A proof meets the same few again and again, so each result is worked out once.
"""

from __future__ import annotations

import operator
from collections.abc import Callable, Mapping
from functools import cache, cached_property
from typing import Any

from flint import fmpq, fmpq_mpoly_ctx

_CONTEXT = fmpq_mpoly_ctx.get(("v", 22), "lex")
_KNOWN: dict[str, Poly] = {}

Monomial = tuple[int, ...]


def _of(raw: Any) -> Poly:
    if (text := str(raw)) not in _KNOWN:
        _KNOWN[text] = Poly(raw)
    return _KNOWN[text]


def _binary(operation: Callable[[Any, Any], Any]) -> Callable[[Poly, Any], Poly]:
    return cache(lambda a, b: _of(operation(a.raw, getattr(b, "raw", b))))


class Poly:
    """Use `constant`, `from_terms` and the GENERATORS. It is false if it is 0."""

    def __init__(self, raw: Any) -> None:
        self.raw = raw

    __add__ = __radd__ = _binary(operator.add)
    __mul__ = __rmul__ = _binary(operator.mul)
    __sub__, __rsub__ = _binary(operator.sub), _binary(lambda a, b: b - a)
    __truediv__, __pow__ = _binary(operator.truediv), _binary(operator.pow)

    def __neg__(self) -> Poly:
        return self * -1

    def __bool__(self) -> bool:
        return self is not ZERO

    def __repr__(self) -> str:
        return str(self.raw).replace("v0", "n")

    @cached_property
    def terms(self) -> dict[Monomial, Any]:
        """The coefficient of each monomial, the largest first."""
        return {tuple(map(int, powers)): a for powers, a in self.raw.terms()}

    @cached_property
    def total_degree(self) -> int:
        """0 for a number."""
        return max(map(sum, self.terms), default=0)

    @cached_property
    def const(self) -> Any:
        """The constant term."""
        return self.coefficient(ONE)

    @cached_property
    def leading(self) -> Any:
        """The coefficient of the largest monomial."""
        return next(iter(self.terms.values()))

    @cached_property
    def place(self) -> int:
        """The number of a generator."""
        return GENERATORS.index(self)

    def coefficient(self, monomial: Poly) -> Any:
        """The coefficient of exactly this monomial."""
        return self.terms.get(next(iter(monomial.terms)), fmpq(0))

    def degree(self, generator: Poly) -> int:
        """The highest power of the generator."""
        return self._degrees[generator.place]

    @cached_property
    def _degrees(self) -> list[int]:
        return [max(int(degree), 0) for degree in self.raw.degrees()]


def constant(number: Any) -> Poly:
    """A rational as a polynomial."""
    return ZERO + number


def from_terms(terms: Mapping[Monomial, Any]) -> Poly:
    """The polynomial with these coefficients."""
    return _of(_CONTEXT.from_dict({powers: a for powers, a in terms.items() if a}))


@cache
def composed(poly: Poly, generator: Poly, value: Poly) -> Poly:
    """The polynomial with a value in the place of a generator."""
    if not poly.degree(generator):
        return poly
    return _of(poly.raw.compose(*((value if x is generator else x).raw for x in GENERATORS)))


GENERATORS = list(map(_of, _CONTEXT.gens()))
N = GENERATORS[0]  # stands for n
ZERO, ONE = _of(0 * N.raw), _of(N.raw**0)
