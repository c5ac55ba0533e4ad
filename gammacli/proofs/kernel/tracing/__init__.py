"""Runs the code of `gammacli.paper` on arrays whose length is a symbol.

Python's `len` and NumPy insist on integers, so the functions are run as they stand, but with
those two names bound to stand-ins. A run gives each entry of the result as a term, for the kernel
to judge, and the number of operations as a polynomial in n. A branch on the size raises.
"""

import dis
import operator
from collections.abc import Callable, Mapping
from functools import cache, partial
from types import CodeType, FunctionType, SimpleNamespace
from typing import Any

from gammacli.paper import recursions
from gammacli.proofs.kernel import NotProved
from gammacli.proofs.kernel.tracing import arrays
from gammacli.proofs.kernel.tracing.arrays import Array, Run
from gammacli.proofs.kernel.tracing.sizes import Length, Sizes
from gammacli.proofs.language.terms import Term, either, equal
from gammacli.proofs.symbolic.notation import C, S, alpha_bar, alpha_tilde, cos, sin
from gammacli.proofs.symbolic.tensors import Tensor, vector

__all__ = ["Array", "Sizes", "Trace", "as_vector", "asymmetric_from", "symmetric_from"]


class Trace(Run):
    """A run that supplies the tables of constants, and can take a call as proved."""

    def input(self, x: Tensor, start: Any = 0, stop: Any = None) -> Array:
        """A vector of length n, or a part of it, as an argument."""
        return self.array([self.sizes.n], lambda i: x[i]).read_only()[start:stop]

    def call(self, function: Any, *args: Any, assuming: Mapping[Any, Any] | None = None) -> Any:
        """Run the function. Where it calls a key of `assuming`, the value gets the array."""
        replaced: dict[Any, Any] = {f: self._assumed(fact) for f, fact in (assuming or {}).items()}
        replaced[recursions._order] = lambda *_: "C"  # the layout in memory changes no value
        self.takes_calls_as_proved = bool(assuming)
        scopes: dict[int, dict[str, Any]] = {}

        def rebound(original: Any) -> Any:
            names = original.__globals__
            if id(names) not in scopes:
                scope = scopes[id(names)] = {"__builtins__": _BUILTINS, "np": self._numpy()}
                for name, value in names.items():
                    if isinstance(value, FunctionType) and value.__module__.startswith(_PAPER):
                        scope[name] = replaced.get(value) or rebound(value)
            if _catches_errors(original.__code__):
                raise NotProved("the code catches errors, and so could hide a branch")
            copy = FunctionType(original.__code__, scopes[id(names)], None, original.__defaults__)
            copy.__kwdefaults__ = original.__kwdefaults__
            return copy

        return rebound(function)(*args)

    def _assumed(self, fact: Callable[[Any], Array]) -> Callable[..., Array]:
        def call(x: Any, constants: object) -> Array:
            if constants is not self:
                raise NotProved("the code passes on other constants than its own")
            return fact(x)

        return call

    def _numpy(self) -> SimpleNamespace:
        add: Any = partial(arrays.combine, "additions", operator.add)
        add.reduce = arrays.add_up
        return SimpleNamespace(
            add=add,
            subtract=partial(arrays.combine, "additions", operator.sub),
            multiply=partial(arrays.combine, "multiplications", operator.mul),
            cumsum=arrays.running_sums,
            concatenate=arrays.concatenate,
            stack=lambda rows: arrays.concatenate([row[None] for row in rows]),
            arange=lambda length: self.array([length], lambda i: i, is_data=False),
            empty_like=lambda _, shape, order: self.blank(*shape),
        )

    def _table(self, length: Any, entry: Callable[[Term], Any]) -> Array:
        return self.array([length], entry).read_only()

    def _require_n(self, length: Length) -> None:
        if not self.sizes.n.is_always(length):
            raise NotProved("the code asks for the constants of another size")

    # `paper.constants.Constants` and `paper.nearest.Fourier`, from their definitions.

    def secants(self, n: Length) -> Array:
        self._require_n(n)
        return self._table(n // 4 - 1, lambda i: 1 / (2 * cos(i + 1)))

    def normalisers(self, n: Length) -> tuple[Term, Term]:
        self._require_n(n)
        return alpha_bar, alpha_tilde

    def cotangents(self, n: Length) -> Array:
        self._require_n(n)
        return self._table((n - 1) // 2, lambda i: cos(i + 1) / sin(i + 1))

    def cosine_sums(self, x: Array) -> Array:
        whole = as_vector(x)
        return self.array([_length(x) // 2 + 1], lambda k: C(k, whole))

    def sine_sums(self, x: Array) -> Array:
        whole = as_vector(x)
        return self.array([(_length(x) - 1) // 2], lambda i: S(i + 1, whole))

    # What Theorems 4.7 and 4.12 say of a call.

    def cs(self, x: Array) -> Array:
        """The cosine sums of each column."""
        half = self._called("CS", x, 2 * (_length(x) - 1))
        return self.array(x.shape, lambda k, *at: C(k, symmetric_from(half(*at))))

    def sn(self, x: Array) -> Array:
        """The sine sums of each column."""
        half = self._called("SN", x, 2 * (_length(x) + 1))
        return self.array(x.shape, lambda i, *at: S(i + 1, asymmetric_from(half(*at))))

    def _called(self, name: str, x: Array, size: Length) -> Callable[..., Tensor]:
        self.calls.append((name, size, x.shape[1] if x.ndim > 1 else self.sizes.length(1)))
        entry = x.entries()
        return lambda *column: vector(_length(x).term, lambda i: entry(i, *column))

    def call_above(self, function: Any, *args: Any, assuming: Any = ()) -> Any:
        """Run a function, taking its calls of CS and SN at size n as proved."""
        proved = {recursions.cs: self.cs, recursions.sn: self.sn, **dict(assuming)}
        result = self.call(function, *args, assuming=proved)
        for _, size, _ in self.calls:
            self._require_n(size)
        return result


_PAPER = recursions.__name__.rpartition(".")[0]


def _length(x: Any) -> Any:
    return x.shape[0] if isinstance(x, Array) else len(x)


# No other name is in reach, so the code cannot tell this run from one on numbers.
_BUILTINS = {"len": _length, "range": range, "slice": slice, "zip": zip}


@cache
def _catches_errors(code: CodeType) -> bool:
    inner = (constant for constant in code.co_consts if isinstance(constant, CodeType))
    return dis.opmap["PUSH_EXC_INFO"] in code.co_code[::2] or any(map(_catches_errors, inner))


def as_vector(x: Array) -> Tensor:
    """The entries of a flat array."""
    (length,) = x.shape
    return vector(length.term, x.entries())


def symmetric_from(half: Tensor) -> Tensor:
    """The symmetric vector that starts with these entries."""
    m = half.length - 1
    return vector(2 * m, lambda i: either(i <= m, half[i], half[2 * m - i]))


def asymmetric_from(half: Tensor) -> Tensor:
    """The asymmetric vector that starts with 0 and these entries."""
    m = half.length + 1

    def entry(i: Term) -> Term:
        inner = either(i < m, half[i - 1], -half[2 * m - i - 1])
        return either(equal(i, 0) | equal(i, m), 0, inner)

    return vector(2 * m, entry)
