"""One solve: takes each column down a list of methods, and accepts or refuses the outcome."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

import numpy as np

from gammacli.arrays import EPS, Array, Floats, norm
from gammacli.errors import SingularError, SolveError
from gammacli.toeplitz.methods.blocks import solve_rows
from gammacli.toeplitz.methods.method import Callback, Log, Method
from gammacli.toeplitz.product import LinearMap
from gammacli.toeplitz.refinement import PRODUCT_ERROR, ROUNDING_LEVEL, Attempt, refine
from gammacli.toeplitz.solution import Solution
from gammacli.toeplitz.system import Choice as Choice
from gammacli.toeplitz.system import Strategy

DEFAULT_MAXITER = 10_000
MANY_COLUMNS = 4  # from here, one accurate solve and the inverse formula are the cheaper way
_INVERSE_RTOL = 1e-14


@dataclass(frozen=True)
class Options:
    """What the caller asked for."""

    rtol: float
    preconditioner: Choice = "auto"
    maxiter: int | None = None
    callback: Callback | None = None
    tikhonov: float = 0.0  # μ, with which the door picks the solver
    repeated: bool = False  # more solves will follow, so the inverse formula pays for one column


class Solver:
    """Solves with one T, whose entries and right-hand sides are of moderate size."""

    def __init__(self, strategy: Strategy) -> None:
        self.strategy, self._operator = strategy, strategy.operator
        self._inverses: dict[Choice, tuple[Attempt, LinearMap | None]] = {}
        self._proven: Method | None = None  # a direct method that is set up, and has succeeded

    @np.errstate(all="ignore")  # a method may overflow; the residual then refuses its answer
    def solve(self, rows: Floats, options: Options) -> Solution:
        """The solution for each row. Raises SolveError unless all are acceptable."""
        x, attempts = np.zeros(rows.shape), list[Attempt]()
        pending = np.flatnonzero(rows.any(axis=1))
        if not pending.size:
            return Solution(x, True, "none", "none", 0, 0.0, 0.0, (0.0,))
        if not self._operator.norm:
            untried = Solution(x, False, "none", "none", 0, 1.0, 1.0, (1.0,))
            raise SingularError(self.strategy.singular, untried)
        if self.strategy.inverse_formula and (options.repeated or pending.size >= MANY_COLUMNS):
            attempts, good = self._by_formula(rows, x, options)
            pending = pending[~good[pending]]
        for position, row in enumerate(pending):
            attempt = self._solve_one(rows[row], options)
            x[row] = attempt.x
            attempts.append(attempt)
            if not attempt.accepted:
                if position + 1 < len(pending):  # the rows not reached stay 0, with residual 1
                    attempts.append(attempt._replace(residual=1.0, backward_error=1.0))
                raise self._refusal(attempt, _summary(x, attempts, options), options)
        return self._with_warnings(_summary(x, attempts, options), options)

    @np.errstate(all="ignore")
    def prepare(self, options: Options) -> None:
        """Set up the inverse formula. Raises SolveError if T is singular, or beyond all methods."""
        if not self._operator.norm:
            raise SingularError(self.strategy.singular)
        first, _ = self._inverse(options)
        if not first.accepted:
            raise self._refusal(first, None, options)
        if self._regularity == "singular":
            raise SingularError(self.strategy.singular)

    def _by_formula(self, rows: Floats, x: Floats, options: Options) -> tuple[list[Attempt], Array]:
        """Fills the rows of x that the inverse formula surely gets right, and says which."""
        first, formula = self._inverse(options)
        if formula is None:
            return [], np.zeros(len(rows), bool)
        residuals, growth = solve_rows(self._operator, formula, rows, x, options.rtol)
        good = residuals + PRODUCT_ERROR * growth <= options.rtol
        x[~good] = 0
        if not x.any():
            return [], good
        attempt = first._replace(
            method=f"{first.method}+gohberg-semencul",
            residual=float(residuals[good].max()),
            backward_error=float((residuals / (growth + 1))[good].max()),
            verdict="converged",
        )
        return [attempt], good

    def _methods(self, choice: Choice) -> Iterator[Method]:
        proven = self._proven if choice == "auto" else None
        if proven:
            yield proven
        yield from (method for method in self.strategy.methods(choice) if method is not proven)

    def _solve_one(self, b: Floats, options: Options) -> Attempt:
        log, tried = Log(options.maxiter or DEFAULT_MAXITER, options.callback), list[Attempt]()
        for method in self._methods(options.preconditioner):
            indefinite = any((a.method, a.verdict) == ("cg", "broke down") for a in tried)
            if method.name == "cg" and indefinite:
                continue
            tried.append(refine(method, self._operator, b, options.rtol, log))
            if tried[-1].accepted:
                if options.preconditioner == "auto" and method.direct:
                    self._proven = method
                return tried[-1]._replace(history=tuple(log.history))
            if tried[-1].verdict == "singular":
                break
            if tried[-1].verdict == "ran out" and options.maxiter:
                break  # the caller's cap on the work rules out the direct methods too
        best = min(tried, key=lambda attempt: attempt.residual)
        return best._replace(verdict=tried[-1].verdict, history=tuple(log.history))

    def _inverse(self, options: Options) -> tuple[Attempt, LinearMap | None]:
        """The solve for T⁻¹e₀, and the formula that follows from it."""
        if options.preconditioner in self._inverses:
            return self._inverses[options.preconditioner]
        unit = np.zeros(self._operator.n)
        unit[0] = 1
        first = self._solve_one(unit, replace(options, rtol=_INVERSE_RTOL))
        if not (first.accepted and self.strategy.inverse_formula):
            return first, None
        self._inverses[options.preconditioner] = first, self.strategy.inverse_formula(first.x)
        return self._inverses[options.preconditioner]

    @cached_property
    def _regularity(self) -> Literal["regular", "singular", "unknown"]:
        """A small residual does not show T regular, as b may lie in its range. Noise does not."""
        if self._operator.surely_definite:
            return "regular"
        n = self._operator.n
        noise = np.random.default_rng(0).standard_normal(n)
        # Noise has about 1/√n of its size along a null vector; a millionth of that is very rare.
        probe = self._solve_one(noise, Options(1e-6 / math.sqrt(n)))
        if probe.verdict == "at rounding level":
            # A step of inverse iteration: x now points along the eigenvalue nearest to 0.
            probe = self._solve_one(probe.x / norm(probe.x), Options(0.1))
            if self._operator.norm * norm(probe.x) * ROUNDING_LEVEL > 1:
                return "singular"
        if probe.accepted:
            return "regular"
        return "singular" if probe.verdict == "singular" or self._loses(noise) else "unknown"

    def _loses(self, z: Floats) -> bool:
        """Whether solving T x = T z leaves a null vector z − x."""
        product = self._operator
        lost = z - self._solve_one(product(z), Options(EPS)).x
        return norm(product(lost)) < ROUNDING_LEVEL * math.sqrt(len(z)) * product.norm * norm(lost)

    def _with_warnings(self, solution: Solution, options: Options) -> Solution:
        if self._regularity == "singular":
            raise SingularError(self.strategy.singular, replace(solution, converged=False))
        warnings = []
        if not solution.converged:
            warnings.append(
                f"The conditioning of T puts rtol = {options.rtol:g} out of reach: the residual is "
                f"{solution.residual:.1e}. The backward error, {solution.backward_error:.1e}, is "
                "at rounding level."
            )
        if self._regularity == "unknown":
            warnings.append(
                "T could not be shown to be regular, so x may be one of many solutions."
            )
        name = options.preconditioner
        if name != "auto" and not self.strategy.preconditioner(name).definite:
            warnings.append(
                f"The {name} preconditioner is indefinite, as T itself is not positive definite. "
                "MINRES used its absolute value. The preconditioner none is always definite."
            )
        return replace(solution, warnings=tuple(warnings)) if warnings else solution

    def _refusal(self, attempt: Attempt, best: Solution | None, options: Options) -> SolveError:
        if attempt.verdict == "singular":
            return SingularError(self.strategy.singular, best)
        doubt = "T may be singular or badly conditioned."
        if options.preconditioner != "auto":
            reason = f"{doubt} Raise maxiter, or use the preconditioner auto."
        elif attempt.verdict == "ran out" and options.maxiter:
            reason = f"{doubt} Raise maxiter or rtol."
        else:
            reason = self.strategy.obstacle()
        return SolveError(
            f"No convergence: after {len(attempt.history) - 1} iterations the best residual is "
            f"{attempt.residual:.1e}, above rtol = {options.rtol:g}. {reason}",
            best,
        )


def _summary(x: Floats, attempts: list[Attempt], options: Options) -> Solution:
    longest = max(attempts, key=lambda attempt: len(attempt.history))
    residual = max(attempt.residual for attempt in attempts)
    return Solution(
        x=x,
        converged=residual <= options.rtol,
        method=longest.method,
        preconditioner=longest.preconditioner,
        iterations=len(longest.history) - 1,
        residual=residual,
        backward_error=max(attempt.backward_error for attempt in attempts),
        history=longest.history,
    )
