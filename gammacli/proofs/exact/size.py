"""Everything that the checks at one n share, built on first use."""

import math
from functools import cached_property
from typing import Any

import numpy as np

from gammacli.arrays import Array
from gammacli.proofs.exact.field import Field, rationals
from gammacli.proofs.exact.linalg import matmul, require_basis, solutions
from gammacli.proofs.exact.spectral import Spectral, class_conditions
from gammacli.proofs.exact.structural import mirror_conditions


class Size:
    """One size. Bases hold one vector per column, so a linear claim is checked on all at once."""

    def __init__(self, n: int) -> None:
        self.n, self.m, self.nu = n, n // 2, n // 4
        self.established: set[str] = set()  # premises that several claims need, once shown

    @cached_property
    def field(self) -> Field:
        """The field of order lcm(n, 4). At n = 4 it is doubled, to hold α̃ = 1/√2."""
        return Field(8 if self.n == 4 else math.lcm(self.n, 4))

    @cached_property
    def spectral(self) -> Spectral:
        """Q_n and the classes that it defines."""
        return Spectral(self.field, self.n)

    @cached_property
    def q(self) -> Array:
        """Q_n itself, square roots included. Needs n to be a power of two."""
        return self.spectral.waves * np.array([self.field.sqrt(w) for w in self.spectral.weights])

    @cached_property
    def vectors(self) -> Array:
        """A basis of Rⁿ."""
        return rationals(np.eye(self.n, dtype=np.int64))

    @cached_property
    def symmetric(self) -> Array:
        """A basis of the symmetric vectors."""
        return rationals(solutions(mirror_conditions(self.n, 1)).T)

    @cached_property
    def asymmetric(self) -> Array:
        """A basis of the asymmetric vectors."""
        return rationals(solutions(mirror_conditions(self.n, -1)).T)

    def require_bases(self) -> None:
        """A claim that holds on too few vectors has not been proved."""
        if "bases" not in self.established:
            require_basis("Rⁿ", self.vectors.T, np.zeros((0, self.n), int))
            require_basis("the symmetric vectors", self.symmetric.T, mirror_conditions(self.n, 1))
            require_basis("the asymmetric ones", self.asymmetric.T, mirror_conditions(self.n, -1))
            for name in "GCBDE":
                require_basis(name, self.spectral.spectra[name], class_conditions(name, self.n))
            self.established.add("bases")

    def cosine_sums(self, x: Array) -> Array:
        """With the next two, `paper.nearest.Fourier`, exactly."""
        return self.C(range(self.m + 1), x)

    def sine_sums(self, x: Array) -> Array:
        return self.S(np.arange(1, (self.n + 1) // 2), x)

    def cotangents(self, n: int) -> Array:
        j = np.arange(1, (n + 1) // 2)[:, None]
        return self.field.cos(j, n) / self.field.sin(j, n)

    def C(self, k: Any, x: Array) -> Array:
        """C_k(x) = Σ_j x_j cos(2πkj / len x), by its definition. One row for each k."""
        return matmul(x.T, self.field.cos(np.outer(np.arange(len(x)), k), len(x))).T

    def S(self, k: Any, x: Array) -> Array:
        """S_k(x) = Σ_j x_j sin(2πkj / len x), by its definition. One row for each k."""
        return matmul(x.T, self.field.sin(np.outer(np.arange(len(x)), k), len(x))).T
