"""Preconditioned conjugate gradients (Hestenes and Stiefel)."""

import math
from collections.abc import Iterator

import numpy as np

from gammacli.arrays import Floats, dot
from gammacli.toeplitz.methods.coordinates import Coordinates


def cg(system: Coordinates, x: Floats, r: Floats) -> Iterator[float]:
    """Improve x and its residual r in place, and yield ‖r‖ after each step.

    Ends on a direction of curvature ≤ 0, which shows that T is not positive definite.
    """
    p, work = np.empty_like(r), np.empty_like(r)
    system.precondition(r, p)
    rho = dot(r, p)
    while True:
        system.multiply(p, work)
        curvature = dot(p, work)
        if not (curvature > 0 and rho > 0):
            return
        step = rho / curvature
        work *= step
        r -= work
        x += np.multiply(p, step, out=work)
        yield math.sqrt(dot(r, r))
        system.precondition(r, work)
        previous, rho = rho, dot(r, work)
        p *= rho / previous
        p += work
