"""Exact comparisons, and how one that fails refutes a claim."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from itertools import islice
from typing import Any

import numpy as np
import sympy

from gammacli.arrays import Array
from gammacli.proofs.exact.field import RATIONAL, Number

_INEXACT = float, complex, np.inexact, sympy.Float
_compared: ContextVar[list[int]] = ContextVar("compared")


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


@contextmanager
def comparisons() -> Iterator[list[int]]:
    """Collects how many numbers each comparison took, so that a check of nothing is seen."""
    counts: list[int] = []
    token = _compared.set(counts)
    try:
        yield counts
    finally:
        _compared.reset(token)


def require(input: str, quantity: str, printed: object, true: object) -> None:
    """Refute unless the two values are equal."""
    if any(isinstance(value, _INEXACT) for value in (printed, true)):
        raise TypeError("an inexact number reached a proof")
    _compared.get([]).append(1)
    if printed != true:
        raise Refuted(input, quantity, printed, true)


def require_equal(printed: Array, true: Array, describe: Callable[..., tuple[str, str]]) -> None:
    """Refute unless two exact arrays are equal. `describe(*index)` names input and quantity."""
    if printed.shape != true.shape:
        raise Refuted("the whole array", "shape", printed.shape, true.shape)
    for array in printed, true:
        if array.dtype.kind != "i" and not set(map(type, array.flat)) <= {Number, *RATIONAL}:
            raise TypeError("an inexact number reached a proof")
    _compared.get([]).append(printed.size)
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
