"""What is measured: each piece of work, its peer, and its target."""

import compileall
import tempfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import scipy.fft
import scipy.linalg
from scipy.sparse.linalg import LinearOperator, cg

import gammacli
from benchmarks.measure import Process
from gammacli import GammaMatrix, decompose, solve_toeplitz
from gammacli.arrays import Floats
from gammacli.files.reading import read
from gammacli.files.request import COLUMNS, Request
from gammacli.paper import operators, recursions
from gammacli.paper.constants import FLOATS

rng = np.random.default_rng(0)


def close(ours: Floats, peer: Floats) -> bool:
    return bool(np.linalg.norm(ours - peer) <= 1e-7 * np.linalg.norm(peer))


@dataclass(frozen=True)
class Race:
    """The target is the least speed-up that counts: 1/4 means "within 4×"."""

    work: str
    peer_name: str
    target: float
    ours: Callable[[], Any]
    peer: Callable[[], Any]
    agree: Callable[[Any, Any], bool] = close


def system(n: int, *columns: int) -> tuple[Floats, Floats]:
    return (1.0 + np.arange(n)) ** -1.1, rng.standard_normal((n, *columns))


def solve(t: Floats, b: Floats) -> Floats:
    return solve_toeplitz(t, b).x


def tuned_cg(t: Floats, b: Floats) -> Floats:
    """SciPy's CG as an expert would set it up: real FFTs, cached spectra, T. Chan's circulant."""
    n, k = len(t), np.arange(len(t))
    embedded = scipy.fft.rfft(np.concatenate([t, [0], t[:0:-1]])).real.copy()
    inverse = 1 / scipy.fft.rfft(((n - k) * t + k * t[-k]) / n).real

    def operator(spectrum: Floats, length: int) -> LinearOperator:
        def apply(x: Floats) -> Floats:
            transformed = scipy.fft.rfft(x, length)
            transformed *= spectrum
            return scipy.fft.irfft(transformed, length, overwrite_x=True)[:n]

        return LinearOperator((n, n), apply, dtype=float)

    return cg(operator(embedded, 2 * n), b, M=operator(inverse, n), rtol=1e-10)[0]


def levinson(quick: bool) -> Iterator[Race]:
    targets = {256: 1 / 2, 1024: 1, 4096: 1} | ({} if quick else {65536: 300})
    for n, target in targets.items():
        yield _against(scipy.linalg.solve_toeplitz, f"solve, n = {n}", target, system(n))
    if not quick:
        yield _against(scipy.linalg.solve_toeplitz, "solve, 4096 × 256", 100, system(4096, 256))


def _against(peer: Callable[..., Floats], work: str, target: float, data: Any) -> Race:
    return Race(work, peer.__name__, target, partial(solve, *data), partial(peer, *data))


def iterative(quick: bool) -> Iterator[Race]:
    for r in (16,) if quick else (16, 20):
        yield _against(tuned_cg, f"solve, n = 2^{r}", 2.5, system(2**r))
    prime, power = system(65537), system(65536)
    yield Race(
        "solve, n = 65537",
        "ours at 65536",
        1 / 2.5,
        partial(solve, *prime),
        partial(solve, *power),
        lambda x, _: close(scipy.linalg.matmul_toeplitz(prime[0], x), prime[1]),
    )


def products(quick: bool) -> Iterator[Race]:
    for r in (14, 17) if quick else range(14, 21):
        x = rng.standard_normal(2**r)
        half = rng.standard_normal(2 ** (r - 1) + 1)
        gamma = GammaMatrix.from_eigenvalues(operators.unfold_symmetric(half))
        yield Race(
            f"G @ x, n = 2^{r}",
            "rfft and irfft",
            1.5,
            partial(gamma.__matmul__, x),
            lambda w=half, x=x: np.fft.irfft(w * np.fft.rfft(x)),
        )


def paper(quick: bool) -> Iterator[Race]:
    for r in (17,) if quick else (17, 18, 20):
        half = rng.standard_normal(2 ** (r - 1) + 1)
        yield Race(
            f"CS, n = 2^{r}",
            "rfft",
            1 / 4,
            partial(recursions.cs, half, FLOATS),
            partial(np.fft.rfft, operators.unfold_symmetric(half)),
            lambda sums, spectrum: close(sums, spectrum.real),
        )
        yield Race(
            f"SN, n = 2^{r}",
            "rfft",
            1 / 4,
            partial(recursions.sn, half[1:-1], FLOATS),
            partial(np.fft.rfft, operators.unfold_asymmetric(half[1:-1])),
            lambda sums, spectrum: close(sums, -spectrum.imag[1:-1]),
        )


def decomposition(quick: bool) -> Iterator[Race]:
    a = rng.random((4096, 4096))
    yield Race(
        "decompose, n = 4096",
        "A.sum()",
        1 / 5,
        partial(decompose, a),
        a.sum,
        lambda parts, total: close(parts.nearest.eigenvalues[0] * len(a), total),
    )


def reading(quick: bool) -> Iterator[Race]:
    tables = {"1000 × 1000": ((1000, 1000), "%.18e")}
    if not quick:
        tables |= {"1000 × 1000, %g": ((1000, 1000), "%g"), "10^6 × 1": ((10**6, 1), "%.18e")}
        tables |= {"1 × 10^6": ((1, 10**6), "%.18e")}
    for name, (shape, style) in tables.items():
        with tempfile.TemporaryDirectory() as folder:
            np.savetxt(path := Path(folder, "a.csv"), rng.standard_normal(shape), style, ",")
            yield Race(
                f"CSV, {name}",
                "loadtxt",
                1 / 1.5,
                lambda path=path: read(str(path), Request(COLUMNS)).array(),
                partial(np.loadtxt, path, delimiter=",", ndmin=2),
            )


def commands(quick: bool) -> Iterator[Race]:
    # pip compiled the peers when it installed them, but it leaves a checkout as source.
    compileall.compile_dir(Path(gammacli.__file__).parent, quiet=1)
    light, heavy = "numpy, typer, rich.table", "sympy"
    lines = [("--help", light, 2, b"Usage"), ("opcount --max-r 14", light, 3, b"26 of 26")]
    allowed = {16: 8} if quick else {16: 8, 31: 30, 32: 30, 64: 120}
    lines += [(f"verify --n {n}", heavy, most, b" 0 failed") for n, most in allowed.items()]
    for line, modules, most, expected in lines:
        yield Race(
            line,
            f"import {modules.split(',')[0]}" + ", …" * ("," in modules),
            1 / most,
            Process(("-m", "gammacli", *line.split())),
            Process(("-c", f"import {modules}")),
            lambda output, _, expected=expected: expected in output,
        )


GROUPS = {
    group.__name__: group
    for group in (levinson, iterative, products, paper, decomposition, reading, commands)
}
