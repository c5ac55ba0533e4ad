"""Sections, sentences and numbered formulas: what a report holds besides its tables."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager

from gammacli.cli.output import console, mathematics, spelling
from gammacli.cli.output.report import Format, Report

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

    def _paragraph(self, latex: str, indent: int = 0, lead: str = "", then: str = "") -> None:
        """`lead` hangs in the margin."""
        hanging = rf"\leavevmode\llap{{{lead}\hspace{{0.6em}}}}" * bool(lead)
        self.report.verbatim(
            rf"{{\raggedright\leftskip={indent}em\noindent {hanging}{latex}\par}}{then}"
        )

    def heading(self, title: str, level: int = 2) -> None:
        """A section, or at level 2 a part of one."""
        if self._is_latex:
            self.report.verbatim(rf"\{'sub' * (level - 1)}section*{{{self._set(title)}}}")
        elif self._is_typeset:
            self.report.verbatim(f"#{'#' * level} {self._set(title)}")
        else:
            self.report.heading(title)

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

    def formulas(self, formulas: Iterable[str]) -> None:
        """One below the other."""
        for formula in formulas:
            self.step("", "", formula)

    def step(self, number: str, words: str, formula: str = "", conditions: str = "") -> None:
        """A sentence, and below it a formula with what that is claimed for."""
        conditions = f"for {conditions}" * bool(conditions)
        math = rf"${mathematics.as_latex(formula).strip()}$" * bool(formula)
        if self._is_latex:
            if words:
                self._paragraph(self._set(words), 2, number, r"\nopagebreak" * bool(formula))
            if formula:
                line = rf"\hangindent=3em\hspace*{{1.5em}}{math}\hskip1.5em {self._set(conditions)}"
                self._paragraph(line, 2, "" if words else number)
        elif self._is_typeset:
            lines = self._set(words), f"{math} {self._set(conditions)}".strip()
            self.report.verbatim(f"{number or '-'} " + "\n\n    ".join(filter(None, lines)))
        elif self.report.exports:
            self.report.say(" ".join(filter(None, (number, words, formula, conditions))))
        else:
            _show_step(number, words, formula, conditions)


def _show_step(number: str, words: str, formula: str, conditions: str) -> None:
    if words:
        console.facts({number.rjust(3): words})
    room = max(console.width() - 8, 20)
    formula, conditions = (console.text(part).plain for part in (formula, conditions))
    lines = [(line, "bold") for line in mathematics.folded(formula, room) if line]
    if lines and len(lines[-1][0]) + len(conditions) + 3 <= room:
        lines[-1] = f"{lines[-1][0]}   {conditions}", "bold"
    else:
        lines += [("  " + line, "") for line in mathematics.folded(conditions, room - 2) if line]
    for place, (line, style) in enumerate(lines):
        lead = number if place == 0 and not words else ""
        console.say(f"{lead:>3}     {line}", style)
