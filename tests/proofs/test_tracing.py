"""Arrays of symbolic length must act as NumPy's do, or refuse."""

import numpy as np
import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from gammacli.opcount.counting import count
from gammacli.proofs.kernel import NotProved
from gammacli.proofs.kernel.polynomials import ZERO, N, composed, constant
from gammacli.proofs.kernel.tracing import Trace
from gammacli.proofs.kernel.tracing.sizes import Sizes
from gammacli.proofs.language import read
from gammacli.proofs.language.terms import lift, make
from tests.proofs.instances import Instances

X = read("x")
MULTIPLES_OF_4 = Sizes(4, 4)


def traced(function, *args, sizes=MULTIPLES_OF_4):
    """What the function returns for the vector x."""
    trace = Trace(sizes)
    x = trace.array([sizes.n], lambda i: make("[]", X, i)).read_only()
    return trace.copy(function, {})(x, *args)


def with_numbers(result, numbers):
    values, entry = Instances(len(numbers)), result.entries()
    length = int(values.of(result.shape[0].term, {}))
    return [values.of(entry(lift(i)), {X: numbers}) for i in range(length)]


ends = st.sampled_from([None, 0, 1, 2, -1, -2, "half"])
slices = st.tuples(ends, ends, st.sampled_from([None, 2, -1, -2]))


def slicing(x, first, second):
    """Reads through one slice and writes through another, in place and by assignment."""
    y = x + 1
    read, write = (
        slice(*[len(x) // 2 if end == "half" else end for end in key]) for key in (first, second)
    )
    view = y[write]
    view *= 3
    y[read] = x[read][::-1] - y[read]
    return np.concatenate([y, np.cumsum(view, axis=0)[:1], x[read]])


@given(slices, slices)
@example((1, "half", None), (None, None, -2))
def test_against_numpy(first, second):
    try:
        result = traced(slicing, first, second, sizes=Sizes(8, 8))
    except NotProved:
        return
    for size in 8, 24:
        numbers = np.arange(size, dtype=object) ** 3
        assert with_numbers(result, numbers) == slicing(numbers, first, second).tolist()


def keeping_an_entry(x):
    y = x + 0
    first = y[0]
    first += 1
    y[0] = 0
    return y + first


def test_an_entry_is_a_copy():
    numbers = np.array([3, 5, 7, 9], dtype=object)
    assert with_numbers(traced(keeping_an_entry), numbers) == keeping_an_entry(numbers).tolist()


def test_the_code_cannot_ask_what_it_runs_on():
    with pytest.raises(NameError):
        traced(lambda x: x if isinstance(len(x), int) else -x)


def arithmetic(x):
    return np.add.reduce(x[1::2] * 2 - x[::2], axis=0, initial=0) + x[:1] / 3


def running_sums(x):
    return np.cumsum(x, axis=0)


@pytest.mark.parametrize("function", [arithmetic, running_sums])
def test_the_tally_is_that_of_counting_numbers(function):
    tally = traced(function).run.tally
    costs = (ZERO + tally[kind] for kind in ("additions", "multiplications"))
    assert [composed(x, N, constant(16)).const for x in costs] == [*count(function, np.zeros(16))]


def overwriting(x):
    x[0] = 1


def hiding_a_branch(x):
    try:
        return -x if len(x) == 64 else x
    except NotProved:
        return x


@pytest.mark.parametrize(
    "function",
    [
        lambda x: x if len(x) < 1000 else -x,
        lambda x: x if len(x) % 8 else -x,
        lambda x: x if len(x) != 64 else -x,
        lambda x: [x[i] for i in range(len(x))],
        lambda x: x[:100],
        lambda x: x if x[0] else -x,
        lambda x: x + x[1:],
        lambda x: x[x],
        overwriting,
        hiding_a_branch,
    ],
)
def test_what_depends_on_the_size_or_the_data_raises(function):
    with pytest.raises(NotProved):
        traced(function)
