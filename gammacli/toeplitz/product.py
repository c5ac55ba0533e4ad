"""T x in O(n log n), by splitting T into a circulant and a skew-circulant.

Each half takes two transforms of about n real numbers. Where n transforms slowly, T is the leading
block of a Toeplitz matrix of a fast order, and the vectors are padded with zeros.
"""

import math
from functools import lru_cache

import numpy as np

from gammacli import fft
from gammacli.arrays import EPS, Floats
from gammacli.fft import Complexes

_KEEP_UP_TO = 2**17  # longer tables would hold too much memory between solves


class Product:
    """The spectra of the two halves of T. Vectors lie along the last axis."""

    def __init__(self, t: Floats) -> None:
        self.n, self._t = len(t), t
        self.length = length = fft.fast_length(self.n)
        # 2T = C + S, with first columns t_k ± t_{length−k} and t_0 on both diagonals. C and S are
        # the symmetric parts of twice the triangle of T, so their spectra are real parts.
        triangle = pad(t, length)
        triangle[0] /= 2
        self._twist, self._untwist = (_kept_twists if length <= _KEEP_UP_TO else _twists)(length)
        skew = self._skew_spectrum(triangle, np.empty(length // 2, np.complex128)).real
        self.circulant = fft.forward(triangle, triangle)  # in packed order
        self.circulant[2::2] = self.circulant[1:-1:2]
        # Weyl's inequalities bound the spectrum of T by those of its halves.
        self._least = float(self.circulant.min() + skew.min())
        self.norm = max(float(self.circulant.max() + skew.max()), -self._least)  # at least ‖T‖₂
        self._skew_weights = (skew / (length // 2)).repeat(2)

    @property
    def surely_definite(self) -> bool:
        """True only if T is positive definite, well clear of rounding. False says nothing."""
        return self._least > 1000 * EPS * self.norm

    def _skew_spectrum(self, x: Floats, work: Complexes) -> Complexes:
        # A skew-circulant multiplies modulo X^length + 1. Real data is known by its remainder
        # modulo X^(length/2) − i, and the twist turns that into a cyclic convolution.
        half = self.length // 2
        work.real, work.imag = x[..., :half], x[..., half:]
        work *= self._twist
        fft.complex_in_place(work)
        return work

    def skew_in_place(self, x: Floats, scratch: Floats) -> None:
        """Overwrite x, of the fast length, with its product by the skew-circulant half."""
        work = self._skew_spectrum(x, scratch.view(np.complex128))
        scratch *= self._skew_weights
        fft.complex_in_place(work, inverse=True)
        work *= self._untwist
        half = self.length // 2
        x[..., :half], x[..., half:] = work.real, work.imag

    def __call__(self, x: Floats) -> Floats:
        """T x."""
        padded = pad(x, self.length)
        scratch = np.empty_like(padded)
        spectrum = fft.forward(padded)
        spectrum *= self.circulant
        spectrum *= 1 / self.length
        self.skew_in_place(padded, scratch)
        padded += fft.backward(spectrum, spectrum)
        return padded[..., : self.n]

    def precise_residual(self, b: Floats, x: Floats) -> Floats:
        """b − T x in long double, for when float64 would show only its own rounding."""
        embedded = pad(self._t, 2 * self.length)
        embedded[: -self.n : -1] = self._t[1:]
        return (b - fft.precise_convolution(embedded, x)[: self.n]).astype(np.float64)


def pad(x: Floats, length: int) -> Floats:
    """A contiguous copy of x, followed by zeros."""
    padded = np.empty((*x.shape[:-1], length))
    padded[..., : x.shape[-1]] = x
    padded[..., x.shape[-1] :] = 0
    return padded


def _twists(length: int) -> tuple[Complexes, Complexes]:
    """exp(±iπj/length) for j < length/2. Two short tables spare most of the exponentials."""
    half, step = length // 2, 1j * np.pi / length
    width = math.isqrt(half)
    coarse, fine = np.exp(step * np.arange(0, half, width)), np.exp(step * np.arange(width))
    twist = (coarse[:, None] * fine).reshape(-1)[:half]
    return twist, twist.conj()


_kept_twists = lru_cache(maxsize=4)(_twists)
