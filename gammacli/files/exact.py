"""Entries as fractions: text exactly as it was typed, and binary floats exactly as they are."""

from fractions import Fraction
from itertools import islice

import numpy as np

from gammacli import limits
from gammacli.arrays import Array, real_array, require_finite
from gammacli.errors import InputError


def fraction(literal: str) -> Fraction:
    """The value of "-1/3" or "2.5e-3". A short 1e-999999999 would fill the memory, unchecked."""
    mantissa, _, exponent = literal.partition("e")
    limits.EXACT_DIGITS.check(len(literal))
    limits.EXACT_DIGITS.check(len(mantissa) + abs(int(exponent or 0)))
    return Fraction(literal)


def as_fractions(values: Array) -> tuple[Array, list[str]]:
    """An object array of fractions, and a note if a float is not the decimal that it prints as."""
    limits.EXACT_ENTRIES.check(values.size)
    if values.dtype != object:
        values = real_array(values, "The array")
        require_finite(values, "The array")
    entries = values.ravel().tolist()
    if any(isinstance(x, complex) for x in entries):
        raise InputError("The array is complex, but exact arithmetic is on real numbers only.")
    exact = [Fraction(*x.as_integer_ratio()) for x in entries]
    pairs = zip(values.flat, exact, strict=True) if values.dtype.kind == "f" else ()
    notes = (
        f"The file holds binary floats, and each is taken at its exact value: {x!s} is {value}. "
        "To have decimals or fractions taken as typed, give them as text."
        for x, value in pairs
        if Fraction(str(x)) != value
    )
    return np.array(exact, object).reshape(values.shape), list(islice(notes, 1))
