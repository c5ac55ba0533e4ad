"""What SciPy asks of a linear operator and NumPy of an array, for any structured matrix."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from functools import cached_property
from numbers import Complex, Real
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike, DTypeLike

from gammacli.arrays import Array, Floats, as_vector, frozen
from gammacli.errors import InputError


class Operator(ABC):
    """An immutable matrix. Sums within a class and real multiples stay in the class.

    Whatever else NumPy could do is done on the dense matrix. SciPy's solvers accept anything with
    these members; deriving from its LinearOperator would add a slow import to every command.
    """

    dtype: np.dtype[Any] = np.dtype(np.float64)
    ndim = 2

    @property
    @abstractmethod
    def shape(self) -> tuple[int, int]:
        """The numbers of rows and columns."""

    @abstractmethod
    def matvec(self, x: ArrayLike) -> Floats:
        """The product by a vector or a block of columns, real or complex."""

    @abstractmethod
    def to_dense(self) -> Floats:
        """The matrix as a fresh array."""

    @abstractmethod
    def trace(self) -> complex:
        """The sum of the diagonal."""

    @abstractmethod
    def _entrywise(self, operation: Callable[..., Floats], other: Any) -> Any:
        """A sum or difference with one of the same class and order, or a scaling by a float."""

    @abstractmethod
    def transpose(self) -> Self:
        """The transpose."""

    @abstractmethod
    def conjugate(self) -> Self:
        """The complex conjugate."""

    def conj(self) -> Self:
        """The same, under NumPy's shorter name."""
        return self.conjugate()

    def adjoint(self) -> Self:
        """The conjugate transpose."""
        return self.transpose().conjugate()

    @property
    def T(self) -> Self:
        """The transpose."""
        return self.transpose()

    @property
    def H(self) -> Self:
        """The conjugate transpose."""
        return self.adjoint()

    def matmat(self, x: ArrayLike) -> Floats:
        """`matvec`, under the name that SciPy uses for a block."""
        return self.matvec(x)

    def rmatvec(self, x: ArrayLike) -> Floats:
        """The product by the conjugate transpose, under the name that SciPy uses."""
        return self.H.matvec(x)

    rmatmat = rmatvec

    def dot(self, other: Any) -> Any:
        """`self @ other`, or the multiple by a number."""
        return self * other if _is_number(other) else self @ other

    def __matmul__(self, other: ArrayLike) -> Floats:
        return self._in_scipy() @ other if _is_foreign(other) else self.matvec(other)

    def __rmatmul__(self, other: ArrayLike) -> Floats:
        return (
            other @ self._in_scipy() if _is_foreign(other) else self.T.matvec(np.transpose(other)).T
        )

    def __add__(self, other: Any) -> Any:
        if type(other) is type(self):
            self._require_same_order(other)
            return self._entrywise(np.add, other)
        if _is_foreign(other):
            return self._in_scipy() + other
        if not isinstance(other, np.ndarray | Operator):
            return NotImplemented
        self._require_same_order(other)
        return self.to_dense() + np.asarray(other)

    __radd__ = __add__

    def __sub__(self, other: Any) -> Any:
        return self.__add__(-1.0 * other) if hasattr(other, "shape") else NotImplemented

    def __rsub__(self, other: Any) -> Any:
        return (-self).__add__(other)

    def __neg__(self) -> Self:
        return self * -1

    def __mul__(self, factor: Any) -> Any:
        return self._scaled(np.multiply, factor, "The factor")

    __rmul__ = __mul__

    def __truediv__(self, divisor: Any) -> Any:
        if _is_number(divisor) and divisor == 0:
            raise InputError("The divisor is 0. Give a nonzero number.")
        return self._scaled(np.divide, divisor, "The divisor")

    def _scaled(self, operation: Callable[..., Floats], number: Any, name: str) -> Any:
        if not _is_number(number):
            # NumPy would take `*` entry by entry, and SciPy as the matrix product.
            raise TypeError(f"{name} must be a number. For the matrix product, write @.")
        if isinstance(number, Real) or np.isrealobj(number):
            return self._entrywise(operation, float(as_vector(number, name)[0]))
        return operation(self.to_dense(), number)

    def _require_same_order(self, other: Any) -> None:
        if other.shape != self.shape:
            ours, theirs = (s[0] if s == s[:1] * 2 else s for s in (self.shape, other.shape))
            raise InputError(f"The matrices have orders {ours} and {theirs}. Give equal ones.")

    def _in_scipy(self) -> Any:
        from scipy.sparse.linalg import aslinearoperator

        return aslinearoperator(self)

    def __array__(self, dtype: DTypeLike | None = None, copy: bool | None = None) -> Array:
        if copy is False:
            raise ValueError("The matrix is not stored as an array, so it must be copied.")
        return np.asarray(self.to_dense(), dtype)

    def __array_ufunc__(self, ufunc: np.ufunc, method: str, *inputs: Any, **options: Any) -> Any:
        """NumPy sends `array @ matrix` and its like here."""
        if method == "__call__" and not options:
            if ufunc is np.negative:
                return -self
            if name := _OPERATORS.get(ufunc):
                left, right = inputs
                if left is self:
                    return getattr(self, f"__{name}__")(right)
                return getattr(self, f"__r{name}__", lambda _: NotImplemented)(left)
        if any(isinstance(out, Operator) for out in options.get("out", ())):
            return NotImplemented
        dense = (x.to_dense() if isinstance(x, Operator) else x for x in inputs)
        return getattr(ufunc, method)(*dense, **options)

    def __array_function__(self, function: Any, types: Any, arguments: Any, options: Any) -> Any:
        """`np.dot` takes the fast product. Other functions run as if this hook were absent."""
        if function is np.dot and len(arguments) == 2 and not options:
            left, right = arguments
            if left is self:
                return self.dot(right)
            return self * left if _is_number(left) else self.__rmatmul__(left)
        return np.empty(0).__array_function__(function, (np.ndarray,), arguments, options)

    def __getstate__(self) -> dict[str, Any]:
        """Without what is cached, which is large and can be built again."""
        kept = vars(self).items()
        return {k: v for k, v in kept if not isinstance(getattr(type(self), k, 0), cached_property)}

    def __setstate__(self, state: dict[str, Any]) -> None:
        for name, value in state.items():  # pickle and deepcopy give writable arrays
            vars(self)[name] = frozen(value) if isinstance(value, np.ndarray) else value


class SymmetricOperator(Operator):
    """A real symmetric one."""

    @property
    @abstractmethod
    def n(self) -> int:
        """The order of the matrix."""

    @property
    def shape(self) -> tuple[int, int]:
        """(n, n)."""
        return self.n, self.n

    def transpose(self) -> Self:
        """The transpose and the conjugate are both the matrix itself."""
        return self

    conjugate = transpose

    def __repr__(self) -> str:
        return f"<{type(self).__name__} of order {self.n}>"


_OPERATORS: dict[np.ufunc, str] = {
    np.matmul: "matmul",
    np.add: "add",
    np.subtract: "sub",
    np.multiply: "mul",
    np.divide: "truediv",
}


def _is_number(value: Any) -> bool:
    return isinstance(value, Complex) or (isinstance(value, np.ndarray) and value.ndim == 0)


def _is_foreign(value: Any) -> bool:
    """Whether this is one of SciPy's linear operators."""
    return hasattr(value, "matvec") and not isinstance(value, Operator)
