"""`gamma compare`."""

from typing import Annotated

import typer

from gammacli.arrays import Floats
from gammacli.cli.input.options import Json, Plot, Seed
from gammacli.cli.input.reader import Reader
from gammacli.cli.input.toeplitz import RIGHT_SIDES, ToeplitzInput, generated_right_side
from gammacli.cli.output import console, outputs, plots
from gammacli.errors import InputError
from gammacli.toeplitz.matrix import checked_options
from gammacli.toeplitz.studies import comparison
from gammacli.toeplitz.studies.comparison import Trial

_PLOTTED_SIZES = 4


def compare(
    source: ToeplitzInput,
    *,
    rhs: Annotated[
        str, typer.Option(metavar="FILE|ones|random", help="The right-hand side.")
    ] = "ones",
    rtol: Annotated[float, typer.Option(help="Stop when the updated residual is below it.")] = 1e-7,
    maxiter: Annotated[int, typer.Option(help="Give up after this many iterations.")] = 1500,
    seed: Seed = 0,
    plot: Plot = None,
    json: Json = False,
    reader: Reader,
) -> None:
    """See whether the γ preconditioner helps on a matrix.

    Runs plain CG with each preconditioner, or MINRES if T is indefinite, and then recomputes the
    residual.

    \b
    Example:
      gamma compare --problem theta2 --n 256,1024 --plot convergence.png
    """
    checked_options(rtol, "auto", maxiter)
    outputs.check(*source.files, None if rhs in RIGHT_SIDES else rhs, plot=plot)
    sizes = source.sizes()
    if len(sizes) > 1 and rhs not in RIGHT_SIDES:
        raise InputError("A file fits one size only. Give one size, or use --rhs ones or random.")
    systems = ((t, _right_side(rhs, len(t), seed, reader)) for t in source.columns(reader, sizes))
    runs = []
    for t, b in systems:
        with console.progress() as advance:
            advance(f"n = {len(t)}")
            runs.append(comparison.compare(t, b, rtol, maxiter))

    if plot:
        drawn = runs[-_PLOTTED_SIZES:]
        with plots.panels(plot, source.name, len(drawn)) as panels:
            for axes, trials in zip(panels, drawn, strict=True):
                curves = {
                    t.preconditioner + f" ({t.status})" * (not t.history): t.history for t in trials
                }
                plots.draw_convergence(axes, curves, rtol)
                axes.set_title(f"{trials[0].method.upper()}, n = {trials[0].n}")
    if json:
        rows = [trial for trials in runs for trial in trials]
        console.print_json({"rtol": rtol, "maxiter": maxiter, "rows": rows})
        return
    console.say(f"T is {source.name}; b is {rhs}; rtol = {rtol:g}", "bold")
    for trials in runs:
        console.heading(f"n = {trials[0].n}, {trials[0].method.upper()}")
        header = ["M", "‖T−M‖/‖T‖", "iterations", "set-up ms", "solve ms", "true residual"]
        console.table(header, map(_row, trials), "l")
        console.say(_verdict(trials, rtol))


def _right_side(rhs: str, n: int, seed: int, reader: Reader) -> Floats:
    b = generated_right_side(rhs, n, seed) if rhs in RIGHT_SIDES else reader.columns(rhs, n)
    if b.ndim > 1:
        raise InputError(f"{rhs} has {b.shape[1]} columns. Give compare a single vector.")
    return b


def _row(trial: Trial) -> list[str]:
    def shown(value: float | None, style: str, scale: float = 1) -> str:
        return "-" if value is None else format(value * scale, style)

    counts = {"finished": str(trial.iterations), "ran out": f"> {trial.iterations}"}
    return [
        trial.preconditioner,
        shown(trial.distance, ".3e"),
        counts.get(trial.status, trial.status),
        shown(trial.setup_seconds, ".2f", 1000),
        shown(trial.solve_seconds, ".2f", 1000),
        shown(trial.residual, ".1e"),
    ]


def _verdict(trials: list[Trial], rtol: float) -> str:
    """Whether γ helps, in iterations, and whether those counts can be trusted."""
    finished = [trial for trial in trials if trial.status == "finished"]
    steps = {trial.preconditioner: trial.iterations or 0 for trial in finished}
    if not steps:
        return "No run reached rtol. Raise --maxiter, or try gamma solve."
    fewest = min(steps.values())
    words = [
        f"Iterations: γ takes {steps['gamma']}" if "gamma" in steps else "γ does not reach rtol",
        f"plain {trials[0].method.upper()} "
        + (f"takes {steps['none']}." if "none" in steps else "does not reach it."),
    ]
    best = ", ".join(name for name, count in steps.items() if count == fewest)
    verdict = f"{'; '.join(words)} The fewest is {fewest}, with {best}."
    if misleading := [t.preconditioner for t in finished if not (t.residual or 0) <= 10 * rtol]:
        verdict += (
            f" With {', '.join(misleading)}, rounding keeps the true residual far above rtol."
        )
    return verdict
