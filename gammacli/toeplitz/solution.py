"""The result of a Toeplitz solve."""

from dataclasses import dataclass, field

from gammacli.arrays import Floats


@dataclass(frozen=True)
class Solution:
    """x, and how it was found. For a block, each figure is that of the worst column."""

    x: Floats = field(repr=False)  # in the shape of b
    converged: bool  # whether residual ≤ rtol
    method: str
    preconditioner: str
    iterations: int  # with every restart and change of course; 0 for a direct method
    residual: float  # ‖b − Tx‖ / ‖b‖, recomputed from x
    backward_error: float  # ‖b − Tx‖ / (‖T‖ ‖x‖ + ‖b‖), with an upper bound for ‖T‖₂
    history: tuple[float, ...] = field(repr=False)  # the updated residual, from step 0
    warnings: tuple[str, ...] = ()
