"""The nearest γ-matrix in rational arithmetic, where a verdict needs no tolerance."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from flint import arb, fmpq, fmpz

from gammacli import limits
from gammacli.algebra.basis import circ_view, rcirc_view
from gammacli.algebra.cosines import Cosines, CosineSum, Rational, eigenvalue_formulas, linear_form
from gammacli.algebra.decomposition import PARTS_OF, Decomposition
from gammacli.algebra.matrix import GammaMatrix
from gammacli.arrays import Array, Floats, finite_norm
from gammacli.errors import InputError
from gammacli.paper.nearest import nearest_generators
from gammacli.paper.operators import rho


def as_rationals(values: Array) -> Array:
    """Integers, Fractions or floats as FLINT's rationals, each with exactly the value it has."""
    limits.EXACT_ORDER.check(len(values))
    ratios = [x.as_integer_ratio() for x in values.ravel().tolist()]
    common = fmpz(1)
    for denominator in {q for _, q in ratios}:
        common = common.lcm(denominator)
        limits.DENOMINATOR_DIGITS.check(math.ceil(common.bit_length() * math.log10(2)))
    return np.array([fmpq(p, q) for p, q in ratios], object).reshape(values.shape)


def rounded(values: Array) -> Floats:
    """The nearest floats."""
    try:
        return np.array([int(x.p) / int(x.q) for x in values.flat]).reshape(values.shape)
    except OverflowError:
        raise InputError("The numbers overflow float64. Scale the matrix down.") from None


def root(square: Rational) -> float:
    """The square root as a float, even if the square is beyond the range of floats."""
    return float(arb(square).sqrt())


def share(part: Rational, whole: Rational) -> Rational:
    """part / whole, where a part of nothing counts as 0."""
    return part / whole if whole else fmpq(0)


@dataclass(frozen=True, eq=False)
class RationalGamma:
    """circ(c) + rcirc(b), for symmetric rational c and b, with zero sums in b."""

    c: Array
    b: Array

    @cached_property
    def first_rows(self) -> dict[str, Array]:
        """Those of the parts B, D and E (Corollary 2.5.1). Costs O(n)."""
        e = _chessboard_part(self.c)
        return {"B": self.b, "D": self.c - e, "E": e}

    def part(self, name: str) -> Array:
        """B, D or E as a matrix."""
        return (rcirc_view if name == "B" else circ_view)(self.first_rows[name])

    @cached_property
    def squares(self) -> dict[str, Rational]:
        """The squared Frobenius norms of the parts."""
        return {name: len(row) * (row @ row) for name, row in self.first_rows.items()}

    @cached_property
    def eigenvalues(self) -> list[CosineSum]:
        """The spectrum, in the order of Q_n (Proposition 4.14). Costs Õ(n²)."""
        return Cosines(len(self.c)).eigenvalues(self.c, self.b)

    @cached_property
    def _enclosures(self) -> list[arb]:
        return [eigenvalue.enclosure() for eigenvalue in self.eigenvalues]

    @property
    def signs(self) -> set[int]:
        """The signs that occur among the eigenvalues: −1, 0, 1."""
        return {(ball > 0) - (ball < 0) for ball in self._enclosures}

    def in_words(self) -> dict[str, list[str]]:
        """c, b and the eigenvalues, in SymPy's syntax."""
        vectors = {"c": list(self.c), "b": list(self.b), "eigenvalues": self.eigenvalues}
        return {name: list(map(str, vector)) for name, vector in vectors.items()}

    def rounded(self) -> GammaMatrix:
        """The same in float64."""
        eigenvalues = np.array(list(map(float, self._enclosures)))
        return GammaMatrix(_eigenvalues=eigenvalues, _generators=(rounded(self.c), rounded(self.b)))


@dataclass(frozen=True)
class Projection:
    """The γ-matrix nearest to some A."""

    nearest: RationalGamma
    norm_squared: Rational  # ‖A‖²_F

    @property
    def distance_squared(self) -> Rational:
        """‖A − G‖²_F, by Pythagoras."""
        return self.norm_squared - sum(self.nearest.squares.values())

    @property
    def residual_squared(self) -> Rational:
        """‖A − G‖²_F / ‖A‖²_F."""
        return share(self.distance_squared, self.norm_squared)

    @property
    def member_of(self) -> tuple[str, ...]:
        """The classes that hold A."""
        present = {name for name, square in self.nearest.squares.items() if square}
        inside = (name for name, parts in PARTS_OF.items() if present <= set(parts))
        return () if self.distance_squared else tuple(inside)

    def rounded(self) -> Decomposition:
        """The same in float64."""
        gamma = self.nearest.rounded()
        return Decomposition(
            gamma,
            gamma.B,
            gamma.D,
            gamma.E,
            norm=finite_norm(root(self.norm_squared)),
            norms={name: root(square) for name, square in self.nearest.squares.items()},
            residual=root(self.residual_squared),
            tolerance=0.0,
        )


def project(a: Array) -> Projection:
    """For a square matrix of rationals or of small integers (Theorem 2.4). Costs O(n²)."""
    n = len(a)
    row, j = np.indices((n, n))
    sums = (a[row, (j + sign * row) % n].sum(axis=0).astype(object) for sign in (1, -1))
    c, b = ((x + rho(x)) * fmpq(1, 2 * n) for x in sums)
    square = np.array([line @ line for line in a]).astype(object).sum()
    return Projection(RationalGamma(c, b - _chessboard_part(b)), fmpq(square))


def project_toeplitz(t: Array) -> Projection:
    """For the symmetric Toeplitz matrix of a rational column (Theorem 6.1). Costs O(n)."""
    n = len(t)
    copies = np.array([n, *range(2 * n - 2, 0, -2)], object)
    return Projection(RationalGamma(*nearest_generators(t)), copies @ (t * t))


def toeplitz_formulas(n: int) -> dict[str, list[str]]:
    """c, b and the eigenvalues of Theorem 6.1, in the symbols t0, t1, … Costs Õ(n³)."""
    limits.FORMULA_ORDER.check(n)
    symbols = [f"t{k}" for k in range(n)]
    c, b = nearest_generators(as_rationals(np.eye(n, dtype=int)))  # column k belongs to t_k
    return {
        "c": [linear_form(entry, symbols) for entry in c],
        "b": [linear_form(entry, symbols) for entry in b],
        "eigenvalues": eigenvalue_formulas(c, b, symbols),
    }


def _chessboard_part(x: Array) -> Array:
    period = math.gcd(len(x), 2)
    means = x.reshape(-1, period).sum(axis=0) * fmpq(period, len(x))
    return np.tile(means, len(x) // period)
