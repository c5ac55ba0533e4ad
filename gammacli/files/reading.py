"""The one reader behind every command: FILE or FILE:NAME in, checked numbers out."""

import math
import os
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

import numpy as np

from gammacli import limits
from gammacli.algebra.matrix import GammaMatrix
from gammacli.arrays import Array, as_tolerance, describe, real_array
from gammacli.errors import InputError
from gammacli.files import formats, gamma_file
from gammacli.files.exact import EXACT_ENTRIES, as_fractions
from gammacli.files.precision import Precision, default_tolerance, tolerance_of_type
from gammacli.files.request import Request, blamed_on, is_vector
from gammacli.files.source import open_source
from gammacli.files.stored import Stored, damaged

_LISTED = 20


@dataclass(frozen=True)
class Numbers:
    """An array in the type that it was saved in, or a saved γ-matrix."""

    content: Array | GammaMatrix
    notes: tuple[str, ...] = ()
    printed: tuple[str, ...] = ()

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
    path, _, name = spec.rpartition(":")
    if path and not os.path.exists(spec) and (path == "-" or os.path.exists(path)):
        return path, name
    return spec, None


def read(spec: str, request: Request) -> Numbers:
    """The array that is named, or else the only one that fits."""
    path, name = split_spec(spec)
    with blamed_on(spec), _faults_as_messages():
        found = {stored.name: stored for stored in formats.contents(open_source(path), request)}
        if gamma_file.MARKER in found and name in (None, *gamma_file.PARTS):
            gamma = gamma_file.from_arrays(found, lambda key: found[key].load())
            _require_fit(gamma.shape, request, "Pick one of its vectors, as in FILE:eigenvalues.")
            gamma = getattr(gamma, name) if name else gamma
            if not request.exact:
                return Numbers(gamma)
            EXACT_ENTRIES.check(gamma.n**2)
            values, remarks = as_fractions(gamma.to_dense())
            return Numbers(values, tuple(remarks))
        stored = _choose(found, name, request)
        if stored.shape is not None:
            _require_fit(stored.shape, request, stored.hint)
        if request.exact:
            EXACT_ENTRIES.check(math.prod(stored.shape or ()))
            values, remarks = as_fractions(stored.load())
        else:
            values, remarks = real_array(stored.load(), "The array"), []
        if is_vector(values.shape):
            limits.ENTRIES.check(values.size)  # only a matrix is worked on where it is mapped
    chosen = (
        (f"Took {stored.name}, the only array that fits.",) if len(found) > 1 and not name else ()
    )
    return Numbers(values, (*chosen, *stored.notes, *remarks), stored.printed)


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
        raise damaged(" ".join(str(error).split())[:100] or "it ends too early") from error


def _choose(found: dict[str, Stored], name: str | None, request: Request) -> Stored:
    if not found:
        raise InputError("The file holds no arrays. Check that it is the right one.")
    if name is not None:
        if name in found:
            return found[name]
        if list(found) == [""]:
            raise InputError(f"The file has one array, which has no name. Leave out ':{name}'.")
        raise InputError(f"There is no array '{name}'. The file has: {_listing(found)}.")
    if len(found) == 1:
        return next(iter(found.values()))
    for fault in filter(None, (stored.fault for stored in found.values())):
        raise InputError(f"{fault} Or pick another as FILE:NAME, from: {_listing(found)}.")
    sizes = {
        key: math.prod(stored.shape)
        for key, stored in found.items()
        if stored.shape is not None and request.want.fits(stored.shape)
    }
    # A single number saved beside a matrix is a parameter, not a rival.
    fitting = [key for key in sizes if sizes[key] > 1] or [key for key in sizes if sizes[key]]
    if len(fitting) == 1:
        return found[fitting[0]]
    raise InputError(
        f"{'Several arrays fit' if fitting else 'No array fits'}; the command needs "
        f"{request.want.description}. Pick one as FILE:NAME, from: {_listing(found)}."
    )


def _listing(found: dict[str, Stored]) -> str:
    entries = [
        f"{name} ({'not readable as numbers' if stored.shape is None else describe(stored.shape)})"
        for name, stored in found.items()
    ]
    more = f" and {len(entries) - _LISTED} more" if len(entries) > _LISTED else ""
    return ", ".join(entries[:_LISTED]) + more


def _require_fit(shape: tuple[int, ...], request: Request, hint: str) -> None:
    if 0 in shape:
        raise InputError("The array is empty. Give at least one number.")
    if not request.want.fits(shape):
        raise InputError(
            f"The array is {describe(shape)}. Give {request.want.description}. {hint}".strip()
        )
