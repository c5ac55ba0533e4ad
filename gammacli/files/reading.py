"""The one reader behind every command: FILE or FILE:NAME in, checked numbers out."""

import math
import os
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from gammacli import limits
from gammacli.algebra.matrix import GammaMatrix
from gammacli.arrays import Array, as_tolerance, real_array, require_finite
from gammacli.errors import InputError
from gammacli.files import detection
from gammacli.files.decoding import tidy
from gammacli.files.exact import as_fractions
from gammacli.files.formats import gamma_file, image
from gammacli.files.formats.image.model import Image, Storage
from gammacli.files.missing import with_gaps
from gammacli.files.options import Options, ReadError, Remedy, blamed_on, is_vector
from gammacli.files.precision import Precision, default_tolerance, tolerance_of_type
from gammacli.files.selection import require_fit, select
from gammacli.files.source import Source, open_source
from gammacli.files.stored import Stored
from gammacli.files.table.cells import parse

_TRIED_UP_TO = 2**20  # bytes


@dataclass(frozen=True)
class Numbers:
    """An array in the type that it was saved in, or a saved γ-matrix."""

    content: Array | GammaMatrix
    notes: tuple[str, ...] = ()
    printed: tuple[str, ...] = ()
    storage: Storage | None = None  # if the file is an image

    def array(self) -> Array:
        """The entries."""
        return self.content.to_dense() if isinstance(self.content, GammaMatrix) else self.content

    def tolerance(self, tol: float | None = None) -> Precision:
        """The relative tolerance that the precision of a square matrix calls for, and why."""
        if tol is not None:
            return Precision(as_tolerance(tol, np.dtype(float)), "--tol")
        if isinstance(self.content, GammaMatrix):
            return tolerance_of_type(self.content.dtype)
        return default_tolerance(
            self.content.reshape(math.isqrt(self.content.size), -1), self.printed
        )


def split_spec(spec: str) -> tuple[str, str | None]:
    """The path and the name in FILE:NAME. A file whose own name has a colon comes first."""
    path = spec
    while ":" in path and not os.path.exists(path):
        path = path.rpartition(":")[0]
    if path != spec and (path == "-" or os.path.exists(path)):
        return path, spec[len(path) + 1 :]
    return spec, None


def read(spec: str, options: Options) -> Numbers:
    """The array or column that is named, or else the only one that fits."""
    path, name = split_spec(spec)
    picked = name.rpartition(":")[2] if name else options.column
    options = replace(options, picked=picked, missing=tuple(_marks(options.missing)))
    with blamed_on(spec), _faults_as_messages():
        source = open_source(path)
        try:
            return _read(source, name, options)
        except ReadError as refusal:
            remedies = (
                remedy for remedy in refusal.remedies if _works(remedy, source, name, options)
            )
            raise InputError(" ".join(map(str, [refusal, *remedies]))) from None


def _marks(given: Iterable[str]) -> Iterator[str]:
    """The values of --missing, which may be lists. A number may be written as in any cell."""
    for mark in map(tidy, given):
        for each in [mark] if parse(mark, ",") is not None else mark.split(","):
            number = parse(each) if "," not in each else parse(each, ",")
            yield each.strip() if number is None else repr(number)


def read_image(spec: str) -> Image:
    """An image with a number for every pixel."""
    with blamed_on(spec), _faults_as_messages():
        picture = image.decode(open_source(spec))
        require_finite(picture.values.reshape(len(picture.values), -1), "The image")
        return picture


def holds_image(spec: str) -> bool:
    """Whether this names a regular file with an image in it. A pipe is not touched."""
    return (
        os.path.isfile(spec)
        and os.access(spec, os.R_OK)
        and image.is_image(Source(Path(spec)).head)
    )


def _works(remedy: Remedy, source: Source, name: str | None, options: Options) -> bool:
    """Whether the file can be read that way. A large one is not read again just to find out."""
    if getattr(options, remedy.option) == remedy.value:
        return False
    try:
        if source.size <= _TRIED_UP_TO:
            gaps = options.keep_gaps or remedy.option == "missing"
            _read(source, name, replace(options, keep_gaps=gaps, **{remedy.option: remedy.value}))
    except InputError:
        return False
    return True


def _read(source: Source, name: str | None, options: Options) -> Numbers:
    found = {stored.name: stored for stored in detection.contents(source, options)}
    if gamma_file.MARKER in found and name in (None, *gamma_file.PARTS):
        gamma = gamma_file.from_arrays(found, lambda key: found[key].load())
        gamma = getattr(gamma, name) if name else gamma
        hint = "Pick one of its vectors, as in FILE:eigenvalues."
        stored = Stored("", gamma.shape, gamma.to_dense, hint=hint)
        require_fit(stored, options.expected)
        if not options.exact:
            return Numbers(gamma)
    else:
        stored = select(found, name, options)
    if options.exact:
        limits.EXACT_ENTRIES.check(math.prod(stored.shape or ()))
        values, notes = as_fractions(with_gaps(stored.load(), options)[0])
    else:
        values = stored.load()
        if not (options.expected.may_be_complex and values.dtype.kind == "c" and values.imag.any()):
            values = real_array(values, "The array")
        if is_vector(values.shape):
            limits.ENTRIES.check(values.size)  # only a matrix is worked on where it is mapped
        values, notes = with_gaps(values, _as_stored(options, stored.storage))
    return Numbers(values, (*stored.notes, *notes), stored.printed, stored.storage)


def _as_stored(options: Options, storage: Storage | None) -> Options:
    """In an image, a mark of --missing is a sample as the file holds it, such as 255 for white."""
    if not (storage and options.expected.picture):
        return options
    numbers = [number for mark in options.missing if (number := parse(mark)) is not None]
    if storage.dtype.kind == "f":
        marks = [float(storage.dtype.type(number)) for number in numbers]
    else:
        marks = [number / (storage.levels or 1) for number in numbers]
    return replace(options, missing=tuple(map(repr, marks)))


@contextmanager
def _faults_as_messages() -> Iterator[None]:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # a parser's remarks on old or odd files
            yield
    except (InputError, MemoryError):
        raise
    except FileNotFoundError:
        raise InputError("There is no such file. Check the name and the folder.") from None
    except (IsADirectoryError, NotADirectoryError, PermissionError) as error:
        raise InputError(f"{error.strerror}. Name a file that you can read.") from None
    except Exception as error:  # the parsers of other libraries fail in many ways
        cause = " ".join(str(error).split())[:100] or "it ends too early"
        fault = "" if isinstance(error, NotImplementedError) else "is truncated or corrupt, or "
        raise InputError(
            f"The file {fault}uses a feature that is not supported ({cause}). "
            "Copy it again, or save the array as .npy or CSV."
        ) from error
