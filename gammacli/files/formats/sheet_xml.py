"""A first pass over a workbook's XML, for what Calamine does not report.

It allocates the whole rectangle that a sheet spans, and aborts the process if that is too large.
And it returns an error value, or a formula that was never calculated, as a blank or as 0.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import product
from typing import IO
from xml.etree.ElementTree import Element, fromstring, iterparse
from zipfile import ZipFile

from gammacli import limits
from gammacli.files.options import listing
from gammacli.files.table.cells import UNCALCULATED

_XLSX_INDEX, _ODS_CONTENT = "xl/workbook.xml", "content.xml"
_TRUE = ("1", "true")

Place = tuple[int, int]  # row and column, from 1


@dataclass
class Sheet:
    """The extent of one sheet, the cells that have lost their values, and what is hidden."""

    rows: int = 0
    columns: int = 0
    lost: dict[Place, str] = field(default_factory=dict)  # with the text that stands for each
    zeros: list[Place] = field(default_factory=list)  # formulas whose saved result is 0
    has_results: bool = False  # whether any formula has another result
    hidden: dict[str, list[range]] = field(default_factory=lambda: {"row": [], "column": []})

    def add(self, row: int, column: int, lost: str = "") -> None:
        """Count in a cell that is not blank."""
        self.rows, self.columns = max(self.rows, row), max(self.columns, column)
        limits.SHEET_CELLS.check(self.rows * self.columns)
        if lost:
            self.lost[row, column] = lost

    def notes(self) -> Iterator[str]:
        """What someone who looks at the sheet would not see."""
        for (line, spans), end in zip(self.hidden.items(), (self.rows, self.columns), strict=True):
            if found := [k for span in spans for k in span[: max(end + 1 - span.start, 0)]]:
                yield f"The sheet has hidden {line}s, read like the others: {listing(found, str)}."
        for row, column in self.zeros[:1]:
            yield (
                f"The formula in row {row}, column {column} has the saved result 0, and may never "
                "have been calculated. To be sure, recalculate and save it in a spreadsheet."
            )


def is_workbook(archive: ZipFile) -> bool:
    """Whether this zip archive is a spreadsheet."""
    return not {_XLSX_INDEX, _ODS_CONTENT}.isdisjoint(archive.namelist())


def scan_sheets(archive: ZipFile) -> dict[str, Sheet]:
    """Each sheet by name. Refuses one that spans too many cells."""
    if _XLSX_INDEX not in archive.namelist():
        with archive.open(_ODS_CONTENT) as content:
            return _scan_ods(content)
    links = fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    targets = {link.get("Id"): link.attrib["Target"] for link in links}
    sheets = {}
    index = fromstring(archive.read(_XLSX_INDEX))
    for entry in index.iterfind(".//{*}sheet"):
        target = targets[_attributes(entry)["id"]]
        with archive.open("xl/" + target.lstrip("/").removeprefix("xl/")) as content:
            sheets[entry.attrib["name"]] = _scan_xlsx(content)
    # A program that cannot calculate, as XlsxWriter, saves 0 and asks the next one to do it.
    deferred = any(
        settings.get("fullCalcOnLoad") in _TRUE or settings.get("calcOnSave") in ("0", "false")
        for settings in index.iterfind("{*}calcPr")
    )
    for sheet in sheets.values():
        if deferred and not sheet.has_results:
            sheet.lost |= dict.fromkeys(sheet.zeros, UNCALCULATED)
        if not (deferred and sheet.has_results):
            sheet.zeros.clear()
    return sheets


def _local(name: str) -> str:
    return name.rpartition("}")[2]


def _attributes(element: Element) -> dict[str, str]:
    return {_local(key): value for key, value in element.items()}


def _place(address: str) -> Place | None:
    if not (parts := re.fullmatch(r"([A-Z]{1,8})(\d+)", address.upper())):
        return None
    letters = enumerate(reversed(parts[1].encode()))
    return int(parts[2]), sum((letter - ord("@")) * 26**k for k, letter in letters)


def _scan_xlsx(content: IO[bytes]) -> Sheet:
    sheet, row = Sheet(), 0
    for _, element in iterparse(content):
        tag, is_hidden = _local(element.tag), element.get("hidden") in _TRUE
        if tag == "col" and is_hidden:
            first, last = (int(element.attrib[end]) for end in ("min", "max"))
            sheet.hidden["column"].append(range(first, last + 1))
        elif tag == "row":
            row, column = int(element.get("r", row + 1)), 0
            sheet.hidden["row"] += [range(row, row + 1)] * is_hidden
            for cell in element:
                # A cell without an address follows the one before it.
                row, column = _place(cell.get("r", "")) or (row, column + 1)
                if len(cell):
                    _add_xlsx_cell(sheet, cell, row, column)
            element.clear()
    return sheet


def _add_xlsx_cell(sheet: Sheet, cell: Element, row: int, column: int) -> None:
    formula, value = cell.find("{*}f"), cell.findtext("{*}v")
    if cell.get("t") == "e":
        sheet.add(row, column, value or "#ERROR!")
    elif formula is None or cell.get("t") == "str":
        sheet.add(row, column)
    elif value and value != "0":
        sheet.add(row, column)
        sheet.has_results = True
    else:  # an array formula is written in the first of its cells only
        span = formula.get("ref", "") if formula.get("t") == "array" else ""
        bottom, right = _place(span.rpartition(":")[2]) or (row, column)
        sheet.add(bottom, right)
        for place in product(range(row, bottom + 1), range(column, right + 1)):
            sheet.zeros.append(place) if value else sheet.add(*place, UNCALCULATED)


def _scan_ods(content: IO[bytes]) -> dict[str, Sheet]:
    sheets, sheet, done = {}, Sheet(), {"row": 0, "column": 0}
    for _, element in iterparse(content):
        tag = _local(element.tag)
        if tag in ("table-row", "table-column"):
            line, marks = tag.removeprefix("table-"), _attributes(element)
            span = _following(done[line], marks.get(f"number-{line}s-repeated", "1"))
            done[line] = span.stop - 1
            sheet.hidden[line] += [span] * (marks.get("visibility", "visible") != "visible")
            columns = range(1)
            for cell in element:
                marks = _attributes(cell)
                columns = _following(columns.stop - 1, marks.get("number-columns-repeated", "1"))
                if any("value" in key or key == "formula" for key in marks):
                    sheet.add(span.stop - 1, columns.stop - 1)
                    if marks.get("value-type", "error") == "error" and "value" not in marks:
                        shown = "".join(cell.itertext()).strip()
                        lost = shown if shown.startswith(("#", "Err:")) else UNCALCULATED
                        sheet.lost |= dict.fromkeys(product(span, columns), lost)
            element.clear()
        elif tag == "table":
            sheets[_attributes(element)["name"]] = sheet
            sheet, done = Sheet(), {"row": 0, "column": 0}
    return sheets


def _following(last: int, count: str) -> range:
    return range(last + 1, last + 1 + int(count))
