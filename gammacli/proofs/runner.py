"""Runs claims, and turns what their checks do into a status."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Literal

from gammacli import limits
from gammacli.arrays import as_count
from gammacli.paper.constants import supports
from gammacli.proofs.claim import NUMERICAL, Check, Claim, Counterexample, Refuted
from gammacli.proofs.exact.size import Size

Status = Literal["proved", "corrected", "evidence", "not-applicable", "failed"]


@dataclass(frozen=True)
class Result:
    """The verdict on one claim at one size."""

    id: str
    n: int
    status: Status
    method: str  # the scope of the verdict, or why there is none
    counterexample: Counterexample | None = None
    evidence: tuple[str, ...] = ()


def verify(claims: Sequence[Claim], sizes: Iterable[int]) -> Iterator[Result]:
    """The verdicts, size by size, as they are reached. Costs O(n³) field operations a claim."""
    sizes = [as_count(n, "n") for n in sizes]
    limits.VERIFY_ORDER.check(max(sizes))
    return _results(claims, sizes)


def _results(claims: Sequence[Claim], sizes: list[int]) -> Iterator[Result]:
    asymptotic: dict[str, Result] = {}  # these do not depend on n, so a run judges them once
    for n in sizes:
        at = Size(n)
        for claim in claims:
            result = asymptotic.get(claim.id) or _judge(claim, at)
            if claim.method == NUMERICAL:
                asymptotic[claim.id] = result
            yield replace(result, n=n)


def _judge(claim: Claim, at: Size) -> Result:
    if claim.powers_of_two and not supports(at.n):
        return Result(claim.id, at.n, "not-applicable", "needs n = 2^r ≥ 4")
    printed = _attempt(claim, claim.check, claim.method, at)
    if claim.correction is None:
        return printed
    # The library runs the corrected form, so it must hold even where the printed one does.
    corrected = _attempt(claim, claim.correction.check, claim.correction.method, at)
    if corrected.status == "failed":
        return corrected
    if printed.counterexample is None:
        return printed
    return replace(printed, status="corrected", method=corrected.method)


def _attempt(claim: Claim, check: Check, method: str, at: Size) -> Result:
    try:
        evidence = check(at)
        if evidence is not None and method != NUMERICAL:  # `return False` must not read as a proof
            raise TypeError("an exact check returns nothing, and refutes with require")
    except Refuted as refuted:
        return Result(claim.id, at.n, "failed", method, refuted.counterexample)
    except (ArithmeticError, AssertionError, LookupError, TypeError, ValueError) as error:
        # A check that breaks has shown nothing, so it can neither prove nor refute.
        return Result(claim.id, at.n, "failed", f"the check broke: {error!r}")
    status: Status = "evidence" if method == NUMERICAL else "proved"
    return Result(claim.id, at.n, status, method, evidence=tuple(evidence or ()))
