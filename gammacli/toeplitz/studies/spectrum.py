"""Theorem 6.3 at work: the spectra of G and of G⁻¹T, from a dense eigensolver."""

from dataclasses import dataclass

import numpy as np

from gammacli import limits
from gammacli.algebra.matrix import GammaMatrix, rounding_level
from gammacli.arrays import Array, Floats, finite_norm, largest
from gammacli.errors import InputError
from gammacli.toeplitz.matrix import SymmetricToeplitz
from gammacli.toeplitz.preconditioners import sampled_symbol


@dataclass(frozen=True)
class Clustering:
    """The two spectra at one size. Where G is singular, there is no G⁻¹T."""

    n: int
    gamma: Floats
    preconditioned: Array | None  # complex only if G is indefinite
    outliers: int | None  # how many lie further than ε from 1


def clustering(t: Floats, epsilon: float) -> Clustering:
    """The spectra for T(t) and its nearest γ-matrix G. Costs O(n³) time and O(n²) memory."""
    limits.EIGENSOLVER_ORDER.check(len(t))
    if not 0 < epsilon < np.inf:
        raise InputError(f"ε is {epsilon}. Give a positive number, such as 0.1.")
    toeplitz = SymmetricToeplitz(t)
    gamma = toeplitz.nearest_gamma().eigenvalues
    if np.abs(gamma).min() <= rounding_level(gamma):
        return Clustering(len(t), gamma, None, None)
    signs = np.sign(gamma)
    root = GammaMatrix.from_eigenvalues(np.abs(gamma) ** -0.5)
    balanced = root @ toeplitz.to_dense() @ root  # G⁻¹T is similar to sign(G) times this
    if (signs == signs[0]).all():
        eigenvalues = signs[0] * np.linalg.eigvalsh(balanced)
    else:
        eigenvalues = np.linalg.eigvals(GammaMatrix.from_eigenvalues(signs) @ balanced)
    outliers = int(np.count_nonzero(np.abs(eigenvalues - 1) > epsilon))
    return Clustering(len(t), gamma, np.sort(eigenvalues), outliers)


def symbol_range(t: Floats) -> tuple[float, float]:
    """The extremes of t₀ + 2 Σ t_k cos kθ over a grid much finer than its oscillations."""
    length = 2 ** max((8 * len(t)).bit_length(), 16)
    with np.errstate(all="ignore"):
        samples = sampled_symbol(t, length)
    finite_norm(largest(samples))
    samples[np.abs(samples) <= 1e-14 * largest(samples)] = 0
    return float(samples.min()), float(samples.max())
