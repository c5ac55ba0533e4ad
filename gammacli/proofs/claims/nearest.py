"""Theorem 6.1: the γ-matrix nearest to a symmetric Toeplitz matrix."""

from gammacli.proofs.claims.alarm import require_library_runs_it
from gammacli.proofs.claims.lemmas import REVERSE, SUM, ZERO_SUMS
from gammacli.proofs.claims.proposition import Erratum, proposition
from gammacli.proofs.language.vocabulary import define
from gammacli.proofs.steps import Line, at, follows, identity

define("gap(t, k)", "k/n*(t[k] - t[n - k])", "δ_#1(#0)")
define("c_of(A)", "sigma(diagonals(A))/2", "c(#0)")
define("b_of(A)", "sigma(antidiagonals(A))/2 - chi(antidiagonals(A))", "b(#0)")


def _odd(last: str, first: int = 0) -> str:
    return f"sum(gap(t, 2*k + 1) for k in {first}..{last})"


def _even(last: str) -> str:
    return f"sum(gap(t, 2*k) for k in 1..{last})"


def _b(low: str, high: str, given: str) -> str:
    value = f"((4*j - 2*n)/n*(t[j] - t[n - j]) + 4*{low} + 4*{high})/(2*n)"
    return f"b[j] == {value} if 1 <= j <= n - 1 and {given}"


def _odd_j(first: int) -> str:
    sums = _odd("(j - 3)/2", first), _odd("(n - j - 3)/2", first)
    return _b(*sums, "n even and j odd and j != n/2")


_MIDDLE = f"b[n/2] == 4/n*{_even('n/4 - 1')}"
_FORMULAS = (
    "c[j] == ((n - j)*t[j] + j*t[n - j])/n if 1 <= j <= n - 1",
    "c[0] == t[0]",
    Erratum(_odd_j(first=1), _odd_j(first=0)),
    _b(_even("j/2 - 1"), _even("(n - j)/2 - 1"), "n even and j even and j != n/2"),
    f"b[0] == 2/n*{_even('n/2 - 1')} if n even",
    Erratum(
        f"{_MIDDLE} if n even",
        f"({_MIDDLE} if n % 4 == 0) and (b[n/2] == 4/n*{_odd('(n/2 - 3)/2')} if n % 4 == 2)",
    ),
    _b(_odd("(j - 3)/2"), _even("(n - j)/2 - 1"), "n odd and j odd"),
    _b(_even("j/2 - 1"), _odd("(n - j - 3)/2"), "n odd and j even"),
    f"b[0] == 2/n*{_odd('(n - 3)/2')} if n odd",
)
_CODE = "approximate_c(t) == c and approximate_b(t) == b and cotangent(t) == cosines(c) + signed_cosines(b)"
_LARGER = "C_n + {rcirc(x) for x if symmetric(x)}"
_MEANS = "c == c_of(toeplitz(t)) and b == b_of(toeplitz(t))"

_MEMBERS = follows(
    "So they generate members of C_n and B_n.",
    "circ(c_of(A)) in C and rcirc(b_of(A)) in B",
    by=[
        identity(
            "For any A, take these means of its entries.",
            "symmetric(c_of(A)) and symmetric(b_of(A)) and zero_sums(b_of(A))",
        ),
        *("3.4.1", "3.8"),
    ],
)
_BOTH = "circ(c_of(A)) + rcirc(b_of(A))"
_OF_C = follows(
    "That is, to C_n.",
    "inner(A - circ(c_of(A)), C) == 0",
    by=[
        identity(
            "What the circulant leaves of A is orthogonal to the symmetric circulants.",
            "inner(A - circ(c_of(A)), circ(x)) == 0 if symmetric(x)",
        ),
        "3.4.1",
    ],
)
_OF_B = follows(
    "So what the reverse circulant leaves of A is orthogonal to B_n.",
    "inner(A - rcirc(b_of(A)), B) == 0",
    by=[
        identity(
            "A reverse circulant sees only the means of the antidiagonals.",
            "inner(A - rcirc(b), rcirc(x)) == n*dot(antidiagonals(A) - b, x)",
        ),
        identity(
            "b(A) is the part of those that is symmetric and has zero sums.",
            "n*dot(y - (sigma(y)/2 - chi(y)), x) == 0 if symmetric(x) and chi(x) == 0",
        ),
        *(ZERO_SUMS, "3.8"),
    ],
)
_OF_G = follows(
    "The two classes are orthogonal, so the sum leaves what is orthogonal to G_n.",
    f"inner(A - ({_BOTH}), G) == 0",
    by=[
        identity(
            "Multiply out.",
            "inner(A - (M1 + M2), P1 + P2)"
            " == inner(A - M1, P1) + inner(A - M2, P2) - inner(M1, P2) - inner(P1, M2)",
        ),
        *(_MEMBERS, _OF_C, _OF_B, "2.4"),
    ],
)


def _projection(space: str, nearest: str, *premises: Line | str) -> Line:
    return follows(
        "So that is the nearest member.",
        f"nearest(A, {space}) == {nearest}",
        by=[_MEMBERS, *premises, at("projection", K=space, M=nearest)],
    )


NEAREST = proposition(
    "6.1",
    "the γ-matrix nearest to T",
    "circ(c) in C and rcirc(b) in B",
    "circ(c) + rcirc(b) == nearest(toeplitz(t), G)",
    f"circ(c) + rcirc(b) == nearest(toeplitz(t), {_LARGER})",
    *_FORMULAS,
    _CODE,
    given="c == row(nearest(toeplitz(t), C), 0) and b == row(nearest(toeplitz(t), B), 0)",
    remark="The last clauses are about the library's code. The cotangent formula gives the "
    "eigenvalues, by 3.3 and 3.7, and is what precondition runs.",
    alarm=require_library_runs_it,
    proof=follows(
        "So c and b are those means, for A = T(t).",
        by=[
            _MEMBERS,
            _projection("C_n", "circ(c_of(A))", _OF_C),
            _projection("B_n", "rcirc(b_of(A))", _OF_B),
            _projection("G_n", _BOTH, _OF_G, "2.4"),
            _projection(_LARGER, _BOTH, _OF_G, REVERSE, SUM, "3.6"),
            identity(
                "A generator is a first row.", "row(circ(x), 0) == x and row(rcirc(x), 0) == x"
            ),
            identity(
                "Count the entries in each mean.",
                " and ".join(f"({getattr(x, 'corrected', x)})" for x in _FORMULAS)
                + f" if {_MEANS}",
            ),
            identity(
                "The code is run with n as a symbol.",
                f"({_CODE} if n odd) and ({_CODE} if n even) if {_MEANS}",
            ),
        ],
    ),
)
