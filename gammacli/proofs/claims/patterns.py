"""Section 3: the spectral classes are the spaces that index patterns define."""

from gammacli.proofs.claim import claim
from gammacli.proofs.exact import spaces
from gammacli.proofs.exact.size import Size
from gammacli.proofs.exact.structural import H, J, L, chessboards, integer_rank
from gammacli.proofs.language.terms import (
    either,
    n,
)
from gammacli.proofs.symbolic import classes
from gammacli.proofs.symbolic.classes import lam, member
from gammacli.proofs.symbolic.derivation import Derivation
from gammacli.proofs.symbolic.notation import (
    C,
    chessboard_part,
    circ,
    diagonal_means,
    even,
    first_row,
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
    definition,
    index,
    over,
    vector,
)

_BY_INCLUSION = (
    "Each matrix of a basis of the class is multiplied out from Q, exactly, and compared entry by "
    "entry with the index pattern and the conditions on its generator. "
)
_BY_DIMENSION = _BY_INCLUSION + "The two spaces have equal exact rank, so they are equal."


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
