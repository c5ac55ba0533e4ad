"""Section 3: the spectral classes are the spaces that index patterns define."""

import operator

import numpy as np

from gammacli.arrays import Array
from gammacli.proofs.claim import claim, describe_vector, on_basis, require, require_equal
from gammacli.proofs.exact import spaces
from gammacli.proofs.exact.linalg import matmul, memoised, require_basis
from gammacli.proofs.exact.size import Size
from gammacli.proofs.exact.structural import H, J, L, Patterned, chessboards, integer_rank
from gammacli.proofs.symbolic import classes
from gammacli.proofs.symbolic.classes import PROJECTIONS, lam, member
from gammacli.proofs.symbolic.derivation import Derivation
from gammacli.proofs.symbolic.notation import (
    IDENTITY,
    C,
    chessboard_part,
    circ,
    diagonal_means,
    even,
    first_row,
    is_end,
    j,
    k,
    odd,
    q,
    rcirc,
    rho,
    sign,
    symmetric,
    zero_sum,
)
from gammacli.proofs.symbolic.tensors import (
    Tensor,
    arbitrary,
    between,
    definition,
    index,
    matrix,
    over,
    vector,
)
from gammacli.proofs.symbolic.terms import (
    ROOT_N,
    either,
    n,
    wave,
)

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


@claim("3.4", "C is circulant", "Every member of C_n is circulant.", _BY_INCLUSION)
def c_is_circulant(at: Size) -> None:
    spaces.require_inside(at, "C", L(at.n, at.n - 1))


@c_is_circulant.for_every_n
def _(proof: Derivation) -> None:
    proof.use("2.2")
    a = member("C")
    words = "The cosine and the sine of one frequency add up to a function of l − k."
    proof.equal(words, a, circ(first_row(a)))


@claim(
    "3.4.1",
    "C = symmetric circulants",
    "C_n is H(n, n−1), the space of all real symmetric circulants.",
    _BY_DIMENSION,
)
def c_is_all_symmetric_circulants(at: Size) -> None:
    spaces.require_same(at, "C", H(at.n, at.n - 1))


@definition("spec(#0)")
def _cosine_sums(c: Tensor) -> Tensor:
    return vector(n, lambda j: C(j, c))


def _prove_converse(proof: Derivation, name: str, c: Tensor) -> None:
    """Every circ(c) with such a symmetric c lies in the class."""
    words = f"Conversely, the eigenvalues that 3.2 gives this circulant are a spectrum of {name}_n."
    classes.prove_in_class(proof, words, _cosine_sums(c), name)
    proof.by_fact(f"So the circulant is Γ of that spectrum, and lies in {name}_n.", "inverse")


@c_is_all_symmetric_circulants.for_every_n
def _(proof: Derivation) -> None:
    proof.use("Q", "3.2", "3.4")
    row = first_row(member("C"))
    proof.equal("A member of C_n is circulant by 3.4, and its row is symmetric.", rho(row), row)
    _prove_converse(proof, "C", symmetric("c"))


@claim("3.5", "B is reverse circulant", "Every member of B_n is reverse circulant.", _BY_INCLUSION)
def b_is_reverse_circulant(at: Size) -> None:
    spaces.require_inside(at, "B", L(at.n, 1))


@b_is_reverse_circulant.for_every_n
def _(proof: Derivation) -> None:
    proof.use("2.3")
    a = member("B")
    words = (
        "The cosine and the sine of one frequency, with opposite signs, give a function of k + l."
    )
    proof.equal(words, a, rcirc(first_row(a)))


@claim(
    "3.6",
    "B has symmetric generators",
    "Every member of B_n is rcirc(b) with a symmetric b: B_n ⊂ H(n, 1).",
    _BY_INCLUSION,
)
def b_has_symmetric_generators(at: Size) -> None:
    spaces.require_inside(at, "B", H(at.n, 1))


@b_has_symmetric_generators.for_every_n
def _(proof: Derivation) -> None:
    proof.use("3.5")
    row = first_row(member("B"))
    proof.equal("By 3.5 a member is rcirc of its first row, which is symmetric.", rho(row), row)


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


@claim(
    "3.8",
    "B = zero-sum rcirc(b)",
    "B_n is J(n, 1): the reverse circulants whose generator is symmetric, sums to 0 and, for even "
    "n, has alternating sum 0.",
    _BY_DIMENSION,
)
def b_is_zero_sum(at: Size) -> None:
    spaces.require_same(at, "B", J(at.n, 1))


@definition("rspec(#0)")
def _signed_cosine_sums(b: Tensor) -> Tensor:
    return vector(n, lambda j: either(2 * j <= n, C(j, b), -C(j, b)))


def _prove_zero_sums(proof: Derivation, words: str, name: str) -> None:
    a = member(name)
    proof.equal(f"{words} That row sums to 0.", over("p", n, lambda p: a[0, p]), 0)
    alternating = over("p", n, lambda p: sign(p) * a[0, p])
    proof.equal("So does its alternating sum.", alternating, 0, even(n))


@b_is_zero_sum.for_every_n
def _(proof: Derivation) -> None:
    proof.use("Q", "3.5", "3.6")
    _prove_zero_sums(proof, "By 3.5 and 3.6 a member is rcirc of a symmetric row.", "B")
    b = zero_sum("b")
    spectrum = _signed_cosine_sums(b)
    words = "Conversely, such a reverse circulant has the columns of Q as eigenvectors."
    proof.equal(words, rcirc(b) @ q(j), spectrum[j] * q(j), index(j))
    classes.prove_in_class(proof, "Its eigenvalues are a spectrum of B_n.", spectrum, "B")
    proof.by_fact("So it is Γ of that spectrum, and lies in B_n.", "inverse")


@claim(
    "3.9",
    "D = zero-sum circ(c)",
    "D_n is J(n, n−1): the circulants whose generator is symmetric, sums to 0 and, for even n, "
    "has alternating sum 0.",
    _BY_DIMENSION,
)
def d_is_zero_sum(at: Size) -> None:
    spaces.require_same(at, "D", J(at.n, at.n - 1))


@d_is_zero_sum.for_every_n
def _(proof: Derivation) -> None:
    proof.use("Q", "2.5", "3.2", "3.4.1")
    _prove_zero_sums(proof, "By 2.5 and 3.4.1 a member is circ of a symmetric row.", "D")
    _prove_converse(proof, "D", zero_sum("c"))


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


@e_is_chessboards.for_every_n
def _(proof: Derivation) -> None:
    proof.use("Q", "3.2")
    a, x, inside = member("E"), arbitrary("x"), (index(k), index(j))
    proof.equal("For odd n, E_n holds the constant matrices.", a[k, j], lam[0] / n, odd(n), *inside)
    chessboard = (lam[0] + sign(k + j) * lam[n / 2]) / n
    proof.equal("For even n, it holds the chessboards.", a[k, j], chessboard, even(n), *inside)
    proof.equal("A member is circulant.", a, circ(first_row(a)))
    proof.equal("It is reverse circulant too.", a, rcirc(first_row(a)))
    words = "Conversely, let circ(c) = rcirc(b), and take the mean of each wrapped diagonal."
    proof.equal(words, diagonal_means(circ(x)), x)
    c = chessboard_part(x)
    proof.equal("On the other side it gives χb, so c = χb.", diagonal_means(rcirc(x)), c)
    proof.equal("That is a symmetric vector.", rho(c), c)
    _prove_converse(proof, "E", c)


@claim(
    "3.11",
    "H(n,1) = B ⊕ E",
    "The reverse circulants with a symmetric generator are the orthogonal sum of B_n and E_n.",
    _BY_DIMENSION + " Every Frobenius product between B_n and E_n is 0.",
)
def reverse_circulants_split(at: Size) -> None:
    spaces.require_same(at, "BE", H(at.n, 1))
    spaces.require_orthogonal(at, "BE")


@reverse_circulants_split.for_every_n
def _(proof: Derivation) -> None:
    proof.use("2.4", "3.8", "3.10")
    row, b = first_row(member("E")), symmetric("b")
    words = "B_n lies in H(n, 1) by 3.8. A member of E_n is rcirc of its row by 3.10, and does too."
    proof.equal(words, rho(row), row)
    part = chessboard_part(b)
    words = "Conversely, b = (b − χb) + χb. By 3.10, the second term gives a member of E_n."
    proof.equal(words, rcirc(part), circ(part))
    proof.equal("The first term is symmetric.", rho(b - part), b - part)
    words = "It has zero sums, so by 3.8 it gives a member of B_n."
    proof.equal(words, chessboard_part(b - part), 0)
    classes.prove_orthogonal(proof, "BE")
