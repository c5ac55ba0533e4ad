import re

import numpy as np
import pytest
import sympy
from flint import fmpq
from hypothesis import given
from hypothesis import strategies as st

from gammacli.proofs.claim import Claim, require, require_equal
from gammacli.proofs.claims import CLAIMS, section_of, select
from gammacli.proofs.exact import Size
from gammacli.proofs.exact.ring import Ring
from gammacli.proofs.language import read
from gammacli.proofs.runner import verify
from tests.oracles import assert_close, dense_q, dense_toeplitz
from tests.proofs.instances import Instances
from tests.proofs.trials import theorems_shared

ONE_SIZE = [claim for claim in CLAIMS if claim.id not in ("6.2", "6.3")]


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
@theorems_shared()
def test_statuses(n):
    for claim, result in zip(ONE_SIZE, verify(ONE_SIZE, [n]), strict=True):
        assert result.status == expected_status(claim, n), result
        assert (result.counterexample is not None) == (result.status == "corrected")


@pytest.mark.parametrize(
    "false",
    [
        "x[0]*x[2] == x[1]**2",
        # 0, 4, 5 and 1, 2, 6 have the same sum and the same sum of squares.
        "x[0]*x[4]*x[5] == x[1]*x[2]*x[6]",
        "a*x[5] == s*x[6] if a == x[0]*x[4] and s == x[1]*x[2]",
        "dot(hadamard(x, x[0]*x[4]*ones), unit(5)) == dot(hadamard(x, x[1]*x[2]*ones), unit(6))",
        "apply(x[0]*x[4]*ones, x)[5] == apply(x[1]*x[2]*ones, x)[6]",
    ],
)
def test_a_compact_ring_confuses_no_products(false):
    assert Size(8).failure(read(false))


def test_our_own_result_holds_at_each_size():
    assert {result.status for result in verify(select(["centred"]), range(1, 10))} == {"proved"}


@theorems_shared()
def test_limits_are_judged_for_every_n_whatever_the_size():
    for limit, clusters in zip(*[verify(select(["6.2", "6.3"]), [1, 5])] * 2, strict=True):
        assert (limit.status, clusters.status) == ("proved", "corrected")
        assert clusters.counterexample.n is None
        assert "n =" not in limit.scope


def test_a_check_of_nothing_is_marked():
    results = verify(select(["3.5", "4.5", "4.9"]), [2, 4, 8])
    vacuous = [(result.id, result.n) for result in results if result.is_vacuous]
    assert vacuous == [("4.5", 4), ("4.9", 4)]  # B_2 has a member, 0, and that is compared


def nearest_parts(t):
    """The spectrum of the nearest γ-matrix, and its part in B, from dense matrices."""
    q = dense_q(len(t))
    spectrum = np.diag(q.T @ dense_toeplitz(t) @ q)
    return spectrum, q * (spectrum - np.roll(spectrum[::-1], 1)) / 2 @ q.T


@pytest.mark.parametrize(("n", "errors"), [(4, 1), (6, 2), (10, 2), (16, 1)])
def test_the_counterexamples_to_6_1_are_real(n, errors):
    (result,) = verify(select(["6.1"]), [n])
    assert len(result.findings) == errors
    for found in (finding.counterexample for finding in result.findings):
        lag, j = (int(re.search(r"\[(\d+)\]", text)[1]) for text in (found.input, found.quantity))
        true = nearest_parts(np.eye(n)[lag])[1][0, j]
        assert true == pytest.approx(as_complex(found.true))
        assert true != pytest.approx(as_complex(found.printed))


def eigenvalues_of_the_preconditioned(t):
    root = dense_q(len(t)) / np.sqrt(nearest_parts(t)[0])
    return np.linalg.eigvalsh(root.T @ dense_toeplitz(t) @ root)


@pytest.mark.parametrize("n", [48, 192, 768])
def test_the_refutation_of_6_3_is_real(n):
    eigenvalues = eigenvalues_of_the_preconditioned(np.pad([2.0, -1.0], (0, n - 2)))
    assert np.count_nonzero(eigenvalues <= 0.5) >= int(np.sqrt(n / 12)) - 1 > 0


@given(st.integers(0, 2**32), st.integers(10, 150), st.integers(1, 4))
def test_the_corrected_6_3_holds(seed, n, cut):
    t = np.random.default_rng(seed).standard_normal(n) * 0.4 ** np.arange(n)
    t[0] = 1 + 2 * np.abs(t[1:]).sum()  # so f ≥ 1
    radius = 4 * (np.arange(cut + 1) @ np.abs(t[: cut + 1]) / n + np.abs(t[cut + 1 :]).sum())
    distances = np.abs(eigenvalues_of_the_preconditioned(t) - 1)
    assert np.count_nonzero(distances > radius) <= 2 * cut
    for a in np.abs(t[cut:]).sum() * np.array([1, 2, 8]):  # the bound of the errata, at ε = 8a
        assert np.count_nonzero(distances > 8 * a) <= np.arange(cut) @ t[:cut] ** 2 / (8 * a * a)


@pytest.mark.parametrize("n", [4, 8])
def test_the_exact_q_is_the_q_of_the_definition(n):
    values = Instances(n)
    q = [as_complex(values.ring.constant(x)) for x in values.of(read("Q"), {}).flat]
    assert_close(np.reshape(q, (n, n)), dense_q(n))


@given(st.sampled_from([5, 7, 12, 15]), st.integers(-30, 30), st.integers(-30, 30))
def test_field_arithmetic_against_floats(n, j, k):
    ring = Ring(n, 1)
    cos, sin = ring.cos(fmpq(j, n)), ring.sin(fmpq(j, n))
    exact = (cos * ring.sin(fmpq(k, n)) - fmpq(1, 3)) * ring.inverse(2 + ring.root(fmpq(k, n)))
    a, b = 2 * np.pi * j / n, 2 * np.pi * k / n
    assert as_complex(ring.constant(exact)) == pytest.approx(
        (np.cos(a) * np.sin(b) - 1 / 3) / (2 + np.exp(1j * b))
    )
    assert ring.normal(cos * cos + sin * sin) == 1


@pytest.mark.parametrize("whole", [1, 2, 3, 4, 6, 7, 12, 18])
def test_square_roots_are_the_positive_ones(whole):
    ring = Ring(whole, 1)
    assert as_complex(ring.constant(ring.root_n)) == pytest.approx(whole**0.5)
    assert as_complex(ring.constant(ring.root_2)) == pytest.approx(2**0.5)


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
