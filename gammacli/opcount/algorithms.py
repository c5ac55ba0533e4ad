"""The algorithms that can be counted, each with the closed form that its count must equal."""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from gammacli import limits
from gammacli.arrays import as_count
from gammacli.errors import InputError
from gammacli.opcount.counting import Count, count
from gammacli.paper import products, recursions, transforms
from gammacli.paper.constants import FLOATS, supports


class ClosedForm(NamedTuple):
    """leading · n lg n + linear · n + constant."""

    leading: Fraction
    linear: Fraction
    constant: Fraction

    def __call__(self, r: Any) -> Any:
        """The value at n = 2^r, for an integer or a symbol."""
        return self.leading * 2**r * r + self.linear * 2**r + self.constant

    def __str__(self) -> str:
        terms = zip(self, (" n lg n", " n", ""), strict=True)
        text = " + ".join(f"{'' if a == 1 and unit else a}{unit}".strip() for a, unit in terms if a)
        return text.replace("+ -", "- ").replace("- 1 n", "- n")


def closed_form(coefficients: str) -> ClosedForm:
    """A closed form from its three coefficients, such as "3/4 -1/2 1"."""
    return ClosedForm(*map(Fraction, coefficients.split()))


@dataclass(frozen=True)
class Algorithm:
    """One algorithm of the paper."""

    name: str
    summary: str
    run: Callable[..., object]
    inputs: str  # a letter for each: a whole vector, a symmetric half or an asymmetric half
    additions: ClosedForm
    multiplications: ClosedForm
    source: str
    printed: str  # the paper's coefficients of n lg n, for additions and for multiplications
    is_transform: bool = False

    def lengths(self, n: int) -> list[int]:
        """The length of each input at size n."""
        return [{"w": n, "s": n // 2 + 1, "a": n // 2 - 1}[kind] for kind in self.inputs]

    def count(self, r: int) -> Count:
        """Run it at n = 2^r on counting numbers. Costs O(n log n)."""
        return count(partial(self.run, constants=FLOATS), *map(np.zeros, self.lengths(2**r)))


# The forms for CS and SN are the paper's A(n) and M(n). docs/operation-counts.md derives the rest.
ALGORITHMS = {
    algorithm.name: algorithm
    for algorithm in (
        Algorithm(
            name="CS",
            summary="cosine sums of a symmetric vector",
            run=recursions.cs,
            inputs="s",
            additions=closed_form("3/4 -1/2 1"),
            multiplications=closed_form("1/4 1/2 -2"),
            source="Theorem 4.8",
            printed="3/4 1/4",
        ),
        Algorithm(
            name="SN",
            summary="sine sums of an asymmetric vector",
            run=recursions.sn,
            inputs="a",
            additions=closed_form("1 -11/4 3"),
            multiplications=closed_form("1/4 -1/4 0"),
            source="Theorem 4.13",
            printed="1 1/4",
        ),
        Algorithm(
            name="IDSCT",
            summary="the transform Qᵀx",
            run=transforms.idsct,
            inputs="w",
            additions=closed_form("7/4 -9/4 2"),
            multiplications=closed_form("1/2 5/4 0"),
            source="Section 4.1",
            printed="7/4 1/2",
            is_transform=True,
        ),
        Algorithm(
            name="DSCT",
            summary="the transform Qt",
            run=transforms.dsct,
            inputs="w",
            additions=closed_form("7/4 -3/4 5"),
            multiplications=closed_form("1/2 5/4 0"),
            source="Section 4.3",
            printed="7/4 1/2",
            is_transform=True,
        ),
        Algorithm(
            name="eigenvalues",
            summary="the spectrum from c and b",
            run=products.eigenvalues,
            inputs="ss",
            additions=closed_form("3/2 0 0"),
            multiplications=closed_form("1/2 1 -4"),
            source="Section 4.2",
            printed="3/2 1/2",
        ),
        Algorithm(
            name="matvec",
            summary="G·x from c and b",
            run=products.matvec,
            inputs="ssw",
            additions=closed_form("5 -3 7"),
            multiplications=closed_form("3/2 9/2 -4"),
            source="Section 4.3",
            printed="5 3/2",
        ),
        Algorithm(
            name="matvec-known",
            summary="G·x from known eigenvalues",
            run=products.apply_spectrum,
            inputs="ww",
            additions=closed_form("7/2 -3 7"),
            multiplications=closed_form("1 7/2 0"),
            source="Introduction, for G·x",
            printed="7/4 1/2",
        ),
        Algorithm(
            name="first-column",
            summary="the first column of Λ₁Λ₂Qᵀ",
            run=products.first_column_from_rows,
            inputs="ss",
            additions=closed_form("3/2 -1 2"),
            multiplications=closed_form("1/2 2 -2"),
            source="Lemma 5.1",
            printed="3/2 1/2",
        ),
        Algorithm(
            name="matmul",
            summary="G₁·G₂ by six calls of CS",
            run=products.matmul,
            inputs="ssss",
            additions=closed_form("9/2 0 16"),
            multiplications=closed_form("3/2 8 2"),
            source="Theorem 5.2",
            printed="9/2 3/2",
        ),
    )
}


@dataclass(frozen=True)
class Row:
    """The count at one size, beside the closed form."""

    algorithm: str
    r: int
    n: int
    additions: int
    multiplications: int
    formula_additions: Fraction
    formula_multiplications: Fraction

    @property
    def ok(self) -> bool:
        """Whether both counts equal their closed forms."""
        return (
            self.additions == self.formula_additions
            and self.multiplications == self.formula_multiplications
        )


def exponents(max_r: int) -> range:
    """r = 2 … max_r."""
    limits.OPCOUNT_EXPONENT.check(as_count(max_r, "The largest r", least=2))
    return range(2, max_r + 1)


def exponent_of(n: int) -> int:
    """r, for a size that the algorithms support."""
    if not supports(n):
        raise InputError(
            f"The paper's algorithms need n = 4, 8, 16, …, and here n = {n}. "
            f"The next such size is {2 ** max(n.bit_length(), 2) if n > 0 else 4}."
        )
    return n.bit_length() - 1


def count_row(algorithm: Algorithm, r: int) -> Row:
    """Count the algorithm at n = 2^r."""
    formulas = algorithm.additions(r), algorithm.multiplications(r)
    return Row(algorithm.name, r, 2**r, *algorithm.count(r), *formulas)


def split_radix(r: int) -> int:
    """All operations of the real split-radix FFT, by its published formula; it is not run here."""
    return int(closed_form("2 -4 6")(r))
