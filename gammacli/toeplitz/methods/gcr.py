"""Generalised conjugate residuals (Eisenstat, Elman and Schultz), for any T and any M."""

import math
from collections import deque
from collections.abc import Iterator

import numpy as np

from gammacli.arrays import Floats, inner, norm
from gammacli.toeplitz.methods.coordinates import Coordinates

_REMEMBERED = 24  # directions, of two vectors each
_PROGRESS = 0.9  # a step that leaves more of the residual than this has stagnated


def gcr(system: Coordinates, x: Floats, r: Floats) -> Iterator[float]:
    """Improve x and its residual r in place, and yield ‖r‖ after each step.

    Plain refinement needs M⁻¹ to be good in every direction. This minimises ‖r‖ over the recent
    corrections, so it also gets past a few bad directions, and M need not be definite.

    A residual that has hardly moved would give the same direction again. The next one then comes
    from the last image, as in GMRES (the adaptive choice of Jiránek and Rozložník).
    """
    recent: deque[tuple[Floats, Floats]] = deque(maxlen=_REMEMBERED)
    source, left = r, norm(r)
    while True:
        p, image = np.empty_like(r), np.empty_like(r)
        system.precondition(source, p)
        system.multiply(p, image)
        for old_p, old_image in recent:
            overlap = inner(old_image, image)
            p -= overlap * old_p
            image -= overlap * old_image
        if not 0 < (size := norm(image)) < math.inf:
            return
        p /= size
        image /= size
        recent.append((p, image))
        step = inner(image, r)
        x += step * p
        r -= step * image
        before, left = left, norm(r)
        source = r if left < _PROGRESS * before else image
        yield left
