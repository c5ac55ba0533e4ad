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
from gammacli.proofs.language.terms import (
    MATRIX,
    equal,
    make,
    n,
    provided,
    substituted,
    subterms,
    zero,
)
from gammacli.proofs.search.prover import Premise, Prover
from gammacli.proofs.search.tactics.algebra import by_algebra
from gammacli.proofs.search.tactics.basic import by_blocks, operands
from gammacli.proofs.search.tactics.entries import by_entries_of
from gammacli.proofs.steps import Line

_A, _M, _a, _x, _y = map(read, "AMaxy")
# A matrix that is 0 but for one row and one column, as the displacement of a Toeplitz matrix is.
_BORDERED = (
    "outer(unit({0}), row(A, {0})) + outer(column(A, {1}) - A[{0}, {1}]*unit({0}), unit({1}))"
)


def by_inequalities(prover: Prover, goal: Clause) -> Line | None:
    measured = [x for x in subterms(goal.formula) if x.op in ("rank", "det", "invertible")]
    if all(x.op == "invertible" for x in measured) and goal.claim.op != "invertible":
        return None
    matrices, premises = [x.args[0] for x in measured], list[Premise]()
    for equation in list(_equations(goal, matrices)):
        is_likely = prover.samples(*goal) and prover.is_plausible(goal.given, equation)
        if is_likely and (line := prover.prove(goal.given, equation, by_entries_of(5), by_algebra)):
            premises.append(line)
            matrices += equation.args
    for x in dict.fromkeys(y for matrix in matrices for y in _tree(matrix)):
        premises += _instances(prover, x)
        premises += _bounds(prover, goal, x) if is_diagonal(x) else []
    return prover.follows("Combine the bounds on the ranks.", goal.formula, premises)


def _tree(x: Term) -> Iterator[Term]:
    """A matrix, and those that it is the sum or the product of."""
    if x.sort == MATRIX:
        yield x
        for part in operands(x) if x.op in ("+", "*", "-", ".T") else ():
            yield from _tree(part)


def _instances(prover: Prover, x: Term) -> Iterator[Line]:
    """What the facts say of its rank, and of that of its operands."""
    yield from (prover.at(fact, {_A: x}) for fact in ("rank", "regular"))
    if x.op in ("+", "*", "outer"):
        first, second = operands(x)
        if x.op == "outer":
            yield prover.at("rank", {_x: first, _y: second})
        elif first.sort.is_scalar:
            yield prover.at("rank", {_a: first, _A: second})
        elif second.sort == MATRIX:
            yield prover.at("Sylvester", {_A: first, _M: second})


def _equations(goal: Clause, matrices: list[Term]) -> Iterator[Term]:
    """Guesses that bring a matrix into a form of which the facts say more."""
    for x in dict.fromkeys(y for matrix in matrices for y in _tree(matrix)):
        if x.op == "inv":
            yield equal(x * x.args[0], read("I"))
        elif x.args[1:] in (x.args[:1], (read("2"),)) and x.op in ("*", "**"):
            yield equal(x, make(".T", x.args[0]) * x.args[0])
        elif x.op == "+" and not is_diagonal(x):
            for row, column in product(("0", "n - 1"), repeat=2):
                yield equal(x, substituted(read(_BORDERED.format(row, column)), {_A: x}))
        if goal.given and not is_diagonal(x):  # a hypothesis may give it a null vector
            yield equal(x * read("outer(ones, ones)"), zero(MATRIX))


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
