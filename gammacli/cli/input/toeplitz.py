"""Where T comes from: a file, a named problem, or the autocovariance of a series."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Annotated

import numpy as np
import typer

from gammacli import limits
from gammacli.algebra.matrix import GammaMatrix
from gammacli.arrays import Floats, as_count, as_tolerance, largest
from gammacli.cli import sections
from gammacli.cli.input.diagonals import any_diagonals, column_and_row, symmetric_column
from gammacli.cli.input.options import whole_numbers
from gammacli.cli.input.reader import FILE_HELP, Reader
from gammacli.errors import InputError
from gammacli.files.options import SERIES, VECTOR_OR_SQUARE, blamed_on, display_name
from gammacli.toeplitz.forms import Diagonals
from gammacli.toeplitz.general_matrix import Toeplitz
from gammacli.toeplitz.studies import problems
from gammacli.toeplitz.studies.grids import GRID_PROBLEMS
from gammacli.toeplitz.studies.series import autocovariance

RIGHT_SIDES = ("ones", "random")

Tikhonov = Annotated[
    float | None,
    sections.method(metavar="MU", help="Solve (T² + μI) x = T b, for a blur or a singular T."),
]


@dataclass(frozen=True)
class ToeplitzInput:
    """The three ways to give T. Exactly one must be used."""

    file: Annotated[
        str | None,
        typer.Argument(metavar="T", help=f"The first column, or the dense matrix. {FILE_HELP}"),
    ] = None
    problem: Annotated[
        str | None,
        sections.matrix(
            metavar="NAME", help=f"T is a named test problem: {', '.join(problems.PROBLEMS)}."
        ),
    ] = None
    n: Annotated[
        list[str] | None,
        sections.matrix(
            "--n",
            metavar="N",
            help="The order of the problem, or of a leading block of T. "
            "compare and spectrum take several: 64,256.",
        ),
    ] = None
    series: Annotated[
        str | None, sections.series(metavar="FILE", help="T is the autocovariance of this series.")
    ] = None
    order: Annotated[int | None, sections.series(metavar="P", help="Use the lags 0 … P − 1.")] = (
        None
    )
    unbiased: Annotated[
        bool, sections.series("--unbiased", help="Divide lag k by N − k, not by N.")
    ] = False
    keep_gaps: Annotated[
        bool, sections.series("--keep-gaps", help="Missing values are gaps in time.")
    ] = False
    tol: Annotated[
        float | None,
        sections.matrix(
            metavar="TOL",
            help="How far a dense T may be from Toeplitz, over its largest entry. "
            "By default it follows the file's precision.",
        ),
    ] = None

    @property
    def files(self) -> tuple[str | None, ...]:
        """The files that it names."""
        return self.file, self.series

    @property
    def name(self) -> str:
        """What a report calls T."""
        if self.problem:
            return problems.problem(self.problem).description
        return display_name(self.file or f"the autocovariance of {self.series}")

    def require_one(self) -> None:
        """Refuse a missing source, two sources, or an option of another source."""
        if sum(map(bool, (self.file, self.problem, self.series))) != 1:
            raise InputError(
                "Give T in exactly one way: as a file, as --problem NAME --n N, "
                "or as --series FILE --order P."
            )
        if bool(self.series) != (self.order is not None) or (self.unbiased and not self.series):
            raise InputError("--series FILE and --order P go together. Give both or neither.")
        if self.keep_gaps and not self.series:
            raise InputError("--keep-gaps is for a time series. Give --series, or leave it out.")
        if self.tol is not None and not self.file:
            raise InputError("--tol is for a dense T in a file. For the residual, use --rtol.")

    def sizes(self, limit: limits.Limit = limits.ORDER) -> list[int]:
        """The sizes of --n."""
        return whole_numbers(self.n or [], "--n", limit)

    def columns(self, reader: Reader, sizes: list[int]) -> Iterator[Floats]:
        """The first column at each size. With no sizes, the whole of it."""
        self.require_one()
        if self.problem:
            if self.problem.partition(":")[0] in GRID_PROBLEMS:
                raise InputError(
                    f"{self.problem} has two levels. Use it with solve, compare or precondition."
                )
            named = problems.problem(self.problem)
            if not sizes:
                raise InputError("--problem needs a size. Add, for example, --n 1024.")
            return map(named.column, sizes)
        if self.file:
            numbers = reader.read(self.file, VECTOR_OR_SQUARE)
            t = symmetric_column(self.file, numbers, self.tol)
        else:
            t = self.lags(reader)
        return leading_blocks(t, sizes or [len(t)])

    def column(self, reader: Reader) -> Floats:
        """The first column, for a command that takes one size."""
        return next(self.columns(reader, self.one_size()))

    def matrix(
        self, reader: Reader, row: str | None, *, prefer_column: bool, as_given: bool
    ) -> Floats | GammaMatrix | Toeplitz:
        """As `column`, but T may be any Toeplitz matrix, and a saved γ-matrix comes back as it is.

        A circulant one is Toeplitz too, and gives its column with --n or `prefer_column`. With
        `as_given`, a dense T that is exactly Toeplitz is not made symmetric, however near it is.
        """
        self.require_one()
        if not self.file:
            return self.column(reader)
        sizes = self.one_size()
        if row:
            return _leading(column_and_row(reader, self.file, row), sizes)
        numbers = reader.read(self.file, VECTOR_OR_SQUARE._replace(may_be_complex=True))
        if not isinstance(gamma := numbers.content, GammaMatrix):
            return _leading(any_diagonals(self.file, numbers, self.tol, as_given=as_given), sizes)
        if (sizes or prefer_column) and _is_circulant(gamma, self.tol):
            return next(leading_blocks(gamma.c, sizes or [gamma.n]))
        if sizes not in ([], [gamma.n]):
            raise InputError(
                "This γ-matrix is not Toeplitz, and its leading block is no γ-matrix. "
                "Leave out --n."
            )
        return gamma

    def one_size(self, limit: limits.Limit = limits.ORDER) -> list[int]:
        """As `sizes`, for a command that takes at most one."""
        if len(sizes := self.sizes(limit)) > 1:
            raise InputError("This command takes one size. Give --n a single number.")
        return sizes

    def lags(self, reader: Reader, extra: int = 0) -> Floats:
        """The autocovariances of the series, with some beyond the order."""
        self.require_one()
        order, spec = as_count(self.order or 0, "--order"), self.series or ""
        numbers = reader.read(spec, SERIES, keep_gaps=self.keep_gaps)
        with blamed_on(spec):
            return autocovariance(
                numbers.array(), order + extra, unbiased=self.unbiased, keep_gaps=self.keep_gaps
            )


def _is_circulant(gamma: GammaMatrix, tol: float | None) -> bool:
    """Whether its part in B is mere rounding, or within --tol."""
    return largest(gamma.b) <= 2 * as_tolerance(tol, gamma.dtype) * largest(gamma.c)


def _leading(found: Diagonals, sizes: list[int]) -> Toeplitz:
    """The leading block of --n, or all of T."""
    return Toeplitz(*(next(leading_blocks(each, sizes or [len(each)])) for each in found[:2]))


def leading_blocks(t: Floats, sizes: list[int]) -> Iterator[Floats]:
    """The first columns of the leading blocks of T."""
    if max(sizes) > len(t):
        raise InputError(f"T has order {len(t)}, and --n asks for {max(sizes)}. Lower --n.")
    return (t[:n] for n in sizes)


def generated_right_side(kind: str, n: int, seed: int) -> Floats:
    """The vector "ones", or "random" with standard normal entries."""
    return np.ones(n) if kind == "ones" else np.random.default_rng(seed).standard_normal(n)
