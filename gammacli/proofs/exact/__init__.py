"""Whether a formula holds at one n, for all real values of its variables.

Integers are run through. Every other variable gets unknowns as entries, so an equation of any
degree is decided by expanding it. One that fails is confirmed at small whole numbers.

- `ring`, `cyclotomic`: exact numbers
- `values`, `degrees`: the value of a term, and its degree
- `determinants`: linear algebra with unknowns
- `spaces`, `families`: classes, and variables under linear hypotheses
- `ideals`: what follows from the other equations among the hypotheses
- `failures`, `counterexamples`: the search through one family, and its result in words
"""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import cached_property, partial
from typing import TypeVar

from gammacli.limits import EXACT_DEGREE, Limit
from gammacli.proofs.exact.degrees import Degrees, factors
from gammacli.proofs.exact.failures import Failure, decided, first_failure, has_integers
from gammacli.proofs.exact.families import Family, TooFewUnknowns
from gammacli.proofs.exact.ring import Ring, Undecided
from gammacli.proofs.exact.spaces import Space
from gammacli.proofs.exact.values import Assignment, Values
from gammacli.proofs.language import read
from gammacli.proofs.language.clauses import Clause, clauses, conjuncts, image_of
from gammacli.proofs.language.names import MEMBERS
from gammacli.proofs.language.orders import admits
from gammacli.proofs.language.sorts import INTEGER
from gammacli.proofs.language.terms import Term, make

__all__ = ["Failure", "Size", "Undecided"]

_Result = TypeVar("_Result")
_HIGH_DEGREE = 5  # from here on, members are taken frequency by frequency


class Size:
    """One n, with what its formulas share. `compared` counts the numbers that were compared.

    With a limit, any formula is safe to ask: what is too long, or has no value, is Undecided.
    """

    def __init__(self, n: int, limit: Limit | None = None) -> None:
        self.n, self.compared = n, 0
        self._limit = limit
        self._values: dict[object, Values] = {}
        self._families: dict[object, Family] = {}
        self._spaces: dict[Term, Space] = {}
        self._decided: dict[Clause, tuple[Failure | None, int]] = {}

    def failure(self, formula: Term) -> Failure | None:
        """None if the formula holds at this n. Raises Undecided if the engine cannot tell."""
        for clause in clauses(formula, deep=True):
            if clause not in self._decided:
                self._decided[clause] = (self._warily if self._limit else self._decide)(clause)
            found, compared = self._decided[clause]
            self.compared += compared
            if found:
                return found
        return None

    @cached_property
    def constants(self) -> Values:
        """Those of the first compact ring, where most clauses are decided."""
        return self._in_a_ring(lambda values: values, is_compact=True)

    @cached_property
    def _degrees(self) -> Degrees:
        return Degrees(self.constants.ring)

    def _ring(self, unknowns: int, *, is_compact: bool) -> Values:
        if (key := (unknowns, is_compact)) not in self._values:
            ring = Ring(self.n, unknowns, self._limit, is_compact=is_compact)
            self._values[key] = Values(ring, self.space)
        return self._values[key]

    def _in_a_ring(self, task: Callable[[Values], _Result], *, is_compact: bool) -> _Result:
        """Do the task in the first ring that has enough unknowns."""
        unknowns = self.n * (4 if is_compact else 1)  # in a compact one they cost nothing
        while True:
            try:
                return task(self._ring(unknowns, is_compact=is_compact))
            except TooFewUnknowns:
                unknowns *= 2

    def _is_quadratic(self, claim: Term, given: Sequence[Term]) -> bool:
        """Whether a compact ring will do. A hypothesis may define a variable of the claim."""
        return self._degrees.of(claim) <= 2 and all(self._degrees.of(x) <= 1 for x in given)

    def forget(self) -> None:
        """Let go of the arrays that depend on variables, which can be large."""
        self._families.clear()
        for values in self._values.values():
            values.ring.long.clear()
            values.known = {key: x for key, x in values.known.items() if not x[1]}

    def space(self, space: Term, at: Assignment | None = None) -> Space:
        """A class that depends on no variable."""
        if space.free:
            raise Undecided("a class depends on a variable")
        if space not in self._spaces:
            _, image, given = image_of(space)
            self._spaces[space] = self._in_a_ring(
                partial(spanned, space=space, at={}), is_compact=self._is_quadratic(image, given)
            )
        return self._spaces[space]

    def _warily(self, clause: Clause) -> tuple[Failure | None, int]:
        if not admits(clause.given, self.n):
            return None, 0
        if factors(clause.formula, self.n) > EXACT_DEGREE.most:
            raise Undecided(f"the limit on {EXACT_DEGREE.what} is {EXACT_DEGREE.most:,}")
        for x in _inverted(clause.formula):
            if has_integers(x) or make("invertible", x) not in clause.given:
                raise Undecided("no hypothesis says that an inverse exists")
        try:
            return self._decide(Clause(tuple(map(_as_definition, clause.given)), clause.claim))
        except ZeroDivisionError:
            raise Undecided("it divides by 0") from None
        except IndexError as error:
            raise Undecided(str(error)) from None

    def _decide(self, clause: Clause) -> tuple[Failure | None, int]:
        """A compact ring is quicker, but a counterexample is read from letters."""

        def compactly(values: Values) -> tuple[Failure | None, int]:
            family = self._family(values, clause)
            return first_failure(values, clause, family, family.generic)

        def with_letters(values: Values) -> tuple[Failure | None, int]:
            return decided(values, clause, self._family(values, clause))

        if not all(self.constants.of(x, {}) for x in clause.given if not x.free):
            return None, 0
        with suppress(Undecided):
            if clause.claim.op == "in" and self._holds_the_inverse(clause):
                return None, 1
            if self._is_quadratic(clause.claim, clause.given):
                found, compared = self._in_a_ring(compactly, is_compact=True)
                if not found:
                    return None, compared
        return self._in_a_ring(with_letters, is_compact=False)

    def _family(self, values: Values, clause: Clause) -> Family:
        """Clauses under the same hypotheses share their unknowns, and what is made of them."""
        variables = tuple(x for x in clause.formula.free if x.sort is not INTEGER)
        given = tuple(x for x in clause.given if x.free and not has_integers(x))
        is_high = bool(self._limit) and self._degrees.of(clause.claim) >= _HIGH_DEGREE
        if (key := (values, frozenset(variables), given, is_high)) not in self._families:
            self._families[key] = Family(values, variables, given, {}, by_frequencies=is_high)
        return self._families[key]

    def _holds_the_inverse(self, clause: Clause) -> bool:
        """By Cayley and Hamilton, a class that holds all powers of a matrix holds its inverse."""
        inverse, space = clause.claim.args
        if inverse.op != "inv" or make("invertible", *inverse.args) not in clause.given:
            return False
        if (name := space.op.removesuffix("_n")) not in MEMBERS:
            return False
        others = tuple(x for x in clause.given if x.op != "invertible")
        inside = Clause(others, make("in", inverse.args[0], space)).formula
        closure = read(f"I in {name} and {name}1*{name}2 in {name}")
        return not (self.failure(inside) or self.failure(closure))


def _as_definition(hypothesis: Term) -> Term:
    """Q*x == y as y == Q*x, which needs no solving."""
    if hypothesis.op == "==" and [x.op == "variable" for x in hypothesis.args] == [False, True]:
        return make("==", *reversed(hypothesis.args))
    return hypothesis


def _inverted(term: Term) -> Iterator[Term]:
    """The matrices that vary, and whose inverse it has."""
    yield from term.args if term.op == "inv" and term.free else ()
    yield from (x for part in term.args for x in _inverted(part))


def spanned(values: Values, space: Term, at: Assignment) -> Space:
    """The class, from its definition."""
    variables, image, conditions = image_of(space)
    given = [each for x in conditions for each in conjuncts(x, deep=True)]
    family = Family(values, variables, given, at)
    # Complex values need complex variables, or their real ones would be less than their span.
    fit = all(
        x.sort is not INTEGER and x.sort.is_complex >= image.sort.is_complex for x in variables
    )
    if family.rest or not fit:
        raise Undecided("a class is not given by linear equations")
    return Space(values.ring, values.of(image, family.generic))
