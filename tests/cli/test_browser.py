"""The pages of --format html in Chromium, with scripts turned off."""

import io
import shutil
import subprocess
import sys
from contextlib import contextmanager, redirect_stdout
from itertools import combinations
from pathlib import Path
from typing import Any, NamedTuple

import pytest

from gammacli.cli.app import run
from gammacli.proofs.claims import CLAIMS
from gammacli.proofs.kernel.facts import FACTS
from tests.cli.pages import assert_sound, parsed

CHROMIUM = shutil.which("chromium")
pytestmark = pytest.mark.skipif(not CHROMIUM, reason="needs chromium")

PHONE, DESK = {"width": 360, "height": 740}, {"width": 1100, "height": 800}
SHEET = {"width": 642, "height": 970}  # A4 within its margins
TITLE = '<img src="x.png"> </td><script>alert(1)</script> &amp; $x_1$ <a href="#Q">' + "long" * 30
OWN_CLAIMS = f"""from gammacli.proofs.claim import claim, require

@claim('a"><b>', {TITLE!r}, {TITLE!r}, "")
def mine(at):
    require({TITLE!r}, "<i>one</i>", 1, 2)
"""


def each(tab, selector, expression):
    return tab.eval_on_selector_all(selector, f"all => all.map(x => {expression})")


def overhang(tab, selector="html"):
    return max(each(tab, selector, "x.scrollWidth - x.clientWidth"))


class Page(NamedTuple):
    tab: Any
    file: Path
    events: list[str]  # what the page has asked for, and what the browser has complained of

    def shown(self, size=DESK, media="screen", scheme="light", unfolded=False):
        """The tab, in this state whatever an earlier test did to it."""
        self.tab.emulate_media(media=media, color_scheme=scheme)
        self.tab.set_viewport_size(size)
        self.tab.evaluate("location.hash = ''")
        each(self.tab, "details", f"x.open = {int(unfolded)}")
        return self.tab


@contextmanager
def opened(browser, file):
    with browser.new_context(java_script_enabled=False, viewport=DESK) as context:
        tab, events = context.new_page(), []
        tab.on("request", lambda request: events.append(request.url))
        tab.on("console", lambda message: events.append(message.text))
        tab.goto(file.as_uri())
        yield Page(tab, file, events)


@pytest.fixture(scope="module")
def browser():
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=CHROMIUM)


@pytest.fixture(scope="module", autouse=True)
def writing(tmp_path_factory):
    """The whole paper is proved in the background, while the tests on small pages run."""
    path = tmp_path_factory.mktemp("page") / "paper.html"
    command = [sys.executable, "-m", "gammacli", "verify", "--proofs", "--format", "html"]
    with path.open("wb") as out, subprocess.Popen(command, stdout=out) as process:
        yield process, path


@pytest.fixture(scope="module")
def paper(browser, writing):
    process, path = writing
    assert process.wait() == 0
    with opened(browser, path) as page:
        yield page


@pytest.fixture(scope="module")
def sample(browser, tmp_path_factory):
    with redirect_stdout(io.StringIO()) as out:
        assert run(["verify", "2.1", "2.6", "4.2", "--proofs", "--format", "html"]) == 0
    path = tmp_path_factory.mktemp("page") / "sample.html"
    path.write_text(out.getvalue(), encoding="utf-8")
    with opened(browser, path) as page:
        yield page


def test_a_link_leads_into_a_fold(sample):
    tab = sample.shown()
    step = tab.locator("[id='proof-2.6-step-6']")
    assert not step.is_visible()
    tab.goto(f"{sample.file.as_uri()}#proof-2.6-step-6")
    step.wait_for()
    step.get_by_role("link", name="(2)").click()
    assert each(tab, ":target", "x.id") == ["proof-2.6-step-2"]
    assert 0 <= tab.locator(":target").bounding_box()["y"] < DESK["height"]


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="needs pdftotext")
def test_the_pdf_has_the_steps(sample):
    pdf = sample.shown(media="print").pdf()
    assert b"By logic" in subprocess.check_output(["pdftotext", "-", "-"], input=pdf)


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_the_text_stands_out_from_the_ground(sample, scheme):
    def luminance(colour):
        red, green, blue = ((int(x) / 255) ** 2.2 for x in colour[4:-1].split(","))
        return 0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05

    tab = sample.shown(scheme=scheme)
    (ground,) = map(luminance, each(tab, "body", "getComputedStyle(x).backgroundColor"))
    inks = {*each(tab, "p, a, td span, dt", "getComputedStyle(x).color")}
    inks |= {*each(tab, "svg text", "getComputedStyle(x).fill")}
    assert (ground > 0.5) == (scheme == "light")
    assert all(max(ink / ground, ground / ink) > 4.5 for ink in map(luminance, inks))


def test_a_users_words_stay_text(browser, gamma, monkeypatch):
    monkeypatch.syspath_prepend(".")  # loading claims adds to the path, and this restores it
    Path("mine.py").write_text(OWN_CLAIMS, encoding="utf-8")
    line = """verify 'a"><b>' 2.5.1 --claims mine.py --n 2 --proofs --format html"""
    file = Path("mine.html").resolve()
    file.write_text(gamma(line, 1).out, encoding="utf-8")
    assert_sound(parsed(file.read_text(encoding="utf-8")))
    with opened(browser, file) as (tab, _, events):
        for place in "td", "h3", "p", "dd", "svg title":
            assert any(TITLE in text for text in each(tab, place, "x.textContent"))
        assert each(tab, "img, script, b, i", "x.tagName") == []
        tab.set_viewport_size(PHONE)
        assert overhang(tab) == 0
        assert events == [file.as_uri()]


def test_no_request_leaves_the_page(paper):
    tab, file, events = paper
    assert each(tab, "[src], [href]:not(a)", "x.getAttribute('href')") == ["data:,"]
    assert events == [file.as_uri()]


def test_no_link_is_dead(paper):
    tab, file, _ = paper
    assert_sound(parsed(file.read_text(encoding="utf-8")))
    targets = {*each(tab, "a", "x.getAttribute('href')")}
    assert targets <= {*each(tab, "[id]", "'#' + x.id")}
    nodes = {f"#statement-{claim.id}" for claim in CLAIMS}
    drawn = {*each(tab, "svg a", "x.getAttribute('href')")}
    assert nodes < drawn <= nodes | {f"#fact-{name}" for name in FACTS}


def test_the_boxes_of_the_graph_hold_their_names_and_lie_apart(paper):
    tab = paper.shown()
    boxes = each(tab, "svg rect", "x.getBoundingClientRect().toJSON()")
    names = each(tab, "svg text", "x.getBoundingClientRect().width")
    assert all(name < box["width"] for name, box in zip(names, boxes, strict=True))
    for a, b in combinations(boxes, 2):
        is_beside = a["right"] < b["left"] or b["right"] < a["left"]
        assert is_beside or a["bottom"] < b["top"] or b["bottom"] < a["top"]


def test_both_forms_stand_side_by_side(paper):
    tab = paper.shown()
    printed, corrected = (
        each(tab, f".forms > .{side}", "x.getBoundingClientRect().toJSON()")
        for side in ("printed", "corrected")
    )
    assert len(printed) >= 7
    for left, right in zip(printed, corrected, strict=True):
        assert left["top"] == right["top"]
        assert left["right"] < right["left"]


def test_it_prints_unfolded_and_whole(paper):
    tab = paper.shown(SHEET, "print")
    assert all(each(tab, ".step", "x.checkVisibility()"))
    assert max(each(tab, "math, table, svg", "x.getBoundingClientRect().right")) <= SHEET["width"]


def test_it_fits_a_phone(paper):
    tab = paper.shown(PHONE, unfolded=True)
    assert overhang(tab) == 0
    assert overhang(tab, ".formula, .forms > div") < PHONE["width"] / 4  # formulas wrap
