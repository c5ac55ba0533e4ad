"""A claim on ranks, from the inequalities along its sums and products and from their leaves."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import product

from gammacli.proofs.kernel import NotProved
from gammacli.proofs.kernel.frequencies import Statement
from gammacli.proofs.kernel.frequencies.expressions import is_diagonal
from gammacli.proofs.kernel.frequencies.numbers import Ranks
from gammacli.proofs.language import Term, read
from gammacli.proofs.language.clauses import Clause
from gammacli.proofs.language.terms import MATRIX, equal, make, n, provided, substituted, subterms
from gammacli.proofs.search.prover import Premise, Prover
from gammacli.proofs.search.tactics.algebra import by_algebra
from gammacli.proofs.search.tactics.basic import by_blocks, operands
from gammacli.proofs.search.tactics.entries import by_entries
from gammacli.proofs.steps import Line

_A, _M, _a, _x, _y = map(read, "AMaxy")
# A matrix that is 0 but for one row and one column, as the displacement of a Toeplitz matrix is.
_BORDERED = (
    "outer(unit({0}), row(A, {0})) + outer(column(A, {1}) - A[{0}, {1}]*unit({0}), unit({1}))"
)


def by_inequalities(prover: Prover, goal: Clause) -> Line | None:
    measured = [x for x in subterms(goal.formula) if x.op in ("rank", "det", "invertible")]
    if not any(x.op != "invertible" for x in measured) and goal.claim.op != "invertible":
        return None
    premises: list[Premise] = []
    seen: set[Term] = set()

    def visit(x: Term, *, is_bordered: bool = False) -> None:
        if x in seen:
            return
        seen.add(x)
        premises.extend(prover.at(fact, {_A: x}) for fact in ("rank", "regular"))
        parts = operands(x)
        if x.op == "outer":
            premises.append(prover.at("rank", {_x: x.args[0], _y: x.args[1]}))
        elif is_diagonal(x):
            premises.extend(_bounds(prover, goal, x))
        elif x.op == "+" and not is_bordered and (found := _bordered(prover, goal, x)):
            premises.append(found[0])
            visit(found[1], is_bordered=True)
        if x.op in ("+", "*") and all(y.sort == MATRIX for y in parts):
            premises.append(prover.at("Sylvester", dict(zip((_A, _M), parts, strict=True))))
        elif x.op == "*" and parts[0].sort.is_scalar:
            premises.append(prover.at("rank", dict(zip((_a, _A), parts, strict=True))))
        if x.op in ("*", "**") and (line := _square(prover, goal, x)):
            premises.extend([line, prover.at("rank", {_A: x.args[0]})])
        if x.op == "inv" and (
            line := prover.prove(goal.given, equal(make("rank", x), n), by_algebra)
        ):
            premises.append(line)
        for operand in parts if x.op in ("+", "*", "-", ".T") else ():
            if operand.sort == MATRIX:
                visit(operand)

    for each in measured:
        visit(each.args[0])
    return prover.follows("Combine the bounds on the ranks.", goal.formula, premises)


def _bounds(prover: Prover, goal: Clause, x: Term) -> Iterator[Line]:
    """The least and the greatest rank that its blocks allow."""
    rank = make("rank", x)
    with suppress(NotProved):
        statement = Statement(provided(rank <= n, goal.given))
        assert isinstance(statement.claim, Ranks)
        least, greatest = statement.claim.bounds(
            statement.frequencies(statement.residues()[-1]), []
        )
        claims = [equal(rank, least)] if least is greatest else [rank <= greatest, rank >= least]
        for claim in (y for y in claims if y.args[1].op != "number" or y.op != ">="):
            if line := prover.tried(by_blocks, Clause(goal.given, claim)):
                yield line


def _square(prover: Prover, goal: Clause, x: Term) -> Line | None:
    """The square of a symmetric matrix has the form AᵀA."""
    root = x.args[0]
    is_square = root.sort == MATRIX and x.args[1:] in ((root,), (read("2"),))
    return prover.prove(goal.given, equal(x, make(".T", root) * root)) if is_square else None


def _bordered(prover: Prover, goal: Clause, x: Term) -> tuple[Line, Term] | None:
    for row, column in product(("0", "n - 1"), repeat=2):
        form = substituted(read(_BORDERED.format(row, column)), {_A: x})
        claim = equal(x, form)
        if prover.is_plausible(goal.given, claim) and (line := prover.prove([], claim, by_entries)):
            return line, form
    return None
