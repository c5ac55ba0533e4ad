"""The direct methods, and how auto chooses among them."""

import numpy as np
import pytest
import scipy.io.wavfile

from gammacli import SolveError, SymmetricToeplitz, limits, solve_toeplitz
from gammacli.toeplitz.methods import levinson, schur
from gammacli.toeplitz.methods.iteration import StagnationTest
from gammacli.toeplitz.methods.lu import PivotedLU
from gammacli.toeplitz.methods.method import Log
from gammacli.toeplitz.options import Options
from gammacli.toeplitz.preconditioners import Preconditioner, bases
from gammacli.toeplitz.product import Product
from gammacli.toeplitz.solve import solve
from gammacli.toeplitz.studies.problems import problem
from gammacli.toeplitz.studies.series import autocovariance
from gammacli.toeplitz.system import System
from tests.oracles import HARD, assert_close, dense_toeplitz, public_file, true_residual


@pytest.mark.parametrize("doubling", [True, False])
@pytest.mark.parametrize("n", [1, 2, 3, 257, 258, 514, 515, 1101])
def test_the_recursion_against_cholesky(backend, rng, n, doubling):
    t = autocovariance(rng.standard_normal(3000), n)
    found, dense = schur.recursion(t, doubling=doubling), dense_toeplitz(t)
    assert found.definite
    assert_close(found.pivots, np.linalg.cholesky(dense).diagonal() ** 2)
    assert_close(dense @ found.predictor, found.pivots[-1] * np.eye(n)[0])


@pytest.mark.parametrize("doubling", [True, False])
@pytest.mark.parametrize("n", [2, 258, 601])
def test_the_recursion_on_a_complex_symmetric_matrix(backend, rng, n, doubling):
    t = rng.standard_normal(n)
    found = schur.recursion(np.append(t[0] + 3j, t[1:]), doubling=doubling)
    image = (dense_toeplitz(t) + 3j * np.eye(n)) @ found.predictor
    assert np.abs(image / found.pivots[-1] - np.eye(n)[0]).max() < 1e-10


@pytest.mark.parametrize("n", range(1, 10))
def test_lu_on_the_two_halves(rng, n):
    t, b = rng.standard_normal((2, n))
    lu, dense = PivotedLU(t), dense_toeplitz(t)
    assert_close(lu.run(b, 0, Log(1))[0], np.linalg.solve(dense, b), 1e-10)
    assert_close(lu.slogdet(), tuple(np.linalg.slogdet(dense)))


@pytest.mark.parametrize("kind", HARD)
@pytest.mark.parametrize("n", [2560, 3001, 16384])
def test_auto_changes_over_early_on_hard_matrices(backend, rng, kind, n):
    t, b = HARD[kind](n), rng.standard_normal(n)
    matrix = SymmetricToeplitz(t)
    found = matrix.solve(b)
    assert (found.method, found.converged) == ("schur", True)
    assert 0 < found.iterations <= 40
    assert true_residual(t, b, found.x) <= 2e-10
    assert matrix.solve(b[::-1]).iterations == 0


@pytest.mark.parametrize("name", ["power-decay", "theta2", "geometric", "fgn", "gaussian"])
@pytest.mark.parametrize("n", [2**14, 20001])
def test_auto_stays_with_cg_where_it_wins(rng, name, n):
    t, b = problem(name).column(n), rng.standard_normal(n)
    found = solve_toeplitz(t, b, rtol=1e-8)
    assert found.method == "cg"
    assert true_residual(t, b, found.x) <= 1e-8


def test_speech(rng):
    samples = scipy.io.wavfile.read(public_file("audio/0_jackson_0.wav"))[1]
    t, b = autocovariance(samples, len(samples)), rng.standard_normal(len(samples))
    found = solve_toeplitz(t, b)
    assert found.iterations <= 40
    assert true_residual(t, b, found.x) <= 1e-10


def test_the_forecast():
    stagnation = StagnationTest(8, 20)
    assert not stagnation.fails([10.0**-k for k in range(8)], 1e-10, 100)
    assert stagnation.fails([0.9**k for k in range(8)], 1e-10, 100)
    assert not stagnation.fails([0.9**k for k in range(7)], 1e-10, 100)
    assert stagnation.fails([0.3**k for k in range(8)], 1e-10, 2)
    assert stagnation.fails([2.0**k for k in range(8)], 1e-10, 100)


def indefinite(kind, n):
    t = np.random.default_rng(0).standard_normal(n)
    if kind == "every other minor is singular":
        t[::2] = 0
    elif kind == "half of the minors are zero matrices":
        t[: n // 2] = 0
        t[n // 2] = 3 * np.sqrt(n)
    return t


KINDS = ["noise", "every other minor is singular", "half of the minors are zero matrices"]


@pytest.mark.parametrize("kind", KINDS)
def test_indefinite_systems_past_the_limit_of_lu(kind):
    t, b = indefinite(kind, 8200), np.ones(8200)
    assert true_residual(t, b, solve_toeplitz(t, b).x) <= 1e-10


@pytest.fixture
def without_doubling(monkeypatch):
    """As at a large n, where doubling loses its digits on an indefinite T and LU is too slow."""
    recursion = schur.recursion
    monkeypatch.setattr(levinson, "_AVX2_UP_TO", 0)
    monkeypatch.setattr(limits, "LU_ORDER", limits.LU_ORDER._replace(most=1))
    monkeypatch.setattr(
        schur, "recursion", lambda t, doubling: recursion(t * (not doubling), doubling=False)
    )


@pytest.mark.parametrize("kind", KINDS[:2])
def test_the_classical_algorithm_takes_over(without_doubling, kind):
    t, b = indefinite(kind, 1500), np.ones(1500)
    found = solve_toeplitz(t, b)
    assert found.method == "classical-schur"
    assert true_residual(t, b, found.x) <= 1e-10


def test_a_hopeless_system_is_given_up_early(without_doubling, monkeypatch):
    monkeypatch.setattr(limits, "SCHUR_ORDER", limits.SCHUR_ORDER._replace(most=1000))
    with pytest.raises(SolveError, match=r"T is indefinite.*up to n = 1,000") as refusal:
        solve_toeplitz(indefinite("noise", 20000), np.ones(20000))
    assert "maxiter" not in str(refusal.value)
    assert refusal.value.best.iterations < 1500


def test_the_solver_serves_a_matrix_that_is_not_toeplitz(rng):
    entries = np.cov(rng.standard_normal((30, 90)))

    class Dense(Product):
        norm, surely_definite = np.linalg.norm(entries, 2), False

        def __call__(self, x):
            return x @ entries

    class Jacobi(System):
        product = Dense(entries.diagonal())

        def methods(self):
            yield self.iteration("cg", Preconditioner("jacobi", bases.Identity(), self.t))

        def failure_reason(self):
            return "It is dense."

    b = rng.standard_normal((30, 5))
    assert_close(entries @ solve(Jacobi(entries.diagonal()), b, Options(1e-10)).x, b, 1e-9)
