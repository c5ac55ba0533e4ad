"""A proof must end in its statement, and need all its steps. scripts/mutate runs every trial."""

import random
from dataclasses import replace

import pytest

from gammacli.proofs.claims import KNOWN, find
from gammacli.proofs.claims.proposition import Erratum
from gammacli.proofs.language import read, source
from gammacli.proofs.runner import verify
from gammacli.proofs.steps import at, follows, identity
from tests.proofs import trials
from tests.proofs.mutants import mutants
from tests.proofs.trials import theorems_shared

TRIVIAL = identity("It is so.", "0 == 0")
WEAKER = {("3.4", "3.4.1"), ("3.5", "3.6")}  # the first does follow from the steps of the second
each_claim = pytest.mark.parametrize("claim", KNOWN, ids=lambda claim: claim.id)


def sample(population, count):
    return random.Random(16).sample(population, count)


@theorems_shared()
def status(claim, n):
    (result,) = verify([claim], [n])
    return result.status


@pytest.mark.parametrize("name", trials.last_lines())
def test_the_proof_as_it_is_written_passes(name):
    assert trials.passes(trials.last_lines()[name])


@each_claim
def test_a_trivial_proof_fails(claim):
    assert trials.passes(TRIVIAL)
    assert not trials.passes(TRIVIAL, claim.formula)
    assert not trials.passes(follows("So it is.", claim.formula, by=[TRIVIAL]), claim.formula)


@pytest.mark.parametrize("proof", [TRIVIAL, follows("So it is.", by=[TRIVIAL])])
@pytest.mark.parametrize("id", ["2.6", "4.8", "6.2"])
def test_verify_reports_a_trivial_proof(id, proof):
    (result,) = verify([replace(find(id), written_proof=proof)], ["all"])
    assert (result.status, result.method) == ("failed", "not proved")


@each_claim
def test_the_proof_of_a_neighbour_fails(claim):
    place = KNOWN.index(claim)
    for other in KNOWN[place - 1], KNOWN[(place + 1) % len(KNOWN)]:
        assert not trials.passes(other.proof, claim.formula)
        if other.proof.rule == "follows":  # also with its last formula put right
            assert trials.proves(other, claim.formula) == ((claim.id, other.id) in WEAKER)


def test_leaving_out_a_step_fails():
    for name, step in sample(trials.all_steps(), 30):
        assert not trials.passes_without_step(name, step), (name, step.words)


def test_leaving_out_a_premise_fails():
    for name, line, place in sample(trials.all_premises(), 60):
        words = trials.premise_in_words(name, line, place)
        assert not trials.passes_without_premise(line, place), words


def test_what_is_not_needed_is_noticed(monkeypatch):
    proof = find("2.6").proof
    padded = replace(proof, premises=(at(TRIVIAL), *proof.premises))
    monkeypatch.setitem(trials.last_lines(), "2.6", padded)
    assert trials.passes_without_premise(padded, 0)
    assert trials.passes_without_step("2.6", TRIVIAL)


@each_claim
def test_a_false_mutant_fails(claim):
    each = mutants(claim.formula)
    sizes = ((x.term, trials.refuting_size(claim, x.term)) for x in sample(each, len(each)))
    false = next(((formula, n) for formula, n in sizes if n), None)
    assert (false is None) == (claim.id in ("6.2", "6.3"))  # no one size refutes a limit
    assert false is None or not trials.survives(claim, *false), source(false[0])


def test_a_true_statement_would_survive():
    claim = find("2.6")
    assert trials.refuting_size(claim, claim.formula) is None
    assert trials.survives(claim, claim.formula, 4)


def edited(id, old, new):
    claim = find(id)
    text = source(claim.formula)
    assert old in text
    return claim, read(text.replace(old, new, 1))


@theorems_shared()
def test_one_edit_fails_both_the_check_and_the_proof():
    claim = trials.restated(*edited("2.6", "B1*B2 in C", "B1*B2 in B"))
    at_16, for_all = verify([claim], [16, "all"])
    assert (at_16.status, at_16.counterexample.n) == ("failed", 16)
    assert (for_all.status, for_all.counterexample.n) == ("failed", 3)


@pytest.mark.parametrize(
    ("id", "old", "new"),
    [
        ("4.13.1", "7/4", "3/2"),
        ("4.13.1", "7/4", "2"),
        ("4.14", "3/2", "1"),
        ("4.15", "DSCT_code), 1/2", "DSCT_code), 1/4"),
        ("matvec-cost", "7/2", "7/4"),
        ("5.1", "3/2", "149/100"),
        ("5.2", "9/2", "4"),
        ("6.2", "summable(f) and ", ""),  # f = 1
        ("6.2", " and eps > 0", ""),
        ("6.2", "eps > 0", "eps >= 0"),
        ("6.2", "<= eps", "<= eps/n"),
        ("6.2", "n))/n", "n))"),
        ("6.3", "fmin(f) - eps", "fmin(f) + eps"),  # a constant symbol
        ("6.3", "fmax(f) + eps", "fmin(f) + eps"),
        ("6.3", " if fmin(f) > 0", ""),  # the printed form
        ("6.3", "fmin(f) > 0", "fmin(f) >= 0"),  # 2 − 2 cos θ
        ("6.3", "fmin(f) > 0", "fmax(f) > 0"),
        ("6.3", "eps) < s", "0) < s"),
    ],
)
def test_a_false_limit_fails(id, old, new):
    assert not trials.proves(*edited(id, old, new))


def test_a_false_cost_fails_at_one_size_too():
    assert status(trials.restated(*edited("4.14", "3/2", "1")), 4) == "failed"


def test_at_most_is_a_bound():
    claim = find("5.1")
    weaker = read("grows_at_most(additions(firstcolumn_code), 2)")
    assert trials.passes(replace(claim.proof.premises[-1], text=weaker))


def test_corrected_comes_from_the_refutation_alone():
    claim = find("4.3")
    (true,) = claim.parts

    def statuses(printed):
        misprinted = replace(claim, parts=(Erratum(printed, true),))
        return [status(misprinted, n) for n in (4, "all")]

    assert statuses(true.replace("dot(x, y)", "dot(x, x)")) == ["corrected", "corrected"]
    assert statuses(true) == ["proved", "proved"]
    assert statuses(true.replace("dot(x, y)", "dot(y, x)")) == ["proved", "failed"]


def test_a_true_limit_is_not_corrected():
    claim = find("6.3")
    bounds, erratum = claim.parts
    true = replace(erratum, printed=erratum.corrected.replace("fmin(f) > 0", "0 < fmin(f)"))
    assert status(replace(claim, parts=(bounds, true)), "all") == "failed"
