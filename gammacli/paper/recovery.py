"""The generators of a γ-matrix from two of its rows.

Section 4.2 solves two 4 × 4 systems for them. Both are singular, because a chessboard matrix is
circulant and reverse circulant at once, so this replaces them.
"""

import numpy as np

from gammacli.arrays import Array


def generators(row0: Array, row1: Array) -> tuple[Array, Array]:
    """The whole vectors c and b of circ(c) + rcirc(b), for any n. Costs O(n).

    The rows give c_{j+1} − c_{j−1} = g_{0,j+1} − g_{1,j}. That fixes c up to one constant along
    each chain j, j + 2, j + 4, …, and the zero sums of b (Theorem 3.8) fix the constants.
    """
    c = row0 - np.concatenate([row1[-1:], row1[:-1]])  # c_j − c_{j−2}, so far
    chains = [slice(0, None, 2), slice(1, None, 2)]
    for chain in chains:
        c[chain] = np.cumsum(c[chain], axis=0)
    if len(c) % 2:  # the even indices run on into the odd ones
        c[1::2] += c[-1]
        chains = [slice(None)]
    for chain in chains:
        c[chain] += np.add.reduce(row0[chain] - c[chain], axis=0) / len(c[chain])
    return c, row0 - c
