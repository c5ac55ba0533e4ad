"""What keeps a statement from swelling. Work is counted, not timed, so a verdict is repeatable."""

import math
from typing import NamedTuple

from gammacli import limits
from gammacli.proofs.kernel.errors import PastLimit
from gammacli.proofs.kernel.frequencies.statements import operands
from gammacli.proofs.language.terms import Term

_BITS_OF_A_MEMBER = 4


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


def growth(x: Term) -> Growth:
    """Read off the tree, so that a tower of powers is refused before any of it is worked out."""
    if not x.args:
        return Growth(1, _BITS_OF_A_MEMBER * (x.op == "variable"))
    factor, parts = operands(x)
    lengths, heights = zip(*map(growth, parts), strict=True)
    factors = sum(lengths)
    bits = sum(heights) + max(abs(factor.numerator) * factor.denominator - 1, 0).bit_length()
    if x.op == "+":
        factors, bits = max(lengths), max(heights) + (len(heights) - 1).bit_length()
    elif x.op == "**":
        factors, bits = max(factors * abs(x.args[1].value), 1), bits * abs(x.args[1].value)
    for limit, most, size in (
        (limits.TERM_FACTORS, 1, factors),
        (limits.COEFFICIENT_DIGITS, math.log2(10), bits),
    ):
        if size > most * limit.most:
            raise PastLimit(limit)
    return Growth(factors, bits)
