"""Section 2: the classes that Q_n defines."""

from gammacli.proofs.claims.script import statements

# What the definition of each class asks of a spectrum x, and the projection onto those spectra.
_SPECTRA = {
    "C": ("symmetric({x})", "(I + R)/2"),
    "B": ("asymmetric({x})", "(I - R)/2"),
    "D": ("symmetric({x}) and ends({x}) == 0", "(I + R)/2 - diag(ends(ones))"),
    "E": ("{x} - ends({x}) == 0", "diag(ends(ones))"),
}
_DIMENSIONS = "floor(n/2) + 1", "floor((n - 1)/2)", "floor((n - 1)/2)", "(1 if n odd else 2)"


def _spectrum(name: str, x: str) -> str:
    return _SPECTRA[name][0].format(x=x)


statements("""
sum: Γ is additive.
    gamma(lam) + gamma(mu) == gamma(lam + mu)
linear: Γ is linear.
    a*gamma(lam) + gamma(mu) == gamma(a*lam + mu)
product: Spectra multiply entry by entry.
    gamma(lam)*gamma(mu) == gamma(hadamard(lam, mu))
unit: The identity has the spectrum 1, …, 1.
    gamma(ones) == I
spectrum: A γ-matrix gives its spectrum back.
    spectrum(gamma(lam)) == lam
frobenius: The Frobenius product with a γ-matrix sees only the diagonal of Qᵀ A Q.
    inner(A, gamma(lam)) == dot(spectrum(A), lam)
""")

for (K, (_, P)), dimension in zip(_SPECTRA.items(), _DIMENSIONS, strict=True):
    statements(f"""
linear-{K}: The spectra of {K}_n are a linear space.
    {_spectrum(K, "a*lam + mu")} if {_spectrum(K, "lam")} and {_spectrum(K, "mu")}
trace-{K}: This is a projection.
    ({P})*({P}) == {P} and trace({P}) == {dimension}
range-{K}: Its range holds just the spectra of {K}_n.
    {_spectrum(K, f"({P})*x")} and (({P})*x == x if {_spectrum(K, "x")})
dim-{K}: So its trace is the dimension.
    dim({K}) == {dimension}
    by logic from trace-{K}, range-{K}, Q, dimension[K = {K}_n; U = Q; P = {P}]
""")

for K, L, M in "CCC", "BBC", "CBB", "DDD", "EEE":
    statements(f"""
times-{K}{L}: A spectrum of {K}_n times one of {L}_n is one of {M}_n.
    {_spectrum(M, "hadamard(lam, mu)")} if {_spectrum(K, "lam")} and {_spectrum(L, "mu")}
""")

for K, L in "CB", "DB", "EB", "DE":
    statements(f"""
dot-{K}{L}: The spectra of {K}_n are orthogonal to those of {L}_n.
    dot(lam, mu) == 0 if {_spectrum(K, "lam")} and {_spectrum(L, "mu")}
orthogonal-{K}{L}: So are the matrices.
    inner({K}, {L}) == 0
    by logic from frobenius, spectrum, dot-{K}{L}
""")

STATEMENTS = statements("""
statement Q: Q is orthogonal
    Q.T*Q == I
    section 2
qed: An entry sums products of two waves over a whole period.

statement 2.1: G is an algebra
    a*G1 + G2 in G and G1*G2 in G and I in G and (inv(G) in G if invertible(G)) and dim(G) == n
trace-G: The identity is a projection, and its range holds every spectrum.
    I*I == I and trace(I) == n and gamma(x) == Q*diag(I*x)*Q.T
dim-G: So its trace is the dimension.
    dim(G) == n
    by logic from trace-G, Q, dimension[K = G_n; U = Q; P = I]
qed: The inverse is a polynomial in the matrix, and so is a member too.
    by logic from linear, product, unit, dim-G, Cayley-Hamilton[K = G_n]

statement 2.2: C is a subalgebra
    C in G and a*C1 + C2 in C and C1*C2 in C and I in C and (inv(C) in C if invertible(C))
        and dim(C) == floor(n/2) + 1
unit-C: That spectrum is symmetric.
    symmetric(ones)
qed: The inverse is a polynomial in the matrix, and so is a member too.
    by logic from linear, linear-C, product, times-CC, unit, unit-C, dim-C, Cayley-Hamilton[K = C_n]

statement 2.3: B is a subspace
    B in G and a*B1 + B2 in B and 0 in B and dim(B) == floor((n - 1)/2)
zero-B: The zero matrix has such a spectrum.
    asymmetric(0*ones) and gamma(0*ones) == 0
qed: Together these make B_n a subspace.
    by logic from linear, linear-B, zero-B, dim-B

statement 2.4: G = C ⊕ B
    G_n == C_n + B_n and inner(C, B) == 0
parts-G: A spectrum has a symmetric and an asymmetric part.
    sigma(lam)/2 + alpha(lam)/2 == lam and symmetric(sigma(lam)/2) and asymmetric(alpha(lam)/2)
split-G: So every γ-matrix splits.
    gamma(lam) in C_n + B_n
    by logic from parts-G, sum[lam = sigma(lam)/2; mu = alpha(lam)/2]
join-G: Conversely, a sum of γ-matrices is one.
    C + B in G
    by logic from sum
qed: The sum is all of G_n, and is orthogonal.
    by logic from split-G, join-G, orthogonal-CB

statement 2.5: C = D ⊕ E
    C_n == D_n + E_n and inner(D, E) == 0
        and a*D1 + D2 in D and D1*D2 in D and dim(D) == floor((n - 1)/2)
        and a*E1 + E2 in E and E1*E2 in E and dim(E) == (1 if n odd else 2)
    remark The clauses on D_n and E_n alone are those of the text before the theorem.
parts-C: A symmetric spectrum is its two ends plus the rest.
    lam - ends(lam) + ends(lam) == lam and ends(lam) - ends(ends(lam)) == 0
    symmetric(lam - ends(lam)) and ends(lam - ends(lam)) == 0
    given symmetric(lam)
split-C: So every member of C_n splits.
    gamma(lam) in D_n + E_n if symmetric(lam)
    by logic from parts-C, sum[lam = lam - ends(lam); mu = ends(lam)]
join-C: Conversely, such a sum of spectra is symmetric.
    symmetric(lam + mu) if symmetric(lam) and mu - ends(mu) == 0
inside-C: So every such sum is a member of C_n.
    D + E in C
    by logic from join-C, sum
sum-C: So C_n is the sum.
    C_n == D_n + E_n
    by logic from split-C, inside-C
algebras: So D_n and E_n are subalgebras.
    a*D1 + D2 in D and D1*D2 in D and a*E1 + E2 in E and E1*E2 in E
    by logic from linear, linear-D, linear-E, product, times-DD, times-EE
qed: These are its clauses.
    by logic from sum-C, orthogonal-DE, algebras, dim-D, dim-E

statement 2.5.1: G = B ⊕ D ⊕ E
    G_n == B_n + D_n + E_n and inner(D, B) == 0 and inner(E, B) == 0 and inner(D, E) == 0
order: Matrices add in any order.
    A1 + A2 + A3 == A3 + A1 + A2
sum-G: Put one sum into the other.
    G_n == B_n + D_n + E_n
    by logic from order, 2.4, 2.5
qed: These are its clauses.
    by logic from sum-G, orthogonal-DB, orthogonal-EB, orthogonal-DE

statement 2.6: CC, BB ⊂ C and CB ⊂ B
    C1*C2 in C and B1*B2 in C and C*B == B*C and C*B in B
commute: The order of the factors does not matter.
    hadamard(lam, mu) == hadamard(mu, lam)
qed: A class is defined by its spectra.
    by logic from product, commute, times-CC, times-BB, times-CB
""")
