"""The system T x = b in the coordinates where an iteration runs."""

from dataclasses import dataclass
from typing import Protocol

from gammacli.arrays import Floats
from gammacli.toeplitz.product import LinearMap


class Coordinates(Protocol):
    """All that an iteration knows of a system. The basis is orthogonal, up to a constant."""

    def enter(self, b: Floats) -> Floats:
        """A fresh copy of the right-hand side, in these coordinates."""

    def leave(self, x: Floats) -> Floats:
        """The solution in the standard basis. May overwrite x."""

    def multiply(self, p: Floats, out: Floats) -> None:
        """out = T p."""

    def precondition(self, r: Floats, out: Floats) -> None:
        """out = |M|⁻¹ r, up to a constant factor."""


@dataclass(frozen=True)
class Standard:
    """The standard basis, which serves any matrix and any preconditioner."""

    product: LinearMap
    approximate_inverse: LinearMap

    def enter(self, b: Floats) -> Floats:
        return b.copy()

    def leave(self, x: Floats) -> Floats:
        return x

    def multiply(self, p: Floats, out: Floats) -> None:
        out[:] = self.product(p)

    def precondition(self, r: Floats, out: Floats) -> None:
        out[:] = self.approximate_inverse(r)
