"""`gamma multiply`."""

from typing import TYPE_CHECKING, Annotated

import numpy as np
import typer

from gammacli.algebra.decomposition import decompose_rounded
from gammacli.algebra.matrix import GammaMatrix
from gammacli.arrays import EPS, Floats
from gammacli.cli.input.options import METHOD_HELP, Method, Out, Tolerance
from gammacli.cli.input.reader import FILE_HELP, Reader, as_operand, tolerance_for
from gammacli.cli.output import saving
from gammacli.cli.output.report import Report, note_on
from gammacli.errors import InputError
from gammacli.files.options import SQUARE, blamed_on, columns_of_length

if TYPE_CHECKING:
    from gammacli.files.reading import Numbers

_FLOAT64_ROUNDING = 64 * EPS  # what forming Q diag(λ) Qᵀ in floats leaves


def multiply(
    g: Annotated[str, typer.Argument(metavar="G", help=f"A γ-matrix, saved or dense. {FILE_HELP}")],
    x: Annotated[
        str, typer.Argument(metavar="X", help="A vector, a block of columns, or a saved γ-matrix.")
    ],
    *,
    method: Annotated[Method, typer.Option(help=METHOD_HELP)] = Method.fft,
    tol: Tolerance = None,
    out: Out = None,
    report: Report,
    reader: Reader,
) -> None:
    """Multiply a γ-matrix by vectors or by another one.

    Without --out, a pipe gets the bare result in full as CSV. --format csv adds a header,
    and a γ-matrix as c, b and eigenvalues. A saved one has the parts FILE:B, FILE:D and FILE:E.

    \b
    Example:
      gamma example gamma --n 8 --out g.npz
      gamma example random --n 8 --out x.txt
      gamma multiply g.npz x.txt
    """
    saving.check(g, x, out=out)
    left = reader.read(g, SQUARE)
    gamma = left.content if isinstance(left.content, GammaMatrix) else _nearest(left, g, tol)
    right = reader.read(x, columns_of_length(gamma.n))
    product: GammaMatrix | Floats
    with np.errstate(all="ignore"):  # overflow is reported below
        if isinstance(right.content, GammaMatrix):
            product = gamma.multiply(right.content, method=method.value)
        else:
            product = gamma.matvec(as_operand(right, x, gamma.n), method=method.value)
    saving.write_result(report, product, "result", out, {"method": method})


def _nearest(numbers: "Numbers", spec: str, tol: float | None) -> GammaMatrix:
    """The γ-matrix that a dense matrix stands for. A difference between the two is said."""
    with blamed_on(spec):
        tolerance, reason, rounding = numbers.tolerance(tol)
        parts = decompose_rounded(numbers.array(), tolerance, rounding)
        if not parts.is_gamma:
            cause = parts.ruled_out.get("G") or (
                f"its relative distance from the nearest one is {parts.residual:.2g}, "
                f"above the tolerance {tolerance:.2g}"
            )
            raise InputError(
                f"This is not a γ-matrix: {cause}. decompose finds the nearest one."
                + tolerance_for(parts.residual, "multiplies by it")
            )
    if parts.residual > _FLOAT64_ROUNDING:
        note_on(
            spec,
            f"Multiplied by the nearest γ-matrix G in place of this A: ‖A − G‖ / ‖A‖ is "
            f"{parts.residual:.2g}, within the tolerance {tolerance:.2g} ({reason}).",
        )
    return parts.nearest
