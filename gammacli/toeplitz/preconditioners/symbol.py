"""Measures of T that come straight from its first column, which lies along the last axis."""

import numpy as np

from gammacli import fft
from gammacli.arrays import Floats, finite_norm, norm


def sampled_symbol(t: Floats, length: int) -> Floats:
    """t₀ + 2 Σ t_k cos kθ at θ = 2πj/length, in packed order."""
    samples = fft.pad(t, length)
    samples[..., 1:] *= 2
    samples = fft.forward(samples, samples)
    samples[..., 2::2] = samples[..., 1:-1:2]
    return samples


def sine_sums(t: Floats, length: int) -> Floats:
    """Σ t_k sin kθ at θ = 2πj/length, for 0 < θ < π."""
    padded = fft.pad(t, length)
    return -fft.imaginary_parts(fft.forward(padded, padded))


def copies(n: int) -> Floats:
    """How often each t_k stands in T."""
    counts = np.arange(2 * n, 0, -2, dtype=np.float64)
    counts[0] /= 2
    return counts


def frobenius_norm(t: Floats) -> float:
    """‖T‖_F, from the first column, or from the table of lags of two levels. Costs O(n)."""
    with np.errstate(over="ignore"):
        for _ in range(t.ndim):
            t = (t * np.sqrt(copies(t.shape[-1]))).T
        return finite_norm(norm(t))
