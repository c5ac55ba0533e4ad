"""Theorem 6.3 at work: the spectra of a preconditioner M and of M⁻¹T, from a dense eigensolver."""

from dataclasses import dataclass

import numpy as np

from gammacli import limits
from gammacli.algebra.matrix import rounding_level
from gammacli.arrays import Array, Floats, finite_norm, largest
from gammacli.errors import InputError
from gammacli.toeplitz.matrix import SymmetricToeplitz
from gammacli.toeplitz.preconditioners import Name, build, sampled_symbol


@dataclass(frozen=True)
class Clustering:
    """The two spectra at one size. Where M is singular, there is no M⁻¹T."""

    n: int
    eigenvalues: Floats  # of M: in the order of Q's columns for gamma, and else rising
    preconditioned: Array | None  # complex only if M is indefinite
    outliers: int | None  # how many lie further than ε from 1


def clustering(t: Floats, epsilon: float, name: Name = "gamma") -> Clustering:
    """The spectra for T(t) and its preconditioner M. Costs O(n³) time and O(n²) memory."""
    limits.EIGENSOLVER_ORDER.check(len(t))
    if not 0 < epsilon < np.inf:
        raise InputError(f"ε is {epsilon}. Give a positive number, such as 0.1.")
    toeplitz = SymmetricToeplitz(t)
    with np.errstate(all="ignore"):
        m = build(name, t)
    own = toeplitz.nearest_gamma().eigenvalues if name == "gamma" else np.sort(m.eigenvalues)
    finite_norm(largest(m.eigenvalues))
    if np.abs(own).min() <= rounding_level(own):
        return Clustering(len(t), own, None, None)
    signs, root = np.sign(m.eigenvalues), np.abs(m.eigenvalues) ** -0.5 / m.basis.gain
    # M⁻¹T is similar to sign(M) times this.
    balanced = m.filtered(m.filtered(toeplitz.to_dense(), root).T, root)
    if (signs == signs[0]).all():
        eigenvalues = signs[0] * np.linalg.eigvalsh(balanced)
    else:
        eigenvalues = np.linalg.eigvals(m.filtered(balanced, signs / m.basis.gain))
    outliers = int(np.count_nonzero(np.abs(eigenvalues - 1) > epsilon))
    return Clustering(len(t), own, np.sort(eigenvalues), outliers)


def symbol_range(t: Floats) -> tuple[float, float]:
    """The extremes of t₀ + 2 Σ t_k cos kθ over a grid much finer than its oscillations."""
    length = 2 ** max((8 * len(t)).bit_length(), 16)
    with np.errstate(all="ignore"):
        samples = sampled_symbol(t, length)
    finite_norm(largest(samples))
    samples[np.abs(samples) <= 1e-14 * largest(samples)] = 0
    return float(samples.min()), float(samples.max())
