"""A picture as numbers, and the way from a file's samples to those numbers and back."""

from typing import Any, NamedTuple

import numpy as np

from gammacli.arrays import Array, Floats, in_type

ORIENTATION = 274  # the tag, in TIFF and in Exif


class Storage(NamedTuple):
    """How a picture was stored, so that a result can be stored alike."""

    dtype: np.dtype[Any]
    has_white: bool = True  # 0 is black and 1 is white. Otherwise the units are the file's own
    profile: bytes | None = None  # of its colours, in ICC's format
    header: Any = None  # that of a FITS image

    @property
    def levels(self) -> int:
        """The whole number that stands for white, or 0 if there is none."""
        return int(np.iinfo(self.dtype).max) if self.has_white and self.dtype.kind == "u" else 0


class Image(NamedTuple):
    """The values are height × width, or height × width × 3 for red, green and blue."""

    values: Floats
    storage: Storage
    notes: tuple[str, ...] = ()


def from_samples(
    samples: Array,
    white: float | None,
    notes: list[str],
    orientation: int = 1,
    count: int = 1,
    **kept: Any,
) -> Image:
    """From height × width × samples, with any alpha after the colours, of the first of `count`."""
    colours = 3 if samples.shape[-1] > 2 else 1
    if count > 1:
        notes.insert(0, f"Took the first of its {count:,} images.")
    if see_through := int(np.count_nonzero((samples[..., colours:] < (white or 1)).any(axis=-1))):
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
    values = np.divide(picture, white or 1, dtype=np.float64, order="C")
    dtype = np.dtype("u1") if samples.dtype == bool else samples.dtype.newbyteorder("=")
    return Image(values, Storage(dtype, white is not None, **kept), tuple(notes))


def runs_to_one(values: Array) -> bool:
    """Whether these are floats on the scale of a picture, and not of a measurement."""
    if values.dtype.kind != "f":
        return False
    finite: dict[str, Any] = {"where": np.isfinite(values), "initial": 0}
    return bool(values.min(**finite) >= -0.25 and 0.01 <= values.max(**finite) <= 2)


def from_palette(samples: Array) -> tuple[Array, list[str]]:
    """The colours that were looked up, or their grey if that is all they are, and a note."""
    if (samples[..., :3] == samples[..., :1]).all():
        return samples[..., 2:], ["Read the palette as grey."]
    return samples, ["Read the palette as red, green and blue."]


def to_samples(values: Floats, storage: Storage, dtype: np.dtype[Any]) -> tuple[Array, list[str]]:
    """The samples of this type, and notes if the units or some values could not be kept."""
    if dtype.kind == "f":
        return in_type(values, dtype), []
    low, high, notes = float(values.min()), float(values.max()), []
    ends, black, span = np.iinfo(dtype), 0.0, 1.0
    if not storage.has_white and dtype != storage.dtype:
        black, span = low, high - low or 1
        notes.append(
            f"Scaled the values so that {low:.6g} is black and {high:.6g} is white, as {dtype} "
            "cannot hold their units. A .tif or .fits file without --depth keeps them."
        )
    levels = ends.max if storage.has_white or notes else 1
    samples, clipped = np.empty(values.shape, dtype), 0
    with np.errstate(over="ignore"):
        for row, target in zip(values, samples, strict=True):  # to spare large temporaries
            exact = np.rint((row - black) / span * levels)
            clipped += int(np.count_nonzero((exact < ends.min) | (exact > ends.max)))
            target[...] = in_type(exact, dtype)
    if clipped:
        bounds = "black and white, 0 and 1" if storage.has_white else f"the range of {dtype}"
        notes.append(
            f"Clipped {clipped:,} of {values.size:,} values to {bounds}: they run "
            f"from {low:.3g} to {high:.3g}. A .npy file keeps them."
        )
    return samples, notes
