"""From bytes to plain lines, whatever the encoding and the line ends."""

import codecs
import re

from gammacli.errors import InputError

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",  # before UTF-16, whose mark it starts with
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_TIDY = {
    **dict.fromkeys("\u2212\u2010\u2011\u2012\u2013\ufe63", "-"),
    **dict.fromkeys("\ufeff\u200b\u200e\u200f\u202a\u202c", ""),
    **dict.fromkeys("\u2009\u202f", "\xa0"),
    **dict.fromkeys("\x85\u2028\u2029", "\n"),
    **dict.fromkeys("“”„", '"'),
    **{chr(0xFEE0 + code): chr(code) for code in range(0x21, 0x7F)},  # the full-width forms
}
# A spreadsheet's error values, such as #N/A, #DIV/0! and ####, are gaps and not comments.
_HASH = r'#(?![^\s,;#a-z]+[!?](?![^\s,;"])|N/\w|NV\b|NA\b|#+[,;\t][-\d])'
_COMMENT = re.compile(
    rf'^[ \t]*(?:(?!"#")"?{_HASH}|%|!|//|```).*|(?P<quoted>"[^"\n]*")'
    rf"|(?<=[ \t])(?:{_HASH}|(?<!\d )%|%(?!$)|!|//)(?![\d,;\t)]).*",
    re.MULTILINE,
)


def decode(data: bytes) -> str:
    """The text, with every line ending in \\n and every minus sign in ASCII."""
    try:
        text = data.decode(_encoding(data))
    except UnicodeDecodeError:
        # Digits are the same in every legacy code page, so a wrong guess garbles only the labels.
        text = data.decode("cp1252", errors="replace")
    if "\0" in text:
        raise InputError(
            "This is not text, and not a format that gamma reads, or it is corrupt. "
            "Save the array as .npy, .mat, .mtx, .xlsx or CSV."
        )
    if "\r" in text:
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    if "\x1b" in text:  # a terminal's colour codes
        text = re.sub(r"\x1b\[[\d;]*m", "", text)
    return tidy(text.removesuffix("\x1a"))


def _encoding(data: bytes) -> str:
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows in the zero byte that goes with each digit.
    for encoding, high_bytes in ("utf-16-le", data[1:400:2]), ("utf-16-be", data[0:400:2]):
        if high_bytes.count(0) > len(high_bytes) / 2:
            return encoding
    return "utf-8"


def tidy(text: str) -> str:
    """Typographic signs in their plain form."""
    if not text.isascii():
        for fancy, plain in _TIDY.items():
            text = text.replace(fancy, plain)
    return text


def without_comments(text: str, skip: int) -> tuple[str, list[str]]:
    """The text with skipped lines and comments blanked, so that lines keep their numbers."""
    if skip:
        *skipped, rest = (text + "\n").split("\n", min(skip, len(text)))
        text = "\n" * len(skipped) + rest
    last_mark = max(*map(text.rfind, "#%!`"), text.rfind("//") if "/" in text else -1)
    if last_mark < 0:
        return text, []
    # Comments mostly stand at the top, and the search is slow, so it ends with the last one.
    end = text.find("\n", last_mark) % (len(text) + 1)
    count = sum(not found["quoted"] for found in _COMMENT.finditer(text, 0, end))
    text = _COMMENT.sub(r"\g<quoted>", text[:end]) + text[end:]
    return text, [f"Set aside {count} comment{'s' * (count > 1)}."] if count else []
