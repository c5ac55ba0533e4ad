"""Two levels, Tikhonov and pictures, from the command line."""

from pathlib import Path

import numpy as np
import pytest
import tifffile
from PIL import Image
from scipy.signal import convolve2d

from tests.oracles import (
    assert_close,
    dense_q,
    dense_toeplitz,
    dense_two_level,
    projected,
    regularised,
)

PSF = np.outer([1, 4, 1], [1, 2, 9, 2, 1]) / 90


@pytest.fixture
def lags(gamma):
    t = np.exp(-np.hypot(*np.indices((4, 6))))
    np.savetxt("t.csv", t, delimiter=",")
    np.save("psf.npy", PSF)
    return t


def test_the_restored_chart_is_nearer_to_the_scene(gamma):
    for kind in "scene", "blurred":
        gamma(f"example {kind} --n 96 --blur disc-blur:2 --out {kind}.png")
    gamma("example psf --blur disc-blur:2 --out psf.csv")
    solved = gamma("solve --psf psf.csv blurred.png --tikhonov 1e-3 --out x.png --plot both.svg")
    assert "black outside the frame" in solved.err
    scene, blurred, x = (np.array(Image.open(f"{k}.png"), float) for k in ("scene", "blurred", "x"))
    assert abs(convolve2d(scene, np.loadtxt("psf.csv", delimiter=","), "same") - blurred).max() <= 1
    assert np.linalg.norm(x - scene) < np.linalg.norm(blurred - scene) / 3
    assert Path("both.svg").read_text().count("<image") == 2


@pytest.mark.parametrize("colour", [(), (3,)])
@pytest.mark.parametrize("dtype", ["u1", "u2"])
def test_an_image_keeps_its_channels_and_depth(gamma, lags, rng, colour, dtype):
    white = np.iinfo(dtype).max
    scene = rng.uniform(0.2, 0.8, (7, 10, *colour)) * white
    channels = [convolve2d(x, PSF, "same") for x in np.moveaxis(np.atleast_3d(scene), 2, 0)]
    blurred = np.rint(np.dstack(channels)).reshape(scene.shape).astype(dtype)
    tifffile.imwrite("b.tif", blurred, photometric="rgb" if colour else "minisblack")
    report = gamma("solve --two-level --psf psf.npy b.tif --out x.tif --json").json
    assert (report["n"], report["grid"]) == (70, [7, 10])
    x = tifffile.imread("x.tif")
    assert (x.dtype, x.shape) == (dtype, scene.shape)
    assert abs(x - scene).max() < 5
    gamma("solve --psf psf.npy b.tif --out x.tif --depth 8")
    assert tifffile.imread("x.tif").dtype == "u1"
    # On one level, T acts down each column of each channel.
    gamma("solve --problem geometric:0 --n 7 b.tif --out x.tif")
    assert np.array_equal(tifffile.imread("x.tif"), blurred)


def test_a_picture_of_a_psf_is_normalised_aloud(gamma, lags):
    Image.fromarray(np.rint(PSF * 90).astype("u1")).save("psf.png")
    report = gamma("solve --psf psf.png t.csv --json").json
    assert "Divided" in report["notes"][-1]
    assert_close(convolve2d(report["x"], PSF, "same"), lags, 1e-9)


@pytest.mark.parametrize("shape", [(4, 6), (24,), (24, 2), (4, 6, 2)])
def test_a_table_of_lags(gamma, lags, rng, shape):
    np.save("b.npy", b := rng.standard_normal(shape))
    report = gamma("solve t.csv b.npy --two-level --tikhonov 0.1 --json").json
    expected = regularised(dense_two_level(lags), b.reshape(24, -1), 0.1)
    assert_close(report["x"], expected.reshape(shape), 1e-8)
    assert "4 × 6" in gamma("solve t.csv b.npy --two-level").words


def test_precondition(gamma, lags):
    report = gamma("precondition t.csv --two-level --json --out g.npy").json
    dense, q = dense_two_level(lags), np.kron(dense_q(4), dense_q(6))
    assert_close(np.load("g.npy").ravel(), (q.T @ dense @ q).diagonal())
    assert_close(report["distances"]["gamma"], np.linalg.norm(dense - projected(dense, q)))
    assert "2 × 5" in gamma("precondition t.csv --two-level --n 2x5").words


def test_compare(gamma, lags, rng):
    rows = gamma("compare --two-level --problem laplacian --n 8,6x9 --json").json["rows"]
    exact = [(row["grid"], row["iterations"]) for row in rows if row["preconditioner"] == "sine"]
    assert exact == [([8, 8], 1), ([6, 9], 1)]
    Image.fromarray(rng.integers(0, 256, (9, 8, 3), "u1")).save("b.png")
    report = gamma("compare --problem disc-blur:2 --rhs b.png --tikhonov 0.01 --json").json
    assert all(row["method"] == "cg" and row["residual"] < 1e-7 for row in report["rows"])
    assert "mean of its red" in report["notes"][0]


def test_tikhonov_on_one_level(gamma):
    Path("t.txt").write_text("1 1 1")
    Path("b.txt").write_text("1 2 3")
    assert "--tikhonov" in gamma("solve t.txt b.txt", 1).err
    assert_close(gamma("solve t.txt b.txt --tikhonov 1 --json").json["x"], [0.6] * 3, 1e-9)
    for suffix in "npz", "npy":
        gamma(f"example B --n 3 --out g.{suffix}")
    x = gamma("solve g.npz b.txt --tikhonov 0.1 --json").json["x"]
    assert_close(x, regularised(np.load("g.npy"), [1, 2, 3], 0.1))


def test_a_saved_circulant_is_toeplitz_too(gamma):
    for suffix in "npz", "npy":
        gamma(f"example C --n 8 --out c.{suffix}")
    block = dense_toeplitz(np.load("c.npy")[:4, 0])
    assert_close(block @ gamma("solve c.npz --n 4 --rhs ones --json").json["x"], np.ones(4), 1e-9)
    report = gamma("solve c.npz --rhs random --preconditioner none --json").json
    assert report["iterations"] > 1
    gamma("solve c.npz --rhs random --preconditioner none --maxiter 1", 1)
    gamma("example gamma --n 8 --out g.npz")
    assert "not Toeplitz" in gamma("solve g.npz --n 4 --rhs ones", 2).err


@pytest.mark.parametrize(
    ("line", "phrase"),
    [
        ("solve --psf skew.txt t.csv", "psf[0,0] = 1.0 but psf[0,2] = 3.0"),
        ("solve --psf t.csv t.csv", "odd number"),
        ("solve --psf psf.npy t.csv t.csv", "exactly one way"),
        ("solve --psf psf.npy", "B is missing"),
        ("solve --psf psf.npy --rhs ones", "needs a grid"),
        ("solve --psf psf.npy t.csv --out psf.npy", "also an input"),
        ("solve --psf psf.npy t.csv --out x.png --plot x.png", "same file"),
        ("solve --psf psf.npy t.csv --out x.png --depth 12", "8 or 16"),
        ("solve --psf psf.npy t.csv --tikhonov -1", "positive"),
        ("solve --psf psf.npy colour.png --out x.csv", "only rows and columns"),
        ("solve --two-level t.csv colour.png", "--psf"),
        ("solve --two-level t.csv psf.npy", "4 × 6"),
        ("solve --two-level t.csv --n 9 --rhs ones", "Lower --n"),
        ("solve --two-level --problem fgn --n 4 --rhs ones", "no two-level problem"),
        ("solve --problem laplacian --n 4,5 --rhs ones", "one grid"),
        ("solve --problem laplacian --n 4x --rhs ones", "48x64"),
        ("solve --problem laplacian --n 99999 --rhs ones", "limit"),
        ("solve --problem fgn --n 4 --rhs ones --out x.png", "no image"),
        ("compare --two-level --series t.csv --order 2", "one level"),
        ("precondition --two-level t.csv --exact", "one level"),
        ("spectrum --problem laplacian", "two levels"),
        ("example psf --blur exponential", "odd size"),
    ],
)
def test_bad_input(gamma, lags, line, phrase):
    Path("skew.txt").write_text("1 2 3")
    Image.new("RGB", (5, 5)).save("colour.png")
    refused = gamma(line, 2)
    assert phrase in refused.err
    assert not refused.out
    assert not list(Path().glob("x.*"))
