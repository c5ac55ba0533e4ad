"""The exact engine on determinants, inverses, ranks and hypotheses, against `modular`."""

import random

import numpy as np
import pytest
import sympy

from gammacli import limits
from gammacli.proofs.exact import Size, Undecided
from gammacli.proofs.language import parse, read
from gammacli.proofs.search.counterexamples import from_failure
from tests.proofs import modular


def failure(statement, n):
    return Size(n, limits.EXACT_WORK).failure(parse(statement).formula)


@pytest.mark.parametrize(
    "statement",
    [
        "det(C + B) == det(C - B)",
        "det(I + D) == det(I - D)",
        "det(inv(G))*det(G) == 1",
        "det(2*T) == 2**n*det(T)",
        "det(G) == 0 if G*ones == 0",
        "det(Q) == 1",
        "charpoly(T) == charpoly(nearest(T))",
        "charpoly(rcirc(x)) == charpoly(rcirc(Z**2*x))",
        "charpoly(A1*A2*A3) == charpoly(A1*A3*A2)",
        "charpoly(Q.T*T*Q) == charpoly(T)",
        "J*inv(T)*J == inv(T)",
        "inv(inv(G) + I) in G",
        "inv(circ)*G*circ in G",
        "inv(B) == 0",
        "inv(G)*ones == ones if G*ones == ones",
        "rank(T - Z*T*Z.T) <= 2",
        "rank(A*B) <= n - 1",
        "rank(E) <= 1",
        "rank(A - A.T) <= n - 1",
        "rank(I + R) == n/2 + 1 if n even",
        "Z**(n/2)*T == T*Z**(n/2) if n even",
        "G**n in C",
        "J*T in Hankel",
        "A in G if Q.T*A*Q in diagonal",
        "A in C if Q.T*A*Q in diagonal",
        "G == I if G*ones == ones and G*ones == 0",
    ],
)
def test_it_agrees_with_dense_matrices(statement):
    for n in range(1, 5):
        found = failure(statement, n)
        assert (found is not None) == (modular.holds(statement, n) is False)
        if found:
            assert modular.holds(statement, n, from_failure(found, {}).matrices) is False


@pytest.mark.parametrize(
    "statement",
    [
        "inv(C + B) - inv(C - B) in B",
        "det(G1*G2) == det(G1)*det(G2)",
        "G*G*x == x if G*x == x",
        "dot(y, y) == dot(x, x) if Q.T*x == y",
    ],
)
def test_it_reaches_the_order_eight(statement):
    assert failure(statement, 8) is None


@pytest.mark.parametrize(
    "statement",
    [
        "rank(G) == n",  # each of these holds for generic values
        "rank(A*A) == rank(A)",
        "rank(A*M) == rank(M*A)",
        "rank(C) <= rank(C + B)",
        "n - 1 <= rank(G)",
        "invertible(G)",
        "all(inv(G)*G == I for G)",
        "trace(G) == 0 if det(G) == trace(G)",
        "x == 0 if G*x == 0",
        "x == 0 if Q*x == x",
    ],
)
def test_what_fails_only_at_special_values_never_holds(statement):
    try:
        assert failure(statement, 3)
    except Undecided:
        return


@pytest.mark.parametrize(
    ("statement", "reason"),
    [
        ("G**10000 in G", "degree"),
        ("(((2*I)**60)**60)**60 == I", "degree"),
        ("Z**floor(2**(10**900*n)) == I", "degree"),
        ("x[n] == 0", "outside"),
        ("1/(n - 3) == 0", "divides by 0"),
    ],
)
def test_what_it_cannot_tell(statement, reason):
    with pytest.raises(Undecided, match=reason):
        failure(statement, 3)


@pytest.mark.parametrize("seed", range(12))
def test_linear_algebra_on_numbers(seed):
    n, rng = 1 + seed % 4, random.Random(seed)
    a = np.array(rng.choices((-1, 0, 0, 2), k=n * n), object).reshape(n, n)
    values, true = Size(n).constants, sympy.Matrix(a)

    def value(text):
        return values.of(read(text), {read("A"): a})

    assert (value("det(A)"), value("rank(A)")) == (int(true.det()), true.rank())
    assert list(map(int, value("charpoly(A)"))) == true.charpoly().all_coeffs()[:0:-1]
    assert (value("A**(n + 1)") == np.linalg.matrix_power(a, n + 1)).all()
    assert value("inv(A)*A == I" if true.det() else "not invertible(A)")
