"""Formulas for Z3, which knows logic and the arithmetic of numbers, and nothing of matrices.

Whatever else occurs becomes a function about which Z3 knows only what the premises and the
definitions say. So what it derives holds for the true functions too.
"""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

from gammacli.proofs.kernel import smt
from gammacli.proofs.language.clauses import clauses, image_of, inclusions
from gammacli.proofs.language.names import memberships
from gammacli.proofs.language.sorts import (
    CLASS,
    CONNECTIVES,
    INTEGER,
    NUMBER,
    RELATIONS,
    TRUTH,
    Sort,
)
from gammacli.proofs.language.terms import (
    BINDERS,
    MATRIX,
    SYMBOLS,
    Term,
    conjunction,
    equal,
    lift,
    make,
    n,
    provided,
    renamed,
    unfolded,
    variable,
    w,
)

_SMT_OPS = {"==": "=", "!=": "distinct", "implies": "=>", "iff": "=", "if": "ite", "all": "forall"}
_BUILT_IN = {TRUTH: "Bool", INTEGER: "Int", NUMBER: "Real"}


class _Text(NamedTuple):
    text: str
    sort: Sort


def follows(goal: Term, premises: Sequence[tuple[Term, Sequence[Term]]]) -> bool:
    """By first-order logic and linear arithmetic. A product of two unknowns is left unopened.

    A premise comes with the values that were put into it. Where these speak of the goal's own
    variables, Z3 need not search for others.
    """
    instances = []
    for premise, values in premises:
        fixed = {x for value in values for x in value.free if x in goal.free}
        for formula in (_guarded(clause.formula) for clause in clauses(premise)):
            if loose := tuple(x for x in formula.free if x not in fixed):
                instances.append(make("all", formula, value=loose))
            if set(formula.free) <= set(goal.free):
                instances.append(formula)
    return _Logic().refutes([*instances, make("not", _guarded(goal))])


def follows_by_algebra(goal: Term, premises: Sequence[Term]) -> bool:
    """By the algebra of real numbers, from the premises at the goal's own variables."""
    return _Algebra().refutes([*map(_guarded, premises), make("not", _guarded(goal))])


def _guarded(formula: Term) -> Term:
    return provided(formula, memberships(formula.free))


class _Logic:
    is_polynomial = False

    def __init__(self) -> None:
        self.names: dict[object, str] = {}
        self.lines: list[str] = []

    def refutes(self, formulas: list[Term]) -> bool:
        for formula in n >= 1, w >= 1, *formulas:
            self.require(self.of(formula).text)
        return smt.is_unsatisfiable("\n".join(self.lines), is_polynomial=self.is_polynomial)

    def require(self, text: str) -> None:
        self.lines.append(f"(assert {text})")

    def sort(self, sort: Sort) -> str:
        if sort not in _BUILT_IN and sort not in self.names:
            self.names[sort] = f"s{len(self.names)}"
            self.lines.append(f"(declare-sort {self.names[sort]} 0)")
        return _BUILT_IN.get(sort) or self.names[sort]

    def function(self, meaning: object, args: Sequence[_Text], result: Sort) -> _Text:
        """A function of which nothing is known but that it is one."""
        sorts = " ".join(self.sort(x.sort) for x in args)
        if (key := (meaning, sorts, self.sort(result))) not in self.names:
            self.names[key] = f"f{len(self.names)}"
            self.lines.append(f"(declare-fun {self.names[key]} ({sorts}) {self.sort(result)})")
        return _applied(self.names[key], args, result)

    def real(self, term: Term) -> _Text:
        return _as_real(self.of(term))

    def of(self, term: Term) -> _Text:
        op, args = term.op, term.args
        if op in CONNECTIVES:
            return _applied(_SMT_OPS.get(op, op), list(map(self.of, args)), TRUTH)
        if op == "number":
            return _number(term.value)
        if op == "len":
            return self.of(args[0].sort.shape[0])
        numbers = args[1:] if op == "if" else args
        if args and all(x.sort in (INTEGER, NUMBER) for x in numbers):
            if op == "*" or (op == "**" and args[1].op == "number"):
                return self.product(term)
            if op in ("+", "-", "if", *RELATIONS):
                parts = list(map(self.of, args))
                if any(x.sort is NUMBER for x in parts):
                    parts = list(map(_as_real, parts))
                sort = TRUTH if op in RELATIONS else parts[-1].sort
                return _applied(_SMT_OPS.get(op, op), parts, sort)
        return self.other(term)

    def product(self, term: Term) -> _Text:
        coefficient, factors = Fraction(1), []
        for factor in _factors(term):
            if factor.op == "number":
                coefficient *= factor.value
            else:
                factors.append(self.of(factor))
        parts = [_number(coefficient), *self.multiplied(factors)]
        if self.is_polynomial or any(x.sort is NUMBER for x in parts):
            parts = list(map(_as_real, parts))
        return parts[-1] if coefficient == 1 or not factors else _applied("*", parts, parts[0].sort)

    def multiplied(self, factors: list[_Text]) -> list[_Text]:
        if len(factors) < 2:
            return factors
        return [self.function("*", list(map(_as_real, factors)), NUMBER)]

    def other(self, term: Term) -> _Text:
        op, args = term.op, term.args
        if op == "variable":
            return self.function(term, [], term.sort)
        if op in ("all", "exists"):
            return self.quantified(op, term.value, args[0])
        if op == "in":
            return self.member(*args)
        if op in ("==", "!=") and args[0].sort is CLASS:
            both = inclusions(make("==", *args))
            return self.of(both if op == "==" else make("not", both))
        if op in (*BINDERS, "eventually", "halved"):
            parameters: list[Term] = []
            outline = _outline(term, {}, parameters, in_limit=False, is_top=True)
            ends = len(parameters) - 2 * (op == "sum")  # its limits stay whole, for Z3 to match
            parts = [*map(self.real, parameters[:ends]), *map(self.of, parameters[ends:])]
            return self.function(outline, parts, term.sort)
        if op in ("+", "*") and args[2:]:
            return self.of(make(op, make(op, *args[:-1]), args[-1]))
        parts = list(map(self.of, args))
        if op in ("==", "!="):  # one side may be real, and the other complex
            wide = max((x.sort for x in parts), key=lambda sort: sort.is_complex)
            parts = [x if x.sort == wide else self.function("real", [x], wide) for x in parts]
            return _applied(_SMT_OPS[op], parts, TRUTH)
        if op == "%" and parts[0].sort is args[1].sort is INTEGER and args[1].op == "number":
            return (
                _applied("mod", parts, INTEGER) if args[1].value > 0 else self.opaque(term, parts)
            )
        if op == "floor":
            return _applied("to_int", [_as_real(parts[0])], INTEGER)
        return self.symbol(term, parts) if op in SYMBOLS else self.opaque(term, parts)

    def opaque(self, term: Term, parts: list[_Text]) -> _Text:
        return self.function(
            term.op, parts if term.op == "[]" else [*map(_as_real, parts)], term.sort
        )

    def symbol(self, term: Term, parts: list[_Text]) -> _Text:
        """Z3 is told its definition, unless that goes by entries, of which it can make nothing."""
        pairs = list(zip(SYMBOLS[term.op].parameters, parts, strict=True))
        parts = [y if x.sort is INTEGER else _as_real(y) for x, y in pairs]
        head = make(
            term.op, *(variable(x.value, y.sort) for (x, _), y in zip(pairs, parts, strict=True))
        )
        body, sort = unfolded(head), head.sort
        if (
            body is not head
            and body.op not in ("vector", "matrix", "sum")
            and head not in self.names
        ):
            self.names[head] = ""
            if head.sort is CLASS:
                member = renamed(variable("A", MATRIX), head.free)
                head, body = make("in", member, head), make("in", member, body)
            sides = " ".join(self.real(side).text for side in (head, body))
            pattern = f"(! (= {sides}) :pattern ({self.of(head).text}))"
            self.require(self.bound("all", head.free, pattern) if head.free else f"(= {sides})")
        return self.function(term.op, parts, sort)

    def quantified(self, op: str, variables: tuple[Term, ...], body: Term) -> _Text:
        guards = memberships(variables)
        body = provided(body, guards) if op == "all" else conjunction([*guards, body])
        return _Text(self.bound(op, variables, self.of(body).text), TRUTH)

    def bound(self, op: str, variables: tuple[Term, ...], body: str) -> str:
        listed = "".join(f"({self.of(x).text} {self.sort(x.sort)})" for x in variables)
        return f"({_SMT_OPS.get(op, op)} ({listed}) {body})"

    def member(self, x: Term, space: Term) -> _Text:
        if space.op == "&":
            return self.of(conjunction(make("in", x, part) for part in space.args))
        if space.op not in ("+", "set"):
            return self.function("in", [self.of(x), self.of(space)], TRUTH)
        new, image, conditions = image_of(space, x.free)
        return self.quantified("exists", new, conjunction([*conditions, equal(x, image)]))


class _Algebra(_Logic):
    """Integers are taken as reals. That is a stronger claim, in a theory that Z3 decides."""

    is_polynomial = True

    def of(self, term: Term) -> _Text:
        return _as_real(super().of(term))

    def multiplied(self, factors: list[_Text]) -> list[_Text]:
        return [_applied("*", factors, NUMBER)] if factors[1:] else factors

    def other(self, term: Term) -> _Text:
        if (body := unfolded(term)) is not term and body.op != "sum":
            return self.of(body)
        unknown = self.function(term, [], TRUTH if term.sort is TRUTH else NUMBER)
        if term.op == "1/":
            divisor = self.of(term.args[0]).text
            self.require(f"(or (= {divisor} 0.0) (= (* {divisor} {unknown.text}) 1.0))")
        return unknown


def _applied(head: str, args: Sequence[_Text], sort: Sort) -> _Text:
    return _Text(f"({head} {' '.join(x.text for x in args)})" if args else head, sort)


def _number(value: Fraction) -> _Text:
    top, bottom = abs(value.numerator), value.denominator
    text = _Text(str(top), INTEGER) if bottom == 1 else _Text(f"(/ {top}.0 {bottom}.0)", NUMBER)
    return _applied("-", [text], text.sort) if value < 0 else text


def _as_real(x: _Text) -> _Text:
    return _applied("to_real", [x], NUMBER) if x.sort is INTEGER else x


def _factors(term: Term) -> Iterator[Term]:
    if term.op == "**" and term.args[1].op == "number":
        yield from [*_factors(term.args[0])] * term.args[1].value
    elif term.op in ("*", "-"):
        yield lift(-1 if term.op == "-" else 1)
        for part in term.args:
            yield from _factors(part)
    elif term.op == "1/" and term.args[0].op == "number" and term.args[0].value:
        yield lift(1 / Fraction(term.args[0].value))
    else:
        yield term


def _outline(
    term: Term, bound: dict[Term, int], parameters: list[Term], *, in_limit: bool, is_top: bool
) -> object:
    """A binder, less its largest parts that do not depend on what it binds. Those are listed."""
    if term in bound:
        return bound[term]
    is_bound = any(x in bound for x in term.free) or (in_limit and term.use_of_n)
    if not (is_top or is_bound or term.sort is TRUTH):
        parameters.append(term)
        return None
    depth = max(bound.values(), default=0) + 1
    inner = {x: depth + k for k, x in enumerate(term.value)} if term.op in BINDERS else {}
    in_limit |= term.op in ("eventually", "halved")
    parts = (
        _outline(x, bound | inner, parameters, in_limit=in_limit, is_top=False) for x in term.args
    )
    ranges = tuple((x.sort, *(y.args[1] for y in memberships((x,)))) for x in inner)
    return term.op, term.sort, ranges, tuple(parts)
