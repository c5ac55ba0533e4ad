"""LAPACK's QR on the dense matrix.

LU with partial pivoting would take half the time. But on a Toeplitz matrix with a few scattered
diagonals its entries can grow by 1e30 at n = 300, and a well-conditioned T then looks singular.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from gammacli.arrays import EPS, Array
from gammacli.toeplitz.methods.dense import general_view
from gammacli.toeplitz.methods.method import End, Log, Method
from gammacli.toeplitz.product import LinearMap

QR_UP_TO = 2048  # it is quicker than GKO up to about here, and cannot be interrupted


@dataclass(frozen=True)
class DenseQR(Method):
    """O(n³) time and O(n²) memory, factorised on first use."""

    c: Array
    r: Array
    name = "qr"

    @cached_property
    def _inverse(self) -> LinearMap | None:
        """None if T is singular to working precision."""
        from scipy.linalg import get_lapack_funcs, qr

        a = general_view(self.c, self.r).copy("F")
        ormqr, trtrs, gecon = get_lapack_funcs(("ormqr", "trtrs", "gecon"), (a,))
        (factors, tau), upper = qr(a, overwrite_a=True, mode="raw", check_finite=False)
        # R is its own LU factorisation, and has the singular values of T.
        if not gecon(upper, np.abs(upper).sum(axis=0).max())[0] > EPS:
            return None
        adjoint = "C" if a.dtype.kind == "c" else "T"
        return lambda b: trtrs(factors, ormqr("L", adjoint, factors, tau, b[:, None], 1)[0])[0][
            :, 0
        ]

    def run(self, b: Array, tolerance: float, log: Log) -> tuple[Array, End]:
        return (self._inverse(b), "finished") if self._inverse else (np.zeros_like(b), "singular")
