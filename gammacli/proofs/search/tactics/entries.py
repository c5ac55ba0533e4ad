"""Members are written by their generators, and then the two sides by their entries."""

import math
from collections.abc import Iterator

from gammacli.proofs.claims.script import step
from gammacli.proofs.kernel.words import Algebra, is_equation
from gammacli.proofs.kernel.words.polynomials import as_term, scaled
from gammacli.proofs.language import Term, read
from gammacli.proofs.language.clauses import Clause, conjuncts, image_of
from gammacli.proofs.language.names import memberships
from gammacli.proofs.language.orders import is_about_n
from gammacli.proofs.language.terms import (
    PERMUTATIONS,
    equal,
    make,
    provided,
    replaced,
    stem,
    substituted,
    subterms,
    unused,
)
from gammacli.proofs.search.prover import Premise, Prover, Tactic
from gammacli.proofs.steps import Line, instance

_A, _C = map(read, "Ac")
_WITHOUT_ENTRIES = {"inv", "det", "rank", "charpoly", "dim"}

# Each member is of this form, with the first column of its part in C_n as c, and in B_n as b.
_FORMS = {"G": "circ(c) + rcirc(b)", "C": "circ(c)", "D": "circ(c)", "B": "rcirc(b)"}


def by_entries_of(most: int) -> Tactic:
    """The same tactic for the goals that are quick: products of this many factors at most."""

    def factors(x: Term) -> float:
        counts = [factors(y) for y in x.args] or [int(bool(x.sort.shape))]
        if x.op == "**" and x.args[0].op != "Z":
            return counts[0] * abs(x.args[1].value or math.inf)
        if x.op == "nearest" or (x.op == "*" and any(y.sort.is_scalar and y.free for y in x.args)):
            return math.inf
        if x.op in ("entrywise", "hadamard"):
            return sum(counts) - 1
        return sum(counts) if x.op in ("*", "inner", "dot") else max(counts)

    def tactic(prover: Prover, goal: Clause) -> Line | None:
        return prover.tried(by_entries, goal) if factors(goal.claim) <= most else None

    return tactic


def by_entries(prover: Prover, goal: Clause) -> Line | None:
    given, claim = goal
    ops = {x.op for x in subterms(claim)}
    if claim.op != "==" or ops & _WITHOUT_ENTRIES or is_about_n(claim):
        return None
    premises: list[Premise] = []
    while (x := next((x for x in subterms(claim) if x.op == "nearest"), None)) is not None:
        formula = step("nearest" if "Q" in ops else "nearest-G")
        equation = substituted(next(conjuncts(read(str(formula.text)))), {_A: x.args[0]})
        if equation.args[0] is not x:
            return None
        claim = replaced(claim, {x: equation.args[1]})
        premises.append(instance(formula, {_A: x.args[0]}))
    taken, values = list(goal.formula.free), dict[Term, Term]()
    solved = list(_solved(prover, goal))
    hypotheses, needs, zero_sums = [*filter(is_about_n, given), *solved], solved.copy(), []
    for x, space in (each.args for each in memberships(claim.free)):
        if (kind := stem(x.value)) in _FORMS and "Q" not in ops:
            form = read(_FORMS[kind])
            new = {y: unused(y, taken) for y in form.free}
            for y in new:
                part = make("nearest", x, make(f"{y.value.upper()}_n")) if kind == "G" else x
                values[new[y]] = part * read("unit(0)")
            variables, image = tuple(new.values()), substituted(form, new)
            hypotheses += [make("symmetric", y) for y in variables]
            zero_sums += [substituted(read("chi(c) == 0"), {_C: variables[0]})] * (kind in "BD")
            needs.append(equal(x, substituted(image, values)))
        else:
            if kind == "E" and "Q" not in ops:
                space = read("{chessboard(a, s) for a, s}")
                premises.append(step("chessboard"))
            variables, image, conditions = image_of(space, taken)
            hypotheses += conditions
        taken += variables
        claim = substituted(claim, {x: image})
    hypotheses += zero_sums * (not prover.is_plausible(hypotheses, claim))
    if not prover.is_plausible(hypotheses, claim):
        return None
    needs += [substituted(x, values) for x in hypotheses if {*x.free} & {*values}]
    line = prover.step("identity", "Compare the entries.", provided(claim, hypotheses))
    if line.text is goal.formula:
        return line
    if (lines := prover.prove_all(given, needs)) is None:
        return None
    words = "Every member has such a form." if taken[len(goal.formula.free) :] else "So it holds."
    return prover.follows(words, goal.formula, [prover.at(line, values), *lines, *premises])


def _solved(prover: Prover, goal: Clause) -> Iterator[Term]:
    """The hypotheses as the rule takes them: x = Rx for Rx = x, and A = RAR for RA = AR."""
    for hypothesis in filter(is_equation, goal.given):
        left, right = hypothesis.args
        gap = Algebra(goal, [], prover.rewriting).of(left - right)
        for monomial in sorted(gap, key=lambda x: len(x.word)):
            word = monomial.word
            places = [k for k, x in enumerate(word) if x.op not in PERMUTATIONS]
            if not places or places[1:] or monomial.numbers or word[places[0]].op != "variable":
                continue
            x, others = word[places[0]], {y: a for y, a in gap.items() if y != monomial}
            rest = as_term(scaled(others, -1 / gap[monomial]), left.sort)
            before, after = (
                [make(".T", y) for y in reversed(part)]
                for part in (word[: places[0]], word[places[0] + 1 :])
            )
            if x in goal.claim.free and not memberships((x,)):
                yield equal(x, make("*", *before, rest, *after) if word[1:] else rest)
                break
