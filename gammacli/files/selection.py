"""Which array of a file is meant, and which of its columns."""

import math
import re
from dataclasses import replace

from gammacli.arrays import describe
from gammacli.errors import InputError
from gammacli.files.options import (
    SQUARE,
    Expected,
    NoSuchColumn,
    Options,
    ReadError,
    is_vector,
    listing,
)
from gammacli.files.stored import Stored


def select(found: dict[str, Stored], name: str | None, options: Options) -> Stored:
    """What follows FILE: is an array, a column, or ARRAY:COLUMN. It goes before --column."""
    if not found:
        raise InputError("The file holds no arrays. Check that it is the right one.")
    expected, column = options.expected, None
    flags = ["--where"] * bool(options.where) + ["--table"] * ((options.table or 1) > 1)
    has_tables = any(stored.pick or stored.fault for stored in found.values())
    if not has_tables and any(stored.shape for stored in found.values()):
        notes = [note for flag in flags for note in options.unused(flag)]
        found = {key: stored.noting(*notes) for key, stored in found.items()}
    if name is not None:
        array, _, column = (name, "", "") if name in found else name.lstrip("/").partition(":")
        if array in found:
            found = {array: found[array]}
        elif list(found) == [""] or has_tables:
            column = name
        else:
            raise InputError(f"There is no array '{name}'. The file has: {_listing(found)}.")
    # --column holds for every file of a command, but cannot be meant for one that must be square.
    shared = None if column or expected is SQUARE else options.column
    stored = None
    if wanted := column or shared:
        try:
            stored = _with_column(found, wanted, expected)
        except NoSuchColumn:
            if column or expected.series:
                raise
    if stored is None:
        stored = _only_fit(found, expected)
        if options.column and not column:
            stored = stored.noting(*options.unused(f"--column {options.column}"))
    require_fit(stored, expected)
    return stored


def _with_column(found: dict[str, Stored], column: str, expected: Expected) -> Stored:
    """That column, of the only array that has it."""
    picked, errors = {}, []
    for name, stored in found.items():
        try:
            picked[name] = replace(_column(stored, column), name=name)
        except InputError as error:
            errors.append(error)
    # An array that has the column, but with a fault in it, is not passed over.
    for fault in (each for each in errors if isinstance(each, ReadError)):
        raise fault
    if not picked and len(found) > 1:
        raise type(errors[0])(f"Nothing is named '{column}'. The file has: {_listing(found)}.")
    if not picked:
        raise errors[0]
    stored = _only_fit(picked, expected)
    return stored.noting(f"Took {stored.name}, which has that column." * (len(found) > 1))


def _column(stored: Stored, column: str) -> Stored:
    if stored.pick:
        return stored.pick(column)
    if stored.shape is None:
        stored.load()  # says why it cannot be used
    shape = stored.shape or ()
    width = shape[1] if len(shape) == 2 and not is_vector(shape) else 1
    if not re.fullmatch(r"\d{1,9}", column) or not 1 <= int(column) <= width:
        raise NoSuchColumn(
            f"There is no column '{column}': the array is {describe(shape)}, and has no names. "
            + (f"Give a number from 1 to {width}." if width > 1 else "Leave it out.")
        )
    if width == 1:
        return stored
    picked = replace(stored, shape=shape[:1], load=lambda: stored.load()[:, int(column) - 1])
    return picked.noting(f"Took column {column}, as asked.")


def _only_fit(found: dict[str, Stored], expected: Expected) -> Stored:
    if len(found) == 1:
        return next(iter(found.values()))
    for fault in filter(None, (stored.fault for stored in found.values())):
        raise InputError(f"{fault} Or pick another as FILE:NAME, from: {_listing(found)}.")
    shapes = {k: s.shape for k, s in found.items() if s.shape is not None and not s.by_name_only}
    sizes = {name: math.prod(shape) for name, shape in shapes.items() if expected.fits(shape)}
    # A single number saved beside a matrix is a parameter, not a rival.
    fitting = [key for key in sizes if sizes[key] > 1] or [key for key in sizes if sizes[key]]
    if len(fitting) == 1:
        return found[fitting[0]].noting(f"Took {fitting[0]}, the only array that fits.")
    if len(shapes) == 1:
        return found[next(iter(shapes))]  # its own refusal says more than a list would
    raise InputError(
        f"{'Several arrays fit' if fitting else 'No array fits'}; the command needs "
        f"{expected.description}. Pick one as FILE:NAME, from: {_listing(found)}."
    )


def _listing(found: dict[str, Stored]) -> str:
    def title(stored: Stored) -> str:
        shape = "not readable as numbers" if stored.shape is None else describe(stored.shape)
        return f"{stored.name} ({shape})"

    return listing(list(found.values()), title)


def require_fit(stored: Stored, expected: Expected) -> None:
    """Refuse a shape that the command cannot use, before anything is loaded."""
    shape = stored.shape
    if shape is not None and 0 in shape:
        raise InputError("The array is empty. Give at least one number.")
    if shape is not None and not expected.fits(shape):
        hint = stored.hint
        if not hint and len(shape) == 2 and shape[0] > 1 and expected.fits(shape[:1]):
            hint = "--column picks one column by its number."
        footers = [note for note in stored.notes if "as a total" in note][:1]
        message = f"The array is {describe(shape)}. Give {expected.description}. {hint}".strip()
        raise ReadError(" ".join([message, *footers]), *stored.remedies)
