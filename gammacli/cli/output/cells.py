"""What a table holds. A cell knows how it reads on a terminal, in LaTeX and in CSV."""

import math
import re
from typing import NamedTuple

import numpy as np

from gammacli.arrays import EPS, Floats


class Value(NamedTuple):
    """A number or a formula. Any other object in a table is text."""

    text: str
    latex: str  # for math mode
    csv: str

    def __str__(self) -> str:
        return self.text


MISSING = Value("-", "-", "")


def number(value: float | None, style: str = ".6g") -> Value:
    """A float in a format of Python's. CSV keeps every digit."""
    if value is None:
        return MISSING
    text = format(value + 0, style)  # adding 0 turns −0 into 0
    latex = re.sub(r"e\+?(-?)0*(\d+)", r"\\times10^{\1\2}", text).replace("%", r"\%")
    if value == 0 and "e" in text:
        latex = "0"
    elif not math.isfinite(value):
        latex = text.replace("inf", r"\infty").replace("nan", r"\mathrm{NaN}")
    return Value(text, latex, repr(float(value)))


def formula(text: str, latex: str) -> Value:
    """Mathematics that LaTeX should set as such."""
    return Value(text, latex, text)


def expression(text: str) -> Value:
    """An exact number or formula of ours in SymPy's syntax, such as 3*t1*cos(pi/5)/2."""
    latex = re.sub(r"sqrt\(([^()]*)\)", r"\\sqrt{\1}", text)
    latex = re.sub(r"\b([a-z])(\d+)", r"\1_{\2}", latex)
    latex = re.sub(r"\b(cos|pi)\b", r"\\\1 ", latex).replace("*", "")
    return Value(re.sub(r"sqrt\((\d+)\)", r"√\1", text), latex, text)


def without_noise(x: Floats, scale: float) -> Floats:
    """Zeros in place of what rounding leaves of them, beside numbers as large as `scale`."""
    return np.where(np.abs(x) <= 8 * EPS * scale, 0.0, x)


def ends(count: int, most: int) -> list[int | None]:
    """All the indices, or if there are too many, those at the two ends with None for the gap."""
    each = max(most // 3, 1)
    return [*range(count)] if count <= most else [*range(each), None, *range(count - each, count)]
