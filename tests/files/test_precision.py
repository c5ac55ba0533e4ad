import io

import numpy as np
import pytest

from gammacli.algebra.decomposition import judge
from gammacli.files.request import SQUARE
from tests.files.helpers import load
from tests.oracles import dense_gamma


def judged(saved, a, style):
    np.savetxt(stream := io.StringIO(), a, style)
    numbers = load(saved(stream.getvalue()), SQUARE)
    tolerance, reason, rounding = numbers.tolerance()
    return judge(numbers.array(), tolerance, rounding).is_gamma, reason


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
