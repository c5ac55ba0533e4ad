"""What the public matrices of one level and of two share, and the inverse as an operator."""

import math
from abc import abstractmethod
from collections.abc import Callable
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike

from gammacli import limits
from gammacli.algebra.operator import SymmetricOperator
from gammacli.arrays import Floats, largest, linearly
from gammacli.errors import InputError
from gammacli.toeplitz.methods.dense import dense_matrix
from gammacli.toeplitz.methods.method import Callback
from gammacli.toeplitz.options import Choice, Options, checked_options
from gammacli.toeplitz.scaling import scaled
from gammacli.toeplitz.solution import Solution
from gammacli.toeplitz.solve import require_inverse, solve
from gammacli.toeplitz.system import System


class ToeplitzOperator(SymmetricOperator):
    """A matrix that is known by its `_entries`: a first column, or a table of lags."""

    @abstractmethod
    def __init__(self, t: ArrayLike) -> None: ...

    @property
    @abstractmethod
    def _entries(self) -> Floats: ...

    @property
    @abstractmethod
    def _system(self) -> System: ...

    @property
    def n(self) -> int:
        """The order of the matrix. On two levels, that is the number of points."""
        return self._entries.size

    def trace(self) -> float:
        """The sum of the diagonal. Costs O(1)."""
        return self.n * self._entries.item(0)

    def to_dense(self) -> Floats:
        """T as an array. Costs O(n²)."""
        limits.DENSE_ORDER.check(self.n)
        return dense_matrix(self._entries)

    def matvec(self, x: ArrayLike) -> Floats:
        """T x, for a vector or a block of columns. Costs O(n log n) a column."""
        product, scale = self._system.product, self._system.scale
        return linearly(
            lambda v: scaled(product(v.T), scale.exponent, scale.sign).T, x, "x", self.n
        )

    def solve(
        self,
        b: ArrayLike,
        *,
        rtol: float = 1e-10,
        preconditioner: Choice = "auto",
        maxiter: int | None = None,
        callback: Callback | None = None,
        tikhonov: float | None = None,
    ) -> Solution:
        """Solve T x = b, or with `tikhonov=μ`, (T² + μI) x = T b. See `solve_toeplitz`.

        b is a vector or a block of columns. On two levels it may also have the shape of the grid,
        with any channels last. x has the shape of b.
        """
        options = checked_options(rtol, preconditioner, maxiter, callback, tikhonov)
        return solve(self._system, b, options)

    def _entrywise(self, operation: Callable[..., Floats], other: Any) -> Self:
        with np.errstate(over="ignore"):
            entries = operation(self._entries, getattr(other, "_entries", other))
        if not math.isfinite(largest(entries)):
            raise InputError("The entries overflow float64. Rescale the matrix.")
        return type(self)(entries)


class Inverse(SymmetricOperator):
    """T⁻¹. A product raises and warns as `T.solve` does, and costs O(n log n) a column."""

    def __init__(self, matrix: ToeplitzOperator, options: Options) -> None:
        self._matrix, self._options = matrix, options._replace(repeated=True)
        require_inverse(matrix._system, self._options)

    @property
    def n(self) -> int:
        """The order of the matrix."""
        return self._matrix.n

    def matvec(self, x: ArrayLike) -> Floats:
        """T⁻¹ x, for a vector or a block of columns."""
        return solve(self._matrix._system, x, self._options).x

    def to_dense(self) -> Floats:
        """T⁻¹ as an array. Costs O(n² log n)."""
        limits.DENSE_ORDER.check(self.n)
        return self.matvec(np.eye(self.n))

    def trace(self) -> float:
        """The sum of the diagonal, from the dense matrix."""
        return float(self.to_dense().trace())

    def inv(self) -> ToeplitzOperator:
        """T itself."""
        return self._matrix

    def _entrywise(self, operation: Callable[..., Floats], other: Any) -> Any:
        if operation is np.multiply and other != 0:
            return Inverse(self._matrix / other, self._options)
        if operation is np.divide:
            return Inverse(self._matrix * other, self._options)
        return operation(self.to_dense(), np.asarray(other))
