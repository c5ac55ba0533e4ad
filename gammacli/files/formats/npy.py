"""NumPy's .npy and .npz, and SciPy's sparse .npz. Nothing is unpickled."""

import math
from functools import partial
from pathlib import Path
from typing import IO, Any, Literal, NamedTuple
from zipfile import ZipFile, ZipInfo

import numpy as np
from numpy.lib import format as npy_format

from gammacli import limits
from gammacli.arrays import Array
from gammacli.files.options import Shape
from gammacli.files.source import Source
from gammacli.files.stored import Stored, check_shape, damaged, unusable

MAGIC = b"\x93NUMPY"


class _Header(NamedTuple):
    shape: Shape
    order: Literal["C", "F"]
    dtype: np.dtype[Any]
    offset: int

    def require_data(self, file_size: int, limit: limits.Limit) -> None:
        check_shape(self.shape, limit)
        declared = math.prod(self.shape) * self.dtype.itemsize
        if declared > file_size - self.offset:
            raise damaged(f"{declared:,} bytes declared, {file_size - self.offset:,} present")


def _header(stream: IO[bytes]) -> _Header:
    old = npy_format.read_magic(stream) == (1, 0)
    parse = npy_format.read_array_header_1_0 if old else npy_format.read_array_header_2_0
    shape, by_columns, dtype = parse(stream)
    return _Header(shape, "F" if by_columns else "C", dtype, stream.tell())


def _listed(name: str, header: _Header, load: Any) -> Stored:
    if header.dtype.kind in "biufc":
        return Stored(name, header.shape, load)
    held = "pickled objects, which are never loaded" if header.dtype.hasobject else header.dtype
    return unusable(name, f"The array holds {held}. Save a plain array of real numbers.")


def read_npy(source: Source) -> list[Stored]:
    """The one array, memory-mapped if it lies in a regular file."""
    with source.open() as stream:
        header = _header(stream)
    shape, order, dtype, offset = header

    def load() -> Array:
        header.require_data(source.size, limits.MAPPED_ENTRIES)
        if isinstance(source.content, Path):
            return np.memmap(source.content, dtype, "r", offset, shape, order)
        return np.ndarray(shape, dtype, source.content, offset, order=order)

    return [_listed("", header, load)]


def read_npz(source: Source) -> list[Stored]:
    """Every array of the archive."""

    def load(member: ZipInfo, header: _Header) -> Array:
        limits.FILE_BYTES.check(member.file_size)
        header.require_data(member.file_size, limits.ENTRIES)
        with source.open() as stream, ZipFile(stream) as archive, archive.open(member) as data:
            return npy_format.read_array(data, allow_pickle=False)

    found = []
    with source.open() as stream, ZipFile(stream) as archive:
        unpacked = sum(member.file_size for member in archive.infolist())
        for member in archive.infolist():
            if member.filename.endswith(".npy"):
                with archive.open(member) as data:
                    header = _header(data)
                name = member.filename.removesuffix(".npy")
                found.append(_listed(name, header, partial(load, member, header)))
    members = {stored.name: stored for stored in found}
    if not ({"format", "shape", "data"} <= members.keys() and members["format"].shape is None):
        return found
    limits.FILE_BYTES.check(unpacked)
    shape = tuple(members["shape"].load().tolist())
    return [Stored("", shape, partial(_from_sparse, source, shape, found))]


def _from_sparse(source: Source, shape: Shape, parts: list[Stored]) -> Array:
    """An entry stored twice is a sum, as SciPy defines it."""
    from scipy.sparse import load_npz

    for declared in shape, *(part.shape or () for part in parts):
        check_shape(declared)
    with source.open() as stream:
        matrix = load_npz(stream)
    if hasattr(matrix, "check_format"):
        matrix.check_format(full_check=True)  # toarray trusts the indices
    return np.asarray(matrix.toarray())
