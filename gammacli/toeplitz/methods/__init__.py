"""The ways to get an approximate solution. None is trusted: `refinement` checks what they give."""

import math
import warnings
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal, Protocol

import numpy as np

from gammacli.arrays import EPS, Floats
from gammacli.toeplitz import coordinates
from gammacli.toeplitz.methods.cg import cg
from gammacli.toeplitz.methods.minres import minres
from gammacli.toeplitz.preconditioners import Preconditioner
from gammacli.toeplitz.product import Product

# How a run ended. Only "finished" claims that the tolerance was met.
End = Literal["finished", "broke down", "stalled", "ran out", "singular"]

Callback = Callable[[int, float], object]


@dataclass
class Log:
    """The iterations spent on one right-hand side, and how many it may have."""

    maxiter: int
    callback: Callback | None = None
    history: list[float] = field(default_factory=lambda: [1.0])
    scale: float = 1.0  # the size of the residual that is being solved for, relative to ‖b‖

    @property
    def iterations(self) -> int:
        return len(self.history) - 1

    def record(self, residual: float) -> None:
        self.history.append(self.scale * residual)
        if self.callback:
            self.callback(self.iterations, self.history[-1])


class Method(Protocol):
    """One way to solve T x = b."""

    @property
    def name(self) -> str: ...

    @property
    def preconditioner(self) -> Preconditioner | None: ...

    def run(self, b: Floats, tolerance: float, log: Log) -> tuple[Floats, End]:
        """An approximation to T⁻¹ b, aiming at this relative residual."""


@dataclass(frozen=True)
class Iteration:
    """CG or MINRES from x = 0. It stalls if `patience` steps do not gain one digit."""

    name: Literal["cg", "minres"]
    product: Product
    preconditioner: Preconditioner
    patience: float = math.inf

    def run(self, b: Floats, tolerance: float, log: Log) -> tuple[Floats, End]:
        system = coordinates.choose(self.product, self.preconditioner)
        r = system.enter(b)
        x, size = np.zeros_like(r), math.sqrt(system.dot(r, r))
        steps = (cg if self.name == "cg" else minres)(system, x, r)
        end = self._watch(lambda: next(steps, math.nan) / size, tolerance, log)
        return system.leave(x), end

    def _watch(self, step: Callable[[], float], tolerance: float, log: Log) -> End:
        milestone, reached_at = 1.0, log.iterations
        while log.iterations < log.maxiter:
            residual = step()
            if not math.isfinite(residual):
                return "broke down"
            log.record(residual)
            if residual <= tolerance:
                return "finished"
            if residual < milestone / 10:
                milestone, reached_at = residual, log.iterations
            elif log.iterations - reached_at >= self.patience:
                return "stalled"
        return "ran out"


@dataclass(frozen=True)
class Levinson:
    """Levinson's recursion: O(n²) time and O(n) memory. It does not pivot, so it can go wrong.

    A shift of the diagonal steps round a singular leading block, and refinement then undoes it.
    """

    t: Floats
    shift: float = 0.0
    name = "levinson"
    preconditioner = None

    def run(self, b: Floats, tolerance: float, log: Log) -> tuple[Floats, End]:
        from scipy.linalg import solve_toeplitz

        t = np.append(self.t[0] + self.shift, self.t[1:]) if self.shift else self.t
        try:
            return solve_toeplitz((t, t), b, check_finite=False), "finished"
        except np.linalg.LinAlgError:  # a singular leading block, which says nothing of T
            return np.zeros_like(b), "broke down"


@dataclass(frozen=True)
class PivotedLU:
    """LAPACK's LU with partial pivoting: O(n³) time and O(n²) memory, factorised once."""

    t: Floats
    name = "lu"
    preconditioner = None

    @cached_property
    def _factors(self) -> tuple[Floats, Floats] | None:
        from scipy import linalg

        dense = linalg.toeplitz(self.t).T  # the same matrix, in the order that LAPACK overwrites
        one_norm = linalg.lapack.dlange("1", dense)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", linalg.LinAlgWarning)
            factors = linalg.lu_factor(dense, overwrite_a=True, check_finite=False)
        reciprocal_condition, _ = linalg.lapack.dgecon(factors[0], one_norm)
        return factors if reciprocal_condition > EPS else None

    def run(self, b: Floats, tolerance: float, log: Log) -> tuple[Floats, End]:
        from scipy.linalg import lu_solve

        if self._factors is None:
            return np.zeros_like(b), "singular"
        return lu_solve(self._factors, b, check_finite=False), "finished"
