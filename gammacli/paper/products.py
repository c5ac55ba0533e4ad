"""Eigenvalues and products (Sections 4.2 and 5).

A γ-matrix is given by its generators: the independent halves of c and b.
"""

import numpy as np

from gammacli.arrays import Array
from gammacli.paper.constants import Constants
from gammacli.paper.recursions import cs
from gammacli.paper.transforms import cosine_dsct, dsct, idsct


def eigenvalues(c: Array, b: Array, constants: Constants) -> Array:
    """The eigenvalues of circ(c) + rcirc(b), by two calls of CS (Proposition 4.14)."""
    d_c, d_b = cs(c, constants), cs(b, constants)[1:-1]
    return np.concatenate([d_c[:1], d_c[1:-1] + d_b, d_c[-1:], (d_c[1:-1] - d_b)[::-1]])


def apply_spectrum(spectrum: Array, x: Array, constants: Constants) -> Array:
    """G x from the eigenvalues of G, by two transforms (Section 4)."""
    return dsct(spectrum * idsct(x, constants), constants)


def matvec(c: Array, b: Array, x: Array, constants: Constants) -> Array:
    """G x from the generators of G: four calls of CS and two of SN (Section 4.3)."""
    return apply_spectrum(eigenvalues(c, b, constants), x, constants)


def first_column(left: Array, right: Array, constants: Constants) -> Array:
    """Entries 0 … m of the first column of Λ₁ Λ₂ Q_nᵀ; the rest are 0 (Lemma 5.1). Costs O(n)."""
    bar, tilde = constants.normalisers(2 * (len(left) - 1))
    s = left * right
    return np.concatenate([s[:1] * bar, s[1:-1] * tilde, s[-1:] * bar])


def first_column_from_rows(row1: Array, row2: Array, constants: Constants) -> Array:
    """The same column from the first rows of G₁ and G₂, by two calls of CS (Lemma 5.1)."""
    return first_column(cs(row1, constants), cs(row2, constants), constants)


def matmul(c1: Array, b1: Array, c2: Array, b2: Array, constants: Constants) -> tuple[Array, Array]:
    """The generators of G₁ G₂, by six calls of CS (Theorem 5.2)."""
    c1, b1, c2, b2 = (cs(generator, constants) for generator in (c1, b1, c2, b2))
    circulant = first_column(c1, c2, constants) + first_column(b1, b2, constants)
    reverse = first_column(c1, b2, constants) + first_column(b1, c2, constants)
    return cosine_dsct(circulant, constants), cosine_dsct(reverse, constants)
