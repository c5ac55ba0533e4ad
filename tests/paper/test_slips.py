"""The slips in the paper's proofs that docs/errata.md gives as computed."""

import numpy as np
import pytest
import scipy.linalg

from tests.oracles import dense_circ, dense_gamma, dense_rcirc, dense_toeplitz, nearest_spectrum


def setting(rng, n):
    """t, symmetric c and b, and the slope of φ along the pair of entries j and n − j."""
    t, c, b = rng.standard_normal((3, n))
    c, b = c + np.roll(c[::-1], 1), b + np.roll(b[::-1], 1)
    rest = dense_toeplitz(t) - dense_circ(c) - dense_rcirc(b)

    def slope(pattern, j):
        return -2 * np.sum(rest * pattern(np.eye(n)[j] + np.eye(n)[-j]))

    return t, c, b, slope


@pytest.mark.parametrize("n", [7, 8])
def test_the_slope_in_c(rng, n):
    (t, c, b, slope), j = setting(rng, n), 1
    common = -4 * (n - j) * t[j] - 4 * j * t[n - j] + 4 * n * c[j]
    assert np.isclose(slope(dense_circ, j), common + 4 * b.sum()) == (n % 2 == 1)
    assert np.isclose(slope(dense_circ, j), common + 8 * b[j % 2 :: 2].sum()) == (n % 2 == 0)


@pytest.mark.parametrize("first", [0, 1])
def test_the_slope_in_b_for_odd_n_and_even_j(rng, first):
    n, j = 11, 4
    t, c, b, slope = setting(rng, n)
    d = t - c
    sums = d[2 : j - 1 : 2].sum() + d[2 * first + 1 : n - j - 1 : 2].sum()
    formula = -2 * (2 * (d[j] + d[n - j] + d[0]) + 4 * sums - 2 * n * b[j])
    assert np.isclose(slope(dense_rcirc, j), formula) == (first == 0)


def test_how_often_a_term_of_the_double_sum_occurs():
    m = 8
    for k in range(1, m - 1):
        assert sum(k <= h - 1 for h in range(1, m)) == m - 1 - k


def test_the_leading_block_has_no_small_rank():
    n, t = 21, np.eye(21)[1]
    c = (n - 1) / n * (t + t[::-1][np.arange(n) - 1])
    assert np.linalg.matrix_rank((dense_toeplitz(t) - dense_circ(c))[:-1, :-1]) == n - 1


def test_the_last_inequality_needs_absolute_values():
    t = np.pad([3.0, 1.0], (0, 14))  # f = 3 + 2 cos θ has f_min = 1
    toeplitz = dense_toeplitz(t)
    gamma = dense_gamma(nearest_spectrum(toeplitz))
    plain, relative = (scipy.linalg.eigvalsh(toeplitz - gamma, b) for b in (None, gamma))
    assert (relative > plain + 0.01).any()
    assert (np.abs(relative) <= np.abs(plain) + 1e-12).all()
