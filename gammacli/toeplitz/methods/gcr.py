"""Generalised conjugate residuals (Eisenstat, Elman and Schultz), for an inexact inverse."""

import math
from collections import deque
from collections.abc import Iterator

import numpy as np

from gammacli.arrays import Floats, dot, norm
from gammacli.toeplitz.methods.coordinates import Coordinates

_REMEMBERED = 24  # directions, of two vectors each


def gcr(system: Coordinates, x: Floats, r: Floats) -> Iterator[float]:
    """Improve x and its residual r in place, and yield ‖r‖ after each step.

    Plain refinement needs M⁻¹ to be good in every direction. This minimises ‖r‖ over the recent
    corrections, so it also gets past a few bad directions, and M need not be definite.
    """
    recent: deque[tuple[Floats, Floats]] = deque(maxlen=_REMEMBERED)
    while True:
        p, image = np.empty_like(r), np.empty_like(r)
        system.precondition(r, p)
        system.multiply(p, image)
        for old_p, old_image in recent:
            overlap = dot(old_image, image)
            p -= overlap * old_p
            image -= overlap * old_image
        if not 0 < (size := norm(image)) < math.inf:
            return
        p /= size
        image /= size
        recent.append((p, image))
        step = dot(image, r)
        x += step * p
        r -= step * image
        yield norm(r)
