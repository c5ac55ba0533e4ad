"""A matrix that the solver serves, and its inverse, whose every product is a checked solve."""

from abc import abstractmethod
from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from gammacli import limits
from gammacli.algebra.operator import SymmetricOperator
from gammacli.arrays import Floats
from gammacli.toeplitz.methods.method import Callback
from gammacli.toeplitz.scaling import Checked, checked_options
from gammacli.toeplitz.solution import Solution
from gammacli.toeplitz.solve import Options
from gammacli.toeplitz.system import Choice


class Solvable(SymmetricOperator):
    """A matrix that the solver serves."""

    @property
    @abstractmethod
    def _checked(self) -> Checked: ...

    def matvec(self, x: ArrayLike) -> Floats:
        """T x, for a vector or a block of columns. Costs O(n log n) a column."""
        return self._checked.multiply(x)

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
        return self._checked.solve(b, options)


class Inverse(SymmetricOperator):
    """T⁻¹. A product raises and warns as `T.solve` does, and costs O(n log n) a column."""

    def __init__(self, matrix: Solvable, options: Options) -> None:
        self._matrix, self._options = matrix, replace(options, repeated=True)
        matrix._checked.require_regular(self._options)

    @property
    def n(self) -> int:
        """The order of the matrix."""
        return self._matrix.n

    def matvec(self, x: ArrayLike) -> Floats:
        """T⁻¹ x, for a vector or a block of columns."""
        return self._matrix._checked.solve(x, self._options).x

    def to_dense(self) -> Floats:
        """T⁻¹ as an array. Costs O(n² log n)."""
        limits.DENSE_ORDER.check(self.n)
        return self.matvec(np.eye(self.n))

    def trace(self) -> float:
        """The sum of the diagonal, from the dense matrix."""
        return float(self.to_dense().trace())

    def inv(self) -> Solvable:
        """T itself."""
        return self._matrix

    def _entrywise(self, operation: Callable[..., Floats], other: Any) -> Any:
        if operation is np.multiply and other != 0:
            return Inverse(self._matrix / other, self._options)
        if operation is np.divide:
            return Inverse(self._matrix * other, self._options)
        return operation(self.to_dense(), np.asarray(other))
