"""The autocovariance of a time series, which is the first column of a Toeplitz matrix."""

import numpy as np
from numpy.typing import ArrayLike

from gammacli import fft
from gammacli.arrays import Floats, as_count, as_vector
from gammacli.errors import InputError
from gammacli.toeplitz.product import pad


def autocovariance(series: ArrayLike, lags: int, *, unbiased: bool = False) -> Floats:
    """r₀ … r_{lags−1} of the series less its mean. Costs O(N log N) for N values.

    Each sum is divided by N, which keeps T(r) positive semidefinite; or by N − k if `unbiased`.
    """
    x = as_vector(series, "The series")
    count = len(x)
    if as_count(lags, "The number of lags") > count:
        raise InputError(
            f"The series has {count} values, so it has no lag {lags - 1}. Choose a lower order."
        )
    x = x - x[0]  # so that a constant series gives exactly 0
    spectrum = fft.forward(pad(x - x.mean(), fft.fast_length(count + lags)))
    with np.errstate(all="ignore"):
        sums = fft.backward(fft.convolved(spectrum, fft.conjugate(spectrum)))[:lags] / len(spectrum)
    if not np.isfinite(sums).all():
        raise InputError("The variance of the series overflows float64. Scale the series down.")
    return sums / (count - np.arange(lags) if unbiased else count)
