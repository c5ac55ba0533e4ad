"""The value of a term at one n, by the definitions. It shares no arithmetic with the kernel."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable, Sequence
from functools import cache, partial, reduce
from itertools import groupby, product, starmap
from typing import Any

import numpy as np
from flint import fmpq, fmpq_mpoly

from gammacli.arrays import Array
from gammacli.opcount.counting import Count, count
from gammacli.paper.constants import FLOATS, supports
from gammacli.paper.operators import unfold_asymmetric, unfold_symmetric
from gammacli.proofs.exact.determinants import adjugate, characteristic, determinant, eliminated
from gammacli.proofs.exact.ring import CALL, Ring, Undecided, as_array, pairwise_sum
from gammacli.proofs.exact.spaces import Space
from gammacli.proofs.language.algorithms import CODE, COUNTED, Code, stored
from gammacli.proofs.language.sorts import CLASS, INTEGER
from gammacli.proofs.language.terms import MATRIX, SYMBOLS, Term, is_permutation, unfolded

Assignment = dict[Term, Any]
_Rule = Callable[["Values", Assignment], Any]

_ORDER = {"<=": operator.le, "<": operator.lt, ">=": operator.ge, ">": operator.gt}


class Values:
    """Numbers are exact, arrays are NumPy's, a sequence is a function, and a class is a Space."""

    def __init__(self, ring: Ring, space: Callable[[Term, Assignment], Space]) -> None:
        self.n, self.ring, self.space = ring.n, ring, space
        self.known: dict[object, tuple[Any, ...]] = {}

    def of(self, term: Term, at: Assignment) -> Any:
        """The value of a term, or the truth of a formula."""
        return _compiled(term)(self, at)

    def is_zero(self, x: Any) -> bool:
        """Whether a number or an array is 0. That must not depend on an unknown."""
        return all(self.ring.constant(entry) == 0 for entry in as_array(x).flat)

    def primitive(self, term: Term, at: Assignment) -> Any:
        """A term whose head has no definition, and is not arithmetic."""
        if term.sort is CLASS:
            return at[term] if term in at else self.space(term, at)
        if term.op in ("all", "exists", "eventually", "halved", "w"):
            raise Undecided("it has a quantifier that cannot be run through")
        if term.op == "det":
            return self._factored(term.args[0], at)
        return self.applied(term, *(self.of(part, at) for part in term.args))

    def applied(self, term: Term, *args: Any) -> Any:
        """The same, from the values of its operands."""
        ring = self.ring
        x: Any = args[0] if args else None
        match term.op:
            case "==" | "!=" if term.args[0].sort is not CLASS:
                return self.is_zero(args[0] - args[1]) == (term.op == "==")
            case "in":
                return self.is_zero(x - args[1].completed(ring, x))
            case "sqrt" if x in (2, self.n):
                return ring.root_n if x == self.n else ring.root_2
            case "omega":
                return ring.root(_rational(x) / self.n)
            case "power_of_two":
                return _is_power_of_two(x)
            case "lg" if _is_power_of_two(x):
                return int(x).bit_length() - 1
            case "**":
                return self._power(term.args[0], x, int(_rational(args[1]).floor()))
            case "dim":
                return x.dimension
            case "nearest":
                return args[1].nearest(ring, x)
            case "invertible":
                return not self.is_zero(ring.cleared(self.determinant(x)))
            case "inv" if ring.is_constant(x):
                if (inverse := eliminated(ring, x).inverse) is not None:
                    return inverse
            case "inv" if ring.cleared(bottom := self.determinant(x)):
                return _times(self, ring.reciprocal(bottom), adjugate(ring, x))
            case "charpoly":
                return characteristic(ring, x)
            case "rank" if ring.is_constant(x):
                return eliminated(ring, x).rank
            case "rank":
                raise Undecided("a rank depends on the members, and is not just bounded above")
            case "additions" | "multiplications":
                return lambda size: getattr(_counted(x, size), term.op)
        if term.op in COUNTED:
            return COUNTED[term.op]
        if term.op in CODE:
            return returned(ring, CODE[term.op], args)
        raise Undecided(f"'{term.op}' has no exact value here")

    def determinant(self, matrix: Array) -> Any:
        """It is worked out once for each array."""
        if (key := ("det", id(matrix))) not in self.known:
            self.known[key] = determinant(self.ring, matrix), [matrix]
        return self.known[key][0]

    def _factored(self, x: Term, at: Assignment) -> Any:
        """det x, from those of its factors."""
        if x.op == "*" and all(y.sort == MATRIX for y in x.args):
            return reduce(self.ring.times, (self._factored(y, at) for y in x.args))
        if x.op == "inv" and self.ring.cleared(bottom := self.determinant(self.of(x.args[0], at))):
            return self.ring.reciprocal(bottom)
        return self.determinant(self.of(x, at))

    def _power(self, base: Term, x: Any, exponent: int) -> Any:
        if is_permutation(base):
            exponent %= 2 * self.n  # the order of the dihedral group
        elif exponent < 0:
            raise Undecided("only a permutation has a negative power")
        power: Any = 1 if base.sort.is_scalar else np.eye(len(x), dtype=object)
        if base.free:  # squaring a polynomial costs more than it saves
            return reduce(partial(_times, self), [x] * exponent, power)
        for bit in f"{exponent:b}":
            power = reduce(partial(_times, self), [power, x][: 1 + int(bit)], power)
            power = (self.ring.shortened_array if base.sort.shape else self.ring.shortened)(power)
        return power


def returned(ring: Ring, code: Code, args: Sequence[Array]) -> Array:
    """What the code returns, on the exact constants."""
    if code.needs_power_of_two and not supports(ring.n):
        raise Undecided("the code needs n = 2^r ≥ 4")
    exact = np.frompyfunc(lambda x: fmpq(x) if isinstance(x, int) else x, 1, 1)
    pairs = zip(code.inputs, map(exact, args), strict=True)
    held = [x if kind == "t" else x[slice(*stored(kind, ring.n)), None] for kind, x in pairs]
    result = code.run(code.function, held, ring)
    unfold = {"s": unfold_symmetric, "a": unfold_asymmetric}.get(code.output, np.asarray)
    return ring.shortened_array(unfold(result)).reshape(args[0].shape)


def _counted(code: Code, size: Any) -> Count:
    if not supports(size := _whole(size)):
        raise Undecided("the code needs n = 2^r ≥ 4")
    inputs = (np.zeros(size)[slice(*stored(kind, size))] for kind in code.inputs)
    return count(lambda *held: code.run(code.function, list(held), FLOATS), *inputs)


def _rational(x: Any) -> Any:
    if not isinstance(x, int | fmpq):
        raise Undecided("an index or an angle is not a given rational")
    return fmpq(x)


def _is_power_of_two(x: Any) -> bool:
    return _rational(x).q == 1 and x > 0 and int(x).bit_count() == 1


def _whole(x: Any, end: int | None = None) -> int:
    if type(x) is not int and _rational(x).q != 1:
        raise IndexError(f"the index {x} is not whole")
    if end is not None and not 0 <= x < end:
        raise IndexError(f"the index {x} lies outside an array of length {end}")
    return int(x)


@cache
def _compiled(term: Term) -> _Rule:
    """The term as a Python function. An array is computed once for the same values."""
    rule = _rule(term)
    if not (term.sort.shape or term.sort is CLASS) or term.op == "variable":
        return rule

    def remembered(self: Values, at: Assignment) -> Any:
        held = [at[x] for x in term.free]  # these are kept, so that their ids stay theirs
        key = term, *(x if type(x) is int else (id(x),) for x in held)
        if key not in self.known:
            value = rule(self, at)
            is_constant = term.sort.shape and not held  # its zeros are then worth finding
            self.known[key] = self.ring.shortened_array(value) if is_constant else value, held
        return self.known[key][0]

    return remembered


def _rule(term: Term) -> _Rule:
    term = _regrouped(term)
    op, args = term.op, term.args
    if op in ("vector", "matrix", "sequence", "sum"):
        return partial(_binder, term, *map(_compiled, args))
    if op in SYMBOLS and term.sort is not CLASS and (body := SYMBOLS[op].body) is not None:
        pairs = list(zip(SYMBOLS[op].parameters, map(_compiled, args), strict=True))
        meaning = _compiled(body)
        return lambda self, at: meaning(self, {x: part(self, at) for x, part in pairs})
    if op in _ARITHMETIC and term.sort is not CLASS and not (op == "==" and not _is_index(args)):
        return _ARITHMETIC[op](term, *map(_compiled, args))
    return lambda self, at: self.primitive(term, at)


def _is_product(term: Term) -> bool:
    return term.op == "*" and all(x.sort.shape for x in term.args)


def _regrouped(term: Term) -> Term:
    """A product of arrays in a cheap order: a vector first, and so is QᵀQ in Γ(λ) Γ(μ)."""
    if not _is_product(term):
        return term
    factors = [
        y for x in term.args for y in (unfolded(x).args if _is_product(unfolded(x)) else [x])
    ]
    if term.sort.kind == "vector":
        return reduce(lambda right, left: left * right, reversed(factors))
    runs = (list(run) for _, run in groupby(factors, lambda x: x.free or None))
    return reduce(operator.mul, (reduce(operator.mul, run) for run in runs))


def _is_index(args: tuple[Term, ...]) -> bool:
    return all(x.sort is INTEGER for x in args)


def _binder(term: Term, body: _Rule, *rest: Any) -> Any:
    *ends, self, at = rest
    inner, ends = dict(at), [_rational(end(self, at)) for end in ends]

    def entry(*indices: int) -> Any:
        inner.update(zip(term.value, indices, strict=True))
        return body(self, inner)

    if term.op == "sequence":
        return entry
    is_sum = term.op == "sum"
    if not is_sum and any(x.q != 1 or x < 0 for x in ends):
        raise Undecided("a length is not a count")
    spans = [(ends[0].ceil(), ends[1].floor() + 1)] if is_sum else [(0, x.p) for x in ends]
    shape = [max(int(stop - start), 0) for start, stop in spans]
    self.ring.spend(10 * CALL * math.prod(shape))
    entries = np.fromiter(starmap(entry, product(*starmap(range, spans))), object)
    if is_sum:
        return self.ring.shortened(pairwise_sum(entries)) if entries.size else 0
    return entries.reshape(shape)


def _number(term: Term) -> _Rule:
    value = term.value if term.sort is INTEGER else fmpq(*term.value.as_integer_ratio())
    return lambda self, at: value


def _folded(operation: Callable[[Values, Any, Any], Any]) -> Callable[..., _Rule]:
    def build(term: Term, first: _Rule, *others: _Rule) -> _Rule:
        def rule(self: Values, at: Assignment) -> Any:
            result = first(self, at)
            for other in others:
                result = operation(self, result, other(self, at))
            return result

        return rule

    return build


def _mapped(operation: Callable[[Values, Any], Any]) -> Callable[..., _Rule]:
    return lambda term, part: lambda self, at: operation(self, part(self, at))


def _times(self: Values, a: Any, b: Any) -> Any:
    if type(a) is type(b) is np.ndarray:
        return self.ring.product(a, b)
    if np.ndarray in (type(a), type(b)):
        array, number = (a, b) if type(a) is np.ndarray else (b, a)
        return self.ring.product(as_array(number)[None], array.reshape(1, -1)).reshape(array.shape)
    return self.ring.times(a, b) if type(a) is type(b) is fmpq_mpoly else a * b


def _entry(term: Term, array: _Rule, *indices: _Rule) -> _Rule:
    def rule(self: Values, at: Assignment) -> Any:
        x = array(self, at)
        if callable(x):
            return x(_whole(indices[0](self, at)))
        for index in indices:
            x = x[_whole(index(self, at), len(x))]
        return x

    return rule


def _remainder(self: Values, a: Any, b: Any) -> Any:
    return a % b if type(a) is type(b) is int else a - b * (_rational(a) / _rational(b)).floor()


def _ordered(compare: Callable[[int, int], bool]) -> Callable[..., _Rule]:
    return _folded(lambda self, a, b: compare(self.ring.sign(a - b), 0))


# For each head, what makes its function from the term and from the functions of its operands.
_ARITHMETIC: dict[str, Callable[..., _Rule]] = {
    "number": _number,
    "variable": lambda term: lambda self, at: at[term],
    "n": lambda term: lambda self, at: self.n,
    "zero": lambda term: (
        lambda self, at: np.zeros([_whole(self.of(x, at)) for x in term.sort.shape], object)
    ),
    "+": _folded(lambda self, a, b: self.ring.add(a, b) if type(a) is np.ndarray else a + b),
    "*": _folded(_times),
    "%": _folded(_remainder),
    "-": _mapped(lambda self, a: -a),
    "1/": _mapped(lambda self, a: self.ring.inverse(a)),
    ".T": _mapped(lambda self, a: a.T),
    "len": _mapped(lambda self, a: len(a)),
    "floor": _mapped(lambda self, a: int(_rational(a).floor())),
    "cos": _folded(lambda self, a, b: self.ring.cos(_rational(a) / _rational(b))),
    "sin": _folded(lambda self, a, b: self.ring.sin(_rational(a) / _rational(b))),
    "[]": _entry,
    "==": _folded(lambda self, a, b: a == b),
    **{op: _ordered(compare) for op, compare in _ORDER.items()},
    "not": _mapped(lambda self, a: not a),
    "iff": _folded(lambda self, a, b: a == b),
    "and": lambda term, *parts: lambda self, at: all(part(self, at) for part in parts),
    "or": lambda term, *parts: lambda self, at: any(part(self, at) for part in parts),
    "implies": lambda term, a, b: lambda self, at: not a(self, at) or b(self, at),
    "if": lambda term, c, a, b: lambda self, at: (a if c(self, at) else b)(self, at),
}
