"""Sections, sentences and numbered formulas: what a report holds besides its tables."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from copy import copy
from typing import NamedTuple, Self

from gammacli.cli.output.documents import typesetting
from gammacli.cli.output.report import Report
from gammacli.proofs.language.printing import Row


class Link(NamedTuple):
    """Words that lead to an anchor. Where the document has no such anchor, they are just words."""

    text: str
    anchor: str

    def __str__(self) -> str:
        return self.text


class Forms(NamedTuple):
    """A clause as the paper prints it, and as it is corrected."""

    depth: int
    printed: Sequence[Row]
    corrected: Sequence[Row]


class Node(NamedTuple):
    """A statement or a fact in the picture of what uses what."""

    link: Link
    title: str
    kind: str  # a status, "fact", or "absent" for a statement that the document leaves out


class Document:
    """Plain words around the tables of a report, as CSV needs. The other formats refine it."""

    def __init__(self, report: Report) -> None:
        self.report = report
        self._is_quoting = False

    def quoting(self) -> Self:
        """The same document, for a user's sentences, in which nothing is taken for a formula."""
        plain = copy(self)
        plain._is_quoting = True
        return plain

    def _typeset(self, text: str, escaped: Callable[[str], str]) -> str:
        return escaped(text) if self._is_quoting else typesetting.typeset(text, escaped)

    @contextmanager
    def whole(self, title: str) -> Iterator[None]:
        """A document that stands by itself."""
        yield

    @contextmanager
    def folded(self, title: str, level: int, summary: str) -> Iterator[None]:
        """A part that a web page folds away behind the summary. Elsewhere it has the title."""
        if title:
            self.heading(title, level)
        yield

    def title(self, text: str) -> None:
        """A title that every format shows. A web page has it already."""
        self.say(text, "bold", indent=0)

    def heading(self, title: str, level: int = 2, anchor: str = "") -> None:
        """A section, or at level 2 or 3 a part of one."""
        self.report.heading("  " * (level > 2) + title)

    def say(self, text: str, style: str = "", indent: int = 2) -> None:
        """A paragraph. The style and the indent are for the terminal."""
        self.report.say(text, style, indent)

    def hint(self, text: str, indent: int = 0) -> None:
        """A remark on the command, which LaTeX gets as a comment."""
        self.report.say(text, "dim", indent)

    def see(self, link: Link) -> None:
        """A way to another part of a web page."""

    def graph(self, uses: Mapping[Node, Sequence[Node]]) -> None:
        """On a web page, a section with the picture of what uses what."""

    def table(
        self,
        header: Sequence[object],
        rows: Iterable[Sequence[object]],
        align: str = "",
        keys: int = 1,
    ) -> None:
        """As `Report.table`. A cell may be a link."""
        self.report.table(header, rows, align, keys)

    def facts(self, pairs: Mapping[str, str]) -> None:
        """Names and their values."""
        self.report.facts(pairs, indent=2)

    def correction(self, printed: str, corrected: str, counterexample: Mapping[str, str]) -> None:
        """A false formula, the one that was proved in its place, and the case against it."""
        self.facts({"claims": printed, **counterexample, "proved": corrected})

    def formula(self, words: str, rows: Iterable[Row | Forms]) -> None:
        """A sentence, and a formula in rows."""
        self._item("", words, _in_turn(rows), "")

    def step(
        self, number: Link, words: str, rows: Iterable[Row], reason: Sequence[str | Link]
    ) -> None:
        """The same under a number and its anchor, and why the formula holds."""
        self._item(str(number), words, rows, "".join(map(str, reason)))

    def _item(self, label: str, words: str, rows: Iterable[Row], reason: str) -> None:
        formula = "; ".join(
            " ".join(filter(None, (row.claim, row.condition, row.words))) for row in rows
        )
        self.report.say(" ".join(filter(None, (label, words, formula, reason))))


def _in_turn(rows: Iterable[Row | Forms]) -> Iterator[Row]:
    """The rows, with the two forms of a clause one below the other."""
    for row in rows:
        if isinstance(row, Row):
            yield row
            continue
        for label, form in ("as printed:", row.printed), ("corrected:", row.corrected):
            yield Row(row.depth, "", words=label)
            yield from (x._replace(depth=row.depth + 1 + x.depth) for x in form)
