"""Whether some polynomials can be 0 while others are not, by cases and pseudo-division.

Only the answer no is certain. Yes may be a complex solution, or a search that was cut short.
"""

from collections.abc import Iterable, Sequence

from flint import fmpq_poly

from gammacli.proofs.kernel.frequencies.blocks import Poly, Ring

_MOST_CASES, _MOST_DEGREE, _MOST_TERMS = 100, 100, 500


def may_be_solved(ring: Ring, zeros: Sequence[Poly], nonzeros: Sequence[Poly]) -> bool:
    """False only if there is no solution in which z is a root of unity."""
    return _Elimination(ring).system(zeros, nonzeros)


class _Elimination:
    def __init__(self, ring: Ring) -> None:
        self._ring, self._cases = ring, 0
        self._variables = ring.context.gens()

    def system(self, zeros: Sequence[Poly], nonzeros: Sequence[Poly]) -> bool:
        if any(x.is_zero() for x in nonzeros):
            return False
        small = filter(_is_small, zeros)
        zeros = sorted(small, key=lambda x: (_least_degree(x), x.total_degree(), len(x)))
        return not zeros or self._by_factors(zeros[0], zeros[1:], nonzeros)

    def _by_factors(self, first: Poly, zeros: Sequence[Poly], nonzeros: Sequence[Poly]) -> bool:
        self._cases += 1
        if self._cases > _MOST_CASES or len(first) > _MOST_TERMS:
            return True
        self._ring.pay(1000 + len(first) ** 2)
        factors = (f for f, _ in first.factor()[1] if _may_vanish(f, nonzeros))
        return any(self._on(f, zeros, nonzeros) for f in factors)

    def _on(self, f: Poly, zeros: Sequence[Poly], nonzeros: Sequence[Poly]) -> bool:
        """Where f = 0. Its leading coefficient in some variable is 0 too, or it divides."""
        degrees = f.degrees()
        leading = {k: f // self._variables[k] ** d for k, d in enumerate(degrees) if d > 0}
        k = min(leading, key=lambda k: (degrees[k], leading[k].total_degree()))
        lead = leading[k]
        tail = f - lead * self._variables[k] ** degrees[k]
        if self.system([lead, tail, *zeros], nonzeros):
            return True
        zeros, nonzeros = (
            [self._remainder(x, f, k, lead) for x in each] for each in (zeros, [*nonzeros, lead])
        )
        if any(x.is_zero() for x in nonzeros):
            return False
        # f is still needed beside what has its variable, and beside a monomial, which may split it.
        beside = (x for x in zeros if x.degrees()[k] > 0 or (len(x) == 1 and degrees[k] > 1))
        if (first := next(beside, None)) is None:
            return self.system(zeros, nonzeros)
        return self._by_factors(first, [f, *(x for x in zeros if x is not first)], nonzeros)

    def _remainder(self, x: Poly, f: Poly, k: int, lead: Poly) -> Poly:
        variable, degree, times = self._variables[k], f.degrees()[k], self._ring.times
        while (top := x.degrees()[k]) >= degree:
            self._ring.pay(100)
            x = times(x, lead) - times(x // variable**top, f) * variable ** (top - degree)
        return x


def _least_degree(x: Poly) -> int:
    return min((d for d in x.degrees() if d > 0), default=0)


def _is_small(x: Poly) -> bool:
    return 0 < len(x) <= _MOST_TERMS and x.total_degree() <= _MOST_DEGREE


def cyclotomic_factors(polynomials: Iterable[Poly]) -> dict[int, Poly]:
    """Those of the small ones among them, by their orders d ≥ 3."""
    factors = (f for x in filter(_is_small, polynomials) for f, _ in x.factor()[1])
    return dict(sorted({d: f for f in factors if (d := _order(f) or 0) >= 3}.items()))


def _order(f: Poly) -> int | None:
    """The d for which an irreducible f is Φ_d(z), or 0. None if f has another variable."""
    *others, degree = f.degrees()
    if any(others):
        return None
    terms = {powers[-1]: a for powers, a in f.terms()}
    monic = fmpq_poly([terms.get(k, 0) for k in range(degree + 1)]) / terms[degree]
    return int(monic.numer().is_cyclotomic()) if monic.denom() == 1 else 0


def _may_vanish(f: Poly, nonzeros: Sequence[Poly]) -> bool:
    """For an irreducible f."""
    return _order(f) != 0 and not any(len(x) <= _MOST_TERMS and not x % f for x in nonzeros)
