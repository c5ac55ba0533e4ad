"""Schur's algorithm, and its doubling form in O(n log² n) (Ammar and Gragg).

The generators p and q start as t₀ … t_{n−2} and t₁ … t_{n−1}. A step takes the partial
autocorrelation ρ = q₀/p₀, and turns them into p − ρq and (q − ρp)/z. Any m steps together are a
2 × 2 matrix of polynomials, [ã b̃; b a], where the tilde reverses m + 1 coefficients. They depend
on the first m terms of p and q only, so the work can be halved, and halved again.
"""

from dataclasses import dataclass
from typing import Any, cast

import numpy as np

from gammacli import fft
from gammacli.arrays import Floats

# Steps that are taken one by one. Leaves by dense Cholesky are slower, and lose digits.
_LEAF = 256
_FURTHEST_LOOK = 8192  # caps the steps on the whole length, so that they cost O(n)


@dataclass(frozen=True)
class Recursion:
    """What the algorithm finds. It does not pivot, and ends in NaN at a singular leading block."""

    reflections: Floats  # the partial autocorrelations, at lags 1 … n − 1
    pivots: Floats  # those of T = L D Lᵀ
    predictor: Floats  # it starts with 1, and T maps it to the last pivot times e₀

    @property
    def definite(self) -> bool:
        """Whether T came out positive definite."""
        return bool((self.pivots > 0).all())


def recursion(t: Floats, *, doubling: bool) -> Recursion:
    """O(n log² n) time by doubling; or else O(n²), with smaller errors. O(n) memory."""
    return _recursion(t, _head(t) if doubling else len(t))


def _head(t: Floats) -> int:
    """How many steps to take on the whole length, before the doubling starts.

    The generators of a nearly singular T shrink by many digits, as the pivots do: for a sum of m
    cosines, over some 4m steps. An FFT across that fall would err in proportion to their old size.
    A trial on a leading block shows where it ends.
    """
    pivots = _recursion(t[: min(len(t) // 8 + 1, _FURTHEST_LOOK)], _LEAF).pivots
    pivots = pivots[np.logical_and.accumulate(pivots > 0)]
    if not pivots.size or pivots[-1] > 1e-5 * pivots[0]:
        return _LEAF
    return max(_LEAF, 2 * int(np.count_nonzero(pivots > 4 * pivots[-1])))


@np.errstate(all="ignore")
def _recursion(t: Floats, head: int) -> Recursion:
    n, found = len(t), list[float]()
    generators, predictor = np.stack([t[:-1], t[1:]]), np.zeros(n)
    try:
        matrix, rest = _steps(generators, min(head, n - 1), found)
        if rest.size:
            length = fft.fast_length(n - 1)
            matrix = _after(_doubling(rest, found), _spectra(matrix, length), length)[:, : n - 1]
        predictor[1:] = matrix[0]
        predictor[:-1] += matrix[1]
        predictor[0] = 1
    except ZeroDivisionError:
        predictor[:] = np.nan
    reflections = np.append(0.0 - np.array(found), np.full(n - 1 - len(found), np.nan))
    pivots = np.cumprod(np.append(t[0], (1 - reflections) * (1 + reflections)))
    return Recursion(reflections, pivots, predictor)


def _steps(generators: Floats, count: int, found: list[float]) -> tuple[Floats, Floats]:
    """(b, a) for `count` steps, and the generators after them. Appends each −ρ to `found`.

    ã and b grow into the places that p and q leave, so that one BLAS call updates all four. The
    shift is an offset into `upper`.
    """
    from scipy.linalg.blas import drotm

    width = generators.shape[1] + 1
    upper, lower, rotation = np.zeros(count + width), np.zeros(width), np.zeros(5)
    upper[count], upper[count + 1 :], lower[1:] = 1, *generators
    # Memory views give Python floats, several times as fast as the arrays would.
    p, q, entries = cast(Any, (upper.data, lower.data, rotation.data))
    pivot = count + 1
    for k in range(1, count + 1):
        entries[2] = entries[3] = factor = -q[k] / p[pivot]
        found.append(factor)
        drotm(upper, lower, rotation, width, pivot - k, 1, 0, 1, True, True)
        q[k] = 0.0
    matrix = np.stack([lower[:count], upper[count:0:-1]])
    return matrix, np.stack([upper[pivot:width], lower[pivot:]])


def _doubling(generators: Floats, found: list[float]) -> Floats:
    """(b, a) for as many steps as the generators have terms."""
    count = generators.shape[1]
    if count <= _LEAF:
        return _steps(generators, count, found)[0]
    half, length = count // 2, fft.fast_length(count)
    first = _spectra(_doubling(generators[:, :half], found), length)
    p, q = fft.real_to_complex(fft.pad(generators, length))
    # The product wraps round, but only on to the terms that the first half has used up.
    rest = fft.complex_to_real(first[:, 0] * p + first[:, 1] * q, length)[:, half:count]
    return _after(_doubling(rest, found), first, length)[:, :count]


def _spectra(matrix: Floats, length: int) -> fft.Complexes:
    """The transform of [ã b̃; b a] from (b, a), divided by the length."""
    count, whole = matrix.shape[1], np.zeros((2, 2, length))
    np.divide(matrix, length, out=whole[1, :, :count])
    whole[0, :, 1 : count + 1] = whole[1, ::-1, count - 1 :: -1]
    return fft.real_to_complex(whole)


def _after(second: Floats, first: fft.Complexes, length: int) -> Floats:
    """(b, a) for two runs of steps in turn, from that of the second and the first's spectra."""
    b, a = fft.real_to_complex(fft.pad(second, length))
    return fft.complex_to_real(b * first[0] + a * first[1], length)
