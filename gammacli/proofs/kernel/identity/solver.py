"""Whether a region holds a point. Only Z3 can say no; a point that lies in it is enough for yes."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from functools import cache, reduce
from operator import and_
from typing import Any

import numpy as np
import z3

from gammacli import limits
from gammacli.proofs.kernel import smt
from gammacli.proofs.kernel.errors import Budget, NotProved, PastLimit
from gammacli.proofs.kernel.identity.integers import (
    ALWAYS,
    Atom,
    Guard,
    Point,
    Region,
    coefficients,
    guard,
    ordered,
    value_at,
)
from gammacli.proofs.kernel.polynomials import (
    GENERATORS,
    Poly,
)

_CONTEXT = z3.main_ctx().ref()
_POINT, _QUESTION = 50, 30  # the work of finding a point and of asking Z3, in cases
_NAMES = list(map(str, GENERATORS))
_VARIABLES = list(map(z3.Int, _NAMES))


def _small_points(count: int) -> Any:
    """Most regions hold one of these, which spares a call of Z3. One column for each point."""
    random = np.random.default_rng(0)
    n = random.choice([*range(1, 10), 4, 8, 8, 12, 16], count)
    return np.vstack([n, random.integers(0, n, (len(GENERATORS) - 1, count))])


_POINTS = _small_points(2**14)
_EVERY_POINT = 2 ** _POINTS.shape[1] - 1
_contradictions: dict[Atom, list[Guard]] = defaultdict(list)  # Z3's, each under one of its atoms


@cache
def _points_of(atom: Atom) -> int:
    """The small points that meet the atom, as the bits of an integer."""
    if max(map(abs, atom.form.terms.values())) > 2**32:  # NumPy's integers could overflow
        raise NotProved("a condition has a huge coefficient")
    inside = np.broadcast_to(atom.test(_POINTS), _POINTS.shape[1])
    return int.from_bytes(np.packbits(inside, bitorder="little").tobytes(), "little")


# Z3's operators and Solver.check spend longer on checking types than Z3 does on these problems.
# So conditions are put together through its C interface.


def _listed(parts: Sequence[Any]) -> tuple[int, Any]:
    return len(parts), (z3.Ast * len(parts))(*(part.ast for part in parts))


@cache
def _multiple(a: int, v: int | None = None) -> Any:
    return z3.IntVal(a) if v is None else a * _VARIABLES[v]


def _negated(condition: Any) -> Any:
    return z3.BoolRef(z3.Z3_mk_not(_CONTEXT, condition.ast))


@cache
def _for_z3(atom: Atom) -> Any:
    constant, terms = atom.integers
    parts = [_multiple(constant), *(_multiple(a, v) for v, a in terms)]
    form = z3.ArithRef(z3.Z3_mk_add(_CONTEXT, *_listed(parts)))
    if atom.relation == "|":
        form = z3.ArithRef(z3.Z3_mk_mod(_CONTEXT, form.ast, _multiple(atom.modulus).ast))
    compare = z3.Z3_mk_ge if atom.relation == "≥" else z3.Z3_mk_eq
    condition = z3.BoolRef(compare(_CONTEXT, form.ast, _multiple(0).ast))
    return _negated(condition) if atom.relation == "≠" else condition


class Solver:
    """The questions that one step asks."""

    def __init__(self, budget: Budget | None = None) -> None:
        self.spend = budget.spend if budget else lambda _: None
        self._z3 = smt.bounded(z3.SimpleSolver())
        self._complement = cache(self._outside)
        self._points_in = cache(self._find_points)
        self.multiples: dict[tuple[Guard, Poly], list[Guard]] = {}  # a memory for `Scope`
        self._known_to_meet = cache(self._meets)

    def _conditions(self, region: Region) -> list[Any]:
        return [*map(_for_z3, ordered(region.inside)), *map(self._complement, region.outside)]

    def _outside(self, region: Region) -> Any:
        return _negated(z3.BoolRef(z3.Z3_mk_and(_CONTEXT, *_listed(self._conditions(region)))))

    def _find_points(self, region: Region) -> int:
        outside = (~self._points_in(other) for other in region.outside)
        return reduce(and_, [*map(_points_of, region.inside), *outside], _EVERY_POINT)

    def _z3_finds(self, region: Region) -> bool:
        self.spend(_QUESTION * (1 + len(region.outside) // 8))
        conditions = _listed(self._conditions(region))
        answer = z3.Z3_solver_check_assumptions(_CONTEXT, self._z3.solver, *conditions)
        if answer == z3.Z3_L_UNDEF:
            raise PastLimit(limits.SOLVER_WORK)
        return bool(answer == z3.Z3_L_TRUE)

    def meets(self, atoms: Guard) -> bool:
        """Whether some point meets the guard."""
        self.spend(1)
        return self._known_to_meet(atoms)

    def _meets(self, atoms: Guard) -> bool:
        if reduce(and_, map(_points_of, atoms), _EVERY_POINT):
            return True
        if any(core <= atoms for atom in atoms for core in _contradictions[atom]):
            return False
        if self._z3_finds(Region(atoms)):
            return True
        needed = {condition.get_id() for condition in self._z3.unsat_core()}
        core = frozenset(atom for atom in atoms if _for_z3(atom).get_id() in needed)
        if len(core) == len(needed) > 0:
            _contradictions[min(core, key=lambda atom: len(_contradictions[atom]))].append(core)
        return False

    def point(self, region: Region) -> Point | None:
        """Some point of the region, or None if it is empty."""
        self.spend(_POINT + len(region.outside))
        if found := self._points_in(region):
            return tuple(_POINTS[:, found.bit_length() - 1].tolist())
        if not self._z3_finds(region):
            return None
        model = self._z3.model()
        values = {variable.name(): model[variable] for variable in model}
        return tuple(int(values[name].as_string()) if name in values else 0 for name in _NAMES)

    def equations(self, region: Region, point: Point) -> list[Poly]:
        """A basis of the linear forms that vanish on the whole region, which holds the point."""
        variables = {v for atom in region.atoms for v, _ in coefficients(atom.form)}
        forms = [GENERATORS[v] - point[v] for v in sorted(variables)]
        while True:
            flat = Region(ALWAYS.union(*(guard("=", form) for form in forms)))
            other = self.point(Region(region.inside, (*region.outside, flat)))
            if other is None:
                return forms
            pivot = next(form for form in forms if value_at(form, other))
            forms.remove(pivot)
            pivot /= value_at(pivot, other)
            forms = [form - pivot * value_at(form, other) for form in forms]
