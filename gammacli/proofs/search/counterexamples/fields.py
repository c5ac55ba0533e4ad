"""The arithmetics of a sample at one n: the rationals, and the residues modulo a large prime."""

from fractions import Fraction
from functools import cached_property
from typing import Any

import numpy as np
from flint import fmpq, fmpq_mat, nmod, nmod_mat

from gammacli.arrays import Array
from gammacli.proofs.exact.cyclotomic import modular_root
from gammacli.proofs.search.counterexamples import patterns


class Undefined(Exception):
    """A term has no value here, or none that can be worked out."""


class Rationals:
    """Matrices are FLINT's, and numbers are Python's."""

    arithmetic = "dense exact"

    def __init__(self, n: int) -> None:
        self.n = n

    def _new(self, *shape_and_entries: Any) -> Any:
        return fmpq_mat(*shape_and_entries)

    def entry(self, number: Any) -> Any:
        """A number, as an entry or a factor of a matrix."""
        return fmpq(*number.as_integer_ratio()) if isinstance(number, Fraction) else number

    def number(self, entry: Any) -> Any:
        """The other way round."""
        top, bottom = int(entry.numerator), int(entry.denominator)
        return top if bottom == 1 else Fraction(top, bottom)

    def matrix(self, entries: Array) -> Any:
        """The matrix with these entries."""
        if 4 * np.count_nonzero(entries) > entries.size:
            return self._new(*entries.shape, entries.ravel().tolist())
        matrix = self._new(*entries.shape)
        for at in zip(*(x.tolist() for x in entries.nonzero()), strict=True):
            matrix[at] = entries[at]
        return matrix

    def generated(self, generators: patterns.Generators) -> Any:
        """The matrix with these generators."""
        return self.matrix(patterns.entries(generators, self.n))

    def entries(self, matrix: Any) -> Array:
        """All of them, as an array."""
        return np.fromiter(matrix.entries(), object).reshape(matrix.nrows(), matrix.ncols())

    def cos(self, turns: Fraction) -> Any:
        """cos(2π · turns)."""
        raise Undefined("a cosine is not rational")

    def sqrt(self, x: Any) -> Any:
        """√2 or √n."""
        raise Undefined("a root is not rational")

    def basis(self) -> Any:
        """The paper's Q."""
        n, root = self.n, self.sqrt(self.n) / self.n
        cosines = np.array([self.cos(Fraction(k, n)) for k in range(n)], object)
        sines = np.array([self.cos(Fraction(k, n) - Fraction(1, 4)) for k in range(n)], object)
        k, j = np.ogrid[:n, :n]
        scales = np.array([root * (self.sqrt(2) if 2 * p % n else 1) for p in range(n)], object)
        return self.matrix(np.where(2 * j <= n, cosines[k * j % n], sines[-k * j % n]) * scales)


class Residues(Rationals):
    """An image of the cyclotomic numbers that Q is made of. What is not 0 here is not 0 there.

    Ranks and numbers that depend on n alone stay Python's, so that they can be ordered.
    """

    arithmetic = "modular"

    def __init__(self, n: int) -> None:
        self.n, self._order = n, 8 * n

    @cached_property
    def _zeta(self) -> Any:
        if self._order > 2**50:
            raise Undefined("no word has room for the prime")
        return modular_root(self._order)

    @cached_property
    def prime(self) -> int:
        """One with the roots of unity of the order 8n."""
        return int(self._zeta.modulus())

    def _new(self, *shape_and_entries: Any) -> Any:
        return nmod_mat(*shape_and_entries, self.prime)

    def entry(self, number: Any) -> Any:
        if isinstance(number, nmod):
            return number
        return nmod(number.numerator, self.prime) / nmod(number.denominator, self.prime)

    def number(self, entry: Any) -> Any:
        return entry

    def reduced(self, value: Any) -> Any:
        """The image of a rational matrix. A number stays as it is."""
        if not isinstance(value, fmpq_mat):
            return value
        top, bottom = value.numer_denom()
        return nmod_mat(top, self.prime) * (1 / nmod(bottom, self.prime))

    def cos(self, turns: Fraction) -> Any:
        steps, rest = divmod(turns.numerator * self._order, turns.denominator)
        if rest:
            raise Undefined("an angle is no multiple of π/4n")
        root = self._zeta ** (steps % self._order)
        return (root + 1 / root) / 2

    def sqrt(self, x: Any) -> Any:
        """By a Gauss sum, since the other root would be the image of −√x."""
        if type(x) is not int or x not in (2, self.n):
            raise Undefined("a root is neither √2 nor √n")
        return sum(self.cos(Fraction(k * k, 4 * x)) for k in range(2 * x))
