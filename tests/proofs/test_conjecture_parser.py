"""The language of `prove`: what it reads, and what it says about the rest."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from gammacli import InputError, prove
from gammacli.proofs.language import parse


@pytest.mark.parametrize(
    "statement",
    [
        "-Z**2 == -(Z*Z)",
        "Z**2**3 == Z**8",
        "Z**10**4 == (Z**100)**100",
        "Z**-2 == Z.T**2",
        "(Z*R)**-1 == R*Z.T",
        "(Z*R).T.T == Z@R",
        "Z - R - J == Z - (R + J)",
        "Z - -R == +R + Z",
        "1/2*Z + Z/4 + .125*Z + 125e-3*Z == Z",
        "0.1*Z + 0.2*Z == 0.3*Z",
        "Z/2/3 == Z*(1 - 1/2 - 1/3)",
        "2**-1*Z == Z/2",
        "Z + 0 == Z - 0*R",
        "0 == 0",
        "0 in B",
        "0 == trace(0)",
        "\tB₁·B₂ − D ∈ D\n",
        "Z**10000.0 == Z**1e4",
        " + ".join(["Z"] * 2000) + " == 2000*Z",
        "(" * 63 + "Z" + ")" * 63 + " == Z",
        "-" * 5000 + "Z" + ".T" * 5000 + " == Z",
    ],
    ids=lambda x: x[:40],
)
def test_it_reads_as_python_does(statement):
    assert prove(statement).status == "proved"


@pytest.mark.parametrize(
    ("statement", "status", "fails_at"),
    [
        ("G in B + D", "refuted", 1),
        ("G == G == G", "proved", None),
        ("G != B", "refuted", 1),
        ("2*trace(C) == 0", "refuted", 1),
        ("trace(B) + trace(D) == 0", "refuted", 3),
    ],
)
def test_it_reads_more_than_one_equation(statement, status, fails_at):
    verdict = prove(statement)
    assert (verdict.status, verdict.fails_at) == (status, fails_at)


def test_a_name_is_one_matrix():
    assert prove("B1 == B1")
    assert not prove("B == B1")


@pytest.mark.parametrize(
    ("statement", "column", "hint"),
    [
        ("", 1, "X == Y"),
        ("G1*G2", 6, "X == Y"),
        ("G = G", 3, "Write =="),
        ("G^2 in G", 2, "Write **"),
        ("G' == G", 2, "Write .T"),
        ("G.t == G", 2, "Write .T"),
        ("G**T == G", 4, "X.T"),
        ("2G in G", 2, "Write *"),
        ("G1 G2 in G", 4, "Write *"),
        ("B1B2 in D", 1, "B1*B2"),
        ("b1 in B", 1, "Did you mean B1?"),
        ("(-1)**(n/2) == 1", 7, "may not be whole"),
        ("grows(u, n)", 7, "stands in a limit"),
        ("d1 in D", 1, "Did you mean D1?"),
        ("B_1 in B", 1, "Did you mean B1?"),
        ("cric in G", 1, "Did you mean circ?"),
        ("Z2 == I", 1, "only one Z"),
        ("X in G", 1, "The names are"),
        ("G in H", 6, "The classes are"),
        ("(G + B in G", 1, "Close it"),
        ("G + B) in G", 6, "closes no bracket"),
        ("G * == G", 5, "must stand here"),
        ("G == G; B == B", 7, "one statement"),
        ("G ≠ B", 3, "State the equation"),
        ("G + 1 in G", 5, "Multiply it by I"),
        ("G/B in G", 3, "Only a number"),
        ("G/0 in G", 3, "Divide by another"),
        ("det(G)**-1 == 1", 9, "inverse"),
        ("G**0.5 in G", 4, "whole number"),
        ("Z**(n*n) == I", 4, "linear in n"),
        ("Z**(n/2) in C", 4, "It is 1/2 at n = 1"),
        ("Z**(n/4) in C if n even and n >= 1000", 4, "It is 501/2 at n = 1002"),
        ("G**(n - 2) in G", 4, "may be negative"),
        ("determinant(B) == 0", 1, "Did you mean det?"),
        ("rnak(E) <= 2", 1, "Did you mean rank?"),
        ("Hankle2 in G", 1, "Did you mean Hankel2?"),
        ("T in symetric", 6, "Did you mean symmetric?"),
        ("B == 0 if n evn", 13, "Did you mean even?"),
        ("x.T*A == y", 10, "Check each .T"),
        ("Z**2.T == I", 5, "(Z**2).T"),
        ("circ(0, 1) == Z", 6, "Write circ(c)"),
        ("tr(B) == 0", 1, "trace(X)"),
        ("trace(B) == B", 1, "Multiply it by I"),
        ("__import__('os').system('true') == 0", 1, "The names are"),
        ("9**9**9**9*G == G", 7, "digits"),
        ("1e999999999*G == G", 1, "digits"),
        ("9" * 5000 + "*G == G", 1, "digits"),
        ("(" * 5000 + "G", 65, "nesting"),
    ],
    ids=lambda x: str(x)[:30],
)
def test_an_error_has_its_place_and_a_hint(statement, column, hint):
    with pytest.raises(InputError, match=f"at column {column}\\. ") as raised:
        parse(statement)
    message, shown, caret = str(raised.value).split("\n")
    assert hint in message
    assert shown[len(caret) - 1 :][:1] == statement[column - 1 :][:1]


@pytest.mark.parametrize("statement", [None, b"G in G", "G" + " + G" * 10_000 + " in G"], ids=type)
def test_what_is_no_statement(statement):
    with pytest.raises(InputError):
        prove(statement)


_PIECES = [*"()+-*/@.0239 ZRBe²٣", "**", "==", " in ", ".T", "trace(", "circ", "G1", "1e9"]


@settings(max_examples=300)
@given(st.lists(st.sampled_from(_PIECES), max_size=8).map("".join))
def test_any_text_is_read_or_refused(text):
    for statement in text, f"{text} == Z", f"Z**{text} in G":
        try:
            outcome = parse(statement).text
        except InputError as error:
            outcome = "at column" in str(error)
        assert outcome
