"""`gamma spectrum`."""

import math
from pathlib import Path
from typing import Annotated, Any

import typer

from gammacli import limits
from gammacli.cli.input.options import Json, Plot
from gammacli.cli.input.reader import Reader
from gammacli.cli.input.toeplitz import ToeplitzInput, leading_blocks
from gammacli.cli.output import console, outputs, plots
from gammacli.toeplitz.studies.problems import problem
from gammacli.toeplitz.studies.spectrum import Clustering, clustering, symbol_range

_DEFAULT_SIZES = [64, 256, 1024]


def spectrum(
    source: ToeplitzInput,
    *,
    epsilon: Annotated[
        float, typer.Option("--epsilon", "--eps", help="Count eigenvalues outside 1 ± ε.")
    ] = 0.1,
    plot: Plot = None,
    json: Json = False,
    reader: Reader,
) -> None:
    """Show how the eigenvalues of G⁻¹T cluster as n grows.

    G is the γ-matrix nearest to T (Theorem 6.3). Without --n, a problem is taken at n = 64, 256 and
    1024, and your own T whole and in two leading blocks.

    \b
    Example:
      gamma spectrum --problem theta4+1 --n 32,128 --plot spectrum.png
    """
    outputs.check(*source.files, plot=plot)
    sizes = sorted(source.sizes(limits.EIGENSOLVER_ORDER))
    if source.problem:
        columns = list(source.columns(reader, sizes or _DEFAULT_SIZES))
        low, high = problem(source.problem).symbol_range()
    else:
        (t,) = source.columns(reader, [])
        sizes = sizes or sorted({-(-len(t) // part) for part in (16, 4, 1)})
        limits.EIGENSOLVER_ORDER.check(sizes[-1])
        columns = list(leading_blocks(t, sizes))
        low, high = symbol_range(t)
    found = []
    with console.progress(len(columns)) as advance:
        for column in columns:
            found.append(clustering(column, epsilon))
            advance(f"n = {len(column)}")
    applies = low > 0 and high < math.inf

    if plot:
        _draw(plot, found, source.name, (low, high), epsilon)
    rows = list(map(_figures, found))
    if json:
        symbol = {"f_min": low, "f_max": high, "theorem_applies": applies, "epsilon": epsilon}
        console.print_json(symbol | {"rows": rows})
        return
    console.say(f"T is {source.name}", "bold")
    symbol_name = (
        "The symbol f" if source.problem else "The symbol f, with t_k = 0 past the end of T,"
    )
    console.say(f"{symbol_name} ranges from {low:.6g} to {high:.6g}.")
    console.say()
    console.table(
        ["n", "G: least", "largest", "G⁻¹T: least", "largest", f"outside 1 ± {epsilon:g}"],
        ([_shown(value) for value in row.values()] for row in rows),
    )
    console.say()
    console.say(_conclusion(low, high))
    if any(each.outliers is None for each in found):
        console.say("A dash means that G is singular.")
    if any(each.gamma.min() < 0 < each.gamma.max() for each in found):
        console.say(
            "Where G is indefinite, G⁻¹T may have complex eigenvalues; real parts are shown."
        )


def _figures(found: Clustering) -> dict[str, Any]:
    both = found.preconditioned
    return {
        "n": found.n,
        "gamma_min": found.gamma.min(),
        "gamma_max": found.gamma.max(),
        "preconditioned_min": None if both is None else both.real.min(),
        "preconditioned_max": None if both is None else both.real.max(),
        "outliers": found.outliers,
    }


def _shown(value: float | None) -> str:
    return "-" if value is None else f"{value:.6g}"


def _conclusion(low: float, high: float) -> str:
    if low <= 0:
        return (
            "f is not positive, so the clustering of Theorem 6.3 does not apply: its proof needs "
            "f_min > 0. The outliers may grow with n."
        )
    if high == math.inf:
        return "f is unbounded, so it is not in the Wiener class, and Theorem 6.3 does not apply."
    return "f is positive, so by Theorem 6.3 the number of outliers stays bounded as n grows."


def _draw(
    path: Path, found: list[Clustering], name: str, symbol: tuple[float, float], epsilon: float
) -> None:
    with plots.panels(path, name, 3, width=4) as (left, middle, right):
        for each in found:
            left.plot([each.n] * each.n, each.gamma, "C0_")
            if each.preconditioned is not None:
                middle.plot([each.n] * each.n, each.preconditioned.real, "C0_")
        for bound in filter(math.isfinite, symbol):
            left.axhline(bound, color="C1")
        middle.axhspan(1 - epsilon, 1 + epsilon, color="C1", alpha=0.3)
        if max(map(abs, middle.get_ylim())) > 20:  # on less, a log scale has too few ticks to read
            middle.set_yscale("symlog", linthresh=2)
            middle.autoscale(axis="y")
        right.plot([each.n for each in found], [each.outliers for each in found], "o-")
        right.set_ylim(bottom=0)
        titles = (
            "eigenvalues of G, and the range of f",
            "eigenvalues of G⁻¹T",
            f"outside 1 ± {epsilon:g}",
        )
        for axes, title in zip((left, middle, right), titles, strict=True):
            axes.set_xscale("log", base=2)
            axes.set(xlabel="n", title=title)
