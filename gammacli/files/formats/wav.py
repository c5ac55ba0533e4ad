"""A WAV recording as a series, with one column for each channel."""

import io
import warnings

import numpy as np

from gammacli.errors import InputError
from gammacli.files.source import Source
from gammacli.files.stored import Stored, check_shape, damaged, loaded


def is_wav(head: bytes) -> bool:
    """Whether the file starts as a RIFF file of sound does."""
    return head[:4] in (b"RIFF", b"RIFX", b"RF64") and head[8:12] == b"WAVE"


def read_wav(source: Source) -> list[Stored]:
    """The samples, with full scale as 1, which is how MATLAB's audioread gives them."""
    from scipy.io import wavfile

    with warnings.catch_warnings(record=True) as remarks:
        warnings.simplefilter("always")
        try:
            rate, samples = wavfile.read(io.BytesIO(source.read()))
        except ValueError as error:
            if "Unknown wave file format" in str(error):
                raise InputError("This WAV file is compressed. Export it as PCM.") from None
            raise
    if any("EOF prematurely" in str(remark.message) for remark in remarks):
        raise damaged("it has fewer samples than it declares")
    check_shape(samples.shape)
    note = f"Read {len(samples):,} samples at {rate:,} Hz"
    if samples.dtype.kind != "f":
        half = 2.0 ** (8 * samples.itemsize - 1)  # SciPy puts 24 bits at the top of 32
        samples = samples / half - (samples.dtype == np.uint8)
        note += ", scaled so that full scale is 1"
    hint = "Each column is a channel: pick one with --column 1." if samples.ndim == 2 else ""
    return [loaded(samples, notes=(f"{note}.",), hint=hint)]
