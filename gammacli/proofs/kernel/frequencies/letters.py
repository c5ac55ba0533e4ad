"""How each named array acts on the waves w_j, and the lemmas that prove it.

A lemma and a block are built from the same line of a table, so a wrong line proves nothing.
"""

from collections.abc import Callable, Iterable
from typing import Any

from gammacli.proofs.language import Term, read, source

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

# The orthogonal projection of the block [[a, b], [c, d]] of a pair on those of a class.
PROJECTIONS: dict[str, Callable[[Any, Any, Any, Any], list[Any]]] = {
    "G": lambda a, b, c, d: [(a + d) / 2, (b + c) / 2, (b + c) / 2, (a + d) / 2],
    "C": lambda a, b, c, d: [(a + d) / 2, 0 * b, 0 * c, (a + d) / 2],
    "B": lambda a, b, c, d: [0 * a, (b + c) / 2, (b + c) / 2, 0 * d],
    "D": lambda a, b, c, d: [(a + d) / 2, 0 * b, 0 * c, (a + d) / 2],
    "E": lambda a, b, c, d: [0 * a, 0 * b, 0 * c, 0 * d],
    "circ": lambda a, b, c, d: [a, 0 * b, 0 * c, d],
    "rcirc": lambda a, b, c, d: [0 * a, b, c, 0 * d],
    "symmetric": lambda a, b, c, d: [(a + d) / 2, b, c, (a + d) / 2],
}

WAVES = {"ones": 1, "alt": -1}  # the vectors that are a wave themselves, if n has it: their z

_VECTORS = {
    "ones": ("The constant vector is a wave.", "ones == wave(0)"),
    "alt": (
        "The alternating vector is a wave at even n, and has a part of each at odd n.",
        "(alt == wave(n/2) if n even) and (dot(alt, wave(j))*(1 + omega(j)) == 2 if n odd)",
    ),
    "unit": ("The first unit vector has an equal part of each wave.", "dot(unit(0), wave(j)) == 1"),
    "rho": ("ρ reverses the frequencies.", "dot(rho(x), wave(j)) == dot(x, wave(-j))"),
    "chi": (
        "χ keeps the parts at the two ends.",
        "dot(chi(x), wave(j)) == (dot(x, wave(j)) if is_end(abs(j)) else 0)",
    ),
}


def gamma_column(on_cosine: Any, on_sine: Any) -> tuple[Any, Any]:
    """The factors of w_j and w_{−j} in Γ(λ) w_j, from λ_j and λ_{n−j}."""
    return (on_cosine + on_sine) / 2, (on_cosine - on_sine) / 2


def lemmas(names: Iterable[str]) -> list[tuple[str, Term]]:
    """What the blocks of these names rest on, each formula with a sentence."""
    found = [
        (
            "The n waves are orthogonal and equally long, so they are a basis.",
            "dot(wave(-j), wave(p)) == (n if j == p else 0) if 0 <= j < n and 0 <= p < n",
        )
    ]
    for name in dict.fromkeys("G" if x in SPECTRA else x for x in names if x != "I"):
        if name in _VECTORS:
            words, text = _VECTORS[name]
            found.append((words, text + " if -n/2 <= j <= n/2" * ("(j)" in text)))
        elif name in ("G", *PERMUTATIONS, *PATTERNS):
            words, equation = _action(name)
            found.append((words, f"{equation} if 0 <= j <= n/2"))
    return [(words, read(text)) for words, text in found]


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
