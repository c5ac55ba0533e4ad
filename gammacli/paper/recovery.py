"""The generators of a γ-matrix from two of its rows.

Section 4.2 solves two 4 × 4 systems for them. Both are singular, because a chessboard matrix is
circulant and reverse circulant at once, so this replaces them.
"""

import math

import numpy as np

from gammacli.arrays import Array


def generators(row0: Array, row1: Array) -> tuple[Array, Array]:
    """The whole vectors c and b of circ(c) + rcirc(b), for any n. Costs O(n).

    The rows give c_{j+1} − c_{j−1} = g_{0,j+1} − g_{1,j}. That fixes c up to one constant along
    each chain j, j + 2, j + 4, …, and the zero sums of b (Theorem 3.8) fix the constants.
    """
    n = len(row0)
    chains = math.gcd(n, 2)
    c = np.empty_like(row0)
    for start in range(chains):
        chain = (start + 2 * np.arange(n // chains)) % n
        walk = np.cumsum(row0[chain] - row1[chain - 1], axis=0)
        c[chain] = walk + (row0[chain] - walk).sum(axis=0) / len(chain)
    return c, row0 - c
