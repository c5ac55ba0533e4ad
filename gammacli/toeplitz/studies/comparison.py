"""Every preconditioner on one system, side by side."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from time import perf_counter

import numpy as np

from gammacli.arrays import Floats, largest, norm
from gammacli.errors import InputError
from gammacli.toeplitz import preconditioners
from gammacli.toeplitz.methods.iteration import Krylov
from gammacli.toeplitz.methods.method import Log
from gammacli.toeplitz.one_level.system import OneLevel
from gammacli.toeplitz.preconditioners import NAMES, Name
from gammacli.toeplitz.system import System
from gammacli.toeplitz.tikhonov import Regularised, scaled_tikhonov
from gammacli.toeplitz.two_level.system import TwoLevel


@dataclass(frozen=True)
class Trial:
    """One plain run from x = 0: it stops on the updated residual, and is not refined."""

    preconditioner: Name
    n: int
    method: Krylov
    status: str  # "finished", "ran out", "broke down", or "indefinite" if M rules CG out
    distance: float | None  # ‖T − M‖_F / ‖T‖_F
    setup_seconds: float
    iterations: int | None = None
    solve_seconds: float | None = None
    residual: float | None = None  # recomputed
    history: tuple[float, ...] = ()
    grid: tuple[int, ...] | None = None  # on two levels


def compare(
    t: Floats,
    b: Floats,
    rtol: float,
    maxiter: int,
    names: Sequence[Name] = NAMES,
    tikhonov: float = 0,
    callback: Callable[[Name, int, float], object] | None = None,
) -> list[Trial]:
    """CG with each preconditioner, or MINRES with each if T proves indefinite.

    t is a first column, or a table of lags. `callback(name, step, residual)` follows each step.
    """
    if not t.any() or not b.any():
        raise InputError("T or b is zero, so there is nothing to compare. Give a nonzero one.")
    mantissa, exponent = math.frexp(largest(t))
    t = t / np.copysign(largest(t), t.flat[0])
    system: System = OneLevel(t) if t.ndim == 1 else TwoLevel(t)
    b = b.ravel() / largest(b)
    rtol = max(rtol, 1e-100)  # below that, underflow would pass for a breakdown
    if tikhonov:
        mu = scaled_tikhonov(tikhonov, exponent, system.product.norm * mantissa) / mantissa**2
        system = Regularised(system, mu)
        if not (b := system.product.right_side(b, rtol)).any():
            raise InputError("T b is zero, so there is nothing to compare. Give another b.")
    size, grid = preconditioners.frobenius_norm(t), t.shape if t.ndim > 1 else None

    def trial(name: Name, method: Krylov) -> Trial:
        gap = preconditioners.distance(name, t)
        distance = None if gap is None else gap / size
        start = perf_counter()
        built = system.build(name)
        setup = perf_counter() - start
        if method == "cg" and not built.definite:
            return Trial(name, t.size, method, "indefinite", distance, setup, grid=grid)
        log, start = Log(maxiter, callback and partial(callback, name)), perf_counter()
        with np.errstate(all="ignore"):
            x, end = system.iteration(method, built).run(b, rtol, log)
            seconds = perf_counter() - start
            residual = norm(b - system.product(x)) / norm(b)
        outcome = log.iterations, seconds, residual, tuple(log.history)
        return Trial(name, t.size, method, end, distance, setup, *outcome, grid)

    if not system.shown_indefinite():
        trials = [trial(name, "cg") for name in names]
        if all(each.status != "broke down" for each in trials):
            return trials
    return [trial(name, "minres") for name in names]
