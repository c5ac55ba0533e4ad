"""The words of a statement, and the messages that point at one."""

import difflib
import re
from collections.abc import Iterable
from typing import NamedTuple

from gammacli.errors import InputError
from gammacli.limits import Limit
from gammacli.proofs.language.names import CLASSES, RANGES
from gammacli.proofs.language.terms import PERMUTATIONS, stem

_TOKEN = re.compile(
    r"\.\.|(?P<number>(?:[0-9]+(?:\.(?![^\W\d]|\.)[0-9]*)?|\.[0-9]+)(?:e[-+]?[0-9]+)?)"
    r"|(?:in|and|or|not|iff?|else|for)\b|(?P<name>[^\W\d]\w*)|\.\s*[^\W\d]\w*|\*\*|[=!<>]=|\S"
)
_AS_PASTED = str.maketrans("−–·×₀₁₂₃₄₅₆₇₈₉", "--**0123456789")

FORMS = "A statement is X == Y, X in CLASS or rank(X) <= 2."
_ARRAYS = (*PERMUTATIONS, *RANGES, "A", "Q", "x", "y", "ones", "alt")
_FUNCTIONS = ("inv", "det", "rank", "trace", "inner", "charpoly", "hadamard", "nearest", "diag")
_KEYWORDS = ("in", "if", "and", "even", "odd")
_NAMES = f"The names are {', '.join(_ARRAYS)}, and the functions {', '.join(_FUNCTIONS)}."
_HINTS = {
    "=": "Write == for an equation.",
    "^": "Write ** for a power, and .T for the transpose.",
    "'": "Write .T for the transpose.",
    ",": "Give one statement at a time. A decimal number takes a point.",
    ";": "Give one statement at a time, or join them with and.",
    "transpose": "Write X.T for the transpose.",
    ")": "It closes no bracket.",
    **dict.fromkeys(["tr", "Tr", "Trace"], "Write trace(X)."),
    **dict.fromkeys(["≠", "not", "∉"], "State the equation or the membership itself."),
    **dict.fromkeys("[]", "Use round brackets."),
}
_SYNONYMS = {
    "toeplitz": "T",
    "h": "Hankel",
    "identity": "I",
    "eye": "I",
    "inverse": "inv",
    "determinant": "det",
    "eigenvalues": "charpoly",
    "eig": "charpoly",
    "sym": "symmetric",
    "circulant": "circ",
}
_SHOWN = 36  # characters on each side of an error


class Token(NamedTuple):
    """Its kind is number, name or None."""

    text: str
    start: int
    kind: str | None = None


class Cursor:
    """A place in the text."""

    def __init__(self, text: str) -> None:
        self.text = re.sub(r"\s", " ", text.translate(_AS_PASTED))
        self.tokens = [Token(x[0], x.start(), x.lastgroup) for x in _TOKEN.finditer(self.text)]
        self.tokens.append(Token("", len(self.text.rstrip())))
        self.place = 0
        self.next = self.tokens[0]

    def take(self, *texts: str) -> Token | None:
        """Move on, if the next token is one of these."""
        if (taken := self.next).text not in texts:
            return None
        self.place += 1
        self.next = self.tokens[self.place]
        return taken

    def since(self, first: Token) -> str:
        """The text from that token to here."""
        return " ".join(self.text[first.start : self.next.start].split())

    def close(self, opening: Token, mark: str) -> None:
        """Move past the closing bracket."""
        if not self.next.text:
            raise self.error(opening, "A bracket is left open", f"Close it with '{mark}'.")
        if not self.take(mark):
            raise self.after_operand(f"Expected an operator or '{mark}'.")

    def error(self, at: Token, fault: str, hint: str) -> InputError:
        """The fault with its column, the hint, and a picture of the place."""
        start = max(at.start - _SHOWN, 0)
        before = "…" * bool(start) + self.text[start : at.start]
        after = self.text[at.start : at.start + _SHOWN] + "…" * (len(self.text) > at.start + _SHOWN)
        picture = f"\n  {before}{after.rstrip()}\n  {' ' * len(before)}^"
        return InputError(f"{fault} at column {at.start + 1}. {hint}{picture}")

    def too_large(self, at: Token, limit: Limit) -> InputError:
        """The error for a limit that is passed here."""
        fault = f"The limit on {limit.what} is {limit.most:,}, and is passed"
        return self.error(at, fault, limit.remedy)

    def unexpected(self, hint: str) -> InputError:
        """The error for the next token."""
        at = self.next
        if not at.text:
            return self.error(at, "The statement ends too early", hint)
        if at.text.startswith(".") and at.text != "..":
            hint = _HINTS["'"]
        return self.error(at, f"Unexpected '{at.text[:_SHOWN]}'", _HINTS.get(at.text, hint))

    def after_operand(self, hint: str) -> InputError:
        """The error for whatever follows a complete operand, and does not belong there."""
        if self.next.kind == "name" and self.next.text.islower() and self.next.text not in _ARRAYS:
            hint = _guess(self.next.text, _KEYWORDS) or hint
            if self.tokens[self.place + 1].text != "(":
                return self.unexpected(hint)
        is_factor = self.next.kind or self.next.text == "("
        return self.unexpected("Write * between two factors." if is_factor else hint)

    def missing_operand(self) -> InputError:
        """The error for whatever stands in the place of an operand."""
        hint = "A name, a number or a bracket must stand here." if self.place else FORMS
        if self.next.text in (")", "==", "in"):
            return self.error(self.next, f"Something is missing before '{self.next.text}'", hint)
        return self.unexpected(hint)

    def not_a_class(self, at: Token) -> InputError:
        """The error for what follows `in`."""
        hint = f"{_guess(at.text, CLASSES)} The classes are {', '.join(CLASSES)}."
        return self.error(at, "Expected a class", hint.lstrip())

    def unknown_name(self, at: Token) -> InputError:
        """The error for a name, with a guess at what was meant."""
        return self.error(at, f"Unknown name '{at.text[:_SHOWN]}'", _hint_for_name(at.text))


def hint_for_sort(at: Token) -> str:
    """For an operand of the wrong sort. b is a vector, where B may have been meant."""
    if at.text.islower() and stem(at.text.upper()) in _ARRAYS:
        return f"Did you mean {at.text.upper()}?"
    return "See the names and functions in the manual."


def _hint_for_name(name: str) -> str:
    if name in _HINTS:
        return _HINTS[name]
    if stem(name) in PERMUTATIONS:
        return f"There is only one {stem(name)}. A power is written {stem(name)}**2."
    factors = re.findall(r"(?:r?circ|Hankel|[GCBDEATxy])[0-9]*|[IZRJQ]", name)
    if "".join(factors) == name:
        return f"Write * between two factors: {'*'.join(factors[:8])}."
    guess = _guess(name, (*_ARRAYS, *_FUNCTIONS, "dim", "n"), name[len(stem(name)) :][:8])
    return guess if guess and name[1:] else f"{guess} {_NAMES}".lstrip()


def _guess(name: str, among: Iterable[str], number: str = "") -> str:
    """The question whether the nearest of these names was meant, if one is near."""
    known = {x.lower(): x for x in among}
    known |= {x: y for x, y in _SYNONYMS.items() if y in known.values()}
    close = difflib.get_close_matches(stem(name).rstrip("_").lower()[:_SHOWN], known, 1, 0.6)
    return f"Did you mean {known[close[0]]}{number}?" if close else ""
