"""What CS and SN cost: Theorems 4.8 and 4.13."""

from gammacli.opcount.algorithms import ALGORITHMS
from gammacli.proofs.claim import claim, require
from gammacli.proofs.exact.size import Size
from gammacli.proofs.kernel.tracing.sizes import as_term
from gammacli.proofs.language.printing import text
from gammacli.proofs.symbolic import costs
from gammacli.proofs.symbolic.derivation import Derivation


def require_traced_counts(at: Size, name: str) -> None:
    """A run on counting numbers at this size agrees with the run at a symbolic size."""
    counted = ALGORITHMS[name].count(at.n.bit_length() - 1)
    for kind, count in zip(costs.KINDS, counted, strict=True):
        is_printed = name in ("CS", "SN")
        cost = costs.printed_cost(name, kind) if is_printed else costs.traced_cost(name, kind)
        require(f"{name} at n = {at.n}", kind, costs.value_at(cost, at.n), count)


def _statement(name: str) -> str:
    additions, multiplications = (
        text(as_term(costs.printed_cost(name, kind))) for kind in costs.KINDS
    )
    return (
        f"Given a table of secants, {name} takes {additions} additions and {multiplications} "
        "multiplications."
    )


_HOW = (
    "The algorithm is run on counting numbers, and the counts must equal the formulas. Whatever "
    "n is, the formulas are also derived for every n: one level of the code is run with n as a "
    "symbol, and the recurrence that it gives is solved."
)


@claim("4.8", "the cost of CS", _statement("CS"), _HOW, powers_of_two=True)
def cost_of_cs(at: Size) -> None:
    require_traced_counts(at, "CS")


@cost_of_cs.as_n_grows
def _(proof: Derivation) -> None:
    costs.prove_recurrences(proof, "CS")


@claim("4.13", "the cost of SN", _statement("SN"), _HOW, powers_of_two=True)
def cost_of_sn(at: Size) -> None:
    require_traced_counts(at, "SN")


@cost_of_sn.as_n_grows
def _(proof: Derivation) -> None:
    costs.prove_recurrences(proof, "SN")
