"""slogdet, the partial autocorrelations and inv."""

import re
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.sparse.linalg import cg

from gammacli import InputError, SingularError, SolveWarning, SymmetricToeplitz, limits
from gammacli.toeplitz.studies.series import autocovariance
from tests.oracles import HARD, assert_close, dense_toeplitz, with_nugget

COLUMNS = HARD | {
    "geometric": lambda n: 0.9 ** np.arange(n),
    "negative": lambda n: -(0.5 ** np.arange(n)),
    "noise": lambda n: np.random.default_rng(3).standard_normal(n),
    "distances": lambda n: np.arange(n) + float(n == 1),
}


def with_an_eigenvalue(t, order, value):
    """Shifts T so that an inner eigenvalue of its leading block of this order has this value."""
    return with_nugget(t, value - np.linalg.eigvalsh(dense_toeplitz(t[:order]))[order // 2])


def exact_recursion(t):
    """The partial autocorrelations and the determinant, by Durbin's recursion on fractions."""
    t, a, last = [Fraction(x) for x in t], [], []
    determinant = pivot = t[0]
    for k in range(1, len(t)):
        last.append((t[k] - sum(x * t[k - 1 - j] for j, x in enumerate(a))) / pivot)
        a = [x - last[-1] * y for x, y in zip(a, a[::-1], strict=True)] + last[-1:]
        pivot *= 1 - last[-1] ** 2
        determinant *= pivot
    return np.array(last, float), determinant


def stated_error(caught):
    return float(re.search(r"about (\S+)\.", str(caught[0].message))[1])


@pytest.mark.parametrize("kind", COLUMNS)
@pytest.mark.parametrize("n", [1, 2, 3, 40, 513, 900])
def test_slogdet_against_lapack(kind, n):
    t = COLUMNS[kind](n)
    sign, logarithm = SymmetricToeplitz(t).slogdet()
    expected = np.linalg.slogdet(dense_toeplitz(t))
    assert sign == expected.sign
    assert logarithm == pytest.approx(expected.logabsdet, rel=1e-9, abs=1e-9)


@pytest.mark.filterwarnings("ignore:T is singular to working precision")
@given(st.lists(st.integers(-3, 3), min_size=1, max_size=8))
def test_whole_numbers(t):
    sign, logarithm = SymmetricToeplitz(t).slogdet()
    determinant = round(np.linalg.det(dense_toeplitz(t)))
    assert sign == np.sign(determinant)
    assert np.exp(logarithm) == pytest.approx(abs(determinant))


@pytest.mark.parametrize("scale", [1.0, -1e200, 1e-200])
def test_closed_forms_at_a_large_size(backend, scale):
    n, d = 30001, 0.3
    k = np.arange(1, n)
    # Fractionally integrated noise has the partial autocorrelations d / (k − d) (Hosking).
    matrix = SymmetricToeplitz(scale * np.cumprod(np.append(1, (k - 1 + d) / (k - d))))
    assert_close(matrix.partial_autocorrelations(), d / (k - d), 1e-11)
    logarithm = (n - k) @ np.log1p(-((d / (k - d)) ** 2)) + n * np.log(abs(scale))
    assert_close(matrix.slogdet(), (np.sign(scale), logarithm), 1e-11)


@pytest.mark.parametrize("n", [3, 700])
def test_singular_matrices(n):
    assert SymmetricToeplitz(np.ones(n)).slogdet() == (0, -np.inf)
    assert SymmetricToeplitz(np.zeros(n)).slogdet() == (0, -np.inf)
    with pytest.warns(SolveWarning, match="cannot be told from 0"):
        assert SymmetricToeplitz(np.exp(-((np.arange(n + 50) / 20) ** 2))).slogdet() == (0, -np.inf)
    for t in np.ones(n), np.zeros(n), np.cos(np.arange(n)):
        with pytest.raises(SingularError):
            SymmetricToeplitz(t).inv()


@pytest.mark.parametrize("lu_order", [1, 8192])
def test_a_warning_bounds_the_error(monkeypatch, lu_order):
    monkeypatch.setattr(limits, "LU_ORDER", limits.LU_ORDER._replace(most=lu_order))
    t = with_nugget(np.sinc(np.arange(900) / 4), 1e-11)
    with pytest.warns(SolveWarning, match="may be off") as caught:
        logarithm = SymmetricToeplitz(t).slogdet()[1]
    assert abs(logarithm - np.linalg.slogdet(dense_toeplitz(t))[1]) <= stated_error(caught) < 1


def test_a_nearly_singular_indefinite_determinant_warns(rng):
    t = with_an_eigenvalue(rng.standard_normal(20), 20, 1e-12)
    with pytest.warns(SolveWarning, match="may be off") as caught:
        sign, logarithm = SymmetricToeplitz(t).slogdet()
    determinant = float(exact_recursion(t)[1])
    assert sign == np.sign(determinant)
    assert abs(logarithm - np.log(abs(determinant))) <= stated_error(caught) < 0.1


@pytest.mark.parametrize("seed", range(6))
def test_a_nearly_singular_leading_block_warns(seed):
    t = with_an_eigenvalue(np.random.default_rng(seed).standard_normal(24), 9, 1e-9)
    with pytest.warns(SolveWarning, match="may be off") as caught:
        found = SymmetricToeplitz(t).partial_autocorrelations()
    exact = exact_recursion(t)[0]
    error = (np.abs(found - exact) / np.maximum(np.abs(exact), 1)).max()
    assert error / 3 <= stated_error(caught) <= 1000 * error  # the rounding may have been lucky


def test_an_indefinite_matrix_is_refused_past_the_limits(rng):
    with pytest.raises(InputError, match=r"indefinite.*8,192"):
        SymmetricToeplitz(rng.standard_normal(8193)).slogdet()
    with pytest.raises(InputError, match=r"indefinite.*131,072"):
        SymmetricToeplitz(np.arange(2**17 + 1)).partial_autocorrelations()


@pytest.mark.parametrize(("method", "unbiased"), [("ldbiased", False), ("ldadjusted", True)])
def test_partial_autocorrelations_against_statsmodels(rng, method, unbiased):
    stattools = pytest.importorskip("statsmodels.tsa.stattools")
    series = np.convolve(rng.standard_normal(1200), [1, 0.8, 0.3])
    found = SymmetricToeplitz(autocovariance(series, 561, unbiased=unbiased))
    assert_close(found.partial_autocorrelations(), stattools.pacf(series, 560, method)[1:], 1e-7)


def test_partial_autocorrelations_of_an_indefinite_matrix(rng):
    t = rng.standard_normal(12)
    last = [np.linalg.solve(dense_toeplitz(t[:k]), t[1 : k + 1])[-1] for k in range(1, 12)]
    assert_close(SymmetricToeplitz(t).partial_autocorrelations(), last, 1e-9)
    assert SymmetricToeplitz([2]).partial_autocorrelations().shape == (0,)
    assert SymmetricToeplitz([2, 2]).partial_autocorrelations() == [1]


@pytest.mark.parametrize(
    ("t", "order"),
    [([0, 1], 1), ([1e-17, 1, 2], 1), ([1, 1, 0], 2), (np.cos(np.arange(9)), 3), (np.ones(600), 2)],
)
def test_a_singular_leading_block_is_named(t, order):
    with pytest.raises(SingularError, match=f"of order {order} is"):
        SymmetricToeplitz(t).partial_autocorrelations()


@pytest.mark.parametrize("kind", ["cosines", "geometric", "negative", "noise", "distances"])
@pytest.mark.parametrize("n", [1, 2, 9, 600])
def test_inv(rng, kind, n):
    matrix, x = SymmetricToeplitz(COLUMNS[kind](n)), rng.standard_normal((n, 2))
    inverse, dense = matrix.inv(), np.linalg.inv(dense_toeplitz(matrix.column))
    assert_close(inverse @ x, dense @ x, 1e-7)
    assert_close(1j * x[:, 0] @ inverse, 1j * x[:, 0] @ dense, 1e-7)
    assert_close((-2 * inverse) @ x, -2 * dense @ x, 1e-7)
    assert inverse.inv() is matrix
    if n < 10:
        assert_close(inverse + inverse / 2, 1.5 * dense, 1e-7)


def test_inv_where_the_formula_divides_by_zero():
    t = [0, 1, 0, 0]
    assert_close(np.asarray(SymmetricToeplitz(t).inv()), np.linalg.inv(dense_toeplitz(t)))


def test_inv_preconditions_scipy(rng):
    matrix, b = SymmetricToeplitz(HARD["cosines"](1000)), rng.standard_normal(1000)
    assert cg(matrix, b, M=matrix.inv(), rtol=1e-9, maxiter=2)[1] == 0
