from collections import Counter

import numpy as np
import pytest

from gammacli.opcount.accuracy import measure_errors
from gammacli.opcount.algorithms import ALGORITHMS, count_row, split_radix
from gammacli.opcount.counting import count
from gammacli.opcount.timing import route
from gammacli.paper.constants import FLOATS


def count_each_scalar(algorithm, n):
    """An independent counter, on Python's own operators."""
    tally = Counter()

    def counted(kind):
        def operate(self, other):
            if isinstance(other, np.ndarray):
                return NotImplemented
            tally[kind] += 1
            return self

        return operate

    class Scalar:
        __add__ = __radd__ = __sub__ = __rsub__ = counted("additions")
        __mul__ = __rmul__ = __truediv__ = counted("multiplications")

    algorithm.run(*(np.full(length, Scalar()) for length in algorithm.lengths(n)), FLOATS)
    return tally["additions"], tally["multiplications"]


@pytest.mark.parametrize("name", ALGORITHMS)
def test_array_counter_agrees_with_a_scalar_counter(name):
    for r in range(2, 9):
        assert ALGORITHMS[name].count(r) == count_each_scalar(ALGORITHMS[name], 2**r)


@pytest.mark.parametrize("name", ALGORITHMS)
def test_counts_equal_the_closed_forms(name):
    assert all(count_row(ALGORITHMS[name], r).ok for r in range(2, 17))


def test_known_values():
    assert [ALGORITHMS["CS"].count(r) for r in (4, 14)] == [(41, 22), (163841, 65534)]
    assert [ALGORITHMS["SN"].count(r) for r in (4, 14)] == [(23, 12), (184323, 53248)]
    assert [split_radix(r) for r in (3, 4, 5, 6)] == [20 + 2, 58 + 12, 156 + 42, 394 + 124]


def test_an_operation_without_a_cost_is_refused():
    with pytest.raises(TypeError, match="sqrt"):
        count(np.sqrt, np.ones(3))


def test_cs_and_sn_lose_accuracy_and_the_fft_does_not(backend):
    (small, _), (large, tone) = measure_errors(6), measure_errors(16)
    assert 8 * small.cs < large.cs < tone.cs < 1e-11
    assert 8 * small.sn < large.sn < tone.sn < 1e-11
    assert 5e-17 < large.fft < 5e-16


@pytest.mark.parametrize("name", ALGORITHMS)
def test_the_two_timed_routes_do_the_same_work(both_ways, rng, name):
    algorithm = ALGORITHMS[name]
    vectors = list(map(rng.standard_normal, algorithm.lengths(32)))
    expected = np.array(algorithm.run(*vectors, FLOATS))
    assert np.array_equal(route(algorithm, "paper")(*vectors), expected)
    by_fft = route(algorithm, "fft")(*vectors)
    assert np.allclose(by_fft, expected)
    assert not np.array_equal(by_fft, expected)
