"""The product on tables, and the residual that needs no long double."""

import numpy as np
import pytest
from scipy.linalg import matmul_toeplitz

from gammacli import SolveWarning, SymmetricToeplitz, solve_toeplitz
from gammacli.toeplitz.convolution import Cyclic, Skew
from gammacli.toeplitz.one_level.product import SplitProduct
from tests.oracles import assert_close, dense_toeplitz, exact_residual


@pytest.mark.parametrize("n", [2**14, 2**14 + 1, 18000, 3**10, 2**18 + 7])
def test_products_on_tables(backend, rng, n):
    t, x = rng.standard_normal(n), rng.standard_normal((n, 2))
    assert_close(SymmetricToeplitz(t) @ x, matmul_toeplitz(t, x))


@pytest.mark.parametrize("length", [2, 12, 2**14, 18000])
@pytest.mark.parametrize(("kind", "offset"), [(Cyclic, 0), (Skew, 0.5)])
def test_the_eigenvalues_are_samples_of_the_symbol(backend, kind, offset, length):
    found = kind(length).eigenvalues(np.array([1.5, 1.0]))
    symbol = 3 + 2 * np.cos(2 * np.pi * (np.arange(length) + offset) / length)
    assert_close([found.min(), found.max()], [symbol.min(), symbol.max()])


@pytest.mark.parametrize("length", [2, 12, 2**14, 18000])
def test_the_skew_transform_is_orthogonal(backend, rng, length):
    basis, x = Skew(length), rng.standard_normal((2, length))
    spectra = basis.forward(x)
    assert_close(spectra @ spectra.T / basis.gain, x @ x.T)
    assert_close(basis.backward(spectra) / basis.gain, x)


@pytest.mark.parametrize("n", [1, 2, 7, 60])
def test_the_precise_residual_against_fractions(backend, rng, n):
    t, x = rng.standard_normal((2, n)) * np.logspace(0, -8, n)
    b = dense_toeplitz(t) @ x  # so the residual is rounding error, and nothing else
    exact = exact_residual(t, b, x)
    found = SplitProduct(t).precise_residual(b, x, 0.0)
    assert np.linalg.norm(found - exact) <= np.linalg.norm(exact) / 100 + 1e-30


@pytest.mark.parametrize("n", [2**14, 100_000])
def test_the_precise_residual_at_large_sizes(backend, rng, n):
    # Whole numbers of 28 bits: the true product needs 56 bits and more, and the rows repeat.
    t, x = np.full(n, 2**28 - 1), rng.integers(2**27, 2**28, n)
    total = int(t[0]) * int(x.sum())
    b = np.full(n, float(total))
    found = SplitProduct(t.astype(float)).precise_residual(b, x.astype(float), 0.0)
    assert_close(found, np.full(n, float(int(b[0]) - total)), 1e-2)


@pytest.mark.filterwarnings("ignore::gammacli.SolveWarning")
@pytest.mark.parametrize("columns", [1, 5])
def test_converged_is_never_false_comfort(backend, rng, monkeypatch, columns):
    monkeypatch.setattr(np, "longdouble", np.float64)
    verdicts = set()
    for gap in np.logspace(-13, -4, 40):
        t, b = [1 + gap, 1], rng.integers(1, 4, 2) * [1.0, -1]
        found = solve_toeplitz(t, np.tile(b[:, None], columns))
        exact = max(np.linalg.norm(exact_residual(t, b, x)) for x in found.x.T) / np.linalg.norm(b)
        assert found.converged == (exact <= 1e-10)
        verdicts.add(found.converged)
    assert verdicts == {True, False}


def test_rounding_errors_that_cancel_are_no_convergence(monkeypatch):
    monkeypatch.setattr(np, "longdouble", np.float64)
    t, b = [1.0000000073075113, 1], [0, -1]
    with pytest.warns(SolveWarning):
        found = solve_toeplitz(t, b)
    assert not found.converged
    assert found.residual == pytest.approx(np.linalg.norm(exact_residual(t, b, found.x)), rel=0.01)
