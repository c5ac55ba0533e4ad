"""The names of the language: a few primitives, and the paper's definitions in terms of them.

A definition is written once. The exact engine evaluates it, the kernel unfolds it, and the glossary
prints it.
"""

import re

from gammacli.proofs.language.names import named
from gammacli.proofs.language.parser import read
from gammacli.proofs.language.sorts import INTEGER, NUMBER, TRUTH, Sort
from gammacli.proofs.language.terms import MATRIX, SYMBOLS, VECTOR, Symbol, Term


def _declare(head: str, notation: str, words: str, body: Term | None, result: Sort = TRUTH) -> None:
    name, *names = re.findall(r"\w+", head)
    parameters = tuple(x for x in map(named, names) if x is not None)
    if name in SYMBOLS or len(parameters) != len(names):
        raise ValueError(f"{head} is not a new name with variables as its parameters")
    if body is not None and not set(body.free) <= set(parameters):
        raise ValueError(f"{head} does not list all the variables of its definition")
    call = f"{name}({', '.join(f'#{k}' for k in range(len(names)))})" if names else name
    SYMBOLS[name] = Symbol(parameters, notation or call, words, body, result)


def primitive(head: str, result: Sort, notation: str = "", words: str = "") -> None:
    """A name whose meaning the engines know, and that the facts speak of."""
    _declare(head, notation, words, None, result)


def define(head: str, body: str, notation: str = "", words: str = "") -> None:
    """A new name for a term."""
    _declare(head, notation, words, read(body))


# Numbers

primitive("floor(a)", INTEGER, "⌊#0⌋")
primitive("sqrt(a)", NUMBER, "√@0")
primitive("cos(a, s)", NUMBER)
primitive("sin(a, s)", NUMBER)
primitive("omega(a)", Sort("number", (), True), "ω^#0", "a power of ω = exp(2πi/n)")
primitive("lg(a)", NUMBER, "lg @0", "the logarithm to the base 2")
primitive("power_of_two(a)", TRUTH, "#0 is a power of 2")
define("even(k)", "k % 2 == 0", "#0 is even")
define("odd(k)", "k % 2 == 1", "#0 is odd")
define("sign(k)", "1 if k even else -1", "(−1)^#0")
define("abs(a)", "a if a >= 0 else -a", "|#0|")
define("dyadic(k)", "power_of_two(k) and k % 4 == 0 and k >= 4", "#0 = 2^r ≥ 4")
define("m", "n/2")
define("nu", "n/4", "ν")

# Linear algebra

primitive("inv(A)", MATRIX, "@0⁻¹")
primitive("invertible(A)", TRUTH, "#0 is invertible")
primitive("det(A)", NUMBER)
primitive("rank(A)", INTEGER)
primitive("charpoly(A)", VECTOR, words="the coefficients of det(λI − A), from that of λ⁰ on")
primitive("dim(K)", INTEGER, "dim @0")
primitive("nearest(A, K)", MATRIX, words="the member of K nearest to A in the Frobenius norm")
primitive("semidefinite(A)", TRUTH, "#0 ⪰ 0", "A is symmetric, with no negative eigenvalue")
primitive("outliers(A, eps)", INTEGER, words="how many eigenvalues λ of A have |λ − 1| > ε")
define("ones", "vector(1 for k)", "𝟏")
define("alt", "vector((-1)**k for k)")
define("unit(p)", "vector(1 if k == p else 0 for k)", "e_#0")
define("dot(x, y)", "sum(x[k]*y[k] for k < len(x))", "⟨#0, #1⟩")
define("hadamard(x, y)", "vector(x[k]*y[k] for k)", "@0∘@1")
define("entrywise(A, M)", "matrix(A[k, l]*M[k, l] for k, l)", "@0∘@1")
define("diag(x)", "matrix(x[k] if k == l else 0 for k, l)")
define("outer(x, y)", "matrix(x[k]*y[l] for k, l)")
define("I", "matrix(1 if k == l else 0 for k, l)")
define("between(a, A, s)", "semidefinite(A - a*I) and semidefinite(s*I - A)", "$0I ⪯ #1 ⪯ $2I")
define("wave(j)", "vector(omega(j*k) for k)", "w_#0")
define("row(A, p)", "vector(A[p, k] for k)", "row_#1(#0)", "row p of A, as a vector")
define("column(A, p)", "vector(A[k, p] for k < len(A))", "col_#1(#0)", "column p of A")
define("trace(A)", "sum(A[k, k] for k)", "tr(#0)")
define("inner(A, M)", "sum(sum(A[k, l]*M[k, l] for l) for k)", "⟨#0, #1⟩")
define("circ(c)", "matrix(c[(l - k) % n] for k, l)")
define("rcirc(b)", "matrix(b[(l + k) % n] for k, l)")
define("toeplitz(t)", "matrix(t[abs(k - l)] for k, l)", "T(#0)")
define("hankel(x, y)", "matrix(x[k + l] if k + l < n else y[k + l - n] for k, l)")
define("Z", "circ(unit(1 % n))")
define("R", "rcirc(unit(0))")
define("J", "matrix(1 if k + l == n - 1 else 0 for k, l)")
define("circ_n", "{circ(c) for c}")
define("rcirc_n", "{rcirc(b) for b}")
define("Toeplitz_n", "{toeplitz(t) for t}")
define("Hankel_n", "{hankel(x, y) for x, y}")
define("symmetric_n", "{A for A if A == A.T}")
define("diagonal_n", "{diag(x) for x}")

# Sequences and limits

primitive("summable(f)", TRUTH, "#0 is summable", "the sum of |f_k| over all k ≥ 0 is finite")
_SYMBOL = "value of the symbol f_0 + 2 Σ_{k≥1} f_k cos kθ"
primitive("fmin(f)", NUMBER, "min(#0)", f"the least {_SYMBOL}")
primitive("fmax(f)", NUMBER, "max(#0)", f"the greatest {_SYMBOL}")
define("lags(f, p, l)", "vector(f[k] if p <= k <= l else 0 for k)", "#0[#1…#2]")
define(
    "small_tail(f, N, eps)",
    "N >= 1 and all(sum(abs(f[k]) for k in N..p) <= eps for p)",
    "tail_#1(#0) ≤ #2",
)
define("T_n(f)", "toeplitz(vector(f[k] for k))")
define(
    "grows(u, a)",
    "all(eventually(abs(u[n] - a*n*lg(n)) <= eps*n*lg(n) if dyadic(n)) if eps > 0 for eps)",
    "#0(n) = $1n lg n + o(n lg n)",
)
define(
    "grows_at_most(u, a)",
    "all(eventually(u[n] <= (a + eps)*n*lg(n) if dyadic(n)) if eps > 0 for eps)",
    "#0(n) ≤ $1n lg n + o(n lg n)",
)

# Section 2: the basis Q, and the classes that it defines

define("is_end(j)", "j == 0 or 2*j == n", "#0 ∈ {0, n/2}")
define("alpha_bar", "sqrt(n)/n", "ᾱ")
define("alpha_tilde", "sqrt(2)*sqrt(n)/n", "α̃")
define("normaliser(j)", "alpha_bar if is_end(j) else alpha_tilde", "α_#0")
define(
    "Q",
    "matrix(normaliser(j)*(cos(2*pi*k*j/n) if 2*j <= n else sin(2*pi*k*(n - j)/n)) for k, j)",
)
define("gamma(lam)", "Q*diag(lam)*Q.T", "Γ(#0)")
define("spectrum(A)", "vector(dot(column(Q, j), A*column(Q, j)) for j)", "λ(#0)")
define("rho(x)", "vector(x[-k % len(x)] for k < len(x))", "ρ@0")
define("symmetric(x)", "x == rho(x)", "#0 is symmetric")
define("asymmetric(x)", "x == -rho(x)", "#0 is asymmetric")
define("ends(x)", "vector(x[j] if is_end(j) else 0 for j)")
define("G_n", "{gamma(lam) for lam}")
define("C_n", "{gamma(lam) for lam if symmetric(lam)}")
define("B_n", "{gamma(lam) for lam if asymmetric(lam)}")
define("D_n", "{gamma(lam) for lam if symmetric(lam) and ends(lam) == 0}")
define("E_n", "{gamma(lam) for lam if lam - ends(lam) == 0}")

# Section 3: index patterns

define("F", "matrix(omega(k*l)*sqrt(n)/n for k, l)")
define("F_star", "matrix(omega(-(k*l))*sqrt(n)/n for k, l)", "F^*")
define("C(k, x)", "sum(x[p]*cos(2*pi*k*p/len(x)) for p < len(x))", "C_#0(#1)")
define("S(k, x)", "sum(x[p]*sin(2*pi*k*p/len(x)) for p < len(x))", "S_#0(#1)")
define("zero_sums(x)", "dot(ones, x) == 0 and (dot(alt, x) == 0 if n even)", "#0 has zero sums")
define("chi(x)", "(dot(ones, x)*ones + (dot(alt, x) if n even else 0)*alt)/n", "χ@0")
define("chessboard(a, s)", "matrix(a if k + l even or n odd else s for k, l)")

# Section 4: the index operators

define("eta(x)", "vector(x[2*k] for k < len(x)/2)", "η@0")
define("zeta(x)", "vector(x[2*k + 1] for k < len(x)/2)", "ζ@0")
define("sigma(x)", "x + rho(x)", "σ@0")
define("alpha(x)", "x - rho(x)", "α@0")
define("phi(t)", "vector(t[k] if k <= m else t[n - k] for k)", "φ@0")
define("theta(t)", "vector(0 if is_end(k) else t[n - k] if k < m else -t[k] for k)", "ϑ@0")
