"""Tactics that know a part of the goal only as a member of its class."""

from collections.abc import Iterator, Sequence
from itertools import starmap
from math import prod

from gammacli.proofs.kernel import NotProved
from gammacli.proofs.kernel.frequencies.expressions import is_diagonal, view
from gammacli.proofs.language import Term, mathematics, read
from gammacli.proofs.language.clauses import Clause
from gammacli.proofs.language.names import CLASSES, MEMBERS, class_name, memberships
from gammacli.proofs.language.orders import is_about_n
from gammacli.proofs.language.terms import (
    MATRIX,
    equal,
    make,
    replaced,
    stem,
    subterms,
    unused,
)
from gammacli.proofs.search.prover import Prover
from gammacli.proofs.search.tactics.basic import by_paper, operands
from gammacli.proofs.steps import Line

_NARROWEST_FIRST = "E", "D", "B", "C", "G", "circ", "rcirc"
_MOST_TERMS = 2000  # of an expansion that blocks take in their stride


def _terms(x: Term) -> int:
    """About how many products there are once it is multiplied out."""
    counts = [_terms(y) for y in x.args if y.free]
    if x.op == "**" and x.args[1].op == "number":
        return (
            min(abs(x.args[1].value) + 1, _MOST_TERMS) ** min(sum(counts) - 1, 8) if counts else 1
        )
    return min(prod(counts) if x.op == "*" else sum(counts) or 1, 10 * _MOST_TERMS)


def swells(x: Term) -> bool:
    """Whether it is too long to be multiplied out."""
    return _terms(x) > _MOST_TERMS


def _inside(x: Term, name: str) -> Term:
    return make("in", x, make(CLASSES[name]))


def _classes(prover: Prover, given: Sequence[Term], x: Term) -> Iterator[str]:
    """Those that hold it at every sample, the narrowest first."""
    if prover.samples(given, x):
        yield from (k for k in _NARROWEST_FIRST if prover.is_plausible(given, _inside(x, k)))


def by_closure(prover: Prover, goal: Clause) -> Line | None:
    """What would swell if it were multiplied out is taken one operation at a time."""
    claim = goal.claim
    if not swells(claim):
        return None
    if claim.op != "in" or (name := class_name(claim.args[1])) not in MEMBERS:
        sums = [x for x in subterms(claim) if x.op == "+" and x.sort == MATRIX and x.free]
        return _generalised(prover, goal, [x for x in sums if x not in claim.args])
    premises = list(_closure(prover, goal.given, claim.args[0], str(name)))
    return prover.follows("Apply these from the inside out.", goal.formula, premises)


def _closure(prover: Prover, given: tuple[Term, ...], x: Term, name: str) -> Iterator[Line]:
    """Premises that put x in the class: instances of claims such as G₁G₂ ∈ G_n."""
    if _inside(x, name) in memberships(x.free):
        return
    parts = operands(x) or (x,)
    kinds = {y: next(_classes(prover, given, y), "") for y in parts if y.sort == MATRIX}
    if x.op == "variable":
        kinds = {x: stem(x.value) * (stem(x.value) in MEMBERS)}
    lemma = None
    if x.free and kinds and all(kinds.values()):
        names: list[Term] = []
        for y in parts:
            taken = [*names, *(z for part in parts if part not in kinds for z in part.free)]
            names.append(unused(read(f"{kinds[y]}1"), taken) if y in kinds else y)
        general = _inside(make(x.op, *names) if x.args else names[0], name)
        lemma = by_paper(prover, Clause((), general))
        lemma = lemma or prover.prove(filter(is_about_n, given), general)
    if lemma:
        yield prover.at(lemma, {k: y for k, y in zip(names, parts, strict=True) if y in kinds})
        yield from (each for y, kind in kinds.items() for each in _closure(prover, given, y, kind))
    elif not swells(x) and (line := prover.prove(given, _inside(x, name))):
        yield line
    else:
        raise NotProved("a part was not shown to lie in its class")


def by_generalising(prover: Prover, goal: Clause) -> Line | None:
    """Of a matrix that blocks cannot see into, its class may be all that matters."""
    goal, regrouping = _with_conjugates_grouped(goal), goal
    parts = [x for x in subterms(goal.claim) if x.sort == MATRIX and not is_diagonal(x)]
    parts = [x for x in parts if goal.claim.op != "in" or x is not goal.claim.args[0] or not x.args]
    innermost = [x for x in parts if view(x)[0] in ("free", "outer")]
    factors = [y for x in subterms(goal.claim) if x.op == "entrywise" for y in x.args if y.args]
    choices = factors, [x for x in parts if not x.args], innermost, parts
    line = next(filter(None, (_generalised(prover, goal, x) for x in choices)), None)
    if line is None or goal == regrouping:
        return line
    pairs = zip(regrouping.claim.args, goal.claim.args, strict=True)
    steps = [prover.step("algebra", "Regroup.", equal(x, y)) for x, y in pairs if x is not y]
    return prover.follows("That is the same claim.", regrouping.formula, [line, *steps])


def _with_conjugates_grouped(goal: Clause) -> Clause:
    """With brackets round Q X Qᵀ and Qᵀ X Q, which may lie in a class."""

    def grouped(x: Term) -> Term:
        if not x.args or x.value is not None:
            return x
        args = list(map(grouped, x.args))
        places = [k for k, y in enumerate(args) if x.op == "*" and y in (read("Q"), read("Q.T"))]
        for start, stop in reversed(list(zip(places[::2], places[1::2], strict=False))):
            if stop - start + 1 < len(x.args):
                args[start : stop + 1] = [make("*", *args[start : stop + 1])]
        return make(x.op, *args)

    return Clause(goal.given, grouped(goal.claim))


def _generalised(prover: Prover, goal: Clause, parts: list[Term]) -> Line | None:
    """The goal follows from the same claim about any members of the classes of these parts."""
    given, claim = goal
    kinds: dict[Term, str] = {}

    def general(kinds: dict[Term, str]) -> tuple[Clause, dict[Term, Term]]:
        names: dict[Term, Term] = {}
        for x in sorted(kinds, key=parts.index):
            names[x] = unused(read(kinds[x]), [*goal.formula.free, *names.values()])
        return Clause(tuple(replaced(x, names) for x in given), replaced(claim, names)), names

    for x in reversed(parts):  # the outer ones first
        name = next(_classes(prover, given, x), None)
        if name and x in subterms(general(kinds)[0].claim) and _inside(x, name) is not claim:
            kinds[x] = name
    if not kinds or not prover.is_plausible(*general(kinds)[0]):
        return None
    for x in list(kinds)[: 4 * (len(kinds) <= 4)]:  # a wider class is easier to show
        wider = (kinds | {x: name} for name in _classes(prover, given, x))
        kinds = [kinds, *(each for each in wider if prover.is_plausible(*general(each)[0]))][-1]
    wanted, names = general(kinds)
    line = prover.prove(*wanted)
    reasons = prover.prove_all(given, starmap(_inside, kinds.items())) if line else None
    if line is None or reasons is None:
        return None
    free = prover.checker.theorem(line).formula.free
    instance = prover.at(line, {name: x for x, name in names.items() if name in free})
    taken = ", ".join(f"{mathematics(name)} = {mathematics(x)}" for x, name in names.items())
    words = f"Take {taken}." if len(taken) < 200 else "Take these matrices as the members."
    return prover.follows(words, goal.formula, [instance, *reasons])
