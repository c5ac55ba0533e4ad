"""The algebras {U Λ Uᵀ} that compete for T, and the member of each that is nearest to it.

That member has Λ = diag(UᵀTU). Each column of U is a wave of some frequency θ, and its Rayleigh
quotient is μ(θ), the symbol under Fejér's window, plus a multiple of S(θ) = Σ t_k sin kθ. So two
real FFTs give them all, for any n. First columns lie along the last axis.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from gammacli import fft
from gammacli.arrays import Floats, norm, ratio
from gammacli.toeplitz.preconditioners import bases
from gammacli.toeplitz.preconditioners.gamma import nearest_gamma_spectrum
from gammacli.toeplitz.preconditioners.symbol import copies, sampled_symbol, sine_sums
from gammacli.toeplitz.preconditioners.windowed import TCHAN


@dataclass(frozen=True)
class Algebra:
    """The matrices that one basis diagonalises."""

    basis: Callable[[int], bases.Basis]
    nearest: Callable[[Floats], Floats]  # diag(UᵀTU), in the order of the basis
    outside: Callable[[Floats], Floats]  # t, less its share of the algebra's Toeplitz members

    def distance(self, t: Floats) -> float:
        """‖T − M‖_F for the nearest M. Over several rows, the root of the sum of their squares."""
        rest = self.outside(t)  # else Pythagoras would cancel where T is nearly a member
        whole = norm(rest * np.sqrt(copies(t.shape[-1])))
        return whole * math.sqrt(max(1 - ratio(norm(self.nearest(rest)), whole) ** 2, 0))


def _sines(length: int) -> Floats:
    """sin θ at θ = 2πj/length, for 0 < θ < π."""
    j = np.arange(1, (length + 1) // 2)
    return np.sin((2 * np.pi / length) * np.minimum(j, length / 2 - j))  # accurate near π


def _gamma(t: Floats) -> Floats:
    eigenvalues, half = nearest_gamma_spectrum(t), t.shape[-1] // 2
    return fft.pack(eigenvalues[..., : half + 1], eigenvalues[..., :half:-1])


def _parted(t: Floats, factors: Floats | float) -> Floats:
    """μ ± factor · 2S/n, on the first and the second wave of each frequency."""
    n, eigenvalues = t.shape[-1], TCHAN.eigenvalues(t)
    shifts = sine_sums(t, n) * (factors * 2 / n)
    eigenvalues[..., 1:-1:2] += shifts
    eigenvalues[..., 2::2] -= shifts
    return eigenvalues


def _hartley(t: Floats) -> Floats:
    return _parted(t, 1)


def _centred(t: Floats) -> Floats:
    return _parted(t, -1 / _sines(t.shape[-1]))


def _half_a_sample(n: int) -> bases.Basis:
    return bases.Shifted(n, np.pi / n * np.arange(1, (n + 1) // 2, dtype=np.float64))


def _skew(t: Floats) -> Floats:
    n = t.shape[-1]
    return sampled_symbol(TCHAN.weighted(t), 2 * n)[..., bases.Antiperiodic(n).places]


def _cosine(t: Floats) -> Floats:
    """μ − 2S/(n sin θ), and μ alone on the constant."""
    n = t.shape[-1]
    eigenvalues = sampled_symbol(TCHAN.weighted(t), 2 * n)[..., ::2].copy()
    eigenvalues[..., 1:] -= sine_sums(t, 2 * n) * (2 / n / _sines(2 * n))
    return eigenvalues


def _sine(t: Floats) -> Floats:
    """μ + 2S cot θ/(n + 1), with Fejér's window of order n + 1."""
    m = t.shape[-1] + 1
    cotangents = np.cos(np.pi / m * np.arange(1, m)) / _sines(2 * m)
    means = natural_tau(t * (np.arange(m, 1, -1) / m))
    return means + sine_sums(t, 2 * m) * (2 / m * cotangents)


def natural_tau(t: Floats) -> Floats:
    """The eigenvalues of T less a Hankel matrix in two corners. They are samples of the symbol."""
    return sampled_symbol(t, 2 * (t.shape[-1] + 1))[..., 2::2].copy()


def _not_wrapped(t: Floats, sign: int = 1) -> Floats:
    """Less the nearest circulant, or with the sign −1 the nearest skew-circulant."""
    n, rest = t.shape[-1], np.zeros(t.shape)
    rest[..., 1:] = (t[..., 1:] - sign * t[..., :0:-1]) * (np.arange(1, n) / n)
    return rest


def _not_tridiagonal(t: Floats) -> Floats:
    return t * (np.arange(t.shape[-1]) > 1)


def _not_constant(t: Floats) -> Floats:
    """Less αI + β11ᵀ."""
    rest = t - t[..., 1:2] if t.shape[-1] > 1 else t.copy()
    rest[..., 0] = 0
    return rest


CIRCULANT = Algebra(bases.Fourier, TCHAN.eigenvalues, _not_wrapped)
GAMMA = Algebra(bases.Fourier, _gamma, _not_wrapped)
HARTLEY = Algebra(lambda n: bases.Shifted(n, -np.pi / 4), _hartley, _not_wrapped)
CENTRED = Algebra(_half_a_sample, _centred, _not_wrapped)
SKEW = Algebra(bases.Antiperiodic, _skew, lambda t: _not_wrapped(t, -1))
COSINE = Algebra(bases.Cosine, _cosine, _not_constant)
SINE = Algebra(bases.Sine, _sine, _not_tridiagonal)
