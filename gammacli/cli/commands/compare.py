"""`gamma compare`."""

from typing import Annotated, Any

from gammacli.arrays import Floats, describe
from gammacli.cli import sections
from gammacli.cli.input.grid import Data, GridInput
from gammacli.cli.input.options import Seed, split_list
from gammacli.cli.input.reader import Reader
from gammacli.cli.input.toeplitz import RIGHT_SIDES, Tikhonov, ToeplitzInput, generated_right_side
from gammacli.cli.output import cells, saving
from gammacli.cli.output.figures import panels, style
from gammacli.cli.output.figures.style import PlotOptions
from gammacli.cli.output.report import Report, note_on
from gammacli.cli.output.tables import Table
from gammacli.cli.output.terminal import console, progress
from gammacli.errors import InputError
from gammacli.toeplitz.options import checked_options
from gammacli.toeplitz.preconditioners import NAMES, Name, named
from gammacli.toeplitz.studies import comparison
from gammacli.toeplitz.studies.comparison import Trial


def compare(
    source: ToeplitzInput,
    *,
    grid: GridInput,
    rhs: Annotated[
        str,
        sections.right_side(metavar="FILE|ones|random", help="The right-hand side, or an image."),
    ] = "ones",
    tikhonov: Tikhonov = None,
    preconditioner: Annotated[
        list[str] | None,
        sections.method(metavar="NAMES", help=f"Only these, from {', '.join(NAMES)}."),
    ] = None,
    rtol: Annotated[
        float, sections.method(metavar="TOL", help="Stop at this updated residual.")
    ] = 1e-7,
    maxiter: Annotated[
        int, sections.method(metavar="N", help="The most iterations of a run.")
    ] = 1500,
    seed: Seed = 0,
    plotting: PlotOptions,
    report: Report,
    reader: Reader,
) -> None:
    """See whether the γ preconditioner helps on a matrix.

    Runs plain CG with each preconditioner, or MINRES if T is indefinite, and then recomputes the
    residual. Several sizes give one table of iterations, by size and preconditioner.

    \b
    Examples:
      gamma compare --problem theta2 --n 256,1024 --plot convergence.png
      gamma compare --two-level --problem exponential --n 32,48x64
    """
    mu = checked_options(rtol, "auto", maxiter, tikhonov=tikhonov).tikhonov
    generated = rhs in RIGHT_SIDES
    saving.check(*source.files, grid.psf, None if generated else rhs, plot=plotting.plot)
    names = tuple(dict.fromkeys(map(named, split_list(preconditioner) or NAMES)))
    if two_levels := grid.applies(source):
        found = grid.systems(source, reader, rhs, seed if generated else None, several=True)
        systems = ((t, _one_channel(data, t.size, rhs)) for t, data in found)
    else:
        sizes = source.sizes()
        if len(sizes) > 1 and not generated:
            raise InputError(
                "A file fits one size only. Give one size, or use --rhs ones or random."
            )
        columns = source.columns(reader, sizes)
        systems = ((t, _right_side(rhs, len(t), seed, reader)) for t in columns)
    runs = []
    for t, b in systems:
        with progress.bar(label=f"Comparing at n = {t.size}") as advance:

            def tell(name: Name, step: int, _: float) -> None:
                advance(f"{name}, step {step}")

            runs.append(comparison.compare(t, b, rtol, maxiter, names, mu, tell))

    name = grid.name(source)
    if plotting.plot:
        title = style.title_of(name, problem=bool(source.problem) and not two_levels)
        _draw(plotting, runs, title, rtol, mu)
    if report.json:
        rows = [trial for trials in runs for trial in trials]
        report.print_json({"rtol": rtol, "maxiter": maxiter, "tikhonov": mu or None, "rows": rows})
        return
    gap = " " if report.exports else "\n"  # or the edge of the screen would cut the equation
    system = f";{gap}the system is (T² + μI) x = T b with μ = {mu:g}" * bool(mu)
    report.say(f"T is {name}; b is {rhs}; rtol = {rtol:g}{system}", "bold")
    if len(runs) == 1:
        report.heading(f"n = {_size(runs[0])}, {runs[0][0].method.upper()}")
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


def _one_channel(data: Data, n: int, rhs: str) -> Floats:
    block = data.values.reshape(n, -1)
    if block.shape[1] > 1:
        if not data.storage:
            raise InputError(f"{rhs} has {block.shape[1]} right-hand sides. Give compare one.")
        note_on(rhs, "Compared on the mean of its red, green and blue.")
    return block.mean(axis=1)


def _size(trials: list[Trial]) -> int | str:
    return describe(grid) if (grid := trials[0].grid) else trials[0].n


def _show_sizes(report: Report, runs: list[list[Trial]], rtol: float) -> None:
    methods = [trials[0].method.upper() for trials in runs]
    report.heading(f"Iterations of {' or '.join(dict.fromkeys(methods))}")
    header = ["n", *(trial.preconditioner for trial in runs[0])]
    rows = [[_size(trials), *map(_iterations, trials)] for trials in runs]
    if len(set(methods)) > 1:
        header.append("method")
        rows = [[*row, method] for row, method in zip(rows, methods, strict=True)]
    whole = Table.of(header, rows, "")
    if report.exports or len(console.parts(whole)) == 1:
        report.table(header, rows)
    else:  # down the screen there is room for every preconditioner
        report.table(["M / n", *whole.columns[0][1:]], whole.columns[1:], "l")
    report.say()
    verdicts = {f"n = {_size(trials)}.": _verdict(trials, rtol) for trials in runs}
    if report.exports:
        for size, verdict in verdicts.items():
            report.say(f"{size} {verdict}")
    else:
        report.facts(verdicts)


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


def _draw(
    plotting: PlotOptions, runs: list[list[Trial]], name: dict[str, Any], rtol: float, mu: float
) -> None:
    counts = [trial.iterations or 0 for trials in runs for trial in trials]  # one axis for all
    with plotting.panels(count=len(runs), share=True, **name) as row:
        for axes, trials in zip(row, runs, strict=True):
            for trial in trials:
                if trial.history:
                    label = trial.preconditioner
                    panels.draw_residuals(axes, trial.history, label, NAMES.index(label))
            panels.finish_residuals(axes, rtol, counts)
            title = f"{trials[0].method.upper()}, $n$ = {_size(trials)}"
            if absent := ", ".join(t.preconditioner for t in trials if t.status == "indefinite"):
                title += f"\nindefinite: {absent}"
            axes.set_title(title)
            if axes.get_subplotspec().is_first_col():
                axes.set_ylabel(f"{panels.residual_label(mu)}, as updated")
