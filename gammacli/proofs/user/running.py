"""Runs a user's code so that all it gets from `at`, NumPy and SciPy is `checked`."""

import builtins
import inspect
import sys
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from functools import partial
from types import CellType, CodeType, FunctionType, MethodType, ModuleType, SimpleNamespace
from typing import Any

from gammacli.proofs.exact import Size
from gammacli.proofs.kernel import NotProved
from gammacli.proofs.user.checked import Proxy, call, checked
from gammacli.proofs.user.comparing import comparisons
from gammacli.proofs.user.generic import Generic

_LIBRARIES = {"gammacli", "numpy", "scipy", "sympy", *sys.stdlib_module_names}

_Place = tuple[Callable[[], Any], Callable[[Any], None] | None]  # how to read it and to write it


def run_check(check: Callable[[Any], Any], at: Size) -> None:
    """Return only if the check holds. The variables that it uses are put back afterwards."""
    with checked_imports(), ExitStack() as stack, comparisons() as counts:
        _swap(check, stack, {})
        if check(_At(Generic(at))) is not None:  # `return False` must not read as a proof
            raise TypeError("a check returns nothing, and refutes with require")
    if not sum(counts):
        raise NotProved("the check compared nothing; call require, or leave this n out of --n")


@contextmanager
def checked_imports() -> Iterator[None]:
    """Meanwhile the user's modules import checked modules, and libraries import the real ones."""
    original = builtins.__import__

    def importing(name: str, globals: Any = None, *args: Any, **kwargs: Any) -> Any:
        module = original(name, globals, *args, **kwargs)
        return checked(module) if globals and _is_users(globals) else module

    builtins.__import__ = importing
    try:
        yield
    finally:
        builtins.__import__ = original


class _At(Proxy):
    """`at`, or a part of it such as `at.field`."""

    def __getattr__(self, name: str) -> Any:
        value = super().__getattr__(name)
        if inspect.isroutine(value):
            return partial(call, value)
        return _At(value) if name in ("field", "spectral") else value


def _is_users(namespace: dict[str, Any]) -> bool:
    """Whether these are the globals of a module that is no library."""
    package, file = str(namespace.get("__name__")).partition(".")[0], str(namespace.get("__file__"))
    return package not in _LIBRARIES and not ("site-packages" in file or "dist-packages" in file)


def _swap(holder: Any, stack: ExitStack, seen: dict[int, Any]) -> None:
    """Until the stack closes, the variables that can be reached from here hold checked values."""
    if id(holder) in seen:
        return
    seen[id(holder)] = holder
    for read, write in _places(holder):
        try:
            old = read()
        except (AttributeError, LookupError, ValueError):  # it has no value yet
            continue
        _swap(old, stack, seen)  # first, so that a list is changed in place and not copied
        if write and (new := checked(old)) is not old:
            write(new)
            stack.callback(_restore, read, write, old, new)


def _restore(read: Callable[[], Any], write: Callable[[Any], None], old: Any, new: Any) -> None:
    with suppress(AttributeError, LookupError, ValueError):
        if read() is new:  # else the check has assigned to it
            write(old)


def _places(holder: Any) -> Iterator[_Place]:
    """The variables that an object holds, or that a function uses."""

    def items(container: Any, keys: Any) -> Iterator[_Place]:
        write = getattr(container, "__setitem__", None)
        return ((partial(container.__getitem__, k), write and partial(write, k)) for k in keys)

    def attributes(*names: str, fixed: bool = False) -> Iterator[_Place]:
        for name in names:
            yield partial(getattr, holder, name), None if fixed else partial(setattr, holder, name)

    if isinstance(holder, dict):
        yield from items(holder, list(holder))
    elif isinstance(holder, list | tuple):
        yield from items(holder, range(len(holder)))
    elif isinstance(holder, CellType):
        yield from attributes("cell_contents")
    elif isinstance(holder, FunctionType) and _is_users(holder.__globals__):
        yield from items(holder.__globals__, _names(holder.__code__))
        yield from attributes("__closure__", "__defaults__", "__kwdefaults__")
    elif isinstance(holder, MethodType):
        yield from attributes("__func__", "__self__", fixed=True)
    elif isinstance(holder, partial):  # its arguments can be set only as pickle sets them
        function, named, more = holder.func, holder.keywords, vars(holder)
        set_state = holder.__setstate__  # type: ignore[attr-defined]
        yield from attributes("func", "keywords", fixed=True)
        yield lambda: holder.args, lambda x: set_state((function, x, named, more))
    elif isinstance(holder, type) and _is_users_class(holder):
        yield from attributes(*(x for x in vars(holder) if x != "__dict__"))
        yield from attributes("__bases__", fixed=True)
    elif isinstance(holder, ModuleType):
        yield from items(vars(holder), list(vars(holder)) if _is_users(vars(holder)) else [])
    elif isinstance(holder, SimpleNamespace) or _is_users_class(type(holder)):
        yield from attributes("__dict__", "__class__", fixed=True)
    elif callable(holder):  # perhaps a library's decorator round the user's function
        yield from attributes("__wrapped__", "pyfunc", fixed=True)


def _is_users_class(kind: type) -> bool:
    return _is_users(getattr(sys.modules.get(kind.__module__), "__dict__", {}))


def _names(code: CodeType) -> set[str]:
    inner = (_names(x) for x in code.co_consts if isinstance(x, CodeType))
    return set(code.co_names).union(*inner)
