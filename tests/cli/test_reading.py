"""Files that once gave a wrong answer or none, through the commands themselves."""

import re
import shutil
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from statsmodels import datasets
from statsmodels.tsa.stattools import acovf

from gammacli.toeplitz.studies.series import autocovariance
from tests.oracles import assert_close, dense_gamma, dense_toeplitz, lagged_products

DAILY, SHORT = (1.264057, -0.742397), (0.276311, -0.794731)
FIRST, SECOND = (0.232822, -0.635948), (-0.898768, -0.036431)


@pytest.fixture(autouse=True)
def cases(tmp_path):
    shutil.copytree(Path(__file__).with_name("cases"), tmp_path, dirs_exist_ok=True)


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        ("pandas-header-0.csv --header", SHORT),
        ("total-row.csv", DAILY),
        ("index-and-date.csv", DAILY),
        ("date-last.csv", DAILY),
        ("all-quoted.csv", DAILY),
        ("quoted-dates.csv", (0.105152, -0.539423)),
        ("short-dates.csv", SHORT),
        ("numeric-dates.csv", SHORT),
        ("three-columns.csv --column Mean", SHORT),
        ("three-columns.csv:2", SHORT),
        ("gaps.csv --keep-gaps", (-0.286683, -0.205891)),
        ("code-far.txt --missing -99999 --keep-gaps", (0.237067, -0.531819)),
        ("code-near.csv --missing -1 --missing x --keep-gaps", (0.228991, 0.014051)),
        ("stacked.csv:value --where geo=BB", FIRST),
        ("numbered-channels.csv:2", SECOND),
        ("stars.csv --keep-gaps", (-0.137821, -0.484226)),
        ("year-by-month.txt", (0.092454, -0.242754)),
        ("names-then-units.txt:GST", SECOND),
        ("two-tables.csv:Mkt --table 1", (0.283598, -0.397432)),
        ("series-in-rows.csv:Bland", SECOND),
        *((f"decorated.csv:{name}", FIRST) for name in ("price", "rate", "flagged", "ledger")),
    ],
)
def test_series(gamma, arguments, expected):
    outcome = gamma(f"solve --series {arguments} --order 2 --json")
    assert outcome.json["x"] == pytest.approx(expected, abs=1e-6)
    assert outcome.json["notes"]
    assert [f"Note: {note}" for note in outcome.json["notes"]] == outcome.err.splitlines()


@pytest.mark.parametrize(
    ("name", "phrase"),
    [
        ("pandas-header-0.csv", "--header"),
        ("uncalculated.xlsx", "never calculated"),
        ("dirty-first-row.csv", "Line 2, column 2"),
        ("three-columns.csv", "2 (Mean), 3 (Sd)"),
        ("gaps.csv", "Line 5, column 2 is empty: a missing value, the first of 2"),
        ("stacked.csv:value", "start again for each geo"),
        ("stacked.csv --where geo", "NAME=VALUE"),
        ("word-on-top.txt", "Line 2"),
        ("two-tables.csv:Mkt", "1 (from line 1: Monthly returns), 2 (from line 9: Annual returns)"),
    ],
)
def test_refused_series(gamma, name, phrase):
    assert phrase in gamma(f"solve --series {name} --order 2", 2).err


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("octave-range.mat", [1.8, 1.85, 1.9]),
        ("octave-constant-range.mat", [1, 1, 1, 1]),
        ("r-integers.csv", [4, 2, 1]),
        ("matlab-wrapped.txt", [9, 4, 3, 2, 1, 0.5, 0.25, 0.2, 0.1]),
        ("latex-matrix.txt", dense_toeplitz([4, 1, 0.5])),
    ],
)
def test_arrays(gamma, name, expected):
    np.save("identity.npy", np.eye(len(expected)))
    assert_close(gamma(f"multiply identity.npy {name} --json").json["result"], expected)


@pytest.mark.parametrize(
    ("name", "column", "options"),
    [
        ("co2", "co2", "--keep-gaps"),
        ("elec_equip", "STS.M.I7.W.TOVT.NS0016.4.000", ""),
        ("nile", "volume", ""),
        ("sunspots", "SUNACTIVITY", ""),
        ("macrodata", "unemp", "--column unemp"),
    ],
)
def test_public_series_as_their_authors_saved_them(gamma, name, column, options):
    path = Path(datasets.__file__).parent / name / f"{name}.csv"
    r = acovf(pd.read_csv(path)[column].to_numpy(float), missing="conservative", nlag=2)
    found = gamma(f"solve --series {path} --order 2 {options} --json").json["x"]
    assert_close(found, np.linalg.solve(dense_toeplitz(r[:2]), r[1:]), 1e-7)


@pytest.mark.parametrize("unbiased", [False, True])
def test_gaps_stay_in_time(rng, unbiased):
    x = np.where(rng.random(200) < 0.2, np.nan, 50 + rng.standard_normal(200))
    expected = acovf(x, adjusted=unbiased, missing="conservative", fft=False)[:20]
    assert_close(autocovariance(x, 20, unbiased=unbiased, keep_gaps=True), expected)
    whole = x[~np.isnan(x)]
    assert_close(autocovariance(whole, 5, keep_gaps=True), lagged_products(whole, 5) / len(whole))


def test_gaps_that_leave_nothing_to_estimate(gamma):
    Path("x.txt").write_text("1\nNA\n3\nNA\n2")
    assert "lag 1" in gamma("solve --series x.txt --order 2 --keep-gaps --unbiased", 2).err
    Path("x.txt").write_text("1\nNA\n1")
    assert "constant" in gamma("solve --series x.txt --order 1 --keep-gaps", 2).err
    assert "--series" in gamma("precondition x.txt --keep-gaps", 2).err


def test_decompose_and_structure_hold_the_digits_entry_by_entry(gamma):
    assert "differ by more than their rounding" in gamma("decompose not-gamma.csv").words
    report = gamma("structure not-gamma.csv --expect G --json", 1).json
    assert report["member_of"] == []
    failed = {check["name"] for check in report["checks"] if not check["holds"]}
    assert {"circulant", "diagonalised by Q"} <= failed
    assert gamma("decompose not-gamma.csv --tol 1e-3 --json").json["is_gamma"]


def test_multiply_holds_the_digits_entry_by_entry(gamma):
    Path("x.txt").write_text("1 2 3 4")
    refusal = gamma("multiply not-gamma.csv x.txt", 2).err
    assert "a[0,1] = 0.03 and a[1,0] = -0.03 differ by more than their rounding" in refusal
    remedy = re.search(r"--tol \S+", refusal)[0]
    assert "nearest γ-matrix" in gamma(f"multiply not-gamma.csv x.txt {remedy}").err


@pytest.mark.parametrize(("style", "notes"), [("%.5f", 1), ("%.18e", 0)])
def test_multiply_says_when_it_takes_the_nearest(gamma, rng, style, notes):
    np.savetxt("g.txt", dense_gamma(rng.standard_normal(16)), style)
    np.save("x.npy", np.ones(16))
    assert len(gamma("multiply g.txt x.npy --json").json["notes"]) == notes


def kernel(points):
    return np.exp(-((points[:, None] - points) ** 2) / points.dtype.type(0.0005)) + np.eye(
        len(points), dtype=points.dtype
    )


@pytest.mark.parametrize(
    "points", [np.linspace(0, 1, 60, dtype=np.float32), np.linspace(2000, 2001, 60)]
)
@pytest.mark.parametrize("name", ["k.npy", "k.txt"])
def test_a_dense_gaussian_kernel(gamma, points, name):
    (np.save if name == "k.npy" else np.savetxt)(name, a := kernel(points))
    np.save("b.npy", np.ones(60))
    report = gamma(f"solve {name} b.npy --json").json
    assert_close(report["x"], np.linalg.solve(a.astype(float), np.ones(60)), 1e-5)
    assert "differs from a symmetric Toeplitz matrix" in report["notes"][0]
    assert "not Toeplitz" in gamma(f"solve {name} b.npy --tol 1e-14", 2).err


def test_each_column_may_have_its_own_decimals_as_in_r(gamma):
    rows = "[1,] 1000.00000 333.3333", "[2,]  333.33333 1000.0000"
    Path("t.txt").write_text("\n".join(["  [,1] [,2]", *rows]))
    assert gamma("precondition t.txt --json").json["c"] == pytest.approx([1000, 1000 / 3])
    assert gamma("decompose t.txt --json").json["is_gamma"]
    Path("t.txt").write_text(Path("t.txt").read_text().replace("333.33333", "333.33353"))
    assert not gamma("decompose t.txt --json").json["is_gamma"]


def test_dense_toeplitz_input_holds_its_digits_entry_by_entry(gamma):
    np.save("b.npy", np.ones(3))
    Path("t.txt").write_text("100.12 0.0312 0\n0.0313 100.12 0.0312\n0 0.0312 100.13")
    assert "differs from" in gamma("solve t.txt b.npy --json").json["notes"][0]
    Path("t.txt").write_text("100.12 0.0312 0\n0.0316 100.12 0.0312\n0 0.0312 100.12")
    assert "--tol" in gamma("solve t.txt b.npy", 2).err
    assert "differs from" in gamma("solve t.txt b.npy --tol 1e-5").err
    Path("t.txt").write_text("4000000001 1\n1 4000000000")
    assert "not Toeplitz" in gamma("solve t.txt b.npy", 2).err
