"""Section 4.2: the generators c and b, from entries of G."""

import math
from fractions import Fraction
from typing import Any

import numpy as np

from gammacli.paper import recovery
from gammacli.proofs.claim import Counterexample, Finding, claim, on_basis, require_equal
from gammacli.proofs.claims.products import generator_basis
from gammacli.proofs.exact.linalg import solutions
from gammacli.proofs.exact.size import Size
from gammacli.proofs.kernel.tracing import Trace
from gammacli.proofs.kernel.tracing.recursion import FROM_FOUR
from gammacli.proofs.kernel.tracing.sizes import POLYNOMIALS, N, as_term
from gammacli.proofs.language.printing import text
from gammacli.proofs.language.terms import (
    n,
)
from gammacli.proofs.misprint import require_at, written
from gammacli.proofs.symbolic.derivation import Derivation
from gammacli.proofs.symbolic.notation import (
    QUARTERS,
    circ,
    j,
    m,
    nu,
    rcirc,
    symmetric,
    zero_sum,
)
from gammacli.proofs.symbolic.tensors import (
    arbitrary,
    holds,
    index,
    vector,
)

_C, _B = symmetric("c"), symmetric("b")
_G = (circ(_C) + rcirc(_B)).called("G")

_NEIGHBOURS = holds(
    _C[(j + 1) % n] - _C[(j - 1) % n], _G[0, (j + 1) % n] - _G[1, j], QUARTERS, index(j)
)


class _System:
    """Four entries of G, each c + b at one of two indices, that are to give those four unknowns."""

    def __init__(self, indices: tuple[Any, Any], *rows: tuple[Any, Any, int, int]) -> None:
        self.equations = [
            holds(_G[row, column], _C[indices[i]] + _B[indices[j]], QUARTERS)
            for row, column, i, j in rows
        ]
        self.unknowns = ", ".join(text(x[i]) for x in (_C, _B) for i in indices)
        self.matrix = np.array([[1 - i, i, 1 - j, j] for *_, i, j in rows])
        listed = ", ".join(text(equation.claim) for equation in self.equations)
        self.printed = f"the system {listed} determines {self.unknowns}"

    def at(self, at: Size) -> Finding | None:
        for formula in *self.equations, _NEIGHBOURS:
            require_at(at, formula, (_C, _B))
        null = solutions(self.matrix)
        if not len(null):
            return None
        witness = f"({self.unknowns}) = {tuple(null[0].tolist())}, which makes all four entries 0"
        found = Counterexample(witness, "rank of the system", "4", str(4 - len(null)), at.n)
        corrected = f"{written(_NEIGHBOURS)}; the zero sums of b fix the rest"
        return Finding(self.printed, corrected, found)

    def prove(self, proof: Derivation) -> None:
        for place, equation in enumerate(self.equations):
            words = "These printed equations hold, but they are linearly dependent."
            proof.identity(words * (place == 0), equation)


_SYSTEMS = [
    _System((0, m), (0, 0, 0, 0), (nu, nu, 0, 1), (0, m, 1, 1), (nu, m + nu, 1, 0)),
    _System((1, 3), (0, 1, 0, 0), (1, 2, 0, 1), (0, 3, 1, 1), (m - 1, (m + 2) % n, 1, 0)),
]


@claim(
    "recovery",
    "c and b from G in O(n)",
    "Section 4.2 finds c and b of G = circ(c) + rcirc(b) in O(n). To begin with, "
    f"{_SYSTEMS[0].printed}; and {_SYSTEMS[1].printed}.",
    "The printed equations are checked, and the null space of each system is computed exactly; a "
    "chessboard, being both circulant and reverse circulant, lies in it. For the correction, the "
    "library's own code is run on a basis of G_n. Its cost is derived for every n.",
    errata=_SYSTEMS,
    section=4,
    powers_of_two=True,
)
def generators_are_recovered(at: Size) -> None:
    spectra, c, b = generator_basis(at)
    row0, row1 = np.stack([at.spectral.matrix(x)[:2] for x in spectra.T], axis=-1)
    for name, found, true in zip("cb", recovery.generators(row0, row1), (c, b), strict=True):
        require_equal(found, true, on_basis("λ", spectra, name + "[{}]", range(at.n)))


@generators_are_recovered.for_every_n
def _(proof: Derivation) -> None:
    proof.use("2.4", "3.4.1", "3.8")
    proof.identity("Let G = circ(c) + rcirc(b). In two rows of it, b cancels.", _NEIGHBOURS)
    trace, b = Trace(FROM_FOUR), zero_sum("b")
    g = circ(_C) + rcirc(b)
    rows = [trace.input(vector(n, lambda j, i=i: g[i, j])) for i in (0, 1)]  # type: ignore[misc]
    results = trace.call(recovery.generators, *rows)
    for name, result, true in zip("cb", results, (_C, b), strict=True):
        proof.returns(result, f"generators(G)_{name}", true)


@generators_are_recovered.as_n_grows
def _(proof: Derivation) -> None:
    trace = Trace(FROM_FOUR)
    trace.call(recovery.generators, *(trace.input(arbitrary(name)) for name in "xy"))
    cost = POLYNOMIALS(sum(trace.tally.values()))
    bound = math.ceil(Fraction(str(cost.coeff(N) + max(cost.const(), 0)))) * n
    words = "The code, run with n as a symbol, takes this many operations in all."
    proof.inequality(words, as_term(cost) <= bound)
    proof.runs_code = True
