"""Generators, eigenvalues and products of γ-matrices (Sections 4.2 and 5)."""

from gammacli.proofs.claims.script import statements
from gammacli.proofs.language.vocabulary import define

define("first(lam, mu)", "diag(lam)*diag(mu)*column(Q.T, 0)", "s(#0, #1)")

STATEMENTS = statements("""
statement recovery: c and b from G in O(n)
    recover_c(row(A, 0), row(A, 1)) == c and recover_b(row(A, 0), row(A, 1)) == b
    printed x[0] == c[0] and y[0] == b[0] and x[m] == c[m] and y[m] == b[m]
        if A[0, 0] == x[0] + y[0] and A[nu, nu] == x[0] + y[m]
        and A[0, m] == x[m] + y[m] and A[nu, m + nu] == x[m] + y[0]
    printed x[1] == c[1] and y[1] == b[1] and x[3] == c[3] and y[3] == b[3]
        if A[0, 1] == x[1] + y[1] and A[1, 2] == x[1] + y[3]
        and A[0, 3] == x[3] + y[3] and A[m - 1, (m + 2) % n] == x[3] + y[1]
    additions(recover_code)[n] + multiplications(recover_code)[n] <= 6*n
    given dyadic(n) and A == circ(c) + rcirc(b) and symmetric(c) and symmetric(b) and zero_sums(b)
    remark Section 4.2 solves two systems of four equations, so each must have only one solution.
    section 4
recover: The code is run with n as a symbol. In two rows b cancels, but for its chessboard.
    recover_c(row(A, 0), row(A, 1)) == c + chi(b) and recover_b(row(A, 0), row(A, 1)) == b - chi(b)
    given dyadic(n) and A == circ(c) + rcirc(b)
neutral: The zero vector changes nothing.
    x + y == x and x - y == x if y == 0
run-recover: The operations of the code are counted.
    by tally of recover
qed: These are its clauses.
    by logic from recover, zero-sums, neutral, run-recover

statement 4.14: eigenvalues from c and b
    (circ(c) + rcirc(b))*Q == Q*diag(eigenvalues(c, b))
        if symmetric(c) and symmetric(b) and zero_sums(b)
    eigenvalues(c, b)[0] == CS(c)[0]
    eigenvalues(c, b)[j] == CS(c)[j] + CS(b)[j] if 1 <= j <= m - 1
    eigenvalues(c, b)[m] == CS(c)[m]
    eigenvalues(c, b)[j] == CS(c)[n - j] - CS(b)[n - j] if m + 1 <= j <= n - 1
    grows(additions(eigenvalues_code), 3/2) and grows(multiplications(eigenvalues_code), 1/2)
    given dyadic(n)
    remark The cost is that of the text after the proposition.
eigenvalues: The code is run with n as a symbol.
    eigenvalues(c, b) == cosines(c) + signed(b) if symmetric(c) and symmetric(b) and chi(b) == 0
    clauses 2 to 5
    by identity from 4.7
distribute: Products distribute.
    (A + M)*U == A*U + M*U and U*diag(x) + U*diag(y) == U*diag(x + y)
qed: The spectrum of the sum is the sum of the spectra.
    by logic from circ-Q, rcirc-Q, distribute, zero-sums, eigenvalues, growth-eigenvalues

statement matvec-cost: G·x and its cost
    matvec(c, b, x) == (circ(c) + rcirc(b))*x if symmetric(c) and symmetric(b) and zero_sums(b)
    apply(lam, x) == gamma(lam)*x
    grows(additions(matvec_code), 5) and grows(multiplications(matvec_code), 3/2)
    grows(additions(apply_code), 7/2) and grows(multiplications(apply_code), 1)
    printed grows_at_most(additions(apply_code), 7/4)
        and grows_at_most(multiplications(apply_code), 1/2)
    given dyadic(n)
    remark The cost of matvec is that of Section 4.3. The bound in the Introduction is read as one
        on the paper's algorithm, and in its favour: with the eigenvalues known.
    section 4
matvec: The code is run with n as a symbol, from the eigenvalues and from the generators.
    clauses 2
    matvec(c, b, x) == gamma(lam)*x if eigenvalues(c, b) == lam
    by identity from 4.13.1, 4.15
qed: These are its clauses.
    by logic from matvec, growth-matvec, growth-apply, 4.14, Q,
        eigenvectors[A = circ(c) + rcirc(b); U = Q; x = eigenvalues(c, b)]
refutation: That is more than the printed bound.
    by logic from cost-apply[n = k], growth[u = additions(apply_code); a = 7/2; a1 = -3; a2 = 7]
    input any G with known eigenvalues, whose product apply takes A(n) additions
    because cost-apply

statement 5.1: first column of Λ₁Λ₂Qᵀ
    first(lam, mu)[j] == normaliser(j)*lam[j]*mu[j] if 0 <= j <= m
    first(lam, mu)[j] == 0 if m < j < n
    firstcolumn(top(lam), top(mu))[j] == first(lam, mu)[j] if 0 <= j <= m
    grows_at_most(additions(firstcolumn_code), 3/2)
        and grows_at_most(multiplications(firstcolumn_code), 1/2)
    given dyadic(n)
    remark The two matrices are Γ(λ) and Γ(μ). The code gets their first rows.
first: Row 0 of Q has α_j at the cosines, and 0 at the sines.
    clauses 1 to 2
firstcolumn: The code is run with n as a symbol.
    firstcolumn(x, y)[j] == first(lam, mu)[j]
    given dyadic(n) and CS(x) == lam and CS(y) == mu and 0 <= j <= m
from-rows: From the first row of a γ-matrix, CS gives the eigenvalues that are needed.
    first(CS(top(lam)), mu) == first(lam, mu) and first(mu, CS(top(lam))) == first(mu, lam)
    given dyadic(n)
    by identity from 4.7
qed: These are its clauses.
    by logic from first, firstcolumn, from-rows, growth-firstcolumn

statement 5.2: the product G₁·G₂
    gamma(lam1 + mu1)*gamma(lam2 + mu2) == circ(Q*(first(lam1, lam2) + first(mu1, mu2)))
        + rcirc(Q*(first(lam1, mu2) + first(mu1, lam2)))
    matmul_c(top(lam1), top(mu1), top(lam2), top(mu2)) == Q*(first(lam1, lam2) + first(mu1, mu2))
    matmul_b(top(lam1), top(mu1), top(lam2), top(mu2)) == Q*(first(lam1, mu2) + first(mu1, lam2))
    grows_at_most(additions(matmul_code), 9/2) and grows_at_most(multiplications(matmul_code), 3/2)
    given dyadic(n)
        and symmetric(lam1) and asymmetric(mu1) and symmetric(lam2) and asymmetric(mu2)
    remark Each factor is Γ(λ) in C_n plus Γ(μ) in B_n. The code gets their first rows.
parts-product: The spectrum of the product has a symmetric and an asymmetric part.
    hadamard(lam1 + mu1, lam2 + mu2)
        == hadamard(lam1, lam2) + hadamard(mu1, mu2) + (hadamard(lam1, mu2) + hadamard(mu1, lam2))
    symmetric(hadamard(lam1, lam2) + hadamard(mu1, mu2))
    asymmetric(hadamard(lam1, mu2) + hadamard(mu1, lam2))
    given symmetric(lam1) and asymmetric(mu1) and symmetric(lam2) and asymmetric(mu2)
first-row: Q turns the first columns of 5.1 into such a first row.
    Q*(first(x1, x2) + first(y1, y2)) == top(hadamard(x1, x2) + hadamard(y1, y2))
generators: So these rows generate the product.
    clauses 1
    by logic from sum, product, parts-product, rows-C, rows-B, first-row
matmul: The code is run with n as a symbol.
    matmul_c(c1, b1, c2, b2) == Q*(first(lam1, lam2) + first(mu1, mu2))
    matmul_b(c1, b1, c2, b2) == Q*(first(lam1, mu2) + first(mu1, lam2))
    given dyadic(n) and CS(c1) == lam1 and CS(b1) == mu1 and CS(c2) == lam2 and CS(b2) == mu2
    by identity from 4.7
qed: These are its clauses.
    by logic from generators, matmul, from-rows, growth-matmul
""")
