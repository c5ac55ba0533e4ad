"""The preconditioners. Each is diagonal in a trigonometric basis, and costs O(n log n) to build."""

from gammacli.toeplitz.preconditioners.catalogue import (
    INHERIT_DEFINITENESS,
    NAMES,
    Name,
    build,
    distance,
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
    "nearest_gamma_spectrum",
    "sampled_symbol",
]
