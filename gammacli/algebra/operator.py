"""What SciPy asks of a linear operator, for any real symmetric matrix."""

from abc import ABC, abstractmethod
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from gammacli.arrays import Floats


class SymmetricOperator(ABC):
    """SciPy's solvers accept anything with these members, so SciPy need not be imported."""

    __array_ufunc__ = None  # makes `array @ operator` call __rmatmul__
    dtype = np.dtype(np.float64)

    @property
    @abstractmethod
    def n(self) -> int:
        """The order of the matrix."""

    @abstractmethod
    def matvec(self, x: ArrayLike) -> Floats:
        """The product by a vector or a block of columns."""

    @property
    def shape(self) -> tuple[int, int]:
        """(n, n)."""
        return self.n, self.n

    @property
    def T(self) -> Self:
        """The transpose, which is the matrix itself."""
        return self

    def rmatvec(self, x: ArrayLike) -> Floats:
        """The product by the transpose, under the name that SciPy uses."""
        return self.matvec(x)

    matmat = rmatmat = rmatvec

    def __rmatmul__(self, x: ArrayLike) -> Floats:
        return self.matvec(np.transpose(x)).T

    def __repr__(self) -> str:
        return f"<{type(self).__name__} of order {self.n}>"
