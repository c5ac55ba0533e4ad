"""One verdict on one statement, as `verify` and `explain` both show it."""

from typing import Any

from gammacli.cli.output import derivations
from gammacli.cli.output.documents.document import Document
from gammacli.proofs.claims import Statement
from gammacli.proofs.claims.proposition import Proposition
from gammacli.proofs.exact.counterexamples import Counterexample
from gammacli.proofs.language import source
from gammacli.proofs.verdicts import Finding, Result


def correction(result: Result) -> str | None:
    """What was proved in place of the printed form."""
    return "; and ".join(dict.fromkeys(each.corrected for each in result.findings)) or None


def as_json(claim: Statement, result: Result, *, with_steps: bool = False) -> dict[str, Any]:
    """The keys of one result."""
    keys = "id", "n", "status", "method", "reason", "scope", "uses", "counterexample"
    report = {key: getattr(result, key) for key in keys}
    report |= {"title": claim.title, "correction": correction(result), "formal": None}
    report["errata"] = [_erratum(each, with_steps) for each in result.findings]
    report["evidence"] = []  # released programs read this key; no verdict rests on evidence
    if isinstance(claim, Proposition):
        report["formal"] = source(claim.formula)
        if claim.as_printed is not claim.formula:
            report["formal_as_printed"] = source(claim.as_printed)
    if with_steps:  # at one n, steps may derive only the clauses on cost, and are then no proof
        is_whole = bool(result.steps) and result.steps[-1].formula == report["formal"]
        report["steps"] = derivations.as_json(result.steps * is_whole)
    return report


def _erratum(finding: Finding, with_steps: bool) -> dict[str, Any]:
    keys = {key: getattr(finding, key) for key in ("printed", "corrected", "counterexample")}
    steps = derivations.as_json(finding.steps * with_steps)
    return keys | ({"steps": steps} if steps else {})


def _case(found: Counterexample) -> dict[str, str]:
    return {key: getattr(found, key) for key in ("input", "quantity", "printed", "true")}


def show_details(document: Document, result: Result) -> None:
    """Each counterexample with its correction, or why the statement is not proved."""
    for finding in result.findings:
        size = finding.counterexample.n
        least = "first " * (result.n == "all")
        where = f"{least}at n = {size}" if size else "as n grows"
        document.heading(f"{result.id} is false as printed, {where}")
        case = _case(finding.counterexample)
        document.facts({"claims": finding.printed, **case, "proved": finding.corrected})
    if result.is_unproved:
        found = result.counterexample
        size = found.n if found else None
        verdict = "failed" if result.status == "failed" else "is undecided"
        document.heading(f"{result.id} {verdict}" + f" at n = {size}" * bool(size))
        why = {"why": result.reason} if result.reason else {}
        document.facts(why | (_case(found) if found else {}))


def show_statement(document: Document, shown: derivations.Derivations, claim: Statement) -> None:
    """Printed from its formula, or in the words of the user whose claim it is."""
    if isinstance(claim, Proposition):
        shown.show_proposition(claim)
    else:
        document.say(claim.statement)


def show_proof(
    document: Document, shown: derivations.Derivations, result: Result, level: int
) -> None:
    """The steps for every n, and those that refute a printed limit."""
    if result.steps:
        document.heading("Proof" + " of the corrected statement" * bool(result.findings), level)
        shown.show_steps(result.steps, result.steps[-1].term)
    for finding in result.findings:
        if finding.steps:
            document.heading("Refutation of the printed clause", level)
            shown.show_steps(finding.steps)
