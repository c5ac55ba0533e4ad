"""A term as blocks see it. What they know nothing of is free: its block may be any.

A general matrix is not block diagonal. But its diagonal blocks are enough for a trace or a nearest
member, and they behave well in a sum, and in a product with matrices that are block diagonal.
"""

from collections.abc import Iterable, Iterator
from fractions import Fraction
from functools import cache
from itertools import product
from math import prod

from gammacli.proofs.kernel.errors import NotProved
from gammacli.proofs.language.names import MEMBERS, class_name
from gammacli.proofs.language.orders import slope
from gammacli.proofs.language.terms import PERMUTATIONS, Term, lift, make, stem

Monomial = tuple[Fraction, tuple[Term, ...]]

_MOST_MONOMIALS = 256


@cache
def view(x: Term) -> tuple[str, tuple[Term, ...]]:
    """The kind of a term, and the operands from whose blocks its own is made."""
    op, args = x.op, x.args
    if rational(x) is not None:
        return "number", ()
    if op in (*PERMUTATIONS, "zero", "n", "ones", "alt") or (op, args) == ("unit", (lift(0),)):
        return op, ()
    if op == "variable" and stem(x.value) in MEMBERS:
        return "member", ()
    if not all(end.op == "n" for each in (x, *args) for end in each.sort.shape):
        raise NotProved("an array has another length than n")
    if op in ("+", "-", ".T", "circ", "rcirc", "chi", "rho", "outer"):
        return op, args
    if op == "dot" and any(map(wave_of, args)):
        return op, args
    if op == "nearest" and class_name(args[1]) in MEMBERS:
        return op, args[:1]
    if (op == "inv" and is_diagonal(args[0])) or (op == "1/" and args[0].op == "n"):
        return "inv", args
    if op == "**" and args[1].op == "number" and is_diagonal(args[0]):
        return op, args[:1]
    if op == "**" and x.sort.shape and is_diagonal(args[0]):
        is_fixed = all(view(y)[0] in (*PERMUTATIONS, "*", ".T", "**") for y in parts(args[:1]))
        is_periodic = is_fixed and slope(args[1]) is not None
        return "periodic power" if is_periodic else "power", args[:1]
    return _product(x) if op == "*" else ("free", ())


def _product(x: Term) -> tuple[str, tuple[Term, ...]]:
    """All from the first factor that is not block diagonal to the last becomes one free factor."""
    numbers = [y for y in x.args if y.sort.is_scalar]
    arrays = [z for y in x.args if y.sort.shape for z in (y.args if _is_plain_product(y) else [y])]
    if places := [k for k, y in enumerate(arrays) if not is_diagonal(y)]:
        middle = slice(places[0], None if x.sort.kind == "vector" else places[-1] + 1)
        if arrays[middle][1:]:
            if not numbers and arrays[middle] == list(x.args):
                matrix = make("*", *arrays[:-1]) if arrays[2:] else arrays[0]
                return ("image", (matrix, arrays[-1])) if wave_of(arrays[-1]) else ("free", ())
            arrays[middle] = [make("*", *arrays[middle])]
    return "*", (*numbers, *arrays)


def _is_plain_product(x: Term) -> bool:
    return x.op == "*" and not is_diagonal(x) and all(y.sort.shape for y in x.args)


@cache
def is_diagonal(x: Term) -> bool:
    """Whether its blocks are all of it. That is so for every number and every vector."""
    kind, operands = view(x)
    if x.sort.kind != "matrix" or kind == "nearest":
        return True
    if kind == "outer":
        return all(wave_of(y) == "ones" for y in operands)
    return kind != "free" and all(map(is_diagonal, operands))


def wave_of(x: Term) -> str | None:
    """`ones` or `alt`, if a vector is made from that one by block diagonal matrices."""
    kind, operands = view(x)
    if kind in ("*", "-", "+") and x.sort.kind == "vector":
        first, *others = (wave_of(y) for y in operands if y.sort.kind == "vector")
        return first if all(other == first for other in others) else None
    return kind if kind in ("ones", "alt") else None


def parts(terms: Iterable[Term]) -> list[Term]:
    """All whose blocks these need, in order of appearance."""
    seen: dict[Term, None] = {}

    def visit(x: Term) -> None:
        if x not in seen:
            seen[x] = None
            for operand in view(x)[1]:
                visit(operand)

    for term in terms:
        visit(term)
    return list(seen)


def rational(x: Term) -> Fraction | None:
    """The value of a given number."""
    if x.op == "1/" and x.args[0].op == "number" and x.args[0].value:
        return 1 / Fraction(x.args[0].value)
    return Fraction(x.value) if x.op == "number" else None


def monomials(x: Term) -> list[Monomial]:
    """A number multiplied out."""
    if (number := rational(x)) is not None:
        return [(number, ())] * (number != 0)
    if x.op == "+":
        return [each for part in x.args for each in monomials(part)]
    if x.op == "-":
        return [(-a, factors) for a, factors in monomials(x.args[0])]
    return list(_multiplied(factors)) if (factors := _factors(x)) else [(Fraction(1), (x,))]


def _factors(x: Term) -> tuple[Term, ...]:
    if x.op == "**" and x.args[1].op == "number" and x.args[1].value <= _MOST_MONOMIALS:
        return x.args[:1] * x.args[1].value
    return x.args if x.op == "*" else ()


def _multiplied(factors: tuple[Term, ...]) -> Iterator[Monomial]:
    sums = list(map(monomials, factors))
    if prod(map(len, sums)) > _MOST_MONOMIALS:
        raise NotProved("a number has too many terms")
    for chosen in product(*sums):
        yield Fraction(prod(a for a, _ in chosen)), tuple(x for _, xs in chosen for x in xs)
