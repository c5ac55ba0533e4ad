"""`gamma solve`."""

from dataclasses import replace
from pathlib import Path
from typing import Annotated, cast

import typer

from gammacli.arrays import Floats
from gammacli.cli.input.options import Json, Out, Plot, Seed
from gammacli.cli.input.reader import Reader
from gammacli.cli.input.toeplitz import RIGHT_SIDES, ToeplitzInput, generated_right_side
from gammacli.cli.output import console, outputs, plots
from gammacli.errors import InputError, SolveError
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
    plot: Plot = None,
    json: Json = False,
    reader: Reader,
) -> None:
    """Solve a symmetric Toeplitz system T x = b.

    Every answer is checked by a fresh residual. A singular system, or one that does not converge,
    exits 1 and writes no file. With --series and no B, x holds the Yule-Walker coefficients.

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
    outputs.check(*source.files, b, out=out, plot=plot)
    t, right = _system(source, reader, b, generated=rhs in RIGHT_SIDES, seed=seed)
    outputs.check_size(out, right.shape)
    try:
        with console.progress() as advance:
            solution = solve_toeplitz(
                t,
                right,
                rtol=rtol,
                preconditioner=choice,
                maxiter=maxiter,
                callback=lambda step, residual: advance(f"step {step}, residual {residual:.1e}"),
            )
    except SolveError as error:
        if json:
            untried = Solution(right, False, "none", choice, 0, 1.0, 1.0, ())
            _print_json(error.best or untried, error=str(error))
        raise

    for warning in solution.warnings:
        console.note(warning, "Warning", "yellow")
    outputs.save(out, solution.x, "x")
    if plot:
        _draw(plot, solution, source.name, rtol)
    if json:
        _print_json(solution, **({} if out else {"x": solution.x}))
    else:
        _show(solution, source.name, yule_walker=b is None)


def _system(
    source: ToeplitzInput, reader: Reader, b: str | None, *, generated: bool, seed: int
) -> tuple[Floats, Floats]:
    source.require_one()
    if b is None:
        if not source.series:
            raise InputError("B is missing. Name its file, or use --rhs ones or --rhs random.")
        if source.n:
            raise InputError("--order sets the number of Yule-Walker coefficients. Leave out --n.")
        lags = source.lags(reader, extra=1)
        return lags[:-1], lags[1:]
    t = source.column(reader)
    return t, generated_right_side(b, len(t), seed) if generated else reader.columns(b, len(t))


def _print_json(solution: Solution, **more: object) -> None:
    report = {key: value for key, value in vars(solution).items() if key != "x"}
    console.print_json({"n": len(solution.x), **report, **more})


def _show(solution: Solution, name: str, *, yule_walker: bool) -> None:
    x = solution.x
    console.say(f"T x = b, where T is {name}, n = {len(x)}", "bold")
    worst = f", the worst of {x.shape[1]} columns" if x.ndim > 1 else ""
    console.facts(
        {
            "converged": console.yes_no(solution.converged),
            "method": solution.method,
            "preconditioner": solution.preconditioner,
            "iterations": str(solution.iterations),
            "residual": f"{solution.residual:.2e} = ‖b − Tx‖ / ‖b‖, recomputed{worst}",
            "backward error": f"{solution.backward_error:.2e}",
        }
    )
    console.say()
    if yule_walker:
        console.vectors({"Yule-Walker coefficient of lag j": x}, first=1)
    elif x.ndim == 1:
        console.vectors({"x": x})
    else:
        console.vectors({f"x[:, {k}]": column for k, column in enumerate(x.T[:_SHOWN_COLUMNS])})
        if x.shape[1] > _SHOWN_COLUMNS:
            console.say(f"--json and --out give all {x.shape[1]} columns.", "dim")


def _draw(path: Path, solution: Solution, name: str, rtol: float) -> None:
    with plots.panels(path, f"{name}, n = {len(solution.x)}", 1) as (axes,):
        axes.plot(solution.iterations, solution.residual, "kx", label="recomputed")
        label = f"{solution.method}, preconditioner {solution.preconditioner}"
        plots.draw_convergence(axes, {label: solution.history}, rtol)
