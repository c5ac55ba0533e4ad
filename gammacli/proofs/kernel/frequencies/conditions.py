"""Conditions on n. One that always or never holds is True or False, and drops out of others."""

from collections.abc import Iterable

from gammacli.proofs.kernel.frequencies.frequency import FIRST, MIDDLE, PAIR
from gammacli.proofs.language import Term, read
from gammacli.proofs.language.orders import is_about_n, value_at
from gammacli.proofs.language.terms import make

Condition = Term | bool

# The sizes that have each kind of frequency.
PRESENT: dict[int, Condition] = {FIRST: True, MIDDLE: read("n even"), PAIR: read("n >= 3")}


def all_of(parts: Iterable[Condition]) -> Condition:
    """Their conjunction."""
    return _joined("and", parts, neutral=True)


def any_of(parts: Iterable[Condition]) -> Condition:
    """Their disjunction."""
    return _joined("or", parts, neutral=False)


def _joined(op: str, parts: Iterable[Condition], *, neutral: bool) -> Condition:
    terms: dict[Term, None] = {}
    for part in parts:
        if isinstance(part, Term) and (part.use_of_n or not is_about_n(part)):
            terms[part] = None
        elif (value_at(part, 1) if isinstance(part, Term) else part) != neutral:
            return not neutral
    return make(op, *terms) if len(terms) > 1 else next(iter(terms), neutral)
