"""The natural τ preconditioner: T less a Hankel matrix in two corners."""

import numpy as np

from gammacli.arrays import Floats, norm
from gammacli.toeplitz.preconditioners.bases import Basis, Sine
from gammacli.toeplitz.preconditioners.symbol import sampled_symbol


class Tau:
    """The sine transform diagonalises it, and its eigenvalues are samples of the symbol."""

    def diagonalised(self, t: Floats) -> tuple[Basis, Floats]:
        length = 2 * (len(t) + 1)
        eigenvalues = sampled_symbol(t, length)
        eigenvalues[[0, -1]] = eigenvalues[1]  # odd vectors have no part in these two
        return Sine(length), eigenvalues

    def distance(self, t: Floats) -> float:
        return norm(t * np.sqrt(2 * np.maximum(np.arange(len(t)) - 1, 0)))
