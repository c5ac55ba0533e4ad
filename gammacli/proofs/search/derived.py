"""A counterexample to a claim on ranks, at an n where no matrix can be written out.

Each variable becomes a fixed member of the greatest rank, and blocks prove what the ranks are then.
"""

from gammacli.proofs.language import Term, read, source
from gammacli.proofs.language.clauses import Clause
from gammacli.proofs.language.names import memberships
from gammacli.proofs.language.orders import admits, is_about_n
from gammacli.proofs.language.terms import MATRIX, equal, make, n, stem, substituted
from gammacli.proofs.search.counterexamples import Counterexample
from gammacli.proofs.search.prover import Prover
from gammacli.proofs.search.tactics.basic import by_blocks

_MEMBERS = {"B": "R*(Z - Z.T)**2", "D": "(Z - Z.T)**2", "E": "0*I", "rcirc": "R", "Hankel": "J"}
_NEGATIONS = {"<=": [">"], "<": [">="], ">=": ["<"], ">": ["<="], "==": ["<", ">"]}


def derived_counterexample(prover: Prover, clause: Clause, size: int) -> Counterexample | None:
    """One of this order, if the kernel proves that it is one."""
    given, claim = clause
    is_plain = all(map(is_about_n, given)) and all(x.sort == MATRIX for x in claim.free)
    if not (
        is_plain and admits(given, size) and claim.op in _NEGATIONS and claim.args[0].sort.is_scalar
    ):
        return None
    members: dict[Term, Term] = {x: read(_MEMBERS.get(stem(x.value), "I")) for x in claim.free}
    sides = [substituted(x, members) for x in claim.args]
    for negation in (make(op, *sides) for op in _NEGATIONS[claim.op]):
        prover.renew()
        if prover.tried(by_blocks, Clause((equal(n, size),), negation)):
            needs = (substituted(x, members) for x in memberships(claim.free))
            if prover.prove_all([], needs) is not None:
                written = {x.value: source(member) for x, member in members.items()}
                reason = f"At this n, {source(negation)}."
                return Counterexample(size, reason, written, "symbolic", {}, {})
    return None
