"""Where an array goes: to the file of --out, into the JSON, or to stdout."""

import math
import os
import sys
from contextlib import AbstractContextManager, nullcontext
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import numpy as np

from gammacli import limits
from gammacli.algebra.matrix import GammaMatrix
from gammacli.arrays import Floats, describe
from gammacli.cli import sections
from gammacli.cli.output.report import Report, note_on
from gammacli.cli.output.terminal import console, progress
from gammacli.errors import InputError

if TYPE_CHECKING:
    from gammacli.files.formats.image.model import Storage

PLOT_SUFFIXES = (".png", ".pdf", ".svg")
GAMMA_HEADING = "G = circ(c) + rcirc(b), with eigenvalue j on column j of Q"
_ENTRIES_WORTH_A_BAR = 2**18

OutOrImage = Annotated[
    Path | None,
    sections.output(
        metavar="FILE",
        help="Save the result: .npy, .npz, .csv, .txt, .mtx or .mat; a picture as .png, .tif, "
        ".jpg or .fits.",
    ),
]
Depth = Annotated[
    int | None,
    sections.output(
        metavar="8|16", help="The bits a channel of a saved image. By default, the input's, or 16."
    ),
]


def is_image(out: Path | None) -> bool:
    """Whether the extension is that of an image."""
    if not out:
        return False
    from gammacli.files.formats.image import SUFFIXES

    return out.suffix.lower() in SUFFIXES


def check(
    *inputs: str | None,
    out: Path | None = None,
    plot: Path | None = None,
    image: bool = False,
    depth: int | None = None,
) -> None:
    """Refuse, before the work starts, an output that cannot be written or that is an input.

    `image` allows --out to be one, of this `depth`.
    """
    if inputs.count("-") > 1:
        raise InputError("Standard input can be read only once. Name a file for one of the two.")
    if depth is not None and not (depth in (8, 16) and is_image(out)):
        raise InputError("--depth is 8 or 16, and goes with an --out that is an image.")
    if out and plot and os.path.realpath(out) == os.path.realpath(plot):
        raise InputError(f"{out}: --out and --plot name the same file. Give each its own.")
    if out or plot:
        from gammacli.files.formats.image import SUFFIXES
        from gammacli.files.writing import ARRAY_SUFFIXES, check_output

        for path, suffixes in (out, ARRAY_SUFFIXES + SUFFIXES * image), (plot, PLOT_SUFFIXES):
            if path:
                check_output(path, suffixes, inputs)


def check_size(
    out: Path | None, shape: tuple[int, ...], *, gamma: bool = False, is_complex: bool = False
) -> None:
    """Refuse, before the work starts, a result whose size or shape does not suit its format."""
    if not out:
        return
    from gammacli.files import writing

    if is_image(out):
        if is_complex:
            raise InputError("The result is complex, and an image is not. Save it as .npy.")
        if len(shape) < 2 or shape[2:] not in ((), (3,)):
            raise InputError(f"The result is {describe(shape)}, and no image. Save it as .npy.")
        limits.PIXELS.check(shape[0] * shape[1])
    elif len(shape) > 2 and out.suffix.lower() not in (".npy", *writing.NAMED_SUFFIXES):
        raise InputError(
            f"The result is {describe(shape)}, and a text file has only rows and columns. "
            "Save it as .npy, .npz or .mat, or as an image."
        )
    else:
        writing.check_size(out, shape, gamma=gamma, is_complex=is_complex)


def save(
    out: Path | None,
    content: Floats | GammaMatrix,
    name: str,
    comment: str = "",
    *,
    storage: "Storage | None" = None,
    depth: int | None = None,
) -> None:
    """Write the file of --out, if there is one, and say so on stderr.

    An image is stored as `storage` says, or else from black at 0 to white at 1.
    """
    if out and is_image(out):
        from gammacli.files.formats.image.model import Storage
        from gammacli.files.writing import write_image

        storage = storage or Storage(np.dtype("u2"))
        held, notes = write_image(out, np.asarray(content), storage, depth)
        note_on(str(out), *notes)
        console.note(f"{out} ({describe(content.shape)}, {held})", "Wrote")
    elif out:
        from gammacli.files.writing import NAMED_SUFFIXES, write

        compact = isinstance(content, GammaMatrix) and out.suffix.lower() in NAMED_SUFFIXES
        with _writing(out.name, content.shape[:1] if compact else content.shape) as advance:
            write(out, content, name, comment, advance)
        what = (
            f"a γ-matrix of order {content.shape[0]}, compact"
            if compact
            else describe(content.shape)
        )
        console.note(f"{out} ({what})", "Wrote")


def _writing(name: str, shape: tuple[int, ...]) -> AbstractContextManager[Any]:
    large = math.prod(shape) >= _ENTRIES_WORTH_A_BAR
    return progress.by_share(f"Writing {name}") if large else nullcontext()


def write_result(
    report: Report,
    content: Floats | GammaMatrix,
    name: str,
    out: Path | None,
    keys: dict[str, Any],
    comment: str = "",
    *,
    first: int = 0,
    computed: bool = True,
    depth: int | None = None,
) -> None:
    """The array is the whole result. `keys` go with it in the JSON.

    A terminal gets it short, and if it was `computed`, with 0 for rounding noise. The tables of
    --format count its rows from `first`.
    """
    if not isinstance(content, GammaMatrix) and not np.isfinite(content).all():
        raise InputError("The result overflows float64. Scale the input down.")
    save(out, content, name, comment, depth=depth)
    if report.json:
        if isinstance(content, GammaMatrix):
            values = gamma_keys(content)
        else:
            values = {} if out else {name: content}
        report.print_json({"n": content.shape[0], "shape": content.shape, **keys, **values})
    elif report.exports and isinstance(content, GammaMatrix):
        report.heading(GAMMA_HEADING)
        report.vectors(gamma_keys(content))
    elif report.exports:
        report.columns(name, np.asarray(content), first)
    elif not out:
        from gammacli.files.writing import as_text

        dense = content.to_dense() if isinstance(content, GammaMatrix) else content
        if console.is_terminal():
            console.array(dense, computed=computed)
        else:
            # Whatever reads a pipe may print to the terminal too, and a bar would garble that.
            to_file = sys.stdout.seekable()
            with _writing("the result", dense.shape if to_file else ()) as advance:
                sys.stdout.writelines(as_text(dense, ".csv", comment, advance))


def gamma_keys(gamma: GammaMatrix) -> dict[str, Floats]:
    """A γ-matrix as every report gives it."""
    return {"c": gamma.c, "b": gamma.b, "eigenvalues": gamma.eigenvalues}
