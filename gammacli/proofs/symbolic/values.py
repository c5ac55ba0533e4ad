"""Numbers put into a formula: its exact value at one n, straight from the definitions.

This shares nothing with the kernel. It finds counterexamples, and the tests hold every step
against it.
"""

import itertools
import operator
from collections.abc import Callable, Iterator, Mapping
from typing import Any

from flint import fmpq

from gammacli.proofs.exact.field import Exact, Field
from gammacli.proofs.language.terms import Formula, Term, Unknown, n, unnamed

Assignment = dict[Term, Any]

_OPERATORS: dict[str, Callable[..., Any]] = {
    "+": operator.add,
    "-": operator.neg,
    "*": operator.mul,
    "/": lambda a, b: a * (fmpq(1) / b),
    "floor": lambda a: _floor(a),
    "mod": lambda a, b: a - b * _floor(fmpq(a) / b),
    "=": operator.eq,
    "≠": operator.ne,
    "≤": operator.le,
    "<": operator.lt,
    "≥": operator.ge,
    ">": operator.gt,
}


def _floor(x: Any) -> int:
    return int(fmpq(x).floor())


def _whole(x: Any) -> int:
    if x != int(x):
        raise ArithmeticError(f"{x} is not a whole number")
    return int(x)


class Values:
    """The terms at one n. An entry of an unknown may be a row of values, one for each case."""

    def __init__(self, field: Field, size: int, arrays: Mapping[Unknown, Any] | None = None):
        self.field, self.n, self.arrays = field, size, arrays or {}
        self._known: dict[tuple[Any, ...], Exact] = {}

    def of(self, term: Term, at: Assignment) -> Any:
        """The value of a term, or the truth of a condition."""
        if term.op not in ("named", "Σ"):
            return self._computed(term, at)
        key = term, *map(at.get, term.free)
        if key not in self._known:
            self._known[key] = self._computed(unnamed(term), at)
        return self._known[key]

    def _computed(self, term: Term, at: Assignment) -> Any:
        op, args = term.op, term.args
        if op in ("integer", "real"):
            return self.n if term is n else at[term]
        if op in _OPERATORS:
            return _OPERATORS[op](*[self.of(part, at) for part in args])
        match op:
            case "number":
                return fmpq(args[0].numerator, args[0].denominator)
            case "if":
                return self.of(args[1] if self.of(args[0], at) else args[2], at)
            case "and" | "or":
                return (all if op == "and" else any)(self.of(part, at) for part in args)
            case "√2" | "√n":
                return self.field.root_of(2 if op == "√2" else self.n)
            case "wave":
                turns = fmpq(self.of(args[1], at)) / self.of(args[2], at)
                function = getattr(self.field, args[0].replace("exp", "root"))
                return function(int(turns.p), int(turns.q))
            case "entry":
                indices = tuple(_whole(self.of(index, at)) for index in args[1:])
                if min(indices) < 0:
                    raise IndexError(f"{indices} is outside {args[0].description}")
                return self.arrays[args[0]][indices]
            case "Σ":
                index, first, last, summand = args
                span = range(-_floor(-self.of(first, at)), _floor(self.of(last, at)) + 1)
                return sum((self.of(summand, at | {index: i}) for i in span), fmpq(0))
        raise ValueError(f"{op} has no value")

    def assignments(self, formula: Formula) -> Iterator[Assignment]:
        """All values from 0 to n of the integer variables that meet the formula's conditions."""
        variables = [x for x in formula.free[1:] if isinstance(x, Term) and x.op == "integer"]
        for numbers in itertools.product(range(self.n + 1), repeat=len(variables)):
            at = dict(zip(variables, numbers, strict=True))
            if all(self.of(condition, at) for condition in formula.given):
                yield at
