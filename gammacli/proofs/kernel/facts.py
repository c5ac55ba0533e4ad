"""All that a proof may take on trust. Each fact is a formula, and none is about γ-matrices."""

from typing import NamedTuple


class Fact(NamedTuple):
    """The words only introduce the formula."""

    words: str
    text: str


_ORTHOGONAL = "U.T*U == I"
_DEFINITE = "semidefinite(M - g*I) and g > 0"
_COST = "u[k] == a*k*lg(k) + a1*k + a2 if dyadic(k)"

FACTS = {
    # Linear algebra
    "eigenvectors": Fact(
        "An orthonormal basis of eigenvectors diagonalises a matrix.",
        f"A == U*diag(x)*U.T if {_ORTHOGONAL} and A*U == U*diag(x)",
    ),
    "Cayley-Hamilton": Fact(
        "The inverse of a matrix is a polynomial in it.",
        "inv(A) in K if invertible(A) and A in K and I in K"
        " and all(a*M + P in K and M*P in K if M in K and P in K for a, M, P)",
    ),
    "dimension": Fact(
        "The range of a projection has its trace as dimension, and an isometry keeps that.",
        f"dim(K) == trace(P) if {_ORTHOGONAL} and P*P == P and K == {{U*diag(P*x)*U.T for x}}",
    ),
    "projection": Fact(
        "By Pythagoras, a member is the nearest if what it leaves is orthogonal to all members.",
        "nearest(A, K) == M and all(inner(A - M, A - M) <= inner(A - P, A - P) if P in K for P)"
        " if M in K and all(inner(A - M, P) == 0 if P in K for P)",
    ),
    "inverse": Fact(
        "An inverse is one on both sides.", "A*inv(A) == I and inv(A)*A == I if invertible(A)"
    ),
    "regular": Fact(
        "A matrix is invertible if its determinant is not 0, and if it has full rank.",
        "(invertible(A) iff det(A) != 0) and (invertible(A) iff rank(A) == n)",
    ),
    "rank": Fact(
        "The rank is the dimension of the range, which AᵀA and AAᵀ keep.",
        "0 <= rank(A) <= n and (rank(A) == 0 iff A == 0)"
        " and rank(A.T) == rank(A) and rank(A.T*A) == rank(A) and rank(A*A.T) == rank(A)"
        " and rank(-A) == rank(A) and rank(a*A) <= rank(A) and rank(outer(x, y)) <= 1",
    ),
    "Sylvester": Fact(
        "These are the inequalities for the rank of a sum and of a product.",
        "rank(A + M) <= rank(A) + rank(M) and rank(A) <= rank(A + M) + rank(M)"
        " and rank(M) <= rank(A + M) + rank(A) and rank(A*M) <= rank(A) and rank(A*M) <= rank(M)"
        " and rank(A) + rank(M) <= rank(A*M) + n",
    ),
    "idempotent": Fact("The rank of a projection is its trace.", "rank(A) == trace(A) if A*A == A"),
    "shift": Fact(
        "The cyclic shift characterises the circulants, the reverse circulants, and their sums.",
        "(A in circ if A*Z == Z*A) and (A in rcirc if Z*A*Z == A)"
        " and (A in circ_n + rcirc_n if A*(Z + Z.T) == (Z + Z.T)*A)",
    ),
    "Rayleigh": Fact(
        "Bounds on a symmetric matrix hold for its diagonal, in any orthonormal basis.",
        "a <= dot(column(U, j), A*column(U, j)) <= s"
        f" if between(a, A, s) and {_ORTHOGONAL} and 0 <= j < n",
    ),
    "spectral-bounds": Fact(
        "Bounds on the eigenvalues of a symmetric matrix are bounds on the matrix.",
        "between(a, U*diag(x)*U.T, s)"
        f" if {_ORTHOGONAL} and all(a <= x[j] <= s if 0 <= j < n for j)",
    ),
    "Weyl": Fact(
        "Bounds on symmetric matrices can be subtracted.",
        "between(-2*s, A - M, 2*s) if between(-s, A, s) and between(-s, M, s)",
    ),
    "clustering": Fact(
        "A corollary of the minimax theorem. On the eigenvectors of M⁻¹A beyond 1 + ε, "
        "xᵀPx > (gε − s) xᵀx ≥ s xᵀx, so P has as many eigenvalues above s. The same holds below "
        "1 − ε and −s. The squares of all eigenvalues of P add up to ⟨P, P⟩.",
        "s*s*outliers(inv(M)*A, eps) <= inner(P, P) if A - M == P + P1 and P.T == P"
        f" and between(-s, P1, s) and {_DEFINITE} and 0 < s and 2*s <= g*eps",
    ),
    "interlacing": Fact(
        "A corollary of the minimax theorem. In the span of the columns 1 to p of U, the "
        "vectors orthogonal to b fill p − 1 dimensions or more. On them, the quotient of the two "
        "forms is below 1 − ε.",
        "outliers(inv(U*diag(x)*U.T)*A, eps) >= p - 1"
        f" if A == U*diag(y)*U.T + outer(b, c) + outer(c, b) and {_ORTHOGONAL} and p < n"
        " and all(x[j] > 0 if 0 <= j < n for j)"
        " and all(y[j] < x[j] - eps*x[j] if 1 <= j <= p for j)",
    ),
    # Toeplitz matrices
    "Toeplitz-form": Fact(
        "A Toeplitz form is a weighted mean of the symbol (Grenander and Szegő).",
        "between(fmin(f), T_n(f), fmax(f)) if summable(f)",
    ),
    "Gershgorin": Fact(
        "No eigenvalue exceeds the largest absolute row sum.",
        "between(-2*s, toeplitz(lags(f, N, n - 1)), 2*s)"
        " if sum(abs(f[k]) for k in N..n - 1) <= s and N >= 0",
    ),
    # Analysis
    "comparison": Fact(
        "Inequalities can be added.",
        "0 <= sum(u[k] for k in p..l) <= sum(v[k] for k in p..l)"
        " if all(0 <= u[k] <= v[k] if p <= k <= l for k)",
    ),
    "Cauchy": Fact(
        "The tails of a convergent series tend to 0.",
        "exists(small_tail(f, N, eps) for N) if summable(f) and eps > 0",
    ),
    "finite-sum": Fact(
        "A series with finitely many terms converges.",
        "summable(f) if all(f[k] == 0 if k > N for k)",
    ),
    "Archimedes": Fact("n grows past every bound.", "eventually(n > a)"),
    "cosine": Fact(
        "The cosine lies between 1 − θ²/2 and 1, and π² < 10.",
        "-1 <= cos(2*pi*j/n) <= 1 and (1 - cos(2*pi*j/n))*n**2 <= 20*j**2"
        " and (cos(2*pi*j/n) < 1 if 0 < j < n)",
    ),
    "recurrence": Fact(
        "The recurrence of an algorithm that halves its input has this solution.",
        f"all({_COST} for k) if u[4] == 8*a + 4*a1 + a2"
        " and all(u[k] == 2*u[k/2] + a*k - a2 if dyadic(k) and k >= 8 for k)",
    ),
    "growth": Fact(
        "A linear function of n is o(n lg n), and n lg n is not.",
        f"grows(u, a) and all(grows_at_most(u, s) iff a <= s for s) if all({_COST} for k)",
    ),
}
