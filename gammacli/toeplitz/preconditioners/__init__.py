"""The preconditioners. Each is diagonal in a trigonometric basis, and costs O(n log n) to build."""

from gammacli.toeplitz.preconditioners.catalogue import (
    INHERIT_DEFINITENESS,
    NAMES,
    Name,
    build,
    distance,
    named,
    on_each_level,
)
from gammacli.toeplitz.preconditioners.gamma import nearest_gamma_spectrum
from gammacli.toeplitz.preconditioners.preconditioner import Preconditioner
from gammacli.toeplitz.preconditioners.symbol import frobenius_norm, sampled_symbol

__all__ = [
    "INHERIT_DEFINITENESS",
    "NAMES",
    "Name",
    "Preconditioner",
    "build",
    "distance",
    "frobenius_norm",
    "named",
    "nearest_gamma_spectrum",
    "on_each_level",
    "sampled_symbol",
]
