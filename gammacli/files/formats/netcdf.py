"""netCDF's attribute conventions, and its classic format. Version 4 is HDF5."""

import io
import math
import re
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from gammacli.arrays import Array
from gammacli.files.source import Source
from gammacli.files.stored import Stored, loaded, not_numeric

CLASSIC = (b"CDF\x01", b"CDF\x02")
# What stands in the entries that were never written. For bytes, it is not taken for a gap.
DEFAULT_FILL = {"i2": 1 - 2**15, "i4": 1 - 2**31, "i8": 2 - 2**63, "f4": 15.0 * 2**119}
DEFAULT_FILL |= {"u2": 2**16 - 1, "u4": 2**32 - 1, "u8": 2**64 - 2, "f8": 15.0 * 2**119}

_PACKING = ("scale_factor", "add_offset")
_GAPS = ("_FillValue", "missing_value", "valid_range", "valid_min", "valid_max")
_COORDINATES = ("coordinates", "bounds", "climatology")  # each holds names of variables
ATTRIBUTES = ("_Unsigned", *_PACKING, *_GAPS, *_COORDINATES)


class Variable(NamedTuple):
    """An array as it is stored, and what the file says of it."""

    stored: Stored
    attributes: dict[str, Any]
    is_secondary: bool = False  # a coordinate variable, or a second name for an array
    default_fill: float | None = None


def read_classic(source: Source) -> list[Stored]:
    """Every variable of a netCDF 3 file."""
    from scipy.io import netcdf_file

    with io.BytesIO(source.read()) as stream:
        file = netcdf_file(stream)  # outlives the stream: closing trips on an attribute "mode"
    variables = []
    for key, item in file.variables.items():
        name, data = as_text(key.encode("latin-1")), item.data
        stored = not_numeric(name) if data.dtype.kind == "S" else replace(loaded(data), name=name)
        fill = DEFAULT_FILL.get(data.dtype.str[1:])
        variables.append(Variable(stored, vars(item), item.dimensions == (key,), fill))
    return decoded(variables)


def decoded(variables: list[Variable]) -> list[Stored]:
    """The arrays, unpacked. Coordinates are taken only by name, unless there is no other data."""
    lists = (as_text(each.attributes.get(key, "")) for each in variables for key in _COORDINATES)
    named = {name for names in lists for name in names.split()}
    aside = [v.is_secondary or v.stored.name.rpartition("/")[2] in named for v in variables]
    pairs = list(zip(map(_with_conventions, variables), aside, strict=True))
    has_data = any(math.prod(stored.shape or ()) > 1 for stored, is_aside in pairs if not is_aside)
    return [replace(stored, by_name_only=is_aside and has_data) for stored, is_aside in pairs]


def as_text(value: Any) -> str:
    """A name or an attribute, which old files have in Latin-1."""
    try:
        return value.decode() if isinstance(value, bytes) else str(value)
    except UnicodeDecodeError:
        return value.decode("latin-1")


def _with_conventions(variable: Variable) -> Stored:
    stored, attributes, _, default_fill = variable
    given = {key: _numbers(attributes[key]) for key in _PACKING + _GAPS if key in attributes}
    given = {key: value for key, value in given.items() if not np.isnan(value).all()}
    is_unsigned = as_text(attributes.get("_Unsigned")).lower() == "true"
    applied = [f"{key} = {' '.join(map(str, value))}" for key, value in given.items()]
    applied += ["_Unsigned"] * is_unsigned
    if default_fill and "_FillValue" not in attributes:
        given["_FillValue"] = np.array([default_fill])
    if not (given or is_unsigned):
        return stored
    notes = (f"Applied the netCDF attributes {', '.join(applied)}.",) if applied else ()
    return replace(stored, load=lambda: _unpacked(stored.load(), given, is_unsigned), notes=notes)


def _numbers(attribute: Any) -> Array:
    """Against the conventions, some writers give a number as text."""
    if (values := np.ravel(attribute)).dtype.kind in "iuf":
        return values
    text = " ".join(as_text(each) for each in values if isinstance(each, str | bytes))
    return np.array(re.findall(r"[-+]?\d*\.?\d+(?:[eE][-+]?\d+)?", text), float)


def _unpacked(raw: Array, given: dict[str, Array], is_unsigned: bool) -> Array:
    """packed × scale_factor + add_offset, in the precision of those two, and NaN for a gap."""

    def like_data(x: Array) -> Array:
        if is_unsigned and x.dtype.kind == "i" == raw.dtype.kind:
            return x.astype(f"u{raw.itemsize}")
        return x.astype(raw.dtype, copy=False) if raw.dtype.kind == "f" else x

    values = packed = like_data(raw)
    if packing := [given[key][0] for key in _PACKING if key in given]:
        scale, offset = given.get("scale_factor", [1])[0], given.get("add_offset", [0])[0]
        values = packed.astype(np.result_type(packed, np.float32, *packing)) * scale + offset
    gaps = np.zeros(raw.shape, bool)
    for key in given.keys() & _GAPS:
        marks = like_data(given[key])
        if not key.startswith("valid"):
            gaps |= np.isin(packed, marks)
            continue
        # A range in floats for packed integers is in the unpacked units, as NCEP's files have it.
        tested = values if marks.dtype.kind == "f" != raw.dtype.kind else packed
        gaps |= (tested < marks[0]) & (key != "valid_max")
        gaps |= (tested > marks[-1]) & (key != "valid_min")
    return np.where(gaps, np.nan, values) if gaps.any() else values
