"""Levinson's recursion, in O(n²) time and O(n) memory. It does not pivot, so it can fail."""

from dataclasses import dataclass
from types import ModuleType

import numpy as np

from gammacli import compiled
from gammacli.arrays import Array, Floats
from gammacli.compiled import contiguous
from gammacli.compiled.fourier import roots
from gammacli.toeplitz.methods.gohberg_semencul import gohberg_semencul
from gammacli.toeplitz.methods.inexact import InexactInverse
from gammacli.toeplitz.methods.method import End, Log, Method
from gammacli.toeplitz.product import LinearMap, Product

DIRECT_UP_TO = 512  # the recursion beats the set-up of any other method up to about here
_AVX2_UP_TO = 2048  # here, it loses as much to CG on an easy T as it gains on a hard one
_CORE_TYPES = "?bBhHiIlLqQefdFD"  # those that turn into float64 or complex128 without overflow


class CompiledLevinson(Method):
    """The core's solve, for one T or for a batch. It keeps T⁻¹ as Gohberg and Semencul have it."""

    name = "levinson"

    def __init__(self, core: ModuleType, c: Array, r: Array) -> None:
        self._core, self.n = core, c.shape[-1]
        self._is_complex = c.dtype.kind == "c" or r.dtype.kind == "c"
        dtype = complex if self._is_complex else float
        self._c, self._r = contiguous(c, dtype), contiguous(r, dtype)
        self._kept: Floats | None = None

    @property
    def regular(self) -> bool:
        """Whether a solve has shown that T is regular."""
        return self._kept is not None and bool(self._kept.item(2))

    def checked(self, b: Array, rtol: float, out: Array | None = None) -> tuple[Array, Floats]:
        """The refined x, and three figures for each T: the relative residual and the backward error
        of its worst column, and 1 if it is regular. The residual of an unusable b is infinite."""
        b = contiguous(b, complex if self._is_complex or b.dtype.kind == "c" else float)
        x = np.empty(b.shape, b.dtype) if out is None else out
        figures = np.empty(3 * self._c.size // self.n)
        padded = (4 if self._is_complex else 2) << max(self.n - 1, 2).bit_length()
        # Another thread must not see the factors until they are whole.
        kept = np.zeros(6 * padded + 96) if self._kept is None else self._kept
        self._core.solve(self._c, self._r, b, x, figures, kept, roots(padded), rtol)
        self._kept = kept if len(figures) == 3 else None
        return x, figures

    def run(self, b: Array, tolerance: float, log: Log) -> tuple[Array, End]:
        x, figures = self.checked(b, tolerance)
        return x, "finished" if figures[0] < np.inf else "broke down"


def core_takes(array: Array) -> bool:
    """Whether it holds numbers that the core can be given before they are validated."""
    return array.dtype.char in _CORE_TYPES and array.size > 0


def compiled_levinson(c: Array, r: Array) -> CompiledLevinson | None:
    """The core's solve, if there is one and it is the quickest method at this order."""
    n = c.shape[-1]
    pays = n <= DIRECT_UP_TO or (n <= _AVX2_UP_TO and compiled.on_avx2())
    if pays and compiled.core and core_takes(c) and core_takes(r) and c.shape == r.shape:
        return CompiledLevinson(compiled.core, c, r)
    return None


@dataclass(frozen=True)
class Levinson(Method):
    """SciPy's, which runs anew for each b.

    It needs no set-up, but cannot be interrupted, so it is for small n only. Given μ, it
    solves Tikhonov's equations, by (T² + μI)⁻¹ = −Im (T + i√μ I)⁻¹ / √μ.
    """

    c: Array
    r: Array
    mu: float | None = None
    name = "levinson"

    def run(self, b: Array, tolerance: float, log: Log) -> tuple[Array, End]:
        from scipy.linalg import solve_toeplitz

        c = self.c
        if self.mu is not None:
            c = np.append(c[0] + 1j * np.sqrt(self.mu), c[1:])
        try:
            # SciPy 1.13 takes no b that is read-only, as that of a mapped file is.
            x = solve_toeplitz((c, self.r), b.copy(), check_finite=False)
        except np.linalg.LinAlgError:  # a singular leading block, which says nothing of T
            return np.zeros_like(b), "broke down"
        return x if self.mu is None else x.imag / -np.sqrt(self.mu), "finished"


@dataclass(frozen=True)
class LongLevinson(InexactInverse):
    """Runs once, for any T. A `shift` of the diagonal steps round singular leading blocks."""

    product: Product
    shift: float = 0.0
    first_choice = True
    name = "levinson"

    def invert(self) -> LinearMap | None:
        c, r = self.product.t.copy()
        c[0] += self.shift
        f, g, pivot = predictors(c, r)
        return gohberg_semencul(f / pivot, np.append(0, g[:-1]))


def predictors(c: Array, r: Array) -> tuple[Array, Array, complex]:
    """f, g and the pivot d with T f = d e₀ and T g = d e_{n−1}, where f₀ = g_{n−1} = 1."""
    if not compiled.core:
        return _predictors(c, r)
    f, g = both = np.empty((2, c.itemsize // 8, len(c)))
    pivot = complex(
        *compiled.core.predictors(contiguous(c, c.dtype), contiguous(r, c.dtype), *both)
    )
    return (f[0], g[0], pivot.real) if len(f) == 1 else (f[0] + 1j * f[1], g[0] + 1j * g[1], pivot)


def _predictors(c: Array, r: Array) -> tuple[Array, Array, complex]:
    """p and q hold the lags of t convolved with f and with g. Each step clears one more lag of
    both, and f and g grow into that gap, so that one rotation updates all four."""
    n, pivot = len(c), c[0]
    p, q = np.tile(np.concatenate([r[:0:-1], [1], c[1:]]), (2, 1))
    for k in range(1, n):
        p, q = p[1:], q[:-1]
        below, above = p[n - 1], q[n - 1 - k]
        p[n - 1] = q[n - 1 - k] = 0
        change = p * (above / pivot)
        p -= q * (below / pivot)
        q -= change
        pivot -= below * above / pivot
        if not np.isfinite(pivot):
            break
    return p[:n], q[:n], pivot
