"""The circulant preconditioners of any T, whose eigenvalues may be complex."""

import numpy as np

from gammacli.algebra.matrix import rounding_level
from gammacli.arrays import Array
from gammacli.toeplitz.convolution import dft, inverse_dft
from gammacli.toeplitz.preconditioners import Name
from gammacli.toeplitz.preconditioners.windowed import JACKSON, STRANG, TCHAN, Windowed

WINDOWS: dict[Name, Windowed] = {"strang": STRANG, "tchan": TCHAN, "jackson": JACKSON}


class Circulant:
    """T wrapped round to a length from n on, under a window. A Hermitian one becomes |M|."""

    def __init__(self, name: Name, t: Array, length: int, hermitian: bool) -> None:
        self._length, (c, r) = max(length, 3), WINDOWS[name].weighted(t)
        column = np.zeros(self._length, t.dtype)
        column[: len(c)] = c
        column[: -len(c) : -1] += r[1:]
        eigenvalues = dft(column, self._length)
        sizes = np.abs(eigenvalues)
        eigenvalues = sizes if hermitian else eigenvalues
        eigenvalues[sizes <= rounding_level(sizes)] = (
            sizes.mean() or 1
        )  # a typical value for a zero
        self._weights = (1 / self._length) / eigenvalues

    def __call__(self, r: Array) -> Array:
        """The leading block of M⁻¹, times r."""
        return inverse_dft(dft(r, self._length) * self._weights, self._length)[: len(r)]
