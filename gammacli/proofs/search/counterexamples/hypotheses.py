"""Values that meet linear hypotheses, from a null space.

Where the hypotheses are not linear in all variables at once, some keep their values and the others
are solved for. Nothing here is trusted: whoever takes a sample checks the hypotheses on it.
"""

import math
import random
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from functools import cache
from itertools import islice
from typing import Any, NamedTuple

import numpy as np
from flint import fmpq_mat

from gammacli.proofs.language import Term
from gammacli.proofs.language.clauses import clauses
from gammacli.proofs.language.names import class_name
from gammacli.proofs.language.sorts import CLASS
from gammacli.proofs.language.terms import unfolded
from gammacli.proofs.search.counterexamples import costs, patterns
from gammacli.proofs.search.counterexamples.evaluation import DIRECT, Sample, equations
from gammacli.proofs.search.counterexamples.fields import Undefined

Draw = Callable[[int], list[int]]  # so many coordinates

_LINEAR = ("+", "-", ".T", "[]", "trace", "nearest", "circ", "rcirc", "toeplitz", "hankel", "diag")
_MULTILINEAR = ("*", "dot", "inner", "outer", "hadamard", "entrywise")
_HEIGHT = 10  # bits, of the entries that stand in a system


class _Echelon(NamedTuple):
    """Equations in the coordinates and a last one that is 1, with the pivot of each."""

    rows: Any
    pivots: list[int]


class System:
    """The equations among some hypotheses. `budget` is the work that is left for solving them."""

    def __init__(
        self, root: Sample, kinds: Mapping[Term, str], given: Sequence[Term], budget: float
    ) -> None:
        self._root, self._kinds, self.budget = root, kinds, budget
        self._solved: dict[tuple[Term, ...], _Echelon] = {}
        self.gaps = [
            gap
            for gap in dict.fromkeys(self._gaps(given))
            if any(_degree(gap, (x,)) == 1 for x in gap.free)
            and costs.is_cheap(gap, root.n, _HEIGHT)
        ]

    def _gaps(self, given: Sequence[Term]) -> Iterator[Term]:
        for conditions, claim in (each for x in given for each in clauses(x, deep=True)):
            if claim.op not in ("==", "in") or claim.args[0].sort is CLASS:
                continue
            if named_class(claim) == self._kinds.get(claim.args[0], ""):
                continue
            with suppress(Undefined):
                if {*claim.free} <= {*self._kinds} and all(map(self._root.of, conditions)):
                    yield from (left - right for left, right in equations(claim))

    def value(self, x: Term, coordinates: Sequence[Any]) -> Any:
        """That of a variable with these coordinates."""
        field, kind = self._root.field, self._kinds[x]
        if kind == "number":
            return field.number(field.entry(coordinates[0]))
        return field.generated(patterns.member(kind, coordinates, field.n))

    def dimension(self, x: Term) -> int:
        """How many coordinates a variable has."""
        kind = self._kinds[x]
        return 1 if kind == "number" else patterns.dimension(kind, self._root.n)

    def met(self, values: dict[Term, Any], order: Sequence[Term], draw: Draw) -> dict[Term, Any]:
        """The values, changed where an equation fails. The first in the order change first."""
        for unknowns, gaps in _stages(tuple(order), tuple(self.gaps)):
            sample = self._root.at(values)
            with suppress(Undefined):
                if any(bool(sample.of(gap)) for gap in gaps):
                    values = values | self._solution(sample, unknowns, gaps, draw)
        return values

    def _values(self, unknowns: Sequence[Term], coordinates: Sequence[Any]) -> dict[Term, Any]:
        rest = iter(coordinates)
        return {x: self.value(x, list(islice(rest, self.dimension(x)))) for x in unknowns}

    def _solution(
        self, sample: Sample, unknowns: Sequence[Term], gaps: tuple[Term, ...], draw: Draw
    ) -> dict[Term, Any]:
        field, size = sample.field, sum(map(self.dimension, unknowns))
        solved = self._solved.get(gaps) or self._echelon(sample, unknowns, gaps, size)
        if solved is None:
            return self._by_orbits(sample, unknowns, gaps, draw)
        rows, pivots = solved
        if all(x in unknowns for gap in gaps for x in gap.free):
            self._solved[gaps] = solved
        if size in pivots:
            raise Undefined("the equations have no solution")
        point = np.array([0] * size + [1], object)
        point[np.setdiff1d(np.arange(size), pivots)] = draw(size - len(pivots))
        point[pivots] = field.entries(-rows * field.matrix(point[:, None]))[: len(pivots), 0]
        if isinstance(rows, fmpq_mat) and not any(rows[k, size] for k in range(len(pivots))):
            point *= math.lcm(*(int(a.denominator) for a in point))
        return self._values(unknowns, point.tolist())

    def _by_orbits(
        self, sample: Sample, unknowns: Sequence[Term], gaps: tuple[Term, ...], draw: Draw
    ) -> dict[Term, Any]:
        """Equations such as A*R == -R*A only pair coordinates, as is seen by numbering those."""
        size = sum(map(self.dimension, unknowns))
        numbered = sample.at(self._values(unknowns, range(1, size + 1)))
        # A union-find on the coordinates and their negatives, which index it from its end.
        orbits = list(range(size + 1)) + list(range(-size, 0))

        def orbit(k: int) -> int:
            while orbits[k] != k:
                orbits[k], k = orbits[orbits[k]], orbits[k]
            return k

        for gap in gaps:
            sides = (numbered.of(x).entries() if x.sort.shape else [size + 1] for x in gap.args)
            for a, b in zip(*(map(int, side) for side in sides), strict=True):
                if max(abs(a), abs(b)) > size:
                    raise Undefined("the hypotheses take too much work")
                orbits[orbit(a)] = orbit(-b)
                orbits[orbit(-a)] = orbit(b)
        drawn = draw(len(orbits))
        return self._values(
            unknowns, [drawn[orbit(k)] - drawn[orbit(-k)] for k in range(1, size + 1)]
        )

    def _echelon(
        self, sample: Sample, unknowns: Sequence[Term], gaps: tuple[Term, ...], size: int
    ) -> _Echelon | None:
        """None past the budget."""
        field, n = sample.field, sample.n
        # A matrix is applied to a few vectors from both sides, where that gives fewer equations.
        width, rng = size // n + 1, random.Random(0)
        count = sum(min(n, 2 * width) * n if gap.sort.kind == "matrix" else n for gap in gaps)
        work = size * (costs.work(gaps, n) + count * (2 * costs.ENTRY + size))
        if work > self.budget:
            return None
        self.budget -= work
        numbers = rng.choices(range(-99, 100), k=n * width)
        probes = field.matrix(np.array(numbers, object).reshape(n, width))

        def entries(gap: Term, at: Sample) -> list[Any]:
            value = at.of(gap)
            if not gap.sort.shape:
                return [field.entry(value)]
            if 2 * width < n and at.shape(gap) == (n, n):
                return [*(value * probes).entries(), *(value.transpose() * probes).entries()]
            return list(value.entries())

        origin = sample.at(self._values(unknowns, [0] * size))
        points = [
            origin.at({x: self.value(x, [int(k == p) for k in range(self.dimension(x))])})
            for x in unknowns
            for p in range(self.dimension(x))
        ]
        images = [[a for x in gaps for a in entries(x, at)] for at in (*points, origin)]
        table = np.array(images, object)
        if table[-1].any():
            table[:-1] -= table[-1]
        rows, rank = field.matrix(table.T).rref()
        pivots = [-1]
        for k in range(rank):
            pivots.append(next(j for j in range(pivots[-1] + 1, size + 1) if rows[k, j]))
        return _Echelon(rows, pivots[1:])


def named_class(hypothesis: Term) -> str | None:
    """The class in which a hypothesis puts its left side, if it says no more than that."""
    if hypothesis.op == "==" and hypothesis.args[1].op == ".T":
        return "symmetric" if hypothesis.args[1].args[0] is hypothesis.args[0] else None
    return class_name(hypothesis.args[1]) if hypothesis.op == "in" else None


@cache
def _stages(
    order: tuple[Term, ...], gaps: tuple[Term, ...]
) -> list[tuple[tuple[Term, ...], tuple[Term, ...]]]:
    """Variables with the gaps that are linear in them. A later stage keeps what is solved."""
    unknowns: tuple[Term, ...] = ()
    for x in order:
        if max((_degree(gap, (*unknowns, x)) for gap in gaps if x in gap.free), default=0) == 1:
            unknowns += (x,)
    if not unknowns:
        return []
    own = tuple(gap for gap in gaps if _degree(gap, unknowns))
    return [*_stages(order, tuple(gap for gap in gaps if gap not in own)), (unknowns, own)]


@cache
def _degree(term: Term, unknowns: tuple[Term, ...]) -> int:
    """0, 1, or more for anything that may not be linear in them."""
    if not any(x in unknowns for x in term.free):
        return 0
    if term.op not in DIRECT and unfolded(term) is not term:
        return _degree(unfolded(term), unknowns)
    degrees = [_degree(x, unknowns) for x in term.args]
    if term.op in ("variable", "sum", "vector", "matrix", "if", *_LINEAR):
        return max(degrees, default=1)
    return sum(degrees) if term.op in _MULTILINEAR else 2
