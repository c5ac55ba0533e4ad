"""Section 3: the spectral classes are the spaces that index patterns define."""

import operator

import numpy as np

from gammacli.arrays import Array
from gammacli.proofs.claim import claim, describe_vector, on_basis, require, require_equal
from gammacli.proofs.exact import spaces
from gammacli.proofs.exact.linalg import matmul, memoised
from gammacli.proofs.exact.size import Size
from gammacli.proofs.exact.structural import H, J, L, Patterned, chessboards, integer_rank

_BY_INCLUSION = (
    "Each matrix of a basis of the class is multiplied out from Q, exactly, and compared entry by "
    "entry with the index pattern and the conditions on its generator. "
)
_BY_DIMENSION = _BY_INCLUSION + "The two spaces have equal exact rank, so they are equal."
_BY_EIGENVECTORS = (
    "Each basis matrix of the index pattern is multiplied by every column of Q, exactly, and the "
    "result must be a multiple of that column. "
)


@claim(
    "3.1",
    "Fourier basis ⇔ circulant",
    "The real matrices that the Fourier matrix F_n diagonalises are the real circulants.",
    "F*F = I is shown exactly. Every column of F is an eigenvector of each basis circulant, with "
    "eigenvalue Σ c_k ω^{jk}; and F diag(e_j) F* has the circulant pattern for each j.",
)
def fourier_diagonalises_circulants(at: Size) -> None:
    n, circulants, times = at.n, L(at.n, at.n - 1), memoised(operator.mul)
    powers = np.outer(np.arange(n), np.arange(n))
    fourier, conjugate = at.field.root(powers, n), at.field.root(-powers, n)
    require_equal(
        n * at.vectors,
        matmul(conjugate.T, fourier),
        lambda i, j: (f"columns {i} and {j} of √n F", "their scalar product"),
    )
    spectra = _eigenvalues(circulants, fourier)
    describe = on_basis("c", circulants.generators.T, "λ[{}]", range(n))
    require_equal(matmul(circulants.generators, fourier).T, spectra, describe)
    for j in range(n):
        circulants.require_member(
            times(fourier[:, j, None], conjugate[:, j]), f"n F e_{j} e_{j}ᵀ F*"
        )


def _eigenvalues(space: Patterned, vectors: Array) -> Array:
    """The eigenvalue of each vector (a row) under each basis matrix (a column), or a refutation."""
    n, times = len(vectors), memoised(operator.mul)
    columns = np.arange(n)
    pivots = np.argmax(vectors != 0, axis=0)
    require("the eigenvectors", "how many are not 0", n, np.count_nonzero(vectors[pivots, columns]))
    inverses = 1 / vectors[pivots, columns]
    spectra = np.empty((n, len(space.basis)), object)
    seen: dict[str, object] = {}  # equal eigenvalues become one object, for the memo

    def require_eigenvectors(i: int) -> None:
        images = matmul(space.basis[i], vectors)
        ratios = images[pivots, columns] * inverses
        spectra[:, i] = [seen.setdefault(str(getattr(x, "poly", x)), x) for x in ratios]
        generator = f"{space.name} with {describe_vector('a', space.generators[i])}"
        require_equal(
            times(vectors, spectra[:, i]),
            images,
            lambda k, j: (generator, f"entry {k} of its product by eigenvector {j}"),
        )

    for i in range(len(space.basis)):
        require_eigenvectors(i)
    return spectra


@claim(
    "3.2",
    "symmetric circulant vectors",
    "The columns of Q_n are a basis of eigenvectors of every real symmetric circulant. (That is "
    'our reading of "the set of all eigenvectors".)',
    _BY_EIGENVECTORS + "The columns are orthonormal, so none is missing.",
)
def circulant_eigenvectors(at: Size) -> None:
    _eigenvalues(H(at.n, at.n - 1), at.spectral.waves)
    spaces.require_orthonormal(at)


def _require_spectrum(at: Size, space: Patterned, name: str, sign: int) -> Array:
    """λ_j is the cosine sum of the generator for j ≤ n/2, and λ_{n−j} = sign · λ_j."""
    generators, spectra = space.generators.T, _eigenvalues(space, at.spectral.waves)
    low, paired = np.arange(at.n // 2 + 1), np.arange(1, (at.n + 1) // 2)
    require_equal(at.C(low, generators), spectra[low], on_basis(name, generators, "λ[{}]", low))
    describe = on_basis(name, generators, "λ[{}]", at.n - paired)
    require_equal(sign * spectra[paired], spectra[at.n - paired], describe)
    return spectra


@claim(
    "3.3",
    "symmetric circulant values",
    "A symmetric circ(c) has λ_j = Σ c_k cos(2πjk/n) for j ≤ n/2, and λ_{n−j} = λ_j.",
    _BY_EIGENVECTORS + "The multiples are compared with the formulas.",
)
def circulant_eigenvalues(at: Size) -> None:
    _require_spectrum(at, H(at.n, at.n - 1), "c", 1)


@claim("3.4", "C is circulant", "Every member of C_n is circulant.", _BY_INCLUSION)
def c_is_circulant(at: Size) -> None:
    spaces.require_inside(at, "C", L(at.n, at.n - 1))


@claim(
    "3.4.1",
    "C = symmetric circulants",
    "C_n is H(n, n−1), the space of all real symmetric circulants.",
    _BY_DIMENSION,
)
def c_is_all_symmetric_circulants(at: Size) -> None:
    spaces.require_same(at, "C", H(at.n, at.n - 1))


@claim("3.5", "B is reverse circulant", "Every member of B_n is reverse circulant.", _BY_INCLUSION)
def b_is_reverse_circulant(at: Size) -> None:
    spaces.require_inside(at, "B", L(at.n, 1))


@claim(
    "3.6",
    "B has symmetric generators",
    "Every member of B_n is rcirc(b) with a symmetric b: B_n ⊂ H(n, 1).",
    _BY_INCLUSION,
)
def b_has_symmetric_generators(at: Size) -> None:
    spaces.require_inside(at, "B", H(at.n, 1))


@claim(
    "3.7",
    "eigenvalues in B",
    "rcirc(b) in B_n has λ_j = Σ b_k cos(2πjk/n) for j ≤ n/2, and λ_{n−j} = −λ_j. Also λ_0 = 0, "
    "and λ_{n/2} = 0 for even n.",
    "B_n ⊂ J(n, 1) is shown as in 3.8. " + _BY_EIGENVECTORS + "The multiples must be as stated.",
)
def b_eigenvalues(at: Size) -> None:
    space = J(at.n, 1)
    spaces.require_inside(at, "B", space)
    ends = [j for j in range(at.n) if 2 * j % at.n == 0]
    spectra = _require_spectrum(at, space, "b", -1)[ends]
    require_equal(0 * spectra, spectra, on_basis("b", space.generators.T, "λ[{}]", ends))


@claim(
    "3.8",
    "B = zero-sum rcirc(b)",
    "B_n is J(n, 1): the reverse circulants whose generator is symmetric, sums to 0 and, for even "
    "n, has alternating sum 0.",
    _BY_DIMENSION,
)
def b_is_zero_sum(at: Size) -> None:
    spaces.require_same(at, "B", J(at.n, 1))


@claim(
    "3.9",
    "D = zero-sum circ(c)",
    "D_n is J(n, n−1): the circulants whose generator is symmetric, sums to 0 and, for even n, "
    "has alternating sum 0.",
    _BY_DIMENSION,
)
def d_is_zero_sum(at: Size) -> None:
    spaces.require_same(at, "D", J(at.n, at.n - 1))


@claim(
    "3.10",
    "E = chessboards",
    "E_n holds the chessboard matrices (the constant ones, for odd n), and these are exactly the "
    "matrices that are both circulant and reverse circulant.",
    _BY_DIMENSION + " The intersection holds E_n, and has its dimension by Grassmann's formula.",
)
def e_is_chessboards(at: Size) -> None:
    spaces.require_same(at, "E", chessboards(at.n))
    both = L(at.n, at.n - 1), L(at.n, 1)
    for space in both:
        spaces.require_inside(at, "E", space)
    span = integer_rank(*(space.basis for space in both))
    spaces.require_dimension(at, "E", sum(space.dimension for space in both) - span)


@claim(
    "3.11",
    "H(n,1) = B ⊕ E",
    "The reverse circulants with a symmetric generator are the orthogonal sum of B_n and E_n.",
    _BY_DIMENSION + " Every Frobenius product between B_n and E_n is 0.",
)
def reverse_circulants_split(at: Size) -> None:
    spaces.require_same(at, "BE", H(at.n, 1))
    spaces.require_orthogonal(at, "BE")
