"""The kernel: the only code that makes a Theorem. The rest can be wrong, and prove nothing false.

Each rule takes a goal and the theorems that it is to follow from, and returns a theorem or raises
NotProved. No verdict rests on a sample, a float or the clock.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from gammacli.proofs.kernel import frequencies as blocks
from gammacli.proofs.kernel import identity as expansion
from gammacli.proofs.kernel import logic, words
from gammacli.proofs.kernel.errors import Budget, NotProved, PastLimit
from gammacli.proofs.kernel.facts import FACTS
from gammacli.proofs.kernel.smt import interrupt_deferred
from gammacli.proofs.kernel.tracing.counts import counts
from gammacli.proofs.language import read
from gammacli.proofs.language.clauses import conjuncts
from gammacli.proofs.language.names import memberships
from gammacli.proofs.language.orders import is_about_n
from gammacli.proofs.language.sorts import INTEGER, NUMBER, TRUTH
from gammacli.proofs.language.terms import EXPLICIT, Term, closed, make, n, provided, substituted

__all__ = ["Budget", "NotProved", "PastLimit", "Theorem"]


@dataclass(frozen=True, eq=False, init=False)
class Theorem:
    """A formula that holds for every n ≥ 1, the rule that showed it, and from what."""

    formula: Term
    rule: str
    premises: tuple[Theorem, ...]
    values: tuple[Term, ...]  # that an instance has put in

    def __init__(self, *_: object, **__: object) -> None:
        raise TypeError("only the rules of the kernel make theorems")


def _theorem(
    formula: Term, rule: str, *premises: Theorem, values: tuple[Term, ...] = ()
) -> Theorem:
    if formula.sort is not TRUTH or not all(type(x) is Theorem for x in premises):
        raise TypeError("a theorem is a formula, and follows from theorems")
    theorem = object.__new__(Theorem)
    vars(theorem).update(formula=formula, rule=rule, premises=premises, values=values)
    return theorem


def fact(name: str) -> Theorem:
    """One of the textbook facts, which are all that is taken on trust."""
    return _theorem(read(FACTS[name].text), "fact")


def instance(theorem: Theorem, values: Mapping[Term, Term]) -> Theorem:
    """The theorem at given values of its variables. n can take one where it is only a number.

    That the value of a member lies in its class becomes a hypothesis.
    """
    formula = theorem.formula
    for x, value in values.items():
        is_free = x in formula.free or (x is n and formula.use_of_n == EXPLICIT)
        fits = value.sort == x.sort or (value.sort, x.sort) == (INTEGER, NUMBER)
        if not (is_free and fits):
            raise NotProved("a value does not fit its variable")
    members = tuple(x for x, value in values.items() if x is not n and value is not x)
    formula = provided(formula, [*[n >= 1] * (n in values), *memberships(members)])
    return _theorem(
        substituted(formula, values), "instance", theorem, values=tuple(values.values())
    )


@interrupt_deferred()
def identity(goal: Term, *premises: Theorem, budget: Budget | None = None) -> Theorem:
    """Equations between polynomials in arrays, by expansion. Premises say what code returns."""
    expansion.check(goal, [x.formula for x in premises], budget)
    return _theorem(goal, "identity", *premises)


@interrupt_deferred()
def follows(goal: Term, *premises: Theorem) -> Theorem:
    """What follows by logic, linear arithmetic and the definitions, by Z3."""
    if not logic.follows(goal, [(x.formula, x.values) for x in premises]):
        raise NotProved("it was not shown to follow from its premises")
    return _theorem(goal, "logic", *premises)


@interrupt_deferred()
def inequality(goal: Term, *premises: Theorem) -> Theorem:
    """What follows by the algebra of real numbers, by Z3."""
    if not logic.follows_by_algebra(goal, [x.formula for x in premises]):
        raise NotProved("it was not shown for all real values")
    return _theorem(goal, "inequality", *premises)


def induction(goal: Term, base: Theorem, step: Theorem) -> Theorem:
    """What holds at n = 4, and passes from n/2 to n, holds for every n = 2^r ≥ 4."""
    claim = goal.args[-1]
    passes = read("n % 8 == 0"), make("halved", closed(claim))
    cases = (goal, [read("dyadic(n)")]), (base.formula, [read("n == 4")]), (step.formula, passes)
    if any(formula is not provided(claim, given) for formula, given in cases):
        raise NotProved("its premises are not its base case and its step")
    return _theorem(goal, "induction", base, step)


def for_large_n(premise: Theorem) -> Theorem:
    """If the hypotheses hold for all large n, so does the claim."""

    def eventually(formula: Term) -> Term:
        return make("eventually", formula) if formula.use_of_n else formula

    *given, claim = premise.formula.args if premise.formula.op == "implies" else [premise.formula]
    hypotheses = (eventually(x) for each in given for x in conjuncts(each))
    return _theorem(provided(eventually(claim), hypotheses), "limit", premise)


def tally(algorithm: str) -> Theorem:
    """The operations of the code, counted in a run with n as a symbol."""
    return _theorem(counts(algorithm), "tally")


def frequencies(formula: Term, *lemmas: Theorem) -> tuple[Theorem, blocks.Decision]:
    """One claim under hypotheses, from its blocks. If they decide it, the n at which it holds."""
    statement = blocks.Statement(formula)
    if [x.formula for x in lemmas] != [formula for _, formula in statement.lemmas]:
        raise NotProved("its premises do not say how its matrices act")
    decision = blocks.Decision(statement)
    if decision.sizes is None and decision.condition is not True:
        condition = n < 1 if decision.condition is False else decision.condition
        follows(provided(condition, filter(is_about_n, statement.given)))
    return _theorem(decision.formula, "frequencies", *lemmas), decision


def algebra(goal: Term, *premises: Theorem) -> Theorem:
    """An equation, by the laws that all matrices obey, and by those of the premises."""
    words.check(goal, [x.formula for x in premises])
    return _theorem(goal, "algebra", *premises)
