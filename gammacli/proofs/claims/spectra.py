"""Section 3: the eigenvectors and eigenvalues of circulants and reverse circulants."""

import operator

import numpy as np

from gammacli.arrays import Array
from gammacli.proofs.claim import claim, describe_vector, on_basis, require, require_equal
from gammacli.proofs.exact import spaces
from gammacli.proofs.exact.linalg import matmul, memoised, require_basis
from gammacli.proofs.exact.size import Size
from gammacli.proofs.exact.structural import H, J, L, Patterned
from gammacli.proofs.language.terms import (
    ROOT_N,
    n,
    wave,
)
from gammacli.proofs.symbolic.classes import PROJECTIONS, lam, member
from gammacli.proofs.symbolic.derivation import Derivation
from gammacli.proofs.symbolic.notation import (
    IDENTITY,
    C,
    circ,
    first_row,
    is_end,
    j,
    k,
    q,
    symmetric,
)
from gammacli.proofs.symbolic.tensors import (
    Tensor,
    arbitrary,
    between,
    definition,
    index,
    matrix,
    over,
)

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
    for i in range(n):
        circulants.require_member(
            times(fourier[:, i, None], conjugate[:, i]), f"n F e_{i} e_{i}ᵀ F*"
        )


@definition("F")
def _fourier() -> Tensor:
    return matrix(lambda k, j: ROOT_N * wave("exp", k * j) / n)


@definition("F^*")
def _conjugate() -> Tensor:
    return matrix(lambda k, j: ROOT_N * wave("exp", -(k * j)) / n)


@fourier_diagonalises_circulants.for_every_n
def _(proof: Derivation) -> None:
    c, f, conjugate = arbitrary("c"), _fourier(), _conjugate()
    proof.equal("F is unitary.", conjugate @ f, IDENTITY)
    eigenvalue = over("p", n, lambda p: c[p] * wave("exp", j * p))
    words = "Its columns are eigenvectors of every circulant."
    proof.equal(words, (circ(c) @ f)[k, j], f[k, j] * eigenvalue, index(k), index(j))
    proof.by_fact("So F diagonalises every circulant.", "inverse")
    a = matrix(lambda k, i: over("j", n, lambda j: lam[j] * f[k, j] * conjugate[j, i]))
    a = a.called("F diag(λ) F^*")
    words = "Conversely, what F diagonalises is circulant. This is linear in λ, complex or real."
    proof.equal(words, a, circ(first_row(a)))


def _eigenvalues(space: Patterned, vectors: Array) -> Array:
    """The eigenvalue of each vector (a row) under each basis matrix (a column), or a refutation."""
    n, times = len(vectors), memoised(operator.mul)
    require_basis(space.name, space.basis[:, 0], space.conditions)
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
    "how we read its set of all eigenvectors.)",
    _BY_EIGENVECTORS + "The columns are orthonormal, so none is missing.",
)
def circulant_eigenvectors(at: Size) -> None:
    _eigenvalues(H(at.n, at.n - 1), at.spectral.waves)
    spaces.require_orthonormal(at)


@circulant_eigenvectors.for_every_n
def _(proof: Derivation) -> None:
    proof.use("Q")
    c = symmetric("c")
    proof.equal("Each column of Q is an eigenvector.", circ(c) @ q(j), C(j, c) * q(j), index(j))
    proof.by_fact("As Q is orthogonal, its columns are a basis.", "inverse")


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


@circulant_eigenvalues.for_every_n
def _(proof: Derivation) -> None:
    proof.use("3.2")
    c = symmetric("c")
    words = "By 3.2 the eigenvalue of q_j is C_j(c), and these come in pairs."
    proof.equal(words, C(n - j, c), C(j, c), between(0, j, n, "<<"))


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


@b_eigenvalues.for_every_n
def _(proof: Derivation) -> None:
    proof.use("3.5")
    spectrum, b = PROJECTIONS["B"](lam), first_row(member("B"))
    words = "By 3.5 the generator is the first row. Its cosine sums are the eigenvalues."
    proof.equal(words, spectrum[j], C(j, b), between(0, j, n / 2))
    words = "The others have the opposite sign."
    proof.equal(words, spectrum[n - j], -spectrum[j], between(0, j, n, "<<"))
    proof.equal("At both ends the eigenvalue is 0.", spectrum[j], 0, is_end(j))
