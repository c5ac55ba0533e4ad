"""Runs the code of `gammacli.paper` on arrays whose length is a symbol.

Python's `len` and NumPy insist on integers, so the functions are run as they stand, but with
those two names bound to stand-ins. A run gives each entry of the result as a term, and the number
of operations as a polynomial in n. A branch on the size raises.
"""

import dis
import operator
from collections.abc import Callable, Mapping, Sequence
from functools import cache, partial
from types import CodeType, FunctionType, SimpleNamespace
from typing import Any

from gammacli.paper import recursions
from gammacli.proofs.kernel.errors import NotProved
from gammacli.proofs.kernel.tensors import Tensor, filled, total
from gammacli.proofs.kernel.tracing import arrays
from gammacli.proofs.kernel.tracing.arrays import Array, Run
from gammacli.proofs.kernel.tracing.sizes import Length
from gammacli.proofs.language.algorithms import CODE, Code, stored
from gammacli.proofs.language.terms import Term, lift, make, n

Call = Callable[[Length, Length, list[Tensor]], Tensor]  # the result, from n, w and the inputs


class Trace(Run):
    """A run that supplies the tables of constants, and leaves some calls to its caller."""

    def result(self, code: Code, inputs: Sequence[Tensor], calls: Mapping[str, Call]) -> Tensor:
        """What the code returns for whole vectors of length n, or for a table."""
        size, width = self.sizes.n, self.sizes.width
        pairs = zip(code.inputs, inputs, strict=True)
        held = [self._held(code, kind, x, size, width).read_only() for kind, x in pairs]
        self._inputs = dict(zip(zip(map(id, held), code.inputs, strict=True), inputs, strict=True))
        stand_ins = {
            CODE[name].function: self._stand_in(CODE[name], x) for name, x in calls.items()
        }
        returned = code.run(self.copy(code.function, stand_ins), list(held), self)
        return self._whole(code, code.output, returned, size, width)

    def copy(self, function: Any, stand_ins: Mapping[Any, Any]) -> Any:
        """The function, able to reach only `gammacli.paper` and the stand-ins."""
        replaced = {recursions._order: lambda *_: "C", **stand_ins}  # the layout changes no value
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

        return rebound(function)

    def _stand_in(self, code: Code, call: Call) -> Callable[..., Array]:
        def stand_in(*args: Any) -> Array:
            *held, constants = args
            if constants is not self:
                raise NotProved("the code passes on other constants than its own")
            held = [held[0].pop()] if code.inputs == "t" else held
            kind, (length, *columns) = _kind(code, code.inputs[0]), held[0].shape
            size = length if kind == "w" else 2 * (length + (-1 if kind == "s" else 1))
            width = columns[0] if columns else self.sizes.length(1)
            pairs = zip(code.inputs, held, strict=True)
            inputs = [  # one that the code passes on as it came is still the same object
                self._inputs.get((id(x), kind)) or self._whole(code, kind, x, size, width)
                for kind, x in pairs
            ]
            return self._held(code, code.output, call(size, width, inputs), size, width)

        return stand_in

    def _held(self, code: Code, kind: str, x: Tensor, size: Length, width: Length) -> Array:
        """The part of a whole vector that the code holds."""
        first, stop = stored(_kind(code, kind), size)
        if kind == "t":
            return self.array([stop - first, width], x.entry)
        return self.array([stop - first], lambda i: x.entry(i + first))

    def _whole(self, code: Code, kind: str, x: Array, size: Length, width: Length) -> Tensor:
        first, stop = stored(_kind(code, kind), size)
        shape, held = (stop - first, *[width] * (kind == "t")), x.entries()
        if len(shape) != x.ndim or not all(map(Length.is_always, shape, x.shape)):
            raise NotProved("an array of the code has the wrong shape")
        if kind in "wt":
            return Tensor(tuple(length.term for length in shape), held)
        return filled(kind, size.term, lambda i: held(i - first))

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

    def _require_n(self, size: Length) -> Length:
        if not self.sizes.n.is_always(size):
            raise NotProved("the code asks for the constants of another size")
        return size

    # `paper.constants.Constants` and `paper.nearest.Fourier`, from their definitions.

    def secants(self, size: Length) -> Array:
        length = self._require_n(size) // 4 - 1
        return self.array([length], lambda i: 1 / (2 * make("cos", i + 1, n))).read_only()

    def normalisers(self, size: Length) -> tuple[Term, Term]:
        self._require_n(size)
        return make("sqrt", n) / n, make("sqrt", lift(2)) * make("sqrt", n) / n

    def cotangents(self, size: Length) -> Array:
        length = (self._require_n(size) - 1) // 2
        return self.array([length], lambda i: make("cos", i + 1, n) / make("sin", i + 1, n))

    def cosine_sums(self, x: Array) -> Array:
        return self._sums("cos", x, 0, self.sizes.n // 2 + 1)

    def sine_sums(self, x: Array) -> Array:
        return self._sums("sin", x, 1, (self.sizes.n - 1) // 2)

    def _sums(self, wave: str, x: Array, first: int, length: Length) -> Array:
        self._require_n(*x.shape)
        entry = x.entries()
        return self.array(
            [length], lambda i: total(0, n - 1, lambda p: entry(p) * make(wave, (i + first) * p, n))
        )


def _kind(code: Code, kind: str) -> str:
    """A table holds the halves that its recursion works on."""
    return kind if kind != "t" else "s" if code is CODE["CSlevel"] else "a"


_PAPER = recursions.__name__.rpartition(".")[0]


def _length(x: Any) -> Any:
    return x.shape[0] if isinstance(x, Array) else len(x)


# No other name is in reach, so the code cannot tell this run from one on numbers.
_BUILTINS = {"len": _length, "range": range, "slice": slice, "zip": zip}


@cache
def _catches_errors(code: CodeType) -> bool:
    inner = (constant for constant in code.co_consts if isinstance(constant, CodeType))
    return dis.opmap["PUSH_EXC_INFO"] in code.co_code[::2] or any(map(_catches_errors, inner))
