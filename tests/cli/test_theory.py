"""verify and explain."""

import csv
import io
import json
import re
import shutil
import subprocess
from contextlib import redirect_stdout
from functools import cache

import pytest

from gammacli import __version__, limits
from gammacli.cli.app import run
from gammacli.cli.output import escaping
from gammacli.cli.output.documents import typesetting
from gammacli.paper import recursions
from gammacli.proofs import kernel, language, runner
from gammacli.proofs.claims import CLAIMS, section_of
from gammacli.proofs.kernel.facts import FACTS
from gammacli.proofs.language import read, source
from tests.cli import pages
from tests.proofs.trials import theorems_shared

CORRECTED = {"4.2", "4.11", "4.15", "matvec-cost", "recovery", "6.1", "6.3"}
needs_latex = pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")


@pytest.fixture(scope="module")
@theorems_shared()
def whole_paper():
    """What `verify --n all --proofs` prints in each format. The verdicts are found once."""
    verdicts = list(runner.verify(CLAIMS, ["all"]))

    @cache
    def printed(*options):
        with pytest.MonkeyPatch.context() as patch, redirect_stdout(io.StringIO()) as out:
            patch.setattr(runner, "verify", lambda claims, sizes: verdicts)
            patch.setenv("COLUMNS", "80")
            assert run(["verify", "--n", "all", "--proofs", *options]) == 0
        return out.getvalue()

    return printed


@pytest.fixture(scope="module")
def results(whole_paper):
    return {result["id"]: result for result in json.loads(whole_paper("--json"))["results"]}


def assert_closed(steps):
    """Each step is a formula, follows from what comes before it, and is needed."""
    for number, step in enumerate(steps, 1):
        assert step.keys() == {"words", "formula", "rule", "facts", "premises"}
        assert source(read(step["formula"])) == step["formula"]
        assert step["facts"] == [x for x in step["premises"] if x in FACTS]
        assert {*step["premises"]} <= {*range(1, number), *FACTS, *(x.id for x in CLAIMS)}
    assert {x for step in steps for x in step["premises"]} >= {*range(1, len(steps))}


@pytest.mark.parametrize("claim", CLAIMS, ids=lambda claim: claim.id)
def test_a_proof_ends_in_its_statement(results, claim):
    result = results[claim.id]
    assert result["steps"][-1]["formula"] == result["formal"] == source(claim.formula)
    assert_closed(result["steps"])
    assert ("formal_as_printed" in result) == (result["status"] == "corrected")
    assert result.get("formal_as_printed") != result["formal"]
    for erratum in result["errata"]:
        is_limit = erratum["counterexample"]["n"] is None
        assert erratum.keys() == {"printed", "corrected", "counterexample", *["steps"] * is_limit}
        assert_closed(erratum.get("steps", []))


def test_prove_takes_the_statements_of_sections_2_and_3(gamma, tmp_path, results):
    formal = [results[claim.id]["formal"] for claim in CLAIMS if section_of(claim) in (2, 3)]
    (tmp_path / "paper.txt").write_text("\n".join(formal))
    verdicts = gamma("prove paper.txt --json").json["results"]
    assert [verdict["steps"][-1]["formula"] for verdict in verdicts] == formal
    for verdict in verdicts:
        assert verdict["status"] == "proved"
        assert_closed(verdict["steps"])


@theorems_shared()
def test_steps_are_a_whole_proof_or_none(gamma):
    at_8, at_all = gamma("verify 4.15 --n 8 --proofs --json").json["results"]
    assert at_8["steps"] == []
    assert at_8["formal"] == at_all["steps"][-1]["formula"]
    assert gamma("explain 4.15 --n 8 --proof --json").json["steps"] == at_all["steps"]
    (result,) = gamma("verify matvec-cost --n 4 --json").json["results"]
    assert "steps" not in {*result, *result["errata"][0]}


def test_a_spent_budget_is_undecided(gamma, monkeypatch):
    def spent(*_):
        raise kernel.PastLimit(limits.SOLVER_WORK)

    monkeypatch.setattr(kernel, "follows", spent)
    report = gamma("verify 2.6 --n all --json", 1).json
    assert (report["ok"], report["counts"]["undecided"], report["counts"]["failed"]) == (
        False,
        1,
        0,
    )
    words = gamma("verify 2.6 --n 4,all", 1).words
    for phrase in "U undecided", "2.6 is undecided", "0 failed, 1 undecided", "Undecided: 2.6.":
        assert phrase in words
    assert "2.6 is undecided" in gamma("explain 2.6 --n 4 --proof", 1).out


@theorems_shared()
def test_verify_report(gamma):
    shown = gamma("verify --n 16")
    totals, corrected = shown.out.splitlines()[-2:]
    assert totals == "38 proved, 7 corrected, 0 failed."
    assert {*corrected.removeprefix("Corrected: ").removesuffix(".").split(", ")} == CORRECTED
    assert max(map(len, shown.out.splitlines())) <= 80
    assert "matvec-cost is false as printed, as n grows" in shown.out


@theorems_shared()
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
    uses = {row["id"]: row["uses"] for row in report["results"] if row["n"] == "all"}
    assert uses["2.1"] == ["Q", "dimension", "Cayley-Hamilton"]


def test_strict_and_failed_exit_1(gamma, monkeypatch):
    with theorems_shared():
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


@theorems_shared()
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


@theorems_shared()
def test_explain_writes_csv_to_stdout(gamma):
    shown, report = (gamma(f"explain 4.6 --proof {x}") for x in ("--format csv", "--json"))
    (verdict,), steps = (list(csv.DictReader(io.StringIO(x))) for x in shown.out.split("\n\n"))
    assert all(verdict[key] == report.json[key] for key in ("id", "n", "status", "formal"))
    assert [x["formula"] for x in steps] == [x["formula"] for x in report.json["steps"]]
    assert shown.err == ""
    explained, verified = (gamma(f"{x} 4.2 --n 8 --format csv").out for x in ("explain", "verify"))
    for longer, line in zip(explained.splitlines(), verified.splitlines(), strict=True):
        assert longer.startswith(f"{line},")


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
@theorems_shared()
def test_a_table_fits_the_page(gamma, tmp_path, sizes):
    table = gamma(f"verify --n {sizes} --section 4,6 --format latex").out
    compiled(tmp_path, rf"\documentclass{{article}}\begin{{document}}{table}\end{{document}}")


def test_the_document_for_a_referee(whole_paper, tmp_path):
    latex = whole_paper("--format", "latex")
    assert latex.isascii()
    assert r"\textbackslash" not in latex  # a character with no LaTeX command
    for part in __version__, "Counterexamples and corrections", "Notation", "Facts taken on trust":
        assert part in latex
    assert len(re.findall(r"\\subsection\*.*(proved|corrected)\)", latex)) == len(CLAIMS)
    if shutil.which("pdflatex"):
        compiled(tmp_path, latex)


def test_the_document_as_a_web_page(whole_paper):
    page = pages.parsed(whole_paper("--format", "html"))
    pages.assert_sound(page)
    statements = {f"#statement-{claim.id}" for claim in CLAIMS}
    drawn = {a.get("href") for a in page.findall(".//svg//a")}
    assert statements < drawn <= statements | {f"#fact-{name}" for name in FACTS}
    assert len(page.findall(".//details")) >= len(CLAIMS)


def test_the_document_in_a_browser(browse, whole_paper):
    opened = browse(whole_paper("--format", "html"))
    pages.assert_self_contained(opened)
    pages.assert_legible_graph(opened.tab)
    pages.assert_prints_whole(opened.tab)
    pages.assert_fits_a_phone(opened.tab)


def test_the_document_on_a_terminal(whole_paper):
    shown = whole_paper()
    assert max(map(len, shown.splitlines())) <= 80
    assert "\\" not in escaping.as_ascii(shown.replace("─", "-"))


def test_markdown_has_the_same_content(whole_paper):
    latex, markdown = (whole_paper("--format", form) for form in ("latex", "markdown"))
    formulas = [{x for x in text.split("$")[1::2] if "=" in x} for text in (latex, markdown)]
    assert len(formulas[0]) > 30
    assert formulas[0] == formulas[1]


def test_explain(gamma):
    words = gamma("explain 6.1 --n 6").words
    for phrase in "How it is checked", "false as printed, at n = 6", "Σ_{k=0}^{(j−3)/2}":
        assert phrase in words
    assert gamma("explain 6.1 --n 7 --json").json["correction"] is None


def test_explain_gives_the_notation_of_the_statement_alone(gamma):
    report = gamma("explain 4.6 --n 4 --json").json
    assert "unknowns" in report["how"]
    assert report["statement"] == "ηx is symmetric if n = 2^r ≥ 4 and x is symmetric"
    words = gamma("explain 4.6 --n 4").words
    assert "(ηx)_k = x_{2k}" in words
    assert "ζ" not in words


@theorems_shared()
def test_a_proof_is_shown_in_order(gamma):
    words = gamma("explain 6.3 --proof").words
    for phrase in (
        "For all n ≥ 1, all real numbers ε, all real sequences f:",
        "as printed: for some s: for large n:",
        "corrected: if min(f) > 0:",
        "Proof of the corrected statement 1.",
        "The statement above holds. By logic, from (",
        "Refutation of the printed clause 1.",
        "Notation",
        "Facts taken on trust",
        "Archimedes n grows past every bound. for large n: n > a",
    ):
        assert phrase in words
        words = words.partition(phrase)[2]


@pytest.mark.parametrize(
    ("text", "shown"),
    [
        ("a*n*lg(n)", "a n lg n"),
        ("lg(n)/2", "(lg n)/2"),
        ("lg(n)*a", "(lg n) a"),
        ("s*s*inv(A*A)**2", "s² ((A²)⁻¹)²"),
        ("j % n + 1", "(j mod n) + 1"),
        ("between(-2*s, A, a + 1)", "−2sI ⪯ A ⪯ (a + 1) I"),
        ("(a > 0 if s > 0) if g > 0", "a > 0 if g > 0 and s > 0"),
        ("a > 0 if (s > 0 if g > 0)", "a > 0 if (s > 0 if g > 0)"),
        ("all(exists(j < k for k) if j > 0 for j)", "for all j with j > 0: for some k: j < k"),
        ("all(j < k for k) if j > 0", "(for all k: j < k) if j > 0"),
    ],
)
def test_brackets_stand_where_the_meaning_needs_them(text, shown):
    assert language.mathematics(read(text)) == shown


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
    assert typesetting.typeset(text) == latex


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
