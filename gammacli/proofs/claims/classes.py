"""Section 2: the classes that Q_n defines."""

from gammacli.proofs.claims.lemmas import FROBENIUS, PRODUCT, SPECTRUM, SUM, spectrum_of
from gammacli.proofs.claims.proposition import proposition
from gammacli.proofs.steps import Line, at, follows, identity

_LINEAR = identity("Γ is linear.", "a*gamma(lam) + gamma(mu) == gamma(a*lam + mu)")
_UNIT = identity("The identity has the spectrum 1, …, 1.", "gamma(ones) == I")
_PROJECTIONS = {
    "G": "I",
    "C": "((I + R)/2)",
    "B": "((I - R)/2)",
    "D": "((I + R)/2 - diag(ends(ones)))",
    "E": "diag(ends(ones))",
}


def _closed(name: str, *results: str, of: str = "") -> Line:
    """These vectors are spectra of the class, if λ and μ are spectra of it, or of two others."""
    given = " and ".join(map(spectrum_of, of or 2 * name, ["lam", "mu"]))
    claims = " and ".join(spectrum_of(name, x) for x in results)
    return identity(f"These are spectra of {name}_n.", f"{claims} if {given}")


def _closed_under_products(name: str) -> Line:
    return follows(
        f"So {name}_n is a subalgebra.",
        f"a*{name}1 + {name}2 in {name} and {name}1*{name}2 in {name}",
        by=[_LINEAR, PRODUCT, _closed(name, "a*lam + mu", "hadamard(lam, mu)")],
    )


def _dimension(name: str, dimension: str) -> Line:
    p = _PROJECTIONS[name]
    trace = identity("This is a projection.", f"{p}*{p} == {p} and trace({p}) == {dimension}")
    fixed = f"{spectrum_of(name, f'{p}*x')} and ({p}*x == x if {spectrum_of(name, 'x')})"
    spectra = identity(
        f"Its range holds just the spectra of {name}_n.",
        "gamma(x) == Q*diag(I*x)*Q.T" if name == "G" else fixed,
    )
    return follows(
        "So its trace is the dimension.",
        f"dim({name}) == {dimension}",
        by=[trace, spectra, "Q", at("dimension", K=f"{name}_n", U="Q", P=p)],
    )


def _orthogonal(left: str, right: str) -> Line:
    given = f"{spectrum_of(left, 'lam')} and {spectrum_of(right, 'mu')}"
    spectra = identity("Their spectra are orthogonal.", f"dot(lam, mu) == 0 if {given}")
    return follows(
        "So are the matrices.", f"inner({left}, {right}) == 0", by=[FROBENIUS, SPECTRUM, spectra]
    )


def _splits(whole: str, left: str, x: str, right: str, y: str) -> Line:
    given = f" if {spectrum_of(whole, 'lam')}" * (whole != "G")
    parts = f"{x} + ({y}) == lam and {spectrum_of(left, x)} and {spectrum_of(right, y)}{given}"
    return follows(
        "So every member splits.",
        f"gamma(lam) in {left}_n + {right}_n{given}",
        by=[identity("A spectrum has one part of each kind.", parts), at(SUM, lam=x, mu=y)],
    )


Q = proposition(
    "Q",
    "Q is orthogonal",
    "Q.T*Q == I",
    proof=identity("An entry sums products of two waves over a whole period."),
    section=2,
)

G_IS_AN_ALGEBRA = proposition(
    "2.1",
    "G is an algebra",
    "a*G1 + G2 in G and G1*G2 in G and I in G and (inv(G) in G if invertible(G)) and dim(G) == n",
    proof=follows(
        "The inverse is a polynomial in the matrix, and so is a member too.",
        by=[_LINEAR, PRODUCT, _UNIT, _dimension("G", "n"), at("Cayley-Hamilton", K="G_n")],
    ),
)

C_IS_A_SUBALGEBRA = proposition(
    "2.2",
    "C is a subalgebra",
    "C in G and a*C1 + C2 in C and C1*C2 in C and I in C and (inv(C) in C if invertible(C))"
    " and dim(C) == floor(n/2) + 1",
    proof=follows(
        "The inverse is a polynomial in the matrix, and so is a member too.",
        by=[
            *(_LINEAR, PRODUCT, _UNIT, _closed("C", "a*lam + mu", "hadamard(lam, mu)")),
            identity("So is that of the identity.", "symmetric(ones)"),
            _dimension("C", "floor(n/2) + 1"),
            at("Cayley-Hamilton", K="C_n"),
        ],
    ),
)

B_IS_A_SUBSPACE = proposition(
    "2.3",
    "B is a subspace",
    "B in G and a*B1 + B2 in B and 0 in B and dim(B) == floor((n - 1)/2)",
    proof=follows(
        "Together these make B_n a subspace.",
        by=[
            *(_LINEAR, _closed("B", "a*lam + mu")),
            identity("So is that of the zero matrix.", "asymmetric(0*ones) and gamma(0*ones) == 0"),
            _dimension("B", "floor((n - 1)/2)"),
        ],
    ),
)

G_SPLITS = proposition(
    "2.4",
    "G = C ⊕ B",
    "G_n == C_n + B_n and inner(C, B) == 0",
    proof=follows(
        "Conversely, a sum of γ-matrices is one.",
        by=[_splits("G", "C", "sigma(lam)/2", "B", "alpha(lam)/2"), _orthogonal("C", "B"), SUM],
    ),
)

C_SPLITS = proposition(
    "2.5",
    "C = D ⊕ E",
    "C_n == D_n + E_n and inner(D, E) == 0"
    " and a*D1 + D2 in D and D1*D2 in D and dim(D) == floor((n - 1)/2)"
    " and a*E1 + E2 in E and E1*E2 in E and dim(E) == (1 if n odd else 2)",
    remark="The clauses on D_n and E_n alone are those of the text before the theorem.",
    proof=follows(
        "These are its clauses.",
        by=[
            follows(
                "So C_n is the sum.",
                "C_n == D_n + E_n",
                by=[
                    _splits("C", "D", "lam - ends(lam)", "E", "ends(lam)"),
                    *(_closed("C", "lam + mu", of="DE"), SUM),
                ],
            ),
            _orthogonal("D", "E"),
            *(_closed_under_products(name) for name in "DE"),
            _dimension("D", "floor((n - 1)/2)"),
            _dimension("E", "(1 if n odd else 2)"),
        ],
    ),
)

G_SPLITS_IN_THREE = proposition(
    "2.5.1",
    "G = B ⊕ D ⊕ E",
    "G_n == B_n + D_n + E_n and inner(D, B) == 0 and inner(E, B) == 0 and inner(D, E) == 0",
    proof=follows(
        "These are its clauses.",
        by=[
            follows(
                "Put one sum into the other.",
                "G_n == B_n + D_n + E_n",
                by=[
                    identity("Matrices add in any order.", "A1 + A2 + A3 == A3 + A1 + A2"),
                    *("2.4", "2.5"),
                ],
            ),
            *(_orthogonal(*pair) for pair in ("DB", "EB", "DE")),
        ],
    ),
)

PRODUCTS = proposition(
    "2.6",
    "CC, BB ⊂ C and CB ⊂ B",
    "C1*C2 in C and B1*B2 in C and C*B == B*C and C*B in B",
    proof=follows(
        "A class is defined by its spectra.",
        by=[
            PRODUCT,
            identity("The order does not matter.", "hadamard(lam, mu) == hadamard(mu, lam)"),
            *(
                _closed(name, "hadamard(lam, mu)", of=of)
                for of, name in (("CC", "C"), ("BB", "C"), ("CB", "B"))
            ),
        ],
    ),
)
