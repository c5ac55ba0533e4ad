"""Elimination with pivoting in O(n²) time and O(n) memory (Gohberg, Kailath and Olshevsky).

With Z₁ the cyclic shift and Z₋₁ the skew one, Z₁T − TZ₋₁ has rank 2. Fourier transforms make both
shifts diagonal, and turn T into the Cauchy-like matrix with entries gᵢ · hⱼ / (sᵢ − tⱼ), where the
nodes s and t are the even and the odd powers of exp(−iπ/n). That form survives exchanges of rows
and elimination, so only the generators g and h are kept.
"""

from dataclasses import dataclass

import numpy as np

from gammacli import fft
from gammacli.arrays import EPS, Array, inner, norm
from gammacli.toeplitz.methods.gohberg_semencul import gohberg_semencul, two_sides
from gammacli.toeplitz.methods.inexact import InexactInverse
from gammacli.toeplitz.methods.method import End, Log, Method
from gammacli.toeplitz.product import ROUNDING_LEVEL, LinearMap, Product


@dataclass(frozen=True)
class GKOInverse(InexactInverse):
    """One elimination gives the inverse formula, which serves every b."""

    product: Product
    name = "gko"
    without_inverse = "singular"

    def invert(self) -> LinearMap | None:
        found = gko(self.product, two_sides(self.product.t[1]))
        return None if found is None else gohberg_semencul(*found)


@dataclass(frozen=True)
class GKO(Method):
    """One elimination for each b, where T is too badly conditioned for the formula."""

    product: Product
    name = "gko"

    def run(self, b: Array, tolerance: float, log: Log) -> tuple[Array, End]:
        if (found := gko(self.product, b[None])) is None:
            return np.zeros_like(b), "singular"
        # Rounding can hide a zero pivot. T then takes x to mere rounding, and nowhere near b.
        x, product = found[0], self.product
        is_lost = (
            norm(b) / 2 < norm(b - product(x)) < ROUNDING_LEVEL * len(b) * product.norm * norm(x)
        )
        return x, "singular" if is_lost else "finished"


@np.errstate(all="ignore")
def gko(product: Product, sides: Array) -> Array | None:
    """T⁻¹ times each row of `sides`; or None if T is singular to working precision."""
    (c, r), n = product.t, product.n
    untwist = np.exp(1j * np.pi / n * np.arange(n))
    first, last_column = np.eye(1, n)[0], c + np.append(c[0], r[:0:-1])
    g = np.vstack([first, last_column, sides]).astype(complex)
    h = np.stack([np.append(c[:0:-1] - r[1:], 0), first[::-1]]) * (untwist / n)
    fft.complex_in_place(g)
    fft.complex_in_place(h, inverse=True)
    if (x := _eliminated(g, h, 4 * EPS * product.norm)) is None:
        return None
    fft.complex_in_place(x, inverse=True)
    x *= untwist / n
    return x if c.dtype.kind == "c" else x.real


def _eliminated(g: Array, h: Array, negligible: float) -> Array | None:
    """Gauss-Jordan elimination, which needs no stored factor. The rows of g after its first two are
    the right-hand sides. A row that has served as pivot takes the node of its column."""
    from scipy.linalg.blas import izamax

    n = g.shape[1]
    # With ζ = exp(−iπ/n), 1 / (ζᵃ − ζᵇ) = turns[b] · gaps[a − b], free of cancellation.
    angles = np.pi / n * np.r_[:n, -n:0]
    turns, gaps = np.exp(1j * angles), 0.5j / np.tan(angles / 2) - 0.5
    nodes = np.arange(0, 2 * n, 2)
    for k in range(n):
        _keep_apart(g, h[:, k:], k)
        column = _combined(h[:, k] * turns[2 * k + 1], g) * gaps[nodes - (2 * k + 1)]
        best = k + izamax(column[k:])
        for each in *g, nodes, column:
            each[k], each[best] = each[best], each[k]
        if not abs(column[k]) > negligible and not norm(column[k:]) > negligible:
            return None
        scaled, later = g[:, k] / column[k], np.arange(2 * k + 3, 2 * n, 2) - nodes[k]
        row = _combined(scaled * turns[nodes[k]], h[:, k + 1 :]) * gaps[later]
        for each in h:
            each[k + 1 :] += each[k] * row
        for each, factor in zip(g, scaled, strict=True):
            each -= factor * column
        g[:, k], nodes[k] = scaled, 2 * k + 1
    return g[2:]


def _keep_apart(g: Array, h: Array, k: int) -> None:
    """While what is left of the two rows of g is far from parallel, the generators cannot outgrow
    the matrix (Gu). Without this, an ill-conditioned T loses up to six more digits."""
    first, second = g[:2, k:]
    if abs(overlap := inner(first, second)) > (size := norm(first)) * norm(second) / 2:
        g[1] -= overlap / size / size * g[0]
        h[0] += overlap / size / size * h[1]


def _combined(weights: Array, generators: Array) -> Array:
    return weights[0] * generators[0] + weights[1] * generators[1]
