"""Transforms that diagonalise circulants and skew-circulants, with the spectrum in no set order.

A convolution does not need its frequencies sorted. So the vector is viewed as a table: transform
down the columns, multiply by twiddles, transform along the rows, and never transpose (Bailey's
four steps, less one). Each pass is then many short transforms, which fit the cache, and which
either FFT library vectorises and threads. The compiled FFT needs no table, and takes one column.

Vectors lie along the last axis, and are padded with zeros to the length of the transform. A
spectrum is a flat real array, with real and imaginary parts in turn and some zeros between rows.
"""

import math
from abc import ABC, abstractmethod
from functools import lru_cache

import numpy as np
from numpy.typing import DTypeLike

from gammacli import compiled, fft
from gammacli.arrays import Array
from gammacli.compiled import fourier
from gammacli.fft import Complexes, Floats

_TABLE_FROM = 2**14  # a shorter vector is one column, as calls would cost more than they save
_PADDING = 4  # spare columns: rows a power of two apart would compete for the same cache lines
_ROUND_UP_TO = 2**17  # in the cache, the FFT on AVX2 matches the library's even on twice the length
_KEEP_UP_TO = 2**17  # longer twiddles would hold too much memory between solves


class _Table(ABC):
    """A real vector of even length as 2 × height rows, and the passes along those rows."""

    gain: int  # backward(forward(x)) = gain · x

    def __init__(self, length: int, frequencies: range) -> None:
        self.length, self._height = length, _height(length)
        self._compiled = fourier.takes(length)
        self._width = length // (2 * self._height)
        self._stride = self._width + (_PADDING if self._width > 1 else 0)
        self.shape = 2 * self._height, self._stride
        if self._width > 1:
            twiddles = _kept_twiddles if length <= _KEEP_UP_TO else _twiddles
            self._twiddle, self._untwiddle = twiddles(length, frequencies, self._stride)

    def rows(self, x: Floats) -> Floats:
        """A fresh table of x."""
        if self._width == 1:
            return fft.pad(x, self.length)[..., None]
        if x.shape[-1] < self.length:
            x = fft.pad(x, self.length)
        table = np.empty((*x.shape[:-1], *self.shape))
        table[..., : self._width] = x.reshape(*table.shape[:-1], self._width)
        table[..., self._width :] = 0
        return table

    def vector(self, table: Floats) -> Floats:
        """The inverse of `rows`."""
        return table[..., : self._width].reshape(*table.shape[:-2], self.length)

    def forward(self, x: Floats) -> Floats:
        """The spectrum of x."""
        return self.analyse(self.rows(x))

    def backward(self, spectrum: Floats) -> Floats:
        """`gain` times the vector that has this spectrum, which is overwritten."""
        return self.vector(self.synthesise(spectrum))

    @abstractmethod
    def analyse(self, table: Floats) -> Floats:
        """`forward`, from a table."""

    @abstractmethod
    def synthesise(self, spectrum: Floats) -> Floats:
        """`backward`, to a table."""

    def eigenvalues(self, triangle: Floats) -> Floats:
        """Those of L + Lᵀ wrapped round, where L is lower triangular Toeplitz with this column.

        There is one for each entry of a spectrum, and the padding repeats a neighbour.
        """
        spectrum = self.forward(triangle)
        table = self._complex(spectrum)
        table[..., self._width :] = table[..., :1]
        spectrum[1::2] = spectrum[::2]
        spectrum *= 2
        return spectrum

    def unpadded(self, spectrum: Floats) -> Complexes:
        """The values of a spectrum, as a table."""
        return self._complex(spectrum)[..., : self._width]

    def _complex(self, spectrum: Floats) -> Complexes:
        return spectrum.view(np.complex128).reshape(*spectrum.shape[:-1], -1, self._stride)

    def _finish(self, table: Complexes) -> Floats:
        if self._width > 1:
            table *= self._twiddle
            fft.complex_in_place(table[..., : self._width])
        return table.reshape(*table.shape[:-2], -1).view(np.float64)

    def _start(self, spectrum: Floats) -> Complexes:
        table = self._complex(spectrum)
        if self._width > 1:
            fft.complex_in_place(table[..., : self._width], inverse=True)
            table *= self._untwiddle
        return table


class Cyclic(_Table):
    """Diagonalises the circulants, which multiply modulo X^length − 1."""

    def __init__(self, length: int) -> None:
        super().__init__(length, range(0, 2 * _height(length) + 1, 2))
        self.gain = length

    def analyse(self, table: Floats) -> Floats:
        if self._compiled:
            return dft(table[..., 0], self.length).view(np.float64)
        return self._finish(fft.real_to_complex(table, -2))

    def synthesise(self, spectrum: Floats) -> Floats:
        if self._compiled:
            return inverse_dft(spectrum.view(np.complex128), self.length)[..., None]
        return fft.complex_to_real(self._start(spectrum), 2 * self._height, -2)


class Skew(_Table):
    """Diagonalises the skew-circulants, which multiply modulo X^length + 1.

    Real data is known by its remainder modulo X^(length/2) − i, and a twist turns that into a
    cyclic convolution. No number in the spectrum is redundant, so the transform is orthogonal up
    to its gain, and an iteration can run on spectra.
    """

    def __init__(self, length: int) -> None:
        super().__init__(length, range(-1, 4 * _height(length) - 1, 4))
        self.gain = length // 2
        if not self._compiled:
            twiddles = _kept_twiddles(2 * self._height, range(-1, 0), self._height)
            self._twist, self._untwist = (row.T for row in twiddles)

    def analyse(self, table: Floats, out: Floats | None = None) -> Floats:
        if out is None:
            out = np.empty((*table.shape[:-2], math.prod(self.shape)))
        if self._compiled:
            out[...] = table[..., 0]
            return fourier.in_place("skew", out, self.length)
        folded = self._complex(out)
        folded.real, folded.imag = table[..., : self._height, :], table[..., self._height :, :]
        folded *= self._twist
        fft.complex_in_place(folded, -2)
        return self._finish(folded)

    def synthesise(self, spectrum: Floats, out: Floats | None = None) -> Floats:
        if self._compiled:
            return fourier.in_place("skew", spectrum, self.length, inverse=True)[..., None]
        folded = self._start(spectrum)
        fft.complex_in_place(folded, -2, inverse=True)
        folded *= self._untwist
        return np.concatenate([folded.real, folded.imag], axis=-2, out=out)


class Convolution:
    """Cyclic products of real or complex vectors, of a length from `terms` on.

    What wraps round is multiplied by −1 if they are real, and by i if they are complex: the two
    parts are then the two halves of a real vector. A conjugate spectrum is that of the adjoint.
    """

    def __init__(self, terms: int, dtype: DTypeLike) -> None:
        self._is_complex = np.dtype(dtype).kind == "c"
        self._basis = Skew(convolution_length(terms * (1 + self._is_complex)))
        self.gain = self._basis.gain

    def forward(self, x: Array) -> Complexes:
        """The spectrum of x."""
        if self._is_complex:
            halves = np.zeros((*x.shape[:-1], 2, self._basis.length // 2))
            halves[..., 0, : x.shape[-1]], halves[..., 1, : x.shape[-1]] = x.real, x.imag
            x = halves.reshape(*x.shape[:-1], -1)
        return self._basis.forward(x).view(np.complex128)

    def backward(self, spectrum: Complexes, n: int) -> Array:
        """`gain` times the first n entries of the vector. The spectrum is overwritten."""
        halves = self._basis.backward(spectrum.view(np.float64))
        if not self._is_complex:
            return halves[..., :n]
        x = np.empty((*halves.shape[:-1], n), np.complex128)
        x.real, x.imag = halves[..., :n], halves[..., self._basis.length // 2 :][..., :n]
        return x

    def values(self, spectrum: Complexes) -> Complexes:
        """The spectrum without its padding."""
        return self._basis.unpadded(spectrum.view(np.float64))


def dft(x: Array, length: int) -> Complexes:
    """The transform as complex numbers: all of it for a complex x, and half of it for a real x."""
    if np.isrealobj(x):
        if fourier.takes(length):
            return fourier.in_place("cyclic", fft.pad(x, length + 2), length).view(np.complex128)
        return fft.real_to_complex(x if x.shape[-1] == length else fft.pad(x, length))
    spectrum = np.zeros((*x.shape[:-1], length), np.complex128)
    spectrum[..., : x.shape[-1]] = x
    fft.complex_in_place(spectrum)
    return spectrum


def inverse_dft(spectrum: Complexes, length: int) -> Array:
    """`length` times the vector that has this `dft`, which is overwritten. The length is over 2."""
    if spectrum.shape[-1] < length:
        if fourier.takes(length):
            parts = spectrum.view(np.float64)
            return fourier.in_place("cyclic", parts, length, inverse=True)[..., :length]
        return fft.complex_to_real(spectrum, length)
    fft.complex_in_place(spectrum, inverse=True)
    return spectrum


def convolution_length(n: int, dtype: DTypeLike = float) -> int:
    """The length from n on at which vectors of this type convolve most quickly."""
    power = 1 << (n - 1).bit_length()
    if 4 <= power <= _ROUND_UP_TO and compiled.on_avx2() and np.dtype(dtype).kind == "f":
        return power
    return fft.fast_length(n)


def _height(length: int) -> int:
    """Columns stay short, as their entries lie far apart."""
    half = length // 2
    if length < _TABLE_FROM or fourier.takes(length):
        return half
    most = max(min(math.isqrt(half) // 2, 128), math.isqrt(half) // 8)
    return next(height for height in range(most, 0, -1) if half % height == 0)


def _twiddles(length: int, frequencies: range, stride: int) -> tuple[Complexes, ...]:
    """exp(∓iπ f j / length), with a row for each f. Two short tables spare most exponentials."""
    step = math.isqrt(stride)
    angles = (-1j * np.pi / length) * np.array(frequencies)[:, None]
    coarse, fine = np.exp(angles * np.arange(0, stride, step)), np.exp(angles * np.arange(step))
    table = (coarse[:, :, None] * fine[:, None]).reshape(len(angles), -1)[:, :stride].copy()
    return table, table.conj()


_kept_twiddles = lru_cache(maxsize=8)(_twiddles)
