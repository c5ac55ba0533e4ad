"""What `solve` needs of a kind of matrix: its product, and the methods to try, in their order."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from typing import Literal

from gammacli.arrays import Array, Floats
from gammacli.errors import SolveError
from gammacli.toeplitz import preconditioners
from gammacli.toeplitz.methods.coordinates import Coordinates
from gammacli.toeplitz.methods.iteration import Iteration, Krylov, StagnationTest
from gammacli.toeplitz.methods.levinson import CompiledLevinson
from gammacli.toeplitz.methods.method import Method
from gammacli.toeplitz.options import Choice
from gammacli.toeplitz.preconditioners import INHERIT_DEFINITENESS, Name, Preconditioner
from gammacli.toeplitz.product import LinearMap, Product
from gammacli.toeplitz.scaling import Scale, scaled
from gammacli.toeplitz.solution import Attempt

Regularity = Literal["regular", "singular", "unknown"]


class System(ABC):
    """A matrix, scaled to the entries `t`. Each piece of set-up is built on first use, and kept."""

    product: Product
    singular = (
        "T is singular to working precision, so the system has no single solution. Check the "
        "data, add a small amount to the diagonal, t[0], or regularise with tikhonov (--tikhonov)."
    )
    symmetric = True  # and real
    levinson: CompiledLevinson | None = None  # where the core has a solve for this matrix

    def __init__(self, entries: Floats, notes: tuple[str, ...] = ()) -> None:
        self.scale, self.notes = Scale(entries), notes  # each result warns with the notes
        self.t = scaled(entries, -self.scale.exponent, self.scale.sign)
        self.grid = entries.shape  # that of one right-hand side
        self._preconditioners: dict[Name, Preconditioner] = {}
        # What earlier solves have found out.
        self.last_direct_method: Method | None = None
        self.last_regularised: System | None = None
        self.regularity: Regularity | None = None
        self.inverses: dict[Choice, tuple[Attempt, LinearMap | None]] = {}

    @abstractmethod
    def methods(self) -> Iterator[Method]:
        """Those of auto: the cheapest promising one first, and the most robust one last."""

    @abstractmethod
    def failure_reason(self) -> str:
        """Why all the methods may have failed, and what the caller can do."""

    def iterations(self, name: Name) -> Iterator[Method]:
        """The methods for a preconditioner that the caller has named."""
        preconditioner = self.preconditioner(name)
        if preconditioner.definite:
            yield self.iteration("cg", preconditioner)
        elif not self.shown_indefinite():
            raise SolveError(
                f"The {name} preconditioner is indefinite for this T. "
                f"Use one that is not: {', '.join(INHERIT_DEFINITENESS)}; or use auto."
            )
        yield self.iteration("minres", preconditioner)

    def inverse_sides(self) -> list[Array]:
        """The b whose solutions give `gohberg_semencul` its T⁻¹, if the structure allows that."""
        return []

    def default_preconditioners(self) -> list[Preconditioner]:
        """Those whose squares to try on T² + μI, the most promising first."""
        return [self.preconditioner("none")]

    def build(self, name: Name) -> Preconditioner:
        """The preconditioner of this name, built afresh."""
        return preconditioners.build(name, self.t)

    def preconditioner(self, name: Name) -> Preconditioner:
        """The same, built once."""
        if name not in self._preconditioners:
            self._preconditioners[name] = self.build(name)
        return self._preconditioners[name]

    def iteration(
        self, name: Krylov, m: Preconditioner, stagnation: StagnationTest | None = None
    ) -> Iteration:
        """An iteration on this matrix, with the preconditioner m."""
        return Iteration(name, Coordinates(self.product, m.apply_inverse), m.name, stagnation)

    def shown_indefinite(self) -> bool:
        """Whether a Rayleigh quotient shows that T is not positive definite."""
        return not all(self.preconditioner(name).definite for name in INHERIT_DEFINITENESS)
