"""Random members of each class, for examples."""

import numpy as np

from gammacli.algebra.matrix import GammaMatrix
from gammacli.arrays import Floats, norm


def random_member(name: str, n: int, rng: np.random.Generator) -> GammaMatrix:
    """The part in class G, C, B, D or E of a γ-matrix with standard normal eigenvalues."""
    whole = GammaMatrix.from_eigenvalues(rng.standard_normal(n))
    return whole if name == "G" else getattr(whole, name)


def with_noise(a: Floats, level: float, rng: np.random.Generator) -> Floats:
    """A plus Gaussian noise whose Frobenius norm is `level` times that of A."""
    noise = rng.standard_normal(a.shape)
    noise *= level * norm(a) / norm(noise)
    noise += a
    return noise
