"""FITS, through Astropy. The rows keep the order of the file, whose first a viewer shows lowest."""

import io
import math
from contextlib import suppress
from typing import Any

import numpy as np

from gammacli import limits
from gammacli.arrays import Array, describe
from gammacli.errors import InputError
from gammacli.files.formats.image.model import Image, Storage, from_samples
from gammacli.files.stored import optional

SIGNATURES = (b"SIMPLE  =",)
SUFFIXES = (".fits", ".fit", ".fts")
TYPES = ("f4", "f8", "u1", "u2", "u4", "u8", "i1", "i2", "i4", "i8")

_OUTDATED = ("BLANK", "CHECKSUM", "DATASUM", "DATAMIN", "DATAMAX", "INHERIT", "NEXTEND")


def library() -> Any:
    """Astropy's module, or a message that says how to get it."""
    return optional("astropy.io.fits", "FITS")


def decode(data: bytes) -> Image:
    """The first image, in physical units. Undefined pixels are NaN."""
    with library().open(io.BytesIO(data)) as file:
        images = [unit for unit in file if unit.is_image and unit.shape and all(unit.shape)]
        if not images:
            raise InputError("This FITS file has no image. Export a table in it as CSV.")
        shape: tuple[int, ...] = images[0].shape
        *planes, rows, columns = 1, *shape
        if math.prod(planes) not in (1, 3):
            raise InputError(f"This FITS image is {describe(shape)}. Save one plane, or three.")
        limits.PIXELS.check(rows * columns)
        own = images[0].header
        blank = own.get("BLANK", np.nan) if own["BITPIX"] > 0 else np.nan
        blank = blank * own.get("BSCALE", 1) + own.get("BZERO", 0)
        samples = np.moveaxis(images[0].data.reshape(-1, rows, columns), 0, -1)
        header = own.copy(strip=True)
        header.extend(file[0].header, unique=True)  # which describes the extensions too
    image = from_samples(samples, None, [], count=len(images), header=header)
    image.values[image.values == blank] = np.nan  # Astropy misses some, as in unsigned images
    return image


def encode(samples: Array, storage: Storage) -> bytes:
    """One image with any colours as planes, under the header that it came with."""
    planes = np.moveaxis(samples, -1, 0) if samples.ndim == 3 else samples
    unit = library().PrimaryHDU(planes)
    outdated = _OUTDATED + ("BUNIT",) * (samples.dtype != storage.dtype)
    for card in storage.header.cards if storage.header else ():
        with suppress(ValueError):  # a card that breaks the standard beyond repair
            card.verify("silentfix+ignore")
            if card.keyword not in outdated:
                unit.header.append(card, end=True)
    unit.writeto(stream := io.BytesIO(), output_verify="silentfix+ignore")
    return stream.getvalue()
