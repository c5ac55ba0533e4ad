"""A bound on the degree of a term in the entries of its variables, whatever may cancel."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cache

import numpy as np

from gammacli.proofs.exact.ring import Ring
from gammacli.proofs.exact.values import returned
from gammacli.proofs.language.algorithms import CODE
from gammacli.proofs.language.sorts import INTEGER
from gammacli.proofs.language.terms import Term, unfolded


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
        if term.op in ("inv", "invertible") or (term.op in CODE and term.sort.kind != "vector"):
            return math.inf
        parts = list(map(self.of, term.args)) or [1]
        if term.op in CODE:
            inputs = [np.full(self._ring.n, _Degree(most)) for most in parts]
            parts += [getattr(x, "most", 0) for x in returned(self._ring, CODE[term.op], inputs)]
        elif unfolded(term) is not term:
            parts.append(self.of(unfolded(term)))
        elif term.op == "**":
            return parts[0] * max(abs(term.args[1].value), 1)
        return sum(parts) if term.op == "*" else max(parts)
