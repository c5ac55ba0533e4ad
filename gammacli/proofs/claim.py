"""What a claim is, and how a check refutes one."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import TYPE_CHECKING, Any

import numpy as np
import sympy

from gammacli.arrays import Array
from gammacli.proofs.exact.field import RATIONAL, Number

if TYPE_CHECKING:
    from gammacli.proofs.exact.size import Size

# The scope of a result, as `method` reports it.
EXACT = "exact at n"
SYMBOLIC = "exact at n, symbolic in n"
COUNTED = "exact at n, cost counted"
NUMERICAL = "floats, growing n"

_INEXACT = float, complex, np.inexact, sympy.Float

# A check returns if the claim holds, and raises Refuted if not. Numerical ones return their data.
Check = Callable[["Size"], "Sequence[str] | None"]


@dataclass(frozen=True)
class Counterexample:
    """An input at which a quantity is not what the statement says."""

    input: str
    quantity: str
    printed: str
    true: str


class Refuted(Exception):
    """A check found its statement false."""

    def __init__(self, input: str, quantity: str, printed: object, true: object) -> None:
        self.counterexample = Counterexample(input, quantity, str(printed), str(true))
        super().__init__(self.counterexample)


@dataclass(frozen=True)
class Correction:
    """What holds in place of a statement that is false as printed."""

    statement: str
    check: Check
    method: str = EXACT


@dataclass(frozen=True)
class Claim:
    """One statement, encoded as printed."""

    id: str
    title: str
    statement: str
    how: str
    check: Check
    method: str = EXACT
    correction: Correction | None = None
    section: int | None = None  # for a claim whose id does not tell
    powers_of_two: bool = False  # whether it is stated for n = 2^r ≥ 4 only


def claim(id: str, title: str, statement: str, how: str, **more: Any) -> Callable[[Check], Claim]:
    """Turn a check into a Claim."""
    return lambda check: Claim(id, title, statement, how, check, **more)


def require(input: str, quantity: str, printed: object, true: object) -> None:
    """Refute unless the two values are equal."""
    if any(isinstance(value, _INEXACT) for value in (printed, true)):
        raise TypeError("an inexact number reached a proof")
    if printed != true:
        raise Refuted(input, quantity, printed, true)


def require_equal(printed: Array, true: Array, describe: Callable[..., tuple[str, str]]) -> None:
    """Refute unless two exact arrays are equal. `describe(*index)` names input and quantity."""
    require("the whole array", "shape", printed.shape, true.shape)
    for array in printed, true:
        if array.dtype.kind != "i" and not set(map(type, array.flat)) <= {Number, *RATIONAL}:
            raise TypeError("an inexact number reached a proof")
    wrong = list(islice(map(tuple, np.argwhere(printed != true)), 12))
    if wrong:
        simplest = min(wrong, key=lambda index: len(f"{printed[index]}{true[index]}"))
        raise Refuted(*describe(*simplest), printed[simplest], true[simplest])


def on_basis(
    name: str, basis: Array, quantity: str, indices: Any
) -> Callable[..., tuple[str, str]]:
    """Describes entry (i, j) as `quantity` at indices[i], on the input in column j of `basis`."""
    return lambda i, j: (describe_vector(name, basis[:, j]), quantity.format(indices[i]))


def describe_vector(name: str, vector: Array) -> str:
    """A mostly zero vector, in few words."""
    used = np.flatnonzero(vector)
    entries = ", ".join(f"{name}[{k}] = {vector[k]}" for k in used)
    return entries + (f", the rest of {name} is 0" if len(used) < len(vector) else "")
