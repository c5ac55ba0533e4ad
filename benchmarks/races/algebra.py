"""Transforms, products and the decomposition."""

from collections.abc import Callable, Iterator
from functools import cache, partial
from importlib.util import find_spec
from typing import Any

import numpy as np

from benchmarks.race import Race, close, rng
from gammacli import GammaMatrix, decompose, dsct, idsct
from gammacli.arrays import Floats
from gammacli.paper import operators, recursions
from gammacli.paper.constants import FLOATS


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


def _recursions(
    r: int, name: str, target: float | None, peer: Callable[[Floats], Callable[[], Any]]
) -> Iterator[Race]:
    half = rng.standard_normal(2 ** (r - 1) + 1)
    yield Race(
        f"CS, n = 2^{r}",
        name,
        target,
        partial(recursions.cs, half, FLOATS),
        peer(operators.unfold_symmetric(half)),
        lambda sums, spectrum: close(sums, spectrum.real),
    )
    yield Race(
        f"SN, n = 2^{r}",
        name,
        target,
        partial(recursions.sn, half[1:-1], FLOATS),
        peer(operators.unfold_asymmetric(half[1:-1])),
        lambda sums, spectrum: close(sums, -spectrum.imag[1:-1]),
    )


def paper(quick: bool) -> Iterator[Race]:
    for r in (17,) if quick else (17, 18, 20):
        yield from _recursions(r, "rfft", 1 / 4, lambda x: partial(np.fft.rfft, x))


@cache
def _plan(n: int) -> Any:
    import pyfftw

    real, spectrum = pyfftw.empty_aligned(n), pyfftw.empty_aligned(n // 2 + 1, np.complex128)
    return pyfftw.FFTW(real, spectrum, flags=["FFTW_MEASURE"], planning_timelimit=15)


def _planned(x: Floats) -> Callable[[], Any]:
    """FFTW's real transform of x on one thread, with its plan and both arrays made beforehand."""
    plan = _plan(len(x))
    plan.input_array[:] = x
    return plan


def _in_q(spectrum: Any) -> Floats:
    sums = np.concatenate([spectrum.real, -spectrum.imag[-2:0:-1]])
    sums[[0, len(spectrum) - 1]] /= np.sqrt(2)
    return sums * np.sqrt(2 / len(sums))


def fftw(quick: bool) -> Iterator[Race]:
    if not find_spec("pyfftw"):
        print("| skipped: the races with FFTW need the extra `bench` |")
        return
    for r in (16,) if quick else range(16, 21):
        x, peer = rng.standard_normal(2**r), "FFTW, planned"
        yield Race(
            f"idsct, n = 2^{r}",
            peer,
            1 / 1.5,
            partial(idsct, x),
            _planned(x),
            lambda ours, spectrum: close(ours, _in_q(spectrum)),
        )
        yield Race(
            f"dsct, n = 2^{r}",
            peer,
            1 / 1.5,
            partial(dsct, _in_q(np.fft.rfft(x))),
            _planned(x),
            lambda ours, _, x=x: close(ours, x),
        )
        if r in (16, 20):
            yield from _recursions(r, peer, None, _planned)


def decomposition(quick: bool) -> Iterator[Race]:
    a = rng.random((4096, 4096))
    yield Race(
        "decompose, n = 4096",
        "A.sum()",
        1 / 5,
        partial(decompose, a),
        a.sum,
        lambda parts, total: close(parts.nearest.eigenvalues[0] * len(a), total),
    )


GROUPS = (products, paper, fftw, decomposition)
