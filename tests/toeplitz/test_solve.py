import numpy as np
import pytest
import scipy.sparse.linalg
from hypothesis import given
from hypothesis import strategies as st

from gammacli import (
    InputError,
    SingularError,
    SolveError,
    SolveWarning,
    SymmetricToeplitz,
    limits,
    solve_toeplitz,
)
from gammacli.toeplitz import preconditioners
from gammacli.toeplitz.methods.levinson import CompiledLevinson, Levinson
from gammacli.toeplitz.preconditioners.windowed import Windowed
from gammacli.toeplitz.studies.problems import problem
from gammacli.toeplitz.studies.series import autocovariance
from tests.oracles import assert_close, dense_toeplitz, lagged_products, public_file, true_residual

COLUMNS = {
    "definite": lambda n: (1.0 + np.arange(n)) ** -1.1,
    "negative": lambda n: -(0.5 ** np.arange(n)),
    "indefinite": lambda n: np.append(0.3, 0.5 ** np.arange(n - 1)),
}


@pytest.mark.parametrize(
    ("t", "b", "x"),
    [
        ([1, 2, 3, 4], [1, 2, 3, 4], [1, 0, 0, 0]),
        ([1e-17, 1], [1, 2], [2, 1]),
        ([0, 1], [1, 2], [2, 1]),
        ([1, 2, 3], np.eye(3), np.array([[-3, 4, 1], [4, -8, 4], [1, 4, -3]]) / 8),
        ([[2], [1]], [3, 3], [1, 1]),
        ([[2, 1], [1, 2]], [3, 3], [1, 1]),
        ([1, 1, 1], [0, 0, 0], [0, 0, 0]),
        ([4], [2], [0.5]),
    ],
)
def test_cases_that_trip_other_solvers(t, b, x):
    assert_close(solve_toeplitz(t, b).x, x)


def test_an_integer_series():
    r = autocovariance([1, -1, 2, 2, 0, -2, 1, 0, -3, 0, 0], 4, unbiased=True)
    assert_close(solve_toeplitz(r[:3], r[1:]).x, [0.063839, -0.337466, 0.351040], 1e-6)


@pytest.mark.parametrize("preconditioner", ["auto", "none"])
def test_indefinite_sunspot_data(preconditioner):
    series = np.loadtxt(public_file("series/sunspots_yearly.txt"))
    r = autocovariance(series, 257, unbiased=True)
    assert_close(r, lagged_products(series, 257) / (309 - np.arange(257)))
    found = solve_toeplitz(r[:-1], r[1:], preconditioner=preconditioner)
    assert_close(found.x, np.linalg.solve(dense_toeplitz(r[:-1]), r[1:]), 1e-6)


@pytest.mark.filterwarnings("ignore:The .* preconditioner is indefinite")
@pytest.mark.parametrize("kind", COLUMNS)
@pytest.mark.parametrize("preconditioner", ["auto", *preconditioners.NAMES])
def test_every_preconditioner_on_every_problem(backend, rng, kind, preconditioner):
    for n in 1, 2, 3, 16, 37, 640, 701:
        t, b = COLUMNS[kind](n), rng.standard_normal(n)
        found = solve_toeplitz(t, b, preconditioner=preconditioner)
        assert found.converged
        assert true_residual(t, b, found.x) <= 1e-10
        assert found.residual == pytest.approx(true_residual(t, b, found.x), abs=1e-13)
        assert len(found.history) == found.iterations + 1
        if preconditioner != "auto":
            assert (found.preconditioner, found.iterations > 0) == (preconditioner, True)


@given(st.lists(st.integers(-3, 3), min_size=1, max_size=8))
def test_an_answer_is_right_or_refused(t):
    b = np.arange(1.0, len(t) + 1)
    if round(np.linalg.det(dense_toeplitz(t))) == 0:
        with pytest.raises(SingularError):
            solve_toeplitz(t, b)
    else:
        assert true_residual(t, b, solve_toeplitz(t, b).x) <= 1e-10


@pytest.mark.parametrize("n", [3, 601])
@pytest.mark.parametrize("in_range", [False, True])
def test_a_singular_system_is_refused(rng, n, in_range):
    for t in np.ones(n), np.eye(n)[1], np.zeros(n):
        b = rng.standard_normal(n)
        with pytest.raises(SingularError) as refusal:
            solve_toeplitz(t, dense_toeplitz(t) @ b if in_range and t.any() else b)
        assert not refusal.value.best.converged


def test_no_convergence_carries_the_best_attempt():
    t, b = problem("theta2").column(600), np.ones(600)
    with pytest.raises(SolveError, match="maxiter") as refusal:
        solve_toeplitz(t, b, preconditioner="gamma", maxiter=12)
    best = refusal.value.best
    assert best.iterations == 12
    assert best.residual == pytest.approx(true_residual(t, b, best.x))


def test_an_indefinite_preconditioner_names_a_definite_one():
    with pytest.raises(SolveError, match=r"strang preconditioner is indefinite.*jackson"):
        solve_toeplitz(problem("theta2").column(64), np.ones(64), preconditioner="strang")


def test_rounding_level_is_a_warning():
    t, b = problem("theta4").column(1024), np.ones(1024)
    with pytest.warns(SolveWarning, match="rounding level"):
        found = solve_toeplitz(t, b)
    assert not found.converged
    error = np.linalg.norm(b - dense_toeplitz(t) @ found.x) / (np.pi**4 * np.linalg.norm(found.x))
    assert error < 1e-14


def test_a_method_that_lies_is_caught(monkeypatch):
    for method in Levinson, CompiledLevinson:
        monkeypatch.setattr(method, "run", lambda self, b, *_: (b.copy(), "finished"))
    monkeypatch.setattr("gammacli.toeplitz.solve.accepted_at_once", lambda *_: False)
    found = solve_toeplitz([1, 2, 3, 4], [1, 2, 3, 4])
    assert found.method == "lu"
    assert_close(found.x, [1, 0, 0, 0])


def test_auto_changes_course_when_it_stalls(rng):
    t, b = rng.standard_normal((2, 2600))
    found = solve_toeplitz(t, b)
    assert found.iterations > 0
    assert found.method == "schur"
    assert true_residual(t, b, found.x) <= 1e-10


@pytest.mark.parametrize(
    ("name", "most"),
    [("theta4+1", 8), ("power-decay", 9), ("geometric", 5), ("abs-theta", 11), ("theta2", 11)],
)
def test_auto_is_near_the_best(name, most):
    assert solve_toeplitz(problem(name).column(4096), np.ones(4096), rtol=1e-7).iterations <= most


@pytest.mark.parametrize("n", [20, 600])
@pytest.mark.parametrize("scale_t", [1e-150, 1e150])
@pytest.mark.parametrize("scale_b", [1e-150, 1e150])
def test_scaling_changes_nothing(rng, n, scale_t, scale_b):
    t, b = COLUMNS["definite"](n), rng.standard_normal(n)
    plain, scaled = solve_toeplitz(t, b), solve_toeplitz(t * scale_t, b * scale_b)
    assert scaled.iterations == plain.iterations
    assert_close(scaled.x * scale_t / scale_b, plain.x)


def test_a_solution_beyond_float64_is_refused():
    with pytest.raises(SolveError, match="range of float64"):
        solve_toeplitz([1e-200], [1e200])


@pytest.mark.parametrize("kind", COLUMNS)
@pytest.mark.parametrize("n", [5, 640, 701])
def test_many_columns(backend, rng, kind, n):
    t, b = COLUMNS[kind](n), rng.standard_normal((n, 70)) * np.logspace(-100, 100, 70)
    b[:, 3] = 0
    kept = b.copy()
    found = SymmetricToeplitz(t).solve(b)
    assert found.method.endswith("gohberg-semencul")
    assert not found.x[:, 3].any()
    assert true_residual(t, np.delete(b, 3, 1), np.delete(found.x, 3, 1)) <= 1e-10
    assert np.array_equal(b, kept)


def test_many_columns_where_the_inverse_formula_divides_by_zero():
    assert_close(
        solve_toeplitz([0, 1, 0, 0], np.eye(4)).x, np.linalg.inv(dense_toeplitz([0, 1, 0, 0]))
    )


def test_the_set_up_is_kept(monkeypatch):
    matrix = SymmetricToeplitz(COLUMNS["definite"](640))
    choices = "auto", "gamma"
    for choice in choices:
        matrix.solve(np.ones(640), preconditioner=choice)
    monkeypatch.delattr(preconditioners, "build")
    monkeypatch.delattr(Windowed, "skew_eigenvalues")
    for choice in choices:
        assert matrix.solve(np.arange(640), preconditioner=choice).converged


def test_it_serves_scipy(rng):
    t, b = COLUMNS["definite"](50), rng.standard_normal(50)
    matrix = SymmetricToeplitz(t)
    x, _ = scipy.sparse.linalg.cg(matrix, b, M=matrix.nearest_gamma().inv(), rtol=1e-12)
    assert true_residual(t, b, x) < 1e-11


@pytest.mark.parametrize(
    ("t", "b", "options", "phrase"),
    [
        ([[1, 0], [0, 2]], [1, 1], {}, r"not Toeplitz: T\[1,1\]"),
        ([2, 1], [1, 2, 3], {}, "2 × 2, but b is a vector of length 3"),
        ([2, np.nan], [1, 2], {}, "finite"),
        ([2, 1], [1, 2], {"maxiter": 0}, "maxiter"),
    ],
)
def test_bad_input(t, b, options, phrase):
    with pytest.raises(InputError, match=phrase):
        solve_toeplitz(t, b, **options)


def test_noise_that_nearly_misses_the_null_vector():
    n = 6280  # here the solver's seeded noise sums to almost 0
    t, b = np.zeros((2, n))
    t[[0, 1, -1]], b[:2] = (2, -1, -1), (1, -1)
    with pytest.raises(SingularError):
        solve_toeplitz(t, b)


@pytest.fixture
def without_lu(monkeypatch):
    monkeypatch.setattr(limits, "LU_ORDER", limits.LU_ORDER._replace(most=1))


@pytest.mark.parametrize("t", [np.ones(602), np.eye(601)[1]])
def test_singular_above_the_limit_of_lu(without_lu, rng, t):
    with pytest.raises(SingularError):
        solve_toeplitz(t, dense_toeplitz(t) @ rng.standard_normal(len(t)))


def test_a_zero_diagonal_above_the_limit_of_lu(without_lu, rng):
    t, b = rng.standard_normal((2, 600))
    t[0] = 0
    assert true_residual(t, b, solve_toeplitz(t, b).x) <= 1e-10


def test_running_out_is_not_the_rounding_level():
    with pytest.raises(SolveError):
        solve_toeplitz(
            problem("theta4").column(4096), np.ones(4096), preconditioner="tchan", maxiter=3000
        )


@pytest.mark.parametrize("scale", [1e-140, 1e153])
def test_the_autocovariance_at_any_scale(rng, scale):
    x = rng.standard_normal(200)
    assert_close(autocovariance(x * scale, 3) / scale**2, lagged_products(x, 3) / 200)
    for series in x * 1e-161, x * 1e160, np.full(9, 0.1):
        with pytest.raises(InputError):
            autocovariance(series, 3)
