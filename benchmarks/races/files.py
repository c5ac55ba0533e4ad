"""Reading files."""

import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import numpy as np

from benchmarks.race import Race, rng
from gammacli.files.reading import read
from gammacli.files.request import COLUMNS, Request


def reading(quick: bool) -> Iterator[Race]:
    tables = {"1000 × 1000": ((1000, 1000), "%.18e")}
    if not quick:
        tables |= {"1000 × 1000, %g": ((1000, 1000), "%g"), "10^6 × 1": ((10**6, 1), "%.18e")}
        tables |= {"1 × 10^6": ((1, 10**6), "%.18e")}
    for name, (shape, style) in tables.items():
        with tempfile.TemporaryDirectory() as folder:
            np.savetxt(path := Path(folder, "a.csv"), rng.standard_normal(shape), style, ",")
            yield Race(
                f"CSV, {name}",
                "loadtxt",
                1 / 1.5,
                lambda path=path: read(str(path), Request(COLUMNS)).array(),
                partial(np.loadtxt, path, delimiter=",", ndmin=2),
            )


GROUPS = (reading,)
