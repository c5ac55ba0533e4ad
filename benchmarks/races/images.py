"""Solves on two levels: a picture deblurred, and a covariance on its grid."""

from collections.abc import Iterator
from functools import cache, partial
from typing import Any

import numpy as np
import scipy.fft
from scipy.sparse.linalg import LinearOperator, cg

from benchmarks.race import Race, without_ducc
from gammacli import TwoLevelToeplitz, fft
from gammacli.arrays import Floats
from gammacli.toeplitz.studies.grids import grid_problem

_RTOL, _MU = 1e-6, 1e-3
_PEER_STEPS = 300  # on the covariance, where it would need minutes to finish all its turns


@cache
def photograph() -> Floats:
    from matplotlib import cbook, image

    with cbook.get_sample_data("grace_hopper.jpg") as file:
        return image.imread(file)[:512, :512].mean(axis=2) / 255


def convolution(t: Floats, length: int) -> LinearOperator:
    """T by SciPy's real FFT on a square of this side, with the spectrum cached."""
    n, reach = len(t), min(len(t) - 1, length - len(t))
    kernel, lags = np.zeros((length, length)), np.arange(-reach, reach + 1)
    kernel[np.ix_(lags, lags)] = t[np.ix_(abs(lags), abs(lags))]
    spectrum = scipy.fft.rfft2(kernel).real.copy()

    def apply(x: Floats) -> Floats:
        transformed = scipy.fft.rfft2(x.reshape(n, n), kernel.shape)
        transformed *= spectrum
        return scipy.fft.irfft2(transformed, kernel.shape, overwrite_x=True)[:n, :n].ravel()

    return LinearOperator((t.size, t.size), apply, dtype=float)


def solve(t: Floats, b: Floats, mu: float) -> Floats:
    return TwoLevelToeplitz(t).solve(b, tikhonov=mu, rtol=_RTOL).x


def plain_cg(t: Floats, b: Floats, mu: float, length: int) -> Floats:
    matrix = convolution(t, length)
    if not mu:
        return cg(matrix, b, rtol=_RTOL, maxiter=_PEER_STEPS)[0]
    normal = LinearOperator(matrix.shape, lambda x: matrix @ (matrix @ x) + mu * x, dtype=float)
    return cg(normal, matrix @ b, rtol=_RTOL)[0]


def _race(work: str, peer: str, target: float, system: Any, length: int) -> Race:
    t, b, mu = system

    def agree(ours: Floats, theirs: Floats) -> bool:
        if mu:  # either may be off by the condition number times rtol
            return bool(np.linalg.norm(ours - theirs) <= _RTOL / mu * np.linalg.norm(theirs))
        residual = b - convolution(t, length) @ ours
        return bool(np.linalg.norm(residual) <= _RTOL * np.linalg.norm(b))

    sides = partial(solve, *system), partial(plain_cg, *system, length)
    return Race(work, peer, target, *sides, agree)


def images(quick: bool) -> Iterator[Race]:
    picture = photograph().ravel()
    bell, covariance = (grid_problem(x).lags((512, 512)) for x in ("gaussian-blur", "exponential"))
    tight = scipy.fft.next_fast_len(512 + int(np.flatnonzero(bell[0])[-1]), True)
    blur, restoring = (bell, convolution(bell, tight) @ picture, _MU), "Gaussian blur, 512 × 512"
    if fft.backend() == "ducc0":
        yield _race(restoring, "plain cg", 3, blur, tight)
    with without_ducc():
        yield _race(f"{restoring}, without ducc0", "plain cg", 3, blur, tight)
    if not quick:
        unfinished = f"plain cg, stopped at {_PEER_STEPS} steps"
        yield _race("covariance, 512 × 512", unfinished, 10, (covariance, picture, 0), 1024)


def deblur(n: int) -> None:
    """What the memory of a solve on two levels is measured on."""
    t = grid_problem("gaussian-blur").lags((n, n))
    solve(t, np.tile(photograph(), (n // 512, n // 512)), _MU)


GROUPS = (images,)
