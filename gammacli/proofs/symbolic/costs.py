"""What the algorithms cost, as formulas in n that come from running them at a symbolic size."""

from fractions import Fraction
from typing import Any

from gammacli.opcount.algorithms import ALGORITHMS
from gammacli.proofs.kernel import NotProved
from gammacli.proofs.kernel.tracing import Trace
from gammacli.proofs.kernel.tracing.recursion import FROM_FOUR, stages
from gammacli.proofs.kernel.tracing.sizes import LG, POLYNOMIALS, WIDTH, N, as_term, lg
from gammacli.proofs.language.printing import text
from gammacli.proofs.language.terms import Term, n, named
from gammacli.proofs.symbolic.derivation import Derivation
from gammacli.proofs.symbolic.tensors import arbitrary
from gammacli.proofs.user.comparing import Refuted

KINDS = {"additions": "A", "multiplications": "M"}
_THEOREMS = {"CS": "4.8", "SN": "4.13"}

Poly = Any  # in n and lg n


def printed_cost(name: str, kind: str) -> Poly:
    """A(n) or M(n) of Theorem 4.8 or 4.13."""
    leading, linear, constant = getattr(ALGORITHMS[name], kind)
    return N * LG * leading + N * linear + constant


def value_at(cost: Poly, size: int) -> Any:
    """The cost at a power of two."""
    return cost(size, size.bit_length() - 1, 1)


def _per_input(total: Poly) -> Poly:
    each, rest = divmod(POLYNOMIALS(total), WIDTH)
    if rest or each.degree(WIDTH) > 0:
        raise NotProved("the cost is not in proportion to the number of inputs")
    return each


def _at(template: str, cost: Poly, size: Any, log: Any) -> Term:
    """The cost at another size. The kernel does the substitution, as part of what it checks."""
    return named(template + "(#0)", size, meaning=as_term(cost, size, log))


def prove_recurrences(proof: Derivation, name: str) -> None:
    """Tally the base case and one level, solve the recurrence, and compare with the paper."""
    base, step, start, single = (stage.trace for stage in stages(name))
    proof.runs_code = True
    calls = _per_input(sum(count.poly for *_, count in step.calls))
    for public, inputs in (start, WIDTH), (single, 1):
        if any(public.tally.values()) or [count.poly for *_, count in public.calls] != [inputs]:
            raise NotProved(f"{name} does more than start its recursion")
    for kind, letter in KINDS.items():
        at_four = _per_input(base.tally[kind]).compose(N, 4)
        own = _per_input(step.tally[kind])
        # The usual solution of X(n) = an + b + 2X(n/2), as a guess for the kernel to check.
        a, b = own.coeff(N), own.const()
        cost = N * LG * a + N * (at_four + b - 8 * a) / 4 - b
        here = _at(letter, cost, n, lg)
        proof.equal(
            f"Let {letter}(n) = {text(as_term(cost))}. The code, run for one level with n as a "
            f"symbol, gives this recurrence for its {kind}, and {letter} solves it.",
            here,
            as_term(own) + as_term(calls) * _at(letter, cost, n / 2, lg - 1),
        )
        proof.equal("It is also the count at n = 4.", _at(letter, cost, 4, 2), as_term(at_four))
        printed = as_term(printed_cost(name, kind))
        if cost != printed_cost(name, kind):
            raise Refuted(f"the recurrence of {name}", kind, text(printed), text(as_term(cost)))
        proof.equal("It is the printed formula.", here, printed)
    proof.by_fact("So A and M are the counts at every n = 2^r ≥ 4.", "induction")


def _traced(name: str) -> Trace:
    trace, algorithm = Trace(FROM_FOUR), ALGORITHMS[name]
    inputs = (trace.input(arbitrary("x"), 0, end) for end in algorithm.lengths(trace.sizes.n))  # type: ignore[arg-type]
    trace.call_above(algorithm.run, *inputs, trace)
    return trace


def traced_cost(name: str, kind: str) -> Poly:
    """An algorithm's own arithmetic plus its calls of CS and SN."""
    return _cost(_traced(name), kind)[1]


def _cost(trace: Trace, kind: str) -> tuple[Term, Poly]:
    """As a sum of those parts, and multiplied out."""
    cost = POLYNOMIALS(trace.tally[kind])
    parts = [as_term(cost)] if cost else []
    for callee in "SN", "CS":
        if times := sum(count.poly for called, _, count in trace.calls if called == callee):
            each = _at(f"{KINDS[kind]}_{{{callee}}}", printed_cost(callee, kind), n, lg)
            parts.insert(0, each if times == 1 else as_term(times) * each)
            cost += times * printed_cost(callee, kind)
    return sum(parts[1:], parts[0]), cost


def prove_costs(proof: Derivation, name: str) -> dict[str, Poly]:
    """The whole cost of each kind, which must be a n lg n + b n + c."""
    trace = _traced(name)
    proof.use(*(_THEOREMS[callee] for callee, *_ in trace.calls))
    proof.runs_code = True
    costs = {}
    for kind in KINDS:
        parts, costs[kind] = _cost(trace, kind)
        if not set(costs[kind]) <= set(N * LG + N + 1):
            raise Refuted(ALGORITHMS[name].summary, kind, "O(n lg n)", text(as_term(costs[kind])))
        words = f"The code for {ALGORITHMS[name].summary}, run with n as a symbol, takes these"
        proof.equal(f"{words} {kind}.", parts, as_term(costs[kind]))
    return costs


def leading(cost: Poly) -> Fraction:
    """The coefficient of n lg n."""
    return Fraction(str(cost.coeff(N * LG)))


def up_to_lower_terms(coefficient: Fraction) -> str:
    """A cost in the paper's way of writing it."""
    return f"{text(as_term(N * LG * coefficient))} + o(n lg n)"


def prove_leading_terms(proof: Derivation, name: str, relation: str = "=") -> dict[str, Poly]:
    """The coefficients of n lg n are the paper's; or with ≤, at most those."""
    costs = prove_costs(proof, name)
    for kind, printed in zip(KINDS, map(Fraction, ALGORITHMS[name].printed.split()), strict=True):
        found = leading(costs[kind])
        if found > printed or (relation == "=" and found != printed):
            true = text(as_term(costs[kind]))
            raise Refuted(ALGORITHMS[name].summary, kind, up_to_lower_terms(printed), true)
    verdict = "the printed ones" if relation == "=" else "at most the printed ones"
    proof.by_fact(f"The terms in n lg n are {verdict}, and the others are o(n lg n).", "growth")
    return costs
