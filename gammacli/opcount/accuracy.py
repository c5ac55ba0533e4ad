"""The rounding error of CS and SN beside that of the FFT, on the same inputs."""

from dataclasses import dataclass

import numpy as np

from gammacli import fft
from gammacli.arrays import Floats, norm, ratio
from gammacli.paper.constants import FLOATS
from gammacli.paper.operators import unfold_asymmetric, unfold_symmetric
from gammacli.paper.recursions import cs, sn


@dataclass(frozen=True)
class Errors:
    """Relative errors in the 2-norm at n = 2^r. `fft` is the worse of its two."""

    r: int
    n: int
    input: str
    cs: float
    sn: float
    fft: float


def measure_errors(r: int) -> list[Errors]:
    """The errors on seeded Gaussian input, and on the tone where the secants are largest."""
    n = 2**r
    m = n // 2
    noise = np.random.default_rng(r).standard_normal(n)
    angles = (2 * np.pi / n) * (np.arange(m + 1) * max(n // 4 - 1, 1) % n)
    return [
        _errors(r, "random", noise[: m + 1], noise[m + 1 :]),
        _errors(r, "tone", np.cos(angles), np.sin(angles[1:-1])),
    ]


def _errors(r: int, name: str, symmetric: Floats, asymmetric: Floats) -> Errors:
    even, odd = unfold_symmetric(symmetric), unfold_asymmetric(asymmetric)
    cosines = [part.real for part in fft.precise_dft(even)]
    sines = [-part.imag[1:-1] for part in fft.precise_dft(odd)]
    return Errors(
        r=r,
        n=2**r,
        input=name,
        cs=_error(cs(symmetric, FLOATS), *cosines),
        sn=_error(sn(asymmetric, FLOATS), *sines),
        fft=max(
            _error(fft.real_parts(fft.forward(even)), *cosines),
            _error(-fft.imaginary_parts(fft.forward(odd)), *sines),
        ),
    )


def _error(computed: Floats, rounded: Floats, remainder: Floats) -> float:
    return ratio(norm(computed - rounded - remainder), norm(rounded))
