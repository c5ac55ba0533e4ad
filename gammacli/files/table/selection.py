"""Which table, rows and columns the command gets, with a note of all that was left out."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from itertools import islice

from gammacli.errors import InputError
from gammacli.files.options import NoSuchColumn, Options, ReadError, Remedy, listing
from gammacli.files.precision import sample
from gammacli.files.stored import Stored, faulty, loaded
from gammacli.files.table import ambiguity, cells, lookup, times, wide
from gammacli.files.table.axes import COUNTER, EVEN, IDENTIFIER, TIME, find_axes
from gammacli.files.table.body import Table
from gammacli.files.table.columns import DATES, EMPTY, TEXT
from gammacli.files.table.entries import LABELS, entries, marking
from gammacli.files.table.grid import Grid
from gammacli.files.table.layout import find_layout
from gammacli.files.table.tables import find_tables

_HEADER = Remedy("the first row is a header", "header", True)


def read_table(grid: Grid, options: Options, source: str = "") -> Stored:
    """The numbers of the table that is meant. Its `pick` gives one column or row instead.

    `source` is the text with its comments, which may name the columns.
    """
    spans = find_tables(grid)
    if options.table and len(spans) == 1 and not spans[0].repeats:
        spans = find_tables(grid, finely=True)

    def title(k: int) -> str:
        first = next(grid.rows(spans[k].block))
        return f"{k + 1} (from {grid.name(first.at)}: {first})"

    k = (options.table or 0) - 1
    if len(spans) == 1:
        k, notes = 0, options.unused(f"--table {options.table}") if k > 0 else []
    elif 0 <= k < len(spans):
        notes = [f"Took table {title(k)}, of {len(spans)}."]
    else:
        titles = listing(range(len(spans)), title)
        raise ReadError(f"There are {len(spans)} tables. Pick one with --table N, from: {titles}.")
    table = lookup.where(Table(grid, find_layout(grid, spans[k], options, source), options))
    table.notes[:0] = notes
    try:
        stored = _automatic(table)
    except InputError as error:
        stored = faulty("", error)
    return replace(stored, pick=partial(_picked, table))


def _picked(table: Table, wanted: str) -> Stored:
    """A column by its name or its number, or else a row by its label."""
    found, axes = lookup.find_columns(table, wanted), find_axes(table)
    if len(found) == 1 and found[0] in table.columns:
        return _taken(table, found, axes, f"Took column {table.title(found[0])}, as asked.")
    if len(found) == 1 and table.label_types.get(found[0]) == TEXT:
        word = max(top := table.top(found[0]), key=top.count)
        raise ReadError(
            f"Column {table.title(found[0])} holds text, such as '{cells.shortened(word)}'. Give "
            f"the name or number of one of: {listing(table.columns, table.title)}.",
            marking(word, table.options),
        )
    margin = [*table.labels] or [j for j in table.columns[:1] if j in axes]
    after = [j for j in table.columns if j > min(margin, default=-1)]  # numbers before are codes
    values = wide.across(table, after or table.columns, axes)
    for j in margin if not found and len(values) > 1 else ():
        if (rows := lookup.find_rows(table, j, wanted)).sum() > 1:
            raise ReadError(f"{rows.sum():,} rows are labelled '{wanted}'. Pick one with --where.")
        if rows.any():
            note = f"Took the row '{wanted}', in {table.grid.name(table.at[rows][0])}."
            notes = note, *wide.uneven(table, values)
            return _taken(table.only(rows), values, _all_but(table, values), *notes)
    cause = "Several columns are named" if found[1:] else "No column of numbers is"
    raise (InputError if table.layout.headers or found else NoSuchColumn)(
        f"{cause} '{wanted}'. Give the name or number of one of: "
        f"{listing(table.columns, table.title)}.{_row_hint(table)}"
    )


def _row_hint(table: Table) -> str:
    labels = [j for j in table.labels if table.label_types[j] == TEXT][: len(table.columns) > 2]
    return "".join(f" FILE:NAME also picks a row, from: {lookup.held(table, j)}." for j in labels)


def _all_but(table: Table, columns: Sequence[int]) -> dict[int, str]:
    return dict.fromkeys(set(table.columns) - set(columns), "no part of the series")


def _year_by_year(table: Table) -> Stored | None:
    """A table with a row for each year and a column for each month, as one series."""
    year = wide.year_column(table)
    if year is None or not (months := wide.months(table, [j for j in table.columns if j > year])):
        return None
    if table.top(year)[0] > table.top(year)[-1]:
        table = table.only(slice(None, None, -1))
    note = f"Read the columns {table.title(months[0])} to {table.title(months[-1])} as one series"
    aside = _all_but(table, months) | {year: TIME}
    return _taken(table, months, aside, f"{note}, year by year in the order of time.", joined=True)


def _automatic(table: Table) -> Stored:
    """All the numbers if their shape fits, and otherwise what is left beside the axes."""
    columns, axes, is_series = table.columns, find_axes(table), table.options.expected.series
    if not columns:
        raise ReadError("No numbers are left.", Remedy("there are no labels", "labels", False))
    if is_series and len(columns) > 3 and (series := _year_by_year(table)):
        return series
    first = columns[0]
    text_follows = TEXT in (each for j, each in table.label_types.items() if j > first)
    if len(columns) == 1 and axes.get(first) in (COUNTER, IDENTIFIER, TIME) and text_follows:
        raise ReadError(
            f"The only numbers are in column {table.title(first)}, which looks like "
            f"{axes[first]}. Write the values as plain numbers.",
            Remedy("that column is meant", "column", str(first + 1)),
        )
    if is_series and len(table.values) == 1 and len(columns) > 2 and table.layout.headers:
        values = wide.across(table, columns, axes)
        return _taken(table, values, _all_but(table, values), *wide.uneven(table, values))
    if table.fits(len(columns)):  # then only an axis that has a name or dates is sure to go
        sure = {j for j in axes if axes[j] in (TIME, IDENTIFIER)}
        if sure and (rest := [j for j in columns if j not in sure]) and table.fits(len(rest)):
            return _taken(table, rest, axes, "--no-labels keeps every column of numbers.")
        if is_series and len(columns) == 1 and axes.get(first) == TIME:
            note = f"Column {table.title(first)} looks like {TIME}, but no other has numbers."
            return _taken(table, columns, axes, f"{note} It was read as the series.")
        fits_both = len(columns) > 1 and axes.get(first) == COUNTER and table.fits(len(columns) - 1)
        return _taken(table, columns, axes, *ambiguity.first_column(table) if fits_both else ())
    left = _beside_axes(table, axes)
    if ambiguity.has_numbered_top(table) and table.fits(len(columns), without_top=True):
        return _taken(table, columns, axes, may_drop_top=not table.fits(len(left)))
    if table.fits(len(left)) or not table.fits(1):
        return _taken(table, left if table.fits(len(left)) else columns, axes)
    hint = (
        f"The columns of values are {listing(left, table.title)}. "
        f"Pick one by name or number, with --column or as FILE:NAME.{_row_hint(table)}"
    )
    hint = " ".join([hint, *times.stacked(table, axes, left[-1:], refuse=False)])
    remedies = (_HEADER,) if is_series or first not in left else (_HEADER, LABELS)
    return loaded(table.values[:, columns], hint=hint, remedies=remedies)


def _beside_axes(table: Table, axes: dict[int, str]) -> list[int]:
    """Axes go from the left, and then empty columns, for as long as another column is left."""
    columns = table.columns
    sure = [j for j in axes if axes[j] in (COUNTER, IDENTIFIER, TIME)]
    empty = [j for j in axes if axes[j] == EMPTY]
    # Values may rise evenly too, so that counts only in a table that has no other time.
    dated = DATES in table.label_types.values() or {TIME, IDENTIFIER} & {*axes.values()}
    likely = [j for j in axes if axes[j] == EVEN and not dated][:1]
    gone = (sure + (empty + likely) * table.fits(1))[: len(columns) - 1]
    if columns[0] in sure and table.fits(len(columns) - 1):
        gone = [columns[0]]
    return [j for j in columns if j not in gone]


def _taken(
    table: Table,
    columns: Sequence[int],
    axes: dict[int, str],
    *notes: str,
    may_drop_top: bool = True,
    joined: bool = False,
) -> Stored:
    """These columns, or with `joined` their rows end to end."""
    values, on_cells = entries(table, columns, ends=joined)
    aside = table.label_types | {j: role for j, role in axes.items() if j not in columns}
    times.require_times(table, aside)
    start, on_top = (0, []) if joined else ambiguity.first_row(table, columns, aside, may_drop_top)
    if aside and len(columns) == 1 and all(j in aside for j in table.columns if j != columns[0]):
        notes = notes or (f"Took column {table.title(columns[0])}, the only one of values.",)
    is_series = table.options.expected.series
    on_times = times.stacked(table, axes, columns, is_series) if joined or len(columns) == 1 else []
    notes = (
        *table.notes,
        *(f"Set aside column {table.title(j)} as {aside[j]}." for j in sorted(aside)),
        *notes,
        *on_top,
        *on_cells,
        *(on_times or (times.uneven(table, aside) if is_series else ())),
        *ambiguity.points(table, columns),
    )
    rows = () if is_series else islice(table.rows(), start, None)  # a series has no tolerance
    printed = sample([row.cell(j) for j in columns[:1000]] for row in rows)
    values = values.ravel() if joined else values[start:]
    return loaded(values, printed=printed, notes=notes, remedies=(_HEADER, LABELS))
