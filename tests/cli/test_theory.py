"""verify and explain."""

import csv
import io
import re
import shutil
import subprocess

import pytest

from gammacli import __version__
from gammacli.cli.output import mathematics
from gammacli.paper import recursions
from gammacli.proofs.claims import CLAIMS

CORRECTED = "Corrected: 4.2, 4.11, 4.15, matvec-cost, recovery, 6.1, 6.3."
needs_latex = pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")


def test_verify_report(gamma):
    shown = gamma("verify --n 16")
    assert shown.out.splitlines()[-2:] == ["38 proved, 7 corrected, 0 failed.", CORRECTED]
    assert max(map(len, shown.out.splitlines())) <= 80
    assert "matvec-cost is false as printed, as n grows" in shown.out


def test_verify_json(gamma):
    report = gamma("verify --n 4,7..8,all --only 4.2 --section 2 --json").json
    assert report["ok"]
    assert report["counts"].keys() == {
        "proved",
        "corrected",
        "evidence",
        "not-applicable",
        "failed",
    }
    lemma = [row for row in report["results"] if row["id"] == "4.2"]
    assert [(row["n"], row["status"]) for row in lemma] == [
        (4, "proved"),
        (7, "not-applicable"),
        (8, "corrected"),
        ("all", "corrected"),
    ]
    assert lemma[0]["counterexample"] is None
    assert lemma[2]["counterexample"]["printed"] != lemma[2]["counterexample"]["true"]
    assert (lemma[3]["scope"], lemma[3]["counterexample"]["n"]) == ("every n = 2^r ≥ 4", 8)
    assert len(report["results"]) == 4 * 9
    assert report["results"][-2]["uses"] == ["2.1", "2.2", "2.3", "linearity"]


def test_strict_and_failed_exit_1(gamma, monkeypatch):
    gamma("verify --n 7 --only 6.1 --strict")
    gamma("verify --n 7 --only 6.3 --strict", 1)
    assert not gamma("verify --n 8 --only 6.1 --strict --json", 1).json["ok"]
    monkeypatch.setattr(recursions, "cs", lambda x, constants: x)
    assert "Failed: 4.7." in gamma("verify --n 8 --only 4.7", 1).out
    assert "4.7 failed at n = 4" in gamma("verify 4.7 --n all", 1).out
    assert "failed" in gamma("explain 4.7", 1).out


def test_a_wide_grid_is_split(gamma):
    lines = gamma("verify --n 1..20 --only 4.5").out.splitlines()
    assert max(map(len, lines)) <= 80
    marks = "".join("".join(line.split()[5:]) for line in lines if line.startswith("4.5 "))
    assert marks == "---p---P-------P----"
    assert any("p vacuous" in line for line in lines)


def test_tables_carry_the_counterexamples(gamma):
    markdown = gamma("verify --n 4,8 --only 4.2 --format markdown").out
    assert "| 4.2 | even/odd split, high k | proved | corrected |" in markdown
    assert "- *quantity*: $S_{3}(x)$" in markdown
    rows = list(csv.DictReader(io.StringIO(gamma("verify 6.1 --n 6 --format csv").out)))
    assert [(row["quantity"], row["fails at"]) for row in rows] == [("b[1]", "6"), ("b[3]", "6")]
    latex = gamma("verify --n 8 --format latex").out
    assert r"2.4 & G = C $\oplus$ B & proved & exact at n \\" in latex
    assert "$S_{3}(x)$" in latex
    assert latex.isascii()


def compiled(tmp_path, source):
    (tmp_path / "report.tex").write_text(source)
    run = subprocess.run(
        ["pdflatex", "-interaction=nonstopmode", "report.tex"], cwd=tmp_path, capture_output=True
    )
    log = run.stdout.decode(errors="replace")
    assert run.returncode == 0, log
    assert "Overfull" not in log


@needs_latex
@pytest.mark.parametrize("sizes", ["6", "1..14"])
def test_a_table_fits_the_page(gamma, tmp_path, sizes):
    table = gamma(f"verify --n {sizes} --section 4,6 --format latex").out
    compiled(tmp_path, rf"\documentclass{{article}}\begin{{document}}{table}\end{{document}}")


def test_the_document_for_a_referee(gamma, tmp_path):
    latex = gamma("verify --n all --proofs --format latex").out
    assert latex.isascii()
    for part in __version__, "Counterexamples and corrections", "Notation", "Facts taken on trust":
        assert part in latex
    assert len(re.findall(r"\\subsection\*.*(proved|corrected)\)", latex)) == len(CLAIMS)
    if shutil.which("pdflatex"):
        compiled(tmp_path, latex)


def test_markdown_has_the_same_content(gamma):
    latex, markdown = (
        gamma(f"verify 2.3 4.2 6.3 --proofs --format {form}").out for form in ("latex", "markdown")
    )
    formulas = [{x for x in text.split("$")[1::2] if "=" in x} for text in (latex, markdown)]
    assert len(formulas[0]) > 30
    assert formulas[0] == formulas[1]


def test_explain(gamma):
    words = gamma("explain 6.1 --n 6").words
    for phrase in "How it is checked", "false as printed, at n = 6", "Σ_{k=0}^{(j−3)/2}":
        assert phrase in words
    assert gamma("explain 6.1 --n 7 --json").json["correction"] is None


@pytest.mark.parametrize("id", ["2.6", "4.15", "6.3"])
def test_a_derivation_fits_80_columns(gamma, id):
    shown = gamma(f"explain {id} --proof")
    assert max(map(len, shown.out.splitlines())) <= 80
    report = gamma(f"explain {id} --proof --json").json
    assert report["n"] == "all"
    for step in report["steps"]:
        assert "".join((step["formula"] or "").split()) in "".join(shown.out.split())
        assert step["formula"] or step["facts"]


@pytest.mark.parametrize("name", ['"Theorem 4.7"', "theorem 4.7", "CS", "thm.4.7"])
def test_other_names_of_a_statement(gamma, name):
    assert gamma(f"explain {name} -n 4 --json").json["id"] == "4.7"


def test_a_bare_explain_lists_the_statements(gamma):
    listed = gamma("explain").out
    assert all(claim.title in listed for claim in CLAIMS)
    assert "not in the paper" in listed


@pytest.mark.parametrize(
    ("text", "latex"),
    [
        ("So C_{m−k}(x) = 0 for 2k < n.", r"So $C_{m- k}(x) = 0$ for $2k < n$."),
        ("a γ-matrix", r"a $\gamma$-matrix"),
        (r"50% of $x$ & my_file \end", r"50\% of \$x\$ \& my\_file \textbackslash{}end"),
    ],
)
def test_formulas_in_a_sentence(text, latex):
    assert mathematics.typeset(text) == latex


@pytest.mark.parametrize(
    ("line", "phrase"),
    [
        ("verify --n 0", "at least 1"),
        ("verify --n 8..3", "whole numbers"),
        ("verify --n x", "or all"),
        ("verify --n 1..99999999999", "limit"),
        ("verify --only 9.9", "no statement '9.9'"),
        ("verify --section 7", "from 2 to 6"),
        ("verify --json --format latex", "one of them"),
        ("explain 4.99", "no statement"),
        ("explain Q --n 1000", "limit"),
        ("explain Q --n 4,8", "one size"),
    ],
)
def test_bad_usage(gamma, line, phrase):
    refused = gamma(line, 2)
    assert phrase in refused.err
    assert (refused.out, refused.err.count("\n")) == ("", 1)
