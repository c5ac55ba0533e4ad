"""The numbers of the exact engine: polynomials in unknown reals, over a cyclotomic field.

A polynomial is 0 for all values of its unknowns exactly if its normal form is. √2 and √n stay
letters until then, since √n written out is a sum of up to n roots of unity.
"""

from dataclasses import dataclass
from functools import cache, cached_property
from typing import Any

import numpy as np
from flint import fmpq, fmpq_mpoly, fmpq_mpoly_ctx, fmpz, fmpz_poly

from gammacli.arrays import Array
from gammacli.limits import Limit
from gammacli.proofs.exact import cyclotomic

Exact = Any  # an int, an fmpq or an fmpq_mpoly
LETTERS = 3  # √n, √2 and the root of unity ζ come before the unknowns
_LONG = 100  # terms
_WIDE = 64  # unknowns. With more, each term takes more room and time
_RECIPROCALS = 8  # further letters, each for 1 over a determinant
CALL = 20  # the work of one operation in Python, in products of terms


class Undecided(Exception):
    """The engine cannot tell whether the formula holds at this size."""


class Ring:
    """It holds the waves of the periods 8 and 4n. It is also the table of constants for code.

    A term takes room for each letter of its ring. So a compact ring writes the unknown number k
    as t·a^k·b^(k²). That serves up to the degree 2, since k + l and k² + l² give k and l back.
    """

    def __init__(
        self, n: int, unknowns: int, limit: Limit | None = None, *, is_compact: bool = False
    ) -> None:
        self._limit, self._spent, self.is_compact = limit, 0.0, is_compact
        self.n, self.order = n, int(fmpz(4 * n).lcm(8))
        count, more = (3, 0) if is_compact else (unknowns, _RECIPROCALS if limit else 0)
        context = fmpq_mpoly_ctx.get(("v", LETTERS + count + more + 1), "lex")
        self.root_n, self.root_2, self._zeta, *letters, self.mark = context.gens()
        self.unknowns, self._reciprocals = letters[:count], letters[count:]
        self._weight = max(count / _WIDE, 1)
        self.is_limited = bool(limit)
        self._denominators: list[Exact] = []  # of the reciprocals that are in use
        if is_compact:
            t, a, b = self.unknowns
            self.unknowns = [t * a**k * b ** (k * k) for k in range(unknowns)]
        self._modulus = self._in_zeta(fmpz_poly.cyclotomic(self.order).coeffs())
        self._rules = self._zeta ** (self.order // 2) + 1, self.root_n**2 - n, self.root_2**2 - 2
        self.shortened_array = np.frompyfunc(self.shortened, 1, 1)
        self.add = np.frompyfunc(lambda a, b: self._shared(a + b), 2, 1)
        self.long: dict[object, list[Exact]] = {}
        self.root, self.cos = cache(self._root), cache(self._cos)
        self._secant = cache(lambda turns: self.inverse(2 * self.cos(turns)))

    def _in_zeta(self, coefficients: list[Any]) -> Exact:
        return sum((a * self._zeta**k for k, a in enumerate(coefficients) if a), 0 * self._zeta)

    def _root(self, turns: Any) -> Exact:
        """exp(2πi · turns)."""
        if (steps := fmpq(turns) * self.order).q != 1:
            raise Undecided("an angle is no multiple of π/2n")
        return self.shortened(self._zeta ** int(steps.p % self.order))

    def _cos(self, turns: Any) -> Exact:
        return self.shortened((self.root(turns) + self.root(-turns)) / fmpq(2))

    def sin(self, turns: Any) -> Exact:
        """sin(2π · turns)."""
        return self.cos(turns - fmpq(1, 4))

    @cached_property
    def _roots_written_out(self) -> list[Exact]:
        gauss = sum(self.cos(fmpq(k * k, 4 * self.n)) for k in range(4 * self.n))
        return [self.root_n - gauss / fmpq(2), self.root_2 - 2 * self.cos(fmpq(1, 8))]

    def shortened(self, x: Exact) -> Exact:
        """The same number, by the rules that never make it longer."""
        if type(x) is not fmpq_mpoly or _is_long_and_rational(x):
            return x
        for rule in self._rules:
            x = x % rule if x else x
        return x if not x.is_constant() else x.coefficient(0) if x else 0

    def normal(self, x: Exact) -> Exact:
        """The one form that equal numbers share."""
        if type(x := self.shortened(x)) is not fmpq_mpoly:
            if not isinstance(x, int | fmpq):
                raise Undecided(f"the inexact number {x!r} reached a proof")
            return x
        if _is_long_and_rational(x):
            return x
        x %= self._modulus
        if x and any(x.monomial(0)[:2]):  # in this order, a term with a square root comes first
            for rule in *self._roots_written_out, self._rules[0], self._modulus:
                x %= rule
        return x if not x.is_constant() else x.coefficient(0) if x else 0

    def constant(self, x: Exact) -> Any:
        """The same number as an fmpq or an Irrational, if it depends on no unknown."""
        if type(x := self.normal(x)) is not fmpq_mpoly:
            return fmpq(x)
        if _has_unknowns(x):
            raise Undecided("it asks for more than polynomial equations")
        return cyclotomic.constant({int(k[2]): a for k, a in x.terms()}, self.order)

    def is_constant(self, array: Array) -> bool:
        """Whether no entry depends on an unknown."""
        return not any(_has_unknowns(self.normal(x)) for x in array.flat)

    def reciprocal(self, x: Exact) -> Exact:
        """1/x, as one letter until `cleared`. What is made of it says nothing at x = 0."""
        if self.is_constant(as_array(x)):
            return self.inverse(x)
        factor = x.coefficient(0)
        if (monic := x / factor) not in self._denominators:
            if len(self._denominators) == len(self._reciprocals):
                raise Undecided("it has too many inverses")
            self._denominators.append(monic)
        return self._reciprocals[self._denominators.index(monic)] / factor

    def cleared(self, x: Exact) -> Exact:
        """The normal form of x times its denominators, with no reciprocal left in it."""
        x = self.normal(x)
        for k, denominator in reversed(list(enumerate(self._denominators))):
            place = LETTERS + len(self.unknowns) + k
            if type(x) is fmpq_mpoly and (degree := int(x.degrees()[place])):
                self.spend(len(x) * degree)
                x, *higher = coefficients_in(x, self._reciprocals[k], degree + 1)
                for coefficient in higher:
                    x = self.times(x, denominator) + coefficient
                x = self.normal(x)
        return x

    def times(self, a: Exact, b: Exact) -> Exact:
        """a · b, paid for."""
        self.spend(_length(a) * _length(b))
        return a * b

    def inverse(self, x: Exact) -> Exact:
        """1/x."""
        return 1 / a if isinstance(a := self.constant(x), fmpq) else self._in_zeta(a.inverse())

    def sign(self, x: Exact) -> int:
        """−1, 0 or 1, for a real number that depends on no unknown."""
        x = x if isinstance(x, int | fmpq) else self.constant(x)
        return (x > 0) - (x < 0) if isinstance(x, int | fmpq) else x.sign()

    def spend(self, work: float) -> None:
        """Pay for an operation before it is done, if there is a limit."""
        self._spent += work * self._weight
        if self._limit and self._spent > self._limit.most:
            raise Undecided(f"the limit on {self._limit.what} is {self._limit.most:,}")

    def product(self, a: Array, b: Array) -> Array:
        """a @ b, skipping zeros."""
        if b.ndim == 1:
            return self.shortened_array(self.product(a, b[:, None])[:, 0])
        if self._limit:
            self.spend(int(_terms(a).sum(axis=0) @ _terms(b).sum(axis=1)) + CALL * a.size)
        if np.count_nonzero(b) * len(a) < np.count_nonzero(a) * b.shape[1]:
            return self._rows(b.T, a.T).T
        return self._rows(a, b)

    def _rows(self, a: Array, b: Array) -> Array:
        """Where a is dense and short, each row of b is packed into a polynomial, to save calls."""
        result, width = np.zeros((len(a), b.shape[1]), object), b.shape[1]
        is_long = self.is_limited and size(a) * size(b) > _LONG * a.size * b.size
        if is_packed := width > 1 and not is_long and np.count_nonzero(a) > 4 * len(a):
            marks = np.fromiter((self.mark**j for j in range(width)), object)
            b = pairwise_sum((b * marks).T)[:, None]
        for out, row in zip(result, a, strict=True):
            if (used := row.nonzero()[0]).size:
                entries = pairwise_sum(row[used, None] * b[used])
                entries = (
                    _unpacked(entries[0] % self._rules[0], marks, width) if is_packed else entries
                )
                out[:] = list(map(self._shared, entries))
        return result

    def _shared(self, x: Exact) -> Exact:
        """Equal long polynomials become one object, which saves most of a large matrix."""
        if _length(x) < _LONG:
            return x
        places = 0, len(x) // 3, len(x) // 2, len(x) - 1
        alike = self.long.setdefault((len(x), *(x.monomial(k)[LETTERS - 1] for k in places)), [])
        if x not in alike:
            alike.append(x)
        return alike[alike.index(x)]

    # `paper.constants.Constants` and `paper.nearest.Fourier`, exactly, for one column.

    def secants(self, n: int) -> Array:
        secants = (self._secant(fmpq(k, n)) for k in range(1, n // 4))
        return np.fromiter((_Factor(x, self._rules[0]) for x in secants), object)

    def normalisers(self, n: int) -> tuple[Exact, Exact]:
        if n != self.n:
            raise Undecided("the code asks for the constants of another size")
        return as_array(self.root_n / n), as_array(self.root_2 * self.root_n / n)

    def cotangents(self, n: int) -> Array:
        angles = (fmpq(j, n) for j in range(1, (n + 1) // 2))
        return _column(self.cos(angle) * self.inverse(self.sin(angle)) for angle in angles)

    def cosine_sums(self, x: Array) -> Array:
        return _column(self._sum(self.cos, j, x) for j in range(len(x) // 2 + 1))

    def sine_sums(self, x: Array) -> Array:
        return _column(self._sum(self.sin, j, x) for j in range(1, (len(x) + 1) // 2))

    def _sum(self, wave: Any, j: int, x: Array) -> Exact:
        return sum(wave(fmpq(j * k, len(x))) * entry for k, entry in enumerate(x[:, 0]))


def _length(x: Exact) -> int:
    return len(x) if type(x) is fmpq_mpoly else 1


def _is_long_and_rational(x: Exact) -> bool:
    """Then no rule applies, which the first term shows more quickly than a division."""
    return len(x) > _LONG and not any(x.monomial(0)[:LETTERS])


def _has_unknowns(x: Exact) -> bool:
    return type(x) is fmpq_mpoly and (_is_long_and_rational(x) or any(x.degrees()[LETTERS:]))


_terms: Any = np.frompyfunc(_length, 1, 1)


def size(array: Array) -> int:
    """How many terms its entries have that are not 0."""
    return sum(_length(x) for x in array.flat if x)


def pairwise_sum(terms: Array) -> Any:
    """The sum along the first axis, in pairs, so that a long polynomial is not copied n times."""
    while half := len(terms) // 2:
        terms[:half] += terms[-half:]
        terms = terms[:-half]
    return terms[0]


def _unpacked(packed: Exact, marks: Array, count: int) -> list[Exact]:
    """The coefficients of the first powers of the mark."""
    if count == 1:
        return [packed]
    high, low = divmod(packed, marks[half := count // 2])
    return _unpacked(low, marks, half) + _unpacked(high, marks, count - half)


def coefficients_in(x: Exact, letter: Exact, count: int) -> list[Exact]:
    """Those of the first powers of a letter."""
    return _unpacked(x, np.fromiter((letter**k for k in range(count)), object), count)


def as_array(x: Any) -> Array:
    """An array, or a number as one. NumPy would take a polynomial for the list of its terms."""
    return x if isinstance(x, np.ndarray) else np.fromiter([x], object)


def _column(entries: Any) -> Array:
    return np.fromiter(entries, object)[:, None]


@dataclass(frozen=True)
class _Factor:
    """A constant for the code. It shortens each product, which would grow with every level."""

    value: Exact
    period: Exact

    def __mul__(self, other: Exact) -> Exact:
        return NotImplemented if type(other) is np.ndarray else self.value * other % self.period

    __rmul__ = __mul__
