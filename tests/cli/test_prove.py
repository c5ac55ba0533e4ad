"""`gamma prove`."""

import csv
import io
import shutil
import subprocess
from pathlib import Path

import numpy as np
import pytest

STATEMENTS = "# two that hold\nB1*B2 in D\n\nZ*R == R*Z.T  # dihedral\nG*Z**6 == Z**6*G\n"


def test_a_proof(gamma):
    result = gamma('prove "B1*B2 in D" --json').json
    assert (result["status"], result["holds_for"]) == ("proved", "every n")
    assert result["fails_at"] is result["counterexample"] is None
    assert {step["rule"] for step in result["steps"]} >= {"identity", "frequencies"}
    assert result["checked_to"] is None
    assert (result["steps"][-1]["formula"], result["steps"][-1]["premises"]) == (
        "B1*B2 in D",
        [1, 2],
    )
    statement, _, proof = gamma('prove "B1*B2 in D"').words.partition("Derivation")
    assert "For all n ≥ 1, all B₁, B₂ ∈ B_n: B₁ B₂ ∈ D_n" in statement
    assert "B₁ B₂ ∈ D_n Frequency by frequency, from (1) and (2)." in proof
    assert "Derivation" not in gamma('prove "B1*B2 in D" --no-proof').out


def test_a_refutation(gamma):
    result = gamma('prove "G*Z**6 == Z**6*G" --json', 1).json
    assert (result["holds_for"], result["fails_at"]) == ("n dividing 12", 5)
    g = np.array(result["counterexample"]["matrices"]["G"], dtype=int)
    left, right = (np.array(a, dtype=int) for a in result["counterexample"]["values"].values())
    assert (left == np.roll(g, 6, axis=1)).all()
    assert (right == np.roll(g, -6, axis=0)).all()
    assert (left != right).any()
    words = gamma('prove "G*Z**6 == Z**6*G"', 1).words
    assert "It fails first at n = 5" in words
    assert "Confirmed by dense exact arithmetic" in words


def test_very_long_numbers(gamma):
    assert "characters)" in gamma('prove "(2*G)**16000 == G"', 1).out
    result = gamma('prove "(2*G)**16000 == G" --json', 1).json
    assert len(result["counterexample"]["values"]["(2*G)**16000"][0][0]) == 4817


def test_past_a_limit(gamma):
    assert gamma('prove "Z**(10**9) in circ" --json', 1).json["status"] == "undecided"
    assert "is 1,000,000" in gamma('prove "Z**(10**9) in circ"', 1).words


def test_an_undecided_statement_says_how_far_it_was_checked(gamma):
    result = gamma('prove "det(I + Z) == 2 if n odd" --json', 1).json
    assert (result["status"], result["checked_to"], result["steps"]) == ("undecided", 8, [])
    assert (
        "checked exactly for n ≤ 8, which is no proof."
        in gamma('prove "det(I + Z) == 2 if n odd"', 1).words
    )


def test_a_vacuous_statement_says_so(gamma):
    result = gamma('prove "inv(B) in B" --json').json
    assert result["formal"] == result["steps"][-1]["formula"] == "inv(B) in B if invertible(B)"
    assert "vacuous" in result["reason"]
    assert "every n, vacuously" in gamma('prove "inv(B) in B" "B in G" --format csv').out
    assert "vacuous" not in gamma('prove "inv(C) in C" --json').out


def test_a_counterexample_with_a_vector(gamma):
    found = gamma('prove "J*T*x == T*x" --json', 1).json["counterexample"]
    t, x = (np.array(found["matrices"][name], dtype=int) for name in "Tx")
    assert found["values"]["T*x"] == list(map(str, t @ x)) != found["values"]["J*T*x"]
    assert f"T*x = ({', '.join(map(str, t @ x))})" in gamma('prove "J*T*x == T*x"', 1).words


def test_a_statement_may_start_with_a_dash(gamma):
    assert gamma('prove "-B in B" --json').json["status"] == "proved"


@pytest.mark.parametrize("line", ["prove --file s.txt", "prove s.txt"])
@pytest.mark.parametrize(("encoding", "end"), [("utf-8-sig", "\r\n"), ("utf-16", "\n")])
def test_a_file(gamma, line, encoding, end):
    Path("s.txt").write_text(STATEMENTS, encoding, newline=end)
    result = gamma(f"{line} --json", 1).json
    assert result["status"] == "refuted"
    assert [x["fails_at"] for x in result["results"]] == [None, None, 5]
    assert "2 proved, 1 refuted, 0 undecided." in gamma(line, 1).out


def test_standard_input(gamma, monkeypatch):
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(b'"B in G",\n')))
    assert gamma("prove - --json").json["results"][0]["statement"] == "B in G"


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("prove", "Give a statement"),
        ("prove 'G^2 in G'", "column 2. Write ** for a power"),
        ("prove '[bold]G in G'", "[bold]G in G"),
        ("prove B in G", "Put it in quotes"),
        ("prove 'B in G' --jsn", "no option --jsn"),
        ("prove 'B in G' --n 8", "no option --n"),
        ("prove missing.txt", "missing.txt: Cannot read it"),
        ("prove --file .", "Cannot read it"),
        ("prove --file bad.txt", "bad.txt: line 3: Unexpected '=' at column 5"),
        ("prove --file empty.txt", "It has no statement"),
        ("prove --file binary", "This is not text"),
    ],
)
def test_bad_input(gamma, line, message):
    Path("bad.txt").write_text("B in G\n\n  G = G\n")
    Path("empty.txt").write_text("# nothing\n")
    Path("binary").write_bytes(bytes(range(256)))
    outcome = gamma(line, 2)
    assert message in outcome.err
    assert not outcome.out


def test_csv(gamma):
    rows = list(csv.reader(io.StringIO(gamma('prove "E*Z == E" "B in G" --format csv', 1).out)))
    assert rows[1:] == [["E*Z == E", "refuted", "odd n", "2"], ["B in G", "proved", "every n", "-"]]


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
def test_latex_compiles(gamma):
    body = gamma('prove "trace(circ*J*G + Z**3 - R) == 0" --format latex', 1).out
    body += gamma('prove "trace(rcirc*D*Z**3 + B*Z**3*J - Z**4 + R) == 0" --format latex', 1).out
    Path("a.tex").write_text(
        f"\\documentclass{{article}}\\begin{{document}}\n{body}\\end{{document}}"
    )
    subprocess.run(["pdflatex", "-halt-on-error", "a.tex"], check=True, capture_output=True)
