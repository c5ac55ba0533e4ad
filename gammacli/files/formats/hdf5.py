"""HDF5: plain, as netCDF-4, or as MATLAB 7.3, Octave and Julia write it, column by column."""

import re
from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from gammacli import limits
from gammacli.arrays import Array
from gammacli.errors import InputError
from gammacli.files.formats import netcdf
from gammacli.files.options import Options, Shape
from gammacli.files.source import Source
from gammacli.files.stored import (
    Stored,
    check_shape,
    fields_last,
    optional,
    scatter_columns,
    unusable,
)

_BY_COLUMNS = (b"MATLAB", b"HDF5-based Julia Data Format", b"Julia data file")
_INTERNAL = ("#refs#", "#subsystem#", "_refs", "_types", "_creator")  # groups of those programs
_NUMERIC = re.compile(r"double|single|logical|u?int\d+|(?!sparse|diag|perm)[\w ]*(matrix|scalar)")
_SEPARATORS = {"": "/", "struct": ".", "scalar struct": "."}  # by the class of a group
_COMPLEX = (("real", "imag"), ("re", "im"), ("re_", "im_"))
_TYPES = {3: "text", 6: "a compound, such as a table or a Julia struct", 9: "ragged"}
_HARD_LINK, _SOFT_LINK = 0, 1
_ATTRIBUTES = {"CLASS", "NAME", "DIMENSION_LIST", "pandas_type", *netcdf.ATTRIBUTES}
_ATTRIBUTES |= {"MATLAB_class", "MATLAB_sparse", "MATLAB_empty", "OCTAVE_NEW_FORMAT"}


class _Object(NamedTuple):
    name: str
    item: Any  # None for a link that is not followed
    attributes: dict[str, Any]
    kind: str = ""  # its class in MATLAB or Octave
    is_link: bool = False  # whether a soft link led to it


def is_hdf5(source: Source) -> bool:
    """Whether the signature stands at the start, or after a user block of 512 · 2^k bytes."""
    with source.open() as stream:
        for offset in 0, *(2**k for k in range(9, source.size.bit_length())):
            stream.seek(offset)
            if stream.read(4) == b"\x89HDF":
                return True
    return False


def read_hdf5(source: Source, options: Options) -> list[Stored]:
    """Every variable, or every dataset under its path."""
    h5py = optional("h5py", "Reading HDF5, netCDF-4, JLD2 or a MATLAB 7.3 file")
    by_columns = source.head.startswith(_BY_COLUMNS)

    def load(reference: Any, shape: Shape, transposed: bool) -> Array:
        check_shape(shape)
        with source.open() as stream, h5py.File(stream) as file:
            if "MATLAB_sparse" not in (item := file[reference]).attrs:
                return _values(item).T if transposed else _values(item)
            if "ir" not in item:
                return np.zeros(shape)
            return scatter_columns(shape, *(_values(item[part]) for part in ("jc", "ir", "data")))

    def describe(found: _Object) -> netcdf.Variable:
        name, item, attributes, kind, is_link = found
        if other := _unsupported(item, attributes, kind):
            message = f"{name} is not a numeric array but {other}. Save it as a plain matrix."
            return netcdf.Variable(unusable(name, message), {})
        transposed = by_columns or "OCTAVE_NEW_FORMAT" in attributes
        shape = _shape(item, attributes, transposed)
        stored = Stored(name, shape, partial(load, item.ref, shape, transposed))
        # In plain HDF5, which has no dimensions and fills with 0, every number is a value.
        fill = "DIMENSION_LIST" in attributes and netcdf.DEFAULT_FILL.get(item.dtype.str[1:])
        fill = fill if fill and item.fillvalue == fill else None
        is_scale = netcdf.as_text(attributes.get("CLASS")) == "DIMENSION_SCALE"
        return netcdf.Variable(stored, attributes, is_link or is_scale, fill)

    with source.open() as stream, h5py.File(stream) as file:
        seen = {(file[key].id, False) for key in _INTERNAL if by_columns and key in file}
        objects = _walk(file, "", False, {*seen, (file["/"].id, True)})
        described = [(describe(each), each.kind) for each in objects]
    found = netcdf.decoded([variable for variable, _ in described])
    return fields_last(found, options) if any(kind for _, kind in described) else found


def _walk(group: Any, prefix: str, in_link: bool, seen: set[Any]) -> Iterator[_Object]:
    """A group is entered at most twice: under its own name, and through a soft link."""
    for key in group.id:
        name, link = prefix + netcdf.as_text(key), group.id.links.get_info(key).type
        item = group[key] if link == _HARD_LINK else None
        with suppress(KeyError, RuntimeError):  # a link to nothing, or to itself
            item = group[key] if link == _SOFT_LINK else item
        if item is None or (link == _SOFT_LINK and item.id.fileno != group.id.fileno):
            yield _Object(name, None, {})
            continue
        attributes = {k: item.attrs[k] for k in item.attrs or () if k in _ATTRIBUTES}
        kind, is_link = netcdf.as_text(attributes.get("MATLAB_class", "")), in_link or bool(link)
        if "OCTAVE_NEW_FORMAT" in attributes:
            is_empty = "OCTAVE_EMPTY_MATRIX" in item.attrs  # its data is its size
            item, kind = item.get("value"), "[]" if is_empty else netcdf.as_text(item["type"][()])
        is_group = hasattr(item, "keys") and not ("pandas_type" in attributes or "indptr" in item)
        if not (is_group and kind in _SEPARATORS):
            yield _Object(name, item, attributes, kind, is_link)
        elif (item.id, is_link) not in seen:
            seen.add((item.id, is_link))
            yield from _walk(item, name + _SEPARATORS[kind], is_link, seen)


def _unsupported(item: Any, attributes: dict[str, Any], kind: str) -> str:
    """What the object is, unless it is an array of numbers."""
    if item is None:
        return "a link to another file, or to nothing"
    if kind and not _NUMERIC.fullmatch(kind):
        return f"a variable of the kind {kind}"
    if hasattr(item, "keys"):  # its parts would pass for arrays
        return "" if "MATLAB_sparse" in attributes else "a data frame or sparse"
    if not hasattr(item, "shape"):
        return "a named type"
    if netcdf.as_text(attributes.get("NAME")).startswith("This is a netCDF dimension"):
        return "a dimension without values"
    with suppress(TypeError, ValueError):  # NumPy has no such type
        if item.dtype.kind in "biufc" or item.dtype.names in _COMPLEX:
            return ""
    return _TYPES.get(item.id.get_type().get_class(), "of a type that is not supported")


def _shape(item: Any, attributes: dict[str, Any], transposed: bool) -> Shape:
    if "MATLAB_sparse" in attributes:
        return int(attributes["MATLAB_sparse"]), len(item["jc"]) - 1
    if item.shape is None or attributes.get("MATLAB_empty"):  # whose data is its size
        return 0, 0
    return item.shape[::-1] if transposed else item.shape


def _values(dataset: Any) -> Array:
    if dataset.external or dataset.is_virtual:
        raise InputError("The array keeps its data in other files. Save it whole, in one.")
    check_shape(dataset.shape)
    limits.FILE_BYTES.check(dataset.nbytes)
    try:
        values = np.asarray(dataset[()])
    except OSError:
        from h5py.h5z import filter_avail

        filters = dataset.id.get_create_plist()
        for code, _, _, name in map(filters.get_filter, range(filters.get_nfilters())):
            if not filter_avail(code):
                raise InputError(
                    f"HDF5 filter {code} ({netcdf.as_text(name)[:40] or 'no name'}) is not "
                    "supported. Save the array with gzip, or without compression."
                ) from None
        raise
    parts = values.dtype.names
    return values[parts[0]] + 1j * values[parts[1]] if parts else values
