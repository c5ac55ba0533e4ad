"""The preconditioners. Each is diagonal in a trigonometric basis, and costs O(n log n) to build."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal, get_args

import numpy as np

from gammacli import fft
from gammacli.algebra import generators
from gammacli.algebra.matrix import rounding_level
from gammacli.arrays import Floats, finite_norm, norm
from gammacli.paper.operators import rho
from gammacli.toeplitz.product import pad

Name = Literal["none", "strang", "tchan", "gamma", "tau", "jackson"]
NAMES: tuple[Name, ...] = get_args(Name)

# The eigenvalues of these are Rayleigh quotients of T. So they are definite whenever T is, and
# one that is not shows that T is not.
INHERIT_DEFINITENESS: tuple[Name, ...] = ("jackson", "tchan", "gamma")


@dataclass(frozen=True)
class Preconditioner:
    """A matrix M that is given by its eigenvalues on a Fourier basis of some length."""

    name: Name
    n: int
    eigenvalues: Floats  # in packed order; their number is the length of the basis

    @cached_property
    def definite(self) -> bool:
        """Whether M is positive definite, beyond rounding."""
        return bool(self.eigenvalues.min() > rounding_level(self.eigenvalues))

    @cached_property
    def weights(self) -> Floats:
        """The eigenvalues of |M|⁻¹, divided by the length. A zero of M gets a typical value."""
        sizes = self.eigenvalues
        if not self.definite:
            sizes = np.abs(sizes)
            sizes[sizes <= rounding_level(sizes)] = sizes.mean() or 1
        return (1 / len(sizes)) / sizes

    def solve(self, r: Floats) -> Floats:
        """|M|⁻¹ r. Where the basis is longer than n, this is the leading block of that inverse."""
        if self.name == "none":
            return r
        extended = pad(r, len(self.eigenvalues))
        if self.name == "tau":  # on odd vectors, the Fourier transform is the sine transform
            extended[self.n + 1 : -1] = -r[::-1]
        spectrum = fft.forward(extended, extended)
        spectrum *= self.weights
        return fft.backward(spectrum, spectrum)[: self.n]


def build(name: Name, t: Floats, length: int | None = None) -> Preconditioner:
    """The preconditioner of T(t). A circulant may be built at a longer, faster `length`."""
    n = len(t)
    if name == "none":
        eigenvalues = np.ones(n)
    elif name == "gamma":
        eigenvalues = generators.packed_order(nearest_gamma_spectrum(t))
    elif name == "tau":
        eigenvalues = sampled_symbol(t, 2 * (n + 1))
        eigenvalues[[0, -1]] = eigenvalues[1]  # odd vectors have no part in these two
    else:
        eigenvalues = sampled_symbol(_windowed(name, t), length or n)
    return Preconditioner(name, n, eigenvalues)


def sampled_symbol(t: Floats, length: int) -> Floats:
    """t₀ + 2 Σ t_k cos kθ at θ = 2πj/length, in packed order."""
    samples = pad(t, length)
    samples[1:] *= 2
    samples = fft.forward(samples, samples)
    samples[2::2] = samples[1:-1:2]
    return samples


def _windowed(name: Name, t: Floats) -> Floats:
    """w_k t_k. Each circulant preconditioner is T wrapped round under a window w."""
    n = len(t)
    if name == "strang":
        kept = t[: n // 2 + 1].copy()
        if n % 2 == 0:
            kept[-1] /= 2  # it wraps on to itself
        return kept
    if name == "tchan":
        return t * (np.arange(n, 0, -1) / n)
    # Jackson's kernel of order 2 is Fejér's, squared. Its coefficients are a cubic spline.
    m = (n + 1) // 2
    near, far = np.arange(m, dtype=float), np.arange(m, 2 * m - n, -1, dtype=float)
    peak = 4.0 * m**3 + 2 * m
    return (
        t
        * np.concatenate([peak + near * (near * (3 * near - 6 * m) - 3), far * (far**2 - 1)])
        / peak
    )


def nearest_gamma_spectrum(t: Floats) -> Floats:
    """diag(QᵀTQ), the spectrum of the γ-matrix of Theorem 6.1, by two real FFTs."""
    means = fft.real_parts(sampled_symbol(_windowed("tchan", t), len(t)))
    return generators.split_pairs(means, _splits(t))


def _splits(t: Floats) -> Floats:
    """The eigenvalues of the B part: −(2/n) cot θ Σ t_k sin kθ, at θ = 2πj/n for 0 < j < n/2."""
    n = len(t)
    j = np.arange(1, (n + 1) // 2)
    angles = (2 * np.pi / n) * np.where(4 * j > n, j - n / 2, j)  # stay accurate near θ = π
    return (2 / n) * fft.imaginary_parts(fft.forward(t)) / np.tan(angles)


def frobenius_norm(t: Floats) -> float:
    """‖T‖_F. Costs O(n)."""
    copies = 2.0 * np.arange(len(t), 0, -1)
    copies[0] /= 2
    with np.errstate(over="ignore"):
        return finite_norm(norm(t * np.sqrt(copies)))


def distance(name: Name, t: Floats) -> float | None:
    """‖T − M‖_F, or None where there is no M. Costs O(n), or O(n log n) for gamma."""
    if name == "none":
        return None
    if name == "tau":  # T − M is a Hankel matrix in two corners
        return norm(t * np.sqrt(2 * np.maximum(np.arange(len(t)) - 1, 0)))
    wrapped = pad(_windowed("tchan" if name == "gamma" else name, t), len(t))
    gap = t - wrapped - rho(wrapped)
    gap[0] = 0
    circulant_distance = frobenius_norm(gap)
    if name != "gamma" or circulant_distance == 0:
        return circulant_distance
    # G is T. Chan's circulant plus the projection on B_n of what that leaves out.
    gained = 2 * (norm(np.append(_splits(gap), 0)) / circulant_distance) ** 2
    return circulant_distance * max(1 - gained, 0) ** 0.5
