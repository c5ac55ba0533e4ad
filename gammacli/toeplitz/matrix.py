"""SymmetricToeplitz: the public interface to a real symmetric Toeplitz matrix of one level."""

from __future__ import annotations

from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from gammacli.algebra.matrix import GammaMatrix
from gammacli.arrays import Floats, frozen
from gammacli.toeplitz.forms import real_symmetric
from gammacli.toeplitz.one_level import determinant
from gammacli.toeplitz.one_level.system import OneLevel
from gammacli.toeplitz.operators import Inverse, ToeplitzOperator
from gammacli.toeplitz.options import checked_options
from gammacli.toeplitz.preconditioners import nearest_gamma_spectrum


class SymmetricToeplitz(ToeplitzOperator):
    """The matrix with entries t[|i − j|], in O(n) memory (Section 6).

    Takes the first column, SciPy's pair (c, r), or the dense matrix, whose structure is then
    checked in O(n²). Its entries may be off by `tol` times the largest; by default, in the last
    half of their digits. The object keeps its set-up, so later solves are cheaper than the first.
    """

    _departure = 0.0
    _notes: tuple[str, ...] = ()

    def __init__(self, t: ArrayLike, *, tol: float | None = None) -> None:
        if isinstance(t, SymmetricToeplitz):
            self._column, self._departure, self._notes = t.column, t.departure, t.notes
        else:
            column, _, self._departure, self._notes = real_symmetric(t, tol)
            self._column = frozen(column)

    @property
    def column(self) -> Floats:
        """The first column, read-only."""
        return self._column

    _entries = column

    @property
    def departure(self) -> float:
        """The most that an entry of the given matrix differs from T, over the largest entry."""
        return self._departure

    @property
    def notes(self) -> tuple[str, ...]:
        """A sentence on the departure, if that exceeds rounding. Each result warns with it."""
        return self._notes

    @cached_property
    def _system(self) -> OneLevel:
        return OneLevel(self._column, self._notes)

    def nearest_gamma(self) -> GammaMatrix:
        """The γ-matrix nearest to T in the Frobenius norm (Theorem 6.1, corrected).

        Costs O(n log n). Its eigenvalues are diag(QᵀTQ), so it is positive definite if T is.
        """
        with np.errstate(all="ignore"):  # the constructor reports overflow
            return GammaMatrix(_eigenvalues=nearest_gamma_spectrum(self._column))

    def inv(self, *, rtol: float = 1e-10) -> Inverse:
        """T⁻¹ as an operator, by the Gohberg-Semencul formula. Raises SingularError.

        Costs one solve, and then O(n log n) a column. Each product is checked as a solve is.
        """
        return Inverse(self, checked_options(rtol, "auto", None))

    def slogdet(self) -> tuple[float, float]:
        """The sign and the log of |det T|, as in NumPy; (0, −∞) if T is singular.

        A definite T costs O(n log² n) time and O(n) memory, by the doubling Schur algorithm. Any
        other takes pivoted LU, in O(n³), and is refused past the limit of that.
        """
        return determinant.slogdet(self._system)

    def partial_autocorrelations(self) -> Floats:
        """Those at lags 1 … n − 1, signed as in statsmodels: the first is t₁/t₀.

        All lie between −1 and 1 just if T is definite, and then cost O(n log² n); or else O(n²).
        Raises SingularError if a smaller leading block of T is singular.
        """
        return determinant.partial_autocorrelations(self._system)
