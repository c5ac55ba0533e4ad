"""Exact comparisons, and how one that fails refutes a claim."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import partial
from typing import Any

import numpy as np
import sympy

from gammacli.arrays import Array
from gammacli.proofs.exact.counterexamples import Refuted, describe_vector
from gammacli.proofs.user.polynomials import Inexact, exact, where_they_differ

_NO_NUMBERS = str, bool | np.bool_
_compared: ContextVar[list[int]] = ContextVar("compared")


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
    """Refute unless two numbers, or two arrays entry by entry, are equal for all members.

    What cannot be compared exactly raises Inexact. One number may stand for all entries.
    """
    left, right = _as_array(printed), _as_array(true)
    if not (left.ndim and right.ndim):
        left, right = np.broadcast_arrays(left, right)
    elif left.squeeze().shape != right.squeeze().shape:
        raise Inexact(f"arrays of the shapes {left.shape} and {right.shape} cannot be compared")
    right = right.reshape(left.shape)
    entry = f"{quantity}, entry" if quantity else "entry"
    require_equal(left, right, lambda *at: (input, f"{entry} {at}" if at else quantity))


def _as_array(value: Any) -> Array:
    return np.array(value.tolist() if isinstance(value, sympy.MatrixBase) else value, dtype=object)


def require_equal(printed: Array, true: Array, describe: Callable[..., tuple[str, str]]) -> None:
    """Refute unless two exact arrays are equal. `describe(*index)` names input and quantity."""
    if printed.shape != true.shape:
        raise Refuted("the whole array", "shape", printed.shape, true.shape)
    _compared.get([]).append(printed.size)
    for at in np.ndindex(printed.shape):
        _require_identical(printed[at], true[at], partial(describe, *at))


def _require_identical(printed: Any, true: Any, describe: Callable[[], tuple[str, str]]) -> None:
    if any(all(isinstance(x, kind) for x in (printed, true)) for kind in _NO_NUMBERS):
        if printed != true:
            raise Refuted(*describe(), printed, true)
        return
    left, right = exact(printed), exact(true)
    if not (left - right).poly.is_zero():
        members, left, right = where_they_differ(left, right)
        input, quantity = describe()
        raise Refuted("; ".join(filter(None, [input, *members])), quantity, left, right)


def on_basis(
    name: str, basis: Array, quantity: str, indices: Any
) -> Callable[..., tuple[str, str]]:
    """Describes entry (i, j) as `quantity` at indices[i], on the input in column j of `basis`."""
    return lambda i, j: (describe_vector(name, basis[:, j]), quantity.format(indices[i]))
