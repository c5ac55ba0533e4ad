"""The verdicts of `gamma prove`."""

from __future__ import annotations

from collections import Counter
from typing import TYPE_CHECKING, Any

from gammacli.cli.output import console
from gammacli.cli.output.report import Report

if TYPE_CHECKING:
    from gammacli.arrays import Array
    from gammacli.proofs.symbolic.conjectures import Counterexample, Verdict

_STYLES = {"proved": "green", "refuted": "bold red", "undecided": "yellow"}
_SHOWN_ORDER = 12
_SHOWN_MATRICES = 8


def one(report: Report, verdict: Verdict, with_proof: bool) -> None:
    """The verdict, its counterexample, and its derivation."""
    if report.json:
        console.print_json(_as_json(verdict))
        return
    if report.exports:
        _table(report, [verdict])
    else:
        facts = {"statement": verdict.statement, "status": _status(verdict)}
        report.facts(facts | ({"holds for": verdict.holds_for} if verdict.sizes else {}))
    if verdict.reason:
        report.say(verdict.reason)
    if verdict.counterexample:
        report.heading(f"It fails first at n = {verdict.fails_at}")
        _counterexample(report, verdict.counterexample)
        _matrices(report, verdict.counterexample)
    if with_proof and verdict.steps:
        report.heading("Derivation")
        _derivation(report, verdict)


def several(report: Report, verdicts: list[Verdict], with_proof: bool) -> None:
    """A table of the verdicts, and then what went against each."""
    counts: Counter[str] = Counter(verdict.status for verdict in verdicts)
    if report.json:
        status = next(word for word in ("refuted", "undecided", "proved") if word in counts)
        console.print_json({"status": status, "results": list(map(_as_json, verdicts))})
        return
    _table(report, verdicts)
    for verdict in verdicts:
        if with_proof or not verdict:
            at = f", at n = {verdict.fails_at}" if verdict.fails_at else ""
            report.heading(f"{verdict.statement} is {verdict.status}{at}")
        if verdict.reason:
            report.say(verdict.reason, indent=2)
        if verdict.counterexample:
            _counterexample(report, verdict.counterexample)
        if with_proof and verdict.steps:
            _derivation(report, verdict)
    report.say()
    report.say(", ".join(f"{counts[word]} {word}" for word in _STYLES) + ".")


def _status(verdict: Verdict) -> console.Cell:
    return console.text(verdict.status, _STYLES[verdict.status])


def _table(report: Report, verdicts: list[Verdict]) -> None:
    rows = ([x.statement, _status(x), x.holds_for, x.fails_at or "-"] for x in verdicts)
    report.table(["statement", "status", "holds for", "fails at"], rows, "lllr")


def _counterexample(report: Report, found: Counterexample) -> None:
    for name, member in found.members.items():
        report.say(f"{name} = {member}", indent=2)
    report.say(f"{found.reason} Confirmed by {found.arithmetic} arithmetic.", indent=2)


def _matrices(report: Report, found: Counterexample) -> None:
    from gammacli.proofs.symbolic.conjectures.counterexamples import short

    if found.n > _SHOWN_ORDER:
        if found.matrices:
            report.say("--json gives the matrices.", "dim", indent=2)
        return
    members = list(found.members) if len(found.members) <= _SHOWN_MATRICES else []
    sides = {text: a for text, a in found.values.items() if text not in ("0", "I")}
    for name, a in ({name: found.matrices[name] for name in members} | sides).items():
        report.say()
        rows = ([k, *map(short, row)] for k, row in enumerate(_entries(a)))
        report.table([name if len(name) <= 24 else f"{name[:23]}…", *range(found.n)], rows)


def _derivation(report: Report, verdict: Verdict) -> None:
    from gammacli.proofs.symbolic.printing import Printer

    printer = Printer()
    for number, step in enumerate(verdict.steps, 1):
        report.say(f"{number}. {step.words}", indent=2)
        if step.formula:
            report.say(printer.formula(step.formula), indent=5)
    for line in printer.glossary():
        report.say(line, "dim", indent=2)


def _entries(a: Array) -> list[list[str]]:
    from flint import fmpq  # Python refuses to print a very long integer

    return [[str(fmpq(x.numerator, x.denominator)) for x in row] for row in a]


def _as_json(verdict: Verdict) -> dict[str, Any]:
    from gammacli.proofs.symbolic.printing import Printer

    found, sizes = verdict.counterexample, verdict.sizes
    return vars(verdict) | {
        "counterexample": found
        and vars(found)
        | {
            key: {name: _entries(a) for name, a in getattr(found, key).items()}
            for key in ("matrices", "values")
        },
        "sizes": sizes and vars(sizes) | {"exceptions": sorted(sizes.exceptions)},
        "steps": [
            vars(step) | {"formula": step.formula and Printer().formula(step.formula)}
            for step in verdict.steps
        ],
        "uses": verdict.uses,
    }
