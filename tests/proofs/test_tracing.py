"""Arrays of symbolic length must act as NumPy's do, or refuse."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from gammacli.opcount.counting import count
from gammacli.proofs.exact.field import Field
from gammacli.proofs.kernel import NotProved
from gammacli.proofs.kernel.tracing import Sizes, Trace, as_vector
from gammacli.proofs.symbolic.derivation import Derivation
from gammacli.proofs.symbolic.tensors import arbitrary, vector
from gammacli.proofs.symbolic.values import Values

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
def test_against_numpy(first, second):
    x, trace = arbitrary("x"), Trace(Sizes(8, 8))
    try:
        result = as_vector(trace.call(slicing, trace.input(x), first, second))
    except NotProved:
        return
    (unknown,) = x[0].free
    for size in 8, 24:
        numbers = np.arange(size, dtype=object) ** 3
        values = Values(Field(4), size, {unknown: numbers})
        found = [values.of(result[i], {}) for i in range(int(values.of(result.length, {})))]
        assert found == slicing(numbers, first, second).tolist()


def keeping_an_entry(x):
    y = x + 0
    first = y[0]
    first += 1
    y[0] = 0
    return y + first


def test_an_entry_is_a_copy():
    x, trace = arbitrary("x"), Trace(Sizes(4, 4))
    result = as_vector(trace.call(keeping_an_entry, trace.input(x)))
    numbers = np.array([3, 5, 7, 9], dtype=object)
    values = Values(Field(4), 4, dict.fromkeys(x[0].free, numbers))
    assert [values.of(result[i], {}) for i in range(4)] == keeping_an_entry(numbers).tolist()


def test_the_code_cannot_ask_what_it_runs_on():
    trace = Trace(Sizes(4, 4))
    with pytest.raises(NameError):
        trace.call(lambda x: x if isinstance(len(x), int) else -x, trace.input(arbitrary("x")))


def test_vectors_of_different_lengths_are_not_equal():
    x = arbitrary("x")
    with pytest.raises(NotProved):
        Derivation().equal("", vector(x.length - 1, x.entry), x)


def arithmetic(x):
    return np.add.reduce(x[1::2] * 2 - x[::2], axis=0, initial=0) + x[:1] / 3


def test_the_tally_is_that_of_counting_numbers():
    trace = Trace(Sizes(4, 4))
    trace.call(arithmetic, trace.input(arbitrary("x")))
    tally = [trace.tally[kind](16, 4, 1) for kind in ("additions", "multiplications")]
    assert tally == list(count(arithmetic, np.zeros(16)))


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
    trace = Trace(Sizes(4, 4))
    with pytest.raises(NotProved):
        trace.call(function, trace.input(arbitrary("x")))
