"""A result of our own, which the paper lacks. `verify` leaves it out unless it is asked for."""

from gammacli.proofs.claims.proposition import proposition
from gammacli.proofs.language.vocabulary import define
from gammacli.proofs.steps import Line, at, follows, identity

define("mean(j, t)", "t[0] + 2*sum((n - p)*t[p]*cos(2*pi*j*p/n) for p in 1..n - 1)/n", "μ_#0(#1)")
define("split(j, t)", "2*S(j, t)/(n*sin(2*pi*j/n))", "d_#0(#1)")
define("shifted_cosine(j)", "vector(cos(2*pi*(2*k + 1)*j/(2*n)) for k)", "u_#0")
define("shifted_sine(j)", "vector(sin(2*pi*(2*k + 1)*j/(2*n)) for k)", "v_#0")
define("distance(A, K)", "inner(A - nearest(A, K), A - nearest(A, K))", "dist²(#0, #1)")
define("hartley_n", "{circ(c) + rcirc(b) for c, b if symmetric(c) and asymmetric(b)}", "Hartley_n")
define("across(t)", "antidiagonals(toeplitz(t)) - chi(diagonals(toeplitz(t)))")

_T, _ALL = "toeplitz(t)", "circ_n + rcirc_n"
_CHAN = f"circ(diagonals({_T}))"
_CENTRED = f"{_CHAN} + rcirc(across(t))"


_MEANS = identity(
    "These patterns see only the means of the wrapped diagonals and antidiagonals.",
    "inner(A, circ(x) + rcirc(y)) == n*dot(diagonals(A), x) + n*dot(antidiagonals(A), y)",
)
_REST = identity(
    "They have only a chessboard in common.",
    "diagonals(A - (circ(c) + rcirc(b))) == diagonals(A) - c - chi(b)"
    " and antidiagonals(A - (circ(c) + rcirc(b))) == antidiagonals(A) - b - chi(c)",
)


def _projection(space: str, b: str, given: str = "", more: str = "", *premises: str) -> Line:
    """The nearest member is T. Chan's circulant plus rcirc(b). `given` says which b there are."""
    c = f"diagonals({_T})"
    means = identity(
        "For this b, the means leave nothing that the class can see.",
        f"n*dot({c} - {c} - chi({b}), x) == 0"
        f" and (n*dot(antidiagonals({_T}) - {b} - chi({c}), y) == 0{given}){more}",
    )
    return follows(
        "So this is the nearest member.",
        f"nearest({_T}, {space}) == {_CHAN} + rcirc({b})",
        by=[
            _MEANS,
            _REST,
            means,
            *premises,
            at("projection", A=_T, K=space, M=f"{_CHAN} + rcirc({b})"),
        ],
    )


_ACTS = (
    "(M*shifted_cosine(j) == (mean(j, t) - split(j, t))*shifted_cosine(j)"
    " and M*shifted_sine(j) == (mean(j, t) + split(j, t))*shifted_sine(j) if 0 < j < n/2)"
    " and (M*column(Q, j) == mean(j, t)*column(Q, j) if is_end(j) and 0 <= j < n)"
)
_SYMMETRIC = f" and symmetric(diagonals({_T}))"
_GAINS = " + ".join(
    f"inner(A - (circ(c) + rcirc({part}(b)/2)), M - (circ(x) + rcirc({part}(y)/2)))"
    for part in ("sigma", "alpha")
)

CENTRED = proposition(
    "centred",
    "the nearest circ + rcirc",
    f"{_ACTS} if M == nearest({_T}, {_ALL})",
    f"distance({_T}, {_ALL}) + distance({_T}, circ) == distance({_T}, G) + distance({_T}, hartley_n)",
    remark="This is not in the paper. Of all circ(c) + rcirc(b), the centred matrix M is nearest "
    "to T. μ is the spectrum of T. Chan's circulant. What M gains over that circulant is the sum "
    "of what the γ and the Hartley preconditioner gain.",
    in_paper=False,
    proof=follows(
        "These are its clauses.",
        by=[
            _projection(_ALL, "across(t)"),
            identity(
                "Its eigenvectors are the waves shifted by half a sample.",
                f"{_ACTS} if M == {_CENTRED}",
            ),
            follows(
                "So T. Chan's circulant is the nearest.",
                f"nearest({_T}, circ) == {_CHAN}",
                by=[
                    identity(
                        "A circulant sees only these means.",
                        "inner(A - circ(diagonals(A)), circ(x)) == 0",
                    ),
                    at("projection", A=_T, K="circ_n", M=_CHAN),
                ],
            ),
            _projection(
                "G_n",
                "sigma(across(t))/2",
                " if symmetric(y)",
                f"{_SYMMETRIC} and symmetric(sigma(across(t))/2) and zero_sums(sigma(across(t))/2)",
                *("2.4", "3.4.1", "3.8"),
            ),
            _projection(
                "hartley_n",
                "alpha(across(t))/2",
                " if asymmetric(y)",
                f"{_SYMMETRIC} and asymmetric(alpha(across(t))/2)",
            ),
            at(
                identity(
                    "The symmetric and the asymmetric part of b are orthogonal.",
                    "inner(A - (circ(c) + rcirc(b)), M - (circ(x) + rcirc(y)))"
                    f" + inner(A - circ(c), M - circ(x)) == {_GAINS}",
                ),
                **dict.fromkeys("AM", _T),
                **dict.fromkeys("cx", f"diagonals({_T})"),
                **dict.fromkeys("by", "across(t)"),
            ),
        ],
    ),
)
