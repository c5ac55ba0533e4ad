"""verify, explain and opcount."""

from dataclasses import replace

import pytest

from gammacli.opcount import algorithms
from gammacli.paper import recursions


def test_verify_report(gamma):
    shown = gamma("verify --n 16")
    assert shown.out.splitlines()[-2:] == [
        "37 proved, 6 corrected, 2 evidence, 0 failed.",
        "Corrected: 4.2, 4.11, 4.15, matvec-cost, recovery, 6.1.",
    ]
    assert max(map(len, shown.out.splitlines())) <= 80


def test_verify_json(gamma):
    report = gamma("verify --n 4,7..8 --only 4.2 --section 2 --json").json
    assert report["ok"]
    lemma = [row for row in report["results"] if row["id"] == "4.2"]
    assert [(row["n"], row["status"]) for row in lemma] == [
        (4, "proved"),
        (7, "not-applicable"),
        (8, "corrected"),
    ]
    assert lemma[0]["counterexample"] is None
    assert lemma[2]["counterexample"]["printed"] != lemma[2]["counterexample"]["true"]
    assert len(report["results"]) == 3 * 9


def test_strict_and_failed_exit_1(gamma, monkeypatch):
    gamma("verify --n 7 --only 6.1 --strict")
    assert not gamma("verify --n 8 --only 6.1 --strict --json", 1).json["ok"]
    monkeypatch.setattr(recursions, "cs", lambda x, constants: x)
    assert "Failed: 4.7." in gamma("verify --n 8 --only 4.7", 1).out
    assert "failed" in gamma("explain 4.7", 1).out


def test_a_wide_grid_is_split(gamma):
    lines = gamma("verify --n 1..20 --only 4.6").out.splitlines()
    assert max(map(len, lines)) <= 80
    marks = "".join("".join(line.split()[4:]) for line in lines if line.startswith("4.6 "))
    assert marks == "---P---P-------P----"


def test_tables_for_a_paper(gamma):
    markdown = gamma("verify --n 4,8 --only 4.2 --format markdown").out
    assert "| 4.2 | even/odd split, high k | proved | corrected |" in markdown
    latex = gamma("verify --n 8 --format latex").out
    assert r"2.4 & G = C $\oplus$ B & proved & exact at n \\" in latex
    assert latex.isascii()


def test_explain(gamma):
    words = gamma("explain 6.1 --n 6").words
    for phrase in "How it is checked", "false as printed, at n = 6", "start at k = 0":
        assert phrase in words
    assert gamma("explain 6.1 --n 7 --json").json["correction"] is None


def test_opcount(gamma):
    report = gamma("opcount --max-r 14 --json").json
    assert report["ok"]
    last = {row["algorithm"]: row for row in report["rows"]}
    keys = "n", "additions", "formula_additions", "multiplications", "formula_multiplications"
    assert [last["CS"][key] for key in keys] == [2**14, 163841, 163841, 65534, 65534]
    assert [last["SN"][key] for key in keys] == [2**14, 184323, 184323, 53248, 53248]


def test_opcount_with_everything(gamma, tmp_path):
    shown = gamma("opcount --max-r 5 --algorithm all --accuracy --plot counts.png")
    assert "36 of 36 rows" in shown.out
    assert max(map(len, shown.out.splitlines())) <= 80
    assert (tmp_path / "counts.png").read_bytes().startswith(b"\x89PNG")


def test_a_wrong_closed_form_exits_1(gamma, monkeypatch):
    wrong = replace(algorithms.ALGORITHMS["CS"], additions=algorithms.closed_form("3/4 -1/2 2"))
    monkeypatch.setitem(algorithms.ALGORITHMS, "CS", wrong)
    assert not gamma("opcount --max-r 4 --json", 1).json["ok"]


@pytest.mark.parametrize(
    ("line", "phrase"),
    [
        ("verify --n 0", "at least 1"),
        ("verify --n 8..3", "whole numbers"),
        ("verify --n x", "whole numbers"),
        ("verify --n 1..99999999999", "limit"),
        ("verify --only 9.9", "no statement '9.9'"),
        ("verify --section 7", "from 2 to 6"),
        ("verify --json --format latex", "one of them"),
        ("explain 4.99", "no statement"),
        ("explain Q --n 1000", "limit"),
        ("opcount --max-r 1", "at least 2"),
        ("opcount --max-r 99", "limit"),
        ("opcount --algorithm fft", "no algorithm 'fft'"),
        ("opcount --plot counts.bmp", ".png"),
    ],
)
def test_bad_usage(gamma, line, phrase):
    refused = gamma(line, 2)
    assert phrase in refused.err
    assert (refused.out, refused.err.count("\n")) == ("", 1)
