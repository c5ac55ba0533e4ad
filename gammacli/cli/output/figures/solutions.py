"""A solution as a report, as JSON and as a figure."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from gammacli.arrays import Floats, describe
from gammacli.cli.output import cells
from gammacli.cli.output.figures import plots
from gammacli.cli.output.figures.plots import Drawing
from gammacli.cli.output.report import Report
from gammacli.cli.output.terminal import console
from gammacli.toeplitz.solution import Solution

_SHOWN_COLUMNS = 4


@dataclass(frozen=True)
class Posed:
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


def print_json(posed: Posed, solution: Solution, **more: object) -> None:
    """Everything but x, unless that is among `more`."""
    system = {"n": posed.n, "grid": posed.grid, "tikhonov": posed.tikhonov or None}
    report = {key: value for key, value in vars(solution).items() if key != "x"}
    console.print_json(system | report | more)


def show(report: Report, posed: Posed, solution: Solution, *, saved: bool) -> None:
    """How x was found, and x itself, unless it is a picture that has been saved."""
    x, mu = solution.x.reshape(posed.n, -1), posed.tikhonov
    equation = f"(T² + μI) x = T b with μ = {mu:g}" if mu else "T x = b"
    size = f"on a grid of {describe(posed.grid)}" if posed.grid else f"n = {posed.n}"
    report.say(f"{equation}, where T is {posed.name}, {size}", "bold")
    measure = "‖Tb − (T² + μI)x‖ / ‖Tb‖" if mu else "‖b − Tx‖ / ‖b‖"
    parts = "channels" if posed.grid and solution.x.ndim == 3 else "columns"
    worst = f", the worst of {x.shape[1]} {parts}" * (x.shape[1] > 1)
    facts = {
        "converged": console.yes_no(solution.converged),
        "method": solution.method,
        "preconditioner": solution.preconditioner,
        "iterations": str(solution.iterations),
        "residual": f"{solution.residual:.2e} = {measure}, recomputed{worst}",
        "backward error": cells.number(solution.backward_error, ".2e"),
    }
    report.facts(facts | ({"x": f"from {x.min():.4g} to {x.max():.4g}"} if posed.grid else {}))
    if posed.grid and saved and not report.exports:
        return
    report.say()
    if posed.grid:
        report.say("The points of the grid, row by row:")
    if posed.yule_walker:
        report.vectors({"Yule-Walker coefficient of lag j": x[:, 0]}, first=1)
    elif x.shape[1] == 1:
        report.vectors({"x": x[:, 0]})
    else:
        shown = x.T if report.exports else x.T[:_SHOWN_COLUMNS]
        report.vectors({f"x[:, {k}]": column for k, column in enumerate(shown)}, alike=False)
        if len(shown) < x.shape[1]:
            report.say(f"--format csv and --out give all {x.shape[1]} {parts}.", "dim")


def draw(drawing: Drawing, posed: Posed, solution: Solution, *, is_image: bool) -> None:
    """Pictures of the data and the solution; or on one level, curves and any residuals."""
    name = plots.name_of(posed.name, problem=posed.is_problem and not posed.grid)
    title = "solution" + rf", $\mu = {cells.number(posed.tikhonov).latex}$" * bool(posed.tikhonov)
    if posed.grid or is_image:
        rows, columns = posed.on_grid(posed.b).shape[:2]
        shape = min(max(rows / columns, 0.4), 1.6)
        height = (3.0 if is_image else 2.4) * shape + 0.2
        with drawing.panels(count=2, size=(7, height), **name) as (left, right):
            _draw_picture(left, posed.on_grid(posed.b), "data", is_image)
            _draw_picture(right, posed.on_grid(solution.x), title, is_image)
        return
    curves = {"x": (solution.x, f"{title} at $n = {posed.n}$")}
    if posed.tikhonov:
        curves = {"b": (posed.b, "data")} | curves
    with drawing.panels(count=len(curves) + (solution.iterations > 0), **name) as panels:
        for axes, (letter, (values, words)) in zip(panels, curves.items(), strict=False):
            _draw_columns(axes, values.reshape(posed.n, -1), letter, words, posed.yule_walker)
        if solution.iterations:
            _draw_residuals(panels[-1], posed, solution)


def _draw_picture(axes: Any, values: Floats, title: str, is_image: bool) -> None:
    """An image is shown from black to white, and other data with a scale of its own."""
    if values.ndim == 3 and not is_image:
        values, title = values[..., 0], f"{title}, first of {values.shape[2]}"
    slim = not 0.25 <= values.shape[0] / values.shape[1] <= 4
    look = {"aspect": "auto" if slim else "equal"}
    if is_image:
        axes.imshow(values.clip(0, 1).astype(np.float32), cmap="gray", vmin=0, vmax=1, **look)
    else:
        axes.figure.colorbar(axes.imshow(values, cmap="cividis", **look), ax=axes, shrink=0.8)
    axes.set(title=title, xlabel="column", ylabel="row")
    axes.grid(False)
    plots.whole_ticks(axes.xaxis)
    plots.whole_ticks(axes.yaxis)


def _draw_columns(axes: Any, block: Floats, letter: str, title: str, yule_walker: bool) -> None:
    n, count = block.shape
    j = range(yule_walker, n + yule_walker)
    for k, column in enumerate(block.T[:_SHOWN_COLUMNS]):
        label = f"column {k}" if count > 1 else None
        every = 1 if n <= 64 else n // 12
        bare = {"marker": ""} if every > 1 and not label else {}
        axes.plot(j, column, label=label, markevery=every, **plots.series(k) | bare)
    part = f", {_SHOWN_COLUMNS} of {count} columns" * (count > _SHOWN_COLUMNS)
    axes.set(xlabel="lag $j$" if yule_walker else "$j$", ylabel=f"${letter}_j$", title=title + part)
    plots.whole_ticks(axes.xaxis)


def _draw_residuals(axes: Any, posed: Posed, solution: Solution) -> None:
    plots.draw_residuals(axes, solution.history, "as updated", _SHOWN_COLUMNS)
    axes.plot(solution.iterations, solution.residual, "kx", markersize=7, label="recomputed")
    plots.finish_residuals(axes, posed.rtol, solution.iterations)
    title = f"{solution.method}, preconditioner {solution.preconditioner}"
    axes.set(ylabel=plots.residual_label(posed.tikhonov), title=title)
