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
from collections.abc import Iterator
from contextlib import suppress
from itertools import chain, product
from typing import Any

from flint import fmpq

from gammacli import limits
from gammacli.proofs.kernel import _SEAL, Step, by_fact
from gammacli.proofs.kernel.frequencies import letters, roots
from gammacli.proofs.kernel.frequencies.blocks import (
    Block,
    Frequency,
    Laurent,
    Poly,
    written_laurent,
    written_sum,
)
from gammacli.proofs.kernel.frequencies.sizes import EVERY, NONE, ODD, Sizes
from gammacli.proofs.kernel.frequencies.statements import CLASSES, Statement, kind_of
from gammacli.proofs.kernel.frequencies.work import Budget, PastLimit, growth
from gammacli.proofs.language import printing
from gammacli.proofs.language.terms import Formula, real
from gammacli.proofs.symbolic.tensors import label

__all__ = ["PastLimit", "decide"]

_SHOWN = 400  # characters of a statement
_SHARES_OF_THE_WORK = 0.003, 0.1, 1  # so that a way that swells is given up early


def decide(statement: Statement) -> tuple[Sizes, list[Step]]:
    """The n at which the statement holds whatever its members are, and the steps that show it."""
    growth(statement.difference)
    decision = _Decision(statement)
    sizes = decision.sizes()
    words = "So this holds" + ("." if sizes == EVERY else " at just the sizes named.")
    conclusion = _step(words, _claim(statement), str(sizes))
    return sizes, [*_premises(statement, decision.split), *decision.steps, conclusion]


def _claim(statement: Statement) -> str:
    if statement.trace is not None:
        return f"trace(X) = {statement.trace}".replace("-", "−")
    return f"X ∈ {statement.space}" if statement.space else "X = 0"


def _step(words: str, claim: str, given: str = "", facts: tuple[str, ...] = ()) -> Step:
    return Step(words, Formula(label(claim), (label(given),)), "frequencies", facts, _SEAL)


def _premises(statement: Statement, split: bool) -> Iterator[Step]:
    """The lemmas that this statement needs, and no others."""
    kinds = list(dict.fromkeys(map(kind_of, [*statement.names, statement.space or "I"])))
    yield letters.basis_lemma()
    yield from dict.fromkeys(letters.action_lemma(kind) for kind in kinds if kind != "I")
    yield by_fact(
        "A real matrix takes w_{−j} to the conjugate of its image of w_j. So in this basis, a "
        "matrix X has a 1 × 1 block X_j at each end, which are j = 0 and, for even n, j = n/2. It "
        "has a 2 × 2 block X_j on the pair w_j, w_{−j} for each 0 < j < n/2. Sums, products, "
        "transposes and traces go block by block.",
        "inverse",
        "similarity",
    )
    for kind in filter(CLASSES.__contains__, kinds):
        yield _freedom(kind, split)


def _freedom(kind: str, split: bool) -> Step:
    """That the blocks of a class are arbitrary and independent."""
    if kind in letters.PATTERNS:
        words = (
            f"The waves are a basis. So for {kind}(r), the number x = rᵀ w_j can be any real at an "
            "end and any complex number on a pair, freely at each frequency. y is its conjugate."
        )
        return by_fact(words, "inverse")
    x, y = real("x"), real("y")
    pair = letters.SPECTRA[kind](*((x + y, x - y) if split and kind == "G" else (x, y)))
    first, second = (printing.text(value).replace("0x", "0") for value in pair)
    end = "0" if kind in letters.ZERO_AT_THE_ENDS else "x"
    words = f"By definition, {kind} holds these Γ(λ). The real numbers are free at each frequency."
    return _step(
        words, f"λ_j = {first}, λ_{{n−j}} = {second}", f"0 < j < n/2; at an end, λ_j = {end}"
    )


class _Decision:
    """Takes the frequencies in turn. Each keeps the n at which it is absent, or passes."""

    def __init__(self, statement: Statement) -> None:
        self.statement = statement
        self.steps: list[Step] = []
        self.split = False

    def sizes(self) -> Sizes:
        """Where the statement holds."""
        shown = textwrap.shorten(self.statement.difference.written(), _SHOWN, placeholder=" …")
        self.steps.append(_step(self._goal(), f"X = {shown}"))
        first, passes = self._end(1)
        if not passes:
            return NONE
        middle, passes = self._end(-1)
        pair = self._pair()
        sizes = (EVERY if passes else ODD) & self._on_pairs(pair)
        return sizes if self.statement.trace is None else sizes & self._sum(first, middle, pair)

    def _goal(self) -> str:
        space, words = self.statement.space, f"The statement is {_claim(self.statement)}."
        if self.statement.trace is not None:
            return (
                f"{words} No two frequencies share a free number, so a block passes if its trace "
                "has none. Then the traces are added up."
            )
        if space is None:
            return f"{words} A block passes if it is 0."
        forms = map(printing.text, letters.CONDITIONS[space](*map(real, "pqrs")))
        ends = "if it is 0" if space in letters.ZERO_AT_THE_ENDS else "always"
        return (
            f"{words} A block [[p, q], [r, s]] passes if {' = '.join(forms)} = 0. "
            f"A block at an end passes {ends}."
        )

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
        where, end, sizes = ("0", "first", "every n") if z == 1 else ("{n/2}", "second", "even n")
        words = f"The block at the {end} end {'passes' if passes else 'fails'}."
        shown = f"X_{where} = {block.written(block.entries[0])}"
        self.steps.append(_step(words, shown, sizes, ("coefficients",) * (not passes)))
        return block, passes

    def _pair(self) -> Block:
        """A product of many G swells if they are split, and one with circulants if they are not."""
        ways = (False, True) if "G" in map(kind_of, self.statement.names) else (False,)
        for share, self.split in product(_SHARES_OF_THE_WORK, ways):
            with suppress(PastLimit):
                return Frequency(self.statement, Budget(share)).pair(self.split)
        raise PastLimit(limits.PROOF_WORK)

    def _on_pairs(self, block: Block) -> Sizes:
        block.at.budget = Budget()
        conditions = sorted(self._conditions(block), key=len)
        polynomials = chain.from_iterable(map(block.coefficients, conditions))
        sizes, decisive = roots.vanishing(polynomials, block.at.budget)
        shown = "X_j = [[{}, {}], [{}, {}]]".format(*map(block.written, block.entries))
        words = "The block on a pair " + (
            "has this form." if decisive else "passes, whatever z is."
        )
        self.steps.append(_step(words, shown, "0 < j < n/2, z = exp(2πij/n)"))
        if not decisive:
            return sizes
        words = (
            "It passes exactly if the coefficient of each product of free numbers is 0. As j "
            "varies, z takes every order d ≥ 3 that divides n, so each such Φ_d must divide these "
            f"coefficients. That leaves {sizes}, where all the others vanish too."
        )
        shown = ", ".join(f"{written_laurent(f)} = 0" for f in decisive)
        self.steps.append(_step(words, shown, facts=("coefficients", "cyclotomic")))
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
        words = (
            f"What is left of the trace on a pair is 2 Σ t_k z^k = {written_laurent(both)}. Over "
            "all n roots z, the sum of z^k is n if n divides k, and otherwise 0. The two ends add "
            f"the other terms. This sum is {self.statement.trace} for {sizes}."
        )
        terms = [(1, [("n Σ_{n|k} t_k", 1)]), (at_0, []), (at_middle, [("[n even]", 1)])]
        terms = [term for term in terms if term[0]]
        shown = f"trace(X) = {written_sum(terms, 0)}"
        self.steps.append(_step(words, shown, "the n where all blocks pass", ("roots-of-unity",)))
        return sizes


def _trace(block: Block) -> Poly:
    return sum(block.entries[::3])
