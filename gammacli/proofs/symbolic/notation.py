"""The paper's definitions, with n as a symbol. They share no code with those of `exact`."""

from typing import Any

from gammacli.proofs.language.terms import (
    ROOT_2,
    ROOT_N,
    Term,
    either,
    equal,
    integer,
    lift,
    n,
    named,
    total,
    wave,
)
from gammacli.proofs.symbolic.tensors import (
    Tensor,
    arbitrary,
    between,
    definition,
    matrix,
    over,
    vector,
)

j, k, p = integer("j"), integer("k"), integer("p")
N = integer("N")  # in the glossary, the length of x

m, nu = definition("m")(lambda: n / 2)(), definition("ν")(lambda: n / 4)()
alpha_bar = definition("ᾱ")(lambda: ROOT_N / n)()
alpha_tilde = definition("α̃")(lambda: ROOT_2 * ROOT_N / n)()


def divides(d: int, x: Term) -> Term:
    """d | x."""
    return named("#0 | #1", d, x, meaning=equal(x % d, 0))


def even(x: Term) -> Term:
    """x is even."""
    return named("#0 even", x, meaning=equal(x % 2, 0))


def odd(x: Term) -> Term:
    """x is odd."""
    return named("#0 odd", x, meaning=equal(x % 2, 1))


QUARTERS = divides(4, n)  # Section 4 assumes n = 2^r ≥ 4, and its lemmas need only this


def cos(steps: Any, period: Any = n) -> Term:
    """cos(2π · steps / period)."""
    return wave("cos", steps, period)


def sin(steps: Any, period: Any = n) -> Term:
    """sin(2π · steps / period)."""
    return wave("sin", steps, period)


def sign(x: Any) -> Term:
    """(−1)^x."""
    return named("(−1)^{#0}", x, meaning=either(even(lift(x)), 1, -1))


def bracket(condition: Term) -> Term:
    """1 if the condition holds, and otherwise 0."""
    return named("[#0]", condition, meaning=either(condition, 1, 0))


def absolute(x: Term) -> Term:
    """|x|."""
    return named("|#0|", x, meaning=either(x >= 0, x, -x))


def squared(x: Term) -> Term:
    """x²."""
    return named("@0²", x, meaning=x * x)


# Vectors

ONES = definition("𝟏")(lambda: vector(n, lambda _: 1))()


@definition("e_{#0}")
def unit(p: Term) -> Tensor:
    """The unit vector."""
    return vector(n, lambda i: bracket(equal(i, p)))


@definition("η@0", N)
def eta(x: Tensor) -> Tensor:
    """The entries of even index."""
    return vector(x.length / 2, lambda i: x[2 * i])


@definition("ζ@0", N)
def zeta(x: Tensor) -> Tensor:
    """The entries of odd index."""
    return vector(x.length / 2, lambda i: x[2 * i + 1])


@definition("ρ@0", N)
def rho(x: Tensor) -> Tensor:
    """Every entry but the first, reversed."""
    return vector(x.length, lambda i: x[-i % x.length])


@definition("σ@0", N)
def sigma(x: Tensor) -> Tensor:
    """Twice the symmetric part."""
    return x + rho(x)


@definition("α@0", N)
def alpha(x: Tensor) -> Tensor:
    """Twice the asymmetric part."""
    return x - rho(x)


@definition("φ@0")
def phi(t: Tensor) -> Tensor:
    """The symmetric vector that starts t₀ … t_m."""
    return vector(n, lambda i: either(i <= m, t[i], t[n - i]))


@definition("ϑ@0")
def theta(t: Tensor) -> Tensor:
    """The asymmetric vector that starts 0, t_{n−1} … t_{m+1}."""
    return vector(n, lambda i: either(is_end(i), 0, either(i < m, t[n - i], -t[i])))


def symmetric(name: str) -> Tensor:
    """Stands for every symmetric vector: each is σ of its own half."""
    return sigma(arbitrary(name, kind="symmetric")).called(name)


def asymmetric(name: str) -> Tensor:
    """Stands for every asymmetric vector: each is α of its own half."""
    return alpha(arbitrary(name, kind="asymmetric")).called(name)


@definition("C_{#0}(#1)", N)
def C(k: Term, x: Tensor) -> Term:
    """The cosine sum."""
    return over("p", x.length, lambda p: x[p] * cos(k * p, x.length))


@definition("S_{#0}(#1)", N)
def S(k: Term, x: Tensor) -> Term:
    """The sine sum."""
    return over("p", x.length, lambda p: x[p] * sin(k * p, x.length))


def dot(x: Tensor, y: Tensor) -> Term:
    """xᵀy."""
    product = over("h", x.length, lambda h: x[h] * y[h])
    return named("@0ᵀ @1", x.name, y.name, meaning=product)


# Matrices

IDENTITY = matrix(lambda k, j: bracket(equal(k, j))).called("I")


@definition("⟨#0, #1⟩")
def frobenius(A: Tensor, B: Tensor) -> Term:
    """The sum of the products of their entries."""
    return over("k", n, lambda k: over("l", n, lambda i: A[k, i] * B[k, i]))


def is_end(j: Term) -> Term:
    """Frequency j has a cosine and no sine."""
    return equal(j, 0) | equal(2 * j, n)


@definition("α_{#0}")
def normaliser(j: Term) -> Term:
    """The factor of column j of Q."""
    return either(is_end(j), alpha_bar, alpha_tilde)


@definition("Q")
def _q() -> Tensor:
    return matrix(lambda k, j: normaliser(j) * either(2 * j <= n, cos(k * j), sin(k * (n - j))))


Q = _q()


@definition("q_{#0}")
def q(j: Term) -> Tensor:
    """Column j of Q."""
    return vector(n, lambda k: Q[k, j])


@definition("Γ(#0)")
def gamma(λ: Tensor) -> Tensor:
    """Q diag(λ) Qᵀ."""
    return matrix(lambda k, i: over("j", n, lambda j: λ[j] * Q[k, j] * Q[i, j]))


@definition("circ(#0)")
def circ(c: Tensor) -> Tensor:
    """The circulant with this first row."""
    return matrix(lambda k, j: c[(j - k) % n])


@definition("rcirc(#0)")
def rcirc(b: Tensor) -> Tensor:
    """The reverse circulant with this first row."""
    return matrix(lambda k, j: b[(j + k) % n])


@definition("T(#0)")
def toeplitz(t: Tensor) -> Tensor:
    """The symmetric Toeplitz matrix with this first row."""
    return matrix(lambda k, j: t[absolute(k - j)])


@definition("row₀(#0)")
def first_row(A: Tensor) -> Tensor:
    """Row 0 of a matrix."""
    return vector(n, lambda j: A[0, j])


@definition("diags(#0)")
def diagonal_means(A: Tensor) -> Tensor:
    """The mean of each wrapped diagonal: the first row of the nearest circulant."""
    return vector(n, lambda j: over("h", n, lambda h: A[h, (j + h) % n]) / n)


@definition("antidiags(#0)")
def antidiagonal_means(A: Tensor) -> Tensor:
    """The mean of each wrapped antidiagonal: the first row of the nearest reverse circulant."""
    return vector(n, lambda j: over("h", n, lambda h: A[h, (j - h) % n]) / n)


@definition("χ@0")
def chessboard_part(x: Tensor) -> Tensor:
    """The part of x along the constant vector and, for even n, the alternating one."""
    plain, alternating = over("p", n, lambda p: x[p]), over("p", n, lambda p: sign(p) * x[p])
    return vector(n, lambda i: (plain + bracket(even(n)) * sign(i) * alternating) / n)


def zero_sum(name: str) -> Tensor:
    """Stands for every symmetric vector with zero sums, which are those with χx = 0."""
    x = sigma(arbitrary(name, kind="symmetric zero-sum"))
    return (x - chessboard_part(x)).called(name)


# Toeplitz matrices, one frequency at a time

PAIRS = between(0, j, n / 2, "<<")  # the frequencies that have a cosine and a sine


@definition("μ_{#0}(#1)")
def mean(j: Term, t: Tensor) -> Term:
    """The eigenvalue of T. Chan's circulant."""
    return t[0] + 2 * total("p", 1, n - 1, lambda p: (n - p) * t[p] * cos(j * p)) / n


@definition("d_{#0}(#1)")
def split(j: Term, t: Tensor) -> Term:
    """How far the two eigenvalues of T on a pair lie from their mean."""
    return 2 * S(j, t) / (n * sin(j))
