import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.sparse import linalg as sparse

from gammacli import GammaMatrix, InputError, SingularError, circ, dsct, idsct, q_matrix, rcirc
from tests.oracles import assert_close, dense_circ, dense_gamma, dense_q, dense_rcirc, q_column

SIZES = [*range(1, 41), 257, 512]


@pytest.mark.parametrize("n", SIZES)
def test_basis_and_transforms(backend, rng, n):
    q, x = dense_q(n), rng.standard_normal((n, 3))
    assert_close(q_matrix(n), q)
    for data in x, x[:, 0]:
        assert_close(idsct(data), q.T @ data)
        assert_close(dsct(data), q @ data)
    assert np.array_equal(circ(x[:, 0]), dense_circ(x[:, 0]))
    assert np.array_equal(rcirc(x[:, 0]), dense_rcirc(x[:, 0]))


@pytest.mark.parametrize("n", SIZES)
def test_every_operation_matches_the_dense_matrix(backend, rng, n):
    spectra = rng.uniform(1, 2, n) * rng.choice([-1, 1], n), rng.uniform(1, 2, n)
    (g, h), (a, b) = map(GammaMatrix.from_eigenvalues, spectra), map(dense_gamma, spectra)
    x = rng.standard_normal((n, 2))
    assert_close(dense_circ(g.c) + dense_rcirc(g.b), a)
    assert_close(g @ x, a @ x)
    assert_close(g @ x[:, 0], a @ x[:, 0])
    assert_close(x.T @ g, x.T @ a)
    assert_close(g.solve(x), np.linalg.solve(a, x))
    assert_close(g.slogdet(), tuple(np.linalg.slogdet(a)))
    for found, expected in [
        (g @ h, a @ b),
        (g + h, a + b),
        (g - h, a - b),
        (np.float64(2.5) * g, 2.5 * a),
        (g / 4, a / 4),
        (g**3, a @ a @ a),
        (g**0, np.eye(n)),
        (g**-2, np.linalg.inv(a @ a)),
        (g.inv(), np.linalg.inv(a)),
        (h.sqrt(), dense_gamma(np.sqrt(spectra[1]))),
        (g.B + g.D + g.E, a),
        (g.B, dense_rcirc(g.b)),
        (g.C, dense_circ(g.c)),
        (GammaMatrix.from_dense(a), a),
        (GammaMatrix.from_generators(g.c, g.b), a),
        (GammaMatrix.from_rows(a[0], a[1 % n]), a),
    ]:
        assert_close(found.to_dense(), expected)
        assert_close(dense_gamma(found.eigenvalues), expected)
    assert_close(g.D @ np.ones(n), np.zeros(n))
    assert_close(g.E.to_dense(), dense_rcirc(g.E.c))


@pytest.mark.parametrize("n", [2**17, 100003, 3**10])
def test_columns_of_q_are_eigenvectors_at_large_sizes(backend, rng, n):
    g = GammaMatrix.from_eigenvalues(rng.standard_normal(n))
    again = GammaMatrix.from_rows(g.c + g.b, np.roll(g.c, 1) + np.roll(g.b, -1))
    assert_close(again.eigenvalues, g.eigenvalues, 1e-9)
    for j in 0, 1, n // 2, n // 2 + 1, n - 7:
        column = q_column(n, j)
        assert_close(g @ column, g.eigenvalues[j] * column, 1e-14)
        assert_close(idsct(column), np.arange(n) == j)


@given(st.lists(st.tuples(st.integers(-9, 9), st.integers(-9, 9)), min_size=1, max_size=12))
def test_any_symmetric_generators_make_a_gamma_matrix(pairs):
    c, b = (x + np.roll(x[::-1], 1) for x in np.array(pairs).T)
    g = GammaMatrix.from_generators(c, b)
    assert_close(dense_gamma(g.eigenvalues), dense_circ(c) + dense_rcirc(b))
    assert abs(g.b.sum()) < 1e-12


def test_serves_scipy_as_an_operator(rng):
    g = GammaMatrix.from_eigenvalues(np.arange(1.0, 31))
    b = rng.standard_normal(30)
    x, info = sparse.cg(g, b, M=g.inv(), maxiter=2)
    assert info == 0
    assert_close(g @ x, b)
    assert_close(sparse.eigsh(g, k=1)[0], [30])
    assert_close(sparse.aslinearoperator(g).T @ np.eye(30), g.to_dense())


def test_inputs_are_neither_changed_nor_shared():
    spectrum, x = np.arange(1.0, 9), np.ones(8)
    g = GammaMatrix.from_eigenvalues(spectrum)
    spectrum[0] = 99
    for method in "fft", "paper":
        g.matvec(x, method=method), idsct(x, method=method), dsct(x, method=method)
    assert g.eigenvalues[0] == 1
    assert x.tolist() == [1] * 8
    assert not g.eigenvalues.flags.writeable


def test_singular_matrix():
    g = GammaMatrix.from_generators([2, -1, 0, -1], [0, 0, 0, 0])
    with pytest.raises(SingularError, match="eigenvalue 0"):
        g.solve(np.ones(4))
    assert g.slogdet() == (0, -np.inf)
    assert_close((g.sqrt() ** 2).to_dense(), g.to_dense())


G3 = GammaMatrix.from_eigenvalues([1, -2, 3])


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: G3 @ np.ones(4), "3 × 3, but x is a vector of length 4"),
        (lambda: G3 @ [1, np.nan, 2], "nan at index 1"),
        (lambda: GammaMatrix.from_eigenvalues([1j, 0, 0]), "complex"),
        (lambda: G3 + GammaMatrix.from_eigenvalues([1]), "orders 3 and 1"),
        (lambda: G3.sqrt(), "negative eigenvalue"),
        (lambda: G3**0.5, "integer"),
        (lambda: G3**2000, "overflow"),
        (lambda: G3.matvec([1, 2, 3], method="paper"), "n = 3"),
        (lambda: idsct([1, 2], method="slow"), "no method"),
        (lambda: GammaMatrix.from_generators([1, 2, 3], [0, 0, 0]), r"c\[1\] = 2.0 but c\[2\]"),
        (lambda: GammaMatrix.from_dense([[1, 2], [3, 4]]), "not a γ-matrix"),
        (lambda: GammaMatrix.from_rows([1, 2, 3], [9, 5, 6]), "No γ-matrix"),
        (lambda: GammaMatrix.from_eigenvalues([]), "empty"),
        (lambda: q_matrix(10**6), "limit"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises(InputError, match=message):
        call()


def test_overflow_is_refused_and_never_passes_for_a_result():
    with pytest.raises(InputError, match="overflows"):
        GammaMatrix.from_dense(np.diag([1.5e308, 1.5e308, -1.5e308, 1e308]))
    with pytest.raises(InputError, match="overflows"):
        GammaMatrix.from_eigenvalues(np.ones(1000)) @ np.full(1000, 1e306)
