"""precondition, solve, compare and spectrum."""

from pathlib import Path

import numpy as np
import pytest

from tests.oracles import (
    assert_close,
    dense_gamma,
    dense_preconditioner,
    dense_toeplitz,
    nearest_spectrum,
    public_file,
)


def test_precondition(gamma):
    t = 0.5 ** np.arange(10)
    np.save("dense.npy", dense := dense_toeplitz(t))
    report = gamma("precondition dense.npy --json --out g.npz").json
    nearest = dense_gamma(nearest_spectrum(dense))
    assert_close(report["distances"]["gamma"], np.linalg.norm(dense - nearest))
    assert report["distances"]["gamma"] < report["distances"]["tchan"]
    assert_close(gamma("multiply g.npz dense.npy --json").json["result"], nearest @ dense)
    assert "positive definite" in gamma("precondition --problem geometric:0.5 --n 10").out


def test_solve_from_files(gamma, rng):
    t, b = 0.5 ** np.arange(600), rng.standard_normal((600, 6))
    np.savez("system.npz", t=t, b=b)
    report = gamma("solve system.npz:t system.npz:b --json --out x.csv --plot steps.svg").json
    assert report["converged"]
    assert report["residual"] <= 1e-10
    assert {"method", "preconditioner", "iterations"} <= report.keys()
    assert_close(dense_toeplitz(t) @ np.loadtxt("x.csv", delimiter=","), b, 1e-9)
    assert "worst of 6 columns" in gamma("solve --problem geometric:0.5 --n 600 system.npz:b").out


@pytest.mark.parametrize("suffix", ["npz", "mat"])
def test_solve_with_a_saved_gamma_matrix(gamma, rng, suffix):
    gamma(f"example gamma --n 9 --out g.{suffix}")
    gamma("example gamma --n 9 --out dense.npy")
    np.save("b.npy", b := rng.standard_normal((9, 2)))
    report = gamma(f"solve g.{suffix} b.npy --json").json
    assert_close(report["x"], np.linalg.solve(np.load("dense.npy"), b), 1e-10)
    assert report["converged"]
    assert 0 < report["residual"] < 1e-13
    assert "rounding level" in gamma(f"solve g.{suffix} b.npy --rtol 1e-30").err
    assert "singular" in gamma(f"solve g.{suffix}:B b.npy --out x.npy", 1).err
    assert not Path("x.npy").exists()


def test_a_saved_gamma_matrix_is_never_made_dense(gamma):
    gamma("precondition --problem theta4+1 --n 100000 --out g.npz")
    assert gamma("solve g.npz --rhs random --out x.npy --json").json["residual"] < 1e-13


def test_yule_walker(gamma):
    gamma("example sunspots --out s.csv")
    assert_close(
        gamma("solve --series s.csv --order 2 --json").json["x"], [1.375227, -0.676694], 1e-6
    )
    assert "Yule-Walker" in gamma("solve --series s.csv --order 2").out


def test_yule_walker_on_public_data(gamma):
    nile = public_file("series/nile_flow.txt")
    assert_close(
        gamma(f"solve --series '{nile}' --order 2 --json").json["x"], [0.408111, 0.181171], 1e-6
    )
    gamma("example sunspots --out s.npy")
    assert np.array_equal(np.load("s.npy"), np.loadtxt(public_file("series/sunspots_yearly.txt")))


def test_a_failed_solve_writes_nothing(gamma):
    Path("t.txt").write_text("1 1 1")
    Path("b.txt").write_text("1 2 3")
    failed = gamma("solve t.txt b.txt --out x.npy --plot x.png --json", 1)
    assert "singular" in failed.err
    assert failed.json["converged"] is False
    line = "solve --problem theta2 --n 999 --rhs ones --out x.npy --preconditioner"
    assert "No convergence" in gamma(f"{line} none --maxiter 5", 1).err
    assert "jackson" in gamma(f"{line} strang", 1).err
    assert not list(Path().glob("x.*"))


def test_a_solve_at_rounding_level_warns(gamma):
    warned = gamma("solve --problem theta4 --n 1024 --rhs ones --json")
    assert "rounding level" in warned.err
    assert warned.json["converged"] is False


def test_compare(gamma):
    shown = gamma("compare --problem theta2 --n 256,4096 --plot steps.png")
    for phrase in "indefinite", "> 1500", "The fewest is 5, with sine.":
        assert phrase in shown.words
    assert max(map(len, shown.out.splitlines())) <= 80
    rows = gamma("compare --problem power-decay --n 64 --rhs random --json").json["rows"]
    assert all(row["residual"] < 1e-7 for row in rows)
    assert "far above rtol" in gamma("compare --problem theta4 --n 4096 --maxiter 99").words


def test_spectrum_gives_the_eigenvalues(gamma):
    (row,) = gamma("spectrum --problem geometric:0.5 --n 12 --json").json["rows"]
    spectrum = nearest_spectrum(t := dense_toeplitz(0.5 ** np.arange(12)))
    assert_close(row["gamma_eigenvalues"], spectrum)
    both = np.linalg.eigvals(np.linalg.solve(dense_gamma(spectrum), t))
    assert_close(row["preconditioned_eigenvalues"], np.sort(both.real))


@pytest.mark.parametrize("name", ["hartley", "skew", "dct", "centred", "sine"])
def test_a_rival_in_each_command(gamma, name):
    t, given = 0.5 ** np.arange(13), f"--problem geometric:0.5 --n 13 --preconditioner {name}"
    dense, m = dense_toeplitz(t), dense_preconditioner(name, t)
    solved = gamma(f"solve {given} --rhs ones --json").json
    assert solved["preconditioner"] == name
    assert_close(dense @ solved["x"], np.ones(13), 1e-9)
    (row,) = gamma(f"compare {given} --json").json["rows"]
    assert_close(row["distance"], np.linalg.norm(dense - m) / np.linalg.norm(dense))
    report = gamma(f"spectrum {given} --json").json
    assert not report["theorem_applies"]
    both = np.sort(np.linalg.eigvals(np.linalg.solve(m, dense)).real)
    assert_close(report["rows"][0]["preconditioned_eigenvalues"], both)
    assert f"M is {name}" in gamma(f"spectrum {given}").out


def test_spectrum(gamma):
    report = gamma("spectrum --problem theta4+1 --n 64,256 --json --plot s.png").json
    assert report["theorem_applies"]
    assert [row["outliers"] for row in report["rows"]] == [15, 4]
    assert all(1 <= row["gamma_min"] < row["gamma_max"] <= np.pi**4 + 1 for row in report["rows"])
    gamma("example second-difference --n 64 --out t.txt")
    assert "does not apply" in gamma("spectrum t.txt").words
    assert "does not apply" in gamma("spectrum --problem fgn --n 16").words


@pytest.mark.parametrize(
    ("line", "phrase"),
    [
        ("solve", "exactly one way"),
        ("solve t.txt", "B is missing"),
        ("solve t.txt t.txt --rhs ones", "twice"),
        ("solve t.txt upper.txt", "3 rows"),
        ("logdet upper.txt", "T[0,1] = 1.0 but T[1,0] = 0.0"),
        ("solve t.txt t.txt --rtol 0", "rtol"),
        ("solve t.txt t.txt --preconditioner ilu", "no preconditioner"),
        ("solve t.txt t.txt --out t.txt", "also an input"),
        ("solve --problem theta2 --rhs ones", "needs a size"),
        ("solve --problem theta2 --n 4,8 --rhs ones", "one size"),
        ("solve --problem theta2 --n 99999999999 --rhs ones", "limit"),
        ("solve --series t.txt", "go together"),
        ("solve --series t.txt --order 3", "no lag 3"),
        ("precondition --problem fgn:2 --n 4", "Hurst"),
        ("precondition --problem nile --n 4", "no problem"),
        ("precondition t.txt --n 9", "order 3"),
        ("compare --problem theta2 --n 3,4 --rhs t.txt", "one size"),
        ("compare t.txt --preconditioner ilu", "no preconditioner"),
        ("spectrum --problem theta2 --n 5000", "limit"),
        ("spectrum t.txt --epsilon 0", "positive"),
    ],
)
def test_bad_input(gamma, line, phrase):
    Path("t.txt").write_text("2 1 0")
    Path("upper.txt").write_text("1 1\n0 1")
    refused = gamma(line, 2)
    assert phrase in refused.err
    assert (refused.out, refused.err.count("\n")) == ("", 1)
