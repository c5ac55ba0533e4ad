"""Transforms, products and the decomposition."""

from collections.abc import Callable, Iterator
from functools import cache, partial
from typing import Any

import numpy as np

from benchmarks.race import Race, close, rng
from gammacli import GammaMatrix, decompose, dsct, idsct
from gammacli.algebra.basis import Method
from gammacli.algebra.halves import CS, SN
from gammacli.arrays import Floats
from gammacli.paper import operators


def products(quick: bool) -> Iterator[Race]:
    for r in (14, 17) if quick else range(14, 21):
        x = rng.standard_normal(2**r)
        half = rng.standard_normal(2 ** (r - 1) + 1)
        gamma = GammaMatrix.from_eigenvalues(operators.unfold_symmetric(half))
        yield Race(
            f"G @ x, n = 2^{r}",
            "rfft and irfft",
            1.5,
            partial(gamma.__matmul__, x),
            lambda w=half, x=x: np.fft.irfft(w * np.fft.rfft(x)),
        )


@cache
def _plan(n: int, cosine: bool) -> Any:
    import pyfftw

    x = pyfftw.empty_aligned(n)
    y = pyfftw.empty_aligned(n) if cosine else pyfftw.empty_aligned(n // 2 + 1, np.complex128)
    direction = "FFTW_REDFT00" if cosine else "FFTW_FORWARD"
    return pyfftw.FFTW(x, y, direction=direction, flags=["FFTW_MEASURE"], planning_timelimit=15)


def _planned(x: Floats, cosine: bool = False) -> Callable[[], Any]:
    """FFTW's real transform or DCT-I of x, on one thread, with its plan and arrays made before."""
    plan = _plan(len(x), cosine)
    plan.input_array[:] = x
    return plan


def _in_q(spectrum: Any) -> Floats:
    sums = np.concatenate([spectrum.real, -spectrum.imag[-2:0:-1]])
    sums[[0, len(spectrum) - 1]] /= np.sqrt(2)
    return sums * np.sqrt(2 / len(sums))


def _transforms(r: int, method: Method, target: float | None) -> Iterator[Race]:
    x = rng.standard_normal(2**r)
    yield Race(
        f"idsct by {method}, n = 2^{r}",
        "FFTW's real transform",
        target,
        partial(idsct, x, method=method),
        _planned(x),
        lambda ours, spectrum: close(ours, _in_q(spectrum)),
    )
    yield Race(
        f"dsct by {method}, n = 2^{r}",
        "FFTW's real transform",
        target,
        partial(dsct, _in_q(np.fft.rfft(x)), method=method),
        _planned(x),
        lambda ours, _: close(ours, x),
    )


def paper(quick: bool) -> Iterator[Race]:
    for r, within in ((12, 4), (16, 3), (20, 2))[: 2 if quick else 3]:
        yield from _transforms(r, "paper", 1 / within)
        half = rng.standard_normal(2 ** (r - 1) + 1)
        ours = partial(CS, half, "paper")
        yield Race(f"CS, n = 2^{r}", "FFTW's DCT-I", 1, ours, _planned(half, cosine=True))
        for name, call, x in ("CS", CS, half), ("SN", SN, half[1:-1]):
            peer = partial(np.fft.rfft, call.unfold(x))
            yield Race(
                f"{name}, n = 2^{r}",
                "rfft",
                1 / 4 if r == 20 else None,
                partial(call, x, "paper"),
                peer,
                lambda sums, z: close(sums, z.real if len(sums) == len(z) else -z.imag[1:-1]),
            )


def fftw(quick: bool) -> Iterator[Race]:
    for r in (12, 16) if quick else (12, *range(16, 21)):
        yield from _transforms(r, "fft", 1 / 1.5 if r >= 16 else None)


def decomposition(quick: bool) -> Iterator[Race]:
    a = rng.random((4096, 4096))
    yield Race(
        "decompose, n = 4096",
        "A.sum()",
        1 / 2.5,
        partial(decompose, a),
        a.sum,
        lambda parts, total: close(parts.nearest.eigenvalues[0] * len(a), total),
    )


GROUPS = (products, paper, fftw, decomposition)
