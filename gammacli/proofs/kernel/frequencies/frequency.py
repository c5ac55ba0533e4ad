"""The block of a term at one kind of frequency, in z = exp(2πij/n) and in free numbers.

A vector x has the block (⟨x, w_{−j}⟩, ⟨x, w_j⟩), and a number is a multiple of I.
"""

import math
import operator
from fractions import Fraction
from functools import cache, reduce
from typing import NamedTuple

from gammacli.proofs.kernel.errors import Budget
from gammacli.proofs.kernel.frequencies import letters
from gammacli.proofs.kernel.frequencies.blocks import Block, Poly, Ring
from gammacli.proofs.kernel.frequencies.expressions import parts, rational, view, wave_of
from gammacli.proofs.kernel.frequencies.work import growth
from gammacli.proofs.language import Term
from gammacli.proofs.language.names import class_name
from gammacli.proofs.language.orders import slope, value_at
from gammacli.proofs.language.printing.notation import scripted
from gammacli.proofs.language.terms import stem

FIRST, MIDDLE, PAIR = 1, -1, 0  # j = 0 and j = n/2 by their z, and a pair w_j, w_{−j}


class Residue(NamedTuple):
    """The sizes n = period·h + rest, with h ≥ 0."""

    period: int
    rest: int


def period_of(terms: list[Term]) -> int:
    """How often the parities of n and of the exponents repeat, where the blocks need them."""
    kinds = {x: view(x)[0] for x in parts(terms)}
    slopes = (slope(x.args[1]) or 0 for x, kind in kinds.items() if kind.endswith("power"))
    return math.lcm(1 + ("alt" in kinds.values()), *(2 * a.denominator for a in slopes))


class Frequency:
    """`of(term)` is a block. With `split`, G has the eigenvalues x + y and x − y on a pair.

    `zeros` and `nonzeros` are what is known of the variables, among which v is z^h.
    """

    def __init__(
        self, terms: list[Term], where: int, sizes: Residue, budget: Budget, *, split: bool = False
    ) -> None:
        self.where, self._sizes, self._split = where, sizes, split
        kinds = {x: view(x)[0] for x in parts(terms)}
        names = {x: _names(x, kind, number) for number, (x, kind) in enumerate(kinds.items())}
        shared = ["n"] * bool({"n", "ones", "alt", "outer"} & {*kinds.values()})
        shared += ["v"] * ("periodic power" in kinds.values())
        factors, bits = map(max, zip((1, 0), *map(growth, terms), strict=True))
        listed = [name for each in names.values() for name in each]
        self.ring = ring = Ring([*listed, *shared], factors, bits, budget)
        variables = iter(ring.free)
        self._free = {x: [next(variables) for _ in each] for x, each in names.items()}
        self._shared = dict(zip(shared, variables, strict=True))
        self.zeros: list[Poly] = []
        self.nonzeros = [*self._shared.values(), *[ring.z**3 - ring.z] * (where == PAIR)]
        if where == PAIR and "v" in shared:
            self.zeros.append(self._shared["v"] ** sizes.period * ring.z**sizes.rest - 1)
        self.of = cache(self._of)

    def _of(self, x: Term) -> Block:
        kind, operands = view(x)
        if kind == "*":
            numbers = [a for a in map(rational, operands) if a is not None]
            blocks = [self.of(y) for y in operands if rational(y) is None] or [self._number(1)]
            product = reduce(operator.matmul, blocks)
            return product.scaled(Fraction(math.prod(numbers))) if numbers else product
        if kind == "**" and not x.args[1].value:
            return self._number(1)
        if not operands:
            return self._matrix(x, kind) if x.sort.kind != "vector" else self._vector(x, kind)
        first, *others = map(self.of, operands)
        match kind:
            case "+":
                return sum(others, first)
            case "-":
                return first.scaled(Fraction(-1))
            case ".T":
                return first.T
            case "inv":
                return first.inverse
            case "**":
                return self._power(first, x.args[1].value)
            case "power":
                return self._unknown_power(first, x)
            case "periodic power":
                return self._periodic_power(first, x.args[1])
            case "nearest":
                return self.projected(first, str(class_name(x.args[1])))
            case "chi":
                return first.scaled(Fraction(self.where != PAIR))
            case "rho":
                return first.with_entries(first.entries[::-1])
            case "dot" | "image":  # these are known only at the frequency of their wave
                if self.where in (letters.WAVES.get(wave_of(y) or "") for y in operands):
                    return self._outer(first, *others) if kind == "dot" else first @ others[0]
                return self._matrix(x, "free") if kind == "dot" else self._vector(x, "free")
            case "outer":
                return self._outer(first, *others)
        return first if self.where != PAIR else self._pattern(letters.PATTERNS[kind], first)

    def projected(self, block: Block, space: str) -> Block:
        """The block of the member of a class that is nearest to the matrix."""
        if self.where == PAIR:
            return block.with_entries(letters.PROJECTIONS[space](*block.entries))
        return block.scaled(Fraction(space not in letters.ZERO_AT_THE_ENDS))

    def _number(self, a: Poly | int) -> Block:
        a, zero = self.ring.one * a, self.ring.zero
        return self.ring.block(*((a, zero, zero, a) if self.where == PAIR else (a,)))

    def _matrix(self, x: Term, kind: str) -> Block:
        ring, free = self.ring, self._free.get(x, [])
        if kind in ("number", "zero"):
            return self._number(1).scaled(rational(x) or Fraction(0))
        if x.sort.is_scalar:
            return self._number(self._shared["n"] if kind == "n" else free[0])
        if kind in letters.PERMUTATIONS:
            power, sign = letters.PERMUTATIONS[kind]
            if self.where != PAIR:
                return self._number(self.where ** abs(power))
            column = (ring.z ** (abs(power) + k) for k in (-power, power))
            return self._pattern(sign, ring.block(*column, shift=abs(power)))
        name = stem(x.value) if kind == "member" else None
        if self.where != PAIR:
            return self._number(0 if name in letters.ZERO_AT_THE_ENDS else free[0])
        if name is None:
            return ring.block(*free)
        if name in letters.PATTERNS:
            return self._pattern(letters.PATTERNS[name], ring.block(*free[::-1]))
        a, b = free
        a, b = (a + b, a - b) if self._split and name == "G" else (a, b)
        same, opposite = letters.gamma_column(*letters.SPECTRA[name](a, b))
        return ring.block(same, opposite, opposite, same)

    def _pattern(self, sign: int, column: Block) -> Block:
        """It takes w_j to x w_{±j}, and since it is real, w_{−j} to the conjugate, y w_{∓j}."""
        (y, x), zero = column.entries, self.ring.zero
        return column.with_entries((x, zero, zero, y) if sign > 0 else (zero, y, x, zero))

    def _vector(self, x: Term, kind: str) -> Block:
        ring, size = self.ring, 1 + (self.where == PAIR)
        if kind == "free":
            return ring.block(*self._free[x][:size])
        if kind == "alt" and self._sizes.rest % 2:
            if self.where == PAIR:
                return ring.block(2 * ring.z, 2 * ring.one).over(1 + ring.z)
            kind = "unit"  # an odd n has no middle, and at j = 0 the two agree
        entry = ring.one * int(kind == "unit")
        if letters.WAVES.get(kind) == self.where:
            entry = self._shared["n"]
        return ring.block(*[entry] * size)

    def _outer(self, x: Block, y: Block) -> Block:
        if self.where == PAIR:
            zero = self.ring.zero
            x = x.with_entries((x.entries[0], zero, x.entries[1], zero))
            y = y.with_entries((*y.entries[::-1], zero, zero))
        return (x @ y).over(self._shared["n"])

    def _power(self, block: Block, exponent: int) -> Block:
        """Only a permutation has a negative one."""
        return (
            (block if exponent > 0 else block.T) ** abs(exponent) if exponent else self._number(1)
        )

    def _unknown_power(self, block: Block, power: Term) -> Block:
        """By Cayley and Hamilton, a power of a block X is αI + βX. So is one of X², in X²."""
        alpha, beta = map(self._number, self._free[power])
        rise = slope(power.args[1])
        if rise is None or rise < 0 or (least := value_at(power.args[1], self._sizes.rest)) < 0:
            return alpha + beta @ block
        factors = min(math.floor(least), 2 - math.floor(least) % 2)
        return self._power(block, factors) @ (alpha + beta @ block @ block)

    def _periodic_power(self, block: Block, exponent: Term) -> Block:
        """The exponent is e·h + f with e even. The e-th power is diagonal, and 1 at the ends."""
        period, rest = self._sizes
        power = self._power(block, math.floor(value_at(exponent, rest)))
        if self.where != PAIR:
            return power
        ring, v = self.ring, self._shared["v"]
        even = self._power(block, int((slope(exponent) or 0) * period))
        *entries, under = (x.compose(*ring.free, v) for x in (*even.entries, even.under))
        return power @ ring.block(*entries).over(under * v**even.shift)


def _names(x: Term, kind: str, number: int) -> list[str]:
    """Those of its free numbers on a pair. An end takes the first."""
    counts = {"member": 2, "power": 2, "dot": 1, "image": 2, "free": 2 ** len(x.sort.shape)}
    label = x.value if x.op == "variable" else str(number)
    return [letter + scripted("_", label) for letter in "abcd"[: counts.get(kind, 0)]]
