"""A sample with Q in it, worked out by the exact engine."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from flint import fmpq

from gammacli import limits
from gammacli.arrays import Array
from gammacli.proofs.exact import Size, Undecided
from gammacli.proofs.exact.values import Values
from gammacli.proofs.language import Term
from gammacli.proofs.language.sorts import TRUTH
from gammacli.proofs.search.counterexamples.evaluation import Sample
from gammacli.proofs.search.counterexamples.fields import Rationals, Undefined


class _Cyclotomic(Rationals):
    def entries(self, matrix: Array) -> Array:
        return matrix


class ExactSample(Sample):
    """Its matrices are NumPy's, with entries that print as sums of cosines."""

    def __init__(self, values: Values, at: Mapping[Term, Any]) -> None:
        super().__init__(_Cyclotomic(values.n))
        self._values, self._at, self.variables = values, dict(at), set(at)

    @classmethod
    def like(cls, sample: Sample) -> Sample:
        """With the values that the variables have in a rational sample."""
        field, at = sample.field, {}
        for x in sample.variables:
            value = field.entries(sample.of(x)) if x.sort.shape else field.entry(sample.of(x))
            at[x] = value[:, 0] if x.sort.kind == "vector" else value
        return cls(Size(sample.n, limits.EXACT_WORK).constants, at)

    def _value(self, term: Term) -> Any:
        if not {*term.free} <= self.variables:
            raise Undefined("a variable has no value")
        try:
            value = self._values.of(term, self._at)
            if term.sort is TRUTH:
                return bool(value)
            if not term.sort.shape:
                number = self._values.ring.constant(value)
                return self.field.number(number) if isinstance(number, fmpq) else number
            return np.frompyfunc(self._values.ring.constant, 1, 1)(value).reshape(len(value), -1)
        except (Undecided, IndexError) as error:
            raise Undefined(str(error)) from None
