"""The structural checks of Section 3 on one matrix, in floating point."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from gammacli.algebra.basis import circ_view, rcirc_view
from gammacli.algebra.decomposition import Decomposition, decompose_rounded
from gammacli.algebra.generators import chessboard_part, symmetric_part
from gammacli.algebra.projection import strips, wrapped_means
from gammacli.algebra.rounding import Intervals, Rounding
from gammacli.arrays import Array, Floats, as_square, norm, ratio


@dataclass(frozen=True)
class Worst:
    """The entry that lies furthest from what a check expects."""

    where: str
    found: float
    expected: float


@dataclass(frozen=True)
class Check:
    """One property. The defect is a distance from having it, relative to ‖A‖_F."""

    name: str
    holds: bool
    defect: float
    worst: Worst | None


Measure = tuple[float, Worst]


def check_structure(
    a: ArrayLike, tol: float | None = None, rounding: Rounding | None = None
) -> tuple[Decomposition, list[Check]]:
    """Measure every structural property of A. Costs O(n²) time and O(n) memory.

    With `rounding`, a property must also hold entry by entry, which takes O(n²) memory.
    """
    a = as_square(a, "The matrix")
    parts = decompose_rounded(a, tol, rounding)
    nearest = parts.nearest
    diagonal, antidiagonal = wrapped_means(a, "The matrix")
    row = a[0].astype(np.float64)
    root_n = math.sqrt(len(a))  # a generator is repeated in n rows
    spectrum = nearest.eigenvalues
    circulant, reverse = circ_view(nearest.c), rcirc_view(nearest.b)
    measures = {
        "circulant": _entries(a, circ_view(diagonal).__getitem__),
        "reverse circulant": _entries(a, rcirc_view(antidiagonal).__getitem__),
        "symmetric generator": _vector("a[0,{}]", row, symmetric_part(row), root_n),
        "zero sums": _zero_sums(a),
        "chessboard": _entries(a, circ_view(chessboard_part(diagonal)).__getitem__),
        "diagonalised by Q": _entries(a, lambda rows: circulant[rows] + reverse[rows]),
        "spectrum symmetric": _vector("λ[{}]", spectrum, nearest.C.eigenvalues),
        "spectrum asymmetric": _vector("λ[{}]", spectrum, parts.B.eigenvalues),
        "spectrum 0 at 0, n/2": _vector("λ[{}]", spectrum, (nearest - parts.E).eigenvalues),
        "spectrum 0 elsewhere": _vector("λ[{}]", spectrum, parts.E.eigenvalues),
    }
    checks = []
    for name, (distance, worst) in measures.items():
        defect = ratio(distance, parts.norm)
        holds = defect <= parts.tolerance
        if holds and rounding:
            holds = not _ruled_out(name, Intervals(a, rounding), parts)
        checks.append(Check(name, holds, defect, None if holds else worst))
    return parts, checks


def _ruled_out(check: str, intervals: Intervals, parts: Decomposition) -> bool:
    """Whether the printed digits exclude a property that holds in the norm."""
    of_entries: dict[str, Callable[[], str | None]] = {
        "circulant": intervals.circulant,
        "reverse circulant": intervals.reverse_circulant,
        "symmetric generator": intervals.symmetric_first_row,
        "zero sums": intervals.zero_sums,
        "chessboard": lambda: parts.ruled_out.get("E"),
        "diagonalised by Q": lambda: parts.ruled_out.get("G"),
    }
    # The spectrum is that of the nearest γ-matrix, so the digits bear on it only if A is one.
    of_spectrum: dict[str, Callable[[], str | None]] = {
        "spectrum symmetric": lambda: parts.ruled_out.get("C"),
        "spectrum asymmetric": lambda: parts.ruled_out.get("B"),
        "spectrum 0 at 0, n/2": intervals.zero_sums,
        "spectrum 0 elsewhere": lambda: parts.ruled_out.get("E"),
    }
    return bool(
        of_entries[check]() if check in of_entries else parts.is_gamma and of_spectrum[check]()
    )


def _entries(a: Array, expected_rows: Callable[[slice], Floats]) -> Measure:
    norms, worsts = [], []
    for rows in strips(len(a)):
        expected = expected_rows(rows)
        gaps = np.abs(a[rows].astype(np.float64) - expected)
        i, j = np.unravel_index(gaps.argmax(), gaps.shape)
        norms.append(norm(gaps))
        worsts.append(
            Worst(f"a[{rows.start + i},{j}]", float(a[rows][i, j]), float(expected[i, j]))
        )
    return math.hypot(*norms), max(worsts, key=_gap)


def _vector(label: str, found: Floats, expected: Floats, scale: float = 1) -> Measure:
    j = int(np.abs(found - expected).argmax())
    worst = Worst(label.format(j), float(found[j]), float(expected[j]))
    return scale * norm(found - expected), worst


def _zero_sums(a: Array) -> Measure:
    """Every row sums to 0, and for even n so does its alternating sum."""
    n = len(a)
    signs = {"Σ row {}": np.ones(n)}
    if n % 2 == 0:
        signs["Σ± row {}"] = np.resize([1.0, -1.0], n)
    measures = []
    for label, sign in signs.items():
        sums = np.concatenate([(a[rows] * sign).sum(axis=1, dtype=float) for rows in strips(n)])
        measures.append(_vector(label, sums, np.zeros(n), 1 / math.sqrt(n)))
    distances, worsts = zip(*measures, strict=True)
    return math.hypot(*distances), max(worsts, key=_gap)


def _gap(worst: Worst) -> float:
    return abs(worst.found - worst.expected)
