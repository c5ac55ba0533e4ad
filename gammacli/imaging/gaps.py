"""Pixels that say nothing of the blurred scene, because they are missing or clipped."""

import math
from collections.abc import Callable

import numpy as np

from gammacli.arrays import Array
from gammacli.imaging import admm, spectrum
from gammacli.imaging.blur import Blur

_PATCH = 7  # pixels a side. Noise on true black or white hardly ever leaves so many at the bound


def clipped(channels: Array, known: Array) -> Array:
    """Where the picture is at its least or greatest value in a whole patch, row or column.

    That is a blown sky, a border or a dead column. Deblurred, its edge would ring across the frame.
    """
    found = np.zeros(known.shape, bool)
    for extreme in np.min, np.max:
        bounds = [extreme(plane[known]) for plane in np.moveaxis(channels, 2, 0)]
        is_bound = (channels == bounds).all(axis=2) & known
        if np.count_nonzero(is_bound) >= _PATCH**2:
            found |= is_bound.all(axis=0) | is_bound.all(axis=1)[:, None]
            found |= _spread(~_spread(~is_bound, _PATCH // 2), _PATCH // 2)
    return found


def _spread(mask: Array, reach: int) -> Array:
    """The pixels that are at most so many rows and columns away from the mask."""
    mask = np.pad(mask, reach)
    for _ in range(2 * reach):
        mask = mask[1:] | mask[:-1]
        mask = mask[:, 1:] | mask[:, :-1]
    return mask


def passes_for(known: Array) -> int:
    """How many restorations it takes to guess the gaps. A few dead pixels need none."""
    if known.mean() > 0.999:
        return 0
    beside_a_gap = np.count_nonzero(_spread(~known, 1) & known) / np.count_nonzero(known)
    return math.ceil(4 * beside_a_gap)


def fill_in(
    parts: list[Array], known: Array, blur: Blur, passes: int, advance: Callable[[], None]
) -> None:
    """Guess the gaps from the nearest pixels, and refine that, lest its errors pass for noise."""
    from scipy.ndimage import distance_transform_edt

    nearest = tuple(distance_transform_edt(~known, return_distances=False, return_indices=True))
    for part in parts:
        part[...] = part[nearest]
        for _ in range(passes):
            prior = admm.prior_for(spectrum.estimate(part, known, blur), blur)
            np.copyto(part, admm.deblur(part, known, blur, prior, advance)[1], where=~known)
