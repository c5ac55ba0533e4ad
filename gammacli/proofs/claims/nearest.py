"""Theorem 6.1: the γ-matrix nearest to a symmetric Toeplitz matrix."""

from dataclasses import replace

from gammacli.proofs.claims.crosscheck import require_library_runs_it
from gammacli.proofs.claims.script import statements
from gammacli.proofs.language.vocabulary import define

define("gap(t, k)", "k/n*(t[k] - t[n - k])", "δ_#1(#0)")
define("c_of(A)", "sigma(diagonals(A))/2", "cmean(#0)")
define("b_of(A)", "sigma(antidiagonals(A))/2 - chi(antidiagonals(A))", "bmean(#0)")

(_NEAREST,) = statements("""
statement 6.1: the γ-matrix nearest to T
    circ(c) in C and rcirc(b) in B
    circ(c) + rcirc(b) == nearest(toeplitz(t), G)
    circ(c) + rcirc(b) == nearest(toeplitz(t), C_n + {rcirc(x) for x if symmetric(x)})
    c[j] == ((n - j)*t[j] + j*t[n - j])/n if 1 <= j <= n - 1
    c[0] == t[0]
    b[j] == ((4*j - 2*n)/n*(t[j] - t[n - j]) + 4*sum(gap(t, 2*k + 1) for k in 0..(j - 3)/2)
        + 4*sum(gap(t, 2*k + 1) for k in 0..(n - j - 3)/2))/(2*n)
        if n even and j odd and 1 <= j <= n - 1 and j != n/2
    printed b[j] == ((4*j - 2*n)/n*(t[j] - t[n - j]) + 4*sum(gap(t, 2*k + 1) for k in 1..(j - 3)/2)
        + 4*sum(gap(t, 2*k + 1) for k in 1..(n - j - 3)/2))/(2*n)
        if n even and j odd and 1 <= j <= n - 1 and j != n/2
    b[j] == ((4*j - 2*n)/n*(t[j] - t[n - j]) + 4*sum(gap(t, 2*k) for k in 1..j/2 - 1)
        + 4*sum(gap(t, 2*k) for k in 1..(n - j)/2 - 1))/(2*n)
        if n even and j even and 1 <= j <= n - 1 and j != n/2
    b[0] == 2/n*sum(gap(t, 2*k) for k in 1..n/2 - 1) if n even
    (b[n/2] == 4/n*sum(gap(t, 2*k) for k in 1..n/4 - 1) if n % 4 == 0)
        and (b[n/2] == 4/n*sum(gap(t, 2*k + 1) for k in 0..(n/2 - 3)/2) if n % 4 == 2)
    printed b[n/2] == 4/n*sum(gap(t, 2*k) for k in 1..n/4 - 1) if n even
    b[j] == ((4*j - 2*n)/n*(t[j] - t[n - j]) + 4*sum(gap(t, 2*k + 1) for k in 0..(j - 3)/2)
        + 4*sum(gap(t, 2*k) for k in 1..(n - j)/2 - 1))/(2*n) if n odd and j odd and 1 <= j <= n - 1
    b[j] == ((4*j - 2*n)/n*(t[j] - t[n - j]) + 4*sum(gap(t, 2*k) for k in 1..j/2 - 1)
        + 4*sum(gap(t, 2*k + 1) for k in 0..(n - j - 3)/2))/(2*n)
        if n odd and j even and 1 <= j <= n - 1
    b[0] == 2/n*sum(gap(t, 2*k + 1) for k in 0..(n - 3)/2) if n odd
    approximate_c(t) == c and approximate_b(t) == b and cotangent(t) == cosines(c) + signed(b)
    given c == row(nearest(toeplitz(t), C), 0) and b == row(nearest(toeplitz(t), B), 0)
    remark The last three clauses are about the library's code. The cotangent formula gives the
        eigenvalues, by 3.3 and 3.7, and is what precondition runs.
means-of-A: For any A, take these means of its entries.
    symmetric(c_of(A)) and symmetric(b_of(A)) and zero_sums(b_of(A))
members: They generate members of C_n and B_n.
    circ(c_of(A)) in C and rcirc(b_of(A)) in B
    by logic from means-of-A, 3.4.1, 3.8
rest-circ: What the circulant leaves of A is orthogonal to the symmetric circulants.
    inner(A - circ(c_of(A)), circ(x)) == 0 if symmetric(x)
rest-C: That is, to C_n.
    inner(A - circ(c_of(A)), C) == 0
    by logic from rest-circ, 3.4.1
rest-rcirc: A reverse circulant sees only the means of the antidiagonals.
    inner(A - rcirc(b), rcirc(x)) == n*dot(antidiagonals(A) - b, x)
rest-means: bmean(A) is the part of those that is symmetric and has zero sums.
    n*dot(y - (sigma(y)/2 - chi(y)), x) == 0 if symmetric(x) and chi(x) == 0
rest-B: So what the reverse circulant leaves of A is orthogonal to B_n.
    inner(A - rcirc(b_of(A)), B) == 0
    by logic from rest-rcirc, rest-means, zero-sums, 3.8
nearest-parts: So these are the nearest members.
    nearest(A, C) == circ(c_of(A)) and nearest(A, B) == rcirc(b_of(A))
    by logic from members, rest-C, rest-B,
        projection[K = C_n; M = circ(c_of(A))], projection[K = B_n; M = rcirc(b_of(A))]
expand: Multiply out.
    inner(A - (M1 + M2), P1 + P2)
        == inner(A - M1, P1) + inner(A - M2, P2) - inner(M1, P2) - inner(P1, M2)
rest-G: The two classes are orthogonal, so the sum leaves what is orthogonal to G_n.
    inner(A - (circ(c_of(A)) + rcirc(b_of(A))), G) == 0
    by logic from expand, members, rest-C, rest-B, 2.4
nearest-G: So it is the nearest γ-matrix.
    nearest(A, G) == circ(c_of(A)) + rcirc(b_of(A))
    by logic from members, rest-G, 2.4, projection[K = G_n; M = circ(c_of(A)) + rcirc(b_of(A))]
nearest-H: The larger class holds it, and holds only γ-matrices.
    nearest(A, C_n + {rcirc(x) for x if symmetric(x)}) == circ(c_of(A)) + rcirc(b_of(A))
    by logic from members, rest-G, reverse, sum, 3.6,
        projection[K = C_n + {rcirc(x) for x if symmetric(x)}; M = circ(c_of(A)) + rcirc(b_of(A))]
count: For a Toeplitz matrix, count the entries in each mean.
    clauses 4 to 12
    given c == c_of(toeplitz(t)) and b == b_of(toeplitz(t))
approximate: The code is run with n as a symbol.
    clauses 13
    given c == c_of(toeplitz(t)) and b == b_of(toeplitz(t))
qed: The statement's c and b are those means.
    by logic from members, nearest-parts, nearest-G, nearest-H, generator, count, approximate
""")

STATEMENTS = [replace(_NEAREST, crosscheck=require_library_runs_it)]
