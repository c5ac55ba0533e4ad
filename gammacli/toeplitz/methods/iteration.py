"""Runs an iteration, and gives up on one that converges too slowly."""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np

from gammacli.arrays import Floats, norm
from gammacli.toeplitz.methods.cg import cg
from gammacli.toeplitz.methods.coordinates import Coordinates
from gammacli.toeplitz.methods.gcr import gcr
from gammacli.toeplitz.methods.method import End, Log, Method
from gammacli.toeplitz.methods.minres import minres

Krylov = Literal["cg", "minres", "gcr", "cgne"]
_STEPS = {"cg": cg, "minres": minres, "gcr": gcr, "cgne": cg}


@dataclass(frozen=True)
class StagnationTest:
    """After each `period` steps, go on only if about `budget` more would finish the run."""

    period: int
    budget: float

    def fails(self, residuals: list[float], tolerance: float, allowed: int) -> bool:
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
class Iteration(Method):
    """A Krylov method from x = 0. Without a `stagnation` test, only maxiter stops it."""

    krylov: Krylov
    system: Coordinates
    preconditioner: str = "none"
    stagnation: StagnationTest | None = None
    direct = False

    @property
    def name(self) -> str:
        return self.krylov

    def run(self, b: Floats, tolerance: float, log: Log) -> tuple[Floats, End]:
        r = self.system.enter(b)
        x, size, residuals = np.zeros_like(r), norm(r), list[float]()
        steps = _STEPS[self.krylov](self.system, x, r)
        while log.iterations < log.maxiter:
            residuals.append(residual := next(steps, math.nan) / size)
            if not math.isfinite(residual):
                return self.system.leave(x), "broke down"
            log.record(residual)
            if residual <= tolerance:
                return self.system.leave(x), "finished"
            allowed = log.maxiter - log.iterations
            if allowed and self.stagnation and self.stagnation.fails(residuals, tolerance, allowed):
                return self.system.leave(x), "stalled"
        return self.system.leave(x), "ran out"
