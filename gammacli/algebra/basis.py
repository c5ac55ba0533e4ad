"""The real Fourier basis Q_n, its two transforms, and the two circulant patterns."""

import math
from typing import Literal

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import ArrayLike

from gammacli import fft, limits
from gammacli.arrays import Array, Floats, as_count, as_vector, linearly
from gammacli.compiled import fourier
from gammacli.compiled.paper import run
from gammacli.errors import InputError
from gammacli.paper import transforms
from gammacli.paper.constants import FLOATS, supports

Method = Literal["fft", "paper"]


def q_matrix(n: int) -> Floats:
    """The orthogonal matrix Q_n of Section 2, dense. Costs O(n²).

    Column j is a cosine of frequency j for j ≤ n/2, and a sine of frequency n − j after that.
    """
    limits.DENSE_ORDER.check(as_count(n, "n"))
    return dsct(np.eye(n))


def circ(c: ArrayLike) -> Floats:
    """The circulant with first row c, dense (Section 3). Costs O(n²)."""
    return _dense(circ_view(as_vector(c, "c")))


def rcirc(b: ArrayLike) -> Floats:
    """The reverse circulant with first row b, dense (Section 3). Costs O(n²)."""
    return _dense(rcirc_view(as_vector(b, "b")))


def circ_view(c: Array) -> Array:
    """circ(c) as a read-only view of O(n) memory."""
    return sliding_window_view(np.concatenate([c, c]), len(c))[:0:-1]


def rcirc_view(b: Array) -> Array:
    """rcirc(b) as a read-only view of O(n) memory."""
    return sliding_window_view(np.concatenate([b, b]), len(b))[:-1]


def _dense(view: Floats) -> Floats:
    limits.DENSE_ORDER.check(len(view))
    return view.copy()


def idsct(x: ArrayLike, *, method: Method = "fft") -> Floats:
    """Q_nᵀ x, for a vector or a block of columns (Corollary 4.13.1). Costs O(n log n) a column.

    `method="paper"` runs CS and SN instead of the FFT, and needs n = 2^r ≥ 4.
    """

    def transform(x: Floats) -> Floats:
        if by_paper(method, len(x)):
            return run(transforms.idsct, x)
        if fourier.takes(len(x)):
            return fourier.by_columns("idsct_by_fft", x)
        sums = fft.to_halfcomplex(x.T)
        return _scaled(sums, *FLOATS.normalisers(len(x)), out=sums).T

    return linearly(transform, x, "x")


def dsct(t: ArrayLike, *, method: Method = "fft") -> Floats:
    """Q_n t, for a vector or a block of columns (Theorem 4.15). Costs O(n log n) a column.

    `method="paper"` runs CS and SN instead of the FFT, and needs n = 2^r ≥ 4.
    """

    def transform(t: Floats) -> Floats:
        n = len(t)
        if by_paper(method, n):
            return run(transforms.dsct, t)
        if fourier.takes(n):
            return fourier.by_columns("dsct_by_fft", t)
        bar, tilde = (1 / (n * alpha) for alpha in FLOATS.normalisers(n))
        return fft.from_halfcomplex(_scaled(t.T, bar, tilde, out=np.empty(t.T.shape))).T

    return linearly(transform, t, "t")


def by_paper(method: Method, n: int) -> bool:
    """Whether the paper's method was chosen. Refuses it at a size that it does not support."""
    if method not in ("fft", "paper"):
        raise InputError(f"There is no method '{method}'. Choose fft or paper.")
    if method == "paper" and not supports(n):
        raise InputError(
            f"The paper's algorithms need n = 4, 8, 16, …, and here n = {n}. "
            "Use the fft method, which takes any n."
        )
    return method == "paper"


def unpaired(n: int) -> slice:
    """The columns of Q_n that have no sine partner: 0, and n/2 if n is even. They span E_n."""
    return slice(0, n, n // math.gcd(n, 2))


def _scaled(y: Floats, bar: float, tilde: float, out: Floats) -> Floats:
    """The unpaired entries times bar, the other cosines times tilde, and the sines times −tilde."""
    n = y.shape[-1]
    for entries, factor in (
        (unpaired(n), bar),
        (slice(1, (n + 1) // 2), tilde),
        (slice(n // 2 + 1, n), -tilde),
    ):
        np.multiply(y[..., entries], factor, out=out[..., entries])
    return out
