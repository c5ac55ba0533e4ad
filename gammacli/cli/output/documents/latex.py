"""A document for pdflatex."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager

from gammacli.cli.output import escaping
from gammacli.cli.output.documents import typesetting
from gammacli.cli.output.documents.document import Document
from gammacli.proofs.language.printing import Row

_PREAMBLE = r"""\documentclass[a4paper]{article}
\addtolength{\textwidth}{3cm}\addtolength{\oddsidemargin}{-1.5cm}
\addtolength{\textheight}{4cm}\addtolength{\topmargin}{-2cm}
\setlength{\parindent}{0pt}
\setlength{\parskip}{0.5ex}
\begin{document}
\raggedright"""
_NAMES_WIDTH = 6  # in ems


class LatexDocument(Document):
    """Needs no package, and sets words as text."""

    def _set(self, text: str) -> str:
        return self._typeset(text, escaping.for_latex)

    def _paragraph(self, latex: str, indent: float = 0, lead: str = "", then: str = "") -> None:
        """`lead` hangs in the margin."""
        hanging = rf"\leavevmode\llap{{{lead}\hspace{{0.6em}}}}" * bool(lead)
        self.report.verbatim(
            rf"{{\raggedright\leftskip={indent}em\noindent {hanging}{latex}\par}}{then}"
        )

    @contextmanager
    def whole(self, title: str) -> Iterator[None]:
        print(_PREAMBLE, rf"{{\Large\bfseries {self._set(title)}\par}}\medskip", sep="\n")
        yield
        self.report.verbatim(r"\end{document}")

    def heading(self, title: str, level: int = 2, anchor: str = "") -> None:
        self.report.verbatim(rf"\{'sub' * (level - 1)}section*{{{self._set(title)}}}")

    def say(self, text: str, style: str = "", indent: int = 2) -> None:
        self._paragraph(self._set(text))

    def facts(self, pairs: Mapping[str, str]) -> None:
        for name, value in pairs.items():
            lead = rf"\textit{{{escaping.for_latex(name)}}}"
            self._paragraph(self._set(value), _NAMES_WIDTH, lead)

    def _item(self, label: str, words: str, rows: Iterable[Row], reason: str) -> None:
        margin = 2 * bool(label)
        if words:
            self._paragraph(self._set(words), margin, label, r"\nopagebreak")
        for row in rows:
            line = r"\hangindent=2em " + self._row(row)
            then = r"\nopagebreak" * bool(reason or not row.claim)
            self._paragraph(line, margin + 1.5 * (row.depth + 1), then=then)
        if reason:
            why = rf"\small\textit{{{escaping.for_latex(reason)}}}"
            self._paragraph(why, margin, then=r"\smallskip")

    def _row(self, row: Row) -> str:
        formulas = (f"${typesetting.as_latex(x)}$" for x in (row.claim, row.condition) if x)
        return r"\hskip1.5em ".join(filter(None, (*formulas, self._set(row.words))))
