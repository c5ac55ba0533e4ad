"""The normal form: sums of  coefficient · e(phase) / Π (1 − e(pole)),  with e(a) = exp(2πia/n).

Phases and poles are polynomials in integer variables. A coefficient may also hold real variables,
1/n, √n and √2. A sum whose terms all cancel is 0, and that is the only test for 0.
"""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterable, Iterator
from functools import cache

from flint import fmpq

from gammacli.proofs.kernel.identity.integers import Point
from gammacli.proofs.kernel.polynomials import (
    GENERATORS,
    ONE,
    ZERO,
    N,
    Poly,
    composed,
    from_terms,
)

OVER_N, ROOT_N, ROOT_2 = GENERATORS[1:4]
FIRST_VARIABLE = 4

Wave = tuple[Poly, tuple[Poly, ...], Poly]  # phase, poles, coefficient


@cache
def _reduced(phase: Poly) -> tuple[Poly, int]:
    """The phase without whole turns, and the sign that half a turn leaves."""
    phase = from_terms({m: a - a.floor() if m[0] else a for m, a in phase.terms.items()})
    return (phase - N / 2, -1) if 2 * phase.coefficient(N) >= 1 else (phase, 1)


class Waves:
    """A sum of waves, with like terms collected. It is false if nothing is left."""

    def __init__(self, waves: Iterable[Wave] = ()) -> None:
        terms: dict[tuple[Poly, tuple[Poly, ...]], Poly] = {}
        for phase, poles, coefficient in waves:
            phase, sign = _reduced(phase)
            key, signed = (phase, poles), coefficient if sign > 0 else -coefficient
            terms[key] = terms[key] + signed if key in terms else signed
        self._waves = [(*key, coefficient) for key, coefficient in terms.items() if coefficient]

    @classmethod
    def of(cls, coefficient: object, phase: Poly = ZERO, *poles: Poly) -> Waves:
        """One wave."""
        return cls([(phase, poles, ZERO + coefficient)])

    def __iter__(self) -> Iterator[Wave]:
        return iter(self._waves)

    def __bool__(self) -> bool:
        return bool(self._waves)

    def __add__(self, other: Waves) -> Waves:
        return Waves([*self, *other])

    def __neg__(self) -> Waves:
        return Waves((phase, poles, -a) for phase, poles, a in self)

    def __mul__(self, other: Waves) -> Waves:
        return Waves((p + q, P + Q, a * b) for p, P, a in self for q, Q, b in other)

    def poles(self) -> Counter[Poly]:
        """A common denominator."""
        common: Counter[Poly] = Counter()
        for _, poles, _ in self:
            common |= Counter(poles)
        return common

    def substituted(self, variable: Poly, value: Poly) -> Waves:
        """With a value for an integer variable. n itself may become a number, once cleared."""
        turn = N / value.const if variable is N else ONE  # phases stay counted in 1/n
        return Waves(
            (
                composed(phase, variable, value) * turn,
                tuple(composed(pole, variable, value) for pole in poles),
                composed(a, variable, value),
            )
            for phase, poles, a in self
        )

    def cleared(self) -> Waves:
        """The sum times its denominators and a power of n, with √n² = n and √2² = 2."""
        common = self.poles()
        waves: list[Wave] = []
        most = max((a.degree(OVER_N) for _, _, a in self), default=0)
        for phase, poles, a in self:
            coefficient = ZERO
            for (power, over, root, two, *rest), number in a.terms.items():
                monomial = power + most - over + root // 2, 0, root % 2, two % 2, *rest
                coefficient += from_terms({monomial: number * 2 ** (two // 2)})
            wave = Waves.of(coefficient, phase)
            for pole in (common - Counter(poles)).elements():
                wave *= Waves.of(1) + Waves.of(-1, pole)
            waves += wave
        return Waves(waves)

    def at_residues(self, point: Point) -> tuple[Waves, set[tuple[int, int]]]:
        """A wave such as (−1)^k repeats with a fixed period. Give each its value at the point.

        Also returns the variables whose residues were used, each with its modulus.
        """
        waves, periods = [], set()
        for phase, poles, a in self:
            for monomial, number in phase.terms.items():
                powers = monomial[0] - 1, *monomial[1:]
                if monomial[0] and any(powers):
                    periods |= {(v, int(number.q)) for v, e in enumerate(powers) if e}
                    turns = number * fmpq(math.prod(map(pow, point, powers)))
                    phase = phase - from_terms({monomial: number}) + N * turns
            waves.append((phase, poles, a))
        return Waves(waves), periods
