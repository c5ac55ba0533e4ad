"""A statement in the whole language: proved clause by clause, or refuted at a small n.

A clause is proved if blocks decide it, or if it stands in one of the paper's statements.
"""

from collections import Counter
from dataclasses import replace
from fractions import Fraction
from functools import cache

import numpy as np

from gammacli import limits
from gammacli.proofs.claims import KNOWN
from gammacli.proofs.claims.proposition import Proposition
from gammacli.proofs.exact import Failure, Size, Undecided
from gammacli.proofs.exact.counterexamples import described, inputs, written
from gammacli.proofs.kernel import NotProved, PastLimit
from gammacli.proofs.kernel.frequencies import Statement
from gammacli.proofs.kernel.frequencies.sizes import EVERY
from gammacli.proofs.language import Term
from gammacli.proofs.language.clauses import clauses
from gammacli.proofs.language.conjectures import Parsed
from gammacli.proofs.language.sorts import TRUTH
from gammacli.proofs.language.terms import stem, substituted, variable
from gammacli.proofs.search import blocks
from gammacli.proofs.search.counterexamples import Counterexample
from gammacli.proofs.search.verdict import Verdict
from gammacli.proofs.steps import Checker, Line, follows

_PAPER = {x.id: x for x in KNOWN if isinstance(x, Proposition)}
_CHECKED = range(1, 9)


def decide(parsed: Parsed) -> Verdict:
    """The verdict. Where the statement fails, the set of n for which it holds is left unknown."""
    formula, checker = parsed.formula, Checker(_PAPER)
    last = next((x.proof for x in _PAPER.values() if x.formula is formula), None)
    premises: list[Line | str] = []
    refuted, is_open = [], False
    for part in (clause.formula for clause in clauses(formula) if not last):
        if statement := Statement.of(part):
            verdict, line, seen = blocks.decide(statement, parsed.texts)
            checker.theorems |= seen.theorems
            premises.append(line)
            refuted += [verdict] * (not verdict)
        elif id := _in_the_paper().get(_canonical(part)):
            premises.append(id)
        else:
            is_open = True
    if refuted or is_open:
        least = min(refuted, key=lambda x: x.fails_at or 0, default=None)
        if least is not None:
            least = replace(least, statement=parsed.text, holds_for="unknown", sizes=None, steps=())
        return _at_small_sizes(parsed, least) if is_open or least is None else least
    try:
        steps = checker.steps(
            last or follows("These are its clauses.", formula, by=premises), formula
        )
    except PastLimit:
        raise
    except NotProved:
        return _at_small_sizes(parsed, None)
    return Verdict(parsed.text, "proved", str(EVERY), sizes=EVERY, steps=steps)


@cache
def _in_the_paper() -> dict[Term, str]:
    """The first statement that has each clause."""
    propositions = reversed(_PAPER.values())
    return {_canonical(x.formula): each.id for each in propositions for x in clauses(each.formula)}


def _canonical(formula: Term) -> Term:
    """With its variables numbered in order, so that B2*B1 in C is found as B1*B2 in C."""
    counts, names = Counter[str](), {}
    for x in formula.free:
        counts[stem(x.value)] += 1
        names[x] = variable(f"{stem(x.value)}{counts[stem(x.value)]}", x.sort)
    return substituted(formula, names)


def _at_small_sizes(parsed: Parsed, refuted: Verdict | None) -> Verdict:
    """`refuted` is a failure that is known already, and that a smaller n may come before."""
    reason, checked = "No proof was found, and no counterexample.", None
    try:
        if _degree(parsed.formula) > limits.EXACT_DEGREE.most:
            raise PastLimit(limits.EXACT_DEGREE)
        for n in (n for n in _CHECKED if refuted is None or n < (refuted.fails_at or 0)):
            if failure := Size(n, limits.EXACT_WORK).failure(parsed.formula):
                return Verdict(parsed.text, "refuted", "unknown", n, _counterexample(failure))
            checked = n
    except (Undecided, PastLimit, IndexError, ZeroDivisionError) as error:
        why = "it divides by 0" if isinstance(error, ZeroDivisionError) else str(error).rstrip(".")
        reason = f"No proof was found. At n = {(checked or 0) + 1} it cannot be checked: {why}."
    if refuted is not None:
        is_least = (checked or 0) + 1 == refuted.fails_at
        return refuted if is_least else replace(refuted, reason="It may fail at a smaller n too.")
    return Verdict(parsed.text, "undecided", "unknown", reason=reason, checked_to=checked)


def _degree(term: Term) -> int:
    """A bound that counts the factors of nested products and powers."""
    degrees = list(map(_degree, term.args)) or [1]
    if term.op == "**":
        return degrees[0] * abs(term.args[1].value)
    return max(degrees) if term.op in ("+", "and") or term.sort is TRUTH else sum(degrees)


def _counterexample(failure: Failure) -> Counterexample:
    found, values = described(failure), inputs(failure)
    reason = f"{found.quantity} is {found.true}, not {found.printed}."
    if failure.sides is None:
        reason = f"It is false that {found.quantity.removeprefix('whether ')}."
    members = {
        x.value: written(x.value, a).removeprefix(f"{x.value} = ") for x, a in values.items()
    }
    fractions = np.frompyfunc(lambda a: Fraction(int(a.p), int(a.q)), 1, 1)
    matrices = {x.value: fractions(a) for x, a in values.items() if np.ndim(a) == 2}
    return Counterexample(failure.values.n, reason, members, "dense exact", matrices, {})
