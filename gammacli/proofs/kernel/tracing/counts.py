"""What an algorithm costs: the tally of a run, in terms of what its calls of CS and SN cost."""

from functools import partial
from typing import Any

from gammacli.proofs.kernel.errors import NotProved
from gammacli.proofs.kernel.polynomials import (
    ONE,
    ZERO,
    N,
    composed,
    constant,
)
from gammacli.proofs.kernel.tensors import Tensor
from gammacli.proofs.kernel.tracing import Trace
from gammacli.proofs.kernel.tracing.sizes import WIDTH, Length, Sizes, monomials
from gammacli.proofs.language.algorithms import CODE, COUNTED, Code
from gammacli.proofs.language.terms import (
    UNDEFINED,
    Term,
    conjunction,
    equal,
    lift,
    make,
    n,
    provided,
)

_KINDS = "additions", "multiplications"
_RECURSIONS = "CS", "SN"
_UNKNOWN = Tensor((), lambda *_: UNDEFINED)  # no count depends on a value


def counts(algorithm: str) -> Term:
    """The additions and the multiplications. For CS and SN, they come as a recurrence."""
    code, name, given = COUNTED[algorithm], algorithm.removesuffix("_code"), [make("dyadic", n)]
    if name not in _RECURSIONS:
        tally = _tally(code, Sizes(4, 4), _RECURSIONS, 1)
        return provided(conjunction(_equations(name, tally, n, n)), given)
    level = f"{name}level"
    if _tally(code, Sizes(4, 4), [level], 1) != {level: ONE}:
        raise NotProved(f"{name} does more than start its recursion")
    base, step = (
        _for_each_input(_tally(CODE[level], sizes, calls, 2), name)
        for sizes, calls in ((Sizes(4, 0), []), (Sizes(8, 8), [level]))
    )
    at_four = {kind: composed(cost, N, constant(4)) for kind, cost in base.items()}
    above = provided(conjunction(_equations(name, step, n, n / 2)), [*given, n >= 8])
    return conjunction([*_equations(name, at_four, lift(4), n), above])


def _tally(code: Code, sizes: Sizes, callees: Any, divisor: int) -> dict[str, Any]:
    """Its own operations by kind, and by name the inputs that it passes on, of size n/divisor."""
    trace = Trace(sizes)

    def call(name: str, size: Length, width: Length, inputs: object) -> Tensor:
        if not sizes.n.is_always(divisor * size):
            raise NotProved("the code makes a call of another size")
        trace.tally[name] += width.poly
        return _UNKNOWN

    trace.result(code, [_UNKNOWN] * len(code.inputs), {x: partial(call, x) for x in callees})
    return {key: x for key, x in trace.tally.items() if x}


def _for_each_input(tally: dict[str, Any], name: str) -> dict[str, Any]:
    """As each level costs in proportion to its inputs, so does the whole recursion."""
    if any(monomial[1] != 1 for cost in tally.values() for monomial in cost.terms):
        raise NotProved("the cost is not in proportion to the number of inputs")
    return {key.replace(f"{name}level", name): cost / WIDTH for key, cost in tally.items()}


def _equations(name: str, tally: dict[str, Any], size: Term, inner: Term) -> list[Term]:
    def cost(kind: str, name: str, size: Term) -> Term:
        return make("[]", make(kind, make(f"{name}_code")), size)

    equations = []
    for kind in _KINDS:
        parts = [
            cost(kind, callee, inner) if times is lift(1) else times * cost(kind, callee, inner)
            for callee in _RECURSIONS
            for times in monomials(tally.get(callee, ZERO))
        ]
        first, *others = parts + monomials(tally.get(kind, ZERO)) or [lift(0)]
        equations.append(
            equal(cost(kind, name, size), make("+", first, *others) if others else first)
        )
    return equations
