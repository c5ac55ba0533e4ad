"""`gamma unroll`."""

from dataclasses import dataclass
from enum import StrEnum
from typing import Annotated, Any

import typer

from gammacli import limits
from gammacli.cli.output import cells, saving
from gammacli.cli.output.figures import style
from gammacli.cli.output.figures.style import PlotOptions
from gammacli.cli.output.report import FORMAT_OPTION, Report
from gammacli.opcount import program as programs
from gammacli.opcount.flow import lay_out
from gammacli.opcount.program import UNROLLED, Program, Step


class ProgramFormat(StrEnum):
    """The values of --format."""

    table = "table"
    c = "c"
    markdown = "markdown"
    latex = "latex"
    csv = "csv"


@dataclass
class ProgramReport(Report):
    """The options --format and --json, with C among the formats."""

    format: Annotated[ProgramFormat, FORMAT_OPTION] = ProgramFormat.table  # type: ignore[assignment]


def unroll(
    algorithm: Annotated[
        str, typer.Argument(metavar="ALGORITHM", help=f"One of {', '.join(UNROLLED)}.")
    ],
    *,
    n: Annotated[int, typer.Option("--n", help="The size: 4, 8, 16, …")] = 8,
    plotting: PlotOptions,
    report: ProgramReport,
) -> None:
    """Write an algorithm out as a straight-line program.

    The algorithm runs on symbols, and each operation leaves a line, so the lines add up to the
    counts of opcount. CS and SN work on the independent half of a vector. --plot draws the flow
    graph, and --format c gives a function.

    \b
    Examples:
      gamma unroll CS --n 8 --plot flow.pdf
      gamma unroll IDSCT --n 16 --format c
    """
    saving.check(plot=plotting.plot)
    if plotting.plot:
        limits.FLOW_ORDER.check(n)
    program = programs.unroll(algorithm, n)
    if plotting.plot:
        _draw(plotting, program)
    if report.json:
        steps = [step._asdict() for step in program.steps]
        report.print_json(
            vars(program) | program.count._asdict() | {"steps": steps, "unused": _unused(program)}
        )
    elif report.format == ProgramFormat.c:
        print(programs.as_c(program))
    else:
        _show(report, program)


def _unused(program: Program) -> list[str]:
    return [step.target for step in program.steps if step.target in program.unused]


def _show(report: Report, program: Program) -> None:
    x, y = (" … ".join(dict.fromkeys([v[0], v[-1]])) for v in (program.inputs, program.outputs))
    report.say(f"{program.algorithm} at n = {program.n}, from {x} to {y}", "bold")
    if program.constants:
        report.heading("Constants, from a table")
        report.facts({k: cells.expression(c.formula) for k, c in program.constants.items()})
    report.say()
    if report.exports:
        lines = (
            [k, _typeset(step), "addition" if step.is_addition else "multiplication"]
            for k, step in enumerate(program.steps, 1)
        )
        report.table(["line", "step", "kind"], lines, "rll")
    else:
        for step in program.steps:
            print(step, *["  # unused"] * (step.target in program.unused))
    report.say()
    report.say("additions: {}, multiplications: {}".format(*program.count), "bold")
    if program.unused:
        report.say(
            f"The paper's listing computes {len(program.unused)} values that no output needs, "
            "and counts them.",
            "dim",
        )


def _typeset(step: Step) -> cells.Value:
    return cells.formula(str(step), cells.expression(str(step).replace("*", r"\cdot")).latex)


def _draw(plotting: PlotOptions, program: Program) -> None:
    flow = lay_out(program)
    last, tallest = max(at for at, _ in flow.heights), 2 * max(flow.heights.values()) + 1

    def place(at: int, name: str) -> tuple[float, float]:
        return at, -flow.heights[at, name]

    def write(name: str, where: tuple[float, float], shift: tuple[int, int], **more: Any) -> None:
        label = f"${cells.expression(name).latex}$"
        axes.annotate(label, where, shift, textcoords="offset points", **more)

    size = max(0.55 * last + 1, 5), max(0.3 * tallest + 0.3, 1.2)
    title = f"{program.algorithm} at $n = {program.n}$"
    with plotting.panels(title, size=size, typeset=True) as (axes,):
        from matplotlib.collections import LineCollection

        for subtracted, look in (
            (False, {"color": "0.35"}),
            (True, {"color": style.series(1)["color"], "linestyle": "--", "label": "subtracted"}),
        ):
            lines = [(place(*a), place(*b)) for a, b, minus in flow.edges if minus == subtracted]
            if lines:
                axes.add_collection(LineCollection(lines, linewidth=0.8, **look))
        kinds: dict[tuple[str, str, str], list[tuple[float, float]]] = {}
        for step in program.steps:
            where = place(flow.columns[step.target], step.target)
            kind = (
                ("addition", "o", "black")
                if step.is_addition
                else ("multiplication", "s", "#56B4E9")
            )
            if step.target in program.unused:
                kind = f"unused {kind[0]}", kind[1], "white"
            kinds.setdefault(kind, []).append(where)
            for constant in {step.left, step.right} - flow.columns.keys():
                factor = f"1/{constant}" if step.operator == "/" else constant
                write(factor, where, (0, 5), ha="center", fontsize=8)
        for (label, marker, fill), places in sorted(kinds.items()):
            look = {"color": "black", "markerfacecolor": fill, "markeredgewidth": 0.7}
            axes.plot(*zip(*places, strict=True), marker, label=label, **look)
        for name in program.inputs:
            write(name, place(0, name), (-4, 0), ha="right", va="center")
        for name in program.outputs:
            write(name, place(last, name), (4, 0), va="center")
        axes.set(xlim=(-0.6, last + 0.6), ylim=(-tallest / 2, tallest / 2 + 0.2))
        axes.set_axis_off()
