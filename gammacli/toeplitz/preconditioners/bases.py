"""The bases in which a preconditioner can be diagonal. `convolution.Skew` is another."""

from dataclasses import dataclass
from typing import Protocol

from gammacli import fft
from gammacli.arrays import Floats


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


@dataclass(frozen=True)
class Fourier:
    """The columns of Q, in packed order. Shorter vectors are padded with zeros."""

    gain: int  # and the length

    def forward(self, x: Floats) -> Floats:
        padded = fft.pad(x, self.gain)
        return fft.forward(padded, padded)

    def backward(self, spectrum: Floats) -> Floats:
        return fft.backward(spectrum, spectrum)


class Sine(Fourier):
    """The sine transform of order n, as the Fourier transform of odd vectors of length 2n + 2."""

    def forward(self, x: Floats) -> Floats:
        extended = fft.pad(x, self.gain)
        extended[..., x.shape[-1] + 1 : -1] = -x[..., ::-1]
        return fft.forward(extended, extended)
