"""The spectral side: Q_n and the classes of Section 2. No index pattern plays a part.

Q_n = U · diag(α) is held as U and α². Sections 2 and 3 need only the squares, so they are exact
at every n without a square root.
"""

import operator
from collections.abc import Iterator
from functools import cached_property, reduce

import numpy as np
from flint import fmpq

from gammacli.arrays import Array
from gammacli.proofs.exact.field import Field
from gammacli.proofs.exact.linalg import matmul, memoised, rank, solutions
from gammacli.proofs.exact.structural import mirror_conditions
from gammacli.proofs.user.comparing import describe_vector


def waves(field: Field, n: int) -> Array:
    """U: the columns of Q_n before they are normalised."""
    k, j = np.indices((n, n))
    return np.where(j <= n // 2, field.cos(k * j, n), field.sin(k * (n - j), n))


def squared_normalisers(n: int) -> Array:
    """α_j²."""
    return np.array([fmpq(1 if j == 0 or 2 * j == n else 2, n) for j in range(n)])


def class_conditions(name: str, n: int) -> Array:
    """The linear conditions on λ that define G_n, C_n, B_n, D_n or E_n."""
    unit = np.eye(n, dtype=np.int64)
    ends = np.array([j == 0 or 2 * j == n for j in range(n)])
    return {
        "G": unit[:0],
        "C": mirror_conditions(n, 1),
        "B": mirror_conditions(n, -1),
        "D": np.concatenate([mirror_conditions(n, 1), unit[ends]]),
        "E": unit[~ends],
    }[name]


class Spectral:
    """The matrices Q_n diag(λ) Q_nᵀ at one size. A class is named by its letter."""

    def __init__(self, field: Field, n: int) -> None:
        self.n = n
        self.waves = waves(field, n)
        self.weights = squared_normalisers(n)
        self.spectra = {name: solutions(class_conditions(name, n)) for name in "GCBDE"}
        self._times, self._plus = memoised(operator.mul), memoised(operator.add)

    @cached_property
    def gram(self) -> Array:
        """UᵀU."""
        return matmul(self.waves.T, self.waves)

    @cached_property
    def _projectors(self) -> Array:
        """q_j q_jᵀ for each j."""
        weights = np.array([next(v for v in self.weights if v == w) for w in self.weights])
        scaled = self._times(self.waves, weights).T  # equal weights are one object, for the memo
        return self._times(scaled[:, :, None], self.waves.T[:, None, :])

    def matrix(self, spectrum: Array) -> Array:
        """Q_n diag(λ) Q_nᵀ, dense, for an integer λ that is not 0."""
        terms = (self._times(self._projectors[j], spectrum[j]) for j in np.flatnonzero(spectrum))
        return reduce(self._plus, terms)

    def members(self, name: str) -> Iterator[tuple[Array, str]]:
        """A spanning set of the class: each dense matrix, with its description."""
        for spectrum in self.spectra[name]:
            yield self.matrix(spectrum), f"Q diag(λ) Qᵀ with {describe_vector('λ', spectrum)}"

    @cached_property
    def _frobenius(self) -> Array:
        """⟨q_i q_iᵀ, q_j q_jᵀ⟩ = (q_i · q_j)²."""
        return self.gram * self.gram * np.outer(self.weights, self.weights)

    def inner_products(self, left: str, right: str) -> Array:
        """The Frobenius products of two spanning sets. A name such as "BE" joins classes."""
        rows, columns = (np.concatenate([self.spectra[x] for x in xs]) for xs in (left, right))
        return matmul(rows, matmul(columns, self._frobenius).T)

    def dimension(self, names: str) -> int:
        """The dimension of the sum of these classes, as spaces of matrices."""
        return rank(self.inner_products(names, names))
