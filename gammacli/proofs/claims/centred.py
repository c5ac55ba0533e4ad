"""A result of our own, which the paper lacks. `verify` leaves it out unless it is asked for."""

from gammacli.proofs.claim import Claim
from gammacli.proofs.claims.nearest import prove_means
from gammacli.proofs.language.terms import (
    Term,
    n,
    real,
)
from gammacli.proofs.symbolic.derivation import Derivation
from gammacli.proofs.symbolic.notation import (
    PAIRS,
    antidiagonal_means,
    chessboard_part,
    circ,
    cos,
    diagonal_means,
    dot,
    is_end,
    j,
    mean,
    q,
    rcirc,
    sin,
    split,
    squared,
    toeplitz,
)
from gammacli.proofs.symbolic.tensors import (
    Tensor,
    arbitrary,
    definition,
    vector,
)

centred_is_nearest = Claim(
    "centred",
    "the nearest circ + rcirc",
    "This is not in the paper. Let θ = 2πj/n. Of all circ(c) + rcirc(b), symmetric or not, the one "
    "nearest to a symmetric Toeplitz T is the centred matrix M. It has the eigenvalue μ_j − d_j on "
    "cos((k + 1/2)θ) and μ_j + d_j on sin((k + 1/2)θ), where μ is the spectrum of T. Chan's "
    "circulant, d_j = 2 S_j(t)/(n sin θ), and d_j = 0 at j = 0 and n/2. What it gains over that "
    "circulant in ‖·‖², it gains as the sum of the γ and the Hartley preconditioner.",
    "It is always proved with n as a symbol.",
    check=None,
    in_paper=False,
)


@definition("u_{#0}")
def _cosine(j: Term) -> Tensor:
    return vector(n, lambda k: cos((2 * k + 1) * j, 2 * n))


@definition("v_{#0}")
def _sine(j: Term) -> Tensor:
    return vector(n, lambda k: sin((2 * k + 1) * j, 2 * n))


def _generators(a: Tensor) -> tuple[Tensor, Tensor]:
    c = diagonal_means(a)
    return c, antidiagonal_means(a) - chessboard_part(c)


@definition("centred(#0)")
def _centred(t: Tensor) -> Tensor:
    c, b = _generators(toeplitz(t))
    return circ(c) + rcirc(b)


@centred_is_nearest.for_every_n
def _(proof: Derivation) -> None:
    proof.use("Q")
    prove_means(proof)
    anything, t = arbitrary("A", n, n), arbitrary("t")
    words = "For any A, take c = diags(A) and b = antidiags(A) − χc. Then χb vanishes."
    proof.equal(words, chessboard_part(_generators(anything)[1]), 0)
    proof.by_fact(
        "So circ(c) + rcirc(b) has the means of A, and is the nearest to it.", "projection"
    )
    a, centred, middle, d = toeplitz(t), _centred(t), mean(j, t), split(j, t)
    u, v = _cosine(j), _sine(j)
    proof.equal(
        "For T it has these eigenvectors, the waves shifted by half a sample.",
        centred @ u,
        (middle - d) * u,
        PAIRS,
    )
    proof.equal("", centred @ v, (middle + d) * v, PAIRS)
    proof.equal("", centred @ q(j), middle * q(j), is_end(j))

    cosine, sine = q(j), q(n - j)
    words = "On a cosine and its sine, T has this block. T. Chan's circulant keeps μ_j I of it."
    proof.equal(words, dot(cosine, a @ cosine), middle - cos(j) * d, PAIRS)
    proof.equal("γ adds the rest of the diagonal.", dot(sine, a @ sine), middle + cos(j) * d, PAIRS)
    proof.equal("Hartley's adds the other two entries.", dot(cosine, a @ sine), sin(j) * d, PAIRS)
    gain = real("d")
    words = "M adds both, and the squares of what is added are the gains."
    proof.equal(
        words, 2 * squared(gain), 2 * squared(cos(j) * gain) + 2 * squared(sin(j) * gain), PAIRS
    )
    proof.by_fact("Each is a projection, so ‖T − M‖² falls by those squares.", "projection")
