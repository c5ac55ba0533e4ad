"""Two measures of T that come straight from its first column."""

import numpy as np

from gammacli import fft
from gammacli.arrays import Floats, finite_norm, norm


def sampled_symbol(t: Floats, length: int) -> Floats:
    """t₀ + 2 Σ t_k cos kθ at θ = 2πj/length, in packed order."""
    samples = fft.pad(t, length)
    samples[1:] *= 2
    samples = fft.forward(samples, samples)
    samples[2::2] = samples[1:-1:2]
    return samples


def frobenius_norm(t: Floats) -> float:
    """‖T‖_F. Costs O(n)."""
    copies = 2.0 * np.arange(len(t), 0, -1)
    copies[0] /= 2
    with np.errstate(over="ignore"):
        return finite_norm(norm(t * np.sqrt(copies)))
