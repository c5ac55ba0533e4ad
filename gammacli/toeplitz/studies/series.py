"""The autocovariance of a time series, which is the first column of a Toeplitz matrix."""

import math

import numpy as np
from numpy.typing import ArrayLike

from gammacli import fft
from gammacli.arrays import Array, Floats, as_count, as_vector, largest, real_array
from gammacli.errors import InputError


def autocovariance(
    series: ArrayLike, lags: int, *, unbiased: bool = False, keep_gaps: bool = False
) -> Floats:
    """r₀ … r_{lags−1} of the series less its mean. Costs O(N log N) for N values.

    Each sum is divided by N, which keeps T(r) positive semidefinite; or by N − k if `unbiased`.
    With `keep_gaps`, a NaN keeps its place in time and adds nothing to any sum. N then counts the
    values that are present, and N − k the pairs of them at lag k.
    """
    values = real_array(series, "The series")
    present = ~np.isnan(values).reshape(-1) if keep_gaps else np.ones(values.size, bool)
    x = as_vector(np.where(np.isnan(values), 0, values) if keep_gaps else values, "The series")
    if as_count(lags, "The number of lags") > len(x):
        raise InputError(
            f"The series has {len(x)} values, so it has no lag {lags - 1}. Choose a lower order."
        )
    if not present.any():
        raise InputError("Every value of the series is missing. Check the data.")
    if x.min(where=present, initial=np.inf) == x.max(where=present, initial=-np.inf):
        raise InputError("The series is constant, so it has no autocovariance. Check the data.")
    exponent = math.frexp(largest(x))[1]
    x = np.ldexp(x, -exponent)  # exact, and no square can now leave the range
    count = np.count_nonzero(present)
    sums = _lagged_sums((x - x.sum() / count) * present, lags)
    with np.errstate(over="ignore"):
        lagged = np.ldexp(sums / (_pairs(present, lags) if unbiased else count), 2 * exponent)
    if not 1e-290 < largest(lagged) < math.inf:
        raise InputError("The variance of the series is beyond float64. Rescale the series.")
    return lagged


def _lagged_sums(x: Floats, lags: int) -> Floats:
    spectrum = fft.forward(fft.pad(x, fft.fast_length(len(x) + lags)))
    return fft.backward(fft.convolved(spectrum, fft.conjugate(spectrum)))[:lags] / len(spectrum)


def _pairs(present: Array, lags: int) -> Array:
    """How many pairs of values lie each lag apart."""
    if present.all():
        return len(present) - np.arange(lags)
    pairs = np.rint(_lagged_sums(present.astype(np.float64), lags))
    for lag in np.flatnonzero(pairs == 0):
        raise InputError(
            f"The gaps leave no pair of values at lag {lag}, so it has no unbiased estimate. "
            "Leave out --unbiased."
        )
    return pairs
