"""Values of variables that meet the hypotheses of a formula: simple, special or generic ones."""

import random
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cache
from itertools import chain, islice
from typing import Any

from gammacli import limits
from gammacli.proofs.language import Term, read
from gammacli.proofs.language.clauses import conjuncts
from gammacli.proofs.language.names import RANGES
from gammacli.proofs.language.orders import admits
from gammacli.proofs.language.sorts import NUMBER
from gammacli.proofs.language.terms import MATRIX, VECTOR, stem
from gammacli.proofs.search.counterexamples import costs, patterns
from gammacli.proofs.search.counterexamples.evaluation import Sample
from gammacli.proofs.search.counterexamples.fields import Residues, Undefined
from gammacli.proofs.search.counterexamples.hypotheses import Draw, System, named_class

__all__ = ["Sample", "Sampler", "Undefined", "can_be_drawn", "generic"]

Point = dict[Term, Any]

# Their projections on a class have a low rank, or repeated eigenvalues, or vanish at frequencies.
_SPECIAL = (
    *("I", "-I", "R", "J", "Z", "Z.T"),
    *("(I + R)/2", "(I - R)/2", "I + J", "I - J", "I + Z", "I - Z"),
    *("Z + Z.T", "Z - Z.T", "2*I - Z - Z.T", "2*I + Z + Z.T", "I + Z + Z.T", "I - Z - Z.T"),
    *("(Z + Z.T)*(I + R)", "(Z - Z.T)*(I + R)", "(I - R)*(Z + Z.T)", "Z*Z + Z.T*Z.T"),
    *("outer(ones, ones)", "outer(ones, ones)/n", "I - outer(ones, ones)/n", "outer(alt, alt)"),
    *("outer(ones, alt)", "outer(unit(0), ones)", "diag(alt)", "I - diag(unit(0))"),
    "Z - outer(unit(n - 1), unit(0))",
)
_SMALL = range(5, 65)  # the sizes of a generic sample, before the least ones


class Sampler:
    """Seeded points at one n. They meet the linear hypotheses, as far as the budget goes."""

    def __init__(
        self, root: Sample, variables: Sequence[Term], given: Sequence[Term], budget: float
    ) -> None:
        self._root, self._random, self._turn = root, random.Random(root.n), 0
        self._kinds = {x: _kind(x, given) for x in variables}
        self.system = System(root, self._kinds, given, budget)
        self._special_value = cache(self._projected)

    def _point(self, draw: Draw, chosen: Point | None = None) -> Point:
        chosen = chosen or {}
        values = {x: chosen[x] if x in chosen else self._drawn(x, draw) for x in self._kinds}
        # Each variable in turn is the first to be solved for.
        order = list(self._kinds)
        self._turn = (self._turn + 1) % max(len(order), 1)
        return self.system.met(values, order[self._turn :] + order[: self._turn], draw)

    def _drawn(self, x: Term, draw: Draw) -> Any:
        parts = patterns.PARTS.get(self._kinds[x])
        sizes = [part.dimension(self._root.n) for part in parts] if parts else [1]
        return self.system.value(x, [a for size in sizes for a in draw(size)])

    def zeros(self) -> Point:
        """Every coordinate is 0."""
        return self._point(lambda size: [0] * size)

    def simple(self, step: int) -> Point:
        """One small coordinate in each part, which lies further back in later steps."""

        def draw(size: int) -> list[int]:
            coordinates = [0] * size
            if size:
                place = self._random.randrange(min(size, 1 + step * step // 4))
                coordinates[place] = self._random.randint(1, 1 + step // 4)
            return coordinates

        return self._point(draw)

    def _few(self, size: int) -> list[int]:
        """One or two entries, or some that are 0 or ±1, or a period of them."""
        rng, units = self._random, self._random.choice([(0, 1), (0, 1, -1), (1, -1), (1, 2, -1)])
        if (style := rng.randrange(4)) < 2:
            places = rng.choices(range(size), k=style + 1) if size else []
            return [rng.choice((1, 1, -1)) if k in places else 0 for k in range(size)]
        period = rng.choices(units, k=size if style == 2 else rng.randint(1, 4))
        return [period[k % len(period)] for k in range(size)]

    def special(self) -> Point:
        """Members that are singular, or alike, or nilpotent, as generic ones are not."""
        values: Point = {}
        for x, kind in self._kinds.items():
            alike = [a for y, a in values.items() if self._kinds[y] == kind]
            if (chance := self._random.random()) < 0.15 and alike:
                values[x] = self._random.choice(alike) * self._random.choice((1, -1))
            elif chance < 0.5 and kind != "number":
                values[x] = self._special_value(kind, self._random.choice(_SPECIAL))
        return self._point(self._few, values)

    def _projected(self, kind: str, text: str) -> Any:
        matrix = self._root.of(read(text))
        if kind == "vector":
            return matrix * self._root.of(read("unit(0)"))
        if kind == "matrix" or (nearest := self._root.nearest(matrix, kind)) == matrix:
            return matrix
        return nearest.numer_denom()[1] * nearest

    def generic(self, most: int) -> Point:
        """Random coordinates up to this size."""
        return self._point(lambda size: self._random.choices(range(-most, most + 1), k=size))


def can_be_drawn(x: Term) -> bool:
    """Whether a variable is a real matrix, vector or number."""
    return x.sort in (MATRIX, VECTOR, NUMBER)


def _kind(x: Term, given: Sequence[Term]) -> str:
    """A class that the name or a hypothesis gives, or else all arrays of its sort."""
    if stem(x.value) in RANGES:
        return stem(x.value)
    named = (named_class(each) for each in given if each.args[:1] == (x,))
    return next(filter(None, named), x.sort.kind)


@cache
def _residues(n: int) -> Sample:
    return Sample(Residues(n))


def generic(formula: Term) -> list[Sample]:
    """A few random points modulo a prime, at small sizes, that meet the outermost hypotheses."""
    given = tuple(conjuncts(formula.args[0])) if formula.op == "implies" else ()
    if not all(map(can_be_drawn, formula.free)):
        return []

    def first(sizes: Sequence[int]) -> Iterator[list[Sample]]:
        admitted = (n for n in sizes if admits(given, n))
        return filter(None, (_generic_at(formula, given, n) for n in islice(admitted, 3)))

    odd, even = first(_SMALL[::2]), first(_SMALL[1::2])
    # Both parities if there are both, and otherwise two sizes of one.
    found = list(islice(chain(islice(odd, 1), islice(even, 1), odd, even), 2))
    found = found or list(first((4, 3))) or list(first((2, 1)))
    return [sample for samples in found for sample in samples]


def _generic_at(formula: Term, given: tuple[Term, ...], n: int) -> list[Sample]:
    """Where the hypotheses tie variables together, each is solved for once: G*x == x."""
    budget, root, found = limits.HYPOTHESES_WORK.most, _residues(n), []
    if costs.work([formula], n) > budget:
        return []
    sampler = Sampler(root, formula.free, given, budget)
    is_tied = any(gap.free[1:] for gap in sampler.system.gaps)
    for _ in formula.free[:4] if is_tied else range(1):
        sample = root.at(sampler.generic(2**40))
        with suppress(Undefined):
            if not given or sample.of(formula.args[0]):
                found.append(sample)
    return found
