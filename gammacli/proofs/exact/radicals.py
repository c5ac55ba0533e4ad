"""Sums of cosines in ball arithmetic: a sign that is certain, and a guess at a square root."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from flint import arb, ctx, fmpq, fmpz, fmpz_mat

_MOST_COSINES = 64


@contextmanager
def _precision(bits: int) -> Iterator[None]:
    before, ctx.prec = ctx.prec, bits
    try:
        yield
    finally:
        ctx.prec = before


def _ball(terms: dict[int, Any], order: int) -> Any:
    """An interval that holds Σ a_k cos(2πk/order)."""
    return sum((arb(a) * arb.cos_pi_fmpq(fmpq(2 * k, order)) for k, a in terms.items()), arb(0))


def sign_of(terms: dict[int, Any], order: int) -> int:
    """The sign of Σ a_k cos(2πk/order), which must not be 0."""
    bits = 64
    while True:
        with _precision(bits):
            value = _ball(terms, order)
            if value > 0 or value < 0:
                return 1 if value > 0 else -1
        bits *= 2


def guessed_root(terms: dict[int, Any], order: int, larger: int) -> dict[int, Any]:
    """Rationals b_k for which Σ b_k cos(2πk/larger) may be a root of that sum. Check it."""
    size = int(fmpz(larger).euler_phi()) // 2
    if size > _MOST_COSINES:
        return {}
    bits = 40 * (size + 1)
    with _precision(2 * bits):
        numbers = [*(_ball({k: 1}, larger) for k in range(size)), _ball(terms, order).sqrt()]
        scaled = [(x * 2**bits).mid().floor().unique_fmpz() for x in numbers]
    if None in scaled:
        return {}
    # A short vector of this lattice is an integer relation among the numbers.
    lattice = [[int(i == k) for k in range(size + 1)] + [x] for i, x in enumerate(scaled)]
    *relation, of_the_root, _ = fmpz_mat(lattice).lll().tolist()[0]
    return {k: fmpq(-a, of_the_root) for k, a in enumerate(relation) if a and of_the_root}
