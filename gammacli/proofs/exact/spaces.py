"""A class at one size: a space of matrices with a rational basis."""

import math
from functools import cache, cached_property
from typing import Any

import numpy as np
from flint import fmpq, fmpq_mat, fmpq_mpoly, nmod, nmod_mat

from gammacli.arrays import Array
from gammacli.proofs.exact.cyclotomic import modular_root
from gammacli.proofs.exact.ring import LETTERS, Exact, Ring, Undecided

Form = dict[tuple[int, int], Any]  # the coefficient of each unknown times each power of ζ
_ONE = -1  # in place of the number of an unknown, for a constant term


def linear_forms(ring: Ring, entries: Array, order: Any = None) -> tuple[list[Form], Array]:
    """The distinct entries, which must be linear in the unknowns, and the number of each entry."""
    forms: list[Form] = []
    numbers: dict[str, int] = {}
    pattern = np.zeros(entries.shape, int)
    for place in range(entries.size) if order is None else order:
        if (text := str(x := ring.shortened(entries.flat[place]))) not in numbers:
            numbers[text] = len(forms)
            forms.append(_form(ring, ring.normal(x)))
        pattern.flat[place] = numbers[text]
    return forms, pattern


def _form(ring: Ring, x: Exact) -> Form:
    form = {}
    for powers, a in x.terms() if type(x) is fmpq_mpoly else [((0,) * LETTERS, x)] * (x != 0):
        unknowns = powers[LETTERS:]
        degree = sum(unknowns[:1] if ring.is_compact else unknowns)
        if degree > 1 or (not ring.is_compact and any(unknowns[len(ring.unknowns) :])):
            raise Undecided("a class or a hypothesis is not linear")
        number = _ONE if not degree else int(unknowns[1]) if ring.is_compact else unknowns.index(1)
        form[number, int(powers[LETTERS - 1])] = a
    return form


def _echelon(rows: list[list[Any]], columns: int) -> tuple[Array, list[int]]:
    """The reduced rows that are not 0, and the column of the leading 1 in each."""
    reduced, rank = fmpq_mat(len(rows), columns, [a for row in rows for a in row]).rref()
    basis = np.array([reduced[i, j] for i in range(rank) for j in range(columns)], object)
    basis = basis.reshape(rank, columns)
    return basis, [int(np.flatnonzero(row)[0]) for row in basis]


def rational_equations(ring: Ring, entries: Array) -> list[Form]:
    """Equations with rational coefficients, whose real solutions make just these entries 0.

    Each power of ζ gives one. They may ask for more than the entries do, but not at equal rank.
    """
    forms = linear_forms(ring, entries)[0]
    if not any(power for form in forms for _, power in form):
        return forms
    parts = [
        {(k, 0): a for (k, power), a in form.items() if power == each}
        for form in forms
        for each in sorted({power for _, power in form})
    ]
    if _rank_at_least(ring, forms) < len(_reduced(parts, len(ring.unknowns))[1]):
        raise Undecided("the solutions of a hypothesis have no rational basis")
    return parts


def _reduced(forms: list[Form], unknowns: int) -> tuple[Array, list[int]]:
    """The last unknowns are the ones to be fixed, so that x_1 is free and x_{n−1} follows it."""
    order = [*range(unknowns)[::-1], _ONE]
    return _echelon([[form.get((k, 0), 0) for k in order] for form in forms], unknowns + 1)


def solutions(forms: list[Form], unknowns: int) -> tuple[Array, Array] | None:
    """One solution in the first unknowns, and in columns a basis of what can be added to it."""
    rows, fixed = _reduced(forms, unknowns)
    if unknowns in fixed:
        return None
    basis = np.eye(unknowns + 1, dtype=object)
    basis[fixed] -= rows
    return basis[:-1, -1][::-1], np.delete(basis[:-1, :-1], fixed, axis=1)[::-1, ::-1]


class Space:
    """The real matrices among the values of a linear matrix of unknowns.

    They lie in the rational span of its coefficients. The two are equal if the entries that are
    free in that span are independent in the matrix too, which a rank modulo a prime shows.
    """

    def __init__(self, ring: Ring, image: Array) -> None:
        # With the entries near the two diagonals as the free ones, the others have few terms.
        k, j = np.indices(image.shape)
        order = np.argsort(np.minimum(abs(k - j), (k + j) % ring.n).ravel(), kind="stable")
        forms, self.pattern = linear_forms(ring, image, order)
        keys = {key for form in forms for key in form}
        if any(number == _ONE for number, _ in keys):
            raise Undecided("a class or a hypothesis is not linear")
        rows = {tuple(form.get(key, 0) for form in forms) for key in keys}
        self._basis, free = _echelon(list(map(list, rows)), len(forms))
        self._free = [int(np.argmax(self.pattern == k)) for k in free]
        self.dimension = len(free)
        if _rank_at_least(ring, [forms[k] for k in free]) < self.dimension:
            raise Undecided("a class has no rational basis")

    @cached_property
    def whole_basis(self) -> Array:
        """Whole numbers, in rows. `pattern` lays a row out as a matrix."""
        scaled = [row * math.lcm(*(int(a.q) for a in row)) for row in self._basis]
        return np.array([list(map(int, row)) for row in scaled], object).reshape(self._basis.shape)

    def member(self, ring: Ring, coordinates: Array) -> Array:
        """The member whose free entries are these."""
        return ring.product(self._basis.T, coordinates)[self.pattern]

    @cached_property
    def by_frequencies(self) -> Array:
        """A change of coordinates, after which each belongs to frequencies of one order.

        Products of members then have few terms. Other classes keep their coordinates.
        """
        n, size = len(self.pattern), self.dimension
        members = [fmpq_mat(n, n, row[self.pattern].ravel().tolist()) for row in self._basis]
        for projections in _projections(n) if 0 < size <= n else ():
            images = [[np.array((p * x).entries(), object) for x in members] for p in projections]
            blocks = [_echelon([list(x[self._free]) for x in each], size)[0] for each in images]
            if len(rows := np.concatenate(blocks)) == size == len(_echelon(rows.tolist(), size)[1]):
                return np.asarray(rows.T)
        return np.eye(size, dtype=object)

    def completed(self, ring: Ring, matrix: Array) -> Array:
        """The member that agrees with the matrix in the free entries."""
        return self.member(ring, matrix.flat[self._free])

    @cached_property
    def _projection(self) -> Array:
        """From the sum of each group of equal entries to the coordinates: the normal equations."""
        basis = fmpq_mat(*self._basis.shape, self._basis.ravel().tolist())
        weighted = self._basis * np.bincount(self.pattern.ravel()).astype(object)
        gram = basis * fmpq_mat(*weighted.shape, weighted.ravel().tolist()).transpose()
        return np.array(gram.solve(basis).entries(), object).reshape(self._basis.shape)

    def nearest(self, ring: Ring, matrix: Array) -> Array:
        """The orthogonal projection of the matrix."""
        sums = np.zeros(self._basis.shape[1], object)
        np.add.at(sums, self.pattern, matrix)
        return self.member(
            ring, ring.product(self._projection, sums) if self.dimension else sums[:0]
        )


@cache
def _projections(n: int) -> tuple[list[Any], list[Any]]:
    """On the cosines and on the sines of each order, and on both together. They are rational."""
    divisors = [d for d in range(1, n + 1) if n % d == 0]
    both: dict[int, Any] = {}
    k, j = np.indices((n, n))
    for d in divisors:
        mean = fmpq_mat(n, n, ((k - j) % d == 0).astype(int).ravel().tolist()) * fmpq(d, n)
        both[d] = sum((-both[e] for e in divisors if e < d and d % e == 0), mean)
    mirror = fmpq_mat(n, n, ((k + j) % n == 0).astype(int).ravel().tolist())
    return [p + p * mirror * sign for p in both.values() for sign in (1, -1)], [*both.values()]


@cache
def frequency_basis(n: int) -> tuple[Array, Array]:
    """A rational basis in which every γ-matrix has small diagonal blocks, and its inverse."""
    basis = np.concatenate([_echelon(p.tolist(), n)[0] for p in _projections(n)[0]]).T
    return basis, np.array(fmpq_mat(basis.tolist()).inv().tolist(), object)


def _rank_at_least(ring: Ring, forms: list[Form]) -> int:
    """The rank with a root of unity modulo a prime for ζ, which can only lower it."""
    zeta = modular_root(ring.order)
    prime = zeta.modulus()
    matrix = nmod_mat(len(forms), len(ring.unknowns) + 1, prime)
    for row, form in enumerate(forms):
        for (unknown, power), a in form.items():
            matrix[row, unknown + 1] += nmod(a.p, prime) / nmod(a.q, prime) * zeta**power
    return matrix.rank()
