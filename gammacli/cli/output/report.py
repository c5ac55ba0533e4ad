"""The one renderer: a command says its result once, and --format or --json writes it out."""

import json
import math
import sys
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, is_dataclass
from enum import StrEnum
from typing import Annotated, Any

import numpy as np

from gammacli.arrays import Floats, largest
from gammacli.cli import sections
from gammacli.cli.output import cells, escaping, tables
from gammacli.cli.output.terminal import console
from gammacli.errors import InputError
from gammacli.files.options import display_name

Json = Annotated[bool, sections.output("--json", help="Print one JSON object instead.")]
FORMAT_OPTION = sections.output(help="The form of the result.")

_SHOWN_ROWS = 16
_SHOWN_CHARACTERS = 300
_LONG_FORMULA = 26

# The notes on the files of this run. The JSON has the key only if a file was read.
file_notes: dict[str, list[str]] = {}


class Format(StrEnum):
    """The values of --format."""

    table = "table"
    markdown = "markdown"
    latex = "latex"
    csv = "csv"


class DocumentFormat(StrEnum):
    """The values of --format for a document."""

    table = "table"
    markdown = "markdown"
    latex = "latex"
    csv = "csv"
    html = "html"


_WRITERS = {
    Format.markdown: tables.as_markdown,
    Format.latex: tables.as_latex,
    Format.csv: tables.as_csv,
}


@dataclass
class Report:
    """The options --format and --json, and what writes in that format.

    The words around the tables are paragraphs in Markdown and comments in LaTeX. With CSV they go
    to stderr, so that stdout holds tables alone.
    """

    format: Annotated[Format, FORMAT_OPTION] = Format.table
    json: Json = False

    def __post_init__(self) -> None:
        if self.json and self.exports:
            raise InputError("--json and --format both set the output. Give one of them.")
        self._begun = False

    @property
    def exports(self) -> bool:
        """Whether the result is for a document or a program, and not for the terminal."""
        return self.format != Format.table

    def print_json(self, result: dict[str, Any]) -> None:
        """One strict JSON object. What is not finite becomes null."""
        print(json.dumps(_plain(result | file_notes), allow_nan=False))

    def say(self, content: object = "", style: str = "", indent: int = 0) -> None:
        """A paragraph. With no content, a blank line on the terminal."""
        if not self.exports:
            console.say(content, style, indent)
        elif text := escaping.printable(str(content)):
            if self.format == Format.markdown:
                self.verbatim(escaping.for_markdown(text))
            elif self.format == Format.latex:
                print(*(f"% {escaping.as_ascii(line)}" for line in text.splitlines()), sep="\n")
            else:
                print(text, file=sys.stderr)

    def heading(self, content: str) -> None:
        """A title."""
        if self.format == Format.markdown:
            self.verbatim(f"**{escaping.for_markdown(content)}**")
        else:
            self.say()
            self.say(content, "bold")

    def facts(self, pairs: Mapping[str, object], indent: int = 0) -> None:
        """Names and their values. In CSV they count as words, not as a table."""
        if not self.exports:
            console.facts(pairs, indent)
        elif self.format == Format.csv:
            for name, value in pairs.items():
                self.say(f"{name}: {value}")
        else:
            self.table(["", ""], pairs.items(), "ll")

    def table(
        self,
        header: Sequence[object],
        rows: Iterable[Sequence[object]],
        align: str = "",
        keys: int = 1,
    ) -> None:
        """A table. `align` has an l or an r for each column, and r is the default.

        One too wide for the terminal or the page is cut up, with the first `keys` columns repeated.
        """
        whole = tables.Table.of(header, rows, align, keys)
        self.verbatim(_WRITERS[self.format](whole)) if self.exports else console.table(whole)

    def vectors(self, columns: Mapping[str, Floats], first: int = 0, *, alike: bool = True) -> None:
        """Vectors side by side. A terminal gets their ends, and 0 for rounding noise.

        Noise is judged against the largest entry of all if the vectors are `alike` in scale.
        """
        shown = list(columns.values())
        if not self.exports and console.is_terminal():
            scales = [largest(x) for x in shown]
            scales = [max(scales)] * len(scales) if alike else scales
            shown = list(map(cells.without_noise, shown, scales))
        n = len(shown[0])
        indices = cells.ends(n, n if self.exports else _SHOWN_ROWS)
        rows = (
            ["…"] if j is None else [j + first, *(cells.number(x[j], ".8g") for x in shown)]
            for j in indices
        )
        self.table(["j", *columns], rows)
        if None in indices:
            self.say(f"--format csv gives all {n} entries.", "dim")

    def columns(self, name: str, block: Floats, first: int = 0, most: int | None = None) -> None:
        """A vector, or at most so many columns of a block, under the name of the whole."""
        columns = block.reshape(len(block), -1).T
        named = {f"{name}[:, {k}]": column for k, column in enumerate(columns[:most])}
        named = named if len(columns) > 1 else {name: columns[0]}
        if block.dtype.kind == "c":
            parts = {"Re": np.real, "Im": np.imag}
            named = {f"{p} {key}": part(x) for key, x in named.items() for p, part in parts.items()}
        self.vectors(named, first, alike=block.dtype.kind == "c" and len(columns) == 1)

    def formulas(self, columns: Mapping[str, Sequence[str]]) -> None:
        """Exact vectors side by side. One whose entries are long gets a line for each."""
        n = len(next(iter(columns.values())))
        on_screen = not self.exports and console.is_terminal()
        indices = cells.ends(n, _SHOWN_ROWS if on_screen else n)
        has_page = self.format in (Format.table, Format.latex)
        long = {k: x for k, x in columns.items() if has_page and max(map(len, x)) > _LONG_FORMULA}
        if short := {name: x for name, x in columns.items() if name not in long}:
            rows = (
                ["…"] if j is None else [j, *(cells.expression(x[j]) for x in short.values())]
                for j in indices
            )
            self.table(["j", *short], rows)
        shortened = False
        for index, (name, x) in enumerate(long.items()):
            if short or index:
                self.say()
            for j in indices:
                if j is None:
                    self.say("…")
                elif self.exports:
                    self.verbatim(tables.equation_as_latex(name, j, cells.expression(x[j])))
                else:
                    cut = on_screen and len(x[j]) > _SHOWN_CHARACTERS
                    shortened |= cut
                    shown = x[j][:_SHOWN_CHARACTERS] + " …" if cut else x[j]
                    console.equation(f"{name}[{j}]", shown)
        if shortened or None in indices:
            self.say("--json, --format and pipes give all of this in full.", "dim")

    def matrix(self, name: str, rows: Sequence[Sequence[cells.Value]]) -> None:
        """A square matrix. As a table, it has numbered rows and columns, and its name between."""
        header, numbered = [name, *range(len(rows))], [[i, *row] for i, row in enumerate(rows)]
        if self.format == Format.latex:
            self.verbatim(tables.matrix_as_latex(tables.Table.of(header, numbered, "")))
        elif not self.exports and len((lines := console.grid(rows, 2))[0]) <= console.width():
            print(*lines, sep="\n")
        else:
            self.table(header, numbered)

    def verbatim(self, text: str) -> None:
        """A block that is already written in the format."""
        print("\n" * self._begun + text)
        self._begun = True


@dataclass
class DocumentReport(Report):
    """The options --format and --json of a command that writes a document."""

    format: Annotated[DocumentFormat, FORMAT_OPTION] = DocumentFormat.table  # type: ignore[assignment]


def note_on(spec: str, *notes: str) -> None:
    """Say what was assumed about a file: on stderr, and in the JSON."""
    lines = [f"{display_name(spec)}: {note}" for note in notes]
    file_notes.setdefault("notes", []).extend(lines)
    for line in lines:
        console.note(line)


def _plain(value: Any) -> Any:
    if is_dataclass(value):
        value = vars(value)
    if isinstance(value, np.ndarray) and value.dtype.kind == "c":
        value = {"real": value.real, "imag": value.imag}
    if isinstance(value, np.ndarray) and np.isfinite(value).all():
        return value.tolist()
    if isinstance(value, dict):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple | np.ndarray):
        return list(map(_plain, value))
    return None if isinstance(value, float) and not math.isfinite(value) else value
