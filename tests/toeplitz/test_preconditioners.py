import numpy as np
import pytest
from scipy.integrate import quad

from gammacli import SymmetricToeplitz
from gammacli.paper.nearest import nearest_generators
from gammacli.toeplitz import preconditioners
from gammacli.toeplitz.studies.comparison import compare
from gammacli.toeplitz.studies.problems import PROBLEMS, problem
from gammacli.toeplitz.studies.spectrum import clustering, symbol_range
from tests.oracles import (
    assert_close,
    dense_circ,
    dense_preconditioner,
    dense_rcirc,
    dense_toeplitz,
    nearest_spectrum,
)


def test_product_and_nearest_gamma(backend, rng):
    for n in [*range(1, 41), 257, 1030]:
        t, x = rng.standard_normal(n), rng.standard_normal((n, 2))
        matrix, dense = SymmetricToeplitz(t), dense_toeplitz(t)
        assert_close(matrix @ x, dense @ x)
        assert_close(matrix.nearest_gamma().eigenvalues, nearest_spectrum(dense))
        assert_close((matrix.nearest_gamma().c, matrix.nearest_gamma().b), nearest_generators(t))


@pytest.mark.parametrize("name", preconditioners.NAMES[1:])
def test_against_the_dense_definition(backend, rng, name):
    for n in [*range(1, 20), 97]:
        t, r = rng.standard_normal((2, n))
        t[0] = 3 * n
        dense = dense_preconditioner(name, t)
        assert_close(preconditioners.build(name, t).apply_inverse(r), np.linalg.solve(dense, r))
        assert_close(preconditioners.distance(name, t), np.linalg.norm(dense_toeplitz(t) - dense))


@pytest.mark.parametrize("n", [1, 2, 5, 6, 8])
def test_centred_is_the_nearest_of_all_circ_plus_rcirc(rng, n):
    t = rng.standard_normal(n)
    span = np.array([f(unit).ravel() for f in (dense_circ, dense_rcirc) for unit in np.eye(n)]).T
    nearest = span @ np.linalg.lstsq(span, dense_toeplitz(t).ravel())[0]
    m = preconditioners.build("centred", t)
    assert_close(m.filtered(np.eye(n), m.eigenvalues / m.basis.gain).ravel(), nearest)
    gain = {
        name: preconditioners.distance("tchan", t) ** 2 - preconditioners.distance(name, t) ** 2
        for name in ("centred", "gamma", "hartley")
    }
    assert_close(gain["centred"], gain["gamma"] + gain["hartley"])


@pytest.mark.parametrize(
    ("names", "member"),
    [
        (["tchan", "strang", "gamma", "hartley", "centred"], [5, 2, 1, 1, 2]),
        (["skew"], [5, 2, 1, -1, -2]),
        (["dct"], [5, 2, 2, 2, 2]),
        (["sine", "tau"], [5, 2, 0, 0, 0]),
    ],
)
def test_the_distance_keeps_its_digits_near_a_member(names, member):
    member, step = np.array(member, float), np.array([0, 0, 0, 1.0, 0])
    for name in names:
        assert preconditioners.distance(name, member) == 0
        near = preconditioners.distance(name, member + 2.0**-33 * step)
        assert_close(2.0**33 * near, preconditioners.distance(name, step), 1e-4)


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
    trials = compare(
        problem(name).column(4096), np.ones(4096), 1e-7, 1500, preconditioners.NAMES[:6]
    )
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
@pytest.mark.parametrize("name", ["gamma", "hartley", "skew", "dct", "centred", "sine", "tau"])
def test_clustering_against_a_dense_eigensolver(t, name):
    dense = dense_preconditioner(name, t)
    both = np.linalg.eigvals(np.linalg.solve(dense, dense_toeplitz(t)))
    found = clustering(t, 0.1, name)
    assert_close(np.sort(found.eigenvalues), np.linalg.eigvalsh(dense))
    assert_close(np.sort(found.preconditioned.real), np.sort(both.real), 1e-9)
    assert found.outliers == (abs(both - 1) > 0.1).sum()


def test_symbol_range():
    assert_close(symbol_range(np.array([2.0, -1, 0])), (0, 4))
