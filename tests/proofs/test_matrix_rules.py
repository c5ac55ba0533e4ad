"""The rules `algebra` and `frequencies`, called directly: no counterexample shields them here."""

import pytest

from gammacli.proofs import kernel
from gammacli.proofs.kernel import NotProved
from gammacli.proofs.kernel.frequencies import Decision, Statement
from gammacli.proofs.language import parse, read
from gammacli.proofs.language.orders import value_at
from gammacli.proofs.search.prover import Prover
from tests.proofs import modular
from tests.proofs.random_statements import random_statements


def by_algebra(text):
    return kernel.algebra(read(text), kernel.fact("inverse")).formula


def by_blocks(text):
    return Prover([], {}).by_blocks(read(text))[0].text


# Each true formula, with a false one that is like it.
ALGEBRA = [
    ("(A*M).T == M.T*A.T", "(A*M).T == A.T*M.T"),
    ("trace(A*M*P) == trace(M*P*A)", "trace(A*M*P) == trace(M*A*P)"),
    ("det(2*A*M) == 2**n*det(M)*det(A)", "det(2*A*M) == 2*det(M)*det(A)"),
    ("det(-A) == (-1)**n*det(A)", "det(-A) == -det(A)"),
    ("det(I + A*M) == det(I + M*A)", "det(P + A*M) == det(P + M*A)"),
    ("det(I + x*y.T) == 1 + y.T*x", "det(I + x*y.T + y*x.T) == 1 + 2*y.T*x"),
    ("charpoly(A*M) == charpoly(M*A)", "charpoly(A*M + P) == charpoly(M*A + P)"),
    ("charpoly((A + I)*(M*P)) == charpoly(M*P*(A + I))", "charpoly(A*(M*P)) == charpoly(M*A*P)"),
    ("det((A*(M + P)).T) == det(A)*det(M + P)", "det(A.T + M) == det(A + M)"),
    ("rank(A*M) == rank(M.T*A.T)", "rank(A*M) == rank(M*A)"),
    ("rank(A*M) == rank(M) if invertible(A)", "rank(A*M) == rank(A) if invertible(A)"),
    ("rank(2*A) == rank(A)", "rank(trace(M)*A) == rank(A)"),
    ("x.T*A*y == y.T*A.T*x", "x.T*A*y == y.T*A*x"),
    ("(x*y.T)**2 == (y.T*x)*x*y.T", "(x*y.T)**2 == (x.T*x)*y*y.T"),
    ("inv(A)*A == I if invertible(A)", "inv(A)*A == I"),
    ("inv(A) == A.T if A.T*A == I and invertible(A)", "A == I if A*A == I"),
    ("trace(A) == 0 if A.T == -A", "det(A) == 0 if A.T == -A"),
    ("A*A*x == x if A*x == x", "A.T*x == x if A*x == x"),
]
BLOCKS = [
    ("det(R) == -1 if n % 4 == 0", "det(R) == -1 if n even"),
    ("det(E) == 0 if n >= 3", "det(E) == 0 if n >= 2"),
    ("det(2*G) == 2**n*det(G)", "det(2*G) == 2*det(G)"),
    ("det(G*Z) == det(Z*G)", "det(G*A) == det(G*nearest(A, circ))"),
    ("rank(B) <= n - 2 if n even", "rank(B) <= n - 2 if n >= 2"),
    ("rank(Z**3 - I) == n - 3 if n % 3 == 0", "rank(Z**3 - I) == n - 1"),
    ("rank(G*G) == rank(G)", "rank(G*Z*G) == rank(G)"),
    ("charpoly(B) == charpoly(-B)", "charpoly(D) == charpoly(-D)"),
    ("B*alt == 0 if n even", "B*alt == 0"),
    ("J*alt == alt if n odd", "Z*alt == -alt if n odd"),
    ("Z**(n/2) in C if n even", "Z**(n/2) == I if n % 4 == 0"),
    ("Z**(2*n) == I", "(Z**(n + 1))**n == Z"),
    ("B**(2*n) in D", "B**(2*n - 2) in D"),
    ("nearest(G*A) == G*nearest(A)", "nearest(A*M) == nearest(A)*nearest(M)"),
    ("nearest(A) == 0 if A.T == -A", "A == 0 if nearest(A) == 0"),
    ("ones.T*A*ones == ones.T*nearest(A)*ones", "A*ones == nearest(A)*ones"),
    ("G in C if G*Z == Z*G", "G in C if G*Z**3 == Z**3*G"),
    ("x == 0 if Z*x == -x and n odd", "x == 0 if Z*x == -x"),
    ("E*x == 0 if ones.T*x == 0 and n odd", "E*x == 0 if ones.T*x == 0"),
    ("G == 0 if G*G == 0", "G == 0 if trace(G) == 0"),
    ("inv(G)*G == I if invertible(G)", "inv(G)*G == I"),
    ("ones*ones.T in E", "alt*alt.T in E"),
]


@pytest.mark.parametrize(
    ("rule", "true", "false"),
    [*((by_algebra, *x) for x in ALGEBRA), *((by_blocks, *x) for x in BLOCKS)],
    ids=lambda x: getattr(x, "__name__", x),
)
def test_it_tells_the_true_from_the_false(rule, true, false):
    assert rule(true) is read(true)
    with pytest.raises(NotProved):
        rule(false)


def test_where_blocks_say_that_a_random_statement_holds_it_does():
    compared = 0
    for text in random_statements(150, seed=2):
        try:
            condition = Decision(Statement(parse(text).formula)).condition
        except NotProved:
            continue
        for n in range(1, 9):
            if condition if isinstance(condition, bool) else value_at(condition, n):
                assert modular.holds(text, n) is not False, (text, n)
                compared += 1
    assert compared > 300


def test_expansion_takes_any_degree():
    assert kernel.identity(read("dot(x, x) == trace(outer(x, x))"))
    with pytest.raises(NotProved):  # this holds for every multiple of a unit vector
        kernel.identity(read("dot(x, x) == dot(x, ones)*dot(x, ones)"))
