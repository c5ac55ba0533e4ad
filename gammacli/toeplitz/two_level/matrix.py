"""TwoLevelToeplitz: the public interface to a blur, or of a covariance on a grid."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property
from typing import Any

from numpy.typing import ArrayLike

from gammacli.arrays import Floats, describe, frozen
from gammacli.errors import InputError
from gammacli.toeplitz.operators import ToeplitzOperator
from gammacli.toeplitz.two_level.lags import Grid, as_lags, lags_of_psf
from gammacli.toeplitz.two_level.system import TwoLevel


class TwoLevelToeplitz(ToeplitzOperator):
    """The matrix that couples the points (i, j) and (k, l) of a grid by t[|i − k|, |j − l|].

    t has the grid's shape, n₁ × n₂, and the matrix has the order N = n₁n₂, with the points in the
    order of `ravel`. It takes O(N) memory, and O(N log N) for a product or a step of `solve`.
    As a blur, it takes the scene to be black outside the frame.
    """

    def __init__(self, t: ArrayLike) -> None:
        self._lags = t.lags if isinstance(t, TwoLevelToeplitz) else frozen(as_lags(t))

    @classmethod
    def from_psf(cls, psf: ArrayLike, grid: Grid, *, tol: float | None = None) -> TwoLevelToeplitz:
        """The blur by a centred point-spread function, on a grid of this shape.

        The PSF has odd sides, and equals both its mirror images to `tol` times its largest entry;
        by default, in three quarters of its digits. It is not normalised.
        """
        return cls(lags_of_psf(psf, grid, tol))

    @property
    def grid(self) -> Grid:
        """(n₁, n₂)."""
        return self._lags.shape[0], self._lags.shape[1]

    @property
    def lags(self) -> Floats:
        """The table t, read-only."""
        return self._lags

    _entries = lags

    @cached_property
    def _system(self) -> TwoLevel:
        return TwoLevel(self._lags)

    def _entrywise(self, operation: Callable[..., Floats], other: Any) -> TwoLevelToeplitz:
        if getattr(other, "grid", self.grid) != self.grid:
            grids = f"{describe(self.grid)} and {describe(other.grid)}"
            raise InputError(f"The matrices have the grids {grids}. Give equal ones.")
        return super()._entrywise(operation, other)

    def __repr__(self) -> str:
        return f"<TwoLevelToeplitz on a grid of {describe(self.grid)}>"
