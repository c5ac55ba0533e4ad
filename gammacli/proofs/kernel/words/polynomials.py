"""Polynomials whose letters do not commute. A letter is a term, and so is each unknown number."""

from __future__ import annotations

import operator
from collections.abc import Iterable
from fractions import Fraction
from functools import cache, reduce
from typing import Any, NamedTuple

from gammacli.proofs.language import source
from gammacli.proofs.language.sorts import ROW, Sort
from gammacli.proofs.language.terms import PERMUTATIONS, Term, lift, make, zero

Word = tuple[Term, ...]


class Monomial(NamedTuple):
    """Numbers, in their order, times a word. The empty word is 1, or I."""

    numbers: tuple[Term, ...] = ()
    word: Word = ()

    def times(self, other: Monomial) -> Monomial:
        """Their product."""
        return Monomial(
            tuple(sorted(self.numbers + other.numbers, key=_key)), self.word + other.word
        )


Polynomial = dict[Monomial, Fraction]

ONE: Polynomial = {Monomial(): Fraction(1)}


@cache
def _key(letter: Term) -> tuple[bool, int, str]:
    """A permutation is greatest, so that it moves to the right, where a vector may absorb it."""
    text = source(letter)
    return untransposed(letter).op in PERMUTATIONS, len(text), text


@cache
def size(monomial: Monomial) -> tuple[Any, ...]:
    """By length and then as in a dictionary. A common factor keeps this order."""
    numbers, word = monomial
    return len(word), tuple(map(_key, word)), len(numbers), tuple(map(_key, reversed(numbers)))


def height(polynomial: Polynomial) -> list[Any]:
    """An order of polynomials, by their largest terms."""
    return sorted(((size(x), abs(a), -a) for x, a in polynomial.items()), reverse=True)


def collected(terms: Iterable[tuple[Monomial, Fraction]]) -> Polynomial:
    """The sum of the terms."""
    total: Polynomial = {}
    for monomial, a in terms:
        total[monomial] = total.get(monomial, 0) + a
    return {monomial: a for monomial, a in total.items() if a}


def added(*parts: Polynomial) -> Polynomial:
    """Their sum."""
    return collected(term for part in parts for term in part.items())


def scaled(polynomial: Polynomial, factor: Fraction | int) -> Polynomial:
    """A rational multiple."""
    return {monomial: factor * a for monomial, a in polynomial.items() if factor}


def unknown(x: Term) -> Polynomial:
    """One letter, or one unknown number."""
    return {Monomial((x,)) if x.sort.is_scalar else Monomial((), (x,)): Fraction(1)}


def untransposed(letter: Term) -> Term:
    """A, for Aᵀ and for A."""
    return letter.args[0] if letter.op == ".T" else letter


def transposed(polynomial: Polynomial) -> Polynomial:
    """Each word backwards, with its letters transposed."""

    def flipped(word: Word) -> Word:
        return tuple(x.args[0] if x.op == ".T" else make(".T", x) for x in reversed(word))

    return {Monomial(numbers, flipped(word)): a for (numbers, word), a in polynomial.items()}


def is_square(word: Word) -> bool:
    """Whether it has no vector."""
    return all(x.sort.kind == "matrix" for x in word)


def as_term(polynomial: Polynomial, sort: Sort) -> Term:
    """The polynomial as a term of this sort."""
    addends = []
    for monomial in sorted(polynomial, key=size, reverse=True):
        a, factors = polynomial[monomial], [*monomial.numbers, *_factors(monomial.word)]
        factors += [make("I")] * (sort.kind == "matrix" and not monomial.word)
        factors[:0] = [lift(abs(a))] * (abs(a) != 1 or not factors)
        product = make("*", *factors) if factors[1:] else factors[0]
        addends.append(product if a > 0 else -product)
    if not addends:
        return zero(sort) if sort.shape else lift(0)
    return make("+", *addends) if addends[1:] else addends[0]


def _factors(word: Word) -> list[Term]:
    """No term holds a row. A row that follows a column makes an outer product with it."""
    place = next((k for k, x in enumerate(word) if x.sort is ROW), None)
    if place is None:
        return list(word)
    column, row = word[place - 1 : place + 1]
    return [*word[: place - 1], make("outer", column, row.args[0]), *_factors(word[place + 1 :])]


def product_of(word: Word) -> Term:
    """A word that is not empty, as a term."""
    return reduce(operator.mul, _factors(word))
