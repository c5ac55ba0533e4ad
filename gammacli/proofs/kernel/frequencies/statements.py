"""The statements that blocks decide, and the value of a side in any kind of matrix."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import reduce
from typing import Any

from gammacli.proofs.language.names import MEMBERS
from gammacli.proofs.language.terms import MATRIX, PERMUTATIONS, Term, lift, stem, zero


@dataclass(frozen=True)
class Statement:
    """left = right; left is in the class `space`; or trace(left) − trace(right) = `trace`."""

    formula: Term
    sides: tuple[Term, ...]
    space: str | None = None
    trace: Fraction | None = None

    @classmethod
    def of(cls, formula: Term) -> Statement | None:
        """The formula, if it has one of these forms."""
        if formula.op == "in" and (space := formula.args[1].op.removesuffix("_n")) in MEMBERS:
            found = cls(formula, formula.args[:1], space)
        elif formula.op != "==":
            return None
        elif all(x is lift(0) for x in formula.args):
            found = cls(formula, (zero(MATRIX),) * 2)
        elif traced := tuple(x.args[0] for x in formula.args if x.op == "trace"):
            numbers = [_rational(x) for x in formula.args if x.op != "trace"] or [Fraction(0)]
            found = cls(
                formula, traced if numbers[0] is not None else formula.args, None, numbers[0]
            )
        else:
            found = cls(formula, formula.args)
        return found if all(map(_is_expression, found.sides)) else None

    @property
    def difference(self) -> Term:
        """left − right."""
        left, *right = self.sides
        return left - right[0] if right and right[0].op != "zero" else left

    @property
    def names(self) -> list[str]:
        """The distinct matrices, in order of appearance."""
        return list(dict.fromkeys(name for side in self.sides for name in _names(side)))

    @property
    def members(self) -> list[str]:
        """Those that stand for any member of a class."""
        return [name for name in self.names if name not in PERMUTATIONS]


def _rational(x: Term) -> Fraction | None:
    if x.op == "1/" and x.args[0].op == "number":
        return 1 / Fraction(x.args[0].value)
    return Fraction(x.value) if x.op == "number" else None


def operands(x: Term) -> tuple[Fraction, list[Term]]:
    """The rational factor that the head of an expression brings, and the matrices under it."""
    numbers = map(_rational, x.args if x.op == "*" else ())
    factor = math.prod((a for a in numbers if a is not None), start=Fraction(1))
    return -factor if x.op == "-" else factor, [part for part in x.args if part.sort.shape]


def _is_expression(x: Term) -> bool:
    if x.op in ("+", "-", "*", "**", ".T") and x.sort.kind == "matrix":
        return all(_rational(part) is not None or _is_expression(part) for part in x.args)
    is_member = x.op == "variable" and stem(x.value) in MEMBERS
    return is_member or x.op in PERMUTATIONS or (x.op == "zero" and x.sort.kind == "matrix")


def _names(x: Term) -> Iterator[str]:
    if not x.args:
        yield x.value or x.op.replace("zero", "I")
    for part in operands(x)[1]:
        yield from _names(part)


def value(x: Term, named: Callable[[str], Any]) -> Any:
    """Its value, given that of each name. They need +, @, **, .T and .scaled."""
    if not x.args:
        return named("I").scaled(Fraction(0)) if x.op == "zero" else named(x.value or x.op)
    if x.op == "**" and not x.args[1].value:
        return named("I")
    factor, parts = operands(x)
    result = reduce(
        operator.add if x.op == "+" else operator.matmul, (value(y, named) for y in parts)
    )
    if x.op == "**":  # only a permutation has a negative power
        return (result if x.args[1].value > 0 else result.T) ** abs(x.args[1].value)
    return result.T if x.op == ".T" else result if factor == 1 else result.scaled(factor)
