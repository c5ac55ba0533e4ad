"""Section 3: the classes are the spaces that index patterns define."""

from gammacli.proofs.claims.script import statements
from gammacli.proofs.language.vocabulary import define

define("cosines(c)", "vector(C(j, c) for j)")
define("signed(b)", "vector(C(j, b) if 2*j <= n else -C(j, b) for j)")
define("diagonals(A)", "vector(sum(A[k, (j + k) % n] for k)/n for j)")
define("antidiagonals(A)", "vector(sum(A[k, (j - k) % n] for k)/n for j)")
define("top(lam)", "gamma(lam)*unit(0)", "r(#0)", "the first row and column of Γ(λ)")

STATEMENTS = statements("""
statement 3.1: Fourier basis ⇔ circulant
    {F*diag(z)*F_star for z} == circ_n
    remark z is complex. Like every class, the one on the left holds only real matrices.
fourier: What F diagonalises is circulant.
    A == circ(row(A, 0)) if A == F*diag(z)*F_star
fourier-all: F diagonalises every circulant.
    circ(c) == F*diag(vector(dot(c, wave(j)) for j))*F_star
qed: These are the two inclusions.
    by logic from fourier, fourier-all

statement 3.2: symmetric circulant vectors
    (circ(c)*Q == Q*diag(spectrum(circ(c))) if symmetric(c)) and Q.T*Q == I
    remark We read its set of all eigenvectors as a basis of them.
circ-Q: The columns of Q are eigenvectors of a symmetric circulant.
    circ(c)*Q == Q*diag(cosines(c)) if symmetric(c)
circulant: So Q diagonalises it.
    circ(c) == gamma(cosines(c)) if symmetric(c)
    by logic from circ-Q, Q, eigenvectors[A = circ(c); U = Q; x = cosines(c)]
qed: The eigenvalues are then its spectrum.
    by logic from circ-Q, circulant, spectrum, Q

statement 3.3: symmetric circulant values
    (spectrum(circ(c))[j] == C(j, c) if 0 <= j <= floor(n/2))
        and (spectrum(circ(c))[j] == spectrum(circ(c))[n - j] if 1 <= j <= floor((n - 1)/2))
        if symmetric(c)
pairs: The cosine sums come in pairs.
    cosines(c)[j] == C(j, c) if 0 <= j < n
    cosines(c)[j] == cosines(c)[n - j] if 0 < j < n
qed: These sums are the eigenvalues.
    by logic from circulant, spectrum, pairs

statement 3.4: C is circulant
    C in circ
rows-C: With equal eigenvalues, the cosine and the sine of a frequency give a function of l − k.
    gamma(lam) == circ(top(lam)) if symmetric(lam)
qed: That is a circulant.
    by logic from rows-C

statement 3.4.1: C = symmetric circulants
    C_n == {circ(c) for c if symmetric(c)}
top: The first row of a γ-matrix is symmetric.
    symmetric(top(lam))
cosines-C: The cosine sums of any vector are symmetric.
    symmetric(cosines(c))
qed: These are the two inclusions.
    by logic from rows-C, top, circulant, cosines-C

statement 3.5: B is reverse circulant
    B in rcirc
rows-B: With opposite eigenvalues, the cosine and the sine of a frequency give a function of k + l.
    gamma(lam) == rcirc(top(lam)) if asymmetric(lam)
qed: That is a reverse circulant.
    by logic from rows-B

statement 3.6: B has symmetric generators
    B in {rcirc(b) for b if symmetric(b)}
qed: That row is the generator.
    by logic from rows-B, top

statement 3.7: eigenvalues in B
    (spectrum(rcirc(b))[j] == C(j, b) if 0 <= j <= floor(n/2))
        and (spectrum(rcirc(b))[n - j] == -spectrum(rcirc(b))[j] if 1 <= j <= floor((n - 1)/2))
        and spectrum(rcirc(b))[0] == 0 and (spectrum(rcirc(b))[n/2] == 0 if n even) if rcirc(b) in B
generator: The generator is the first row.
    row(circ(x), 0) == x and row(rcirc(x), 0) == x
values-B: Its cosine sums are the first half of an asymmetric spectrum.
    lam[j] == C(j, row(gamma(lam), 0)) if 0 <= j <= n/2
    (lam[n - j] == -lam[j] if 0 < j < n) and lam[0] == 0 and (lam[n/2] == 0 if n even)
    given asymmetric(lam)
qed: So this holds for the spectrum of rcirc(b).
    by logic from spectrum, generator, values-B

statement 3.8: B = zero-sum rcirc(b)
    B_n == {rcirc(b) for b if symmetric(b) and zero_sums(b)}
sums-B: For a member of B_n, it has zero sums.
    zero_sums(top(lam)) if asymmetric(lam)
rcirc-Q: The columns of Q are eigenvectors of a reverse circulant with a symmetric generator.
    rcirc(b)*Q == Q*diag(signed(b)) if symmetric(b)
reverse: So Q diagonalises it.
    rcirc(b) == gamma(signed(b)) if symmetric(b)
    by logic from rcirc-Q, Q, eigenvectors[A = rcirc(b); U = Q; x = signed(b)]
nothing: χ takes the part along the constant and the alternating vector.
    (0*ones + 0*alt)/n == 0
zero-sums: Zero sums leave none.
    chi(b) == 0 if zero_sums(b)
    by logic from nothing
signed-B: Then the spectrum is asymmetric.
    asymmetric(signed(b)) if chi(b) == 0
qed: These are the two inclusions.
    by logic from rows-B, top, sums-B, reverse, zero-sums, signed-B

statement 3.9: D = zero-sum circ(c)
    D_n == {circ(c) for c if symmetric(c) and zero_sums(c)}
sums-D: For a member of D_n, it has zero sums.
    zero_sums(top(lam)) if ends(lam) == 0
cosines-D: Then the cosine sums vanish at both ends.
    ends(cosines(c)) == 0 if chi(c) == 0
qed: These are the two inclusions.
    by logic from rows-C, top, sums-D, circulant, cosines-C, zero-sums, cosines-D

statement 3.10: E = chessboards
    E_n == {chessboard(a, s) for a, s} and {chessboard(a, s) for a, s} == circ_n & rcirc_n
chessboard: A member of E_n is a chessboard.
    gamma(lam) == chessboard(gamma(lam)[0, 0], gamma(lam)[0, 1 % n]) if lam - ends(lam) == 0
both: A chessboard is circulant and reverse circulant.
    chessboard(a, s) == circ(row(chessboard(a, s), 0))
    chessboard(a, s) == rcirc(row(chessboard(a, s), 0))
cosines-E: χb is symmetric, and has no cosine sums but at the ends.
    symmetric(chi(b)) and cosines(chi(b)) - ends(cosines(chi(b))) == 0
chi-E: So its circulant lies in E_n.
    circ(chi(b)) in E
    by logic from circulant[c = chi(b)], cosines-E
means: The wrapped diagonals have these means.
    diagonals(circ(c)) == c and diagonals(rcirc(b)) == chi(b)
common: Take these means on both sides.
    circ(c) in E if circ(c) == rcirc(b)
    by logic from chi-E, means
qed: Each of the three classes lies in the next, and the last in the first.
    by logic from chessboard, both, common

statement 3.11: H(n,1) = B ⊕ E
    {rcirc(b) for b if symmetric(b)} == B_n + E_n and inner(E, B) == 0
parts-H: Take the chessboard out of the generator.
    rcirc(b) == rcirc(b - chi(b)) + circ(chi(b)) and symmetric(b - chi(b)) and zero_sums(b - chi(b))
    given symmetric(b)
split-H: So the reverse circulant splits.
    rcirc(b) in B_n + E_n if symmetric(b)
    by logic from parts-H, chi-E, 3.8
rows-H: Conversely, such a sum is a reverse circulant.
    gamma(lam + mu) == rcirc(top(lam + mu)) if asymmetric(lam) and mu - ends(mu) == 0
join-H: Its generator is symmetric.
    B + E in {rcirc(b) for b if symmetric(b)}
    by logic from sum, rows-H, top
qed: These are the two inclusions, and the parts are orthogonal.
    by logic from split-H, join-H, orthogonal-EB
""")
