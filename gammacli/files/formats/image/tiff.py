"""TIFF, with samples of any real type."""

import io
from typing import Any

import numpy as np

from gammacli import limits
from gammacli.arrays import Array
from gammacli.errors import InputError
from gammacli.files.formats.image.model import (
    ORIENTATION,
    Image,
    Storage,
    from_palette,
    from_samples,
    runs_to_one,
)
from gammacli.files.stored import damaged

SIGNATURES = (b"II*\0", b"MM\0*", b"II+\0", b"MM\0+")
SUFFIXES = (".tif", ".tiff")
TYPES = ("f4", "f8", "f2", "u1", "u2", "u4", "u8", "i1", "i2", "i4", "i8")

_PROFILE, _NO_DATA = 34675, 42113  # tags. The second is GDAL's


def decode(data: bytes) -> Image:
    """The first page that is no preview."""
    import tifffile

    with tifffile.TiffFile(io.BytesIO(data)) as file:
        # A preview is marked as reduced, or has the larger image in a SubIFD.
        largest = (max([top, *(top.pages or ())], key=_area) for top in file.pages)
        page: Any = next((each for each in largest if not each.is_reduced), file.pages.first)
        is_first, kind = page.offset == file.pages.first.offset, _colours(page)
        limits.PIXELS.check(max(_area(page), page.tilewidth * page.tilelength))
        ends = map(sum, zip(page.dataoffsets, page.databytecounts, strict=True))
        if max(ends) > len(data):  # the missing part would be read as black
            raise damaged("the pixels end too early")
        samples = page.asarray().reshape(page.shaped)  # planes, slices, rows, columns, samples
        samples = np.moveaxis(samples[:, 0], 0, -1).reshape(*samples.shape[2:4], -1)
        # ImageJ may describe a whole stack on its first page, and write no other.
        count = (file.imagej_metadata or {}).get("images", len(file.pages) - page.treeindex[0])
        orientation, palette = int(page.tags.valueof(ORIENTATION, 1)), page.colormap
        profile, no_data = page.tags.valueof(_PROFILE), page.tags.valueof(_NO_DATA)
    white = 2**page.bitspersample - 1
    notes = []
    if no_data:
        notes.append(f"Its tags give {no_data} for missing pixels, which --missing can mark.")
    if page.bitspersample in range(9, 16):
        notes.append(f"Took {white:,} for white, as it has {page.bitspersample} bits.")
    if samples.dtype not in ("?", "u1", "u2"):
        white = 1 if runs_to_one(samples) else None
    elif kind == "PALETTE":
        if (palette % 257 == 0).all() or (palette % 256 == 0).all():  # 8 bits, padded to 16
            palette = (palette >> 8).astype(np.uint8)
        is_opaque, white = samples[..., 1:] == white, np.iinfo(palette.dtype).max
        colours = palette.T[samples[..., 0].astype(np.intp)]
        samples, notes = from_palette(np.dstack([colours, is_opaque.astype(colours.dtype) * white]))
    if kind == "MINISWHITE" and white:
        samples[..., 0] = white - samples[..., 0]
    notes += [] if is_first else ["Passed over a preview, and took the image at full resolution."]
    return from_samples(samples, white, notes, orientation, count, profile=profile)


def encode(samples: Array, storage: Storage) -> bytes:
    """Without compression, which every program can read."""
    import tifffile

    kind = "rgb" if samples.ndim == 3 else "minisblack"
    stream = io.BytesIO()
    tifffile.imwrite(stream, samples, photometric=kind, metadata=None, iccprofile=storage.profile)
    return stream.getvalue()


def _area(page: Any) -> int:
    return page.imagewidth * page.imagelength


def _colours(page: Any) -> str:
    """What the decoded samples stand for. Refuses a page that is no grey or colour picture."""
    from tifffile import COMPRESSION, TIFF

    kind = getattr(page.photometric, "name", "unknown")
    if kind == "YCBCR" and page.compression == COMPRESSION.JPEG and page.shaped[-1] == 3:
        kind = "RGB"  # the JPEG decoder converts the colours, if it gets all three in one plane
    if kind not in ("RGB", "MINISBLACK", "MINISWHITE", "PALETTE"):
        raise InputError(f"The colours of this TIFF are {kind}. Convert it to RGB or grey.")
    if page.dtype is None or page.dtype.kind not in "buif":
        held = f"an unusual type of {page.bitspersample} bits" if page.dtype is None else page.dtype
        raise InputError(f"This TIFF holds {held}. Save it with 16 bits, or as floats.")
    if page.samplesperpixel > (4 if kind == "RGB" else 2) or page.imagedepth > 1:
        raise InputError("This TIFF is a stack of bands or slices. Save one, or save it as RGB.")
    if page.compression not in TIFF.DECOMPRESSORS:
        name = getattr(page.compression, "name", page.compression)
        raise InputError(f"TIFF compression {name} is not supported. Save it with LZW, or none.")
    return kind
