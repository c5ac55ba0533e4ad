"""A failure in words: the input, and the two values of a quantity."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np
from flint import fmpq

from gammacli.algebra.basis import circ_view, rcirc_view
from gammacli.arrays import Array
from gammacli.paper.recovery import generators
from gammacli.proofs.exact import Failure
from gammacli.proofs.language import Term, mathematics
from gammacli.proofs.language.sorts import INTEGER
from gammacli.proofs.language.terms import BINDERS, SYMBOLS, lift, make


@dataclass(frozen=True)
class Counterexample:
    """An input at which a quantity is not what the statement says."""

    input: str
    quantity: str
    printed: str
    true: str
    n: int | None = None  # None if no one size shows it


class Refuted(Exception):
    """A check found its statement false."""

    def __init__(self, input: str, quantity: str, printed: object, true: object) -> None:
        self.counterexample = Counterexample(input, quantity, str(printed), str(true))
        super().__init__(self.counterexample)


def described(failure: Failure) -> Counterexample:
    """The left side of an equation is the quantity, and the right side its printed value."""
    claim, ring = failure.claim, failure.values.ring
    words = "; ".join(written(mathematics(x), value) for x, value in inputs(failure).items())
    if failure.sides is None:
        quantity = f"whether {mathematics(_with_numbers(claim, failure))}"
        return Counterexample(words or "none", quantity, "true", "false", ring.n)
    left = _with_numbers(claim.args[0], failure)
    entry = list(failure.entry) if left.sort.shape else []
    if left.op == "[]" and not left.args[0].sort.is_complex and left.args[0].sort.shape:
        left, entry = left.args[0], [mathematics(index) for index in left.args[1:]]  # type: ignore[misc]
    quantity = mathematics(left)
    if entry:
        quantity = f"({quantity})" if left.op in ("+", "-", "*") else quantity
        quantity += f"[{', '.join(map(str, entry))}]"
    true, printed = (str(ring.constant(side)) for side in failure.sides)
    return Counterexample(words or "none", quantity, printed, true, ring.n)


def inputs(failure: Failure) -> dict[Term, Any]:
    """The values of the variables that are neither integers nor defined by the others."""
    constant = np.frompyfunc(failure.values.ring.constant, 1, 1)
    return {x: constant(failure.at[x]) for x in failure.free if x.sort is not INTEGER}


def _with_numbers(term: Term, failure: Failure) -> Term:
    """The term with each index worked out, but for those under a binder or a condition."""
    if not term.args or term.op in (*BINDERS, "if", "and", "or", "implies"):
        return term
    takes_indices = term.op == "[]" or term.op in SYMBOLS
    parts = []
    for part in term.args:
        is_index = part.sort.is_scalar and all(x.sort is INTEGER for x in part.free)
        value: Any = failure.values.of(part, failure.at) if is_index and takes_indices else None
        is_whole = isinstance(value, int | fmpq) and value == int(value)
        parts.append(lift(int(value)) if is_whole else _with_numbers(part, failure))
    return make(term.op, *parts)


def written(name: str, value: Any) -> str:
    """A number, a vector or a matrix, in few words."""
    if np.ndim(value) == 0:
        return f"{name} = {value}"
    return describe_vector(name, value) if value.ndim == 1 else f"{name} = {written_matrix(value)}"


def describe_vector(name: str, vector: Array) -> str:
    """A mostly zero vector, in few words."""
    used = np.flatnonzero(vector)
    entries = ", ".join(f"{name}[{k}] = {vector[k]}" for k in used)
    rest = f", the rest of {name} is 0" * (len(used) < len(vector))
    return entries + rest if used.size else f"{name} = 0"


def written_matrix(a: Array) -> str:
    """As circ(c) + rcirc(b) if it is one, and otherwise row by row."""
    n = len(a)
    c, b = generators(a[0], a[1]) if a.shape == (n, n) and n > 1 else (a[0], 0 * a[0])
    if a.shape != (n, n) or (a != circ_view(c) + rcirc_view(b)).any():
        return "[" + ", ".join(f"[{', '.join(map(str, row))}]" for row in a) + "]"
    parts = (
        f"{name}({', '.join(map(str, x))})" for name, x in (("circ", c), ("rcirc", b)) if x.any()
    )
    return " + ".join(parts) or "0"
