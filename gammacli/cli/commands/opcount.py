"""`gamma opcount`."""

from fractions import Fraction
from pathlib import Path
from typing import Annotated, Any

import typer

from gammacli.cli.input.options import Json, Plot, split_list
from gammacli.cli.output import console, outputs, plots
from gammacli.errors import InputError
from gammacli.opcount.accuracy import Errors, measure_errors
from gammacli.opcount.algorithms import (
    ALGORITHMS,
    Algorithm,
    Row,
    count_row,
    exponents,
    split_radix,
)

Counts = dict[Algorithm, list[Row]]


def opcount(
    max_r: Annotated[int, typer.Option(help="Count at n = 4, 8, …, 2^r.")] = 14,
    algorithm: Annotated[
        list[str] | None,
        typer.Option(metavar="NAMES", help=f"{', '.join(ALGORITHMS)}, or all.  [default: CS,SN]"),
    ] = None,
    accuracy: Annotated[
        bool, typer.Option("--accuracy", help="Add the rounding errors of CS, SN and the FFT.")
    ] = False,
    plot: Plot = None,
    json: Json = False,
) -> None:
    """Count the operations of the paper's algorithms.

    Each algorithm runs on numbers that count what is done to them. Exits 1 if a count differs from
    its closed form.

    \b
    Examples:
      gamma opcount --max-r 14
      gamma opcount --max-r 10 --algorithm IDSCT,matvec --accuracy
    """
    sizes, chosen = exponents(max_r), _algorithms(split_list(algorithm) or ["CS", "SN"])
    outputs.check(plot=plot)
    counts: Counts = {each: [] for each in chosen}
    errors: list[Errors] = []
    with console.progress(len(sizes)) as advance:
        for r in sizes:
            for each in chosen:
                counts[each].append(count_row(each, r))
            errors += measure_errors(r) if accuracy else []
            advance(f"r = {r}")
    wrong = sum(not row.ok for rows in counts.values() for row in rows)

    if plot:
        _draw(plot, counts, errors)
    if json:
        console.print_json({"ok": not wrong, **_report(counts), "accuracy": errors})
    else:
        for each, rows in counts.items():
            _show_counts(each, rows)
        if errors:
            _show_errors(errors)
        total = len(sizes) * len(chosen)
        console.say(f"{total - wrong} of {total} rows equal their closed forms.", "bold")
    raise typer.Exit(bool(wrong))


def _algorithms(names: list[str]) -> list[Algorithm]:
    known = {name.lower(): [each] for name, each in ALGORITHMS.items()}
    known["all"] = list(ALGORITHMS.values())
    for unknown in (name for name in names if name.lower() not in known):
        raise InputError(
            f"There is no algorithm '{unknown}'. Choose {', '.join(ALGORITHMS)} or all."
        )
    return list(dict.fromkeys(each for name in names for each in known[name.lower()]))


def _report(counts: Counts) -> dict[str, Any]:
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


def _show_counts(algorithm: Algorithm, rows: list[Row]) -> None:
    console.say(f"{algorithm.name}: {algorithm.summary}", "bold")
    printed = " and ".join(f"{leading} n lg n" for leading in algorithm.printed.split())
    console.facts(
        {
            "additions": f"A(n) = {algorithm.additions}",
            "multiplications": f"M(n) = {algorithm.multiplications}",
            "paper's leading terms": f"{printed} ({algorithm.source})",
        }
    )
    console.say()
    header = ["r", "n", "additions", "A(n)", "mults", "M(n)", "equal"]
    lines = []
    for row in rows:
        figures = (
            row.additions,
            row.formula_additions,
            row.multiplications,
            row.formula_multiplications,
        )
        lines.append([row.r, row.n, *figures, console.yes_no(row.ok)])
        if algorithm.is_transform:
            peer = split_radix(row.r)
            lines[-1] += [peer, f"{(row.additions + row.multiplications) / peer:.2f}"]
    console.table(header + ["FFT", "ratio"] * algorithm.is_transform, lines)
    if algorithm.is_transform:
        console.say(
            "FFT: all operations of the real split-radix FFT, by its formula 2 n lg n - 4 n + 6, "
            "which does not normalise. ratio: additions and multiplications together, over that.",
            "dim",
        )
    console.say()


def _show_errors(errors: list[Errors]) -> None:
    console.say("Relative error in the 2-norm, against a reference of higher precision", "bold")
    console.table(
        ["r", "random: CS", "SN", "FFT", "tone: CS", "SN", "FFT"],
        (
            [str(pair[0].r), *(f"{x:.1e}" for e in pair for x in (e.cs, e.sn, e.fft))]
            for pair in zip(errors[::2], errors[1::2], strict=True)
        ),
    )
    console.say("The tone has frequency n/4 - 1, where the secants are largest.", "dim")
    console.say()


def _draw(path: Path, counts: Counts, errors: list[Errors]) -> None:
    with plots.panels(path, "The paper's algorithms", 2 + bool(errors)) as panels:
        for axes, kind in zip(panels, ("additions", "multiplications"), strict=False):
            for each, rows in counts.items():
                r = [row.r for row in rows]
                counted = [getattr(row, kind) / (row.n * row.r) for row in rows]
                (dots,) = axes.plot(r, counted, "o", markersize=4, label=each.name)
                axes.plot(r, [getattr(each, kind)(k) / (2**k * k) for k in r], c=dots.get_color())
            axes.set(
                xlabel="r", ylabel=f"{kind} / (n lg n)", title="dots counted, lines by formula"
            )
            axes.legend()
        for name, line in (("random", "-"), ("tone", "--")) if errors else ():
            found = [e for e in errors if e.input == name]
            for colour, key in enumerate(("cs", "sn", "fft")):
                values = [getattr(e, key) or None for e in found]
                label = f"{key.upper()}, {name}"
                panels[2].plot([e.r for e in found], values, f"C{colour}{line}", label=label)
            panels[2].set(xlabel="r", ylabel="relative error", yscale="log", title="rounding")
            panels[2].legend()
        for axes in panels:
            axes.locator_params(axis="x", integer=True)
