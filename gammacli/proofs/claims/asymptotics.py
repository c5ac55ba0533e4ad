"""Lemma 6.2 and Theorem 6.3 speak of limits. They rest on checked bounds and textbook facts."""

from fractions import Fraction
from typing import Any

from gammacli.proofs.claim import Claim, Counterexample, Finding
from gammacli.proofs.language.printing import text
from gammacli.proofs.language.terms import (
    Term,
    either,
    equal,
    integer,
    n,
    real,
    total,
)
from gammacli.proofs.symbolic.derivation import Derivation
from gammacli.proofs.symbolic.notation import (
    IDENTITY,
    PAIRS,
    absolute,
    bracket,
    circ,
    cos,
    dot,
    frobenius,
    gamma,
    is_end,
    j,
    k,
    p,
    q,
    sigma,
    sin,
    squared,
    toeplitz,
    unit,
)
from gammacli.proofs.symbolic.tensors import (
    Tensor,
    arbitrary,
    between,
    definition,
    index,
    over,
)

_HOW = (
    "No one size can show a limit, so this is always proved with n as a symbol. The identities and "
    "inequalities are checked. The steps that join them rest on textbook facts, and name them."
)
_N, _EPSILON, _TAIL, _W = integer("N"), real("ε"), real("τ"), real("W")
_SPLIT = "For a fixed N, let W = Σ_{k≤N} k |t_k| and τ = Σ_{k>N} |t_k|."

_SIZES = arbitrary("|t|", n + 1)
_BRACKET = (
    total("k", 1, n, lambda k: k * _SIZES[k])
    + total("k", (n + 1) / 2, n, lambda k: (n - k) * _SIZES[k])
) / n

weighted_means_vanish = Claim(
    "6.2",
    "a Wiener-class limit",
    f"If Σ |t_k| converges, then {text(_BRACKET)} tends to 0.",
    _HOW,
    check=None,
)


@definition("w_{#0}")
def _weight(k: Term) -> Term:
    return either(2 * k >= n + 1, 1, k / n)


@weighted_means_vanish.as_n_grows
def _(proof: Derivation) -> None:
    weighted = total("k", 1, n, lambda k: _weight(k) * _SIZES[k])
    proof.equal("The expression is a weighted sum.", _BRACKET, weighted)
    proof.inequality("No weight exceeds 1.", between(0, _weight(k), 1), between(1, k, n))
    words = "The first N weights are small."
    proof.inequality(words, equal(_weight(k), k / n), between(1, k, _N), n > 2 * _N)
    bound = _W / n + _TAIL
    proof.by_fact(
        f"{_SPLIT} For n > 2N, the expression lies between 0 and {text(bound)}.", "triangle"
    )
    proof.by_fact("Given ε > 0, some N makes τ ≤ ε/2.", "tail")
    words = "From then on, the expression is at most ε."
    late = n > 2 * _N, n >= 2 * _W / _EPSILON
    proof.inequality(words, bound <= _EPSILON, _EPSILON > 0, _TAIL <= _EPSILON / 2, *late)


_PART_2 = "for every ε > 0, boundedly many eigenvalues of G⁻¹T lie outside 1 ± ε as n grows"

spectrum_clusters = Claim(
    "6.3",
    "G⁻¹T clusters at 1",
    "Let f be in the Wiener class, T = T_n(f), and G the γ-matrix nearest to T. (1) For large n, "
    f"the eigenvalues of G lie within ε of [f_min, f_max]. (2) With no condition on f, {_PART_2}.",
    _HOW,
    check=None,
)


@definition("g_{#0}(#1)")
def _eigenvalue(j: Term, t: Tensor) -> Term:
    return dot(q(j), toeplitz(t) @ q(j))


@spectrum_clusters.as_n_grows
def _(proof: Derivation) -> Finding:
    proof.use("Q")
    a = arbitrary("A", n, n)
    words = "The Frobenius product of any matrix with q_j q_jᵀ = Γ(e_j) is a quadratic form."
    proof.equal(words, frobenius(a, gamma(unit(j))), dot(q(j), a @ q(j)), index(j))
    proof.by_fact(
        "The q_j q_jᵀ are an orthonormal basis of G_n, so G has the eigenvalues g_j = q_jᵀ T q_j.",
        "projection",
    )
    proof.by_fact(
        "These lie in [f_min, f_max]. So part 1 holds at every n, with ε = 0.", "Toeplitz-form"
    )
    corrected = _prove_clustering(proof)
    return Finding(_PART_2, corrected, _refute_clustering(proof))


def _prove_clustering(proof: Derivation) -> str:
    lag, lags = unit(k), between(0, k, n, "<<")
    wrapped, corners = circ(sigma(lag)), toeplitz(unit(n - k))
    words = "For part 2, take one lag at a time. Lag 0 adds nothing to T − G."
    proof.equal(words, toeplitz(unit(0)), IDENTITY)
    proof.equal(
        "Any other is a circulant, less two corners.", toeplitz(lag), wrapped - corners, lags
    )
    words = "The corners lie in the first k and the last k rows."
    proof.equal(words, corners[p, j], 0, lags, between(k, p, n - k, "≤<"), index(j))
    words = "Q diagonalises the circulant."
    proof.equal(words, wrapped @ q(j), 2 * cos(j * k) * q(j), lags, index(j))

    def gap(u: Term, vw: Any) -> Term:
        return 2 * (k * u + vw) / n

    words = "Its eigenvalues differ from those of G by this much."
    twist = cos(j) * sin(j * k) / sin(j)
    for place, extra, where in (j, twist, PAIRS), (n - j, -twist, PAIRS), (j, None, is_end(j)):
        true = 2 * k * cos(j * k) / n if extra is None else gap(cos(j * k), extra)
        proof.equal(words, 2 * cos(j * k) - _eigenvalue(place, lag), true, lags, where)
        words = ""
    u, v, w = map(real, "uvw")
    ranges = absolute(u) <= 1, absolute(v) <= 1, absolute(w) <= k
    proof.by_fact(
        f"Each has the form {text(gap(u, v * w))}, with {', '.join(map(text, ranges))}.",
        "trigonometry",
    )
    slope, ones = 4, 2
    words = "So it is small for a small lag."
    proof.inequality(words, absolute(gap(u, v * w)) <= slope * k / n, *ranges)
    row_sum = bracket(p >= k) + bracket(p + k < n)
    words = "For a large lag, a row of T has at most two ones."
    proof.equal(words, over("l", n, lambda i: toeplitz(lag)[p, i]), row_sum, lags, index(p))
    proof.inequality("", row_sum <= ones)
    # A small lag adds its gap to the norm, and a large one its T and its G.
    norm, least = max(slope, 2 * ones) * (_W / n + _TAIL), real("f_min")
    proof.by_fact(
        f"So that lag's T and G each have norm at most {ones}. {_SPLIT} Adding up the lags, T − G "
        f"is a symmetric matrix of rank at most 2N, plus one of norm at most {text(norm)}.",
        "triangle",
    )
    radius, positive = norm / least, least > 0
    conclusion = (
        f"if {text(positive)}, at most 2N eigenvalues of G⁻¹T lie outside 1 ± {text(radius)}"
    )
    proof.by_fact(f"By part 1, G ≥ f_min I. So {conclusion}.", "Courant-Fischer")
    proof.by_fact("Given ε > 0, some N makes τ ≤ ε f_min/8.", "tail")
    small = _EPSILON * least / 8 >= _TAIL, n >= 8 * _W / (_EPSILON * least)
    words = "From then on, the interval lies within 1 ± ε."
    proof.inequality(words, radius <= _EPSILON, positive, _EPSILON > 0, *small)
    return f"{conclusion}. Here W = Σ_{{k≤N}} k |t_k| and τ = Σ_{{k>N}} |t_k|, for any N"


def _refute_clustering(proof: Derivation) -> Counterexample:
    def symbol(cosine: Term) -> Term:
        return 2 - 2 * cosine

    def eigenvalue(cosine: Term) -> Term:
        return symbol(cosine) + 4 * cosine / n

    t, wrapped = 2 * unit(0) - unit(1), circ(2 * unit(0) - sigma(unit(1)))
    f, x, y = text(symbol(real("cos θ"))), arbitrary("x"), arbitrary("y")
    words = f"Without f_min > 0, take f = {f}. Where x_0 = 0, xᵀTx is that of a circulant."
    corner = x[0] * y[n - 1] + x[n - 1] * y[0]
    proof.equal(words, dot(x, (toeplitz(t) - wrapped) @ y), corner, n >= 3)
    words = "On the cosines, the circulant has these eigenvalues."
    proof.equal(words, wrapped @ q(j), symbol(cos(j)) * q(j), PAIRS)
    proof.equal("Those of G are larger.", _eigenvalue(j, t), eigenvalue(cos(j)), PAIRS)

    c, theta, share, spacing = real("c"), real("θ"), Fraction(1, 2), 12
    low = between(1, spacing * squared(j), n)
    angle = c >= 1 - squared(theta) / 2, squared(n * theta) <= 40 * squared(j)
    words = f"θ = 2πj/n and c = cos θ have {' and '.join(map(text, angle))}."
    proof.by_fact(words, "trigonometry")
    words = "So at low frequencies, the circulant is at most half of G."
    proof.inequality(words, symbol(c) <= share * eigenvalue(c), *angle, j >= 1, low)
    count = f"⌊√(n/{spacing})⌋ − 1"
    proof.by_fact(
        f"G is positive definite. The x with x_0 = 0 in the span of these cosines have dimension "
        f"{count}. So at least that many eigenvalues of G⁻¹T are at most {share}.",
        "Toeplitz-form",
        "Courant-Fischer",
    )
    quantity = f"the number of eigenvalues of G⁻¹T that are at most {share}"
    return Counterexample(f"f = {f}, as n grows", quantity, "bounded", f"at least {count}")
