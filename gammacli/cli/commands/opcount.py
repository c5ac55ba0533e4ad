"""`gamma opcount`."""

import re
from fractions import Fraction
from typing import Annotated, Any

import numpy as np
import typer

from gammacli import compiled, fft, limits
from gammacli.cli.input.options import split_list, whole_numbers
from gammacli.cli.output import cells, saving
from gammacli.cli.output.figures import style
from gammacli.cli.output.figures.style import PlotOptions
from gammacli.cli.output.report import Format, Report
from gammacli.cli.output.terminal import console, progress
from gammacli.compiled import fourier
from gammacli.errors import InputError
from gammacli.opcount.accuracy import Errors, measure_errors
from gammacli.opcount.algorithms import (
    ALGORITHMS,
    Algorithm,
    Row,
    count_row,
    exponent_of,
    exponents,
    split_radix,
)
from gammacli.opcount.timing import Times, measure_times

Counts = dict[Algorithm, list[Row]]

_HEADER = ["r", "n", "additions", "A(n)", "mults", "M(n)", "equal", "FFT", "ratio"]
_TIME_HEADER = ["paper, microseconds", "FFT, microseconds", "time ratio"]


def opcount(
    *,
    max_r: Annotated[
        int | None, typer.Option(metavar="R", help="Count at n = 4, 8, …, 2^R.  [default: 14]")
    ] = None,
    n: Annotated[
        list[str] | None,
        typer.Option("--n", metavar="SIZES", help="Count at these sizes only: 1024, or 16,64."),
    ] = None,
    algorithm: Annotated[
        list[str] | None,
        typer.Option(metavar="NAMES", help=f"{', '.join(ALGORITHMS)}, or all.  [default: CS,SN]"),
    ] = None,
    accuracy: Annotated[
        bool, typer.Option("--accuracy", help="Add the rounding errors of CS, SN and the FFT.")
    ] = False,
    time: Annotated[
        bool,
        typer.Option(
            "--time", help="Also time each algorithm against the FFT. Adds IDSCT to CS,SN."
        ),
    ] = False,
    plotting: PlotOptions,
    report: Report,
) -> None:
    """Count the operations of the paper's algorithms.

    Each algorithm runs on numbers that count what is done to them. Exits 1 if a count differs from
    its closed form.

    \b
    Examples:
      gamma opcount --max-r 14
      gamma opcount --n 1024 --algorithm IDSCT,matvec --accuracy
      gamma opcount --n 1024,4096 --time
    """
    default = ["CS", "SN", "IDSCT"] if time else ["CS", "SN"]
    sizes, chosen = _exponents(max_r, n), _algorithms(split_list(algorithm) or default)
    saving.check(plot=plotting.plot)
    counts: Counts = {each: [] for each in chosen}
    errors: list[Errors] = []
    times: dict[Row, Times] = {}
    with progress.bar(len(sizes), "Counting") as advance:
        for r in sizes:
            for each in chosen:
                counts[each].append(row := count_row(each, r))
                if time:
                    times[row] = measure_times(each, r)
            errors += measure_errors(r) if accuracy else []
            advance(f"r = {r}")
    wrong = sum(not row.ok for rows in counts.values() for row in rows)

    if plotting.plot:
        _draw(plotting, counts, errors)
    if report.json:
        measured = {"accuracy": errors, "times": list(times.values())}
        report.print_json({"ok": not wrong, **_as_json(counts), **measured})
    else:
        if report.format == Format.csv:  # one table, for a program to read
            _export(report, counts, times)
        else:
            for each in counts:
                _show_counts(report, each, counts[each])
                if times:
                    _show_times(report, each, counts[each], times)
            if times:
                report.say(_timing_note(), "dim")
                report.say()
        if errors:
            _show_errors(report, errors)
        total = len(sizes) * len(chosen)
        report.say(f"{total - wrong} of {total} rows equal their closed forms.", "bold")
    raise typer.Exit(bool(wrong))


def _exponents(max_r: int | None, n: list[str] | None) -> list[int]:
    if not n:
        return list(exponents(14 if max_r is None else max_r))
    if max_r is not None:
        raise InputError("--n and --max-r both set the sizes. Give one of them.")
    largest = limits.Limit("n in opcount", 2**limits.OPCOUNT_EXPONENT.most)
    return sorted(map(exponent_of, whole_numbers(n, "--n", largest)))


def _algorithms(names: list[str]) -> list[Algorithm]:
    known = {name.lower(): [each] for name, each in ALGORITHMS.items()}
    known["all"] = list(ALGORITHMS.values())
    for unknown in (name for name in names if name.lower() not in known):
        raise InputError(
            f"There is no algorithm '{unknown}'. Choose {', '.join(ALGORITHMS)} or all."
        )
    return list(dict.fromkeys(each for name in names for each in known[name.lower()]))


def _as_json(counts: Counts) -> dict[str, Any]:
    def number(value: Any) -> Any:
        if not isinstance(value, Fraction):
            return value
        return int(value) if value.denominator == 1 else float(value)

    rows = [
        {key: number(value) for key, value in vars(row).items()}
        | {"ok": row.ok, "split_radix": split_radix(row.r) if each.is_transform else None}
        for each, found in counts.items()
        for row in found
    ]
    forms = {
        each.name: {
            "additions": str(each.additions),
            "multiplications": str(each.multiplications),
            "paper_leading": each.printed.split(),
            "source": each.source,
        }
        for each in counts
    }
    return {"rows": rows, "closed_forms": forms}


def _show_counts(report: Report, algorithm: Algorithm, rows: list[Row]) -> None:
    report.say(f"{algorithm.name}: {algorithm.summary}", "bold")
    printed = " and ".join(f"{leading} n lg n" for leading in algorithm.printed.split())
    report.facts(
        {
            "additions": _closed_form(f"A(n) = {algorithm.additions}"),
            "multiplications": _closed_form(f"M(n) = {algorithm.multiplications}"),
            "paper's leading terms": f"{printed} ({algorithm.source})",
        }
    )
    report.say()
    lines = [_line(algorithm, row) for row in rows]
    report.table(_HEADER[: len(lines[0])], lines)
    if algorithm.is_transform:
        report.say(
            "FFT: all operations of the real split-radix FFT, by its formula 2 n lg n - 4 n + 6, "
            "which does not normalise. ratio: additions and multiplications together, over that.",
            "dim",
        )
    report.say()


def _closed_form(text: str) -> cells.Value:
    return cells.formula(text, re.sub(r"(\d+)/(\d+)", r"(\1/\2)", text).replace("lg", r"\lg"))


def _line(algorithm: Algorithm, row: Row) -> list[object]:
    additions = row.additions, row.formula_additions
    multiplications = row.multiplications, row.formula_multiplications
    line = [row.r, row.n, *additions, *multiplications, console.yes_no(row.ok)]
    if algorithm.is_transform:
        peer = split_radix(row.r)
        line += [peer, cells.number((row.additions + row.multiplications) / peer, ".2f")]
    return line


def _export(report: Report, counts: Counts, times: dict[Row, Times]) -> None:
    lines = {row: _line(each, row) for each in counts for row in counts[each]}
    for row, found in times.items():
        lines[row] += [""] * (len(_HEADER) - len(lines[row])) + _time_cells(found)
    header = ["algorithm", *_HEADER, *(_TIME_HEADER if times else [])]
    report.table(header, ([row.algorithm, *line] for row, line in lines.items()))


def _show_times(
    report: Report, algorithm: Algorithm, rows: list[Row], times: dict[Row, Times]
) -> None:
    report.say(f"Time of {algorithm.name}", "bold")
    report.table(
        ["r", "n", "operations", *_TIME_HEADER],
        ([x.r, x.n, x.additions + x.multiplications, *_time_cells(times[x])] for x in rows),
    )
    report.say()


def _time_cells(times: Times) -> list[object]:
    microseconds = (cells.number(1e6 * seconds, ".1f") for seconds in (times.paper, times.fft))
    return [*microseconds, cells.number(times.paper / times.fft, ".2f")]


def _timing_note() -> str:
    own = f", but the core's own in IDSCT and DSCT up to n = {fourier.LONGEST}"
    return (
        "Each time is the median of several calls, and the ratio is the paper's over the FFT's. "
        "Short calls show mostly Python's overhead. An FFT does the work of CS and SN together, so "
        f"IDSCT and DSCT are the fair comparison. In use: {compiled.description}. "
        f"The FFT is that of {fft.backend()}{own if compiled.core else ''}."
    )


def _show_errors(report: Report, errors: list[Errors]) -> None:
    report.say("Relative error in the 2-norm, against a reference of higher precision", "bold")
    report.table(
        ["r", *(f"{kind} {name}" for kind in ("random", "tone") for name in ("CS", "SN", "FFT"))],
        (
            [pair[0].r, *(cells.number(x, ".1e") for e in pair for x in (e.cs, e.sn, e.fft))]
            for pair in zip(errors[::2], errors[1::2], strict=True)
        ),
    )
    report.say("The tone has frequency n/4 - 1, where the secants are largest.", "dim")
    report.say()


def _draw(plotting: PlotOptions, counts: Counts, errors: list[Errors]) -> None:
    r = np.array([row.r for row in next(iter(counts.values()))])
    curves = {
        each.name: np.array([(row.additions, row.multiplications) for row in rows]).T
        for each, rows in counts.items()
    }
    if "CS" in curves and "SN" in curves:  # the two together do the work of one real FFT
        curves["CS + SN"] = curves["CS"] + curves["SN"]
    looks = {name: style.series(k) for k, name in enumerate(dict.fromkeys(["CS", "SN", *curves]))}
    peer = {"color": "0.45", "marker": "x"}
    as_run = peer | {"marker": "+", "linestyle": ":"}
    title, count = "The paper's algorithms, as counted", 5 if errors else 3
    with plotting.panels(title, count) as panels:
        for name, (additions, multiplications) in curves.items():
            kinds = additions, multiplications, additions + multiplications
            for axes, counted in zip(panels, kinds, strict=False):
                axes.plot(r, counted / (2**r * r), label=name, **looks[name])
        fft = np.array(list(map(split_radix, r.tolist())))
        panels[2].plot(r, fft / (2**r * r), label="split-radix FFT", linewidth=2, **peer)
        for axes, kind in zip(panels, ("additions", "multiplications", "both"), strict=False):
            axes.set(ylabel=rf"{kind} $/\ (n\,\lg\,n)$", ylim=(0, None))
        for axes, kind in zip(panels[3:], ("random", "tone"), strict=False):
            found = [e for e in errors if e.input == kind]
            for name, look in ("CS", looks["CS"]), ("SN", looks["SN"]), ("FFT", as_run):
                values = [getattr(e, name.lower()) or None for e in found]
                axes.plot(r, values, label="FFT as run" if look is as_run else name, **look)
            axes.set(ylabel=f"relative error, {kind} input", yscale="log")
        for axes in panels:
            axes.set_xlabel(r"$\lg\,n$")
            style.whole_ticks(axes.xaxis)
