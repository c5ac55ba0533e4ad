"""Inequalities between ranks, which are no polynomials in the entries."""

from collections.abc import Callable

from gammacli.proofs.exact.determinants import generic_rank
from gammacli.proofs.exact.values import Assignment, Values
from gammacli.proofs.language.terms import MATRIX, Term, lift, make


def is_upper_bound(claim: Term) -> bool:
    """Whether it bounds a rank, or a sum with ranks in it, from above."""
    if claim.op not in ("<=", "<", ">=", ">"):
        return False
    small = claim.args[claim.op[0] == ">"]
    return any(x.op == "rank" for x in (small.args if small.op == "+" else [small]))


def is_bounded(values: Values, claim: Term, at: Assignment) -> bool:
    """Whether an upper bound holds for all values of the unknowns: the generic rank meets it."""
    small, large = claim.args[::-1] if claim.op[0] == ">" else claim.args

    def exact(x: Term) -> int:
        return generic_rank(values.ring, values.of(x, at))

    def from_parts(x: Term) -> int:
        """A bound that multiplies nothing out."""
        if x.sort != MATRIX:
            return values.n
        if x.op == "+":
            return min(sum(map(from_parts, x.args)), values.n)
        if x.op in ("*", "-", ".T"):
            return min(from_parts(y) for y in x.args if y.sort.shape)
        return 1 if x.op == "outer" else values.n if x.op == "inv" else exact(x)

    def holds(rank: Callable[[Term], int]) -> bool:
        parts = small.args if small.op == "+" else [small]
        total = sum((lift(rank(*x.args)) if x.op == "rank" else x for x in parts), lift(0))
        return bool(values.of(make(claim.op.replace(">", "<"), total, large), at))

    return holds(lambda x: values.n) or holds(from_parts) or holds(exact)
