"""The kernel must prove nothing false, however late the first counterexample comes."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from gammacli.proofs import kernel
from gammacli.proofs.exact.field import Field, rationals
from gammacli.proofs.kernel import NotProved
from gammacli.proofs.language.terms import (
    Formula,
    Unknown,
    either,
    equal,
    floor,
    lift,
    n,
    real,
    total,
    wave,
)
from gammacli.proofs.symbolic.notation import C, bracket, cos, even, j, k, sign, sin
from gammacli.proofs.symbolic.tensors import arbitrary, between, holds, index, over
from gammacli.proofs.symbolic.values import Values

x = arbitrary("x")


def is_true_at(formula, size):
    field, rng = Field(math.lcm(size, 4)), np.random.default_rng(size)
    unknowns = [each for each in formula.free if isinstance(each, Unknown)]
    values = Values(
        field, size, {each: rationals(rng.integers(1, 10**6, size)) for each in unknowns}
    )
    return all(values.of(formula.claim, at) for at in values.assignments(formula))


TRUE_BELOW_30 = {
    "a bound on n": holds(bracket(n < 30), 1),
    "one size": holds(bracket(equal(n, 31)), 0),
    "a residue": holds(bracket(equal(n % 30, 0)), 0),
    "a quotient": holds(floor(n / 30), 0),
    "a polynomial": holds(math.prod(n - size for size in range(1, 30)), 0),
    "a truncated sum": holds(total("k", 0, either(n < 30, n - 1, 28), lambda k: x[k]), C(0, x)),
    "a late entry": holds(over("k", n, lambda k: bracket(k >= 29) * x[k]), 0),
    "a late wave": holds(total("k", 29, n - 1, lambda k: cos(j * k)), 0, index(j)),
    "a late frequency": holds(
        over("k", n, lambda k: cos(j * k)), n * bracket(equal(j, 0) | equal(j, 29)), index(j)
    ),
    "a multiple of n": holds(over("k", n, lambda k: cos(31 * k)), 0, n > 1),
    "one corner": holds(bracket(equal(7 * j + 30, n) & equal(k, 3 * j)), 0, index(j), index(k)),
}


@pytest.mark.parametrize("name", TRUE_BELOW_30)
def test_true_below_30_is_not_proved(name):
    formula = TRUE_BELOW_30[name]
    assert all(is_true_at(formula, size) for size in range(1, 30))
    assert not all(is_true_at(formula, size) for size in range(30, 33))
    with pytest.raises(NotProved):
        kernel.identity("", formula)


@pytest.mark.parametrize(
    "formula",
    [
        holds(sin(j) / sin(j), 1, index(j)),
        holds(cos(j) / cos(j), 1, index(j)),
        holds(j / j, 1, index(j)),
        holds(0, 1, n < 1),
        holds(0, 1, even(n), equal(n, 3)),
        holds(wave("exp", 1, 3), 1),
        holds(sign(j), 1, index(j)),
        holds(cos(j * j), 1, equal(2 * j, n)),
        holds(arbitrary("y", n - 1)[0] + bracket(equal(n, 1)), arbitrary("z", n - 1)[0] * 0),
        Formula(n >= 1),
    ],
)
def test_what_is_undefined_empty_or_false_is_not_proved(formula):
    with pytest.raises(NotProved):
        kernel.identity("", formula)


def test_a_product_of_an_array_with_itself_is_refused():
    with pytest.raises(TypeError, match="linear"):
        holds(x[0] * x[1], 0)  # every unit vector would pass


def test_floats_and_forged_steps_are_refused():
    with pytest.raises(TypeError):
        holds(n * 0.5, n / 2)
    with pytest.raises(TypeError, match="only the kernel"):
        kernel.Step("", holds(0, 1), "identity", (), object())
    with pytest.raises(NotProved):
        kernel.by_fact("It is obvious.", "intuition")


def test_inequalities():
    a = real("a")
    assert kernel.inequality("", Formula(a * a + n >= 2 * a)).rule == "inequality"
    for false in Formula(n * a < 30, (a < 1,)), Formula(1 / (a * a) > 0), Formula(n < 0, (n < 0,)):
        with pytest.raises(NotProved):
            kernel.inequality("", false)


def test_sums_in_closed_form():
    for formula in (
        holds(over("k", n, lambda k: k * k), (n - 1) * n * (2 * n - 1) / 6),
        holds(over("k", n, sign), n % 2),
        holds(
            total("k", 0, j, lambda k: 2 * sin(1) * cos(2 * k)), sin(2 * j + 1) + sin(1), index(j)
        ),
    ):
        assert kernel.identity("", formula).formula is formula


small = st.integers(-2, 2)
linear = st.tuples(small, small, small, st.integers(-1, 1))


@st.composite
def sums(draw):
    """Σ over a random range, of random brackets, waves and entries; and the same, reindexed."""

    def form():
        a, b, c, d = draw(linear)
        return lambda i: a * i + b * j + c + d * n

    forms = [form() for _ in range(3)]
    factors = draw(
        st.lists(
            st.sampled_from(
                [
                    lambda i: bracket(forms[0](i) >= 0),
                    lambda i: bracket(equal(forms[1](i) % n, 0)),
                    lambda i: bracket(equal(forms[0](i) % 3, 1)),
                    lambda i: x[forms[2](i) % n],
                    lambda i: cos(i * j),
                    lambda i: sin(forms[1](i)),
                    sign,
                ]
            ),
            min_size=1,
            max_size=3,
            unique=True,
        )
    )
    first, last = draw(st.sampled_from([lift(0), j, n / 2])), draw(st.sampled_from([n - 1, n - j]))
    slip = draw(st.sampled_from([0, 0, 1, -1]))

    def summand(i):
        return math.prod((factor(i) for factor in factors), start=lift(1))

    backwards = total("i", n - last + slip, n - first, lambda i: summand(n - i))
    return holds(total("i", first, last, summand), backwards, between(0, j, n)), slip


@settings(max_examples=60)
@given(sums())
def test_the_kernel_agrees_with_the_numbers(case):
    formula, slip = case
    try:
        kernel.identity("", formula)
    except NotProved:
        assert slip  # reversing the order of a sum is within its reach
    else:
        assert all(is_true_at(formula, size) for size in range(1, 10))
