"""A matrix, array or tabular in LaTeX. Its cells are put in plain form, and read as a table."""

import re
from dataclasses import replace

from gammacli.errors import InputError
from gammacli.files.options import Options
from gammacli.files.stored import Stored, faulty
from gammacli.files.table.cells import shortened
from gammacli.files.table.grid import Grid
from gammacli.files.table.selection import read_table

OPENING = re.compile(
    r"\\begin\{([pbBvV]?(?:small|Nice)?[mM]atrix\*?|array|tabular|longtable)\}"
    r"(?:(?<=[yre*]\})(?:\[\w\])?(?:\s*\{(?:[^{}]|\{[^{}]*\})*\})?)?"  # how columns are aligned
)
_SPACING = r"\\[,;:! ]|~|\\q?quad|\\displaystyle|\\[hv]?phantom\{[^{}]*\}"
_FENCES = rf"\\(?:left|right|[bB]igg?[lr]?)\s*(?:\\?[^\w\s])|{_SPACING}"
_END_OF_TERM = re.compile(
    r"[=$,;]|\.(?!\d)|\\[\])\\]|\\(?:begin|end|label|tag|eqno|in|approx)\b|\n\n"
)
_PLAIN_FORMS = (
    (rf"\\(?:hline|(?:top|mid|bottom)rule|cline\{{.*?\}}|end\w*head)|\$|\\[()]|{_SPACING}", ""),
    (r"\\(?:num|text(?:bf|it|rm)?|math(?:bf|rm)|mbox)\{([^{}]*)\}", r"\1"),
    (r"\\[dts]?frac\s*(?:\{\s*(-?\d+)\s*\}|(\d))\s*(?:\{\s*(\d+)\s*\}|(\d))", r"(\1\2/\3\4)"),
    (r"^([-+]?)\s*\((-?\d+/\d+)\)$", r"\1\2"),  # alone, that is: 2\frac12 is not 21/2
    (r"^([-+]?)\s*(?=10\^)", r"\g<1>1\\cdot"),
    (r"\s*\\(?:times|cdot)\s*10\^(?:\{\s*([-+]?\d+)\s*\}|(\d))$", r"e\1\2"),
    (r"\\[cvdl]?dots\b.*", "..."),
    (r"\{([-,.]|[-+]?[\d.]+)\}", r"\1"),
    (r"^([-+])\s+", r"\1"),
)


def read_latex(text: str, options: Options) -> list[Stored]:
    """Each environment, under the name before its = sign, or else under its number."""
    text = re.sub(r"(?<!\\)%.*", "", text)
    found: list[Stored] = []
    done = 0
    while opening := OPENING.search(text, done):
        body, closed, after = text[opening.end() :].partition(f"\\end{{{opening[1]}}}")
        if not closed:
            raise InputError(f"\\begin{{{opening[1]}}} is never closed. Paste the whole matrix.")
        before, done = text[done : opening.start()], len(text) - len(after)
        label = re.search(r"([A-Za-z]\w*)\}?\s*&?=[^=]*$", before[-200:])
        name = label[1] if label and all(label[1] != f.name for f in found) else f"{len(found) + 1}"
        try:
            is_table = opening[1] in ("tabular", "longtable")
            turned = not is_table and _is_transposed(before[-200:], after[:200])
            found.append(replace(_read(body, options, turned, is_table), name=name))
        except InputError as error:
            found.append(faulty(name, error))
    return [replace(found[0], name="")] if len(found) == 1 and found[0].name == "1" else found


def _is_transposed(before: str, after: str) -> bool:
    """Anything else that acts on the matrix, such as a factor or a power, is refused."""
    lead = re.split(r"=|\$|\\\[|\\\(|\\begin\{\w+\*?\}|\\label\{.*?\}|\n\n|&", before)[-1]
    tail = _END_OF_TERM.split(after)[0]
    lead, tail = (re.sub(rf"{_FENCES}|[\s{{}}]", "", part) for part in (lead, tail))
    tail = re.sub(r"^_\w+\\times\w+", "", tail)  # its size
    transposed = re.fullmatch(r"\^(\\math\w\w)?(T|t|\\top|\\intercal)|'", tail)
    for operation in lead, "" if transposed else tail:
        if re.search(r"^[-^/]|\d|\\(frac|sqrt|pi)", operation):
            raise InputError(
                f"'{shortened(operation)}' stands beside the matrix, and would change it. "
                "Work it into the entries, or remove it."
            )
    return bool(transposed)


def _read(body: str, options: Options, turned: bool, is_table: bool) -> Stored:
    lines = re.split(r"\\\\\*?(?:\[[^\]]*\])?|\\cr\b", body)
    rows = [[_plain(cell) for cell in re.split(r"(?<!\\)&", line)] for line in lines]
    rows = [row for row in rows if any(row)]
    if turned:
        width = max(map(len, rows), default=0)
        rows = [[row[j] if j < len(row) else "" for row in rows] for j in range(width)]
    if not is_table:  # a matrix has no margins, so a symbol in it is an error
        options = replace(options, header=False, labels=False)
    return read_table(Grid.of_rows(rows, options.missing), options)


def _plain(cell: str) -> str:
    for pattern, plain in _PLAIN_FORMS:
        cell = re.sub(pattern, plain, cell.strip())
    return cell
