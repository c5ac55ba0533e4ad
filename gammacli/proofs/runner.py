"""Runs claims, and turns what their checks and proofs do into a status."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache
from typing import Any, Literal

from gammacli import limits
from gammacli.arrays import as_count
from gammacli.paper.constants import supports
from gammacli.proofs.claim import Claim, Counterexample, Erratum, Finding, Proof, Refuted
from gammacli.proofs.claims import KNOWN
from gammacli.proofs.exact.size import Size
from gammacli.proofs.kernel import NotProved, Step
from gammacli.proofs.symbolic.derivation import Derivation
from gammacli.proofs.user.comparing import comparisons
from gammacli.proofs.user.generic import Generic

Status = Literal["proved", "corrected", "not-applicable", "failed"]
Order = int | Literal["all"]

_SEARCHED = range(1, 17)  # the sizes at which the least counterexample is looked for
_VACUOUS = "vacuous at this n"
_BREAKAGE = (
    ArithmeticError,
    AssertionError,
    AttributeError,
    ImportError,
    LookupError,
    NameError,
    TypeError,
    ValueError,
)


@dataclass(frozen=True)
class Result:
    """The verdict on one claim, at one size or at all."""

    id: str
    n: Order
    status: Status
    method: str  # how the verdict was reached, or why there is none
    scope: str = ""  # the sizes that it covers
    findings: tuple[Finding, ...] = ()
    counterexample: Counterexample | None = None  # of a failure, or of the first finding
    uses: tuple[str, ...] = ()
    steps: tuple[Step, ...] = ()
    reason: str = ""  # why a proof did not go through

    @property
    def is_vacuous(self) -> bool:
        """Whether the statement says nothing at this size, so that nothing was compared."""
        return self.method.startswith(_VACUOUS)


def verify(claims: Sequence[Claim], sizes: Iterable[Order]) -> Iterator[Result]:
    """The verdicts, size by size, as they come. One n costs O(n³) field operations a claim."""
    orders = [n if n == "all" else as_count(n, "n") for n in sizes]
    limits.VERIFY_ORDER.check(max((n for n in orders if n != "all"), default=1))
    return _Verifier(claims).results(orders)


class _Verifier:
    """Proves each statement once, before any that uses it."""

    def __init__(self, claims: Sequence[Claim]) -> None:
        self._claims = claims
        self._by_id = {claim.id: claim for claim in (*KNOWN, *claims)}
        self._under_way: set[Proof] = set()
        self._derived = cache(self._derive)
        self._for_every_n = cache(lambda claim: _judged(claim, "all", self._prove))

    def results(self, orders: list[Order]) -> Iterator[Result]:
        for n in orders:
            if n == "all":
                yield from map(self._for_every_n, self._claims)
            else:
                at = Size(n)
                for claim in self._claims:
                    yield _judged(claim, n, lambda claim, at=at: self._check(claim, at))

    def _establish(self, id: str) -> None:
        if self._for_every_n(self._by_id[id]).status not in ("proved", "corrected"):
            raise NotProved(f"it uses {id}, which is not proved")

    def _derive(self, proof: Proof) -> tuple[Derivation, Finding | None]:
        if proof in self._under_way:
            raise NotProved("it uses itself")
        derivation = Derivation(self._establish)
        self._under_way.add(proof)
        try:
            finding = proof(derivation)
        finally:
            self._under_way.remove(proof)
        if not isinstance(finding, Finding | None):
            raise TypeError("a proof returns nothing, or what it found misprinted")
        return derivation, finding

    def _check(self, claim: Claim, at: Size) -> Result:
        if claim.powers_of_two and not supports(at.n):
            return Result(claim.id, at.n, "not-applicable", "needs n = 2^r ≥ 4")
        if not claim.check:
            return replace(self._for_every_n(claim), n=at.n)
        findings, compared = _run_at(claim, at)
        method, scope = "exact at n" if compared else _VACUOUS, f"n = {at.n}"
        if claim.asymptotics:
            method, scope = f"{method}, cost for all n", f"{scope}; the cost, {_every(claim)}"
        derived = [self._derived(claim.asymptotics)] if claim.asymptotics else []
        return _verdict(Result(claim.id, at.n, "proved", method, scope), findings, derived)

    def _prove(self, claim: Claim) -> Result:
        proofs = [proof for proof in (claim.proof, claim.asymptotics) if proof]
        if not proofs:
            return Result(claim.id, "all", "not-applicable", "it has a check at one n only")
        try:
            derived = list(map(self._derived, proofs))
            corrections = Derivation()
            for erratum in claim.errata:
                erratum.prove(corrections)
        except NotProved as error:
            return _failure(claim, str(error))
        derived.insert(1, (corrections, None))
        steps = [step for derivation, _ in derived for step in derivation.steps]
        if not any(step.formula for step in steps):
            raise NotProved("its proof checks nothing")
        method = "symbolic in n"
        if any(derivation.runs_code for derivation, _ in derived):
            method += ", on the code"
        elif _is_a_limit(claim):
            method += ", with facts"
        findings = [_least(claim, erratum) for erratum in claim.errata]
        return _verdict(Result(claim.id, "all", "proved", method, _every(claim)), findings, derived)


def _is_a_limit(claim: Claim) -> bool:
    return not (claim.check or claim.proof)


def _every(claim: Claim) -> str:
    if _is_a_limit(claim):
        return "as n grows without bound"
    return "every n = 2^r ≥ 4" if claim.powers_of_two else "every n ≥ 1"


def _run_at(claim: Claim, at: Size) -> tuple[list[Finding], int]:
    """What is misprinted at this size, and how many numbers were compared."""
    if not claim.check:
        return [], 0
    at.require_bases()
    with comparisons() as counts:
        given: Any = at if claim.on_bases else Generic(at)
        if claim.check(given) is not None:  # `return False` must not read as a proof
            raise TypeError("a check returns nothing, and refutes with require")
        findings = [finding for erratum in claim.errata if (finding := erratum.at(at))]
    return findings, sum(counts)


def _small_sizes(claim: Claim) -> Iterator[Size]:
    return (Size(n) for n in _SEARCHED if supports(n) or not claim.powers_of_two)


def _least(claim: Claim, erratum: Erratum) -> Finding:
    for at in _small_sizes(claim):
        if finding := erratum.at(at):
            return finding
    raise NotProved("the printed form was neither proved nor refuted")


def _failure(claim: Claim, why: str) -> Result:
    """A proof did not go through. A small size may show that the statement is false."""
    for at in _small_sizes(claim):
        try:
            _run_at(claim, at)
        except Refuted as refuted:
            found = replace(refuted.counterexample, n=at.n)
            return Result(claim.id, "all", "failed", "refuted", counterexample=found, reason=why)
    raise NotProved(why)


def _verdict(
    result: Result, findings: list[Finding], derived: list[tuple[Derivation, Finding | None]]
) -> Result:
    findings = findings + [finding for _, finding in derived if finding]
    return replace(
        result,
        status="corrected" if findings else "proved",
        findings=tuple(findings),
        counterexample=findings[0].counterexample if findings else None,
        uses=Derivation.uses_of(derivation for derivation, _ in derived),
        steps=tuple(step for derivation, _ in derived for step in derivation.steps),
    )


def _judged(claim: Claim, n: Order, judge: Callable[..., Result]) -> Result:
    try:
        return judge(claim)
    except Refuted as refuted:
        found = replace(refuted.counterexample, n=None if n == "all" else n)
        return Result(claim.id, n, "failed", "refuted", counterexample=found)
    except NotProved as error:
        return Result(claim.id, n, "failed", "not proved", reason=str(error))
    except _BREAKAGE as error:  # it has shown nothing, so it can neither prove nor refute
        return Result(claim.id, n, "failed", "the check broke", reason=repr(error))
