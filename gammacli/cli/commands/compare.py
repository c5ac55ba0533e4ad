"""`gamma compare`."""

from typing import Annotated

import typer

from gammacli.arrays import Floats
from gammacli.cli.input.options import Seed, split_list
from gammacli.cli.input.reader import Reader
from gammacli.cli.input.toeplitz import RIGHT_SIDES, ToeplitzInput, generated_right_side
from gammacli.cli.output import cells, console, outputs, plots
from gammacli.cli.output.plots import Drawing
from gammacli.cli.output.report import Report
from gammacli.errors import InputError
from gammacli.toeplitz.matrix import checked_options
from gammacli.toeplitz.preconditioners import NAMES, Name, named
from gammacli.toeplitz.studies import comparison
from gammacli.toeplitz.studies.comparison import Trial


def compare(
    source: ToeplitzInput,
    *,
    rhs: Annotated[
        str, typer.Option(metavar="FILE|ones|random", help="The right-hand side.")
    ] = "ones",
    preconditioner: Annotated[
        list[str] | None,
        typer.Option(metavar="NAMES", help=f"Only these, from {', '.join(NAMES)}."),
    ] = None,
    rtol: Annotated[float, typer.Option(help="Stop when the updated residual is below it.")] = 1e-7,
    maxiter: Annotated[int, typer.Option(help="Give up after this many iterations.")] = 1500,
    seed: Seed = 0,
    drawing: Drawing,
    report: Report,
    reader: Reader,
) -> None:
    """See whether the γ preconditioner helps on a matrix.

    Runs plain CG with each preconditioner, or MINRES if T is indefinite, and then recomputes the
    residual. Several sizes give one table of iterations, n against preconditioner.

    \b
    Example:
      gamma compare --problem theta2 --n 256,1024 --plot convergence.png
    """
    checked_options(rtol, "auto", maxiter)
    outputs.check(*source.files, None if rhs in RIGHT_SIDES else rhs, plot=drawing.plot)
    names = tuple(dict.fromkeys(map(named, split_list(preconditioner) or NAMES)))
    sizes = source.sizes()
    if len(sizes) > 1 and rhs not in RIGHT_SIDES:
        raise InputError("A file fits one size only. Give one size, or use --rhs ones or random.")
    systems = ((t, _right_side(rhs, len(t), seed, reader)) for t in source.columns(reader, sizes))
    runs = []
    for t, b in systems:
        with console.progress(label=f"Comparing at n = {len(t)}"):
            runs.append(comparison.compare(t, b, rtol, maxiter, names))

    if drawing.plot:
        _draw(drawing, runs, source, rtol)
    if report.json:
        rows = [trial for trials in runs for trial in trials]
        console.print_json({"rtol": rtol, "maxiter": maxiter, "rows": rows})
        return
    report.say(f"T is {source.name}; b is {rhs}; rtol = {rtol:g}", "bold")
    if len(runs) == 1:
        report.heading(f"n = {runs[0][0].n}, {runs[0][0].method.upper()}")
        header = ["M", "‖T−M‖/‖T‖", "iterations", "set-up ms", "solve ms", "true residual"]
        report.table(header, map(_row, runs[0]), "l")
        report.say(_verdict(runs[0], rtol))
    else:
        _show_sizes(report, runs, rtol)


def _right_side(rhs: str, n: int, seed: int, reader: Reader) -> Floats:
    b = generated_right_side(rhs, n, seed) if rhs in RIGHT_SIDES else reader.columns(rhs, n)
    if b.ndim > 1:
        raise InputError(f"{rhs} has {b.shape[1]} columns. Give compare a single vector.")
    return b


def _show_sizes(report: Report, runs: list[list[Trial]], rtol: float) -> None:
    methods = [trials[0].method.upper() for trials in runs]
    report.heading(f"Iterations of {' or '.join(dict.fromkeys(methods))}")
    header = ["n", *(trial.preconditioner for trial in runs[0])]
    rows = [[trials[0].n, *map(_iterations, trials)] for trials in runs]
    if len(set(methods)) > 1:
        header.append("method")
        rows = [[*row, method] for row, method in zip(rows, methods, strict=True)]
    report.table(header, rows)
    report.say()
    for trials in runs:
        report.say(f"n = {trials[0].n}. {_verdict(trials, rtol)}")


def _iterations(trial: Trial) -> object:
    counts = {"finished": trial.iterations, "ran out": f"> {trial.iterations}"}
    return counts.get(trial.status, trial.status)


def _row(trial: Trial) -> list[object]:
    times = (None if x is None else 1000 * x for x in (trial.setup_seconds, trial.solve_seconds))
    return [
        trial.preconditioner,
        cells.number(trial.distance, ".3e"),
        _iterations(trial),
        *(cells.number(milliseconds, ".2f") for milliseconds in times),
        cells.number(trial.residual, ".1e"),
    ]


def _verdict(trials: list[Trial], rtol: float) -> str:
    """Whether γ helps, in iterations, and whether those counts can be trusted."""
    finished = [trial for trial in trials if trial.status == "finished"]
    steps = {trial.preconditioner: trial.iterations or 0 for trial in finished}
    if not steps:
        return "No run reached rtol. Raise --maxiter, or try gamma solve."
    subjects: dict[Name, str] = {"gamma": "γ", "none": f"plain {trials[0].method.upper()}"}
    words = "; ".join(
        subject + (f" takes {steps[name]}" if name in steps else " does not reach rtol")
        for name, subject in subjects.items()
        if any(trial.preconditioner == name for trial in trials)
    )
    fewest = min(steps.values())
    best = ", ".join(name for name, count in steps.items() if count == fewest)
    verdict = f"Iterations: {words}. " * bool(words) + f"The fewest is {fewest}, with {best}."
    if misleading := [t.preconditioner for t in finished if not (t.residual or 0) <= 10 * rtol]:
        verdict += (
            f" With {', '.join(misleading)}, rounding keeps the true residual far above rtol."
        )
    return verdict


def _draw(drawing: Drawing, runs: list[list[Trial]], source: ToeplitzInput, rtol: float) -> None:
    name = plots.name_of(source.name, problem=bool(source.problem))
    with drawing.panels(count=len(runs), share=True, **name) as panels:
        for axes, trials in zip(panels, runs, strict=True):
            for trial in trials:
                if trial.history:
                    label = trial.preconditioner
                    plots.draw_residuals(axes, trial.history, label, NAMES.index(label))
            plots.finish_residuals(axes, rtol, max(trial.iterations or 0 for trial in trials))
            title = f"{trials[0].method.upper()}, $n = {trials[0].n}$"
            if absent := ", ".join(t.preconditioner for t in trials if t.status == "indefinite"):
                title += f"\nindefinite: {absent}"
            axes.set_title(title)
            if axes.get_subplotspec().is_first_col():
                axes.set_ylabel(f"{plots.RESIDUAL}, as updated")
