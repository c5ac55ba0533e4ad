"""The statements of `gamma prove`, as inert trees, and their value in any kind of matrix."""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import reduce
from typing import Any

CLASSES = ("G", "C", "B", "D", "E", "circ", "rcirc")
FIXED = ("I", "Z", "R", "J")


def kind_of(name: str) -> str:
    """B for B1."""
    return name.rstrip("0123456789")


@dataclass(frozen=True)
class Expression:
    """A matrix: a "name", or a "sum", "product", "multiple", "power" or "transpose" of others."""

    op: str
    parts: tuple[Expression, ...] = ()
    detail: Any = None  # the name, the rational factor, or the exponent

    def names(self) -> Iterator[str]:
        """The matrices that it is made of, from left to right."""
        if self.op == "name":
            yield self.detail
        for part in self.parts:
            yield from part.names()

    def value(self, named: Callable[[str], Any]) -> Any:
        """Its value, given that of each name. They need +, @, **, .T and .scaled."""
        if self.op == "name":
            return named(self.detail)
        values = (part.value(named) for part in self.parts)
        match self.op:
            case "sum" | "product":
                return reduce(operator.add if self.op == "sum" else operator.matmul, values)
            case "multiple":
                return next(values).scaled(self.detail)
            case "power":
                return next(values) ** self.detail if self.detail else named("I")
        return next(values).T

    def written(self, level: int = 0) -> str:
        """As a formula. At level 1 it stands in a product, and at level 2 under an exponent."""
        if self.op == "name":
            number = self.detail.removeprefix(kind_of(self.detail))
            return kind_of(self.detail) + f"_{{{number}}}" * bool(number)
        first, own = self.parts[0], 1
        if self.op == "sum":
            text, own = " + ".join(x.written() for x in self.parts).replace("+ −", "− "), 0
        elif self.op == "product":
            text = " ".join(x.written(1) for x in self.parts)
        elif self.op == "multiple":
            size = abs(self.detail)
            text = "−" * (self.detail < 0) + f"{size} " * (size != 1) + first.written(1)
            text, own = text if size else "0", 0
        else:
            text = first.written(2) + (f"^{{{self.detail}}}" if self.op == "power" else "ᵀ")
        return text if own >= level else f"({text})"

    def scaled(self, factor: Fraction) -> Expression:
        """A rational multiple."""
        return self if factor == 1 else Expression("multiple", (self,), factor)


ZERO = Expression("name", detail="I").scaled(Fraction(0))


@dataclass(frozen=True)
class Side:
    """A matrix, and how the user wrote it."""

    text: str
    matrix: Expression


@dataclass(frozen=True)
class Statement:
    """left = right; left is in the class `space`; or trace(left) − trace(right) = `trace`."""

    text: str
    left: Side
    right: Side | None = None
    space: str | None = None
    trace: Fraction | None = None

    @property
    def sides(self) -> list[Side]:
        """Its one or two matrices."""
        return [self.left] if self.right is None else [self.left, self.right]

    @property
    def difference(self) -> Expression:
        """left − right."""
        if self.right is None or self.right.matrix is ZERO:
            return self.left.matrix
        return Expression("sum", (self.left.matrix, self.right.matrix.scaled(Fraction(-1))))

    @property
    def names(self) -> list[str]:
        """The distinct names, in order of appearance."""
        return list(dict.fromkeys(name for side in self.sides for name in side.matrix.names()))

    @property
    def members(self) -> list[str]:
        """Those that stand for any member of a class."""
        return [name for name in self.names if name not in FIXED]
