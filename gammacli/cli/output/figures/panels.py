"""What one panel can show of a linear system: a picture, vectors, or residuals step by step."""

from collections.abc import Sequence
from itertools import product
from typing import Any

import numpy as np

from gammacli.arrays import Floats
from gammacli.cli.output.figures.style import series, whole_ticks

SHOWN_COLUMNS = 4
_MARKERS_A_CURVE = 14


def draw_picture(axes: Any, values: Floats, title: str, is_image: bool, **look: Any) -> None:
    """An image is shown from black to white, and other data with a scale of its own."""
    if values.ndim == 3 and not is_image:
        values, title = values[..., 0], f"{title}, first of {values.shape[2]}"
    slim = not 0.25 <= values.shape[0] / values.shape[1] <= 4
    look["aspect"] = "auto" if slim else "equal"
    if is_image:
        axes.imshow(values.clip(0, 1).astype(np.float32), cmap="gray", vmin=0, vmax=1, **look)
    else:
        axes.figure.colorbar(axes.imshow(values, cmap="cividis", **look), ax=axes, shrink=0.8)
    axes.set(title=title, xlabel="column", ylabel="row")
    axes.grid(False)
    whole_ticks(axes.xaxis)
    whole_ticks(axes.yaxis)


def draw_columns(axes: Any, block: Floats, letter: str, title: str, yule_walker: bool) -> None:
    """The first few columns of a block, each against its index."""
    n, count = block.shape
    j = range(yule_walker, n + yule_walker)
    parts = {"real part": np.real, "imaginary part": np.imag}
    parts = parts if block.dtype.kind == "c" else {"": np.real}
    shown = SHOWN_COLUMNS // len(parts)
    for k, (index, name) in enumerate(product(range(count)[:shown], parts)):
        label = ", ".join(filter(None, [f"column {index}" * (count > 1), name])) or None
        every = 1 if n <= 64 else n // 12
        bare = {"marker": ""} if every > 1 and not label else {}
        axes.plot(j, parts[name](block[:, index]), label=label, markevery=every, **series(k) | bare)
    part = f", {shown} of {count} columns" * (count > shown)
    axes.set(xlabel="lag $j$" if yule_walker else "$j$", ylabel=f"${letter}_j$", title=title + part)
    whole_ticks(axes.xaxis)


def residual_label(tikhonov: float) -> str:
    """What the residual measures, with this μ or with none."""
    b, matrix = ("Tb", r"(T^2 + \mu I)") if tikhonov else ("b", "T")
    return rf"$\Vert {b} - {matrix}x\Vert \,/\, \Vert {b}\Vert$"


def draw_residuals(axes: Any, history: Sequence[float], label: str, index: int) -> None:
    """One run of an iteration. `finish_residuals` completes the panel."""
    every = 1 if len(history) <= _MARKERS_A_CURVE else 0.1  # a float spaces them along the curve
    axes.semilogy(history, label=label, markevery=every, **series(index))


def finish_residuals(axes: Any, rtol: float, counts: Sequence[int]) -> None:
    """The tolerance and the scales, for runs of so many steps. Log scale keeps short ones apart."""
    steps = max(1, *counts)
    is_log = steps > min(100, max(20, 4 * np.median(counts)))
    axes.axhline(rtol, color="0.5", linewidth=0.8, label="tolerance")
    axes.set(xlabel="iteration", yscale="log")
    if is_log:
        axes.set_xscale("symlog", linthresh=1, linscale=0.3, subs=range(2, 10))
        axes.xaxis.set_major_formatter("{x:.0f}")
        axes.set_xlabel("iteration (log scale)")
    else:
        whole_ticks(axes.xaxis)
    axes.set_xlim(0, (1.4 if is_log else 1.05) * steps)
