"""Any square matrix as B + D + E + a residual that is orthogonal to every γ-matrix."""

import math
from dataclasses import dataclass, field, replace

from numpy.typing import ArrayLike

from gammacli.algebra.matrix import GammaMatrix, from_canonical
from gammacli.algebra.projection import project
from gammacli.algebra.rounding import Intervals, Rounding
from gammacli.arrays import as_square, as_tolerance, finite_norm, norm, ratio
from gammacli.errors import InputError

# The parts that each class is the sum of (Theorems 2.4 and 2.5).
PARTS_OF = {"G": "BDE", "C": "DE", "B": "B", "D": "D", "E": "E"}


@dataclass(frozen=True)
class Decomposition:
    """The nearest γ-matrix to A, its three parts, and how much of A they leave out."""

    nearest: GammaMatrix
    B: GammaMatrix
    D: GammaMatrix
    E: GammaMatrix
    norm: float  # ‖A‖_F
    norms: dict[str, float]  # ‖B‖_F, ‖D‖_F, ‖E‖_F
    residual: float  # ‖A − nearest‖_F / ‖A‖_F
    tolerance: float
    # For printed entries: the classes within the tolerance that rounding still rules out, and why.
    ruled_out: dict[str, str] = field(default_factory=dict)

    def distance(self, name: str) -> float:
        """The Frobenius distance of A from the class G, C, B, D or E, relative to ‖A‖_F."""
        if name not in PARTS_OF:
            raise InputError(f"There is no class '{name}'. Choose G, C, B, D or E.")
        outside = (size for part, size in self.norms.items() if part not in PARTS_OF[name])
        return math.hypot(self.residual, ratio(math.hypot(*outside), self.norm))

    @property
    def member_of(self) -> tuple[str, ...]:
        """The classes that hold A, within the tolerance."""
        near = (name for name in PARTS_OF if self.distance(name) <= self.tolerance)
        return tuple(name for name in near if name not in self.ruled_out)

    @property
    def is_gamma(self) -> bool:
        """Whether A is a γ-matrix, within the tolerance."""
        return "G" in self.member_of


def decompose(a: ArrayLike, *, tol: float | None = None) -> Decomposition:
    """The γ-matrix nearest to A in the Frobenius norm, split by Corollary 2.5.1.

    Costs O(n²) time and O(n) memory; a memory map is never loaded whole. `tol` is relative to
    ‖A‖_F. It defaults to eps^¾ of A's floating type, and to 8 eps of float64 for integers.
    """
    a = as_square(a, "The matrix")
    tol = as_tolerance(tol, a.dtype)
    c, b, distance = project(a, "The matrix")
    nearest = from_canonical(c, b)
    parts = {"B": nearest.B, "D": nearest.D, "E": nearest.E}
    norms = {name: norm(part.eigenvalues) for name, part in parts.items()}
    size = finite_norm(distance, *norms.values())
    return Decomposition(
        nearest, parts["B"], parts["D"], parts["E"], size, norms, ratio(distance, size), tol
    )


def decompose_rounded(a: ArrayLike, tol: float | None, rounding: Rounding | None) -> Decomposition:
    """`decompose`, where a printed matrix must also lie within its rounding entry by entry."""
    parts = decompose(a, tol=tol)
    if rounding is None:
        return parts
    intervals = Intervals(as_square(a, "The matrix"), rounding)
    obstacles = {name: intervals.in_class(name) for name in parts.member_of}
    return replace(parts, ruled_out={name: why for name, why in obstacles.items() if why})
