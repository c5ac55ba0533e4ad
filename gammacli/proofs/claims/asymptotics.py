"""Lemma 6.2 and Theorem 6.3, on the limit of large n. f holds the coefficients of the symbol."""

from gammacli.proofs.claims.script import statements
from gammacli.proofs.language.vocabulary import define

define("weight(k)", "1 if 2*k >= n + 1 else k/n", "θ_#0")
define("G_of(f)", "nearest(T_n(f), G)", "G_n(#0)")
define("rest(A)", "A - gamma(spectrum(A))")
define("near(f, N)", "toeplitz(lags(f, 0, N - 1))", "near_#1(#0)")
define("far(f, N)", "toeplitz(lags(f, N, n - 1))", "far_#1(#0)")
define("wrapped(t)", "circ(sigma(t) - t[0]*unit(0))")
define(
    "laplacian",
    "sequence(2 if k == 0 else -1 if k == 1 else 0 for k)",
    "ℓ",
    "the symbol 2 − 2 cos θ",
)
define("ring", "2*unit(0) - sigma(unit(1))", "d")

STATEMENTS = statements("""
statement 6.2: a Wiener-class limit
    eventually(abs((sum(k*abs(f[k]) for k in 1..n)
        + sum((n - k)*abs(f[k]) for k in (n + 1)/2..n))/n) <= eps)
    given summable(f) and eps > 0
weighted: Past the first N terms, it is a sum with these weights.
    (sum(k*u[k] for k in 1..n) + sum((n - k)*u[k] for k in (n + 1)/2..n))/n
        == sum(k*u[k] for k in 1..N - 1)/n + sum(weight(k)*u[k] for k in N..n)
    given 1 <= N and 2*N < n
weights: No weight exceeds 1.
    0 <= weight(k)*abs(f[k]) <= abs(f[k]) if 1 <= k <= n
    by inequality
tail: So that sum is at most the tail of the series.
    0 <= sum(weight(k)*abs(f[k]) for k in N..n) <= eps/2 and N >= 1 if small_tail(f, N, eps/2)
    by logic from weights,
        comparison[u = sequence(weight(k)*abs(f[k]) for k); v = sequence(abs(f[k]) for k); p = N]
small: For a fixed N, the first terms tend to 0.
    abs((sum(k*abs(f[k]) for k in 1..n) + sum((n - k)*abs(f[k]) for k in (n + 1)/2..n))/n) <= eps
    given small_tail(f, N, eps/2) and eps > 0
        and n > 2*N and n > 2*abs(sum(k*abs(f[k]) for k in 1..N - 1))/eps
    by inequality from weighted[u = sequence(abs(f[k]) for k)], tail
small-at-last: So this holds for all large n.
    by limit from small
qed: Some N makes the tail that small.
    by logic from small-at-last, Archimedes, Cauchy[eps = eps/2]

statement 6.3: G⁻¹T clusters at 1
    eventually(all(fmin(f) - eps <= spectrum(G_of(f))[j] <= fmax(f) + eps if 0 <= j < n for j))
    exists(eventually(outliers(inv(G_of(f))*T_n(f), eps) < s) for s) if fmin(f) > 0
    printed exists(eventually(outliers(inv(G_of(f))*T_n(f), eps) < s) for s)
    given summable(f) and eps > 0
diagonal: That diagonal is linear in A.
    spectrum(A - M) == spectrum(A) - spectrum(M) and dot(x - x, lam) == 0
nearest: So the nearest γ-matrix has it as its spectrum.
    nearest(A, G) == gamma(spectrum(A))
    inner(rest(A), rest(A)) <= inner(A - gamma(lam), A - gamma(lam))
    by logic from frobenius[A = rest(A)], diagonal, spectrum[lam = spectrum(A)],
        projection[K = G_n; M = gamma(spectrum(A))]
quotients: Its entries are Rayleigh quotients.
    spectrum(A)[j] == dot(column(Q, j), A*column(Q, j)) if 0 <= j < n
bounds: So bounds on a matrix hold for the nearest γ-matrix.
    (a <= spectrum(A)[j] <= s if 0 <= j < n) and between(a, gamma(spectrum(A)), s)
    given between(a, A, s)
    by logic from quotients, Q, Rayleigh[U = Q], spectral-bounds[U = Q; x = spectrum(A)]
part-1: This gives part 1, at every n.
    all(fmin(f) - eps <= spectrum(G_of(f))[j] <= fmax(f) + eps if 0 <= j < n for j)
    given summable(f) and eps > 0
    by logic from nearest, bounds, spectrum, Toeplitz-form
part-1-at-last: So it holds for all large n.
    by limit from part-1
corners: For part 2, the first N lags differ from a circulant only in two corners.
    inner(near(u, N) - wrapped(lags(u, 0, N - 1)), near(v, N) - wrapped(lags(v, 0, N - 1)))
        == 2*sum(k*u[k]*v[k] for k in 1..N - 1) if 1 <= N <= n
wrapped: Its generator is symmetric.
    symmetric(sigma(t) - t[0]*unit(0))
banded: That circulant is a γ-matrix, so the nearest one leaves no more, however large n is.
    inner(rest(near(f, N)), rest(near(f, N))) <= 2*sum(k*f[k]*f[k] for k in 1..N - 1) if 1 <= N <= n
    by logic from corners[u = f; v = f], wrapped, circulant, nearest[A = near(f, N)]
lags: Split T at the lag N.
    T_n(f) == near(f, N) + far(f, N) if 1 <= N <= n
apart: Sums can be taken apart.
    spectrum(A + M) == spectrum(A) + spectrum(M) and A + M - (P + U) == A - P + (M - U)
additive: So what the nearest γ-matrix leaves is additive.
    rest(A + M) == rest(A) + rest(M)
    by logic from apart[P = gamma(spectrum(A)); U = gamma(spectrum(M))], sum
difference: So T − G splits in the same way.
    T_n(f) - G_of(f) == rest(near(f, N)) + rest(far(f, N)) if 1 <= N <= n
    by logic from lags, additive[A = near(f, N); M = far(f, N)], nearest[A = T_n(f)]
transpose: Such a part is symmetric.
    (toeplitz(t) - gamma(lam)).T == toeplitz(t) - gamma(lam)
far: The far lags leave a matrix of small norm.
    between(-4*a, rest(far(f, N)), 4*a) if small_tail(f, N, a)
    by logic from Gershgorin[s = a], bounds[A = far(f, N)],
        Weyl[A = far(f, N); M = gamma(spectrum(far(f, N))); s = 2*a]
definite: G is definite if the symbol is positive.
    between(fmin(f), G_of(f), fmax(f)) if summable(f)
    by logic from nearest[A = T_n(f)], bounds[A = T_n(f)], Toeplitz-form
outliers: So only the near lags can make outliers.
    (4*a)**2*outliers(inv(G_of(f))*T_n(f), eps) <= inner(rest(near(f, N)), rest(near(f, N)))
    given summable(f) and small_tail(f, N, a) and N <= n and fmin(f) > 0 and 0 < 8*a <= fmin(f)*eps
    by logic from difference, transpose, far, definite, clustering[A = T_n(f); M = G_of(f);
        P = rest(near(f, N)); P1 = rest(far(f, N)); s = 4*a; g = fmin(f)]
part-2: This bound does not depend on n.
    outliers(inv(G_of(f))*T_n(f), eps) < 1 + sum(k*f[k]*f[k] for k in 1..N - 1)/(8*a**2)
    given summable(f) and small_tail(f, N, a) and n > N and fmin(f) > 0 and 0 < 8*a <= fmin(f)*eps
    by inequality from banded, outliers
part-2-at-last: So it holds for all large n.
    by limit from part-2
positive: Take this as the bound a on the tail.
    fmin(f)*eps/8 > 0 if fmin(f) > 0 and eps > 0
    by inequality
qed: Some N makes the tail that small.
    by logic from part-1-at-last, part-2-at-last, positive, Archimedes, Cauchy[eps = fmin(f)*eps/8]
ring: For the symbol 2 − 2 cos θ, T is a symmetric circulant but for two entries.
    T_n(laplacian) == circ(ring) + outer(unit(0), unit(n - 1)) + outer(unit(n - 1), unit(0))
    symmetric(ring)
    given n >= 3
excess: The eigenvalues of G differ from those of the circulant by this much.
    cosines(ring)[j] == 2 - 2*cos(2*pi*j/n) and (cos(2*pi*j/n) == 1 if j == 0)
    spectrum(T_n(laplacian))[j]
        == cosines(ring)[j] + (2 if is_end(j) else 4 if 2*j < n else 0)*cos(2*pi*j/n)/n
    given 0 <= j < n and n >= 3
low: So G is definite, and at low frequencies it is over twice that circulant.
    (spectrum(T_n(laplacian))[j] > 0 if 0 <= j < n) and p < n and n >= 3
    cosines(ring)[j] < spectrum(T_n(laplacian))[j]/2 if 1 <= j <= p
    given p >= 1 and n > 12*p**2
    by inequality from excess, cosine
many: Each such frequency but one gives an eigenvalue below 1/2.
    outliers(inv(G_of(laplacian))*T_n(laplacian), 1/2) >= p - 1 if p >= 1 and n > 12*p**2
    by logic from ring, circulant, low, nearest, Q, interlacing[A = T_n(laplacian); U = Q;
        x = spectrum(T_n(laplacian)); y = cosines(ring); b = unit(0); c = unit(n - 1); eps = 1/2]
above: Compare this with a bound s.
    s > p - 1 if outliers(inv(G_of(laplacian))*T_n(laplacian), 1/2) < s and p >= 1 and n > 12*p**2
    by logic from many
above-at-last: A bound for all large n is therefore above every p − 1.
    by limit from above
unbounded: So there is none.
    not eventually(outliers(inv(G_of(laplacian))*T_n(laplacian), 1/2) < s)
    by logic from above-at-last[p = floor(abs(s)) + 2], Archimedes
finite: This symbol has two coefficients.
    laplacian[k] == 0 if k > 1
refutation: So it is in the Wiener class, and has no bound on its outliers.
    by logic from unbounded, finite, finite-sum[f = laplacian; N = 1]
    at f = laplacian; eps = 1/2
    input the symbol 2 − 2 cos θ, written ℓ
    because many
""")
