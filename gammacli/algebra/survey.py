"""The classes C_n, B_n, D_n and E_n at one size: patterns, dimensions and how they combine.

Everything is measured on dense matrices in floating point. That is evidence; `proofs` has proofs.
"""

from dataclasses import dataclass
from itertools import product

import numpy as np

from gammacli import limits
from gammacli.algebra.decomposition import decompose
from gammacli.algebra.matrix import GammaMatrix
from gammacli.algebra.structure import check_structure
from gammacli.arrays import Floats, as_count, norm, ratio

CLASSES = "CBDE"
_LARGEST_PATTERN = 16
_ZERO = 1e-10  # every quantity here is of size 1/n or more, or else rounding error


@dataclass(frozen=True)
class ClassSurvey:
    """One class. A check holds if it holds on a generic member."""

    dimension: int
    pattern: list[list[str]] | None
    checks: dict[str, bool]


@dataclass(frozen=True)
class Survey:
    """All four classes, with tables indexed by a pair of class names."""

    n: int
    classes: dict[str, ClassSurvey]
    orthogonal: dict[str, dict[str, bool]]
    products: dict[str, dict[str, str]]  # the smallest class that holds the product, or "0"


def survey(n: int) -> Survey:
    """Measure the four classes (Sections 2 and 3). Costs O(n⁴)."""
    limits.STRUCTURE_ORDER.check(as_count(n, "n"))
    rng = np.random.default_rng(0)
    classes, bases, members = {}, {}, {}
    for name in CLASSES:
        # Columns 0 … ⌊n/2⌋ are enough: a sine column has the parts of its cosine, up to sign.
        units = np.eye(n)[: n // 2 + 1]
        spanning = np.array(
            [getattr(GammaMatrix.from_eigenvalues(unit), name).to_dense() for unit in units]
        )
        bases[name] = spanning.reshape(len(units), -1)
        members[name] = np.tensordot(rng.uniform(1, 2, (2, len(units))), spanning, 1)
        _, checks = check_structure(members[name][0])
        classes[name] = ClassSurvey(
            dimension=int(np.linalg.matrix_rank(bases[name] @ bases[name].T, tol=_ZERO)),
            pattern=_pattern(members[name][0], name.lower()) if n <= _LARGEST_PATTERN else None,
            checks={check.name: check.holds for check in checks},
        )
    orthogonal: dict[str, dict[str, bool]] = {name: {} for name in CLASSES}
    products: dict[str, dict[str, str]] = {name: {} for name in CLASSES}
    for x, y in product(CLASSES, repeat=2):
        orthogonal[x][y] = norm(bases[x] @ bases[y].T) < _ZERO
        products[x][y] = _smallest_class(members[x][0], members[y][1])
    return Survey(n, classes, orthogonal, products)


def _pattern(member: Floats, letter: str) -> list[list[str]]:
    """Each entry, named after the first entry of row 0 that has its value, up to sign."""

    def symbol(value: float) -> str:
        if abs(value) < _ZERO:
            return "0"
        j = int(np.argmax(np.abs(np.abs(member[0]) - abs(value)) < _ZERO))
        return f"{'-' if value * member[0, j] < 0 else ''}{letter}{j}"

    return [[symbol(value) for value in row] for row in member]


def _smallest_class(left: Floats, right: Floats) -> str:
    both = left @ right
    if ratio(norm(both), norm(left) * norm(right)) < _ZERO:
        return "0"
    member_of = decompose(both).member_of  # from the largest class to the smallest
    return member_of[-1] if member_of else "none"
