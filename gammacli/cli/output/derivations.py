"""The steps that the kernel checked, for a reader or a program."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any

from gammacli.cli.output.document import Document

if TYPE_CHECKING:
    from gammacli.proofs.kernel import Step


class Derivations:
    """Shows derivations, and then the notation and the facts that they have used."""

    def __init__(self, document: Document) -> None:
        from gammacli.proofs.language.printing import Printer

        self._document, self._printer = document, Printer()

    def show(self, steps: Sequence[Step]) -> None:
        """Numbered steps. One that rests on textbook facts alone says so."""
        for number, step in enumerate(steps, 1):
            is_repeated = number > 1 and steps[number - 2].words == step.words
            if step.formula is None:
                words = f"{step.words} (On trust, by: {', '.join(step.facts)}.)"
                self._document.step(f"{number}.", words)
            else:
                parts = self._printer(step.formula.claim), self._printer.conditions(step.formula)
                self._document.step(f"{number}.", "" if is_repeated else step.words, *parts)

    def show_notation(self, level: int = 2) -> None:
        """The definitions, written from the terms that the kernel unfolds."""
        if definitions := self._printer.glossary():
            self._document.heading("Notation", level)
            remarks = [remark for mark, remark in _REMARKS.items() if mark in "".join(definitions)]
            self._document.say(" ".join(["Indices count from 0.", *remarks]))
            self._document.formulas(sorted(definitions, key=lambda line: line.lstrip("(").lower()))

    def show_facts(self, uses: Iterable[str], level: int = 2) -> None:
        """The text of each named fact among these."""
        from gammacli.proofs.kernel.facts import FACTS

        used = set(uses)
        if facts := {name: fact for name, fact in FACTS.items() if name in used}:
            self._document.heading("Facts taken on trust", level)
            self._document.facts(facts, margin=8)


_REMARKS = {
    "Σ": "A sum runs over the integers between its limits, which may be none.",
    "N": "In these definitions, N is the length of x.",
    "[": "[…] is 1 where the condition holds, and else 0.",
}


def as_json(steps: Sequence[Step]) -> list[dict[str, Any]]:
    """One entry for each step. `formula` is null in one that rests on facts alone."""
    from gammacli.proofs.language.printing import Printer

    return [
        {
            "words": step.words,
            "formula": step.formula and Printer().formula(step.formula),
            "rule": step.rule,
            "facts": step.facts,
        }
        for step in steps
    ]
