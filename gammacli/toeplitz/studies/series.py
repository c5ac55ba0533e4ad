"""The autocovariance of a time series, which is the first column of a Toeplitz matrix."""

import math

import numpy as np
from numpy.typing import ArrayLike

from gammacli import fft
from gammacli.arrays import Floats, as_count, as_vector, largest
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
    if x.min() == x.max():
        raise InputError("The series is constant, so it has no autocovariance. Check the data.")
    exponent = math.frexp(largest(x))[1]
    x = np.ldexp(x, -exponent)  # exact, and no square can now leave the range
    spectrum = fft.forward(pad(x - x.mean(), fft.fast_length(count + lags)))
    sums = fft.backward(fft.convolved(spectrum, fft.conjugate(spectrum)))[:lags] / len(spectrum)
    with np.errstate(over="ignore"):
        lagged = np.ldexp(sums / (count - np.arange(lags) if unbiased else count), 2 * exponent)
    if not 1e-290 < largest(lagged) < math.inf:
        raise InputError("The variance of the series is beyond float64. Rescale the series.")
    return lagged
