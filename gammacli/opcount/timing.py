"""The time of an algorithm on this machine, by the paper's transforms and by the FFT."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from statistics import median
from timeit import timeit
from typing import Any

import numpy as np

from gammacli.algebra.basis import Method, dsct, idsct
from gammacli.algebra.halves import CS, SN
from gammacli.compiled.paper import built_on
from gammacli.opcount.algorithms import Algorithm
from gammacli.paper.constants import FLOATS

_TURNS = 7
_SAMPLE_ENTRIES = 2**17  # a shorter call is repeated


@dataclass(frozen=True)
class Times:
    """The median seconds of one call at n = 2^r."""

    algorithm: str
    r: int
    n: int
    paper: float
    fft: float


def route(algorithm: Algorithm, method: Method) -> Callable[..., Any]:
    """The algorithm on floats, with each of its transforms done by this method."""
    kernels: dict[str, Any] = {"cs": CS, "sn": SN, "idsct": idsct, "dsct": dsct}
    names = built_on(**{name: partial(call, method=method) for name, call in kernels.items()})
    return lambda *vectors: names[algorithm.run.__name__](*vectors, FLOATS)


def measure_times(algorithm: Algorithm, r: int) -> Times:
    """The two routes take turns on seeded Gaussian input. The first turn builds their tables."""
    vectors = list(map(np.random.default_rng(r).standard_normal, algorithm.lengths(2**r)))
    calls = [partial(route(algorithm, method), *vectors) for method in ("paper", "fft")]
    repeats = min(1 + _SAMPLE_ENTRIES // 2**r, 50)
    turns = [[timeit(call, number=repeats) for call in calls] for _ in range(1 + _TURNS)]
    paper, fft = (median(times) / repeats for times in zip(*turns[1:], strict=True))
    return Times(algorithm.name, r, 2**r, paper, fft)
