"""Textbook reasons for a claim, which spare the expansion of determinants of many unknowns."""

from collections.abc import Iterator
from functools import reduce
from operator import mul

from gammacli.proofs.language import read
from gammacli.proofs.language.clauses import Clause
from gammacli.proofs.language.names import MEMBERS
from gammacli.proofs.language.terms import MATRIX, Term, conjunction, equal, is_permutation, make


def sufficient(clause: Clause) -> Iterator[Term]:
    """Formulas that are cheaper to decide, and of which each implies the clause."""
    given, claim = clause
    others = tuple(x for x in given if x.op != "invertible")
    heads = (claim.op, *(x.op for x in claim.args))
    if heads[:2] == ("in", "inv") and make("invertible", *claim.args[0].args) in given:
        # By Cayley and Hamilton, a class that holds all powers of a matrix holds its inverse.
        if (name := claim.args[1].op.removesuffix("_n")) in MEMBERS:
            inside = Clause(others, make("in", *claim.args[0].args, claim.args[1])).formula
            yield inside & read(f"I in {name} and {name}1*{name}2 in {name}")
    elif heads == ("==", "charpoly", "charpoly"):
        # XY, YX and their transposes have one characteristic polynomial.
        left, right = (x.args[0] for x in claim.args)
        for word in _rotations(left):
            for other in _rotations(right):
                for image in other, make(".T", other):
                    yield Clause(given, equal(word, image)).formula
    elif heads in (("==", "rank", "rank"), ("<=", "rank", "rank")):
        # No factor raises a rank, and an invertible one keeps it.
        small, large = (_core(x.args[0], given) for x in claim.args)
        if small == large or (claim.op == "<=" and _is_within(large, small)):
            yield read("0 == 0")
        # X, its transpose and its Gram matrices have one rank.
        x, y = (reduce(mul, word or [read("I")]) for word in (small, large))
        for one, other in (x, y), (y, x):
            turned = make(".T", other)
            for image in other, turned, turned * other, other * turned:
                yield Clause(given, equal(one, image)).formula
    elif heads == ("<=", "rank", "+"):
        # The rank of a sum is at most the sum of the ranks.
        total, bounds = claim.args[0].args[0], claim.args[1].args
        if total.op == "+" and len(total.args) == len(bounds):
            parts = (x.args[0] if x.op == "-" else x for x in total.args)
            each = (make("rank", x) <= bound for x, bound in zip(parts, bounds, strict=True))
            yield Clause(given, conjunction(each)).formula


def _word(x: Term) -> list[Term]:
    """The factors of a product of matrices."""
    is_plain = x.op == "*" and all(y.sort == MATRIX for y in x.args)
    return [z for y in x.args for z in _word(y)] if is_plain else [x]


def _rotations(x: Term) -> Iterator[Term]:
    """Those that start with a factor that varies."""
    word = _word(x)
    for k, factor in enumerate(word):
        if factor.free or not (k or x.free):
            yield reduce(mul, word[k:] + word[:k])


def _core(x: Term, given: tuple[Term, ...]) -> list[Term]:
    """The factors of x or of its transpose, without the invertible ones at the ends."""
    word = _word(x.args[0] if x.op == ".T" else x)

    def is_invertible(y: Term) -> bool:
        base = y.args[0] if y.op in (".T", "inv") else y
        return is_permutation(y) or base.op == "Q" or make("invertible", base) in given

    kept = [k for k, y in enumerate(word) if not is_invertible(y)]
    return word[kept[0] : kept[-1] + 1] if kept else []


def _is_within(part: list[Term], word: list[Term]) -> bool:
    return any(word[k : k + len(part)] == part for k in range(len(word) + 1))
