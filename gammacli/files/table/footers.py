"""The rows below the data: totals, and remarks."""

import re

from gammacli.files.table.cells import MONTH, SUMMARY, WEEKDAY, counts_up, kind, parse
from gammacli.files.table.columns import DATES, EMPTY, TEXT, Columns
from gammacli.files.table.grid import Row

_SORTS_OF_LABEL = (r".*\d", MONTH, WEEKDAY)


def is_total(columns: Columns, row: Row, above: list[Row], is_series: bool) -> bool:
    """Whether a label is of another sort than those above it: Total, 2000-2023, or none."""
    is_dated = any(kind(row.cell(j)) == "date" for j in columns.types if columns.type(j) == DATES)
    for j in {columns.first, *(j for j in columns.types if columns.type(j) != EMPTY)}:
        label, others, held = row.cell(j), [other.cell(j) for other in above], columns.type(j)
        if re.match(SUMMARY, label) and not re.match(SUMMARY, others[0]):
            return True
        # The summary may have several rows.
        others = [cell for cell in others if not re.match(SUMMARY, cell)]
        others = [cell for cell in others if held == TEXT or kind(cell) != "word"] or others
        is_only_label = held == TEXT and j == columns.first == columns.end - 2
        if is_series and is_only_label and not label and all(others):
            return True
        if held != DATES and (j >= columns.end - 1 or len(set(others)) < 3):
            continue  # these may be values
        period = r"\d{4}( ?(-|to) ?\d{4})" + "?" * (held == DATES)
        if re.fullmatch(period, label) and len(label) not in map(len, others):
            return True
        is_axis = held == DATES or counts_up(others[:3]) or (is_series and _in_order(others, held))
        sorts = [form for form in _SORTS_OF_LABEL if all(re.match(form, c) for c in others)]
        is_unlike = kind(label) in ("word", "empty") and not all(re.match(f, label) for f in sorts)
        if is_axis and is_unlike and not is_dated:
            return True
    return False


def _in_order(labels: list[str], held: str) -> bool:
    numbers = [parse(label) or parse(label, ",") or 0 for label in labels[:3]]
    return held == TEXT or numbers in (sorted(numbers), sorted(numbers, reverse=True))


def is_remark(columns: Columns, row: Row) -> bool:
    """Whether it is text that stands apart from the table, or does not fill a row of it."""
    grid, first = columns.grid, columns.first
    has_colon = ":" in row.cell(first) and ":" not in columns.rows[0].cell(first)
    apart = has_colon or any(grid.is_blank[min(row.at - 1, columns.rows[-1].at) : row.at])
    # Among text, a label with its separators has only lost its values.
    cells = grid.cells(row.at) if columns.type(first) == TEXT else row.cells
    unfilled = columns.end - first > 1 and len(cells) not in (columns.end, columns.width)
    is_text = columns.is_text(row, below_names=not apart) or (apart and columns.is_title(row))
    is_text |= has_colon and row.cell(first).endswith(":")
    return (apart or unfilled) and is_text and not columns.holds_a_value(row)
