"""Determinants, ranks and inverses of matrices over the ring, whose entries may have unknowns."""

from bisect import bisect
from collections.abc import Iterable
from typing import Any, NamedTuple

import numpy as np
from flint import fmpq, fmpq_mat

from gammacli.arrays import Array
from gammacli.proofs.exact.ring import CALL, Exact, Ring, Undecided, as_array, coefficients_in, size
from gammacli.proofs.exact.spaces import frequency_basis

Minors = dict[tuple[int, ...], Exact]  # those of some rows that are not 0, by their columns


class Eliminated(NamedTuple):
    """What Gauss and Jordan tell of a matrix of constants."""

    rank: int
    determinant: Exact
    inverse: Array | None


def eliminated(ring: Ring, matrix: Array) -> Eliminated:
    """The matrix must have no unknown."""
    n, rank, product, normal = len(matrix), 0, fmpq(1), np.frompyfunc(ring.normal, 1, 1)
    rows = normal(np.hstack([matrix, np.eye(n, dtype=object)]))
    for k in range(n):
        if (pivot := next((i for i in range(rank, n) if rows[i, k]), None)) is None:
            continue
        rows[[rank, pivot]] = rows[[pivot, rank]]
        product = ring.normal(product * rows[rank, k] * (1 if pivot == rank else -1))
        row = normal(rows[rank] * as_array(ring.inverse(rows[rank, k])))
        rows = normal(rows - ring.product(rows[:, k, None], row[None]))
        rows[rank], rank = row, rank + 1
    return Eliminated(n, product, rows[:, n:]) if rank == n else Eliminated(rank, 0, None)


def _sparsest(ring: Ring, matrix: Array) -> Array:
    """The matrix, or a similar one that has fewer terms."""
    if not ring.is_limited:  # there are 2^n minors
        raise Undecided("it asks for more than polynomial equations")
    basis, inverse = frequency_basis(len(matrix))
    similar = ring.product(inverse, ring.product(matrix, basis))
    return similar if size(similar) < size(matrix) else matrix


def _extended(ring: Ring, minors: Minors, row: Array) -> Minors:
    """With one more row, by Laplace's expansion. It never divides, and so nothing swells."""
    larger: Minors = {}
    entries = [(j, (a, -a)) for j, a in enumerate(row) if a]
    for columns, minor in minors.items():
        for j, signed in (each for each in entries if each[0] not in columns):
            place = bisect(columns, j)
            term = ring.times(minor, signed[(len(columns) - place) % 2])
            key = (*columns[:place], j, *columns[place:])
            larger[key] = larger[key] + term if key in larger else term
        ring.spend(2 * CALL * len(entries))
    return {key: x for key, minor in larger.items() if (x := ring.normal(minor))}


def _minors(ring: Ring, rows: Iterable[Array], minors: Minors) -> Minors:
    for row in rows:
        minors = _extended(ring, minors, row)
    return minors


def determinant(ring: Ring, matrix: Array) -> Exact:
    """det A."""
    if ring.is_constant(matrix):
        return eliminated(ring, matrix).determinant
    return _minors(ring, _sparsest(ring, matrix), {(): 1}).get(tuple(range(len(matrix))), 0)


def adjugate(ring: Ring, matrix: Array) -> Array:
    """det A · A⁻¹."""
    n, above = len(matrix), dict[tuple[int, ...], Exact]({(): 1})
    result, similar = np.zeros((n, n), object), _sparsest(ring, matrix)
    for k in range(n):
        minors = _minors(ring, similar[k + 1 :], above)
        for j in range(n):
            result[j, k] = (-1) ** (k + j) * minors.get((*range(j), *range(j + 1, n)), 0)
        above = _extended(ring, above, similar[k]) if k + 1 < n else above
    basis, inverse = frequency_basis(n)
    return result if similar is matrix else ring.product(basis, ring.product(result, inverse))


def generic_rank(ring: Ring, matrix: Array) -> int:
    """The greatest rank that it has for any values of the unknowns. Almost all values give it."""
    if ring.is_constant(matrix):
        return eliminated(ring, matrix).rank
    minors: Minors = {(): 1}
    for row in _sparsest(ring, matrix):
        if any(map(ring.cleared, (larger := _extended(ring, minors, row)).values())):
            minors = larger
    return len(next(iter(minors)))


def characteristic(ring: Ring, matrix: Array) -> Array:
    """The n lower coefficients of det(λI − A)."""
    n, entries = len(matrix), list(map(ring.normal, matrix.flat))
    coefficients: list[Any]
    if all(isinstance(x, int | fmpq) for x in entries):
        coefficients = fmpq_mat(n, n, entries).charpoly().coeffs()
    else:
        shifted = np.eye(n, dtype=object) * as_array(ring.mark) - _sparsest(ring, matrix)
        (polynomial,) = _minors(ring, shifted, {(): 1}).values()
        coefficients = coefficients_in(polynomial, ring.mark, n + 1)
    return np.fromiter(coefficients[:n], object)
