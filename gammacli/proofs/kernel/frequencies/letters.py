"""How each named matrix acts on the waves w_j, and the lemmas that prove it.

A lemma and a block are built from the same line of a table, so a wrong line proves nothing.
"""

from collections.abc import Callable, Iterator
from typing import Any

from gammacli.proofs.kernel.frequencies.statements import Statement
from gammacli.proofs.language import Term, read, source
from gammacli.proofs.language.terms import stem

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


def lemmas(statement: Statement) -> Iterator[tuple[str, Term]]:
    """What the blocks of this statement rest on, each formula with a sentence."""
    yield (
        "The n waves are orthogonal and equally long, so they are a basis.",
        read("dot(wave(-j), wave(p)) == (n if j == p else 0) if 0 <= j < n and 0 <= p < n"),
    )
    kinds = map(stem, [*statement.names, statement.space or "I"])
    for kind in dict.fromkeys("G" if x in SPECTRA else x for x in kinds if x != "I"):
        words, equation = _action(kind)
        yield words, read(f"{equation} if 0 <= j <= n/2")


def _action(kind: str) -> tuple[str, str]:
    """How a fixed matrix, or every member of a class, acts on w_j."""
    if kind == "G":
        same, opposite = map(source, gamma_column(read("lam[j]"), read("lam[-j % n]")))
        words = "A γ-matrix mixes each wave with its conjugate."
        return words, f"gamma(lam)*wave(j) == {same}*wave(j) + {opposite}*wave(-j)"
    if kind in PATTERNS:
        kind, sign, factor = f"{kind}(x)", PATTERNS[kind], "dot(x, wave(j))*"
    else:
        power, sign = PERMUTATIONS[kind]
        factor = {0: "", 1: "omega(j)*", -1: "omega(-j)*"}[power]
    words = f"{kind} takes each wave to a multiple of {'itself' if sign > 0 else 'its conjugate'}."
    return words, f"{kind}*wave(j) == {factor}wave({'j' if sign > 0 else '-j'})"
