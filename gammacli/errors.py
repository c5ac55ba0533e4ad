"""What can go wrong. Every message names a cause and a remedy."""

from typing import Any

from numpy.linalg import LinAlgError


class GammaError(Exception):
    """Base of every error that this package raises on purpose."""


class InputError(GammaError, ValueError):
    """The input is malformed, or past a limit. The command exits 2."""


class SolveError(GammaError, LinAlgError):
    """No acceptable solution was reached. The command exits 1.

    `best` is the `Solution` of a Toeplitz solve's best attempt, and None where there was none.
    """

    def __init__(self, message: str, best: Any = None) -> None:
        super().__init__(message)
        self.best = best


class SingularError(SolveError):
    """The matrix is singular to working precision."""


class SolveWarning(RuntimeWarning):
    """A solution was returned, but the message says why to use it with care."""
