"""The system T x = b in the coordinates where an iteration runs."""

from gammacli.arrays import Floats
from gammacli.toeplitz.product import LinearMap


class Coordinates:
    """All that an iteration knows of a system, here in the standard basis.

    A subclass may take any basis that is orthogonal up to a constant.
    """

    def __init__(self, product: LinearMap, approximate_inverse: LinearMap) -> None:
        self._multiply, self._precondition = product, approximate_inverse

    def enter(self, b: Floats) -> Floats:
        """A fresh copy of the right-hand side, in these coordinates."""
        return b.copy()

    def leave(self, x: Floats) -> Floats:
        """The solution in the standard basis. May overwrite x."""
        return x

    def multiply(self, p: Floats, out: Floats) -> None:
        """out = T p."""
        out[:] = self._multiply(p)

    def precondition(self, r: Floats, out: Floats) -> None:
        """out = |M|⁻¹ r, up to a constant factor."""
        out[:] = self._precondition(r)


class NormalEquations(Coordinates):
    """T Tᴴ y = b with x = Tᴴ y (Craig). The steps depend on the condition of T alone, and not on
    where its eigenvalues lie. A Toeplitz Tᵀ is T with its rows and columns reversed."""

    def __init__(self, product: LinearMap) -> None:
        super().__init__(lambda y: product(self.leave(y)), lambda r: r)
        self._product = product

    def leave(self, x: Floats) -> Floats:
        return self._product(x[::-1].conj())[::-1].conj()
