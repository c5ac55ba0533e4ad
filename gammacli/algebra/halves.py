"""CS and SN on floats, for a vector that is given whole or as its independent half."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from gammacli import fft
from gammacli.algebra.basis import Method
from gammacli.arrays import Array, Floats, as_tolerance
from gammacli.compiled.paper import run
from gammacli.errors import InputError
from gammacli.paper import operators, recursions
from gammacli.paper.constants import Constants, supports


@dataclass(frozen=True)
class HalfTransform:
    """A transform of the vectors with x_j = sign · x_{n−j}, at n = 4, 8, 16, …"""

    name: str
    sign: int
    recursion: Callable[[Array, Constants], Array]
    unfold: Callable[[Array], Array]

    def indices(self, n: int) -> range:
        """Those of the independent half, in the input and in the result."""
        return range(n // 2 + 1) if self.sign > 0 else range(1, n // 2)

    def size(self, length: int) -> int:
        """n for an input of this length. No half is as long as some whole vector."""
        for n in length, 2 * (length - self.sign):
            if supports(n):
                return n
        halves = ", ".join(str(len(self.indices(n))) for n in (4, 8, 16))
        raise InputError(
            f"{self.name} takes a vector of length 4, 8, 16, …, or its independent half of length "
            f"{halves}, …, and this has length {length}. idsct takes any length."
        )

    def __call__(self, x: Floats, method: Method) -> Floats:
        """C₀ … C_m or S₁ … S_{m−1} of each column (Theorems 4.7, 4.12). Costs O(n log n)."""
        n = self.size(len(x))
        if len(x) == n:
            self._require_symmetry(x)
            x = x[self.indices(n)]
        if method == "paper":
            return run(self.recursion, x)
        packed = fft.forward(self.unfold(x).T)
        return (fft.real_parts(packed) if self.sign > 0 else -fft.imaginary_parts(packed)).T

    def _require_symmetry(self, x: Floats) -> None:
        gaps = np.abs(x - self.sign * operators.rho(x))
        faults = np.argwhere(gaps > as_tolerance(None, x.dtype) * np.abs(x).max(axis=0))
        if len(faults):
            j, *column = faults[0]
            pair = dict.fromkeys((j, -j % len(x)))
            found = " and ".join(f"x[{k}] = {x[(k, *column)]}" for k in pair)
            raise InputError(
                f"{self.name} needs x[j] = {'−' * (self.sign < 0)}x[n − j], but {found}. "
                "Give such a vector, or use idsct, which takes any."
            )


CS = HalfTransform("CS", 1, recursions.cs, operators.unfold_symmetric)
SN = HalfTransform("SN", -1, recursions.sn, operators.unfold_asymmetric)
