"""What a user's check is given: members and vectors whose entries are free.

A basis is enough for a linear claim only: each q_j q_jᵀ is idempotent. The paper's claims know
their degree and use `Size`. A user's check may have any, so no basis can be reached from here.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import cache, cached_property
from typing import Any

import numpy as np
from flint import fmpq

from gammacli.arrays import Array
from gammacli.proofs.exact import spaces
from gammacli.proofs.exact.size import Size
from gammacli.proofs.exact.structural import H, J, L, Patterned, chessboards
from gammacli.proofs.user import polynomials
from gammacli.proofs.user.comparing import comparisons
from gammacli.proofs.user.polynomials import LISTED, Free, exact, free_numbers
from gammacli.proofs.user.surds import rational_root

_LETTERS = {"any": "x", "symmetric": "s", "asymmetric": "a"}

_PATTERNS: dict[str, Callable[[int], Patterned]] = {
    "C": lambda n: H(n, n - 1),
    "B": lambda n: J(n, 1),
    "D": lambda n: J(n, n - 1),
    "E": chessboards,
    "circ": lambda n: L(n, n - 1),
    "rcirc": lambda n: L(n, 1),
}


def _entrywise(wave: Callable[[Any], Any]) -> Any:
    known = cache(lambda k, n: wave(fmpq(k % n, n)))
    return staticmethod(np.frompyfunc(known, 2, 1))


class Numbers:
    """cos(2πk/n), sin(2πk/n) and exp(2πik/n) for any whole k and n, or arrays of them."""

    cos = _entrywise(polynomials.cosine)
    sin = _entrywise(polynomials.sine)
    root = _entrywise(polynomials.root_of_unity)

    @staticmethod
    def sqrt(square: Any) -> Any:
        """The square root of an exact number."""
        return polynomials.square_root(exact(square))


class Generic:
    """One size, for one check. An equation in these holds for all real members, or is refuted."""

    field = Numbers

    def __init__(self, at: Size) -> None:
        self.n, self.m, self.nu = at.n, at.m, at.nu
        self._at = at
        self._drawn: list[str] = []

    @property
    def spectral(self) -> "Generic":
        """`at.spectral.members` is `at.members`."""
        return self

    def member(self, name: str) -> Array:
        """Any member of G, C, B, D, E, circ or rcirc, independent of all that were drawn before."""
        return self._draw(name)[0]

    def members(self, name: str) -> Iterator[tuple[Array, str]]:
        """A list of independent members of a class, each with its name."""
        among = object()
        return (self._draw(name, among) for _ in range(LISTED))

    def vector(self, kind: str = "any") -> Array:
        """Any vector, or any symmetric or asymmetric one, independent of all before."""
        return self._draw_vector(kind)

    def dimension(self, names: str) -> int:
        """The dimension of a class, or of a sum such as "BE"."""
        return self._at.spectral.dimension(names)

    @cached_property
    def vectors(self) -> Array:
        """A list of independent vectors of length n, as columns."""
        return self._columns("any")

    @cached_property
    def symmetric(self) -> Array:
        """A list of independent symmetric vectors, as columns."""
        return self._columns("symmetric")

    @cached_property
    def asymmetric(self) -> Array:
        """A list of independent asymmetric vectors, as columns."""
        return self._columns("asymmetric")

    @cached_property
    def q(self) -> Array:
        """Q_n, square roots included."""
        waves = np.frompyfunc(exact, 1, 1)(self._at.spectral.waves)
        return waves * np.array([rational_root(weight) for weight in self._at.spectral.weights])

    def C(self, k: Any, x: Array) -> Array:
        """C_k(x) = Σ_j x_j cos(2πkj / len x). One row for each k."""
        return self.field.cos(np.outer(k, np.arange(len(x))), len(x)) @ x

    def S(self, k: Any, x: Array) -> Array:
        """S_k(x) = Σ_j x_j sin(2πkj / len x). One row for each k."""
        return self.field.sin(np.outer(k, np.arange(len(x))), len(x)) @ x

    def _space(self, name: str) -> Patterned:
        """A class by its index pattern, once that is shown to be the class that Q defines."""
        space = _PATTERNS[name](self.n)
        if len(name) == 1:
            self._once(f"{name} = {space.name}", lambda: spaces.require_same(self._at, name, space))
        return space

    def _once(self, premise: str, check: Callable[[], None]) -> None:
        if premise not in self._at.established:
            with comparisons():  # these are not the user's
                check()
            self._at.established.add(premise)

    def _title(self, name: str) -> str:
        self._drawn.append(name)
        return f"{name}{self._drawn.count(name)}"

    def _draw(self, name: str, among: object = None) -> tuple[Array, str]:
        if name != "G" and name not in _PATTERNS:
            raise ValueError(f"there is no class {name!r}; choose from G, {', '.join(_PATTERNS)}")
        parts = {part: self._space(part) for part in ("CB" if name == "G" else [name])}
        if name == "G":
            self._once("generators", lambda: spaces.require_generators(self._at))
        title = self._title(name)
        ends = np.cumsum([len(space.generators) for space in parts.values()])

        def generators(numbers: Sequence[Any]) -> Iterator[tuple[str, Patterned, Array]]:
            shares = np.split(np.array(numbers, dtype=object), ends[:-1])
            for (part, space), share in zip(parts.items(), shares, strict=True):
                yield part, space, _combined(space.generators, share)

        def written(numbers: Sequence[int]) -> str:
            terms = (
                f"{'rcirc' if part in ('B', 'rcirc') else 'circ'}{_listed(x[space.pattern[0]])}"
                for part, space, x in generators(numbers)
            )
            return f"{title} = {' + '.join(terms)}"

        free = free_numbers(Free(title, int(ends[-1]), written, among))
        first, *others = (x[space.pattern] for _, space, x in generators(free))
        return sum(others, first), title

    def _draw_vector(self, kind: str, among: object = None) -> Array:
        if kind not in _LETTERS:
            raise ValueError(f"there is no kind {kind!r}; choose from {', '.join(_LETTERS)}")
        basis = getattr(self._at, "vectors" if kind == "any" else kind).T
        title = self._title(_LETTERS[kind])

        def written(numbers: Sequence[int]) -> str:
            return f"{title} = {_listed(_combined(basis, numbers))}"

        return _combined(basis, free_numbers(Free(title, len(basis), written, among)))

    def _columns(self, kind: str) -> Array:
        among = object()
        return np.stack([self._draw_vector(kind, among) for _ in range(LISTED)], axis=1)


def _combined(rows: Array, factors: Any) -> Array:
    """The combination of some rows of whole numbers, most of which are 0."""
    total = np.full(rows.shape[1], exact(0))
    for k, j in np.argwhere(rows):
        total[j] += int(rows[k, j]) * factors[k]
    return total


def _listed(vector: Array) -> str:
    return f"({', '.join(map(str, vector))})"
