from fractions import Fraction

import numpy as np
import pytest
from scipy.linalg import solve_banded

from gammacli import (
    InputError,
    SolveError,
    SymmetricToeplitz,
    TwoLevelToeplitz,
    limits,
    solve_toeplitz,
)
from gammacli.toeplitz.methods import schur
from gammacli.toeplitz.one_level.product import SplitProduct
from gammacli.toeplitz.preconditioners import NAMES
from gammacli.toeplitz.studies.comparison import compare
from gammacli.toeplitz.tikhonov import NormalProduct
from tests.oracles import assert_close, dense_toeplitz, dense_two_level, in_fractions, regularised


@pytest.mark.parametrize("name", ["auto", *NAMES])
@pytest.mark.parametrize("shape", [(1,), (23,), (4, 5)])
def test_against_the_minimiser(rng, name, shape):
    kind, dense = [(SymmetricToeplitz, dense_toeplitz), (TwoLevelToeplitz, dense_two_level)][
        len(shape) - 1
    ]
    for t in rng.standard_normal(shape), np.ones(shape), -np.ones(shape), np.zeros(shape):
        matrix, b = kind(t), rng.standard_normal((t.size, 4))
        for mu in 0.5, 0.01:
            found = matrix.solve(b, tikhonov=mu, preconditioner=name)
            assert found.converged
            assert_close(found.x, regularised(dense(t), b, mu), 1e-6)


@pytest.mark.parametrize("scale", [1e-150, 1e-15, 1e15, 1e150])
def test_mu_scales_with_the_square_of_t(rng, scale):
    t, b = rng.standard_normal((2, 9))
    x = solve_toeplitz(scale * t, b, tikhonov=0.1 * scale**2).x
    assert_close(scale * x, regularised(dense_toeplitz(t), b, 0.1), 1e-8)
    (trial,) = compare(scale * t, b, 1e-3, 99, ["dct"], 0.1 * scale**2)
    (plain,) = compare(t, b, 1e-3, 99, ["dct"], 0.1)
    assert_close(trial.history[:4], plain.history[:4], 1e-8)


def test_a_direct_method_takes_over_from_a_slow_iteration(rng):
    t, b = rng.standard_normal((2, 576))
    for matrix, method in (
        (SymmetricToeplitz(t), "levinson"),
        (TwoLevelToeplitz(t.reshape(24, 24)), "lu"),
    ):
        found = matrix.solve(b, tikhonov=1e-4)
        assert (found.method, found.converged) == (method, True)
        assert_close(found.x, regularised(matrix.to_dense(), b, 1e-4), 1e-6)


@pytest.fixture
def as_if_long(monkeypatch):
    for name in "SHIFTED_LEVINSON_ORDER", "GRID_LU_POINTS":
        monkeypatch.setattr(limits, name, limits.Limit("", 1))


SLOW_FOR_CG = {
    "noise": np.random.default_rng(0).standard_normal(301) / 50,
    "prolate": np.sinc(np.arange(301) / 4) / 4,
    "chirp": np.cos(np.arange(301) ** 2 / 301) / 30,
}


@pytest.mark.parametrize("kind", SLOW_FOR_CG)
def test_schur_takes_over_past_the_limit_of_levinson(as_if_long, rng, kind):
    t, b = SLOW_FOR_CG[kind], rng.standard_normal((301, 2))
    found = solve_toeplitz(t, b, tikhonov=1e-9)
    assert (found.method, found.converged) == ("schur", True)
    assert_close(found.x, regularised(dense_toeplitz(t), b, 1e-9), 1e-4)


def test_a_box_blur_against_banded_lu(as_if_long, rng):
    n, reach, mu = 2001, 50, 1e-8
    t, b = (np.arange(n) <= reach) / (2 * reach + 1), rng.standard_normal(n)
    bands = np.full((2 * reach + 1, n), t[0], complex)
    bands[reach] += 1j * np.sqrt(mu)
    found = solve_toeplitz(t, b, tikhonov=mu)
    assert (found.method, found.converged) == ("schur", True)
    assert_close(found.x, solve_banded((reach, reach), bands, b).real, 1e-6)


def test_when_doubling_loses_its_digits(as_if_long, monkeypatch, rng):
    recursion = schur.recursion
    monkeypatch.setattr(
        schur, "recursion", lambda t, doubling: recursion(t * (not doubling), doubling=False)
    )
    t, b = SLOW_FOR_CG["noise"], rng.standard_normal(301)
    found = solve_toeplitz(t, b, tikhonov=1e-9)
    assert found.method == "classical-schur"
    assert_close(found.x, regularised(dense_toeplitz(t), b, 1e-9), 1e-6)

    monkeypatch.setattr(limits, "SCHUR_ORDER", limits.Limit("", 1))
    with pytest.raises(SolveError, match=r"loses its digits\. Raise μ") as failure:
        solve_toeplitz(t, b, tikhonov=1e-9)
    assert failure.value.best.iterations <= 500


def test_b_near_the_null_space():
    b = np.array([1, -1, 0.1, -0.1, 2.0**-40])
    assert_close(2.0**40 * solve_toeplitz(np.ones(5), b, tikhonov=1).x, np.full(5, 1 / 26), 1e-6)


def test_the_precise_residual(backend, rng):
    t, x = rng.standard_normal((2, 30))
    for mu in 1e-3, 1e3 / 3:
        normal, dense = NormalProduct(SplitProduct(t), mu), in_fractions(dense_toeplitz(t))
        b, exact = normal(x), in_fractions(x)
        expected = (in_fractions(b) - dense @ (dense @ exact) - Fraction(mu) * exact).astype(float)
        error = normal.precise_residual(b, x, 0) - expected
        assert np.linalg.norm(error) <= np.linalg.norm(expected) / 100


def test_refusals():
    for mu in -1, np.nan, np.inf, "much", 1j, 1e60:
        with pytest.raises(InputError, match="tikhonov"):
            solve_toeplitz([2, 1], [1, 1], tikhonov=mu)
    with pytest.raises(SolveError, match="Raise μ"):
        solve_toeplitz([1, 1, 1], [1, 2, 3], tikhonov=1e-30)
