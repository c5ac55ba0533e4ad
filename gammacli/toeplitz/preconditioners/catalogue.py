"""The preconditioners by name. A new one needs a `Recipe`, and its name here."""

from typing import Literal, Protocol, get_args

import numpy as np

from gammacli.arrays import Floats
from gammacli.toeplitz.preconditioners.bases import Basis, Identity
from gammacli.toeplitz.preconditioners.gamma import NearestGamma
from gammacli.toeplitz.preconditioners.preconditioner import Preconditioner
from gammacli.toeplitz.preconditioners.tau import Tau
from gammacli.toeplitz.preconditioners.windowed import JACKSON, STRANG, TCHAN

Name = Literal["none", "strang", "tchan", "gamma", "tau", "jackson"]
NAMES: tuple[Name, ...] = get_args(Name)

# The eigenvalues of these are Rayleigh quotients of T. So they are definite whenever T is, and
# one that is not shows that T is not.
INHERIT_DEFINITENESS: tuple[Name, ...] = ("jackson", "tchan", "gamma")


class Recipe(Protocol):
    """How a matrix M follows from the first column of T."""

    def diagonalised(self, t: Floats) -> tuple[Basis, Floats]:
        """The basis of M, and its eigenvalues."""

    def distance(self, t: Floats) -> float:
        """‖T − M‖_F."""


_RECIPES: dict[Name, Recipe] = {
    "strang": STRANG,
    "tchan": TCHAN,
    "gamma": NearestGamma(),
    "tau": Tau(),
    "jackson": JACKSON,
}


def build(name: Name, t: Floats) -> Preconditioner:
    """The preconditioner of T(t). Costs O(n log n)."""
    if name == "none":
        return Preconditioner(name, Identity(), np.ones(len(t)))
    return Preconditioner(name, *_RECIPES[name].diagonalised(t))


def distance(name: Name, t: Floats) -> float | None:
    """‖T − M‖_F, or None where there is no M. Costs O(n), or O(n log n) for gamma."""
    return None if name == "none" else _RECIPES[name].distance(t)
