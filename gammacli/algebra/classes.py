"""The classes C_n, B_n, D_n and E_n at one size: patterns, dimensions and how they combine.

The classes are taken as Section 3 describes them. Every property here is linear in each matrix, and
is checked in integers on a whole basis, so it holds for all members.
"""

from dataclasses import dataclass
from fractions import Fraction
from itertools import product

import numpy as np
import sympy
from flint import fmpq, fmpq_mat, fmpz_mat

from gammacli import limits
from gammacli.algebra import rational
from gammacli.algebra.basis import circ_view, rcirc_view
from gammacli.algebra.cosines import eigenvalue_formulas, fold, linear_form
from gammacli.arrays import Array, as_count

LARGEST_IN_SYMBOLS = 16


@dataclass(frozen=True)
class General:
    """A class for every n, in words. Indices are taken mod n."""

    entries: str
    constraints: str
    dimension: str


def _zero_sums(x: str) -> str:
    return f"{x}[j] = {x}[n − j]; Σ {x}[j] = 0; for even n, Σ (−1)ʲ {x}[j] = 0"


GENERAL = {
    "C": General("c[j − i]", "c[j] = c[n − j]", "⌊n/2⌋ + 1"),
    "B": General("b[i + j]", _zero_sums("b"), "⌊(n − 1)/2⌋"),
    "D": General("d[j − i]", _zero_sums("d"), "⌊(n − 1)/2⌋"),
    "E": General("e[i + j]", "e[j] = e[j + 2]", "2 for even n, 1 for odd n"),
}
CLASSES = "".join(GENERAL)


@dataclass(frozen=True)
class MatrixClass:
    """One class. What is in symbols is None at a large n."""

    dimension: int
    general: General
    checks: dict[str, bool]  # whether every member has the property
    pattern: list[list[str]] | None = None
    free: list[str] | None = None  # as many symbols as the dimension
    constraints: dict[str, str] | None = None  # the other symbols of the pattern, in the free ones
    eigenvalues: list[str] | None = None


@dataclass(frozen=True)
class Classes:
    """All four classes, with tables indexed by a pair of class names."""

    n: int
    classes: dict[str, MatrixClass]
    orthogonal: dict[str, dict[str, bool]]
    products: dict[str, dict[str, str]]  # the smallest class that holds all products, or "0"
    q: list[list[str]] | None


def describe_classes(n: int) -> Classes:
    """The four classes (Sections 2 and 3), exactly. Costs O(n³)."""
    limits.STRUCTURE_ORDER.check(as_count(n, "n"))
    small = n <= LARGEST_IN_SYMBOLS
    spaces = {name: _space(name, n) for name in CLASSES}
    bases = {
        name: np.ascontiguousarray(rows[:, pattern]) for name, (rows, pattern) in spaces.items()
    }
    classes = {}
    for name, basis in bases.items():
        each = [_properties(member) for member in (np.zeros((n, n), int), *basis)]
        checks = {key: all(found[key] for found in each) for key in each[0]}
        symbols = _in_symbols(name, basis, spaces[name][1]) if small else ()
        classes[name] = MatrixClass(len(basis), GENERAL[name], checks, *symbols)
    orthogonal: dict[str, dict[str, bool]] = {name: {} for name in CLASSES}
    products: dict[str, dict[str, str]] = {name: {} for name in CLASSES}
    for x, y in product(CLASSES, repeat=2):
        flat = bases[y].reshape(len(bases[y]), n * n, 1)
        orthogonal[x][y] = not any(_times(a.ravel(), flat).any() for a in bases[x])
        products[x][y] = _smallest_class(bases[x], bases[y])
    return Classes(n, classes, orthogonal, products, _q(n) if small else None)


def _sums(n: int) -> Array:
    """The rows that give Σ a_t, and for even n also Σ (−1)^t a_t."""
    return np.array([sign ** np.arange(n) for sign in (1, -1)[: 2 - n % 2]])


def _space(name: str, n: int) -> tuple[Array, Array]:
    """A basis of the generators, in rows, and the index into a generator at each entry."""
    k, j = np.indices((n, n))
    if name == "E":
        return np.eye(2 - n % 2, dtype=int), (k + j) % (2 - n % 2)
    unit = np.eye(n, dtype=int)
    conditions = np.vstack([unit - unit[-np.arange(n)], *[_sums(n)] * (name != "C")])
    columns, nullity = fmpz_mat(conditions.tolist()).nullspace()
    rows = np.array([int(x) for x in columns.entries()], object).reshape(n, n).T[:nullity]
    rows = rows // np.gcd.reduce(rows, axis=1, initial=0)[:, None]
    return rows.astype(int), (j + k if name == "B" else j - k) % n


def _properties(a: Array) -> dict[str, bool]:
    n, row = len(a), a[0]
    mirror = -np.arange(n) % n
    circulant, reverse = np.array_equal(a, circ_view(row)), np.array_equal(a, rcirc_view(row))
    # The sum of the two shifts has one eigenspace for each frequency, in which the mirror tells the
    # cosine from the sine. So Q diagonalises exactly what commutes with both.
    left, right = (np.roll(a, 1, axis) + np.roll(a, -1, axis) for axis in (0, 1))
    diagonalised = np.array_equal(left, right) and np.array_equal(a[mirror], a[:, mirror])
    squares = rational.project(a).nearest.squares
    return {
        "circulant": circulant,
        "reverse circulant": reverse,
        "symmetric generator": np.array_equal(row, row[mirror]),
        "zero sums": not (a @ _sums(n).T).any(),
        "chessboard": circulant and reverse,
        "diagonalised by Q": diagonalised,
        "spectrum symmetric": not squares["B"],
        "spectrum asymmetric": not (squares["D"] or squares["E"]),
        "spectrum 0 at 0, n/2": not squares["E"],
        "spectrum 0 elsewhere": not (squares["B"] or squares["D"]),
    }


def _times(row: Array, matrices: Array) -> Array:
    """row @ each matrix, skipping the zeros that fill most of the row."""
    used = np.flatnonzero(row)
    return np.einsum("k,mkj->mj", row[used], matrices[:, used])


def _smallest_class(left: Array, right: Array) -> str:
    """Products are γ-matrices again, and two rows settle a γ-matrix (`paper.recovery`)."""
    n = left.shape[1]
    holds = dict.fromkeys("0EDBCG", True)
    for a in left:
        top, second = _times(a[0], right), _times(a[1 % n], right)
        circulant, reverse = (np.array_equal(second, np.roll(top, by, 1)) for by in (1, -1))
        zero_sums = not (top @ _sums(n).T).any()
        holds["0"] &= not (top.any() or second.any())
        holds["E"] &= circulant and reverse
        holds["D"] &= circulant and zero_sums
        holds["B"] &= reverse and zero_sums
        holds["C"] &= circulant
    return next(name for name in holds if holds[name])


def _in_symbols(
    name: str, basis: Array, pattern: Array
) -> tuple[list[list[str]], list[str], dict[str, str], list[str]]:
    """The fields of a MatrixClass, with the earliest entries of row 0 as the free symbols."""
    n, letter = len(pattern), name.lower()
    echelon, _ = fmpq_mat(len(basis), n, basis[:, 0].ravel().tolist()).rref()
    row = np.array(echelon.entries(), object).reshape(len(basis), n).T  # entry j, in the symbols
    free = [f"{letter}{np.flatnonzero(column)[0]}" for column in row.T]
    forms = [linear_form(entry, free) for entry in row]
    entries = [
        form if form.lstrip("-") in (*free, "0") else f"{letter}{forms.index(form)}"
        for form in forms
    ]
    constraints = {entry: form for entry, form in zip(entries, forms, strict=True) if entry != form}
    zero = np.full(row.shape, fmpq(0))
    generators = (zero, row) if name == "B" else (row, zero)
    matrix = np.array(entries)[pattern].tolist()
    return matrix, free, constraints, eigenvalue_formulas(*generators, free)


def _q(n: int) -> list[list[str]]:
    def entry(k: int, j: int) -> str:
        angle = Fraction(2 * k * j, n) if 2 * j <= n else Fraction(1, 2) + Fraction(2 * k * j, n)
        factor, angle = fold(angle)
        # Nested roots would be longer than the cosines that they stand for.
        wave = sympy.cos(sympy.pi * angle, evaluate=angle.denominator in (1, 4, 6))
        alpha = sympy.sqrt(sympy.Rational(2 if 2 * j % n else 1, n))
        return str(alpha * sympy.Rational(str(factor)) * wave)

    return [[entry(k, j) for j in range(n)] for k in range(n)]
