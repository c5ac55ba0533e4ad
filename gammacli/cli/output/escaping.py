"""Text made safe for where it goes: a terminal with or without UTF-8, Markdown, or LaTeX."""

import re
import unicodedata
from collections.abc import Iterator
from itertools import groupby
from operator import itemgetter

# Each symbol that gamma prints: in ASCII, and in LaTeX's math mode.
_SYMBOLS = {
    "×": ("x", r"\times"),
    "·": ("*", r"\cdot"),
    "∘": (".*", r"\circ"),
    "𝟏": ("ones", r"\mathbf{1}"),
    "−": ("-", "-"),
    "±": ("+-", r"\pm"),
    "≤": ("<=", r"\le"),
    "≥": (">=", r"\ge"),
    "⪯": ("<=", r"\preceq"),
    "⪰": (">=", r"\succeq"),
    "ℓ": ("ell", r"\ell"),
    "⊕": ("(+)", r"\oplus"),
    "⊂": ("in", r"\subset"),
    "⊥": ("_|_", r"\perp"),
    "⇔": ("<=>", r"\Leftrightarrow"),
    "‖": ("||", r"\|"),
    "⌊": ("floor(", r"\lfloor"),
    "⌋": (")", r"\rfloor"),
    "√": ("sqrt ", r"\surd"),
    "∞": ("inf", r"\infty"),
    "…": ("...", r"\dots"),
    "Σ": ("sum", r"\sum"),
    "≠": ("!=", r"\ne"),
    "≈": ("~", r"\approx"),
    "≡": ("==", r"\equiv"),
    "∈": ("in", r"\in"),
    "∉": ("not in", r"\notin"),
    "∩": ("cap", r"\cap"),
    "→": ("->", r"\to"),
    "⇒": ("=>", r"\Rightarrow"),
    "∓": ("-+", r"\mp"),
    "⊗": ("(x)", r"\otimes"),
    "⟨": ("<", r"\langle"),
    "⟩": (">", r"\rangle"),
    "⌈": ("ceil(", r"\lceil"),
    "⌉": (")", r"\rceil"),
    "⋮": (":", r"\vdots"),
    "∂": ("d", r"\partial"),
    "½": ("1/2", r"\frac12"),
    "¼": ("1/4", r"\frac14"),
    "¾": ("3/4", r"\frac34"),
    "ő": ("o", r"\mbox{\H{o}}"),
    "ᾱ": ("alpha_bar", r"\bar\alpha"),
    "\N{COMBINING TILDE}": ("_tilde", r"\tilde{}"),
}
_LATEX_TEXT = {
    **{mark: "\\" + mark for mark in "#$%&_{}"},
    **{mark: f"${mark}$" for mark in "<>|"},
    **{mark: "{" + mark + "}" for mark in "[]*"},  # after \\ these would be taken for arguments
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
}
_LATEX_GREEK = "αβγδεζηθϑικλμνξπρστυφϕχψωΓΔΘΛΞΠΦΨΩ"
_LATEX_ACCENTS = dict(zip("\u0300\u0301\u0302\u0303\u0308\u030c\u0327", "`'^~\"vc", strict=True))


def _greek(character: str) -> str | None:
    """The letter's name, as in LaTeX."""
    name = re.fullmatch(r"GREEK (\w+ LETTER )?(\w+)( SYMBOL)?", unicodedata.name(character, ""))
    if not name:
        return None
    word = name[2].lower().replace("lamda", "lambda")
    return word.capitalize() if character.isupper() else word


def _script(character: str) -> tuple[str, str]:
    """^ or _ for a raised or a lowered character, and the plain one."""
    kind = unicodedata.decomposition(character).partition(" ")[0]
    mark = {"<super>": "^", "<sub>": "_"}.get(kind, "")
    return mark, unicodedata.normalize("NFKC", character).replace("−", "-") if mark else character


def _runs(text: str) -> Iterator[tuple[str, str]]:
    """The text in runs that are raised, lowered or neither."""
    for mark, run in groupby(map(_script, text), key=itemgetter(0)):
        yield mark, "".join(plain for _, plain in run)


def as_ascii(text: str) -> str:
    """What stands for the text where only ASCII can be shown."""

    def written(character: str) -> str:
        if character in _SYMBOLS:
            return _SYMBOLS[character][0]
        return _greek(character) or character.encode("ascii", "backslashreplace").decode()

    # Written out, σx would read as one word.
    text = re.sub(r"(?<=[α-ωϑᾱ])(?=[a-zA-Zα-ωϑ])|(?<=[a-z])(?=[α-ωϑᾱ])", " ", text)
    return "".join("^" * (mark == "^") + "".join(map(written, run)) for mark, run in _runs(text))


def printable(text: str) -> str:
    """Control characters and undecodable bytes as escapes, which cannot act on a terminal."""
    return re.sub(
        r"[\x00-\x09\x0b-\x1f\x7f-\x9f\ud800-\udfff]", lambda bad: ascii(bad[0])[1:-1], text
    )


def for_markdown(text: str) -> str:
    """Text for a cell of a table."""
    return re.sub(r"([\\`*_|\[\]<>$~])", r"\\\1", printable(text).replace("\n", " "))


def for_latex(text: str) -> str:
    """Text that needs no package. What pdflatex has no glyph for is given by its code."""

    def written(character: str) -> str:
        if character in _SYMBOLS:
            return f"${_SYMBOLS[character][1]}$"
        if character in _LATEX_GREEK:
            return f"$\\{_greek(character)}$"
        if character.isascii():
            return _LATEX_TEXT.get(character, character)
        letter, *accents = list(unicodedata.normalize("NFD", character))
        if letter.isascii() and len(accents) == 1 and accents[0] in _LATEX_ACCENTS:
            return f"\\{_LATEX_ACCENTS[accents[0]]}{{{letter}}}"
        return for_latex(as_ascii(character))

    return "".join(
        f"${mark}{{{''.join(map(written, run)).replace('$', '')}}}$"
        if mark
        else "".join(map(written, run))
        for mark, run in _runs(printable(text).replace("\n", " "))
    )
