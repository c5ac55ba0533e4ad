"""The system T x = b in the coordinates where an iteration runs fastest."""

from typing import Protocol

import numpy as np

from gammacli import fft
from gammacli.arrays import Floats, dot
from gammacli.toeplitz.preconditioners import Preconditioner
from gammacli.toeplitz.product import Product


class Coordinates(Protocol):
    """All that CG and MINRES know of a system."""

    def enter(self, b: Floats) -> Floats:
        """A fresh copy of the right-hand side, in these coordinates."""

    def leave(self, x: Floats) -> Floats:
        """The solution in the standard basis. May overwrite x."""

    def dot(self, u: Floats, v: Floats) -> float:
        """The standard scalar product, up to a constant factor."""

    def multiply(self, p: Floats, out: Floats) -> None:
        """out = T p."""

    def precondition(self, r: Floats, out: Floats) -> None:
        """out = |M|⁻¹ r, up to a constant factor."""


def choose(product: Product, preconditioner: Preconditioner) -> Coordinates:
    """Q's coordinates where M is diagonal in them and n is a fast length; or else the usual."""
    diagonal = product.n == product.length == len(preconditioner.eigenvalues)
    return (Fourier if diagonal else Standard)(product, preconditioner)


class Standard:
    """The standard basis. A step takes six transforms."""

    def __init__(self, product: Product, preconditioner: Preconditioner) -> None:
        self._product, self._preconditioner = product, preconditioner

    def enter(self, b: Floats) -> Floats:
        return b.copy()

    def leave(self, x: Floats) -> Floats:
        return x

    def dot(self, u: Floats, v: Floats) -> float:
        return dot(u, v)

    def multiply(self, p: Floats, out: Floats) -> None:
        out[:] = self._product(p)

    def precondition(self, r: Floats, out: Floats) -> None:
        out[:] = self._preconditioner.solve(r)


class Fourier:
    """Packed spectra, where M and the circulant half of T are diagonal. A step takes four
    transforms. The operator is n T, so that no transform needs to be normalised."""

    def __init__(self, product: Product, preconditioner: Preconditioner) -> None:
        self._product, self._weights = product, preconditioner.weights
        self._circulant = product.circulant * product.n
        self._scratch = np.empty(product.n)

    def enter(self, b: Floats) -> Floats:
        return fft.forward(b)

    def leave(self, x: Floats) -> Floats:
        return fft.backward(x, x)

    def dot(self, u: Floats, v: Floats) -> float:
        # Every frequency but the first and the last stands for a conjugate pair.
        return dot(u, v) - float(u[0] * v[0] + u[-1] * v[-1]) / 2

    def multiply(self, p: Floats, out: Floats) -> None:
        fft.backward(p, out)
        self._product.skew_in_place(out, self._scratch)
        fft.forward(out, out)
        out += np.multiply(self._circulant, p, out=self._scratch)

    def precondition(self, r: Floats, out: Floats) -> None:
        np.multiply(self._weights, r, out=out)
