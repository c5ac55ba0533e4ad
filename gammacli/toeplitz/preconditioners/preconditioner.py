"""A preconditioner is a basis and a spectrum."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from gammacli.algebra.matrix import rounding_level
from gammacli.arrays import Floats
from gammacli.toeplitz.preconditioners.bases import Basis


@dataclass(frozen=True)
class Preconditioner:
    """A matrix M, given by one eigenvalue for each coordinate of a basis."""

    name: str
    basis: Basis
    eigenvalues: Floats

    @cached_property
    def definite(self) -> bool:
        """Whether M is positive definite, beyond rounding."""
        return bool(self.eigenvalues.min() > rounding_level(self.eigenvalues))

    @cached_property
    def weights(self) -> Floats:
        """The eigenvalues of |M|⁻¹, divided by the gain. A zero of M gets a typical value."""
        sizes = self.eigenvalues
        if not self.definite:
            sizes = np.abs(sizes)
            sizes[sizes <= rounding_level(sizes)] = sizes.mean() or 1
        return (1 / self.basis.gain) / sizes

    def apply_inverse(self, r: Floats) -> Floats:
        """|M|⁻¹ r. Where the basis is longer than r, this is the leading block of that inverse."""
        return self.filtered(r, self.weights)

    def filtered(self, x: Floats, factors: Floats) -> Floats:
        """The gain times x, with each of its coordinates multiplied by a factor."""
        spectrum = self.basis.forward(x)
        spectrum *= factors
        return self.basis.backward(spectrum)[..., : x.shape[-1]]
