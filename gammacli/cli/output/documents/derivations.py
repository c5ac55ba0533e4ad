"""Statements and the steps that the kernel checked, for a reader or a program."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from gammacli.cli.output.documents.document import Document, Forms, Link
from gammacli.proofs.claims.proposition import Erratum, Proposition
from gammacli.proofs.kernel.facts import FACTS
from gammacli.proofs.language import Term, mathematics, printing, read
from gammacli.proofs.language.printing import Row, outline
from gammacli.proofs.language.terms import SYMBOLS, stem, variable
from gammacli.proofs.steps import Step

_RULES = {
    "identity": "By expansion",
    "logic": "By logic",
    "algebra": "By the algebra of matrices",
    "inequality": "By the algebra of real numbers",
    "induction": "By induction",
    "limit": "By passing to large n",
    "tally": "By counting",
    "frequencies": "Frequency by frequency",
}
_STANDARD = {"even", "odd", "sign", "abs", "dyadic", "is_end", "I", "diag", "trace"}
_REMARKS = {
    "sum": "A sum runs over the integers between its limits, which may be none.",
    "set": "A class holds only real matrices.",
    "w": "A table has any number w ≥ 1 of columns.",
    "len": "len(x) is the length of x.",
}
_SHORT = 64  # a step of this length stays on one line


class Derivations:
    """Shows statements and proofs, and then the notation and the facts that they have used."""

    def __init__(self, document: Document) -> None:
        self._document = document
        self._terms: list[Term] = []
        self._facts: set[str] = set()
        self._proofs = 0

    def show_formula(self, formula: Term) -> None:
        """A statement, clause by clause."""
        self._terms.append(formula)
        self._document.formula(_for_all([formula]), outline(formula))

    def show_proposition(self, claim: Proposition) -> None:
        """The same, with both forms of each clause that is misprinted."""
        if claim.errata:
            self.mention(forms := [claim.formula, claim.as_printed])
            self._document.formula(_for_all(forms), _both_forms(claim))
        else:
            self.show_formula(claim.formula)
        if claim.remark:
            self._document.say(claim.remark)

    def mention(self, terms: Iterable[Term]) -> None:
        """Give the notation of these too."""
        self._terms += terms

    def show_steps(
        self,
        steps: Sequence[Step],
        statement: Term | None = None,
        *,
        title: str = "",
        level: int = 2,
        anchor: str = "",
    ) -> None:
        """Numbered steps. One that repeats a long statement only says so."""
        self._proofs += 1
        anchor = anchor or f"derivation-{self._proofs}"
        summary = f"{title or 'Derivation'}, in {len(steps)} step{'s' * (len(steps) > 1)}"
        with self._document.folded(title, level, summary):
            for number, step in enumerate(steps, 1):
                self._terms.append(step.term)
                self._facts.update(step.facts)
                rows = list(outline(step.term, _SHORT))
                if step.term is statement and rows[1:]:
                    rows = [Row(0, "", words="The statement above holds.")]
                label = Link(f"{number}.", f"{anchor}-step-{number}")
                self._document.step(label, step.words, rows, _reason(step, anchor))

    def show_notation(self, level: int = 2) -> None:
        """The definitions, written from the terms that the kernel unfolds."""
        parts = list(printing.parts([*self._terms, *(read(FACTS[x].text) for x in self._facts)]))
        used = set(printing.symbols(parts)) - _STANDARD
        names = [x for x, s in SYMBOLS.items() if x in used and (s.words or s.body is not None)]
        if not names:
            return
        ops = {x.op for x in parts}
        letters = (variable(stem(x.value), x.sort) for x in parts if x.op == "variable")
        self._document.heading("Notation", level)
        sentences = ["Indices count from 0.", *(x for op, x in _REMARKS.items() if op in ops)]
        if kinds := printing.ranges(letters):
            sentences.append(f"The letters, also with a number, stand for {'; '.join(kinds)}.")
        rows = (Row(0, text, words=words) for text, words in map(printing.definition, names))
        self._document.formula(" ".join(sentences), rows)

    def show_facts(self, level: int = 2) -> None:
        """Each fact that a step has cited, in words and as the formula that counts."""
        if self._facts:
            self._document.heading("Facts taken on trust", level)
        for name in (x for x in FACTS if x in self._facts):
            self._document.heading(name, 3, fact_link(name).anchor)
            self._document.formula(FACTS[name].words, outline(read(FACTS[name].text)))


def statement_link(id: str) -> Link:
    """To a statement."""
    return Link(id, f"statement-{id}")


def fact_link(name: str) -> Link:
    """To a fact."""
    return Link(name, f"fact-{name}")


def _for_all(formulas: Iterable[Term]) -> str:
    kinds = printing.ranges(x for formula in formulas for x in formula.free)
    return f"For all {', all '.join(['n ≥ 1', *kinds])}:"


def _both_forms(claim: Proposition) -> Iterator[Row | Forms]:
    depth = int(bool(claim.given))
    if claim.given:
        yield Row(0, "", f"if {mathematics(read(claim.given))}:")
    for part in claim.parts:
        if isinstance(part, Erratum) and part in claim.errata:
            printed, corrected = (list(outline(read(x))) for x in (part.printed, part.corrected))
            yield Forms(depth, printed, corrected)
        else:
            yield from outline(read(getattr(part, "corrected", str(part))), depth=depth)


def _reason(step: Step, proof: str) -> list[str | Link]:
    """The rule and the premises. `proof` begins the anchors of the steps."""
    reason: list[str | Link] = [_RULES[step.rule]]
    for place, premise in enumerate(step.premises, 1):
        reason.append(", from " if place == 1 else " and " if place == len(step.premises) else ", ")
        if isinstance(premise, int):
            reason.append(Link(f"({premise})", f"{proof}-step-{premise}"))
        elif premise in FACTS:
            reason += "the fact ", fact_link(premise)
        else:
            reason += "statement ", statement_link(premise)
    return [*reason, "."]


def as_json(steps: Sequence[Step]) -> list[dict[str, Any]]:
    """One entry for each step."""
    keys = "words", "formula", "rule", "facts", "premises"
    return [{key: getattr(step, key) for key in keys} for step in steps]
