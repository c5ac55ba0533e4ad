"""The rows below the data: totals, and remarks."""

import re

from gammacli.files.table.cells import MONTH, SUMMARY, WEEKDAY, counts_up, kind, parse
from gammacli.files.table.columns import DATES, EMPTY, TEXT, Columns
from gammacli.files.table.grid import Row

_SORTS = {
    "summary": SUMMARY,
    "span": r"\d{4} ?(-|to) ?\d{4}$",
    "year": r"\d{4}$",
    "calendar": rf"(?:{MONTH}|{WEEKDAY})$|\D+\d+$",  # Jan, Monday, Q1, Day 7
    "other": r"\D+\d|\d+ [^\W\d]",  # 2023 estimate
}
# Below labels of one sort, the sorts that mark a total.
_TOTALS = {
    "date": {"word", "empty", "span", "year"},
    "year": {"word", "empty", "span"},
    "span": {"word", "empty"},
    "number": {"word", "empty", "span"},
    "calendar": {"word", "empty"},
    "word": {"empty"},
}


def is_total(columns: Columns, row: Row, above: list[Row], is_series: bool) -> bool:
    """Whether a label is of another sort than those above it: Total, 2000-2023, or none."""
    labelling = {columns.first, *(j for j in columns.types if columns.type(j) != EMPTY)}
    is_dated = any(_sort(row.cell(j)) == "date" for j in labelling if columns.type(j) == DATES)
    is_partial = not row.cell(columns.first + 1) and columns.end - columns.first > 2
    for j in sorted(labelling):
        labels, own = [other.cell(j) for other in above], _sort(row.cell(j))
        # Beside a time, it may be one category among others: Male, Female, Total.
        is_category = columns.type(j) == TEXT and columns.width > 2 and row.cell(j) in labels
        if own == "summary" and _sort(labels[0]) != own and not is_category:
            return j == columns.first or not is_dated
        if own == "empty" and (is_partial or not max(above).cell(j)):
            continue  # the column has ended before those beside it
        if not is_dated and _orders_the_rows(columns, j, labels, is_series):
            # A total may have several rows, so those above may be part of it.
            usual = set(map(_sort, labels if columns.type(j) == TEXT else labels[:3])) - {"summary"}
            if usual and all(own in _TOTALS.get(each, ()) for each in usual):
                return True
    return False


def _sort(label: str) -> str:
    sort = next((sort for sort, form in _SORTS.items() if re.match(form, label)), kind(label))
    return "date" if kind(label) == "date" and sort != "span" else sort


def _orders_the_rows(columns: Columns, j: int, labels: list[str], is_series: bool) -> bool:
    """Whether a column holds labels. In one of values, an odd cell is an error."""
    if columns.type(j) in (DATES, TEXT):
        return columns.type(j) == DATES or (is_series and j == columns.first)
    numbers = [(parse(label) or parse(label, ",") or 0).real for label in labels[:3]]
    in_order = numbers in (sorted(numbers), sorted(numbers)[::-1]) and len(set(labels)) > 2
    return j < columns.end - 1 and in_order and (is_series or counts_up(labels[:3]))


def is_remark(columns: Columns, row: Row) -> bool:
    """Whether it is text that stands apart from the table, or does not fill a row of it."""
    grid, first = columns.grid, columns.first
    has_colon = ":" in row.cell(first) and ":" not in columns.rows[0].cell(first)
    apart = has_colon or any(grid.is_blank[min(row.at - 1, columns.rows[-1].at) : row.at])
    # Among text, a label with its separators has only lost its values.
    cells = grid.cells(row.at) if columns.type(first) == TEXT else row.cells
    unfilled = columns.end - first > 1 and len(cells) not in (columns.end, columns.width)
    is_short = apart or len(row.cells) < columns.end
    is_text = columns.is_text(row, below_names=not apart) or (is_short and columns.is_title(row))
    is_text |= has_colon and row.cell(first).endswith(":")
    return (apart or unfilled) and is_text and not columns.holds_a_value(row)
