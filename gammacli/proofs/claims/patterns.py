"""Section 3: the classes are the spaces that index patterns define."""

from gammacli.proofs.claims.lemmas import (
    CIRCULANT,
    REVERSE,
    SPECTRUM,
    ZERO_SUMS,
    by_rows,
    spectrum_of,
)
from gammacli.proofs.claims.proposition import proposition
from gammacli.proofs.steps import Line, at, follows, identity


def _in_class(name: str, diagonalised: Line, matrix: str, spectrum: str) -> Line:
    """A matrix with a symmetric first row lies in the class. For B and D, that row has zero sums."""
    row, has_zero_sums = matrix[-2], name != "C"
    given = f"symmetric({row})" + f" and chi({row}) == 0" * has_zero_sums
    fits = identity(f"That is a spectrum of {name}_n.", f"{spectrum_of(name, spectrum)} if {given}")
    return follows(
        f"So the matrix lies in {name}_n.",
        f"{matrix} in {name} if symmetric({row})" + f" and zero_sums({row})" * has_zero_sums,
        by=[diagonalised, fits, *[ZERO_SUMS] * has_zero_sums],
    )


FOURIER = proposition(
    "3.1",
    "Fourier basis ⇔ circulant",
    "{F*diag(z)*F_star for z} == circ_n",
    remark="z is complex. Like every class, the one on the left holds only real matrices.",
    proof=follows(
        "These are the two inclusions.",
        by=[
            identity(
                "What F diagonalises is circulant.",
                "A == circ(row(A, 0)) if A == F*diag(z)*F_star",
            ),
            identity(
                "F diagonalises every circulant.",
                "circ(c) == F*diag(vector(dot(c, wave(j)) for j))*F_star",
            ),
        ],
    ),
)

EIGENVECTORS = proposition(
    "3.2",
    "symmetric circulant vectors",
    "(circ(c)*Q == Q*diag(spectrum(circ(c))) if symmetric(c)) and Q.T*Q == I",
    remark="We read its set of all eigenvectors as a basis of them.",
    proof=follows(
        "The eigenvalues are then the diagonal of Qᵀ circ(c) Q.",
        by=[CIRCULANT, CIRCULANT.premises[0], SPECTRUM, "Q"],
    ),
)

EIGENVALUES = proposition(
    "3.3",
    "symmetric circulant values",
    "(spectrum(circ(c))[j] == C(j, c) if 0 <= j <= floor(n/2))"
    " and (spectrum(circ(c))[j] == spectrum(circ(c))[n - j] if 1 <= j <= floor((n - 1)/2))"
    " if symmetric(c)",
    proof=follows(
        "These sums are the eigenvalues.",
        by=[
            *(CIRCULANT, SPECTRUM),
            identity(
                "The cosine sums come in pairs.",
                "(cosines(c)[j] == C(j, c) if 0 <= j < n)"
                " and (cosines(c)[j] == cosines(c)[n - j] if 0 < j < n)",
            ),
        ],
    ),
)

C_IS_CIRCULANT = proposition(
    "3.4",
    "C is circulant",
    "C in circ",
    proof=follows("That is a circulant.", by=by_rows("C", "circ")),
)

C_IS_THE_SYMMETRIC_CIRCULANTS = proposition(
    "3.4.1",
    "C = symmetric circulants",
    "C_n == {circ(c) for c if symmetric(c)}",
    proof=follows(
        "These are the two inclusions.",
        by=[by_rows("C", "circ", "symmetric"), _in_class("C", CIRCULANT, "circ(c)", "cosines(c)")],
    ),
)

B_IS_REVERSE_CIRCULANT = proposition(
    "3.5",
    "B is reverse circulant",
    "B in rcirc",
    proof=follows("That is a reverse circulant.", by=by_rows("B", "rcirc")),
)

B_HAS_SYMMETRIC_ROWS = proposition(
    "3.6",
    "B has symmetric generators",
    "B in {rcirc(b) for b if symmetric(b)}",
    proof=follows("That row is the generator.", by=by_rows("B", "rcirc", "symmetric")),
)

B_EIGENVALUES = proposition(
    "3.7",
    "eigenvalues in B",
    "(spectrum(rcirc(b))[j] == C(j, b) if 0 <= j <= floor(n/2))"
    " and (spectrum(rcirc(b))[n - j] == -spectrum(rcirc(b))[j] if 1 <= j <= floor((n - 1)/2))"
    " and spectrum(rcirc(b))[0] == 0 and (spectrum(rcirc(b))[n/2] == 0 if n even)"
    " if rcirc(b) in B",
    proof=follows(
        "So this holds for the spectrum of rcirc(b).",
        by=[
            SPECTRUM,
            identity("The generator is the first row.", "row(rcirc(b), 0) == b"),
            identity(
                "Its cosine sums are the first half of an asymmetric spectrum.",
                "(lam[j] == C(j, row(gamma(lam), 0)) if 0 <= j <= n/2)"
                " and (lam[n - j] == -lam[j] if 0 < j < n)"
                " and lam[0] == 0 and (lam[n/2] == 0 if n even) if asymmetric(lam)",
            ),
        ],
    ),
)

B_HAS_ZERO_SUMS = proposition(
    "3.8",
    "B = zero-sum rcirc(b)",
    "B_n == {rcirc(b) for b if symmetric(b) and zero_sums(b)}",
    proof=follows(
        "These are the two inclusions.",
        by=[
            by_rows("B", "rcirc", "symmetric", "zero_sums"),
            _in_class("B", REVERSE, "rcirc(b)", "signed_cosines(b)"),
        ],
    ),
)

D_HAS_ZERO_SUMS = proposition(
    "3.9",
    "D = zero-sum circ(c)",
    "D_n == {circ(c) for c if symmetric(c) and zero_sums(c)}",
    proof=follows(
        "These are the two inclusions.",
        by=[
            by_rows("D", "circ", "symmetric", "zero_sums"),
            _in_class("D", CIRCULANT, "circ(c)", "cosines(c)"),
        ],
    ),
)

_CHI_IN_E = follows(
    "So that circulant lies in E_n.",
    "circ(chi(b)) in E",
    by=[
        at(CIRCULANT, c="chi(b)"),
        identity(
            "χb is symmetric, and has no cosine sums but at the ends.",
            f"symmetric(chi(b)) and {spectrum_of('E', 'cosines(chi(b))')}",
        ),
    ],
)

E_IS_THE_CHESSBOARDS = proposition(
    "3.10",
    "E = chessboards",
    "E_n == {chessboard(a, s) for a, s} and {chessboard(a, s) for a, s} == circ_n & rcirc_n",
    proof=follows(
        "Each of the three classes lies in the next, and the last in the first.",
        by=[
            identity(
                "A member of E_n is a chessboard.",
                "gamma(lam) == chessboard(gamma(lam)[0, 0], gamma(lam)[0, 1 % n])"
                f" if {spectrum_of('E', 'lam')}",
            ),
            identity(
                "A chessboard is circulant and reverse circulant.",
                "chessboard(a, s) == circ(row(chessboard(a, s), 0))"
                " and chessboard(a, s) == rcirc(row(chessboard(a, s), 0))",
            ),
            follows(
                "Take these means on both sides.",
                "circ(c) in E if circ(c) == rcirc(b)",
                by=[
                    identity(
                        "The wrapped diagonals have these means.",
                        "diagonals(circ(c)) == c and diagonals(rcirc(b)) == chi(b)",
                    ),
                    _CHI_IN_E,
                ],
            ),
        ],
    ),
)

REVERSE_CIRCULANTS_SPLIT = proposition(
    "3.11",
    "H(n,1) = B ⊕ E",
    "{rcirc(b) for b if symmetric(b)} == B_n + E_n and inner(E, B) == 0",
    proof=follows(
        "These are the two inclusions, and the parts are orthogonal.",
        by=[
            follows(
                "So the reverse circulant splits.",
                "rcirc(b) in B_n + E_n if symmetric(b)",
                by=[
                    identity(
                        "Take the chessboard out of the generator.",
                        "rcirc(b) == rcirc(b - chi(b)) + circ(chi(b)) and symmetric(b - chi(b))"
                        " and zero_sums(b - chi(b)) if symmetric(b)",
                    ),
                    *("3.8", _CHI_IN_E),
                ],
            ),
            by_rows("E", "rcirc", "symmetric"),
            identity(
                "Generators add.",
                "rcirc(x) + rcirc(y) == rcirc(x + y) and symmetric(x + y)"
                " if symmetric(x) and symmetric(y)",
            ),
            *("3.6", "2.5.1"),
        ],
    ),
)
