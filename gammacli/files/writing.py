"""Writes arrays so that they read back bit for bit, and never leaves half a file."""

import math
import os
import secrets
import shutil
import signal
import threading
from collections.abc import Callable, Collection, Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO

import numpy as np

from gammacli import limits
from gammacli.algebra.matrix import GammaMatrix
from gammacli.arrays import Array, Floats
from gammacli.errors import InputError
from gammacli.files.formats import gamma_file, image
from gammacli.files.formats.image import fits
from gammacli.files.formats.image.model import Storage
from gammacli.files.options import Shape
from gammacli.files.reading import split_spec

ARRAY_SUFFIXES = (".npy", ".npz", ".csv", ".txt", ".mtx", ".mat")
NAMED_SUFFIXES = (".npz", ".mat")  # these hold several arrays, so a γ-matrix stays compact

_LONGEST_NUMBER = len("-1.2345678901234567e-100,")
_ENTRIES_AT_ONCE = 2**16

Content = Floats | GammaMatrix
Progress = Callable[[float], None] | None  # is told the share that is written, as it grows to 1


def check_output(path: Path, suffixes: Collection[str], inputs: Iterable[str | None] = ()) -> None:
    """Refuse a path that cannot be written, or that names an input. Call this before the work."""
    if path.suffix.lower() not in suffixes:
        known = ", ".join(suffixes)
        raise InputError(f"{path}: The extension sets the format. Use one of {known}.")
    if path.suffix.lower() in fits.SUFFIXES:
        fits.library()
    with _draft(path) as (draft, _):
        if path.exists():
            if any(_is_same_file(path, spec) for spec in inputs if spec):
                raise InputError(f"{path}: This is also an input. Write to another file.")
            if not path.is_file() or not os.access(path, os.W_OK):
                raise InputError(f"{path}: This is not a writable file. Choose another name.")
        draft.touch(exist_ok=False)


def check_size(path: Path, shape: Shape, *, gamma: bool = False, is_complex: bool = False) -> None:
    """Refuse to write what would be too large to read back."""
    suffix, entries = path.suffix.lower(), math.prod(shape) * (1 + is_complex)
    if gamma and suffix in NAMED_SUFFIXES:
        entries = 6 * shape[0]
    elif gamma:
        limits.DENSE_ORDER.check(shape[0])
    if suffix != ".npy":
        each = 8 if suffix in NAMED_SUFFIXES else _LONGEST_NUMBER
        limits.FILE_BYTES.check(entries * each + 4096)


def write(
    path: Path, content: Content, name: str, comment: str = "", progress: Progress = None
) -> None:
    """Save in the format of the extension. `name` serves .npz and .mat, and `comment` the text."""
    suffix = path.suffix.lower()
    check_size(
        path,
        content.shape,
        gamma=isinstance(content, GammaMatrix),
        is_complex=content.dtype.kind == "c",
    )
    if not isinstance(content, GammaMatrix):
        arrays = {name: content}
    elif suffix in NAMED_SUFFIXES:
        arrays = gamma_file.to_arrays(content)
    else:
        arrays = {name: content.to_dense()}
    with replacing(path) as stream:
        if suffix == ".npz":
            np.savez(stream, **arrays)  # type: ignore[arg-type]
        elif suffix == ".mat":
            from scipy.io import savemat

            savemat(stream, arrays, oned_as="column")
        elif suffix == ".npy":
            np.save(stream, arrays[name])
        else:
            stream.writelines(map(str.encode, as_text(arrays[name], suffix, comment, progress)))
    if progress:
        progress(1.0)


def write_image(
    path: Path, values: Floats, storage: Storage, depth: int | None = None
) -> tuple[str, list[str]]:
    """Save as it was stored, or with this many bits. Returns the type, and notes on any loss."""
    data, held, notes = image.encode(path, values, storage, depth)
    with replacing(path) as stream:
        stream.write(data)
    return held, notes


def as_text(values: Array, suffix: str, comment: str, progress: Progress = None) -> Iterator[str]:
    """A text format, piece by piece, in the shortest digits that give the same floats back."""
    table, is_complex = values.reshape(len(values), -1), values.dtype.kind == "c"
    form = ("{0.real} {0.imag}" if suffix == ".mtx" else "{0.real}{0.imag:+}j").format
    if suffix == ".mtx":
        yield f"%%MatrixMarket matrix array {'complex' if is_complex else 'real'} general\n"
    if comment:
        yield f"{'%' if suffix == '.mtx' else '#'} {comment}\n"
    if suffix == ".mtx":
        yield f"{table.shape[0]} {table.shape[1]}\n"
        table = table.reshape(-1, 1, order="F")
    delimiter, step = "," if suffix == ".csv" else " ", max(_ENTRIES_AT_ONCE // table.shape[1], 1)
    for top in range(0, len(table), step):
        rows = table[top : top + step].tolist()
        yield "".join(delimiter.join(map(form if is_complex else repr, row)) + "\n" for row in rows)
        if progress:
            progress(min((top + step) / len(table), 1.0))


@contextmanager
def replacing(path: Path) -> Iterator[IO[bytes]]:
    """A stream whose content takes the place of the file only once all of it is on disk."""
    with _draft(path) as (draft, target):
        with draft.open("xb") as stream:
            if target.exists():
                shutil.copymode(target, draft)
            yield stream
            stream.flush()
            os.fsync(stream.fileno())
        draft.replace(target)


@contextmanager
def _draft(path: Path) -> Iterator[tuple[Path, Path]]:
    """A free name beside the file, and the file itself. Not even SIGTERM leaves the draft behind.

    The handlers last no longer than the write: Python runs one only between its own steps, so a
    long call into LAPACK would otherwise be deaf to the signal.
    """
    target = Path(os.path.realpath(path))  # to write through a link. Path.resolve raises on a loop
    draft = target.with_name(f".gamma-{secrets.token_hex(6)}.part")

    def remove_and_stop(number: int, _: object) -> None:
        draft.unlink(missing_ok=True)
        signal.signal(number, signal.SIG_DFL)
        signal.raise_signal(number)

    in_main = threading.current_thread() is threading.main_thread()
    stops = [s for s in signal.Signals if in_main and s.name in ("SIGTERM", "SIGHUP", "SIGQUIT")]
    fatal = [s for s in stops if signal.getsignal(s) == signal.SIG_DFL]  # nohup stays in force
    for number in fatal:
        signal.signal(number, remove_and_stop)
    try:
        yield draft, target
    except OSError as error:
        raise InputError(
            f"{path}: Cannot write it ({error.strerror or error}), and nothing was changed. "
            "Check that the folder exists, is writable and has room."
        ) from None
    finally:
        with suppress(OSError):  # it was never made, or has become the file
            draft.unlink()
        for number in fatal:
            signal.signal(number, signal.SIG_DFL)


def _is_same_file(path: Path, spec: str) -> bool:
    source = split_spec(spec)[0]
    try:
        return os.path.samestat(path.stat(), os.fstat(0) if source == "-" else os.stat(source))
    except OSError:  # the reader reports a missing input
        return False
