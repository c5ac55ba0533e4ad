"""The rule that finds the n at which a statement holds, frequency by frequency.

In the basis of the waves w_j, the members of the paper's classes are block diagonal. They have a
1 × 1 block at each end, j = 0 and j = n/2, and a 2 × 2 block on each pair w_j, w_{−j} between them.
All pairs share one formula in z = exp(2πij/n), so three blocks speak for every n.

- `expressions`, `frequency`, `blocks`: from a term to its blocks, and their arithmetic
- `letters`: the blocks of the named arrays, with the lemmas that `identity` checks
- `claims`, `numbers`: what each kind of claim asks of the blocks
- `roots`, `elimination`: where polynomials vanish, without and with hypotheses
- `sizes`, `conditions`, `work`: sets of n, and the limits
"""

import textwrap
from contextlib import suppress
from functools import cache, partial
from itertools import product

from gammacli import limits
from gammacli.proofs.kernel.errors import Budget, NotProved, PastLimit
from gammacli.proofs.kernel.frequencies import letters
from gammacli.proofs.kernel.frequencies.claims import (
    Claim,
    Frequencies,
    Spectra,
    Trace,
    Vanishing,
    is_possible,
)
from gammacli.proofs.kernel.frequencies.conditions import PRESENT, Condition, all_of, any_of
from gammacli.proofs.kernel.frequencies.expressions import is_diagonal, parts, view
from gammacli.proofs.kernel.frequencies.frequency import PAIR, Frequency, Residue, period_of
from gammacli.proofs.kernel.frequencies.numbers import Determinants, Ranks
from gammacli.proofs.kernel.frequencies.sizes import EVERY, Sizes
from gammacli.proofs.kernel.frequencies.work import LONGEST_PERIOD, growth
from gammacli.proofs.language import Term, mathematics
from gammacli.proofs.language.clauses import clauses
from gammacli.proofs.language.names import class_name, memberships
from gammacli.proofs.language.orders import admits, is_about_n
from gammacli.proofs.language.terms import closed, equal, make, n, stem, unfolded

_SHOWN = 400  # characters of a statement
_SHARES_OF_THE_WORK = 0.003, 0.1, 1  # so that a way that swells is given up early


class Statement:
    """One claim under hypotheses. Raises NotProved if blocks cannot take it."""

    def __init__(self, formula: Term) -> None:
        clause, *others = clauses(formula)
        if others:
            raise NotProved("it is not one claim")
        self.formula, self.given = formula, tuple(map(_written_out, clause.given))
        self.claim = _claim(self.given, _written_out(clause.claim))
        # A hypothesis of any other kind is left out, which only makes the claim stronger.
        self._equations = list(filter(None, map(Vanishing.of, self.given)))
        self._traces = [x for x in map(Trace.of, self.given) if x and not x.value]
        inverted = [x.args[0] for x in self.given if x.op == "invertible"]
        self._inverted = list(filter(is_diagonal, inverted))
        used: list[Claim] = [self.claim, *self._equations, *self._traces]
        self._terms = [*(x for each in used for x in each.terms), *self._inverted]
        self.parts = parts(self._terms)
        if any(x.sort.is_complex for x in self.parts):
            raise NotProved("it has a complex number")
        if any(view(x)[0] == "inv" and x.args[0] not in (n, *inverted) for x in self.parts):
            raise NotProved("an inverse may not exist")

    @property
    def lemmas(self) -> list[tuple[str, Term]]:
        """What its blocks rest on, each formula with a sentence."""
        names = (stem(x.value) if view(x)[0] == "member" else view(x)[0] for x in self.parts)
        spaces = [class_name(x.args[1]) for x in self.parts if view(x)[0] == "nearest"]
        spaces += [x.space for x in (self.claim, *self._equations) if isinstance(x, Vanishing)]
        return letters.lemmas([*names, *filter(None, spaces)])

    @property
    def is_decided(self) -> bool:
        """Whether its blocks also show each n at which it fails."""

        def is_exact(x: Term) -> bool:
            if (kind := view(x)[0]) == "free":
                return x.op == "variable" and bool(x.sort.shape) and not memberships((x,))
            return kind not in (
                "n",
                "ones",
                "alt",
                "outer",
                "dot",
                "inv",
                "power",
                "periodic power",
            )

        is_linear = isinstance(self.claim, Vanishing | Trace)
        return is_linear and not self.given and all(map(is_exact, self.parts))

    def residues(self) -> list[Residue]:
        """The sets of sizes that share their blocks."""
        if (period := period_of(self._terms)) > LONGEST_PERIOD:
            raise NotProved("an exponent has a long period")
        return [Residue(period, rest) for rest in range(1, period + 1)]

    def frequencies(self, sizes: Residue) -> Frequencies:
        """The blocks at these sizes, with what the hypotheses say of them."""
        plain = cache(partial(self._evaluated, sizes))

        @cache
        def at(where: int) -> Frequency:
            here = plain(where)
            here.zeros += [x for each in self._equations for x in each.rest(here).entries]
            here.nonzeros += [here.of(x).determinant.entries[0] for x in self._inverted]
            for each in self._traces:  # such as ⟨𝟏, x⟩ = 0, which speaks of one end alone
                traces = {k: plain(k).of(each.matrix).trace.entries[0] for k in PRESENT}
                if where != PAIR and not any(traces[k] for k in PRESENT if k != where):
                    here.zeros.append(traces[where])
            return here

        return at

    def _evaluated(self, sizes: Residue, where: int) -> Frequency:
        """A product of many G swells if they are split, and one with circulants if they are not."""
        has_gamma = any(x.op == "variable" and stem(x.value) == "G" for x in self.parts)
        ways = product(_SHARES_OF_THE_WORK, (False, True)) if has_gamma and where == PAIR else []
        for share, split in list(ways) or [(1, False)]:
            with suppress(PastLimit):
                here = Frequency(
                    self._terms, where, sizes, Budget(limits.PROOF_WORK, share), split=split
                )
                for term in self._terms:
                    here.of(term)
                here.ring.budget.renew()
                return here
        raise PastLimit(limits.PROOF_WORK)


def _written_out(formula: Term) -> Term:
    return unfolded(formula) if formula.op in ("symmetric", "asymmetric") else formula


def _claim(given: tuple[Term, ...], formula: Term) -> Claim:
    if spectra := Spectra.of(formula):
        return spectra
    if (vanishing := Vanishing.of(formula)) and is_diagonal(vanishing.array):
        return vanishing
    if claim := Trace.of(formula) or Determinants.of(formula, given) or Ranks.of(formula):
        return claim
    raise NotProved("it is not a claim that blocks take")


class Decision:
    """The statement holds at each n that meets the `condition`, and `words` tell why.

    If it is decided, it holds just at the `sizes`, and `formula` says so.
    """

    def __init__(self, statement: Statement) -> None:
        self._statement, self.formula = statement, statement.formula
        for part in statement.parts:
            growth(part)
        self.words = [_introduction(statement.claim)]
        self.sizes: Sizes | None = None
        self.condition = any_of([self._within(sizes) for sizes in statement.residues()])
        if self.sizes is None and isinstance(self.condition, Term):
            if len(sufficient := mathematics(self.condition)) <= _SHOWN:
                self.words.append(f"So it is enough that {sufficient}.")
        elif self.sizes not in (None, EVERY):
            self.formula = make("iff", closed(self.formula), self.sizes.condition)

    def _within(self, sizes: Residue) -> Condition:
        statement, words = self._statement, self.words
        residue: Condition = sizes.period == 1 or equal(n % sizes.period, sizes.rest % sizes.period)
        if isinstance(residue, Term):
            periodic = [x for x in statement.given if is_about_n(x) and _is_periodic(x, sizes)]
            if not admits(periodic, sizes.rest):
                return False
            words.append(f"Let n = {sizes.period}h + {sizes.rest}, and v = z^h.")
        at = statement.frequencies(sizes)
        kinds = PRESENT if any(not is_about_n(x) for x in statement.given) else {}
        if (unmet := any_of(kinds[x] for x in kinds if not is_possible(at(x)))) is True:
            words.append("The block at j = 0 cannot meet the hypotheses.")
            return residue
        if unmet is not False:
            words.append(f"They cannot meet the hypotheses if {mathematics(unmet)}.")
        holds = statement.claim.holds(at, words)
        if isinstance(holds, Sizes):
            self.sizes = holds if statement.is_decided else None
            holds = holds == EVERY or holds.listed
        needs = [x.args[1] >= 0 for x in statement.parts if view(x)[0] == "power"]
        return all_of([residue, *needs, any_of([holds, unmet])])


def _is_periodic(hypothesis: Term, sizes: Residue) -> bool:
    """Whether it is n % k == r, or a parity, with the same truth at all these sizes."""
    left, right = unfolded(hypothesis).args[0], unfolded(hypothesis).args[-1]
    if left.op != "%" or left.args[0] is not n or not left.args[1].op == right.op == "number":
        return False
    return len(unfolded(hypothesis).args) == 2 and sizes.period % left.args[1].value == 0


def _introduction(claim: Claim) -> str:
    words = (
        "In this basis, {} a block at each end j = 0 and j = n/2, and on each pair w_j, w_{{−j}}"
    )
    if isinstance(claim, Determinants | Ranks):
        subject = "each matrix has"
    else:
        shown = (textwrap.shorten(mathematics(x), _SHOWN, placeholder=" …") for x in claim.terms)
        named = [f"{name} = {text}" for name, text in zip("XY", shown, strict=False)]
        subject = " and ".join(named) + (" have" if named[1:] else " has")
    return words.format(subject) + " between them, with free numbers a, b, … for what may vary."
