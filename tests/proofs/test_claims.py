import numpy as np
import pytest
import sympy
from flint import fmpq
from hypothesis import given
from hypothesis import strategies as st

from gammacli.proofs.claim import NUMERICAL, Claim, require, require_equal
from gammacli.proofs.claims import CLAIMS, section_of, select
from gammacli.proofs.exact.field import Field
from gammacli.proofs.exact.size import Size
from gammacli.proofs.runner import verify
from tests.oracles import assert_close, dense_q

EXACT_CLAIMS = [claim for claim in CLAIMS if claim.method != NUMERICAL]


def expected_status(claim, n):
    if section_of(claim) in (4, 5) and n not in (4, 8, 16, 32):
        return "not-applicable"
    false_as_printed = {
        "4.2": n >= 8,
        "4.11": True,
        "4.15": True,
        "recovery": True,
        "matvec-cost": True,
        "6.1": n % 2 == 0 and n >= 4,
    }
    return "corrected" if false_as_printed.get(claim.id) else "proved"


def as_complex(number):
    return complex(sympy.sympify(str(number)))


def test_every_statement_is_there():
    numbered = [
        f"{s}.{k}" for s, last in enumerate((6, 11, 15, 2, 3), 2) for k in range(1, last + 1)
    ]
    others = ["2.5.1", "3.4.1", "4.3.1", "4.3.2", "4.13.1", "Q", "recovery", "matvec-cost"]
    assert sorted(claim.id for claim in CLAIMS) == sorted(numbered + others)


@pytest.mark.parametrize("n", [*range(1, 19), 32])
def test_statuses(n):
    for claim, result in zip(EXACT_CLAIMS, verify(EXACT_CLAIMS, [n]), strict=True):
        assert result.status == expected_status(claim, n), result
        assert (result.counterexample is not None) == (result.status == "corrected")


def test_asymptotic_statements_get_evidence_only():
    limit, clusters = verify(select(["6.2", "6.3"]), [5])
    assert limit.status == clusters.status == "evidence"
    assert any("9, 17, 32" in line and "f_min > 0" in line for line in clusters.evidence)


def test_the_counterexample_to_6_1_is_real():
    (result,) = verify(select(["6.1"]), [16])
    found = result.counterexample
    assert (found.input.split(",")[0], found.quantity) == ("t[1] = 1", "b[3]")
    q, t = dense_q(16), np.eye(16, k=1) + np.eye(16, k=-1)
    spectrum = np.diag(q.T @ t @ q)
    part_in_b = q * (spectrum - np.roll(spectrum[::-1], 1)) / 2 @ q.T
    assert part_in_b[0, 3] == pytest.approx(as_complex(found.true))


@pytest.mark.parametrize("n", [4, 8])
def test_the_exact_q_is_the_q_of_the_definition(n):
    assert_close(np.vectorize(as_complex)(Size(n).q), dense_q(n))


@given(st.sampled_from([5, 7, 12, 15]), st.integers(-30, 30), st.integers(-30, 30))
def test_field_arithmetic_against_floats(n, j, k):
    field = Field(4 * n)
    exact = (field.cos(j, n) * field.sin(k, n) - fmpq(1, 3)) / (2 + field.root(k, n))
    a, b = 2 * np.pi * j / n, 2 * np.pi * k / n
    assert as_complex(exact) == pytest.approx(
        (np.cos(a) * np.sin(b) - 1 / 3) / (2 + np.exp(1j * b))
    )
    assert field.cos(j, n) * field.cos(j, n) + field.sin(j, n) * field.sin(j, n) == 1


def careless_assert(at):
    assert at.n == 0


@pytest.mark.parametrize(
    "check",
    [
        lambda at: require_equal(np.ones(2), np.ones(2), lambda _: ("", "")),
        lambda at: require("", "", 1, np.cos(1e-9)),
        lambda at: False,
        careless_assert,
    ],
)
def test_a_careless_check_cannot_pass_for_a_proof(check):
    (result,) = verify([Claim("x", "", "", "", check)], [3])
    assert result.status == "failed"
    assert "the check broke" in result.method
