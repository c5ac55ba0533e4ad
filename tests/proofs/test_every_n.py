"""The proofs for every n: their verdicts, and each of their steps with numbers put in."""

import math
import random

import numpy as np
import pytest
from flint import fmpq

from gammacli.opcount.algorithms import ALGORITHMS
from gammacli.proofs.claim import Claim
from gammacli.proofs.claims import KNOWN, find
from gammacli.proofs.exact.field import Field, rationals
from gammacli.proofs.exact.size import Size
from gammacli.proofs.exact.spectral import class_conditions
from gammacli.proofs.kernel.facts import FACTS
from gammacli.proofs.language.printing import Printer
from gammacli.proofs.language.terms import Term, Unknown, n
from gammacli.proofs.runner import verify
from gammacli.proofs.symbolic import classes, costs, notation
from gammacli.proofs.symbolic.tensors import arbitrary
from gammacli.proofs.symbolic.values import Values

SIZES = range(1, 25)
REALS = [fmpq(a, b) for a in (-1, 0, 1, 1, 2) for b in (1, 2, 30)]


@pytest.fixture(scope="module")
def results():
    return {result.id: result for result in verify(KNOWN, ["all"])}


@pytest.fixture(scope="module")
def fields():
    """Each holds √2, √n and the waves of period 2n."""
    return {size: Field(math.lcm(8, 4 * size)) for size in SIZES}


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


def test_the_printed_forms_are_the_papers(results):
    printed = {id: [each.printed for each in result.findings] for id, result in results.items()}
    odd_terms = "(2k + 1) (t_{2k+1} − t_{n−(2k+1)})/n"
    assert {id: forms for id, forms in printed.items() if forms} == {
        "4.2": [
            "S_{m−k}(x) = S_k(ηx) − cos(2πk/n) S_k(ζx) + sin(2πk/n) C_k(ζx) "
            "for any x, 4 | n, 0 < k < ν"
        ],
        "4.11": ["S_ν(ζx) = 2 Σ_{j=0}^{ν−1} (−1)^j (ζx)_{2j+1} for asymmetric x, 4 | n"],
        "4.15": [
            "(Qt)_{n−j} = ᾱ(C_j(φt) − t_0 − (−1)^j t_m − S_j(ϑt))/2 + ᾱ(t_0 + (−1)^j t_m) "
            "for any t, 4 | n, 0 < j < m"
        ],
        "matvec-cost": [
            "G·x takes at most (7/4) n lg n + o(n lg n) additions and "
            "(1/2) n lg n + o(n lg n) multiplications"
        ],
        "recovery": [
            "the system G_{0,0} = c_0 + b_0, G_{ν,ν} = c_0 + b_m, G_{0,m} = c_m + b_m, "
            "G_{ν,m+ν} = c_m + b_0 determines c_0, c_m, b_0, b_m",
            "the system G_{0,1} = c_1 + b_1, G_{1,2} = c_1 + b_3, G_{0,3} = c_3 + b_3, "
            "G_{m−1,(m+2) mod n} = c_3 + b_1 determines c_1, c_3, b_1, b_3",
        ],
        "6.1": [
            f"b_j = ((4j − 2n) (t_j − t_{{n−j}})/n + 4 Σ_{{k=1}}^{{(j−3)/2}} {odd_terms} "
            f"+ 4 Σ_{{k=1}}^{{(n−j−3)/2}} {odd_terms})/(2n) "
            "for any t, n even, j odd, j ≠ n/2, 0 < j < n",
            "b_j = (4 Σ_{k=1}^{n/4−1} 2k(t_{2k} − t_{n−2k})/n)/n for any t, j = n/2",
        ],
        "6.3": ["for every ε > 0, boundedly many eigenvalues of G⁻¹T lie outside 1 ± ε as n grows"],
    }


def test_a_correction_is_a_step_that_was_checked(results):
    for id in "4.2", "4.11", "4.15", "recovery", "6.1":
        steps = [Printer().formula(step.formula) for step in results[id].steps if step.formula]
        for finding in results[id].findings:
            assert finding.corrected.partition(";")[0] in steps


def test_each_proof_uses_earlier_statements_and_named_facts(results):
    order = list(results)
    for id, result in results.items():
        assert result.scope
        for name in result.uses:
            assert name in FACTS or order.index(name) < order.index(id)


def test_a_proof_cannot_use_itself():
    first, second = (Claim(id, "", "", "", None) for id in "ab")
    first.for_every_n(lambda proof: (proof.use("b"), proof.equal("", n, n))[1])
    second.for_every_n(lambda proof: (proof.use("a"), proof.equal("", n, n))[1])
    assert [result.status for result in verify([first, second], ["all"])] == ["failed"] * 2


@pytest.mark.parametrize(
    "proof", [lambda proof: None, lambda proof: proof.by_fact("It is so.", "induction"), bool]
)
def test_a_proof_must_check_something(proof):
    (result,) = verify([Claim("x", "", "", "", None, proof=proof)], ["all"])
    assert result.status == "failed"


def some_case(formula, values, chance):
    """Values of the variables that meet the conditions, if a few tries find any."""
    variables = [x for x in formula.free[1:] if isinstance(x, Term)]
    for _ in range(12 * values.n if variables else 1):
        at = {
            x: chance.choice(REALS) if x.op == "real" else chance.randint(0, values.n)
            for x in variables
        }
        if all(values.of(condition, at) for condition in formula.given):
            return at
    return None


@pytest.mark.parametrize("id", [claim.id for claim in KNOWN])
def test_every_step_holds_with_numbers(results, fields, rng, id):
    chance = random.Random(id)
    for formula in filter(None, (step.formula for step in results[id].steps)):
        tried = 0
        for size, field in fields.items():
            plain = Values(field, size)
            if (at := some_case(formula, plain, chance)) is not None:
                arrays = {
                    x: rationals(rng.integers(-9, 10, [int(plain.of(end, at)) for end in x.shape]))
                    for x in formula.free
                    if isinstance(x, Unknown)
                }
                holds = Values(field, size, arrays).of(formula.claim, at)
                assert holds is True, (Printer().formula(formula), size, at)
                tried += 1
        assert tried, Printer().formula(formula)


def entries(tensor, values):
    shape = [values.n] * len(tensor.shape)
    return np.reshape([values.of(tensor[at], {}) for at in np.ndindex(*shape)], shape)


@pytest.mark.parametrize("size", [1, 2, 3, 6, 7, 8])
def test_the_two_engines_mean_the_same_classes(fields, rng, size):
    at, spectrum, numbers = Size(size), arbitrary("λ"), rng.integers(1, 99, size) * 2
    at.field = fields[size]
    (unknown,) = spectrum[0].free
    values = Values(at.field, size, {unknown: rationals(numbers)})
    assert (entries(notation.Q, values) == at.q).all()
    assert (entries(notation.gamma(spectrum), values) == at.spectral.matrix(numbers)).all()
    for name, project in classes.PROJECTIONS.items():
        assert not (class_conditions(name, size) @ entries(project(spectrum), values)).any()


@pytest.mark.parametrize("name", sorted(set(ALGORITHMS) - {"CS", "SN"}))
def test_the_closed_forms_of_opcount_are_the_derived_ones(name):
    for kind in costs.KINDS:
        assert costs.traced_cost(name, kind) == costs.printed_cost(name, kind)


def test_the_centred_matrix_is_apart_from_the_paper(results):
    assert not find("centred").in_paper
    assert results["centred"].scope == "every n ≥ 1"
