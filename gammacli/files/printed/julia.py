"""Julia's display of a structured or sparse array, with a dot for each zero that is not stored."""

import re

from gammacli.errors import InputError
from gammacli.files.options import Options
from gammacli.files.precision import sample
from gammacli.files.stored import Stored, loaded, scatter
from gammacli.files.table.delimited import plain_block

_HEADING = re.compile(r"^ *(\d+)(?:[×x](\d+)|-element) [\w.]+[{(].*", re.M)
_ENTRY = re.compile(r"\[ *(\d+) *(?:, *(\d+) *)?\] *=")  # as in a sparse vector: [2] = 0.5


def is_julia(text: str) -> bool:
    """Whether this is a display that is more than a plain table under a title."""
    marks = ("⋅", "·", " stored entr", "julia>")
    return bool(_HEADING.search(text, 0, 2**16)) and any(mark in text for mark in marks)


def read_julia(text: str, options: Options) -> Stored:
    """The one array."""
    heading, *others = _HEADING.finditer(text)
    body = text[heading.end() :].partition("julia>")[0]
    if others or re.search("[⋮…⋱\u2800-\u28ff]", body):  # braille shows only where nonzeros lie
        raise InputError(
            f"This display of Julia's {'has several arrays' if others else 'leaves entries out'}. "
            'Save the array with writedlm("A.txt", Array(A)), from DelimitedFiles.'
        )
    shape = (int(heading[1]), int(heading[2] or 1))
    body, listed = _ENTRY.subn(lambda entry: f"{entry[1]} {entry[2] or 1} ", body)
    lines = re.sub(r"(?<!\S)[⋅·](?!\S)", "0", body).split("\n")
    table = plain_block(lines, text.count("\n", 0, heading.end()) + 1, options)
    if not (f" {len(table)} stored" in heading[0] if listed else table.shape == shape):
        raise InputError("Julia's display does not match its heading. Paste the whole of it.")
    if listed:
        rows, columns = table[:, :2].T.astype(float) - 1
        table = scatter(shape, rows, columns, table[:, 2])
    return loaded(table, printed=sample(line.split()[2 * bool(listed) :] for line in lines))
