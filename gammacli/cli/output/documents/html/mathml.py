"""Formulas in MathML. Chromium breaks no line inside <math>, so a long one is set in pieces."""

import re
from collections.abc import Collection
from functools import cache
from itertools import pairwise

from math_core import LatexError, LatexToMathML

from gammacli.cli.output.documents import typesetting
from gammacli.cli.output.documents.html.page import escaped

_CONVERTER = LatexToMathML(macros={"mbox": r"\text{#1}"})
_LONGEST = 22  # a piece of this many characters fits a phone
_RELATIONS, _SUMS = "=≠≤≥<>⪯⪰⇔∈⊂", "+−⊕-"
# The blanks at which a line may end, from the loosest to the firmest.
_JOINTS = [
    re.compile(r" (?=(?:and|or|if|else|with) )|(?<=:) "),
    re.compile(r"(?<=[,;]) "),
    re.compile(rf"(?<= [{_RELATIONS}]) "),
    re.compile(rf"(?<= [{_SUMS}]) "),
    re.compile(r"(?<!mod)(?<![0-9]) (?!mod)(?=[\w(])"),  # "+ 4" alone would read as a term
]
# No line ends in a script, in a root, or between a sum and its first factor.
_SCRIPT = r"[_^](?:\{[^{}]*\}|\w)"
_UNBROKEN = re.compile(rf"Σ(?:{_SCRIPT})* ?|{_SCRIPT}|(?:√|sqrt)\([^()]*\)")
# MathML has no use for \allowbreak, and the converter itself puts a thin space around a function,
# and after a comma.
_FUNCTION = r"\\(?:cos|sin|cot|exp|lg|dim|min|max|sum) "
_NEEDLESS = re.compile(rf"(?<=,)\\allowbreak\\ |\\allowbreak|\\,(?={_FUNCTION})|({_FUNCTION})\\,")


def pieces(formula: str) -> list[str]:
    """The formula, cut where it holds together least, and again while a part is long."""
    if len(formula) <= _LONGEST:
        return [formula]
    masked = _UNBROKEN.sub(lambda part: "x" * len(part[0]), formula)
    joints: dict[tuple[int, int], list[int]] = {}
    depth = 0
    for place, character in enumerate(masked):
        depth += (character in "([{⟨") - (character in ")]}⟩")
        ranks = (rank for rank, joint in enumerate(_JOINTS) if joint.match(masked, place))
        if character == " " and (rank := next(ranks, None)) is not None:
            joints.setdefault((depth, rank), []).append(place)
    if not joints:
        return [formula]
    cuts = joints[min(joints)]
    parts = (formula[start + 1 : end] for start, end in pairwise([-1, *cuts, len(formula)]))
    return [piece for part in parts if part for piece in pieces(part)]


def formula(text: str, stop: str = "", *, marked: Collection[str] = ()) -> str:
    """The formula and the stop after it, with those of its pieces stressed that are `marked`."""
    parts = pieces(text)
    shown = []
    for number, piece in enumerate(parts, 1):
        is_last = number == len(parts)
        awaits_operand = not is_last and piece[-1] in _RELATIONS + _SUMS
        markup = _math(piece, awaits_operand)
        if piece in marked:
            markup = f"<mark>{markup}</mark>"
        if not is_last:
            markup += "<wbr>" if awaits_operand else " "
        elif stop:
            markup = f'<span class="unbroken">{markup}{escaped(stop)}</span>'
        shown.append(markup)
    return "".join(shown)


@cache
def _math(piece: str, awaits_operand: bool) -> str:
    # With an empty group after it, a sign keeps the space on its right.
    latex = _NEEDLESS.sub(r"\1", typesetting.as_latex(piece)) + "{}" * awaits_operand
    try:
        markup = _CONVERTER.convert_with_local_state(latex, displaystyle=False)
    except LatexError:  # a message may hold anything, and is still worth reading
        return f"<code>{escaped(piece)}</code>"
    return markup.replace("&ApplyFunction;", "&#x2061;")  # so that it is well-formed XML too
