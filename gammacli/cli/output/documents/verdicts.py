"""One verdict on one statement, as `verify` and `explain` both show it."""

from collections.abc import Mapping
from typing import Any

from gammacli.cli.output.documents import derivations
from gammacli.cli.output.documents.document import Document
from gammacli.cli.output.documents.parts import Link, Node
from gammacli.proofs.claims import Statement, find
from gammacli.proofs.claims.proposition import Proposition
from gammacli.proofs.exact.counterexamples import Counterexample
from gammacli.proofs.kernel.facts import FACTS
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


def details_link(result: Result) -> Link:
    """To what `show_details` writes."""
    text = "See the counterexample." if result.counterexample else "See why it is not proved."
    return Link(text, f"against-{result.id}")


def show_details(document: Document, result: Result) -> None:
    """Each counterexample with its correction, or why the statement is not proved."""
    anchor = details_link(result).anchor
    for finding in result.findings:
        size = finding.counterexample.n
        least = "first " * (result.n == "all")
        where = f"{least}at n = {size}" if size else "as n grows"
        document.heading(f"{result.id} is false as printed, {where}", anchor=anchor)
        document.correction(finding.printed, finding.corrected, _case(finding.counterexample))
    if result.is_unproved:
        found = result.counterexample
        size = found.n if found else None
        verdict = "failed" if result.status == "failed" else "is undecided"
        document.heading(f"{result.id} {verdict}" + f" at n = {size}" * bool(size), anchor=anchor)
        why = {"why": result.reason} if result.reason else {}
        document.facts(why | (_case(found) if found else {}))
    if result.findings or result.is_unproved:
        statement = derivations.statement_link(result.id)
        document.see(Link("See the whole statement.", statement.anchor))


def show_uses(document: Document, results: Mapping[Statement, Result]) -> None:
    """What each proof cites. That may be a statement which is not among these."""
    shown = {
        claim.id: Node(derivations.statement_link(claim.id), claim.title, result.status)
        for claim, result in results.items()
    }

    def premise(id: str) -> Node:
        if id in FACTS:
            return Node(derivations.fact_link(id), FACTS[id].words, "fact")
        return shown.get(id) or Node(derivations.statement_link(id), find(id).title, "absent")

    document.graph({shown[x.id]: list(map(premise, x.uses)) for x in results.values()})


def show_statement(document: Document, shown: derivations.Derivations, claim: Statement) -> None:
    """Printed from its formula, or in the words of the user whose claim it is."""
    if isinstance(claim, Proposition):
        shown.show_proposition(claim)
    else:
        document.say(claim.statement)


def show_proof(shown: derivations.Derivations, result: Result, level: int) -> None:
    """The steps for every n, and those that refute a printed limit."""
    if result.steps:
        title = "Proof" + " of the corrected statement" * bool(result.findings)
        statement, anchor = result.steps[-1].term, f"proof-{result.id}"
        shown.show_steps(result.steps, statement, title=title, level=level, anchor=anchor)
    for number, finding in enumerate(result.findings, 1):
        if finding.steps:
            title, anchor = "Refutation of the printed clause", f"refutation-{result.id}-{number}"
            shown.show_steps(finding.steps, title=title, level=level, anchor=anchor)
