"""What a user's check is given: members and vectors whose entries are free.

A basis is enough for a linear claim only: each q_j q_jᵀ is idempotent. A check may have any
degree, so no basis can be reached from here.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import cache, cached_property
from typing import Any

import numpy as np
from flint import fmpq

from gammacli.arrays import Array
from gammacli.proofs.exact import Size
from gammacli.proofs.exact.counterexamples import written_matrix
from gammacli.proofs.language import read
from gammacli.proofs.language.names import MEMBERS
from gammacli.proofs.user import polynomials
from gammacli.proofs.user.polynomials import LISTED, Free, exact, free_numbers
from gammacli.proofs.user.surds import rational_root

_KINDS = {"any": ("x", 0), "symmetric": ("s", 1), "asymmetric": ("a", -1)}  # a letter, and a sign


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
        self.n, self.m, self.nu = at.n, at.n // 2, at.n // 4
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
        return self._at.space(read(" + ".join(f"{name}_n" for name in names))).dimension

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
        n, (k, j) = self.n, np.indices((self.n, self.n))
        waves = np.where(2 * j <= n, self.field.cos(k * j, n), self.field.sin(k * (n - j), n))
        return waves * np.array([rational_root(fmpq(2 if 2 * j % n else 1, n)) for j in range(n)])

    def C(self, k: Any, x: Array) -> Array:
        """C_k(x) = Σ_j x_j cos(2πkj / len x). One row for each k."""
        return self.field.cos(np.outer(k, np.arange(len(x), dtype=object)), len(x)) @ x

    def S(self, k: Any, x: Array) -> Array:
        """S_k(x) = Σ_j x_j sin(2πkj / len x). One row for each k."""
        return self.field.sin(np.outer(k, np.arange(len(x), dtype=object)), len(x)) @ x

    def _title(self, name: str) -> str:
        self._drawn.append(name)
        return f"{name}{self._drawn.count(name)}"

    def _draw(self, name: str, among: object = None) -> tuple[Array, str]:
        if name not in MEMBERS:
            raise ValueError(f"there is no class {name!r}; choose from {', '.join(MEMBERS)}")
        space, title = self._at.space(read(f"{name}_n")), self._title(name)

        def written(numbers: Sequence[int]) -> str:
            entries = np.array([fmpq(x) for x in space.whole_basis.T @ np.array(numbers, object)])
            return f"{title} = {written_matrix(entries[space.pattern])}"

        free = free_numbers(Free(title, space.dimension, written, among))
        return _combined(space.whole_basis, free)[space.pattern], title

    def _draw_vector(self, kind: str, among: object = None) -> Array:
        if kind not in _KINDS:
            raise ValueError(f"there is no kind {kind!r}; choose from {', '.join(_KINDS)}")
        (letter, sign), units = _KINDS[kind], np.eye(self.n, dtype=int)
        rows = np.sign(units + sign * units[-np.arange(self.n)])[: self.m + 1 if sign else None]
        basis, title = rows[rows.any(axis=1)], self._title(letter)

        def written(numbers: Sequence[int]) -> str:
            return f"{title} = ({', '.join(map(str, _combined(basis, numbers)))})"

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
