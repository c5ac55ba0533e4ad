"""What a kind of matrix tells the solver: its operator, and which methods to try in what order."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from typing import Literal

from gammacli.arrays import Floats
from gammacli.errors import SolveError
from gammacli.toeplitz.methods.coordinates import Coordinates, Standard
from gammacli.toeplitz.methods.iteration import Iteration, Krylov, Patience
from gammacli.toeplitz.methods.method import Method
from gammacli.toeplitz.preconditioners import INHERIT_DEFINITENESS, Name, Preconditioner
from gammacli.toeplitz.product import LinearMap, Operator

Choice = Name | Literal["auto"]


class Strategy(ABC):
    """The set-up for one matrix. Every piece is built on first use, and kept."""

    singular = (
        "T is singular to working precision, so the system has no single solution. Check the "
        "data, add a small amount to the diagonal, t[0], or regularise with tikhonov (--tikhonov)."
    )
    # The inverse from its first column, where the structure allows that.
    inverse_formula: Callable[[Floats], LinearMap | None] | None = None

    def __init__(self, operator: Operator) -> None:
        self.operator = operator
        self._built: dict[Name, Preconditioner] = {}

    @abstractmethod
    def build(self, name: Name) -> Preconditioner:
        """The preconditioner of this name, built afresh."""

    @abstractmethod
    def automatic(self) -> Iterator[Method]:
        """The cheapest promising method first, and the most robust one last."""

    @abstractmethod
    def obstacle(self) -> str:
        """Why all the automatic methods may have failed, and what the caller can do."""

    @abstractmethod
    def dense(self) -> Floats:
        """The matrix, in a fresh array."""

    def regularised_methods(self, mu: float) -> list[Method]:
        """Direct methods for T² + μI that need no dense matrix."""
        return []

    def favourites(self) -> Iterator[Preconditioner]:
        """The preconditioners whose squares to try on T² + μI, the most promising first."""
        yield self.preconditioner("none")

    def coordinates(self, preconditioner: Preconditioner) -> Coordinates:
        """Where an iteration with this preconditioner runs fastest."""
        return Standard(self.operator, preconditioner.solve)

    def preconditioner(self, name: Name) -> Preconditioner:
        """The preconditioner of this name."""
        if name not in self._built:
            self._built[name] = self.build(name)
        return self._built[name]

    def iteration(
        self, name: Krylov, preconditioner: Preconditioner, patience: Patience | None = None
    ) -> Iteration:
        """An iteration on this matrix."""
        return Iteration(name, self.coordinates(preconditioner), preconditioner.name, patience)

    def shown_indefinite(self) -> bool:
        """Whether a Rayleigh quotient shows that T is not positive definite."""
        return not all(self.preconditioner(name).definite for name in INHERIT_DEFINITENESS)

    def methods(self, choice: Choice) -> Iterator[Method]:
        """With a named preconditioner: CG, then MINRES if T proves indefinite."""
        if choice == "auto":
            yield from self.automatic()
            return
        chosen = self.preconditioner(choice)
        if chosen.definite:
            yield self.iteration("cg", chosen)
        elif not self.shown_indefinite():
            raise SolveError(
                f"The {choice} preconditioner is indefinite for this T. "
                f"Use one that is not: {', '.join(INHERIT_DEFINITENESS)}; or use auto."
            )
        yield self.iteration("minres", chosen)
