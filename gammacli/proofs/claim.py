"""What a claim is, and how a check at one n refutes one."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, Protocol

from gammacli.proofs.exact.size import Size
from gammacli.proofs.symbolic.derivation import Derivation
from gammacli.proofs.user.comparing import (
    Counterexample,
    Refuted,
    describe_vector,
    on_basis,
    require,
    require_equal,
)

__all__ = [
    "Claim",
    "Counterexample",
    "Erratum",
    "Finding",
    "Refuted",
    "claim",
    "describe_vector",
    "on_basis",
    "require",
    "require_equal",
]


@dataclass(frozen=True)
class Finding:
    """One thing that is false as printed. Both texts are written from what was checked."""

    printed: str
    corrected: str
    counterexample: Counterexample


class Erratum(Protocol):
    """A printed formula that the run has to refute, and the one that it has to prove instead."""

    def at(self, at: Size) -> Finding | None:
        """Check the corrected form at one size, and look for a counterexample to the printed."""

    def prove(self, proof: Derivation) -> None:
        """Prove the corrected form for every n."""


Check = Callable[[Size], None]  # returns if the claim holds at this size, and raises Refuted if not
Proof = Callable[[Derivation], Finding | None]


@dataclass(eq=False)
class Claim:
    """One statement: its check at one n, its proof for every n, and what in it is misprinted."""

    id: str
    title: str
    statement: str
    how: str  # how the check at one n goes
    check: Check | None
    errata: Sequence[Erratum] = ()
    section: int | None = None  # for a claim whose id does not tell
    powers_of_two: bool = False  # whether it is stated for n = 2^r ≥ 4 only
    in_paper: bool = True
    on_bases: bool = False  # whether the check knows its degree, and gets `Size` and not `Generic`
    proof: Proof | None = None
    asymptotics: Proof | None = None

    def for_every_n(self, proof: Proof) -> None:
        """Attach the proof of what the check shows at one n."""
        self.proof = proof

    def as_n_grows(self, proof: Proof) -> None:
        """Attach the proof of a cost or a limit. No one size shows that, so it is always run."""
        self.asymptotics = proof


def claim(id: str, title: str, statement: str, how: str, **more: Any) -> Callable[[Check], Claim]:
    """Turn a check into a Claim."""
    return lambda check: Claim(id, title, statement, how, check, **more)
