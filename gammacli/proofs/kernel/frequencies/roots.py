"""Polynomials in z at the n-th roots of unity: for which n they vanish, and what they sum to."""

import heapq
import math
from collections.abc import Iterable
from typing import Any

import numpy as np
from flint import fmpq, fmpz

from gammacli.proofs.kernel.errors import Budget
from gammacli.proofs.kernel.frequencies.blocks import Laurent
from gammacli.proofs.kernel.frequencies.sizes import EVERY, Sizes

_WITHOUT_PAIRS = {1, 2}


def vanishing(polynomials: Iterable[Laurent], budget: Budget) -> tuple[Sizes, list[Laurent]]:
    """The n at which these nonzero polynomials vanish at every root of z^n = 1 but ±1.

    Also returns those of them that narrowed the set. The roots have as orders the divisors of n,
    so the set holds the divisors of its members, and can be grown from 1 one prime at a time.
    """
    sizes: set[int] | None = None
    decisive, seen = [], set()
    for laurent in polynomials:
        f = _Integral(laurent, budget)
        if f.key not in seen:
            seen.add(f.key)
            primes = (
                f.possible_primes() if sizes is None else [p for p in sizes if fmpz(p).is_prime()]
            )
            narrowed = _grown(f, primes, sizes)
            if narrowed != sizes:
                sizes = narrowed
                decisive.append(laurent)
        if sizes == _WITHOUT_PAIRS:
            break
    return EVERY if sizes is None else Sizes.only(sizes), decisive


def _grown(f: "_Integral", primes: list[int], within: set[int] | None) -> set[int]:
    found, waiting, met = {1}, sorted({2, *primes}), set()
    primes = []
    while waiting:
        d = heapq.heappop(waiting)
        if d in met or (within is not None and d not in within):
            continue
        met.add(d)
        own = sorted(int(p) for p, _ in fmpz(d).factor())
        f.budget.spend(400)
        if all(d // p in found for p in own) and (d == 2 or f.vanishes(d, own)):
            found.add(d)
            primes += [d] * (own == [d])
            # A composite is reached from itself less its least prime, which was found before.
            for p in primes:
                if p <= own[0]:
                    heapq.heappush(waiting, d * p)
    return found


def _whole(laurent: Laurent) -> tuple[dict[int, int], int]:
    """The coefficients times their common denominator, and that denominator."""
    scale = math.lcm(*{int(a.q) for a in laurent.values()})
    return {k: int(a.p) * (scale // int(a.q)) for k, a in laurent.items()}, scale


class _Integral:
    """A nonzero polynomial with the same roots of unity, and coprime integer coefficients."""

    def __init__(self, laurent: Laurent, budget: Budget) -> None:
        whole, lowest = _whole(laurent)[0], min(laurent)
        common = math.gcd(*whole.values()) * (1 if whole[lowest] > 0 else -1)
        self.powers = [k - lowest for k in whole]
        self.numbers = [a // common for a in whole.values()]
        self.key = tuple(self.powers), tuple(self.numbers)
        self.degree, self.budget = max(self.powers), budget
        self._arrays: tuple[Any, Any] | None = None

    def possible_primes(self) -> list[int]:
        """A list that holds every odd prime p for which Φ_p is a factor.

        Let f = (z − 1)^m g with g(1) ≠ 0. The first moment Σ a_k k^i that is not 0 is m! g(1), and
        Φ_p(1) = p divides it.
        """
        terms = self.numbers
        while not (moment := sum(terms)):
            self.budget.spend(len(terms) * (4 + max(terms).bit_length() // 512))
            terms = [a * k for a, k in zip(terms, self.powers, strict=True)]
        odd = range(3, min(self.degree + 1, abs(moment)) + 1, 2)
        return [p for p in odd if moment % p == 0 and fmpz(p).is_prime()]

    def vanishes(self, d: int, primes: list[int]) -> bool:
        """Whether Φ_d is a factor. `primes` are those of d.

        The product of z^(d/p) − 1 over them is 0 at just those roots of z^d = 1 that have a lower
        order. So Φ_d divides f exactly if z^d − 1 divides f times that product.
        """
        if fmpz(d).euler_phi() > self.degree:
            return False
        if self._arrays is None:
            # No sum below can overflow: each prime doubles it at most, and d has fewer than 16.
            is_small = sum(map(abs, self.numbers)) < 2**46
            self._arrays = (
                np.array(self.powers),
                np.array(self.numbers, np.int64 if is_small else object),
            )
        powers, numbers = self._arrays
        entries = d * len(primes) + len(powers)
        self.budget.spend(entries * 2 if numbers.dtype == object else entries / 8)
        folded = np.zeros(d, numbers.dtype)
        np.add.at(folded, powers % d, numbers)
        for p in primes:
            folded = np.roll(folded, d // p) - folded
        return not folded.any()


def zero_sums(t: Laurent, odd: Any, even: Any) -> Sizes:
    """The n at which n · Σ_{n | k} t_k and the rational `odd` or `even`, as n is, add up to 0."""
    whole, scale = _whole(t)
    mean, top = whole.pop(0, 0), max(map(abs, whole), default=0)
    by_distance = [0] * (top + 1)
    for k, a in whole.items():
        by_distance[abs(k)] += a
    targets = [-scale * fmpq(x) for x in (even, odd)]
    wanted = [int(x.p) if x.q == 1 else None for x in targets]
    # Past the highest power only t_0 is left, and n t_0 meets a target never, once or always.
    rule = Sizes(odd=mean == wanted[1] == 0, even=mean == wanted[0] == 0)
    late = {x // mean for x in wanted if x and mean and x // mean > top}
    always = rule.even, rule.odd
    exceptions = (
        n
        for n in (*range(1, top + 1), *late)
        if (n * (mean + sum(by_distance[n::n])) == wanted[n % 2]) != always[n % 2]
    )
    return Sizes(rule.odd, rule.even, frozenset(exceptions))
