"""The page itself: its head, its anchors, and the links that have somewhere to lead."""

import html
import io
import re
import sys
from importlib.resources import files

from gammacli import __version__
from gammacli.cli.output import escaping
from gammacli.cli.output.documents.document import Link

# The policy forbids every script and request, and the empty icon keeps a browser from asking.
_FRAME = """<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy"
 content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<link rel="icon" href="data:,">
<title>{title}</title>
<style>
{style}</style>
</head>
<body>
<header>
<h1>{title}</h1>
{contents}</header>
<main>
{body}
</main>
<footer>Written by gamma {version}.</footer>
</body>
</html>
"""
# These match our own markup only, since `escaped` leaves no < and no " in a text.
_LINK = re.compile(r'<a href="#([^"]*)">(.*?)</a>', re.DOTALL)
_POINTER = re.compile(r'<p class="see">(?!<a ).*\n?')


def escaped(text: str) -> str:
    """Text that cannot become markup, in an element or in an attribute."""
    return html.escape(escaping.printable(text))


def _id(anchor: str) -> str:
    """A user's claim may have any id, and no two may end up the same."""
    return re.sub(r"[^A-Za-z0-9.-]", lambda odd: f"_{ord(odd[0]):x}_", anchor)


def linked(markup: str, anchor: str) -> str:
    """The markup as a link. `Page` undoes that if it has no such anchor."""
    return f'<a href="#{_id(anchor)}">{markup}</a>'


def phrase(part: str | Link) -> str:
    """Text, which may be a link."""
    return linked(escaped(part.text), part.anchor) if isinstance(part, Link) else escaped(part)


class Page:
    """Collects the markup, since only the end tells which links have a target."""

    def __init__(self, title: str) -> None:
        self.contents: list[Link] = []
        self._title = title
        self._blocks: list[str] = []
        self._ids: set[str] = set()

    def add(self, *markup: str) -> None:
        """More of the body."""
        self._blocks += filter(None, markup)

    def id_attribute(self, anchor: str) -> str:
        """What makes an element the target of an anchor. The first to ask gets it."""
        if not anchor or _id(anchor) in self._ids:
            return ""
        self._ids.add(_id(anchor))
        return f' id="{_id(anchor)}"'

    def write(self) -> None:
        """To stdout, in the UTF-8 that the head declares."""
        body = _LINK.sub(lambda a: a[0] if a[1] in self._ids else a[2], "\n".join(self._blocks))
        contents = " ".join(map(phrase, self.contents))
        whole = _FRAME.format(
            title=escaped(self._title),
            style=files(__package__).joinpath("page.css").read_text(encoding="utf-8"),
            contents=f"<nav>{contents}</nav>\n" if contents else "",
            body=_POINTER.sub("", body),  # one that leads nowhere has nothing to say
            version=__version__,
        )
        if isinstance(sys.stdout, io.TextIOWrapper):
            sys.stdout.reconfigure(encoding="utf-8")
        sys.stdout.write(whole)
