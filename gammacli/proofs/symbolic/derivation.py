"""A derivation: the steps that the kernel has checked, in order, and what they rest on."""

from collections.abc import Callable, Iterable
from typing import Any

from gammacli.proofs import kernel
from gammacli.proofs.kernel import NotProved, Step
from gammacli.proofs.kernel.tracing import Array, as_vector
from gammacli.proofs.language import printing
from gammacli.proofs.language.terms import Formula, Term
from gammacli.proofs.symbolic.tensors import Tensor, holds


class Derivation:
    """Each method adds a step, or raises NotProved."""

    def __init__(self, establish: Callable[[str], None] | None = None) -> None:
        """`establish` proves the statement with a given id, or raises."""
        self.steps: list[Step] = []
        self.runs_code = False  # whether a step is about what the library's own code returned
        self._results: list[str] = []
        self._establish = establish

    @property
    def uses(self) -> tuple[str, ...]:
        """The ids of the earlier statements, and then the names of the facts."""
        return self.uses_of([self])

    @staticmethod
    def uses_of(parts: Iterable["Derivation"]) -> tuple[str, ...]:
        """The same, for a proof in several parts."""
        parts = list(parts)
        facts = (fact for part in parts for step in part.steps for fact in step.facts)
        return tuple(dict.fromkeys([*(id for part in parts for id in part._results), *facts]))

    def use(self, *ids: str) -> None:
        """Rest on earlier statements, in their corrected form if they have one."""
        if self._establish is None:
            raise NotProved("there are no earlier statements to use")
        for id in ids:
            self._establish(id)
            self._results.append(id)

    def equal(self, words: str, left: Any, right: Any, *given: Term) -> None:
        """Two numbers, vectors or matrices are equal wherever the conditions hold."""
        if isinstance(right, Tensor):
            for own, other in zip(left.shape, right.shape, strict=True):
                if own is not other:
                    kernel.identity("", holds(own, other, *given))
        self.identity(words, holds(left, right, *given))

    def returns(self, result: Array, name: str, true: Tensor) -> None:
        """What a run of the library's code returned is this vector."""
        returned = as_vector(result).called(name)
        sizes = result.run.sizes.condition
        words = "The library's code returns this, when it is run with n as a symbol."
        if result.run.takes_calls_as_proved:
            words += " Its calls are taken to return what the statements used say."
        self.equal(words, returned, true, sizes)
        self.runs_code = True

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
