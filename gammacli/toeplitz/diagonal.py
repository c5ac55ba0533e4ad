"""The checked solve with a γ-matrix, which is diagonal in the basis Q_n."""

import math

import numpy as np

from gammacli.algebra.matrix import GammaMatrix
from gammacli.arrays import Floats, largest, norm, ratio
from gammacli.errors import InputError
from gammacli.toeplitz.solution import Solution


def solve_diagonal(gamma: GammaMatrix, b: Floats, rtol: float, tikhonov: float = 0) -> Solution:
    """G⁻¹b (Proposition 2.1), with its residual recomputed. Costs O(n log n) a column.

    The two transforms are backward stable, so a residual above rtol is down to the condition of G,
    and comes with a warning. Raises SingularError. With μ = `tikhonov`, the system is
    (G² + μI) x = G b, whose matrix is a γ-matrix too.
    """
    if tikhonov:
        scale = max(largest(gamma.eigenvalues), math.sqrt(tikhonov))  # lest the squares overflow
        squares = (gamma.eigenvalues / scale) ** 2 + (math.sqrt(tikhonov) / scale) ** 2
        gamma, b = GammaMatrix.from_eigenvalues(squares), (gamma / scale).matvec(b) / scale
    with np.errstate(all="ignore"):
        x = gamma.solve(b)
    if not np.isfinite(x).all():
        raise InputError("The solution overflows float64. Scale b down.")
    size = largest(gamma.eigenvalues)
    columns = zip(*(np.atleast_2d(v.T) for v in (b - gamma.matvec(x), x, b)), strict=True)
    norms = [tuple(map(norm, column)) for column in columns]
    residual = max(ratio(left, right) for left, _, right in norms)
    backward = max(ratio(left, size * answer + right) for left, answer, right in norms)
    warning = (
        f"The residual {residual:.1e} is above rtol, but at rounding level for this γ-matrix, "
        f"whose condition number is {size / np.abs(gamma.eigenvalues).min():.1e}."
    )
    warnings = () if residual <= rtol else (warning,)
    return Solution(x, not warnings, "diagonal", "none", 0, residual, backward, (), warnings)
