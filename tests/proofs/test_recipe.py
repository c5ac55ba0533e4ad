"""A user's claim in Python: no falsehood passes, and no truth is refuted."""

import itertools
import re
from fractions import Fraction

import numpy as np
import pytest
import sympy
from flint import fmpq
from sympy import I, Rational, cos, exp, pi, sin, sqrt, tan

from gammacli import circ, decompose, q_matrix, rcirc
from gammacli.proofs.claim import Claim, Refuted, claim, require
from gammacli.proofs.exact import Size
from gammacli.proofs.runner import verify
from gammacli.proofs.user.generic import Generic, Numbers
from gammacli.proofs.user.polynomials import Inexact, exact


def result_of(check, n=6):
    (result,) = verify([Claim("mine", "", "", "", check)], [n])
    return result


def on_each(draw, claimed, count=1):
    """A check in the manner of the recipe: loops over one list."""

    def check(at):
        for arguments in itertools.product(list(draw(at)), repeat=count):
            require("", "", *claimed(*arguments))

    return check


def test_the_released_recipe():
    @claim("trace", "B is traceless", "Members of B_n have trace 0.", "On a basis.", section=3)
    def b_is_traceless(at):
        for matrix, description in at.spectral.members("B"):
            require(description, "the trace", 0, matrix.trace())

    assert {result.status for result in verify([b_is_traceless], range(1, 13))} == {"proved"}


def members(name):
    return lambda at: (matrix for matrix, _ in at.spectral.members(name))


# Each of these holds on the usual basis, or whenever two of its arguments are the same.
FALSEHOODS = {
    "G is idempotent": on_each(members("G"), lambda g: (g, g @ g)),
    "C is idempotent": on_each(members("C"), lambda c: (c, c @ c)),
    "B is tripotent": on_each(members("B"), lambda b: (b, b @ b @ b)),
    "G has trace 1": on_each(members("G"), lambda g: (1, g.trace())),
    "a pair": on_each(members("D"), lambda a, b: (a @ a @ b, a @ b @ b), 2),
    "a triple": on_each(members("E"), lambda a, b, c: (0, (a - b) @ (b - c) @ (a - c)), 3),
    "vectors": on_each(lambda at: at.vectors.T, lambda x: (x, x * x)),
    "symmetric": on_each(lambda at: at.symmetric.T, lambda x: (0, x[0] * x[1])),
    "asymmetric": on_each(lambda at: at.asymmetric.T, lambda x, y: (x[1] * y[2], x[2] * y[1]), 2),
    "as text": on_each(members("G"), lambda g: (str(g[0, 0]), str(g[0, 1]))),
    "Q is symmetric": lambda at: require("", "", at.q @ at.vectors, at.q.T @ at.vectors),
    "whole arrays": lambda at: require("", "", at.vectors, at.vectors**2),
}


@pytest.mark.parametrize("name", FALSEHOODS)
def test_a_nonlinear_falsehood_is_refuted(name):
    result = result_of(FALSEHOODS[name])
    assert (result.status, result.method) == ("failed", "refuted")
    assert result.counterexample.printed != result.counterexample.true


def vandermonde(*vectors):
    """0 whenever two of its arguments are the same."""
    return 0, np.prod([x.flat[1] - y.flat[1] for x, y in itertools.combinations(vectors, 2)])


@pytest.mark.parametrize("count", [4, 5, 6])
@pytest.mark.parametrize("draw", [members("C"), lambda at: at.symmetric.T])
def test_loops_that_outnumber_a_list_prove_nothing(draw, count):
    def by_comparing(*vectors):
        return True, vandermonde(*vectors)[1] == 0

    for claimed in vandermonde, by_comparing:
        result = result_of(on_each(draw, claimed, count), 3)
        assert (result.status, result.counterexample) == ("failed", None)
        assert "call at.member or at.vector once for each" in result.reason


def test_any_number_can_be_drawn_one_by_one():
    for draw in lambda at: at.member("C"), lambda at: at.vector():

        def check(at, draw=draw):
            require("", "", *vandermonde(*(draw(at) for _ in range(5))))

        assert result_of(check, 3).method == "refuted"


@pytest.mark.parametrize(("kind", "sign"), [("symmetric", 1), ("asymmetric", -1)])
def test_a_vector_of_a_kind(kind, sign):
    x = Generic(Size(6)).vector(kind)
    require("", "", sign * x[-np.arange(6)], x)
    with pytest.raises(Refuted):
        require("", "", x[1], x[2])


def diagonalised(at):
    a = at.q.T @ at.member("G") @ at.q
    require("", "", 0, a - np.diag(np.diag(a)))
    require("", "", np.eye(at.n, dtype=int), at.q.T @ at.q)


def parseval(at):
    x, k = at.vectors, range(at.n)
    require("", "", at.n * (x * x).sum(axis=0), (at.C(k, x) ** 2 + at.S(k, x) ** 2).sum(axis=0))
    require("", "", 0, at.S(k, at.symmetric))
    require("", "", 0, at.C(k, at.asymmetric))


def with_sympy(at):
    c, wave = at.member("C"), np.array([sin(2 * pi * k / at.n) for k in range(at.n)])
    eigenvalue = sum(cos(2 * pi * k / at.n) * c[0, k] for k in range(at.n))
    require("", "", eigenvalue * wave, c @ wave)
    require("", "", True, cos(2 * pi / at.n) == at.field.cos(1, at.n))
    require("", "", sympy.Matrix([[1 / sqrt(at.n)]] * at.n), at.q[:, :1])


TRUTHS = [
    on_each(members("G"), lambda a, b: (a @ b, b @ a), 2),
    on_each(members("E"), lambda a, b, c: (a @ b @ c, c @ a @ b), 3),
    on_each(members("B"), lambda b: (0, np.linalg.matrix_power(b, 3).trace() / 2)),
    on_each(members("rcirc"), lambda a: (a, a.T * Fraction(1))),
    lambda at: require("", "", at.dimension("B"), (at.n - 1) // 2),
    diagonalised,
    parseval,
    with_sympy,
]


@pytest.mark.parametrize("check", TRUTHS)
@pytest.mark.parametrize("n", [1, 2, 5, 8])
def test_a_truth_is_proved(check, n):
    result = result_of(check, n)
    assert (result.status, result.method) == ("proved", "exact at n")


@pytest.mark.parametrize("name", "GCBDE")
@pytest.mark.parametrize("n", [5, 6])
def test_a_counterexample_is_one(name, n):
    def check(at):
        a = at.member(name)
        require("", "", a[0, 0] * a[0, 1], (a @ a)[0, 1])

    found = result_of(check, n).counterexample
    text = re.fullmatch(rf"{name}1 = (.*)", found.input)[1]
    a = eval(text, {"circ": lambda *c: circ(c), "rcirc": lambda *b: rcirc(b)})
    assert name in decompose(a).member_of
    assert (int(found.printed), int(found.true)) == (a[0, 0] * a[0, 1], (a @ a)[0, 1])


def test_a_class_that_holds_only_0_is_still_checked():
    assert result_of(on_each(members("B"), lambda b: (1, b.trace())), 2).status == "failed"


def test_a_check_that_compares_nothing_proves_nothing():
    result = result_of(on_each(lambda at: at.member("G")[:0], None))
    assert (result.status, result.counterexample) == ("failed", None)
    assert "compared nothing" in result.reason


@pytest.mark.parametrize(
    "careless",
    [
        lambda g: g.trace() != 0,
        lambda g: (g @ g).trace() >= 0,
        lambda g: np.count_nonzero(g) > 0,
        lambda g: g[0, 0] / g[0, 0] == 1,
        lambda g: len(set(g.flat)) > 1,
        lambda g: (g * 0.5 * 2 == g).all(),
        lambda g: np.allclose(g, g),
        lambda g: np.linalg.matrix_rank(g) == 6,
        lambda g: sympy.Matrix(g).rank() == 6,
    ],
)
def test_what_depends_on_the_member_is_refused(careless):
    result = result_of(lambda at: require("", "", True, careless(at.member("G"))))
    assert (result.status, result.counterexample) == ("failed", None)


@pytest.mark.parametrize("n", [*range(1, 18), 20, 24, 30, 40, 48, 60, 120, 240])
def test_sympy_writes_a_cosine_in_many_ways(n):
    for k in {1, 2, 7, n // 3}:
        require("", "", cos(2 * pi * k / n), Numbers.cos(k, n))
        require("", "", sin(2 * pi * k / n), Numbers.sin(k, n))
        with pytest.raises(Refuted):
            require("", "", cos(2 * pi * k / n) + Rational(1, 10**60), Numbers.cos(k, n))


@pytest.mark.parametrize(
    ("a", "b"),
    [
        (cos(2 * pi / 7) + cos(4 * pi / 7) + cos(6 * pi / 7), Fraction(-1, 2)),
        (tan(pi / 7) * tan(2 * pi / 7) * tan(3 * pi / 7), sqrt(7)),
        (sqrt(5 + 2 * sqrt(6)), sqrt(2) + sqrt(3)),
        (sqrt(3 - 2 * sqrt(2)), sqrt(2) - 1),
        (exp(2 * pi * I / 3), (sqrt(-3) - 1) / 2),
        (Rational(-1) ** Rational(1, 5), exp(pi * I / 5)),
        (Numbers.cos(1, 5), Numbers.cos(2, 10)),
        (Fraction(1, 2), fmpq(1, 2)),
        (np.int64(3), sympy.Integer(3)),
    ],
)
def test_equal_numbers(a, b):
    require("", "", a, b)
    require("", "", [b], (a,))
    with pytest.raises(Refuted):
        require("", "", a, -b)


def test_numbers_of_two_fields_are_told_apart():
    with pytest.raises(Refuted):
        require("", "", Numbers.root(1, 8), Numbers.root(1, 12))


@pytest.mark.parametrize(
    "value",
    [
        *(1.0, 1j, np.float32(1), sympy.Float(1), [1.0], (1, 2.0), np.ones(2), None, "1"),
        *(pi, cos(1), sympy.cbrt(2), sqrt(1 + sqrt(2)), sympy.Symbol("x"), cos(pi / 10007)),
    ],
    ids=str,
)
def test_what_is_not_exact_is_refused(value):
    with pytest.raises(Inexact):
        require("", "", 1, value)


def test_a_slip_in_a_shape_refutes_nothing():
    require("", "", [[1, 2]], [1, 2])
    with pytest.raises(Inexact, match="shapes"):
        require("", "", [1, 2], [1, 2, 3])


@pytest.mark.parametrize("n", [2, 3, 6, 8, 9])
def test_arithmetic_on_the_entries_of_q(n):
    def formulas(q):
        a, b = q[:, :1], q[1:2]
        return [q @ q, a - b, 1 - a + 0, -b * b * a, 2 * b + b, abs(b) / a, sum(q.T) ** 2, q @ q.T]

    for found, true in zip(formulas(Generic(Size(n)).q), formulas(q_matrix(n)), strict=True):
        assert np.allclose(np.vectorize(lambda x: float(sympy.sympify(repr(x))))(found), true)


def test_order_and_q():
    assert exact(sqrt(2)) > Fraction(14142135623730950488016887, 10**25) > exact(1)
    assert abs(exact(cos(4 * pi / 5))) == cos(pi / 5)
    q = np.vectorize(lambda x: float(sympy.sympify(repr(x))))(Generic(Size(6)).q)
    assert np.allclose(q, q_matrix(6))
