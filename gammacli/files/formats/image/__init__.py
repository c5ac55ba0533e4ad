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


def is_image(head: bytes) -> bool:
    """Whether the file starts as a PNG or a TIFF does."""
    return head.startswith((_PNG, *_TIFF))


def decode(source: Source) -> Image:
    """The picture, upright and without alpha. The notes say what that took."""
    if not is_image(source.head):
        raise InputError("This is no PNG or TIFF image. Convert it to one of those.")
    return (_png if source.head.startswith(_PNG) else _tiff)(source.read())


def _image(samples: Array, white: float, orientation: int, count: int, notes: list[str]) -> Image:
    """From height × width × samples, with any alpha after the colours, of the first of `count`."""
    colours = 3 if samples.shape[-1] > 2 else 1
    if count > 1:
        notes.insert(0, f"Took the first of its {count:,} images.")
    if see_through := int(np.count_nonzero((samples[..., colours:] != white).any(axis=-1))):
        notes.append(
            f"Left out the alpha channel. {see_through:,} pixels are not opaque, and were read "
            "with the colour that is stored for them."
        )
    elif samples.shape[-1] > colours:
        notes.append("Left out the alpha channel, which is opaque throughout.")
    picture = samples[..., 0] if colours == 1 else samples[..., :colours]
    if orientation in range(2, 9):
        # Codes 1 to 4 put the first pixel in each corner, clockwise. 5 to 8 also swap the axes.
        picture = picture.swapaxes(0, 1) if orientation > 4 else picture
        picture = np.flip(picture, [(), (1,), (0, 1), (0,)][(orientation - 1) % 4])
        notes.append(f"Turned the image as its orientation tag, {orientation}, asks.")
    values = np.divide(picture, white, dtype=np.float64, order="C")
    require_finite(values.reshape(len(values), -1), "The image")
    return Image(values, 8 if samples.itemsize == 1 else 16, tuple(notes))


def _png(data: bytes) -> Image:
    from imagecodecs import png_decode

    width, height, _, kind = struct.unpack_from(">IIBB", data, 16)
    limits.PIXELS.check(width * height)
    samples = np.atleast_3d(png_decode(data))
    samples, notes = _from_palette(samples) if kind == 3 else (samples, [])
    orientation = count = 1
    if any(chunk in data for chunk in (b"eXIf", b"Raw profile type exif", b"tiff:Orient", b"acTL")):
        from PIL import PngImagePlugin as png

        png.MAX_TEXT_CHUNK = png.MAX_TEXT_MEMORY  # its bound on all the text is enough
        try:
            with png.PngImageFile(io.BytesIO(data)) as file:
                orientation, count = file.getexif().get(_ORIENTATION, 1), file.n_frames
        except (SyntaxError, ValueError):  # the pixels were read, whatever is wrong with the tags
            notes.append("The image's tags cannot be read, so it was taken as upright.")
    return _image(samples, np.iinfo(samples.dtype).max, orientation, count, notes)


def _tiff(data: bytes) -> Image:
    import tifffile

    with tifffile.TiffFile(io.BytesIO(data)) as file:
        # A preview is marked as reduced, or has the larger image in a SubIFD.
        largest = (max([top, *(top.pages or ())], key=_area) for top in file.pages)
        page: Any = next((each for each in largest if not each.is_reduced), file.pages.first)
        is_first, kind = page.offset == file.pages.first.offset, _tiff_colours(page)
        limits.PIXELS.check(max(_area(page), page.tilewidth * page.tilelength))
        ends = map(sum, zip(page.dataoffsets, page.databytecounts, strict=True))
        if max(ends) > len(data):  # the missing part would be read as black
            raise damaged("the pixels end too early")
        samples = page.asarray().reshape(page.shaped)  # planes, slices, rows, columns, samples
        samples = np.moveaxis(samples[:, 0], 0, -1).reshape(*samples.shape[2:4], -1)
        # ImageJ may describe a whole stack on its first page, and write no other.
        count = (file.imagej_metadata or {}).get("images", len(file.pages) - page.treeindex[0])
        orientation, palette = int(page.tags.valueof(_ORIENTATION, 1)), page.colormap
    white, notes = 2**page.bitspersample - 1, []
    if samples.dtype.kind == "f":
        white = 1
        notes = ["The samples are floats, and were read as they are, with 1 taken for white."]
    elif kind == "PALETTE":
        if (palette % 257 == 0).all() or (palette % 256 == 0).all():  # 8 bits, padded to 16
            palette = (palette >> 8).astype(np.uint8)
        is_opaque, white = samples[..., 1:] == white, np.iinfo(palette.dtype).max
        colours = palette.T[samples[..., 0].astype(np.intp)]
        samples, notes = _from_palette(
            np.dstack([colours, is_opaque.astype(colours.dtype) * white])
        )
    if kind == "MINISWHITE":
        samples[..., 0] = white - samples[..., 0]
    notes += [] if is_first else ["Passed over a preview, and took the image at full resolution."]
    return _image(samples, white, orientation, count, notes)


def _area(page: Any) -> int:
    return page.imagewidth * page.imagelength


def _tiff_colours(page: Any) -> str:
    """What the decoded samples stand for. Refuses a page that is no grey or colour picture."""
    from tifffile import COMPRESSION, TIFF

    kind = getattr(page.photometric, "name", "unknown")
    if kind == "YCBCR" and page.compression == COMPRESSION.JPEG and page.shaped[-1] == 3:
        kind = "RGB"  # the JPEG decoder converts the colours, if it gets all three in one plane
    if kind not in ("RGB", "MINISBLACK", "MINISWHITE", "PALETTE"):
        raise InputError(f"The colours of this TIFF are {kind}. Convert it to RGB or grey.")
    if page.dtype is None or (page.dtype.kind != "f" and page.dtype not in ("?", "u1", "u2")):
        held = f"an unusual type of {page.bitspersample} bits" if page.dtype is None else page.dtype
        raise InputError(f"This TIFF holds {held}. Save it with 8 or 16 unsigned bits.")
    if page.samplesperpixel > (4 if kind == "RGB" else 2) or page.imagedepth > 1:
        raise InputError("This TIFF is a stack of bands or slices. Save one, or save it as RGB.")
    if page.compression not in TIFF.DECOMPRESSORS:
        name = getattr(page.compression, "name", page.compression)
        raise InputError(f"TIFF compression {name} is not supported. Save it with LZW, or none.")
    return kind


def _from_palette(samples: Array) -> tuple[Array, list[str]]:
    if (samples[..., :3] == samples[..., :1]).all():
        return samples[..., 2:], ["Read the palette as grey."]
    return samples, ["Read the palette as red, green and blue."]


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
