"""The path of every solve: validate, choose a method, run it, check the residual.

No method is trusted. Each only proposes an x, and the residual that is recomputed here decides.
"""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from gammacli.arrays import EPS, Array, Floats, as_numbers, norm
from gammacli.errors import SingularError
from gammacli.toeplitz import messages
from gammacli.toeplitz.methods.blocks import apply_to_rows
from gammacli.toeplitz.methods.gohberg_semencul import gohberg_semencul
from gammacli.toeplitz.methods.levinson import CompiledLevinson, core_takes
from gammacli.toeplitz.methods.method import End, Log, Method
from gammacli.toeplitz.methods.null_vector import is_null, noise
from gammacli.toeplitz.options import DEFAULT_MAXITER, Choice, Options
from gammacli.toeplitz.product import PRODUCT_ERROR, ROUNDING_LEVEL, LinearMap, Product
from gammacli.toeplitz.scaling import RightHandSides
from gammacli.toeplitz.solution import Attempt, Solution, Status, summary
from gammacli.toeplitz.system import Regularity, System
from gammacli.toeplitz.tikhonov import regularised

_REFINEMENTS = 8
_MANY_COLUMNS = 4  # from here, one accurate solve and the inverse formula are the cheaper way
_INVERSE_RTOL = 1e-14


def solve(system: System, b: ArrayLike, options: Options) -> Solution:
    """T⁻¹ b. Raises SolveError unless T is regular and every column of x is acceptable."""
    if options.plain and system.levinson and not system.scale.exponent:
        b = as_numbers(b, "b")
        if solution := at_once(system.levinson, b, options, system.notes, system.scale.sign):
            return solution

    # Validate b, and scale its columns into rows of moderate size.
    sides = RightHandSides(b, system.grid, system.scale)
    rows = sides.rows
    if options.tikhonov:
        system = regularised(system, options.tikhonov)
        rows = np.stack([system.product.right_side(row, options.rtol) for row in rows])
    x, attempts = np.zeros(rows.shape, rows.dtype), list[Attempt]()
    pending = np.nonzero(rows.any(axis=1))[0]

    def result(converged: bool, warnings: tuple[str, ...] = ()) -> Solution:
        return summary(sides.unscaled(x), attempts, converged, system.notes + warnings)

    # Choose, run and check: for all the nonzero rows at once if that pays, and else one by one.
    with np.errstate(all="ignore"):  # a method may overflow, and its residual then rejects it
        if pending.size >= (1 if options.repeated else _MANY_COLUMNS) and system.inverse_sides():
            attempts, passed = _by_inverse_formula(system, rows, x, options)
            pending = pending[~passed[pending]]
        for row in pending:
            attempt = _first_accepted(system, rows[row], options)
            x[row] = attempt.x
            attempts.append(attempt)
            if not attempt.accepted:
                if row != pending[-1]:  # the rows that were not reached stay 0, with residual 1
                    attempts.append(attempt._replace(residual=1.0, backward_error=1.0))
                raise messages.failure(system, attempt, options, result(False))

        # A small residual does not show that T is regular, as b may lie in its range.
        if attempts and _regularity(system) == "singular":
            raise SingularError(system.singular, result(False))
        warnings = messages.cautions(system, attempts, options)

    sides.require_representable(x)
    solution = result(all(a.status == "converged" for a in attempts), warnings)
    messages.warn(() if options.quiet else solution.warnings)
    return solution


def at_once(
    levinson: CompiledLevinson, b: Array, options: Options, notes: tuple[str, ...], sign: float = 1
) -> Solution | None:
    """A short system takes less time than the steps of `solve`, so the compiled core does them all.

    This is None unless the core finds b valid, T regular and x acceptable.
    """
    if not (0 < b.ndim < 3 and len(b) == levinson.n and core_takes(b)):
        return None
    x, figures = levinson.checked(b, rtol := options.rtol)
    residual, error, regular = figures.tolist()
    if not accepted_at_once(residual, error, regular, rtol):
        return None
    if (warnings := notes + messages.out_of_reach(residual, error, rtol)) and not options.quiet:
        messages.warn(warnings)
    x = x if sign > 0 else -x
    return Solution(x, residual <= rtol, "levinson", "none", 0, residual, error, (1.0,), warnings)


def accepted_at_once(residual: Any, backward_error: Any, regular: Any, rtol: float) -> Any:
    """The test on the core's figures, for one system or for arrays of them."""
    return (regular > 0) & ((residual <= rtol) | ((backward_error <= EPS) & (residual < 0.5)))


def _methods(system: System, choice: Choice) -> Iterator[Method]:
    """Choose the methods to try. Each is set up only when its turn comes."""
    if choice != "auto":
        yield from system.iterations(choice)
        return
    if last := system.last_direct_method:
        yield last
    yield from (method for method in system.methods() if method is not last)


def _first_accepted(system: System, b: Floats, options: Options) -> Attempt:
    """Run the methods in turn until one is accepted. If none is, this is the best of them."""
    if not system.product.norm:
        return Attempt(np.zeros_like(b), "none", "none", 1.0, 1.0, "singular")
    if not b.any():
        return Attempt(np.zeros_like(b), "none", "none", 0.0, 0.0, "converged")
    log, rejected = Log(options.maxiter or DEFAULT_MAXITER, options.callback), list[Attempt]()
    for method in _methods(system, options.preconditioner):
        if method.name == "cg" and ("cg", "broke down") in ((a.method, a.status) for a in rejected):
            continue  # T is indefinite
        attempt = _refined(method, system.product, b, options.rtol, log)
        if attempt.accepted:
            if method.direct:
                system.last_direct_method = method
            return attempt
        rejected.append(attempt)
        # The caller's cap on the work rules out the direct methods too.
        if attempt.status == "singular" or (attempt.status == "ran out" and options.maxiter):
            break
    return min(rejected, key=lambda a: a.residual)._replace(status=rejected[-1].status)


def _refined(method: Method, product: Product, b: Floats, rtol: float, log: Log) -> Attempt:
    """Run one method, check its residual, and refine x for as long as that helps."""
    size, names = norm(b), (method.name, method.preconditioner)

    def checked(x: Floats, end: End) -> tuple[Attempt, Floats]:
        r = b - product(x)
        residual = norm(r) / size
        if not math.isfinite(residual):
            return Attempt(np.zeros_like(b), *names, 1.0, 1.0, "broke down", log.history), b
        growth = product.norm * norm(x) / size
        if abs(residual - rtol) <= PRODUCT_ERROR * growth:  # rounding could decide the test
            r = product.precise_residual(b, x, rtol * size)
            residual = norm(r) / size
        status: Status = "converged" if residual <= rtol else end
        return Attempt(x, *names, residual, residual / (growth + 1), status, log.history), r

    log.scale = 1
    best, r = checked(*method.run(b, max(rtol, EPS), log))
    for _ in range(_REFINEMENTS):
        if best.status != "finished":
            break
        if best.backward_error <= EPS and best.residual > 100 * rtol:
            break  # the rounding of x alone keeps rtol out of reach
        log.scale = best.residual
        # Aim at rtol, but not far below the floor that rounding sets.
        tolerance = max(rtol / best.residual / 2, EPS / best.backward_error / 10)
        correction, end = method.run(r, min(tolerance, 0.1), log)
        previous = best
        best, r = checked(previous.x + correction, end)
        if best.residual > max(rtol, previous.residual / 2):
            best = min(previous, best, key=lambda a: a.residual)._replace(status=end)
            break

    if best.status != "converged" and best.backward_error <= ROUNDING_LEVEL:
        if best.residual >= 0.5:  # rounding alone is as large as b, so no digit of x means anything
            return best._replace(status="singular")
        if best.status != "ran out":
            return best._replace(status="at rounding level")
    return best


def _regularity(system: System) -> Regularity:
    """Whether T is regular. Unless a bound shows that, a solve for noise decides, once."""
    if not system.regularity:
        shown = system.product.surely_definite or (system.levinson and system.levinson.regular)
        system.regularity = "regular" if shown else _probed(system)
    return system.regularity


def _probed(system: System) -> Regularity:
    product, z = system.product, noise(system.product)
    # Noise has about 1/√n of its size along a null vector; a millionth of that is very rare.
    probe = _first_accepted(system, z, Options(1e-6 / math.sqrt(product.n)))
    if probe.status == "at rounding level":
        # A step of inverse iteration. x points along the last right singular vector, and since
        # Tᵀ is T with its rows and columns reversed, its mirror image is the left one.
        probe = _first_accepted(system, probe.x[::-1].conj() / norm(probe.x), Options(0.1))
        if product.norm * norm(probe.x) * ROUNDING_LEVEL > 1:
            return "singular"
    if probe.accepted:
        return "regular"
    if probe.status == "singular":
        return "singular"
    lost = z - _first_accepted(system, product(z), Options(EPS)).x
    return "singular" if is_null(product, lost) else "unknown"


def _by_inverse_formula(
    system: System, rows: Floats, x: Floats, options: Options
) -> tuple[list[Attempt], Array]:
    """Fill the rows of x that pass the check. Returns their record, and which they are."""
    first, inverse = _inverse(system, options)
    if inverse is None:
        return [], np.zeros(len(rows), bool)
    residuals, growth = apply_to_rows(system.product, inverse, rows, x, options.rtol)
    passed = residuals + PRODUCT_ERROR * growth <= options.rtol
    x[~passed] = 0
    if not x.any():
        return [], passed
    attempt = first._replace(
        method=f"{first.method}+gohberg-semencul",
        residual=float(residuals[passed].max()),
        backward_error=float((residuals / (growth + 1))[passed].max()),
        status="converged",
    )
    return [attempt], passed


def _inverse(system: System, options: Options) -> tuple[Attempt, LinearMap | None]:
    """The solves that give T⁻¹, and that inverse. Both are kept."""
    if options.preconditioner not in system.inverses:
        attempts = []
        for b in system.inverse_sides():
            attempts.append(_first_accepted(system, b, options._replace(rtol=_INVERSE_RTOL)))
            if not attempts[-1].accepted:
                return attempts[-1], None
        solutions = [each.x for each in attempts]
        system.inverses[options.preconditioner] = attempts[0], gohberg_semencul(*solutions)
    return system.inverses[options.preconditioner]


@np.errstate(all="ignore")
def require_inverse(system: System, options: Options) -> None:
    """Set up T⁻¹ for repeated solves. Raises SolveError if T is singular, or beyond all methods."""
    first, _ = _inverse(system, options)
    if not first.accepted:
        raise messages.failure(system, first, options)
    if _regularity(system) == "singular":
        raise SingularError(system.singular)
