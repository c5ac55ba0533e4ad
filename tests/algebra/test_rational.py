"""Rational projections and sums of cosines, against dense matrices."""

from fractions import Fraction

import numpy as np
import pytest
from flint import fmpq
from hypothesis import given
from hypothesis import strategies as st

from gammacli import InputError
from gammacli.algebra import rational
from gammacli.algebra.cosines import Cosines
from tests.oracles import assert_close, dense_circ, dense_rcirc, evaluate, nearest_spectrum

fractions = st.fractions(-9, 9, max_denominator=12)


def exactly(values):
    return rational.as_rationals(np.array(values, object))


@given(st.integers(1, 7).flatmap(lambda n: st.lists(fractions, min_size=n * n, max_size=n * n)))
def test_the_rest_is_orthogonal_to_every_gamma_matrix(entries):
    n = round(len(entries) ** 0.5)
    a = exactly(np.reshape(entries, (n, n)))
    found = rational.project(a)
    gamma = found.nearest
    rest = a - dense_circ(gamma.c) - dense_rcirc(gamma.b)
    for j in range(n):
        symmetric = np.isin(np.arange(n), [j, n - j]).astype(object)
        assert (rest * dense_circ(symmetric)).sum() == (rest * dense_rcirc(symmetric)).sum() == 0
    assert (rest * rest).sum() == found.distance_squared
    assert (a - rest == sum(map(gamma.part, "BDE"))).all()
    spectrum = nearest_spectrum(rational.rounded(a))
    assert_close([evaluate(str(x)) for x in gamma.eigenvalues], spectrum)
    assert_close(gamma.rounded().eigenvalues, spectrum)


@given(st.lists(fractions, min_size=1, max_size=20))
def test_theorem_6_1_is_the_projection(t):
    dense = np.array(t)[abs(np.subtract(*np.indices((len(t), len(t)))))]
    ours, general = rational.project_toeplitz(exactly(t)), rational.project(exactly(dense))
    assert ours.nearest.in_words() == general.nearest.in_words()
    assert ours.distance_squared == general.distance_squared


@pytest.mark.parametrize("n", [5, 7, 9, 15, 30, 105])
def test_a_sum_that_vanishes_has_no_terms(n):
    assert [str(Cosines(n).sum([1] * n, j)) for j in range(n)] == [str(n), *["0"] * (n - 1)]


def test_a_short_sum_stays_short():
    assert str(Cosines(7).sum([2, -1, 0, 0, 0, 0, -1], 3)) == "2 + 2*cos(pi/7)"


@pytest.mark.parametrize(("k", "signs"), [(400, {1}), (401, {-1, 1})])
def test_a_sign_far_below_rounding(k, signs):
    """The least eigenvalue is c0 − φ, and ratios of Fibonacci numbers near φ from both sides."""
    small, large = 0, 1
    for _ in range(k):
        small, large = large, small + large
    c = np.array([fmpq(large, small), *map(fmpq, (1, 0, 0, 1))])
    assert rational.RationalGamma(c, 0 * c).signs == signs


def test_a_swelling_denominator_is_refused():
    with pytest.raises(InputError, match="common denominator"):
        exactly([Fraction(1, 10**200 + k) for k in range(99)])
