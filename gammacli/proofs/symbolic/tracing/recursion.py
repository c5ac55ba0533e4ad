"""CS and SN by induction: the code is run at n = 4, and for one level at every larger n."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from gammacli.paper import recursions
from gammacli.proofs.symbolic.kernel import NotProved
from gammacli.proofs.symbolic.tensors import Tensor, arbitrary
from gammacli.proofs.symbolic.tracing import Array, Sizes, Trace

FROM_FOUR, FROM_EIGHT = Sizes(4, 4), Sizes(8, 8)


class Stage(NamedTuple):
    """One run, on a table with one input in each column."""

    trace: Trace
    table: Tensor
    result: Array


def stages(name: str) -> Iterator[Stage]:
    """The base case, the step from n/2 to n, and the public function that starts the recursion."""
    public, level = {
        "CS": (recursions.cs, recursions._cs),
        "SN": (recursions.sn, recursions._sn),
    }[name]
    for sizes, function, divisor in (
        (Sizes(4, 0), level, 0),
        (FROM_EIGHT, level, 2),
        (FROM_FOUR, public, 1),
    ):
        trace = Trace(sizes)
        shape = sizes.n // 2 + (1 if name == "CS" else -1), sizes.width
        kind = "symmetric" if name == "CS" else "asymmetric"
        table = arbitrary("x", *(length.term for length in shape), kind=kind)
        x = trace.array(shape, table.entry).read_only()

        def hypothesis(held: list[Array], constants: Any, trace: Trace = trace) -> Array:
            if constants is not trace:
                raise NotProved("the recursion changes its constants")
            return (trace.cs if name == "CS" else trace.sn)(held.pop(), constants)

        argument = x if function is public else [x]
        result = trace.call(function, argument, trace, assuming={level: hypothesis})
        if not all(sizes.n.is_always(divisor * size) for _, size, _ in trace.calls):
            raise NotProved("the recursion does not go from n to n/2")
        if not all(a.is_always(b) for a, b in zip(result.shape, shape, strict=True)):
            raise NotProved("the result of the code has the wrong shape")
        yield Stage(trace, table, result)
