"""Formulas and sentences with formulas in them, set as LaTeX.

The text marks scripts as TeX does, and is otherwise plain Unicode: C_{m−k}(x) = Σ_{p=0}^{N−1} …
"""

import re
from collections.abc import Callable
from itertools import groupby
from operator import itemgetter

from gammacli.cli.output import escaping

_COMMANDS = {"pi", "cos", "sin", "cot", "exp", "lg", "dim", "min", "max"}
_SHORT_WORDS = {"CS", "SN", "tr", "if", "or", "in", "is", "of", "by", "to", "at", "as"}
_AFTER_A_LETTER = {"is", "in", "has", "have"}  # so that a or A is no article
_OPERATORS = {*"=+−-<>≤≥⪯⪰≠≡±∓·×⊕⊂∈∩→⇒⇔|", "mod"}
_SPECIAL = {
    "α̃": r"\tilde\alpha ",
    "ϑ": r"\vartheta ",
    "φ": r"\varphi ",
    "ε": r"\varepsilon ",
    " | ": r"\mid ",
    " : ": ":",
    ": ": r"\colon\allowbreak\ ",
    ":": "{:}",
    "else −": r"\mathrm{else}\ {-}",
    " mod ": r"\bmod ",
    ", ": r",\allowbreak\ ",
}
_RAISED, _LOWERED = "ᵀⁿ⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "₀₁₂₃₄₅₆₇₈₉"
_TOKEN = re.compile(
    rf"(?P<script>[_^](?:\{{[^{{}}]*\}}|min|max|[\w*])|[{_RAISED}]+|[{_LOWERED}]+)"
    r"|(?:√|sqrt)(?P<root>\([^()]*\)|\w)"
    rf"|(?P<special>{'|'.join(map(re.escape, _SPECIAL))})"
    r"|(?P<letters>[A-Za-z]+)|."
)
_WORD = re.compile(r"((?:[_^]\{[^{}]*\}|\S)+?)([.,;:]*)(?:\s+|$)")


def as_latex(formula: str) -> str:
    """For math mode. A line may end at any sign, since the brackets do not grow."""
    parts: list[str] = []
    scripts = ""  # those that the last symbol already has
    for token in _TOKEN.finditer(formula):
        text, before, after = token[0], formula[: token.start()], formula[token.end() :]
        if token["script"]:
            mark = "_" if text[0] in "_" + _LOWERED else "^"
            parts.append("{}" * (mark in scripts) + f"{mark}{{{as_latex(_plain_script(text))}}}")
            scripts = mark if mark in scripts else scripts + mark
            continue
        scripts = ""
        if token["root"]:
            parts.append(rf"\sqrt{{{as_latex(token['root'].strip('()'))}}}")
        elif text in _COMMANDS:
            parts.append(f"\\{text} ")
        elif token["letters"] and _is_word(text) and not before.endswith("π"):
            parts.append(rf"\mathrm{{{text}}}")
        elif text == " ":
            parts.append(_blank(before, after))
        else:
            parts.append(_SPECIAL.get(text) or _symbol(text))
    return "".join(parts).strip()


def _is_word(letters: str) -> bool:
    return len(letters) > 2 or letters in _SHORT_WORDS


def _blank(before: str, after: str) -> str:
    """Wide next to a word, left to TeX next to a sign, and thin between factors."""
    neighbours = re.search(r"(?<![\w{])[a-z]+$", before), re.match(r"[a-z]+(?![\w(])", after)
    if any(x and _is_word(x[0]) and x[0] not in _COMMANDS for x in neighbours):
        return r"\allowbreak\ "
    return " " if {before[-1:], after[:1]} & _OPERATORS - {"|"} else r"\,"


def _plain_script(script: str) -> str:
    if script[0] in "_^":
        return script[1:].removeprefix("{").removesuffix("}")
    return escaping.as_ascii(script).removeprefix("^")


def _symbol(text: str) -> str:
    if text.isascii() and (text.isalnum() or text in "=+-*<>|/()[].,:;'!"):
        return text
    latex = escaping.for_latex(text)
    return latex[1:-1] + " " if latex.startswith("$") else rf"\mbox{{{latex}}}"


def _is_mathematics(before: str, word: str, stop: str, after: str) -> bool:
    """Whether a word of a sentence belongs to a formula. What might upset TeX never does."""
    if re.search(
        r"[\\$%&#~\"`À-ÖØ-ž]|[a-z]{3}\.\w|_(?!min|max)[A-Za-z]{3}|\w-[A-Za-z]{3}|[a-z]{3}/[a-z]{3}|'|^[A-Z]\d$",
        word,
    ):
        return False
    core = word.strip("().")
    is_operand = bool({before, after} & _OPERATORS)
    if re.fullmatch(r"\d+(\.\d+)*|[aAI]", core):
        is_letter = core.isalpha() and (
            stop != "" or after in _AFTER_A_LETTER or before.endswith("ᵀ")
        )
        return is_operand or is_letter or after in _COMMANDS or core.isdigit()
    if re.fullmatch(r"[A-Za-z]{2,}", core):
        is_product = is_operand and len(core) == 2 and core not in _SHORT_WORDS
        return is_product or core in _COMMANDS - {"min", "max"} | _OPERATORS
    return True


def _between_dollars(formula: str, stop: str) -> str:
    return f"${as_latex(formula)}${stop}"


def typeset(
    sentences: str,
    escaped: Callable[[str], str] = escaping.for_latex,
    inline: Callable[[str, str], str] = _between_dollars,
) -> str:
    """The text escaped, but for its formulas. `inline` sets each, with the stop that follows it."""
    words = _WORD.findall(sentences)
    bare = ["", *(word for word, _ in words), ""]
    kinds = map(_is_mathematics, bare, bare[1:], (stop for _, stop in words), bare[2:])
    parts = []
    for is_formula, run in groupby(zip(kinds, words, strict=True), key=itemgetter(0)):
        text = " ".join("".join(word) for _, word in run)
        if not is_formula:
            parts.append(escaped(text))
            continue
        for body, stop in re.findall(r"(.+?)([.;:]+(?: |$)|,?$)", text):
            stop = stop.strip()
            parts.append(body + stop if body.isdigit() else inline(body, stop))
    return " ".join(parts)
