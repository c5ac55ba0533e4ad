"""MATLAB's version 7.3, which is HDF5 with every array transposed."""

import math
from functools import partial
from typing import Any

import numpy as np

from gammacli import limits
from gammacli.arrays import Array
from gammacli.errors import InputError
from gammacli.files.request import Shape
from gammacli.files.source import Source
from gammacli.files.stored import Stored, check_shape, not_numeric, optional, scatter_columns

_NUMERIC = ("double", "single", "logical", "int", "uint")


def is_version_7_3(head: bytes) -> bool:
    """Whether HDF5's signature follows MATLAB's own header."""
    return head[512:516] == b"\x89HDF"


def read_version_7_3(source: Source) -> list[Stored]:
    """Every variable."""
    h5py = optional("h5py", "a MATLAB 7.3 file")

    def load(name: str, shape: Shape) -> Array:
        check_shape(shape)
        with source.open() as stream, h5py.File(stream) as file:
            item = file[name]
            if "MATLAB_sparse" not in item.attrs:
                return _values(item).T
            if "ir" not in item:
                return np.zeros(shape)
            return scatter_columns(shape, *(_values(item[part]) for part in ("jc", "ir", "data")))

    found = []
    with source.open() as stream, h5py.File(stream) as file:
        for name in file:
            if not name.startswith("#"):  # those hold the contents of cells and objects
                own = isinstance(file.get(name, getlink=True), h5py.HardLink)
                shape = _shape(file[name]) if own else None
                found.append(
                    Stored(name, shape, partial(load, name, shape)) if shape else not_numeric(name)
                )
    return found


def _shape(item: Any) -> Shape | None:
    kind = item.attrs.get("MATLAB_class", "")
    if not (kind.decode() if isinstance(kind, bytes) else kind).startswith(_NUMERIC):
        return None
    if "MATLAB_sparse" in item.attrs:
        return int(item.attrs["MATLAB_sparse"]), len(item["jc"]) - 1
    # The data of an empty array is its size, which must not pass for its entries.
    return (0, 0) if item.attrs.get("MATLAB_empty") else item.shape[::-1]


def _values(dataset: Any) -> Array:
    if dataset.external or dataset.is_virtual:
        raise InputError("The variable keeps its data in other files. Save it from MATLAB again.")
    check_shape(dataset.shape)
    limits.FILE_BYTES.check(math.prod(dataset.shape) * dataset.dtype.itemsize)
    values = dataset[()]
    return values["real"] + 1j * values["imag"] if values.dtype.names else values
