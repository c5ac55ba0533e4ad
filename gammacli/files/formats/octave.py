"""Octave's text format, which is what its `save` writes by default, even to a .mat file."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import partial
from itertools import islice

import numpy as np

from gammacli.arrays import EPS, Array
from gammacli.files.options import Options, Shape
from gammacli.files.precision import sample
from gammacli.files.stored import Stored, check_shape, damaged, fields_last, not_numeric, scatter
from gammacli.files.table.delimited import plain_block

SIGNATURE = re.compile(r"^[#%] name: .*\n[#%] type: ", re.MULTILINE)

_KEYWORD = re.compile(r"[#%] (\w+): (.*)")
_NUMERIC = re.compile(r"(?!null_)[\w ]*(matrix|scalar)|bool")
_PAIRS = str.maketrans("(,)", "   ")


@dataclass
class _Variable:
    """One `# name:` line, the keywords below it, and its lines of data."""

    name: str
    first_line: int
    options: Options
    keywords: dict[str, str] = field(default_factory=dict)
    lines: list[str] = field(default_factory=list)  # with keywords blanked, to keep the numbering

    @property
    def kind(self) -> str:
        return self.keywords.get("type", "").removeprefix("global ")

    def take_sizes(self) -> Shape:
        """The declared shape. Where it stands on a line of its own, that line is taken out."""
        if "ndims" in self.keywords:
            at = next(i for i, line in enumerate(self.lines) if line.strip())
            sizes, self.lines[at] = self.lines[at].split(), ""
        else:
            side = self.keywords.get("size", "1")
            sizes = [self.keywords.get(axis, side) for axis in ("rows", "columns")]
        return tuple(map(int, sizes))

    def numbers(self) -> Array:
        lines = [x.translate(_PAIRS) for x in self.lines] if "complex" in self.kind else self.lines
        return plain_block(lines, self.first_line, self.options)


def read_octave(text: str, options: Options) -> list[Stored]:
    """Every variable, and every field of a structure."""
    rest = iter(_variables(text, options))
    return fields_last([each for top in rest for each in _arrays(top.name, top, rest)], options)


def _variables(text: str, options: Options) -> list[_Variable]:
    variables: list[_Variable] = []
    for number, line in enumerate(text.split("\n"), 1):
        keyword = _KEYWORD.match(line)
        if keyword and keyword[1] == "name":
            variables.append(_Variable(keyword[2].strip(), number + 1, options))
        elif variables:
            if keyword:
                variables[-1].keywords.setdefault(keyword[1], keyword[2].strip())
            variables[-1].lines.append("" if line.startswith(("#", "%")) else line)
    return variables


def _arrays(name: str, variable: _Variable, rest: Iterator[_Variable]) -> list[Stored]:
    """The members of a cell or structure follow it, and look like variables."""
    kind = variable.kind
    if kind in ("range", "double_range"):
        return [_range(name, variable)]
    if _NUMERIC.fullmatch(kind):
        shape = variable.take_sizes()
        printed = sample(line.split()[2 * ("sparse" in kind) :] for line in variable.lines)
        return [Stored(name, shape, partial(_load, variable, shape), printed)]
    count = 0 if "string" in kind else int(variable.keywords.get("length", 0))
    members = islice(rest, math.prod(variable.take_sizes()) if kind == "cell" else count)
    found = [each for member in members for each in _arrays(f"{name}.{member.name}", member, rest)]
    return found if kind == "scalar struct" else [not_numeric(name)]


def _load(variable: _Variable, shape: Shape) -> Array:
    check_shape(shape)
    kind = variable.kind
    if variable.keywords.get("nnz") == "0":
        return np.zeros(shape)
    table = variable.numbers()
    entries = table[:, 2:] if "sparse" in kind else table
    values = entries.ravel()[:: 1 + ("complex" in kind)]
    if "complex" in kind and (imaginary := entries.ravel()[1::2]).any():
        values = values + 1j * imaginary
    if "float" in kind:
        values = values.astype(np.complex64 if values.dtype.kind == "c" else np.float32)

    one_a_row = "diagonal" in kind or "permutation" in kind
    declared = int(variable.keywords.get("nnz", min(shape) if one_a_row else math.prod(shape)))
    if len(values) != declared:
        raise damaged(f"{variable.name} declares {declared} entries and has {len(values)}")
    if "sparse" in kind:
        rows, columns = table[:, :2].T.astype(float) - 1
        return scatter(shape, rows, columns, values)
    if not one_a_row:
        return values.reshape(shape, order="F" if "ndims" in variable.keywords else "C")
    index = np.arange(declared)
    if "diagonal" in kind:
        return scatter(shape, index, index, values)
    by_columns = scatter(shape, values.astype(float) - 1, index, np.ones(declared))
    return by_columns if variable.keywords["orient"] == "c" else by_columns.T


def _range(name: str, variable: _Variable) -> Stored:
    """Octave saves base:step:limit as three floats. With a step of 0, the second is the length."""
    base, limit, step = variable.numbers()[0, :3].astype(float).tolist()
    count = _range_length(base, limit, step) if step else int(limit)

    def load() -> Array:
        check_shape((count,))
        values = base + step * np.arange(count)
        return np.clip(values, *sorted((base, limit))) if step else values

    return Stored(name, (count,), load)


def _range_length(base: float, limit: float, step: float) -> int:
    """As in Octave, a last value that passes the limit only by rounding is included."""
    if (limit - base) * step < 0:
        return 0
    steps = math.floor((limit - base) / step * (1 + 3 * EPS))

    def ends_at(count: int) -> bool:
        last = base + count * step
        return abs(last - limit) < 3 * EPS * max(abs(last), abs(limit))

    return steps + 1 + (ends_at(steps + 1) and not ends_at(steps))
