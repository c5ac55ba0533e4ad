"""Every preconditioner on one system, side by side."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from time import perf_counter

import numpy as np

from gammacli.arrays import Floats, largest, norm
from gammacli.errors import InputError
from gammacli.toeplitz import preconditioners
from gammacli.toeplitz.methods.iteration import Krylov
from gammacli.toeplitz.methods.method import Log
from gammacli.toeplitz.one_level.strategy import OneLevel
from gammacli.toeplitz.preconditioners import NAMES, Name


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


def compare(
    t: Floats, b: Floats, rtol: float, maxiter: int, names: Sequence[Name] = NAMES
) -> list[Trial]:
    """CG with each preconditioner, or MINRES with each if T proves indefinite."""
    if not t.any() or not b.any():
        raise InputError("T or b is zero, so there is nothing to compare. Give a nonzero one.")
    strategy = OneLevel(t / np.copysign(largest(t), t[0]))
    b, rtol = b / largest(b), max(rtol, 1e-100)  # below that, underflow would pass for a breakdown
    if not strategy.shown_indefinite():
        trials = list(_trials("cg", strategy, b, rtol, maxiter, names))
        if all(trial.status != "broke down" for trial in trials):
            return trials
    return list(_trials("minres", strategy, b, rtol, maxiter, names))


def _trials(
    method: Krylov, strategy: OneLevel, b: Floats, rtol: float, maxiter: int, names: Sequence[Name]
) -> Iterator[Trial]:
    t, product = strategy.t, strategy.product
    size = preconditioners.frobenius_norm(t)
    for name in names:
        gap = preconditioners.distance(name, t)
        distance = None if gap is None else gap / size
        start = perf_counter()
        built = strategy.build(name)
        setup = perf_counter() - start
        if method == "cg" and not built.definite:
            yield Trial(name, len(t), method, "indefinite", distance, setup)
            continue
        log, start = Log(maxiter), perf_counter()
        with np.errstate(all="ignore"):
            x, end = strategy.iteration(method, built).run(b, rtol, log)
            seconds = perf_counter() - start
            residual = norm(b - product(x)) / norm(b)
        outcome = log.iterations, seconds, residual, tuple(log.history)
        yield Trial(name, len(t), method, end, distance, setup, *outcome)
