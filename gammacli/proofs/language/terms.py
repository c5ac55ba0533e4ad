"""Terms: inert trees, each with a sort. Building one proves nothing.

A formula is a term of the sort truth, and is claimed for every n ≥ 1 and all values of its free
variables. Equal terms are one object. An entry outside its array and a quotient by 0 have some
value that nobody knows. The length of a vector is the bound that it was written with, also at an n
where that is no count. X**a has ⌊a⌋ factors; if that is negative, it is known only for a
permutation. `halved(S)` says that S holds at the order n/2, for every w.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from itertools import count
from numbers import Rational
from typing import Any, NamedTuple

from gammacli.proofs.language import sorts
from gammacli.proofs.language.sorts import CLASS, INTEGER, NUMBER, SEQUENCE, TRUTH, Sort, SortError

BINDERS = ("sum", "vector", "matrix", "sequence", "set", "all", "exists")  # `value` lists the bound
PERMUTATIONS = ("I", "Z", "R", "J")
ABSENT, EXPLICIT, IMPLICIT = range(3)  # how n enters a term


def _operator(op: str, swapped: bool = False) -> Callable[[Term, Any], Any]:
    def method(self: Term, other: Any) -> Any:
        if not isinstance(other, Term | Rational):
            return NotImplemented  # an array may know what to do; a float has no place here
        left, right = (lift(other), self) if swapped else (self, lift(other))
        if op in ("-", "/"):
            return left + -right if op == "-" else left * make("1/", right)
        return make(op, left, right)

    return method


@dataclass(frozen=True, eq=False, repr=False, slots=True)
class Term:
    """Use `make`. `free` has the free variables, in order of appearance."""

    op: str
    args: tuple[Term, ...]
    value: Any  # a number, the name of a variable, or the variables that a binder binds
    sort: Sort
    free: tuple[Term, ...]
    use_of_n: int

    __add__, __radd__ = _operator("+"), _operator("+", True)
    __sub__, __rsub__ = _operator("-"), _operator("-", True)
    __mul__, __rmul__ = _operator("*"), _operator("*", True)
    __truediv__, __rtruediv__ = _operator("/"), _operator("/", True)
    __le__, __lt__, __ge__, __gt__ = map(_operator, ("<=", "<", ">=", ">"))
    __mod__, __and__, __or__ = map(_operator, ("%", "and", "or"))

    def __neg__(self) -> Term:
        return lift(-self.value) if self.op == "number" else make("-", self)

    def __bool__(self) -> bool:
        raise TypeError("a term is neither true nor false until it is proved or evaluated")


class Symbol(NamedTuple):
    """A named function or constant. One with a body only abbreviates, so it adds no falsehood."""

    parameters: tuple[Term, ...]
    notation: str
    words: str
    body: Term | None = None
    result: Sort = TRUTH  # of one without a body


SYMBOLS: dict[str, Symbol] = {}  # `vocabulary` fills this


@cache
def _interned(op: str, args: tuple[Term, ...], value: Any, sort: Sort | None) -> Term:
    free = dict.fromkeys(x for part in args for x in part.free)
    for bound in value if op in BINDERS else ():
        free.pop(bound, None)
    sort = sort or _sort(op, args, value, tuple(free))
    use = max((part.use_of_n for part in args), default=ABSENT)
    body = SYMBOLS[op].body if op in SYMBOLS else None
    if sort.shape or sort is CLASS or op == "halved" or (body is not None and body.use_of_n):
        use = IMPLICIT
    use = {"n": EXPLICIT, "w": IMPLICIT, "omega": IMPLICIT, "eventually": ABSENT}.get(op, use)
    term = Term(op, args, value, sort, tuple(free), use)
    if op == "variable":
        object.__setattr__(term, "free", (term,))
    return term


def make(op: str, *args: Term, value: Any = None) -> Term:
    """The term with this head and these operands, or a SortError."""
    return _interned(op, args, value, None)


def variable(name: str, sort: Sort = INTEGER) -> Term:
    """The variable with this name and sort."""
    return _interned("variable", (), name, sort)


def zero(sort: Sort) -> Term:
    """The array of zeros."""
    return _interned("zero", (), None, sort.real)


def lift(x: Any) -> Term:
    """A term, or a rational number as one."""
    if isinstance(x, Term):
        return x
    if not isinstance(x, Rational):
        raise TypeError(f"{x!r} is not an exact number")
    top, bottom = int(x.numerator), int(x.denominator)
    value, sort = (top, INTEGER) if bottom == 1 else (Fraction(top, bottom), NUMBER)
    return _interned("number", (), value, sort)


n = _interned("n", (), None, INTEGER)  # the order of the matrices
w = _interned("w", (), None, INTEGER)  # the columns of a table of inputs; like n, at least 1
UNDEFINED = _interned("undefined", (), None, NUMBER)
VECTOR, MATRIX = Sort("vector", (n,)), Sort("matrix", (n, n))


def equal(left: Any, right: Any) -> Term:
    """left = right."""
    return make("==", lift(left), lift(right))


def either(condition: Term, then: Any, otherwise: Any) -> Term:
    """One of two numbers. Each needs to be defined only where it is taken."""
    return make("if", condition, lift(then), lift(otherwise))


def conjunction(parts: Iterable[Term]) -> Term:
    """All of one or more formulas."""
    first, *others = parts
    return make("and", first, *others) if others else first


def provided(claim: Term, hypotheses: Iterable[Term]) -> Term:
    """The claim, if the hypotheses hold. There may be none."""
    hypotheses = tuple(hypotheses)
    return make("implies", conjunction(hypotheses), claim) if hypotheses else claim


def closed(formula: Term) -> Term:
    """The formula, for all values of its free variables."""
    return make("all", formula, value=formula.free) if formula.free else formula


def renamed(x: Term, taken: Iterable[Term]) -> Term:
    """A variable like x that is none of these. Its stem stays, which can name a class."""
    names = {each.value for each in taken}
    candidates = (f"{stem(x.value)}{k}" for k in count(1))
    return variable(next(name for name in candidates if name not in names), x.sort)


def unused(x: Term, taken: Iterable[Term]) -> Term:
    """x itself, or a variable like it if x is one of these."""
    taken = list(taken)
    return renamed(x, taken) if x in taken else x


@cache
def subterms(term: Term) -> tuple[Term, ...]:
    """Each part that no binder stands over, the inner ones first, and so the term itself last."""
    parts = () if term.op in BINDERS else term.args
    return (*dict.fromkeys(x for part in parts for x in subterms(part)), term)


def replaced(term: Term, values: Mapping[Term, Term]) -> Term:
    """With other terms in the place of some of those parts."""
    if term in values or not term.args or term.op in BINDERS:
        return values.get(term, term)
    return make(term.op, *(replaced(x, values) for x in term.args))


def stem(name: str) -> str:
    """B for B1."""
    return name.rstrip("0123456789")


def substituted(term: Term, values: Mapping[Term, Term]) -> Term:
    """With values for some free variables, or for n. No binder captures anything of them."""
    values = {x: y for x, y in values.items() if x in term.free or (x is n and term.use_of_n)}
    if not values or term in values:
        return values.get(term, term)
    if term.op == "eventually" and any(y.use_of_n for y in values.values()):
        raise SortError("A value that depends on n stands in a limit")
    bound = term.value
    if term.op in BINDERS:
        incoming = [x for y in values.values() for x in y.free]
        for clash in (x for x in term.value if x in incoming):
            values[clash] = renamed(clash, [*incoming, *term.free, *bound])
            bound = tuple(values[clash] if x is clash else x for x in bound)
    args = [substituted(part, values) for part in term.args]
    if term.op == "[]" and args[0].op == "sequence" and args[1].sort is INTEGER:
        return substituted(args[0].args[0], {args[0].value[0]: args[1]})
    return make(term.op, *args, value=bound)


@cache
def unfolded(term: Term) -> Term:
    """What an abbreviation stands for. Any other term stays as it is."""
    symbol = SYMBOLS.get(term.op)
    if symbol is None or symbol.body is None:
        return term
    return substituted(symbol.body, dict(zip(symbol.parameters, term.args, strict=True)))


@cache
def length(term: Term) -> Term:
    """A length in its one form a n + b w + c, so that equal lengths are one term."""
    c, at_n, at_w = (_length_at(term, *point) for point in ((0, 0), (1, 0), (0, 1)))
    parts = [x if a == 1 else a * x for a, x in ((at_n - c, n), (at_w - c, w)) if a]
    parts += [lift(c)] * (c != 0 or not parts)
    return make("+", *parts) if parts[1:] else parts[0]


def _length_at(term: Term, order: int, width: int) -> Fraction:
    term = term.args[0].sort.shape[0] if term.op == "len" else unfolded(term)
    if term.op in ("number", "n", "w"):
        return Fraction({"n": order, "w": width}.get(term.op, term.value))
    varying = sum(part.use_of_n > ABSENT for part in term.args)
    if term.op not in ("+", "-", "*", "1/") or varying > {"*": 1, "1/": 0}.get(term.op, varying):
        raise SortError("A length is not linear in n")
    first, *others = (_length_at(part, order, width) for part in term.args)
    for other in others:
        first = first + other if term.op == "+" else first * other
    return -first if term.op == "-" else 1 / first if term.op == "1/" else first


def _sort(op: str, args: tuple[Term, ...], value: Any, free: tuple[Term, ...]) -> Sort:
    if op in BINDERS:
        return _binder_sort(op, args, value)
    if op == "sign" and any(x.sort is not INTEGER for x in args):
        raise SortError("This exponent may not be whole", "Write floor(…) round it.")
    if op in SYMBOLS:
        return _symbol_sort(op, args)
    if op in ("eventually", "halved") and any(op == "halved" or x.use_of_n for x in free):
        raise SortError("A variable would have two orders", "Bind it with all(…).")
    if op == "**":
        _require_exponent(*args)
    sort = sorts.of_operator(op, [x.sort for x in args])
    return NUMBER if op == "**" and sort is INTEGER and args[1].op != "number" else sort


def _require_exponent(base: Term, exponent: Term) -> None:
    if not exponent.sort.is_scalar or exponent.sort.is_complex:
        raise SortError("This is no exponent", "Write X.T for the transpose.", 1)
    if exponent.op == "number" and exponent.sort is not INTEGER:
        raise SortError("This is no exponent", "An exponent is a whole number.", 1)
    if exponent.op == "number" and exponent.value < 0 and not is_permutation(base):
        raise SortError("A negative power needs an inverse", "Write inv(X), or divide.", 1)


def is_permutation(x: Term) -> bool:
    """Whether it is a product of I, Z, R and J."""
    if x.op in ("*", ".T", "**"):
        return all(map(is_permutation, x.args[:1] if x.op == "**" else x.args))
    return x.op in PERMUTATIONS


def _binder_sort(op: str, args: tuple[Term, ...], bound: tuple[Term, ...]) -> Sort:
    body, *others = (x.sort for x in args)
    if op in ("all", "exists"):
        sorts.require([body], "statement")
        return TRUTH
    if op == "set":
        sorts.require([body.real, *others], "matrix", "statement")
        return CLASS
    sorts.require([body if op == "sequence" else body.real, *others], "number")
    in_limits = {x for end in args[1:] for x in end.free}
    indices = {x for x in bound if x.sort is INTEGER and x not in in_limits}
    if not len(indices) == len(bound) == 1 + (op == "matrix"):
        raise SortError("The indices do not fit", "Use j, k, l or p, with limits that lack them.")
    if op in ("vector", "matrix"):
        return Sort(op, tuple(map(length, args[1:])), body.is_complex)
    return body.entry if op == "sum" else SEQUENCE


def _symbol_sort(name: str, args: tuple[Term, ...]) -> Sort:
    symbol = SYMBOLS[name]
    if len(args) != len(symbol.parameters):
        call = f"{name}({', '.join(x.value for x in symbol.parameters)})"
        raise SortError(f"{name} has the wrong number of arguments", f"Write {call}.")
    for place, (parameter, x) in enumerate(zip(symbol.parameters, args, strict=True)):
        sort = x.sort if symbol.body is None else x.sort.real
        sorts.require([sort], parameter.sort.noun, start=place)
        if symbol.body is None and x.sort.shape != parameter.sort.shape:
            raise SortError("An array has the wrong length", place=place)
    if symbol.body is None:
        return symbol.result
    pairs = zip(symbol.parameters, args, strict=True)
    return _sort_of_body(symbol.body, tuple((x, variable(x.value, y.sort)) for x, y in pairs))


@cache
def _sort_of_body(body: Term, values: tuple[tuple[Term, Term], ...]) -> Sort:
    return substituted(body, dict(values)).sort
