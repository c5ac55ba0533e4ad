"""Point-spread functions: the named ones, and the checks on any."""

import math
from collections.abc import Iterator

import numpy as np
from numpy.typing import ArrayLike

from gammacli.arrays import Floats, describe, largest, real_array, require_finite
from gammacli.errors import InputError
from gammacli.toeplitz.studies.problems import parametrised, require


def _offsets(down: float, across: float) -> tuple[Floats, Floats]:
    """A column and a row of whole distances from the centre, up to these."""
    i, j = (np.arange(-math.floor(reach), math.floor(reach) + 1.0) for reach in (down, across))
    return i[:, None], j


def _gaussian(sigma: float = 2) -> Floats:
    require(0.1 <= sigma <= 250, "σ must lie between 0.1 and 250")
    i, j = _offsets(4 * sigma + 0.5, 4 * sigma + 0.5)
    return np.exp(-(i * i + j * j) / (2 * sigma**2))


def _disc(radius: float = 4) -> Floats:
    require(0 <= radius <= 1000, "The radius must lie between 0 and 1000")
    i, j = _offsets(radius, radius)
    return (i * i + j * j <= radius**2).astype(np.float64)


def _motion(length: float = 9, angle: float = 0) -> Floats:
    """A line, one pixel wide, at so many degrees anticlockwise from a row."""
    require(1 <= length <= 2000, "The length must lie between 1 and 2000")
    require(abs(angle) <= 360, "The angle must lie between −360 and 360")
    half, up, right = (length - 1) / 2, math.sin(math.radians(angle)), math.cos(math.radians(angle))
    i, j = _offsets(abs(half * up) + 0.999, abs(half * right) + 0.999)
    along = (j * right - i * up).clip(-half, half)
    return np.maximum(1 - np.hypot(i + along * up, j - along * right), 0)


NAMED = {"gaussian": _gaussian, "disc": _disc, "motion": _motion}


def as_psf(given: ArrayLike | str, frame: tuple[int, ...]) -> Floats:
    """A table, or NAME:VALUE,…, checked against a picture of this shape and divided by its sum."""
    table = parametrised(given, NAMED, "PSF") if isinstance(given, str) else given
    psf = np.atleast_2d(without_colour(real_array(table, "The PSF")))
    if psf.ndim != 2:
        raise InputError(f"The PSF is {describe(psf.shape)}. Give one table of rows and columns.")
    if psf.shape[0] > frame[0] or psf.shape[1] > frame[1]:
        raise InputError(
            f"The PSF is {describe(psf.shape)}, which is larger than the picture, "
            f"{describe(frame[:2])}. Crop the PSF about its centre, or check the order of the two."
        )
    require_finite(psf, "The PSF")
    psf = psf.astype(np.float64)
    psf /= largest(psf) or 1  # so that the sum cannot overflow
    if abs(psf.sum()) <= 1e-4 * np.abs(psf).sum():
        raise InputError(
            "The PSF sums to 0, so the picture would keep nothing of the scene's brightness. "
            "Give the picture of a point of light: bright on black."
        )
    return psf / psf.sum()


def cautions(psf: Floats) -> Iterator[str]:
    """Signs that a PSF of sum 1 is not the picture of a centred point of light on black."""
    rim = np.concatenate([psf[0], psf[-1], psf[:, 0], psf[:, -1]])
    level = float(np.median(rim))
    if min(psf.shape) >= 7 and np.ptp(psf) > level / 2 and level * psf.size > 0.2:
        yield (
            "The PSF does not fall to 0 at its edge. If it has a background, subtract that, and "
            "if it is dark on white, invert it."
        )
    down, across = (psf.sum(1 - k) @ np.arange(n) - n // 2 for k, n in enumerate(psf.shape))
    if math.hypot(down, across) > 2:
        yield (
            f"The PSF's weight lies {down:+.1f} rows and {across:+.1f} columns from its centre, so "
            "the result is shifted against the picture. Crop it evenly to avoid that."
        )


def without_colour(psf: Floats) -> Floats:
    """The mean of red, green and blue, which may differ a little, as after compression."""
    if psf.shape[2:] not in ((1,), (3,)):
        return psf
    grey = psf.mean(axis=2, dtype=np.float64)
    if largest(psf - grey[..., None]) > 0.1 * largest(grey):
        raise InputError("The PSF has colours. One PSF serves all channels, so save it in grey.")
    return grey
