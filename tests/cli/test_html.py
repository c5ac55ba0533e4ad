"""--format html: what the markup alone can show. test_browser.py opens the pages."""

import os
import subprocess
import sys
from xml.etree import ElementTree

import pytest

from gammacli.cli.output.documents.document import Link, Node
from gammacli.cli.output.documents.html import graph, mathml
from gammacli.proofs import search
from gammacli.proofs.search import Verdict
from tests.cli.pages import assert_sound, parsed, text_of
from tests.proofs.trials import theorems_shared


@pytest.mark.parametrize(
    ("line", "status", "phrase"),
    [
        ("verify 4.2 2.6 --n 8", 0, "As printed"),
        ("verify 4.2 --n 8 --strict", 1, "Corrected: 4.2."),
        ("verify 4.5 --n 1..20", 0, "vacuous"),
        ("verify 2.5.1 --n 4 --proofs", 0, "is not on this page"),
        ("verify 2.6 --proofs", 0, "Proof, in 6 steps"),
        ("explain", 0, "not in the paper"),
        ("explain 4.2 --n 8", 0, "How it is checked"),
        ("explain 2.1 --proof", 0, "the fact Cayley-Hamilton"),
        ("prove 'B1*B2 in C'", 0, "Derivation, in"),
        ("prove 'B1*B2 in B'", 1, "It fails first at n = 3"),
        ("prove 'B1*B2 in C' 'B1*B2 in B' --proof", 1, "1 proved, 1 refuted"),
    ],
)
@theorems_shared()
def test_every_form_is_one_sound_page(gamma, line, status, phrase):
    shown = gamma(f"{line} --format html", status)
    page = parsed(shown.out)
    assert_sound(page)
    assert phrase in text_of(page)
    assert shown.err == ""


def test_an_undecided_conjecture(gamma, monkeypatch):
    verdict = Verdict("B in B", "undecided", "", reason="It took <long>.")
    monkeypatch.setattr(search, "decide", lambda _: verdict)
    page = parsed(gamma("prove 'B in B' --format html", 1).out)
    assert_sound(page)
    assert "It took <long>." in text_of(page)


def test_a_refuted_conjecture_has_its_matrices(gamma):
    page = parsed(gamma("prove 'B1*B2 in B' --format html", 1).out)
    product = page.findall(".//table")[-1]
    rows = [[cell.text for cell in row] for row in product.iter("tr")]
    assert rows[:2] == [["B1*B2", "0", "1", "2"], ["0", "6", "-3", "-3"]]


@theorems_shared()
def test_only_a_premise_on_the_page_is_a_link(gamma):
    page = parsed(gamma("verify 2.4 2.5.1 --proofs --format html").out)
    assert "statement 2.5" in text_of(page)
    cited = {a.get("href") for a in page.findall(".//*[@class='reason']/a")}
    assert {x for x in cited if x.startswith("#statement")} == {"#statement-2.4"}
    assert [x.findtext("text") for x in page.findall(".//*[@class='node absent']")] == ["2.5"]
    assert page.find(".//*[@class='see']") is None


def test_the_page_is_the_same_utf_8_everywhere():
    command = [sys.executable, "-m", "gammacli", "verify", "2.5.1", "--proofs", "--format", "html"]
    first, second = (
        subprocess.run(command, env=os.environ | settings, capture_output=True, check=True).stdout
        for settings in (
            {"PYTHONIOENCODING": "ascii", "PYTHONHASHSEED": "1"},
            {"PYTHONIOENCODING": "utf-8", "PYTHONHASHSEED": "2"},
        )
    )
    assert first == second
    assert "γ-matrices" in first.decode("utf-8")


def test_other_formats_do_not_import_its_libraries():
    code = (
        "import sys; from gammacli.cli.app import run; run(['explain', 'Q', '--n', '2']);"
        "sys.exit(bool({'math_core', 'fast_sugiyama'} & {*sys.modules}))"
    )
    assert subprocess.run([sys.executable, "-c", code], capture_output=True).returncode == 0


def test_other_commands_do_not_offer_it(gamma):
    assert "html" not in gamma("opcount --help").out
    assert "'html' is not one of" in gamma("opcount --format html", 2).err
    assert "one of them" in gamma("verify --json --format html", 2).err


@pytest.mark.parametrize(
    ("formula", "pieces"),
    [
        ("a + b = c", ["a + b = c"]),
        (
            "x is symmetric and y = −x if n is even",
            ["x is symmetric", "and y = −x", "if n is even"],
        ),
        ("(a + b + c) x = (a + b + c) y + z", ["(a + b + c) x =", "(a + b + c) y + z"]),
        ("2 Σ_{k = 0}^{n − 1} x_k √(a + b + c)", ["2 Σ_{k = 0}^{n − 1} x_k", "√(a + b + c)"]),
    ],
)
def test_a_long_formula_is_cut_at_its_loosest_joints(formula, pieces):
    assert mathml.pieces(formula) == pieces


def test_a_formula_is_mathml():
    math = ElementTree.fromstring(mathml.formula("x_{k+1} < 2"))
    assert [part.tag for part in math] == ["msub", "mo", "mn"]
    assert "".join(math.itertext()) == "xk+1<2"


@pytest.mark.parametrize("text", ["<b>x</b>", "a &lt; b", r"\href{x}{y}", "x_{", "}{", "é\x00"])
def test_no_text_in_a_formula_becomes_markup(text):
    line = ElementTree.fromstring(f"<p>{mathml.formula(text)}</p>")
    assert all(part.tag[0] == "m" or part.tag in ("p", "code") for part in line.iter())
    assert not any("href" in part.attrib for part in line.iter())


def test_a_bend_is_not_taken_for_a_node_of_another_part():
    nodes = [Node(Link(str(k), str(k)), "", "proved") for k in range(10)]
    cites = {1: [0], 3: [2, 4], 5: [2, 6, 7], 8: [2, 3, 4], 9: [2, 4]}
    uses = {nodes[k]: [nodes[x] for x in premises] for k, premises in cites.items()}
    svg = ElementTree.fromstring(graph.figure(uses))
    assert (len(svg.findall(".//rect")), len(svg.findall(".//path"))) == (10, 11)


def test_each_arrow_joins_its_two_boxes():
    a, b, c, d, e, alone = (Node(Link(x, x), x, "proved") for x in "abcdef")
    uses = {a: [], b: [a], c: [a, b], e: [d], alone: []}
    groups = ElementTree.fromstring(graph.figure(uses)).findall(".//svg/g")
    boxes = {group.findtext(".//text"): group.find(".//rect").attrib for group in groups}
    ends = {
        f"{int(box['x']) + int(box['width'])} {float(box['y']) + int(box['height']) / 2:.0f}": name
        for name, box in boxes.items()
    }
    drawn = {
        group.findtext(".//text"): [
            ends[path.get("d")[1:].partition("H")[0]] for path in group.iter("path")
        ]
        for group in groups
    }
    assert drawn == {"a": [], "b": ["a"], "c": ["a", "b"], "d": [], "e": ["d"], "f": []}
    assert int(boxes["a"]["x"]) < int(boxes["b"]["x"]) < int(boxes["c"]["x"])
