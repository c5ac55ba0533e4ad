"""What every page of --format html must meet, as markup and in a browser."""

import re
from itertools import combinations
from xml.etree import ElementTree

PHONE = {"width": 360, "height": 740}
SHEET = {"width": 642, "height": 970}  # A4 within its margins


def parsed(page):
    """With its void elements closed, a page must be well-formed XML."""
    assert page.startswith("<!DOCTYPE html>\n")
    return ElementTree.fromstring(re.sub(r"<((?:meta|link|wbr)\b[^>]*)>", r"<\1/>", page))


def text_of(element):
    return " ".join("".join(element.itertext()).split())


def assert_sound(page):
    """It has one title, its links lead to one place each, and every formula became MathML."""
    ids = [element.get("id") for element in page.iter() if element.get("id")]
    assert len(ids) == len(set(ids))
    assert {a.get("href") for a in page.iter("a")} <= {f"#{id}" for id in ids}
    assert len(page.findall(".//h1")) == 1
    assert not {"script", "code", "merror"} & {element.tag for element in page.iter()}


def each(tab, selector, expression):
    """The value of a JavaScript expression in x, for each element x."""
    return tab.eval_on_selector_all(selector, f"all => all.map(x => {expression})")


def boxes(tab, selector):
    return each(tab, selector, "x.getBoundingClientRect().toJSON()")


def assert_self_contained(opened):
    """No request has left the page, and no link is dead."""
    tab, file, events = opened
    assert events == [file.as_uri()]
    assert each(tab, "[src], [href]:not(a)", "x.getAttribute('href')") == ["data:,"]
    assert {*each(tab, "a", "x.getAttribute('href')")} <= {*each(tab, "[id]", "'#' + x.id")}


def assert_legible_graph(tab):
    """Its boxes hold their names, and lie apart."""
    frames, names = boxes(tab, "svg rect"), boxes(tab, "svg text")
    assert all(name["width"] < frame["width"] for name, frame in zip(names, frames, strict=True))
    for a, b in combinations(frames, 2):
        is_beside = a["right"] < b["left"] or b["right"] < a["left"]
        assert is_beside or a["bottom"] < b["top"] or b["bottom"] < a["top"]


def assert_prints_whole(tab):
    """Every step shows, and nothing lies beyond the margin."""
    tab.set_viewport_size(SHEET)
    tab.emulate_media(media="print")
    assert all(each(tab, ".step", "x.checkVisibility()"))
    assert max(each(tab, "math, table, svg", "x.getBoundingClientRect().right")) <= SHEET["width"]


def assert_fits_a_phone(tab):
    """With every proof unfolded, the page does not scroll sideways, and its formulas wrap."""
    tab.set_viewport_size(PHONE)
    tab.emulate_media(media="screen")
    each(tab, "details", "x.open = true")
    page, *formulas = each(tab, "html, .formula, .forms > div", "x.scrollWidth - x.clientWidth")
    assert page == 0
    assert max(formulas) < PHONE["width"] / 4
