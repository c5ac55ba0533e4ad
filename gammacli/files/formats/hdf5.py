"""HDF5: plain, or as MATLAB 7.3 and Octave write it, with every array transposed."""

import math
import re
from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np

from gammacli import limits
from gammacli.arrays import Array
from gammacli.errors import InputError
from gammacli.files.options import Shape
from gammacli.files.source import Source
from gammacli.files.stored import (
    Stored,
    check_shape,
    not_numeric,
    optional,
    scatter_columns,
    unusable,
)

_NUMERIC = ("double", "single", "logical", "int", "uint")


def is_hdf5(head: bytes) -> bool:
    """Whether HDF5's signature stands at the start, or after a header such as MATLAB's."""
    return b"\x89HDF" in (head[:4], head[512:516])


def read_hdf5(source: Source) -> list[Stored]:
    """Every variable, or every dataset under its path."""
    h5py = optional("h5py", "Reading HDF5 or a MATLAB 7.3 file")

    def load(path: str, shape: Shape, transposed: bool) -> Array:
        check_shape(shape)
        with source.open() as stream, h5py.File(stream) as file:
            item = file[path]
            if "MATLAB_sparse" not in item.attrs:
                return _values(item).T if transposed else _values(item)
            if "ir" not in item:
                return np.zeros(shape)
            return scatter_columns(shape, *(_values(item[part]) for part in ("jc", "ir", "data")))

    def members(group: Any, seen: set[Any]) -> Iterator[Stored]:
        for key in group:
            name = f"{group.name}/{key}".lstrip("/")
            if not isinstance(group.get(key, getlink=True), h5py.HardLink):
                yield not_numeric(name)  # a link may lead to another file
            elif is_matlab:
                if not key.startswith("#"):  # those hold the contents of cells and objects
                    yield listed(name, name, _shape(group[key]), transposed=True)
            elif isinstance(item := group[key], h5py.Dataset):
                yield listed(name, name, _plain_shape(item), transposed=False)
            elif "OCTAVE_NEW_FORMAT" in item.attrs:
                shape = _plain_shape(item["value"]) if _is_octave_array(item) else None
                yield listed(name, f"{name}/value", shape and shape[::-1], transposed=True)
            elif "pandas_type" in item.attrs or "indptr" in item:  # its parts would pass for arrays
                yield unusable(name, f"{name} is a data frame or sparse. Save it as CSV or .npz.")
            elif isinstance(item, h5py.Group) and item.id not in seen:
                seen.add(item.id)
                yield from members(item, seen)

    def listed(name: str, path: str, shape: Shape | None, *, transposed: bool) -> Stored:
        if shape is None:
            return not_numeric(name)
        return Stored(name, shape, partial(load, path, shape, transposed))

    is_matlab = source.head.startswith(b"MATLAB")
    with source.open() as stream, h5py.File(stream) as file:
        return list(members(file, set()))


def _plain_shape(dataset: Any) -> Shape | None:
    is_numeric = dataset.dtype.kind in "biufc" or dataset.dtype.names == ("real", "imag")
    return dataset.shape if is_numeric else None


def _is_octave_array(variable: Any) -> bool:
    dense = re.fullmatch(
        rb"(u?int\d+ |float |bool )?(complex )?(matrix|scalar)", variable["type"][()]
    )
    return bool(dense) and not any(
        "OCTAVE_EMPTY_MATRIX" in x.attrs for x in (variable, variable["value"])
    )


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
        raise InputError("The array keeps its data in other files. Save it whole, in one.")
    check_shape(dataset.shape)
    limits.FILE_BYTES.check(math.prod(dataset.shape) * dataset.dtype.itemsize)
    values = np.asarray(dataset[()])
    return values["real"] + 1j * values["imag"] if values.dtype.names else values
