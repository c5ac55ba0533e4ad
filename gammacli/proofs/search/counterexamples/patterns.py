"""The classes by the index patterns of Section 3. They share nothing with Q or the blocks."""

from collections.abc import Callable, Sequence
from functools import cache, lru_cache
from typing import Any, NamedTuple

import numpy as np

from gammacli.arrays import Array
from gammacli.proofs.language import Term, read
from gammacli.proofs.language.terms import substituted

Generators = list[tuple[str, Sequence[Any]]]  # a sum of arrays, each by a pattern and its numbers

# Which of the numbers stands at (k, j). The number −1 is 0.
_INDEX: dict[str, Callable[[Any, Any, int], Any]] = {
    "circ": lambda k, j, n: (j - k) % n,
    "rcirc": lambda k, j, n: (j + k) % n,
    "toeplitz": lambda k, j, n: abs(j - k),
    "hankel": lambda k, j, n: j + k,
    "diag": lambda k, j, n: np.where(j == k, k, -1),
    "symmetric": lambda k, j, n: np.maximum(j, k) * (np.maximum(j, k) + 1) // 2 + np.minimum(j, k),
    "matrix": lambda k, j, n: k * n + j,
    "vector": lambda k, j, n: k,
}


@lru_cache(8)
def _index(pattern: str, n: int) -> Array:
    return np.asarray(_INDEX[pattern](np.arange(n)[:, None], np.arange(n), n))


def entries(generators: Generators, n: int) -> Array:
    """The array with these generators. A vector is a column."""
    first, *others = (np.array([*x, 0], object)[_index(name, n)] for name, x in generators)
    return np.asarray(sum(others, first))


def _step(n: int) -> int:
    return 2 - n % 2


def _symmetric(x: Sequence[Any], n: int) -> list[Any]:
    return [x[min(k, n - k)] for k in range(n)]


def _zero_sums(x: Sequence[Any], n: int) -> list[Any]:
    """A second difference. Only constants on each parity give 0, so the last of x can be 0."""
    v, step = _symmetric([*x, 0, 0], n), _step(n)
    return [2 * v[k] - v[k - step] - v[(k + step) % n] for k in range(n)]


class Part(NamedTuple):
    """A space of arrays: its pattern, its dimension, and its numbers from its coordinates."""

    pattern: str
    dimension: Callable[[int], int]
    numbers: Callable[[Sequence[Any], int], Sequence[Any]] = lambda x, n: x


_C = Part("circ", lambda n: n // 2 + 1, _symmetric)
_B = Part("rcirc", lambda n: (n - 1) // 2, _zero_sums)
PARTS = {
    "G": [_C, _B],
    "C": [_C],
    "B": [_B],
    "D": [_B._replace(pattern="circ")],
    "E": [Part("circ", _step, lambda x, n: [x[k % len(x)] for k in range(n)])],
    "circ": [Part("circ", int)],
    "rcirc": [Part("rcirc", int)],
    "T": [Part("toeplitz", int)],
    "Hankel": [Part("hankel", lambda n: 2 * n - 1)],
    "diagonal": [Part("diag", int)],
    "symmetric": [Part("symmetric", lambda n: n * (n + 1) // 2)],
    "matrix": [Part("matrix", lambda n: n * n)],
    "vector": [Part("vector", int)],
}


def dimension(kind: str, n: int) -> int:
    """That of a class, or of all matrices or vectors."""
    return sum(part.dimension(n) for part in PARTS[kind])


def member(kind: str, coordinates: Sequence[Any], n: int) -> Generators:
    """Each member arises from one list of coordinates."""
    generators, start = [], 0
    for part in PARTS[kind]:
        end = start + part.dimension(n)
        generators.append((part.pattern, part.numbers(coordinates[start:end], n)))
        start = end
    return generators


def projection(kind: str, n: int) -> list[tuple[int, Array]]:
    """The nearest member is a sum, with these signs, of the means over these groups of entries."""
    if kind not in ("G", "C", "B", "D", "E"):
        return [(1, _index(PARTS[kind][0].pattern, n))]
    c, b = (np.minimum(x, n - x) for x in (_index("circ", n), _index("rcirc", n)))
    e = c % _step(n)
    added = {"G": [c, b], "C": [c], "B": [b], "D": [c], "E": [e]}[kind]
    return [(1, groups) for groups in added] + [(-1, e)] * (kind in ("G", "B", "D"))


class Property(NamedTuple):
    """An equation in A. If it says that an entry (k, j) recurs, `twin` is where."""

    words: str
    left: str
    right: str
    twin: Callable[[int, int], tuple[int, int]] | None = None

    def of(self, matrix: Term) -> tuple[Term, Term]:
        """Its two sides for this matrix."""
        return _about(self.left, matrix), _about(self.right, matrix)


@cache
def _about(text: str, matrix: Term) -> Term:
    return substituted(read(text), {read("A"): matrix})


_SYMMETRIC = Property("is symmetric", "A", "A.T", lambda k, j: (j, k))
_CIRCULANT = Property("is circulant", "A", "Z*A*Z.T", lambda k, j: (k + 1, j + 1))
_REVERSE = Property("is reverse circulant", "A", "Z*A*Z", lambda k, j: (k + 1, j - 1))
_MIRRORED = Property("commutes with R", "A", "R*A*R", lambda k, j: (-k, -j))
_SUMS = [
    Property("has the sum 0 in row 0", "dot(ones, row(A, 0))", "0"),
    Property("has the alternating sum 0 in row 0", "dot(alt, row(A, 0)) if n even else 0", "0"),
]
# These keep a shift from wrapping round.
_HEAD, _TAIL = "diag(ones - unit(n - 1))", "diag(ones - unit(0))"
PROPERTIES = {
    # Z + Zᵀ tells the frequencies apart, and R the cosine from the sine.
    "G": [_SYMMETRIC, _MIRRORED, Property("commutes with Z + Z.T", "A*(Z + Z.T)", "(Z + Z.T)*A")],
    "C": [_SYMMETRIC, _CIRCULANT],
    "B": [_REVERSE, _MIRRORED, *_SUMS],
    "D": [_SYMMETRIC, _CIRCULANT, *_SUMS],
    "E": [
        _CIRCULANT,
        Property("repeats after two columns", "A", "A*Z.T*Z.T", lambda k, j: (k, j + 2)),
    ],
    "circ": [_CIRCULANT],
    "rcirc": [_REVERSE],
    "T": [
        _SYMMETRIC,
        Property("is Toeplitz", f"{_HEAD}*A*{_HEAD}", f"{_HEAD}*Z*A*Z.T*{_HEAD}", _CIRCULANT.twin),
    ],
    "Hankel": [
        Property("is Hankel", f"{_HEAD}*A*{_TAIL}", f"{_HEAD}*Z*A*Z*{_TAIL}", _REVERSE.twin)
    ],
    "symmetric": [_SYMMETRIC],
    "diagonal": [Property("is 0 off the diagonal", "A", "hadamard(A, I)")],
}
