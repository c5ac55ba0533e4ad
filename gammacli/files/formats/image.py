"""PNG and TIFF images, grey or colour, with 8 or 16 bits a channel.

PNG goes through imagecodecs, because Pillow silently cuts 16-bit colour to 8 bits.
"""

import io
import struct
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from gammacli import limits
from gammacli.arrays import Array, Floats, describe, require_finite
from gammacli.errors import InputError
from gammacli.files.source import Source
from gammacli.files.stored import damaged

SUFFIXES = (".png", ".tif", ".tiff")

_PNG = b"\x89PNG\r\n\x1a\n"
_TIFF = (b"II*\0", b"MM\0*", b"II+\0", b"MM\0+")
_ORIENTATION = 274  # the tag, in TIFF and in Exif


class Image(NamedTuple):
    """Black is 0 and white is 1. The first row is the top one, as a viewer shows it."""

    values: Floats  # (height, width), or (height, width, 3) for red, green and blue
    depth: int  # 8 or 16
    notes: tuple[str, ...] = ()


class _Pixels(NamedTuple):
    samples: Array  # (height, width, samples), with any alpha after the colours
    colours: int
    white: float
    orientation: int
    notes: list[str]


def is_image(head: bytes) -> bool:
    """Whether the file starts as a PNG or a TIFF does."""
    return head.startswith((_PNG, *_TIFF))


def decode(source: Source) -> Image:
    """The picture, upright and without alpha. The notes say what that took."""
    if not is_image(source.head):
        raise InputError("This is no PNG or TIFF image. Convert it to one of those.")
    read = _png if source.head.startswith(_PNG) else _tiff
    samples, colours, white, orientation, notes = read(source.read())
    if see_through := int(np.count_nonzero((samples[..., colours:] != white).any(axis=-1))):
        notes.append(
            f"Left out the alpha channel. {see_through:,} pixels are not opaque, and were read "
            "with the colour that is stored for them."
        )
    elif samples.shape[-1] > colours:
        notes.append("Left out the alpha channel, which is opaque throughout.")
    picture = samples[..., 0] if colours == 1 else samples[..., :colours]
    if orientation in range(2, 9):
        picture = _upright(picture, orientation)
        notes.append(f"Turned the image as its orientation tag, {orientation}, asks.")
    values = np.divide(picture, white, dtype=np.float64, order="C")
    require_finite(values.reshape(len(values), -1), "The image")
    return Image(values, 8 if samples.itemsize == 1 else 16, tuple(notes))


def _upright(picture: Array, orientation: int) -> Array:
    """Codes 1 to 4 put the first pixel in each corner, clockwise. 5 to 8 also swap the axes."""
    picture = picture.swapaxes(0, 1) if orientation > 4 else picture
    return np.flip(picture, [(), (1,), (0, 1), (0,)][(orientation - 1) % 4])


def _png(data: bytes) -> _Pixels:
    from imagecodecs import png_decode

    width, height, _, kind = struct.unpack_from(">IIBB", data, 16)
    limits.PIXELS.check(width * height)
    samples = np.atleast_3d(png_decode(data))
    orientation, notes = 1, []
    if any(chunk in data for chunk in (b"eXIf", b"Raw profile type exif", b"tiff:Orient", b"acTL")):
        import PIL.Image

        with PIL.Image.open(io.BytesIO(data)) as file:
            orientation = file.getexif().get(_ORIENTATION, 1)
            notes += _first_of(getattr(file, "n_frames", 1))
    colours = 3 if samples.shape[-1] > 2 else 1
    if kind == 3:
        samples, colours = _from_palette(samples, notes)
    return _Pixels(samples, colours, np.iinfo(samples.dtype).max, orientation, notes)


def _tiff(data: bytes) -> _Pixels:
    import tifffile

    with tifffile.TiffFile(io.BytesIO(data)) as file:
        page: Any = file.pages.first
        kind, bits = getattr(page.photometric, "name", "unknown"), page.bitspersample
        is_rgb = kind == "RGB" or (
            kind == "YCBCR" and page.compression == tifffile.COMPRESSION.JPEG
        )
        is_float = page.dtype.kind == "f"
        if not (is_rgb or kind in ("MINISBLACK", "MINISWHITE", "PALETTE")):
            raise InputError(f"The colours of this TIFF are {kind}. Convert it to RGB or grey.")
        if not (is_float or (page.dtype.kind in "bu" and page.dtype.itemsize <= 2)):
            raise InputError(f"This TIFF holds {page.dtype}. Save it with 8 or 16 unsigned bits.")
        colours = 3 if is_rgb else 1
        if page.samplesperpixel > colours + 1 or page.imagedepth > 1:
            raise InputError(
                "This TIFF is a stack of bands or slices. Save one, or save it as RGB."
            )
        limits.PIXELS.check(
            max(page.imagewidth * page.imagelength, page.tilewidth * page.tilelength)
        )
        ends = map(sum, zip(page.dataoffsets, page.databytecounts, strict=True))
        if max(ends) > len(data):  # the missing part would be read as black
            raise damaged("the pixels end too early")
        samples = page.asarray().reshape(page.shaped)  # planes, slices, rows, columns, samples
        samples = np.moveaxis(samples[:, 0], 0, -1).reshape(*samples.shape[2:4], -1)
        notes = _first_of(len(file.pages))
        orientation = int(page.tags.valueof(_ORIENTATION, 1))
        palette = page.colormap
    white = 1 if is_float else 2**bits - 1
    if is_float:
        notes.append("The samples are floats, and were read as they are, with 1 taken for white.")
    elif kind == "PALETTE":
        if (palette % 257 == 0).all() or (palette % 256 == 0).all():  # 8 bits, padded to 16
            palette = (palette >> 8).astype(np.uint8)
        samples, colours = _from_palette(palette.T[samples[..., 0].astype(np.intp)], notes)
        white = np.iinfo(samples.dtype).max
    if kind == "MINISWHITE":
        samples[..., 0] = white - samples[..., 0]
    return _Pixels(samples, colours, white, orientation, notes)


def _from_palette(samples: Array, notes: list[str]) -> tuple[Array, int]:
    is_grey = bool((samples[..., :3] == samples[..., :1]).all())
    notes.append(f"Read the palette as {'grey' if is_grey else 'red, green and blue'}.")
    return (samples[..., 2:], 1) if is_grey else (samples, 3)


def _first_of(count: int) -> list[str]:
    return [f"Took the first of its {count:,} images."] if count > 1 else []


def encode(path: Path, values: Floats, depth: int) -> tuple[bytes, tuple[str, ...]]:
    """The file that the extension calls for, and a note if values had to be clipped."""
    if values.ndim < 2 or values.shape[2:] not in ((), (1,), (3,)) or not values.size:
        raise InputError(f"The result is {describe(values.shape)}, and no image. Save it as .npy.")
    limits.PIXELS.check(values.shape[0] * values.shape[1])
    require_finite(values.reshape(len(values), -1), "The image")
    dtype, white = {8: "u1", 16: "u2"}[depth], 2**depth - 1
    levels = np.rint(values.clip(-1, 2) * white)
    notes = []
    if clipped := int(np.count_nonzero((levels < 0) | (levels > white))):
        notes.append(
            f"Clipped {clipped:,} of {values.size:,} values to black and white, 0 and 1: they run "
            f"from {values.min():.3g} to {values.max():.3g}. A .npy file keeps them."
        )
    is_colour = values.shape[2:] == (3,)
    samples = levels.clip(0, white).astype(dtype, order="C")
    samples = samples if is_colour else samples.reshape(samples.shape[:2])
    if path.suffix.lower() == ".png":
        from imagecodecs import png_encode

        return bytes(png_encode(samples)), tuple(notes)
    import tifffile

    kind = "rgb" if is_colour else "minisblack"
    tifffile.imwrite(stream := io.BytesIO(), samples, photometric=kind, metadata=None)
    return stream.getvalue(), tuple(notes)
