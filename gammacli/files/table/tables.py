"""Where one table ends and the next begins."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from gammacli.files.table.cells import Kind, is_year
from gammacli.files.table.grid import Grid, Row


class Span(NamedTuple):
    """The lines of one table, with its headings and footers."""

    lines: range
    block: range  # those from its own heading to the next. Any above them are headings too
    repeats: list[int]  # lines that repeat its names, as on each page of a printout


def find_tables(grid: Grid, *, finely: bool = False) -> list[Span]:
    """Each table of a text. With `finely`, any blank line or line of words parts two."""
    starts, repeats = [0], []
    if finely:
        gaps = (np.flatnonzero(grid.has_digits[:-1] & ~grid.has_digits[1:]) + 1).tolist()
        starts += [at for at in gaps if grid.is_blank[at] or "word" in grid.kinds(grid.row(at))]
    for above, heading, below in () if finely else _inner_headings(grid):
        if _repeats_the_names(grid, above, heading, below, starts[-1]):
            repeats.append(heading.at)
        else:  # a title above the names belongs with them
            blank = np.flatnonzero(grid.is_blank[above.at : heading.at]) + above.at
            starts.append(next((at for at in blank.tolist() if at > starts[-1]), heading.at))
    ends = pairwise([*starts, len(grid)])
    blocks = [_Block(grid, range(a, b)) for a, b in ends if grid.has_digits[a:b].any()]
    if not blocks:
        return [Span(range(len(grid)), range(len(grid)), [])]
    main = max(blocks[::-1], key=lambda block: (not block.is_labelled, block.height))
    tables = [block.lines for block in blocks if block.is_table(main, finely)]
    ends = pairwise([0, *(table.stop for table in tables[:-1]), len(grid)])
    return [Span(range(*lines), table, repeats) for lines, table in zip(ends, tables, strict=True)]


def _inner_headings(grid: Grid) -> Iterator[tuple[Row, Row, Row]]:
    """Each heading between two rows of numbers, with those rows.

    It has words where the next row has numbers or dates. One word may be a bad cell, so it takes
    two, or a blank line above.
    """
    if len(worded := np.flatnonzero(~grid.has_digits & ~grid.is_blank)) == 0:
        return
    numeric, done = np.flatnonzero(grid.has_digits), 0
    for at, k in zip(worded.tolist(), numeric.searchsorted(worded).tolist(), strict=True):
        if done < k < len(numeric) and "word" in (kinds := grid.kinds(heading := grid.row(at))):
            *near, below = (grid.row(int(at)) for at in numeric[max(k - 4, 0) : k + 1])
            # A title such as "Table 2" has a number, but does not start as the data does.
            alike = [row for row in near if grid.kinds(row)[:1] == grid.kinds(below)[:1]]
            above = (alike or near)[-1]
            # The next row may still be one of names, such as "Lo 30".
            words = max(_words_above(kinds, grid.kinds(grid.row(at))) for at in numeric[k : k + 2])
            if words + grid.is_blank[above.at : at].any() > 1:
                done = k
                yield above, heading, below


def _words_above(kinds: list[Kind], below: list[Kind]) -> int:
    return sum(a == "word" and b in ("number", "date") for a, b in zip(kinds, below, strict=False))


def _repeats_the_names(grid: Grid, above: Row, heading: Row, below: Row, start: int) -> bool:
    """Whether the same names stand again, with no title, while the years or dates go on."""
    before, after = above.cell(0), below.cell(0)
    is_time = is_year(after[:4]) and len(before) == len(after)
    alone = grid.is_blank[above.at : below.at].sum() == below.at - above.at - 2
    earlier = grid.rows(range(start, above.at)[:99])
    return is_time and before < after and alone and any(r.cells == heading.cells for r in earlier)


class _Block:
    """The lines from one heading to the next, judged by the row of numbers in their middle."""

    def __init__(self, grid: Grid, lines: range) -> None:
        numeric = lines.start + np.flatnonzero(grid.has_digits[lines.start : lines.stop])
        row = grid.row(int(numeric[len(numeric) // 2]))
        above = next(grid.rows(range(lines.start, numeric[0])[::-1]), Row(0, []))
        kinds = [each for each in grid.kinds(row) if each != "empty"]
        self.lines, self.height, self.width = lines, len(numeric), len(row.cells)
        self.has_names = len(above.cells) >= max(2, len(row.cells))
        self.stands_apart = bool(grid.is_blank[lines.stop : lines.stop + 1].all())
        self.has_numbers = "number" in kinds
        is_prose = 2 * kinds.count("word") >= len(kinds) or not self.has_numbers
        self.is_labelled = is_prose or kinds[0] == "word" or (self.height == 1 and not row.cell(0))

    def is_table(self, main: "_Block", finely: bool) -> bool:
        """Labelled rows, such as "Rate,1000", are mostly settings or remarks around a table."""
        if self is main or not self.is_labelled or not self.has_numbers:
            return self is main or self.has_numbers
        if main.is_labelled and self.width == main.width:
            return self.height > 1 or self.has_names
        is_long = finely or 2 * self.height >= max(main.height, 3)
        return self.stands_apart and self.has_names and is_long
