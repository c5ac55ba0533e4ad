"""Irrational constants: polynomials in a root of unity, with their inverses, signs and roots."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from itertools import count
from typing import Any

from flint import arb, ctx, fmpq, fmpq_poly, fmpz, fmpz_mat, fmpz_poly, nmod

from gammacli.algebra.cosines import CosineSum, fold

_MOST_COSINES = 64


def constant(terms: dict[int, Any], order: int) -> Any:
    """Σ a_k exp(2πik/order), already reduced by the cyclotomic polynomial. It may be an fmpq."""
    return Irrational(terms, order) if any(terms) else fmpq(terms.get(0, 0))


@dataclass(frozen=True)
class Irrational:
    """Use `constant`."""

    terms: dict[int, Any]
    order: int

    def inverse(self) -> list[Any]:
        """The coefficients of its inverse."""
        poly = fmpq_poly([self.terms.get(k, 0) for k in range(max(self.terms) + 1)])
        one, inverse, _ = poly.xgcd(fmpq_poly(fmpz_poly.cyclotomic(self.order)))
        return (inverse / one[0]).coeffs()

    def _part(self, shift: Any = 0) -> CosineSum:
        """The real part, or with a shift of 1/2 the imaginary one."""
        terms: dict[Fraction, Any] = {}
        for k, a in self.terms.items():
            factor, angle = fold(Fraction(2 * k, self.order) - shift)
            terms[angle] = terms.get(angle, 0) + factor * a
        return CosineSum({angle: a for angle, a in terms.items() if a})

    def sign(self) -> int:
        """That of a real number."""
        return 1 if self._part().enclosure() > 0 else -1

    def __str__(self) -> str:
        conjugate = fmpq_poly([self.terms.get(-k % self.order, 0) for k in range(self.order)])
        reduced = (conjugate % fmpq_poly(fmpz_poly.cyclotomic(self.order))).coeffs()
        is_real = {k: a for k, a in enumerate(reduced) if a} == self.terms
        return str(self._part()) + f" + ({self._part(Fraction(1, 2))})*I" * (not is_real)


@cache
def modular_root(order: int) -> Any:
    """A primitive root of unity of this order, modulo a prime of about 60 bits."""
    prime = next(p for k in count(2**60 // order) if fmpz(p := k * order + 1).is_prime())
    factors = [int(q) for q, _ in fmpz(order).factor()]
    roots = (nmod(a, prime) ** ((prime - 1) // order) for a in count(2))
    return next(z for z in roots if all(z ** (order // q) != 1 for q in factors))


def guessed_root(terms: dict[int, Any], order: int, larger: int) -> dict[int, Any]:
    """Rationals b_k for which Σ b_k cos(2πk/larger) may be a root of Σ a_k cos(2πk/order)."""
    size = int(fmpz(larger).euler_phi()) // 2
    if size > _MOST_COSINES:
        return {}
    bits = 40 * (size + 1)
    with ctx.workprec(2 * bits):
        square = sum((a * arb.cos_pi_fmpq(fmpq(2 * k, order)) for k, a in terms.items()), arb(0))
        numbers = [*(arb.cos_pi_fmpq(fmpq(2 * k, larger)) for k in range(size)), square.sqrt()]
        scaled = [(x * 2**bits).mid().floor().unique_fmpz() for x in numbers]
    if None in scaled:
        return {}
    # A short vector of this lattice is an integer relation among the numbers.
    lattice = [[int(i == k) for k in range(size + 1)] + [x] for i, x in enumerate(scaled)]
    *relation, of_the_root, _ = fmpz_mat(lattice).lll().tolist()[0]
    return {k: fmpq(-a, of_the_root) for k, a in enumerate(relation) if a and of_the_root}
