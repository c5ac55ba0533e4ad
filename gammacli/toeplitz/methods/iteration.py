"""Runs an iteration, and gives up on one that is not going to win."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

import numpy as np

from gammacli.arrays import Floats, norm
from gammacli.toeplitz.methods.cg import cg
from gammacli.toeplitz.methods.coordinates import Coordinates
from gammacli.toeplitz.methods.gcr import gcr
from gammacli.toeplitz.methods.method import End, Log
from gammacli.toeplitz.methods.minres import minres

Krylov = Literal["cg", "minres", "gcr"]
_STEPS = {"cg": cg, "minres": minres, "gcr": gcr}


@dataclass(frozen=True)
class Patience:
    """After each `period` steps, go on only if about `budget` more would finish the run."""

    period: int
    budget: float

    def is_spent(self, residuals: list[float], tolerance: float, allowed: int) -> bool:
        """Extrapolates what the last half of the run gained on the quarter before it.

        The start is left out, and each part counts by its best step, as CG's residual jumps about.
        """
        steps = len(residuals)
        if steps % self.period:
            return False
        before, now = min(residuals[steps // 4 : steps // 2]), min(residuals[steps // 2 :])
        rate = math.log(before / now) / (steps / 2)
        # A run that has long outstayed its forecasts does not get the whole budget again.
        budget = min(self.budget, 3 * self.budget - steps, allowed)
        return rate <= 0 or rate * budget < math.log(now / tolerance)


@dataclass(frozen=True)
class Iteration:
    """An iteration from x = 0. Without a `patience`, only maxiter stops it."""

    name: Krylov
    system: Coordinates
    preconditioner: str
    patience: Patience | None = None
    direct = False

    def run(self, b: Floats, tolerance: float, log: Log) -> tuple[Floats, End]:
        r = self.system.enter(b)
        x, size = np.zeros_like(r), norm(r)
        steps = _STEPS[self.name](self.system, x, r)
        end = self._watch(lambda: next(steps, math.nan) / size, tolerance, log)
        return self.system.leave(x), end

    def _watch(self, step: Callable[[], float], tolerance: float, log: Log) -> End:
        residuals = []
        while log.iterations < log.maxiter:
            residuals.append(residual := step())
            if not math.isfinite(residual):
                return "broke down"
            log.record(residual)
            if residual <= tolerance:
                return "finished"
            allowed = log.maxiter - log.iterations
            if allowed and self.patience and self.patience.is_spent(residuals, tolerance, allowed):
                return "stalled"
        return "ran out"
