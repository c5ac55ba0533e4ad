"""An oracle for `prove`: Python evaluates the statement on dense matrices modulo a large prime.

The classes come from Q diag(λ) Qᵀ with random λ. So a false equation passes with a chance of
about 2⁻⁵⁰, and a true one always does. A statement about ranks may fail only at special members.
Some are tried, so there a failure is certain and a pass is only evidence.
"""

import random
import re
from fractions import Fraction
from functools import cache, lru_cache
from itertools import count, cycle, islice, pairwise

from flint import nmod, nmod_mat
from sympy import isprime, primefactors

LARGEST = 24  # the tests stop here; the oracle takes any n
_MEMBER = re.compile(r"(?<![\w.])(r?circ|Hankel|[GCBDEATxy])(\d*)\b(?!\()")
_NUMBER = re.compile(r"\b\d+(?:\.\d+)?")
_VECTORS = "x", "y"
# Which of its parameters a member has at (k, j). The other classes are given by their spectra.
_PATTERNS = {
    "circ": lambda n, k, j: (j - k) % n,
    "rcirc": lambda n, k, j: (j + k) % n,
    "T": lambda n, k, j: abs(j - k),
    "Hankel": lambda n, k, j: j + k,
    "A": lambda n, k, j: k * n + j,
    "symmetric": lambda n, k, j: min(k, j) * n + max(k, j),
    **dict.fromkeys(_VECTORS, lambda n, k, j: k),
}


@cache
def _prime(n):
    return next(p for k in count(2**58 // n) if isprime(p := 8 * n * k + 1))


def _residue(number, prime):
    return nmod(int(number.numerator), prime) / int(number.denominator)


class Array:
    """A matrix, a column, a row, or as 1 × 1 a number. Rationals and ranks stay Fractions."""

    def __init__(self, a):
        self.a, self.entries, self.prime = a, a.entries, a.modulus()

    def __add__(self, other):
        if isinstance(other, Array):
            return Array(self.a + other.a)
        return Array(self.a + self.a**0 * _residue(other, self.prime)) if other else self

    def __sub__(self, other):
        return self + -other

    def __rsub__(self, other):
        return -self + other

    def __neg__(self):
        return Array(-self.a)

    def __mul__(self, other):
        if not isinstance(other, Array):
            return Array(self.a * _residue(other, self.prime))
        for number, array in (self.a, other.a), (other.a, self.a):
            if number.nrows() == number.ncols() == 1:
                return Array(array * number[0, 0])
        return Array(self.a * other.a)

    def __rtruediv__(self, number):
        return self**-1 * number

    def __truediv__(self, number):
        return self * number**-1

    def __pow__(self, k):
        if k != int(k):
            raise ValueError(f"The power {k} is not whole.")
        return Array((self.a.inv() if k < 0 else self.a) ** abs(int(k)))

    __radd__, __rmul__, __matmul__ = __add__, __mul__, __mul__
    T = property(lambda self: Array(self.a.transpose()))


def _matrix(n, entry, columns=None):
    rows = [[entry(k, j) for j in range(columns or n)] for k in range(n)]
    return Array(nmod_mat(rows, _prime(n)))


@cache
def _q(n):
    """Q itself. Its square roots are sums of powers of one root, so their signs fit together."""
    powers = (nmod(g, _prime(n)) ** (_prime(n) // (8 * n)) for g in count(2))
    root = next(r for r in powers if all(r ** (8 * n // p) != 1 for p in primefactors(8 * n)))
    i, sqrt_2 = root ** (2 * n), root**n + root ** (7 * n)
    sqrt_n = sum(root ** (2 * k * k) for k in range(4 * n)) / (2 + 2 * i)  # Gauss's sum

    def entry(k, j):
        z = root ** (8 * k * j)
        wave = (z + 1 / z) / 2 if 2 * j <= n else (1 / z - z) / (2 * i)
        return wave * (sqrt_2 if 2 * j % n else 1) / sqrt_n

    return _matrix(n, entry)


def _built(kind, n, x):
    """The member with the parameters x. A spectrum is first projected on its class."""
    if kind in _PATTERNS:
        place = _PATTERNS[kind]
        return _matrix(n, lambda k, j: x[place(n, k, j)], 1 if kind in _VECTORS else n)
    if kind in ("C", "B", "D"):
        half = 1 / nmod(2, _prime(n))
        x = [(x[j] - x[-j] if kind == "B" else x[j] + x[-j]) * half for j in range(n)]
    if kind in ("D", "E"):
        x = [x[j] if (2 * j % n == 0) == (kind == "E") else 0 for j in range(n)]
    diagonal = _matrix(n, lambda k, j: x[k] if k == j else 0)
    return diagonal if kind == "diagonal" else _q(n) * diagonal * _q(n).T


def _parameters(kind, n, array):
    """Those that build the array again, if it is a member."""
    if kind in _PATTERNS:
        place, rows = _PATTERNS[kind], enumerate(array.a.tolist())
        x = {place(n, k, j): entry for k, row in rows for j, entry in enumerate(row)}
        return [x.get(k, 0) for k in range(max(x) + 1)]
    diagonal = array if kind == "diagonal" else _q(n).T * array * _q(n)
    return [diagonal.a[j, j] for j in range(n)]


def _projected(kind, n, array):
    return _built(kind, n, _parameters(kind, n, array))


@cache
def _constants(n):
    def column(numbers):
        return Array(nmod_mat(len(numbers), 1, numbers, _prime(n)))

    def inner(x, y):
        return column([sum(a * b for a, b in zip(x.entries(), y.entries(), strict=True))])

    return {
        "n": Fraction(n),
        "I": _matrix(n, lambda k, j: int(j == k)),
        "Z": _matrix(n, lambda k, j: int(j == (k + 1) % n)),
        "R": _matrix(n, lambda k, j: int(j == -k % n)),
        "J": _matrix(n, lambda k, j: int(j == n - 1 - k)),
        "Q": _q(n),
        "ones": column([1] * n),
        "alt": column([(-1) ** k for k in range(n)]),
        "circ_of": lambda x: _built("circ", n, x.entries()),
        "rcirc_of": lambda x: _built("rcirc", n, x.entries()),
        "diag": lambda x: _built("diagonal", n, x.entries()),
        "hadamard": lambda x, y: _matrix(n, lambda k, j: x.a[k, j] * y.a[k, j], x.a.ncols()),
        "nearest": lambda x: _projected("G", n, x),  # Q keeps the Frobenius norm
        "inv": lambda x: x**-1,
        "det": lambda x: column([x.a.det()]),
        "rank": lambda x: Fraction(x.a.rank()),
        "trace": lambda x: column([sum(x.a[k, k] for k in range(x.a.nrows()))]),
        "inner": inner,
        "charpoly": lambda x: column(x.a.charpoly().coeffs()),
        "Fraction": Fraction,
    }


@lru_cache(4096)
def _compiled(expression):
    exact = _NUMBER.sub(r"Fraction('\g<0>')", expression).replace("circ(", "circ_of(")
    return compile(exact.strip(), "statement", "eval")


def _defects(clauses, n, members):
    """Numbers that are all 0 just if the clauses hold. A missing inverse is a ZeroDivisionError."""
    defects, names = [], _constants(n) | members
    for clause in clauses:
        sides, _, kind = clause.partition(" in ")
        if re.search("[<>!]", clause):
            defects.append(int(not eval(_compiled(clause), names)))
            continue
        values = [eval(_compiled(side), names) for side in sides.split("==")]
        if kind:
            values.append(_projected(kind.strip().removesuffix("_n"), n, values[0]))
        for difference in (left - right for left, right in pairwise(values)):
            is_array = isinstance(difference, Array)
            defects += difference.entries() if is_array else [_residue(difference, _prime(n))]
    return defects


def _kinds(clauses):
    """The class of each member that the clauses name."""
    text = " ".join(clause.partition(" in ")[0] for clause in clauses)
    return {kind + number: kind for kind, number in sorted(_MEMBER.findall(text))}


def _clauses(statement):
    """The claims, the hypotheses on members, and the hypotheses on n alone."""
    text = statement.replace("n even", "n % 2 == 0").replace("n odd", "n % 2 == 1")
    claims, _, hypotheses = (re.findall(r"(.+?)(?: and |$)", x) for x in text.partition(" if "))
    on_members = [clause for clause in hypotheses if _kinds([clause])]
    return claims, on_members, [clause for clause in hypotheses if clause not in on_members]


def _size(kind, n):
    return {"A": n * n, "Hankel": 2 * n - 1}.get(kind, n)


def _members(kinds, n, parameters):
    rest = iter(parameters)
    return {name: _built(kind, n, [*islice(rest, _size(kind, n))]) for name, kind in kinds.items()}


def _solver(hypotheses, n):
    """A function that moves parameters into the hypotheses' solutions, or None if there is none.

    It changes only the pivots, so a special member stays as special as it can.
    """
    kinds = _kinds(hypotheses)
    if not kinds:
        return list
    size = sum(_size(kind, n) for kind in kinds.values())
    units = ([int(j == k) for j in range(size)] for k in range(size + 1))  # the last one is 0
    *columns, at_zero = (_defects(hypotheses, n, _members(kinds, n, x)) for x in units)
    columns = [[a - b for a, b in zip(column, at_zero, strict=True)] for column in columns]
    reduced, rank = nmod_mat([*columns, at_zero], _prime(n)).transpose().rref()
    pivots = [next(j for j in count(k) if reduced[k, j]) for k in range(rank)]

    def solved(x):
        excess = (reduced * nmod_mat(size + 1, 1, [*x[:size], 1], _prime(n))).entries()
        changes = dict(zip(pivots, excess, strict=False))
        return [entry - changes.get(k, 0) for k, entry in enumerate(x)]

    return None if size in pivots else solved


def _special(kinds, n, rng):
    """Parameters of members that are zero, sparse, of low rank, repetitive, or alike."""

    def small(size):
        pools = [0, 1], [-1, 1], [-1, 0, 1], [0, 0, 0, 1, -1], range(-3, 4), [0] * size + [1]
        return rng.choices(rng.choice([*pools, [0], [1]]), k=size)

    parameters = []
    for kind in kinds.values():
        size, style = _size(kind, n), rng.randrange(8)
        if style == 0:
            x = [rng.randrange(_prime(n)) for _ in range(size)]
        elif style == 1 and parameters:
            x = [*islice(cycle(parameters), size)]
        elif style == 2:
            x = _parameters(kind, n, _built("x", n, small(n)) * _built("x", n, small(n)).T)
        elif style in (3, 4):
            x = _parameters(kind, n, _built(rng.choice(["G", "circ", "rcirc"]), n, small(n)))
        else:
            x = small(size)
        parameters += x
    return parameters


def _holds_at(given, claims, hypotheses, n):
    members = {}
    for name, kind in _kinds(hypotheses + claims).items():
        assert name in given, f"{name} is missing"
        assert given[name].shape == ((n,) if kind in _VECTORS else (n, n)), f"{name} is misshapen"
        rows = [[_residue(x, _prime(n)) for x in row] for row in given[name].reshape(n, -1)]
        members[name] = member = Array(nmod_mat(rows, _prime(n)))
        assert member.a == _projected(kind, n, member).a, f"{name} is not in its class"
    assert not any(_defects(hypotheses, n, members)), "it does not meet the hypotheses"
    answers = [_answer(claim, n, members) for claim in claims]
    assert False in answers or None not in answers, "an inverse does not exist"
    return False not in answers


def _answer(claim, n, members):
    """None if one of its inverses does not exist. That excuses no other claim."""
    try:
        return not any(_defects([claim], n, members))
    except ZeroDivisionError:
        return None


def admits(statement, n):
    """Whether n meets the hypotheses that name no member."""
    return not any(_defects(_clauses(statement)[2], n, {}))


def holds(statement, n, given=None):
    """Whether it holds at n, or None if no members meet its hypotheses and have its inverses.

    With `given`, whether it holds for those arrays. They must lie in their classes, meet the
    hypotheses and have the inverses, or else an AssertionError says what they lack.
    """
    claims, hypotheses, on_n = _clauses(statement)
    if given is not None:
        return _holds_at(given, claims, hypotheses + on_n, n)
    if not admits(statement, n) or not (solved := _solver(hypotheses, n)):
        return None
    rng = random.Random(n)
    kinds = _kinds(hypotheses) | _kinds(claims)  # the solver's parameters come first
    generic = [rng.randrange(_prime(n)) for kind in kinds.values() for _ in range(_size(kind, n))]
    samples = 40 + 1200 // (n * n + 1) if kinds and "rank" in statement else 1  # small n is cheap
    is_met = False
    for sample in range(samples):
        members = _members(kinds, n, solved(_special(kinds, n, rng) if sample else generic))
        if any(_defects(hypotheses, n, members)):
            raise ValueError("The hypotheses are not linear.")
        answers = [_answer(claim, n, members) for claim in claims]
        if False in answers:
            return False
        is_met = is_met if sample else None not in answers  # what a random member lacks, all lack
    return is_met or None
