"""The search for a proof. Each tactic in turn takes a goal, and may set smaller ones."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cache

from gammacli import limits
from gammacli.proofs import kernel
from gammacli.proofs.kernel import Budget, NotProved, PastLimit, Theorem
from gammacli.proofs.kernel.frequencies import Decision, Statement
from gammacli.proofs.language import Term, read
from gammacli.proofs.language.clauses import Clause
from gammacli.proofs.language.orders import is_about_n
from gammacli.proofs.language.sorts import SortError
from gammacli.proofs.language.terms import conjunction, equal, provided
from gammacli.proofs.search.counterexamples import samples
from gammacli.proofs.steps import Checker, Cited, Line, cited_by, identity, instance

Premise = Line | str
Tactic = Callable[["Prover", Clause], Line | None]

_DEEPEST = 6  # goals within goals; without samples to guide it, half as many
_PRUNED = 12  # premises, of which each is left out in turn
_lemma = cache(identity)
_LEMMAS: dict[Line, Theorem] = {}  # those of the blocks are checked once for all statements


class Prover:
    """Every line that it returns has passed the kernel. `limit` is one that stopped a step."""

    def __init__(self, tactics: Sequence[Tactic], statements: Mapping[str, Cited]) -> None:
        self.rewriting = Budget(limits.REWRITING_WORK)
        self._cases, self._steps = Budget(limits.EXPANSION_WORK), Budget(limits.SEARCH_STEPS)
        self.checker = Checker(statements)
        self.limit: PastLimit | None = None
        self._tactics, self._depth = tactics, 0
        self._proofs: dict[Clause, Line | None] = {}
        self._samples = cache(samples.generic)
        self._blocks = cache(self._by_blocks)
        self.tried = cache(self._tried)
        self.cite, self.checked = cache(self._cite), cache(self._checked)

    def prove(self, given: Iterable[Term], claim: Term, *only: Tactic) -> Line | None:
        """The claim, under those of the hypotheses that bear on it. By default, by any tactic."""
        goal = Clause(_relevant(tuple(given), claim), claim)
        if len(claim.free) > limits.SEARCH_VARIABLES.most:
            self.limit = PastLimit(limits.SEARCH_VARIABLES)
            return None
        if only and goal not in self._proofs:
            line = next(filter(None, (self.tried(tactic, goal) for tactic in only)), None)
            return line and self._proofs.setdefault(goal, line)
        deepest = _DEEPEST if self.samples(*goal) else _DEEPEST // 2
        if goal not in self._proofs and self._depth < deepest and self.is_plausible(*goal):
            self._proofs[goal] = None  # so that no goal is set again on the way to itself
            self._depth += 1
            lines = (self.tried(tactic, goal) for tactic in self._tactics)
            self._proofs[goal] = next(filter(None, lines), None)
            self._depth -= 1
        return self._proofs.get(goal)

    def prove_all(self, given: Sequence[Term], claims: Iterable[Term]) -> list[Line] | None:
        """Each claim that is no hypothesis already, or None."""
        claims = [x for x in claims if x not in given]
        if not all(self.is_plausible(given, x) for x in claims):
            return None
        lines = []
        for claim in claims:
            if not (line := self.prove(given, claim)):
                return None
            lines.append(line)
        return lines

    def renew(self) -> None:
        """Allow all the work again, for the next claim."""
        for budget in self.rewriting, self._cases, self._steps:
            budget.renew()

    def _tried(self, tactic: Tactic, goal: Clause) -> Line | None:
        try:
            self._steps.spend(0)
            return tactic(self, goal)
        except PastLimit as limit:
            self.limit = self.limit or limit
        except (NotProved, SortError, RecursionError):  # a guess may be ill-sorted, or too deep
            pass
        return None

    def samples(self, given: Sequence[Term], *terms: Term) -> list[samples.Sample]:
        """Random values of their variables that meet the hypotheses. They guide the search."""
        variables = sorted({x for term in terms for x in term.free}, key=lambda x: x.value)
        claims = [equal(x, x) for x in variables if samples.can_be_drawn(x)] or [equal(0, 0)]
        return self._samples(provided(conjunction(claims), given))

    def is_plausible(self, given: Sequence[Term], claim: Term) -> bool:
        """Whether no sample goes against it."""
        with suppress(samples.Undefined):
            return all(sample.of(claim) for sample in self.samples(given, claim))
        return True

    def step(self, rule: str, words: str, goal: Term, by: Iterable[Premise] = ()) -> Line:
        """A line that cites only what it needs, or NotProved."""
        self._steps.spend(1)
        line = Line(rule, words, goal, tuple(dict.fromkeys(by)))
        if rule == "identity":
            self.checker.theorems[line] = kernel.identity(goal, budget=self._cases)
        self.checker.theorem(line)
        for source in list(dict.fromkeys(map(cited_by, line.premises)))[:_PRUNED]:
            fewer = tuple(x for x in line.premises if cited_by(x) is not source)
            with suppress(NotProved):
                self.checker.theorem(shorter := replace(line, premises=fewer))
                line = shorter
        return line

    def follows(self, words: str, goal: Term, by: Iterable[Premise]) -> Line:
        """A step by logic."""
        premises = (self.at(x, {}) if x is cited_by(x) else x for x in by)
        return self.step("follows", words, goal, premises)

    def _checked(self, line: Line) -> Line:
        """A written proof, in which blocks supply the words and the premises of their steps."""
        if line.rule == "frequencies":
            return self.by_blocks(read(str(line.text)))[0]
        premises = (x if isinstance(x, str) else self.checked(x) for x in line.premises)
        self.checker.theorem(line := replace(line, premises=tuple(premises)))
        return line

    def _cite(self, id: str, formula: Term) -> Line:
        """A clause of one of the paper's statements. Z3 matches the variables."""
        return self.step("follows", "The paper says so.", formula, [id])

    def at(self, premise: Premise, values: Mapping[Term, Term]) -> Line:
        """An instance. Its other variables are those of the goal, which spares Z3 a search."""
        own = {x: x for x in self.checker.theorem(premise).formula.free}
        return instance(premise, own | dict(values))

    def by_blocks(self, formula: Term) -> tuple[Line, Decision]:
        """The line may say that the formula holds at some sizes only."""
        if isinstance(outcome := self._blocks(formula), NotProved):
            raise outcome
        return outcome

    def _by_blocks(self, formula: Term) -> tuple[Line, Decision] | NotProved:
        try:
            lemmas = tuple(_lemma(*each) for each in Statement(formula).lemmas)
            self._steps.spend(1)
            proved = list(map(Checker({}, _LEMMAS).theorem, lemmas))
            theorem, decision = kernel.frequencies(formula, *proved)
        except NotProved as error:
            return error
        line = Line("frequencies", " ".join(decision.words), theorem.formula, lemmas)
        self.checker.theorems |= {**dict(zip(lemmas, proved, strict=True)), line: theorem}
        return line, decision


def _relevant(given: tuple[Term, ...], claim: Term) -> tuple[Term, ...]:
    """The hypotheses that have no variable, or one that the claim or another such one has."""
    variables = {*claim.free}
    for _ in given:
        variables.update(x for each in given if variables & {*each.free} for x in each.free)
    kept = (x for x in given if not x.free or variables & {*x.free} or is_about_n(claim))
    return tuple(dict.fromkeys(kept))
