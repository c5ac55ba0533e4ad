"""The structural side: the spaces of Section 3, from index patterns alone. Q_n plays no part."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from gammacli.arrays import Array
from gammacli.proofs.exact.field import rationals
from gammacli.proofs.exact.linalg import matmul, rank, solutions
from gammacli.proofs.user.comparing import require_equal


def mirror_conditions(n: int, sign: int) -> Array:
    """x_j = sign · x_{n−j}, with indices mod n: symmetric for 1, asymmetric for −1."""
    unit = np.eye(n, dtype=np.int64)
    return unit - sign * unit[-np.arange(n) % n]


def zero_sum_conditions(n: int) -> Array:
    """Σ a_t = 0, and for even n also Σ (−1)^t a_t = 0."""
    signs = (1, -1) if n % 2 == 0 else (1,)
    return np.array([sign ** np.arange(n) for sign in signs])


def integer_rank(*bases: Array) -> int:
    """The dimension of the span of integer matrices, as the rank of their Gram matrix."""
    rows = np.concatenate([basis.reshape(len(basis), basis.shape[-1] ** 2) for basis in bases])
    return rank(rationals(rows @ rows.T))


@dataclass(frozen=True)
class Patterned:
    """The matrices a[pattern] whose generator a meets some linear conditions."""

    name: str
    pattern: Array
    conditions: Array

    @cached_property
    def generators(self) -> Array:
        """A basis of the generators, one per row."""
        return solutions(self.conditions)

    @cached_property
    def basis(self) -> Array:
        """A basis of the matrices."""
        return self.generators[:, self.pattern]

    @cached_property
    def dimension(self) -> int:
        """The dimension, by exact rank."""
        return integer_rank(self.basis)

    def require_member(self, matrix: Array, name: str) -> None:
        """Refute unless the matrix lies in this space."""
        generator = matrix[0, : self.conditions.shape[1]]
        require_equal(
            generator[self.pattern],
            matrix,
            lambda k, j: (name, f"entry ({k}, {j}), by the pattern of {self.name}"),
        )
        sums = matmul(self.conditions, generator[:, None])
        require_equal(0 * sums, sums, lambda i, _: (name, f"condition {i} of {self.name}"))


def shifted(n: int, k: int) -> Array:
    """The pattern (j + k·l) mod n at row l and column j: circulant for k = n − 1, reverse for 1."""
    row, column = np.indices((n, n))
    return (column + k * row) % n


def L(n: int, k: int) -> Patterned:
    """L(n, k): any generator."""
    return Patterned(f"L({n},{k})", shifted(n, k), np.zeros((0, n), np.int64))


def H(n: int, k: int) -> Patterned:
    """H(n, k): a symmetric generator."""
    return Patterned(f"H({n},{k})", shifted(n, k), mirror_conditions(n, 1))


def J(n: int, k: int) -> Patterned:
    """J(n, k): a symmetric generator with zero sums."""
    conditions = np.concatenate([mirror_conditions(n, 1), zero_sum_conditions(n)])
    return Patterned(f"J({n},{k})", shifted(n, k), conditions)


def chessboards(n: int) -> Patterned:
    """P_n: two alternating values for even n, one constant for odd n."""
    colours = 2 if n % 2 == 0 else 1
    pattern = np.indices((n, n)).sum(axis=0) % colours
    return Patterned(f"P({n})", pattern, np.zeros((0, colours), np.int64))
