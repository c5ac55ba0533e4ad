"""The options of a solve, and the check on them."""

import math
from numbers import Real
from typing import Literal, NamedTuple

from gammacli import limits
from gammacli.arrays import as_count
from gammacli.errors import InputError
from gammacli.toeplitz.methods.method import Callback
from gammacli.toeplitz.preconditioners import NAMES, Name

Choice = Name | Literal["auto"]

DEFAULT_MAXITER = 10_000


class Options(NamedTuple):
    """The keywords of `solve_toeplitz`."""

    rtol: float
    preconditioner: Choice = "auto"
    maxiter: int | None = None
    callback: Callback | None = None
    tikhonov: float = 0.0
    repeated: bool = False  # more solves will follow, so the inverse formula pays for one column
    quiet: bool = False  # the caller raises the warnings

    @property
    def plain(self) -> bool:
        """Whether this is one solve of T x = b, by whichever method suits it."""
        return self.preconditioner == "auto" and not (self.tikhonov or self.repeated)


def checked_options(
    rtol: float,
    preconditioner: Choice,
    maxiter: int | None,
    callback: Callback | None = None,
    tikhonov: float | None = None,
) -> Options:
    """The options of a solve, or an error that names the bad one."""
    # Naming float spares the slow test for an abstract class.
    if not (isinstance(rtol, (float, Real)) and 0 < float(rtol) < 1):
        raise InputError(f"rtol is {rtol}. It is relative: give one between 0 and 1.")
    if preconditioner != "auto" and preconditioner not in NAMES:
        raise InputError(
            f"There is no preconditioner '{preconditioner}'. Choose auto, {', '.join(NAMES)}."
        )
    if maxiter is not None:
        limits.ITERATIONS.check(as_count(maxiter, "maxiter"))
    if tikhonov is not None and not (
        isinstance(tikhonov, Real) and 0 <= float(tikhonov) < math.inf
    ):
        raise InputError(f"tikhonov is {tikhonov}. Give a positive number, such as 1e-3.")
    return Options(rtol, preconditioner, maxiter, callback, float(tikhonov or 0))
