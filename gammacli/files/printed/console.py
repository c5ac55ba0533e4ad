"""What MATLAB, Octave and R print: wrapped columns are joined, and a common factor is applied."""

import re
from dataclasses import replace
from itertools import pairwise

from gammacli.errors import InputError
from gammacli.files.options import Options
from gammacli.files.stored import Stored, faulty
from gammacli.files.table.cells import counts_up, kind, shortened
from gammacli.files.table.grid import Grid
from gammacli.files.table.selection import read_table

_TOP = 2**16  # characters, within which a display shows what it is
_PROMPT = r"(?:>>|octave:\d+>|> (?=[A-Za-z])).*|> *"
_NAME = re.compile(r"^ *([A-Za-z][\w.]*) = *$", re.M)
_COLUMNS = r" *Columns? (\d+)(?: (?:through|and) (\d+))?:? *"
_FACTOR = r" *(?:1(?:\.0+)?(e[+-]\d+) +\*|Common scale factor is 1(?:\.0+)?(e[+-]\d+)) *"
_PART_END = re.compile(r"(?<=\d)(?=[-+]|i?(?!\S))")  # of a number, or of its real part
_REMARK = re.compile(rf"{_PROMPT}| *(?:Diagonal|Permutation) Matrix| *\d+[×x]\d+ [\w ]+")
_MATLAB = re.compile(rf"^(?:{_COLUMNS}|{_FACTOR}|(?:>>|octave:\d+>).*)$", re.M)
_R_POSITION = re.compile(r"^ *\[(\d+)\] ", re.M)
_PERIODS = "Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec|Qtr1|Qtr2|Qtr3|Qtr4"
_R_CALENDAR = re.compile(rf"\n*(?: +(?:{_PERIODS}))+ *")
_R_MARGIN = re.compile(r"\[,(\d+)\]|\[(\d+),\]")


def is_matlab(text: str) -> bool:
    """Whether this is a display that is more than a plain table under a title."""
    shows = _MATLAB.search(text, 0, _TOP) or len(_NAME.findall(text, 0, _TOP)) > 1
    return bool(shows) and not re.search(r"^[ \w=]*\[", text[:_TOP], re.M)


def read_matlab(text: str, options: Options) -> list[Stored]:
    """Each variable that is shown."""
    plain = replace(options, header=False, labels=False)
    before, *parts = _NAME.split(text)
    shown = list(zip(parts[::2], parts[1::2], strict=True)) or [("", before)]
    found: list[Stored] = []
    for name, display in shown:
        name = f"{name}#{len(found) + 1}" if any(name == each.name for each in found) else name
        try:
            lines, notes = _joined(display.split("\n"))
            grid = Grid.of_rows(map(str.split, lines), options.missing)
            found.append(replace(read_table(grid, plain), name=name).noting(*notes))
        except InputError as error:
            found.append(faulty(name, error))
    return found


def _joined(lines: list[str]) -> tuple[list[str], list[str]]:
    """The rows of one variable, each on one line and with the factor as its exponent."""
    blocks: list[tuple[range | None, list[list[str]]]] = [(None, [])]
    exponent = ""
    for line in lines:
        if factor := re.fullmatch(_FACTOR, line):
            exponent = factor[1] or factor[2]
        elif span := re.fullmatch(_COLUMNS, line):
            blocks.append((range(int(span[1]) - 1, int(span[2] or span[1])), []))
        elif line.strip() and not _REMARK.fullmatch(line.rstrip()):
            blocks[-1][1].append((_PART_END.sub(exponent, line) if exponent else line).split())
    blocks, done = [block for block in blocks if block != (None, [])], 0
    for columns, rows in blocks if any(columns is not None for columns, _ in blocks) else ():
        is_next = columns and columns.start == done and len(rows) == len(blocks[0][1])
        if not (columns and is_next and all(len(row) == len(columns) for row in rows)):
            raise InputError(
                f"The wrapped columns from {done + 1} on are missing, or do not match their "
                "heading. Paste the whole display."
            )
        done = columns.stop
    pieces = zip(*(rows for _, rows in blocks), strict=True)
    notes = [
        "This is a console's display, which shows only some digits. A saved file has them all."
    ]
    notes += [f"Joined {len(blocks)} blocks of wrapped columns."] * (len(blocks) > 1)
    notes += [f"Multiplied every entry by the common factor 1{exponent}."] * bool(exponent)
    return [" ".join(word for piece in row for word in piece) for row in pieces], notes


def is_r_series(text: str) -> bool:
    """Whether this is R's display of a ts, whose start may look like a vector: c(2000, 1)."""
    return bool(re.search(r"^Time Series:\nStart = ", text[:_TOP], re.M))


def unwrapped(text: str, series: bool) -> tuple[str, list[str]]:
    """R's display of a vector, matrix or data frame as one table. Other text stays as it is."""
    if re.match(r"\s*> [A-Za-z]", text):
        text = re.sub(rf"^(?:{_PROMPT})$", "", text, flags=re.M)
    if (first := _R_POSITION.search(text, 0, _TOP)) and first[1] == "1":
        count, entries = 0, []
        for line in filter(str.strip, text[first.start() :].split("\n")):
            if not (position := _R_POSITION.match(line)) or int(position[1]) != count + 1:
                raise InputError(
                    f"R's display breaks off after entry {count}. Paste one whole vector, or save "
                    "it with write.csv."
                )
            entries.append(line[position.end() :])
            count += len(entries[-1].split())
        title = " ".join(text[: first.start()].split())
        if re.search(r"^\W*\d", text[: first.start()], re.M):
            raise InputError("Numbers stand above R's display. Paste one vector, and no more.")
        notes = [f"Set aside a heading: {shortened(title)}"] if title else []
        return "\n" * text.count("\n", 0, first.start()) + " ".join(entries), notes
    if series and _R_CALENDAR.match(text) and (entries := _in_order_of_time(text)):
        return " ".join(entries), ["Read R's table of years as one series, row by row."]
    if _R_MARGIN.search(text, 0, _TOP):
        text = _R_MARGIN.sub(lambda margin: f"V{margin[1] or margin[2]}", text)
    return _side_by_side(text) if len(text) < 2**24 else (text, [])


def _in_order_of_time(text: str) -> list[str]:
    """R prints a monthly or quarterly series with a row for each year, and each entry flush right
    under its name. Any other table gives no entries."""
    periods: dict[int, int] = {}  # by the place where the name ends
    entries: dict[tuple[int, int], str] = {}
    for line in filter(str.strip, text.split("\n")):
        words = list(re.finditer(r"\S+", line))
        if _R_CALENDAR.fullmatch(line):
            periods = {word.end(): _PERIODS.split("|").index(word[0]) for word in words}
        elif words[0][0].isdecimal() and all(word.end() in periods for word in words[1:]):
            entries |= {(int(words[0][0]), periods[word.end()]): word[0] for word in words[1:]}
        else:
            return []
    times, length = sorted(entries), 4 if "Qtr" in text else 12
    is_whole = counts_up([str(year * length + period % length) for year, period in times])
    return [entries[time] for time in times] if is_whole else []


def _numbered_tops(lines: list[str]) -> list[int]:
    """The lines of names, where those are numbers that count on from one block to the next."""
    if not lines or not counts_up(lines[0].split()):
        return []
    rows = [line.split() for line in lines]
    tops = [k for k in range(len(rows) - 1) if len(rows[k]) == len(rows[k + 1]) - 1]
    if not tops and len(rows[-1]) < len(rows[0]):  # a vector; with full lines, it is a table
        tops = list(range(0, len(rows), 2))
    return tops if counts_up([name for k in tops for name in rows[k]]) else []


def _side_by_side(text: str) -> tuple[str, list[str]]:
    """Blocks of equal height, each under names of its own, with the same row labels or one row."""
    if not re.match(r"\n*[^,;\t\n]* [^,;\t\n]*\n[^,;\t\n]*\n", text) or "," in text or ";" in text:
        return text, []
    lines = [line.removesuffix("\\") for line in text.split("\n") if line.strip()]
    tops = [k for k, line in enumerate(lines) if not re.search(r"(?<!\S)[-+]?\.?\d", line)]
    tops = [k for k in tops if all(kind(word) in ("word", "date") for word in lines[k].split())]
    if not tops and len(tops := _numbered_tops(lines)) > 1:
        for k in tops:
            lines[k] = re.sub(r"\d+", r"V\g<0>", lines[k])
    if tops[:1] != [0] or len(tops) < 2:
        return text, []
    blocks = [[line.split() for line in lines[a:b]] for a, b in pairwise([*tops, len(lines)])]
    labels = {tuple(row[0] for row in rows if len(row) > len(names)) for names, *rows in blocks}
    height, margin = len(blocks[0]), int(labels != {()})
    widths = ({len(row) - len(names) for row in rows} for names, *rows in blocks)
    is_regular = {len(block) for block in blocks} == {height} and all(w == {margin} for w in widths)
    names = [name for block in blocks for name in block[0]]
    has_labels = len(labels) == 1 and (margin or height == 2)
    if not (is_regular and has_labels and len(set(names)) == len(names)):
        return text, []
    rows = [
        blocks[0][k][:margin] + [c for b in blocks for c in b[k][margin:]] for k in range(1, height)
    ]
    joined = "\n".join(map(" ".join, [['""'] * margin + names, *rows]))
    return joined, [f"Joined {len(blocks)} blocks of wrapped columns."]
