"""A WAV recording as a series, with one column for each channel."""

import io
import re
import struct

import numpy as np

from gammacli.errors import InputError
from gammacli.files.source import Source
from gammacli.files.stored import Stored, check_shape, damaged, loaded

# A program that writes to a pipe cannot go back to fill in the size. It leaves 0, or one of
# several numbers from just below 2³¹ up.
_PLACEHOLDERS_FROM = 0x7F000000
_TAGS = re.compile(rb"(?s)LIST....(INFO|adtl)|(?i:id3) ....ID3")


def is_wav(head: bytes) -> bool:
    """Whether the file starts as a RIFF file of sound does."""
    return head[:4] in (b"RIFF", b"RIFX", b"RF64") and head[8:12] == b"WAVE"


def read_wav(source: Source) -> list[Stored]:
    """The samples, with full scale as 1, which is how MATLAB's audioread gives them."""
    from scipy.io import wavfile

    plain, notes = _plain(source.read())
    try:
        rate, samples = wavfile.read(io.BytesIO(plain))
    except ValueError as error:
        if kind := re.search(r"file format: (\w+)|has (\d+-bit .*) data", str(error)):
            raise InputError(
                f"This WAV file is encoded as {kind[1] or kind[2]}, which is not supported. "
                "Export it as PCM."
            ) from None
        raise
    check_shape(samples.shape)
    note = f"Read {len(samples):,} samples at {rate:,} Hz"
    if samples.dtype.kind != "f":
        half = 2.0 ** (8 * samples.itemsize - 1)  # SciPy puts 24 bits at the top of 32
        samples = samples / half - (samples.dtype == np.uint8)
        note += ", scaled so that full scale is 1"
    hint = "Each column is a channel: pick one with --column 1." if samples.ndim == 2 else ""
    return [loaded(samples, notes=(f"{note}.", *notes), hint=hint)]


def _plain(data: bytes) -> tuple[bytes, list[str]]:
    """The format and the samples alone, under their true sizes: SciPy trusts those."""
    order, start, size, chunks = ">" if data.startswith(b"RIFX") else "<", 12, 0, {}
    while b"data" not in chunks:
        name, size = struct.unpack_from(order + "4sI", data, start)
        chunks[name] = start
        start += 8 + size + size % 2
    if b"ds64" in chunks:
        (size,) = struct.unpack_from("<Q", data, chunks[b"ds64"] + 16)
    samples, notes = memoryview(data)[chunks[b"data"] + 8 :], []
    is_finished = struct.unpack_from(order + "I", data, 4)[0] + 8 == len(data)
    if size >= _PLACEHOLDERS_FROM or not (size or is_finished):
        (frame,) = struct.unpack_from(order + "H", data, chunks[b"fmt "] + 20)
        size = len(samples) - len(samples) % frame
        notes.append("The header does not give the length, so the file was read to its end.")
    elif size > len(samples):
        raise damaged("it has fewer samples than it declares")
    if tags := _TAGS.search(samples[:size], max(size - 2**16, 0)):
        size = tags.start()
        notes.append("The length in the header takes in the tags after the samples. Left them out.")
    body = data[chunks[b"fmt "] : chunks[b"data"] + 4] + struct.pack(order + "I", size)
    riff = data[:4].replace(b"RF64", b"RIFF") + struct.pack(order + "I", 4 + len(body) + size)
    return b"".join([riff, b"WAVE", body, samples[:size]]), notes
