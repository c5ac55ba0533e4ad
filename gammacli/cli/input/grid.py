"""Where a two-level T comes from, and the picture or table of data on its grid."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, Annotated, NamedTuple

import numpy as np

from gammacli import limits
from gammacli.arrays import Array, Floats, describe, require_finite
from gammacli.cli import sections
from gammacli.cli.input.options import split_list
from gammacli.cli.input.reader import Reader
from gammacli.cli.input.toeplitz import ToeplitzInput, generated_right_side
from gammacli.cli.output.report import note_on
from gammacli.errors import InputError
from gammacli.files.options import Expected, Shape, blamed_on, display_name
from gammacli.toeplitz.studies.grids import GRID_PROBLEMS, grid_problem
from gammacli.toeplitz.two_level.lags import Grid, as_grid, as_lags, lags_of_psf

if TYPE_CHECKING:
    from gammacli.files.formats.image.model import Storage

_TABLE = Expected("a table of rows and columns", lambda shape: len(shape) <= 2)
_PSF = Expected("a table or a grey picture", lambda s: s[2:] in ((), (3,)), picture=True)
_DATA = Expected("a table, or a picture with its channels last", lambda shape: len(shape) <= 3)


class Data(NamedTuple):
    """A right-hand side. On two levels it has the grid's shape, or else a row for each point."""

    values: Floats
    storage: "Storage | None" = None  # if it is an image


@dataclass(frozen=True)
class GridInput:
    """The options that put T on two levels. T itself, --problem and --n are a `ToeplitzInput`."""

    two_level: Annotated[
        bool,
        sections.grids(
            "--two-level",
            help="T acts on a grid. Give its table of lags, --psf, or one of the problems "
            f"{', '.join(GRID_PROBLEMS)}. --n is then the grid: 64 or 48x64.",
        ),
    ] = False
    psf: Annotated[
        str | None,
        sections.grids(metavar="FILE", help="T is the blur by this centred point-spread function."),
    ] = None

    def applies(self, source: ToeplitzInput) -> bool:
        """Whether T has two levels. A PSF or a problem of that kind needs no --two-level."""
        named = (source.problem or "").partition(":")[0] in GRID_PROBLEMS
        return self.two_level or bool(self.psf) or named

    def name(self, source: ToeplitzInput) -> str:
        """What a report calls T, on either number of levels."""
        if self.psf:
            return f"the blur by {display_name(self.psf)}"
        if source.problem and self.applies(source):
            return grid_problem(source.problem).description
        return source.name

    def table(self, source: ToeplitzInput, reader: Reader) -> Floats:
        """The table of lags, for a command that takes one grid and no data."""
        return next(self._tables(source, reader, self._grids(source, several=False)))

    def systems(
        self,
        source: ToeplitzInput,
        reader: Reader,
        b: str,
        seed: int | None,
        *,
        several: bool = False,
    ) -> Iterator[tuple[Floats, Data]]:
        """The table of lags and b, on each grid. With a seed, b is "ones" or "random"."""
        grids = self._grids(source, several=several and seed is not None)
        if seed is not None:
            for t in self._tables(source, reader, grids):
                yield t, Data(generated_right_side(b, t.size, seed).reshape(t.shape))
            return
        if source.file or grids:
            (t,) = self._tables(source, reader, grids)
            data = _read_data(reader, b, t.shape)
        else:
            data = _read_data(reader, b, None)
            (t,) = self._tables(source, reader, [as_grid(data.values.shape[:2])])
        yield t, data

    def _grids(self, source: ToeplitzInput, *, several: bool) -> list[Grid]:
        if source.series or source.order is not None or source.unbiased or source.keep_gaps:
            raise InputError("A series has one level. Leave out --series and its options.")
        if sum(map(bool, (source.file, source.problem, self.psf))) != 1:
            raise InputError(
                "Give T in exactly one way: as a table of lags, as --psf FILE, "
                "or as --problem NAME."
            )
        if source.tol is not None and not self.psf:
            raise InputError("On two levels, --tol is for a PSF. For the residual, use --rtol.")
        grids = list(dict.fromkeys(map(parsed_grid, split_list(source.n))))
        limits.SIZES.check(len(grids))
        if len(grids) > 1 and not several:
            raise InputError("This takes one grid. Give --n a single one, such as 48x64.")
        return grids

    def _tables(self, source: ToeplitzInput, reader: Reader, grids: list[Grid]) -> Iterator[Floats]:
        if source.file:
            given = _read_table(reader, source.file)
            with blamed_on(source.file):
                t = as_lags(given)
            return iter([_leading(t, grid) for grid in grids] or [t])
        named = grid_problem(source.problem) if source.problem else None
        if not grids:
            raise InputError("T needs a grid. Add, for example, --n 256 or --n 480x640.")
        return (
            map(named.lags, grids) if named else _blurs(reader, self.psf or "", grids, source.tol)
        )


def parsed_grid(text: str) -> Grid:
    """ROWSxCOLUMNS, or one number for a square."""
    if not (sides := re.fullmatch(r"(\d{1,99})(?:\s*[xX×]\s*(\d{1,99}))?", text)):
        raise InputError(f"--n has '{text}'. Write a grid like 64, or rows by columns like 48x64.")
    return as_grid((int(sides[1]), int(sides[2] or sides[1])))


def _leading(t: Floats, grid: Grid) -> Floats:
    if (block := t[: grid[0], : grid[1]]).shape != grid:
        raise InputError(
            f"The table of lags is {describe(t.shape)}, and --n asks for {describe(grid)}. "
            "Lower --n."
        )
    return block


def _blurs(reader: Reader, spec: str, grids: list[Grid], tol: float | None) -> Iterator[Floats]:
    from gammacli.files.reading import holds_image

    is_image = holds_image(spec)
    psf = read_psf(reader, spec) if is_image else _read_table(reader, spec)
    try:
        lags_of_psf(psf, (1, 1), tol)  # a refusal should quote the entries as they are stored
    except InputError as error:
        hint = "For a photograph, gamma restore takes a PSF of any shape."
        raise InputError(f"{display_name(spec)}: {error} {hint}") from None
    total = float(psf.sum(dtype=np.float64))
    is_picture = is_image and total > 0  # whose brightness is arbitrary
    if is_picture:
        note_on(spec, f"Divided the picture by its sum, {total:.6g}, to make it a PSF.")
    elif abs(total - 1) > 0.01:
        note_on(spec, f"The PSF sums to {total:.6g}, not 1, and is used as it is.")
    return (lags_of_psf(psf, grid, tol) / (total if is_picture else 1) for grid in grids)


def read_psf(reader: Reader, spec: str) -> Array:
    """A table, or a grey picture."""
    from gammacli.imaging.psf import without_colour

    values = _in_rows(reader.read(spec, _PSF).array(), spec)
    with blamed_on(spec):
        return without_colour(values)


def _read_table(reader: Reader, spec: str) -> Array:
    return _in_rows(reader.read(spec, _TABLE).array(), spec)


def _in_rows(values: Array, spec: str) -> Array:
    if values.ndim < 2 and values.size > 1:
        note_on(spec, "Took the flat array as one row of a grid.")
    return np.atleast_2d(values)


def read_picture(reader: Reader, spec: str) -> Data | None:
    """The image in this file, if it holds one."""
    from gammacli.files.reading import holds_image

    if not holds_image(spec):
        return None
    picture = reader.image(spec)
    return Data(picture.values, picture.storage)


def _read_data(reader: Reader, spec: str, grid: Shape | None) -> Data:
    if picture := read_picture(reader, spec):
        if grid and picture.values.shape[:2] != grid:
            raise InputError(
                f"{spec}: The image has {describe(picture.values.shape[:2])} pixels, rows by "
                f"columns, but the grid of T is {describe(grid)}. A table of lags has the shape of "
                "the image; give a point-spread function with --psf, and leave out --n."
            )
        return picture
    values = reader.read(spec, _on(grid) if grid else _DATA).array()
    if not grid:
        values = _in_rows(values, spec)
    elif values.shape[:2] != grid and values.size == math.prod(grid):
        values = values.reshape(-1)
    with blamed_on(spec):
        require_finite(values.reshape(len(values), -1), "The array")
    return Data(values.astype(np.float64))


def _on(grid: Shape) -> Expected:
    points = math.prod(grid)
    return Expected(
        f"{describe(grid)} values, as the grid of T is, or a vector or a block with {points} rows",
        lambda s: (
            (s[:2] == grid and len(s) <= 3)
            or (len(s) <= 2 and s[:1] == (points,))
            or s == (1, points)
            or (not s and points == 1)
        ),
    )
