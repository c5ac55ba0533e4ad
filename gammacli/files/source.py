"""The bytes behind a name: a file, a pipe or standard input, unpacked if they are gzipped."""

import gzip
import io
import sys
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import IO

from gammacli import limits
from gammacli.errors import InputError

_HEAD = 1024
_CHUNK = 2**22
_BEST_DEFLATE_RATIO = 1032


@dataclass(frozen=True)
class Source:
    """A regular file, which is read on demand, or bytes in memory."""

    content: Path | bytes

    def open(self) -> IO[bytes]:
        """A fresh stream from the start."""
        content = self.content
        return content.open("rb") if isinstance(content, Path) else io.BytesIO(content)

    @cached_property
    def size(self) -> int:
        """The number of bytes."""
        content = self.content
        return content.stat().st_size if isinstance(content, Path) else len(content)

    @cached_property
    def head(self) -> bytes:
        """Enough of the start to tell the format."""
        with self.open() as stream:
            return stream.read(_HEAD)

    def read(self) -> bytes:
        """All of it, within the limit."""
        limits.FILE_BYTES.check(self.size)
        return self.content.read_bytes() if isinstance(self.content, Path) else self.content


def open_source(name: str) -> Source:
    """The content of a path, or of standard input for "-"."""
    if name == "-":
        if sys.stdin is None or sys.stdin.isatty():
            raise InputError("Nothing is piped in. Pipe the numbers in, or name a file.")
        source = Source(_drain(sys.stdin.buffer))
    elif Path(name).is_file():
        source = Source(Path(name))
    else:
        with open(name, "rb") as stream:  # a pipe can be read only once
            source = Source(_drain(stream))
    return Source(_gunzip(source.read())) if source.head.startswith(b"\x1f\x8b") else source


def _drain(stream: IO[bytes] | gzip.GzipFile, *, keep: bool = True) -> bytes:
    chunks, total = [], 0
    while chunk := stream.read(_CHUNK):
        total += len(chunk)
        limits.FILE_BYTES.check(total)
        chunks.append(chunk if keep else b"")
    return b"".join(chunks)


def _gunzip(packed: bytes) -> bytes:
    largest = _BEST_DEFLATE_RATIO * len(packed)
    if largest > limits.FILE_BYTES.most:
        # The trailer declares the size, but only modulo 2³², and a truncated file has none. Trust
        # it where it claims a ratio that only a near-constant file has; otherwise measure.
        declared = int.from_bytes(packed[-4:], "little")
        if largest // 4 < declared <= largest:
            limits.FILE_BYTES.check(declared)
        _drain(gzip.GzipFile(fileobj=io.BytesIO(packed)), keep=False)
    return _drain(gzip.GzipFile(fileobj=io.BytesIO(packed)))
