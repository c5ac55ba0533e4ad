"""Input validation: turns what callers pass into checked float64 arrays, and measures them."""

import math
import operator
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from gammacli.errors import InputError

Floats = NDArray[np.float64]
Array = NDArray[Any]

EPS = float(np.finfo(np.float64).eps)
_DOT_PIECE = 8192


def describe(shape: tuple[int, ...]) -> str:
    """A shape as it appears in messages."""
    if len(shape) == 1:
        return f"a vector of length {shape[0]}"
    return " × ".join(map(str, shape)) or "a single number"


def as_numbers(values: ArrayLike, name: str) -> Array:
    """A dense array of any type and shape."""
    if type(values) is np.ndarray and values.dtype.kind != "O":
        return values
    if np.ma.is_masked(values):
        raise InputError(f"{name} has masked entries. Fill them in first.")
    try:
        array = np.asarray(values)
        if array.dtype != object:
            return array
        is_complex = any(isinstance(x, complex | np.complexfloating) for x in array.flat)
        return array.astype(complex if is_complex else float)
    except InputError:  # one of our operators, too large to make dense
        raise
    except (TypeError, ValueError, OverflowError):
        raise InputError(f"{name} must be a dense, rectangular array of numbers.") from None


def real_array(values: ArrayLike, name: str) -> Array:
    """A non-empty real array in its own type, so that a memory map stays on disk."""
    array = as_numbers(values, name)
    if array.dtype.kind == "c":
        if array.imag.any():
            raise InputError(
                f"{name} is complex, but this is defined for real data. Only a Toeplitz system on "
                "one level may be complex, in gamma solve or solve_toeplitz."
            )
        array = array.real
    if array.dtype.kind not in "biuf":
        raise InputError(f"{name} holds values of type {array.dtype}. Give numbers.")
    if array.size == 0:
        raise InputError(f"{name} is empty. Give at least one number.")
    return array


def _aligned_floats(array: Array) -> Floats:
    """A field of a record array can lie at any address, and the FFT library refuses that."""
    aligned = array.flags.aligned and math.gcd(*array.strides) % 8 == 0
    return array.astype(np.float64, copy=not aligned)


def require_finite(array: Array, name: str) -> None:
    """Refuse NaN and infinity, naming the first such entry."""
    # A sum needs no temporary, and is finite only if every term is. BLAS has the least overhead.
    if array.size <= _DOT_PIECE and array.dtype == np.float64 and np.vdot(array, array) < math.inf:
        return
    with np.errstate(all="ignore"):
        if array.dtype.kind != "f" or math.isfinite(array.sum(dtype=np.float64)):
            return
        for row, entries in enumerate(np.atleast_2d(array)):
            bad = np.flatnonzero(~np.isfinite(entries.astype(np.float64)))
            if bad.size:
                where = f"({row}, {bad[0]})" if array.ndim == 2 else bad[0]
                raise InputError(
                    f"{name} has {entries[bad[0]]} at index {where}, counting from 0. "
                    "Every entry must be a finite float64."
                )


def as_finite(values: ArrayLike, name: str) -> Array:
    """A float64 or complex128 array of any shape."""
    array = as_numbers(values, name)
    for part in _parts(array, name) if array.size else ():
        require_finite(real_array(part, name), name)
    return np.require(array, complex if array.dtype.kind == "c" else float, "A")


def as_vector(values: ArrayLike, name: str) -> Floats:
    """A flat float64 array from a row, a column or a flat array."""
    array = real_array(values, name)
    if array.ndim != 1:
        if array.size != max(array.shape, default=1):
            raise InputError(f"{name} is {describe(array.shape)}. Give one row or one column.")
        array = array.reshape(-1)
    require_finite(array, name)
    return _aligned_floats(array)


def as_columns(values: ArrayLike, name: str, n: int | None = None) -> Floats:
    """A vector, or a block with one vector per column, each of length n if that is given."""
    array = _shaped_as_columns(values, name, n)
    require_finite(array, name)
    return _aligned_floats(array)


def _shaped_as_columns(values: ArrayLike, name: str, n: int | None) -> Array:
    array = real_array(values, name)
    array = array if array.ndim else array.reshape(1)
    if array.ndim > 2:
        raise InputError(f"{name} is {describe(array.shape)}. Give a vector or a block of columns.")
    if n is not None and len(array) != n:
        raise InputError(
            f"The matrix is {n} × {n}, but {name} is {describe(array.shape)}. "
            f"Give a vector of length {n}, or a block with {n} rows."
        )
    return array


def _parts(values: ArrayLike, name: str) -> tuple[Array, ...]:
    array = as_numbers(values, name)
    return (array.real, array.imag) if array.dtype.kind == "c" else (array,)


def as_parts(values: ArrayLike, name: str, n: int | None = None) -> list[Floats]:
    """`as_columns` of real data; or of the real and the imaginary part of complex data."""
    return [as_columns(part, name, n) for part in _parts(values, name)]


@np.errstate(all="ignore")
def linearly(
    real_map: Callable[[Floats], Floats], values: ArrayLike, name: str, n: int | None = None
) -> Array:
    """A real linear map, on a vector or a block of columns that may be complex.

    Like a Fourier transform, it must carry every entry into the first two rows of its result.
    Those rows then show a NaN or an infinity, which spares a pass over the input.
    """
    images = []
    for part in _parts(values, name):
        columns = _shaped_as_columns(part, name, n)
        images.append(real_map(_aligned_floats(columns)))
        head = images[-1][:2]  # for one vector, Python is quicker than NumPy
        if not (all(map(math.isfinite, head.flat)) if head.ndim == 1 else np.isfinite(head).all()):
            require_finite(columns, name)
            raise InputError("The product overflows float64 on the way. Scale the input down.")
    return images[0] if len(images) == 1 else images[0] + 1j * images[1]


def as_square(values: ArrayLike, name: str) -> Array:
    """A real square matrix in its own type. Its entries are not read yet."""
    array = real_array(values, name)
    if array.size == 1:
        return array.reshape(1, 1)
    if array.ndim != 2 or array.shape[0] != array.shape[1]:
        raise InputError(f"{name} is {describe(array.shape)}. Give a square matrix.")
    return array


def as_count(value: int, name: str, least: int = 1) -> int:
    """A whole number that is at least `least`."""
    try:
        if operator.index(value) >= least:
            return operator.index(value)
    except TypeError:
        pass
    raise InputError(f"{name} is {value}. Give a whole number of at least {least}.")


def as_tolerance(tol: float | None, dtype: np.dtype[Any]) -> float:
    """The given relative tolerance, or else the default for data of this type.

    Floats must agree in three quarters of their digits, which leaves room for the rounding of the
    program that built them. Integers are exact, so only our own rounding is allowed for.
    """
    if tol is not None:
        if not 0 <= tol < 1:
            raise InputError(f"The tolerance is {tol}. It is relative: give one in [0, 1).")
        return float(tol)
    if dtype.kind != "f":
        return 8 * EPS
    return max(float(np.finfo(dtype).eps), EPS) ** 0.75


def largest(x: Floats) -> float:
    """max |x|, without a large temporary. For a complex x, that of either part."""
    if x.dtype.kind == "c":
        return max(largest(x.real), largest(x.imag))
    if x.size <= _DOT_PIECE:  # a reduction has several times this overhead
        return float(abs(x.item(np.abs(x).argmax())))
    return max(float(x.max()), -float(x.min()))


def dot(u: Array, v: Array) -> float:
    """The sum of the products of all entries; or the real part of `inner`, if they are complex."""
    return float(inner(u, v).real)


def inner(u: Array, v: Array) -> Any:
    """uᴴv, over all entries."""
    if u.size <= _DOT_PIECE:
        return np.vdot(u, v)
    # BLAS would start its threads on a longer piece. They keep spinning after the call, and then
    # hold up those of the FFT.
    u, v = u.reshape(-1), v.reshape(-1)
    whole = len(u) - len(u) % _DOT_PIECE
    with np.errstate(all="ignore"):
        pieces = np.vecdot(u[:whole].reshape(-1, _DOT_PIECE), v[:whole].reshape(-1, _DOT_PIECE))
        return pieces.sum() + np.vdot(u[whole:], v[whole:])


def norm(x: Floats) -> float:
    """The Euclidean norm of all entries, safe from overflow and underflow of their squares."""
    square = dot(x, x)
    if 1e-280 < square < 1e280:
        return math.sqrt(square)
    peak = largest(x)
    if not 0 < peak < math.inf:
        return peak
    scaled = x / peak
    return peak * math.sqrt(dot(scaled, scaled))


def finite_norm(*orthogonal_parts: float) -> float:
    """The norm of a matrix from those of its parts. Nothing can be measured against infinity."""
    size = math.hypot(*orthogonal_parts)
    if not math.isfinite(size):
        raise InputError("The norm of the matrix overflows float64. Scale the matrix down.")
    return size


def in_type(values: Array, dtype: np.dtype[Any]) -> Array:
    """The nearest numbers that a type of integers or floats can hold."""
    if dtype.kind == "f":
        return np.clip(values, np.finfo(dtype).min, np.finfo(dtype).max).astype(dtype)
    ends = np.iinfo(dtype)  # as a float, the upper end of 64 bits would be rounded up
    return np.rint(np.clip(values, ends.min, np.nextafter(ends.max, 0))).astype(dtype)


def ratio(part: float, whole: float) -> float:
    """part / whole, where a part of nothing counts as 0."""
    return part / whole if whole else 0.0


def frozen(array: Floats) -> Floats:
    """The same array, made read-only so that it can be shared."""
    array.flags.writeable = False
    return array
