"""Nonsymmetric, complex and batched systems. All run as in the default install."""

import warnings
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
import scipy.io.wavfile
import scipy.linalg
from numpy.lib.stride_tricks import sliding_window_view

from benchmarks.race import Race, rng, without_ducc
from benchmarks.races.hard import SPEECH, against_scipy
from benchmarks.races.solver import solve
from gammacli import SolveWarning
from gammacli.arrays import Array


def _noise(*shape: int) -> Array:
    return rng.standard_normal((*shape, 2)) @ [1, 1j]


def _tones(k: Array) -> tuple[Array, Array]:
    """Up to 50 tones with complex weights, plus 1e-7 I: nearly singular, and not Hermitian."""
    count = min(len(k) // 10 + 1, 50)
    waves, weights = np.exp(1j * np.outer(k, rng.uniform(0, 6, count))), _noise(count)
    return waves @ weights + 1e-7 * (k == 0), waves.conj() @ weights


# Each gives T from the lags 0 … n − 1. Iterating pays on the first five.
_MATRICES: dict[str, Callable[[Array], Any]] = {
    "decaying": lambda k: ((1.0 + k) ** -1.1, -0.5 * (1.0 + k) ** -1.3),
    "complex decaying": lambda k: ((1 + k) ** -1.1 * np.exp(1j * k), 0.5j * (1.0 + k) ** -1.3),
    "Parter": lambda k: (1 / (k + 0.5), 1 / (0.5 - k)),
    "Grcar": lambda k: (1.0 * (k == 0) - (k == 1), 1.0 * (k < 4)),
    "triangular": lambda k: ((1.0 + k) ** -0.5, np.zeros(len(k))),
    "noise": lambda k: tuple(rng.standard_normal((2, len(k)))),
    "complex noise": lambda k: tuple(_noise(2, len(k))),
    "Hermitian sinc + 1e-6 I": lambda k: np.sinc(k / 4) * np.exp(1j * k) + 1e-6 * (k == 0),
    "tones + 1e-7 I": _tones,
}


def run(name: str, n: int) -> None:
    """One solve, for the measure of memory."""
    with without_ducc():
        solve(_MATRICES[name](np.arange(n)), rng.standard_normal(n))


def general(quick: bool) -> Iterator[Race]:
    with without_ducc(), warnings.catch_warnings():
        warnings.simplefilter("ignore", SolveWarning)  # rounding puts rtol out of reach on some
        for n in (8, 65, 513, 2049) if quick else (8, 24, 65, 129, 513, 2048, 2049, 8192, 32768):
            for name, matrix in _MATRICES.items():
                target = 20 if n == 32768 and name.endswith(("decaying", "Parter")) else 1
                yield against_scipy(
                    f"solve, {name}, n = {n}", matrix(np.arange(n)), _noise(n).real, target
                )
        for n in 8, 300:
            k = np.arange(n)
            yield against_scipy(
                f"solve, indefinite noise, n = {n}", _noise(n).real, _noise(n).real, 1
            )
            yield against_scipy(f"solve, complex b, n = {n}", (1.0 + k) ** -1.1, _noise(n), 1)
            yield against_scipy(
                f"solve, Parter, {n} × 100", _MATRICES["Parter"](k), _noise(n, 100).real, 1
            )


def _autocorrelations(frames: Array) -> Array:
    return np.stack([np.vecdot(frames[:, : -k or None], frames[:, k:]) for k in range(49)], axis=1)


def batches(quick: bool) -> Iterator[Race]:
    frames = {"noise frames": _noise(1000, 400).real, "complex frames": _noise(1000, 400)}
    if SPEECH.exists():
        samples = scipy.io.wavfile.read(SPEECH)[1].astype(float)
        frames["speech frames"] = sliding_window_view(samples, 400)[::4][:1000] * np.hamming(400)
    for name, lags in ((name, _autocorrelations(each)) for name, each in frames.items()):
        c, b = lags[:, :-1].copy(), lags[:, 1:, None].copy()
        yield against_scipy(f"{len(c)} Yule-Walker systems of order 48, {name}", c, b, 8)
    (c, r), b = _noise(2, 1000, 48), _noise(1000, 48, 1)
    real = (c.real.copy(), r.real.copy()), b.real.copy()
    yield against_scipy("1000 systems of order 48, nonsymmetric noise", *real, 8)
    yield against_scipy("1000 systems of order 48, complex nonsymmetric noise", (c, r), b, 8)


GROUPS = (general, batches)
