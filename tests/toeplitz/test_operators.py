"""Both matrix classes, as NumPy and SciPy see them."""

import copy
import itertools
import pickle
from functools import partial

import numpy as np
import pytest
import scipy.linalg
from scipy.sparse import linalg as sparse

from gammacli import GammaMatrix, InputError, SymmetricToeplitz, dsct, idsct
from tests.oracles import assert_close, dense_gamma, dense_q, dense_toeplitz

N = 12
CLASSES = {
    "gamma": (GammaMatrix.from_eigenvalues, dense_gamma, np.linspace(1, 2, N)),
    "toeplitz": (SymmetricToeplitz, dense_toeplitz, 0.5 ** np.arange(N)),
}
X = np.cos(np.arange(N))
Z = np.exp(1j * np.arange(2 * N)).reshape(N, 2)
A = np.outer(X, X + 1)


def evaluated(expression, matrix):
    return eval(expression, globals(), {"M": matrix, "linalg": scipy.linalg})


@pytest.fixture(params=CLASSES)
def pair(request):
    ours, dense, data = CLASSES[request.param]
    return ours(data), dense(data)


@pytest.mark.parametrize(
    "expression",
    [
        *("M.dot(X)", "M.dot(Z)", "np.dot(M, X)", "np.dot(Z.T, M)", "np.matmul(M, X)", "X @ M"),
        *("M @ (1j * X)", "M @ Z", "Z.T @ M", "M @ M", "M.conj().transpose()", "M.trace()"),
        *("M + A", "A + M", "M - A", "A - M", "1j * M", "M / 2j", "np.negative(M)", "np.exp(M)"),
        *("np.asarray(M, np.float32)", "np.linalg.solve(M, X)", "np.vstack([M, M])", "np.shape(M)"),
        *("np.diag(M)", "np.linalg.eigvalsh(M)", "linalg.inv(M)", "np.add(M, A, out=A * 0)"),
        *("sparse.expm_multiply(M, X)", "sparse.expm_multiply(-1j * M, Z)"),
        *("sparse.cg(M, Z[:, 0], rtol=1e-14)[0]", "sparse.gmres(M, Z[:, 0], rtol=1e-14)[0]"),
        *("sparse.minres(M, X, rtol=1e-14)[0]", "sparse.eigsh(M, 2)[0]"),
        *("sparse.aslinearoperator(M).H @ Z", "M + SymmetricToeplitz(range(N)).inv()"),
    ],
)
def test_as_for_the_dense_matrix(pair, expression):
    found, expected = (evaluated(expression, matrix) for matrix in pair)
    assert_close(found, expected, 1e-7 if "32" in expression else 1e-10)
    assert np.asarray(found).dtype == np.asarray(expected).dtype


@pytest.mark.parametrize(
    "expression",
    ["M + M", "M - 3 * M", "M * 2", "np.float64(2) * M", "M / 4", "-M", "M.dot(2)", "np.dot(2, M)"],
)
def test_staying_in_the_class(pair, expression):
    found, expected = (evaluated(expression, matrix) for matrix in pair)
    assert type(found) is type(pair[0])
    assert_close(found.H.to_dense(), expected)


def test_scipys_own_operators(pair):
    (ours, dense), other = pair, sparse.aslinearoperator(A)
    assert_close((ours + other) @ X, (dense + A) @ X)
    assert_close((ours - other) @ X, (dense - A) @ X)
    assert_close((ours @ other) @ X, dense @ A @ X)


@pytest.mark.parametrize("kind", CLASSES)
def test_a_large_matrix_is_not_made_dense(kind):
    matrix, x = CLASSES[kind][0](np.eye(1, 20000)[0] + 1), np.ones(20000)
    assert_close(np.dot(matrix + 2 * matrix, x), 3 * np.matmul(x, matrix))
    assert np.shape(matrix) == (20000, 20000)
    with pytest.raises(InputError, match="limit"):
        np.asarray(matrix)


@pytest.mark.parametrize("expression", ["M * X", "X * M", "M * M", "M + 1", "1 / M", "X / M"])
def test_what_is_ambiguous_is_refused(pair, expression):
    with pytest.raises(TypeError):
        evaluated(expression, pair[0])


def test_bad_operands(pair):
    for bad in lambda m: m + np.eye(3), lambda m: m / 0, lambda m: m * np.nan:
        with pytest.raises(InputError):
            bad(pair[0])
    with pytest.raises(InputError, match="overflow"):
        pair[0] * 1e200 * 1e200


def test_complex_solves_and_transforms(backend):
    t, spectrum = CLASSES["toeplitz"][2], CLASSES["gamma"][2]
    gamma = GammaMatrix.from_eigenvalues(spectrum)
    for b in Z, Z[:, 0], 1j * X, np.tile(Z, 3):
        assert_close(dense_toeplitz(t) @ SymmetricToeplitz(t).solve(b).x, b)
        assert_close(dense_gamma(spectrum) @ gamma.solve(b), b)
        assert_close(idsct(b), dense_q(N).T @ b)
        assert_close(dsct(b), dense_q(N) @ b)


@pytest.mark.parametrize("n", [1, 8, 600])
@pytest.mark.parametrize("fields", [[("x", "f8"), ("on", "?")], [("on", "?"), ("x", "f8")]])
def test_a_field_of_a_record_array(backend, n, fields):
    records = np.zeros(n, fields)
    records["x"] = 0.5 ** np.arange(n) + 1

    def results(x):
        toeplitz, gamma = SymmetricToeplitz(x), GammaMatrix.from_eigenvalues(x)
        return toeplitz @ x, toeplitz.solve(x).x, gamma @ x, gamma @ x[:, None], idsct(x), dsct(x)

    for found, expected in zip(results(records["x"]), results(records["x"].copy()), strict=True):
        assert_close(found, expected)


@pytest.mark.parametrize("clone", [copy.deepcopy, lambda m: pickle.loads(pickle.dumps(m))])
def test_clones_stay_read_only(clone):
    toeplitz = SymmetricToeplitz(0.5 ** np.arange(600))
    gamma = GammaMatrix.from_generators([4, 1, 0, 1], [1, 0, -1, 0])
    inverse, b = toeplitz.inv(), np.ones(600)
    assert gamma.c.size
    assert_close(clone(inverse) @ b, inverse @ b)
    toeplitz, gamma = clone(toeplitz), clone(gamma)
    for array in toeplitz.column, gamma.eigenvalues, gamma.c, gamma.b:
        assert not array.flags.writeable


@pytest.mark.parametrize("bad", [np.nan, np.inf, -np.inf])
@pytest.mark.parametrize("n", [1, 2, 3, 4, 8, 15, 16])
def test_an_entry_that_is_not_finite_is_named_wherever_it_is(backend, n, bad):
    gamma = GammaMatrix.from_eigenvalues(np.zeros(n))
    maps = [idsct, dsct, gamma.matvec]
    if n in (4, 8, 16):
        maps += [partial(each, method="paper") for each in maps]
    for apply, j in itertools.product([*maps, SymmetricToeplitz(np.zeros(n)).matvec], range(n)):
        with pytest.raises(InputError, match=f"at index {j},"):
            apply(np.where(np.arange(n) == j, bad, 1.0))
