"""Where an array goes: to the file of --out, into the JSON, or to stdout as CSV."""

import sys
from pathlib import Path
from typing import Any

import numpy as np

from gammacli.algebra.matrix import GammaMatrix
from gammacli.arrays import Floats, describe
from gammacli.cli.output import console
from gammacli.errors import InputError

PLOT_SUFFIXES = (".png", ".pdf", ".svg")


def check(*inputs: str | None, out: Path | None = None, plot: Path | None = None) -> None:
    """Refuse, before the work starts, an output that cannot be written or that is an input."""
    if inputs.count("-") > 1:
        raise InputError("Standard input can be read only once. Name a file for one of the two.")
    if out or plot:
        from gammacli.files.writing import ARRAY_SUFFIXES, check_output

        for path, suffixes in (out, ARRAY_SUFFIXES), (plot, PLOT_SUFFIXES):
            if path:
                check_output(path, suffixes, inputs)


def check_size(out: Path | None, shape: tuple[int, ...], *, gamma: bool = False) -> None:
    """Refuse, before the work starts, a result that is too large for its format."""
    if out:
        from gammacli.files import writing

        writing.check_size(out, shape, gamma=gamma)


def save(out: Path | None, content: Floats | GammaMatrix, name: str, comment: str = "") -> None:
    """Write the file of --out, if there is one, and say so on stderr."""
    if out:
        from gammacli.files.writing import NAMED_SUFFIXES, write

        write(out, content, name, comment)
        compact = isinstance(content, GammaMatrix) and out.suffix.lower() in NAMED_SUFFIXES
        what = (
            f"a γ-matrix of order {content.shape[0]}, compact"
            if compact
            else describe(content.shape)
        )
        console.note(f"{out} ({what})", "Wrote")


def deliver(
    content: Floats | GammaMatrix,
    name: str,
    out: Path | None,
    report: dict[str, Any] | None,
    comment: str = "",
) -> None:
    """The array is the whole result. `report` is the JSON that goes with it, if any."""
    if not isinstance(content, GammaMatrix) and not np.isfinite(content).all():
        raise InputError("The result overflows float64. Scale the input down.")
    save(out, content, name, comment)
    if report is not None:
        if isinstance(content, GammaMatrix):
            values = gamma_keys(content)
        else:
            values = {} if out else {name: content}
        console.print_json({"n": content.shape[0], "shape": content.shape, **report, **values})
    elif not out:
        from gammacli.files.writing import as_text

        dense = content.to_dense() if isinstance(content, GammaMatrix) else content
        sys.stdout.writelines(as_text(dense, ".csv", comment))


def gamma_keys(gamma: GammaMatrix) -> dict[str, Floats]:
    """A γ-matrix as every report gives it."""
    return {"c": gamma.c, "b": gamma.b, "eigenvalues": gamma.eigenvalues}
