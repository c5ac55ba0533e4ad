"""Workbooks, xlsx and ods. Each sheet is one table, read by the rules for text."""

from dataclasses import replace
from typing import Any
from zipfile import ZipFile

from gammacli import limits
from gammacli.errors import InputError
from gammacli.files.decoding import tidy
from gammacli.files.formats.sheet_xml import Sheet, scan_sheets
from gammacli.files.options import NoSuchColumn, Options, ReadError
from gammacli.files.source import Source
from gammacli.files.stored import Stored, damaged, faulty, optional, unusable
from gammacli.files.table.cells import decimal_mark
from gammacli.files.table.grid import Grid
from gammacli.files.table.selection import read_table


def read_workbook(source: Source, options: Options) -> list[Stored]:
    """Every sheet that is not blank."""
    calamine = optional("python_calamine", "Reading a spreadsheet")
    with source.open() as stream, ZipFile(stream) as archive:
        limits.FILE_BYTES.check(sum(member.file_size for member in archive.infolist()))
        scans = scan_sheets(archive)
    with source.open() as stream:
        try:
            book = calamine.CalamineWorkbook.from_filelike(stream)
            sheets = {
                name: book.get_sheet_by_name(name).to_python(skip_empty_area=False)
                for name, scan in scans.items()
                if scan.rows
            }
        except BaseException as error:
            if type(error).__name__ == "PanicException":  # a panic in Rust is no Exception
                raise damaged(error) from None
            raise
    return [_sheet(name, rows, scans[name], options) for name, rows in sheets.items()]


def _sheet(name: str, rows: list[list[Any]], scan: Sheet, options: Options) -> Stored:
    for (row, column), text in scan.lost.items():
        rows.extend([] for _ in range(row - len(rows)))
        rows[row - 1].extend([""] * (column - len(rows[row - 1])))
        rows[row - 1][column - 1] = text
    try:
        words = (cell for row in rows for cell in row if isinstance(cell, str))
        mark = options.decimal or decimal_mark(words, comma_is_usual=False)
        texts = ([_as_text(cell, mark) for cell in row] for row in rows[options.skip :])
        filled = (row + [""] * (scan.columns - len(row)) for row in texts)
        grid = Grid.of_rows(filled, options.missing, first_number=options.skip + 1)
        stored = read_table(grid, replace(options, decimal=mark))
    except NoSuchColumn as error:  # --where is then meant for another sheet
        return unusable(name, f"Sheet {name}: {error}")
    except InputError as error:
        stored = faulty(name, error)
    if stored.fault:
        fault = ReadError(f"Sheet {name}: {stored.fault}", *getattr(stored.fault, "remedies", ()))
        has_numbers = scan.lost or any(isinstance(c, float | int) for row in rows for c in row)
        stored = replace(
            faulty(name, fault), pick=stored.pick, fault=fault if has_numbers else None
        )
    return replace(stored, name=name).noting(*scan.notes())


def _as_text(cell: object, decimal: str) -> str:
    if isinstance(cell, float | int):
        return repr(float(cell)).removesuffix(".0").replace(".", decimal)
    return tidy(str(cell)).strip()
