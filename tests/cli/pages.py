"""Reads the pages of --format html strictly, where a browser would forgive."""

import re
from xml.etree import ElementTree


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
