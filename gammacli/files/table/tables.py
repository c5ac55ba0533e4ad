"""Where one table ends and the next begins."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from gammacli.files.table.cells import is_year
from gammacli.files.table.grid import Grid, Row


class Span(NamedTuple):
    """The lines of one table, with its headings and footers."""

    lines: range
    block: range  # those from its own heading to the next. Any above them are headings too
    repeats: list[int]  # lines that repeat its names, as on each page of a printout


def find_tables(grid: Grid, *, at_blanks: bool = False) -> list[Span]:
    """Each table of a text. With `at_blanks`, a blank line is enough to part two."""
    starts, repeats = [0], []
    for at in np.flatnonzero(np.diff(grid.is_blank.astype(int)) < 0) + 1 if at_blanks else ():
        starts.append(int(at))
    for above, heading, below in () if at_blanks else _inner_headings(grid):
        if _repeats_the_names(grid, above, heading, below, starts[-1]):
            repeats.append(heading.at)
        else:  # a title above the names belongs with them
            blank = np.flatnonzero(grid.is_blank[above.at : heading.at]) + above.at
            starts.append(next((at for at in blank.tolist() if at > starts[-1]), heading.at))
    blocks = [range(*ends) for ends in pairwise([*starts, len(grid)])]
    blocks = _without_remarks(grid, [b for b in blocks if grid.has_digits[b.start : b.stop].any()])
    ends = [0, *(block.stop for block in blocks[:-1]), len(grid)]
    spans = zip(pairwise(ends), blocks or [range(len(grid))], strict=True)
    return [Span(range(*lines), block, repeats) for lines, block in spans]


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
            pairs = list(zip(kinds, grid.kinds(below), strict=False))
            words = pairs.count(("word", "number")) + pairs.count(("word", "date"))
            if words + grid.is_blank[above.at : at].any() > 1:
                done = k
                yield above, heading, below


def _repeats_the_names(grid: Grid, above: Row, heading: Row, below: Row, start: int) -> bool:
    """Whether the same names stand again, with no title, while the years or dates go on."""
    before, after = above.cell(0), below.cell(0)
    is_time = is_year(after[:4]) and len(before) == len(after)
    alone = grid.is_blank[above.at : below.at].sum() == below.at - above.at - 2
    earlier = grid.rows(range(start, above.at)[:99])
    return is_time and before < after and alone and any(r.cells == heading.cells for r in earlier)


def _without_remarks(grid: Grid, blocks: list[range]) -> list[range]:
    """Labelled rows, such as "Rate,1000", are mostly settings above a table or remarks below it.

    They are a table if they are as wide as a main table of labelled rows, or if they have names,
    stand apart and are at least half as long.
    """
    if len(blocks) < 2:
        return blocks
    rows = {b: b.start + np.flatnonzero(grid.has_digits[b.start : b.stop]) for b in blocks}
    middle = {block: grid.row(int(at[len(at) // 2])) for block, at in rows.items()}
    width = {block: len(grid.cells(middle[block].at)) for block in blocks}

    def is_labelled(block: range) -> bool:
        kinds = [each for each in grid.kinds(middle[block]) if each != "empty"]
        has_corner = len(rows[block]) == 1 and not middle[block].cell(0)
        is_prose = 2 * kinds.count("word") >= len(kinds) or "number" not in kinds
        return kinds[0] == "word" or is_prose or has_corner

    def has_names(block: range) -> bool:
        above = next(grid.rows(range(block.start, rows[block][0])[::-1]), None)
        return bool(above and len(above.cells) >= max(2, len(middle[block].cells)))

    def is_table(block: range) -> bool:
        count, apart = len(rows[block]), grid.is_blank[block.stop : block.stop + 1].all()
        if block == main or not is_labelled(block):
            return True
        if is_labelled(main) and width[block] == width[main]:
            return count > 1 or has_names(block)
        return bool(apart and has_names(block) and 2 * count >= max(len(rows[main]), 3))

    main = max(blocks[::-1], key=lambda block: (not is_labelled(block), len(rows[block])))
    return list(filter(is_table, blocks))
