"""A user's statement, with what it takes for granted: inverses exist, and exponents are whole."""

from collections.abc import Iterator
from typing import NamedTuple

from gammacli import limits
from gammacli.errors import InputError
from gammacli.proofs.language import tokens
from gammacli.proofs.language.clauses import conjuncts
from gammacli.proofs.language.orders import admits, slope, value_at
from gammacli.proofs.language.parser import Parser
from gammacli.proofs.language.sorts import TRUTH
from gammacli.proofs.language.terms import BINDERS, Term, is_permutation, make, provided, subterms

_TRIED = 128  # sizes for an exponent, from 1 and from each number in the hypotheses


class Parsed(NamedTuple):
    """A statement, and how the user wrote it and each of its parts."""

    formula: Term
    text: str
    texts: dict[Term, str]


def parse(text: str) -> Parsed:
    """The statement, or an InputError that points at the fault."""
    if not isinstance(text, str):
        raise InputError(f"A statement is text, such as 'B1*B2 in D', not {type(text).__name__}.")
    limits.STATEMENT_LENGTH.check(len(text))
    parser = Parser(text)
    formula = parser.whole()
    if formula.sort is not TRUTH:
        raise parser.unexpected(tokens.FORMS)
    for term, given in _under_hypotheses(formula):
        if term in parser.exponents:
            at, exponent = parser.exponents[term]
            if fault := _fault(term, exponent, given):
                raise parser.error(at, *fault)
    formula, text = _guarded(formula, ()), parser.since(parser.tokens[0])
    return Parsed(formula, text, parser.texts | {formula: text})


def _guarded(formula: Term, given: tuple[Term, ...]) -> Term:
    """Each claim gets the hypothesis that its inverses exist, and a claim beside it does not."""
    if formula.op == "and":
        return make("and", *(_guarded(x, given) for x in formula.args))
    *stated, claim = formula.args if formula.op == "implies" else [formula]
    hypotheses = [x for each in stated for x in conjuncts(each)]
    is_compound = claim.op in ("and", "implies")
    parts = _under_hypotheses(stated[0] if is_compound else formula, (*given, *hypotheses))
    inverted = ((make("invertible", *x.args), known) for x, known in parts if x.op == "inv")
    more = list(dict.fromkeys(x for x, known in inverted if x not in known))
    claim = _guarded(claim, (*given, *hypotheses, *more)) if is_compound else claim
    return provided(claim, [*hypotheses, *more] if more else stated)


def _under_hypotheses(
    term: Term, given: tuple[Term, ...] = ()
) -> Iterator[tuple[Term, tuple[Term, ...]]]:
    """Each part outside the quantifiers, the inner ones first, with the hypotheses over it."""
    if term.op not in (*BINDERS, "eventually", "halved"):
        more = conjuncts(term.args[0]) if term.op == "implies" else ()
        inner = (*given, *more)
        for part in dict.fromkeys(term.args):
            yield from _under_hypotheses(part, inner)
        yield term, given


def _fault(power: Term, exponent: Term, given: tuple[Term, ...]) -> tuple[str, str] | None:
    if slope(exponent) is None:
        if exponent.op == "floor" and not exponent.free:
            return None
        return "This is no exponent", "An exponent is a whole number, or linear in n."
    starts = {1, *(abs(int(x.value)) for each in given for x in subterms(each) if x.op == "number")}
    may_be_negative = power.op == "sign" or is_permutation(power)
    for n in sorted({start + k for start in starts for k in range(_TRIED)} - {0}):
        if admits(given, n) and (value := value_at(exponent, n)) % 1:
            hint = f"It is {value} at n = {n}. Add a hypothesis, such as: if n even."
            return "This exponent may not be whole", hint
        if admits(given, n) and value < 0 and not may_be_negative:
            hint = f"It is {value} at n = {n}. Add a hypothesis on n, or use inv(X)."
            return "This exponent may be negative", hint
    return None
