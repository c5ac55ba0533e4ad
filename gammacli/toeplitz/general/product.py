"""T x in O(n log n) for any T, as part of a cyclic convolution of twice the length."""

import numpy as np

from gammacli.arrays import EPS, Array
from gammacli.toeplitz.convolution import Convolution
from gammacli.toeplitz.product import Product


class GeneralProduct(Product):
    """t holds the first column and the first row."""

    def __init__(self, t: Array) -> None:
        super().__init__(t)
        (c, r), self.n = t, t.shape[1]
        self._basis = Convolution(2 * self.n, t.dtype)
        self._spectrum = self._basis.forward(c)
        self._spectrum += self._basis.forward(np.append(0, r[1:].conj())).conj()
        # T is a block of a normal matrix, so its numerical range lies among these eigenvalues.
        values = self._basis.values(self._spectrum)
        self.norm = float(np.abs(values).max())
        least = (values * c[0].conj()).real.min()
        self.surely_definite = bool(least > 1000 * EPS * self.norm * abs(c[0]))
        self._spectrum /= self._basis.gain

    def __call__(self, x: Array) -> Array:
        spectrum = self._basis.forward(x)
        spectrum *= self._spectrum
        return self._basis.backward(spectrum, self.n)
