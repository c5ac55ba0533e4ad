"""Generators, eigenvalues and products of γ-matrices (Sections 4.2 and 5)."""

from gammacli.proofs.claims.costs import closed_forms, cost, growth, leading_terms
from gammacli.proofs.claims.lemmas import (
    CIRCULANT,
    PRODUCT,
    REVERSE,
    SPECTRUM,
    SUM,
    ZERO_SUMS,
    by_rows,
)
from gammacli.proofs.claims.proposition import DYADIC, Erratum, Refutation
from gammacli.proofs.claims.transforms import theorem
from gammacli.proofs.language.vocabulary import define
from gammacli.proofs.steps import at, follows, identity, tally

define("first(lam, mu)", "diag(lam)*diag(mu)*column(Q.T, 0)")
define("first_of(A1, A2)", "first(spectrum(A1), spectrum(A2))", "s(#0, #1)")

_RUN = "The code is run with n as a symbol."
_GENERATORS = "symmetric(c) and symmetric(b) and zero_sums(b)"


def _system(*equations: tuple[str, str, str]) -> str:
    """Four entries of the matrix, each c + b at one of two indices, determine those unknowns."""
    known = " and ".join(f"A[{entry}] == x[{i}] + y[{j}]" for entry, i, j in equations)
    indices = dict.fromkeys(i for _, i, _ in equations)
    found = " and ".join(f"{u}[{i}] == {v}[{i}]" for i in indices for u, v in ("xc", "yb"))
    return f"{found} if A == circ(c) + rcirc(b) and {_GENERATORS} and {known}"


_RECOVERED = (
    "recover_c(row(A, 0), row(A, 1)) == c and recover_b(row(A, 0), row(A, 1)) == b"
    f" if A == circ(c) + rcirc(b) and {_GENERATORS}"
)

RECOVERY = theorem(
    "recovery",
    "c and b from G in O(n)",
    Erratum(
        _system(
            ("0, 0", "0", "0"), ("nu, nu", "0", "m"), ("0, m", "m", "m"), ("nu, m + nu", "m", "0")
        ),
        _RECOVERED,
    ),
    Erratum(
        _system(
            ("0, 1", "1", "1"),
            ("1, 2", "1", "3"),
            ("0, 3", "3", "3"),
            ("m - 1, (m + 2) % n", "3", "1"),
        ),
        _RECOVERED,
    ),
    "additions(recover_code)[n] + multiplications(recover_code)[n] <= 6*n",
    remark="Section 4.2 finds c and b by solving two systems of four equations, and says O(n).",
    section=4,
    proof=follows(
        "These are its clauses.",
        by=[
            identity(
                f"{_RUN} In two rows b cancels, and the chessboard in b goes to c.",
                "recover_c(row(A, 0), row(A, 1)) == c + chi(b)"
                " and recover_b(row(A, 0), row(A, 1)) == b - chi(b)"
                f" if A == circ(c) + rcirc(b) and {DYADIC}",
            ),
            identity("The zero vector changes nothing.", "x + y == x and x - y == x if y == 0"),
            ZERO_SUMS,
            tally("Its operations are counted.", "recover"),
        ],
    ),
)

_EIGENVALUES = (
    "eigenvalues(c, b)[0] == CS(c)[0]"
    " and (eigenvalues(c, b)[j] == CS(c)[j] + CS(b)[j] if 1 <= j <= m - 1)"
    " and eigenvalues(c, b)[m] == CS(c)[m]"
    " and (eigenvalues(c, b)[j] == CS(c)[n - j] - CS(b)[n - j] if m + 1 <= j <= n - 1)"
)
_EIGENVALUES_COST = cost("eigenvalues", "3/2", "1/2")

EIGENVALUES = theorem(
    "4.14",
    "eigenvalues from c and b",
    f"(circ(c) + rcirc(b))*Q == Q*diag(eigenvalues(c, b)) if {_GENERATORS}",
    _EIGENVALUES,
    _EIGENVALUES_COST,
    remark="The cost is that of the text after the proposition.",
    proof=follows(
        "The spectrum of a sum is the sum of the spectra.",
        by=[
            *(CIRCULANT.premises[0], REVERSE.premises[0], ZERO_SUMS),
            identity(
                "Products distribute.",
                "(A + M)*U == A*U + M*U and U*diag(x) + U*diag(y) == U*diag(x + y)",
            ),
            identity(
                _RUN,
                "(eigenvalues(c, b) == cosines(c) + signed_cosines(b)"
                f" if symmetric(c) and symmetric(b) and chi(b) == 0) and {_EIGENVALUES} if {DYADIC}",
                by="4.7",
            ),
            leading_terms(_EIGENVALUES_COST, "eigenvalues", "eigenvalues", "4.8"),
        ],
    ),
)

_KNOWN = closed_forms("apply", "matvec-known", "4.8", "4.13")
_WHOLE_COST, _KNOWN_COST = cost("matvec", "5", "3/2"), cost("apply", "7/2", "1")
_KNOWN_GROWTH = growth("apply", "matvec-known", _KNOWN)

MATVEC = theorem(
    "matvec-cost",
    "G·x and its cost",
    f"matvec(c, b, x) == (circ(c) + rcirc(b))*x if {_GENERATORS}",
    "apply(lam, x) == gamma(lam)*x",
    _WHOLE_COST,
    Erratum(
        cost("apply", "7/4", "1/2", "grows_at_most"),
        _KNOWN_COST,
        Refutation(follows("That is more than the printed bound.", by=_KNOWN_GROWTH[:2]), _KNOWN),
    ),
    remark="The cost of matvec is that of Section 4.3. The bound in the Introduction is read as one "
    "on the paper's algorithm, and in its favour: with the eigenvalues known.",
    section=4,
    proof=follows(
        "These are its clauses.",
        by=[
            identity(_RUN, f"apply(lam, x) == gamma(lam)*x if {DYADIC}", by=["4.13.1", "4.15"]),
            identity(
                "From the generators, it first finds the eigenvalues.",
                f"matvec(c, b, x) == gamma(lam)*x if {DYADIC} and eigenvalues(c, b) == lam",
                by=["4.13.1", "4.15"],
            ),
            *(
                "4.14",
                "Q",
                at("eigenvectors", A="circ(c) + rcirc(b)", U="Q", x="eigenvalues(c, b)"),
            ),
            leading_terms(_WHOLE_COST, "matvec", "matvec", "4.8", "4.13"),
            follows("The other terms are o(n lg n).", _KNOWN_COST, by=_KNOWN_GROWTH),
        ],
    ),
)

_ROW_SUMS = identity(
    "From the first row of a γ-matrix, CS gives the eigenvalues that are needed.",
    "first(CS(row(gamma(lam), 0)), mu) == first(lam, mu)"
    f" and first(mu, CS(row(gamma(lam), 0))) == first(mu, lam) if {DYADIC}",
    by="4.7",
)
_COLUMN_COST = cost("firstcolumn", "3/2", "1/2", "grows_at_most")

FIRST_COLUMN = theorem(
    "5.1",
    "first column of Λ₁Λ₂Qᵀ",
    "first_of(G1, G2)[j] == normaliser(j)*spectrum(G1)[j]*spectrum(G2)[j] if 0 <= j <= m",
    "first_of(G1, G2)[j] == 0 if m < j < n",
    "firstcolumn(row(G1, 0), row(G2, 0))[j] == first_of(G1, G2)[j] if 0 <= j <= m",
    _COLUMN_COST,
    proof=follows(
        "These are its clauses.",
        by=[
            identity(
                "Row 0 of Q has α_j at the cosines, and 0 at the sines.",
                "(first(lam, mu)[j] == normaliser(j)*lam[j]*mu[j] if 0 <= j <= m)"
                " and (first(lam, mu)[j] == 0 if m < j < n)",
            ),
            identity(
                _RUN,
                "firstcolumn(x, y)[j] == first(lam, mu)[j]"
                f" if {DYADIC} and CS(x) == lam and CS(y) == mu and 0 <= j <= m",
            ),
            *(_ROW_SUMS, SPECTRUM),
            leading_terms(_COLUMN_COST, "firstcolumn", "first-column", "4.8"),
        ],
    ),
)

_C, _B = "Q*(first_of(C1, C2) + first_of(B1, B2))", "Q*(first_of(C1, B2) + first_of(B1, C2))"
_ROWS = "row(C1, 0), row(B1, 0), row(C2, 0), row(B2, 0)"
_PRODUCT_COST = cost("matmul", "9/2", "3/2", "grows_at_most")
_SPECTRA = "symmetric(lam1) and asymmetric(mu1) and symmetric(lam2) and asymmetric(mu2)"
_EVEN, _ODD = (
    "hadamard(lam1, lam2) + hadamard(mu1, mu2)",
    "hadamard(lam1, mu2) + hadamard(mu1, lam2)",
)

PRODUCT_OF_TWO = theorem(
    "5.2",
    "the product G₁·G₂",
    f"(C1 + B1)*(C2 + B2) == circ({_C}) + rcirc({_B})",
    f"matmul_c({_ROWS}) == {_C}",
    f"matmul_b({_ROWS}) == {_B}",
    _PRODUCT_COST,
    proof=follows(
        "These are its clauses.",
        by=[
            follows(
                "So these rows generate the product.",
                "(gamma(lam1) + gamma(mu1))*(gamma(lam2) + gamma(mu2))"
                " == circ(Q*(first(lam1, lam2) + first(mu1, mu2)))"
                f" + rcirc(Q*(first(lam1, mu2) + first(mu1, lam2))) if {_SPECTRA}",
                by=[
                    *(SUM, PRODUCT),
                    identity(
                        "The spectrum of the product has a symmetric and an asymmetric part.",
                        f"hadamard(lam1 + mu1, lam2 + mu2) == {_EVEN} + ({_ODD})"
                        f" and symmetric({_EVEN}) and asymmetric({_ODD}) if {_SPECTRA}",
                    ),
                    *(by_rows("C", "circ"), by_rows("B", "rcirc")),
                    identity(
                        "Q turns the first columns of 5.1 into such a first row.",
                        "Q*(first(x1, x2) + first(y1, y2))"
                        " == row(gamma(hadamard(x1, x2) + hadamard(y1, y2)), 0)",
                    ),
                ],
            ),
            identity(
                _RUN,
                "matmul_c(c1, b1, c2, b2) == Q*(first(lam1, lam2) + first(mu1, mu2))"
                " and matmul_b(c1, b1, c2, b2) == Q*(first(lam1, mu2) + first(mu1, lam2))"
                f" if {DYADIC} and CS(c1) == lam1 and CS(b1) == mu1 and CS(c2) == lam2 and CS(b2) == mu2",
                by="4.7",
            ),
            *(_ROW_SUMS, SPECTRUM),
            leading_terms(_PRODUCT_COST, "matmul", "matmul", "4.8"),
        ],
    ),
)
