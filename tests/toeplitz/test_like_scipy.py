"""The shapes and types of SciPy's solve_toeplitz and matmul_toeplitz, and where ours differ."""

import copy
import pickle

import numpy as np
import pytest
import scipy.linalg
from scipy.sparse import linalg as sparse

from gammacli import (
    InputError,
    SingularError,
    SolveWarning,
    SymmetricToeplitz,
    Toeplitz,
    solve_toeplitz,
)
from tests.oracles import assert_close, dense_general

TYPES = [int, bool, np.float32, float, np.complex64, complex]


def sample(rng, shape, dtype=float):
    values = 3 * rng.standard_normal(shape) + 1j * rng.standard_normal(shape)
    return (values if np.dtype(dtype).kind == "c" else values.real).astype(dtype)


@pytest.mark.parametrize("of_b", TYPES)
@pytest.mark.parametrize("of_t", TYPES[:1] + TYPES[2:])
def test_types(rng, of_t, of_b):
    c, r, b = sample(rng, 5, of_t) + 9, sample(rng, 5, of_t), sample(rng, (5, 2), of_b)
    for t in c, (c, r), (c.tolist(), r.tolist()), (c.real, r):
        for side in b, b[:, 0]:
            found, expected = solve_toeplitz(t, side).x, scipy.linalg.solve_toeplitz(t, side)
            assert found.dtype == expected.dtype
            assert_close(found, expected, 1e-10)


@pytest.mark.parametrize("dtype", [float, complex])
@pytest.mark.parametrize(
    ("c", "r", "b", "x"),
    [
        ((3, 5), None, (5,), (3, 5)),
        ((3, 5), None, (5, 2), (3, 5, 2)),
        ((3, 5), (3, 5), (3, 5, 2), (3, 5, 2)),
        ((2, 3, 5), (5,), (3, 5, 1), (2, 3, 5, 1)),
        ((5,), (3, 5), (5,), (3, 5)),
        ((5,), None, (3, 5, 2), (3, 5, 2)),
        ((5, 5), None, (5, 5, 1), (5, 5, 1)),
        ((5, 5), (5, 5), (5,), (5, 5)),
        ((1, 5), (1, 5), (5,), (1, 5)),
        ((1, 5), None, (1, 5, 2), (1, 5, 2)),
        ((4, 1), None, (1,), (4, 1)),
        ((300, 40), (300, 40), (300, 40, 2), (300, 40, 2)),
    ],
)
def test_batches(rng, dtype, c, r, b, x):
    c, b = sample(rng, c, dtype), sample(rng, b)
    row = c.conj() if r is None else sample(rng, r, dtype)
    found = solve_toeplitz(c if r is None else (c, row), b)
    assert (found.x.shape, found.x.dtype, found.converged) == (x, dtype, True)
    batch = x[: -min(b.ndim, 2)]
    c, row = (np.broadcast_to(each, (*batch, c.shape[-1])) for each in (c, row))
    for k in np.ndindex(batch):
        side = np.broadcast_to(b, x)[k]
        assert_close(dense_general(c[k], row[k]) @ found.x[k], side, 1e-9)


def test_a_batch_with_hard_members(rng):
    c, r, b = sample(rng, (6, 8)), sample(rng, (6, 8)), sample(rng, (6, 8, 1))
    c[1, 0], c[2], b[3], b[4] = 0, c[2] * 1e200, 0, b[4] * 1e-200
    r[2] *= 1e200
    found = solve_toeplitz((c, r), b)
    assert found.method == "levinson, qr"
    for k in range(6):
        expected = np.linalg.solve(dense_general(c[k], r[k]), b[k])
        assert np.abs(found.x[k] - expected).max() <= 1e-9 * np.abs(expected).max()


@pytest.mark.parametrize(
    ("shape", "index", "name"), [((7,), 4, "4"), ((2, 3), (1, 2), r"\(1, 2\)")]
)
def test_a_batch_names_its_bad_member(rng, shape, index, name):
    c = sample(rng, (*shape, 5))
    c[index] = 1
    with pytest.raises(SingularError, match=f"Member {name} of the batch.*singular"):
        solve_toeplitz(c, np.ones(5))
    c[index] = np.nan
    with pytest.raises(InputError, match=f"Member {name} of the batch.*nan"):
        solve_toeplitz(c, np.ones(5))


def test_a_batch_warns_once_and_has_the_worst_figures(rng):
    c = np.sinc(np.arange(30) / 4) + np.outer([1, 1e-11, 1, 1e-12], np.eye(30)[0])
    with pytest.warns(SolveWarning, match="Member 1 of the batch.*hold 1 more") as caught:
        found = solve_toeplitz(c, b := rng.standard_normal(30))
    assert (len(caught), caught[0].filename, found.converged) == (1, __file__, False)
    assert [text[:8] for text in found.warnings] == ["Member 1", "Member 3"]
    left = np.linalg.norm(b - dense_general(c[3], c[3]) @ found.x[3]) / np.linalg.norm(b)
    assert left / 10 < found.residual < left * 10


@pytest.mark.parametrize("of_b", [int, complex])
@pytest.mark.parametrize(
    ("c", "b", "x"),
    [((0,), (0,), (0,)), ((0,), (0, 0), (0, 0)), ((3,), (3, 0), (3, 0)), ((0, 3), (3,), (0, 3))],
)
def test_empty_input(c, b, x, of_b):
    for t in np.ones(c), (np.ones(c), np.ones(c)):
        found = solve_toeplitz(t, np.ones(b, of_b))
        assert (found.x.shape, found.x.dtype) == (x, np.result_type(of_b, float))
        assert found.converged


@pytest.mark.parametrize(
    ("t", "dense"),
    [
        (([4, 1], [9, 2]), [[4, 2], [1, 4]]),
        (([4, 1], [np.nan, 2]), [[4, 2], [1, 4]]),
        (([4, 1], [2, 4]), [[4, 4], [1, 4]]),
        (([4, 1], [1, 4]), [[4, 1], [1, 4]]),  # the two rows of a symmetric T
        (([4, 1j], [1j, 4]), [[4, 4], [1j, 4]]),
        (([4, 1, 0], [4, 1 + 1e-9, 0]), [[4, 1 + 1e-9, 0], [1, 4, 1 + 1e-9], [0, 1, 4]]),
        (([[4], [1]], [[4], [2]]), [[4, 2], [1, 4]]),
        (([4], [7]), [[4]]),
        (([4], [1]), [[4, 1], [1, 4]]),
        ((4 + 0j, 1 + 0j), [[4, 1], [1, 4]]),
        ([[4, 1 + 1e-9], [1, 4]], [[4, 1 + 1e-9], [1, 4]]),
        (np.array([4, np.complex64(1j)], object), [[4, -1j], [1j, 4]]),
        ((4, 1j), [[4, -1j], [1j, 4]]),
        ([4 + 1j, 1j], [[4 + 1j, -1j], [1j, 4 + 1j]]),
        ([[4, 1]], [[4, 1], [1, 4]]),
        ([[4, 2j], [1, 4]], [[4, 2j], [1, 4]]),
        (Toeplitz([4, 1], [1, 4]), [[4, 4], [1, 4]]),
    ],
)
def test_which_matrix_is_meant(t, dense):
    b = np.arange(1.0, len(dense) + 1)
    assert_close(solve_toeplitz(t, b).x, np.linalg.solve(dense, b), 1e-14)


@pytest.mark.parametrize("count", [3, 5])
def test_a_dense_matrix_takes_a_batch_of_right_sides(rng, count):
    dense, b = dense_general([4, 1, 0.5], [4, 2, 0.1]), sample(rng, (count, 3, 2))
    assert_close(dense @ solve_toeplitz(dense, b).x, b)


def test_a_real_symmetric_matrix_of_a_complex_type_gives_a_real_answer():
    c = np.array([4, 1, 0], complex)
    for t in c, (c, c), dense_general(c, c):
        assert solve_toeplitz(t, [5, 6, 5]).x.dtype == float
    assert Toeplitz(c).solve([5, 6, 5]).x.dtype == complex


def test_a_nearly_symmetric_pair_keeps_the_symmetric_options():
    with pytest.warns(SolveWarning, match="differs from a symmetric"):
        found = solve_toeplitz(([4, 1, 0], [4, 1 + 1e-9, 0]), [5, 6, 5], preconditioner="gamma")
    assert_close(found.x, [1, 1, 1], 1e-8)


@pytest.mark.parametrize("dtype", [float, complex])
def test_a_rounded_dense_matrix(rng, dtype):
    exact = dense_general(sample(rng, 6, dtype), sample(rng, 6, dtype))
    dense = exact + 1e-5 * sample(rng, (6, 6), dtype)
    with pytest.raises(InputError, match=r"not Toeplitz.*--tol"):
        solve_toeplitz(dense, np.ones(6))
    with pytest.warns(SolveWarning, match="differs from a Toeplitz"):
        found = solve_toeplitz(dense, np.ones(6), tol=1e-3)
    c, r = ([dense.diagonal(sign * k).mean() for k in range(6)] for sign in (-1, 1))
    assert_close(dense_general(c, r) @ found.x, np.ones(6), 1e-10)


@pytest.mark.parametrize("check_finite", [True, False])
@pytest.mark.parametrize(
    ("t", "b", "phrase"),
    [
        (([4, 1, 0], [4, np.inf, 0]), [1, 2, 3], "r has inf at index 1"),
        ([4, 1, complex(0, np.nan)], [1, 2, 3], "nan at index 2"),
        ([4, 1j, 0], [1, np.nan, 3], "b has nan"),
        (([4, 1, 0], [4, 1]), [1, 2, 3], "not square"),
        (([4, 1, 0], [4, 2, 0]), [1, 2], "3 × 3, but b"),
        ([], [1], "0 × 0, but b"),
        (np.ones((2, 3)), np.ones((2, 3)), r"b\[\.\.\., None\]"),
        (np.ones((2, 3)), np.ones((4, 3, 1)), "do not broadcast"),
        (np.arange(9).reshape(3, 3), [1, 2, 3], "not Toeplitz.*batch"),
        ((["a", "b", "c"], [1, 2, 3]), [1, 2, 3], "c holds values"),
        (([1, 2, 3], np.arange(3, dtype="m8[s]")), [1, 2, 3], "r holds values"),
    ],
)
def test_bad_input(t, b, phrase, check_finite):
    with pytest.raises(InputError, match=phrase):
        solve_toeplitz(t, b, check_finite)


@pytest.mark.parametrize("of_x", [float, complex])
@pytest.mark.parametrize("of_t", [float, complex])
@pytest.mark.parametrize("shape", [(1, 1), (2, 2), (101, 101), (9, 4), (4, 9), (0, 0), (3, 0)])
def test_products(backend, rng, shape, of_t, of_x):
    c, r = sample(rng, shape[0], of_t), sample(rng, shape[1], of_t)
    matrix = Toeplitz(c, r)
    dense = dense_general(c, r) if all(shape) else np.zeros(shape, of_t)
    x, y = sample(rng, (shape[1], 3), of_x), sample(rng, shape[0], of_x)
    for work in (
        *(lambda a: a @ x, lambda a: a @ x[:, 0], lambda a: y @ a, lambda a: a.T @ y),
        *(lambda a: a.conj().T @ y, np.asarray, lambda a: a.trace(), lambda a: np.dot(a, x)),
    ):
        assert_close(work(matrix), work(dense))
        assert np.asarray(work(matrix)).dtype == np.asarray(work(dense)).dtype
    assert_close(sparse.aslinearoperator(matrix).H @ y, dense.conj().T @ y)


def test_the_class(rng):
    c, r = sample(rng, 9, complex), sample(rng, 9, complex)
    c[0] = 30
    matrix, dense, b = Toeplitz(c, r), dense_general(c, r), np.ones(9)
    for work in lambda a: a + a.T, lambda a: a - 2j * a, lambda a: a / 2j, lambda a: -a.conj():
        assert type(work(matrix)) is Toeplitz
        assert_close(work(matrix), work(dense))
    assert_close(matrix + SymmetricToeplitz(b), dense + 1)
    assert_close(matrix.H.solve(b).x, np.linalg.solve(dense.conj().T, b))
    assert_close(matrix.solve(np.ones((2, 9, 1))).x[1, :, 0], np.linalg.solve(dense, b))
    assert_close(sparse.gmres(matrix, b, rtol=1e-13)[0], np.linalg.solve(dense, b))
    assert_close(Toeplitz(c), dense_general(c, c.conj()))
    c[1] = 0
    for clone in matrix, copy.deepcopy(matrix), pickle.loads(pickle.dumps(matrix)):
        assert_close(clone, dense)
        assert not clone.column.flags.writeable
        assert not clone.row.flags.writeable


@pytest.mark.parametrize(
    ("call", "phrase"),
    [
        (lambda: Toeplitz(np.eye(3)), "one row or one column"),
        (lambda: Toeplitz([1, np.nan]), "finite"),
        (lambda: Toeplitz([1, 2], [1, 2, 3]).solve([1, 2]), "not square"),
        (lambda: Toeplitz([1, 2], [1, 2, 3]) @ [1, 2], "2 × 3, but x"),
        (lambda: Toeplitz([1e300, 2], [1, 3]) @ [1e300, 2], "overflows"),
        (lambda: Toeplitz([1e300, 2j]) * 1e300j, "overflow"),
        (lambda: np.asarray(Toeplitz(np.ones(20000))), "limit"),
    ],
)
def test_what_the_class_refuses(call, phrase):
    with pytest.raises(InputError, match=phrase):
        call()
