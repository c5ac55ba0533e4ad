"""A first pass over a workbook's XML, for what Calamine does not report.

It allocates the whole rectangle that a sheet spans, and aborts the process if that is too large.
And it returns an error value, or a formula that was never calculated, as a blank.
"""

import re
from dataclasses import dataclass
from typing import IO
from xml.etree.ElementTree import Element, fromstring, iterparse
from zipfile import ZipFile

from gammacli import limits

_XLSX_INDEX, _ODS_CONTENT = "xl/workbook.xml", "content.xml"


@dataclass
class Survey:
    """The extent of one sheet, and its first cell that has lost its value."""

    rows: int = 0
    columns: int = 0
    fault: str = ""

    def add(self, row: int, column: int, *, has_value: bool) -> None:
        self.rows, self.columns = max(self.rows, row), max(self.columns, column)
        limits.SHEET_CELLS.check(self.rows * self.columns)
        if not has_value and not self.fault:
            self.fault = (
                f"Row {row}, column {column} holds an error, or a formula with no saved result. "
                "Correct it, and save the file from a spreadsheet program."
            )


def is_workbook(archive: ZipFile) -> bool:
    """Whether this zip archive is a spreadsheet."""
    return not {_XLSX_INDEX, _ODS_CONTENT}.isdisjoint(archive.namelist())


def survey_sheets(archive: ZipFile) -> dict[str, Survey]:
    """Each sheet by name. Refuses one that spans too many cells."""
    if _XLSX_INDEX not in archive.namelist():
        with archive.open(_ODS_CONTENT) as content:
            return _survey_ods(content)
    links = fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    targets = {link.get("Id"): link.attrib["Target"] for link in links}
    surveys = {}
    for sheet in fromstring(archive.read(_XLSX_INDEX)).iterfind(".//{*}sheet"):
        target = targets[_attributes(sheet)["id"]]
        with archive.open("xl/" + target.lstrip("/").removeprefix("xl/")) as content:
            surveys[sheet.attrib["name"]] = _survey_xlsx(content)
    return surveys


def _local(name: str) -> str:
    return name.rpartition("}")[2]


def _attributes(element: Element) -> dict[str, str]:
    return {_local(key): value for key, value in element.items()}


def _survey_xlsx(content: IO[bytes]) -> Survey:
    survey, row = Survey(), 0
    for _, element in iterparse(content):
        if _local(element.tag) == "row":
            row, column = int(element.get("r", row + 1)), 0
            for cell in element:
                column += 1  # a cell without an address follows the one before it
                if address := re.fullmatch(r"([A-Z]{1,8})(\d+)", cell.get("r", "").upper()):
                    places = enumerate(reversed(address[1].encode()))
                    row, column = int(address[2]), sum((c - ord("@")) * 26**k for k, c in places)
                if parts := {_local(part.tag): part.text for part in cell}:
                    pending = "f" in parts and not parts.get("v") and cell.get("t") != "str"
                    survey.add(row, column, has_value=not pending and cell.get("t") != "e")
            element.clear()
    return survey


def _survey_ods(content: IO[bytes]) -> dict[str, Survey]:
    surveys, survey, row = {}, Survey(), 0
    for _, element in iterparse(content):
        if _local(element.tag) == "table-row":
            row += int(_attributes(element).get("number-rows-repeated", 1))
            column = 0
            for cell in element:
                marks = _attributes(cell)
                column += int(marks.get("number-columns-repeated", 1))
                if any("value" in key or key == "formula" for key in marks):
                    has_value = marks.get("value-type", "error") != "error" or "value" in marks
                    survey.add(row, column, has_value=has_value)
            element.clear()
        elif _local(element.tag) == "table":
            surveys[_attributes(element)["name"]], survey, row = survey, Survey(), 0
    return surveys
