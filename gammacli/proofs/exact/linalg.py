"""Exact linear algebra on NumPy arrays of exact numbers."""

import operator
from collections.abc import Callable

import numpy as np
from flint import fmpq, fmpz_mat

from gammacli.arrays import Array
from gammacli.proofs.exact.field import Exact
from gammacli.proofs.user.comparing import Refuted


def memoised(operation: Callable[[Exact, Exact], Exact]) -> Callable[[Array, Array], Array]:
    """An entrywise operation that is done once for each pair of objects.

    Q_n has only O(n) different entries, so n³ products of them take O(n²) work and memory.
    """
    known: dict[tuple[int, int], tuple[Exact, ...]] = {}

    def apply(a: Exact, b: Exact) -> Exact:
        key = id(a), id(b)
        if key not in known:
            known[key] = operation(a, b), a, b  # holding a and b keeps their ids theirs
        return known[key][0]

    return np.frompyfunc(apply, 2, 1)


def matmul(a: Array, b: Array) -> Array:
    """a @ b, skipping the zeros of a."""
    times = memoised(operator.mul)
    product = np.full((len(a), b.shape[1]), fmpq(0))
    for out, row in zip(product, a, strict=True):
        used = np.flatnonzero(row)
        if used.size:
            out[:] = times(row[used, None], b[used]).sum(axis=0)
    return product


def rank(matrix: Array) -> int:
    """The rank over the field, by Gaussian elimination."""
    rows, found = matrix.copy(), 0
    for column in range(rows.shape[1]):
        used = np.flatnonzero(rows[:, column])
        if used.size:
            pivot = rows[used[0]] * (fmpq(1) / rows[used[0], column])
            rows[used] -= rows[used, column, None] * pivot
            found += 1
    return found


def solutions(conditions: Array) -> Array:
    """An integer basis of {x : conditions @ x = 0}, one vector per row."""
    unknowns = conditions.shape[1]
    system = fmpz_mat(len(conditions), unknowns, conditions.ravel().tolist())
    columns, nullity = system.nullspace()
    basis = np.array([int(x) for x in columns.entries()], object).reshape(unknowns, -1).T[:nullity]
    for vector in basis:
        vector //= np.gcd.reduce(vector) * np.sign(vector[np.flatnonzero(vector)[0]])
    return basis.astype(np.int64)


def require_basis(name: str, basis: Array, conditions: Array) -> None:
    """Refute unless the rows, which are whole numbers, span {x : conditions @ x = 0}."""
    rows, unknowns = basis.astype(np.int64), conditions.shape[1]
    found, fixed = (
        fmpz_mat(len(a), unknowns, a.ravel().tolist()).rank() for a in (rows, conditions)
    )
    if found + fixed != unknowns or (conditions @ rows.T).any():
        raise Refuted(
            f"the basis of {name}", "the dimension that it spans", unknowns - fixed, found
        )
