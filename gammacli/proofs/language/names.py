"""What a variable ranges over, by its name. A number at the end gives another of the same kind."""

from fractions import Fraction

from gammacli.proofs.language.sorts import CLASS, INTEGER, NUMBER, SEQUENCE, Sort
from gammacli.proofs.language.terms import MATRIX, VECTOR, Term, length, make, n, stem, variable, w

MEMBERS = ("G", "C", "B", "D", "E", "circ", "rcirc")  # those of the paper's classes

# Each of these names is any member of a class, and stands for the class where one is due.
RANGES = {**{name: f"{name}_n" for name in MEMBERS}, "T": "Toeplitz_n", "Hankel": "Hankel_n"}
CLASSES = RANGES | {"symmetric": "symmetric_n", "diagonal": "diagonal_n"}

# The tables that the recursions work on: one independent half of a vector in each column.
HALVES = {
    name: Sort("matrix", (length(Fraction(1, 2) * n + ends), w))
    for name, ends in (("Xs", 1), ("Xa", -1))
}

_SORTS = {
    **dict.fromkeys(["j", "k", "l", "p", "N"], INTEGER),
    **dict.fromkeys(["a", "g", "s", "eps"], NUMBER),
    **dict.fromkeys(["x", "y", "b", "c", "t", "lam", "mu"], VECTOR),
    "z": VECTOR._replace(is_complex=True),
    **dict.fromkeys(["A", "M", "P", "U", *RANGES], MATRIX),
    **dict.fromkeys(["f", "u", "v"], SEQUENCE),
    "K": CLASS,
    **HALVES,
}


def named(name: str) -> Term | None:
    """The variable with this name, if there is one."""
    return variable(name, _SORTS[stem(name)]) if stem(name) in _SORTS else None


def memberships(variables: tuple[Term, ...]) -> list[Term]:
    """What the names of these variables say about them: B1 is in B_n."""
    members = (x for x in variables if stem(x.value) in RANGES)
    return [make("in", x, make(RANGES[stem(x.value)])) for x in members]


def class_name(space: Term) -> str | None:
    """B for B_n, and None for a class without a short name."""
    return next((name for name, op in CLASSES.items() if op == space.op), None)
