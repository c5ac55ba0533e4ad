"""`gamma decompose`."""

import math
from pathlib import Path
from typing import Annotated

import numpy as np
import typer

from gammacli.algebra import decomposition
from gammacli.algebra.basis import circ_view, rcirc_view
from gammacli.algebra.decomposition import Decomposition
from gammacli.arrays import Array, largest, ratio
from gammacli.cli.input.options import Json, Out, Plot, Tolerance
from gammacli.cli.input.reader import FILE_HELP, Reader
from gammacli.cli.output import console, outputs, plots
from gammacli.files.request import blamed_on, display_name

_MEANINGS = {
    "B": "reverse circulant, zero sums",
    "D": "circulant, zero sums",
    "E": "chessboard",
    "rest": "orthogonal to every γ-matrix",
}
_DRAWN_ORDER = 512


def decompose(
    file: Annotated[str, typer.Argument(metavar="FILE", help=f"A real square matrix. {FILE_HELP}")],
    *,
    tol: Tolerance = None,
    out: Out = None,
    plot: Plot = None,
    json: Json = False,
    reader: Reader,
) -> None:
    """Find the nearest γ-matrix, and its parts B, D and E.

    Any square matrix will do. --out saves the nearest γ-matrix: with its parts and in O(n) numbers
    as .npz or .mat, and dense in the other formats.

    \b
    Example:
      gamma example noisy --n 16 --out matrix.npy
      gamma decompose matrix.npy --out parts.npz
    """
    outputs.check(file, out=out, plot=plot)
    a, tol, reason = reader.square(file, tol)
    outputs.check_size(out, (math.isqrt(a.size),) * 2, gamma=True)
    with blamed_on(file):
        parts = decomposition.decompose(a, tol=tol)
    outputs.save(out, parts.nearest, "G")
    if plot:
        _draw(plot, a.reshape(parts.nearest.shape), parts, display_name(file))
    if json:
        keys = "is_gamma", "residual", "tolerance", "member_of", "norm", "norms"
        report = {"n": parts.nearest.n, **{key: getattr(parts, key) for key in keys}}
        console.print_json(report | outputs.gamma_keys(parts.nearest))
    else:
        show_verdict(parts, display_name(file), reason)
        _show_parts(parts)


def show_verdict(parts: Decomposition, name: str, reason: str) -> None:
    """Whether the matrix is a γ-matrix, and by what measure."""
    n = parts.nearest.n
    console.say(f"{name} ({n} × {n}) is {'a' if parts.is_gamma else 'not a'} γ-matrix.", "bold")
    console.facts(
        {
            "residual": f"{parts.residual:.3g} = ‖A − G‖ / ‖A‖, for the nearest γ-matrix G",
            "tolerance": f"{parts.tolerance:.3g} ({reason})",
            "member of": ", ".join(parts.member_of) or "none of G, C, B, D, E",
        }
    )
    console.say()


def _show_parts(parts: Decomposition) -> None:
    norms = parts.norms | {"rest": parts.residual * parts.norm}
    console.table(
        ["part", "structure", "Frobenius norm", "share of ‖A‖²"],
        (
            [name, _MEANINGS[name], f"{size:.6g}", f"{ratio(size, parts.norm) ** 2:.2%}"]
            for name, size in norms.items()
        ),
        "ll",
    )
    console.heading("G = circ(c) + rcirc(b), with eigenvalue j on column j of Q")
    console.vectors(outputs.gamma_keys(parts.nearest))


def _draw(path: Path, a: Array, parts: Decomposition, name: str) -> None:
    step = -(-len(a) // _DRAWN_ORDER) | 1  # odd, or a chessboard would look constant
    every = np.s_[::step, ::step]
    images = {
        "A": a[every].astype(np.float64),
        "B": rcirc_view(parts.B.b)[every],
        "D": circ_view(parts.D.c)[every],
        "E": circ_view(parts.E.c)[every],
    }
    images["rest"] = images["A"] - images["B"] - images["D"] - images["E"]
    title = f"{name}: A = B + D + E + rest" + f" (one row and column in {step})" * (step > 1)
    with plots.panels(path, title, len(images), width=3) as panels:
        for axes, (label, image) in zip(panels, images.items(), strict=True):
            reach = largest(image) or 1
            shown = axes.imshow(image, cmap="RdBu_r", vmin=-reach, vmax=reach)
            axes.set(title=label, xticks=[], yticks=[])
            axes.figure.colorbar(
                shown,
                ax=axes,
                location="bottom",
                shrink=0.8,
                ticks=[-reach, 0, reach],
                format="%.2g",
            )
