"""A batch of systems, along leading axes that broadcast as they do in SciPy."""

import math
from collections import deque
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import replace

import numpy as np

from gammacli import fft
from gammacli.arrays import Array, Floats, describe
from gammacli.errors import GammaError, InputError, SolveError
from gammacli.toeplitz import messages
from gammacli.toeplitz.general.system import system_of
from gammacli.toeplitz.methods.levinson import compiled_levinson, core_takes
from gammacli.toeplitz.options import Options
from gammacli.toeplitz.solution import Solution
from gammacli.toeplitz.solve import accepted_at_once, solve

_WORK = 2**17  # what a thread takes at a time, where a column counts n²


def solve_batch(
    c: Array, r: Array, b: Array, options: Options, notes: tuple[str, ...] = ()
) -> Solution:
    """c and r have the lags last, and b is one vector or has blocks last. Any may be empty."""
    batch, core = _shapes(c, r, b)
    count, n = math.prod(batch), core[0]
    x = np.empty((count, *core), complex if "c" in (a.dtype.kind for a in (c, r, b)) else float)
    if not x.size:
        return Solution(x.reshape(batch + core), True, "none", "none", 0, 0.0, 0.0, (0.0,))
    c, r = (np.broadcast_to(a, (*batch, n)).reshape(count, n) for a in (c, r))
    b = np.broadcast_to(b, batch + core).reshape(x.shape)

    def named(k: int, text: object) -> str:
        index = tuple(map(int, np.unravel_index(k, batch)))
        return f"Member {index if len(index) > 1 else k} of the batch, counting from 0: {text}"

    residuals, errors, regular = _by_the_core(c, r, b, x, options).T
    done = accepted_at_once(residuals, errors, regular, options.rtol)
    cautions = {
        k: messages.out_of_reach(residuals[k], errors[k], options.rtol)
        for k in np.flatnonzero(done & (residuals > options.rtol)).tolist()
    }
    methods = {"levinson"} if done.any() else set()
    longest = Solution(x, True, "", "none", 0, 0.0, 0.0, (1.0,))
    for k in np.flatnonzero(~done).tolist():
        try:
            one = solve(system_of(c[k], r[k]), b[k], options._replace(quiet=True))
        except GammaError as error:
            best = (error.best,) if isinstance(error, SolveError) else ()
            raise type(error)(named(k, error), *best) from None
        x[k], residuals[k], errors[k] = one.x, one.residual, one.backward_error
        methods.add(one.method)
        cautions[k], longest = one.warnings, max(longest, one, key=lambda s: s.iterations)

    texts = notes + tuple(named(k, text) for k in sorted(cautions) for text in cautions[k])
    more = f" The solution's warnings hold {len(texts) - 1:,} more." * (len(texts) > 1)
    messages.warn(tuple(text + more for text in texts[:1]))
    return replace(
        longest,
        x=x.reshape(batch + core),
        converged=bool(residuals.max() <= options.rtol),
        method=", ".join(sorted(methods - {"none"})) or "none",
        residual=float(residuals.max()),
        backward_error=float(errors.max()),
        warnings=texts,
    )


def _shapes(c: Array, r: Array, b: Array) -> tuple[tuple[int, ...], tuple[int, ...]]:
    """That of the batch, and that of b in one member."""
    core, n = b.shape[-2:] or (1,), c.shape[-1]
    if core[0] != n:
        hint = " For one vector a member, give b[..., None]." * (c.ndim > 1 and core[-1] == n)
        raise InputError(
            f"The matrix is {n} × {n}, but b is {describe(b.shape)}. Give a vector of length {n}, "
            f"or blocks with {n} rows.{hint}"
        )
    batches = c.shape[:-1], r.shape[:-1], b.shape[:-2]
    try:
        return np.broadcast_shapes(*batches), core
    except ValueError:
        raise InputError(
            f"c, r and b are batches of the shapes {', '.join(map(str, batches))}, which do not "
            "broadcast. Give them the same leading axes."
        ) from None


def _by_the_core(c: Array, r: Array, b: Array, x: Array, options: Options) -> Floats:
    """Fills x as far as the compiled core can, and returns its three figures for each member."""
    figures = np.zeros((len(x), 3))

    if not (options.plain and core_takes(b)):
        return figures
    share = _WORK // (c.shape[1] * x[0].size) + 1
    starts = iter(range(0, len(x), share))

    def work() -> None:
        for start in starts:
            members = slice(start, start + share)
            if levinson := compiled_levinson(c[members], r[members]):
                _, found = levinson.checked(b[members], options.rtol, x[members])
                figures[members] = found.reshape(-1, 3)

    with ThreadPoolExecutor() as pool:
        others = []
        with suppress(RuntimeError):  # Python starts no thread once its main one has ended
            others = [pool.submit(work) for _ in range(min(fft.cores() - 1, (len(x) - 1) // share))]
        try:
            work()
        finally:
            deque(starts, 0)  # after Ctrl-C, the other threads take no more
    for other in others:
        other.result()
    return figures
