"""`gamma multiply`."""

from typing import Annotated

import numpy as np
import typer

from gammacli.algebra.matrix import GammaMatrix
from gammacli.arrays import Floats
from gammacli.cli.input.options import ByRoute, Json, Out, Route, Tolerance
from gammacli.cli.input.reader import FILE_HELP, Reader, as_operand
from gammacli.cli.output import outputs
from gammacli.files.request import SQUARE, blamed_on, columns_of_length


def multiply(
    g: Annotated[str, typer.Argument(metavar="G", help=f"A γ-matrix, saved or dense. {FILE_HELP}")],
    x: Annotated[
        str, typer.Argument(metavar="X", help="A vector, a block of columns, or a saved γ-matrix.")
    ],
    *,
    route: ByRoute = Route.fft,
    tol: Tolerance = None,
    out: Out = None,
    json: Json = False,
    reader: Reader,
) -> None:
    """Multiply a γ-matrix by vectors or by another one.

    Without --out, the result is printed in full as CSV. A saved γ-matrix gives its parts as
    FILE:B, FILE:D and FILE:E.

    \b
    Example:
      gamma example gamma --n 8 --out g.npz
      gamma example random --n 8 --out x.txt
      gamma multiply g.npz x.txt
    """
    outputs.check(g, x, out=out)
    left = reader.read(g, SQUARE)
    gamma = left.content
    if not isinstance(gamma, GammaMatrix):
        with blamed_on(g):
            gamma = GammaMatrix.from_dense(gamma, tol=left.tolerance()[0] if tol is None else tol)
    right = reader.read(x, columns_of_length(gamma.n))
    product: GammaMatrix | Floats
    with np.errstate(all="ignore"):  # overflow is reported below
        if isinstance(right.content, GammaMatrix):
            product = gamma.multiply(right.content, method=route.method)
        else:
            product = gamma.matvec(as_operand(right, x, gamma.n), method=route.method)
    outputs.deliver(product, "result", out, {"method": route} if json else None)
