import numpy as np
import pytest
import scipy.linalg
from scipy.integrate import quad

from gammacli import SymmetricToeplitz
from gammacli.paper.nearest import nearest_generators
from gammacli.toeplitz import preconditioners
from gammacli.toeplitz.studies.comparison import compare
from gammacli.toeplitz.studies.problems import PROBLEMS, problem
from gammacli.toeplitz.studies.spectrum import clustering, symbol_range
from tests.oracles import assert_close, dense_circ, dense_gamma, dense_toeplitz, nearest_spectrum


def dense_preconditioner(name, t):
    n, k = len(t), np.arange(len(t))
    if name == "gamma":
        return dense_gamma(nearest_spectrum(dense_toeplitz(t)))
    if name == "strang":
        return dense_circ(t[np.minimum(k, n - k)])
    if name == "tchan":
        return dense_circ(((n - k) * t + k * t[-k]) / n)
    if name == "tau":
        hankel = np.append(t[2:], [0, 0])[:n]
        return dense_toeplitz(t) - scipy.linalg.hankel(hankel, hankel[::-1])
    m = (n + 1) // 2
    fejer = m - abs(np.arange(1 - m, m))
    kernel = np.append(np.convolve(fejer, fejer)[2 * m - 2 :], 0)[:n]
    weighted = t * kernel / kernel[0]
    return dense_circ(weighted + np.append(0, weighted[:0:-1]))


def test_product_and_nearest_gamma(backend, rng):
    for n in [*range(1, 41), 257, 1030]:
        t, x = rng.standard_normal(n), rng.standard_normal((n, 2))
        matrix, dense = SymmetricToeplitz(t), dense_toeplitz(t)
        assert_close(matrix @ x, dense @ x)
        assert_close(matrix.nearest_gamma().eigenvalues, nearest_spectrum(dense))
        assert_close((matrix.nearest_gamma().c, matrix.nearest_gamma().b), nearest_generators(t))


@pytest.mark.parametrize("name", preconditioners.NAMES[1:])
def test_against_the_dense_definition(rng, name):
    for n in range(1, 20):
        t, r = rng.standard_normal((2, n))
        t[0] = 3 * n
        dense = dense_preconditioner(name, t)
        assert_close(preconditioners.build(name, t).solve(r), np.linalg.solve(dense, r))
        assert_close(preconditioners.distance(name, t), np.linalg.norm(dense_toeplitz(t) - dense))


# CG iterations from SciPy's cg at n = 4096, for none, Strang, T. Chan, γ, τ and Jackson.
@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("theta4+1", [68, 5, 5, 7, 4, 5]),
        ("power-decay", [26, 5, 6, 7, 5, 5]),
        ("geometric", [529, 2, 5, 6, 2, 4]),
        ("abs-theta", [250, 7, 10, 13, 6, 8]),
        ("theta2", ["ran out", "indefinite", 47, 60, 6, 10]),
        ("theta4", ["ran out", "indefinite", "ran out", "ran out", "indefinite", 65]),
    ],
)
def test_the_table_of_iterations(name, expected):
    trials = compare(problem(name).column(4096), np.ones(4096), 1e-7, 1500)
    for trial, count in zip(trials, expected, strict=True):
        if isinstance(count, str):
            assert trial.status == count
        else:
            # On θ⁴ the count hangs on rounding, and so on the processor.
            slack = count / 2 if name == "theta4" else 1 if count <= 20 else count / 10
            assert abs(trial.iterations - count) <= slack


def test_compare_takes_minres_on_an_indefinite_matrix():
    trials = compare(np.array([1.0, 2, 3, 4]), np.ones(4), 1e-9, 50)
    assert all(trial.method == "minres" and trial.residual < 1e-9 for trial in trials)


@pytest.mark.parametrize(
    ("name", "symbol"),
    [
        ("theta4+1", lambda x: x**4 + 1),
        ("theta4", lambda x: x**4),
        ("theta2", lambda x: x**2),
        ("abs-theta", abs),
        ("second-difference", lambda x: 2 - 2 * np.cos(x)),
    ],
)
def test_coefficients_are_those_of_the_symbol(name, symbol):
    integrals = [quad(symbol, 0, np.pi, weight="cos", wvar=k)[0] / np.pi for k in range(9)]
    assert_close(problem(name).column(9), integrals)


@pytest.mark.parametrize("hurst", [0.2, 0.5, 0.8])
def test_fractional_noise(hurst):
    k = np.arange(12.0)
    naive = ((k + 1) ** (2 * hurst) - 2 * k ** (2 * hurst) + abs(k - 1) ** (2 * hurst)) / 2
    assert_close(problem(f"fgn:{hurst}").column(12), naive)


@pytest.mark.parametrize("name", [*PROBLEMS, "fgn:0.2", "gaussian:1,0"])
def test_the_spectrum_fills_the_range_of_the_symbol(name):
    low, high = problem(name).symbol_range()
    eigenvalues = np.linalg.eigvalsh(dense_toeplitz(problem(name).column(400)))
    assert low - 1e-12 <= eigenvalues[0] <= low + 0.03
    assert eigenvalues[-1] <= high + 1e-12


@pytest.mark.parametrize("t", [0.5 ** np.arange(12), np.array([1.0, 2, 3, 5, 4])])
def test_clustering_against_a_dense_eigensolver(t):
    both = np.linalg.eigvals(np.linalg.solve(dense_preconditioner("gamma", t), dense_toeplitz(t)))
    found = clustering(t, 0.1)
    assert_close(np.sort(found.preconditioned.real), np.sort(both.real), 1e-9)
    assert found.outliers == (abs(both - 1) > 0.1).sum()


def test_symbol_range():
    assert_close(symbol_range(np.array([2.0, -1, 0])), (0, 4))
