"""Each rule of the kernel refuses what does not follow, and nothing else makes a theorem."""

import signal
from contextlib import suppress
from dataclasses import replace
from types import SimpleNamespace

import pytest

from gammacli import limits, prove
from gammacli.proofs import kernel
from gammacli.proofs.claims import select
from gammacli.proofs.kernel import NotProved, Theorem, smt
from gammacli.proofs.kernel.frequencies import Statement
from gammacli.proofs.language import read
from gammacli.proofs.language.sorts import SortError
from gammacli.proofs.language.terms import equal, lift, make, provided
from gammacli.proofs.runner import verify
from gammacli.proofs.steps import lines
from tests.proofs.trials import CHECKER, last_lines


def follows(text, *premises):
    return kernel.follows(read(text), *premises)


def identity(text, *premises):
    return kernel.identity(read(text), *premises)


def instance(theorem, **values):
    return kernel.instance(theorem, {read(x): read(value) for x, value in values.items()})


def test_a_theorem_cannot_be_forged():
    false, true = read("0 == 1"), follows("0 == 0")
    forged = SimpleNamespace(formula=false, values=())
    for attempt in (
        lambda: Theorem(false, "identity", (), ()),
        lambda: replace(true, formula=false),
        lambda: kernel.follows(false, forged),
        lambda: kernel.inequality(false, forged),
        lambda: kernel.instance(forged, {}),
        lambda: kernel.for_large_n(forged),
    ):
        with pytest.raises(TypeError, match="theorem"):
            attempt()
    with pytest.raises(AttributeError):
        true.formula = false
    with pytest.raises((KeyError, NotProved)):
        kernel.fact("intuition")


def test_blocks_prove_only_the_formula_that_they_are_blocks_of():
    true = read("Z*Z.T == I")
    premises = [kernel.identity(x) for _, x in Statement(true).lemmas]
    assert kernel.frequencies(true, *premises)[0].formula is true
    with pytest.raises(NotProved):
        kernel.frequencies(true)
    with pytest.raises(NotProved):
        kernel.frequencies(read("0 == 1"), *premises)


@pytest.mark.parametrize(
    "text",
    [
        *("A*M == M*A", "A - M == M - A", "z == x", "G_n == C_n", "all(A in G for A)", "w == 1"),
        *("I in {B for B}", "exists(B == I for B)", "I in {A for A if A == B}"),
        *("exists(all(k > j for k) for j)", "all(k == j for k) if j == 0", "floor(a) == a"),
        *("a even or a odd", "k*j/2 == floor(k*j/2)", "k % -2 == k % 2", "sqrt(a)*sqrt(a) == a"),
        *("eventually(n > 5) iff n > 5", "halved(n == 1) iff n == 1"),
        *("vector(k for k) == vector(j for k)", "matrix(k for k, l) == matrix(k for l, k)"),
        *("sum(k for k in 0..j) == sum(j for k in 0..j)", "n*a < 30 if a < 1", "1/(a*a) > 0"),
    ],
)
@pytest.mark.parametrize("rule", [kernel.follows, kernel.inequality])
def test_z3_is_told_nothing_false(rule, text):
    with pytest.raises(NotProved):
        rule(read(text))


def test_inequalities():
    assert kernel.inequality(read("a*a + n >= 2*a")).rule == "inequality"


@pytest.mark.parametrize("rule", [kernel.follows, kernel.inequality])
def test_a_negative_power_is_not_1(rule):
    with pytest.raises((NotProved, SortError)):
        rule(equal(make("**", read("a"), lift(-1)), 1))


def test_a_member_is_not_any_matrix():
    member = follows("B in B")
    assert follows("B1 in B", member)
    with pytest.raises(NotProved):
        follows("A in B", member)


@pytest.mark.parametrize(
    ("text", "values"),
    [
        ("k even or k odd", {"k": "1/2"}),
        ("k even or k odd", {"k": "a"}),
        ("k even or k odd", {"j": "1"}),
        ("x == x", {"x": "A"}),
        ("x == x", {"x": "eta(y)"}),
        ("x == x", {"x": "z"}),
        ("len(x) == n", {"n": "1"}),
        ("m == n/2", {"n": "2"}),
    ],
)
def test_a_value_must_fit_its_variable(text, values):
    theorem = follows(text)
    with pytest.raises(NotProved):
        instance(theorem, **values)


def test_the_value_of_a_member_must_be_shown_to_be_one():
    assert instance(follows("B in B"), B="I").formula is read("I in B if I in B")


def test_omega_depends_on_n():
    theorem = identity("omega(n) == 1")
    with pytest.raises(NotProved):
        follows("omega(1) == 1", instance(theorem, n="1"))


def test_n_takes_only_a_positive_value():
    theorem = instance(follows("n >= 1"), n="k")
    assert theorem.formula is read("k >= 1 if k >= 1")


def test_no_binder_captures_a_value():
    theorem = instance(identity("sum(j for k) == n*j"), j="k")
    assert follows("sum(k for l) == n*k", theorem)
    with pytest.raises(NotProved):
        follows("sum(k for k) == n*k", theorem)


def test_no_limit_captures_n():
    archimedes = kernel.fact("Archimedes")
    assert instance(archimedes, a="7").formula is read("eventually(n > 7)")
    for value in "n", "m", "x[0]":
        with pytest.raises((NotProved, SortError)):
            instance(archimedes, a=value)
    with pytest.raises(NotProved):
        follows("eventually(n > n)", archimedes)


def test_a_limit_keeps_the_hypotheses():
    theorem = kernel.for_large_n(follows("n < a + 1 if n < a and a > 0"))
    assert theorem.formula is read("eventually(n < a + 1) if eventually(n < a) and a > 0")
    with pytest.raises(NotProved):
        follows("eventually(n < a + 1) if a > 0", theorem, kernel.fact("Archimedes"))
    with pytest.raises((NotProved, SortError)):
        kernel.for_large_n(follows("x == x"))  # x cannot have every length


def test_induction_needs_its_base_and_its_step():
    goal, base = read("n >= 4 if dyadic(n)"), follows("n >= 4 if n == 4")
    step = follows("n >= 4 if n % 8 == 0 and halved(n >= 4)")
    assert kernel.induction(goal, base, step).formula is goal
    for wrong in (
        (goal, step, base),
        (goal, base, base),
        (goal, follows("n >= 4 if n == 8"), step),
        (goal, base, follows("n >= 4 if n % 16 == 0 and halved(n >= 4)")),
        (goal, base, follows("n >= 4 if n % 8 == 0 and halved(n >= 8)")),
        (read("n >= 4 if n even"), base, step),
        (read("n >= 8 if dyadic(n)"), base, step),
    ):
        with pytest.raises(NotProved):
            kernel.induction(*wrong)


@pytest.mark.parametrize(
    ("hypotheses", "is_enough"),
    [
        ("dyadic(n) and symmetric(x) and 0 <= j <= m", True),
        ("dyadic(n) and symmetric(x) and 0 <= j < m", False),
        ("dyadic(n) and symmetric(x) and 1 <= j <= m", False),
        ("dyadic(n) and symmetric(x) and 0 <= j <= m and n >= 8", False),
        ("dyadic(n) and symmetric(x) and 0 <= j <= m and x[0] == 0", False),
        ("dyadic(n) and symmetric(x) and 0 <= j <= m and x == y", False),
    ],
)
def test_a_premise_about_code_must_cover_the_call(hypotheses, is_enough):
    premise = follows(f"CS(x)[j] == C(j, x) if {hypotheses}", CHECKER.theorem("4.7"))
    goal = "CS(x) == cosines(x) if dyadic(n) and symmetric(x)"
    if is_enough:
        assert identity(goal, premise)
    else:
        with pytest.raises(NotProved):
            identity(goal, premise)


@pytest.mark.parametrize(
    "goal",
    [
        "CS(x) == cosines(x) if dyadic(n)",
        "CS(x) == cosines(x) if n % 4 == 0 and symmetric(x)",
        "IDSCT(x) == Q.T*x if dyadic(n)",  # it calls SN too
    ],
)
def test_a_premise_about_code_says_no_more_than_it_does(goal):
    premise = CHECKER.theorem("4.7")
    with pytest.raises(NotProved):
        identity(goal, premise)


def test_the_step_of_a_recursion_needs_the_half_size():
    (step,) = (x for x in lines(last_lines()["4.7"]) if "halved" in str(x.text))
    hypotheses, claim = read(step.text).args
    assert [x.op for x in hypotheses.args] == ["==", "halved"]
    with pytest.raises(NotProved):
        kernel.identity(provided(claim, hypotheses.args[:1]))


def test_a_spent_budget_is_undecided(monkeypatch):
    monkeypatch.setattr(limits, "SOLVER_WORK", limits.SOLVER_WORK._replace(most=10))
    for result in verify(select(["2.4", "2.5.1", "6.2"]), ["all"]):
        assert (result.status, result.counterexample) == ("undecided", None)
        assert limits.SOLVER_WORK.what in result.reason or "uses 2.4" in result.reason
    assert prove("G_n == C_n + B_n").status == "undecided"


@pytest.fixture
def interruptible():
    """A process in the background starts with SIGINT ignored."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, before)


@pytest.mark.parametrize(
    "run",
    [
        lambda: follows("n >= 1"),
        lambda: follows("n >= 2"),
        lambda: kernel.inequality(read("a*a >= 0")),
        lambda: identity("Z*Z.T == I"),
        lambda: list(verify(select(["3.4"]), ["all"])),
    ],
)
def test_an_interrupt_inside_a_rule_is_not_lost(monkeypatch, interruptible, run):
    bounded = smt.bounded

    def interrupted(solver):
        with suppress(KeyboardInterrupt):  # as in a destructor of Z3's bindings
            signal.raise_signal(signal.SIGINT)
        return bounded(solver)

    monkeypatch.setattr(smt, "bounded", interrupted)
    with pytest.raises(KeyboardInterrupt):
        run()
    assert signal.getsignal(signal.SIGINT) is signal.default_int_handler
