"""Text made safe for where it goes: a terminal with or without UTF-8, Markdown, or LaTeX."""

import re
import unicodedata

# Each symbol that gamma prints: in ASCII, and in LaTeX's math mode.
_SYMBOLS = {
    "×": ("x", r"\times"),
    "·": ("*", r"\cdot"),
    "−": ("-", "-"),
    "±": ("+-", r"\pm"),
    "≤": ("<=", r"\le"),
    "≥": (">=", r"\ge"),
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
    "ᵀ": ("^T", "^T"),
    "ⁿ": ("^n", "^n"),
    "⁻": ("^-", "^{-}"),
    "¹": ("1", "^1"),
    "²": ("^2", "^2"),
    "⁴": ("^4", "^4"),
    "₀": ("0", "_0"),
    "₁": ("1", "_1"),
    "₂": ("2", "_2"),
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


def _greek(character: str) -> str | None:
    """The letter's name, as LaTeX spells it."""
    name = re.fullmatch(r"GREEK (\w+ LETTER )?(\w+)( SYMBOL)?", unicodedata.name(character, ""))
    if not name:
        return None
    word = name[2].lower().replace("lamda", "lambda")
    return word.capitalize() if character.isupper() else word


def in_ascii(character: str) -> str:
    """What stands for a character that the terminal cannot show."""
    if character in _SYMBOLS:
        return _SYMBOLS[character][0]
    return _greek(character) or character.encode("ascii", "backslashreplace").decode()


def printable(text: str) -> str:
    """Control characters and undecodable bytes as escapes, which cannot act on a terminal."""
    return re.sub(
        r"[\x00-\x09\x0b-\x1f\x7f-\x9f\ud800-\udfff]", lambda bad: ascii(bad[0])[1:-1], text
    )


def for_markdown(text: str) -> str:
    """Text for a cell of a table."""
    return re.sub(r"([\\`*_|\[\]<>$~])", r"\\\1", text)


def for_latex(text: str) -> str:
    """Text that needs no package."""

    def spelled(character: str) -> str:
        if character in _SYMBOLS:
            return f"${_SYMBOLS[character][1]}$"
        if name := _greek(character):
            return f"$\\{name}$"
        return _LATEX_TEXT.get(character, character)

    return "".join(map(spelled, text))
