"""Sections, sentences and numbered formulas: what a report holds besides its tables."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from copy import copy
from typing import TYPE_CHECKING, Self

from gammacli.cli.output import mathematics
from gammacli.cli.output.report import Report

if TYPE_CHECKING:
    from gammacli.proofs.language.printing import Row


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
        return escaped(text) if self._is_quoting else mathematics.typeset(text, escaped)

    @contextmanager
    def whole(self, title: str) -> Iterator[None]:
        """A document that stands by itself."""
        yield

    def heading(self, title: str, level: int = 2) -> None:
        """A section, or at level 2 or 3 a part of one."""
        self.report.heading("  " * (level > 2) + title)

    def say(self, text: str, style: str = "", indent: int = 2) -> None:
        """A paragraph. The style and the indent are for the terminal."""
        self.report.say(text, style, indent)

    def facts(self, pairs: Mapping[str, str]) -> None:
        """Names and their values."""
        self.report.facts(pairs, indent=2)

    def item(self, label: str, words: str, rows: Iterable[Row], reason: str = "") -> None:
        """Under a number or none: a sentence, a formula in rows, and why that holds."""
        self._item(label, words, rows, reason)

    def _item(self, label: str, words: str, rows: Iterable[Row], reason: str) -> None:
        formula = "; ".join(
            " ".join(filter(None, (row.claim, row.condition, row.words))) for row in rows
        )
        self.report.say(" ".join(filter(None, (label, words, formula, reason))))
