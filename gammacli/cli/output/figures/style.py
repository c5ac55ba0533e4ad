"""The one style of every figure. It needs no display, and takes a user's text literally."""

import logging
import os
import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any

from gammacli.cli import sections
from gammacli.cli.output import escaping
from gammacli.cli.output.terminal import console

# Okabe and Ito's colours, which differ for the colour-blind. In grey, markers and dashes do.
_COLOURS = ["#0072B2", "#D55E00", "#009E73", "#000000", "#CC79A7", "#E69F00", "#56B4E9"]
_MARKERS = "os^DvP<X>*h"
_DASHES = ["-", "--", "-.", ":"]
_STYLE = {
    "font.family": ["STIXGeneral", "DejaVu Sans", "serif"],  # the first two come with matplotlib
    "font.size": 10,
    "mathtext.fontset": "stix",
    "axes.formatter.use_mathtext": True,
    "axes.titlesize": "medium",
    "axes.grid": True,
    "axes.axisbelow": True,
    "grid.color": "0.9",
    "lines.linewidth": 1.1,
    "lines.markersize": 4.5,
    "legend.frameon": False,
    "pdf.fonttype": 42,  # TrueType; journals refuse the default, Type 3
    "svg.fonttype": "none",
}
_PAGE_WIDTH = 7.0  # inches
_ACROSS = 3


@dataclass(frozen=True)
class PlotOptions:
    """The options of a figure."""

    plot: Annotated[
        Path | None, sections.output(metavar="FILE", help="Draw it: .png, .pdf or .svg.")
    ] = None
    no_title: Annotated[
        bool, sections.output("--no-title", help="Leave the title of the figure to its caption.")
    ] = False

    @contextmanager
    def panels(
        self,
        title: str,
        count: int = 1,
        *,
        typeset: bool = False,
        across: int = _ACROSS,
        size: tuple[float, float] = (_PAGE_WIDTH, 2.6),
        share: bool = False,
    ) -> Iterator[list[Any]]:
        """Axes in rows of this size, with one legend below, saved when the block ends.

        The title is taken literally, unless `typeset` says that it has mathematics between $.
        """
        from gammacli.files.writing import replacing

        assert self.plot
        rows = -(-count // across)
        with _styled() as figure:
            figure.set_size_inches(size[0], size[1] * rows + 0.6)
            if not self.no_title:
                figure.suptitle(_shortened(escaping.printable(title)), parse_math=typeset)
            grid = figure.subplots(rows, -(-count // rows), squeeze=False, sharey=share).ravel()
            for spare in grid[count:]:
                spare.remove()
            yield list(grid[:count])
            _add_legend(figure)
            with replacing(self.plot) as stream:
                figure.savefig(stream, format=self.plot.suffix[1:].lower(), dpi=200)
        console.note(str(self.plot), "Wrote")


@contextmanager
def _styled() -> Iterator[Any]:
    logging.getLogger("matplotlib").setLevel(logging.ERROR)  # quiet about its font cache
    # Jupyter names a backend that only its own Python has. Files need none.
    backend = os.environ.pop("MPLBACKEND", None)
    try:
        import matplotlib.style
        from matplotlib.figure import Figure
    finally:
        if backend is not None:
            os.environ["MPLBACKEND"] = backend
    with matplotlib.style.context(["default", _STYLE]), warnings.catch_warnings():
        warnings.simplefilter("ignore")  # a missing glyph, or a log axis with nothing above 0
        yield Figure(layout="constrained")


def _shortened(title: str) -> str:
    return title if len(title) <= 90 else f"{title[:30]} … {title[-55:]}"


def _add_legend(figure: Any) -> None:
    entries: dict[str, Any] = {}
    for axes in figure.axes:
        handles, labels = axes.get_legend_handles_labels()
        entries |= zip(labels, handles, strict=True)
    if entries:
        fit = max(int(15 * figure.get_figwidth()) // (max(map(len, entries)) + 9), 1)
        lines = -(-len(entries) // fit)
        figure.set_figheight(figure.get_figheight() + 0.2 * (lines - 1))
        columns = -(-len(entries) // lines)
        figure.legend(entries.values(), entries, loc="outside lower center", ncols=columns)


def series(index: int) -> dict[str, Any]:
    """The look of a curve. No two of the first eleven share a marker."""
    return {
        "color": _COLOURS[index % len(_COLOURS)],
        "marker": _MARKERS[index % len(_MARKERS)],
        "linestyle": _DASHES[index % len(_DASHES)],
        "markerfacecolor": "none",
    }


def title_of(name: str, *, problem: bool) -> dict[str, Any]:
    """The title arguments for T. The formula of a test problem is set as mathematics."""
    formula = re.search(r"\b(f|t_k|H) = .*", name)
    if not (problem and formula):
        return {"title": name}
    latex = re.sub(r"\^(\S+)", r"^{\1}", formula[0]).replace("cos", r"\cos")
    latex = latex.replace("²", "^2").replace("⁴", "^4").replace("−", "-").replace("θ", r"\theta")
    return {"title": f"{name[: formula.start()]}${latex}$", "typeset": True}


def whole_ticks(axis: Any) -> None:
    """For a linear axis that counts something."""
    from matplotlib.ticker import MaxNLocator

    axis.set_major_locator(MaxNLocator("auto", integer=True, min_n_ticks=1, steps=[1, 2, 5, 10]))
