"""The result of a Toeplitz solve, and that of one method on one right-hand side."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple

from gammacli.arrays import Array, Floats
from gammacli.toeplitz.methods.method import End

Status = End | Literal["converged", "at rounding level"]


@dataclass(frozen=True)
class Solution:
    """x, and how it was found. For a block or a batch, each figure is that of the worst column."""

    x: Array = field(repr=False)  # in the shape of b, after the axes of any batch
    converged: bool  # whether residual ≤ rtol
    method: str
    preconditioner: str
    iterations: int  # with every restart and change of method; 0 for a direct method
    residual: float  # ‖b − Tx‖ / ‖b‖, recomputed from x
    backward_error: float  # ‖b − Tx‖ / (‖T‖ ‖x‖ + ‖b‖), with an upper bound for ‖T‖₂
    history: tuple[float, ...] = field(repr=False)  # the updated residual, from step 0
    warnings: tuple[str, ...] = ()


def typed_as(solution: Solution, *entries: Array) -> Solution:
    """With a complex x if any of these has a complex type, though its values may all be real."""
    if any(each.dtype.kind == "c" for each in entries):
        return replace(solution, x=solution.x.astype(complex, copy=False))
    return solution


class Attempt(NamedTuple):
    """What one method achieved on one right-hand side. The fields are as in `Solution`."""

    x: Floats
    method: str
    preconditioner: str
    residual: float
    backward_error: float
    status: Status
    history: Sequence[float] = (1.0,)  # shared by all the attempts on this right-hand side

    @property
    def accepted(self) -> bool:
        return self.status in ("converged", "at rounding level")


def summary(
    x: Floats, attempts: list[Attempt], converged: bool, warnings: tuple[str, ...]
) -> Solution:
    """x with the worst figures of its columns. For b = 0 there are no attempts."""
    if not attempts:
        return Solution(x, converged, "none", "none", 0, 0.0, 0.0, (0.0,), warnings)
    _, method, preconditioner, residual, error, _, history = worst(attempts)
    steps = len(history) - 1
    return Solution(
        x, converged, method, preconditioner, steps, residual, error, tuple(history), warnings
    )


def worst(attempts: list[Attempt]) -> Attempt:
    """The longest attempt, with the largest residual and backward error of them all."""
    if len(attempts) == 1:
        return attempts[0]
    return max(attempts, key=lambda attempt: len(attempt.history))._replace(
        residual=max(attempt.residual for attempt in attempts),
        backward_error=max(attempt.backward_error for attempt in attempts),
    )
