"""`gamma example`."""

from importlib.resources import files
from typing import Annotated

import numpy as np
import typer

from gammacli import limits
from gammacli.algebra.matrix import GammaMatrix
from gammacli.algebra.samples import random_member, with_noise
from gammacli.arrays import Floats, as_count
from gammacli.cli import sections
from gammacli.cli.input.toeplitz import RIGHT_SIDES, generated_right_side
from gammacli.cli.output import saving
from gammacli.cli.output.report import Json, Report
from gammacli.cli.output.saving import OutOrImage
from gammacli.cli.output.terminal import console
from gammacli.errors import InputError
from gammacli.toeplitz.studies.grids import GRID_PROBLEMS, grid_problem, scene
from gammacli.toeplitz.studies.problems import PROBLEMS, problem
from gammacli.toeplitz.two_level.matrix import TwoLevelToeplitz

_CLASSES = {"gamma": "G", "g": "G", "c": "C", "b": "B", "d": "D", "e": "E"}
_NAMED = [*RIGHT_SIDES, "sunspots", *PROBLEMS, *GRID_PROBLEMS]
_KINDS = f"gamma, C, B, D, E, noisy, {', '.join(_NAMED)}, scene, blurred, psf"


def example(
    kind: Annotated[str, typer.Argument(metavar="KIND", help=f"One of {_KINDS}.")] = "gamma",
    n: Annotated[
        int | None, typer.Option("--n", help="The size.  [default: 16; a picture, 256]")
    ] = None,
    seed: Annotated[int, typer.Option(metavar="N", min=0, help="The random seed.")] = 0,
    noise: Annotated[
        float | None,
        typer.Option(help="‖noise‖ / ‖the rest‖.  [default: for noisy, 0.01; for blurred, 0]"),
    ] = None,
    blur: Annotated[
        str, typer.Option(metavar="NAME", help="For blurred and psf: a two-level problem.")
    ] = "gaussian-blur",
    out: OutOrImage = None,
    depth: Annotated[
        int | None, sections.output(metavar="8|16", help="The bits of an image.  [default: 8]")
    ] = None,
    json: Json = False,
) -> None:
    """Write a sample matrix, vector, series or picture.

    gamma, C, B, D and E are random members of those classes, and noisy is a γ-matrix plus noise.
    ones and random are vectors. sunspots is the yearly series of 1700-2008. scene is a test
    chart, blurred is that chart under --blur, and psf is the point-spread function of the blur. The
    rest are Toeplitz matrices: a first column, or on two levels a table of lags. Without --out, a
    pipe gets it in full as CSV.

    \b
    Examples:
      gamma example gamma --n 16 --out matrix.npy
      gamma example fgn:0.9 --n 1000 --out t.csv
      gamma example blurred --blur disc-blur:3 --out blurred.png
    """
    picture = kind in ("scene", "blurred")
    saving.check(out=out, image=picture, depth=depth)
    size = (256 if picture else 16) if n is None else as_count(n, "--n")
    rng, credit = np.random.default_rng(seed), ""
    limits.ORDER.check(size)
    content: Floats | GammaMatrix
    if kind.lower() in _CLASSES:
        if out or json:
            saving.check_size(out, (size, size), gamma=True)
        else:
            limits.DENSE_ORDER.check(size)
        name, content = "G", random_member(_CLASSES[kind.lower()], size, rng)
    elif kind == "noisy":
        level = _level(noise, 0.01)
        limits.DENSE_ORDER.check(size)
        saving.check_size(out, (size, size))
        name, content = "A", with_noise(random_member("G", size, rng).to_dense(), level, rng)
    elif kind in RIGHT_SIDES:
        saving.check_size(out, (size,))
        name, content = "b", generated_right_side(kind, size, seed)
    elif kind == "sunspots":
        name, (content, credit) = "sunspots", _sunspots(n)
        console.note(credit, "Credit")
    elif kind.partition(":")[0] in PROBLEMS:
        saving.check_size(out, (size,))
        name, content = "t", problem(kind).column(size)
    elif kind.partition(":")[0] in GRID_PROBLEMS:
        saving.check_size(out, (size, size))
        name, content = "t", grid_problem(kind).lags((size, size))
    elif picture:
        saving.check_size(out, (size, size))
        name, content = kind, scene(size)
        if kind == "blurred":
            matrix = TwoLevelToeplitz(grid_problem(blur).lags((size, size)))
            blurred = matrix.matvec(content.ravel()).reshape(size, size)
            content = with_noise(blurred, _level(noise, 0), rng)
    elif kind == "psf":
        name, content = kind, _psf(blur, n)
    else:
        raise InputError(f"There is no example '{kind}'. Choose from {_KINDS}.")
    report, keys = Report(json=json), {"kind": kind, "credit": credit or None}
    saving.write_result(
        report, content, name, out, keys, credit, computed=name == "G", depth=depth or 8
    )


def _level(noise: float | None, default: float) -> float:
    if noise is not None and not 0 <= noise <= 1e6:
        raise InputError(f"--noise is {noise}. Give a level from 0 to 1e6, such as 0.01.")
    return default if noise is None else noise


def _psf(blur: str, n: int | None) -> Floats:
    """The whole of it, or its central n × n entries."""
    kernel = grid_problem(blur)
    reach = kernel.reach if n is None else n // 2
    if reach is None or (n or 1) % 2 == 0:
        raise InputError("This PSF needs an odd size, so that it has a centre. Give --n 33, say.")
    return kernel.psf(reach)


def _sunspots(n: int | None) -> tuple[Floats, str]:
    """The first n years, and the credit that heads the data file."""
    credit, *years = (files("gammacli") / "data" / "sunspots_yearly.txt").read_text().splitlines()
    if n and n > len(years):
        raise InputError(f"The sunspot series has {len(years)} values. Lower --n, or leave it out.")
    return np.array(years[:n], float), credit.removeprefix("# ")
