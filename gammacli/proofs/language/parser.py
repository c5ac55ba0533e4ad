"""From text to a term. The text is never evaluated, and an error gets its place and a hint.

formula    = logical {"if" logical ["else" formula] | "iff" logical}
logical    = comparisons, joined by "not", "and" and "or"
comparison = sum {RELATION sum} | sum "in" sum | sum "even" | sum "odd"
sum        = addition {"&" addition}
addition   = product {("+" | "-") product}
product    = signed {("*" | "@" | "/" | "%") signed}
signed     = {"+" | "-"} atom {".T" | "[" indices "]"} ["**" signed]
atom       = NUMBER | NAME ["(" arguments ")"] | "(" formula ")" | "{" sum bound ["if" logical] "}"
           | BINDER "(" formula bound ["in" sum ".." sum | "<" sum] ")"
bound      = "for" NAME {"," NAME}
"""

import math
from collections.abc import Callable
from fractions import Fraction
from functools import cache, partial

from gammacli import limits
from gammacli.proofs.language import rows, tokens
from gammacli.proofs.language.names import CLASSES, named
from gammacli.proofs.language.sorts import CLASS, INTEGER, NUMBER, RELATIONS, TRUTH, SortError
from gammacli.proofs.language.terms import (
    BINDERS,
    MATRIX,
    SYMBOLS,
    Term,
    conjunction,
    is_permutation,
    lift,
    make,
    n,
    unfolded,
    w,
    zero,
)
from gammacli.proofs.language.tokens import Token

Operand = tuple[Token, Term]  # with the place where it starts

_ZERO = lift(0)
_UNARY = ("eventually", "halved", "len")
# The function that a name stands for, where its first argument is of this kind.
_OVERLOADED = {("hadamard", "matrix"): "entrywise", ("inner", "vector"): "dot"}


@cache
def read(text: str) -> Term:
    """A term of any sort, from the library's own source."""
    return Parser(text).whole()


class Parser(tokens.Cursor):
    """`texts` has each sum as it was written, and `exponents` the place of each that varies."""

    def __init__(self, text: str) -> None:
        super().__init__(text)
        self.depth = 0
        self.texts: dict[Term, str] = {}
        self.exponents: dict[Term, tuple[Token, Term]] = {}

    def whole(self) -> Term:
        term = self.formula()
        if self.next.text:
            raise self.after_operand(tokens.FORMS)
        return term

    def listed(self, rule: Callable[[], Term], separator: str) -> list[Operand]:
        operands = [(self.next, rule())]
        while self.take(separator):
            operands.append((self.next, rule()))
        return operands

    def build(self, op: str, *operands: Operand, value: object = None) -> Term:
        try:
            term = rows.made(op, [term for _, term in operands], value)
            if term.sort is TRUTH:
                unfolded(term)  # an operand may not fit the place that the definition gives it
            return term
        except SortError as error:
            at = operands[min(error.place, len(operands) - 1)][0] if operands else self.next
            raise self.error(at, str(error), error.hint or tokens.hint_for_sort(at)) from None

    def alike(self, op: str, *operands: Operand) -> Term:
        """A sum or an equation. Beside a class, B is B_n; beside an array, 0 is one too."""
        sorts = [term.sort for _, term in operands]
        if CLASS in sorts:
            operands = tuple((at, _as_class(term)) for at, term in operands)
        elif array := next((sort for sort in sorts if sort.shape), None):
            operands = tuple((at, zero(array) if x is _ZERO else x) for at, x in operands)
        return self.build(op, *operands)

    def deeper(self, rule: Callable[[], Term]) -> Term:
        self.depth += 1
        if self.depth > limits.STATEMENT_DEPTH.most:
            raise self.too_large(self.next, limits.STATEMENT_DEPTH)
        term = rule()
        self.depth -= 1
        return term

    def formula(self, first: Operand | None = None) -> Term:
        at, term = first = first or (self.next, self.logical())
        if not (mark := self.take("if", "iff")):
            return term
        other = (self.next, self.logical())
        if mark.text == "if" and self.take("else"):
            return self.build("if", other, first, (self.next, self.deeper(self.formula)))
        term = self.build(
            *(("implies", other, first) if mark.text == "if" else ("iff", first, other))
        )
        return self.deeper(lambda: self.formula((at, term)))

    def logical(self, op: str = "or") -> Term:
        parts = self.listed(self.comparison if op == "and" else partial(self.logical, "and"), op)
        return self.build(op, *parts) if parts[1:] else parts[0][1]

    def comparison(self) -> Term:
        if self.take("not"):
            return self.build("not", (self.next, self.deeper(self.comparison)))
        left = (self.next, self.sum())
        if parity := self.take("even", "odd"):
            return self.build(parity.text, left)
        if self.next.kind == "name":
            raise self.after_operand(tokens.FORMS)
        if self.take("in", "∈"):
            at = self.next
            is_known = (
                at.kind != "name" or at.text in SYMBOLS | CLASSES or named(at.text) is not None
            )
            if not is_known or (space := _as_class(self.sum())).sort is not CLASS:
                raise self.not_a_class(at)
            return self.build("in", (left[0], _as_matrix(left[1])), (at, space))
        links: list[Term] = []
        while mark := self.take(*RELATIONS):
            right = (self.next, self.sum())
            links.append(self.alike(mark.text, left, right))
            left = right
        return conjunction(links) if links else left[1]

    def sum(self) -> Term:
        parts = self.listed(self.addition, "&")
        return (
            self.build("&", *((at, _as_class(x)) for at, x in parts)) if parts[1:] else parts[0][1]
        )

    def addition(self) -> Term:
        parts = [(self.next, self.product())]
        while sign := self.take("+", "-"):
            at, term = (self.next, self.product())
            parts.append((at, self.negated(at, term) if sign.text == "-" else term))
        if all(x.op == "number" for _, x in parts) and parts[1:]:
            total = Fraction(0)
            for at, x in parts:
                total = self.within_limit(total + x.value, at)
            parts = [(parts[0][0], lift(total))]
        term = self.alike("+", *parts) if parts[1:] else parts[0][1]
        self.texts.setdefault(term, self.since(parts[0][0]))
        return term

    def negated(self, at: Token, term: Term) -> Term:
        return -term if term.op == "number" else self.build("-", (at, term))

    def product(self) -> Term:
        first = self.next
        parts = [(first, self.deeper(self.signed))]
        while mark := self.take("*", "@", "/", "%"):
            at, term = self.next, self.deeper(self.signed)
            if mark.text == "%":
                parts = [(first, self.build("%", (first, self.multiplied(parts)), (at, term)))]
                self.depth += 1  # each of these wraps all that went before
                continue
            if mark.text == "/" and term is _ZERO:
                raise self.error(at, "Division by zero", "Divide by another number.")
            parts.append((at, self.build("1/", (at, term)) if mark.text == "/" else term))
        return self.multiplied(parts)

    def multiplied(self, parts: list[Operand]) -> Term:
        number: Fraction | None = Fraction(1)
        for at, x in parts:
            exponent, base = (-1, x.args[0]) if x.op == "1/" else (1, x)
            if number is not None and base.op == "number":
                number = self.within_limit(number * Fraction(base.value) ** exponent, at)
            else:
                number = None
        if number is not None:
            return lift(number)
        return self.build("*", *parts) if parts[1:] else parts[0][1]

    def signed(self) -> Term:
        is_negated = is_transposed = False
        while mark := self.take("+", "-"):
            is_negated ^= mark.text == "-"
        at, term = (self.next, self.atom())
        while mark := self.take(".T"):
            is_transposed = not is_transposed
            transposed = term if term is _ZERO else self.build(".T", (mark, term))
        term = transposed if is_transposed else term
        if opening := self.take("["):
            term = self.build("[]", (at, term), *self.listed(self.sum, ","))
            self.close(opening, "]")
        if self.take("**"):
            term = self.power((at, term), (self.next, self.deeper(self.signed)))
        return self.negated(at, term) if is_negated else term

    def power(self, base: Operand, exponent: Operand) -> Term:
        (_, x), (at, k) = base, exponent
        if k.op == "number" and k.sort is INTEGER:
            if x.op == "number":
                return lift(self.within_limit(Fraction(x.value), at, k.value))
            if k.value < 0 and x.sort == MATRIX and not is_permutation(x):
                base, exponent = (base[0], make("inv", x)), (at, -k)
            return self.build("**", base, exponent)
        power = self.build("**", base, exponent)
        if x is lift(-1) and k.sort is INTEGER:
            return make("sign", k)
        power = make("sign", make("floor", k)) if x is lift(-1) else power
        self.exponents.setdefault(power, exponent)
        return power

    def within_limit(self, number: Fraction, at: Token, exponent: int = 1) -> Fraction:
        """A power of the number, refused before it is worked out if it would be too long."""
        height = math.log10(max(abs(number.numerator), number.denominator))
        if height and abs(exponent) > limits.NUMBER_DIGITS.most / height:
            raise self.too_large(at, limits.NUMBER_DIGITS)
        if exponent < 0 and not number:
            raise self.error(at, "Division by zero", "Divide by another number.")
        return number**exponent

    def atom(self) -> Term:
        at = self.next
        if self.take("(", "{"):
            term = self.formula() if at.text == "(" else self.binder("set")
            self.close(at, ")" if at.text == "(" else "}")
            return term
        if at.kind == "number":
            digits, _, scale = at.text.partition("e")
            if len(at.text) > limits.NUMBER_DIGITS.most:
                raise self.too_large(at, limits.NUMBER_DIGITS)
            self.take(at.text)
            return lift(Fraction(digits) * self.within_limit(Fraction(10), at, int(scale or 0)))
        if at.kind != "name":
            raise self.missing_operand()
        self.take(at.text)
        symbol = SYMBOLS.get(at.text)
        is_function = at.text in (*BINDERS, *_UNARY) or bool(symbol and symbol.parameters)
        if is_function and (opening := self.take("(")):
            term = self.call(at.text)
            self.close(opening, ")")
            return term
        if (x := {"n": n, "w": w}.get(at.text, named(at.text))) is not None:
            return x
        if at.text in CLASSES:
            return make(CLASSES[at.text])
        if is_function:
            raise self.error(self.next, "Expected '('", f"Write {at.text}(…).")
        if symbol is None:
            raise self.unknown_name(at)
        return make(at.text)

    def call(self, name: str) -> Term:
        if name in BINDERS:
            return self.binder(name)
        if name in _UNARY:
            return self.build(name, (self.next, self.formula()))
        if name in ("cos", "sin"):
            return self.wave(name)
        operands = self.listed(self.formula, ",")
        name = _OVERLOADED.get((name, operands[0][1].sort.kind), name)
        if name == "nearest" and not operands[1:]:
            operands.append((self.next, make("G_n")))
        for place, parameter in enumerate(SYMBOLS[name].parameters[: len(operands)]):
            at, x = operands[place]
            convert = {CLASS: _as_class, MATRIX: _as_matrix}.get(parameter.sort)
            operands[place] = at, convert(x) if convert else x
        return self.build(name, *operands)

    def wave(self, name: str) -> Term:
        """π has no value of its own. An angle is 2*pi*steps/period."""
        at, steps = self.next, []
        if all(self.take(text) for text in ("2", "*", "pi")):
            while self.take("*"):
                steps.append((self.next, self.deeper(self.signed)))
        if not (steps and self.take("/")):
            raise self.error(at, "This is no angle", f"Write {name}(2*pi*k/n).")
        period = self.next, self.deeper(self.signed)
        return self.build(name, (at, self.multiplied(steps)), period)

    def binder(self, op: str) -> Term:
        body = self.next, self.sum() if op == "set" else self.formula()
        if not self.take("for"):
            raise self.after_operand("Name the variables, as in sum(x[k] for k in 0..n - 1).")
        bound = self.listed(self.atom, ",")
        for at, x in bound:
            if x.op != "variable":
                raise self.error(at, "Expected a variable", "Use one such as x or k.")
        ends = [(self.next, n)] * {"sum": 1, "vector": 1, "matrix": 2}.get(op, 0)
        if op in ("sum", "vector") and self.take("<"):
            ends = [(self.next, self.sum())]
        if op == "sum" and self.take("in"):
            ends = self.listed(self.sum, "..")
            if len(ends) != 2:
                raise self.after_operand("Write the limits as 1..n.")
        elif op == "sum":
            ((at, end),) = ends
            if end.sort is NUMBER and end.op != "len":
                end = -make("floor", -end)
            ends = [(at, _ZERO), (at, self.alike("+", (at, end), (at, lift(-1))))]
        if op == "set" and self.take("if"):
            ends = [(self.next, self.logical())]
        return self.build(op, body, *ends, value=tuple(x for _, x in bound))


def _as_class(term: Term) -> Term:
    """Where a class is due, B stands for B_n."""
    if term.op == "variable" and term.value in CLASSES:
        return make(CLASSES[term.value])
    if term.op == "+" and all(part.sort is CLASS for part in map(_as_class, term.args)):
        return make("+", *map(_as_class, term.args))
    return term


def _as_matrix(term: Term) -> Term:
    return zero(MATRIX) if term is _ZERO else term
