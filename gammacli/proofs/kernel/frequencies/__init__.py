"""The rule that finds every n at which a statement of `gamma prove` holds.

In the basis of the waves w_j, every matrix of the language is block diagonal. It has a 1 × 1 block
at each end, j = 0 and j = n/2, and a 2 × 2 block on each pair w_j, w_{−j} between them. All pairs
share one formula in z = exp(2πij/n), so three blocks decide a statement for every n.

- `letters`: the blocks of the named matrices, with the lemmas that `identity` checks
- `blocks`: their arithmetic, on FLINT's polynomials
- `roots`: polynomials in z at the n-th roots of unity
- `work`: the limits
"""

import textwrap
from contextlib import suppress
from itertools import chain, product
from typing import Any

from flint import fmpq

from gammacli import limits
from gammacli.proofs.kernel.errors import PastLimit
from gammacli.proofs.kernel.frequencies import letters, roots
from gammacli.proofs.kernel.frequencies.blocks import (
    Block,
    Frequency,
    Laurent,
    Poly,
    written_laurent,
    written_sum,
)
from gammacli.proofs.kernel.frequencies.letters import lemmas
from gammacli.proofs.kernel.frequencies.sizes import EVERY, NONE, ODD, Sizes
from gammacli.proofs.kernel.frequencies.statements import Statement
from gammacli.proofs.kernel.frequencies.work import Budget, growth
from gammacli.proofs.language import mathematics
from gammacli.proofs.language.terms import closed, make, stem

__all__ = ["Decision", "Statement", "lemmas"]

_SHOWN = 400  # characters of a statement
_SHARES_OF_THE_WORK = 0.003, 0.1, 1  # so that a way that swells is given up early


class Decision:
    """Takes the frequencies in turn. Each keeps the n at which it is absent, or passes.

    `formula` says where the statement holds, and `words` tell what the blocks were.
    """

    def __init__(self, statement: Statement) -> None:
        growth(statement.difference)
        self.statement = statement
        shown = textwrap.shorten(mathematics(statement.difference), _SHOWN, placeholder=" …")
        self.words = [
            f"In this basis, X = {shown} has a block X_j at each end j = 0 and j = n/2, and on "
            "each pair w_j, w_{−j} between them. Each member has free numbers x and y there."
        ]
        self.sizes, self.formula = self._sizes(), statement.formula
        if self.sizes != EVERY:
            self.formula = make("iff", closed(statement.formula), self.sizes.condition)

    def _sizes(self) -> Sizes:
        first, passes = self._end(1)
        if not passes:
            return NONE
        middle, passes = self._end(-1)
        pair = self._pair()
        sizes = (EVERY if passes else ODD) & self._on_pairs(pair)
        return sizes if self.statement.trace is None else sizes & self._sum(first, middle, pair)

    def _conditions(self, block: Block) -> list[Poly]:
        """What must vanish in a block."""
        space = self.statement.space
        if self.statement.trace is not None:
            return [_trace(block) - block.fixed_part(_trace(block))]
        if space is None:
            return list(block.entries)
        if len(block.entries) == 4:
            return letters.CONDITIONS[space](*block.entries)
        return list(block.entries) if space in letters.ZERO_AT_THE_ENDS else []

    def _end(self, z: int) -> tuple[Block | None, bool]:
        space = self.statement.space
        if space and space not in letters.ZERO_AT_THE_ENDS:
            return None, True
        block = Frequency(self.statement, Budget()).end(z)
        passes = all(entry.is_zero() for entry in self._conditions(block))
        shown = f"X_{'0' if z == 1 else '{n/2}'} = {block.written(block.entries[0])}"
        self.words.append(f"{shown} {'meets' if passes else 'breaks'} the statement.")
        return block, passes

    def _pair(self) -> Block:
        """A product of many G swells if they are split, and one with circulants if they are not."""
        ways = (False, True) if "G" in map(stem, self.statement.names) else (False,)
        for share, split in product(_SHARES_OF_THE_WORK, ways):
            with suppress(PastLimit):
                return Frequency(self.statement, Budget(share)).pair(split)
        raise PastLimit(limits.PROOF_WORK)

    def _on_pairs(self, block: Block) -> Sizes:
        block.at.budget = Budget()
        conditions = sorted(self._conditions(block), key=len)
        polynomials = chain.from_iterable(map(block.coefficients, conditions))
        sizes, decisive = roots.vanishing(polynomials, block.at.budget)
        shown = "X_j = [[{}, {}], [{}, {}]]".format(*map(block.written, block.entries))
        self.words.append(f"With z = exp(2πij/n), a pair has {shown}.")
        if decisive:
            self.words.append(
                f"That meets the statement where {', '.join(map(written_laurent, decisive))} = 0. "
                f"As z takes every order d ≥ 3 that divides n, this leaves {sizes}."
            )
        else:
            self.words.append("That meets the statement, whatever z is.")
        return sizes

    def _sum(self, first: Any, middle: Any, pair: Block) -> Sizes:
        """The terms of the trace that have no free number, summed over the frequencies."""
        both: Laurent = next(pair.coefficients(pair.fixed_part(_trace(pair))), {})
        # The trace on a pair is the same at z and 1/z, so each of the two takes half.
        t = {k: a / 2 for k, a in both.items()}
        at_0, at_middle = (
            sum(end.fixed_part(_trace(end)).coeffs(), fmpq(0))
            - sum(a * z ** (k % 2) for k, a in t.items())
            for end, z in ((first, 1), (middle, -1))
        )
        assert self.statement.trace is not None
        wanted = fmpq(*self.statement.trace.as_integer_ratio())
        sizes = roots.zero_sums(t, at_0 - wanted, at_0 + at_middle - wanted)
        terms = [(1, [("n Σ_{n|k} t_k", 1)]), (at_0, []), (at_middle, [("[n even]", 1)])]
        self.words.append(
            f"The trace on a pair is then 2 Σ t_k z^k = {written_laurent(both)}. Over all "
            f"frequencies it is {written_sum([term for term in terms if term[0]], 0)}, which is "
            f"{self.statement.trace} for {sizes}."
        )
        return sizes


def _trace(block: Block) -> Poly:
    return sum(block.entries[::3])
