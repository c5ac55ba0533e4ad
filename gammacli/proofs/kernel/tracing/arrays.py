"""Arrays of symbolic length. They act as NumPy's do, hold a term for each entry, and tally.

Only what the algorithms need is here. Whatever else they might call raises, and is not proved.
"""

from __future__ import annotations

import operator
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import reduce
from typing import Any, NamedTuple

from gammacli.proofs.kernel.errors import NotProved
from gammacli.proofs.kernel.polynomials import ZERO, Poly
from gammacli.proofs.kernel.tensors import total
from gammacli.proofs.kernel.tracing.sizes import Length, Sizes
from gammacli.proofs.language.terms import UNDEFINED, Term, either, equal, lift

Entry = Callable[..., Any]  # from one index for each axis to a term


@dataclass
class Run:
    """One run of an algorithm at all of some sizes: its arithmetic."""

    sizes: Sizes
    tally: dict[str, Poly] = field(default_factory=lambda: defaultdict(lambda: ZERO))

    def array(self, shape: Sequence[Any], entry: Entry, *, is_data: bool = True) -> Array:
        """A new array. Arithmetic is counted if an operand is data, and not an index."""
        lengths = tuple(map(self.sizes.length, shape))
        axes = tuple(_Axis(self.sizes.length(0), 1, axis) for axis in range(len(shape)))
        return Array(self, _Memory(entry), axes, lengths, is_data)

    def blank(self, *shape: Any) -> Array:
        """An array whose entries have no value yet. A formula that reads one is not proved."""
        return self.array(shape, lambda *_: UNDEFINED)

    def charge(self, kind: str, shape: Sequence[Any]) -> None:
        """Count one operation for each entry of this shape."""
        self.tally[kind] += reduce(operator.mul, shape, self.sizes.length(1)).poly


@dataclass
class _Memory:
    entry: Entry
    is_writable: bool = True


class _Axis(NamedTuple):
    """Along one axis of the memory, a view takes start + step · (its index number `source`)."""

    start: Length
    step: int
    source: int | None


def _arithmetic(kind: str, operation: Any) -> tuple[Any, Any, Any]:
    """The methods for a + b, b + a and a += b."""
    return (
        lambda a, b: combine(kind, operation, a, b),
        lambda a, b: combine(kind, operation, b, a),
        lambda a, b: combine(kind, operation, a, b, out=a if a.ndim else None),
    )


@dataclass(eq=False)
class Array:
    """A view of some memory, which it shares with its slices."""

    run: Run
    _memory: _Memory
    _axes: tuple[_Axis, ...]
    shape: tuple[Length, ...]
    is_data: bool

    __array_ufunc__ = None
    __add__, __radd__, __iadd__ = _arithmetic("additions", operator.add)
    __sub__, __rsub__, __isub__ = _arithmetic("additions", operator.sub)
    __mul__, __rmul__, __imul__ = _arithmetic("multiplications", operator.mul)
    __truediv__, __rtruediv__, __itruediv__ = _arithmetic("multiplications", operator.truediv)

    def __mod__(self, divisor: int) -> Array:
        if self.is_data:
            raise NotProved("a remainder has no cost in the paper's model")
        return combine("", operator.mod, self, divisor)

    def __neg__(self) -> Array:
        entry = self.entries()
        return self.run.array(self.shape, lambda *at: -entry(*at), is_data=self.is_data)

    def __array__(self, *_: Any, **__: Any) -> Any:
        raise NotProved("the code looks at the values of its input")

    __bool__ = __eq__ = __ne__ = __array__

    def __iter__(self) -> Iterator[Array]:
        return (self[i] for i in range(self.shape[0]))

    @property
    def ndim(self) -> int:
        """The number of axes."""
        return len(self.shape)

    def read_only(self) -> Array:
        """The array, which from now on must not be changed."""
        self._memory.is_writable = False
        return self

    def entries(self) -> Entry:
        """The entries as they are now. Later writes do not change them."""
        entry = self._memory.entry

        def place(axis: _Axis, at: Sequence[Term]) -> Term:
            if axis.source is None:
                return axis.start.term
            return axis.start.term + axis.step * at[axis.source]

        return lambda *at: lift(entry(*(place(axis, at) for axis in self._axes)))

    def reshape(self, *shape: Any) -> Array:
        """Only an axis of length 1 can come or go."""
        asked = shape[0] if isinstance(shape[0], tuple) else shape
        for view in (self, self[:, None]) if self.ndim == 1 else (self, self[:, 0]):
            size, whole = (reduce(operator.mul, x.shape) for x in (view, self))
            if view.ndim == len(asked) and size.is_always(whole):
                pairs = zip(view.shape, map(self.run.sizes.length, asked), strict=True)
                if all(wanted.is_always(own) or wanted.is_always(-1) for own, wanted in pairs):
                    return view
        raise NotProved("the code reshapes an array")

    def __getitem__(self, key: Any) -> Array:
        if isinstance(key, Array):
            return self._take(key)
        view = self._view(key)
        if view.ndim:
            return view
        return self.run.array((), view.entries(), is_data=self.is_data).read_only()  # a scalar

    def _take(self, indices: Array) -> Array:
        if indices.is_data or indices.ndim != 1:
            raise NotProved("the code takes its indices from the data")
        index, entry, end = indices.entries(), self.entries(), self.shape[0].term

        def taken(at: Term, *rest: Term) -> Term:
            i = index(at)
            return either((i >= 0) & (i < end) & equal(i % 1, 0), entry(i, *rest), UNDEFINED)

        return self.run.array(indices.shape + self.shape[1:], taken)

    def _view(self, key: Any) -> Array:
        keys = list(key) if isinstance(key, tuple) else [key]
        keys += [slice(None)] * (self.ndim - sum(each is not None for each in keys))
        shape: tuple[Length, ...] = ()
        moves: list[_Axis] = []
        for each in keys:
            if each is None:
                shape += (self.run.sizes.length(1),)
            elif isinstance(each, slice):
                start, step, count = _span(each, self.shape[len(moves)])
                moves.append(_Axis(start, step, len(shape)))
                shape += (count,)
            else:
                end = self.shape[len(moves)]
                moves.append(_Axis(_position(each, end, 0, end - 1), 0, None))
        axes = tuple(
            old
            if old.source is None
            else _Axis(
                old.start + old.step * (new := moves[old.source]).start,
                old.step * new.step,
                new.source,
            )
            for old in self._axes
        )
        return Array(self.run, self._memory, axes, shape, self.is_data)

    def __setitem__(self, key: Any, value: Any) -> None:
        if isinstance(key, Array) or not self._memory.is_writable or not self.is_data:
            raise NotProved("the code writes to its input, to a table or through a list of indices")
        view = self._view(key)
        old, new = self._memory.entry, _spread(value, view.shape)

        def entry(*at: Term) -> Term:
            indices, conditions = [lift(0)] * view.ndim, []
            for place, (start, step, source) in zip(at, view._axes, strict=True):
                if source is None:
                    conditions.append(equal(place, start.term))
                else:
                    i = indices[source] = (place - start.term) / step
                    conditions += [i >= 0, i < view.shape[source].term, equal(i % 1, 0)]
            return either(reduce(operator.and_, conditions), new(*indices), old(*at))

        self._memory.entry = entry


def _position(index: Any, end: Length, least: int, most: Length) -> Length:
    """An index counted from the start. It must lie in range: NumPy would clip a slice."""
    place = end.sizes.length(index)
    place = place if place >= 0 else place + end
    if not (place >= least and place <= most):
        raise NotProved("an index lies outside its array")
    return place


def _span(key: slice, end: Length) -> tuple[Length, int, Length]:
    """The start, the step and the length of a slice."""
    step = 1 if key.step is None else operator.index(key.step)
    before = end.sizes.length(0 if step > 0 else -1)
    after = before + end
    start, stop = (
        default if given is None else _position(given, end, 0, after)
        for given, default in zip(
            (key.start, key.stop), (before, after) if step > 0 else (after, before), strict=True
        )
    )
    count = ((stop - start) * (1 if step > 0 else -1) + abs(step) - 1) // abs(step)
    if not count >= 0:
        raise NotProved("a slice ends before it starts")
    return start, step, count


def _spread(value: Any, shape: Sequence[Length]) -> Entry:
    """The entries of an array or a number, broadcast to a shape."""
    if not isinstance(value, Array):
        number = value.term if isinstance(value, Length) else lift(value)
        return lambda *_: number
    skipped, entry = len(shape) - value.ndim, value.entries()
    pairs = list(zip(value.shape, shape[skipped:], strict=True))
    if not all(own.is_always(full) or own.is_always(1) for own, full in pairs):
        raise NotProved("the shapes of two arrays do not fit")
    repeats = [own.is_always(1) for own, _ in pairs]
    return lambda *at: entry(
        *(lift(0) if same else i for same, i in zip(repeats, at[skipped:], strict=True))
    )


def combine(kind: str, operation: Any, *operands: Any, out: Array | None = None) -> Array:
    """An entrywise operation, with broadcasting."""
    arrays = [x for x in operands if isinstance(x, Array)]
    run, is_data = arrays[0].run, any(x.is_data for x in arrays)
    shape = list((max(arrays, key=lambda x: x.ndim) if out is None else out).shape)
    for array in arrays if out is None else ():
        for axis, length in enumerate(array.shape, -array.ndim):
            shape[axis] = length if shape[axis].is_always(1) else shape[axis]
    left, right = (_spread(x, shape) for x in operands)
    if is_data:
        run.charge(kind, shape)
    result = run.array(shape, lambda *at: operation(left(*at), right(*at)), is_data=is_data)
    if out is None:
        return result
    out[()] = result
    return out


def concatenate(parts: Sequence[Array]) -> Array:
    """np.concatenate."""
    whole = parts[0].run.blank(sum(part.shape[0] for part in parts), *parts[0].shape[1:])
    start: Any = 0
    for part in parts:
        whole[start : start + part.shape[0]] = part
        start += part.shape[0]
    return whole


def add_up(x: Array, axis: int, initial: int | None = None) -> Array:
    """np.add.reduce. A sum of k terms takes k − 1 additions, or k from an initial value."""
    if axis != 0 or not x.shape[0] >= (initial is None):
        raise NotProved("a sum is empty, or is not along the first axis")
    entry, last = x.entries(), x.shape[0].term - 1
    x.run.charge("additions", (x.shape[0] - int(initial is None), *x.shape[1:]))
    return x.run.array(
        x.shape[1:], lambda *at: total(0, last, lambda i: entry(i, *at)) + (initial or 0)
    )


def running_sums(x: Array, axis: int) -> Array:
    """np.cumsum."""
    add_up(x, axis)  # it costs the same
    entry = x.entries()
    return x.run.array(x.shape, lambda k, *at: total(0, k, lambda i: entry(i, *at)))
