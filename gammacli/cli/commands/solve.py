"""`gamma solve`."""

from dataclasses import replace
from typing import Annotated, cast

import typer

from gammacli.algebra.matrix import GammaMatrix
from gammacli.arrays import Floats
from gammacli.cli.input.grid import Data, GridInput, read_picture
from gammacli.cli.input.options import Seed
from gammacli.cli.input.reader import Reader
from gammacli.cli.input.toeplitz import RIGHT_SIDES, Tikhonov, ToeplitzInput, generated_right_side
from gammacli.cli.output import saving
from gammacli.cli.output.figures import solutions
from gammacli.cli.output.figures.plots import Drawing
from gammacli.cli.output.report import Report
from gammacli.cli.output.saving import Depth, OutOrImage
from gammacli.cli.output.terminal import console
from gammacli.errors import InputError, SolveError
from gammacli.toeplitz.checked import checked_options
from gammacli.toeplitz.diagonal import solve_diagonal
from gammacli.toeplitz.matrix import SymmetricToeplitz
from gammacli.toeplitz.preconditioners import NAMES
from gammacli.toeplitz.solution import Solution
from gammacli.toeplitz.solver import DEFAULT_MAXITER, Choice, Options
from gammacli.toeplitz.two_level.matrix import TwoLevelToeplitz

_BLACK_OUTSIDE = (
    "A Toeplitz blur takes the scene to be black outside the frame. If it was not, as in most "
    "photographs, the solution rings along the edges."
)


def solve(
    source: ToeplitzInput,
    b: Annotated[
        str | None,
        typer.Argument(
            metavar="B",
            help="A vector, or a block with one right-hand side a column. On two levels, "
            "a table of the grid's shape, or a PNG or TIFF image.",
        ),
    ] = None,
    *,
    grid: GridInput,
    rhs: Annotated[
        str | None, typer.Option(metavar="FILE|ones|random", help="Another way to give B.")
    ] = None,
    tikhonov: Tikhonov = None,
    preconditioner: Annotated[
        str, typer.Option(metavar="NAME", help=f"auto, {', '.join(NAMES)}.")
    ] = "auto",
    rtol: Annotated[float, typer.Option(help="Stop when ‖b − Tx‖ ≤ rtol ‖b‖.")] = 1e-10,
    maxiter: Annotated[
        int | None,
        typer.Option(help=f"The most iterations a column.  [default: {DEFAULT_MAXITER}]"),
    ] = None,
    seed: Seed = 0,
    out: OutOrImage = None,
    depth: Depth = None,
    drawing: Drawing,
    report: Report,
    reader: Reader,
) -> None:
    """Solve a symmetric Toeplitz system T x = b.

    Every answer is checked by a fresh residual. A singular system, or one that does not converge,
    exits 1 and writes no file. With --series and no B, x holds the Yule-Walker coefficients.
    T may also be a saved γ-matrix, which two transforms solve. On two levels T is a covariance on a
    grid, or a blur that takes the scene to be black outside the frame.

    \b
    Examples:
      gamma solve --problem fgn --n 4096 --rhs random --out x.npy
      gamma example sunspots --out sunspots.txt
      gamma solve --series sunspots.txt --order 2
      gamma example blurred --out b.png
      gamma solve --problem gaussian-blur b.png --tikhonov 1e-3 --out x.png
    """
    options = checked_options(rtol, cast(Choice, preconditioner), maxiter, tikhonov=tikhonov)
    if (source.problem or source.series or grid.psf) and b is None:  # then the one file named is B
        source, b = replace(source, file=None), source.file
    if b and rhs:
        raise InputError("B is given twice. Give a file or --rhs, not both.")
    b, two_levels = b or rhs, grid.applies(source)
    saving.check(*source.files, grid.psf, b, out=out, plot=drawing.plot, image=True, depth=depth)
    seeded = seed if rhs in RIGHT_SIDES else None
    if not two_levels:
        source.require_one()
    if b is None and (two_levels or not source.series):
        raise InputError("B is missing. Name its file, or use --rhs ones or --rhs random.")
    t: Floats | GammaMatrix
    if two_levels and b:
        ((t, data),) = grid.systems(source, reader, b, seeded)
    else:
        t, data = _one_level(source, reader, b, seeded, options)
    posed = solutions.Posed(
        name=grid.name(source),
        is_problem=bool(source.problem),
        b=data.values,
        rtol=rtol,
        tikhonov=options.tikhonov,
        grid=t.shape if two_levels else None,
        yule_walker=b is None,
    )
    shape = (posed.on_grid(posed.b) if saving.is_image(out) else posed.b).shape
    saving.check_size(out, shape)
    is_blur = bool(grid.psf or "blur" in (source.problem or "") or (data.depth and tikhonov))
    if is_blur:
        console.note(_BLACK_OUTSIDE)
    try:
        solution = _solved(t, posed.b if two_levels else _as_block(posed.b), options)
    except SolveError as error:
        if report.json:
            untried = Solution(posed.b, False, "none", preconditioner, 0, 1.0, 1.0, ())
            solutions.print_json(posed, error.best or untried, error=str(error))
        raise

    solution = replace(solution, x=solution.x.reshape(posed.b.shape))
    for warning in solution.warnings:
        console.note(warning, "Warning", "yellow")
    saving.save(out, solution.x.reshape(shape), "x", depth=depth or data.depth)
    if drawing.plot:
        solutions.draw(drawing, posed, solution, is_image=is_blur and bool(data.depth))
    if report.json:
        solutions.print_json(posed, solution, **({} if out else {"x": solution.x}))
    else:
        solutions.show(report, posed, solution, saved=bool(out))


def _solved(t: Floats | GammaMatrix, b: Floats, options: Options) -> Solution:
    if isinstance(t, GammaMatrix):
        if _asks_to_iterate(options):
            console.note("A γ-matrix is solved directly, without --preconditioner or --maxiter.")
        return solve_diagonal(t, b, options.rtol, options.tikhonov)
    matrix = SymmetricToeplitz(t) if t.ndim == 1 else TwoLevelToeplitz(t)
    with console.progress(label="Solving") as advance:
        return matrix.solve(
            b,
            rtol=options.rtol,
            preconditioner=options.preconditioner,
            maxiter=options.maxiter,
            tikhonov=options.tikhonov,
            callback=lambda step, residual: advance(f"step {step}, residual {residual:.1e}"),
        )


def _asks_to_iterate(options: Options) -> bool:
    return options.preconditioner != "auto" or options.maxiter is not None


def _one_level(
    source: ToeplitzInput, reader: Reader, b: str | None, seed: int | None, options: Options
) -> tuple[Floats | GammaMatrix, Data]:
    if b is None:
        if source.n:
            raise InputError("--order sets the number of Yule-Walker coefficients. Leave out --n.")
        lags = source.lags(reader, extra=1)
        return lags[:-1], Data(lags[1:])
    t = source.matrix(reader, prefer_column=_asks_to_iterate(options))
    n = t.shape[0]
    if seed is not None:
        return t, Data(generated_right_side(b, n, seed))
    picture = read_picture(reader, b)
    if picture and len(picture.values) != n:
        raise InputError(
            f"{b}: The image has {len(picture.values)} rows, but T has order {n}. On one level T "
            "acts down each column; for a blur in both directions, use --psf."
        )
    return t, picture or Data(reader.columns(b, n))


def _as_block(b: Floats) -> Floats:
    """Each column of each channel is a right-hand side."""
    return b.reshape(len(b), -1) if b.ndim > 2 else b
