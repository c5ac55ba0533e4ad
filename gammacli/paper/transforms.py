"""IDSCT and DSCT through CS and SN. Each costs 7/4 n lg n + O(n) additions."""

import numpy as np

from gammacli.arrays import Array
from gammacli.paper.constants import Constants
from gammacli.paper.operators import alpha, phi, sigma, theta
from gammacli.paper.recursions import cs, sn


def idsct(x: Array, constants: Constants) -> Array:
    """Q_nᵀ x (Corollary 4.13.1)."""
    bar, tilde = constants.normalisers(len(x))
    c, s = cs(sigma(x), constants), sn(alpha(x), constants)
    return np.concatenate(
        [c[:1] * (bar / 2), c[1:-1] * (tilde / 2), c[-1:] * (bar / 2), s[::-1] * (tilde / 2)]
    )


def dsct(t: Array, constants: Constants) -> Array:
    """Q_n t (Theorem 4.15). The entries past m have the factor α̃/2, not the printed ᾱ/2."""
    _, tilde = constants.normalisers(len(t))
    c, ends = _cosine_terms(phi(t), constants)
    s = sn(theta(t), constants)
    head = np.concatenate([c[:1], c[1:-1] + s, c[-1:]]) * (tilde / 2) + ends
    tail = (c[1:-1] - s) * (tilde / 2) + ends[1:-1]
    return np.concatenate([head, tail[::-1]])


def cosine_dsct(t: Array, constants: Constants) -> Array:
    """The independent half of Q_n (t₀ … t_m, 0 … 0)ᵀ, where ϑt = 0 spares the call of SN."""
    _, tilde = constants.normalisers(2 * (len(t) - 1))
    c, ends = _cosine_terms(t, constants)
    return c * (tilde / 2) + ends


def _cosine_terms(t: Array, constants: Constants) -> tuple[Array, Array]:
    """C_j(φt) − e_j and ᾱ e_j for j = 0 … m, where e_j = t₀ + (−1)^j t_m."""
    bar, _ = constants.normalisers(2 * (len(t) - 1))
    ends = np.concatenate([t[:1] + t[-1:], t[:1] - t[-1:]])
    parity = np.arange(len(t)) % 2
    return cs(t, constants) - ends[parity], (ends * bar)[parity]
