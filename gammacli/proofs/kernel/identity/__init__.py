"""The rule for equations: both sides expand to the same normal form, in each of some cases.

A polynomial of degree d in an array is 0 if it is 0 for all sums of d multiples of unit arrays. So
each array becomes such a sum, with each 1 at a symbolic place, and every sum is carried out.

- `entries`: from arrays to their entries
- `scope`, `expansion`: the cases of an index, and from an entry to the normal form in each
- `waves`: that form, on polynomials
- `integers`, `solver`: the cases, as regions of integer points, and whether one is empty
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache

from gammacli.proofs.kernel.errors import Budget, NotProved
from gammacli.proofs.kernel.identity.entries import Entries
from gammacli.proofs.kernel.identity.expansion import Expansion, Pieces
from gammacli.proofs.kernel.identity.integers import (
    ALWAYS,
    Guard,
    Point,
    Region,
    guard,
    holds,
    on_equations,
    ordered,
)
from gammacli.proofs.kernel.identity.solver import Solver
from gammacli.proofs.kernel.identity.waves import Waves
from gammacli.proofs.kernel.polynomials import GENERATORS, Monomial, Poly, from_terms
from gammacli.proofs.kernel.tensors import Tensor, fresh
from gammacli.proofs.kernel.tracing.sizes import Sizes, width
from gammacli.proofs.language.algorithms import CODE
from gammacli.proofs.language.clauses import Clause, clauses
from gammacli.proofs.language.sorts import INTEGER
from gammacli.proofs.language.terms import Term, make, n, substituted

# The sets of sizes on which code can be run at once.
_SIZES = Sizes(4, 0), Sizes(8, 8), Sizes(4, 4), Sizes(1, 2), Sizes(2, 2)


class _ParityNeeded(Exception):
    """Code cannot be run for odd and even n at once."""


def check(goal: Term, premises: Sequence[Term], budget: Budget | None = None) -> None:
    """Raise NotProved unless each clause is an identity. The premises say what code returns."""
    for clause in clauses(goal, deep=True):
        if clause.claim.op != "==":
            raise NotProved("this is not an equation")
        known = [(x, 1) for x in premises] + [
            (x.args[0], 2) for x in clause.given if x.op == "halved"
        ]
        about_code = {name: (each, d) for x, d in known for name, each in _about_code(x)}
        try:
            _check(clause, about_code, budget)
        except _ParityNeeded:
            for parity in "odd", "even":
                _check(Clause((*clause.given, make(parity, n)), clause.claim), about_code, budget)


def _about_code(formula: Term) -> Iterator[tuple[str, Clause]]:
    """Its clauses of the form f(x, y) = … or f(x, y)[j] = …, with no other free variable."""
    for clause in clauses(formula, deep=True):
        left = clause.claim.args[0] if clause.claim.op == "==" else clause.claim
        call, *indices = left.args if left.op == "[]" else (left,)
        variables = [*call.args, *indices]
        free = clause.formula.free
        if call.op in CODE and len(variables) == len(free) and {*variables} == {*free}:
            yield call.op, clause


def _check(clause: Clause, premises: dict[str, tuple[Clause, int]], budget: Budget | None) -> None:
    solver = Solver(budget)

    def where(conditions: list[Term], *more: Term) -> tuple[Expansion, list[Guard]]:
        free = dict.fromkeys(x for term in (*conditions, *more) for x in term.free)
        scope = Expansion.of(free, solver)
        return scope, scope.where([*conditions, *[width >= 1] * (width in free)])

    @cache
    def sizes() -> Sizes:
        for each in _SIZES:
            if not where([*conditions, make("not", each.condition)])[1]:
                return each
        raise _ParityNeeded

    entries = Entries(clause.given, premises, sizes)
    conditions = [entries(x) for x in clause.given if _is_about_integers(x)]
    left, right = map(entries, _with_hypotheses_put_in(clause).args)
    if isinstance(left, Tensor):
        entries.lengths.update(at := {fresh(): end for end in left.shape})
        conditions += [bound for i, end in at.items() for bound in (i >= 0, i < end)]
        left, right = left.entry(*at), right.entry(*at)
    shapes = {x: entries(x).shape for x in (left - right).free if not x.sort.is_scalar}
    scope, cases = where(conditions, left - right, *(end for x in shapes.values() for end in x))
    if not cases:
        raise NotProved("its conditions are never met")
    for case in cases:
        inner = scope.within(case).with_impulses(shapes, left - right)
        heights = [height for x in shapes for height, *_ in inner.names[x]]
        for pieces in _by_monomials(inner.value(left - right), heights):
            _require_zero(inner, pieces)


def _by_monomials(pieces: Pieces, heights: list[Poly]) -> list[Pieces]:
    """Each product of heights must cancel by itself, and has fewer cases than all together."""
    if len(heights) < 2:
        return [pieces]
    parts: dict[Monomial, Pieces] = defaultdict(lambda: defaultdict(Waves))
    for when, waves in pieces.items():
        for phase, poles, coefficient in waves:
            for powers, a in coefficient.terms.items():
                part = parts[tuple(powers[x.place] for x in heights)]
                part[when] += Waves([(phase, poles, from_terms({powers: a}))])
    return list(parts.values())


def _is_about_integers(condition: Term) -> bool:
    """Any other hypothesis can be left out, which only makes the claim stronger."""
    is_opaque = condition.op in ("power_of_two", "halved")
    return not is_opaque and all(x.sort is INTEGER for x in condition.free)


def _with_hypotheses_put_in(clause: Clause) -> Term:
    """The claim, with each array replaced by what the hypotheses make equal to it.

    x = y gives y. x = ρx gives the mean of the two, and d(x) = 0 gives x − d(x). Those two are
    what makes the hypothesis hold for any x, if ρ is a reflection or d a projection.
    """
    claim, replacements = clause.claim, []
    for left, right in (x.args for x in clause.given if x.op == "==" and x.args[0].sort.shape):
        if left.op == "variable" and left not in right.free:
            claim = substituted(claim, {left: right})
        elif left.op == "variable":
            replacements.append({left: (left + right) / 2})
        elif right.op == "zero" and [x.sort for x in left.free] == [left.sort]:
            replacements.append({left.free[0]: left.free[0] - left})
    for replacement in reversed(replacements):
        claim = substituted(claim, replacement)
    return claim


def _require_zero(scope: Expansion, pieces: Pieces) -> None:
    """Z3 finds a point that no cell has covered yet. On its cell, the same guards hold."""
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
    waves = on_equations(waves, [a.form for a in ordered(cell.inside) if a.relation == "="])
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
