"""Conjectures, decided for every n.

`parser` reads one, the kernel's rule `frequencies` finds the n where it holds, and
`counterexamples` confirms the least failure on the explicit `matrices`.
"""

from dataclasses import dataclass, field
from typing import Literal

from gammacli.proofs.kernel import NotProved, Step, frequencies
from gammacli.proofs.kernel.frequencies.sizes import Sizes
from gammacli.proofs.kernel.frequencies.statements import Statement
from gammacli.proofs.language.parser import parse
from gammacli.proofs.search import counterexamples
from gammacli.proofs.search.counterexamples import Counterexample

__all__ = ["Counterexample", "Verdict", "decide", "parse"]


@dataclass(frozen=True)
class Verdict:
    """The answer for one statement. `n in verdict.sizes` tells whether it holds at n.

    An undecided one has no `sizes`, and `reason` names the limit that it passed.
    """

    statement: str
    status: Literal["proved", "refuted", "undecided"]
    holds_for: str
    fails_at: int | None = None
    counterexample: Counterexample | None = None
    reason: str | None = None
    sizes: Sizes | None = field(default=None, repr=False)
    steps: tuple[Step, ...] = field(default=(), repr=False, compare=False)

    @property
    def uses(self) -> tuple[str, ...]:
        """The names of the textbook facts that the steps take on trust."""
        return tuple(dict.fromkeys(fact for step in self.steps for fact in step.facts))

    def __bool__(self) -> bool:
        """True only if it is proved for every n, so that `assert prove(…)` means what it says."""
        return self.status == "proved"


def decide(statement: Statement) -> Verdict:
    """Decide a statement for every n."""
    try:
        sizes, steps = frequencies.decide(statement)
    except frequencies.PastLimit as limit:
        return Verdict(statement.text, "undecided", "unknown", reason=str(limit))
    if (n := sizes.least_missing) is None:
        return Verdict(statement.text, "proved", str(sizes), sizes=sizes, steps=tuple(steps))
    if not (found := counterexamples.find(statement, n)):
        raise NotProved(f"the blocks refute {statement.text} at n = {n}, but no matrices do")
    return Verdict(statement.text, "refuted", str(sizes), n, found, None, sizes, tuple(steps))
