"""`gamma spectrum`."""

import math
from typing import Annotated, Any

import numpy as np

from gammacli import limits
from gammacli.arrays import Floats
from gammacli.cli import sections
from gammacli.cli.input.reader import Reader
from gammacli.cli.input.toeplitz import ToeplitzInput, leading_blocks
from gammacli.cli.output import cells, saving
from gammacli.cli.output.figures import style
from gammacli.cli.output.figures.style import PlotOptions
from gammacli.cli.output.report import Report
from gammacli.cli.output.terminal import progress
from gammacli.toeplitz.preconditioners import NAMES, named
from gammacli.toeplitz.studies.problems import problem
from gammacli.toeplitz.studies.spectrum import Clustering, clustering, symbol_range

_DEFAULT_SIZES = [64, 256, 1024]


def spectrum(
    source: ToeplitzInput,
    *,
    preconditioner: Annotated[
        str, sections.method(metavar="NAME", help=f"One of {', '.join(NAMES)}.")
    ] = "gamma",
    epsilon: Annotated[
        float,
        sections.method(
            "--epsilon", "--eps", metavar="EPS", help="Count eigenvalues outside 1 ± ε."
        ),
    ] = 0.1,
    plotting: PlotOptions,
    report: Report,
    reader: Reader,
) -> None:
    """Show how the eigenvalues of G⁻¹T cluster as n grows.

    G is the γ-matrix nearest to T (Theorem 6.3); --preconditioner puts a rival in its place.
    Without --n, a problem is taken at n = 64, 256 and 1024, and your own T whole and in two leading
    blocks. --json gives every eigenvalue.

    \b
    Example:
      gamma spectrum --problem theta4+1 --n 32,128 --plot spectrum.png
    """
    name = named(preconditioner)
    m = "G" if name == "gamma" else "M"
    saving.check(*source.files, plot=plotting.plot)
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
    with progress.bar(len(columns), "Finding eigenvalues") as advance:
        for column in columns:
            found.append(clustering(column, epsilon, name))
            advance(f"n = {len(column)}")
    applies = name == "gamma" and low > 0 and high < math.inf

    if plotting.plot:
        _draw(plotting, found, source, (low, high), epsilon, name)
    if report.json:
        symbol = {"f_min": low, "f_max": high, "theorem_applies": applies, "epsilon": epsilon}
        rows = [_figures(x) | _eigenvalues(x) for x in found]
        report.print_json(symbol | {"preconditioner": name, "rows": rows})
        return
    report.say(f"T is {source.name}" + f"; M is {name}" * (m == "M"), "bold")
    symbol_name = (
        "The symbol f" if source.problem else "The symbol f, with t_k = 0 past the end of T,"
    )
    report.say(f"{symbol_name} ranges from {low:.6g} to {high:.6g}.")
    report.say()
    report.table(
        ["n", f"{m}: least", "largest", f"{m}⁻¹T: least", "largest", f"outside 1 ± {epsilon:g}"],
        map(_row, found),
    )
    report.say()
    report.say(_conclusion(low, high) if m == "G" else "Theorem 6.3 speaks of gamma alone.")
    if any(each.outliers is None for each in found):
        report.say(f"A dash means that {m} is singular.")
    if any(each.eigenvalues.min() < 0 < each.eigenvalues.max() for each in found):
        report.say(
            f"Where {m} is indefinite, {m}⁻¹T may have complex eigenvalues; real parts are shown."
        )


def _figures(found: Clustering) -> dict[str, Any]:
    both = found.preconditioned
    return {
        "n": found.n,
        "gamma_min": found.eigenvalues.min(),
        "gamma_max": found.eigenvalues.max(),
        "preconditioned_min": None if both is None else both.real.min(),
        "preconditioned_max": None if both is None else both.real.max(),
        "outliers": found.outliers,
    }


def _eigenvalues(found: Clustering) -> dict[str, Any]:
    both = found.preconditioned
    return {
        "gamma_eigenvalues": found.eigenvalues,
        "preconditioned_eigenvalues": None if both is None else both.real,
        "preconditioned_imaginary": both.imag if both is not None and both.imag.any() else None,
    }


def _row(found: Clustering) -> list[object]:
    return [x if isinstance(x, int) else cells.number(x) for x in _figures(found).values()]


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
    plotting: PlotOptions,
    found: list[Clustering],
    source: ToeplitzInput,
    symbol: tuple[float, float],
    epsilon: float,
    preconditioner: str,
) -> None:
    m = "G" if preconditioner == "gamma" else rf"M_\mathrm{{{preconditioner}}}"
    name = style.title_of(source.name, problem=bool(source.problem))
    regular = [(x.n, x.preconditioned.real) for x in found if x.preconditioned is not None]
    with plotting.panels(count=3, **name) as (left, middle, right):
        _draw_spectra(left, [(x.n, x.eigenvalues) for x in found], f"eigenvalues of ${m}$")
        for bound in filter(math.isfinite, symbol):
            if bound > 0 or left.get_yscale() != "log":
                left.axhline(bound, color="black", linestyle="--", label="range of $f$")
        real = any(x.preconditioned is not None and x.preconditioned.imag.any() for x in found)
        _draw_spectra(
            middle, regular, f"{'real parts' if real else 'eigenvalues'} of ${m}^{{-1}}T$"
        )
        band = rf"$1 \pm {cells.number(epsilon).latex}$"
        middle.axhspan(1 - epsilon, 1 + epsilon, color="#E69F00", alpha=0.4, lw=0, label=band)
        for n in (x.n for x in found if x.preconditioned is None):
            for axes in middle, right:  # or the gap would read as no outliers
                where = {"transform": axes.get_xaxis_transform(), "ha": "center", "va": "center"}
                axes.text(n, 0.5, f"${m}$ is singular", rotation=90, **where)
        sizes, outliers = [each.n for each in found], [each.outliers for each in found]
        right.plot(sizes, outliers, clip_on=False, **style.series(0))
        right.set(
            ylabel=f"number outside {band}", ylim=(0, 1.1 * max(filter(None, [1, *outliers])))
        )
        style.whole_ticks(right.yaxis)
        for axes in left, middle, right:
            axes.set_xscale("log", base=2)
            axes.set(xlabel="$n$ (log scale)", xlim=(sizes[0] / 1.6, sizes[-1] * 1.6))
            axes.xaxis.set_major_formatter("{x:.0f}")
            if len(sizes) <= 4:
                axes.set_xticks(sizes)
            axes.set_xticks([], minor=True)


def _draw_spectra(axes: Any, spectra: list[tuple[int, Floats]], label: str) -> None:
    """One column of dashes for each size, on a scale that keeps the small ones apart."""
    for n, values in spectra:
        axes.plot([n] * n, values, "_", color=style.series(0)["color"], markersize=12, mew=0.7)
    values = np.concatenate([[], *(values for _, values in spectra)])
    sizes = np.abs(values[np.abs(values) > 1e-14 * np.abs(values).max(initial=0)])
    if sizes.size and sizes.max() > 10 * sizes.min():
        if values.min() > 0:
            axes.set_yscale("log")
        else:
            axes.set_yscale("symlog", linthresh=10 ** math.floor(math.log10(sizes.min())))
            axes.yaxis.get_major_locator().set_params(numticks=8)
        label += " (log scale)"
    axes.set_ylabel(label)
