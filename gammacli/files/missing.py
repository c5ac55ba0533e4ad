"""Missing values, and numbers that may stand for them, whatever the format."""

import re

import numpy as np

from gammacli.arrays import Array, Floats
from gammacli.errors import InputError
from gammacli.files.options import Options

# Runs of one digit, the ends of the integer types, and the fill values of climate data.
_CODE = re.compile(
    r"-[19]|-?(99+[089]?(\.9+)?|7777+|8888+|3276[78]|65535|1e\+\d\d)"
    r"|-?(2\.14748e\+09|9\.96921e\+36|3\.40282e\+38)"
)


def marked_as_missing(values: Array, options: Options) -> Array:
    """Where the numbers of --missing stand. They are compared in the type of the values."""
    found = np.zeros(values.shape, bool)
    for mark in options.missing:
        if re.fullmatch(r"-?\d+(\.\d+)?(e[-+]\d+)?", mark):
            found |= values == float(mark)
    return found


def missing_values(written: str, count: int, options: Options) -> str:
    """The refusal of gaps, to follow the place of the first."""
    return (
        f"is {repr(written) if written else 'empty'}: a missing value, "
        + (f"the first of {count:,}. " if count > 1 else "the only one. ")
        + "Fill in a finite number"
        + (", or leave the gaps in time with --keep-gaps." if options.expected.series else ".")
    )


def with_gaps(values: Array, options: Options) -> tuple[Array, list[str]]:
    """NaN for each missing value, and notes. They are refused unless gaps are allowed."""
    if not options.expected.series and not options.missing:
        return values, []
    is_gap, notes = marked_as_missing(values, options), []
    if options.expected.series:
        is_gap |= values != values  # NaN; np.isnan would refuse fractions
    if count := int(is_gap.sum()):
        first = f"{is_gap.argmax() + 1} of {values.size:,}"
        if not options.allows_gaps:
            written = str(values.flat[is_gap.argmax()]).replace("nan", "NaN")
            raise InputError(f"Value {first} {missing_values(written, count, options)}")
        if options.expected.series:
            notes.append(f"Kept {count:,} missing as gaps in time, the first being value {first}.")
        values = np.where(is_gap, np.nan, values)
    if options.expected.series:
        notes += _suspects((values[~is_gap] if count else values).ravel())
    return values, notes


def _suspects(values: Array) -> list[str]:
    """Notes on values of a series that may be no data: codes, and a total."""
    x: Floats = values.astype(np.float64, copy=False)
    if len(x) < 5 or not np.isfinite(x).all():
        return []
    notes, ends = [], {x.min(), x.max()}
    codes = [end for end in ends if _CODE.fullmatch(f"{end:g}")]
    others = x[~np.isin(x, codes)] if codes else x[:0]
    for code in sorted(codes) if len(others) > 1 else ():
        is_far = np.abs(others - code).min() > 2 * others.std() and code != -1
        if is_far or (code < 0 and others.min() >= 0 and others.mean() > 2):
            written = str(values[x == code][0]).removesuffix(".0")
            how = "lies far from the other values" if is_far else "is the only negative value"
            notes.append(
                f"{written} {how}, and was read as one of them. "
                f"If it marks a missing value, add --missing {written}."
            )
    if x[-1] > 2 * np.abs(x[:-1]).max() and np.isclose(x[-1], x[:-1].sum(), rtol=1e-6, atol=0):
        notes.append("The last value is the sum of the others. If it is a total, delete it.")
    return notes
