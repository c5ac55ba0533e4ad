"""Complex numbers in text: 1+2j as NumPy writes them, 1 + 2i as MATLAB does, and Julia's 2im."""

import re

_DECIMAL = r"(?:\d++(?:\.\d*+)?|\.\d++)(?:[eEdDf][+-]?\d++)?"
_UNIT = r"(?:im|i|j)"

# numpy.savetxt may write +- for a minus. Without any digit, i and -i are left to be names.
PARTS = re.compile(
    rf"(?P<open>\()?(?=[+-]?[\d.])(?:(?P<real>.{{0,99}}?[\d.]) *(?=[+-]))?(?P<sign>\+-|[+-]|) *"
    rf"(?:(?P<imaginary>{_DECIMAL})\*?|(?<=[+ -])){_UNIT}(?(open)\))"
)
_SPACED = re.compile(
    rf"\((?=[^ )]*+ )[-+\d.eE ]{{1,99}}{_UNIT}\)"
    rf"|(?<![\w.+-])(?P<real>[+-]?{_DECIMAL})(?=[+-]? )(?P<before> *+)[+-](?P<after> *+)"
    rf"(?P<imaginary>(?:{_DECIMAL}\*?)?{_UNIT})(?![\w.])"
)
_ENDINGS = {x: re.compile(rf"{x}(?:(?<=[\d.*+-].)|(?<=[+-] .))m?\b", re.ASCII) for x in "ij"}


def may_hold(text: str) -> bool:
    """Whether anything in the text ends as a complex number does."""
    # In most tables the last letter is in the header, and rfind is much faster than a pattern.
    return any(ending.search(text, 0, text.rfind(x) + len("im ")) for x, ending in _ENDINGS.items())


def without_blanks(text: str) -> tuple[str, list[str]]:
    """Each complex number as one word that ends where it did, and a note on any guess."""
    if not may_hold(text):
        return text, []
    notes, has_brackets = dict[bool, str](), "[" in text

    def closed_up(number: re.Match[str]) -> str:
        written, real, imaginary = number[0], number["real"], number["imaginary"]
        if number["before"] and not number["after"]:
            # NumPy and MATLAB print one number so, and then with points. But between the brackets
            # of MATLAB and Julia, it is two.
            has_points = "." in imaginary and ("." in real or real == "0")
            is_one = has_points and (imaginary[-1] == "j" or not has_brackets)
            count, other = ("one number", "a comma") if is_one else ("two numbers", "no blank")
            note = f"Read '{written[:60]}' and its like as {count}. If not, put {other} between."
            notes.setdefault(is_one, note)
            if not is_one:
                return written
        return written.replace(" ", "").rjust(len(written))

    return _SPACED.sub(closed_up, text), list(notes.values())


def for_loadtxt(text: str, *, has_labels: bool) -> str:
    """With j, the only letter that NumPy knows. Raises ValueError where that would misread it."""
    text = text if has_labels else text.replace("im", "j").replace("i", "j")
    if text.count(")") > text.count("j)"):  # accounts write (1) for −1
        raise ValueError
    return text
