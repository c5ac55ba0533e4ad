import io

import numpy as np
import pytest
from scipy.optimize import linprog

from gammacli import GammaMatrix
from gammacli.algebra.decomposition import decompose_rounded
from gammacli.algebra.rounding import Intervals, Rounding
from gammacli.algebra.structure import check_structure
from gammacli.files.options import SQUARE
from tests.files.helpers import load
from tests.oracles import dense_gamma


def judged(saved, a, style):
    np.savetxt(stream := io.StringIO(), a, style)
    numbers = load(saved(stream.getvalue()), SQUARE)
    tolerance, reason, rounding = numbers.tolerance()
    return decompose_rounded(numbers.array(), tolerance, rounding).is_gamma, reason


@pytest.mark.parametrize("style", ["%.6g", "%.6f", "%.5e", "%.4f", "%.10g", "%.14g", "%.18e"])
@pytest.mark.parametrize("n", [3, 8, 50])
def test_a_printed_gamma_matrix_is_recognised(saved, rng, style, n):
    a = dense_gamma(rng.standard_normal(n) * 30)
    assert judged(saved, a, style)[0]
    a[0, 1] += 0.01 * np.linalg.norm(a)
    assert not judged(saved, a, style)[0]


def test_the_tolerance_is_no_wider_than_the_digits_need(saved, rng):
    a = dense_gamma(rng.standard_normal(8))
    a[0, 1] += 3e-5 * np.linalg.norm(a)
    assert judged(saved, a, "%.6g") == (False, "the file has 6 digits")


@pytest.mark.parametrize("style", ["%d", "%.1f", "%.6e"])
def test_integers_are_exact(saved, style):
    assert judged(saved, [[1000000, 5], [5, 1000000]], style) == (True, "integers are exact")
    assert judged(saved, [[1000001, 5], [6, 1000000]], style) == (False, "integers are exact")


def test_short_decimals_are_exact(saved):
    assert not judged(saved, [[1.01, 0.5], [0.51, 1.01]], "%g")[0]


def test_digits_far_down_the_file_count(saved):
    a = np.eye(40) * 1.234
    a[39, 38] = 1.23456789012e-6
    assert not judged(saved, a, "%.12g")[0]


def test_whole_numbers_that_were_rounded(saved, rng):
    a = (dense_gamma(rng.standard_normal(8)) + 3) * 1e7
    assert judged(saved, a, "%g") == (True, "the file has 6 digits")


def test_float32_printed_in_full(saved, rng):
    a = dense_gamma(rng.standard_normal(8)).astype(np.float32)
    assert judged(saved, a, "%.18e") == (True, "the precision of float32")
    assert not judged(saved, np.diag([1, 1 + 2.0**-20]), "%.18e")[0]


def has_a_member_within(a, reach, basis):
    """By linear programming, over any spanning set of the class."""
    span = np.array([member.ravel() for member in basis]).T
    bounds = np.concatenate([(a + reach).ravel(), (reach - a).ravel()])
    return linprog(
        np.zeros(len(basis)), np.vstack([span, -span]), bounds, bounds=(None, None)
    ).success


@pytest.mark.parametrize("n", [2, 3, 4, 5, 6, 8])
@pytest.mark.parametrize("name", "GCBDE")
def test_intervals_agree_with_linear_programming(rng, n, name):
    units = [GammaMatrix.from_eigenvalues(unit) for unit in np.eye(n)]
    basis = [(unit if name == "G" else getattr(unit, name)).to_dense().round(14) for unit in units]
    rounding, verdicts = Rounding(digits=9, decimals=0), set()
    for trial in range(16):
        member = np.tensordot(30 * rng.standard_normal(n), basis, 1)
        # Noise with a γ-matrix's symmetries gets past the test of pairs, and on to that of cycles.
        noise = rng.uniform(-1, 1, (n, n))
        if trial % 2:
            i, j = np.indices((n, n))
            noise = noise[
                np.minimum((j - i) % n, (i - j) % n), np.minimum((j + i) % n, (-j - i) % n)
            ]
        a = member + noise * trial / 8
        verdicts.add(fits := has_a_member_within(a, 0.5, basis))
        assert (not Intervals(a, rounding).in_class(name)) == fits
    assert verdicts == {True, False}


def test_a_cycle_of_four_entries_is_named():
    a = dense_gamma(np.arange(5.0)) * 100
    a[0, 0] += 3
    assert "within rounding of all of" in Intervals(a, Rounding(9, 0)).in_class("G")


def test_large_entries_lend_no_slack_to_small_ones(saved):
    a = 100.1 * np.eye(4)
    a[0, 1], a[1, 0] = 0.03, -0.03
    assert judged(saved, a, "%g") == (False, "the file has 4 digits")


@pytest.mark.parametrize("style", ["%.5g", "%.3f", "%.4e"])
@pytest.mark.parametrize("name", "CBDE")
def test_printing_loses_no_structure(saved, rng, style, name):
    a = getattr(GammaMatrix.from_eigenvalues(300 * rng.standard_normal(12)), name).to_dense()
    np.savetxt(path := saved(""), a, style)
    numbers = load(path, SQUARE)
    tolerance, _, rounding = numbers.tolerance()
    parts, checks = check_structure(numbers.array(), tolerance, rounding)
    exact_parts, exact_checks = check_structure(a)
    assert parts.member_of == exact_parts.member_of
    assert [check.holds for check in checks] == [check.holds for check in exact_checks]
