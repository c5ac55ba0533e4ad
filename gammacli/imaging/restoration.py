"""restore: from a picture of any type, with its colours and its gaps, to the method and back."""

import itertools
import math
from collections.abc import Callable
from dataclasses import dataclass, field
from numbers import Real

import numpy as np
from numpy.typing import ArrayLike

from gammacli import limits
from gammacli.arrays import Array, describe, real_array
from gammacli.errors import InputError
from gammacli.imaging import admm, gaps, spectrum
from gammacli.imaging.blur import Blur
from gammacli.imaging.colours import Components
from gammacli.imaging.psf import as_psf

_STRENGTHS = 1e-12, 1e12  # what float32 can work with


@dataclass(frozen=True)
class Restoration:
    """The scene, and the settings that gave it."""

    image: Array = field(repr=False)  # in the shape, the type and the units of the photograph
    noise: float  # its standard deviation in one channel, in those units
    strength: float  # the weight of the squared gradient, where the scene is flat
    iterations: int  # of ADMM, on each channel
    clipped: int  # pixels in flat patches of black or white, which were left as they are


def restore(
    image: ArrayLike,
    psf: ArrayLike | str,
    *,
    strength: float | None = None,
    noise: float | None = None,
    progress: Callable[[float], None] | None = None,
) -> Restoration:
    """Remove a known blur from a photograph, which is grey or has up to four channels last.

    The h × w PSF is divided by its sum, and pixel (i, j) is taken to be noise plus the sum of
    psf[a, b] · scene[i + h // 2 − a, j + w // 2 − b]. The PSF may also be named: "gaussian:σ",
    "disc:radius" or "motion:length,degrees". The scene beyond the frame is unknown, and so are
    pixels that are NaN or masked. They are estimated with the rest. Patches and lines that are
    clipped to black or white are left out of the fit, and kept as they are.

    The noise is estimated from the picture's spectrum, and the strength follows from it. Either can
    be given instead, and more of either gives a smoother scene. A picture of integers comes back
    rounded and clipped to its type. `progress(share)` is called after each step.

    The method is ADMM with the unknown pixels masked out, after Almeida and Figueiredo (2013), and
    rests on no theorem of the paper. Costs O(N log N) for N pixels, and O(N) memory.
    """
    given, known = _checked(image)
    for name, value in ("strength", strength), ("noise", noise):
        if value is not None and not (isinstance(value, Real) and 0 < value < math.inf):
            raise InputError(f"The {name} is {value!r}. Give a positive number, or leave it out.")
    kernel = as_psf(psf, given.shape)
    kept = gaps.clipped(np.atleast_3d(given), known)
    kept &= np.count_nonzero(known & ~kept) >= kernel.size  # or else too little would be left
    known &= ~kept
    colours = Components(np.atleast_3d(given), known)
    if colours.parts:
        blur = Blur(kernel, known.shape)
        settings = _restore_parts(colours, known, blur, noise, strength, progress)
    else:  # a blank picture is its own scene
        settings = float(noise or 0), float(strength or 0), 0
    picture = colours.picture(given)
    picture[kept] = given[kept]
    return Restoration(picture, *settings, int(np.count_nonzero(kept)))


def _restore_parts(
    colours: Components,
    known: Array,
    blur: Blur,
    noise: float | None,
    strength: float | None,
    progress: Callable[[float], None] | None,
) -> tuple[float, float, int]:
    """Overwrites each component with its scene. Returns the noise, the strength and the steps."""
    parts, passes, steps = colours.parts, gaps.passes_for(known), itertools.count(1)
    iterations = (passes + 1) * admm.STEPS

    def advance() -> None:
        if progress:
            progress(next(steps) / (iterations * len(parts)))

    if not known.all():
        gaps.fill_in(parts, known, blur, passes, advance)
    spectra = [spectrum.estimate(part, known, blur) for part in parts]
    estimate = colours.in_a_channel([each.noise for each in spectra])
    # A setting scales all the components alike, so that those reported give the same result again.
    noisier = min(max((noise or estimate) / estimate, 1e-6), 1e6)
    priors = [admm.prior_for(x._replace(noise=x.noise * noisier), blur) for x in spectra]
    del spectra
    stronger = (strength or priors[0].strength) / priors[0].strength
    for part, prior in zip(parts, priors, strict=True):
        scaled = prior._replace(strength=float(np.clip(prior.strength * stronger, *_STRENGTHS)))
        part[...] = admm.deblur(part, known, blur, scaled, advance)[0]
    return float(noise or estimate), float(strength or priors[0].strength), iterations


def _checked(image: ArrayLike) -> tuple[Array, Array]:
    """The picture in its own type, and the pixels that have a number in every channel."""
    given = real_array(np.ma.getdata(image) if np.ma.isMA(image) else image, "The picture")
    if given.ndim < 2 or given.shape[2:] not in ((), (1,), (2,), (3,), (4,)):
        raise InputError(
            f"The picture is {describe(given.shape)}. Give rows and columns, and after them at "
            "most four channels."
        )
    limits.PIXELS.check(given.shape[0] * given.shape[1])
    hidden = np.ma.getmask(image) | np.isnan(given)
    if count := np.count_nonzero(np.isinf(given) & ~hidden):
        raise InputError(f"The picture has {count:,} infinite values. Make them NaN, for unknown.")
    known = np.asarray(~np.atleast_3d(hidden).any(axis=2))
    if not known.any():
        raise InputError("Every pixel of the picture is unknown. Give one with numbers in it.")
    return given, known
