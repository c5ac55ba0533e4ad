"""One verdict on one statement, as `verify` and `explain` both show it."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from gammacli.cli.output import derivations
from gammacli.cli.output.document import Document

if TYPE_CHECKING:
    from gammacli.proofs.claim import Claim, Counterexample
    from gammacli.proofs.runner import Result


def correction(result: Result) -> str | None:
    """What was proved in place of the printed form."""
    return "; and ".join(dict.fromkeys(each.corrected for each in result.findings)) or None


def as_json(claim: Claim, result: Result, *, with_steps: bool = False) -> dict[str, Any]:
    """The keys of one result."""
    keys = "id", "n", "status", "method", "reason", "scope", "uses", "counterexample"
    report = {key: getattr(result, key) for key in keys}
    report |= {"title": claim.title, "correction": correction(result), "errata": result.findings}
    report["evidence"] = []  # released programs read this key; no verdict rests on evidence
    return report | ({"steps": derivations.as_json(result.steps)} if with_steps else {})


def _case(found: Counterexample) -> dict[str, str]:
    return {key: getattr(found, key) for key in ("input", "quantity", "printed", "true")}


def show_details(document: Document, result: Result) -> None:
    """Each counterexample with its correction, or why the statement failed."""
    for finding in result.findings:
        size = finding.counterexample.n
        least = "first " * (result.n == "all")
        where = f"{least}at n = {size}" if size else "as n grows"
        document.heading(f"{result.id} is false as printed, {where}")
        case = _case(finding.counterexample)
        document.facts({"claims": finding.printed, **case, "proved": finding.corrected})
    if result.status == "failed":
        found = result.counterexample
        size = found.n if found else None
        document.heading(f"{result.id} failed" + f" at n = {size}" * bool(size))
        why = {"why": result.reason} if result.reason else {}
        document.facts(why | (_case(found) if found else {}))


def show_derivation(document: Document, shown: derivations.Derivations, result: Result) -> None:
    """The scope, what the proof uses, and its steps."""
    document.facts({"scope": result.scope, "uses": ", ".join(result.uses) or "nothing"})
    shown.show(result.steps)
