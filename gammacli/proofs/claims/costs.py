"""What the algorithms cost. Theorems 4.8 and 4.13, and the steps that the other costs share."""

from gammacli.opcount.algorithms import ALGORITHMS, ClosedForm
from gammacli.proofs.claims.proposition import DYADIC, proposition
from gammacli.proofs.language import source
from gammacli.proofs.language.terms import lift, make, n
from gammacli.proofs.steps import Line, at, follows, tally

KINDS = "additions", "multiplications"
_RUN = "The code is run with n as a symbol, and its operations are counted."


def _forms(algorithm: str) -> dict[str, ClosedForm]:
    """Those that `gamma opcount` prints. Here they are a guess, for the kernel to check."""
    return {kind: getattr(ALGORITHMS[algorithm], kind) for kind in KINDS}


def _instance(fact: str, kind: str, code: str, form: ClosedForm) -> Line:
    return at(fact, u=f"{kind}({code}_code)", a=str(form[0]), a1=str(form[1]), a2=str(form[2]))


def _by_recurrence(code: str) -> Line:
    run = tally(f"{_RUN} That is done at n = 4, and for one level above.", code)
    solutions = [_instance("recurrence", kind, code, form) for kind, form in _forms(code).items()]
    return follows("These solve the recurrences.", by=[run, at(run, n="k"), *solutions])


def closed_forms(code: str, algorithm: str, *calls: str) -> Line:
    """The whole cost, given the theorems on the cost of its calls."""
    equations = []
    for kind, (a, b, c) in _forms(algorithm).items():
        terms = [make("*", *map(lift, x)) for x in ([a, n, make("lg", n)], [b, n]) if x[0]]
        equations += [
            f"{kind}({code}_code)[n] == {source(make('+', *terms, *[lift(c)] * bool(c)))}"
        ]
    return follows(
        "Put in the cost of the calls.",
        f"{' and '.join(equations)} if {DYADIC}".replace("+ -", "- ").replace(" 1*", " "),
        by=[tally(_RUN, code), *calls],
    )


def growth(code: str, algorithm: str, forms: Line) -> list[Line]:
    """The premises that give the terms in n lg n."""
    facts = [_instance("growth", kind, code, form) for kind, form in _forms(algorithm).items()]
    return [at(forms, n="k"), *facts]


def cost(code: str, additions: str, multiplications: str, relation: str = "grows") -> str:
    """A clause on the terms in n lg n."""
    pairs = zip(KINDS, (additions, multiplications), strict=True)
    return " and ".join(f"{relation}({kind}({code}_code), {a})" for kind, a in pairs)


def leading_terms(clause: str, code: str, algorithm: str, *calls: str) -> Line:
    """Proves such a clause."""
    premises = growth(code, algorithm, closed_forms(code, algorithm, *calls))
    return follows("The other terms are o(n lg n).", clause, by=premises)


_SECANTS = "The secants come from a table."

COST_OF_CS = proposition(
    "4.8",
    "the cost of CS",
    "additions(CS_code)[n] == 3/4*n*lg(n) - 1/2*n + 1",
    "multiplications(CS_code)[n] == 1/4*n*lg(n) + 1/2*n - 2",
    given=DYADIC,
    remark=_SECANTS,
    proof=_by_recurrence("CS"),
)

COST_OF_SN = proposition(
    "4.13",
    "the cost of SN",
    "additions(SN_code)[n] == n*lg(n) - 11/4*n + 3",
    "multiplications(SN_code)[n] == 1/4*n*lg(n) - 1/4*n",
    given=DYADIC,
    remark=_SECANTS,
    proof=_by_recurrence("SN"),
)
