"""What a run says about one statement."""

from dataclasses import dataclass
from typing import Literal

from gammacli.proofs.exact.counterexamples import Counterexample
from gammacli.proofs.steps import Step

Status = Literal["proved", "corrected", "not-applicable", "failed", "undecided"]
Order = int | Literal["all"]

VACUOUS = "vacuous at this n"


@dataclass(frozen=True)
class Finding:
    """One clause that is false as printed. Both texts are written from their formulas."""

    printed: str
    corrected: str
    counterexample: Counterexample
    steps: tuple[Step, ...] = ()  # the refutation of a limit, which no one size can show


@dataclass(frozen=True)
class Result:
    """The verdict on one statement, at one size or at all."""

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
    def is_unproved(self) -> bool:
        """Whether the statement applies here, and was proved in neither form."""
        return self.status in ("failed", "undecided")

    @property
    def is_vacuous(self) -> bool:
        """Whether the statement says nothing at this size, so that nothing was compared."""
        return self.method.startswith(VACUOUS)
