"""Counting numbers: arrays that tally the arithmetic done on them."""

from collections import Counter
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from gammacli.arrays import Array

# As in the paper, doubling and halving are multiplications, and a change of sign is free.
_KINDS: dict[np.ufunc, str] = {
    np.add: "additions",
    np.subtract: "additions",
    np.multiply: "multiplications",
    np.divide: "multiplications",
    np.negative: "free",
}


class Count(NamedTuple):
    """Real operations on the data. Constants come from a table and cost nothing."""

    additions: int
    multiplications: int


def count(algorithm: Callable[..., object], *inputs: Array) -> Count:
    """Run the algorithm on the inputs, and count once for each array operation."""
    tally: Counter[str] = Counter()

    class Counting(np.ndarray[Any, Any]):
        __array_priority__ = 1  # survive np.concatenate

        def __array_ufunc__(self, ufunc: np.ufunc, method: Any, *args: Any, **kwargs: Any) -> Any:
            if ufunc not in _KINDS or method not in ("__call__", "reduce", "accumulate"):
                raise TypeError(f"{ufunc.__name__}.{method} has no cost in the paper's model")
            if "out" in kwargs:
                kwargs["out"] = tuple(map(np.asarray, kwargs["out"]))
            result = np.asarray(getattr(ufunc, method)(*map(np.asarray, args), **kwargs))
            if method == "reduce":
                # A sum of k terms takes k − 1 additions, or k if it starts from a given value.
                tally[_KINDS[ufunc]] += args[0].size - (0 if "initial" in kwargs else result.size)
            elif method == "accumulate":  # the first running sum is free
                tally[_KINDS[ufunc]] += np.delete(result, slice(1), kwargs.get("axis") or 0).size
            else:
                tally[_KINDS[ufunc]] += result.size
            return result.view(Counting)

    algorithm(*(x.view(Counting) for x in inputs))
    return Count(tally["additions"], tally["multiplications"])
