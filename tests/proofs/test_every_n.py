"""The proofs for every n: their verdicts, and what they show to a reader."""

import pytest
from flint import fmpq

from gammacli import prove
from gammacli.opcount.algorithms import ALGORITHMS
from gammacli.proofs.claims import KNOWN, find
from gammacli.proofs.claims.proposition import Proposition
from gammacli.proofs.kernel.facts import FACTS
from gammacli.proofs.language import mathematics, read, source
from gammacli.proofs.language.clauses import clauses
from gammacli.proofs.runner import verify
from gammacli.proofs.steps import follows
from tests.proofs.instances import Instances
from tests.proofs.trials import theorems_shared


@pytest.fixture(scope="module")
@theorems_shared()
def results():
    return {result.id: result for result in verify(KNOWN, ["all"])}


def steps_of(result):
    return [*result.steps, *(step for finding in result.findings for step in finding.steps)]


def test_verdicts(results):
    least = {
        id: [finding.counterexample.n for finding in result.findings]
        for id, result in results.items()
        if result.status != "proved"
    }
    assert least == {
        "4.2": [8],
        "4.11": [4],
        "4.15": [4],
        "matvec-cost": [None],
        "recovery": [4, 4],
        "6.1": [4, 6],
        "6.3": [None],
    }
    assert {results[id].status for id in least} == {"corrected"}


_SYSTEM = (
    "x[{0}] == c[{0}] and y[{0}] == b[{0}] and x[{1}] == c[{1}] and y[{1}] == b[{1}]"
    " if A == circ(c) + rcirc(b) and symmetric(c) and symmetric(b) and zero_sums(b)"
    " and A[{2}] == x[{0}] + y[{0}] and A[{3}] == x[{0}] + y[{1}]"
    " and A[{4}] == x[{1}] + y[{1}] and A[{5}] == x[{1}] + y[{0}]"
)
_ROWS = "c == row(nearest(toeplitz(t), C), 0) and b == row(nearest(toeplitz(t), B), 0)"
PRINTED = {
    "4.2": [
        "S(m - k, x) == S(k, eta(x)) - cos(2*pi*k/n)*S(k, zeta(x)) + sin(2*pi*k/n)*C(k, zeta(x))"
        " if 1 <= k <= nu - 1"
    ],
    "4.11": [
        "S(nu, zeta(x)) == 2*sum((-1)**j*zeta(x)[2*j + 1] for j in 0..nu - 1) if asymmetric(x)"
    ],
    "4.15": [
        "(Q*t)[n - j] == alpha_bar/2*(C(j, phi(t)) - t[0] - (-1)**j*t[m] - S(j, theta(t)))"
        " + alpha_bar*t[0] + (-1)**j*alpha_bar*t[m] if 1 <= j <= m - 1"
    ],
    "matvec-cost": [
        "grows_at_most(additions(apply_code), 7/4)"
        " and grows_at_most(multiplications(apply_code), 1/2)"
    ],
    "recovery": [
        _SYSTEM.format("0", "m", "0, 0", "nu, nu", "0, m", "nu, m + nu"),
        _SYSTEM.format("1", "3", "0, 1", "1, 2", "0, 3", "m - 1, (m + 2) % n"),
    ],
    "6.1": [
        "b[j] == ((4*j - 2*n)/n*(t[j] - t[n - j]) + 4*sum(gap(t, 2*k + 1) for k in 1..(j - 3)/2)"
        " + 4*sum(gap(t, 2*k + 1) for k in 1..(n - j - 3)/2))/(2*n)"
        f" if {_ROWS} and 1 <= j <= n - 1 and n even and j odd and j != n/2",
        f"b[n/2] == 4/n*sum(gap(t, 2*k) for k in 1..n/4 - 1) if {_ROWS} and n even",
    ],
    "6.3": [
        "exists(eventually(outliers(inv(G_of(f))*T_n(f), eps) < s) for s)"
        " if summable(f) and eps > 0"
    ],
}


def meaning(formula):
    """The order of the hypotheses does not matter."""
    return {(frozenset(given), claim) for given, claim in clauses(formula)}


@pytest.mark.parametrize("id", PRINTED)
def test_the_printed_forms_are_the_papers(results, id):
    claim = find(id)
    for text, erratum, finding in zip(PRINTED[id], claim.errata, results[id].findings, strict=True):
        printed, corrected = map(claim.at_its_sizes, (erratum.printed, erratum.corrected))
        assert meaning(printed) == meaning(read(text))
        assert (finding.printed, finding.corrected) == tuple(map(mathematics, (printed, corrected)))


def test_each_proof_ends_in_its_statement_with_its_corrections(results):
    for claim in KNOWN:
        last = results[claim.id].steps[-1].term
        assert last is claim.formula
        for erratum in claim.errata:
            assert meaning(claim.joined(erratum.corrected)) <= meaning(last)


def test_every_step_but_the_last_is_a_premise_of_a_later_one(results):
    for result in results.values():
        for steps in result.steps, *(finding.steps for finding in result.findings):
            cited = set()
            for number, step in enumerate(steps, 1):
                cited |= {x for x in step.premises if isinstance(x, int)}
                assert cited <= set(range(1, number))
            assert cited == set(range(1, len(steps)))


def test_each_proof_uses_earlier_statements_and_named_facts(results):
    order = list(results)
    for id, result in results.items():
        assert result.scope
        for name in result.uses:
            assert name in FACTS or order.index(name) < order.index(id)


def test_every_fact_is_used(results):
    conjectures = "inv(A)*A == I", "rank(A*E) <= 2", "A in circ if A*Z == Z*A", "rank(A) <= n"
    conjectures += "rank(I - Z**(n/2)) == n/2 if n even", "rank(A) == n if det(A) == 1"
    verdicts = [*results.values(), *map(prove, conjectures)]
    assert FACTS.keys() <= {name for verdict in verdicts for name in verdict.uses}


def test_a_proof_cannot_use_itself():
    first, second = (Proposition(a, "", ("n == n",), follows("", by=[b])) for a, b in ("ab", "ba"))
    assert [result.status for result in verify([first, second], ["all"])] == ["failed"] * 2


def test_the_source_of_a_formula_reads_back(results):
    terms = [
        *(x for claim in KNOWN for x in (claim.formula, claim.as_printed)),
        *(step.term for result in results.values() for step in steps_of(result)),
        *(read(fact.text) for fact in FACTS.values()),
    ]
    for term in terms:
        assert source(read(source(term))) == source(term)


@pytest.mark.parametrize(
    ("name", "code", "id"),
    [
        ("CS", "CS", "4.8"),
        ("SN", "SN", "4.13"),
        ("IDSCT", "IDSCT", "4.13.1"),
        ("DSCT", "DSCT", "4.15"),
        ("eigenvalues", "eigenvalues", "4.14"),
        ("matvec", "matvec", "matvec-cost"),
        ("matvec-known", "apply", "matvec-cost"),
        ("first-column", "firstcolumn", "5.1"),
        ("matmul", "matmul", "5.2"),
    ],
)
def test_the_closed_forms_of_opcount_are_the_derived_ones(results, name, code, id):
    equations = [x.claim for step in results[id].steps for x in clauses(step.term)]
    derived = dict(x.args for x in equations if x.op == "==")  # the later takes the place
    for kind in "additions", "multiplications":
        form, printed = derived[read(f"{kind}({code}_code)[n]")], getattr(ALGORITHMS[name], kind)
        for r in 2, 3, 4:
            assert Instances(2**r).of(form, {}) == fmpq(*printed(r).as_integer_ratio())


def test_the_centred_matrix_is_apart_from_the_paper(results):
    assert not find("centred").in_paper
    assert results["centred"].scope == "every n ≥ 1"
