"""Matrices on which iterating does badly, and determinants. All run as in the default install."""

import warnings
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import scipy.io.wavfile
import scipy.linalg
from matplotlib import cbook, image

from benchmarks.race import Race, rng, without_ducc
from benchmarks.races.solver import solve, system
from gammacli import SolveWarning, SymmetricToeplitz, solve_toeplitz
from gammacli.arrays import Array, Floats
from gammacli.toeplitz.studies.series import autocovariance

SPEECH = Path(__file__).parents[3] / "shared" / "data" / "audio" / "0_jackson_0.wav"


def _photograph(n: int) -> Floats:
    """Matplotlib's sample portrait, in grey, with its rows laid end to end."""
    pixels = image.imread(cbook.get_sample_data("grace_hopper.jpg", asfileobj=False))
    return autocovariance(pixels.mean(axis=2).ravel(), n)


def _cosines(n: int, nugget: float = 0.01) -> Floats:
    frequencies = np.random.default_rng(1).uniform(0, np.pi, 100)
    return sum(np.cos(f * np.arange(n)) for f in frequencies) + nugget * np.eye(1, n)[0]


def _sinc(n: int, nugget: float = 1e-6) -> Floats:
    return np.sinc(np.arange(n) / 4) + nugget * np.eye(1, n)[0]


_MATRICES = {
    "a photograph": _photograph,
    "100 cosines + 0.01 I": _cosines,
    "sinc(k/4) + 1e-6 I": _sinc,
    "sinc(k/4) + 1e-10 I": partial(_sinc, nugget=1e-10),
}


def _race(name: str, t: Floats, target: float | None) -> Race:
    return against_scipy(f"solve, {name}, n = {len(t)}", t, rng.standard_normal(len(t)), target)


def against_scipy(work: str, t: Any, b: Array, target: float | None) -> Race:
    """The answers agree if our residual is within twice rtol, or twice SciPy's."""

    def residual(x: Array) -> float:
        return float(np.linalg.norm(b - scipy.linalg.matmul_toeplitz(t, x)) / np.linalg.norm(b))

    return Race(
        f"{work}, without ducc0",
        "solve_toeplitz",
        target,
        partial(solve, t, b),
        partial(scipy.linalg.solve_toeplitz, t, b),
        lambda ours, peer: residual(ours) <= max(2e-10, 2 * residual(peer)),
    )


def hard(quick: bool) -> Iterator[Race]:
    with without_ducc(), warnings.catch_warnings():
        warnings.simplefilter("ignore", SolveWarning)  # rounding puts rtol out of reach on some
        targets = {8: 1, 30: 1, 90: 1, 300: 2, 1500: 2.5, 2049: 1, 6000: 3}
        for n, target in (targets | ({} if quick else {32768: 20})).items():
            for name, column in _MATRICES.items():
                yield _race(name, column(n), target)
        for n in 300, 1500, 6000:
            yield _race("100 cosines + 1e-8 I", _cosines(n, 1e-8), targets[n])
        if SPEECH.exists():
            samples = scipy.io.wavfile.read(SPEECH)[1]
            for n in 30, 300, 1500:
                yield _race("speech", autocovariance(samples, n), targets[n])
            yield _race("speech", autocovariance(samples, len(samples)), 1 / 1.6)
        yield _race("indefinite noise", rng.standard_normal(8200), None)


def _regularised(t: Floats, b: Floats, mu: float) -> Floats:
    return solve_toeplitz(t, b, tikhonov=mu).x


def _by_complex_levinson(t: Floats, b: Floats, mu: float) -> Floats:
    """(T² + μI)⁻¹ T b is the real part of (T + i√μ I)⁻¹ b."""
    shifted = np.append(t[0] + 1j * np.sqrt(mu), t[1:])
    return scipy.linalg.solve_toeplitz((shifted, shifted), b).real


def tikhonov(quick: bool) -> Iterator[Race]:
    n = 16385 if quick else 32768
    columns = {
        "a box blur of 101 points": (np.arange(n) <= 50) / 101,
        "indefinite noise": rng.standard_normal(n) / np.sqrt(n),
    }
    with without_ducc():
        for name, t in columns.items():
            data = t, rng.standard_normal(n), 1e-8
            yield Race(
                f"Tikhonov, μ = 1e-8, {name}, n = {n}, without ducc0",
                "complex solve_toeplitz",
                None,
                partial(_regularised, *data),
                partial(_by_complex_levinson, *data),
                lambda ours, peer: bool(np.linalg.norm(ours - peer) <= 1e-4 * np.linalg.norm(peer)),
            )


def _log_determinant(t: Floats) -> float:
    return SymmetricToeplitz(t).slogdet()[1]


def _agrees_with_szego(t: Floats, found: float) -> bool:
    """log det T / n tends to the mean logarithm of the symbol."""
    symbol = 2 * np.fft.rfft(t, 4 * len(t)).real - t[0]
    return bool(abs(found / len(t) - np.log(symbol).mean()) < 1e-3)


def determinants(quick: bool) -> Iterator[Race]:
    n = 16384 if quick else 65536
    t, b = system(n)
    with without_ducc():
        yield Race(
            f"slogdet, n = {n}, without ducc0",
            "one solve_toeplitz",
            None if quick else 30,
            partial(_log_determinant, t),
            partial(scipy.linalg.solve_toeplitz, t, b),
            lambda found, _: _agrees_with_szego(t, found),
        )
        long = system(16 * n)[0]
        yield Race(
            f"slogdet, n = {16 * n}, without ducc0",
            f"ours at {n}",
            1 / 40,
            partial(_log_determinant, long),
            partial(_log_determinant, t),
            lambda found, _: _agrees_with_szego(long, found),
        )


GROUPS = (hard, tikhonov, determinants)
