"""Reading files."""

import csv
import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import numpy as np

from benchmarks.race import Race, rng
from gammacli.files.options import COLUMNS, SERIES, Options
from gammacli.files.reading import read


def reading(quick: bool) -> Iterator[Race]:
    tables = {"1000 × 1000": ((1000, 1000), "%.18e")}
    if not quick:
        tables |= {"1000 × 1000, %g": ((1000, 1000), "%g"), "10^6 × 1": ((10**6, 1), "%.18e")}
        tables |= {"10^6 × 1, %g": ((10**6, 1), "%g"), "1 × 10^6": ((1, 10**6), "%.18e")}
    for name, (shape, style) in tables.items():
        with tempfile.TemporaryDirectory() as folder:
            np.savetxt(path := Path(folder, "a.csv"), rng.standard_normal(shape), style, ",")
            yield Race(
                f"CSV, {name}",
                "loadtxt",
                1 / 1.5,
                lambda path=path: read(str(path), Options(COLUMNS)).array(),
                partial(np.loadtxt, path, delimiter=",", ndmin=2),
            )


def dated(quick: bool) -> Iterator[Race]:
    import pandas as pd

    power = 5 if quick else 6
    days = pd.date_range("2000-01-01", periods=10**power, freq="min")
    frame = pd.DataFrame({"date": days, "value": rng.standard_normal(10**power).round(4)})
    gappy = frame.assign(value=frame.value.mask(rng.random(10**power) < 0.01))
    forms = {"": (frame, {})}
    if not quick:
        forms |= {
            ", quoted": (frame, {"quoting": csv.QUOTE_ALL}),
            ", with gaps": (gappy, {}),
            ", decimal commas": (frame, {"sep": ";", "decimal": ","}),
            ", dates as digits": (frame.assign(date=days.strftime("%Y%m%d%H%M")), {}),
        }
    options = Options(SERIES, keep_gaps=True)
    for name, (table, style) in forms.items():
        with tempfile.TemporaryDirectory() as folder:
            table.to_csv(path := Path(folder, "a.csv"), index=False, **style)
            yield Race(
                f"date,value CSV, 10^{power} rows{name}",
                "pandas.read_csv",
                1 / 3,
                lambda path=path: read(str(path), options).array().ravel(),
                lambda path=path, style=style: pd.read_csv(path, **style).value.to_numpy(),
                partial(np.allclose, rtol=1e-12, atol=0, equal_nan=True),
            )


GROUPS = (reading, dated)
