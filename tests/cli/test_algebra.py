"""example, decompose, structure, transform and multiply."""

import io

import numpy as np
import pytest

from tests.oracles import (
    assert_close,
    dense_circ,
    dense_gamma,
    dense_q,
    dense_rcirc,
    dense_toeplitz,
    lagged_products,
    nearest_spectrum,
)


def test_decompose_the_sunspot_autocovariance(gamma):
    assert "Geophysical Data Center" in gamma("example sunspots --out s.txt").err
    a = dense_toeplitz(lagged_products(np.loadtxt("s.txt"), 309) / 309)
    np.save("a.npy", a)
    report = gamma("decompose a.npy --json").json
    nearest = dense_gamma(nearest_spectrum(a))
    assert_close(report["eigenvalues"], nearest_spectrum(a))
    assert_close(dense_circ(report["c"]) + dense_rcirc(report["b"]), nearest)
    assert_close(report["residual"], np.linalg.norm(a - nearest) / np.linalg.norm(a))
    assert_close(np.linalg.norm(list(report["norms"].values())), np.linalg.norm(nearest))
    assert (report["n"], report["is_gamma"], report["member_of"]) == (309, False, [])


@pytest.mark.parametrize("suffix", ["npy", "npz", "csv", "txt", "mtx", "mat"])
@pytest.mark.parametrize(
    ("kind", "classes"),
    [("gamma", "G"), ("C", "GC"), ("B", "GB"), ("D", "GCD"), ("E", "GCE"), ("noisy", "")],
)
def test_examples_are_in_their_classes(gamma, suffix, kind, classes):
    gamma(f"example {kind} --n 6 --out a.{suffix}")
    assert gamma(f"decompose a.{suffix} --json").json["member_of"] == list(classes)
    gamma(f"structure a.{suffix} --expect C", 0 if "C" in classes else 1)


def test_the_seed_decides_an_example(gamma):
    first, again, other = (gamma(f"example gamma --seed {seed}").out for seed in (1, 1, 2))
    assert first == again != other


def test_the_tolerance_follows_the_file(gamma, rng):
    a = dense_gamma(rng.standard_normal(9))
    np.save("single.npy", a.astype(np.float32))
    np.savetxt("six.txt", a, "%.6g")
    assert "is a γ-matrix" in gamma("decompose single.npy").out
    assert "the file has 6 digits" in gamma("decompose six.txt").out
    assert "is not a γ-matrix" in gamma("decompose six.txt --tol 1e-12").out


def test_saved_parts_multiply(gamma, rng):
    a, x = rng.standard_normal((2, 8, 8))
    np.save("a.npy", a)
    np.save("x.npy", x)
    gamma("decompose a.npy --out parts.npz --plot parts.pdf")
    nearest = dense_gamma(nearest_spectrum(a))
    parts = [gamma(f"multiply parts.npz:{part} x.npy --json").json["result"] for part in "BDE"]
    assert_close(np.sum(parts, axis=0), nearest @ x)
    for method in "fft", "paper":
        gamma(f"multiply parts.npz x.npy --method {method} --out y.npy")
        assert_close(np.load("y.npy"), nearest @ x)
        gamma(f"multiply parts.npz parts.npz --method {method} --out y.npy")
        assert_close(np.load("y.npy"), nearest @ nearest)
    assert "not a γ-matrix" in gamma("multiply a.npy x.npy", 2).err


@pytest.mark.parametrize("method", ["fft", "paper"])
@pytest.mark.parametrize("shape", [(8,), (1, 8), (8, 1)])
def test_transform_prints_csv(gamma, rng, method, shape):
    x = rng.standard_normal(8)
    np.save("x.npy", x.reshape(shape))
    for direction, matrix in ("idsct", dense_q(8).T), ("dsct", dense_q(8)):
        printed = gamma(f"transform {direction} x.npy --method {method}").out
        assert_close(np.loadtxt(io.StringIO(printed)), matrix @ x)


def test_structure_of_the_classes(gamma):
    report = gamma("structure --n 8 --json").json
    assert [found["dimension"] for found in report["classes"].values()] == [5, 3, 3, 2]
    assert report["products"]["B"]["B"] == "D"
    shown = gamma("structure --n 16").out
    assert "e0 e1 e0 e1" in shown
    assert max(map(len, shown.splitlines())) <= 80


def test_structure_names_the_worst_entry(gamma):
    a = dense_circ([4.0, 1, 0, 0, 1])
    a[3, 1] += 1e-6
    np.save("a.npy", a)
    assert "a[3,1] = 1e-06, not 2e-07" in gamma("structure a.npy --expect C", 1).out


@pytest.mark.parametrize(
    ("line", "phrase"),
    [
        ("decompose absent.npy", "no such file"),
        ("decompose wide.npy", "2 × 3"),
        ("decompose nan.npy", "nan at index (1, 1)"),
        ("decompose eye.npy --tol -1", "tolerance"),
        ("decompose eye.npy --out eye.npy", "also an input"),
        ("decompose eye.npy --out absent/parts.npz", "Cannot write"),
        ("decompose eye.npy --decimal x", "--decimal"),
        ("decompose eye.npy --delimiter ab", "--delimiter"),
        ("structure", "--n 8"),
        ("structure eye.npy --n 3", "either"),
        ("structure --n 100000", "limit"),
        ("transform idsct eye.npy --method paper", "n = 3"),
        ("transform idsct huge.npy", "overflows"),
        ("multiply eye.npy wide.npy", "3 rows"),
        ("multiply - -", "only once"),
        ("example magic", "no example"),
        ("example gamma --n 0", "at least 1"),
        ("example gamma --n 100000 --out g.npy", "limit"),
        ("example noisy --noise nan", "--noise"),
        ("example sunspots --n 400", "309"),
    ],
)
def test_bad_input(gamma, line, phrase):
    arrays = {"eye": np.eye(3), "wide": np.ones((2, 3)), "nan": np.diag([1, np.nan])}
    for name, array in (arrays | {"huge": np.full(9, 1e308)}).items():
        np.save(name, array)
    refused = gamma(line, 2)
    assert phrase in refused.err
    assert (refused.out, refused.err.count("\n")) == ("", 1)
