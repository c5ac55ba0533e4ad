"""The figure behind --plot. It needs no display, and takes a user's text literally."""

import logging
import warnings
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from gammacli.cli.output import console, spelling


@contextmanager
def panels(path: Path, title: str, count: int, width: float = 4.6) -> Iterator[list[Any]]:
    """Axes side by side, saved as one file when the block ends."""
    logging.getLogger("matplotlib").setLevel(logging.ERROR)  # quiet about its font cache
    from matplotlib import rc_context
    from matplotlib.figure import Figure

    from gammacli.files.writing import replacing

    style: Any = {
        "text.usetex": False,
        "axes.grid": True,
        "grid.alpha": 0.3,
        "legend.fontsize": "small",
        "svg.fonttype": "none",
    }
    with rc_context(style), warnings.catch_warnings():
        warnings.simplefilter("ignore")  # a missing glyph, or a log axis with nothing above 0
        figure = Figure(figsize=(max(width * count, 6.4), 4), layout="constrained")
        figure.suptitle(spelling.printable(title), parse_math=False)
        yield list(figure.subplots(1, count, squeeze=False)[0])
        with replacing(path) as stream:
            figure.savefig(stream, format=path.suffix[1:].lower(), dpi=130)
    console.note(str(path), "Wrote")


def draw_convergence(axes: Any, histories: Mapping[str, Sequence[float]], rtol: float) -> None:
    """Residuals against iterations, down to the tolerance."""
    for label, history in histories.items():
        axes.semilogy(history, marker="." if len(history) < 80 else "", label=label)
    axes.axhline(rtol, color="grey", linestyle=":", label="rtol")
    if max(map(len, histories.values()), default=0) > 100:
        axes.set_xscale("symlog", linthresh=10)
    axes.set(xlabel="iteration", ylabel="relative residual", xlim=(0, None))
    axes.legend()
