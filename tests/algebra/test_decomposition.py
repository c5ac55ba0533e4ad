import tracemalloc

import numpy as np
import pytest

from gammacli import GammaMatrix, InputError, decompose
from gammacli.algebra.samples import random_member
from gammacli.algebra.structure import check_structure
from tests import oracles
from tests.oracles import assert_close, dense_circ, dense_gamma, dense_rcirc, nearest_spectrum


def assert_is_projection(a):
    parts, spectrum = decompose(a), nearest_spectrum(a)
    assert_close(parts.nearest.eigenvalues, spectrum)
    assert_close(parts.nearest.to_dense(), dense_gamma(spectrum))
    assert_close(parts.residual, np.linalg.norm(a - dense_gamma(spectrum)) / np.linalg.norm(a))
    for name, size in parts.norms.items():
        assert_close(size, np.linalg.norm(getattr(parts, name).to_dense()))


@pytest.mark.parametrize("n", [*range(1, 41), 131, 600])
def test_matches_the_dense_projection(rng, n):
    a = rng.standard_normal((n, n))
    assert_is_projection(a)
    assert_is_projection(np.asfortranarray(a))


def test_sunspot_autocovariance():
    series = np.loadtxt(oracles.public_file("series/sunspots_yearly.txt"))
    assert_is_projection(oracles.dense_toeplitz(oracles.lagged_products(series, 309) / 309))


@pytest.mark.parametrize("scale", [1e-200, 1, 1e200])
@pytest.mark.parametrize(
    ("name", "classes"), [("G", "G"), ("C", "GC"), ("B", "GB"), ("D", "GCD"), ("E", "GCE")]
)
def test_membership_at_any_scale(rng, name, classes, scale):
    a = random_member(name, 12, rng).to_dense() * scale
    assert decompose(a).member_of == tuple(classes)
    a[3, 4] += 1e-6 * scale
    assert decompose(a).member_of == ()
    assert decompose(a, tol=1e-4).member_of == tuple(classes)


def test_zero_matrix_is_in_every_class():
    parts = decompose(np.zeros((5, 5)))
    assert (parts.member_of, parts.residual) == (tuple("GCBDE"), 0)


def test_tolerance_follows_the_type(rng):
    single = dense_gamma(rng.standard_normal(50)).astype(np.float32)
    assert decompose(single).is_gamma
    assert not decompose(single.astype(np.float64)).is_gamma
    whole = np.full((4, 4), 10**13)
    assert decompose(whole).is_gamma
    whole[0, 1] += 1
    assert not decompose(whole).is_gamma


@pytest.mark.parametrize("size", [0, 1e-14, 1e-12])
def test_tiny_residuals_are_accurate(rng, size):
    n = 1500
    g = GammaMatrix.from_eigenvalues(rng.standard_normal(n))
    a = dense_circ(g.c)
    skew = np.triu(rng.standard_normal((n, n)), 1)
    skew -= skew.T  # orthogonal to every symmetric matrix
    a += skew * (size * np.linalg.norm(a) / np.linalg.norm(skew))
    assert abs(decompose(a).residual - size) < 3e-16


def test_no_temporary_of_the_matrix_size(rng):
    a = rng.standard_normal((1024, 1024)).astype(np.float32)
    tracemalloc.start()
    decompose(a)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < a.size  # not even one byte an entry


@pytest.mark.parametrize(
    ("a", "message"),
    [
        (np.ones((2, 3)), "2 × 3"),
        ([[1, 2], [np.inf, 4]], r"inf at index \(1, 0\)"),
        (np.asfortranarray([[1, 2], [np.nan, 4]]), r"nan at index \(1, 0\)"),
        ([[1, 2], [3]], "rectangular"),
        (np.full((4, 4), 1e308), "overflow"),
    ],
)
def test_refusals(a, message):
    with pytest.raises(InputError, match=message):
        decompose(a)


def test_a_failed_check_names_the_worst_entry():
    a = dense_rcirc([2.0, 1, -1, -2, -1, 1])
    checks = {check.name: check for check in check_structure(a)[1]}
    assert {name for name, check in checks.items() if not check.holds} == {
        "circulant",
        "chessboard",
        "spectrum symmetric",
        "spectrum 0 elsewhere",
    }
    a[4, 1] += 0.5
    check = check_structure(a)[1][1]
    assert (check.name, check.worst.where, check.worst.found) == (
        "reverse circulant",
        "a[4,1]",
        1.5,
    )
    assert_close(check.defect, 0.5 * np.sqrt(5 / 6) / np.linalg.norm(a))
