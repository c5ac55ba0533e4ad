"""From text to a Statement. The text is never evaluated, and an error gets its place and a hint.

statement = side "==" side | sum "in" CLASS
side      = "trace" "(" sum ")" | sum
sum       = product {("+" | "-") product}
product   = signed {("*" | "@" | "/") signed}
signed    = {"+" | "-"} atom {".T"} ["**" signed]
atom      = NAME | NUMBER | "(" sum ")"
"""

import difflib
import math
import re
from fractions import Fraction
from typing import NamedTuple

from gammacli import limits
from gammacli.errors import InputError
from gammacli.limits import Limit
from gammacli.proofs.kernel.frequencies.statements import (
    CLASSES,
    FIXED,
    ZERO,
    Expression,
    Side,
    Statement,
    kind_of,
)

Value = Expression | Fraction

_TOKEN = re.compile(
    r"(?P<number>(?:[0-9]+(?:\.(?![^\W\d])[0-9]*)?|\.[0-9]+)(?:e[-+]?[0-9]+)?)"
    r"|(?P<name>[^\W\d]\w*)|\.\s*[^\W\d]\w*|\*\*|[=!<>]=|\S"
)
_AS_PASTED = str.maketrans("−–·×₀₁₂₃₄₅₆₇₈₉", "--**0123456789")
_FORMS = "A statement is X == Y, X in CLASS or trace(X) == 0."
_CLASSES = f"The classes are {', '.join(CLASSES)}."
_NAMES = f"The names are {', '.join(FIXED + CLASSES)}, and a class with a number, such as B1."
_POSITIVE = "State the equation or the membership; the answer tells for which n it fails."
_LINEAR = (
    "A trace must be a whole side. It is linear, so move the rest inside: trace(2*X - Y) == 0."
)
_HINTS = {
    "=": "Write == for an equation.",
    "^": "Write ** for a power, and .T for the transpose.",
    "'": "Write .T for the transpose.",
    ",": "Give one statement at a time. A decimal number takes a point.",
    "n": "The order n cannot stand in a statement.",
    "T": "Write X.T for the transpose.",
    "trace": _LINEAR,
    **dict.fromkeys(["tr", "Tr", "Trace"], "Write trace(X)."),
    **dict.fromkeys(["!=", "≠", "not", "∉"], _POSITIVE),
    **dict.fromkeys(["and", "or", ";", "==", "in", "∈"], "Give one statement at a time."),
    **dict.fromkeys("[]{}", "Use round brackets."),
    ")": "It closes no bracket.",
}
_SHOWN = 36  # characters on each side of an error


class _Token(NamedTuple):
    text: str
    start: int
    kind: str | None = None


def parse(text: str) -> Statement:
    """The statement, or an InputError that points at the fault."""
    if not isinstance(text, str):
        raise InputError(f"A statement is text, such as 'B1*B2 in D', not {type(text).__name__}.")
    limits.STATEMENT_LENGTH.check(len(text))
    return _Parser(text).statement()


class _Parser:
    def __init__(self, text: str) -> None:
        self.text = re.sub(r"\s", " ", text.translate(_AS_PASTED))
        self.tokens = [_Token(x[0], x.start(), x.lastgroup) for x in _TOKEN.finditer(self.text)]
        self.tokens.append(_Token("", len(self.text.rstrip())))
        self.place = self.depth = 0

    @property
    def next(self) -> _Token:
        return self.tokens[self.place]

    def take(self, *texts: str) -> _Token | None:
        if self.next.text not in texts:
            return None
        self.place += 1
        return self.tokens[self.place - 1]

    def since(self, first: _Token) -> str:
        return " ".join(self.text[first.start : self.next.start].split())

    def error(self, at: _Token, fault: str, hint: str) -> InputError:
        start = max(at.start - _SHOWN, 0)
        before = "…" * bool(start) + self.text[start : at.start]
        after = self.text[at.start : at.start + _SHOWN] + "…" * (len(self.text) > at.start + _SHOWN)
        picture = f"\n  {before}{after.rstrip()}\n  {' ' * len(before)}^"
        return InputError(f"{fault} at column {at.start + 1}. {hint}{picture}")

    def unexpected(self, hint: str) -> InputError:
        at = self.next
        if at.text == "":
            return self.error(at, "The statement ends too early", hint)
        if at.text.startswith("."):
            hint = _HINTS["'"]
        return self.error(at, f"Unexpected '{at.text[:_SHOWN]}'", _HINTS.get(at.text, hint))

    def after_operand(self, hint: str) -> InputError:
        """The error for whatever follows a complete operand, and does not belong there."""
        if self.next.text == "(" and self.tokens[self.place - 1].text in ("circ", "rcirc"):
            hint = "circ and rcirc take no entries. Write a given one in powers of Z, as I + 2*Z."
        elif self.next.kind or self.next.text == "(":
            hint = "Write * between two factors."
        return self.unexpected(hint)

    def statement(self) -> Statement:
        first = self.next
        is_trace, left, text = self.side()
        if not is_trace and self.take("in", "∈"):
            space = self.next
            if not self.take(*CLASSES):
                raise self.error(space, "Expected a class", _CLASSES)
            if self.next.text:
                raise self.unexpected(f"One class ends the statement. {_CLASSES}")
            return Statement(
                self.since(first), Side(text, self.matrix(left, first)), space=space.text
            )
        if not self.take("=="):
            raise self.after_operand(_LINEAR if is_trace and self.next.text else _FORMS)
        second = self.next
        sides = [(first, is_trace, left, text), (second, *self.side())]
        if self.next.text:
            raise self.after_operand(_LINEAR if sides[1][1] else _FORMS)
        if not (is_trace or sides[1][1]):
            one, other = (Side(text, self.matrix(x, at)) for at, _, x, text in sides)
            return Statement(self.since(first), one, other)
        traced = [Side(text, self.matrix(x, at)) for at, inside, x, text in sides if inside]
        number = Fraction(0)
        for at, inside, x, _ in sides:
            if not inside:
                number = self.number(x, at, "A trace equals a number or another trace.")
        return Statement(self.since(first), traced[0], (*traced, None)[1], trace=number)

    def side(self) -> tuple[bool, Value, str]:
        """Whether it is a trace, its value, and the text of that value."""
        if not self.take("trace"):
            first = self.next
            return False, self.sum(), self.since(first)
        if not (opening := self.take("(")):
            raise self.error(self.next, "Expected '('", _HINTS["tr"])
        first = self.next
        value, text = self.sum(), self.since(first)
        self.close(opening)
        return True, value, text

    def close(self, opening: _Token) -> None:
        if self.next.text in ("", "==", "in"):
            raise self.error(opening, "A bracket is left open", "Close it with ')'.")
        if not self.take(")"):
            raise self.after_operand("Expected an operator or ')'.")

    def matrix(self, value: Value, at: _Token) -> Expression:
        if isinstance(value, Expression):
            return value
        if value:
            hint = "Multiply it by I for a multiple of the identity."
            raise self.error(at, "A number stands for a matrix", hint)
        return ZERO

    def number(self, value: Value, at: _Token, hint: str) -> Fraction:
        if isinstance(value, Expression):
            raise self.error(at, "A matrix stands for a number", hint)
        return value

    def within_limit(self, number: Fraction, at: _Token, exponent: int = 1) -> Fraction:
        """A power of the number, refused before it is worked out if it would be too long."""
        height = math.log10(max(abs(number.numerator), number.denominator))
        if height and abs(exponent) > limits.NUMBER_DIGITS.most / height:
            raise self.too_large(at, limits.NUMBER_DIGITS)
        if exponent < 0 and not number:
            raise self.error(at, "Division by zero", "Divide by another number.")
        return number**exponent

    def too_large(self, at: _Token, limit: Limit) -> InputError:
        fault = f"The limit on {limit.what} is {limit.most:,}, and is passed"
        return self.error(at, fault, limit.remedy)

    def sum(self) -> Value:
        terms = [(self.next, self.product())]
        while sign := self.take("+", "-"):
            terms.append((self.next, _scaled(self.product(), -1 if sign.text == "-" else 1)))
        if len(terms) == 1:
            return terms[0][1]
        if any(isinstance(value, Expression) for _, value in terms):
            return Expression("sum", tuple(self.matrix(value, at) for at, value in terms))
        total = Fraction(0)
        for at, value in terms:
            total = self.within_limit(total + self.number(value, at, ""), at)
        return total

    def product(self) -> Value:
        number, matrices, exponent = Fraction(1), [], 1
        while True:
            at, value = self.next, self.signed()
            if exponent == 1 and isinstance(value, Expression):
                matrices.append(value)
            else:
                factor = self.number(value, at, "Only a number can be a divisor.")
                number = self.within_limit(number * self.within_limit(factor, at, exponent), at)
            if not (operator := self.take("*", "@", "/")):
                break
            exponent = -1 if operator.text == "/" else 1
        if len(matrices) > 1:
            return Expression("product", tuple(matrices)).scaled(number)
        return matrices[0].scaled(number) if matrices else number

    def signed(self) -> Value:
        self.depth += 1
        if self.depth > limits.STATEMENT_DEPTH.most:
            raise self.too_large(self.next, limits.STATEMENT_DEPTH)
        sign, is_transposed = 1, False
        while mark := self.take("+", "-"):
            sign *= -1 if mark.text == "-" else 1
        value = self.atom()
        while mark := self.take(".T"):
            is_transposed = not is_transposed
            if value and isinstance(value, Fraction):
                raise self.error(mark, "A number has no transpose", "Use brackets: (Z**2).T.")
        if is_transposed and isinstance(value, Expression):
            value = Expression("transpose", (value,))
        if self.take("**"):
            value = self.power(value, self.next, self.signed())
        self.depth -= 1
        return _scaled(value, sign)

    def power(self, base: Value, at: _Token, exponent: Value) -> Value:
        whole = "An exponent is a whole number."
        k = self.number(exponent, at, whole)
        if k.denominator != 1:
            raise self.error(at, "A fraction stands as an exponent", whole)
        if isinstance(base, Fraction):
            return self.within_limit(base, at, int(k))
        if k < 0:
            if not _is_permutation(base):
                hint = "Only products of I, Z, R and J have one here. Multiply it out."
                raise self.error(at, "A negative power needs an inverse", hint)
            base = Expression("transpose", (base,))
        return Expression("power", (base,), abs(int(k)))

    def atom(self) -> Value:
        at = self.next
        if self.take("("):
            value = self.sum()
            self.close(at)
            return value
        if at.kind == "number":
            digits, _, scale = at.text.partition("e")
            if len(at.text) > limits.NUMBER_DIGITS.most:
                raise self.too_large(at, limits.NUMBER_DIGITS)
            self.place += 1
            return Fraction(digits) * self.within_limit(Fraction(10), at, int(scale or 0))
        if at.text in FIXED or kind_of(at.text) in CLASSES:
            self.place += 1
            return Expression("name", detail=at.text)
        if at.kind == "name" and at.text not in ("in", "trace"):
            raise self.error(at, f"Unknown name '{at.text[:_SHOWN]}'", _hint_for_name(at.text))
        hint = "A name, a number or a bracket must stand here." if self.place else _FORMS
        if at.text in (")", "==", "in"):
            raise self.error(at, f"Something is missing before '{at.text}'", hint)
        raise self.unexpected(hint)


def _scaled(value: Value, sign: int) -> Value:
    return value.scaled(Fraction(sign)) if isinstance(value, Expression) else sign * value


def _is_permutation(x: Expression) -> bool:
    if x.op == "name":
        return x.detail in FIXED
    return x.op not in ("sum", "multiple") and all(map(_is_permutation, x.parts))


def _hint_for_name(name: str) -> str:
    if name in _HINTS:
        return _HINTS[name]
    if kind_of(name) in FIXED:
        return f"There is only one {kind_of(name)}. A power is written {kind_of(name)}**2."
    factors = re.findall(r"(?:r?circ|[GCBDE])[0-9]*|[IZRJ]", name)
    if "".join(factors) == name:
        return f"Write * between two factors: {'*'.join(factors[:8])}."
    known = {x.lower(): x for x in (*FIXED, *CLASSES, "trace")}
    stem = kind_of(name).rstrip("_")
    if close := difflib.get_close_matches(stem.lower()[:_SHOWN], known, 1, 0.7):
        return f"Did you mean {known[close[0]]}{name[len(kind_of(name)) :][:8]}?"
    return _NAMES
