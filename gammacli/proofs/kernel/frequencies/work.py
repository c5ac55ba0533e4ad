"""What keeps a statement from swelling. Work is counted, not timed, so a verdict is repeatable."""

import math
from typing import NamedTuple

from gammacli import limits
from gammacli.limits import Limit
from gammacli.proofs.kernel.frequencies.statements import FIXED, Expression

_BITS_OF_A_MEMBER = 4


class PastLimit(Exception):
    """The statement is left undecided."""

    def __init__(self, limit: Limit) -> None:
        super().__init__(f"The limit on {limit.what} is {limit.most:,}. {limit.remedy}")


class Budget:
    """Each costly operation is paid for before it is done."""

    def __init__(self, share: float = 1) -> None:
        self._left = share * limits.PROOF_WORK.most

    def spend(self, words: float) -> None:
        """Raise PastLimit if that much is not left."""
        self._left -= words
        if self._left < 0:
            raise PastLimit(limits.PROOF_WORK)


class Growth(NamedTuple):
    """The factors in the longest product of an expression, and about the bits of its numbers."""

    factors: int
    bits: int


def growth(x: Expression) -> Growth:
    """Read off the tree, so that a tower of powers is refused before any of it is worked out."""
    if x.op == "name":
        return Growth(1, 0 if x.detail in FIXED else _BITS_OF_A_MEMBER)
    lengths, heights = zip(*[growth(part) for part in x.parts], strict=True)
    factors, bits = sum(lengths), sum(heights)
    if x.op == "sum":
        factors, bits = max(lengths), max(heights) + (len(heights) - 1).bit_length()
    elif x.op == "multiple":
        bits += max(abs(x.detail.numerator) * x.detail.denominator - 1, 0).bit_length()
    elif x.op == "power":
        factors, bits = max(factors * x.detail, 1), bits * x.detail
    for limit, most, size in (
        (limits.TERM_FACTORS, 1, factors),
        (limits.COEFFICIENT_DIGITS, math.log2(10), bits),
    ):
        if size > most * limit.most:
            raise PastLimit(limit)
    return Growth(factors, bits)
