"""T⁻¹ from two solutions, by the formula of Gohberg and Semencul in Heinig's form."""

import numpy as np

from gammacli.arrays import EPS, Array, largest
from gammacli.toeplitz.convolution import Convolution
from gammacli.toeplitz.product import LinearMap


def two_sides(row: Array) -> Array:
    """The b whose solutions give T⁻¹: e₀, and minus the column that would follow T's last one."""
    return np.stack([np.eye(1, len(row))[0], np.append(0, -row[:0:-1])])


def gohberg_semencul(x: Array, y: Array | None = None) -> LinearMap | None:
    """T⁻¹ = L(x) U(1, y_{n−1}, …, y₁) − L(y) U(0, x_{n−1}, …, x₁), where L and U are triangular
    Toeplitz, and x and y solve for `two_sides`. Costs six transforms of length 2n a vector.

    Any multiple of x may be added to y. If T = Tᵀ, y follows from x, unless x₀ vanishes. The
    formula is unstable for some T, so its results need a check.
    """
    if y is None:
        if not abs(x[0]) > EPS * largest(x):
            return None
        y = np.append(0, x[:0:-1] / x[0])
    if not (np.isfinite(x).all() and np.isfinite(y).all()):
        return None
    n, basis = len(x), Convolution(2 * len(x), x.dtype)
    lower = basis.forward(np.stack([x, -y]) / basis.gain**2)
    upper = basis.forward(np.stack([np.append(1, y[:0:-1]), np.append(0, x[:0:-1])]).conj()).conj()

    def apply(b: Array) -> Array:
        halves = basis.forward(basis.backward(basis.forward(b)[..., None, :] * upper, n))
        halves *= lower
        return basis.backward(halves[..., 0, :] + halves[..., 1, :], n)

    return apply
