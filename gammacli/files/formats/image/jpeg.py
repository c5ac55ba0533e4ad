"""JPEG, through Pillow."""

import io

import numpy as np

from gammacli import limits
from gammacli.arrays import Array
from gammacli.errors import InputError
from gammacli.files.formats.image.model import ORIENTATION, Image, Storage, from_samples

SIGNATURES = (b"\xff\xd8\xff",)
SUFFIXES = (".jpg", ".jpeg")
TYPES = ("u1",)

_LONGEST_SIDE = 65_500


def decode(data: bytes) -> Image:
    """The main picture, without any preview or depth map that a camera added."""
    from PIL.JpegImagePlugin import JpegImageFile

    with JpegImageFile(io.BytesIO(data)) as file:
        limits.PIXELS.check(file.width * file.height)
        if file.mode not in ("L", "RGB"):
            raise InputError(
                f"The colours of this JPEG are {file.mode}. Convert it to RGB or grey."
            )
        samples, orientation = np.atleast_3d(np.asarray(file)), file.getexif().get(ORIENTATION, 1)
        return from_samples(samples, 255, [], orientation, profile=file.info.get("icc_profile"))


def encode(samples: Array, storage: Storage) -> bytes:
    """At quality 95, with the colours at full resolution."""
    from PIL.Image import fromarray

    if max(samples.shape) > _LONGEST_SIDE:
        raise InputError(f"A side of a JPEG has at most {_LONGEST_SIDE:,} pixels. Save it as .png.")
    stream = io.BytesIO()
    fromarray(samples).save(stream, "JPEG", quality=95, subsampling=0, icc_profile=storage.profile)
    return stream.getvalue()
