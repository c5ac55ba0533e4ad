"""A document in GitHub's Markdown."""

import re
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager

from gammacli.cli.output import escaping
from gammacli.cli.output.documents import typesetting
from gammacli.cli.output.documents.document import Document
from gammacli.proofs.language.printing import Row


class MarkdownDocument(Document):
    """Sets formulas between dollar signs, and their rows as a list."""

    def _set(self, text: str) -> str:
        return self._typeset(text, escaping.for_markdown)

    @contextmanager
    def whole(self, title: str) -> Iterator[None]:
        self.report.verbatim(f"# {self._set(title)}")
        yield

    def heading(self, title: str, level: int = 2, anchor: str = "") -> None:
        self.report.verbatim(f"{'#' * (level + 1)} {self._set(title)}")

    def say(self, text: str, style: str = "", indent: int = 2) -> None:
        self.report.verbatim(self._set(text))

    def facts(self, pairs: Mapping[str, str]) -> None:
        lines = (f"- *{escaping.for_markdown(name)}*: {self._set(x)}" for name, x in pairs.items())
        self.report.verbatim("\n".join(lines))

    def _item(self, label: str, words: str, rows: Iterable[Row], reason: str) -> None:
        margin = " " * (len(label) + 1) * bool(label)
        lines = (f"{'  ' * row.depth}- {self._row(row)}" for row in rows)
        why = f"*{escaping.for_markdown(reason)}*" * bool(reason)
        text = "\n\n".join(filter(None, (self._set(words), "\n".join(lines), why)))
        self.report.verbatim(re.sub(r"\n(?=.)", f"\n{margin}", f"{label} {text}".lstrip()))

    def _row(self, row: Row) -> str:
        formulas = (f"${typesetting.as_latex(x)}$" for x in (row.claim, row.condition) if x)
        return " &emsp; ".join(filter(None, (*formulas, self._set(row.words))))
