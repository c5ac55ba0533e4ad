"""How each named matrix acts on the waves w_j, and the lemmas that prove it.

A lemma and a block are built from the same line of a table, so a wrong line proves nothing.
"""

from collections.abc import Callable
from functools import cache
from typing import Any

from gammacli.proofs.kernel import Step, identity
from gammacli.proofs.language.terms import Term, equal, lift, n, named, wave
from gammacli.proofs.symbolic.notation import bracket, circ, dot, gamma, j, p, rcirc, unit
from gammacli.proofs.symbolic.tensors import (
    Tensor,
    arbitrary,
    between,
    definition,
    holds,
    matrix,
    vector,
)

# A w_j = z^k w_{±j} with z = exp(2πij/n): the power k, and the sign.
PERMUTATIONS = {"I": (0, 1), "Z": (1, 1), "R": (0, -1), "J": (-1, -1)}

# A w_j = x w_{±j}, where x is a Fourier sum of the first row: the sign.
PATTERNS = {"circ": 1, "rcirc": -1}

# The definitions of Section 2: the eigenvalues λ_j and λ_{n−j} of a member, for 0 < j < n/2.
SPECTRA: dict[str, Callable[[Any, Any], tuple[Any, Any]]] = {
    "G": lambda x, y: (x, y),
    "C": lambda x, y: (x, x),
    "B": lambda x, y: (x, -x),
    "D": lambda x, y: (x, x),
    "E": lambda x, y: (0 * x, 0 * x),
}
ZERO_AT_THE_ENDS = ("B", "D")  # λ_0 = λ_{n/2} = 0; in the other classes they are free

# What is 0 in the block [[a, b], [c, d]] of a pair, exactly if a member of the class has it.
CONDITIONS: dict[str, Callable[[Any, Any, Any, Any], list[Any]]] = {
    "G": lambda a, b, c, d: [a - d, b - c],
    "C": lambda a, b, c, d: [a - d, b, c],
    "B": lambda a, b, c, d: [a, d, b - c],
    "D": lambda a, b, c, d: [a - d, b, c],
    "E": lambda a, b, c, d: [a, b, c, d],
    "circ": lambda a, b, c, d: [b, c],
    "rcirc": lambda a, b, c, d: [a, d],
}


def gamma_column(on_cosine: Any, on_sine: Any) -> tuple[Any, Any]:
    """The factors of w_j and w_{−j} in Γ(λ) w_j, from λ_j and λ_{n−j}."""
    return (on_cosine + on_sine) / 2, (on_cosine - on_sine) / 2


@definition("w_{#0}")
def w(j: Term) -> Tensor:
    """The cosine of frequency j, plus i times its sine."""
    return vector(n, lambda k: wave("exp", j * k))


_MATRICES = {
    "Z": definition("Z")(lambda: circ(unit(lift(1) % n)))(),
    "R": definition("R")(lambda: rcirc(unit(lift(0))))(),
    "J": definition("J")(lambda: matrix(lambda k, i: bracket(equal(k + i, n - 1))))(),
}
_HALF = between(0, j, n / 2)


@cache
def basis_lemma() -> Step:
    """The waves are orthogonal."""
    inside = (between(0, index, n, "≤<") for index in (j, p))
    formula = holds(dot(w(-j), w(p)), n * bracket(equal(j, p)), *inside)
    return identity("The n waves are orthogonal and equally long, so they are a basis.", formula)


def action_lemma(kind: str) -> Step:
    """How a fixed matrix, or every member of a class, acts on w_j."""
    return _action_lemma("G" if kind in SPECTRA else kind)


@cache
def _action_lemma(kind: str) -> Step:
    if kind == "G":
        spectrum = arbitrary("λ")
        same, opposite = gamma_column(spectrum[j], spectrum[-j % n])
        words = "A γ-matrix mixes each wave with its conjugate."
        return identity(words, holds(gamma(spectrum) @ w(j), same * w(j) + opposite * w(-j), _HALF))
    sign = PATTERNS[kind] if kind in PATTERNS else PERMUTATIONS[kind][1]
    image = w(j if sign > 0 else -j)
    if kind in PATTERNS:
        row = arbitrary("r")
        subject, a = f"{kind}(r)", {"circ": circ, "rcirc": rcirc}[kind](row)
        image = named("(rᵀ #0)", w(j).name, meaning=dot(row, w(j))) * image
    else:
        subject, a, power = kind, _MATRICES[kind], PERMUTATIONS[kind][0]
        if power:
            image = wave("exp", {1: j, -1: -j}[power]) * image
    words = (
        f"{subject} takes each wave to a multiple of {'itself' if sign > 0 else 'its conjugate'}."
    )
    return identity(words, holds(a @ w(j), image, _HALF))
