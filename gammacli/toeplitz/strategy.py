"""Which methods to try on T, and in what order."""

import math
from collections.abc import Iterator
from functools import cached_property

from gammacli import limits
from gammacli.arrays import Floats, largest
from gammacli.errors import SolveError
from gammacli.toeplitz import preconditioners
from gammacli.toeplitz.methods import Iteration, Levinson, Method, PivotedLU
from gammacli.toeplitz.preconditioners import INHERIT_DEFINITENESS, Name, Preconditioner
from gammacli.toeplitz.product import Product

DIRECT_UP_TO = 512  # Levinson beats the set-up of an iteration up to about here
_SHIFT = 1e-7  # about √eps, which balances the error of the shift against that of a small pivot
_STRANG_CONDITION = 1e3  # beyond this, the symbol is too near zero for a sharp window


class Strategy:
    """The set-up for one T. Every piece is built on first use, and kept."""

    def __init__(self, t: Floats) -> None:
        self.t, self.n = t, len(t)
        self.product = Product(t)
        self._built: dict[tuple[Name, int | None], Preconditioner] = {}

    def preconditioner(self, name: Name, length: int | None = None) -> Preconditioner:
        """M for this T, at order n unless a length is given."""
        if (name, length) not in self._built:
            self._built[name, length] = preconditioners.build(name, self.t, length)
        return self._built[name, length]

    def shown_indefinite(self) -> bool:
        """Whether a Rayleigh quotient shows that T is not positive definite."""
        return not all(self.preconditioner(name).definite for name in INHERIT_DEFINITENESS)

    @cached_property
    def _direct(self) -> list[Method]:
        if self.n <= limits.LU_ORDER.most:
            return [Levinson(self.t), PivotedLU(self.t)]
        if self.n <= limits.LEVINSON_ORDER.most:
            return [Levinson(self.t), Levinson(self.t, _SHIFT * largest(self.t))]
        return []

    def named(self, name: Name) -> Iterator[Method]:
        """CG with this preconditioner, then MINRES with it if T proves indefinite."""
        chosen = self.preconditioner(name)
        if chosen.definite:
            yield Iteration("cg", self.product, chosen)
        elif not self.shown_indefinite():
            raise SolveError(
                f"The {name} preconditioner is indefinite for this T. "
                f"Use one that is not: {', '.join(INHERIT_DEFINITENESS)}; or use auto."
            )
        yield Iteration("minres", self.product, chosen)

    def automatic(self) -> Iterator[Method]:
        """The cheapest promising method first, and the most robust one last."""
        if self.n > DIRECT_UP_TO:
            yield from self._iterations()
        yield from self._direct

    def _iterations(self) -> Iterator[Method]:
        # Wait longer for progress where giving up costs more.
        patience = min(max(self.n // 64, 50), 500)
        strang = self.preconditioner("strang", self.product.length)
        if strang.eigenvalues.min() * _STRANG_CONDITION > strang.eigenvalues.max():
            yield Iteration("cg", self.product, strang, patience)
        jackson = self.preconditioner("jackson", self.product.length)
        if jackson.definite:
            yield Iteration("cg", self.product, jackson, patience)
            if (tau := self.preconditioner("tau")).definite:
                yield Iteration("cg", self.product, tau, patience)
        yield Iteration("minres", self.product, jackson, patience if self._direct else math.inf)
