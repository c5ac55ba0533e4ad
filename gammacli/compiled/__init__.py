"""The compiled core, which is optional: where `core` is None, callers run their NumPy twins.

The build for AVX2 is used if the processor has that, and the portable build otherwise.
GAMMA_CORE=portable insists on the second, and GAMMA_CORE=numpy (or off, or 0) uses neither.
"""

import os
from importlib import import_module
from types import ModuleType

import numpy as np
from numpy.typing import DTypeLike

from gammacli.arrays import Array, Floats


def load(wanted: str) -> tuple[ModuleType | None, str]:
    """The core for this value of GAMMA_CORE, and what `gamma --version` says of it."""
    if wanted in ("numpy", "off", "0"):
        return None, "NumPy, as GAMMA_CORE asks"
    if not (portable := _built("_portable")):
        return None, "NumPy; the C extension is not built"
    if wanted != "portable" and portable.has_avx2() and (avx2 := _built("_avx2")):
        return avx2, "compiled core, AVX2"
    return portable, "compiled core, portable"


def _built(name: str) -> ModuleType | None:
    try:
        return import_module(f"{__name__}.{name}")
    except ImportError:
        return None


core, description = load(os.environ.get("GAMMA_CORE", "").strip().lower())


def on_avx2() -> bool:
    """Whether the faster build is in use. The sizes up to which the core pays depend on that."""
    return core is not None and core.__name__.endswith("_avx2")


def contiguous(array: Array, dtype: DTypeLike = np.float64) -> Array:
    """The array as the core takes it. It is copied only if it has another type or layout."""
    array = np.ascontiguousarray(array, dtype)
    return array if array.flags.aligned else array.copy()


def by_columns(kernel: str, x: Floats, table: Floats, n: int) -> Floats:
    """A transform of size n from the core, on a vector or on each column of a block."""
    rows = contiguous(x.T)
    result = np.empty(rows.shape)
    getattr(core, kernel)(rows, result, table, n)
    return result.T
