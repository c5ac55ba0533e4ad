"""A derivation: the steps that the kernel has checked, in order, and what they rest on."""

from collections.abc import Callable
from typing import Any

from gammacli.proofs.symbolic import kernel, printing
from gammacli.proofs.symbolic.kernel import NotProved, Step
from gammacli.proofs.symbolic.tensors import holds
from gammacli.proofs.symbolic.terms import Formula, Term


class Derivation:
    """Each method adds a step, or raises NotProved."""

    def __init__(self, establish: Callable[[str], None] | None = None) -> None:
        """`establish` proves the statement with a given id, or raises."""
        self.steps: list[Step] = []
        self._results: list[str] = []
        self._establish = establish

    @property
    def uses(self) -> tuple[str, ...]:
        """The ids of the earlier statements, and then the names of the facts."""
        facts = (fact for step in self.steps for fact in step.facts)
        return tuple(dict.fromkeys([*self._results, *facts]))

    def use(self, *ids: str) -> None:
        """Rest on earlier statements, in their corrected form if they have one."""
        if self._establish is None:
            raise NotProved("there are no earlier statements to use")
        for id in ids:
            self._establish(id)
            self._results.append(id)

    def equal(self, words: str, left: Any, right: Any, *given: Term) -> None:
        """Two numbers, vectors or matrices are equal wherever the conditions hold."""
        self.identity(words, holds(left, right, *given))

    def identity(self, words: str, formula: Formula) -> None:
        """An equation, checked by expansion."""
        self._check(kernel.identity, words, formula)

    def inequality(self, words: str, claim: Term, *given: Term) -> None:
        """A statement of real arithmetic."""
        self._check(kernel.inequality, words, Formula(claim, given))

    def by_fact(self, words: str, *facts: str) -> None:
        """What follows from the steps so far by textbook facts. This is not checked."""
        self.steps.append(kernel.by_fact(words, *facts))

    def _check(self, rule: Callable[[str, Formula], Step], words: str, formula: Formula) -> None:
        try:
            self.steps.append(rule(words, formula))
        except NotProved as error:
            shown = printing.Printer().formula(formula)
            raise NotProved(f"{shown} is not proved: {error}") from None
