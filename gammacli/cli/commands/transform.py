"""`gamma transform`."""

from enum import StrEnum
from typing import Annotated

import numpy as np
import typer

from gammacli.algebra.basis import dsct, idsct
from gammacli.algebra.halves import CS, SN
from gammacli.cli.input.options import METHOD_HELP, Method, Out
from gammacli.cli.input.reader import FILE_HELP, Reader
from gammacli.cli.output import saving
from gammacli.cli.output.report import Report, note_on
from gammacli.files.options import blamed_on


class Transform(StrEnum):
    """The transforms."""

    idsct = "idsct"
    dsct = "dsct"
    cs = "cs"
    sn = "sn"


def transform(
    direction: Annotated[Transform, typer.Argument(case_sensitive=False, help="The transform.")],
    file: Annotated[
        str, typer.Argument(metavar="FILE", help=f"A vector, or a block of columns. {FILE_HELP}")
    ],
    *,
    method: Annotated[
        Method | None, typer.Option(help=f"{METHOD_HELP}  [default: paper for cs and sn, else fft]")
    ] = None,
    out: Out = None,
    report: Report,
    reader: Reader,
) -> None:
    """Change to or from the Fourier basis Q, or run CS or SN.

    idsct is Qᵀx, and dsct is Qx. cs gives the cosine sums C_0 … C_{n/2} of a symmetric vector, and
    sn the sine sums S_1 … S_{n/2−1} of an asymmetric one. These two take the whole vector, of
    length 4, 8, 16, …, or its entries of those indices. Without --out, a pipe gets the bare result
    in full as CSV. --format csv adds a header.

    \b
    Example:
      gamma example random --n 8 --out x.txt
      gamma transform idsct x.txt --method paper
    """
    saving.check(file, out=out)
    x = reader.columns(file)
    half = {Transform.cs: CS, Transform.sn: SN}.get(direction)
    method = method or (Method.paper if half else Method.fft)
    with np.errstate(all="ignore"), blamed_on(file):  # overflow is reported below
        if half:
            y = half(x, method.value)
        else:
            y = (idsct if direction == Transform.idsct else dsct)(x, method=method.value)
    if half and (n := half.size(len(x))) != len(x):
        held = half.indices(n)
        note_on(file, f"Taken as x[{held[0]}] … x[{held[-1]}], the independent half at n = {n}.")
    keys = {"transform": direction, "method": method}
    saving.write_result(report, y, "result", out, keys, first=int(half is SN))
