"""The check that every answer passes: a fresh residual, and refinement where it falls short."""

import math
from typing import Literal, NamedTuple

import numpy as np

from gammacli.arrays import EPS, Floats, norm
from gammacli.toeplitz.methods.method import End, Log, Method
from gammacli.toeplitz.product import Operator

ROUNDING_LEVEL = 16 * EPS  # a backward error that no float64 method would beat by much
PRODUCT_ERROR = 2 * EPS  # that of T x by the FFT, over ‖T‖ ‖x‖
_ROUNDS = 8


class Attempt(NamedTuple):
    """What one method achieved on one right-hand side."""

    x: Floats
    method: str
    preconditioner: str
    residual: float  # ‖b − Tx‖ / ‖b‖, recomputed
    backward_error: float  # ‖b − Tx‖ / (‖T‖ ‖x‖ + ‖b‖)
    verdict: End | Literal["converged", "at rounding level"]
    history: tuple[float, ...] = (1.0,)

    @property
    def accepted(self) -> bool:
        return self.verdict in ("converged", "at rounding level")


def refine(method: Method, product: Operator, b: Floats, rtol: float, log: Log) -> Attempt:
    """Solve, recompute the residual, and solve for corrections for as long as they help."""
    size, used = norm(b), method.preconditioner

    def checked(x: Floats, end: End) -> tuple[Attempt, Floats]:
        r = b - product(x)
        residual = norm(r) / size
        if not math.isfinite(residual):
            return Attempt(np.zeros_like(b), method.name, used, 1, 1, "broke down"), b
        growth = product.norm * norm(x) / size
        if abs(residual - rtol) <= PRODUCT_ERROR * growth:  # rounding could turn the verdict
            r = product.precise_residual(b, x, rtol * size)
            residual = norm(r) / size
        return Attempt(x, method.name, used, residual, residual / (growth + 1), end), r

    log.scale = 1
    best, r = checked(*method.run(b, max(rtol, EPS), log))
    for _ in range(_ROUNDS):
        if best.residual <= rtol or best.verdict != "finished":
            break
        if best.backward_error <= EPS and best.residual > 100 * rtol:
            break  # the rounding of x alone keeps rtol out of reach
        log.scale = best.residual
        # Aim at rtol, but not far below the floor that rounding sets.
        tolerance = max(rtol / best.residual / 2, EPS / best.backward_error / 10)
        correction, end = method.run(r, min(tolerance, 0.1), log)
        previous = best
        best, r = checked(previous.x + correction, end)
        if best.residual > max(rtol, previous.residual / 2):
            best = min(previous, best, key=lambda attempt: attempt.residual)._replace(verdict=end)
            break
    if best.residual <= rtol:
        return best._replace(verdict="converged")
    if best.backward_error <= ROUNDING_LEVEL:
        if best.residual >= 0.5:  # rounding alone is as large as b, so no digit of x means anything
            return best._replace(verdict="singular")
        if best.verdict != "ran out":
            return best._replace(verdict="at rounding level")
    return best._replace(verdict="stalled") if best.verdict == "finished" else best
