"""Exact eigenvalues of a rational γ-matrix, as sums of cosines, and how to write them."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from flint import arb, ctx, fmpq, fmpq_poly, fmpz_poly

from gammacli.arrays import Array

Rational = Any  # an int or FLINT's fmpq

_RATIONAL_COSINES = {Fraction(0): 1, Fraction(1, 3): fmpq(1, 2), Fraction(1, 2): 0}


def fold(angle: Fraction) -> tuple[Rational, Fraction]:
    """(a, φ) with cos(π angle) = a cos(πφ) and 0 ≤ φ < 1/2. A rational cosine has φ = 0."""
    angle = min(angle % 2, -angle % 2)
    sign, angle = (-1, 1 - angle) if 2 * angle > 1 else (1, angle)
    if angle in _RATIONAL_COSINES:
        return sign * _RATIONAL_COSINES[angle], Fraction(0)
    return sign, angle


@dataclass(frozen=True)
class CosineSum:
    """Σ a cos(πφ), as {φ: a}. It has no terms only if it is 0, and only φ = 0 if it is rational."""

    terms: dict[Fraction, Rational]

    def enclosure(self) -> Any:
        """A ball around the value, so narrow that its sign and its float64 are certain."""
        bits = 128
        while True:
            with ctx.workprec(bits):
                ball = sum((a * _cosine(angle) for angle, a in self.terms.items()), arb(0))
                if not self.terms or ball.rel_accuracy_bits() > 60:
                    return ball
            bits *= 4  # this ends, since a sum with terms is not 0

    def __str__(self) -> str:
        return _sum(_term(a, _name(angle)) for angle, a in sorted(self.terms.items()))


def _cosine(angle: Fraction) -> Any:
    return arb.cos_pi_fmpq(fmpq(angle.numerator, angle.denominator))


class Cosines:
    """The sums C_j(x) = Σ_k x_k cos(2πjk/n) of symmetric rational vectors, at one n."""

    def __init__(self, n: int) -> None:
        self.n = n
        self._folded = [fold(Fraction(2 * k, n)) for k in range(n)]

    def sum(self, x: Sequence[Rational], j: int) -> CosineSum:
        """C_j(x), as it stands or in a basis of the field, whichever is shorter. Costs Õ(n)."""
        step = math.gcd(j, self.n)
        order = self.n // step
        powers = [fmpq(0)] * order  # C_j(x) as a polynomial in ζ = exp(2πi/order)
        for k, entry in enumerate(x):
            powers[j * k % self.n // step] += entry
        # ζ^−h … ζ^h span the real numbers of the field, and are independent: this form is unique.
        minimal = fmpz_poly.cyclotomic(order)
        h = max(minimal.degree() // 2 - 1, 0)
        reduced = fmpq_poly(powers[order - h :] + powers[: order - h]) % fmpq_poly(minimal)
        forms = enumerate(powers), enumerate(reduced.coeffs(), -h)
        plain, unique = (self._collect((k * step, a) for k, a in form) for form in forms)
        return CosineSum(min(plain, unique, key=lambda terms: (sum(map(bool, terms)), len(terms))))

    def _collect(self, terms: Iterable[tuple[int, Rational]]) -> dict[Fraction, Rational]:
        total: dict[Fraction, Rational] = {}
        for k, a in terms:
            if a:
                factor, angle = self._folded[k]
                total[angle] = total.get(angle, 0) + factor * a
        return {angle: a for angle, a in total.items() if a}

    def eigenvalues(self, c: Array, b: Array) -> list[CosineSum]:
        """The spectrum of circ(c) + rcirc(b), in the order of Q_n (Proposition 4.14).

        b must have zero sums. Costs Õ(n²).
        """
        plus, minus = list(c + b), list(c - b)
        return [self.sum(plus if 2 * j <= self.n else minus, j) for j in range(self.n)]


def eigenvalue_formulas(c: Array, b: Array, symbols: Sequence[str]) -> list[str]:
    """The spectrum where c and b are linear in the symbols, with one column for each."""
    cosines = Cosines(len(c))
    spectra = [cosines.eigenvalues(c[:, k], b[:, k]) for k in range(len(symbols))]
    formulas = []
    for j in range(len(c)):
        sums = [spectrum[j].terms for spectrum in spectra]
        angles = sorted(set[Fraction]().union(*sums))
        groups = ([terms.get(angle, 0) for terms in sums] for angle in angles)
        formulas.append(_sum(map(linear_form, groups, [symbols] * len(angles), map(_name, angles))))
    return formulas


def linear_form(coefficients: Iterable[Rational], symbols: Sequence[str], times: str = "") -> str:
    """Σ a·symbol over one denominator, in SymPy's syntax, and multiplied by `times`."""
    terms = [(fmpq(a), symbol) for a, symbol in zip(coefficients, symbols, strict=True) if a]
    denominator = math.lcm(*(int(a.q) for a, _ in terms))
    text = _sum(_term(a * denominator, symbol) for a, symbol in terms)
    if len(terms) > 1 and (times or denominator > 1):
        text = f"({text})"
    return text + f"*{times}" * bool(times) + f"/{denominator}" * (denominator > 1)


def _name(angle: Fraction) -> str:
    return f"cos({_term(fmpq(angle.numerator, angle.denominator), 'pi')})" if angle else ""


def _term(a: Rational, name: str) -> str:
    if not name:
        return str(a)
    factor = {1: "", -1: "-"}.get(int(a.p), f"{a.p}*")
    return factor + name + f"/{a.q}" * (a.q > 1)


def _sum(terms: Iterable[str]) -> str:
    return " + ".join(terms).replace("+ -", "- ") or "0"
