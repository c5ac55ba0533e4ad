"""A result of our own, which the paper lacks. `verify` leaves it out unless it is asked for."""

from gammacli.proofs.claims.script import statements
from gammacli.proofs.language.vocabulary import define

define("mean(j, t)", "t[0] + 2*sum((n - p)*t[p]*cos(2*pi*j*p/n) for p in 1..n - 1)/n", "μ_#0(#1)")
define("split(j, t)", "2*S(j, t)/(n*sin(2*pi*j/n))", "d_#0(#1)")
define("shifted_cosine(j)", "vector(cos(2*pi*(2*k + 1)*j/(2*n)) for k)", "u_#0")
define("shifted_sine(j)", "vector(sin(2*pi*(2*k + 1)*j/(2*n)) for k)", "v_#0")
define("distance(A, K)", "inner(A - nearest(A, K), A - nearest(A, K))", "dist²(#0, #1)")
define("hartley", "{circ(c) + rcirc(b) for c, b if symmetric(c) and asymmetric(b)}", "Hartley")
define("chan(t)", "diagonals(toeplitz(t))")
define("across(t)", "antidiagonals(toeplitz(t)) - chi(chan(t))")

STATEMENTS = statements("""
statement centred: the nearest circ + rcirc
    M*shifted_cosine(j) == (mean(j, t) - split(j, t))*shifted_cosine(j) if 0 < j < n/2
    M*shifted_sine(j) == (mean(j, t) + split(j, t))*shifted_sine(j) if 0 < j < n/2
    M*column(Q, j) == mean(j, t)*column(Q, j) if is_end(j) and 0 <= j < n
    distance(toeplitz(t), circ_n + rcirc_n) + distance(toeplitz(t), circ)
        == distance(toeplitz(t), G) + distance(toeplitz(t), hartley)
    given M == nearest(toeplitz(t), circ_n + rcirc_n)
    remark This is not in the paper. M is the centred matrix, and μ the spectrum of T. Chan's
        circulant. What M gains over that is the sum of what γ and Hartley's preconditioner gain.
sees: These patterns see only the means of the wrapped diagonals and antidiagonals.
    inner(A, circ(x) + rcirc(y)) == n*dot(diagonals(A), x) + n*dot(antidiagonals(A), y)
shared: They have only a chessboard in common.
    diagonals(A - (circ(c) + rcirc(b))) == diagonals(A) - c - chi(b)
    antidiagonals(A - (circ(c) + rcirc(b))) == antidiagonals(A) - b - chi(c)
unseen: Beside T. Chan's circulant, a b without a chessboard leaves these means.
    n*dot(diagonals(toeplitz(t)) - chan(t) - x1, x) == 0 if x1 == 0
    antidiagonals(toeplitz(t)) - b - chi(chan(t)) == across(t) - b
    symmetric(chan(t)) and chi(across(t)) == 0
halves: Each part of a vector leaves what is orthogonal to its kind.
    n*dot(x - x, y) == 0
    n*dot(x - sigma(x)/2, y) == 0 if symmetric(y)
    n*dot(x - alpha(x)/2, y) == 0 if asymmetric(y)
    symmetric(sigma(x)/2) and asymmetric(alpha(x)/2) and chi(alpha(x)/2) == 0
    chi(sigma(x)/2) == chi(x)
best-all: So this is the nearest of all.
    nearest(toeplitz(t), circ_n + rcirc_n) == circ(chan(t)) + rcirc(across(t))
    by logic from sees, shared, unseen, halves,
        projection[A = toeplitz(t); K = circ_n + rcirc_n; M = circ(chan(t)) + rcirc(across(t))]
shifted: Its eigenvectors are the waves shifted by half a sample.
    clauses 1 to 3
    given M == circ(chan(t)) + rcirc(across(t))
best-Hartley: Hartley's preconditioner keeps the asymmetric part of b.
    nearest(toeplitz(t), hartley) == circ(chan(t)) + rcirc(alpha(across(t))/2)
    by logic from sees, shared, unseen, halves,
        projection[A = toeplitz(t); K = hartley; M = circ(chan(t)) + rcirc(alpha(across(t))/2)]
gamma-part: The γ preconditioner keeps the symmetric part.
    c_of(toeplitz(t)) == chan(t) and b_of(toeplitz(t)) == sigma(across(t))/2
rest-Chan: What T. Chan's circulant leaves is orthogonal to all circulants.
    inner(A - circ(diagonals(A)), circ(x)) == 0
best-Chan: So it is the nearest of them.
    nearest(toeplitz(t), circ) == circ(chan(t))
    by logic from rest-Chan, projection[A = toeplitz(t); K = circ_n; M = circ(chan(t))]
gains: The two parts of b are orthogonal.
    inner(A - (circ(c) + rcirc(b)), M - (circ(x) + rcirc(y))) + inner(A - circ(c), M - circ(x))
        == inner(A - (circ(c) + rcirc(sigma(b)/2)), M - (circ(x) + rcirc(sigma(y)/2)))
        + inner(A - (circ(c) + rcirc(alpha(b)/2)), M - (circ(x) + rcirc(alpha(y)/2)))
qed: These are its clauses.
    by logic from best-all, shifted, best-Hartley, nearest-G, gamma-part, best-Chan,
        gains[A = toeplitz(t); M = toeplitz(t); c = chan(t); x = chan(t);
        b = across(t); y = across(t)]
""")
