"""The bases in which a preconditioner can be diagonal. `convolution.Skew` is another."""

from typing import Protocol

import numpy as np

from gammacli import fft
from gammacli.arrays import Floats
from gammacli.fft import Complexes


class Basis(Protocol):
    """A real transform along the last axis, orthogonal up to a scale for each coordinate."""

    @property
    def gain(self) -> int:
        """backward(forward(x)) begins with gain · x."""

    def forward(self, x: Floats) -> Floats:
        """The coordinates of x, in a fresh array."""

    def backward(self, spectrum: Floats, /) -> Floats:
        """The vector of these coordinates, which may be overwritten."""


class Identity:
    """The standard basis."""

    gain = 1

    def forward(self, x: Floats) -> Floats:
        return x.copy()

    def backward(self, spectrum: Floats) -> Floats:
        return spectrum


class Fourier:
    """The columns of Q, in packed order."""

    def __init__(self, n: int) -> None:
        self.gain = n

    def forward(self, x: Floats) -> Floats:
        copy = x.copy()
        return fft.forward(copy, copy)

    def backward(self, spectrum: Floats) -> Floats:
        return fft.backward(spectrum, spectrum)


class Shifted(Fourier):
    """cos(kθ + φ) and sin(kθ + φ), with a phase φ for each frequency 0 < θ < π."""

    def __init__(self, n: int, phases: Floats | float) -> None:
        super().__init__(n)
        self._turns = np.exp(-1j * phases)

    def forward(self, x: Floats) -> Floats:
        spectrum = super().forward(x)
        self._pairs(spectrum)[...] *= self._turns
        return spectrum

    def backward(self, spectrum: Floats) -> Floats:
        spectrum = np.ascontiguousarray(spectrum)
        self._pairs(spectrum)[...] *= self._turns.conj()
        return super().backward(spectrum)

    def _pairs(self, spectrum: Floats) -> Complexes:
        return spectrum[..., 1 : self.gain - 1 + self.gain % 2].view(np.complex128)


class Antiperiodic:
    """The waves with x_{k+n} = −x_k, which are the odd frequencies of length 2n. For any n."""

    def __init__(self, n: int) -> None:
        self.gain, k = n, np.arange(n)
        self.places = 2 * k + 1 - k % 2  # in a packed spectrum of length 2n

    def forward(self, x: Floats) -> Floats:
        return fft.forward(fft.pad(x, 2 * self.gain))[..., self.places]

    def backward(self, spectrum: Floats) -> Floats:
        whole = np.zeros((*spectrum.shape[:-1], 2 * self.gain))
        whole[..., self.places] = spectrum
        return fft.backward(whole, whole)[..., : self.gain]


class Sine:
    """sin((k + 1)θ) at θ = πj/(n + 1), for j = 1 … n: the DST-I."""

    def __init__(self, n: int) -> None:
        self.gain = 2 * (n + 1)

    def forward(self, x: Floats) -> Floats:
        return fft.sine_transform(x)

    def backward(self, spectrum: Floats) -> Floats:
        return fft.sine_transform(spectrum)


class Cosine:
    """cos((k + ½)θ) at θ = πj/n, for j = 0 … n − 1: the DCT-II."""

    def __init__(self, n: int) -> None:
        self.gain = 2 * n

    def forward(self, x: Floats) -> Floats:
        return fft.cosine_transform(x)

    def backward(self, spectrum: Floats) -> Floats:
        return fft.cosine_transform(spectrum, inverse=True)


class Tensor:
    """U₁ ⊗ U₂, on a grid that is laid out row by row. Its spectrum is laid out column by column."""

    def __init__(self, down: Basis, across: Basis, grid: tuple[int, ...]) -> None:
        self._down, self._across, self._grid = down, across, grid
        self.gain = down.gain * across.gain

    def forward(self, x: Floats) -> Floats:
        rows = self._across.forward(x.reshape(*x.shape[:-1], *self._grid))
        return self._down.forward(rows.mT).reshape(x.shape)

    def backward(self, spectrum: Floats) -> Floats:
        columns = self._down.backward(spectrum.reshape(*spectrum.shape[:-1], *self._grid[::-1]))
        return self._across.backward(columns.mT).reshape(spectrum.shape)
