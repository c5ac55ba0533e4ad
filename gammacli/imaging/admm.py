"""Deblurring with unknown pixels, by the alternating direction method of multipliers.

The splitting is that of Almeida and Figueiredo, "Deconvolving images with unknown boundaries using
the alternating direction method of multipliers" (2013): the blurred scene and the scene's gradient
are variables of their own, so one step sees only the mask, one only the prior, and one is solved by
the FFT. Where total variation would shorten the gradient, it is here given a local Wiener filter.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from gammacli.arrays import Array
from gammacli.imaging.blur import Blur
from gammacli.imaging.spectrum import Spectrum

STEPS = 20
_RELAXATION = 1.7
_STRIP = 64  # rows, which stay in the cache

# These were tuned on scikit-image's sample pictures.
_SHAPING = 0.3  # 0 would ignore the shape of the scene's spectrum, and 1/2 would whiten it
_THRESHOLD = 0.45
_STRENGTH = 1.35
_OUTLIER = 3  # deviations of the noise
_PEAK = 10  # by chance, the periodogram exceeds its mean so many times at one frequency in 22,000


class Prior(NamedTuple):
    """The scene is `shaping` applied to a picture whose gradient is small in most places."""

    shaping: Array  # a filter, as its spectrum
    threshold: float  # the variance of the gradient below which it is mostly smoothed away
    strength: float  # the weight of the squared gradient there, against the squared misfit
    outlier: float  # the misfit from which Huber's loss is linear, so that a hot pixel pulls less


def prior_for(found: Spectrum, blur: Blur) -> Prior:
    """The prior that suits a scene and a noise of this spectrum."""
    # What counts is the gradient at the frequencies where the blurred scene sinks into the noise.
    signal = blur.gain * found.scene
    share = signal / (signal + found.noise**2)
    weights = share.astype(np.float64) / (signal + found.noise**2)
    gradient = found.scene * blur.laplacian.clip(min=1e-3)
    variance = float(np.exp(np.average(np.log(gradient), weights=weights)))
    # A peak is let through, unless the blur could not have passed it, as with a sensor's banding.
    peaks = np.sqrt((share * found.excess / _PEAK).clip(min=1))
    shaping = (gradient / variance) ** _SHAPING * peaks
    strength = _STRENGTH * found.noise**2 / variance
    return Prior(shaping, _THRESHOLD * variance, strength, _OUTLIER * found.noise)


def deblur(
    picture: Array, known: Array, blur: Blur, prior: Prior, advance: Callable[[], None]
) -> tuple[Array, Array]:
    """The scene in the frame, and that scene blurred. Unknown pixels hold a first guess."""
    frame = np.s_[: picture.shape[0], : picture.shape[1]]
    # The penalty on the blurred scene, where a known pixel has weight 1. It falls with a small
    # strength, as the early steps would otherwise amplify the errors of the guess in the margin.
    penalty = min(0.1, 100 * prior.strength)
    trust, most = known / np.float32(1 + penalty), prior.outlier / penalty
    transfer = blur.transfer * prior.shaping
    from_gradient = 1 / (penalty / prior.strength * np.abs(transfer) ** 2 + blur.laplacian)
    from_data = penalty / prior.strength * transfer.conj() * from_gradient
    from_gradient[0, 0] = 0  # a gradient says nothing of the mean, but its rounding errors would

    # In Douglas and Rachford's form, each of the two variables is kept added to its multiplier.
    spectrum = from_data * blur.transform(blur.padded(picture, "linear_ramp"))
    blurred, gradient = blur.filtered(spectrum, transfer), _gradient(blur.filtered(spectrum, 1))
    for _ in range(STEPS):
        correction = np.zeros_like(blurred)
        correction[frame] = (trust * (picture - blurred[frame])).clip(-most, most)
        change = _wiener_change(gradient, prior.threshold)
        spectrum = from_data * blur.transform(blurred + 2 * correction)
        spectrum += from_gradient * blur.transform(_adjoint(gradient + 2 * change))
        _relax(blurred, correction, blur.filtered(spectrum, transfer))
        _relax(gradient, change, _gradient(blur.filtered(spectrum, 1)))
        advance()
    return blur.filtered(spectrum, prior.shaping)[frame], blur.filtered(spectrum, transfer)[frame]


def _relax(variable: Array, change: Array, target: Array) -> None:
    target -= variable
    target -= change
    target *= _RELAXATION
    variable += target


def _wiener_change(gradient: Array, threshold: float) -> Array:
    """−(I + J / threshold)⁻¹ g at each pixel, where J is the covariance of the gradient g nearby.

    So what lies across an edge or a texture is kept, and what lies along it is removed as noise.
    """
    _, height, width = gradient.shape
    # Laid end to end the rows are quicker to shift. Where they join, they are all margin.
    flat, change = gradient.reshape(2, -1), np.empty((2, height * width), np.float32)
    halo, strip = 2 * width + 2, _STRIP * width
    around = np.concatenate([flat[:, -halo:], flat, flat[:, :halo]], axis=1)
    for start in range(0, height * width, strip):
        here = np.s_[start : start + strip]
        down, across = around[:, start : start + strip + 2 * halo]
        a, b, c = (
            _local_mean(x * y, width) / threshold
            for x, y in [(down, down), (down, across), (across, across)]
        )
        a += 1
        c += 1
        determinant = np.maximum(a * c - b * b, a)  # the bound only guards against rounding
        down, across = flat[:, here]
        np.divide(b * across - c * down, determinant, out=change[0, here])
        np.divide(b * down - a * across, determinant, out=change[1, here])
    return change.reshape(gradient.shape)


def _local_mean(rows: Array, width: int) -> Array:
    """Over 5 × 5 pixels with binomial weights, where all of those are in the rows."""
    for shift in (width, 1) * 4:
        rows = rows[shift:] + rows[:-shift]
    return rows / 256


def _gradient(x: Array) -> Array:
    gradient = np.empty((2, *x.shape), x.dtype)
    for rows, differences in (x, gradient[0]), (x.T, gradient[1].T):
        np.subtract(rows[1:], rows[:-1], out=differences[:-1])
        differences[-1] = rows[0] - rows[-1]
    return gradient


def _adjoint(gradient: Array) -> Array:
    x = -gradient[0] - gradient[1]
    for rows, differences in (x, gradient[0]), (x.T, gradient[1].T):
        rows[1:] += differences[:-1]
        rows[0] += differences[-1]
    return x
