"""Arrays of any size, as a term for each entry. These terms hold no array but a variable."""

from collections.abc import Callable
from itertools import count
from typing import Any, NamedTuple

from gammacli.proofs.language.terms import Term, either, equal, lift, make, variable

_COUNTER = count()


class Tensor(NamedTuple):
    """`entry` takes one index for each axis, which must lie in range."""

    shape: tuple[Term, ...]
    entry: Callable[..., Any]


def fresh() -> Term:
    """An integer variable that occurs nowhere else."""
    return variable(f"#{next(_COUNTER)}")


def total(first: Any, last: Any, summand: Callable[[Term], Any]) -> Term:
    """The sum over the integers from `first` to `last`, which may be none."""
    index = fresh()
    return make("sum", lift(summand(index)), lift(first), lift(last), value=(index,))


def filled(kind: str, size: Term, half: Callable[[Term], Term]) -> Tensor:
    """The symmetric vector, or for the kind a the asymmetric one, with this first half."""

    def entry(i: Term) -> Term:
        if kind == "s":
            return either(2 * i <= size, half(i), half(size - i))
        inner = either(2 * i < size, half(i), -half(size - i))
        return either(equal(i, 0) | equal(2 * i, size), 0, inner)

    return Tensor((size,), entry)
