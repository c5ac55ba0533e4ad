"""Arrays that can be picked by name, but do not compete with a file's main ones."""

import math
from dataclasses import replace

from gammacli.files.options import Options, is_vector
from gammacli.files.selection import select
from gammacli.files.stored import Stored


def by_name_only(found: list[Stored], names: set[str], options: Options) -> list[Stored]:
    """Those with these names lose a shape that fits, as that is what makes an array a candidate."""

    def withdrawn(stored: Stored) -> Stored:
        if stored.name not in names or not (stored.shape and options.expected.fits(stored.shape)):
            return stored
        pick = None if is_vector(stored.shape) else lambda key: select({"": stored}, key, options)
        return replace(stored, shape=None, pick=pick)

    has_others = any(math.prod(each.shape or ()) > 1 for each in found if each.name not in names)
    return list(map(withdrawn, found)) if has_others else found


def fields_last(found: list[Stored], options: Options) -> list[Stored]:
    """The fields of structures, such as run.t, give way to a plain variable that fits."""
    fields = {each.name for each in found if "." in each.name}
    shapes = (each.shape or () for each in found if each.name not in fields)
    has_plain = any(math.prod(shape) > 1 and options.expected.fits(shape) for shape in shapes)
    return by_name_only(found, fields, options) if has_plain else found
