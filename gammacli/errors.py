"""What can go wrong. Every message names a cause and a remedy."""

from __future__ import annotations

from typing import TYPE_CHECKING

from numpy.linalg import LinAlgError

if TYPE_CHECKING:
    from gammacli.toeplitz.solution import Solution


class GammaError(Exception):
    """Base of every error that this package raises on purpose."""


class InputError(GammaError, ValueError):
    """The input is malformed, or past a limit. The command exits 2."""


class SolveError(GammaError, LinAlgError):
    """No acceptable solution was reached. The command exits 1.

    `best` is the best attempt of a Toeplitz solve, and None where there was no attempt.
    """

    def __init__(self, message: str, best: Solution | None = None) -> None:
        super().__init__(message)
        self.best = best


class SingularError(SolveError):
    """The matrix is singular to working precision."""


class SolveWarning(RuntimeWarning):
    """A solution was returned, with a reservation that the message spells out."""
