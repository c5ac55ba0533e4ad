"""Scenes, and photographs of them by the definition of the blur."""

from functools import cache

import numpy as np
from matplotlib import cbook, image
from scipy.ndimage import gaussian_filter


@cache
def portrait():
    with cbook.get_sample_data("grace_hopper.jpg") as file:
        return image.imread(file)[120:280, 170:350] / 255


def grey():
    return portrait().mean(axis=2)


def texture(periodic=False):
    i, j = np.indices((150, 140))
    grain = gaussian_filter(np.random.default_rng(1).standard_normal(i.shape), 1.2)
    return 0.5 + 0.3 * grain + 0.2 * periodic * np.sin(0.5 * i) * np.sin(0.4 * j)


def photographed(scene, psf, noise):
    """Σ psf[a, b] · scene[i + h // 2 − a, j + w // 2 − b] where it exists, and the scene there."""
    (h, w), (rows, columns) = psf.shape, scene.shape[:2]
    i, j = np.ogrid[h : rows - h, w : columns - w]
    terms = (psf[a, b] * scene[i + h // 2 - a, j + w // 2 - b] for a, b in np.argwhere(psf))
    blurred = sum(terms) / psf.sum()
    return blurred + np.random.default_rng(0).normal(0, noise, blurred.shape), scene[i, j]


def psnr(picture, sharp):
    return -10 * np.log10(np.mean((picture - sharp) ** 2))


def best_wiener(photo, psf, sharp):
    """The PSNR of a Wiener filter on the mirrored picture, with the best weight."""
    padded = np.pad(photo, 40, "symmetric")
    kernel, laplacian = np.zeros((2, *padded.shape))
    kernel[: psf.shape[0], : psf.shape[1]] = psf / psf.sum()
    laplacian[:3, :3] = [[0, -1, 0], [-1, 4, -1], [0, -1, 0]]
    kernel = np.roll(kernel, (-(psf.shape[0] // 2), -(psf.shape[1] // 2)), (0, 1))
    y, h, d = map(np.fft.rfft2, (padded, kernel, laplacian))
    spectra = (y * h.conj() / (abs(h) ** 2 + mu * abs(d) ** 2) for mu in np.logspace(-4, 1, 16))
    return max(psnr(np.fft.irfft2(x, padded.shape)[40:-40, 40:-40], sharp) for x in spectra)


_LAGS = np.hypot(*np.ogrid[-6:7, -6:7])
BLURS = {
    "bell": np.exp(-(_LAGS**2) / 6),
    "disc": 1.0 * (_LAGS[3:-3, 3:-3] <= 3),
    "streak": np.eye(7)[::-1],
    "lopsided and even": np.pad(np.triu(np.arange(24.0).reshape(4, 6)), ((2, 0), (0, 2))),
}
