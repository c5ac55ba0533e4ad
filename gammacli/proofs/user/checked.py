"""NumPy as a user's check sees it, where NumPy itself would answer wrongly without a word.

NumPy takes every array of objects to be real, and lets its integers wrap round. Here the real and
imaginary parts are taken entry by entry, and each result in integers is computed again in Python's.
"""

import inspect
import warnings
from collections.abc import Callable
from contextlib import suppress
from functools import cache, partialmethod, reduce
from itertools import product
from types import GeneratorType, ModuleType
from typing import Any

import numpy as np
import sympy

from gammacli.arrays import Array
from gammacli.proofs.user.polynomials import Inexact, exact

_RANDOM = np.random.Generator, np.random.RandomState
_CLASSES = np.matrix, np.ndenumerate, np.vectorize, *_RANDOM  # those whose objects give arrays
_MAKERS = np.ufunc, np.vectorize, *_RANDOM, *map(type, (np.r_, np.c_, np.mgrid, np.ogrid))
_OPERANDS = int, list, tuple, range, np.ndarray
_TYPES = type, np.dtype


def checked(value: Any) -> Any:
    """What stands for an array, an integer, a function or a module of NumPy or SciPy."""
    kind = type(value)
    if kind in (np.ndarray, np.matrix):
        return np.ndarray.view(value, _Matrix if kind is np.matrix else _Array)
    if isinstance(value, np.integer):
        return _Integer(value)
    if kind in (tuple, list) or (isinstance(value, tuple) and hasattr(kind, "_make")):
        entries = getattr(kind, "_make", kind)(map(checked, value))
        return value if all(x is y for x, y in zip(entries, value, strict=True)) else entries
    if isinstance(value, type):
        if value.__module__ == "numpy" and np.integer in value.__mro__[2:]:
            return _integer_type(value)
        return Proxy(value) if value in _CLASSES else value
    return Proxy(value) if _gives_arrays(value) else value


def _gives_arrays(value: Any) -> bool:
    if isinstance(value, ModuleType):
        return value is sympy or value.__name__.partition(".")[0] in ("numpy", "scipy")
    if not inspect.isroutine(value):
        return isinstance(value, _MAKERS)
    owners = value, type(getattr(value, "__self__", None))
    homes = {str(getattr(x, "__module__", "")).partition(".")[0] for x in owners}
    return bool(homes & {"numpy", "scipy"}) or value in (sympy.matrix2numpy, sympy.list2numpy)


def _plain(value: Any) -> Any:
    if isinstance(value, _Array):
        return np.ndarray.view(value, np.matrix if isinstance(value, np.matrix) else np.ndarray)
    if isinstance(value, Proxy):
        return value if inspect.isroutine(value._target) else value._target
    if isinstance(value, type) and value.__module__ == __name__:
        return value.__base__
    if inspect.isfunction(value):  # np.fromfunction hands its own arrays to the user's function
        return lambda *args, **kwargs: value(*checked(args), **kwargs)
    return tuple(map(_plain, value)) if type(value) is tuple else value


def call(function: Any, /, *args: Any, **kwargs: Any) -> Any:
    """The checked result of a function. Raises Inexact if it has wrapped round."""
    args, kwargs = _plain(args), {name: _plain(x) for name, x in kwargs.items()}
    before = [x.copy() if _is_integer(x) else x for x in args]  # the function may write to them
    result = function(*args, **kwargs)
    in_place = getattr(function, "__name__", "") == "at"  # as np.add.at, which returns nothing
    written = args[0] if in_place else result
    if _is_integer(written) and _can_repeat(function, [*args, *kwargs.values()]):
        _require_room(_repeated(function, before, kwargs, in_place), written.dtype)
    if isinstance(result, GeneratorType | np.ndenumerate):
        return (checked(x) for x in result)
    return checked(result)


def _caller(function: Any) -> Callable[..., Any]:
    return _CORRECTED.get(function, call)


def _is_integer(value: Any) -> bool:
    return isinstance(value, np.ndarray | np.integer) and value.dtype.kind in "iu"


def _can_repeat(function: Any, args: list[Any]) -> bool:
    """Not if it draws numbers, runs the user's code, or reads the memory around its argument."""
    return (
        not isinstance(getattr(function, "__self__", function), (*_RANDOM, np.vectorize))
        and function is not np.lib.stride_tricks.as_strided
        and all(x is None or isinstance(x, (*_OPERANDS, *_TYPES, str, np.generic)) for x in args)
    )


def _repeated(function: Any, args: list[Any], kwargs: dict[str, Any], in_place: bool) -> Any:
    """Its result in Python's integers, or else in floats. None if it takes neither."""

    def widened(x: Any, kind: type) -> Any:
        if isinstance(x, _OPERANDS):
            return np.array(x, dtype=kind)
        return kind if isinstance(x, _TYPES) else x

    # Operands come before axes and indices, which must stay as they are: widen as many as it takes.
    for kind, count in product((object, float), range(len(args), 0, -1) or [0]):
        options = {k: x.astype(kind) if _is_integer(x) else x for k, x in kwargs.items()}
        options.pop("out", None)
        if "dtype" in options:
            options["dtype"] = kind
        with suppress(Exception), warnings.catch_warnings(action="ignore"):
            wide = [
                widened(x, kind) if k < count or isinstance(x, _TYPES) else x
                for k, x in enumerate(args)
            ]
            result = function(*wide, **options)
            return wide[0] if in_place else result
    return None


def _require_room(values: Any, dtype: np.dtype[Any]) -> None:
    least, most = np.iinfo(dtype).min, np.iinfo(dtype).max
    entries = np.array(values, dtype=object).flat
    if any(isinstance(x, int | float) and not least - 1 < x < most + 1 for x in entries):
        raise Inexact(
            f"integer overflow: a value does not fit NumPy's {dtype}, and would wrap round; "
            "give the arrays dtype=object before any arithmetic, as in np.array(a, dtype=object)"
        )


def _require_storable(values: Any, array: Array) -> None:
    if _is_integer(array):
        _require_room(values, array.dtype)
        given = np.asarray(values)
        if given.dtype == object and np.any(given != given.astype(array.dtype)):
            raise Inexact("an array of integers would round this entry; give it dtype=object")


class Proxy:
    """A module, function or other object, all of whose attributes and results are checked."""

    __slots__ = ("_target",)

    def __init__(self, target: Any) -> None:
        self._target = target

    def __getattr__(self, name: str) -> Any:
        return checked(getattr(object.__getattribute__(self, "_target"), name))

    def __call__(self, /, *args: Any, **kwargs: Any) -> Any:
        return _caller(self._target)(self._target, *args, **kwargs)

    def __getitem__(self, key: Any) -> Any:
        return checked(self._target[key])

    def __instancecheck__(self, value: Any) -> bool:
        return isinstance(value, self._target)


class _Flat(Proxy):
    """`array.flat`, which would give out NumPy's own integers and arrays."""

    def __setitem__(self, key: Any, value: Any) -> None:
        _require_storable(value, self._target.base)
        self._target[key] = value

    def __iter__(self) -> Any:
        return self

    def __next__(self) -> Any:
        return checked(next(self._target))

    def __len__(self) -> int:
        return len(self._target)

    def __eq__(self, other: object) -> Any:
        return checked(self._target == other)

    def __ne__(self, other: object) -> Any:
        return checked(self._target != other)


class _Integer(int):
    """One entry. It has the arithmetic of Python's integers, and the methods of NumPy's."""

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        return getattr(checked(np.array(int(self))), name)


@cache
def _integer_type(kind: type) -> type:
    """As a dtype it is `kind`, and called it gives checked values."""

    def convert(_: type, value: Any = 0) -> Any:
        return checked(np.asarray(value)).astype(kind)[()]

    return type(kind.__name__, (kind,), {"__new__": convert, "__module__": __name__})


def _part(name: str) -> Any:
    def of_entry(x: Any) -> Any:
        if hasattr(x, name):
            return getattr(x, name)
        if isinstance(x, sympy.Expr) and x.is_real:  # it may go on into SymPy's matrices
            return x if name == "real" else 0
        return getattr(exact(x), name)

    def get(array: Array) -> Any:
        if array.dtype != object:
            return checked(getattr(_plain(array), name))
        return np.frompyfunc(of_entry, 1, 1)(array, out=np.empty_like(array))

    return property(get, getattr(np.ndarray, name).__set__)


class _Array(np.ndarray[Any, Any]):
    """An array whose arithmetic goes through `call`, and so gives arrays like itself."""

    real, imag = _part("real"), _part("imag")

    def __array_ufunc__(self, ufunc: Any, method: str, *args: Any, **kwargs: Any) -> Any:
        return call(getattr(ufunc, method), *args, **kwargs)

    def __array_function__(self, function: Any, types: Any, args: Any, kwargs: Any) -> Any:
        undispatched = getattr(function, "_implementation", function)
        return _caller(function)(undispatched, *args, **kwargs)

    def __getitem__(self, key: Any) -> Any:
        found = super().__getitem__(key)
        return checked(found) if isinstance(found, np.integer) else found

    def __setitem__(self, key: Any, value: Any) -> None:
        _require_storable(value, self)
        super().__setitem__(key, value)

    def astype(self, dtype: Any, *args: Any, **kwargs: Any) -> Any:
        return call(np.ndarray.astype, self, np.dtype(dtype), *args, **kwargs)

    def view(self, *args: Any, **kwargs: Any) -> Any:
        return checked(_plain(self).view(*args, **kwargs))

    def _method(self, name: str, *args: Any, **kwargs: Any) -> Any:
        return call(getattr(type(_plain(self)), name), self, *args, **kwargs)

    flat: Any = property(
        lambda self: _Flat(_plain(self).flat),
        lambda self, value: self.flat.__setitem__(slice(None), value),
    )


for _name in "argmax", "argmin", "dot", "nonzero", "searchsorted", "take":  # these use no ufunc
    setattr(_Array, _name, partialmethod(_Array._method, _name))


class _Matrix(_Array, np.matrix[Any, Any]):
    """NumPy's own H does not conjugate objects, and its A is a plain array."""

    H: Any = property(lambda self: self.T.conj())
    A: Any = property(lambda self: checked(np.asarray(self)))
    A1: Any = property(lambda self: self.A.ravel())


def _on_objects(answer: Callable[[Any], Any]) -> Callable[..., Any]:
    def corrected(function: Any, /, *args: Any, **kwargs: Any) -> Any:
        array = checked(np.asanyarray([*args, *kwargs.values()][0]))
        return answer(array) if array.dtype == object else call(function, *args, **kwargs)

    return corrected


def _no_angle(_: Array) -> None:
    raise Inexact("an angle is not an exact number; compare .real and .imag instead")


# Each is given NumPy's function and its arguments. np.real_if_close changes no exact value.
_CORRECTED: dict[Any, Any] = {
    np.real: _on_objects(lambda z: z.real[()]),
    np.imag: _on_objects(lambda z: z.imag[()]),
    np.isreal: _on_objects(lambda z: z.imag == 0),
    np.iscomplex: _on_objects(lambda z: z.imag != 0),
    np.isrealobj: _on_objects(lambda z: bool(np.all(z.imag == 0))),
    np.iscomplexobj: _on_objects(lambda z: bool(np.any(z.imag != 0))),
    np.angle: _on_objects(_no_angle),
    # NumPy conjugates v only if its dtype is complex.
    np.correlate: lambda f, a, v, mode="valid": call(
        f, a, np.conj(v) if np.asarray(v).dtype == object else v, mode
    ),
    # A product of two factors may wrap round before it meets the objects of a third.
    np.linalg.multi_dot: lambda _, arrays: reduce(Proxy(np.dot), arrays),
}
