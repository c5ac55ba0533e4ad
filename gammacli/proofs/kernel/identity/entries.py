"""From an equation between arrays to one between entries, with every definition written out."""

from __future__ import annotations

import operator
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import cache, partial, reduce
from typing import Any

from gammacli.proofs.kernel.errors import NotProved
from gammacli.proofs.kernel.tensors import Tensor, filled, total
from gammacli.proofs.kernel.tracing import Trace
from gammacli.proofs.kernel.tracing.sizes import Length, Sizes, width
from gammacli.proofs.language.algorithms import CODE
from gammacli.proofs.language.clauses import Clause, conjuncts
from gammacli.proofs.language.sorts import INTEGER
from gammacli.proofs.language.terms import (
    SYMBOLS,
    UNDEFINED,
    Term,
    either,
    equal,
    length,
    lift,
    make,
    n,
    w,
)

Value = Any  # a Tensor, or a term without arrays


@dataclass(frozen=True)
class Entries:
    """Writes terms out, given the values of some variables. n and w are among these."""

    given: tuple[Term, ...]
    premises: Mapping[str, tuple[Clause, int]]  # what code returns at the order n / that number
    sizes: Callable[[], Sizes]
    values: Mapping[Term, Value] = field(default_factory=lambda: {n: n, w: width})
    lengths: dict[Term, Term] = field(default_factory=dict)  # of which an index is known to be one

    def _with(self, variables: Any, values: Any) -> Entries:
        return replace(self, values={**self.values, **dict(zip(variables, values, strict=True))})

    def __call__(self, term: Term) -> Value:
        op, args = term.op, term.args
        if term in self.values:
            return self.values[term]
        match op:
            case "variable" | "zero" if not term.sort.is_scalar:
                entry = _entries_of(term) if op == "variable" else lambda *_: lift(0)
                return Tensor(self._shape(term), entry)
            case "vector" | "matrix" | "sequence":
                return Tensor(self._shape(term), lambda *at: self._with(term.value, at)(args[0]))
            case "sum":
                first, last = map(self, args[1:])
                return self._sum(first, last, lambda k: self._with(term.value, [k])(args[0]))
            case "variable" | "number":
                return term
            case "set" | "all" | "exists" | "eventually" | "halved":
                raise NotProved("a quantifier stands in an equation")
            case "**" if args[0].op == "Z":
                return self(make("circ", make("unit", make("floor", args[1]) % n)))
        parts = list(map(self, args))
        if op in CODE:
            return self._returned(op, parts)
        if op in SYMBOLS and (body := SYMBOLS[op].body) is not None:
            return self._with(SYMBOLS[op].parameters, parts)(body)
        return self._combined(op, parts)

    def _shape(self, term: Term) -> tuple[Term, ...]:
        ends = term.args[1:] if term.args else term.sort.shape
        return tuple(_plain(self(end)) for end in ends)

    def _combined(self, op: str, parts: list[Value]) -> Value:
        first = parts[0] if parts else None
        match op:
            case "[]" if isinstance(first, Tensor):
                return self._entry(parts[0], parts[1:])
            case "len":
                return parts[0].shape[0]
            case ".T":
                return Tensor(parts[0].shape[::-1], lambda k, j: parts[0].entry(j, k))
            case "*":
                return reduce(self._product, parts)
            case "**" if parts[1].op == "number" and parts[1].value > 0:
                return reduce(self._product, parts[:1] * parts[1].value)
            case "+" | "-" if isinstance(first, Tensor):
                return Tensor(
                    first.shape, lambda *at: self._combined(op, [x.entry(*at) for x in parts])
                )
            case "+" | "and" | "or":
                return reduce(partial(make, op), parts)
            case "implies":
                return make("not", parts[0]) | parts[1]
        is_opaque = op == "[]" or (op == "omega" and self.values[n] is not n)
        if is_opaque or any(isinstance(x, Tensor) for x in parts):
            raise NotProved(f"'{op}' cannot be written out in entries")
        return make(op, *parts)

    def _sum(self, first: Term, last: Term, summand: Callable[[Term], Term]) -> Term:
        def noted(index: Term) -> Term:
            if first is lift(0) and not last.free and last.op == "+" and last.args[1] is lift(-1):
                self.lengths[index] = last.args[0]
            return summand(index)

        return total(first, last, noted)

    def _product(self, a: Value, b: Value) -> Value:
        if not isinstance(a, Tensor):
            return Tensor(b.shape, lambda *at: a * b.entry(*at)) if isinstance(b, Tensor) else a * b
        if not isinstance(b, Tensor):
            return self._product(b, a)
        last = b.shape[0] - 1
        return Tensor(
            (a.shape[0], *b.shape[1:]),
            lambda k, *at: self._sum(lift(0), last, lambda h: a.entry(k, h) * b.entry(h, *at)),
        )

    def _entry(self, x: Tensor, indices: list[Term]) -> Term:
        """It is defined only where each index is whole, and in range."""
        conditions = [equal(i % 1, 0) for i in indices if i.sort is not INTEGER]
        for i, end in zip(indices, x.shape, strict=False):
            if self.lengths.get(i) is not end and not (i.op == "%" and i.args[1] is end is n):
                conditions += [i >= 0, i < end]
        return _where(conditions, x.entry(*indices))

    def _returned(self, name: str, inputs: list[Tensor]) -> Tensor:
        """By a premise about the code if there is one, and otherwise by running it."""
        if self.values[n] is not n:
            raise NotProved("a premise about the code speaks of more code")
        if name in self.premises and self.premises[name][1] == 1 and CODE[name].inputs != "t":
            return self._by_premise(name, n, width, inputs)
        trace, top = Trace(self.sizes()), Entries(self.given, {}, self.sizes)
        equations = [x.args for x in self.given if x.op == "==" and x.args[0].op in CODE]

        def call(name: str, size: Length, columns: Length, inputs: list[Tensor]) -> Tensor:
            for left, right in equations:  # a hypothesis may name the result
                if left.op == name and inputs == list(map(top, left.args)):
                    return top(right)
            if name not in self.premises:
                raise NotProved(f"nothing is known of a call of {name}")
            if not trace.sizes.n.is_always(self.premises[name][1] * size) or not columns >= 1:
                raise NotProved("the code makes a call of another size than its premise has")
            return self._by_premise(name, size.term, columns.term, inputs)

        known = [*self.premises, *(left.op for left, _ in equations)]
        return trace.result(CODE[name], inputs, {x: partial(call, x) for x in known})

    def _by_premise(self, name: str, size: Term, columns: Term, inputs: list[Tensor]) -> Tensor:
        (given, claim), kinds = self.premises[name][0], CODE[name].inputs
        left, right = claim.args
        call, *indices = left.args if left.op == "[]" else (left,)
        # The code sees only a half, and so the symmetric or asymmetric vector that this starts.
        met = {make("power_of_two", n)} & {*self.given} if size is n else set()
        for kind, x in zip(kinds, call.args, strict=True):
            if kind in "sa":
                met |= {
                    *conjuncts(make("symmetric" if kind == "s" else "asymmetric", x), deep=True)
                }
        wholes = (
            filled(kind, size, x.entry) if kind in "sa" else x
            for kind, x in zip(kinds, inputs, strict=True)
        )
        known = replace(self, premises={})._with([n, w, *call.args], [size, columns, *wholes])

        def entry(*at: Term) -> Term:
            inner = known._with(indices, at) if indices else known
            value = inner(right) if indices else inner(right).entry(*at)
            return _where([inner(x) for x in given if x not in met], value)

        kind = CODE[name].output
        return (
            filled(kind, size, entry) if kind in "sa" else Tensor(known._shape(call.args[0]), entry)
        )


@cache
def _entries_of(array: Term) -> Callable[..., Term]:
    return partial(make, "[]", array)


def _where(conditions: list[Term], value: Term) -> Term:
    return either(reduce(operator.and_, conditions), value, UNDEFINED) if conditions else value


def _plain(end: Term) -> Term:
    return end if end.free else length(end)
