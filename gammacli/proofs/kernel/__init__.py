"""The kernel: the only code that can make a Step. The rest can be wrong, and prove nothing false.

There are three rules. `identity` expands both sides to a normal form in each of finitely many
cases, `inequality` asks Z3, and `by_fact` takes a sentence on trust under the name of a textbook
fact. No verdict rests on a sample or a heuristic, and what a rule cannot decide is not proved.

- `integers`: regions of integer points, cut out by linear conditions
- `solver`: whether a region is empty, by Z3
- `waves`: the normal form, on SymPy's polynomials
- `expansion`: from a term to that form, case by case, with every sum carried out
- `frequencies`: a fourth rule, for `gamma prove` alone, which finds the n where a statement holds
"""

from __future__ import annotations

import operator
from dataclasses import InitVar, dataclass
from typing import Any

import z3

from gammacli.proofs.kernel.facts import FACTS
from gammacli.proofs.kernel.identity.expansion import Scope
from gammacli.proofs.kernel.identity.integers import (
    ALWAYS,
    GENERATORS,
    NotProved,
    Point,
    Region,
    guard,
    holds,
    on_equations,
)
from gammacli.proofs.kernel.identity.solver import Solver
from gammacli.proofs.kernel.identity.waves import Waves
from gammacli.proofs.language.terms import Formula, Term, Unknown, n, unnamed

__all__ = ["NotProved", "Step", "by_fact", "identity", "inequality"]

_SEAL = object()
_Z3_MILLISECONDS = 60_000


@dataclass(frozen=True)
class Step:
    """A formula that a rule has checked. With no formula, the words rest on the facts alone."""

    words: str
    formula: Formula | None
    rule: str
    facts: tuple[str, ...]
    seal: InitVar[object]

    def __post_init__(self, seal: object) -> None:
        if seal is not _SEAL:
            raise TypeError("only the kernel makes steps")


def by_fact(words: str, *names: str) -> Step:
    """A named assumption: the words follow from earlier steps by these textbook facts."""
    if not names or not FACTS.keys() >= set(names):
        raise NotProved(f"{names} are not among the named facts")
    return Step(words, None, "fact", names, _SEAL)


def identity(words: str, formula: Formula) -> Step:
    """Check left = right for all integers, reals and arrays that meet the linear conditions."""
    claim = unnamed(formula.claim)
    if claim.op != "=":
        raise NotProved("this is not an equation")
    scope = Scope.of(formula.free, Solver())
    given = scope.where(formula.given)
    if not given:
        raise NotProved("its conditions are never met")
    for case in given:
        _require_zero(scope.within(case).with_impulses(), claim.args[0] - claim.args[1])
    is_linear = any(isinstance(x, Unknown) for x in formula.free)
    facts = ("linearity",) * is_linear + ("roots-of-unity",) * _has_waves(claim, set())
    return Step(words, formula, "identity", facts, _SEAL)


def _require_zero(scope: Scope, term: Term) -> None:
    """Z3 finds a point that no cell has covered yet. On its cell, the same guards hold."""
    pieces = scope.value(term)
    covered: list[Region] = []
    while point := scope.solver.point(Region(scope.known, tuple(covered))):
        active = [each for each in pieces if holds(each, point)]
        others = tuple(Region(each) for each in pieces if each not in active)
        cell = Region(scope.known.union(*active), others)
        waves = sum((pieces[each] for each in active), Waves())
        for pole in waves.poles():
            for multiple in scope.multiples(pole):
                if scope.solver.point(cell.narrowed(multiple)):
                    raise NotProved("a denominator may vanish")
        covered.append(_vanishing_part(scope.solver, waves.cleared(), cell, point))


def _vanishing_part(solver: Solver, waves: Waves, cell: Region, point: Point) -> Region:
    """A part of the cell that holds the point, and on which the waves add up to 0."""
    waves = on_equations(waves, [a.form for a in sorted(cell.inside) if a.relation == "="])
    while waves:
        waves = on_equations(waves, solver.equations(cell, point))
        waves, periods = waves.at_residues(point)
        more = ALWAYS.union(*(guard("|", GENERATORS[v] - point[v], d) for v, d in periods))
        if waves and more <= cell.inside:  # a convex part of the cell may obey more equations
            more = ALWAYS.union(*(atom.side(point) for atom in cell.atoms))
        if waves and more <= cell.inside:
            raise NotProved(f"its sides differ in a case that includes n = {point[0]}, or seem to")
        cell = cell.narrowed(more)
    return cell


def _has_waves(term: Any, seen: set[int]) -> bool:
    if not isinstance(term, Term) or id(term) in seen:
        return False
    seen.add(id(term))
    return term.op == "wave" or any(_has_waves(part, seen) for part in term.args)


_ARITHMETIC: dict[str, Any] = {
    "+": operator.add,
    "-": operator.neg,
    "*": operator.mul,
    "/": operator.truediv,
    "=": operator.eq,
    "≠": operator.ne,
    "≤": operator.le,
    "<": operator.lt,
    "≥": operator.ge,
    ">": operator.gt,
    "and": z3.And,
    "or": z3.Or,
    "if": z3.If,
}


def inequality(words: str, formula: Formula) -> Step:
    """Check a statement of real arithmetic. It has no sums, waves or arrays."""
    # Integers are taken as reals: that is a stronger statement, in a theory that Z3 decides.
    variables = {x: z3.Real(f"x{place}") for place, x in enumerate(formula.free)}
    denominators: list[Any] = []

    def translated(term: Term) -> Any:
        term = unnamed(term)
        if term in variables:
            return variables[term]
        if term.op == "number":
            return z3.Q(term.args[0].numerator, term.args[0].denominator)
        if term.op not in _ARITHMETIC:
            raise NotProved(f"'{term.op}' is no part of real arithmetic")
        parts = [translated(part) for part in term.args]
        denominators.extend(parts[1:] if term.op == "/" else ())
        return _ARITHMETIC[term.op](*parts)

    solver = z3.SolverFor("QF_NRA")
    solver.set(timeout=_Z3_MILLISECONDS)
    solver.add(variables[n] >= 1, *map(translated, formula.given))
    if solver.check() != z3.sat:
        raise NotProved("its conditions are never met")
    solver.add(z3.Or(z3.Not(translated(formula.claim)), *(x == 0 for x in denominators)))
    if solver.check() != z3.unsat:
        raise NotProved("it was not shown for all real values")
    return Step(words, formula, "inequality", (), _SEAL)
