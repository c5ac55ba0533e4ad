"""An oracle for `prove`: Python evaluates the statement on dense matrices modulo a large prime.

The classes come from Q diag(λ) Qᵀ with random λ. So a false statement passes with a chance of
about 2⁻⁵⁰, and a true one always does.
"""

import math
import random
import re
from fractions import Fraction
from functools import cache
from itertools import count

from flint import nmod_mat
from sympy import isprime, primitive_root

LARGEST = 24
_PERIOD = math.lcm(*range(1, LARGEST + 1))
PRIME = next(p for k in count(2**27) if isprime(p := k * _PERIOD + 1))
_GENERATOR = int(primitive_root(PRIME))


def _matrix(n, entry):
    return nmod_mat([[entry(k, j) % PRIME for j in range(n)] for k in range(n)], PRIME)


@cache
def _waves(n):
    """The columns of Q up to factors, and its inverse."""
    root = pow(_GENERATOR, (PRIME - 1) // n, PRIME)

    def entry(k, j):
        return pow(root, k * j, PRIME) + (1 if 2 * j <= n else -1) * pow(root, -k * j, PRIME)

    waves = _matrix(n, entry)
    return waves, waves.inv()


def _spectrum(kind, x):
    """The projection of x on the spectra of a class."""
    n, half = len(x), pow(2, -1, PRIME)
    same, opposite = ([(x[j] + s * x[-j]) * half % PRIME for j in range(n)] for s in (1, -1))
    ends = [x[j] * (2 * j % n == 0) for j in range(n)]
    inner = [(a - b) % PRIME for a, b in zip(same, ends, strict=True)]
    return {"G": x, "C": same, "B": opposite, "D": inner, "E": ends}[kind]


def _built(kind, x):
    n = len(x)
    if kind in ("circ", "rcirc"):
        return _matrix(n, lambda k, j: x[(j + (k if kind == "rcirc" else -k)) % n])
    waves, inverse = _waves(n)
    spectrum = _spectrum(kind, x)
    return waves * _matrix(n, lambda k, j: spectrum[k] * (k == j)) * inverse


def _residue(number):
    number = Fraction(number)
    return number.numerator * pow(number.denominator, -1, PRIME) % PRIME


class Matrix:
    def __init__(self, a):
        self.a = a

    def _of(self, other):
        return other.a if isinstance(other, Matrix) else self.a * {0: 0}[other]

    def __add__(self, other):
        return Matrix(self.a + self._of(other))

    def __sub__(self, other):
        return self + -other

    def __rsub__(self, other):
        return -self + other

    def __neg__(self):
        return Matrix(-self.a)

    def __mul__(self, other):
        return Matrix(self.a * (other.a if isinstance(other, Matrix) else _residue(other)))

    def __truediv__(self, number):
        return self * (1 / Fraction(number))

    def __pow__(self, k):
        return Matrix(self.a.inv() ** -k if k < 0 else self.a**k)

    def __eq__(self, other):
        return self.a == self._of(other)

    __radd__, __rmul__, __matmul__ = __add__, __mul__, __mul__
    T = property(lambda self: Matrix(self.a.transpose()))


class Trace:
    def __init__(self, x):
        self.value = sum(int(x.a[k, k]) for k in range(x.a.nrows())) % PRIME

    def __eq__(self, other):
        return self.value == (other.value if isinstance(other, Trace) else _residue(other))


def _is_in(a, kind):
    n = a.nrows()
    waves, inverse = _waves(n)
    diagonal = inverse * a * waves
    x = [int(a[0, j] if kind.endswith("circ") else diagonal[j, j]) for j in range(n)]
    return a == _built(kind, x)


def holds(statement, n, given=None):
    """Whether it holds at n, for random members or for the given matrices."""
    rng = random.Random(n)
    expression, _, space = statement.partition(" in ")
    places = {"I": (-1, 0), "Z": (-1, 1), "R": (1, 0), "J": (1, -1)}
    names = {"trace": Trace}
    for name in sorted(set(re.findall(r"\b(?:r?circ|[GCBDEIZRJ])\d*", expression))):
        if name in places:
            s, p = places[name]
            a = _matrix(n, lambda k, j, s=s, p=p: int((j + s * k - p) % n == 0))
        elif given:
            a = _matrix(n, lambda k, j, name=name: _residue(given[name][k, j]))
            assert _is_in(a, name.rstrip("0123456789")), f"{name} is not in its class"
        else:
            a = _built(name.rstrip("0123456789"), [rng.randrange(PRIME) for _ in range(n)])
        names[name] = Matrix(a)
    value = eval(expression, names)
    return _is_in(value.a, space) if space else value
