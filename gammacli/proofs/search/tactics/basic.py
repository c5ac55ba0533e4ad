"""The tactics that take one step, or nearly."""

from collections import Counter
from functools import cache
from itertools import combinations_with_replacement

from gammacli.proofs.claims import PROPOSITIONS
from gammacli.proofs.kernel.frequencies import Statement
from gammacli.proofs.kernel.frequencies.expressions import view
from gammacli.proofs.language import Term, read
from gammacli.proofs.language.clauses import Clause, clauses
from gammacli.proofs.language.names import memberships
from gammacli.proofs.language.orders import is_about_n
from gammacli.proofs.language.terms import make, stem, substituted, variable
from gammacli.proofs.search.prover import Prover
from gammacli.proofs.steps import Line

_A, _M = read("A"), read("M")
_SYMMETRIES = "A.T == M", "A.T == -M", "J*A == M*J", "R*A == M*R", "J*A.T == M*J"


def by_logic(prover: Prover, goal: Clause) -> Line | None:
    """Arithmetic on n, and what a hypothesis or a definition says outright."""
    given, claim = goal
    is_named = claim in memberships(claim.free) or (claim.op == "in" and claim.args[0].op == "diag")
    is_said = any(x.op in ("in", "not") or {*x.args} == {*claim.args} for x in given)
    if is_about_n(claim) or is_named or is_said:
        return prover.follows("This is immediate.", goal.formula, [])
    return None


def by_blocks(prover: Prover, goal: Clause) -> Line | None:
    line, _ = prover.by_blocks(goal.formula)
    return line if line.text is goal.formula else None


def by_blocks_with_symmetries(prover: Prover, goal: Clause) -> Line | None:
    """Blocks take a matrix such as T for any matrix, unless they are told more."""
    free = [x for x in Statement(goal.formula).parts if view(x)[0] == "free" and x.sort == _A.sort]
    pairs = combinations_with_replacement(free[:4], 2)
    guesses = [substituted(read(text), {_A: x, _M: y}) for x, y in pairs for text in _SYMMETRIES]
    guesses = [x for x in guesses if x not in goal.given and prover.is_plausible(goal.given, x)]

    def suffice(symmetries: list[Term]) -> Line | None:
        general = Clause((*goal.given, *symmetries), goal.claim)
        return prover.tried(by_blocks, general)

    if not (guesses and suffice(guesses)):
        return None
    for guess in guesses[::-1]:
        fewer = [x for x in guesses if x is not guess]
        guesses = fewer if suffice(fewer) else guesses
    lines, general = prover.prove_all(goal.given, guesses), suffice(guesses)
    if lines is None or general is None:
        return None
    return prover.follows("Those hypotheses hold here.", goal.formula, [general, *lines])


def by_paper(prover: Prover, goal: Clause) -> Line | None:
    """From the first statement that has this clause, up to the numbers of its variables."""
    id = _clauses_of_the_paper().get(_renumbered(goal.formula))
    return prover.cite(id, goal.formula) if id else None


def operands(x: Term) -> tuple[Term, ...]:
    """As logic sees them: a long sum or product is all but its last part, and that part."""
    return (make(x.op, *x.args[:-1]), x.args[-1]) if x.op in ("+", "*") and x.args[2:] else x.args


@cache
def _clauses_of_the_paper() -> dict[Term, str]:
    statements = reversed(PROPOSITIONS.values())
    return {_renumbered(x.formula): each.id for each in statements for x in clauses(each.formula)}


def _renumbered(formula: Term) -> Term:
    counts, names = Counter[str](), {}
    for x in formula.free:
        counts[stem(x.value)] += 1
        names[x] = variable(f"{stem(x.value)}{counts[stem(x.value)]}", x.sort)
    return substituted(formula, names)
