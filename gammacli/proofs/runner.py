"""Evaluates statements at one n or derives them for all, and turns the outcome into a status."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import astuple, replace
from functools import cache, partial

from gammacli import limits
from gammacli.arrays import as_count
from gammacli.paper.constants import supports
from gammacli.proofs.claims import KNOWN, Statement
from gammacli.proofs.claims.proposition import Erratum, Proposition
from gammacli.proofs.exact import Size, Undecided
from gammacli.proofs.exact.counterexamples import Counterexample, Refuted, described
from gammacli.proofs.kernel import NotProved, PastLimit
from gammacli.proofs.language import mathematics
from gammacli.proofs.language.algorithms import CODE, COUNTED
from gammacli.proofs.language.clauses import clauses, is_limit
from gammacli.proofs.language.printing import symbols
from gammacli.proofs.language.terms import conjunction
from gammacli.proofs.steps import Checker, Step, uses
from gammacli.proofs.user import Claim
from gammacli.proofs.verdicts import VACUOUS, Finding, Order, Result

_SEARCHED = range(1, 17)  # the sizes at which the least counterexample is looked for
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


def verify(claims: Sequence[Statement], sizes: Iterable[Order]) -> Iterator[Result]:
    """The verdicts, size by size, as they come. One n costs O(n³) polynomial operations a claim."""
    orders = [n if n == "all" else as_count(n, "n") for n in sizes]
    limits.VERIFY_ORDER.check(max((n for n in orders if n != "all"), default=1))
    return _Verifier(claims).results(orders)


class _Verifier:
    """Checks each step once, and each statement before any that uses it."""

    def __init__(self, claims: Sequence[Statement]) -> None:
        self._claims = claims
        known = (x for x in (*KNOWN, *claims) if isinstance(x, Proposition))
        self._checker = Checker({x.id: x for x in known})
        self._small = cache(Size)

    def results(self, orders: list[Order]) -> Iterator[Result]:
        for n in orders:
            decide = self._prove if n == "all" else partial(self._check, Size(n))
            for claim in self._claims:
                yield _decided(claim, n, decide)

    def _check(self, at: Size, claim: Statement) -> Result:
        if claim.powers_of_two and not supports(at.n):
            return Result(claim.id, at.n, "not-applicable", "needs n = 2^r ≥ 4")
        if isinstance(claim, Claim):
            from gammacli.proofs.user.running import run_check  # this imports SymPy

            run_check(claim.check, at)
            return Result(claim.id, at.n, "proved", "exact at n", f"n = {at.n}")
        if _is_a_limit(claim):
            return replace(self._prove(claim), n=at.n)
        before = at.compared
        _require_at(at, claim)
        method, scope = "exact at n" if at.compared > before else VACUOUS, f"n = {at.n}"
        steps: tuple[Step, ...] = ()
        if costs := claim.proof_of_its_limits:
            steps = self._checker.steps(costs)
            method, scope = f"{method}, cost for all n", f"{scope}; the cost, {_every(claim)}"
        findings = (self._finding(claim, erratum, [at]) for erratum in claim.errata)
        return _verdict(Result(claim.id, at.n, "proved", method, scope), steps, findings)

    def _prove(self, claim: Statement) -> Result:
        if isinstance(claim, Claim):
            return Result(claim.id, "all", "not-applicable", "it has a check at one n only")
        sizes = [self._small(n) for n in _SEARCHED if supports(n) or not claim.powers_of_two]
        try:
            steps = self._checker.steps(claim.proof, claim.formula)
        except NotProved as error:  # a small size may show that the statement is false
            if found := next(filter(None, (_refutation(at, claim) for at in sizes)), None):
                return Result(
                    claim.id, "all", "failed", "refuted", "", (), found, reason=str(error)
                )
            raise
        if claim.crosscheck:
            claim.crosscheck(None)
        findings = [self._finding(claim, erratum, sizes) for erratum in claim.errata]
        if None in findings:
            raise NotProved("the printed form was neither proved nor refuted")
        is_on_code = any(name in CODE or name in COUNTED for name in symbols([claim.formula]))
        method = (
            "symbolic in n" + ", on the code" * is_on_code + ", with facts" * _is_a_limit(claim)
        )
        return _verdict(Result(claim.id, "all", "proved", method, _every(claim)), steps, findings)

    def _finding(self, claim: Proposition, erratum: Erratum, sizes: list[Size]) -> Finding | None:
        """The first of these sizes where the printed clause fails. A limit takes a proof."""
        printed, corrected = map(claim.at_its_sizes, (erratum.printed, erratum.corrected))
        finding = partial(Finding, mathematics(printed), mathematics(corrected))
        if not (how := erratum.refutation):
            failures = (at.failure(claim.joined(erratum.printed)) for at in sizes)
            return next((finding(described(x)) for x in failures if x), None)
        steps = self._checker.steps(claim.disproof(erratum, how))
        wrong = next(clauses(steps[-1].term.args[0])).claim
        given, right = next(clauses(self._checker.theorem(how.decisive).formula))
        quantity, true = map(mathematics, right.args)
        true = "at least " * (right.op == ">=") + f"{true} if {mathematics(conjunction(given))}"
        return finding(Counterexample(how.input, quantity, mathematics(wrong), true), steps)


def _is_a_limit(claim: Proposition) -> bool:
    return all(is_limit(clause.claim) for clause in clauses(claim.formula))


def _every(claim: Proposition) -> str:
    if _is_a_limit(claim):
        return "as n grows without bound"
    return "every n = 2^r ≥ 4" if claim.powers_of_two else "every n ≥ 1"


def _require_at(at: Size, claim: Proposition) -> None:
    """Refute unless every clause holds at this size, but for those on a limit."""
    for clause in clauses(claim.formula):
        if not is_limit(clause.claim) and (failure := at.failure(clause.formula)):
            raise Refuted(*astuple(described(failure))[:-1])
    at.forget()
    if claim.crosscheck:
        claim.crosscheck(at.n)


def _refutation(at: Size, claim: Proposition) -> Counterexample | None:
    try:
        _require_at(at, claim)
    except Refuted as refuted:
        return replace(refuted.counterexample, n=at.n)
    except (Undecided, *_BREAKAGE):
        pass
    return None


def _verdict(result: Result, steps: tuple[Step, ...], found: Iterable[Finding | None]) -> Result:
    findings = tuple(filter(None, found))
    return replace(
        result,
        status="corrected" if findings else "proved",
        findings=findings,
        counterexample=findings[0].counterexample if findings else None,
        uses=uses([*steps, *(step for finding in findings for step in finding.steps)]),
        steps=steps,
    )


def _decided(claim: Statement, n: Order, decide: Callable[[Statement], Result]) -> Result:
    try:
        return decide(claim)
    except Refuted as refuted:
        found = replace(refuted.counterexample, n=None if n == "all" else n)
        return Result(claim.id, n, "failed", "refuted", counterexample=found)
    except (PastLimit, Undecided) as error:
        return Result(claim.id, n, "undecided", "not decided", reason=str(error))
    except NotProved as error:
        return Result(claim.id, n, "failed", "not proved", reason=str(error))
    except _BREAKAGE as error:  # it has shown nothing, so it can neither prove nor refute
        return Result(claim.id, n, "failed", "the check broke", reason=repr(error))
