"""Many right-hand sides at once, by a formula for the inverse."""

from concurrent.futures import ThreadPoolExecutor

import numpy as np

from gammacli import fft
from gammacli.arrays import Floats
from gammacli.toeplitz.product import LinearMap, Operator

_CHUNK_ENTRIES = 2**15  # a chunk of rows this large stays in the processor's cache
_ROUNDS = 3


def solve_rows(
    operator: Operator, inverse: LinearMap, b: Floats, x: Floats, rtol: float
) -> tuple[Floats, Floats]:
    """Solve for each row of b into x, from 0. Returns ‖b − Tx‖ and ‖T‖ ‖x‖, over ‖b‖."""
    residuals, growth = np.empty((2, len(b)))
    height = max(_CHUNK_ENTRIES // operator.n, 1)

    @np.errstate(all="ignore")  # the formula is unstable for some T, and the residual tells
    def solve_chunk(top: int) -> None:
        rows = slice(top, top + height)
        r = chunk = np.ascontiguousarray(b[rows])
        sizes = _row_norms(chunk)
        sizes[sizes == 0] = 1
        for _ in range(_ROUNDS):
            x[rows] += inverse(r)
            r = operator(x[rows])
            np.subtract(chunk, r, out=r)
            residuals[rows] = _row_norms(r) / sizes
            if residuals[rows].max() <= rtol:
                break
        growth[rows] = operator.norm * _row_norms(x[rows]) / sizes

    if len(b) <= height:
        solve_chunk(0)
    else:
        with ThreadPoolExecutor(fft.cores()) as pool:
            list(pool.map(solve_chunk, range(0, len(b), height)))
    return residuals, growth


def _row_norms(rows: Floats) -> Floats:
    """The norm of each row, for entries of moderate size."""
    return np.sqrt(np.einsum("ij,ij->i", rows, rows))
