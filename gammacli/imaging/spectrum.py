"""Splits the power spectrum of a picture into that of the blurred scene and that of the noise.

The periodogram is fitted by gain × scene + noise, by Whittle's likelihood. The two parts can be
told apart because the scene's spectrum is smooth, while the gain falls steeply or has zeros.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from gammacli.arrays import Array, Floats
from gammacli.imaging.blur import Blur

_KNOTS = np.linspace(np.log(1 / 256), np.log(0.71), 9)  # in log frequency
_HARMONICS = (2, 4)  # of the direction
_WHITE_UP_TO = 0.1  # cycles a pixel. JPEG and demosaicing make the noise fall beyond that
_MODEL_ERROR = 20  # no bin counts for more than so many frequencies, as the model is not exact
_LEAST_NOISE = 1e-4  # of the picture's deviation. Less is lost in float32
_MOST_STEPS = 30


class Spectrum(NamedTuple):
    """What the fit found. The arrays have a value for each frequency of the grid."""

    noise: float  # the deviation of white noise that is as strong at low frequencies
    scene: Array  # its power, as a smooth function
    excess: Array  # the periodogram over the model. It is large at the peaks of a periodic pattern


def estimate(picture: Array, known: Array, blur: Blur) -> Spectrum:
    """From a picture of mean 0 and deviation 1, which has noise only where it is `known`."""
    window = np.outer(*map(_taper, picture.shape))
    power = np.abs(blur.transform(blur.padded(picture * window))) ** 2 + _LEAST_NOISE**2
    radius = np.hypot(blur.down, blur.across).clip(min=np.float32(np.exp(_KNOTS[0])))
    angle = np.arctan2(blur.down, blur.across)

    # The window spreads each frequency over its neighbours, which fills in the zeros of the gain.
    overlap = blur.filtered(np.abs(blur.transform(blur.padded(window))) ** 2 + 0j, 1)
    gain = np.abs(blur.transform(overlap * blur.filtered(blur.gain + 0j, 1)))

    *means, counts = _binned(power, gain, radius, angle)
    independent = counts * picture.size / np.prod(blur.shape)
    weight = independent / (1 + independent / _MODEL_ERROR)
    least_gain = float(np.quantile(blur.gain[::4, ::4], 0.2))
    at_knots, harmonics, variance = _fit(means, weight, least_gain)

    log_scene = np.interp(np.log(radius), _KNOTS, at_knots).astype(np.float32)
    for amplitude, wave in zip(harmonics.tolist(), _waves(angle), strict=True):
        log_scene += amplitude * wave
    scene = np.exp(log_scene.clip(-40, 40))
    noise = np.sqrt(variance / np.sum(window**2, where=known))
    return Spectrum(float(noise), scene, power / (gain * scene + variance))


def _fit(bins: list[Floats], weight: Floats, least_gain: float) -> tuple[Floats, Floats, float]:
    """The scene's log spectrum, as values at the knots and harmonics, and the noise's variance."""
    power, gain, radius, angle = bins
    hats = [np.interp(np.log(radius), _KNOTS, unit) for unit in np.eye(len(_KNOTS))]
    scene_basis = np.transpose([*hats, *_waves(angle)])
    noise_basis = np.transpose([np.ones(len(radius)), np.maximum(radius - _WHITE_UP_TO, 0)])

    # The last two unknowns are the level and the slope of the noise's log spectrum. A blur that
    # leaves all frequencies shows little of that slope, so it is then held near 0.
    unit = np.eye(scene_basis.shape[1] + 2)
    knots, harmonics, slope = unit[: len(_KNOTS)], unit[len(_KNOTS) : -2], unit[-1:]
    bends = np.diff(knots, 2, axis=0)
    penalty = 10 * (bends.T @ bends + harmonics.T @ harmonics)
    penalty += (1 + 5000 * least_gain) * slope.T @ slope
    rises = np.r_[10 * np.diff(knots, axis=0), 10 * slope]  # neither spectrum should rise

    # The scene starts above the periodogram, since far below the noise it has no gradient.
    theta = -2.5 * _KNOTS @ knots
    theta += np.log(np.max(power / np.exp(scene_basis @ theta[:-2]))) * knots.sum(axis=0)
    theta[-2] = np.log(np.quantile(power, 0.1))
    for _ in range(_MOST_STEPS):  # Fisher's scoring
        signal, noise = gain * np.exp(scene_basis @ theta[:-2]), np.exp(noise_basis @ theta[-2:])
        model = signal + noise
        jacobian = np.r_[scene_basis.T * (signal / model), noise_basis.T * (noise / model)]
        rising = rises[rises @ theta > 0]
        prior = penalty + rising.T @ rising
        information = (jacobian * weight) @ jacobian.T + prior + 0.01 * unit
        score = jacobian @ (weight * (power / model - 1)) - prior @ theta
        step = np.linalg.solve(information, score)
        theta += step / max(1, np.abs(step).max())
        if step @ score < 0.01:  # about the gain in log-likelihood
            break
    return theta[: len(_KNOTS)], theta[len(_KNOTS) : -2], float(np.exp(theta[-2]))


def _binned(power: Array, gain: Array, radius: Array, angle: Array) -> list[Array]:
    """The mean of each over the frequencies that are alike in the last three, and their counts."""
    ring = (-8 * np.log(radius)).astype(np.intp)
    level = (-np.log(gain.clip(1e-7, 1))).astype(np.intp)
    sector = (12 * angle / np.pi + 6).astype(np.intp)
    bins = ((ring * (level.max() + 1) + level) * (sector.max() + 1) + sector).ravel()
    counts = np.bincount(bins)
    used = np.flatnonzero(counts)
    sums = [np.bincount(bins, x.ravel())[used] for x in (power, gain, radius, angle)]
    return [*(x / counts[used] for x in sums), counts[used]]


def _taper(n: int) -> Array:
    """Tukey's window, of norm 1. Without it the edges of the frame would pass for detail."""
    place = (np.arange(n, dtype=np.float32) + 1) / (n + 1)
    window = np.sin(2 * np.pi * np.minimum(place, 1 - place).clip(max=0.25)) ** 2
    return window / np.linalg.norm(window)


def _waves(angle: Array) -> Iterator[Array]:
    return (wave(k * angle) for k in _HARMONICS for wave in (np.cos, np.sin))
