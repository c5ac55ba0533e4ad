"""A matrix at one frequency: a block whose entries are polynomials in z and in free numbers.

Each member has two free numbers there, x and y. The last variable is z = exp(2πij/n).
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cache
from itertools import groupby
from typing import Any

from flint import fmpq, fmpq_mpoly_ctx

from gammacli.proofs.kernel.frequencies import letters
from gammacli.proofs.kernel.frequencies.statements import Statement, value
from gammacli.proofs.kernel.frequencies.work import Budget, growth
from gammacli.proofs.language.terms import stem

Poly = Any
Laurent = dict[int, Any]  # the rational coefficient of each power of z

_SHOWN_TERMS = 8


class Frequency:
    """The blocks of one statement's matrices, at an end or on a pair."""

    def __init__(self, statement: Statement, budget: Budget) -> None:
        self.variables = [f"{x}_{{{name}}}" for name in statement.members for x in "xy"]
        self.ring = fmpq_mpoly_ctx.get(("v", len(self.variables) + 1), "lex")
        *free, self.z = self.ring.gens()
        self._free = dict(
            zip(statement.members, zip(free[::2], free[1::2], strict=True), strict=True)
        )
        self._matrix = statement.difference
        self.budget = budget
        factors, bits = growth(self._matrix)
        exponent_bits = max(8, (4 * factors).bit_length())
        self.words = 2 + ((len(free) + 1) * exponent_bits + bits) // 64  # in one term

    def end(self, z: int) -> Block:
        """The 1 × 1 block at z = 1 or z = −1, where w_{−j} = w_j."""

        def named(name: str) -> Block:
            if name in letters.PERMUTATIONS:
                return Block(self, (self.ring.constant(z ** abs(letters.PERMUTATIONS[name][0])),))
            x, _ = self._free[name]
            return Block(self, (0 * x if stem(name) in letters.ZERO_AT_THE_ENDS else x,))

        return value(self._matrix, cache(named))

    def pair(self, split: bool) -> Block:
        """The block on w_j and w_{−j}. With `split`, G has the eigenvalues x + y and x − y."""
        zero = self.ring.constant(0)

        def named(name: str) -> Block:
            kind, shift = stem(name), 0
            if kind in letters.PERMUTATIONS:
                power, sign = letters.PERMUTATIONS[kind]
                shift = abs(power)
                x, y = self.z ** (shift + power), self.z ** (shift - power)
            else:
                x, y = self._free[name]
                if kind in letters.SPECTRA:
                    x, y = (x + y, x - y) if split and kind == "G" else (x, y)
                    same, opposite = letters.gamma_column(*letters.SPECTRA[kind](x, y))
                    return Block(self, (same, opposite, opposite, same))
                sign = letters.PATTERNS[kind]
            # The matrix is real, so w_{−j} has the conjugate image, and y is the conjugate of x.
            return Block(self, (x, zero, zero, y) if sign > 0 else (zero, y, x, zero), shift)

        return value(self._matrix, cache(named))


@dataclass(frozen=True)
class Block:
    """z^−shift times a matrix of one entry or of four, which are listed row by row."""

    at: Frequency
    entries: tuple[Poly, ...]
    shift: int = 0

    def __len__(self) -> int:
        return sum(map(len, self.entries))

    def _with(self, entries: Any, shift: int) -> Block:
        return Block(self.at, tuple(entries), shift)

    def scaled(self, factor: Fraction) -> Block:
        """A rational multiple."""
        self.at.budget.spend(len(self) * self.at.words)
        number = fmpq(factor.numerator, factor.denominator)
        return self._with((number * x for x in self.entries), self.shift)

    def __add__(self, other: Block) -> Block:
        self.at.budget.spend((len(self) + len(other)) * self.at.words)
        shift = max(self.shift, other.shift)
        a, b = (self.at.z ** (shift - block.shift) for block in (self, other))
        pairs = zip(self.entries, other.entries, strict=True)
        return self._with((a * x + b * y for x, y in pairs), shift)

    def __matmul__(self, other: Block) -> Block:
        def times(x: Poly, y: Poly) -> Poly:
            self.at.budget.spend(len(x) * len(y) * self.at.words)
            return x * y

        a, b, shift = self.entries, other.entries, self.shift + other.shift
        if len(a) == 1:
            return self._with([times(a[0], b[0])], shift)
        entries = (times(a[i], b[k]) + times(a[i + 1], b[k + 2]) for i in (0, 2) for k in (0, 1))
        return self._with(entries, shift)

    def __pow__(self, exponent: int) -> Block:
        if exponent == 1:
            return self
        half = exponent // 2
        power = self**half
        if len(power) <= half * len(self):  # with more terms, one factor at a time is cheaper
            power, half = power @ power, 2 * half
        for _ in range(exponent - half):
            power @= self
        return power

    @property
    def T(self) -> Block:
        """The block of the transpose. It is the conjugate transpose, which swaps the diagonal."""
        if len(self.entries) == 1:
            return self
        a, b, c, d = self.entries
        return replace(self, entries=(d, b, c, a))

    def coefficients(self, entry: Poly) -> Iterator[Laurent]:
        """The coefficient of each product of free numbers, in an entry or a sum of entries."""

        def terms() -> Iterator[tuple[Any, Any]]:
            for index in range(len(entry)):
                self.at.budget.spend(16 + 2 * len(self.at.variables))
                yield entry.monomial(index), entry.coefficient(index)

        # In lexical order, terms that differ in z alone stand together.
        for _, group in groupby(terms(), lambda term: term[0][:-1]):
            yield {int(powers[-1]) - self.shift: a for powers, a in group}

    def fixed_part(self, entry: Poly) -> Poly:
        """The terms that have no free number. In lexical order they come last."""
        terms = {}
        for index in reversed(range(len(entry))):
            if any((powers := entry.monomial(index))[:-1]):
                break
            terms[powers] = entry.coefficient(index)
        return self.at.ring.from_dict(terms)

    def written(self, entry: Poly) -> str:
        """An entry as text, cut short if it is long."""
        names, terms = [*self.at.variables, "z"], []
        for index in range(min(len(entry), _SHOWN_TERMS)):
            *free, z = entry.monomial(index)
            terms.append(
                (entry.coefficient(index), zip(names, [*free, z - self.shift], strict=True))
            )
        return written_sum(terms, len(entry))


def written_laurent(laurent: Laurent) -> str:
    """A polynomial in z and 1/z as text, cut short if it is long."""
    powers = sorted(laurent, reverse=True)[:_SHOWN_TERMS]
    return written_sum([(laurent[k], [("z", k)]) for k in powers], len(laurent))


def written_sum(terms: list[tuple[Any, Any]], count: int) -> str:
    """The first of `count` terms. Each is a rational, and some names with their exponents."""
    text = ""
    for number, powers in terms:
        factors = [x if k == 1 else f"{x}^{{{k}}}".replace("-", "−") for x, k in powers if k]
        shown = factors if factors and abs(number) == 1 else [str(abs(number)), *factors]
        text += (" − " if number < 0 else " + ") + " ".join(shown)
    text = "−" + text[3:] if text.startswith(" − ") else text[3:] or "0"
    return text + (f" + … ({count} terms)" if count > len(terms) else "")
