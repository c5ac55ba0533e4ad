"""Terms that speak of the order n alone, such as `n % 4 == 0` and `n/2`, and their values."""

import math
import operator
from collections.abc import Callable, Iterable
from fractions import Fraction
from functools import cache
from typing import Any

from gammacli.proofs.language.terms import Term, unfolded

_OPERATIONS: dict[str, Callable[..., Any]] = {
    "+": lambda *parts: sum(parts),
    "*": lambda *parts: math.prod(parts),
    "-": operator.neg,
    "1/": lambda a: 1 / Fraction(a),
    "%": operator.mod,
    "floor": math.floor,
    "if": lambda condition, then, otherwise: then if condition else otherwise,
    "and": lambda *parts: all(parts),
    "or": lambda *parts: any(parts),
    "not": operator.not_,
    "implies": operator.le,
    **dict.fromkeys(["==", "iff"], operator.eq),
    "!=": operator.ne,
    "<=": operator.le,
    "<": operator.lt,
    ">=": operator.ge,
    ">": operator.gt,
}


@cache
def is_about_n(term: Term) -> bool:
    """Whether it is arithmetic on n and given numbers, with no divisor that could be 0."""
    term = unfolded(term) if not term.free else term
    if term.op in ("1/", "%"):
        divisor = term.args[-1]
        if divisor.op != "n" and not (divisor.op == "number" and divisor.value):
            return False
    return term.op in ("n", "number", *_OPERATIONS) and all(map(is_about_n, term.args))


def value_at(term: Term, n: int) -> Any:
    """The rational value, or the truth, of a term that is about n."""
    if (term := unfolded(term)).op in ("n", "number"):
        return n if term.op == "n" else term.value
    return _OPERATIONS[term.op](*(value_at(x, n) for x in term.args))


def admits(given: Iterable[Term], n: int) -> bool:
    """Whether this n meets those of the hypotheses that are about n."""
    return all(value_at(x, n) for x in given if is_about_n(x))


def slope(term: Term) -> Fraction | None:
    """The a of a term that is a·n + b as it is written, and otherwise None."""
    term = unfolded(term)
    if not is_about_n(term) or term.op not in ("n", "number", "+", "-", "*", "1/"):
        return None
    varying = sum(x.use_of_n > 0 for x in term.args)
    if varying > {"*": 1, "1/": 0}.get(term.op, varying) or None in map(slope, term.args):
        return None
    return Fraction(value_at(term, 2) - value_at(term, 1))
