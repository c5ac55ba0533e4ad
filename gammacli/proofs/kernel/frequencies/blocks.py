"""The arithmetic of blocks. Their entries are FLINT's polynomials, whose last variable is z."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import groupby
from typing import Any

from flint import fmpq, fmpq_mpoly_ctx

from gammacli.proofs.kernel.errors import Budget
from gammacli.proofs.language.printing.notation import scripted

Poly = Any
Laurent = dict[int, Any]  # the rational coefficient of each power of z

_SHOWN_TERMS = 8


class Ring:
    """The polynomials in some named numbers and z, and the work that may be spent on them."""

    def __init__(self, names: list[str], factors: int, bits: int, budget: Budget) -> None:
        self.names, self.budget = names, budget
        self.context = fmpq_mpoly_ctx.get(("v", len(names) + 1), "lex")
        *self.free, self.z = self.context.gens()
        self.zero, self.one = map(self.context.constant, (0, 1))
        exponent_bits = max(8, (4 * factors).bit_length())
        self._words = 2 + ((len(names) + 1) * exponent_bits + bits) // 64  # in one term

    def pay(self, terms: int) -> None:
        """Before an operation on this many terms."""
        self.budget.spend(terms * self._words)

    def times(self, x: Poly, y: Poly) -> Poly:
        """The product, paid for."""
        if y.is_one():
            return x
        self.pay(len(x) * len(y))
        return x * y

    def block(self, *entries: Poly, shift: int = 0) -> Block:
        """A block without a denominator."""
        return Block(self, entries, shift, self.one)


@dataclass(frozen=True)
class Block:
    """A matrix of one entry or of four, row by row, or a column of two, over z^shift · under."""

    ring: Ring
    entries: tuple[Poly, ...]
    shift: int
    under: Poly

    def __len__(self) -> int:
        return sum(map(len, self.entries))

    def with_entries(self, entries: Iterable[Poly]) -> Block:
        """Over the same denominator."""
        return replace(self, entries=tuple(entries))

    def over(self, divisor: Poly) -> Block:
        """The quotient, in lowest terms."""
        common = under = self.ring.times(self.under, divisor)
        if under.is_one():
            return self
        for entry in self.entries:
            self.ring.pay(len(entry) * len(common) * int(2 + entry.total_degree()))
            common = common.gcd(entry)
        common *= (under / common).leading_coefficient()
        return Block(self.ring, tuple(x / common for x in self.entries), self.shift, under / common)

    def scaled(self, factor: Fraction) -> Block:
        """A rational multiple."""
        self.ring.pay(len(self))
        number = fmpq(factor.numerator, factor.denominator)
        return self.with_entries(number * x for x in self.entries)

    def aligned(self, other: Block) -> Block:
        """The same, over the denominator that the two share."""
        self.ring.pay(len(self))
        shift, times = max(self.shift, other.shift), self.ring.times
        more = self.ring.one if self.under == other.under else other.under
        power = self.ring.z ** (shift - self.shift)
        entries = tuple(times(power * x, more) for x in self.entries)
        return Block(self.ring, entries, shift, times(self.under, more))

    def __add__(self, other: Block) -> Block:
        a, b = self.aligned(other), other.aligned(self)
        total = a.with_entries(x + y for x, y in zip(a.entries, b.entries, strict=True))
        return total.over(self.ring.one)

    def __sub__(self, other: Block) -> Block:
        return self + other.scaled(Fraction(-1))

    def __matmul__(self, other: Block) -> Block:
        a, b, times = self.entries, other.entries, self.ring.times
        if len(a) == 1:
            entries = [times(a[0], b[0])]
        else:
            width = len(b) // 2
            entries = [
                times(a[i], b[k]) + times(a[i + 1], b[k + width])
                for i in (0, 2)
                for k in range(width)
            ]
        product = Block(self.ring, tuple(entries), self.shift + other.shift, self.under)
        return product.over(other.under)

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
        return self.with_entries((d, b, c, a))

    @property
    def trace(self) -> Block:
        """As a block of one entry."""
        return self.with_entries([sum(self.entries[::3])]).over(self.ring.one)

    @property
    def determinant(self) -> Block:
        """As a block of one entry."""
        if len(self.entries) == 1:
            return self
        (a, b, c, d), times = self.entries, self.ring.times
        twice = Block(self.ring, (times(a, d) - times(b, c),), 2 * self.shift, self.under)
        return twice.over(self.under)

    @property
    def inverse(self) -> Block:
        """By Cramer's rule. A singular block has none, and any block may stand for it."""
        plain = self.ring.block(*self.entries)
        (determinant,), adjugate = plain.determinant.entries, [self.ring.one]
        if determinant.is_zero():
            return self
        if self.entries[1:]:
            a, b, c, d = self.entries
            adjugate = [d, -b, -c, a]
        factor = self.ring.z**self.shift * self.under
        return self.ring.block(*(self.ring.times(x, factor) for x in adjugate)).over(determinant)

    def coefficients(self, entry: Poly) -> Iterator[Laurent]:
        """The coefficient of each product of free numbers, in an entry or a sum of entries."""

        def terms() -> Iterator[tuple[Any, Any]]:
            for index in range(len(entry)):
                self.ring.budget.spend(16 + 2 * len(self.ring.names))
                yield entry.monomial(index), entry.coefficient(index)

        # In lexical order, terms that differ in z alone stand together.
        for _, group in groupby(terms(), lambda term: term[0][:-1]):
            yield {int(powers[-1]) - self.shift: a for powers, a in group}

    @property
    def fixed_part(self) -> Block:
        """Of one entry: the terms that have no free number. In lexical order they come last."""
        (entry,), terms = self.entries, {}
        for index in reversed(range(len(entry) * self.under.is_one())):
            if any((powers := entry.monomial(index))[:-1]):
                break
            terms[powers] = entry.coefficient(index)
        return self.ring.block(self.ring.context.from_dict(terms), shift=self.shift)

    def __str__(self) -> str:
        entries = [self._written(x, self.shift) for x in self.entries]
        form = {1: "{}", 2: "[{}, {}]", 4: "[[{}, {}], [{}, {}]]"}[len(entries)]
        if self.under.is_one():
            return form.format(*entries)
        return f"({form.format(*entries)})/({self._written(self.under, 0)})"

    def _written(self, entry: Poly, shift: int) -> str:
        names, terms = [*self.ring.names, "z"], []
        for index in range(min(len(entry), _SHOWN_TERMS)):
            *free, z = entry.monomial(index)
            terms.append((entry.coefficient(index), zip(names, [*free, z - shift], strict=True)))
        return written_sum(terms, len(entry))


def written_laurent(laurent: Laurent) -> str:
    """A polynomial in z and 1/z as text, cut short if it is long."""
    powers = sorted(laurent, reverse=True)[:_SHOWN_TERMS]
    return written_sum([(laurent[k], [("z", k)]) for k in powers], len(laurent))


def written_sum(terms: list[tuple[Any, Any]], count: int) -> str:
    """The first of `count` terms. Each is a rational, and some names with their exponents."""
    text = ""
    for number, powers in terms:
        factors = [x + scripted("^", str(k).replace("-", "−")) * (k != 1) for x, k in powers if k]
        shown = factors if factors and abs(number) == 1 else [str(abs(number)), *factors]
        text += (" − " if number < 0 else " + ") + " ".join(shown)
    text = "−" + text[3:] if text.startswith(" − ") else text[3:] or "0"
    return text + (f" + … ({count} terms)" if count > len(terms) else "")
