"""`gamma example`."""

from importlib.resources import files
from typing import Annotated

import numpy as np
import typer

from gammacli import limits
from gammacli.algebra.matrix import GammaMatrix
from gammacli.algebra.samples import random_member, with_noise
from gammacli.arrays import Floats, as_count
from gammacli.cli.input.options import Out, Seed
from gammacli.cli.input.toeplitz import RIGHT_SIDES, generated_right_side
from gammacli.cli.output import console, outputs
from gammacli.cli.output.report import Json
from gammacli.errors import InputError
from gammacli.toeplitz.studies.problems import PROBLEMS, problem

_CLASSES = {"gamma": "G", "g": "G", "c": "C", "b": "B", "d": "D", "e": "E"}
_KINDS = ", ".join(["gamma", *"CBDE", "noisy", *RIGHT_SIDES, "sunspots", *PROBLEMS])


def example(
    kind: Annotated[str, typer.Argument(metavar="KIND", help=f"One of {_KINDS}.")] = "gamma",
    n: Annotated[int | None, typer.Option("--n", help="The size.  [default: 16]")] = None,
    seed: Seed = 0,
    noise: Annotated[float, typer.Option(help="For noisy: ‖noise‖ / ‖G‖.")] = 0.01,
    out: Out = None,
    json: Json = False,
) -> None:
    """Write a sample matrix, vector or series.

    gamma, C, B, D and E are random members of those classes, and noisy is a γ-matrix plus noise.
    ones and random are vectors. sunspots is the yearly series of 1700-2008. The rest are first
    columns of Toeplitz matrices. Without --out, a pipe gets it in full as CSV.

    \b
    Examples:
      gamma example gamma --n 16 --out matrix.npy
      gamma example fgn:0.9 --n 1000 --out t.csv
    """
    outputs.check(out=out)
    size, rng, credit = as_count(16 if n is None else n, "--n"), np.random.default_rng(seed), ""
    limits.ORDER.check(size)
    content: Floats | GammaMatrix
    if kind.lower() in _CLASSES:
        if out or json:
            outputs.check_size(out, (size, size), gamma=True)
        else:
            limits.DENSE_ORDER.check(size)
        name, content = "G", random_member(_CLASSES[kind.lower()], size, rng)
    elif kind == "noisy":
        if not 0 <= noise <= 1e6:
            raise InputError(f"--noise is {noise}. Give a level from 0 to 1e6, such as 0.01.")
        limits.DENSE_ORDER.check(size)
        outputs.check_size(out, (size, size))
        name, content = "A", with_noise(random_member("G", size, rng).to_dense(), noise, rng)
    elif kind in RIGHT_SIDES:
        outputs.check_size(out, (size,))
        name, content = "b", generated_right_side(kind, size, seed)
    elif kind == "sunspots":
        name, (content, credit) = "sunspots", _sunspots(n)
        console.note(credit, "Credit")
    elif kind.partition(":")[0] in PROBLEMS:
        outputs.check_size(out, (size,))
        name, content = "t", problem(kind).column(size)
    else:
        raise InputError(f"There is no example '{kind}'. Choose from {_KINDS}.")
    report = {"kind": kind, "credit": credit or None} if json else None
    outputs.deliver(content, name, out, report, credit, computed=name == "G")


def _sunspots(n: int | None) -> tuple[Floats, str]:
    """The first n years, and the credit that heads the data file."""
    credit, *years = (files("gammacli") / "data" / "sunspots_yearly.txt").read_text().splitlines()
    if n and n > len(years):
        raise InputError(f"The sunspot series has {len(years)} values. Lower --n, or leave it out.")
    return np.array(years[:n], float), credit.removeprefix("# ")
