"""Toeplitz solves."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import numpy as np
import scipy.fft
import scipy.linalg
from scipy.sparse.linalg import LinearOperator, cg

from benchmarks.race import Race, close, rng, without_ducc
from gammacli import fft, solve_toeplitz
from gammacli.arrays import Floats


def system(n: int, *columns: int) -> tuple[Floats, Floats]:
    return (1.0 + np.arange(n)) ** -1.1, rng.standard_normal((n, *columns))


def solve(t: Floats, b: Floats) -> Floats:
    return solve_toeplitz(t, b).x


def tuned_cg(t: Floats, b: Floats) -> Floats:
    """SciPy's CG as an expert would set it up: real FFTs, cached spectra, T. Chan's circulant."""
    n, k = len(t), np.arange(len(t))
    embedded = scipy.fft.rfft(np.concatenate([t, [0], t[:0:-1]])).real.copy()
    inverse = 1 / scipy.fft.rfft(((n - k) * t + k * t[-k]) / n).real

    def operator(spectrum: Floats, length: int) -> LinearOperator:
        def apply(x: Floats) -> Floats:
            transformed = scipy.fft.rfft(x, length)
            transformed *= spectrum
            return scipy.fft.irfft(transformed, length, overwrite_x=True)[:n]

        return LinearOperator((n, n), apply, dtype=float)

    return cg(operator(embedded, 2 * n), b, M=operator(inverse, n), rtol=1e-10)[0]


def levinson(quick: bool) -> Iterator[Race]:
    targets = {16: 1, 64: 1, 256: 1, 1024: 1, 4096: 1} | ({} if quick else {65536: 300})
    for n, target in targets.items():
        yield _against(scipy.linalg.solve_toeplitz, f"solve, n = {n}", target, system(n))
    for n, columns in (16, 3), (16, 100):
        work = f"solve, {n} × {columns}"
        yield _against(scipy.linalg.solve_toeplitz, work, None, system(n, columns))
    if not quick:
        yield _against(scipy.linalg.solve_toeplitz, "solve, 4096 × 256", 100, system(4096, 256))


def _against(peer: Callable[..., Floats], work: str, target: float | None, data: Any) -> Race:
    return Race(work, peer.__name__, target, partial(solve, *data), partial(peer, *data))


def iterative(quick: bool) -> Iterator[Race]:
    for r, with_extra, without in ((16, 2.5, 2.2), (20, 3.5, 3))[: 1 if quick else 2]:
        if fft.backend() == "ducc0":
            yield _against(tuned_cg, f"solve, n = 2^{r}", with_extra, system(2**r))
        with without_ducc():
            yield _against(tuned_cg, f"solve, n = 2^{r}, without ducc0", without, system(2**r))
    prime, power = system(65537), system(65536)
    yield Race(
        "solve, n = 65537",
        "ours at 65536",
        1 / 2.5,
        partial(solve, *prime),
        partial(solve, *power),
        lambda x, _: close(scipy.linalg.matmul_toeplitz(prime[0], x), prime[1]),
    )


GROUPS = (levinson, iterative)
