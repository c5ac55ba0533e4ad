"""What the kernel accepts or takes on trust is true at small n, by an engine of its own."""

from functools import cache

import pytest

from gammacli.proofs import kernel
from gammacli.proofs.claims import KNOWN
from gammacli.proofs.exact import Undecided
from gammacli.proofs.kernel import NotProved
from gammacli.proofs.kernel.facts import FACTS
from gammacli.proofs.language import read, source
from gammacli.proofs.language.algorithms import CODE, COUNTED
from gammacli.proofs.language.clauses import Clause, clauses, is_limit
from gammacli.proofs.language.printing import symbols
from gammacli.proofs.language.terms import equal, zero
from gammacli.proofs.steps import lines
from tests.proofs.instances import AtLargeN, Instances, size
from tests.proofs.trials import CHECKER, last_lines

SIZES = 1, 2, 3, 4, 5, 6, 8
LATE_SIZES = (13,)  # the refutation of 6.3 starts here
LARGE, GIVEN_NUMBERS = 16, {"eps": ["3/4", "1"], "a": ["1/8", "3"]}  # 6.2 then holds from 12 on

_ORTHOGONAL = ["Z", "Z*(I - 2*outer(ones, ones)/n)"]
_SYMMETRIC = ["(A9 + A9.T)/8", "I + (A9 + A9.T)/16"]
_CLOSED_FORM = ["sequence(a*k*lg(k) + a1*k + a2 for k)"]
CHOICES = {
    "eigenvectors": {"U": _ORTHOGONAL, "A": ["U*diag(x)*U.T"]},
    "dimension": {"U": _ORTHOGONAL, "P": ["I", "(I - R)/2", "outer(unit(0), ones)"]},
    "projection": {"M": ["nearest(A, K)"]},
    "regular": {"A": ["A9", "outer(x9, y9)"]},
    "rank": {"A": ["A9", "outer(x9, y9)", "0*I"]},
    "Sylvester": {"A": ["A9", "outer(x9, y9)"], "M": ["M9", "-A", "outer(y9, y9)"]},
    "idempotent": {"A": ["(I - R)/2", "outer(unit(0), ones)"]},
    "Rayleigh": {"U": _ORTHOGONAL, "A": _SYMMETRIC},
    "spectral-bounds": {"U": _ORTHOGONAL, "x": ["x9/3"]},
    "Weyl": {"A": [*_SYMMETRIC, "s*I"], "M": [*_SYMMETRIC, "-s*I"]},
    "clustering": {
        "A": ["M + P + P1"],
        "M": ["g*I", "g*I + outer(x9, x9)"],
        "P": ["s*R*9/8", "s*outer(y9, y9)"],
        "P1": ["s*I", "s*R"],
        "s": ["g*eps/2"],
    },
    "interlacing": {"U": _ORTHOGONAL, "x": ["hadamard(x9, x9) + ones"], "y": ["x/4", "y9"]},
    "Gershgorin": {"s": ["abs(f[1]) + abs(f[2])", "9"]},
    "comparison": {"u": ["sequence(abs(f[k]) for k)"], "v": ["sequence(u[k] + abs(f1[k]) for k)"]},
    "recurrence": {"u": _CLOSED_FORM},
    "growth": {"u": _CLOSED_FORM},
}

# A number of outliers is bounded at any one n. test_claims.py counts them in floats as n grows.
_BOUNDED = "eventually(outliers(inv(G_of({0}))*T_n({0}), {1}) < s)"
NOT_EVALUATED = [
    f"exists({_BOUNDED.format('f', 'eps')} for s) if summable(f) and eps > 0 and fmin(f) > 0",
    f"not {_BOUNDED.format('laplacian', '1/2')}",
    f"not (exists({_BOUNDED.format('laplacian', '1/2')} for s) if summable(laplacian) and 1/2 > 0)",
]


def formula_of(line):
    if line.rule in ("tally", "for_large_n"):
        return CHECKER.theorem(line).formula
    return read(line.text) if isinstance(line.text, str) else line.text


def formulas_of(name):
    return [read(FACTS[name].text)] if name in FACTS else map(formula_of, lines(last_lines()[name]))


def on_instances(clause, values):
    cases = list(values.cases(clause))
    return all(values.of(clause.claim, at) for at in cases) if cases else None


def holds_at(n, clause, choices):
    """True, False, or None if nothing met the hypotheses."""
    before = size(n).compared
    try:
        failure = size(n).failure(clause.formula)
    except Undecided:
        return on_instances(clause, Instances(n, choices))
    finally:
        size(n).forget()
    return False if failure else size(n).compared > before or None


@cache
def outcomes(clause, name=None):
    """Of True and False, those that some size gives."""
    choices = CHOICES.get(name)
    if is_limit(clause.formula):
        return {on_instances(clause, AtLargeN(LARGE, choices or GIVEN_NUMBERS))} - {None}
    found = {holds_at(n, clause, choices) for n in SIZES} - {None}
    return found or {holds_at(n, clause, choices) for n in LATE_SIZES} - {None}


def is_evaluated(clause):
    return source(clause.formula) not in [source(read(text)) for text in NOT_EVALUATED]


@pytest.mark.parametrize("name", [*FACTS, *last_lines()])
def test_it_holds_and_its_hypotheses_are_met(name):
    for formula in formulas_of(name):
        for clause in filter(is_evaluated, clauses(formula)):
            found = outcomes(clause, name if name in FACTS else None)
            assert found == {True}, source(clause.formula)


def test_the_list_of_what_is_not_evaluated_is_exact():
    every = (x for name in last_lines() for each in formulas_of(name) for x in clauses(each))
    assert len({x for x in every if not is_evaluated(x)}) == len(NOT_EVALUATED)


WRONG_FACTS = {
    "eigenvectors": ("A == U*diag(x)*U.T", "A == U.T*diag(x)*U"),
    "Cayley-Hamilton": ("inv(A) in K", "inv(A) + Z in K"),
    "dimension": ("trace(P)", "trace(P.T*P)"),
    "projection": ("<=", "<"),
    "inverse": ("A*inv(A)", "A.T*inv(A)"),
    "regular": ("det(A) != 0", "det(A) > 0"),
    "rank": ("rank(a*A) <=", "rank(a*A) =="),
    "Sylvester": ("rank(A*M) + n", "rank(A*M) + n - 1"),
    "idempotent": ("trace(A)", "inner(A, A)"),
    "shift": ("A in circ_n + rcirc_n", "A in G"),
    "Rayleigh": ("a <= dot", "a + 1 <= dot"),
    "spectral-bounds": ("between(a,", "between(a + 1,"),
    "Weyl": ("A - M, 2*s", "A - M, 3/2*s"),
    "clustering": ("s*s*", "2*s*s*"),
    "interlacing": ("p - 1", "p + 1"),
    "Toeplitz-form": ("fmax(f))", "f[0] + abs(f[1]))"),
    "Gershgorin": ("), 2*s)", "), s)"),
    "comparison": ("0 <= sum", "1 <= sum"),
    "Cauchy": ("eps > 0", "eps > -3"),
    "finite-sum": ("summable", "not summable"),
    "Archimedes": ("n > a", "n < a"),
    "cosine": ("20*j", "18*j"),
    "recurrence": ("== a*k*lg(k)", "== 2*a*k*lg(k)"),
    "growth": ("a <= s", "a < s"),
}


@pytest.mark.parametrize("name", WRONG_FACTS)
def test_a_wrong_fact_is_caught(name):
    wrong = read(FACTS[name].text.replace(*WRONG_FACTS[name], 1))
    assert any(False in outcomes(clause, name) for clause in clauses(wrong))


def test_hypotheses_that_nothing_meets_are_caught():
    for text in "x == y if n < 1", "A == M if semidefinite(A - I) and semidefinite(-A)":
        assert outcomes(*clauses(read(text))) == set()


@pytest.mark.parametrize("claim", KNOWN, ids=lambda claim: claim.id)
def test_more_than_zeros_meet_the_hypotheses_of_a_statement(claim):
    for clause in clauses(claim.formula):
        arrays = [x for x in clause.formula.free if x.sort.shape]
        for absurd in [read("0 == 1"), *(equal(x, zero(x.sort)) for x in arrays)]:
            negation = Clause(clause.given, absurd)
            assert any(holds_at(n, negation, None) is False for n in SIZES), source(
                negation.formula
            )


def test_no_fact_names_anything_of_the_paper():
    own = {"Q", "gamma", "spectrum", *(f"{name}_n" for name in "GCBDE"), *CODE, *COUNTED}
    assert {"Q", "gamma", "B_n"} <= own & {*symbols([read("B == 0")])}
    for name, fact in FACTS.items():
        assert not own & {*symbols([read(fact.text)])}, name


def test_false_does_not_follow_from_the_facts():
    facts = [kernel.fact(name) for name in FACTS]
    assert kernel.follows(read("eventually(n > 7)"), *facts)
    assert kernel.follows(read("semidefinite(T_n(f) - fmin(f)*I) if summable(f)"), *facts)
    with pytest.raises(NotProved, match="not shown to follow"):
        kernel.follows(read("0 == 1"), *facts)
