"""`gamma verify --claims`."""

import shutil
import subprocess
import sys
from pathlib import Path

import pytest

HEAD = "from gammacli.proofs.claim import claim, require\n"
CLAIMS = f"""{HEAD}
print("loading")

@claim("commute", "G commutes", "G₁G₂ = G₂G₁.", "On generic members.")
def commute(at):
    print("checking")
    a, b = at.member("G"), at.member("G")
    require("", "the product", a @ b, b @ a)

@claim("idempotent", "G is idempotent", "G² = G.", "On generic members.", section=2)
def idempotent(at):
    for g, description in at.spectral.members("G"):
        require(description, "the trace of G²", g.trace(), (g @ g).trace())
"""


@pytest.fixture(autouse=True)
def _own_path(monkeypatch):
    monkeypatch.setattr(sys, "path", list(sys.path))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_file_of_claims(gamma, encoding):
    Path("mine.py").write_text(CLAIMS, encoding)
    results = gamma("verify --claims mine.py --n 3 --json", 1).json["results"]
    assert [(x["id"], x["status"]) for x in results] == [
        ("commute", "proved"),
        ("idempotent", "failed"),
    ]
    assert "G1 = circ(" in results[1]["counterexample"]["input"]


def test_a_claim_in_words_has_no_formula(gamma):
    Path("mine.py").write_text(CLAIMS, "utf-8")
    result, _ = gamma("verify commute --claims mine.py --n 3 --proofs --json").json["results"]
    assert (result["formal"], result["steps"]) == (None, [])
    assert "formal_as_printed" not in result


def test_a_check_that_compares_nothing_proves_nothing(gamma):
    Path("mine.py").write_text(f"{HEAD}@claim('x', '', '', '')\ndef x(at):\n    pass\n")
    assert "compared nothing" in gamma("verify --claims mine.py --n 3", 1).words


def test_a_file_cannot_ask_for_a_basis(gamma):
    Path("mine.py").write_text(CLAIMS.replace("section=2", "on_bases=True"), "utf-8")
    gamma("verify --claims mine.py --only idempotent --n 3", 1)


def test_choosing_among_them(gamma):
    Path("mine.py").write_text(CLAIMS, "utf-8")
    results = gamma("verify --claims mine.py --only commute,2.6 --n 4,all --json").json["results"]
    assert [x["id"] for x in results] == ["2.6", "commute"] * 2
    assert results[-1]["status"] == "not-applicable"
    assert "idempotent failed at n = 1" in gamma("verify --claims mine.py --n 1..4", 1).out


@pytest.mark.parametrize(
    ("body", "words"),
    [
        ("undefined", "mine.py, line 4: NameError"),
        ("raise SystemExit(0)", "SystemExit"),
        ("require('', '', 0.5, 0.5)", "line 4: an inexact number"),
        ("at.member('H')", "there is no class 'H'"),
    ],
)
def test_a_check_that_breaks(gamma, body, words):
    Path("mine.py").write_text(f"{HEAD}@claim('x', '', '', '')\ndef x(at):\n    {body}\n")
    (result,) = gamma("verify --claims mine.py --n 3 --json", 1).json["results"]
    assert (result["status"], result["counterexample"]) == ("failed", None)
    assert words in result["reason"]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (None, "Cannot read mine.py"),
        ("x = 1", "has no claim"),
        ("\ndef f(:", "line 2, is not Python"),
        ("\0", "mine.py"),
        ("\nimport no_such_module", "line 2: ModuleNotFoundError"),
        (f"{HEAD}a = claim('4.7', '', '', '')(print)", "the id '4.7' is taken"),
        (f"{HEAD}a = claim(1, '', '', '')(print)", "must be text"),
    ],
)
def test_a_bad_file(gamma, text, words):
    if text:
        Path("mine.py").write_text(text)
    assert words in gamma("verify --claims mine.py", 2).err


HOSTILE = [
    r"\input{none} 100% $5 & #1 ~ }{",
    "x_ = y^ + z_{ a^b^c = a_b_c x_{a_{b}} = x^{%} x_^2 = √ √( + √é",
    "[bold]a[/bold] <b>b</b> `c` *d* [e](f) g|h = <i>",
    "λ' = x²′ ≤ ü😀 G^-1 = 中_文 x^2' + x'^2 a'_1^2 \x1b[31m",
]


@pytest.fixture
def hostile():
    lines = (
        f"c{k} = claim({f'c{k}' + text[:9]!r}, *[{text!r}] * 3)"
        f"(lambda at: require({text!r}, {text!r}, 0, at.member('G')))\n"
        for k, text in enumerate(HOSTILE)
    )
    Path("mine.py").write_text(HEAD + "".join(lines), "utf-8")


def test_a_users_words_stay_text(gamma, hostile):
    shown = gamma("verify --claims mine.py --n 2", 1).out
    assert "[bold]a[/bold]" in shown
    assert "\x1b" not in shown
    page = gamma("verify --claims mine.py --n 2 --proofs --format markdown", 1).out
    for markup in "<b>", "<i>", "[e](f)", " `c`", " *d*", "\x1b":
        assert markup not in page


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
def test_a_users_words_compile(gamma, hostile):
    Path("a.tex").write_text(gamma("verify --claims mine.py --n 2 --proofs --format latex", 1).out)
    subprocess.run(["pdflatex", "-halt-on-error", "a.tex"], check=True, capture_output=True)
