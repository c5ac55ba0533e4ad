"""Relations between the factors are guessed from samples. Those that help are proved, and used."""

from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import suppress
from fractions import Fraction
from itertools import product
from typing import Any

from gammacli.proofs.claims.script import step
from gammacli.proofs.kernel.frequencies.expressions import is_diagonal
from gammacli.proofs.kernel.words import Algebra, equations, is_equation
from gammacli.proofs.kernel.words.polynomials import (
    Monomial,
    Polynomial,
    as_term,
    is_square,
    scaled,
    size,
    transposed,
    unknown,
)
from gammacli.proofs.language import Term, read
from gammacli.proofs.language.clauses import Clause
from gammacli.proofs.language.sorts import CLASS, NUMBER, ROW, TRUTH
from gammacli.proofs.language.terms import (
    MATRIX,
    VECTOR,
    equal,
    lift,
    make,
    n,
    provided,
    stem,
    substituted,
    subterms,
    zero,
)
from gammacli.proofs.search.counterexamples.samples import Sample, Undefined
from gammacli.proofs.search.prover import Premise, Prover
from gammacli.proofs.search.tactics.basic import by_blocks, by_logic
from gammacli.proofs.search.tactics.entries import by_entries_of
from gammacli.proofs.steps import Line, instance

_A, _INVERSE = read("A"), ("A*inv(A) == I", "inv(A)*A == I")
_MOST_LETTERS, _LONGEST_RELATION, _ROUNDS = 16, 6, 6
_FACTORS = [sign * Fraction(2) ** k for k in (0, 1, -1) for sign in (1, -1)]


def by_multiplying_out(prover: Prover, goal: Clause) -> Line | None:
    """An equation that needs no guess."""
    if not is_equation(goal.claim):
        return None
    algebra = Algebra(goal, equations(goal.given, []), prover.rewriting)
    rest = algebra.of(goal.claim.args[0] - goal.claim.args[1])
    return None if rest else prover.step("algebra", _words([]), goal.formula)


# A guess gets only the tactics that guess nothing themselves.
_DIRECT = by_logic, by_blocks, by_multiplying_out, by_entries_of(3)


def by_algebra(prover: Prover, goal: Clause) -> Line | None:
    """An equation whose two sides reduce to the same."""
    if not is_equation(goal.claim):
        return None
    left, right = goal.claim.args
    rest, premises = _reduced(prover, goal, left - right, to_zero=True)
    return None if rest else prover.step("algebra", _words(premises), goal.formula, premises)


def by_simplifying(prover: Prover, goal: Clause) -> Line | None:
    """Another tactic may take what is left of the goal."""
    given, claim = goal
    if is_equation(claim):
        left, right = claim.args
        rest, premises = _reduced(prover, goal, left - right)
        sides = ({x: a for x, a in y.items() if a > 0} for y in (rest, scaled(rest, -1)))
        simpler = equal(*sorted((as_term(x, left.sort) for x in sides), key=lambda x: not x.free))
        if _is_simpler(simpler, claim) and (line := prover.prove(given, simpler)):
            return prover.step("algebra", _words(premises), goal.formula, [*premises, line])
        return None
    if any(x.sort is TRUTH for x in claim.args):
        return None
    forms = {x: _reduced(prover, goal, x) for x in claim.args if x.sort is not CLASS}
    new = {x: y for x, (rest, _) in forms.items() if (y := as_term(rest, x.sort)) is not x}
    simpler = make(claim.op, *(new.get(x, x) for x in claim.args))
    if not _is_simpler(simpler, claim) or not (line := prover.prove(given, simpler)):
        return None
    steps = [
        prover.step("algebra", _words(forms[x][1]), provided(equal(x, y), given), forms[x][1])
        for x, y in new.items()
    ]
    return prover.follows("That is the same claim.", goal.formula, [*steps, line])


def _is_simpler(new: Term, old: Term) -> bool:
    """Whether it has lost a part, other than by being put in another order."""

    def parts(x: Term) -> Counter[Term]:
        own = [x] * (x.op not in ("+", "-", "*", "==", "zero", "number"))
        return sum(map(parts, x.args if x.value is None else ()), Counter(own))

    return bool(parts(old) - parts(new))


def _words(premises: list[Premise]) -> str:
    return "Multiply out, and use these equations." if premises else "Multiply out."


def _reduced(
    prover: Prover, goal: Clause, term: Term, *, to_zero: bool = False
) -> tuple[Polynomial, list[Premise]]:
    """The term in its simplest form, and the premises that this needs."""
    known, unproved = _known(goal), {goal.claim}
    hypotheses = equations(goal.given, [])
    terms = [term, *hypotheses, *(x for x in known if x.args[0].op == "nearest")]
    # With J, which commutes with T, a hypothesis on R says as much as one on Z.
    terms += [read("J") for each in hypotheses for x in each.free if stem(x.value) == "T"]
    for _ in range(_ROUNDS):
        guesses: dict[Term, tuple[Term, ...]] = {}
        # What holds without the equations comes first, since they would hide it.
        for given in dict.fromkeys(
            [tuple(x for x in goal.given if x not in hypotheses), goal.given]
        ):
            algebra = Algebra(goal, [*equations(given, []), *guesses, *known], prover.rewriting)
            if (samples := prover.samples(given, goal.formula)) and algebra.of(term):
                guesses |= dict.fromkeys(_relations(algebra, samples, terms, unproved), given)
        algebra.rules.used = set()
        rest = algebra.simplest(term) if hypotheses or known else algebra.of(term)
        if rest and to_zero:
            break
        used = algebra.rules.used
        lines = {x: prover.prove(given, x, *_DIRECT) for x, given in guesses.items() if x in used}
        if all(lines.values()):
            return rest, [
                *(y for x, y in known.items() if x in used),
                *filter(None, lines.values()),
            ]
        unproved |= {x for x, line in lines.items() if not line}
    return unknown(term), []


def _known(goal: Clause) -> dict[Term, Premise]:
    """The equations that define the inverses, and beside Q the nearest γ-matrices."""
    known: dict[Term, Premise] = {}
    parts = subterms(goal.formula)
    for x in (x for x in goal.given if x.op == "invertible"):
        fact = instance("inverse", {_A: x.args[0]})
        known |= {substituted(read(text), {_A: x.args[0]}): fact for text in _INVERSE}
    for x in (x for x in parts if x.op == "nearest" and x.args[1].op == "G_n"):
        if read("Q") in parts:
            equation = substituted(read("nearest(A) == gamma(spectrum(A))"), {_A: x.args[0]})
            known[equation] = instance(step("nearest"), {_A: x.args[0]})
    return known


def _relations(
    algebra: Algebra, samples: list[Sample], terms: list[Term], unproved: set[Term]
) -> Iterator[Term]:
    """Each says that a monomial is 0, or a multiple of a smaller one. The algebra assumes it."""
    seen: dict[Any, Term] = {}
    for plain in zero(MATRIX), zero(VECTOR), lift(0), lift(1), n:
        seen.setdefault(_values(samples, plain), plain)
    for monomial in _monomials(algebra, terms):
        if algebra.rules.reduced({monomial: Fraction(1)}) != {monomial: 1}:
            continue
        sort = NUMBER if monomial.numbers else MATRIX if is_square(monomial.word) else VECTOR
        term = as_term({monomial: Fraction(1)}, sort)
        if any(x.op == "inv" and not is_diagonal(x) for x in subterms(term)):
            continue  # what holds for such an inverse follows from the rest
        with suppress(Undefined):
            matches = ((a, seen.get(_values(samples, term, 1 / a))) for a in _FACTORS)
            a, other = next(((a, x) for a, x in matches if x is not None), (1, None))
            if other is None:
                seen[_values(samples, term)] = term
                continue
            relation = equal(term, other if a == 1 else -other if a == -1 else a * other)
            if relation not in unproved and equal(*relation.args[::-1]) not in unproved:
                algebra.assume(relation)
                yield relation


def _values(samples: list[Sample], term: Term, factor: Fraction = Fraction(1)) -> tuple[Any, ...]:
    arrays = ((x.field.entry(factor), x.of(term), x.field) for x in samples)
    if term.sort.is_scalar:
        return tuple(int(a * field.entry(x)) for a, x, field in arrays)
    return term.sort.kind, *(int(y) for a, x, _ in arrays for y in (x * a).entries())


def _monomials(algebra: Algebra, terms: list[Term]) -> Iterator[Monomial]:
    """The words of one or two letters, the parts of those in the terms, and the unknown numbers."""

    def present() -> list[Monomial]:
        parts = (x for term in terms for x in subterms(term) if x.sort not in (TRUTH, CLASS))
        return [monomial for x in parts for monomial in algebra.of(x)]

    def in_order(words: Iterable[tuple[Term, ...]]) -> list[Monomial]:
        fitting = (x for x in words if is_square(x[:-1]) and all(y.sort is not ROW for y in x))
        return sorted({Monomial((), x) for x in fitting}, key=size)

    def letters() -> set[Term]:
        own = {Monomial((), (x,)): Fraction(1) for _, word in present() for x in word}
        return {x.word[0] for x in (*own, *transposed(own))}

    yield from in_order([(), *((x,) for x in letters())])
    simple = [x for x in letters() if algebra.of(x) == {Monomial((), (x,)): 1}]
    yield from in_order(product(simple, repeat=2) if len(simple) <= _MOST_LETTERS else ())
    yield from in_order(
        word[start : start + length]
        for _, word in present()
        for length in range(3, _LONGEST_RELATION + 1)
        for start in range(len(word) - length + 1)
    )
    numbers = {x for numbers, _ in present() for x in numbers if x.op not in ("rank", "n")}
    numbers |= {make("sign", n) for term in terms for x in subterms(term) if x.op == "det"}
    yield from sorted((Monomial((x,)) for x in numbers), key=size)
