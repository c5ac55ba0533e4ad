"""The rule for what holds in any algebra of matrices. An array is a letter, and a product a word.

Both sides are multiplied out, and reduced by the hypotheses and the premises.

- `polynomials`: sums of words, and their order
- `rewriting`: equations as rules, and the rules that follow from them
- `laws`: from a term to its polynomial, by the laws of transpose, trace, determinant and rank
"""

from collections.abc import Iterable, Sequence

from gammacli import limits
from gammacli.proofs.kernel.errors import Budget, NotProved
from gammacli.proofs.kernel.words.laws import Algebra
from gammacli.proofs.language.clauses import Clause, clauses
from gammacli.proofs.language.sorts import CLASS
from gammacli.proofs.language.terms import Term

__all__ = ["Algebra", "check", "equations", "is_equation"]


def is_equation(formula: Term) -> bool:
    """Whether it is one between real numbers, or real arrays of length n."""
    if formula.op != "==" or formula.args[0].sort is CLASS:
        return False
    sorts = [x.sort for x in formula.args]
    return not any(x.is_complex or any(end.op != "n" for end in x.shape) for x in sorts)


def equations(given: Sequence[Term], premises: Iterable[Term]) -> list[Term]:
    """Those among the hypotheses, and those of the premises that need no other hypotheses."""
    parts = (clause for premise in premises for clause in clauses(premise))
    claims = [*given, *(x.claim for x in parts if {*x.given} <= {*given})]
    return list(filter(is_equation, claims))


def check(goal: Term, premises: Sequence[Term]) -> None:
    """Raise NotProved unless the two sides of each clause reduce to the same."""
    for clause in clauses(goal):
        if not (is_equation(clause.claim) and _reduces(clause, premises)):
            raise NotProved("its sides do not reduce to the same")


def _reduces(clause: Clause, premises: Sequence[Term]) -> bool:
    algebra = Algebra(clause, equations(clause.given, premises), Budget(limits.REWRITING_WORK))
    return not algebra.simplest(clause.claim.args[0] - clause.claim.args[1])
