"""The numbers in the selected columns. Here every cell must be usable."""

import re
from collections.abc import Sequence

import numpy as np

from gammacli import limits
from gammacli.arrays import Array, Floats
from gammacli.files.missing import marked_as_missing, missing_values
from gammacli.files.options import Options, Remedy
from gammacli.files.table import cells
from gammacli.files.table.body import Table

LABELS = Remedy("the first column holds row labels", "labels", True)


def marking(word: str, options: Options) -> Remedy:
    """The remedy for a word that stands for a missing value."""
    return Remedy("it marks a missing value", "missing", (*options.missing, word))


def entries(table: Table, columns: Sequence[int], ends: bool = False) -> tuple[Array, list[str]]:
    """The values, and notes. With `ends`, they are one series, which may start and end in gaps."""
    options, width = table.options, len(columns)
    values = table.numbers if width == table.layout.width else table.numbers[:, columns]
    notes: list[str] = []
    if options.missing or not np.isfinite(values).all():
        values = np.where(marked_as_missing(values, options), np.nan, values)
        values, notes = _undecorated(table, columns, values)
        values[marked_as_missing(values, options)] = np.nan
        is_gap = np.isnan(values).ravel()
        start, stop = (is_gap.argmin(), values.size - is_gap[::-1].argmin()) if ends else (0, None)
        gaps = start + np.flatnonzero(is_gap[start:stop])
        if len(gaps) and not options.allows_gaps:
            k, j = divmod(int(gaps[0]), width)
            cause = missing_values(table.row(k).cell(columns[j]), len(gaps), options)
            cause += " If the row is only spacing, delete it." * (not table.row(k).cells)
            raise table.error(k, columns[j], cause, *[LABELS] * (j == 0 < width - 1))
        if ends and (values := values.ravel()[start:stop]).size < is_gap.size:
            notes.append(f"Left out {is_gap.size - values.size} missing at the start and the end.")
    if options.exact:
        limits.EXACT_ENTRIES.check(values.size)
        written = ([cells.decorated(row.cell(j)).number for j in columns] for row in table.rows())
        values = np.array([[cells.parse(c, table.decimal, True) for c in row] for row in written])
    return values, notes


def _undecorated(table: Table, columns: Sequence[int], values: Floats) -> tuple[Floats, list[str]]:
    """Reads the cells that are no plain numbers: those with a unit, a flag or parentheses."""
    notes: dict[str, str] = {}
    units: dict[str, str] = {}  # with a cell that has it
    for k, j in np.argwhere(np.isfinite(values) & (values != 0))[:1].tolist():
        units[""] = table.row(k).cell(columns[j])
    for k, j in np.argwhere(np.isinf(values)).tolist():
        cell = table.row(k).cell(columns[j])
        number, unit, flag, is_accounting = cells.decorated(cell)
        if (value := cells.parse(number, table.decimal)) is None:
            remedies = [LABELS] * (j == 0 < len(columns) - 1)
            if table.options.expected.series and re.fullmatch(r"[^\d#]{1,12}", cell):
                remedies.append(marking(cell, table.options))
            raise table.error(k, columns[j], cells.fault(cell), *remedies)
        values[k, j], shown = value, cells.shortened(cell)
        units.setdefault(unit, shown)
        for other in (each for each in units if each != unit):
            cause = f"is '{shown}', but another cell is '{units[other]}'. Write all in one unit."
            raise table.error(k, columns[j], cause)
        if unit:
            notes.setdefault("unit", f"Left out the unit {unit}, and read '{shown}' as {number}.")
        if flag:
            notes.setdefault("flag", f"Left out flags, such as the {flag} in '{shown}'.")
        if is_accounting:
            notes.setdefault("sign", f"Read '{shown}' as {number}, and others like it as negative.")
    return values, list(notes.values())
