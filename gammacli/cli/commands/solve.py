"""`gamma solve`."""

from dataclasses import replace
from typing import Annotated, cast

import typer

from gammacli.algebra.matrix import GammaMatrix
from gammacli.arrays import Floats
from gammacli.cli.input.options import Out, Seed
from gammacli.cli.input.reader import Reader
from gammacli.cli.input.toeplitz import RIGHT_SIDES, ToeplitzInput, generated_right_side
from gammacli.cli.output import cells, console, outputs, plots
from gammacli.cli.output.plots import Drawing
from gammacli.cli.output.report import Report
from gammacli.errors import InputError, SolveError
from gammacli.toeplitz.diagonal import solve_diagonal
from gammacli.toeplitz.matrix import checked_options, solve_toeplitz
from gammacli.toeplitz.preconditioners import NAMES
from gammacli.toeplitz.solution import Solution
from gammacli.toeplitz.solver import DEFAULT_MAXITER, Choice

_SHOWN_COLUMNS = 4


def solve(
    source: ToeplitzInput,
    b: Annotated[
        str | None,
        typer.Argument(metavar="B", help="A vector, or a block with one right-hand side a column."),
    ] = None,
    *,
    rhs: Annotated[
        str | None, typer.Option(metavar="FILE|ones|random", help="Another way to give B.")
    ] = None,
    preconditioner: Annotated[
        str, typer.Option(metavar="NAME", help=f"auto, {', '.join(NAMES)}.")
    ] = "auto",
    rtol: Annotated[float, typer.Option(help="Stop when ‖b − Tx‖ ≤ rtol ‖b‖.")] = 1e-10,
    maxiter: Annotated[
        int | None,
        typer.Option(help=f"The most iterations a column.  [default: {DEFAULT_MAXITER}]"),
    ] = None,
    seed: Seed = 0,
    out: Out = None,
    drawing: Drawing,
    report: Report,
    reader: Reader,
) -> None:
    """Solve a symmetric Toeplitz system T x = b.

    Every answer is checked by a fresh residual. A singular system, or one that does not converge,
    exits 1 and writes no file. With --series and no B, x holds the Yule-Walker coefficients.
    T may also be a saved γ-matrix, which two transforms solve.

    \b
    Examples:
      gamma solve --problem fgn --n 4096 --rhs random --out x.npy
      gamma example sunspots --out sunspots.txt
      gamma solve --series sunspots.txt --order 2
    """
    choice = cast(Choice, preconditioner)
    checked_options(rtol, choice, maxiter)
    if (source.problem or source.series) and b is None:  # then the only file named is B
        source, b = replace(source, file=None), source.file
    if b and rhs:
        raise InputError("B is given twice. Give a file or --rhs, not both.")
    b = b or rhs
    outputs.check(*source.files, b, out=out, plot=drawing.plot)
    t, right = _system(source, reader, b, generated=rhs in RIGHT_SIDES, seed=seed)
    outputs.check_size(out, right.shape)
    try:
        solution = _solved(t, right, rtol, choice, maxiter)
    except SolveError as error:
        if report.json:
            untried = Solution(right, False, "none", choice, 0, 1.0, 1.0, ())
            _print_json(error.best or untried, error=str(error))
        raise

    for warning in solution.warnings:
        console.note(warning, "Warning", "yellow")
    outputs.save(out, solution.x, "x")
    if drawing.plot:
        _draw(drawing, solution, source, rtol, yule_walker=b is None)
    if report.json:
        _print_json(solution, **({} if out else {"x": solution.x}))
    else:
        _show(report, solution, source.name, yule_walker=b is None)


def _solved(
    t: Floats | GammaMatrix, b: Floats, rtol: float, choice: Choice, maxiter: int | None
) -> Solution:
    if isinstance(t, GammaMatrix):
        if choice != "auto" or maxiter is not None:
            console.note("A γ-matrix is solved directly, without --preconditioner or --maxiter.")
        return solve_diagonal(t, b, rtol)
    with console.progress(label="Solving") as advance:
        return solve_toeplitz(
            t,
            b,
            rtol=rtol,
            preconditioner=choice,
            maxiter=maxiter,
            callback=lambda step, residual: advance(f"step {step}, residual {residual:.1e}"),
        )


def _system(
    source: ToeplitzInput, reader: Reader, b: str | None, *, generated: bool, seed: int
) -> tuple[Floats | GammaMatrix, Floats]:
    source.require_one()
    if b is None:
        if not source.series:
            raise InputError("B is missing. Name its file, or use --rhs ones or --rhs random.")
        if source.n:
            raise InputError("--order sets the number of Yule-Walker coefficients. Leave out --n.")
        lags = source.lags(reader, extra=1)
        return lags[:-1], lags[1:]
    t = source.matrix(reader)
    n = t.shape[0]
    return t, generated_right_side(b, n, seed) if generated else reader.columns(b, n)


def _print_json(solution: Solution, **more: object) -> None:
    report = {key: value for key, value in vars(solution).items() if key != "x"}
    console.print_json({"n": len(solution.x), **report, **more})


def _show(report: Report, solution: Solution, name: str, *, yule_walker: bool) -> None:
    x = solution.x
    report.say(f"T x = b, where T is {name}, n = {len(x)}", "bold")
    worst = f", the worst of {x.shape[1]} columns" if x.ndim > 1 else ""
    report.facts(
        {
            "converged": console.yes_no(solution.converged),
            "method": solution.method,
            "preconditioner": solution.preconditioner,
            "iterations": str(solution.iterations),
            "residual": f"{solution.residual:.2e} = ‖b − Tx‖ / ‖b‖, recomputed{worst}",
            "backward error": cells.number(solution.backward_error, ".2e"),
        }
    )
    report.say()
    if yule_walker:
        report.vectors({"Yule-Walker coefficient of lag j": x}, first=1)
    elif x.ndim == 1:
        report.vectors({"x": x})
    else:
        shown = x.T if report.exports else x.T[:_SHOWN_COLUMNS]
        report.vectors({f"x[:, {k}]": column for k, column in enumerate(shown)}, alike=False)
        if len(shown) < x.shape[1]:
            report.say(f"--json and --out give all {x.shape[1]} columns.", "dim")


def _draw(
    drawing: Drawing, solution: Solution, source: ToeplitzInput, rtol: float, *, yule_walker: bool
) -> None:
    """The solution, and beside it the residuals, unless a direct method left none to draw."""
    name = plots.name_of(source.name, problem=bool(source.problem))
    x, iterated = solution.x.reshape(len(solution.x), -1), solution.iterations > 0
    with drawing.panels(count=1 + iterated, **name) as (left, *others):
        j = range(yule_walker, len(x) + yule_walker)
        for k, column in enumerate(x.T[:_SHOWN_COLUMNS]):
            label = f"column {k}" if x.shape[1] > 1 else None
            every = 1 if len(x) <= 64 else len(x) // 12
            bare = {"marker": ""} if every > 1 and not label else {}
            left.plot(j, column, label=label, markevery=every, **plots.series(k) | bare)
        part = f", {_SHOWN_COLUMNS} of {x.shape[1]} columns" * (x.shape[1] > _SHOWN_COLUMNS)
        left.set(xlabel="lag $j$" if yule_walker else "$j$", ylabel="$x_j$")
        left.set_title(f"solution at $n = {len(x)}${part}")
        plots.whole_ticks(left.xaxis)
        for axes in others:
            plots.draw_residuals(axes, solution.history, "as updated", _SHOWN_COLUMNS)
            end = solution.iterations, solution.residual
            axes.plot(*end, "kx", markersize=7, label="recomputed")
            plots.finish_residuals(axes, rtol, solution.iterations)
            title = f"{solution.method}, preconditioner {solution.preconditioner}"
            axes.set(ylabel=plots.RESIDUAL, title=title)
