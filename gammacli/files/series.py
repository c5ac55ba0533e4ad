"""What is checked of a time series, whatever its format."""

import numpy as np

from gammacli.arrays import Array
from gammacli.errors import InputError
from gammacli.files.options import Options, missing_values

_CODES = (-9999.99, -9999.9, -9999, -999.99, -999.9, -999, -99.99, -99.9, -99, 999.9, 9999, 99999)


def series_notes(values: Array, options: Options) -> list[str]:
    """Refuses gaps unless they are to be kept, and points out values that may be no data."""
    x = values.reshape(-1).astype(np.float64, copy=False)
    gaps, notes = np.isnan(x), []
    if count := int(gaps.sum()):
        first = f"{gaps.argmax() + 1} of {len(x):,}"
        if not options.keep_gaps:
            raise InputError(missing_values(f"Value {first}", "NaN", count, options.expected))
        notes.append(f"Kept {count:,} missing as gaps in time, the first being value {first}.")
        x = x[~gaps]
    if len(x) < 5 or not np.isfinite(x).all():
        return notes
    for code in {x.min(), x.max()}.intersection(_CODES):
        others = x[x != code]
        if len(others) and np.abs(others - code).min() > 2 * others.std():
            notes.append(
                f"{code:g} lies far from the other values, and was read as one of them. If it "
                "marks a missing value, write NA in its place."
            )
    if x[-1] > 2 * np.abs(x[:-1]).max() and np.isclose(x[-1], x[:-1].sum(), rtol=1e-6, atol=0):
        notes.append("The last value is the sum of the others. If it is a total, delete it.")
    return notes
