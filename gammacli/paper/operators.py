"""The index operators of Section 4. Each costs O(n)."""

import numpy as np

from gammacli.arrays import Array


def eta(x: Array) -> Array:
    """η: the entries of even index."""
    return x[0::2]


def zeta(x: Array) -> Array:
    """ζ: the entries of odd index."""
    return x[1::2]


def rho(x: Array) -> Array:
    """ρ: every entry but the first, reversed."""
    return np.concatenate([x[:1], x[:0:-1]])


def sigma(x: Array) -> Array:
    """The independent half of σx = x + ρx. ρ fixes x₀ and x_m, so these are doubled."""
    m = len(x) // 2
    return np.concatenate([2 * x[:1], x[1:m] + x[:m:-1], 2 * x[m : m + 1]])


def alpha(x: Array) -> Array:
    """The independent half of αx = x − ρx."""
    m = len(x) // 2
    return x[1:m] - x[:m:-1]


def phi(t: Array) -> Array:
    """The independent half of φt, the symmetric vector that starts t₀ … t_m."""
    return t[: len(t) // 2 + 1]


def theta(t: Array) -> Array:
    """The independent half of ϑt, the asymmetric vector that starts 0, t_{n−1} … t_{m+1}."""
    return t[: len(t) // 2 : -1]


def unfold_symmetric(half: Array) -> Array:
    """The whole symmetric vector, from its independent half."""
    return np.concatenate([half, half[-2:0:-1]])


def unfold_asymmetric(half: Array) -> Array:
    """The whole asymmetric vector, from its independent half."""
    zero = np.zeros_like(half, shape=(1, *half.shape[1:]))
    return np.concatenate([zero, half, zero, -half[::-1]])
