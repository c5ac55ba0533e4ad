"""The irrational constants of the algorithms, and the sizes that they support."""

import math
from functools import lru_cache
from typing import Any, Protocol

import numpy as np

from gammacli.arrays import Array, Floats, frozen


class Constants(Protocol):
    """The table that Theorems 4.8 and 4.13 assume."""

    def secants(self, n: int) -> Array:
        """1 / (2 cos(2πk/n)) for k = 1 … n/4 − 1."""

    def normalisers(self, n: int) -> tuple[Any, Any]:
        """ᾱ = 1/√n and α̃ = √(2/n)."""


class _FloatConstants:
    @staticmethod
    @lru_cache(maxsize=32)
    def secants(n: int) -> Floats:
        # The sine of the complement keeps its relative accuracy where the cosine nears zero.
        return frozen(0.5 / np.sin(np.arange(n // 4 - 1, 0, -1) * (2 * np.pi / n)))

    @staticmethod
    def normalisers(n: int) -> tuple[float, float]:
        return math.sqrt(1 / n), math.sqrt(2 / n)


FLOATS: Constants = _FloatConstants()


def supports(n: int) -> bool:
    """Whether n = 2^r with r ≥ 2, as Sections 4 and 5 assume."""
    return n >= 4 and n & (n - 1) == 0
