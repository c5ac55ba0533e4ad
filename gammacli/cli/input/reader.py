"""Reading the files named on the command line, with the options that say how text is written."""

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Annotated

from gammacli.arrays import Array, as_parts
from gammacli.cli import sections
from gammacli.cli.output.report import note_on
from gammacli.errors import InputError
from gammacli.files import options
from gammacli.files.options import Expected, Options, blamed_on

if TYPE_CHECKING:
    from gammacli.files.formats.image.model import Image
    from gammacli.files.precision import Precision
    from gammacli.files.reading import Numbers

FILE_HELP = "FILE:NAME picks an array or a column, and - is standard input."

_NAMED_MARKS = {
    "tab": "\t",
    "\\t": "\t",
    "space": " ",
    "comma": ",",
    "semicolon": ";",
    "point": ".",
    "dot": ".",
}


@dataclass(frozen=True)
class Reader:
    """The options for text files. They hold for every file of the command."""

    delimiter: Annotated[
        str | None,
        sections.reading(metavar="CHAR", help="The separator; or tab, or space for any blanks."),
    ] = None
    decimal: Annotated[
        str | None, sections.reading(metavar="CHAR", help="The decimal mark: a point or a comma.")
    ] = None
    header: Annotated[
        bool | None, sections.reading("--header/--no-header", help="Whether there is a header.")
    ] = None
    labels: Annotated[
        bool | None,
        sections.reading("--labels/--no-labels", help="Whether column 1 holds row labels."),
    ] = None
    skip: Annotated[
        int,
        sections.reading(metavar="N", min=0, show_default=False, help="Skip the first N lines."),
    ] = 0
    table: Annotated[
        int | None,
        sections.reading(metavar="N", min=1, help="Take the Nth table of a text or a sheet."),
    ] = None
    where: Annotated[
        list[str] | None,
        sections.reading(metavar="NAME=VALUE", help="Take the rows with this value. Repeatable."),
    ] = None
    column: Annotated[
        str | None,
        sections.reading(metavar="NAME", help="Take this column, by name or by number from 1."),
    ] = None
    missing: Annotated[
        list[str] | None,
        sections.reading(metavar="VALUE", help="Read this as a missing value. Repeatable."),
    ] = None

    def _options(self, expected: Expected) -> Options:
        delimiter, decimal = (_NAMED_MARKS.get(x or "", x) for x in (self.delimiter, self.decimal))
        if decimal not in (None, ".", ","):
            raise InputError(f"--decimal is '{decimal}'. Give a point or a comma.")
        if delimiter is not None and (len(delimiter) != 1 or delimiter in '0123456789eE.+-"\r\n'):
            raise InputError(
                f"--delimiter is '{delimiter}'. Give tab, space, or one character that is no "
                "part of a number."
            )
        where = [condition.partition("=") for condition in self.where or ()]
        for name, _, value in (each for each in where if not all(each[:2])):
            raise InputError(f"--where is '{name or value}'. Write NAME=VALUE, as in geo=DE.")
        return Options(
            expected,
            delimiter,
            decimal,
            self.header,
            self.labels,
            self.skip,
            self.table,
            tuple((name.strip(), value.strip()) for name, _, value in where),
            self.column,
            tuple(mark.strip() for mark in self.missing or ()),
        )

    def read(
        self, spec: str, expected: Expected, *, exact: bool = False, keep_gaps: bool = False
    ) -> "Numbers":
        """The numbers of a file. What was set aside goes to stderr."""
        from gammacli.files.reading import read

        numbers = read(spec, replace(self._options(expected), exact=exact, keep_gaps=keep_gaps))
        note_on(spec, *numbers.notes)
        return numbers

    def exact(self, spec: str, expected: Expected) -> Array:
        """An object array of fractions: text as it was typed, and floats at their exact values."""
        return self.read(spec, expected, exact=True).array()

    def image(self, spec: str) -> "Image":
        """An image with a number for every pixel."""
        from gammacli.files.reading import read_image

        picture = read_image(spec)
        note_on(spec, *picture.notes)
        return picture

    def matrix(self, spec: str, tol: float | None) -> tuple[Array, "Precision"]:
        """A square matrix, and what to judge it by."""
        numbers = self.read(spec, options.SQUARE)
        with blamed_on(spec):
            return numbers.array(), numbers.tolerance(tol)

    def columns(self, spec: str, n: int | None = None, *, may_be_complex: bool = False) -> Array:
        """A flat vector or a block, with n rows if that is given."""
        expected = options.COLUMNS if n is None else options.columns_of_length(n)
        expected = expected._replace(may_be_complex=may_be_complex)
        return as_operand(self.read(spec, expected), spec, n)


def tolerance_for(distance: float, effect: str) -> str:
    """The sentence that offers a --tol wide enough for this distance, unless that is absurd."""
    return f" --tol {1.06 * distance:.2g} {effect}." if distance < 0.1 else ""


def as_operand(numbers: "Numbers", spec: str, n: int | None) -> Array:
    """A row or a column becomes a flat vector. But for n = 1, a row is a block."""
    with blamed_on(spec):
        values = numbers.array()
        if options.is_vector(values.shape) and (n is None or values.size == n):
            values = values.reshape(-1)
        real, *imaginary = as_parts(values, "The array", n)
        return real + 1j * imaginary[0] if imaginary else real
