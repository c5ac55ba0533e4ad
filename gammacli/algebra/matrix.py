"""GammaMatrix: a γ-matrix in O(n) memory."""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import cached_property
from numbers import Integral
from typing import Any, overload

import numpy as np
from numpy.typing import ArrayLike

from gammacli import fft, limits
from gammacli.algebra import generators
from gammacli.algebra.basis import Method, by_paper, circ_view, rcirc_view, unpaired
from gammacli.algebra.operator import SymmetricOperator
from gammacli.algebra.projection import project
from gammacli.arrays import (
    EPS,
    Floats,
    as_square,
    as_tolerance,
    as_vector,
    finite_norm,
    frozen,
    largest,
    linearly,
    norm,
    real_array,
)
from gammacli.compiled.paper import run
from gammacli.errors import InputError, SingularError
from gammacli.paper import products, recovery
from gammacli.paper.operators import phi, rho, unfold_symmetric


class GammaMatrix(SymmetricOperator):
    """G = Q_n diag(λ) Q_nᵀ = circ(c) + rcirc(b). Immutable; build it with a `from_…` method.

    `@` multiplies by a vector or a block in O(n log n) a column. Products of two γ-matrices, sums,
    scaling and integer powers cost O(n) and stay in the class (Proposition 2.1).
    """

    def __init__(
        self, *, _eigenvalues: Floats, _generators: tuple[Floats, Floats] | None = None
    ) -> None:
        if not math.isfinite(largest(_eigenvalues)):
            raise InputError("The eigenvalues overflow float64. Rescale the matrix.")
        self._eigenvalues = frozen(_eigenvalues)
        self._known_generators = _generators

    @classmethod
    def from_eigenvalues(cls, eigenvalues: ArrayLike) -> GammaMatrix:
        """Q_n diag(λ) Q_nᵀ, with λ in the column order of Q_n (Section 2). Costs O(n)."""
        return cls(_eigenvalues=as_vector(eigenvalues, "The spectrum").copy())

    @classmethod
    def from_generators(cls, c: ArrayLike, b: ArrayLike) -> GammaMatrix:
        """circ(c) + rcirc(b), for symmetric c and b (Proposition 4.14). Costs O(n log n).

        If b lacks the zero sums of B_n, its chessboard part moves into c (Theorem 3.11). The
        matrix is the same, but `.c` and `.b` then differ from what was passed.
        """
        tol = max(as_tolerance(None, real_array(x, name).dtype) for x, name in ((c, "c"), (b, "b")))
        c, b = as_vector(c, "c"), as_vector(b, "b")
        if len(c) != len(b):
            raise InputError(f"c has length {len(c)} and b has {len(b)}. Give equal lengths.")
        for name, x in ("c", c), ("b", b):
            gaps = np.abs(x - rho(x))
            if gaps.max() > tol * max(norm(c), norm(b)):
                j = int(gaps.argmax())
                raise InputError(
                    f"{name}[{j}] = {x[j]} but {name}[{len(x) - j}] = {x[-j]}. "
                    f"A γ-matrix needs {name}[j] = {name}[n − j]."
                )
        return from_canonical(*generators.canonical(c, b))

    @classmethod
    def from_rows(cls, row0: ArrayLike, row1: ArrayLike) -> GammaMatrix:
        """The γ-matrix with these first two rows (Section 4.2, corrected).

        c and b cost O(n), and the eigenvalues O(n log n). For n = 1, pass the only row twice.
        """
        tol = as_tolerance(None, real_array(row0, "Row 0").dtype)
        row0, row1 = as_vector(row0, "Row 0"), as_vector(row1, "Row 1")
        if len(row0) != len(row1):
            raise InputError(f"The rows have lengths {len(row0)} and {len(row1)}. Give equal ones.")
        c, b = generators.canonical(*recovery.generators(row0, row1))
        misfit = math.hypot(norm(c + b - row0), norm(np.roll(c, 1) + np.roll(b, -1) - row1))
        if misfit > tol * math.sqrt(len(c)) * norm(row0):  # rounding adds up along the row
            raise InputError("No γ-matrix starts with these rows. Try decompose on the matrix.")
        return from_canonical(c, b)

    @classmethod
    def from_dense(cls, a: ArrayLike, *, tol: float | None = None) -> GammaMatrix:
        """A dense γ-matrix, checked entry by entry (Theorem 2.4). Costs O(n²).

        It is refused if ‖A − G‖_F > tol ‖A‖_F. The default follows the type, as in `decompose`.
        """
        a = as_square(a, "The matrix")
        tol = as_tolerance(tol, a.dtype)
        c, b, distance = project(a, "The matrix")
        nearest = from_canonical(c, b)
        size = finite_norm(distance, norm(nearest.eigenvalues))
        if distance > tol * size:
            raise InputError(
                f"This is not a γ-matrix: its relative distance from the nearest one is "
                f"{distance / size:.2g}, above the tolerance {tol:.2g}. decompose finds that one."
            )
        return nearest

    @property
    def n(self) -> int:
        """The order of the matrix."""
        return len(self._eigenvalues)

    @property
    def eigenvalues(self) -> Floats:
        """λ, read-only. λ_j belongs to column j of Q_n."""
        return self._eigenvalues

    @cached_property
    def _generators(self) -> tuple[Floats, Floats]:
        c, b = self._known_generators or generators.from_eigenvalues(self._eigenvalues)
        return frozen(c), frozen(b)

    @property
    def c(self) -> Floats:
        """The first row of the part in C_n (Theorem 2.4). Costs O(n log n) once."""
        return self._generators[0]

    @property
    def b(self) -> Floats:
        """The first row of the part in B_n (Theorem 2.4). Costs O(n log n) once."""
        return self._generators[1]

    @property
    def C(self) -> GammaMatrix:
        """The symmetric circulant part, D + E (Theorem 2.4). Costs O(n)."""
        return GammaMatrix(_eigenvalues=generators.symmetric_part(self._eigenvalues))

    @property
    def B(self) -> GammaMatrix:
        """The zero-sum reverse circulant part (Corollary 2.5.1). Costs O(n)."""
        return GammaMatrix(_eigenvalues=self._eigenvalues / 2 - rho(self._eigenvalues) / 2)

    @property
    def D(self) -> GammaMatrix:
        """The zero-sum circulant part (Corollary 2.5.1). Costs O(n)."""
        return self.C - self.E

    @property
    def E(self) -> GammaMatrix:
        """The chessboard part (Corollary 2.5.1). Costs O(n)."""
        spectrum = np.zeros(self.n)
        spectrum[unpaired(self.n)] = self._eigenvalues[unpaired(self.n)]
        return GammaMatrix(_eigenvalues=spectrum)

    def to_dense(self) -> Floats:
        """circ(c) + rcirc(b) as an array (Theorems 3.4.1 and 3.8). Costs O(n²)."""
        limits.DENSE_ORDER.check(self.n)
        return circ_view(self.c) + rcirc_view(self.b)

    @cached_property
    def _packed(self) -> Floats:
        return generators.packed_order(self._eigenvalues) / self.n

    def matvec(self, x: ArrayLike, *, method: Method = "fft") -> Floats:
        """G x, for a vector or a block of columns (Section 4). Costs O(n log n) a column.

        `method="paper"` starts from c and b and runs CS and SN. It needs n = 2^r ≥ 4.
        """

        def real_product(x: Floats) -> Floats:
            if by_paper(method, self.n):
                c, b = (phi(v).reshape(-1, *[1] * (x.ndim - 1)) for v in self._generators)
                return run(products.matvec, c, b, x)
            spectrum = fft.forward(x.T)
            spectrum *= self._packed
            return fft.backward(spectrum, spectrum).T

        return linearly(real_product, x, "x", self.n)

    @overload
    def multiply(self, other: GammaMatrix, *, method: Method = "fft") -> GammaMatrix: ...
    @overload
    def multiply(self, other: ArrayLike, *, method: Method = "fft") -> Floats: ...
    def multiply(self, other: Any, *, method: Method = "fft") -> Any:
        """`G @ other`, by a chosen method.

        For two γ-matrices, "fft" multiplies the stored eigenvalues in O(n), and "paper" makes six
        calls of CS in O(n log n) (Theorem 5.2). For arrays, see `matvec`.
        """
        if not isinstance(other, GammaMatrix):
            return self.matvec(other, method=method)
        self._require_same_order(other)
        if not by_paper(method, self.n):
            return self._entrywise(np.multiply, other)
        c, b = run(products.matmul, phi(self.c), phi(self.b), phi(other.c), phi(other.b))
        return from_canonical(unfold_symmetric(c), unfold_symmetric(b))

    @overload
    def __matmul__(self, other: GammaMatrix) -> GammaMatrix: ...
    @overload
    def __matmul__(self, other: ArrayLike) -> Floats: ...
    def __matmul__(self, other: Any) -> Any:
        return self.multiply(other) if isinstance(other, GammaMatrix) else super().__matmul__(other)

    def __pow__(self, exponent: int) -> GammaMatrix:
        if not isinstance(exponent, Integral):
            raise InputError(f"The exponent is {exponent}. Give an integer, or use sqrt().")
        if exponent < 0:
            self._require_regular()
        return self._entrywise(np.power, float(exponent))

    def inv(self) -> GammaMatrix:
        """G⁻¹, again a γ-matrix (Proposition 2.1). Costs O(n). Raises SingularError."""
        return self**-1

    def solve(self, x: ArrayLike) -> Floats:
        """G⁻¹ x (Proposition 2.1). Costs O(n log n) a column. Raises SingularError."""
        return self.inv().matvec(x)

    def sqrt(self) -> GammaMatrix:
        """The positive semidefinite square root, from Q_n's definition of G. Costs O(n)."""
        least = self._eigenvalues.min()
        if least < -rounding_level(self._eigenvalues):
            raise InputError(
                f"G has the negative eigenvalue {least:.3g}, so it has no real γ square root. "
                "Shift it by a multiple of the identity."
            )
        return GammaMatrix(_eigenvalues=np.sqrt(np.maximum(self._eigenvalues, 0)))

    def trace(self) -> float:
        """The sum of the eigenvalues. Costs O(n)."""
        return float(self._eigenvalues.sum())

    def slogdet(self) -> tuple[float, float]:
        """The sign and the log of |det G|, as in NumPy, from the eigenvalues. Costs O(n)."""
        with np.errstate(divide="ignore"):
            logarithm = np.log(np.abs(self._eigenvalues)).sum()
        return float(np.sign(self._eigenvalues).prod()) + 0.0, float(logarithm)

    def _entrywise(self, operation: Callable[..., Floats], other: Any) -> GammaMatrix:
        if isinstance(other, GammaMatrix):
            other = other.eigenvalues
        with np.errstate(over="ignore"):  # the constructor reports it
            return GammaMatrix(_eigenvalues=operation(self._eigenvalues, other))

    def _require_regular(self) -> None:
        j = int(np.abs(self._eigenvalues).argmin())
        if abs(self._eigenvalues[j]) <= rounding_level(self._eigenvalues):
            raise SingularError(
                f"G is singular to working precision: eigenvalue {j} is "
                f"{self._eigenvalues[j]:.3g}. Shift it by a multiple of the identity."
            )


def from_canonical(c: Floats, b: Floats) -> GammaMatrix:
    """circ(c) + rcirc(b), for generators known to be symmetric, with zero sums in b."""
    with np.errstate(all="ignore"):  # the constructor reports overflow
        return GammaMatrix(_eigenvalues=generators.to_eigenvalues(c, b), _generators=(c, b))


def rounding_level(eigenvalues: Floats) -> float:
    """The size below which an eigenvalue from an FFT cannot be told from zero."""
    return 4 * EPS * largest(eigenvalues)
