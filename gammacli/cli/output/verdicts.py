"""One verdict on one statement, as `verify` and `explain` both show it."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from gammacli.cli.output import console

if TYPE_CHECKING:
    from gammacli.proofs.claim import Claim
    from gammacli.proofs.runner import Result

_HEADINGS = {
    "corrected": "{id} is false as printed, at n = {n}",
    "failed": "{id} failed at n = {n}",
    "evidence": "{id} is asymptotic: evidence, not proof",
    "proved": "{id} is proved at n = {n}",
    "not-applicable": "{id} does not apply at n = {n}",
}


def _correction(claim: Claim, result: Result) -> str | None:
    return claim.correction.statement if claim.correction and result.status == "corrected" else None


def as_json(claim: Claim, result: Result) -> dict[str, Any]:
    """The keys of one result."""
    return {**vars(result), "title": claim.title, "correction": _correction(claim, result)}


def show_details(claim: Claim, result: Result) -> None:
    """The counterexample and the correction, or the evidence, or else the scope."""
    console.heading(_HEADINGS[result.status].format(id=result.id, n=result.n))
    if found := result.counterexample:
        correction = _correction(claim, result)
        console.facts(vars(found) | ({"proved": correction} if correction else {}), indent=2)
    else:
        for line in result.evidence or [result.method]:
            console.say(line, indent=2)
