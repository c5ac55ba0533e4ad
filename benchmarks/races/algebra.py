"""Transforms, products and the decomposition."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from benchmarks.race import Race, close, rng
from gammacli import GammaMatrix, decompose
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


def paper(quick: bool) -> Iterator[Race]:
    for r in (17,) if quick else (17, 18, 20):
        half = rng.standard_normal(2 ** (r - 1) + 1)
        yield Race(
            f"CS, n = 2^{r}",
            "rfft",
            1 / 4,
            partial(recursions.cs, half, FLOATS),
            partial(np.fft.rfft, operators.unfold_symmetric(half)),
            lambda sums, spectrum: close(sums, spectrum.real),
        )
        yield Race(
            f"SN, n = 2^{r}",
            "rfft",
            1 / 4,
            partial(recursions.sn, half[1:-1], FLOATS),
            partial(np.fft.rfft, operators.unfold_asymmetric(half[1:-1])),
            lambda sums, spectrum: close(sums, -spectrum.imag[1:-1]),
        )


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


GROUPS = (products, paper, decomposition)
