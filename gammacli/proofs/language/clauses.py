"""A formula as a list of clauses, each a claim under some hypotheses."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from gammacli.proofs.language.sorts import CLASS, TRUTH
from gammacli.proofs.language.terms import (
    MATRIX,
    Term,
    make,
    provided,
    renamed,
    substituted,
    unfolded,
    variable,
)


class Clause(NamedTuple):
    """The claim holds for all values of the free variables that meet the hypotheses."""

    given: tuple[Term, ...]
    claim: Term

    @property
    def formula(self) -> Term:
        """The same as one term."""
        return provided(self.claim, self.given)


def conjuncts(formula: Term, *, deep: bool = False) -> Iterator[Term]:
    """The parts that `and` joins. With `deep`, also those in an abbreviation."""
    if formula.op == "and":
        for part in formula.args:
            yield from conjuncts(part, deep=deep)
    elif deep and unfolded(formula) is not formula:
        yield from conjuncts(unfolded(formula), deep=deep)
    else:
        yield formula


def clauses(formula: Term, given: tuple[Term, ...] = (), *, deep: bool = False) -> Iterator[Clause]:
    """They hold together exactly if the formula does.

    With `deep`, abbreviations are written out, `all` is dropped, and an equation between classes
    becomes two inclusions.
    """
    for claim in conjuncts(formula, deep=deep):
        if claim.op == "implies":
            more = conjuncts(claim.args[0], deep=deep)
            yield from clauses(claim.args[1], (*given, *more), deep=deep)
        elif deep and claim.op == "all":
            taken = [*Clause(given, claim).formula.free, *claim.value]
            fresh: dict[Term, Term] = {}
            for x in (x for x in claim.value if taken.count(x) > 1):
                taken.append(fresh.setdefault(x, renamed(x, taken)))
            yield from clauses(substituted(claim.args[0], fresh), given, deep=deep)
        elif deep and claim.op == "==" and claim.args[0].sort is CLASS:
            yield from clauses(inclusions(claim), given, deep=deep)
        else:
            yield Clause(given, claim)


def inclusions(equation: Term) -> Term:
    """Two classes are equal if every member of each lies in the other."""
    member = variable("A", MATRIX)
    member = renamed(member, equation.free) if member in equation.free else member
    left, right = (make("in", member, side) for side in equation.args)
    both = provided(right, [left]), provided(left, [right])
    return make("and", *(make("all", each, value=(member,)) for each in both))


def image_of(space: Term, taken: Iterable[Term] = ()) -> tuple[tuple[Term, ...], Term, list[Term]]:
    """New variables, a term, and conditions: the class holds the real values of that term."""
    space = unfolded(space)
    count = len(space.args) if space.op == "+" else 1
    avoided = [*taken, *space.free, *(space.value or ())]
    old = space.value if space.op == "set" else [variable("A", MATRIX)] * count
    for x in old:
        avoided.append(renamed(x, avoided))
    new = tuple(avoided[-len(old) :])
    if space.op == "set":
        image, *conditions = (substituted(x, dict(zip(old, new, strict=True))) for x in space.args)
        return new, image, conditions
    members = new if space.op == "+" else new * len(space.args)
    conditions = [make("in", *pair) for pair in zip(members, space.args, strict=True)]
    return new, make("+", *new) if space.op == "+" else new[0], conditions


def is_limit(term: Term) -> bool:
    """Whether it speaks of all large n, so that no one size can show it."""
    term = unfolded(term) if term.sort is TRUTH else term
    return term.op == "eventually" or any(is_limit(x) for x in term.args if x.sort is TRUTH)
