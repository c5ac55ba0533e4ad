"""Small pages of --format html in Chromium. test_theory.py opens that of the whole paper."""

import io
import shutil
import subprocess
from contextlib import redirect_stdout
from pathlib import Path

import pytest

from gammacli.cli.app import run
from tests.cli import pages
from tests.cli.pages import each
from tests.proofs.trials import theorems_shared

TITLE = '<img src="x.png"> </td><script>alert(1)</script> &amp; $x_1$ <a href="#Q">' + "long" * 30
OWN_CLAIMS = f"""from gammacli.proofs.claim import claim, require

@claim('a"><b>', {TITLE!r}, {TITLE!r}, "")
def mine(at):
    require({TITLE!r}, "<i>one</i>", 1, 2)
"""


@pytest.fixture(scope="module")
@theorems_shared()
def html():
    with redirect_stdout(io.StringIO()) as out:
        assert run(["verify", "2.5.1", "2.6", "4.2", "--proofs", "--format", "html"]) == 0
    return out.getvalue()


def test_a_link_leads_into_a_fold(browse, html):
    tab, file, _ = browse(html)
    step = tab.locator("[id='proof-2.6-step-6']")
    assert step.count() == 1
    assert not step.is_visible()
    tab.goto(f"{file.as_uri()}#proof-2.6-step-6")
    step.get_by_role("link", name="(2)").click()
    assert each(tab, ":target", "x.id") == ["proof-2.6-step-2"]
    assert 0 <= tab.locator(":target").bounding_box()["y"] < tab.viewport_size["height"]


def test_both_forms_stand_side_by_side(browse, html):
    tab = browse(html).tab
    printed, corrected = pages.boxes(tab, ".forms > div")[:2]
    assert printed["top"] == corrected["top"]
    assert printed["right"] < corrected["left"]


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="needs pdftotext")
def test_the_pdf_has_the_steps(browse, html):
    pdf = browse(html).tab.pdf()
    assert b"By logic" in subprocess.check_output(["pdftotext", "-", "-"], input=pdf)


def luminance(colour):
    """With the 0.05 that WCAG's ratio of contrast adds."""
    red, green, blue = ((int(x) / 255) ** 2.2 for x in colour[4:-1].split(","))
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05


def test_the_text_stands_out_in_light_and_dark(browse, html):
    tab = browse(html).tab
    for scheme in "light", "dark":
        tab.emulate_media(color_scheme=scheme)
        (ground,) = map(luminance, each(tab, "body", "getComputedStyle(x).backgroundColor"))
        inks = {*each(tab, "p, a, td span, dt", "getComputedStyle(x).color")}
        inks |= {*each(tab, "svg text", "getComputedStyle(x).fill")}
        assert (ground > 0.5) == (scheme == "light")
        assert all(max(ink / ground, ground / ink) > 4.5 for ink in map(luminance, inks))


def test_a_users_words_stay_text(browse, gamma, monkeypatch):
    monkeypatch.syspath_prepend(".")  # loading claims adds to the path, and this restores it
    Path("mine.py").write_text(OWN_CLAIMS, encoding="utf-8")
    html = gamma("""verify 'a"><b>' 2.3 --claims mine.py --n 2 --proofs --format html""", 1).out
    opened = browse(html)
    for place in "td", "h3", "p", "dd", "svg title":
        assert any(TITLE in text for text in each(opened.tab, place, "x.textContent"))
    assert each(opened.tab, "img, script, b, i", "x.tagName") == []
    pages.assert_sound(pages.parsed(html))
    pages.assert_self_contained(opened)
    pages.assert_prints_whole(opened.tab)
    pages.assert_fits_a_phone(opened.tab)
