"""Schur's algorithm, and its doubling form in O(n log² n) (Ammar and Gragg).

The generators p and q start as t₀ … t_{n−2} and t₁ … t_{n−1}. A step takes the partial
autocorrelation ρ = q₀/p₀, and turns them into p − ρq and (q − ρp)/z. Any m steps together are a
2 × 2 matrix of polynomials, [ã b̃; b a], where the tilde reverses m + 1 coefficients. They depend
on the first m terms of p and q only, so the work can be halved, and halved again.

Nothing is conjugated, so the same steps serve a complex symmetric T.
"""

from dataclasses import dataclass
from typing import Any, cast

import numpy as np

from gammacli import compiled, fft
from gammacli.arrays import Array
from gammacli.toeplitz.convolution import convolution_length, dft, inverse_dft

# Steps that are taken one by one. Leaves by dense Cholesky are slower, and lose digits.
_LEAF = 256
_FURTHEST_LOOK = 8192  # caps the steps on the whole length, so that they cost O(n)


@dataclass(frozen=True)
class Recursion:
    """What the algorithm finds. It does not pivot, and ends in NaN at a singular leading block."""

    reflections: Array  # the partial autocorrelations, at lags 1 … n − 1
    pivots: Array  # those of T = L D Lᵀ
    predictor: Array  # it starts with 1, and T maps it to the last pivot times e₀

    @property
    def definite(self) -> bool:
        """Whether T came out positive definite."""
        return bool((self.pivots > 0).all())


def recursion(t: Array, *, doubling: bool) -> Recursion:
    """O(n log² n) time by doubling; or else O(n²), with smaller errors. O(n) memory."""
    return _recursion(t, _head(t) if doubling else len(t))


def _head(t: Array) -> int:
    """How many steps to take on the whole length, before the doubling starts.

    The generators of a nearly singular T shrink by many digits, as the pivots do: for a sum of m
    cosines, over some 4m steps. An FFT across that fall would err in proportion to their old size.
    A trial on a leading block shows where it ends.
    """
    pivots = _recursion(t[: min(len(t) // 8 + 1, _FURTHEST_LOOK)], _LEAF).pivots
    pivots = np.abs(pivots[np.logical_and.accumulate(pivots.real > 0)])
    if not pivots.size or pivots[-1] > 1e-5 * pivots[0]:
        return _LEAF
    return max(_LEAF, 2 * int(np.count_nonzero(pivots > 4 * pivots[-1])))


@np.errstate(all="ignore")
def _recursion(t: Array, head: int) -> Recursion:
    n, found = len(t), list[complex]()
    generators, predictor = np.stack([t[:-1], t[1:]]), np.zeros_like(t)
    try:
        matrix, rest = _steps(generators, min(head, n - 1), found)
        if rest.size:
            length = convolution_length(n - 1, t.dtype)
            matrix = _after(_doubling(rest, found), _spectra(matrix, length), length)[:, : n - 1]
        predictor[1:] = matrix[0]
        predictor[:-1] += matrix[1]
        predictor[0] = 1
    except ZeroDivisionError:
        predictor[:] = np.nan
    reflections = np.append(0.0 - np.array(found), np.full(n - 1 - len(found), np.nan))
    pivots = np.cumprod(np.append(t[0], (1 - reflections) * (1 + reflections)))
    return Recursion(reflections, pivots, predictor)


def _steps(generators: Array, count: int, found: list[complex]) -> tuple[Array, Array]:
    """(b, a) for `count` steps, and the generators after them. Appends each −ρ to `found`.

    ã and b grow into the places that p and q leave, so that one rotation updates all four. The
    shift is an offset into `upper`.
    """
    width, pivot = generators.shape[1] + 1, count + 1
    upper, lower = (np.zeros(size, generators.dtype) for size in (count + width, width))
    upper[count], upper[pivot:], lower[1:] = 1, *generators
    if compiled.core and count and np.isrealobj(generators):
        factors = np.empty(count)
        taken = compiled.core.schur_steps(upper, lower, factors)
        found += factors[:taken].tolist()
        if taken < count:
            raise ZeroDivisionError
    else:
        _rotate(upper, lower, count, found)
    matrix = np.stack([lower[:count], upper[count:0:-1]])
    return matrix, np.stack([upper[pivot:width], lower[pivot:]])


def _rotate(upper: Array, lower: Array, count: int, found: list[complex]) -> None:
    from scipy.linalg.blas import drotm, zaxpy

    width, pivot = len(lower), count + 1
    if np.isrealobj(upper):
        rotation = np.zeros(5)
        # Memory views give Python floats, several times as fast as the arrays would.
        p, q, entries = cast(Any, (upper.data, lower.data, rotation.data))
        for k in range(1, pivot):
            entries[2] = entries[3] = factor = -q[k] / p[pivot]
            found.append(factor)
            drotm(upper, lower, rotation, width, pivot - k, 1, 0, 1, True, True)
            q[k] = 0.0
    else:  # BLAS has no such rotation of complex numbers
        for k in range(1, pivot):
            found.append(factor := -lower.item(k) / upper.item(pivot))
            before = lower.copy()
            zaxpy(upper, lower, width, factor, pivot - k)
            zaxpy(before, upper, width, factor, 0, 1, pivot - k)
            lower[k] = 0


def _doubling(generators: Array, found: list[complex]) -> Array:
    """(b, a) for as many steps as the generators have terms."""
    count = generators.shape[1]
    if count <= _LEAF:
        return _steps(generators, count, found)[0]
    half, length = count // 2, convolution_length(count, generators.dtype)
    first = _spectra(_doubling(generators[:, :half], found), length)
    p, q = dft(generators, length)
    # The product wraps round, but only on to the terms that the first half has used up.
    rest = inverse_dft(first[:, 0] * p + first[:, 1] * q, length)[:, half:count]
    return _after(_doubling(rest, found), first, length)[:, :count]


def _spectra(matrix: Array, length: int) -> fft.Complexes:
    """The transform of [ã b̃; b a] from (b, a), divided by the length."""
    count, whole = matrix.shape[1], np.zeros((2, 2, length), matrix.dtype)
    np.divide(matrix, length, out=whole[1, :, :count])
    whole[0, :, 1 : count + 1] = whole[1, ::-1, count - 1 :: -1]
    return dft(whole, length)


def _after(second: Array, first: fft.Complexes, length: int) -> Array:
    """(b, a) for two runs of steps in turn, from that of the second and the first's spectra."""
    b, a = dft(second, length)
    return inverse_dft(b * first[0] + a * first[1], length)
