"""`prove` on its whole language: known answers, closed proofs, and a seeded random sample."""

import random
from contextlib import suppress
from dataclasses import replace
from functools import cache
from pathlib import Path

import pytest

from gammacli import prove
from gammacli.proofs.claims import PROPOSITIONS
from gammacli.proofs.exact import Size, Undecided
from gammacli.proofs.kernel import NotProved
from gammacli.proofs.kernel.facts import FACTS
from gammacli.proofs.language import parse, read
from gammacli.proofs.language.clauses import clauses
from gammacli.proofs.search.prover import Prover
from gammacli.proofs.search.tactics import TACTICS
from gammacli.proofs.steps import cited_by, lines
from tests.proofs import fuzz
from tests.proofs.random_statements import random_statements

_LINES = (line.partition("#") for line in Path(__file__).with_name("questions.txt").open())
LABELS = {text.strip(): label.strip() or "true" for text, _, label in _LINES if text.strip()}
TRUE = [text for text, label in LABELS.items() if label == "true"]
FIRST = list(LABELS)[:21]  # at least one for each part of the language

verdict_on = cache(prove)


def sample(statements, count):
    return random.Random(0).sample([x for x in statements if x not in FIRST], count)


@pytest.mark.parametrize("statement", [*FIRST, *sample(LABELS, 25)])
def test_known_answers(statement):
    verdict = verdict_on(statement)
    answers = {
        "proved": "vacuous" if verdict.is_vacuous else "true",
        "refuted": f"false at {verdict.fails_at}",
        "undecided": "true, but not proved",
    }
    assert answers[verdict.status] == LABELS[statement]
    assert verdict.status != "refuted" or verdict.reason is None
    assert (verdict.checked_to is None) == (verdict.status != "undecided")


@pytest.mark.parametrize("statement", [x for x in FIRST if x in TRUE])
def test_a_proof_ends_in_its_statement_and_each_step_holds(statement):
    verdict = verdict_on(statement)
    assert read(verdict.steps[-1].formula) is read(verdict.formal) is parse(statement).formula
    for number, step in enumerate(verdict.steps, 1):
        assert all(x in FACTS | PROPOSITIONS or x < number for x in step.premises)
        with suppress(Undecided):
            assert not any(Size(n).failure(step.term) for n in (3, 4)), step.formula


@pytest.mark.parametrize("statement", [*(x for x in FIRST if x in TRUE), *sample(TRUE, 6)])
def test_no_premise_can_be_left_out(statement):
    prover = Prover(TACTICS, PROPOSITIONS)
    (goal,) = clauses(parse(statement).formula)
    for line in lines(prover.prove(*goal)):
        for source in map(cited_by, line.premises):
            fewer = tuple(x for x in line.premises if cited_by(x) is not source)
            with pytest.raises(NotProved):
                prover.checker.theorem(replace(line, premises=fewer))


@pytest.mark.parametrize("statement", [*FIRST[:-2], *random_statements(60, seed=1)])
def test_against_dense_matrices(statement):
    finding = fuzz.fault(statement, verdict_on(statement), fuzz.oracle_answers(statement, 8))
    assert not (finding and finding.is_wrong), finding


def test_nine_in_ten_true_random_statements_are_proved():
    statuses = [verdict_on(x).status for x in random_statements(60, seed=1)]
    assert statuses.count("proved") >= 9 * statuses.count("undecided")
    assert min(statuses.count("proved"), statuses.count("refuted")) >= 15


@pytest.mark.parametrize(
    ("statement", "fails_at", "member"),
    [
        ("rank(B) <= 1000000", 1000003, "R*(Z - Z.T)**2"),
        ("rank(A*B) < 5000 if n even", 5002, "I"),
    ],
)
def test_a_late_failure_of_a_rank_is_derived(statement, fails_at, member):
    verdict = prove(statement)
    assert (verdict.fails_at, verdict.reason) == (fails_at, None)
    assert member in verdict.counterexample.members.values()


def test_a_late_failure_is_sought_near_the_numbers_of_the_statement():
    verdict = prove("floor(n/100) == 0")
    assert (verdict.fails_at, verdict.reason) == (100, None)


def test_an_inverse_guards_its_own_claim_only():
    assert prove("inv(A)*A == I and rank(A) == n").fails_at == 1
    assert prove("rank(A) == n if inv(A) == A")


@pytest.mark.parametrize(
    "statement",
    [
        "inv(A)*A == I if not invertible(A)",
        "G == 0 if rank(G) > n",
        "G == 0 if invertible(B)",
        "G == G if dyadic(n) and n odd",
        "inv(E) in G and (G == 0 if n < 0)",
    ],
)
def test_it_says_when_nothing_meets_the_hypotheses(statement):
    assert prove(statement).is_vacuous


@pytest.mark.parametrize(
    ("statement", "is_true"),
    [
        ("f[0] == 0", False),
        ("T_n(f) in G", False),
        ("sum(2**k for k in 0..3) == 15", True),
        ("all(G**k in G if k >= 0 for k)", True),
        ("rank(matrix(k*a for k, l)) <= 1", True),
        ("symmetric(x) if K == G_n", False),
        ("G**floor(sqrt(2)) in G", True),
        ("hadamard(A, gamma(z)) != A**n", False),
        ("eventually(invertible(T_n(f)))", False),
        ("G in C if n % 97 == 50 and n % 89 == 3", False),
        ("Z**24 in G if n even", False),
    ],
)
def test_an_unusual_statement_gets_no_wrong_verdict(statement, is_true):
    assert prove(statement).status != ("refuted" if is_true else "proved")


def test_hypotheses_that_only_small_sizes_meet_are_pointed_out():
    verdict = prove("inv(E) in E")
    assert (verdict.status, verdict.is_vacuous) == ("proved", False)
    assert "n > 2" in verdict.reason
