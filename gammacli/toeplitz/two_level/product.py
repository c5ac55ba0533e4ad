"""T x on a grid in O(N log N), as a cyclic convolution on a larger grid."""

import numpy as np

from gammacli import fft
from gammacli.arrays import EPS, Floats, largest
from gammacli.toeplitz.product import Product


class GridProduct(Product):
    """The spectrum of the circulant around T.

    The grid grows only by the reach of the lags, which for a blur is far less than double. Rows
    that are all padding, or whose result is cut off, are not transformed.
    """

    def __init__(self, t: Floats) -> None:
        super().__init__(t)
        reach = [int(np.flatnonzero(t.any(axis=other)).max(initial=0)) for other in (1, 0)]
        self._lengths = [fft.fast_length(n + r) for n, r in zip(t.shape, reach, strict=True)]
        # Each level's cosine sums give half of its frequencies, and the rest mirror them.
        symbol = t[: reach[0] + 1, : reach[1] + 1]
        for length in self._lengths[::-1]:
            doubled = fft.pad(symbol, length)
            doubled[:, 1:] *= 2
            symbol = fft.real_to_complex(doubled).real.T
        self.norm = largest(symbol)  # T is a principal block of the circulant
        self.surely_definite = bool(symbol.min() > 1000 * EPS * self.norm)
        self._weights = np.ascontiguousarray(symbol) / np.prod(self._lengths)

    def __call__(self, x: Floats) -> Floats:
        (height, width), (down, across) = self.t.shape, self._lengths
        spectrum = np.empty((*x.shape[:-1], down, across // 2 + 1), np.complex128)
        top = spectrum[..., :height, :]
        top[...] = fft.real_to_complex(fft.pad(x.reshape(*x.shape[:-1], height, width), across))
        spectrum[..., height:, :] = 0
        fft.complex_in_place(spectrum, -2)
        spectrum[..., : down // 2 + 1, :] *= self._weights
        spectrum[..., down // 2 + 1 :, :] *= self._weights[-2:0:-1]
        fft.complex_in_place(spectrum, -2, inverse=True)
        return fft.complex_to_real(top, across)[..., :width].reshape(x.shape)
