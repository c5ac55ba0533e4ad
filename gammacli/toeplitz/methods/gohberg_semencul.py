"""T⁻¹ from its first column, by the Gohberg-Semencul formula."""

import numpy as np

from gammacli.arrays import EPS, Floats, largest
from gammacli.toeplitz.convolution import Skew, convolution_length
from gammacli.toeplitz.product import LinearMap


def gohberg_semencul(u: Floats) -> LinearMap | None:
    """T⁻¹ = (L Lᵀ − K Kᵀ) / u₀, where T u = e₀, and L and K are lower triangular Toeplitz with
    first columns u and (0, u_{n−1}, …, u₁). Costs six transforms of length 2n a vector.

    There is none where u₀ vanishes. It is unstable for some T, so its results need a check.
    """
    if not abs(u[0]) > EPS * largest(u):
        return None
    n, basis = len(u), Skew(convolution_length(2 * len(u)))
    spectra = basis.forward(np.stack([u, np.append(0, u[:0:-1])])).view(np.complex128)
    transposed = spectra.conj()
    spectra *= np.array([[1], [-1]]) / (u[0] * basis.gain**2)

    def apply(b: Floats) -> Floats:
        halves = basis.forward(b).view(np.complex128)[..., None, :] * transposed
        halves = basis.forward(basis.backward(halves.view(np.float64))[..., :n]).view(np.complex128)
        halves *= spectra
        return basis.backward((halves[..., 0, :] + halves[..., 1, :]).view(np.float64))[..., :n]

    return apply
