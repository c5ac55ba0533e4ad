"""Complex numbers in text: 1+2j as NumPy writes them, 1 + 2i as MATLAB does, and Julia's 2im."""

import re

_DECIMAL = r"(?:\d++(?:\.\d*+)?|\.\d++)(?:[eEdDf][+-]?\d++)?"
_UNIT = r"(?:im|[ijJ])"

# Old versions of numpy.savetxt write +- for a minus. A bare i is left to be a name.
PARTS = re.compile(
    rf"(?P<open>\()?(?:(?P<real>[+-]?{_DECIMAL})(?= *+[+-]) *+)?(?P<sign>\+-|[+-]|(?=[\d.])) *+"
    rf"(?:(?P<imaginary>{_DECIMAL})\*?)?{_UNIT}(?(open)\))"
)
_SPACED = re.compile(
    rf"(?<![\w.+-])(?P<real>\(?[+-]?{_DECIMAL})(?=[+-]? )(?P<before> *+)[+-](?P<after> *+)"
    rf"(?P<imaginary>(?:{_DECIMAL}\*?)?{_UNIT})(?![\w.])"
)
# Each starts with its letter, which a search finds at the speed of memory.
_ENDINGS = [re.compile(rf"{letter}(?<=[\d.*+ -]{letter})m?\b") for letter in "ijJ"]


def may_hold(text: str) -> bool:
    """Whether anything in the text ends as a complex number does."""
    return any(ending.search(text) for ending in _ENDINGS)


def without_blanks(text: str) -> tuple[str, list[str]]:
    """Each complex number as one word, that ends where it did; and a note on any doubt."""
    notes: dict[bool, str] = {}

    def closed_up(number: re.Match[str]) -> str:
        written, real, imaginary = number[0], number["real"], number["imaginary"]
        # In MATLAB and Julia, 1 -2i is two entries. NumPy pads one that way, and always has points.
        if number["before"] and not number["after"] and real[0] != "(":
            is_one = "." in real and "." in imaginary and imaginary[-1] == "j"
            count, other = ("one number", "a comma") if is_one else ("two numbers", "no blank")
            note = f"Read '{written[:60]}' and its like as {count}. If not, put {other} between."
            notes.setdefault(is_one, note)
            if not is_one:
                return written
        return written.replace(" ", "").rjust(len(written))

    text = _SPACED.sub(closed_up, text) if may_hold(text) else text
    return text, list(notes.values())
