"""A formula as printed beside its correction. What a user is shown is written from these two."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from gammacli.arrays import Array
from gammacli.proofs.claim import Finding, Refuted, describe_vector, require_equal
from gammacli.proofs.exact.size import Size
from gammacli.proofs.language.printing import Printer, text
from gammacli.proofs.language.terms import Formula, Unknown, lift, unnamed
from gammacli.proofs.symbolic.derivation import Derivation
from gammacli.proofs.symbolic.tensors import Tensor
from gammacli.proofs.symbolic.values import Assignment, Values


@dataclass(frozen=True)
class Misprint:
    """Two equations, each with the true value on the left, that are linear in the `inputs`."""

    printed: Formula
    corrected: Formula
    inputs: tuple[Tensor, ...]
    quantity: Callable[..., str]  # names the printed left side, from the size and the variables
    why: str

    def at(self, at: Size) -> Finding | None:
        """Check the corrected form at one size, and look for a counterexample to the printed."""
        require_at(at, self.corrected, self.inputs)
        try:
            require_at(at, self.printed, self.inputs, self.quantity)
        except Refuted as refuted:
            found = replace(refuted.counterexample, n=at.n)
            return Finding(written(self.printed), written(self.corrected), found)
        return None

    def prove(self, proof: Derivation) -> None:
        """Prove the corrected form for every n."""
        proof.identity(self.why, self.corrected)


def written(formula: Formula) -> str:
    """The formula as text."""
    return Printer().formula(formula)


def require_at(
    at: Size,
    formula: Formula,
    inputs: tuple[Tensor, ...],
    quantity: Callable[..., str] | None = None,
) -> None:
    """Refute unless an equation holds at this size, with each input a unit vector or 0."""
    unknowns = [x for x in formula.free if isinstance(x, Unknown)]
    units = np.eye(at.n, at.n + 1, dtype=np.int64).astype(object)
    axes = np.eye(len(unknowns), dtype=int) * at.n + 1  # each input varies along its own axis
    arrays = {x: units.reshape(at.n, *shape) for x, shape in zip(unknowns, axes, strict=True)}
    values = Values(at.field, at.n, arrays)
    zero = np.zeros([at.n + 1] * len(unknowns), object)
    true, printed = unnamed(formula.claim).args

    def vector(x: Tensor, case: tuple[int, ...]) -> Array:
        return np.array([(values.of(x[lift(i)], {}) + zero)[case] for i in range(at.n)])

    def describer(numbers: Assignment) -> Any:
        what = quantity(at, *numbers.values()) if quantity else Printer(numbers)(true)
        return lambda *case: (
            "; ".join(describe_vector(text(x.name), vector(x, case)) for x in inputs),
            what,
        )

    for numbers in values.assignments(formula):
        found, wanted = (values.of(side, numbers) + zero for side in (printed, true))
        require_equal(found, wanted, describer(numbers))
