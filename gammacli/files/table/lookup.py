"""Columns by name or number, and rows by what they hold."""

import re

import numpy as np

from gammacli.arrays import Array
from gammacli.errors import InputError
from gammacli.files.options import NoSuchColumn, listing
from gammacli.files.table import cells
from gammacli.files.table.body import Table


def find_columns(table: Table, wanted: str) -> list[int]:
    """Those of that name, in any case; or else the one of that number, from 1."""
    every = range(table.layout.width)
    named = every if table.layout.headers else ()
    found = [j for j in named if wanted in table.names(j)]
    found = found or [j for j in named if wanted.casefold() in map(str.casefold, table.names(j))]
    if not found and re.fullmatch(r"\d{1,9}", wanted) and int(wanted) - 1 in every:
        return [int(wanted) - 1]
    return found


def find_rows(table: Table, column: int, wanted: str) -> Array:
    """Marks the rows that hold this number, or this text: as it is, or else in any case."""
    number = cells.parse(wanted) or cells.parse(wanted, table.decimal)
    if column not in table.label_types and number is not None:
        return table.values[:, column] == number
    texts = table.texts(column)
    found = {wanted} & {*texts} or {t for t in {*texts} if t.casefold() == wanted.casefold()}
    return np.array([text in found for text in texts])


def held(table: Table, column: int) -> str:
    """The first few of the different cells of a column."""
    return listing(list(dict.fromkeys(table.texts(column))), cells.shortened)


def where(table: Table) -> Table:
    """The rows that --where asks for. Several values for one column are alternatives."""
    options = table.options
    masks: dict[int, Array] = {}
    for name, value in options.where:
        if len(found := find_columns(table, name)) != 1:
            if options.expected.series or found or (table.layout.headers and table.labels):
                raise (InputError if found else NoSuchColumn)(
                    f"{'Several columns are' if found else 'No column is'} named '{name}'. Give "
                    f"--where one of: {listing(range(table.layout.width), table.title)}."
                )
            return table.only(slice(None), *options.unused("--where"))
        if not (rows := find_rows(table, j := found[0], value)).any():
            raise InputError(
                f"No row has '{value}' in column {table.title(j)}. Give one of: {held(table, j)}."
            )
        masks[j] = masks.get(j, False) | rows
    if not masks:
        return table
    if not (rows := np.logical_and.reduce(list(masks.values()))).any():
        raise InputError("No row meets every --where. Leave one of them out.")
    table = table.only(rows, f"Took {rows.sum():,} of {len(rows):,} rows, as --where asks.")
    if rest := [j for j in table.columns if j not in masks]:  # a code is no column of values
        table.label_types = dict.fromkeys(masks, "row labels") | table.label_types
        table.columns = rest
    return table
