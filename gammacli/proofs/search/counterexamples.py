"""Small integer matrices at which a statement fails, found and confirmed by exact arithmetic.

The classes are taken from the index patterns of Section 3, so this also checks the blocks.
"""

import random
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cache
from typing import Any

import numpy as np
from flint import fmpq

from gammacli import limits
from gammacli.arrays import Array
from gammacli.proofs.kernel.frequencies.statements import Statement, value
from gammacli.proofs.language import Term, source
from gammacli.proofs.language.terms import stem
from gammacli.proofs.search.matrices import Dense, Generators, Sparse

_FIXED = {
    "I": Generators({0: 1}, {}),
    "Z": Generators({1: 1}, {}),
    "R": Generators({}, {0: 1}),
    "J": Generators({}, {-1: 1}),
}

# Where the entry (k, j) must recur, in a matrix with this property.
_PATTERNS: dict[str, Callable[[int, int], tuple[int, int]]] = {
    "is circulant": lambda k, j: (k + 1, j + 1),
    "is reverse circulant": lambda k, j: (k + 1, j - 1),
    "is symmetric": lambda k, j: (j, k),
    "commutes with R": lambda k, j: (-k, -j),
    "repeats after two columns": lambda k, j: (k, j + 2),
}
_PROPERTIES = {
    "G": ["is symmetric", "commutes with R"],
    "C": ["is symmetric", "is circulant"],
    "B": ["is reverse circulant", "commutes with R"],
    "D": ["is symmetric", "is circulant"],
    "E": ["is circulant", "repeats after two columns"],
    "circ": ["is circulant"],
    "rcirc": ["is reverse circulant"],
}
_ATTEMPTS = 80
_SHOWN_DIGITS = 40


@dataclass(frozen=True)
class Counterexample:
    """Members at which the statement fails. The arrays hold Fractions.

    `matrices` has each name and `values` each side, unless n is too large to write them out.
    """

    n: int
    reason: str
    members: dict[str, str]
    arithmetic: str
    matrices: dict[str, Array] = field(repr=False, compare=False)
    values: dict[str, Array] = field(repr=False, compare=False)


def find(statement: Statement, n: int, texts: Mapping[Term, str]) -> Counterexample | None:
    """A counterexample of order n, as simple as a short search finds."""
    sides = [texts.get(side) or source(side) for side in statement.sides]  # as the user wrote them
    for members in _candidates(statement.members, n):
        if found := _tried(statement, sides, n, members):
            return found
    return None


def _candidates(names: list[str], n: int) -> Iterator[dict[str, Generators]]:
    """Zeros, then few small entries, then ever larger ones, which few polynomials can all miss."""
    rng = random.Random(0)

    def draw(attempt: int) -> list[int]:
        if attempt <= 16:
            place = rng.randrange(min(n, 1 + attempt // 2))
            return [(k == place) * rng.randint(1, 1 + attempt // 6) for k in range(n)]
        most = 2 ** ((attempt - 14) // 3)
        return [rng.choice((-1, 1)) * rng.randint(1, most) for _ in range(n)]

    yield {name: Generators({}, {}) for name in names}
    for attempt in range(1, _ATTEMPTS if names else 0):
        yield {name: _member(stem(name), draw(attempt), draw(attempt)) for name in names}


def _member(kind: str, x: list[int], y: list[int]) -> Generators:
    """A member of the class, made from any two vectors. Up to a factor, each one arises."""
    n = len(x)
    step = 2 - n % 2

    def symmetric(v: list[int]) -> list[int]:
        return [v[min(k, n - k)] for k in range(n)]

    def zero_sum(v: list[int]) -> list[int]:
        v = symmetric(v)
        return [2 * v[k] - v[k - step] - v[(k + step) % n] for k in range(n)]

    c, b = {
        "G": (symmetric(x), zero_sum(y)),
        "C": (symmetric(x), []),
        "B": ([], zero_sum(x)),
        "D": (zero_sum(x), []),
        "E": ([x[k % step] for k in range(n)], []),
        "circ": (x, []),
        "rcirc": ([], x),
    }[kind]
    return Generators(*({k: a for k, a in enumerate(v) if a} for v in (c, b)))


def _tried(
    statement: Statement, texts: list[str], n: int, members: dict[str, Generators]
) -> Counterexample | None:
    is_dense = n <= limits.COUNTEREXAMPLE_ORDER.most

    @cache
    def named(name: str) -> Any:
        c, b = ({k % n: a for k, a in x.items()} for x in (_FIXED | members)[name])
        return (Dense if is_dense else Sparse).of(n, Generators(c, b))

    values = [value(side, named) for side in statement.sides]
    if not (reason := next(_faults(statement, texts[0], n, values), None)):
        return None
    written = {name: _written(generators, n) for name, generators in members.items()}
    if not is_dense:
        return Counterexample(n, reason, written, "sparse exact", {}, {})
    matrices = {name: _fractions(named(name)) for name in statement.names}
    sides = dict(zip(texts, map(_fractions, values), strict=True))
    return Counterexample(n, reason, written, "dense exact", matrices, sides)


def _faults(statement: Statement, text: str, n: int, values: list[Any]) -> Iterator[str]:
    """What contradicts the statement. Two rows are enough: they fix a circ(c) + rcirc(b)."""
    a, space = values[0], statement.space
    places = ((k, j) for k in range(min(n, 2)) for j in range(n))
    if statement.trace is not None:
        traces = [sum(x[k, k] for k in range(n)) for x in values]
        wanted = traces[1] if traces[1:] else fmpq(*statement.trace.as_integer_ratio())
        if traces[0] != wanted:
            yield f"The trace of {text} is {short(traces[0])}, not {short(wanted)}."
    elif space is None:
        for at in places:
            if (left := a[at]) != (right := values[1][at]):
                yield f"Entry {at} is {short(left)} on the left, and {short(right)} on the right."
    else:
        for at in places:
            for words in _PROPERTIES[space]:
                k, j = _PATTERNS[words](*at)
                if a[at] != a[(twin := (k % n, j % n))]:
                    yield (
                        f"A member of {space} {words}, but entry {at} is {short(a[at])} "
                        f"and entry {twin} is {short(a[twin])}."
                    )
        for sign in (1, -1)[: 2 - n % 2] if space in ("B", "D") else ():
            if total := sum(sign**j * a[0, j] for j in range(n)):
                what = "sum" if sign == 1 else "alternating sum"
                yield f"The {what} of row 0 is {short(total)}. In a member of {space} it is 0."


def short(number: Any) -> str:
    """A rational, without the middle of a very long one."""
    text, half = str(number), _SHOWN_DIGITS // 4
    if len(text) <= _SHOWN_DIGITS:
        return text
    return f"{text[:half]}…{text[-half:]} ({len(text):,} characters)"


def _written(generators: Generators, n: int) -> str:
    parts = (
        f"{pattern}({', '.join(str(x.get(k, 0)) for k in range(n))})"
        for pattern, x in zip(("circ", "rcirc"), generators, strict=True)
        if x
    )
    return " + ".join(parts) or "0"


def _fractions(a: Dense) -> Array:
    rows = a.entries.tolist()
    return np.array([[Fraction(int(x.p), int(x.q)) for x in row] for row in rows], dtype=object)
