"""Sections, sentences and numbered formulas: what a report holds besides its tables."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from typing import TYPE_CHECKING

from gammacli.cli.output import console, mathematics, spelling
from gammacli.cli.output.report import Format, Report

if TYPE_CHECKING:
    from gammacli.proofs.language.printing import Row

_PREAMBLE = r"""\documentclass[a4paper]{article}
\addtolength{\textwidth}{3cm}\addtolength{\oddsidemargin}{-1.5cm}
\addtolength{\textheight}{4cm}\addtolength{\topmargin}{-2cm}
\setlength{\parindent}{0pt}
\setlength{\parskip}{0.5ex}
\begin{document}
\raggedright"""


class Document:
    """Writes in the format of a report. In LaTeX, it needs no package and sets words as text."""

    def __init__(self, report: Report) -> None:
        self.report = report
        self._is_latex = report.format == Format.latex
        self._is_typeset = report.format in (Format.latex, Format.markdown)

    @contextmanager
    def whole(self, title: str) -> Iterator[None]:
        """A document that stands by itself."""
        if self._is_latex:
            print(_PREAMBLE, rf"{{\Large\bfseries {self._set(title)}\par}}\medskip", sep="\n")
        elif self._is_typeset:
            self.report.verbatim(f"# {self._set(title)}")
        yield
        if self._is_latex:
            self.report.verbatim(r"\end{document}")

    def _set(self, text: str) -> str:
        escaped = spelling.for_latex if self._is_latex else spelling.for_markdown
        return mathematics.typeset(text, escaped)

    def _paragraph(self, latex: str, indent: float = 0, lead: str = "", then: str = "") -> None:
        """`lead` hangs in the margin."""
        hanging = rf"\leavevmode\llap{{{lead}\hspace{{0.6em}}}}" * bool(lead)
        self.report.verbatim(
            rf"{{\raggedright\leftskip={indent}em\noindent {hanging}{latex}\par}}{then}"
        )

    def heading(self, title: str, level: int = 2) -> None:
        """A section, or at level 2 or 3 a part of one."""
        if self._is_latex:
            self.report.verbatim(rf"\{'sub' * (level - 1)}section*{{{self._set(title)}}}")
        elif self._is_typeset:
            self.report.verbatim(f"#{'#' * level} {self._set(title)}")
        else:
            self.report.heading("  " * (level > 2) + title)

    def say(self, text: str, style: str = "", indent: int = 2) -> None:
        """A paragraph. The style and the indent are for the terminal."""
        if self._is_latex:
            self._paragraph(self._set(text))
        elif self._is_typeset:
            self.report.verbatim(self._set(text))
        else:
            self.report.say(text, style, indent)

    def facts(self, pairs: Mapping[str, str], margin: int = 6) -> None:
        """Names and their values. On a page, the names get `margin` ems."""
        if self._is_latex:
            for name, value in pairs.items():
                self._paragraph(self._set(value), margin, rf"\textit{{{spelling.for_latex(name)}}}")
        elif self._is_typeset:
            lines = (
                f"- *{spelling.for_markdown(name)}*: {self._set(x)}" for name, x in pairs.items()
            )
            self.report.verbatim("\n".join(lines))
        else:
            self.report.facts(pairs, indent=2)

    def item(self, label: str, words: str, rows: Iterable[Row], reason: str = "") -> None:
        """Under a number or none: a sentence, a formula in rows, and why that holds."""
        if self._is_latex:
            self._item_on_a_page(label, words, rows, reason)
        elif self._is_typeset:
            margin = " " * (len(label) + 1) * bool(label)
            lines = (f"{'  ' * row.depth}- {self._row(row, ' &emsp; ')}" for row in rows)
            why = f"*{spelling.for_markdown(reason)}*" * bool(reason)
            text = "\n\n".join(filter(None, (self._set(words), "\n".join(lines), why)))
            self.report.verbatim(re.sub(r"\n(?=.)", f"\n{margin}", f"{label} {text}".lstrip()))
        elif self.report.exports:
            formula = "; ".join(
                " ".join(filter(None, (row.claim, row.condition, row.words))) for row in rows
            )
            self.report.say(" ".join(filter(None, (label, words, formula, reason))))
        else:
            _item_on_a_terminal(label, words, rows, reason)

    def _row(self, row: Row, gap: str) -> str:
        formulas = (f"${mathematics.as_latex(x)}$" for x in (row.claim, row.condition) if x)
        return gap.join(filter(None, (*formulas, self._set(row.words))))

    def _item_on_a_page(self, label: str, words: str, rows: Iterable[Row], reason: str) -> None:
        margin = 2 * bool(label)
        if words:
            self._paragraph(self._set(words), margin, label, r"\nopagebreak")
        for row in rows:
            line = r"\hangindent=2em " + self._row(row, r"\hskip1.5em ")
            then = r"\nopagebreak" * bool(reason or not row.claim)
            self._paragraph(line, margin + 1.5 * (row.depth + 1), then=then)
        if reason:
            why = rf"\small\textit{{{spelling.for_latex(reason)}}}"
            self._paragraph(why, margin, then=r"\smallskip")


def _item_on_a_terminal(label: str, words: str, rows: Iterable[Row], reason: str) -> None:
    margin = 5 if label else 2
    if label:
        console.facts({label.rjust(3): words})
    elif words:
        console.say(words, indent=margin)
    for row in rows:
        indent = margin + 2 * (row.depth + 1)
        room = max(console.width() - indent, 24)
        claim, condition = (
            console.text(part).plain for part in (row.claim, row.condition + row.words)
        )
        lines = list(mathematics.folded(claim or condition, room))
        if claim and len(lines[-1]) + len(condition) + 3 <= room:
            lines[-1] += f"   {condition}"
        elif claim and condition:
            lines += (f"    {line}" for line in mathematics.folded(condition, room - 4))
        for line in lines:
            console.say(" " * indent + line, "bold" if claim else "")
    if reason:
        console.say(reason, "dim", margin)
