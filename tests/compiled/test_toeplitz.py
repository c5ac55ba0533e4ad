"""The compiled solve, against dense matrices and exact residuals."""

import warnings

import numpy as np
import pytest

from gammacli import SingularError, SolveWarning, SymmetricToeplitz, solve_toeplitz
from gammacli.toeplitz.methods.doubling import recursion
from gammacli.toeplitz.methods.levinson import CompiledLevinson
from gammacli.toeplitz.studies.series import autocovariance
from tests.oracles import assert_close, dense_general, dense_toeplitz, exact_residual
from tests.toeplitz.families import families

SIZES = [*range(1, 20), 31, 32, 33, 64, 65]


def prolate(n, nugget):
    return np.sinc(np.arange(n) / 4) + nugget * np.eye(1, n)[0]


@pytest.mark.parametrize("n", [*SIZES, 257, 258, 700])
@pytest.mark.parametrize("doubling", [False, True])
def test_the_schur_steps_against_cholesky(core, rng, n, doubling):
    t = autocovariance(rng.standard_normal(3000), n)
    found, dense = recursion(t, doubling=doubling), dense_toeplitz(t)
    assert_close(found.pivots, np.linalg.cholesky(dense).diagonal() ** 2)
    assert_close(dense @ found.predictor, found.pivots[-1] * np.eye(n)[0])


@pytest.mark.parametrize(("t", "steps"), [([0, 1, 2], 0), ([1, 1, 2, 3], 1), ([2, 1, 2, 5, 3], 2)])
def test_the_steps_stop_at_a_zero_pivot(core, t, steps):
    found = recursion(np.array(t, float), doubling=False)
    assert np.isfinite(found.reflections).tolist() == [k < steps for k in range(len(t) - 1)]
    assert np.isnan(found.predictor).all()


@pytest.mark.parametrize("nugget", [1, 1e-6, 1e-12])
def test_the_reported_figures_are_true(core, rng, nugget):
    for n in SIZES:
        t, b = prolate(n, nugget), rng.standard_normal(n)
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", SolveWarning)
            found = solve_toeplitz(t, b)
        left = np.linalg.norm(exact_residual(t, b, found.x))
        assert found.residual == pytest.approx(left / np.linalg.norm(b), rel=1e-6, abs=1e-28)
        assert found.converged == (found.residual <= 1e-10) == (not caught)
        size = np.linalg.norm(dense_toeplitz(t), 2) * np.linalg.norm(found.x) + np.linalg.norm(b)
        assert left / size / 2 <= found.backward_error <= left / size * 1.001


def condition(core, c):
    levinson = CompiledLevinson(core, c, c.conj())
    levinson.checked(c, 1e-10)
    return levinson._kept[1]


@pytest.mark.parametrize("nugget", [1, 1e-4, 1e-10])
def test_the_condition_is_an_upper_bound(core, rng, nugget):
    for n in SIZES:
        for t in prolate(n, nugget), autocovariance(rng.standard_normal(99), n):
            for c in t, t * np.exp(0.3j * np.arange(n)):
                assert np.inf > condition(core, c) >= np.linalg.cond(dense_toeplitz(t)) * 0.999
    assert condition(core, np.array([1.0, 2.0, 0.5])) == np.inf


def test_a_semidefinite_matrix_is_refused_even_if_b_is_in_its_range(core, rng):
    for n in 3, 4, 5, 9, 20, 41, 100:
        for _ in range(10):
            t = np.cos(np.outer(rng.uniform(0, np.pi, (n - 1) // 2), np.arange(n))).sum(axis=0)
            with pytest.raises(SingularError):
                solve_toeplitz(t, dense_toeplitz(t) @ rng.standard_normal(n))


@pytest.mark.parametrize("t", [[0, 1, 0, 0], [1, 1, 2, 5], [1e-17, 1, 3, 2], [1, 1 + 1e-15, 3, 1]])
def test_a_breakdown_hands_over(core, t):
    b = np.arange(1.0, 5)
    assert_close(solve_toeplitz(t, b).x, np.linalg.solve(dense_toeplitz(t), b), 1e-9)


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize("shape", [(300,), (300, 1), (300, 5)])
def test_a_definite_system_needs_no_other_set_up(core, rng, sign, shape):
    matrix, b = SymmetricToeplitz(sign * prolate(300, 1e-4)), rng.standard_normal(shape)
    assert_close(matrix.solve(b).x, np.linalg.solve(matrix.to_dense(), b), 1e-9)
    assert "product" not in vars(matrix._system)


def test_a_block_has_the_figures_of_its_worst_column(core, rng):
    t, b = prolate(50, 1e-3), rng.standard_normal((50, 3))
    assert solve_toeplitz(t, b).residual == max(solve_toeplitz(t, each).residual for each in b.T)


@pytest.mark.parametrize("is_complex", [False, True])
@pytest.mark.parametrize("n", [*SIZES, 129])
def test_the_core_alone_on_any_matrix(core, rng, n, is_complex):
    for name, c, r in families(rng, n, is_complex):
        dense, b = dense_general(c, r), rng.standard_normal((n, 2))
        x, (residual, _, regular) = CompiledLevinson(core, c, r).checked(b, 1e-10)
        sizes = np.linalg.svd(dense, compute_uv=False)
        assert not regular or sizes[-1] > 1e-15 * sizes[0], name
        if name in ("random", "hermitian", "grcar", "parter", "convection", "prolate 0.0001"):
            assert regular, name
            assert residual <= 1e-10, name
        if residual <= 1e-10:
            assert_close(dense @ x, b, 1e-9)


def test_a_wrong_inverse_is_caught_by_the_residual(core, rng):
    matrix, b = SymmetricToeplitz(prolate(40, 1)), rng.standard_normal(40)
    assert matrix.solve(b).method == "levinson"
    matrix._system.levinson._kept[4] *= 3  # the factor in front of the formula
    found = matrix.solve(b)
    assert found.method == "lu"
    assert_close(matrix.to_dense() @ found.x, b)
