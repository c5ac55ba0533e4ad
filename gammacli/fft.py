"""The only module that knows the FFT library: ducc0 where installed, scipy.fft otherwise.

Transforms are not normalised, and run along the last axis unless they are given another. A *packed*
spectrum is n real numbers, (Re X₀, Re X₁, Im X₁, Re X₂, Im X₂, …). Up to order and scale these are
the coordinates in the basis Q_n, so a γ-matrix acts on them entry by entry.
"""

import os
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Complexes = NDArray[np.complex128]

_THREADS_PAY_FROM = 2**18  # entries; below this, waking a thread costs more than it saves


@cache
def _ducc() -> Any:
    if os.environ.get("GAMMA_FFT") == "scipy":
        return None
    try:
        from ducc0 import fft
    except ImportError:
        return None
    return fft


@cache
def _scipy() -> Any:
    from scipy import fft

    return fft


def backend() -> str:
    """The name of the library in use."""
    return "ducc0" if _ducc() else "scipy.fft"


@cache
def cores() -> int:
    """How many threads a large job may use."""
    allowed = os.sched_getaffinity(0) if hasattr(os, "sched_getaffinity") else ()
    return min(len(allowed) or os.cpu_count() or 1, 8)


def _threads(x: NDArray[Any]) -> int:
    return cores() if x.nbytes >= 8 * _THREADS_PAY_FROM else 1


def forward(x: Floats, out: Floats | None = None) -> Floats:
    """The packed spectrum of x. `out` may be x itself."""
    if ducc := _ducc():
        return ducc.r2r_fftpack(x, (x.ndim - 1,), True, True, 0, out, _threads(x))
    spectrum = np.ascontiguousarray(_scipy().rfft(x, workers=_threads(x))).view(np.float64)
    spectrum[..., 1] = spectrum[..., 0]  # Im X₀ is always 0
    packed = spectrum[..., 1 : x.shape[-1] + 1]
    if out is None:
        return packed
    out[...] = packed
    return out


def backward(packed: Floats, out: Floats | None = None) -> Floats:
    """n times the vector that has this packed spectrum. `out` may be `packed` itself."""
    if ducc := _ducc():
        return ducc.r2r_fftpack(packed, (packed.ndim - 1,), False, False, 0, out, _threads(packed))
    n = packed.shape[-1]
    spectrum = np.empty((*packed.shape[:-1], n // 2 + 1), np.complex128)
    spectrum[..., -1] = 0
    spectrum[..., 0] = packed[..., 0]
    spectrum.view(np.float64)[..., 2 : n + 1] = packed[..., 1:]
    x = _scipy().irfft(spectrum, n, norm="forward", overwrite_x=True, workers=_threads(packed))
    if out is None:
        return x
    out[...] = x
    return out


def to_halfcomplex(x: Floats) -> Floats:
    """The spectrum in the order of Q_n: (Re X₀, Re X₁, …, Im X₂, Im X₁)."""
    if ducc := _ducc():
        return ducc.r2r_fftw(x, (x.ndim - 1,), True, 0, None, _threads(x))
    spectrum = real_to_complex(x)
    sines = spectrum.imag[..., (x.shape[-1] - 1) // 2 : 0 : -1]
    return np.concatenate([spectrum.real, sines], axis=-1)


def from_halfcomplex(y: Floats) -> Floats:
    """n times the vector that has this spectrum in the order of Q_n. May overwrite y."""
    if ducc := _ducc():
        return ducc.r2r_fftw(y, (y.ndim - 1,), False, 0, y, _threads(y))
    n = y.shape[-1]
    spectrum = y[..., : n // 2 + 1].astype(np.complex128)
    spectrum.imag[..., 1 : (n + 1) // 2] = y[..., : n // 2 : -1]
    return complex_to_real(spectrum, n)


def real_to_complex(x: Floats, axis: int = -1) -> Complexes:
    """X₀ … X_{⌊n/2⌋} along an axis."""
    if ducc := _ducc():
        return ducc.r2c(x, (axis % x.ndim,), True, 0, None, _threads(x))
    return _scipy().rfft(x, axis=axis, workers=_threads(x))


def complex_to_real(z: Complexes, n: int, axis: int = -1) -> Floats:
    """n times the real vectors whose spectra begin with z. May overwrite z."""
    if ducc := _ducc():
        return ducc.c2r(z, (axis % z.ndim,), n, False, 0, None, _threads(z))
    return _scipy().irfft(z, n, axis, "forward", overwrite_x=True, workers=_threads(z))


def complex_in_place(z: Complexes, axis: int = -1, *, inverse: bool = False) -> None:
    """Overwrite z with its DFT along an axis, or with n times its inverse DFT."""
    if ducc := _ducc():
        ducc.c2c(z, (axis % z.ndim,), not inverse, 0, z, _threads(z))
        return
    transform, norm = (_scipy().ifft, "forward") if inverse else (_scipy().fft, "backward")
    result = transform(z, None, axis, norm, overwrite_x=True, workers=_threads(z))
    if not np.may_share_memory(result, z):  # SciPy is free to work in place or not
        z[...] = result


def cosine_transform(x: Floats, *, inverse: bool = False) -> Floats:
    """The DCT-II, or the DCT-III, which is 2n times its inverse."""
    if ducc := _ducc():
        return ducc.dct(x, 2 + inverse, (x.ndim - 1,), 0, None, _threads(x))
    return _scipy().dct(x, 2 + inverse, workers=_threads(x))


def sine_transform(x: Floats) -> Floats:
    """The DST-I, which is 2(n + 1) times its own inverse."""
    if ducc := _ducc():
        return ducc.dst(x, 1, (x.ndim - 1,), 0, None, _threads(x))
    return _scipy().dst(x, 1, workers=_threads(x))


def real_parts(packed: Floats) -> Floats:
    """Re X_j = Σ x_k cos(2πjk/n), for j = 0 … ⌊n/2⌋."""
    return np.concatenate([packed[..., :1], packed[..., 1::2]], axis=-1)


def imaginary_parts(packed: Floats) -> Floats:
    """Im X_j = −Σ x_k sin(2πjk/n), for 0 < j < n/2."""
    return packed[..., 2::2]


def pack(real: Floats, imaginary: Floats) -> Floats:
    """The packed spectrum with these real and imaginary parts."""
    packed = np.empty((*real.shape[:-1], real.shape[-1] + imaginary.shape[-1]))
    packed[..., 0] = real[..., 0]
    packed[..., 1::2] = real[..., 1:]
    packed[..., 2::2] = imaginary
    return packed


def conjugate(packed: Floats) -> Floats:
    """The conjugate of a packed spectrum."""
    return pack(real_parts(packed), -imaginary_parts(packed))


def convolved(a: Floats, b: Floats) -> Floats:
    """The entrywise product of two packed spectra of even length. Leading axes broadcast."""
    product = np.empty(np.broadcast_shapes(a.shape, b.shape))
    ends = np.s_[..., :: a.shape[-1] - 1]
    np.multiply(a[ends], b[ends], out=product[ends])
    left, right, out = (x[..., 1:-1].view(np.complex128) for x in (a, b, product))
    np.multiply(left, right, out=out)
    return product


def pad(x: Floats, length: int) -> Floats:
    """A contiguous copy of x, followed by zeros."""
    padded = np.empty((*x.shape[:-1], length))
    padded[..., : x.shape[-1]] = x
    padded[..., x.shape[-1] :] = 0
    return padded


def fast_length(n: int) -> int:
    """The least even length ≥ n that transforms quickly."""
    if n & (n - 1) == 0:
        return max(n, 2)
    # A few factors of 2 let the library use its vector instructions.
    step = 16 if n > 1024 else 2
    smooth = ducc.good_size if (ducc := _ducc()) else _scipy().next_fast_len
    return step * int(smooth(-(-n // step), True))


def precise_dft(x: Floats) -> tuple[Complexes, Complexes]:
    """The DFT of a vector beyond float64 precision: its rounded value, and the remainder."""
    if np.finfo(np.longdouble).nmant > 60:
        wide = _scipy().rfft(x.astype(np.longdouble))
        rounded = wide.astype(np.complex128)
        return rounded, (wide - rounded).astype(np.complex128)
    return _ball_dft(x)


def _ball_dft(x: Floats) -> tuple[Complexes, Complexes]:
    """The same in FLINT's ball arithmetic, for machines whose long double is only a double."""
    from flint import acb, ctx

    saved, ctx.prec = ctx.prec, 128
    try:
        balls = acb.dft(x.tolist())[: len(x) // 2 + 1]
        rounded = [complex(ball) for ball in balls]
        rest = [complex(ball - near) for ball, near in zip(balls, rounded, strict=True)]
    finally:
        ctx.prec = saved
    return np.array(rounded), np.array(rest)
