"""What a sample costs, in word operations. It is estimated before any of it is worked out."""

import math
from collections.abc import Iterable
from functools import cache

from gammacli import limits
from gammacli.proofs.language import Term
from gammacli.proofs.language.orders import is_about_n, value_at
from gammacli.proofs.language.sorts import CLASS, INTEGER, TRUTH
from gammacli.proofs.language.terms import PERMUTATIONS, unfolded
from gammacli.proofs.search.counterexamples.evaluation import DIRECT, MOST_BITS, SUMMANDS, Sample

ENTRY = 500  # to pass one entry between Python and FLINT
CALL = 10_000  # to evaluate one term

# In products of two matrices.
_CUBIC = {"rank": 0.5, "invertible": 0.5, "det": 0.5, "inv": 2, "charpoly": 4, "in": 6, "inner": 1}
_BY_FLINT = ("+", "-", "*", "**", ".T", "inv")


def work(terms: Iterable[Term], n: int) -> float:
    """Of their values modulo a prime."""
    return sum(sum(_own(x, n)) for x in _parts(*terms))


def is_cheap(term: Term, n: int, height: float) -> bool:
    """Whether its rational value is within the limits, if no entry has more than `height` bits."""

    @cache
    def bits(x: Term) -> float:
        """Of a norm, so that the powers of a permutation do not grow."""
        inner = list(map(bits, _operands(x))) or [0.0]
        if x.op == "number":
            return math.log2(max(abs(x.value.numerator), x.value.denominator))
        if x.op in PERMUTATIONS or x.sort in (TRUTH, CLASS) or x.op == "rank":
            return 0
        if x.op == "**":
            return inner[0] * min(_exponent(x, n), 10**18)
        if x.op in ("inv", "det", "charpoly"):
            return n * (inner[0] + 1)
        if x.op in ("+", "-", "*", ".T"):
            return max(inner) + math.log2(len(inner)) if x.op == "+" else sum(inner)
        return sum(inner) + math.log2(n) + (height if x.op == "variable" else 0)

    total = 0.0
    for x in _parts(term):
        if (most := max(map(bits, (x, *_operands(x))))) > MOST_BITS:
            return False
        cubic, rest = _own(x, n)
        total += cubic * (1 + most / 64) ** 1.5 + rest
    return total <= limits.SAMPLE_WORK.most


def is_cheap_at(term: Term, sample: Sample) -> bool:
    """The same for the entries of a sample. Two rows stand for a matrix."""
    numbers = [1]
    for x in sample.variables:
        value = sample.of(x)
        if x.sort.kind == "matrix":
            numbers += [value[k, j] for k in (0, sample.n - 1) for j in range(sample.n)]
        else:
            numbers += value.entries() if x.sort.shape else [value]
    largest = max(max(abs(a.numerator), a.denominator) for a in numbers)
    return is_cheap(term, sample.n, math.log2(int(largest)))


def _operands(x: Term) -> tuple[Term, ...]:
    if x.sort is CLASS:
        return ()
    return x.args if x.op in DIRECT or unfolded(x) is x else (unfolded(x),)


@cache
def _parts(*terms: Term) -> tuple[Term, ...]:
    """All that is evaluated for them. Unlike `subterms`, it looks into binders and definitions."""
    return tuple(dict.fromkeys(y for x in terms for y in (*_parts(*_operands(x)), x)))


def _exponent(power: Term, n: int) -> int:
    """Its size, or the most that it can be."""
    exponent = power.args[1]
    return abs(math.floor(value_at(exponent, n))) if is_about_n(exponent) else 2**MOST_BITS


def _own(x: Term, n: int) -> tuple[float, float]:
    """The work of its head in FLINT, which grows with the numbers, and that in Python."""
    is_matrix, n = x.sort.kind == "matrix", min(n, 10**12)  # that is within the floats
    products = _CUBIC.get(x.op, 0)
    if is_matrix and x.op == "*":
        products = sum(bool(part.sort.shape) for part in x.args) - 1
    elif is_matrix and x.op == "**":
        products = 1.5 * _exponent(x, n).bit_length()
    entries = n * n if is_matrix and x.op not in _BY_FLINT else 0
    entries += n * (x.sort.kind == "vector" or x.op == "trace")
    entries *= 4 if x.op in ("nearest", "entrywise", "Q") else 1
    return products * n**3 + n * n * is_matrix, ENTRY * entries + CALL * _calls(x, n)


def _calls(x: Term, n: int) -> float:
    """How many terms a binder evaluates."""
    if x.op not in ("sum", "vector", "matrix"):
        return 1
    inner = (y for y in _parts(x.args[0]) if any(k.sort is INTEGER for k in y.free))
    steps = SUMMANDS * (n + 1) if x.op == "sum" else n ** len(x.value)
    return min(steps * (1 + sum(_calls(y, n) for y in inner)), 1e30)
