"""`gamma transform`."""

from enum import StrEnum
from typing import Annotated

import numpy as np
import typer

from gammacli.algebra.basis import dsct, idsct
from gammacli.cli.input.options import ByRoute, Json, Out, Route
from gammacli.cli.input.reader import FILE_HELP, Reader
from gammacli.cli.output import outputs


class Direction(StrEnum):
    """The two transforms."""

    idsct = "idsct"
    dsct = "dsct"


def transform(
    direction: Annotated[Direction, typer.Argument(help="idsct is Qᵀx, and dsct is Qx.")],
    file: Annotated[
        str, typer.Argument(metavar="FILE", help=f"A vector, or a block of columns. {FILE_HELP}")
    ],
    *,
    route: ByRoute = Route.fft,
    out: Out = None,
    json: Json = False,
    reader: Reader,
) -> None:
    """Change to or from the real Fourier basis Q.

    Without --out, the result is printed in full as CSV.

    \b
    Example:
      gamma example random --n 8 --out x.txt
      gamma transform idsct x.txt --method paper
    """
    outputs.check(file, out=out)
    x = reader.columns(file)
    with np.errstate(all="ignore"):  # overflow is reported below
        y = (idsct if direction == Direction.idsct else dsct)(x, method=route.method)
    outputs.deliver(y, "result", out, {"transform": direction, "method": route} if json else None)
