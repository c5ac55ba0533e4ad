"""`prove` against dense matrices, at its limits, and with faults planted in it."""

import random
import re
import subprocess
import sys

import pytest
from flint import fmpq, fmpz_poly
from hypothesis import given, settings
from hypothesis import strategies as st

from gammacli import limits, prove
from gammacli.proofs.kernel import Budget, NotProved
from gammacli.proofs.kernel.facts import FACTS
from gammacli.proofs.kernel.frequencies import Statement, letters, roots
from gammacli.proofs.kernel.frequencies.sizes import Sizes
from gammacli.proofs.language import parse, source
from gammacli.proofs.language.names import MEMBERS
from gammacli.proofs.language.terms import PERMUTATIONS
from gammacli.proofs.search.prover import Prover
from tests.proofs import modular

SIZES = range(1, modular.LARGEST + 1)


def product(pattern, count=20):
    return "*".join(pattern.replace("#", str(k)) for k in range(1, count + 1))


def agrees(statement, sizes=SIZES):
    verdict = prove(statement)
    assert [n in verdict.sizes for n in sizes] == [modular.holds(statement, n) for n in sizes]
    assert (verdict.status == "proved") == (verdict.fails_at is None)
    if verdict.fails_at:
        assert verdict.fails_at == next(n for n in range(1, 10**6) if n not in verdict.sizes)
    if verdict.fails_at in SIZES:
        assert not modular.holds(statement, verdict.fails_at, verdict.counterexample.matrices)
    return verdict


@pytest.mark.parametrize(
    ("statement", "holds_for", "fails_at"),
    [
        ("B1*B2 in D", "every n", None),
        ("G1*G2 == G2*G1", "every n", None),
        ("rcirc1*rcirc2*rcirc3 == rcirc3*rcirc2*rcirc1", "every n", None),
        ("J*circ*J == circ.T", "every n", None),
        ("(G + R*G*R)/2 - G == 0", "every n", None),
        ("Z**-3*Z**3 == G**0", "every n", None),
        ("G*G == G", "no n", 1),
        ("G**3 - 3*G**2 + 2*G == 0", "no n", 1),
        ("Z == I", "n = 1", 2),
        ("B == 0", "n dividing 2", 3),
        ("G in C", "n dividing 2", 3),
        ("E*Z == E", "odd n", 2),
        ("E*(I - Z) in D", "odd n", 2),
        ("G*Z**6 == Z**6*G", "n dividing 12", 5),
        ("Z**10000 == I", "n dividing 10000", 3),
        ("(Z**4 - I)*(Z**6 - I) == 0", "n dividing 4 or 6", 5),
        ("(Z**3 - I)*(Z**4 - I) == 0", "n ≤ 4", 5),
        ("(Z**2 + Z + I)*D == 0", "n ≤ 3", 4),
        ("(Z**2 - Z + I)*D == 0", "n dividing 2", 3),
        ("trace(B) == 0", "every n", None),
        ("trace(J) == 0", "even n", 1),
        ("trace(Z) == 0", "n ≥ 2", 1),
        ("trace(Z**12) == 0", "n not dividing 12", 1),
        ("trace(I - 5*R) == 0", "n = 5 or 10", 1),
        ("trace(D*Z) == 0", "n dividing 4", 3),
        ("trace(circ*rcirc) == trace(rcirc*circ)", "every n", None),
        ("trace(R) == 2", "even n", 1),
        ("trace(Z**7 - Z) == 0", "every n except 7", 7),
        ("trace(Z**9973 - Z + B) == 0", "every n except 9973", 9973),
        ("trace(I - 1000000007*J) == 0", "n = 1000000007", 1),
    ],
)
def test_known_answers(statement, holds_for, fails_at):
    verdict = agrees(statement)
    assert (verdict.holds_for, verdict.fails_at) == (holds_for, fails_at)
    assert bool(verdict) == (fails_at is None)
    assert set(verdict.uses) <= FACTS.keys()


def random_statement(rng):
    """Most random equations fail at n = 1, so these are made to cancel."""
    names = rng.sample([*MEMBERS, *PERMUTATIONS, "G2", "B2", "circ2", "rcirc2"], rng.randint(1, 4))

    def power():
        return f"Z**{rng.choice([rng.randint(-12, 12), rng.randint(0, 24), 5040, 9996])}"

    def matrix(depth=2):
        if not depth:
            return power() if rng.random() < 0.25 else rng.choice(names)
        a, b = matrix(depth - 1), matrix(rng.randrange(depth))
        forms = f"{a}*{b}", f"{a}@{b}", f"({a} + {b})", f"({a} - {b})", f"({a}).T", f"({a})**2"
        return rng.choice([*forms, f"(-3*{a}/2)", f"({power()} - {power()})*{a}", a, b])

    a, b, space = matrix(), matrix(1), rng.choice(MEMBERS)
    fixed = " + ".join(
        f"{rng.randint(-3, 3)}*{power()}*{rng.choice('IIRJ')}" for _ in range(rng.randint(1, 3))
    )
    return rng.choice(
        [
            f"{a} in {space}",
            f"{a}*({power()} - I) in {space}",
            f"{a}*{b} == {b}*{a}",
            f"{a} == ({a}).T",
            f"{a}*{power()} == {a}*{rng.choice(PERMUTATIONS)}",
            f"({fixed})*{a}*{rng.choice('BDE')} == 0",
            f"trace({a}*({power()} - {rng.choice(PERMUTATIONS)})) == 0",
            f"trace({fixed} + {rng.choice('BD')}*{b}) == 0",
            f"trace({fixed}) == {rng.randint(-2, 4)}",
            f"trace({a}*{b}) == trace({a}*({b}).T)",
        ]
    )


@settings(max_examples=150)
@given(st.integers(0, 2**32).map(lambda seed: random_statement(random.Random(seed))))
def test_random_statements_against_dense_matrices(statement):
    agrees(statement)


@pytest.mark.parametrize("space", MEMBERS)
def test_every_product_of_two_names(space):
    for left in (*MEMBERS, "Z", "J"):
        for right in (*(f"{kind}2" for kind in MEMBERS), "I", "R"):
            agrees(f"{left}*{right} in {space}", range(1, 6))


@given(
    st.lists(st.sets(st.integers(1, 36), max_size=14), min_size=1, max_size=3),
    st.integers(0, 3),
    st.sampled_from([1, 6, 30030, 10**30]),
)
def test_cyclotomic_factors_are_all_found(orders, multiplicity, other):
    polynomials = []
    for factors in orders:
        f = fmpz_poly([-1, 1]) ** multiplicity * fmpz_poly([other + 1, 1])
        for d in factors | {3, 4}:
            f *= fmpz_poly.cyclotomic(d)
        polynomials.append({k - 7: fmpq(a, 6) for k, a in enumerate(f.coeffs()) if a})
    common = set.intersection(*orders) | {1, 2, 3, 4}
    expected = {n for n in common if all(d in common for d in range(1, n) if n % d == 0)}
    assert roots.vanishing(polynomials, Budget(limits.PROOF_WORK))[0] == Sizes.only(expected)


def read_back(text, n):
    """Whether n is in the set that the words describe."""
    text, _, also = text.partition(", and also ")
    runs = re.findall(r"(\d+)(?: … (\d+))?", text)
    numbers = [k for low, high in runs for k in range(int(low), int(high or low) + 1)]
    divides = any(k % n == 0 for k in numbers)
    tests = {
        "no n": lambda: False,
        "odd": lambda: n % 2 == 1,
        "even": lambda: n % 2 == 0,
        "dividing": lambda: divides != ("not" in text),
        "except": lambda: n not in numbers,
        "=": lambda: n in numbers,
        "≥": lambda: n >= numbers[0],
        "≤": lambda: n <= numbers[0],
    }
    is_in = all(test() for word, test in tests.items() if word in text)
    return is_in or bool(also and read_back(also, n))


@settings(max_examples=200)
@given(*[st.builds(Sizes, st.booleans(), st.booleans(), st.frozensets(st.integers(1, 9)))] * 2)
def test_sets_of_sizes_say_what_they_hold(one, other):
    for n in range(1, 20):
        assert read_back(str(one), n) == (n in one)
        assert (n in one & other) == (n in one and n in other)
    assert one.least_missing == next((n for n in range(1, 20) if n not in one), None)


@pytest.mark.parametrize(
    ("statement", "holds_for"),
    [
        (f"{product('G#')} in G", "every n"),
        (f"{product('circ#')} in circ", "every n"),
        (f"{product('rcirc#')} in circ", "every n"),
        (f"{product('G#*circ#', 10)} in circ", "n dividing 2"),
        (f"{product('G#', 13)}*{product('rcirc#', 7)} == 0", "no n"),
        (f"{product('G#*G1#*circ#', 7)} in G", "n dividing 2"),
        (f"{product('G#*Z**#20', 10)} in G", "n dividing 40"),
        (f"{product('B#*Z**10000', 10)} in D", "every n"),
        (f"trace({product('B#', 19)}*circ) == 0", "every n"),
        ("(G + Z)**20 in G", "n dividing 2"),
        ("(G*circ*rcirc)**7 in G", "n dividing 2"),
        ("(I - Z)**1000*E == 0", "odd n"),
        ("G**10000 in C", "n dividing 2"),
    ],
    ids=lambda x: x[:30],
)
def test_long_products_are_ordinary(statement, holds_for):
    assert agrees(statement, [1, 2, 3, 4, 5, 8, 20]).holds_for == holds_for


def test_a_late_first_failure():
    exponents = 5040, 9240, 9360, 9367, 8602, 9269, 9546, 9635, 9646, 9664, 9400, 9396
    verdict = prove("*".join(f"(Z**{k} - I)" for k in exponents) + "*G == 0")
    for n in range(1, 300):
        assert (n in verdict.sizes) == any(k % n == 0 for k in exponents)
    assert verdict.counterexample.matrices["G"].shape == (verdict.fails_at,) * 2 == (38, 38)


@pytest.mark.parametrize(
    ("statement", "limit"),
    [
        ("Z**1000001 == Z*Z**1000000", "factors of a product"),
        ("((Z**1000)**1000)**1000 in circ", "factors of a product"),
        ("R**(10**900) == I", "factors of a product"),
        ("(10**900*I)**1000 in G", "digits"),
        ("(G1 + G2 + G3 + circ + rcirc + Z)**500*E in E", "word operations"),
    ],
)
def test_what_would_swell_is_undecided(statement, limit):
    verdict = prove(statement)
    assert (verdict.status, verdict.fails_at, verdict.sizes) == ("undecided", None, None)
    assert limit in verdict.reason
    assert not verdict


@pytest.mark.parametrize(
    ("statement", "fails_at"),
    [
        ("Z**1000001 == I", 2),
        ("((Z**1000)**1000)**1000 == I", 3),
        ("Z**(10**900) == I", 3),
        ("(10**900*I)**1000 == I", 1),
        ("(G1 + G2 + G3 + circ + rcirc + Z)**500 == 0", 1),
        (f"{product('(G# + circ#)')} in G", 3),
    ],
    ids=lambda x: str(x)[:30],
)
def test_what_would_swell_is_still_refuted_at_a_small_n(statement, fails_at):
    verdict = prove(statement)
    assert (verdict.fails_at, verdict.reason, verdict.sizes) == (fails_at, None, None)


@pytest.mark.parametrize(
    ("statement", "cited"),
    [
        (f"{product('(G# + C#)')} in G", "2.1"),
        (f"{product('(C# + D#)', 12)}*{product('(B# + B2#)', 3)} in B", "2.6"),
        ("(G1 + G2 + G3 + C + B + E)**500 in G", None),
        (f"{product('(G# + C#)', 12)}*B == B*{product('(G# + C#)', 12)}", None),
    ],
    ids=lambda x: str(x)[:30],
)
def test_closure_settles_a_long_product_of_sums(statement, cited):
    verdict = prove(statement)
    assert verdict.status == "proved"
    assert verdict.steps[-1].formula == statement
    assert cited in (*verdict.uses, None)


@pytest.mark.parametrize(
    ("statement", "shown"),
    [
        ("B12*(Z + R).T**2/3 == 0", "B12*(Z + R).T**2/3"),
        ("Z - (R - J) == G + I", "Z - (R - J) - (G + I)"),
        ("(-Z)**2*(Z*R).T in G", "(-Z)**2*(Z*R).T"),
    ],
)
def test_the_derivation_shows_how_the_statement_was_read(statement, shown):
    assert source(*Statement(parse(statement).formula).claim.terms) == shown


def test_only_the_lemmas_that_are_needed_are_checked():
    checked = [step.words for step in prove("Z*R == R*Z.T").steps if step.rule == "identity"]
    assert [words.split()[0] for words in checked] == ["The", "Z", "R"]


@pytest.mark.parametrize(
    ("table", "key", "wrong", "statement"),
    [
        (letters.PERMUTATIONS, "J", (1, -1), "J == Z*R*Z**2"),
        (letters.PERMUTATIONS, "R", (0, 1), "R == I"),
        (letters.PERMUTATIONS, "Z", (0, 1), "Z == I"),
        (letters.PATTERNS, "rcirc", 1, "rcirc in circ"),
        (vars(letters), "gamma_column", lambda x, y: ((x + y) / 2, 0 * x), "G in circ"),
    ],
)
def test_a_wrong_block_proves_nothing(monkeypatch, table, key, wrong, statement):
    monkeypatch.setitem(table, key, wrong)
    with pytest.raises(NotProved):
        Prover([], {}).by_blocks(parse(statement).formula)
    assert prove(statement).status == "refuted"


def test_a_refutation_by_blocks_must_be_confirmed(monkeypatch):
    monkeypatch.setitem(letters.PROJECTIONS, "G", lambda a, b, c, d: [a, 0 * b, c, d])
    assert prove("B*C in G").status != "refuted"


def test_sympy_is_imported_by_the_call():
    script = (
        "import sys; from gammacli import prove; assert 'sympy' not in sys.modules; "
        "assert prove('Z*Z.T == I').status == 'proved'"
    )
    subprocess.run([sys.executable, "-c", script], check=True)


@pytest.mark.parametrize(
    "true",
    [
        "x == 0 if (all(x == y for y) and y == y if n > 0)",
        "x == 0 if all(x == 0 if k > 0 for k)",
        "B_n & B_n + E_n == B_n",
        "sum(1 for k < n/2) == floor((n + 1)/2)",
    ],
)
def test_a_true_statement_is_not_refuted(true):
    assert prove(true).status != "refuted"
