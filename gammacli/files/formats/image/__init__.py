"""Grey and colour images. The module of each format has `decode`, `encode` and three tuples.

Of the `TYPES` that a format can hold, the first stands in for any other.
"""

from pathlib import Path

import numpy as np

from gammacli import limits
from gammacli.arrays import Floats, describe, require_finite
from gammacli.errors import InputError
from gammacli.files.formats.image import fits, jpeg, png, tiff
from gammacli.files.formats.image.model import Image, Storage, to_samples
from gammacli.files.source import Source

_FORMATS = png, tiff, jpeg, fits
_BY_SUFFIX = {suffix: each for each in _FORMATS for suffix in each.SUFFIXES}
SUFFIXES = tuple(_BY_SUFFIX)


def is_image(head: bytes) -> bool:
    """Whether the file starts as one of these formats does."""
    return any(head.startswith(each.SIGNATURES) for each in _FORMATS)


def decode(source: Source) -> Image:
    """The picture, upright and without alpha. The notes say what that took."""
    for each in _FORMATS:
        if source.head.startswith(each.SIGNATURES):
            return each.decode(source.read())
    raise InputError("This is no PNG, TIFF, JPEG or FITS image. Convert it to one of those.")


def encode(
    path: Path, values: Floats, storage: Storage, depth: int | None
) -> tuple[bytes, str, list[str]]:
    """The file that the extension calls for, the type of its samples, and notes on any loss."""
    if values.ndim < 2 or values.shape[2:] not in ((), (1,), (3,)) or not values.size:
        raise InputError(f"The result is {describe(values.shape)}, and no image. Save it as .npy.")
    limits.PIXELS.check(values.shape[0] * values.shape[1])
    require_finite(values.reshape(len(values), -1), "The image")
    kind = _BY_SUFFIX[path.suffix.lower()]
    wanted = np.dtype(f"u{depth // 8}") if depth else storage.dtype
    dtype = wanted if wanted in kind.TYPES else np.dtype(kind.TYPES[0])
    picture = values[..., 0] if values.shape[2:] == (1,) else values
    samples, notes = to_samples(picture, storage, dtype)
    if kind is jpeg:
        notes.append("A JPEG keeps 8 bits, and loses some detail. A .png or .tif file does not.")
    held = f"{8 * dtype.itemsize}-bit floats" if dtype.kind == "f" else f"{8 * dtype.itemsize} bits"
    return kind.encode(samples, storage), held, notes
