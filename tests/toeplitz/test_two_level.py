import pickle

import numpy as np
import pytest
from scipy.signal import convolve2d

from gammacli import InputError, SingularError, SolveError, TwoLevelToeplitz, limits
from gammacli.toeplitz import preconditioners
from gammacli.toeplitz.studies.grids import grid_problem, scene
from gammacli.toeplitz.two_level.product import GridProduct
from tests.oracles import (
    assert_close,
    dense_basis,
    dense_preconditioner,
    dense_two_level,
    in_fractions,
    projected,
)

GRIDS = [(1, 1), (1, 6), (7, 1), (2, 2), (4, 7), (6, 3), (5, 8)]


def definite(rng, grid):
    t = rng.standard_normal(grid)
    t[0, 0] = 4 * np.abs(t).sum() + 1
    return t


@pytest.mark.parametrize("grid", [*GRIDS, (13, 11)])
def test_product(backend, rng, grid):
    for reach in (99, 99), (2, 99), (3, 1), (0, 0):
        t, x = np.zeros(grid), rng.standard_normal((np.prod(grid), 3))
        t[: reach[0], : reach[1]] = rng.standard_normal(grid)[: reach[0], : reach[1]]
        matrix, dense = TwoLevelToeplitz(t), dense_two_level(t)
        assert np.array_equal(matrix.to_dense(), dense)
        assert_close(matrix @ x, dense @ x)
        assert_close(x[:, 0] * 1j @ matrix, 1j * dense @ x[:, 0])
        assert GridProduct(t).norm >= np.linalg.norm(dense, 2) * (1 - 1e-14)


@pytest.mark.parametrize("name", preconditioners.NAMES[1:])
def test_preconditioners_against_their_dense_definitions(backend, rng, name):
    for grid in GRIDS:
        t, r = definite(rng, grid), rng.standard_normal((2, np.prod(grid)))
        if name in ("strang", "tau", "jackson"):
            down, across = ([dense_preconditioner(name, e) for e in np.eye(n)] for n in grid)
            dense = sum(t[i, j] * np.kron(down[i], across[j]) for i, j in np.ndindex(grid))
        else:
            dense = projected(dense_two_level(t), np.kron(*(dense_basis(name, n) for n in grid)))
        assert_close(preconditioners.build(name, t).apply_inverse(r) @ dense, r)
        assert_close(preconditioners.distance(name, t), np.linalg.norm(dense_two_level(t) - dense))
        assert_close(preconditioners.frobenius_norm(t), np.linalg.norm(dense_two_level(t)))


@pytest.mark.parametrize("name", ["auto", *preconditioners.NAMES])
@pytest.mark.parametrize("kind", ["definite", "negative", "indefinite", "huge"])
def test_solve(rng, name, kind):
    t = rng.standard_normal((5, 6)) if kind == "indefinite" else definite(rng, (5, 6))
    t *= {"negative": -1, "huge": 1e200}.get(kind, 1)
    b = rng.standard_normal((5, 6))
    with pytest.warns() if kind == "indefinite" and name not in ("auto", "none") else np.errstate():
        found = TwoLevelToeplitz(t).solve(b, preconditioner=name)
    residual = np.linalg.norm(b.ravel() - dense_two_level(t) @ found.x.ravel()) / np.linalg.norm(b)
    assert found.converged
    assert found.residual == pytest.approx(residual, abs=1e-13)


@pytest.mark.parametrize("shape", [(3, 4), (12,), (12, 1), (12, 5), (3, 4, 3), (3, 4, 1)])
def test_x_has_the_shape_of_b(rng, shape):
    t, b = definite(rng, (3, 4)), rng.standard_normal(shape) * (1 + 2j)
    x = TwoLevelToeplitz(t).solve(np.asfortranarray(b)).x
    assert x.shape == shape
    assert_close(dense_two_level(t) @ x.reshape(12, -1), b.reshape(12, -1), 1e-9)


def test_lu_takes_over_from_a_slow_iteration(rng):
    t, b = rng.standard_normal((2, 30, 31))
    found = TwoLevelToeplitz(t).solve(b)
    assert (found.method, found.converged) == ("lu", True)
    assert_close(dense_two_level(t) @ found.x.ravel(), b.ravel(), 1e-9)


def test_failures_name_the_remedy(rng, monkeypatch):
    for b in np.ones((3, 4)), rng.standard_normal((3, 4)):  # in the range of T, and not
        with pytest.raises(SingularError, match="tikhonov"):
            TwoLevelToeplitz(np.ones((3, 4))).solve(b)
    monkeypatch.setattr(limits, "GRID_LU_POINTS", limits.Limit("", 1))
    blur = TwoLevelToeplitz(grid_problem("gaussian-blur:3").lags((30, 31)))
    with pytest.raises(SolveError, match="tikhonov") as failure:
        blur.solve(rng.standard_normal((30, 31)))
    assert failure.value.best.x.shape == (30, 31)


def test_the_precise_residual(backend, rng):
    t, x = rng.standard_normal((5, 7)), rng.standard_normal(35)
    b = dense_two_level(t) @ x
    exact = (in_fractions(b) - in_fractions(dense_two_level(t)) @ in_fractions(x)).astype(float)
    error = GridProduct(t).precise_residual(b, x, 0) - exact
    assert np.linalg.norm(error) <= np.linalg.norm(exact) / 100


@pytest.mark.parametrize("grid", [(9, 12), (2, 3)])
def test_a_psf_blurs_with_black_outside(rng, grid):
    psf = np.pad(rng.random((3, 4)), [(2, 0), (3, 0)], "reflect")
    image = rng.random(grid)
    blurred = TwoLevelToeplitz.from_psf(psf, grid) @ image.ravel()
    assert_close(blurred.reshape(grid), convolve2d(image, psf, "same"))


def test_it_stays_in_its_class(rng):
    t, u = rng.standard_normal((2, 2, 3))
    total = pickle.loads(pickle.dumps(2 * TwoLevelToeplitz(t) - TwoLevelToeplitz(u) / 4))
    assert_close(total.lags, 2 * t - u / 4)
    assert_close(total.trace(), np.trace(total.to_dense()))
    assert not total.lags.flags.writeable
    assert t.flags.writeable


@pytest.mark.parametrize(
    ("call", "phrase"),
    [
        (lambda: TwoLevelToeplitz([1, 2]), "rows and columns"),
        (lambda: TwoLevelToeplitz([[1, np.nan]]), r"\(0, 1\)"),
        (lambda: TwoLevelToeplitz(np.eye(2, 3)).solve(np.ones((3, 2))), "grid is 2 × 3"),
        (lambda: TwoLevelToeplitz(np.eye(2, 3)) + TwoLevelToeplitz(np.eye(3, 2)), "grids"),
        (lambda: TwoLevelToeplitz.from_psf(np.ones((3, 4)), (5, 5)), "odd"),
        (lambda: TwoLevelToeplitz.from_psf(np.eye(3), (5, 5)), r"psf\[0,0\] = 1.0 but psf\[2,0\]"),
        (lambda: TwoLevelToeplitz.from_psf([[1, 5, 2]], (5, 5)), r"psf\[0,0\] = 1 but psf\[0,2\]"),
        (lambda: TwoLevelToeplitz.from_psf([[1]], (10**5, 10**5)), "limit"),
        (lambda: TwoLevelToeplitz.from_psf([[1]], 5), "rows and columns"),
    ],
)
def test_bad_input(call, phrase):
    with pytest.raises(InputError, match=phrase):
        call()


def test_the_test_problems():
    for name in "gaussian-blur:0.7", "gaussian-blur", "disc-blur", "disc-blur:2.5":
        assert_close(grid_problem(name).psf(20).sum(), 1)
    assert np.count_nonzero(grid_problem("disc-blur").psf(9)) == 81
    bell = grid_problem("gaussian-blur").lags((4, 5))
    assert_close(bell[3, 4] / bell[0, 0], np.exp(-25 / 8))
    assert_close(grid_problem("exponential").lags((4, 5))[::3, ::4].diagonal(), [1.01, np.e**-0.25])
    assert grid_problem("laplacian").psf(1).tolist() == [[0, -1, 0], [-1, 4, -1], [0, -1, 0]]


@pytest.mark.parametrize(
    ("name", "mu", "most"),
    [
        ("gaussian-blur", 1e-3, 25),
        ("disc-blur", 1e-3, 35),
        ("exponential", 0, 25),
        ("laplacian", 0, 1),
    ],
)
def test_auto_needs_few_steps(name, mu, most):
    matrix, b = TwoLevelToeplitz(grid_problem(name).lags((512, 512))), scene(512).ravel()
    assert matrix.solve(matrix @ b if mu else b, tikhonov=mu, rtol=1e-6).iterations <= most
