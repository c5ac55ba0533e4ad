"""What the algorithms cost: Theorems 4.8 and 4.13, and the claim of the Introduction."""

from collections.abc import Callable
from fractions import Fraction
from typing import Any

import sympy

from gammacli.opcount.algorithms import ALGORITHMS, count_row
from gammacli.proofs.claim import COUNTED, SYMBOLIC, Correction, Refuted, claim, require
from gammacli.proofs.exact.size import Size

_KINDS = "additions", "multiplications"


def require_counts(at: Size, name: str) -> None:
    """The count equals the closed form up to n, and at four sizes or more: the form has three
    coefficients, so fewer would not test it."""
    for r in range(2, max(at.n.bit_length(), 6)):
        row = count_row(ALGORITHMS[name], r)
        for kind in _KINDS:
            formula, counted = getattr(row, f"formula_{kind}"), getattr(row, kind)
            require(f"{name} at n = {row.n}", kind, formula, counted)


def require_leading_terms(at: Size, name: str, printed: str | None = None) -> None:
    """The coefficients of n lg n are as printed; by default, as the paper gives them."""
    require_counts(at, name)
    algorithm = ALGORITHMS[name]
    counted = algorithm.count(at.n.bit_length() - 1)
    for kind, leading in zip(_KINDS, (printed or algorithm.printed).split(), strict=True):
        form = getattr(algorithm, kind)
        if form.leading != Fraction(leading):
            true = f"{form}, counted as {getattr(counted, kind)} at n = {at.n}"
            raise Refuted(algorithm.summary, kind, f"{leading} n lg n + o(n lg n)", true)


def _require_recurrence(name: str, kind: str, step: Callable[[Any], Any], at_4: int) -> None:
    """The closed form solves X(n) = step(n) + 2 X(n/2) and X(4) = at_4, with n = 2^r symbolic."""
    form, r = getattr(ALGORITHMS[name], kind), sympy.Symbol("r", integer=True)
    gap = sympy.expand(form(r) - step(2**r) - 2 * form(r - 1))
    require("the symbol n = 2^r", f"closed form minus recurrence, for {kind} of {name}", 0, gap)
    require("n = 4", f"{kind} of {name}", at_4, form(2))


_HOW = (
    "With n = 2^r as a symbol, the closed forms are shown to solve the paper's recurrences and "
    "their base cases. The algorithm is also run on counting numbers at each size up to n, and "
    "at least up to 32; the counts must equal the closed forms."
)


@claim(
    "4.8",
    "the cost of CS",
    "Given a table of secants, CS takes 3/4 n lg n − n/2 + 1 additions and "
    "1/4 n lg n + n/2 − 2 multiplications.",
    _HOW,
    method=SYMBOLIC,
    powers_of_two=True,
)
def cost_of_cs(at: Size) -> None:
    _require_recurrence("CS", "additions", lambda n: 3 * n / 4 - 1, 5)
    _require_recurrence("CS", "multiplications", lambda n: n / 4 + 2, 2)
    require_counts(at, "CS")


@claim(
    "4.13",
    "the cost of SN",
    "Given a table of secants, SN takes n lg n − 11/4 n + 3 additions and "
    "1/4 n lg n − n/4 multiplications.",
    _HOW,
    method=SYMBOLIC,
    powers_of_two=True,
)
def cost_of_sn(at: Size) -> None:
    _require_recurrence("SN", "additions", lambda n: n - 3, 0)
    _require_recurrence("SN", "multiplications", lambda n: n / 4, 1)
    require_counts(at, "SN")


def _cost_of_matvec_corrected(at: Size) -> None:
    require_leading_terms(at, "matvec", "5 3/2")
    require_leading_terms(at, "matvec-known", "7/2 1")


@claim(
    "matvec-cost",
    "the cost of G·x",
    "The Introduction and the Conclusions say that G·x takes at most 7/4 n lg n additions and "
    "1/2 n lg n multiplications, up to o(n lg n).",
    "The product of Section 4 is run on counting numbers, in its cheapest case: with the "
    "eigenvalues known. The counts must equal a closed form at each size up to n, and at least up "
    "to 32. Its leading term is compared with the printed one. The claim is read as one about "
    "the paper's algorithm, not about every possible algorithm.",
    method=COUNTED,
    correction=Correction(
        "Those are the costs of one transform. G·x takes 5 n lg n additions and 3/2 n lg n "
        "multiplications, as Section 4.3 says, or 7/2 and 1 if the eigenvalues are known.",
        _cost_of_matvec_corrected,
        COUNTED,
    ),
    section=4,
    powers_of_two=True,
)
def cost_of_matvec(at: Size) -> None:
    require_leading_terms(at, "matvec-known")
