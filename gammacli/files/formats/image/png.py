"""PNG, through imagecodecs, because Pillow silently cuts 16-bit colour to 8 bits."""

import io
import struct
import zlib

import numpy as np

from gammacli import limits
from gammacli.arrays import Array
from gammacli.files.formats.image.model import (
    ORIENTATION,
    Image,
    Storage,
    from_palette,
    from_samples,
)

SIGNATURES = (b"\x89PNG\r\n\x1a\n",)
SUFFIXES = (".png",)
TYPES = ("u2", "u1")

_TAGS = (b"eXIf", b"Raw profile type exif", b"tiff:Orient", b"acTL", b"iCCP")
_HEADER_ENDS = 33


def decode(data: bytes) -> Image:
    """The first frame."""
    from imagecodecs import png_decode

    width, height, _, kind = struct.unpack_from(">IIBB", data, 16)
    limits.PIXELS.check(width * height)
    samples = np.atleast_3d(png_decode(data))
    samples, notes = from_palette(samples) if kind == 3 else (samples, [])
    orientation, count, profile = 1, 1, None
    if any(tag in data for tag in _TAGS):
        from PIL import PngImagePlugin as png

        png.MAX_TEXT_CHUNK = png.MAX_TEXT_MEMORY  # its bound on all the text is enough
        try:
            with png.PngImageFile(io.BytesIO(data)) as file:
                orientation, count = file.getexif().get(ORIENTATION, 1), file.n_frames
                profile = file.info.get("icc_profile")
        except (SyntaxError, ValueError):  # the pixels were read, whatever is wrong with the tags
            notes.append("The image's tags cannot be read, so it was taken as upright.")
    white = np.iinfo(samples.dtype).max
    return from_samples(samples, white, notes, orientation, count, profile=profile)


def encode(samples: Array, storage: Storage) -> bytes:
    """With the colour profile, for which imagecodecs has no argument."""
    from imagecodecs import png_encode

    data = bytes(png_encode(samples))
    if not storage.profile or (storage.profile[16:20] == b"GRAY") != (samples.ndim == 2):
        return data
    body = b"iCCPICC profile\0\0" + zlib.compress(storage.profile)
    chunk = struct.pack(">I", len(body) - 4) + body + struct.pack(">I", zlib.crc32(body))
    return data[:_HEADER_ENDS] + chunk + data[_HEADER_ENDS:]
