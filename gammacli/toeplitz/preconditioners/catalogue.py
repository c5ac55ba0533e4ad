"""The preconditioners by name. A new one needs a `Definition`, and its name here.

Each is linear in t. So on two levels, where t is the table of lags, the same rule runs along the
rows and then along the columns, and gives the eigenvalues on the basis U ⊗ U.
"""

import math
from collections.abc import Callable
from typing import Literal, NamedTuple, get_args

import numpy as np

from gammacli.arrays import EPS, Floats, largest, norm
from gammacli.errors import InputError
from gammacli.toeplitz.preconditioners import algebras
from gammacli.toeplitz.preconditioners.bases import Identity, Tensor
from gammacli.toeplitz.preconditioners.preconditioner import Preconditioner
from gammacli.toeplitz.preconditioners.symbol import copies
from gammacli.toeplitz.preconditioners.windowed import JACKSON, STRANG

Name = Literal[
    "none",
    "strang",
    "tchan",
    "gamma",
    "tau",
    "jackson",
    "hartley",
    "skew",
    "dct",
    "centred",
    "sine",
]
NAMES: tuple[Name, ...] = get_args(Name)

# The eigenvalues of these are means of Rayleigh quotients of T. So they are definite whenever T is,
# and one that is not shows that T is not. That holds for the nearest member of any algebra.
INHERIT_DEFINITENESS: tuple[Name, ...] = ("jackson", "tchan", "gamma")


class Definition(NamedTuple):
    """A member of an algebra: the nearest to T, unless there is another rule for its spectrum."""

    algebra: algebras.Algebra
    rule: Callable[[Floats], Floats] | None = None


_DEFINITIONS: dict[Name, Definition] = {
    "strang": Definition(algebras.CIRCULANT, STRANG.eigenvalues),
    "tchan": Definition(algebras.CIRCULANT),
    "gamma": Definition(algebras.GAMMA),
    "tau": Definition(algebras.SINE, algebras.natural_tau),
    "jackson": Definition(algebras.CIRCULANT, JACKSON.eigenvalues),
    "hartley": Definition(algebras.HARTLEY),
    "skew": Definition(algebras.SKEW),
    "dct": Definition(algebras.COSINE),
    "centred": Definition(algebras.CENTRED),
    "sine": Definition(algebras.SINE),
}


def named(name: str) -> Name:
    """The name in lower case, or an error that lists them all."""
    for known in NAMES:
        if known == name.lower():
            return known
    raise InputError(f"There is no preconditioner '{name}'. Choose from {', '.join(NAMES)}.")


def on_each_level(rule: Callable[[Floats], Floats], t: Floats) -> Floats:
    """A linear rule along the rows of t, and then along its columns."""
    for _ in range(t.ndim):
        t = rule(t).T
    return t


def build(name: Name, t: Floats) -> Preconditioner:
    """The preconditioner of T(t), on one level or two. Costs O(n log n)."""
    if name == "none":
        return Preconditioner(name, Identity(), np.ones(t.size))
    algebra, rule = _DEFINITIONS[name]
    down, *across = map(algebra.basis, t.shape)
    basis = Tensor(down, across[0], t.shape) if across else down
    return Preconditioner(name, basis, on_each_level(rule or algebra.nearest, t).T.ravel())


def distance(name: Name, t: Floats) -> float | None:
    """‖T − M‖_F, or None where there is no M. Costs O(n log n)."""
    if name == "none":
        return None
    algebra, rule = _DEFINITIONS[name]
    t = t.copy()
    t.flat[0] = 0  # every M has the diagonal's share of T exactly
    exponent = math.frexp(largest(t))[1]
    t = np.ldexp(t, -exponent)
    # The steps from T to the nearest on one level, to the nearest on both, and to M are orthogonal.
    if t.ndim == 1:
        steps = [algebra.distance(t)]
    else:
        weighted = t * np.sqrt(copies(len(t)))[:, None]
        steps = [algebra.distance(weighted), algebra.distance(algebra.nearest(t).T)]
    if rule:
        nearest = on_each_level(algebra.nearest, t)
        steps.append(norm(on_each_level(rule, t) - nearest))
        if steps[-1] <= 8 * EPS * norm(nearest):
            steps.pop()
    with np.errstate(over="ignore"):
        return float(np.ldexp(math.hypot(*steps), exponent))
