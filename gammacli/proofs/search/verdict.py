"""What `gamma prove` answers."""

from dataclasses import dataclass, field
from typing import Literal

from gammacli.proofs.kernel.frequencies.sizes import Sizes
from gammacli.proofs.search.counterexamples import Counterexample
from gammacli.proofs.steps import Step, uses

VACUOUS = "It is vacuous"


@dataclass(frozen=True)
class Verdict:
    """The answer for one statement. `n in verdict.sizes` tells whether it holds at n.

    Where that set is not known there is no `sizes`. An undecided one has a `reason`, and so has
    one that is vacuous.
    """

    statement: str
    status: Literal["proved", "refuted", "undecided"]
    holds_for: str
    fails_at: int | None = None
    counterexample: Counterexample | None = None
    reason: str | None = None
    sizes: Sizes | None = field(default=None, repr=False)
    steps: tuple[Step, ...] = field(default=(), repr=False, compare=False)
    checked_to: int | None = None  # an undecided one holds up to this n
    formal: str = field(default="", repr=False)  # as it was read, with what it takes for granted

    @property
    def is_vacuous(self) -> bool:
        """Whether it was proved that nothing meets the hypotheses."""
        return (self.reason or "").startswith(VACUOUS)

    @property
    def uses(self) -> tuple[str, ...]:
        """The statements of the paper and the textbook facts that the steps cite."""
        return uses(self.steps)

    def __bool__(self) -> bool:
        """True only if it is proved for every n, so that `assert prove(…)` means what it says."""
        return self.status == "proved"
