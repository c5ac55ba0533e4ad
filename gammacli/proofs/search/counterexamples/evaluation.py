"""The value of a term at given values of its variables, in any of the `fields`."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable, Iterable, Iterator, Mapping
from fractions import Fraction
from functools import reduce
from itertools import product
from typing import Any

import numpy as np
from flint import nmod

from gammacli import limits
from gammacli.proofs.language import Term
from gammacli.proofs.language.names import class_name
from gammacli.proofs.language.sorts import CLASS
from gammacli.proofs.language.terms import MATRIX, VECTOR, is_permutation, unfolded
from gammacli.proofs.search.counterexamples import patterns
from gammacli.proofs.search.counterexamples.fields import Rationals, Undefined

MOST_BITS = 4 * limits.COEFFICIENT_DIGITS.most
SUMMANDS = 4  # of one sum, as a multiple of n + 1

_PERMUTATIONS = {"I": ("circ", 0), "Z": ("circ", 1), "R": ("rcirc", 0), "J": ("rcirc", -1)}
_PATTERNS = ("circ", "rcirc", "toeplitz", "hankel", "diag")
_PRODUCTS = ("dot", "inner", "outer", "hadamard", "entrywise")
_VECTORS = ("ones", "alt", "unit", "row")
# The abbreviations that are not unfolded, which would go entry by entry.
DIRECT = (*_PERMUTATIONS, *_PATTERNS, *_PRODUCTS, *_VECTORS, "Q", "trace", "sign")
_ON_RATIONALS: dict[str, Callable[..., Any]] = {
    "<=": operator.le,
    "<": operator.lt,
    ">=": operator.ge,
    ">": operator.gt,
    "%": operator.mod,
    "floor": math.floor,
    "sign": lambda k: 1 - 2 * (k % 2),
    "power_of_two": lambda k: k > 0 and k == int(k) and int(k).bit_count() == 1,
}


class Sample:
    """Values of some variables at one n. What depends on none of them comes from the parent."""

    def __init__(
        self,
        field: Rationals,
        values: Mapping[Term, Any] | None = None,
        parent: Sample | None = None,
    ) -> None:
        self.field, self.n, self._parent = field, field.n, parent
        self._known = dict(values or {})
        self.variables = set(self._known)

    def at(self, values: Mapping[Term, Any]) -> Sample:
        """The same with these values, which may be new or take the place of others."""
        return Sample(self.field, values, self)

    def of(self, term: Term) -> Any:
        """A matrix, a column, a number, or the truth of a formula. Raises Undefined."""
        if term in self._known:
            return self._known[term]
        if self._parent is not None and self.variables.isdisjoint(term.free):
            return self._parent.of(term)
        try:
            return self._known.setdefault(term, self._value(term))
        except ZeroDivisionError:
            raise Undefined("it divides by 0") from None

    def _value(self, term: Term) -> Any:
        op, args = term.op, term.args
        if op in DIRECT and all(x.sort in (MATRIX, VECTOR) or x.sort.is_scalar for x in args):
            return self._applied(term, *map(self.of, args))
        if term.sort is not CLASS and (meaning := unfolded(term)) is not term:
            return self.of(meaning)
        match op:
            case "number":
                return term.value
            case "n":
                return self.n
            case "and" | "or":
                return self._any((x, op == "or") for x in args) == (op == "or")
            case "implies":
                return self._any([(args[0], False), (args[1], True)])
            case "if":
                return self.of(args[1] if self.of(args[0]) else args[2])
            case "in":
                return all(self._equal(*map(self.of, sides)) for sides in equations(term))
            case "nearest":
                return self.nearest(self.of(args[0]), kind_of(args[1]))
            case "dim":
                return patterns.dimension(kind_of(args[0]), self.n)
            case "sum" | "vector" | "matrix":
                return self._bound(term)
            case "zero" if term.sort == MATRIX:
                return self.field.generated([("circ", [0] * self.n)])
            case "zero":
                return self.field.matrix(np.zeros(self.shape(term), object))
            case "len":
                return self.shape(args[0])[0]
        return self._applied(term, *map(self.of, args))

    def _applied(self, term: Term, *values: Any) -> Any:
        field, n, op = self.field, self.n, term.op
        x: Any = values[0] if values else None
        if op in _PERMUTATIONS:
            return self._permutation(op)
        if op in _PATTERNS:
            return field.generated([(op, [a for each in values for a in each.entries()])])
        if op in _VECTORS:
            return field.generated([("vector", self._vector(op, *values))])
        if op in _ON_RATIONALS:
            return _ON_RATIONALS[op](*map(_rational, values))
        match op:
            case "+":
                return reduce(operator.add, self._alike(values))
            case "*":
                return self._product(term, values)
            case "-" | "not":
                return -x if op == "-" else not x
            case "1/":
                return 1 / (x if isinstance(x, nmod) else Fraction(x))
            case "**":
                return self._power(term.args[0], x, math.floor(_rational(values[1])))
            case "==" | "iff" | "!=":
                return self._equal(*values) == (op != "!=")
            case ".T":
                return x.transpose()
            case "[]":
                ends = zip((*values[1:], 0), self.shape(term.args[0]), strict=False)
                return field.number(x[tuple(_whole(k, end) for k, end in ends)])
            case "trace":
                return field.number(sum(x[k, k] for k in range(n)))
            case "dot":
                return field.number((x.transpose() * values[1])[0, 0])
            case "inner":
                gram = x.transpose() * values[1]
                return field.number(sum(gram[k, k] for k in range(n)))
            case "outer":
                return x * values[1].transpose()
            case "hadamard" | "entrywise":
                return field.matrix(field.entries(x) * field.entries(values[1]))
            case "inv":
                return x.inv()
            case "invertible":
                return bool(x.rank() == n)
            case "rank":
                return int(x.rank())
            case "det":
                return field.number(x.det())
            case "charpoly":
                return field.generated([("vector", x.charpoly().coeffs()[:n])])
            case "Q":
                return field.basis()
            case "sqrt":
                return field.sqrt(x)
            case "cos" | "sin":
                turns = Fraction(_rational(x)) / _rational(values[1])
                return field.cos(turns - Fraction(op == "sin", 4))
        raise Undefined(f"'{op}' has no value here")

    def shape(self, term: Term) -> tuple[int, int]:
        """That of an array. A vector is a column."""
        rows, columns, *_ = *(_whole(self.of(x), math.inf) for x in term.sort.shape), 1
        return rows, columns

    def _any(self, wanted: Iterable[tuple[Term, bool]]) -> bool:
        """Whether some formula has its truth value. One that has settles it, in any order."""
        unknown = None
        for formula, truth in wanted:
            try:
                if self.of(formula) == truth:
                    return True
            except Undefined as error:
                unknown = error
        if unknown:
            raise unknown
        return False

    def _alike(self, values: Iterable[Any]) -> Iterable[Any]:
        values = list(values)
        return map(self.field.entry, values) if nmod in map(type, values) else values

    def _equal(self, *values: Any) -> bool:
        left, right = self._alike(values)
        return bool(left == right)

    def _product(self, term: Term, values: tuple[Any, ...]) -> Any:
        pairs = list(zip(term.args, values, strict=True))
        numbers = [a for x, a in pairs if not x.sort.shape]
        number = math.prod(self._alike(numbers))
        if not term.sort.shape:
            return number
        # From the right, where a vector stands.
        array = reduce(lambda b, a: a * b, [a for x, a in reversed(pairs) if x.sort.shape])
        return array * self.field.entry(number) if numbers else array

    def _vector(self, name: str, *values: Any) -> list[Any]:
        places = range(self.n)
        if name == "row":
            row = _whole(values[1], self.n)
            return [values[0][row, k] for k in places]
        if name == "unit":
            return [int(k == _rational(*values)) for k in places]
        return [-1 if name == "alt" and k % 2 else 1 for k in places]

    def _permutation(self, name: str) -> Any:
        (pattern, place), row = _PERMUTATIONS[name], [0] * self.n
        row[place % self.n] = 1
        return self.field.generated([(pattern, row)])

    def _power(self, base: Term, x: Any, exponent: int) -> Any:
        if (exponent < 0 and not is_permutation(base)) or not (
            base.sort.is_scalar or base.sort == MATRIX
        ):
            raise Undefined("a power is not known")
        if base.sort.is_scalar:
            height = 1 if isinstance(x, nmod) else max(abs(x.numerator), x.denominator)
            if (height - 1).bit_length() * exponent > MOST_BITS:
                raise Undefined("a power has too many digits")
            return x**exponent
        if not exponent:
            return self._permutation("I")
        power = x = x if exponent > 0 else x.transpose()
        for bit in f"{abs(exponent):b}"[1:]:
            power = power * power * x if bit == "1" else power * power
        return power

    def _bound(self, term: Term) -> Any:
        def values(*spans: range) -> Iterator[Any]:
            if any(span.stop - span.start > SUMMANDS * (self.n + 1) for span in spans):
                raise Undefined("a sum or an array is too long")
            for indices in product(*spans):
                yield self.at(dict(zip(term.value, indices, strict=True))).of(term.args[0])

        if term.op == "sum":
            first, last = (_rational(self.of(x)) for x in term.args[1:])
            return sum(self._alike(values(range(math.ceil(first), math.floor(last) + 1))))
        shape = self.shape(term)
        entries = map(self.field.entry, values(*map(range, shape[: len(term.value)])))
        return self.field.matrix(np.fromiter(entries, object).reshape(shape))

    def nearest(self, matrix: Any, kind: str) -> Any:
        """The orthogonal projection on a class."""
        field, means = self.field, []
        entries = field.entries(matrix)
        for sign, groups in patterns.projection(kind, self.n):
            sums = np.zeros(groups.max() + 2, object)
            np.add.at(sums, groups, entries)
            counts = np.bincount(groups[groups >= 0]).tolist()
            shares = [a * sign / size for a, size in zip(sums, counts, strict=False)]
            means.append(np.array([*shares, 0], object)[groups])
        return field.matrix(reduce(operator.add, means))


def kind_of(space: Term) -> str:
    """The name of a class that has index patterns."""
    if (name := class_name(space)) is None:
        raise Undefined("a class has no index pattern")
    return name


def equations(formula: Term) -> list[tuple[Term, ...]]:
    """The pairs of sides that are equal exactly if an equation or a membership holds."""
    if formula.op == "==":
        return [formula.args]
    return [each.of(formula.args[0]) for each in patterns.PROPERTIES[kind_of(formula.args[1])]]


def _rational(x: Any) -> Any:
    if not isinstance(x, int | Fraction):
        raise Undefined("residues have no order")
    return x


def _whole(x: Any, end: float) -> int:
    if _rational(x) % 1 or not 0 <= x < end:
        raise Undefined("an index lies outside its array")
    return int(x)
