"""Similar matrices share their spectrum, and equivalent ones their rank."""

from itertools import product

from gammacli.proofs.language import Term, read
from gammacli.proofs.language.clauses import Clause
from gammacli.proofs.language.terms import equal, make
from gammacli.proofs.search.prover import Prover
from gammacli.proofs.steps import Line

_ORTHOGONAL = "Z", "Z.T", "R", "J", "diag(alt)", "Q", "Q.T"


def by_similarity(prover: Prover, goal: Clause) -> Line | None:
    given, claim = goal
    measures = {x.op for x in claim.args}
    if claim.op != "==" or measures not in ({"charpoly"}, {"det"}, {"rank"}):
        return None
    (left,), (right,) = (x.args for x in claim.args)
    images: list[Term] = [make("*", u, left, make(".T", u)) for u in map(read, _ORTHOGONAL)]
    if measures == {"rank"}:
        regular = [x.args[0] for x in given if x.op == "invertible"]
        factors = [*regular, *(make("inv", x) for x in regular)]
        images += [make("*", u, left, v) for u, v in product(factors, repeat=2)]
        images += [-x for x in images]
    for image in images if prover.samples(*goal) else ():
        needs = equal(image, right), equal(make(claim.args[0].op, image), claim.args[0])
        if lines := prover.prove_all(given, needs):
            return prover.follows("So the two have it in common.", goal.formula, lines)
    return None
