"""T⁻¹ on many columns, by the Gohberg-Semencul formula."""

from concurrent.futures import ThreadPoolExecutor

import numpy as np

from gammacli import fft
from gammacli.arrays import Floats
from gammacli.toeplitz.product import Product, pad

_CHUNK_ENTRIES = 2**15  # a chunk of columns this large stays in the processor's cache
_ROUNDS = 3


class GohbergSemencul:
    """T⁻¹ = (L Lᵀ − K Kᵀ) / u₀, where T u = e₀, and L and K are lower triangular Toeplitz with
    first columns u and (0, u_{n−1}, …, u₁). Costs six transforms of length 2n a column."""

    def __init__(self, product: Product, u: Floats) -> None:
        self._product, self._length = product, 2 * product.length
        columns = pad(np.stack([u, np.append(0, u[:0:-1])]), self._length)
        spectra = fft.forward(columns)
        self._transposed = fft.conjugate(spectra)
        self._plain = spectra * (np.array([[1], [-1]]) / (u[0] * self._length**2))

    def _apply(self, b: Floats) -> Floats:
        n, padded = b.shape[-1], pad(b, self._length)
        spectrum = fft.forward(padded, padded)
        halves = fft.convolved(spectrum[:, None], self._transposed)
        fft.backward(halves, halves)
        halves[..., n:] = 0
        halves = fft.convolved(fft.forward(halves, halves), self._plain)
        np.add(halves[:, 0], halves[:, 1], out=spectrum)
        return fft.backward(spectrum, spectrum)[:, :n]

    def solve(self, b: Floats, x: Floats, rtol: float) -> tuple[Floats, Floats]:
        """Solve for each row of b into x, from 0. Returns ‖b − Tx‖ and ‖T‖ ‖x‖, over ‖b‖."""
        measures = np.empty((2, len(b)))
        height = max(_CHUNK_ENTRIES // self._product.n, 1)

        def solve_chunk(top: int) -> None:
            rows = slice(top, top + height)
            measures[:, rows] = self._refine(np.ascontiguousarray(b[rows]), x[rows], rtol)

        with ThreadPoolExecutor(fft.cores()) as pool:
            list(pool.map(solve_chunk, range(0, len(b), height)))
        return measures[0], measures[1]

    @np.errstate(all="ignore")  # the formula is unstable for some T, and the residual tells
    def _refine(self, b: Floats, x: Floats, rtol: float) -> tuple[Floats, Floats]:
        r, sizes = b, _row_norms(b)
        sizes[sizes == 0] = 1
        for _ in range(_ROUNDS):
            x += self._apply(r)
            r = self._product(x)
            np.subtract(b, r, out=r)
            residuals = _row_norms(r) / sizes
            if residuals.max() <= rtol:
                break
        return residuals, self._product.norm * _row_norms(x) / sizes


def _row_norms(rows: Floats) -> Floats:
    """The norm of each row, for entries of moderate size."""
    return np.sqrt(np.einsum("ij,ij->i", rows, rows))
