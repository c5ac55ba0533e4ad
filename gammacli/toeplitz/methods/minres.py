"""Preconditioned MINRES (Paige and Saunders), for indefinite T and the definite |M|."""

import math
from collections.abc import Iterator

import numpy as np

from gammacli.arrays import Floats, dot
from gammacli.toeplitz.methods.coordinates import Coordinates


def minres(system: Coordinates, x: Floats, r: Floats) -> Iterator[float]:
    """Improve x and its residual r in place, and yield ‖r‖ after each step.

    Ends when the Krylov space is exhausted. SciPy's version stops on a norm that depends on M,
    which would make the preconditioners incomparable, so r is updated here as it is in CG.
    """
    z, image = np.empty_like(r), np.empty_like(r)
    system.precondition(r, z)
    remaining = math.sqrt(dot(r, z))  # the norm of r that is minimised
    v, v_before = r / remaining, np.zeros_like(r)  # Lanczos vectors, with z = |M|⁻¹ v
    z /= remaining
    w, w_before = np.zeros_like(r), np.zeros_like(r)  # search directions
    beta, cos, sin, upper, corner = 0.0, -1.0, 0.0, 0.0, 0.0
    while True:
        system.multiply(z, image)
        alpha = dot(z, image)
        v, v_before = image - alpha * v - beta * v_before, v
        system.precondition(v, image)
        beta = math.sqrt(max(dot(v, image), 0))

        # The last rotation acts on the new column of the tridiagonal matrix; a new one ends it.
        above, diagonal = cos * upper + sin * alpha, sin * upper - cos * alpha
        pivot = math.hypot(diagonal, beta)
        if not pivot > 0:
            return
        w, w_before = (z - above * w - corner * w_before) / pivot, w
        corner, upper = sin * beta, -cos * beta
        cos, sin = diagonal / pivot, beta / pivot

        x += (cos * remaining) * w
        r *= sin * sin
        r -= (cos * remaining / pivot) * v
        remaining *= sin
        yield math.sqrt(dot(r, r))
        if beta == 0:
            return
        v /= beta
        np.divide(image, beta, out=z)
