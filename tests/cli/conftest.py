import shutil
from pathlib import Path
from typing import Any, NamedTuple

import pytest

pytest.register_assert_rewrite("tests.cli.pages")


class Opened(NamedTuple):
    tab: Any
    file: Path
    events: list[str]  # what the page has asked for, and what the browser has complained of


@pytest.fixture(scope="module")
def browse(tmp_path_factory):
    """Opens a page from a file in Chromium, with its scripts turned off."""
    if not (chromium := shutil.which("chromium")):
        pytest.skip("needs chromium")
    from playwright.sync_api import sync_playwright

    def opened(html):
        file = tmp_path_factory.mktemp("page") / "page.html"
        file.write_text(html, encoding="utf-8")
        tab, events = browser.new_page(java_script_enabled=False), []
        tab.on("request", lambda request: events.append(request.url))
        tab.on("console", lambda message: events.append(message.text))
        tab.goto(file.as_uri())
        return Opened(tab, file, events)

    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium)
        yield opened
