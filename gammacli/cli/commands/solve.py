"""`gamma solve`."""

import math
from dataclasses import dataclass, replace
from typing import Annotated, Any, cast

import numpy as np
import typer

from gammacli.algebra.matrix import GammaMatrix
from gammacli.arrays import Floats, describe
from gammacli.cli import sections
from gammacli.cli.input.grid import Data, GridInput, read_picture
from gammacli.cli.input.options import Seed
from gammacli.cli.input.reader import Reader
from gammacli.cli.input.toeplitz import RIGHT_SIDES, Tikhonov, ToeplitzInput, generated_right_side
from gammacli.cli.output import cells, saving
from gammacli.cli.output.figures import panels, style
from gammacli.cli.output.figures.style import PlotOptions
from gammacli.cli.output.report import Report
from gammacli.cli.output.saving import Depth, OutOrImage
from gammacli.cli.output.terminal import console, progress
from gammacli.errors import InputError, SolveError
from gammacli.files.options import display_name
from gammacli.toeplitz.diagonal import solve_diagonal
from gammacli.toeplitz.general_matrix import Toeplitz
from gammacli.toeplitz.options import DEFAULT_MAXITER, Choice, Options, checked_options
from gammacli.toeplitz.preconditioners import NAMES
from gammacli.toeplitz.solution import Solution
from gammacli.toeplitz.two_level.matrix import TwoLevelToeplitz

_BLACK_OUTSIDE = (
    "A Toeplitz blur takes the scene to be black outside the frame. If it was not, as in most "
    "photographs, the solution rings along the edges. For a photograph, use gamma restore."
)


@dataclass(frozen=True)
class _System:
    """The system that was solved."""

    name: str
    is_problem: bool
    b: Floats
    rtol: float
    tikhonov: float
    grid: tuple[int, ...] | None
    yule_walker: bool

    @property
    def n(self) -> int:
        """The order of T."""
        return math.prod(self.grid) if self.grid else len(self.b)

    def on_grid(self, values: Floats) -> Floats:
        """With the grid's shape, if there is one, and any channels last."""
        if not self.grid:
            return values
        shaped = values.reshape(*self.grid, -1)
        return shaped[..., 0] if shaped.shape[-1] == 1 else shaped


def solve(
    source: ToeplitzInput,
    b: Annotated[
        str | None,
        typer.Argument(
            metavar="B",
            help="A vector, or a block with one right-hand side a column. On two levels, "
            "a table of the grid's shape, or an image.",
        ),
    ] = None,
    *,
    row: Annotated[
        str | None,
        sections.nonsymmetric(metavar="FILE", help="Its first row. T then holds its first column."),
    ] = None,
    grid: GridInput,
    rhs: Annotated[
        str | None, sections.right_side(metavar="FILE|ones|random", help="Another way to give B.")
    ] = None,
    tikhonov: Tikhonov = None,
    preconditioner: Annotated[
        str, sections.method(metavar="NAME", help=f"auto, {', '.join(NAMES)}.")
    ] = "auto",
    rtol: Annotated[
        float, sections.method(metavar="TOL", help="Stop when ‖b − Tx‖ ≤ rtol ‖b‖.")
    ] = 1e-10,
    maxiter: Annotated[
        int | None,
        sections.method(
            metavar="N", help=f"The most iterations a column.  [default: {DEFAULT_MAXITER}]"
        ),
    ] = None,
    seed: Seed = 0,
    out: OutOrImage = None,
    depth: Depth = None,
    plotting: PlotOptions,
    report: Report,
    reader: Reader,
) -> None:
    """Solve a Toeplitz system T x = b, real or complex.

    Every answer is checked by a fresh residual. A singular system, or one that does not converge,
    exits 1 and writes no file. A column alone is a symmetric or Hermitian T; for any other, add
    --row or give the dense matrix. With --series and no B, x holds the Yule-Walker coefficients.
    T may also be a saved γ-matrix, which two transforms solve. On two levels T is a covariance on a
    grid, or a blur that takes the scene to be black outside the frame. For a photograph, use
    gamma restore.

    \b
    Examples:
      gamma solve --problem fgn --n 4096 --rhs random --out x.npy
      gamma example fgn --n 64 --out c.txt
      gamma example geometric:0.5 --n 64 --out r.txt
      gamma solve c.txt --row r.txt --rhs ones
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
    if row is not None and (two_levels or not (row and source.file)):
        raise InputError(
            "--row names a file, and goes with a file of the first column, on one level."
        )
    saving.check(
        *source.files, row, grid.psf, b, out=out, plot=plotting.plot, image=True, depth=depth
    )
    seeded = seed if rhs in RIGHT_SIDES else None
    if not two_levels:
        source.require_one()
    if b is None and (two_levels or not source.series):
        raise InputError("B is missing. Name its file, or use --rhs ones or --rhs random.")
    t: Floats | GammaMatrix | Toeplitz
    if two_levels and b:
        ((t, data),) = grid.systems(source, reader, b, seeded)
    else:
        t, data = _one_level(source, row, reader, b, seeded, options)
    system = _System(
        name=grid.name(source) + (f" with the first row {display_name(row)}" if row else ""),
        is_problem=bool(source.problem),
        b=data.values,
        rtol=rtol,
        tikhonov=options.tikhonov,
        grid=t.shape if two_levels else None,
        yule_walker=b is None,
    )
    shape = (system.on_grid(system.b) if saving.is_image(out) else system.b).shape
    saving.check_size(out, shape, is_complex="c" in (t.dtype.kind, system.b.dtype.kind))
    is_blur = bool(grid.psf or "blur" in (source.problem or "") or (data.storage and tikhonov))
    if is_blur:
        console.note(_BLACK_OUTSIDE)
    try:
        solution = _solved(t, system.b if two_levels else _as_block(system.b), options)
    except SolveError as error:
        if report.json:
            untried = Solution(system.b, False, "none", preconditioner, 0, 1.0, 1.0, ())
            _print_json(report, system, error.best or untried, error=str(error))
        raise

    solution = replace(solution, x=solution.x.reshape(system.b.shape))
    for warning in solution.warnings:
        console.note(warning, "Warning", "yellow")
    saving.save(out, solution.x.reshape(shape), "x", storage=data.storage, depth=depth)
    if plotting.plot:
        has_white = bool(data.storage and data.storage.has_white)
        _draw(plotting, system, solution, is_image=is_blur and has_white)
    if report.json:
        _print_json(report, system, solution, **({} if out else {"x": solution.x}))
    else:
        _show(report, system, solution, saved=bool(out))


def _solved(t: Floats | GammaMatrix | Toeplitz, b: Floats, options: Options) -> Solution:
    if isinstance(t, GammaMatrix):
        if _asks_to_iterate(options):
            console.note("A γ-matrix is solved directly, without --preconditioner or --maxiter.")
        return solve_diagonal(t, b, options.rtol, options.tikhonov)
    matrix = t if isinstance(t, Toeplitz) else Toeplitz(t) if t.ndim == 1 else TwoLevelToeplitz(t)
    with progress.bar(label="Solving") as advance:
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
    source: ToeplitzInput,
    row: str | None,
    reader: Reader,
    b: str | None,
    seed: int | None,
    options: Options,
) -> tuple[Floats | GammaMatrix | Toeplitz, Data]:
    if b is None:
        if source.n:
            raise InputError("--order sets the number of Yule-Walker coefficients. Leave out --n.")
        lags = source.lags(reader, extra=1)
        return lags[:-1], Data(lags[1:])
    t = source.matrix(reader, row, prefer_column=_asks_to_iterate(options), as_given=options.plain)
    n = t.shape[0]
    if seed is not None:
        return t, Data(generated_right_side(b, n, seed))
    picture = read_picture(reader, b)
    if picture and len(picture.values) != n:
        raise InputError(
            f"{b}: The image has {len(picture.values)} rows, but T has order {n}. On one level T "
            "acts down each column; for a blur in both directions, use --psf."
        )
    return t, picture or Data(reader.columns(b, n, may_be_complex=True))


def _as_block(b: Floats) -> Floats:
    """Each column of each channel is a right-hand side."""
    return b.reshape(len(b), -1) if b.ndim > 2 else b


def _print_json(report: Report, system: _System, solution: Solution, **more: object) -> None:
    """Everything but x, unless that is among `more`."""
    keys = {"n": system.n, "grid": system.grid, "tikhonov": system.tikhonov or None}
    outcome = {key: value for key, value in vars(solution).items() if key != "x"}
    report.print_json(keys | outcome | more)


def _show(report: Report, system: _System, solution: Solution, *, saved: bool) -> None:
    """How x was found, and x itself, unless it is a picture that has been saved."""
    x, mu = solution.x.reshape(system.n, -1), system.tikhonov
    equation = f"(T² + μI) x = T b with μ = {mu:g}" if mu else "T x = b"
    size = f"on a grid of {describe(system.grid)}" if system.grid else f"n = {system.n}"
    report.say(f"{equation}, where T is {system.name}, {size}", "bold")
    measure = "‖Tb − (T² + μI)x‖ / ‖Tb‖" if mu else "‖b − Tx‖ / ‖b‖"
    parts = "channels" if system.grid and solution.x.ndim == 3 else "columns"
    worst = f", the worst of {x.shape[1]} {parts}" * (x.shape[1] > 1)
    facts = {
        "converged": console.yes_no(solution.converged),
        "method": solution.method,
        "preconditioner": solution.preconditioner,
        "iterations": str(solution.iterations),
        "residual": f"{solution.residual:.2e} = {measure}, recomputed{worst}",
        "backward error": cells.number(solution.backward_error, ".2e"),
    }
    report.facts(facts | ({"x": f"from {x.min():.4g} to {x.max():.4g}"} if system.grid else {}))
    if system.grid and saved and not report.exports:
        return
    report.say()
    if system.grid:
        report.say("The points of the grid, row by row:")
    name = "Yule-Walker coefficient of lag j" if system.yule_walker else "x"
    most = None if report.exports else panels.SHOWN_COLUMNS // (1 + np.iscomplexobj(x))
    report.columns(name, x, int(system.yule_walker), most)
    if most and most < x.shape[1]:
        report.say(f"--format csv and --out give all {x.shape[1]} {parts}.", "dim")


def _draw(plotting: PlotOptions, system: _System, solution: Solution, *, is_image: bool) -> None:
    """Pictures of the data and the solution; or on one level, curves and any residuals."""
    name = style.title_of(system.name, problem=system.is_problem and not system.grid)
    title = "solution" + rf", $\mu = {cells.number(system.tikhonov).latex}$" * bool(system.tikhonov)
    if system.grid or is_image:
        rows, columns = system.on_grid(system.b).shape[:2]
        shape = min(max(rows / columns, 0.4), 1.6)
        height = (3.0 if is_image else 2.4) * shape + 0.2
        with plotting.panels(count=2, size=(7, height), **name) as (left, right):
            panels.draw_picture(left, system.on_grid(system.b), "data", is_image)
            panels.draw_picture(right, system.on_grid(solution.x), title, is_image)
        return
    curves = {"x": (solution.x, f"{title} at $n = {system.n}$")}
    if system.tikhonov:
        curves = {"b": (system.b, "data")} | curves
    with plotting.panels(count=len(curves) + (solution.iterations > 0), **name) as row:
        for axes, (letter, (values, words)) in zip(row, curves.items(), strict=False):
            block = values.reshape(system.n, -1)
            panels.draw_columns(axes, block, letter, words, system.yule_walker)
        if solution.iterations:
            _draw_residuals(row[-1], system, solution)


def _draw_residuals(axes: Any, system: _System, solution: Solution) -> None:
    panels.draw_residuals(axes, solution.history, "as updated", panels.SHOWN_COLUMNS)
    axes.plot(solution.iterations, solution.residual, "kx", markersize=7, label="recomputed")
    panels.finish_residuals(axes, system.rtol, [solution.iterations])
    title = f"{solution.method}, preconditioner {solution.preconditioner}"
    axes.set(ylabel=panels.residual_label(system.tikhonov), title=title)
