"""Toeplitz matrices of every kind, as (name, c, r). Some are singular, by design or by chance."""

import numpy as np


def families(rng, n, is_complex):
    k = np.arange(n)
    turn = np.exp(0.7j * k) if is_complex else np.ones(n)

    def noise():
        return rng.standard_normal(n) + (1j * rng.standard_normal(n) if is_complex else 0)

    def unit(j):
        return (k == j) * turn

    def band(*entries):
        return np.append(entries, np.zeros(n))[:n] * turn

    def turned(c, r):
        """A diagonal similarity, which keeps the singular values."""
        return c * turn, r / turn

    yield "random", noise(), noise()
    yield "zero diagonal", noise() * (k > 0), noise()
    yield "tiny diagonal", noise() * np.where(k, 1, 1e-13), noise()
    for gap in 0, 1e-12:
        c, r = noise(), noise()
        r[1:2] = c[0] ** 2 / c[1:2] * (1 + gap)
        yield f"second minor {gap}", c, r
    yield "zero block", noise() * (3 * k > n), noise() * (3 * k > n)
    c = noise()
    yield "hermitian", np.append(c[0].real, c[1:]), c.conj()
    yield "skew", c * (k > 0), -c
    yield "circulant", c, c[-k]
    yield "singular circulant", (c := np.rint(9 * c)) - np.roll(c, 1), (c - np.roll(c, 1))[-k]
    yield "cyclic shift", unit(1 % n), unit(n - 1)
    yield "long cyclic shift", unit(n // 3), unit(n - n // 3)
    yield "grcar", *turned(band(1, -1) / turn, band(1, 1, 1, 1) / turn)
    yield "causal filter", noise() / (1 + k) ** 2 + 4 * unit(0), unit(0)
    yield "running sum", unit(0), turn
    yield "second difference, causal", band(1, -2, 1), unit(0)
    yield "random triangle", noise(), unit(0)
    yield "nilpotent", band(0, 1), unit(0)
    yield "convection", *turned(band(2, -1.5) / turn, band(2, -0.5) / turn)
    yield "central difference", *turned(band(0, -1) / turn, band(0, 1) / turn)
    yield "winding symbol", band(0.5, 1), band(0.5, 0.1)
    yield "decaying", noise() / (1 + k), noise() / (1 + k)
    yield "parter", *turned(1 / (k + 0.5), 1 / (0.5 - k))
    yield "off-centre gaussian", *turned(0.8 ** ((k + 0.3) ** 2), 0.8 ** ((k - 0.3) ** 2))
    yield "rank two", *turned(1.0 + k, 1.0 - k)
    yield "signs", *rng.integers(-1, 2, (2, n)) * turn
    for nugget in 1e-4, 1e-10:
        c = np.sinc(k / 4) + nugget * (k == 0)
        yield f"prolate {nugget}", *turned(c, c * (1 + nugget / 10 * (not is_complex)))
        frequencies, phases = rng.uniform(0, 6, (2, 1 + min(n // 10, 20)))
        c, r = (np.cos(np.outer(lags, frequencies) + phases).sum(axis=1) for lags in (k, -k))
        yield f"tones {nugget}", *turned(c + nugget * (k == 0), r)
