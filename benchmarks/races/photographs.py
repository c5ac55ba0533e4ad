"""`restore` against the method of scikit-image that also needs no setting."""

from collections.abc import Iterator
from functools import partial

import numpy as np
from skimage import data
from skimage.restoration import unsupervised_wiener

from benchmarks.quality import by_channel, photographed, psnr
from benchmarks.race import Race, without_ducc
from gammacli import fft, restore
from gammacli.arrays import Floats
from gammacli.imaging.psf import as_psf

_PSF = as_psf("disc:4", (9, 9))


def tiled(rows: int, columns: int, *, colour: bool = False) -> Floats:
    """A blurred photograph of any size."""
    tile = (data.astronaut() if colour else data.camera()) / 255
    spare = [(0, rows), (0, columns), (0, 0)][: tile.ndim]
    scene = np.pad(tile, spare, "symmetric")[: rows + 8, : columns + 8]
    return photographed(scene, _PSF, 0.01)[0]


def _race(work: str, photo: Floats) -> Race:
    def agree(ours: Floats, _: Floats) -> bool:
        """The peer rings from the border, so ours is blurred again and held against the photo."""
        return psnr(photographed(ours, _PSF, 0)[0], photo[4:-4, 4:-4]) > 38  # the noise is 40 dB

    peer = partial(by_channel, lambda x: unsupervised_wiener(x, _PSF, rng=0)[0], photo)
    return Race(work, "unsupervised_wiener", 1 / 2, lambda: restore(photo, _PSF).image, peer, agree)


def photographs(quick: bool) -> Iterator[Race]:
    sides = (512,) if quick else (64, 128, 512, 2048)
    photos = {f"restore, {n} × {n}": tiled(n, n) for n in sides}
    photos["restore, 512 × 512 in colour"] = tiled(512, 512, colour=True)
    if fft.backend() == "ducc0":
        yield from (_race(work, photo) for work, photo in photos.items())
    with without_ducc():
        yield from (_race(f"{work}, without ducc0", photo) for work, photo in photos.items())


GROUPS = (photographs,)
