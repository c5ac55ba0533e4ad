"""Tactics that work on the hypotheses: they may fix a variable, or be impossible."""

from collections.abc import Iterable, Iterator

from gammacli.proofs.kernel.words import Algebra, is_equation
from gammacli.proofs.kernel.words.polynomials import as_term, scaled
from gammacli.proofs.language import Term, read
from gammacli.proofs.language.clauses import Clause
from gammacli.proofs.language.names import memberships
from gammacli.proofs.language.orders import is_about_n
from gammacli.proofs.language.terms import (
    PERMUTATIONS,
    equal,
    make,
    provided,
    substituted,
    subterms,
)
from gammacli.proofs.search.prover import Prover
from gammacli.proofs.search.tactics.basic import by_blocks
from gammacli.proofs.steps import Line

_A = read("A")
_NEGATIONS = {"!=": "==", "<": ">=", "<=": ">", ">": "<=", ">=": "<"}


def by_substitution(prover: Prover, goal: Clause) -> Line | None:
    """A hypothesis may say what a variable is, as AZ = C does, or that it is a projection."""
    stated = (x for x in goal.given if x.op == "==")
    for equation in dict.fromkeys([*stated, *solved(prover, goal)]):
        for x, value in equation.args, equation.args[::-1]:
            if x not in goal.claim.free or value.sort != x.sort:
                continue
            is_defined = x not in value.free and (value.op == "zero" or not memberships((x,)))
            if is_defined or value.op in ("nearest", "entrywise"):
                given = [substituted(y, {x: value}) for y in goal.given if y is not equation]
                if line := prover.prove(given, substituted(goal.claim, {x: value})):
                    premises = [line, *solving(prover, goal, [equation])]
                    return prover.follows("Put in the hypothesis.", goal.formula, premises)
    return None


def solving(prover: Prover, goal: Clause, equations: Iterable[Term]) -> Iterator[Line]:
    """The steps from the hypotheses to these solved forms, in which permutations are undone."""
    for equation in (x for x in equations if x not in goal.given):
        names = (x.op for x in subterms(equation) if x.op in PERMUTATIONS)
        texts = (text for x in names for text in (f"{x}*{x}.T == I", f"{x}.T*{x} == I"))
        lemmas = [prover.by_blocks(read(text))[0] for text in texts]
        yield prover.step(
            "algebra", "Solve the hypothesis.", provided(equation, goal.given), lemmas
        )


def solved(prover: Prover, goal: Clause) -> Iterator[Term]:
    """The hypotheses, solved for a variable: x = Rx for Rx = x, and A = RAR for RA = AR."""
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


def by_contradiction(prover: Prover, goal: Clause) -> Line | None:
    """Where no sample meets the hypotheses, perhaps nothing does."""
    given, words = goal.given, "Nothing meets the hypotheses."
    if is_about_n(goal.claim):  # it holds if the sizes that break it are impossible
        given = (*given, make("not", goal.claim))
    if not goal.given or prover.samples(given, *given):
        return None
    for hypothesis in (x for x in goal.given if x.op in _NEGATIONS and not is_about_n(x)):
        others = [x for x in given if x is not hypothesis]
        if line := prover.prove(others, make(_NEGATIONS[hypothesis.op], *hypothesis.args)):
            return prover.follows(words, goal.formula, [line])
    for hypothesis in (x for x in given if x.op == "invertible"):
        others, (matrix,) = [x for x in given if x is not hypothesis], hypothesis.args
        if line := prover.prove(others, equal(make("det", matrix), 0)):
            return prover.follows(words, goal.formula, [line, prover.at("regular", {_A: matrix})])
    absurd = Clause(given, read("I == 0"))
    if goal != absurd and (line := prover.tried(by_blocks, absurd)):
        traces = prover.step("algebra", "But I is not 0.", read("trace(I) == n and trace(0) == 0"))
        return prover.follows(words, goal.formula, [line, traces])
    return None
