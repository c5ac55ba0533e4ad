"""Vectors and matrices of any size: a name for the reader, and a formula for each entry."""

from __future__ import annotations

import functools
import inspect
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

from gammacli.proofs.language import terms
from gammacli.proofs.language.terms import Formula, Term, Unknown, equal, integer, lift, n, named


def label(template: str, *shown: Any) -> Term:
    """A name. It has no value."""
    return Term("named", template, tuple(map(as_shown, shown)), Term("no value"))


def as_shown(part: Any) -> Term:
    """What stands for a number or a tensor in print."""
    return part.name if isinstance(part, Tensor) else lift(part)


@dataclass(frozen=True, eq=False)
class Tensor:
    """A vector or a matrix."""

    name: Term
    shape: tuple[Term, ...]
    entry: Callable[..., Any]

    @property
    def length(self) -> Term:
        """The number of rows."""
        return self.shape[0]

    def __getitem__(self, at: Any) -> Term:
        indices = tuple(map(lift, at if isinstance(at, tuple) else (at,)))
        template = "@0_{#1}" if len(indices) == 1 else "@0_{#1, #2}"
        return named(template, self.name, *indices, meaning=self.entry(*indices))

    def called(self, template: str, *shown: Any) -> Tensor:
        """The same entries, under another name."""
        return replace(self, name=label(template, *shown))

    def _entrywise(self, other: Tensor, combine: Callable[[Term, Term], Term]) -> Tensor:
        name = combine(self.name, other.name)
        return Tensor(name, self.shape, lambda *at: combine(self[at], other[at]))

    def __add__(self, other: Tensor) -> Tensor:
        return self._entrywise(other, lambda a, b: a + b)

    def __sub__(self, other: Tensor) -> Tensor:
        return self._entrywise(other, lambda a, b: a - b)

    def __mul__(self, other: Tensor) -> Tensor:
        return self._entrywise(other, lambda a, b: a * b).called("@0∘@1", self, other)

    def __neg__(self) -> Tensor:
        return Tensor(-self.name, self.shape, lambda *at: -self[at])

    def __rmul__(self, factor: Any) -> Tensor:
        return Tensor(factor * self.name, self.shape, lambda *at: factor * self[at])

    def __truediv__(self, divisor: Any) -> Tensor:
        return Tensor(self.name / divisor, self.shape, lambda *at: self[at] / divisor)

    def __matmul__(self, other: Tensor) -> Tensor:
        def entry(k: Term, *rest: Term) -> Term:
            return over("h", other.length, lambda h: self[k, h] * other[h, *rest])

        return Tensor(self.name * other.name, (self.length, *other.shape[1:]), entry)

    @property
    def T(self) -> Tensor:
        """The transpose."""
        return Tensor(label("@0ᵀ", self), self.shape[::-1], lambda k, j: self[j, k])


def over(name: str, length: Any, summand: Callable[[Term], Any]) -> Term:
    """The sum over the indices of a vector."""
    return terms.total(name, 0, length - 1, summand)


def vector(length: Any, entry: Callable[[Term], Any]) -> Tensor:
    """A vector that has no name yet."""
    return Tensor(label("·"), (lift(length),), entry)


def matrix(entry: Callable[[Term, Term], Any]) -> Tensor:
    """A matrix of order n that has no name yet."""
    return Tensor(label("·"), (n, n), entry)


def arbitrary(name: str, *shape: Any, kind: str = "any") -> Tensor:
    """Stands for every real array of that shape; by default, for every vector of length n."""
    unknown = Unknown(f"{kind} {name}", tuple(map(lift, shape or (n,))))
    return Tensor(label(name), unknown.shape, lambda *at: Term("entry", unknown, *at))


def between(low: Any, index: Term, high: Any, marks: str = "≤≤") -> Term:
    """low ≤ index ≤ high, with < where `marks` has it."""
    both = Term(marks[0], lift(low), index) & Term(marks[1], index, lift(high))
    return named(f"#0 {marks[0]} #1 {marks[1]} #2", low, index, high, meaning=both)


def index(i: Term, length: Any = n) -> Term:
    """0 ≤ i < length."""
    return between(0, i, length, "≤<")


def holds(left: Any, right: Any, *given: Term) -> Formula:
    """left = right. Tensors are compared entry by entry, and the right side may be 0."""
    if not isinstance(left, Tensor):
        return Formula(equal(left, right), given)
    at = tuple(integer(name) for name, _ in zip("kl", left.shape, strict=False))
    inside = [index(i, end) for i, end in zip(at, left.shape, strict=True)]
    entries = equal(left[at], right[at] if isinstance(right, Tensor) else right)
    claim = named("#0 = #1", left.name, as_shown(right), meaning=entries)
    return Formula(claim, (*given, *(named("", meaning=condition) for condition in inside)))


# Each piece of notation, by its template, with a function that writes out its definition.
DEFINITIONS: dict[str, Callable[[], Term]] = {}


def definition(template: str, length: Term = n) -> Callable[[Callable[..., Any]], Any]:
    """Give a function a notation. For the glossary, a Tensor with a capital name is a matrix."""

    def decorate(function: Callable[..., Any]) -> Any:
        @functools.wraps(function)
        def notated(*args: Any) -> Any:
            result = function(*args)
            if isinstance(result, Tensor):
                return result.called(template, *args)
            return named(template, *map(as_shown, args), meaning=result)

        def written_out() -> Term:
            parameters = inspect.signature(function).parameters.values()
            args = [
                arbitrary(p.name, *[length] * (1 + p.name.isupper()))
                if p.annotation in (Tensor, "Tensor")
                else integer(p.name)
                for p in parameters
            ]
            result = notated(*args)
            if isinstance(result, Tensor):
                unused = [name for name in "kljp" if name not in {p.name for p in parameters}]
                result = result[tuple(map(integer, unused[: len(result.shape)]))]
            return equal(result, result.args[-1])

        DEFINITIONS[template] = written_out
        return notated

    return decorate
