"""Where solving T x = T z does not give z back, z − x may show that T is singular."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from gammacli.arrays import Array, norm
from gammacli.toeplitz.methods.method import End, Log, Method
from gammacli.toeplitz.product import ROUNDING_LEVEL, Product

_MOST_STEPS = 200


@dataclass(frozen=True)
class NullVectorSearch(Method):
    """It solves nothing, but may spare a singular T the costly methods that come after it."""

    product: Product
    methods: Sequence[Method]
    name = "none"

    @cached_property
    def _found(self) -> bool:
        for method in self.methods:
            lost = noise(self.product)
            for _ in range(2):
                x, end = method.run(self.product(lost), ROUNDING_LEVEL, Log(_MOST_STEPS))
                if is_null(self.product, lost := lost - x):
                    return True
                if end != "finished":
                    break
        return False

    def run(self, b: Array, tolerance: float, log: Log) -> tuple[Array, End]:
        return np.zeros_like(b), "singular" if self._found else "broke down"


def noise(product: Product) -> Array:
    """A random vector of T's type, the same on each call."""
    return np.random.default_rng(0).standard_normal(product.n).astype(product.t.dtype)


def is_null(product: Product, x: Array) -> bool:
    """Whether T x is no more than rounding."""
    return norm(product(x)) < ROUNDING_LEVEL * math.sqrt(product.n) * product.norm * norm(x)
