"""Samples and counterexamples, against the dense matrices of `modular`."""

import random
from fractions import Fraction

import numpy as np
import pytest

from gammacli import limits
from gammacli.proofs.exact import Size
from gammacli.proofs.language import parse, read
from gammacli.proofs.search.counterexamples import find, from_failure, is_met, patterns, samples
from gammacli.proofs.search.counterexamples.evaluation import Sample
from gammacli.proofs.search.counterexamples.fields import Rationals
from gammacli.proofs.search.counterexamples.matrices import Permutations
from tests.proofs import modular

CLASSES = ["G", "C", "B", "D", "E", "circ", "rcirc", "T", "Hankel", "symmetric", "diagonal"]


def found_at(statement, n, effort=1):
    formula, _, texts = parse(statement)
    return find(formula, n, texts, effort)


def least(statement):
    tries = (found_at(statement, n, 1 if n <= 4 else 0.05) for n in range(1, 65))
    return next(filter(None, tries))


@pytest.mark.parametrize(
    ("statement", "n"),
    [
        ("hadamard(G1, G2) in G", 3),
        ("T in G", 3),
        ("nearest(Hankel) in rcirc", 3),
        ("A in G if A == A.T and A*R == R*A", 2),
        ("rank(B) <= 20", 23),
        ("rank(T) <= 40", 41),
        ("rank(A) <= 20 if A == -A.T", 22),
        ("rank(G) <= 9 if G*ones == 0", 11),
        ("rank(A) <= 30 if A*ones == 0", 32),
        ("rank(A1*A2) == rank(A2*A1)", 2),
        ("rank(C) <= rank(C + B)", 3),
        ("inv(T) in G", 3),
        ("Q.T*T*Q in diagonal", 3),
        ("charpoly(Z) == charpoly(Z**5) if n even", 10),
        ("G in C if G*ones == ones", 3),
        ("trace(A) == 1 if trace(A) == 0", 1),
    ],
)
def test_the_least_counterexample(statement, n):
    found = least(statement)
    assert (found.n, found.arithmetic) == (n, "dense exact")
    assert modular.holds(statement, n, found.matrices) is False


@pytest.mark.parametrize(
    ("statement", "n"),
    [
        ("G*Z*x == Z*x if G*x == x", 3),
        ("A in G if A*G == G*A", 2),
        ("A in G iff A*R == R*A", 2),
        ("trace(A) >= 0 if trace(A) == a", 1),
    ],
)
def test_hypotheses_that_tie_variables_together(statement, n):
    assert least(statement).n == n


@pytest.mark.parametrize("kind", CLASSES)
@pytest.mark.parametrize("n", range(1, 7))
def test_the_patterns_give_the_classes_as_they_are_defined(kind, n):
    size, sample, rng = Size(n), Sample(Rationals(n)), random.Random(n)
    space, a = read(f"A in {kind}").args[::-1]
    exact, dimension = size.space(space), patterns.dimension(kind, n)
    assert dimension == exact.dimension
    members = [patterns.member(kind, unit, n) for unit in np.eye(dimension, dtype=int).tolist()]
    rows = np.array([patterns.entries(x, n).ravel() for x in members], float)
    assert not dimension or np.linalg.matrix_rank(rows) == dimension
    for member in members:
        entries = patterns.entries(member, n)
        assert (exact.completed(size.constants.ring, entries) == entries).all()
        assert sample.at({a: sample.field.matrix(entries)}).of(read(f"A in {kind}"))
    entries = np.array(rng.choices(range(999), k=n * n), object).reshape(n, n)
    other = sample.at({a: sample.field.matrix(entries)})
    assert other.of(read(f"A in {kind}")) == (dimension == n * n)
    nearest = sample.field.entries(other.of(read(f"nearest(A, {kind})")))
    assert (nearest == exact.nearest(size.constants.ring, entries)).all()


def test_what_a_counterexample_holds():
    found = found_at("G*Z**6 == Z**6*G", 5)
    assert found.members == {"G": "circ(1, 0, 0, 0, 0) + rcirc(2, -1, 0, 0, -1)"}
    assert (list(found.matrices), list(found.values)) == (["G", "Z"], ["G*Z**6", "Z**6*G"])
    found = found_at("R*x == x", 3)
    assert found.matrices["x"].shape == found.values["R*x"].shape == (3,)
    assert all(type(entry) is Fraction for entry in found.matrices["x"])
    assert found_at("rank(B) <= 1", 3).reason == "The rank of B is 2, which is more than 1."
    assert found_at("det(Q) == 1", 2).reason == "The determinant of Q is -1, not 1."
    found = found_at("Q*G == G*Q", 2)
    assert "cos(pi/4) on the left" in found.reason
    assert (list(found.matrices), found.values) == (["G"], {})


@pytest.mark.parametrize(
    ("statement", "arithmetic"),
    [
        ("Z*G in G", "sparse exact"),
        ("C in D", "sparse exact"),
        ("J*B == B*J", "sparse exact"),
        ("trace(rcirc*circ.T*J) == 0", "sparse exact"),
        ("rank(B) <= 100", "modular"),
        ("rank(B) == n", "dense exact"),  # a rank modulo a prime may be too small
    ],
)
def test_past_the_dense_limit(statement, arithmetic):
    found = found_at(statement, limits.COUNTEREXAMPLE_ORDER.most + 1)
    assert (found.arithmetic, found.matrices) == (arithmetic, {})
    assert all(len(member) < 200 for member in found.members.values())


@pytest.mark.parametrize("n", range(1, 8))
def test_sparse_arithmetic_is_dense_arithmetic(n):
    rng, term = random.Random(n), read("(A*M.T + 2*M/3 - J)**3")
    values = {
        x: [(pattern, rng.choices(range(-2, 3), k=n)) for pattern in ("circ", "rcirc")]
        for x in term.free
    }
    dense, sparse = (
        Sample(field, {x: field.generated(a) for x, a in values.items()})
        for field in (Rationals(n), Permutations(n))
    )
    assert all(dense.of(term)[at] == sparse.of(term)[at] for at in np.ndindex(n, n))
    for formula in map(read, ["A == M", "A == A.T", "A + R*A*R in G", "Z**n*A == A"]):
        assert dense.of(formula) == sparse.of(formula)


@pytest.mark.parametrize(
    ("statement", "n"),
    [
        ("rank(T) <= 5000", 5001),
        ("T == 0", 10**400),
        ("(2**n)**(10**900*n) == 1", 1),
        ("Z**floor(2**(10**5*n)) == I", 64),
        ("sum(1 for k in 1..10**9) == 0", 1),
        ("inv(B) == 0", 3),
        ("x[n] == 1", 2),
    ],
    ids=lambda x: str(x)[:30],
)
def test_what_cannot_be_worked_out_refutes_nothing(statement, n):
    assert found_at(statement, n) is None


def test_a_value_that_is_too_long_is_refuted_by_its_residue():
    found = found_at("G**1000000 == G", 1)
    prime = int(found.reason.split()[-1].rstrip("."))
    assert f"is {pow(int(found.matrices['G'][0, 0]), 10**6, prime)} on the left" in found.reason


@pytest.mark.parametrize(
    ("statement", "sizes"),
    [
        ("G1*G2 in G and Q*Q.T == I and Q.T*G1*Q in diagonal", [5, 6]),
        ("rank(B) <= n - 2 and Z**(n/2) in C if n even", [6, 8]),
        ("det(2*A) == 2**n*det(A) and charpoly(A*M) == charpoly(M*A) if n <= 4", [4, 3]),
        ("A in G if Q.T*A*Q in diagonal", [5, 6]),
        ("inv(G)*x == x if G*x == x", [5, 5, 6, 6]),
        ("inv(B) in B", []),
        ("x[k] == x[k]", []),
    ],
)
def test_generic_samples(statement, sizes):
    formula = parse(statement).formula
    found = samples.generic(formula)
    assert [sample.n for sample in found] == sizes
    assert all(sample.of(formula) is True for sample in found)


def test_a_generic_sample_is_not_special():
    sample = samples.generic(parse("R*G*x == G*x if R*x == x").formula)[0]
    assert not sample.of(read("G in C or G*x == 0 or Z*x == x"))
    assert sample.of(read("rank(G) + n/2")) == Fraction(15, 2)
    for text in "inv(G - G)", "A", "trace(G) <= 1":
        with pytest.raises(samples.Undefined):
            sample.of(read(text))


@pytest.mark.parametrize(
    ("statement", "sizes"),
    [
        ("inv(B) in B", []),
        ("inv(A) in G if A == -A.T", [2, 4]),
        ("G in C if G*ones == ones and n odd", [1, 3]),
        ("G in C if G*ones == ones and G*ones == 0", []),
    ],
)
def test_whether_the_hypotheses_can_be_met(statement, sizes):
    assert [n for n in range(1, 5) if is_met(parse(statement).formula, n)] == sizes


def test_a_failure_of_the_exact_engine():
    formula, _, texts = parse("A[k, k] == x[k] if 0 <= k < n")
    found = from_failure(Size(2).failure(formula), texts)
    k = int(found.members["k"])
    left, right = found.matrices["A"][k, k], found.matrices["x"][k]
    assert left != right
    assert found.reason == f"A[k, k] is {left}, and x[k] is {right}."
