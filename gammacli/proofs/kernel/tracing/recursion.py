"""CS and SN by induction: the code is run at n = 4, and for one level at every larger n."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from gammacli.paper import recursions
from gammacli.proofs.kernel import NotProved
from gammacli.proofs.kernel.tracing import Sizes, Trace
from gammacli.proofs.language.terms import Term, integer
from gammacli.proofs.symbolic.tensors import Tensor, arbitrary, vector

FROM_FOUR, FROM_EIGHT = Sizes(4, 4), Sizes(8, 8)
COLUMN = integer("c")  # of a table with one input in each column


class Stage(NamedTuple):
    """One run. `half` is any one of its inputs, and `returned` what the code made of that."""

    trace: Trace
    half: Tensor
    returned: Tensor


def stages(name: str) -> Iterator[Stage]:
    """The base case, the step from n/2 to n, and the public function on a table and a vector."""
    public, level = {
        "CS": (recursions.cs, recursions._cs),
        "SN": (recursions.sn, recursions._sn),
    }[name]
    yield _stage(name, Sizes(4, 0), level, level, [COLUMN])
    yield _stage(name, FROM_EIGHT, level, level, [COLUMN])
    yield _stage(name, FROM_FOUR, public, level, [COLUMN])
    yield _stage(name, FROM_FOUR, public, level, [])


def _stage(name: str, sizes: Sizes, function: Any, level: Any, column: list[Term]) -> Stage:
    trace, is_level = Trace(sizes), function is level
    sums, kind, ends = (trace.cs, "symmetric", 1) if name == "CS" else (trace.sn, "asymmetric", -1)
    shape = [sizes.n // 2 + ends, *(sizes.width for _ in column)]
    table = arbitrary("x", *(length.term for length in shape), kind=kind)
    x = trace.array(shape, table.entry).read_only()
    hypothesis = {level: lambda held: sums(held.pop())}
    result = trace.call(function, [x] if is_level else x, trace, assuming=hypothesis)
    divisor = (2 if sizes.step else 0) if is_level else 1  # the base case may call nothing
    if not all(sizes.n.is_always(divisor * size) for _, size, _ in trace.calls):
        raise NotProved("the recursion does not go from n to n/2")
    if not all(a.is_always(b) for a, b in zip(result.shape, shape, strict=True)):
        raise NotProved("the result of the code has the wrong shape")
    entry = result.entries()
    return Stage(
        trace,
        vector(table.length, lambda i: table[i, *column]),
        vector(table.length, lambda i: entry(i, *column)),
    )
