"""Workbooks, xlsx and ods. Each sheet is one table, read by the rules for text."""

from dataclasses import replace
from typing import Any
from zipfile import ZipFile

from gammacli import limits
from gammacli.errors import InputError
from gammacli.files.request import Request
from gammacli.files.source import Source
from gammacli.files.stored import Stored, damaged, optional, unusable
from gammacli.files.text.decoding import tidy
from gammacli.files.text.grid import Grid
from gammacli.files.text.numbers import decimal_mark
from gammacli.files.text.table import read_table
from gammacli.files.workbook_survey import Survey, survey_sheets


def read_workbook(source: Source, request: Request) -> list[Stored]:
    """Every sheet that is not blank."""
    calamine = optional("python_calamine", "a spreadsheet")
    with source.open() as stream, ZipFile(stream) as archive:
        limits.FILE_BYTES.check(sum(member.file_size for member in archive.infolist()))
        surveys = survey_sheets(archive)
    with source.open() as stream:
        try:
            book = calamine.CalamineWorkbook.from_filelike(stream)
            sheets = {
                name: book.get_sheet_by_name(name).to_python(skip_empty_area=False)
                for name, survey in surveys.items()
                if survey.rows
            }
        except BaseException as error:
            if type(error).__name__ == "PanicException":  # a panic in Rust is no Exception
                raise damaged(error) from None
            raise
    return [_sheet(name, rows, surveys[name], request) for name, rows in sheets.items()]


def _sheet(name: str, rows: list[list[Any]], survey: Survey, request: Request) -> Stored:
    try:
        if survey.fault:
            raise InputError(survey.fault)
        texts = (cell for row in rows for cell in row if isinstance(cell, str))
        mark = request.dialect.decimal or decimal_mark(texts, comma_is_usual=False)
        grid = Grid(rows, lambda row: [_as_text(cell, mark) for cell in row], unit="row")
        request = replace(request, dialect=replace(request.dialect, decimal=mark))
        return replace(read_table(grid.skipping(request.dialect.skip), request), name=name)
    except InputError as error:
        message = f"Sheet {name}: {error}"
        has_numbers = any(isinstance(cell, float | int) for row in rows for cell in row)
        return replace(unusable(name, message), fault=message if has_numbers else "")


def _as_text(cell: object, decimal: str) -> str:
    if isinstance(cell, float | int):
        return repr(float(cell)).removesuffix(".0").replace(".", decimal)
    return tidy(str(cell)).strip()
