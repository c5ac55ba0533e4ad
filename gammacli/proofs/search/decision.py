"""From a statement to its verdict: blocks, small counterexamples, a proof, and then larger ones."""

import sys
from bisect import bisect_left
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from itertools import chain, islice

from gammacli import limits
from gammacli.proofs.claims import PROPOSITIONS
from gammacli.proofs.exact import Size, Undecided
from gammacli.proofs.kernel import NotProved, PastLimit
from gammacli.proofs.kernel.frequencies import Decision, Statement
from gammacli.proofs.kernel.frequencies.sizes import EVERY
from gammacli.proofs.language import Term, read, source
from gammacli.proofs.language.clauses import Clause, clauses
from gammacli.proofs.language.conjectures import Parsed
from gammacli.proofs.language.orders import admits, is_about_n, value_at
from gammacli.proofs.language.terms import conjunction, provided, subterms
from gammacli.proofs.language.terms import n as order
from gammacli.proofs.search.counterexamples import Counterexample, find, from_failure, is_met
from gammacli.proofs.search.counterexamples.samples import can_be_drawn
from gammacli.proofs.search.derived import derived_counterexample
from gammacli.proofs.search.prover import Prover, Tactic
from gammacli.proofs.search.tactics import TACTICS
from gammacli.proofs.search.tactics.classes import by_closure, swells
from gammacli.proofs.search.tactics.hypotheses import by_contradiction
from gammacli.proofs.search.verdict import VACUOUS, Verdict
from gammacli.proofs.steps import Line

_SMALL, _SCANNED = range(1, 9), range(9, 65)
_LARGE_TRIES, _NEARBY, _LISTED = 12, range(9), 10_000
_NEVER = read("n < 1")
_GLANCE = 0.05  # the effort at a larger n
# A statement past one of these limits is too large to be sampled at many sizes.
_OF_SIZE = (
    limits.TERM_FACTORS,
    limits.COEFFICIENT_DIGITS,
    limits.PROOF_WORK,
    limits.SEARCH_VARIABLES,
)


def decide(parsed: Parsed) -> Verdict:
    """The verdict on a statement, for every n."""
    return replace(_Attempts(parsed).verdict(), formal=source(parsed.formula))


class _Attempts:
    def __init__(self, parsed: Parsed) -> None:
        self._formula, self._text, self._texts = parsed
        self._clauses = list(clauses(self._formula))
        self._prover = Prover(TACTICS, PROPOSITIONS)
        self._checked, self._obstacle = 0, ""  # how far the exact engine came, and what stopped it

    def verdict(self) -> Verdict:
        for statement in PROPOSITIONS.values() if self._clauses[1:] else ():
            if statement.formula is self._formula:  # the paper's own proof is the best
                return self._proved(statement.proof)
        if swells(self._formula) and (line := self._proof(self._formula, by_closure)):
            return self._proved(line)
        if (decided := self._by_blocks()) is not None:
            return decided
        if found := self._early_failure():  # quicker to find than a proof is to miss
            return self._refuted(found)
        if line := self._proof(self._formula):
            return self._proved(line)
        if found := self._check(_SMALL[-1]) or self._late_failure():
            return self._refuted(found)
        reason = f"{self._prover.limit or 'No proof was found, and no counterexample.'}"
        reason = " ".join(filter(None, [reason, self._obstacle]))
        checked = self._checked or None
        return Verdict(self._text, "undecided", "unknown", reason=reason, checked_to=checked)

    def _by_blocks(self) -> Verdict | None:
        """Where blocks decide it, they give the whole set of n."""
        try:
            if not Statement(self._formula).is_decided:
                return None
            line, decision = self._prover.by_blocks(self._formula)
        except PastLimit as limit:
            self._prover.limit = limit
            return None
        except NotProved:
            return None
        assert decision.sizes is not None
        verdict = replace(self._proved(line), sizes=decision.sizes, holds_for=str(decision.sizes))
        if not (n := decision.sizes.least_missing):
            return verdict
        if not (found := self._find(n, 1) or self._find(n, 8)):
            return None  # it counts as refuted only once matrices confirm that
        return replace(verdict, status="refuted", fails_at=n, counterexample=found)

    def _find(self, n: int, effort: float = 0) -> Counterexample | None:
        is_quick = n in _SMALL and len(self._formula.free) <= limits.SEARCH_VARIABLES.most
        return find(self._formula, n, self._texts, effort or (1 if is_quick else _GLANCE))

    def _proof(self, formula: Term, *only: Tactic) -> Line | None:
        """Clause by clause."""
        prover, lines = self._prover, []
        for clause in clauses(formula):
            prover.renew()
            line = prover.prove(*clause, *only)
            if not (line := line or (None if only else prover.tried(by_contradiction, clause))):
                return None
            lines.append(line)
        if lines[0].text is formula:
            return lines[0]
        words = "These are its clauses." if lines[1:] else "So it holds under the hypotheses."
        with suppress(NotProved):
            return prover.follows(words, formula, lines)
        return None

    def _proved(self, line: Line) -> Verdict:
        steps = self._prover.checker.steps(line)
        remarks = filter(None, map(self._vacuity, dict.fromkeys(x.given for x in self._clauses)))
        remark = max(remarks, key=lambda words: words.startswith(VACUOUS), default=None)
        return Verdict(self._text, "proved", str(EVERY), reason=remark, sizes=EVERY, steps=steps)

    def _vacuity(self, given: tuple[Term, ...]) -> str | None:
        """What has to be said if nothing is found that meets the hypotheses."""
        if not given:
            return None
        self._prover.renew()
        sizes = sorted(islice(self._admitted(given), 12), key=lambda n: n <= 2)
        if witness := next((n for n in sizes if is_met(provided(_NEVER, given), n)), None):
            is_tiny = witness != sizes[0] and self._prover.prove(given, read("n <= 2"))
            return "Nothing meets the hypotheses if n > 2." if is_tiny else None
        part = "it" if all({*given} <= {*x.given} for x in self._clauses) else "one of its claims"
        if self._prover.prove(given, _NEVER):
            return f"{VACUOUS}: {part} is true only because nothing meets its hypotheses."
        if not all(map(can_be_drawn, conjunction(given).free)):
            return None  # no sample gives values to integers or sequences
        with suppress(Undecided):  # the exact engine knows more of the language than samples do
            if any(Size(n, limits.EXACT_WORK).failure(provided(_NEVER, given)) for n in _SMALL):
                return None
        return f"Nothing was found that meets the hypotheses, so {part} may be vacuous."

    def _check(self, last: int) -> Counterexample | None:
        """Decide it exactly for all members, size by size."""
        try:
            for n in range(self._checked + 1, last + 1) if not self._obstacle else ():
                if failure := Size(n, limits.EXACT_WORK).failure(self._formula):
                    return from_failure(failure, self._texts)
                self._checked = n
        except Undecided as error:
            why = str(error).rstrip(".")
            self._obstacle = f"At n = {self._checked + 1} it cannot be checked exactly: {why}."
        return None

    def _refuted(self, found: Counterexample) -> Verdict:
        """The smaller sizes are checked exactly, or else the statement is proved for them."""
        found = self._check(min(found.n - 1, _SMALL[-1])) or found
        left = range(self._checked + 1, found.n)
        is_least = not any(admits(x.given, n) for x in self._clauses for n in left)
        is_least = is_least or bool(self._proof(provided(self._formula, [order < found.n])))
        for n in left[::-1][: len(_NEARBY)] if not is_least else ():
            if smaller := self._find(n, 1 if n <= _SCANNED[-1] else _GLANCE):
                return self._refuted(smaller)
        if not is_least and found.n in _SCANNED and (smaller := self._check(found.n - 1)):
            return self._refuted(smaller)
        is_least = is_least or self._checked == found.n - 1
        reason = None if is_least else "No smaller n was found where it fails, but one may exist."
        return Verdict(self._text, "refuted", "unknown", found.n, found, reason)

    def _early_failure(self) -> Counterexample | None:
        """At the small sizes, and at the first two that the hypotheses admit."""
        first = (n for x in self._clauses for n in islice(self._admitted(x.given), 2))
        sizes = chain(sorted({*_SMALL, *first}), self._suspected())
        return next(filter(None, map(self._find, sizes)), None)

    def _suspected(self) -> Iterator[int]:
        """The first few larger sizes, where blocks show that it holds at some but not at these."""
        if any(isinstance(x, Term) for x in self._conditions.values()):
            yield from islice(filter(self._may_fail, _SCANNED), 3)

    def _admitted(self, given: tuple[Term, ...]) -> Iterator[int]:
        far = sorted(n for n in _near_numbers(given) if n >= _LISTED)
        return (n for n in chain(range(1, _LISTED), far) if admits(given, n))

    def _late_failure(self) -> Counterexample | None:
        if swells(self._formula) or (self._prover.limit and self._prover.limit.limit in _OF_SIZE):
            return None
        sizes = [n for n in _SCANNED if self._may_fail(n)]
        large = (n for n in self._hinted if n > _SCANNED[-1] and self._may_fail(n))
        for n in [*sizes, *islice(large, _LARGE_TRIES)]:
            clauses = self._clauses if n > limits.COUNTEREXAMPLE_ORDER.most else []
            derived = (derived_counterexample(self._prover, x, n) for x in clauses)
            if found := next(filter(None, derived), None) or self._find(n):
                return found
        return None

    @cached_property
    def _hinted(self) -> list[int]:
        """The sizes just past the numbers in the statement, and where its blocks start to fail."""
        conditions = [x for x in self._conditions.values() if isinstance(x, Term)]
        sizes = _near_numbers([self._formula, *conditions])

        def may_fail_near(start: int) -> bool:
            return any(self._may_fail(start + d) for d in _NEARBY)

        # A bound on a rank fails from some n on, though perhaps only at every other one.
        starts = range(1, min(16 * max(sizes, default=0), sys.maxsize))
        if (edge := bisect_left(starts, True, key=may_fail_near)) < len(starts):
            sizes |= {starts[edge] + d for d in range(2 * len(_NEARBY))}
        return sorted(sizes)

    @cached_property
    def _conditions(self) -> dict[Clause, Term | bool]:
        """For each clause, where its blocks show that it holds."""
        conditions: dict[Clause, Term | bool] = dict.fromkeys(self._clauses, False)
        for clause in (x for x in self._clauses if not (swells(x.claim) or self._prover.limit)):
            with suppress(NotProved):
                conditions[clause] = Decision(Statement(clause.formula)).condition
        return conditions

    def _may_fail(self, n: int) -> bool:
        def is_shown(x: Term | bool) -> bool:
            return is_about_n(x) and value_at(x, n) if isinstance(x, Term) else x

        return any(admits(x.given, n) and not is_shown(y) for x, y in self._conditions.items())


def _near_numbers(terms: Iterable[Term]) -> set[int]:
    """The sizes just past each number in them, and past its double."""
    numbers = {abs(int(x.value)) for each in terms for x in subterms(each) if x.op == "number"}
    return {k * a + d for a in numbers for k in (1, 2) for d in _NEARBY} - {0}
