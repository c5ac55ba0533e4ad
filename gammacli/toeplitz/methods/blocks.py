"""Many right-hand sides at once, by a formula for the inverse."""

from concurrent.futures import ThreadPoolExecutor

import numpy as np

from gammacli import fft
from gammacli.arrays import Floats
from gammacli.toeplitz.product import LinearMap, Product

_CHUNK_ENTRIES = 2**15  # a chunk of rows this large stays in the processor's cache
_ROUNDS = 3


def apply_to_rows(
    product: Product, inverse: LinearMap, b: Floats, x: Floats, rtol: float
) -> tuple[Floats, Floats]:
    """Solve for each row of b into x, from 0. Returns ‖b − Tx‖ and ‖T‖ ‖x‖, over ‖b‖."""
    residuals, growth = np.empty((2, len(b)))
    height = max(_CHUNK_ENTRIES // product.n, 1)

    @np.errstate(all="ignore")  # the formula is unstable for some T, and the residual tells
    def fill(top: int) -> None:
        rows = slice(top, top + height)
        r = chunk = np.ascontiguousarray(b[rows])
        sizes = _row_norms(chunk)
        sizes[sizes == 0] = 1
        for _ in range(_ROUNDS):
            x[rows] += inverse(r)
            r = product(x[rows])
            np.subtract(chunk, r, out=r)
            residuals[rows] = _row_norms(r) / sizes
            if residuals[rows].max() <= rtol:
                break
        growth[rows] = product.norm * _row_norms(x[rows]) / sizes

    if len(b) <= height:
        fill(0)
    else:
        with ThreadPoolExecutor(fft.cores()) as pool:
            list(pool.map(fill, range(0, len(b), height)))
    return residuals, growth


def _row_norms(rows: Floats) -> Floats:
    """The norm of each row, for entries of moderate size."""
    return np.sqrt(np.einsum("ij,ij->i", rows.conj(), rows).real)
