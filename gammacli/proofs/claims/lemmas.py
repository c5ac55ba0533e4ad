"""Steps that several proofs share."""

from gammacli.proofs.language.vocabulary import define
from gammacli.proofs.steps import Line, at, follows, identity

define("cosines(c)", "vector(C(j, c) for j)")
define("signed_cosines(b)", "vector(C(j, b) if 2*j <= n else -C(j, b) for j)", "±cosines(#0)")
define("chi(x)", "(dot(ones, x)*ones + (dot(alt, x) if n even else 0)*alt)/n", "χ@0")
define("diagonals(A)", "vector(sum(A[k, (j + k) % n] for k)/n for j)")
define("antidiagonals(A)", "vector(sum(A[k, (j - k) % n] for k)/n for j)")

_SPECTRA = {
    "G": [],
    "C": ["symmetric({0})"],
    "B": ["asymmetric({0})"],
    "D": ["symmetric({0})", "ends({0}) == 0"],
    "E": ["{0} - ends({0}) == 0"],
}


def spectrum_of(name: str, x: str) -> str:
    """What the definition of the class asks of a spectrum."""
    return " and ".join(_SPECTRA[name]).format(x)


SUM = identity("Γ is additive.", "gamma(lam) + gamma(mu) == gamma(lam + mu)")
PRODUCT = identity(
    "Spectra multiply entry by entry.", "gamma(lam)*gamma(mu) == gamma(hadamard(lam, mu))"
)
SPECTRUM = identity("A γ-matrix gives its spectrum back.", "spectrum(gamma(lam)) == lam")
FROBENIUS = identity(
    "The Frobenius product with a γ-matrix sees only the diagonal of Qᵀ A Q.",
    "inner(A, gamma(lam)) == dot(spectrum(A), lam)",
)
ZERO_SUMS = follows(
    "χ takes the part along the constant and the alternating vector, which zero sums leave empty.",
    "chi(b) == 0 if zero_sums(b)",
    by=identity("The zero vector.", "(0*ones + 0*alt)/n == 0"),
)


def diagonalised(matrix: str, spectrum: str, given: str) -> Line:
    """The matrix is Γ of that spectrum."""
    eigenvectors = identity(
        "The columns of Q are eigenvectors.", f"{matrix}*Q == Q*diag({spectrum}) if {given}"
    )
    return follows(
        "So Q diagonalises the matrix.",
        f"{matrix} == gamma({spectrum}) if {given}",
        by=[eigenvectors, "Q", at("eigenvectors", A=matrix, U="Q", x=spectrum)],
    )


CIRCULANT = diagonalised("circ(c)", "cosines(c)", "symmetric(c)")
REVERSE = diagonalised("rcirc(b)", "signed_cosines(b)", "symmetric(b)")


def by_rows(name: str, pattern: str, *conditions: str) -> Line:
    """A member has this pattern, and its first row meets the conditions."""
    claims = [f"gamma(lam) == {pattern}(ROW)", *(f"{x}(ROW)" for x in conditions)]
    return identity(
        f"In a member of {name}_n, the cosine and the sine of each frequency join up.",
        " and ".join(claims).replace("ROW", "row(gamma(lam), 0)")
        + f" if {spectrum_of(name, 'lam')}",
    )
