"""The forms in which T may be given."""

import numpy as np
import pytest

from gammacli import InputError, SolveWarning, SymmetricToeplitz, solve_toeplitz
from tests.oracles import assert_close, dense_toeplitz


@pytest.mark.parametrize(
    ("given", "t"),
    [
        (([4, 1, 0], [4, 1, 0]), [4, 1, 0]),
        (([4, 1, 0], [9, 1, 0]), [4, 1, 0]),  # SciPy ignores r[0]
        (([4, 1], [4, 1]), [4, 1]),
        (((4, 1), (1, 4)), [4, 1]),
        ((4, 1), [4, 1]),
        (SymmetricToeplitz([4, 1]), [4, 1]),
    ],
)
def test_pairs_and_their_look_alikes(given, t):
    assert SymmetricToeplitz(given).column.tolist() == t


def test_scipys_form():
    assert_close(solve_toeplitz(([4, 1, 0], [4, 1, 0]), [5, 6, 5]).x, [1, 1, 1])
    for pair in ([4, 1, 0], [4, 2, 0]), ([4, 1], [4, 2]):
        with pytest.raises(InputError, match=r"not symmetric: c\[1\] = 1.0 but r\[1\] = 2.0"):
            SymmetricToeplitz(pair)


@pytest.mark.parametrize("dense", [[[1, 1], [0, 1]], np.float32([[1e6, 1], [5, 1e6]])])
def test_only_the_symmetric_class_refuses_a_nonsymmetric_matrix(dense):
    with pytest.raises(InputError, match=r"not symmetric: T\[0,1\] = 1.* but T\[1,0\] = [05]"):
        SymmetricToeplitz(dense)
    assert_close(dense @ solve_toeplitz(dense, [1, 1]).x, [1, 1])


def kernel(points, width):
    return np.exp(-(((points[:, None] - points) / width) ** 2)) + np.eye(200, dtype=points.dtype)


@pytest.mark.parametrize(
    "dense",
    [
        kernel(np.linspace(0, 1, 200, dtype=np.float32), 0.1),
        kernel(np.linspace(1999, 2001, 200), 0.01),
    ],
)
def test_a_kernel_on_a_rounded_grid(dense):
    with pytest.warns(SolveWarning, match="differs from a symmetric Toeplitz matrix") as caught:
        found = solve_toeplitz(dense, np.ones(200))
    matrix = SymmetricToeplitz(dense)
    assert caught[0].filename == __file__
    assert found.warnings == matrix.notes
    assert f"{matrix.departure:.1e}" in matrix.notes[0]
    gap = np.abs(dense - dense_toeplitz(matrix.column)).max() / dense.max()
    assert matrix.departure == pytest.approx(gap)
    assert_close(dense @ found.x, np.ones(200), 100 * gap)
    with pytest.raises(InputError, match=r"not Toeplitz.*--tol"):
        SymmetricToeplitz(dense, tol=gap / 2)


def test_tol_sets_the_tolerance(rng):
    dense = dense_toeplitz(0.5 ** np.arange(7)) + 1e-4 * rng.standard_normal((7, 7))
    with pytest.raises(InputError, match="not symmetric"):
        SymmetricToeplitz(dense)
    matrix = SymmetricToeplitz(dense, tol=1e-2)
    assert_close(matrix.column, [(dense + dense.T).diagonal(k).mean() / 2 for k in range(7)])
    with pytest.warns(SolveWarning, match="differs"):
        matrix.slogdet()
    with pytest.raises(InputError, match="tolerance"):
        SymmetricToeplitz([2, 1], tol=-1)


def test_an_exact_matrix_is_kept_bit_for_bit(rng):
    t = rng.standard_normal(50)
    matrix = SymmetricToeplitz(dense_toeplitz(t))
    assert (matrix.column.tolist(), matrix.departure, matrix.notes) == (t.tolist(), 0, ())
