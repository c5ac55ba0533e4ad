"""Between the generators (c, b) of a γ-matrix and its eigenvalues."""

import math

import numpy as np

from gammacli import fft
from gammacli.algebra.basis import unpaired
from gammacli.arrays import Floats
from gammacli.paper.operators import rho


def symmetric_part(x: Floats) -> Floats:
    """(x + ρx) / 2. A symmetric x comes back bit for bit."""
    mirror = rho(x)
    return np.where(x == mirror, x, x / 2 + mirror / 2)


def chessboard_part(x: Floats) -> Floats:
    """The mean of x; for even n, the means of its even and of its odd entries (Theorem 3.10)."""
    period = math.gcd(len(x), 2)
    count = len(x) // period
    return np.tile([(x[start::period] / count).sum() for start in range(period)], count)


def canonical(c: Floats, b: Floats) -> tuple[Floats, Floats]:
    """Symmetric generators, with the chessboard part of b moved into c (Theorem 3.11)."""
    c, b = symmetric_part(c), symmetric_part(b)
    shared = chessboard_part(b)
    return c + shared, b - shared


def cosine_sums(x: Floats) -> Floats:
    """C_j(x) for j = 0 … ⌊n/2⌋."""
    return fft.real_parts(fft.forward(x))


def in_q_order(cosines: Floats, sines: Floats) -> Floats:
    """One value for each column of Q_n, from values listed by rising frequency."""
    return np.concatenate([cosines, sines[::-1]])


def paired(n: int) -> slice:
    """The frequencies 0 < j < n/2, which have both a cosine and a sine."""
    return slice(1, (n + 1) // 2)


def split_pairs(means: Floats, splits: Floats) -> Floats:
    """The spectrum λ_j, λ_{n−j} = mean_j ± split_j, where splits covers the paired j."""
    cosines = means.copy()
    inner = slice(1, len(splits) + 1)
    cosines[inner] += splits
    return in_q_order(cosines, means[inner] - splits)


def to_eigenvalues(c: Floats, b: Floats) -> Floats:
    """The spectrum of circ(c) + rcirc(b), for canonical generators (Proposition 4.14)."""
    return split_pairs(cosine_sums(c), cosine_sums(b)[paired(len(b))])


def from_eigenvalues(eigenvalues: Floats) -> tuple[Floats, Floats]:
    """The canonical generators that have this spectrum (proofs of Theorems 3.4 and 3.5)."""
    n = len(eigenvalues)
    means = symmetric_part(eigenvalues)
    splits = eigenvalues / 2 - rho(eigenvalues) / 2
    splits[unpaired(n)] = 0
    no_sines = np.zeros((n - 1) // 2)
    c, b = (fft.backward(fft.pack(x[: n // 2 + 1] / n, no_sines)) for x in (means, splits))
    return symmetric_part(c), symmetric_part(b)


def packed_order(eigenvalues: Floats) -> Floats:
    """The eigenvalues in the order of a packed spectrum, where G acts entry by entry."""
    half = len(eigenvalues) // 2
    return fft.pack(eigenvalues[: half + 1], eigenvalues[:half:-1])
