"""The paper's algorithms on floats, with CS, SN and the two transforms taken from the core."""

from collections.abc import Callable
from functools import lru_cache
from types import FunctionType
from typing import Any

import numpy as np

from gammacli import compiled
from gammacli.arrays import Floats, frozen
from gammacli.paper import products, transforms
from gammacli.paper.constants import FLOATS


def run(algorithm: Callable[..., Any], *vectors: Floats) -> Any:
    """`algorithm(*vectors, FLOATS)` for a function of `paper/`, with the same bits in less time."""
    return (_COMPILED[algorithm.__name__] if compiled.core else algorithm)(*vectors, FLOATS)


@lru_cache(maxsize=8)
def secants(n: int) -> Floats:
    """Those of every level in one table: the kth for size 4ν is at ν + k."""
    table = np.zeros(n // 2)
    for nu in (2**r for r in range(n.bit_length() - 2)):
        table[nu + 1 : 2 * nu] = FLOATS.secants(4 * nu)
    return frozen(table)


def built_on(**kernels: Callable[[Floats], Floats]) -> dict[str, Any]:
    """The algorithms by name. Each keeps its text, but calls these as cs, sn, idsct and dsct."""
    names = vars(transforms) | vars(products)
    for name, function in names.items():
        if name in kernels:
            names[name] = lambda x, _, kernel=kernels[name]: kernel(x)
        elif getattr(function, "__module__", "") in (transforms.__name__, products.__name__):
            names[name] = FunctionType(function.__code__, names)
    return names


def _by_core(kernel: str, x: Floats, n: int) -> Floats:
    return compiled.by_columns(kernel, x, secants(n), n)


_COMPILED = built_on(
    cs=lambda x: _by_core("cs", x, 2 * len(x) - 2),
    sn=lambda x: _by_core("sn", x, 2 * len(x) + 2),
    idsct=lambda x: _by_core("idsct", x, len(x)),
    dsct=lambda t: _by_core("dsct", t, len(t)),
)
