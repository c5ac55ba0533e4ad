"""What keeps a statement from swelling."""

import math
from functools import cache
from typing import NamedTuple

from gammacli import limits
from gammacli.proofs.kernel.errors import PastLimit
from gammacli.proofs.kernel.frequencies.expressions import rational, view
from gammacli.proofs.language.orders import value_at
from gammacli.proofs.language.terms import Term

LONGEST_PERIOD = 64  # in n, of the exponents
_BITS_OF_A_MEMBER = 4


class Growth(NamedTuple):
    """The factors in the longest product of an expression, and about the bits of its numbers."""

    factors: int
    bits: int


@cache
def growth(x: Term) -> Growth:
    """Read off the tree, so that a tower of powers is refused before any of it is worked out."""
    kind, operands = view(x)
    if (number := rational(x)) is not None:
        return Growth(0, max(abs(number.numerator) * number.denominator - 1, 0).bit_length())
    if not operands:
        return Growth(1, _BITS_OF_A_MEMBER * (kind in ("member", "free")))
    lengths, heights = zip(*map(growth, operands), strict=True)
    factors, bits = sum(lengths), sum(heights)
    if kind == "periodic power":
        factors *= 1 + math.ceil(max(abs(value_at(x.args[1], n)) for n in (1, LONGEST_PERIOD + 1)))
    elif kind == "+":
        factors, bits = max(lengths), max(heights) + (len(heights) - 1).bit_length()
    elif kind == "**":
        factors, bits = max(factors * abs(x.args[1].value), 1), bits * abs(x.args[1].value)
    for limit, most, size in (
        (limits.TERM_FACTORS, 1, factors),
        (limits.COEFFICIENT_DIGITS, math.log2(10), bits),
    ):
        if size > most * limit.most:
            raise PastLimit(limit)
    return Growth(factors, bits)
