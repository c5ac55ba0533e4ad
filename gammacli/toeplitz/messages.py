"""The wording of a solve's errors and warnings."""

import inspect
import warnings

from gammacli.errors import SingularError, SolveError, SolveWarning
from gammacli.toeplitz.options import Options
from gammacli.toeplitz.solution import Attempt, Solution, worst
from gammacli.toeplitz.system import System


def failure(
    system: System, attempt: Attempt, options: Options, best: Solution | None = None
) -> SolveError:
    """The error for an attempt that was not accepted, with a likely cause and a remedy."""
    if attempt.status == "singular":
        return SingularError(system.singular, best)
    cause = "T may be singular or badly conditioned."
    if options.preconditioner != "auto":
        reason = f"{cause} Raise maxiter, or use the preconditioner auto."
    elif attempt.status == "ran out" and options.maxiter:
        reason = f"{cause} Raise maxiter or rtol."
    else:
        reason = system.failure_reason()
    return SolveError(
        f"No convergence: after {len(attempt.history) - 1} iterations the best residual is "
        f"{attempt.residual:.1e}, above rtol = {options.rtol:g}. {reason}",
        best,
    )


def cautions(system: System, attempts: list[Attempt], options: Options) -> tuple[str, ...]:
    """The warnings that go with accepted attempts. For b = 0 there are no attempts."""
    if not attempts:
        return ()
    name, attempt = options.preconditioner, worst(attempts)
    found = [*out_of_reach(attempt.residual, attempt.backward_error, options.rtol)]
    if system.regularity == "unknown":
        found.append("T could not be shown to be regular, so x may be one of many solutions.")
    if name != "auto" and system.symmetric and not system.preconditioner(name).definite:
        found.append(
            f"The {name} preconditioner is indefinite, as T itself is not positive definite. "
            "MINRES used its absolute value. The preconditioner none is always definite."
        )
    return tuple(found)


def out_of_reach(residual: float, backward_error: float, rtol: float) -> tuple[str, ...]:
    """The warning for an accepted x, if its residual is above rtol."""
    if residual <= rtol:
        return ()
    return (
        f"The conditioning of T puts rtol = {rtol:g} out of reach: the residual is "
        f"{residual:.1e}. The backward error, {backward_error:.1e}, is at rounding level.",
    )


def warn(texts: tuple[str, ...]) -> None:
    """Raise a SolveWarning for each, at the line that called into this package."""
    for text in texts:
        level, frame = 1, inspect.currentframe()
        while frame and frame.f_globals.get("__name__", "").startswith("gammacli."):
            level, frame = level + 1, frame.f_back
        warnings.warn(text, SolveWarning, stacklevel=level)
