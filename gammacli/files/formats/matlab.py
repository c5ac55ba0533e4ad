"""MATLAB's MAT-files, versions 4 to 7.

Versions 5 to 7 are parsed here, because SciPy's `loadmat` can crash the interpreter on a corrupt
file, allocates whatever a header declares, and returns doubles in the integer type that they were
packed in.
"""

import io
import math
import struct
import zlib
from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

from gammacli import limits
from gammacli.arrays import Array
from gammacli.errors import InputError
from gammacli.files.options import Options, Shape
from gammacli.files.source import Source
from gammacli.files.stored import (
    Stored,
    check_shape,
    damaged,
    fields_last,
    not_numeric,
    scatter,
    scatter_columns,
    unusable,
)

_HEADER_BYTES = 128
_INTEGERS = ("i1", "u1", "i2", "u2", "i4", "u4")
_STORAGE = dict(enumerate(_INTEGERS, 1)) | {7: "f4", 9: "f8", 12: "i8", 13: "u8"}
_MATRIX, _COMPRESSED = 14, 15
_STRUCTURE, _SPARSE, _OPAQUE = 2, 5, 17
_CLASSES = dict(enumerate(["f8", "f8", "f4", *_INTEGERS, "i8", "u8"], _SPARSE))
_COMPLEX, _LOGICAL = 0x800, 0x200

Element = tuple[int, memoryview]


def is_version_5(head: bytes) -> bool:
    """Whether the file starts as those of versions 5 to 7 do."""
    return head[124:128] in (b"\x00\x01IM", b"\x01\x00MI")


def is_version_4(head: bytes) -> bool:
    """Version 4 has no signature, only a plausible first header."""
    for order, machine in ("<", 0), (">", 1):
        kind, _, _, imaginary, name = struct.unpack(order + "5I", head[:20].ljust(20, b"\xff"))
        if kind // 100 == 10 * machine and imaginary <= 1 and 0 < name < 256:
            return True
    return False


def read_version_4(source: Source) -> list[Stored]:
    """Every variable. SciPy's reader for this version is plain Python, and safe."""
    from scipy.io import loadmat, whosmat

    data = source.read()

    def load(name: str, shape: Shape) -> Array:
        check_shape(shape)
        value = loadmat(io.BytesIO(data), variable_names=[name])[name]
        if isinstance(value, np.ndarray):
            return value
        entries = value.tocoo()
        return scatter(shape, entries.row, entries.col, entries.data)

    return [
        not_numeric(name) if kind == "char" else Stored(name, shape, partial(load, name, shape))
        for name, shape, kind in whosmat(io.BytesIO(data))
    ]


def read_version_5(source: Source, options: Options) -> list[Stored]:
    """Every variable, and every field of a structure."""
    order = "<" if source.head[126:128] == b"IM" else ">"
    elements = _elements(memoryview(source.read())[_HEADER_BYTES:], order)
    found = [each for top in elements for each in _arrays(top, order, partial(_parts, top, order))]
    return fields_last([each for each in found if each.name], options)  # MATLAB's own has no name


def _elements(data: memoryview, order: str) -> Iterator[Element]:
    """The type and the bytes of each element in a row of them."""
    while len(data):
        kind, size = struct.unpack_from(order + "II", data)
        if kind >> 16:  # a small element shares eight bytes with its tag
            kind, size, start, end = kind & 0xFFFF, kind >> 16, 4, 8
        else:
            start, end = 8, 8 + size + (0 if kind == _COMPRESSED else -size % 8)
        if start + size > min(len(data), end):
            raise damaged("an element runs past its end")
        yield kind, data[start : start + size]
        data = data[end:]


def _fields(element: Element, order: str, *, whole: bool) -> Iterator[Element]:
    """The elements of a variable. The first three describe it, and need little unpacking."""
    kind, data = element
    if kind == _COMPRESSED:
        start = zlib.decompressobj().decompress(data[: 2**16], 2**13)
        kind, size = struct.unpack_from(order + "II", start)
        if whole:
            limits.FILE_BYTES.check(size)
            inflater = zlib.decompressobj()
            start = inflater.decompress(data, size + 16)
            if not inflater.eof:  # only the end of the stream has the checksum
                raise damaged("a compressed variable has the wrong length")
        data = memoryview(start)[8:]
    if kind != _MATRIX:
        raise damaged(f"an element of type {kind} in place of a variable")
    return _elements(data, order)


def _numbers(element: Element, order: str) -> Array:
    return np.frombuffer(element[1], order + _STORAGE[element[0]])


def _parts(element: Element, order: str) -> list[Element]:
    """What follows the description."""
    return list(_fields(element, order, whole=True))[3:]


def _arrays(
    element: Element, order: str, unpack: Callable[[], list[Element]], name: str = ""
) -> list[Stored]:
    """`unpack` inflates the parts anew each time, so that no structure stays in memory."""
    fields = _fields(element, order, whole=False)
    flags = int(_numbers(next(fields), order)[0])
    kind = flags & 0xFF
    shape = () if kind == _OPAQUE else tuple(_numbers(next(fields), order).tolist())
    name = name or bytes(next(fields)[1]).decode(errors="replace")

    def load() -> Array:
        check_shape(shape)
        return _matrix(unpack(), order, flags, shape)

    def unpack_member(index: int) -> list[Element]:
        return _parts(unpack()[2 + index], order)

    if kind != _STRUCTURE or math.prod(shape) != 1:
        return [Stored(name, shape, load) if kind in _CLASSES else not_numeric(name)]
    try:
        width, keys, *members = _parts(element, order)
    except InputError as error:  # the other variables may still be read
        return [unusable(name, str(error))]
    found = []
    for k, key in enumerate(np.frombuffer(keys[1], f"S{_numbers(width, order)[0] or 1}")):
        if len(members[k][1]):  # a field that was never set is an element of no bytes
            field = f"{name}.{key.decode(errors='replace')}"
            found += _arrays(members[k], order, partial(unpack_member, k), field)
    return found


def _matrix(parts: list[Element], order: str, flags: int, shape: Shape) -> Array:
    def values(parts: list[Element]) -> Array:
        real = _numbers(parts[0], order).astype(_CLASSES[flags & 0xFF], copy=False)
        return real + 1j * _numbers(parts[1], order) if flags & _COMPLEX else real

    # Octave gives a logical sparse matrix the class of a dense one, so count the parts too.
    if flags & 0xFF != _SPARSE and len(parts) < 3:
        return values(parts).reshape(shape, order="F")
    rows, starts = (_numbers(part, order) for part in parts[:2])
    # MATLAB mislabels the type of a logical sparse matrix's entries; all of them are true.
    entries = np.ones(len(rows), bool) if flags & _LOGICAL else values(parts[2:])
    return scatter_columns(shape, starts, rows, entries)
