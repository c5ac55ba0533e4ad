"""How near `restore` and scikit-image's methods come to the true scene.

`python -m benchmarks.quality FILE` draws the figure of the manual.
"""

import io
import sys
from collections.abc import Callable, Iterator
from itertools import product

import numpy as np
import PIL.Image
from scipy.optimize import minimize_scalar
from scipy.signal import fftconvolve
from skimage import data
from skimage.restoration import richardson_lucy, unsupervised_wiener, wiener

from gammacli import restore
from gammacli.arrays import Floats
from gammacli.imaging.psf import as_psf

_PHOTOGRAPHS = "camera", "astronaut", "coffee", "chelsea", "rocket", "coins"
_TEXTURES = "brick", "grass", "gravel"
_BLURS = "gaussian:2", "disc:4", "motion:9,30"
_NOISES = 0.003, 0.01, 0.02
_MARGIN = 64  # of mirrored pixels. With as few as the PSF has, the peers ring from the wrap
_AVERAGE, _WORST = 2.5, -1  # the targets against wiener, in dB


def photographed(scene: Floats, psf: Floats, noise: float) -> tuple[Floats, Floats]:
    """The scene blurred, cropped, made noisy and rounded to 8 bits; and its part in that frame."""
    blurred = fftconvolve(scene, psf if scene.ndim == 2 else psf[..., None], "valid", axes=(0, 1))
    blurred += np.random.default_rng(0).normal(0, noise, blurred.shape)
    top, left = ((side - 1) // 2 for side in psf.shape)
    sharp = scene[top : top + blurred.shape[0], left : left + blurred.shape[1]]
    return np.rint(255 * blurred.clip(0, 1)) / 255, sharp


def psnr(picture: Floats, sharp: Floats) -> float:
    return float(-10 * np.log10(np.mean((picture.clip(0, 1) - sharp) ** 2)))


def by_channel(method: Callable[[Floats], Floats], photo: Floats, margin: int = 0) -> Floats:
    """A method for grey pictures, on each channel with a mirrored margin."""
    planes = np.moveaxis(np.atleast_3d(photo), 2, 0)
    whole = np.dstack([method(np.pad(plane, margin, "symmetric")) for plane in planes])
    return whole[margin:, margin:][: len(photo), : photo.shape[1]].reshape(photo.shape)


def tuned_wiener(photo: Floats, psf: Floats, sharp: Floats, margin: int = _MARGIN) -> Floats:
    """With the weight that comes nearest to the true scene, which no user could find."""

    def restored(exponent: float) -> Floats:
        return by_channel(lambda x: wiener(x, psf, 10**exponent), photo, margin)

    search = {"bounds": (-5, 2), "options": {"xatol": 0.05}}
    return restored(minimize_scalar(lambda x: -psnr(restored(x), sharp), **search).x)


def _gains(photo: Floats, psf: Floats, sharp: Floats) -> list[float]:
    """In the order of the table's columns."""
    lucy = (
        by_channel(lambda x, steps=steps: richardson_lucy(x, psf, steps), photo, _MARGIN)
        for steps in (5, 15, 50)
    )
    others = [
        photo,
        by_channel(lambda x: unsupervised_wiener(x, psf, rng=0)[0], photo, _MARGIN),
        max(lucy, key=lambda x: psnr(x, sharp)),
        tuned_wiener(photo, psf, sharp, max(psf.shape)),
        tuned_wiener(photo, psf, sharp),
    ]
    ours = psnr(restore(photo, psf).image, sharp)
    return [ours - psnr(other, sharp) for other in others]


def _as_jpeg(photo: Floats) -> Floats:
    PIL.Image.fromarray(np.uint8(np.rint(255 * photo))).save(
        file := io.BytesIO(), "JPEG", quality=85
    )
    return np.asarray(PIL.Image.open(file)) / 255


def table(quick: bool) -> Iterator[str]:
    """The mean gain in dB over each peer, and the least gain over the strongest."""
    pictures = ("camera", "brick") if quick else _PHOTOGRAPHS + _TEXTURES
    gains, compressed = {}, []
    for name, blur, noise in product(pictures, _BLURS, _NOISES):
        scene = getattr(data, name)() / 255
        photo, sharp = photographed(scene, psf := as_psf(blur, scene.shape), noise)
        gains[name, blur, noise] = _gains(photo, psf, sharp)
        if noise == 0.01:
            compressed.append(_gains(_as_jpeg(photo), psf, sharp))
    groups = {"all": _BLURS, "photographs": _PHOTOGRAPHS, "textures": _TEXTURES}
    groups |= {f"`{blur}`": (blur,) for blur in _BLURS}
    groups |= {f"noise {noise:.1%}": (noise,) for noise in _NOISES}
    rows = {
        title: [row for case, row in gains.items() if set(case) & set(members)]
        for title, members in groups.items()
    }
    yield (
        "| Cases | Input | `unsupervised_wiener` | Richardson–Lucy | `wiener`, narrow margin "
        "| `wiener` | `wiener`, worst case |\n" + "|---" * 7 + "|"
    )
    for title, found in (rows | {"noise 1.0%, as JPEG": compressed}).items():
        figures = [*np.mean(found, axis=0), np.min(found, axis=0)[-1]]
        yield f"| {title} | {' | '.join(f'{x:.2f}' for x in figures)} |"
    over_wiener = np.array(rows["all"])[:, -1]
    for what, figure, target in ("mean", np.mean, _AVERAGE), ("least", np.min, _WORST):
        verdict = "met" if figure(over_wiener) >= target else "MISSED"
        yield f"\nThe target of {target} dB for the {what} gain over wiener is {verdict}."


def draw(path: str) -> None:
    from matplotlib.figure import Figure

    psf = as_psf("disc:4", (512, 512))
    photo, sharp = photographed(data.camera()[50:330, 140:420] / 255, psf, 0.01)
    shown = {
        "photograph": photo,
        "tuned Wiener filter": tuned_wiener(photo, psf, sharp),
        "gamma restore": restore(photo, psf).image,
    }
    titled = {f"{name}, {psnr(x, sharp):.1f} dB": x for name, x in shown.items()}
    figure = Figure((10, 2.8), layout="constrained")
    panels = (titled | {"true scene": sharp}).items()
    for axes, (title, picture) in zip(figure.subplots(1, 4), panels, strict=True):
        axes.imshow(picture, cmap="gray", vmin=0, vmax=1)
        axes.set_title(title, fontsize=10)
        axes.set_axis_off()
    figure.savefig(path, dpi=120)


if __name__ == "__main__":
    draw(sys.argv[1])
