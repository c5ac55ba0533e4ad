"""The verdicts of `gamma prove`."""

from collections import Counter
from typing import Any

from flint import fmpq

from gammacli.arrays import Array
from gammacli.cli.output.documents import derivations
from gammacli.cli.output.documents.document import Document
from gammacli.cli.output.terminal import console
from gammacli.proofs.language import Term
from gammacli.proofs.search import Counterexample, Verdict
from gammacli.proofs.search.counterexamples import short

_STYLES = {"proved": "green", "refuted": "bold red", "undecided": "yellow"}
_SHOWN_ORDER = 12
_SHOWN_MATRICES = 8


def one(document: Document, formula: Term, verdict: Verdict, with_proof: bool) -> None:
    """The verdict, its counterexample, and its derivation."""
    report = document.report
    if report.json:
        report.print_json(_as_json(verdict))
        return
    shown = derivations.Derivations(document)
    document = document.quoting()
    if report.exports:
        _table(document, [verdict])
    else:
        facts = {"statement": verdict.statement, "status": _status(verdict)}
        report.facts(facts | ({"holds for": _holds_for(verdict)} if verdict.sizes else {}))
    if verdict.reason:
        document.say(_reason(verdict), indent=0)
    if with_proof:
        document.heading("Statement")
        shown.show_formula(formula)
    if verdict.counterexample:
        document.heading(f"It fails {'first ' * (not verdict.reason)}at n = {verdict.fails_at}")
        _counterexample(document, verdict.counterexample)
        _matrices(document, verdict.counterexample)
    if with_proof and verdict.steps:
        shown.show_steps(verdict.steps, formula, title="Derivation")
        shown.show_notation()
        shown.show_facts()


def several(
    document: Document, formulas: list[Term], verdicts: list[Verdict], with_proof: bool
) -> None:
    """A table of the verdicts, and then what went against each."""
    counts: Counter[str] = Counter(verdict.status for verdict in verdicts)
    report = document.report
    if report.json:
        status = next(word for word in ("refuted", "undecided", "proved") if word in counts)
        report.print_json({"status": status, "results": list(map(_as_json, verdicts))})
        return
    shown = derivations.Derivations(document)
    document = document.quoting()
    _table(document, verdicts)
    for formula, verdict in zip(formulas, verdicts, strict=True):
        if with_proof or not verdict or verdict.reason:
            at = f", at n = {verdict.fails_at}" if verdict.fails_at else ""
            document.heading(f"{verdict.statement} is {verdict.status}{at}")
        if with_proof:
            shown.show_formula(formula)
        if verdict.reason:
            document.say(_reason(verdict))
        if verdict.counterexample:
            _counterexample(document, verdict.counterexample)
        if with_proof and verdict.steps:
            shown.show_steps(verdict.steps, formula)
    if with_proof:
        shown.show_notation()
        shown.show_facts()
    report.say()
    document.say(", ".join(f"{counts[word]} {word}" for word in _STYLES) + ".", "bold", 0)


def _reason(verdict: Verdict) -> str:
    checked = f" It was checked exactly for n ≤ {verdict.checked_to}, which is no proof."
    return f"{verdict.reason}{checked * bool(verdict.checked_to)}"


def _holds_for(verdict: Verdict) -> str:
    return verdict.holds_for + ", vacuously" * verdict.is_vacuous


def _status(verdict: Verdict) -> object:
    return console.text(verdict.status, _STYLES[verdict.status])


def _table(document: Document, verdicts: list[Verdict]) -> None:
    rows = ([x.statement, _status(x), _holds_for(x), x.fails_at or "-"] for x in verdicts)
    document.table(["statement", "status", "holds for", "fails at"], rows, "lllr")


def _counterexample(document: Document, found: Counterexample) -> None:
    for name, member in found.members.items():
        document.say(f"{name} = {member}")
    document.say(f"{found.reason} Confirmed by {found.arithmetic} arithmetic.")


def _matrices(document: Document, found: Counterexample) -> None:
    if found.n > _SHOWN_ORDER:
        if found.matrices:
            document.hint("--json gives the matrices.", indent=2)
        return
    members = {x: a for x, a in found.matrices.items() if x in found.members and a.ndim == 2}
    members = members if len(members) <= _SHOWN_MATRICES else {}
    sides = {text: a for text, a in found.values.items() if text not in ("0", "I", *found.members)}
    for name, a in (members | sides).items():
        if a.ndim == 1:
            document.say(f"{name} = ({', '.join(map(short, _entries(a)))})")
            continue
        document.report.say()
        rows = ([k, *map(short, row)] for k, row in enumerate(_entries(a)))
        document.table([name if len(name) <= 24 else f"{name[:23]}…", *range(found.n)], rows)


def _entries(a: Array) -> list[Any]:
    # Python refuses to print a very long integer.
    return [_entries(x) if a.ndim > 1 else str(fmpq(x.numerator, x.denominator)) for x in a]


def _as_json(verdict: Verdict) -> dict[str, Any]:
    keys = vars(verdict) | {"steps": derivations.as_json(verdict.steps), "uses": verdict.uses}
    if sizes := verdict.sizes:
        keys["sizes"] = vars(sizes) | {"exceptions": sorted(sizes.exceptions)}
    if found := verdict.counterexample:
        keys["counterexample"] = vars(found) | {
            "matrices": {name: _entries(a) for name, a in found.matrices.items()},
            "values": {side: _entries(a) for side, a in found.values.items()},
        }
    return keys
