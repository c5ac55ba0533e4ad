"""Dense matrices built straight from the definitions. Nothing here imports the package."""

from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest
from scipy.linalg import matmul_toeplitz

PUBLIC_DATA = Path(__file__).parents[2] / "shared" / "data"


def public_file(name):
    if not (PUBLIC_DATA / name).exists():
        pytest.skip("the public data files are not here")
    return PUBLIC_DATA / name


def q_column(n, j):
    k = np.arange(n)
    alpha = np.sqrt((1 if 2 * j % n == 0 else 2) / n)
    if j <= n // 2:
        return alpha * np.cos(2 * np.pi * (k * j % n) / n)
    return alpha * np.sin(2 * np.pi * (k * (n - j) % n) / n)


def dense_q(n):
    return np.column_stack([q_column(n, j) for j in range(n)])


def dense_gamma(eigenvalues):
    q = dense_q(len(eigenvalues))
    return q * eigenvalues @ q.T


def dense_circ(c):
    i, j = np.indices((len(c), len(c)))
    return np.asarray(c)[(j - i) % len(c)]


def dense_rcirc(b):
    i, j = np.indices((len(b), len(b)))
    return np.asarray(b)[(j + i) % len(b)]


def dense_toeplitz(t):
    i, j = np.indices((len(t), len(t)))
    return np.asarray(t, dtype=float)[abs(i - j)]


def nearest_spectrum(a):
    q = dense_q(len(a))
    return (q * (a @ q)).sum(axis=0)


def lagged_products(series, lags):
    x = np.asarray(series, dtype=float) - np.mean(series)
    return np.array([x[: len(x) - k] @ x[k:] for k in range(lags)])


def assert_close(found, expected, tol=1e-12):
    found, expected = np.asarray(found), np.asarray(expected)
    assert found.shape == expected.shape
    assert np.abs(found - expected).max(initial=0) <= tol * max(np.abs(expected).max(initial=0), 1)


def evaluate(formula, **symbols):
    """The value in floats of a formula that the package printed."""
    return eval(formula, {"cos": np.cos, "pi": np.pi, "sqrt": np.sqrt}, symbols)


def exact_residual(t, b, x):
    """b − T x in rational arithmetic, rounded once."""
    t, x = ([*map(Fraction, map(float, v))] for v in (t, x))
    rows = (sum(t[abs(i - j)] * x[j] for j in range(len(t))) for i in range(len(t)))
    return np.array([float(Fraction(float(bi)) - row) for bi, row in zip(b, rows, strict=True)])


def true_residual(t, b, x):
    """‖b − Tx‖ / ‖b‖ for the worst column, by SciPy's product where T is too large to build."""
    product = dense_toeplitz(t) @ x if len(t) <= 1000 else matmul_toeplitz(t, x)
    return np.max(np.linalg.norm(b - product, axis=0) / np.linalg.norm(b, axis=0))


def with_nugget(t, nugget):
    return t + nugget * (np.arange(len(t)) == 0)


# Definite matrices on which no circulant preconditioner does well.
HARD = {
    "sinc": lambda n: with_nugget(np.sinc(np.arange(n) / 4), 1e-5),
    "cosines": lambda n: with_nugget(
        np.cos(np.outer(np.random.default_rng(1).uniform(0, np.pi, 100), np.arange(n))).sum(axis=0),
        0.1,
    ),
}
