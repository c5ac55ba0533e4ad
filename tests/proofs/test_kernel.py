"""The rule for identities must prove nothing false, however late the first counterexample comes."""

from contextlib import suppress

import pytest
from hypothesis import Phase, given, reject, settings
from hypothesis import strategies as st

from gammacli.proofs import kernel
from gammacli.proofs.exact import Undecided
from gammacli.proofs.kernel import NotProved, PastLimit
from gammacli.proofs.language import read
from gammacli.proofs.language.sorts import SortError
from gammacli.proofs.language.terms import equal, n
from tests.proofs.instances import size

INDEX = "0 <= j < n"


def bracket(condition):
    return f"(1 if {condition} else 0)"


def cos(steps):
    return f"cos(2*pi*({steps})/n)"


def sin(steps):
    return f"sin(2*pi*({steps})/n)"


def is_true_at(text, order):
    return size(order).failure(read(text)) is None


def is_proved(text, rule=kernel.identity):
    try:
        return rule(read(text)).formula is read(text)
    except NotProved:
        return False


TRUE_BELOW_30 = {
    "a bound on n": f"{bracket('n < 30')} == 1",
    "one size": f"{bracket('n == 31')} == 0",
    "a residue": f"{bracket('n % 30 == 0')} == 0",
    "a quotient": "floor(n/30) == 0",
    "a polynomial": "*".join(f"(n - {order})" for order in range(1, 30)) + " == 0",
    "a truncated sum": "sum(x[k] for k in 0..(n - 1 if n < 30 else 28)) == C(0, x)",
    "a late entry": f"sum({bracket('k >= 29')}*x[k] for k) == 0",
    "a late wave": f"sum({cos('j*k')} for k in 29..n - 1) == 0 if {INDEX}",
    "a late frequency": f"sum({cos('j*k')} for k) == n*{bracket('j == 0 or j == 29')} if {INDEX}",
    "a multiple of n": f"sum({cos('31*k')} for k) == 0 if n > 1",
    "one corner": f"{bracket('7*j + 30 == n and k == 3*j')} == 0 if {INDEX} and 0 <= k < n",
}


@pytest.mark.parametrize("name", TRUE_BELOW_30)
def test_true_below_30_is_not_proved(name):
    text = TRUE_BELOW_30[name]
    assert all(is_true_at(text, order) for order in range(1, 30))
    assert not all(is_true_at(text, order) for order in range(30, 33))
    assert not is_proved(text)


@pytest.mark.parametrize(
    "text",
    [
        f"{sin('j')}/{sin('j')} == 1 if {INDEX}",
        f"{cos('j')}/{cos('j')} == 1 if {INDEX}",
        f"j/j == 1 if {INDEX}",
        "0 == 1 if n < 1",
        "0 == 1 if n even and n == 3",
        "cos(2*pi*1/3) == 1",
        f"(-1)**j == 1 if {INDEX}",
        f"{cos('j*j')} == 1 if 2*j == n",
        "n >= 1",
        "Xa[0, 0] == 0 if n == 2",
        "x[0]*x[1] == 0 if n > 1",  # every unit vector would pass
        "x[0]*y[1] == 0 if x == y and n > 1",
        "(A*A)[0, 1] == 0 if n > 1",
        "f[0]*f[1] == 0",
        "x == 0 if x == 2*x + ones",
        "sum(1 for k in 1..j) == j",
        "sum(1 for k in 0..n/2) == n/2 + 1",
        "omega(a*n) == 1",
        "B == 0",
    ],
)
def test_what_is_undefined_empty_or_false_is_not_proved(text):
    assert not is_proved(text)


@pytest.mark.parametrize("rule", [kernel.identity, kernel.follows, kernel.inequality])
@pytest.mark.parametrize(
    "text",
    [
        *("x[-1] == 0", "x[n] == 0", "ones[-1] == 1", "ones[n] == 1", "I[0, n] == 0"),
        *("x[1/2] == 0", "ones[1/2] == 1", "ones[n/2] == 1", "ones[(k/2) % n] == 1"),
        *("sum(ones[k] for k in 0..n) == n + 1", "eta(ones)[k % n] == 1", "a/a == 1", "k % 0 == k"),
    ],
)
def test_an_entry_outside_its_array_has_no_value(text, rule):
    assert not is_proved(text, rule)


@pytest.mark.parametrize("text", ["ones[0] == 1", "ones[n - 1] == 1", "ones[n/2] == 1 if n even"])
def test_an_entry_inside_its_array_has_one(text):
    assert is_proved(text)


@pytest.mark.parametrize(
    "text",
    [
        "len(eta(x)) == n/2",
        "len(vector(0 for k < n - 5)) == n - 5",
        "dot(eta(x), eta(ones)) == sum(x[2*k] for k in 0..n/2 - 1)",
    ],
)
def test_the_two_engines_agree_on_a_length_that_is_not_a_count(text):
    with suppress(SortError, IndexError, Undecided):  # an engine may refuse it
        assert not is_proved(text) or is_true_at(text, 1)


def test_what_has_no_sort_is_no_formula():
    with pytest.raises(TypeError):
        n * 0.5
    with pytest.raises(SortError, match="length"):
        equal(read("vector(x[k] for k < n - 1)"), read("x"))


@pytest.mark.parametrize(
    "text",
    [
        "sum(k*k for k) == (n - 1)*n*(2*n - 1)/6",
        "sum((-1)**k for k) == n % 2",
        f"sum(2*{sin(1)}*{cos('2*k')} for k in 0..j) == {sin('2*j + 1')} + {sin(1)} if {INDEX}",
    ],
)
def test_sums_in_closed_form(text):
    assert is_proved(text)


small = st.integers(-2, 2)
linear = st.tuples(small, small, small, st.integers(-1, 1))


@st.composite
def sums(draw):
    """Σ over a random range, of random brackets, waves and entries; and the same, reindexed."""
    forms = ["({}*# + {}*j + {} + {}*n)".format(*draw(linear)) for _ in range(3)]
    factors = [
        bracket(f"{forms[0]} >= 0"),
        bracket(f"{forms[1]} % n == 0"),
        bracket(f"{forms[0]} % 3 == 1"),
        f"x[{forms[2]} % n]",
        cos("#*j"),
        sin(forms[1]),
        "(-1)**#",
    ]
    summand = "*".join(
        draw(st.lists(st.sampled_from(factors), min_size=1, max_size=3, unique=True))
    )
    first, last = draw(st.sampled_from(["0", "j", "n/2"])), draw(st.sampled_from(["1", "j"]))
    slip = draw(st.sampled_from([0, 0, 1, -1]))
    forwards = f"sum({summand.replace('#', 'k')} for k in {first}..n - {last})"
    backwards = f"sum({summand.replace('#', '(n - k)')} for k in {last} + {slip}..n - {first})"
    return f"{forwards} == {backwards} if 0 <= j <= n", slip


@settings(max_examples=40, phases=[Phase.generate])  # to shrink a failure takes minutes
@given(sums())
def test_the_kernel_agrees_with_the_numbers(case):
    text, slip = case
    try:
        kernel.identity(read(text))
    except PastLimit:
        reject()
    except NotProved:
        assert slip  # reversing the order of a sum is within its reach
    else:
        assert all(is_true_at(text, order) for order in range(1, 10))
