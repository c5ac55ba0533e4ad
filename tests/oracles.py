"""Dense matrices built straight from the definitions. Nothing here imports the package."""

from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest
from scipy.linalg import hankel, matmul_toeplitz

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


def dense_general(c, r):
    i, j = np.indices((len(c), len(r)))
    return np.where(
        i >= j, np.asarray(c)[np.maximum(i - j, 0)], np.asarray(r)[np.maximum(j - i, 0)]
    )


def nearest_spectrum(a):
    q = dense_q(len(a))
    return (q * (a @ q)).sum(axis=0)


def dense_basis(name, n):
    """The unitary matrix that diagonalises an algebra."""
    k, j = np.indices((n, n))
    angle = 2 * np.pi * j / n
    waves = {
        "tchan": np.exp(1j * k * angle),
        "gamma": dense_q(n),
        "hartley": np.cos(k * angle) + np.sin(k * angle),
        "skew": np.exp(1j * k * (angle + np.pi / n)),
        "dct": np.cos((k + 0.5) * angle / 2),
        "centred": np.where(2 * j < n, np.cos((k + 0.5) * angle), np.sin((k + 0.5) * angle)),
        "sine": np.sin(np.pi * (k + 1) * (j + 1) / (n + 1)),
    }[name]
    return waves / np.linalg.norm(waves, axis=0)


def projected(a, u):
    """The matrix nearest to a, of all that u diagonalises."""
    return (u * (u.conj() * (a @ u)).sum(axis=0) @ u.conj().T).real


def dense_preconditioner(name, t):
    n, k = len(t), np.arange(len(t))
    if name == "strang":
        return dense_circ(t[np.minimum(k, n - k)])
    if name == "tau":
        corner = np.append(t[2:], [0, 0])[:n]
        return dense_toeplitz(t) - hankel(corner, corner[::-1])
    if name == "jackson":
        m = (n + 1) // 2
        fejer = m - abs(np.arange(1 - m, m))
        kernel = np.append(np.convolve(fejer, fejer)[2 * m - 2 :], 0)[:n]
        weighted = t * kernel / kernel[0]
        return dense_circ(weighted + np.append(0, weighted[:0:-1]))
    return projected(dense_toeplitz(t), dense_basis(name, n))


def dense_two_level(t):
    rows, columns = np.indices(t.shape).reshape(2, -1)
    return t[abs(rows[:, None] - rows), abs(columns[:, None] - columns)]


def regularised(dense, b, mu):
    """The minimiser of ‖Tx − b‖² + μ‖x‖², by a route that never squares T."""
    values, vectors = np.linalg.eigh(dense)
    return vectors * (values / (values**2 + mu)) @ (vectors.T @ b)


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


def in_fractions(array):
    return np.vectorize(Fraction, [object])(array)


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
