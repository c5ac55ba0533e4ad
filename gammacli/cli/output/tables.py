"""One table, and its form in Markdown and in CSV."""

import csv
import io
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from gammacli.cli.output import escaping
from gammacli.cli.output.cells import Value


@dataclass(frozen=True)
class Table:
    """Text in a column aligned l may wrap. The first `keys` columns name the rows."""

    header: Sequence[object]
    rows: Sequence[Sequence[object]]
    align: str
    keys: int = 1

    @classmethod
    def of(
        cls, header: Sequence[object], rows: Iterable[Sequence[object]], align: str, keys: int = 1
    ) -> "Table":
        """With short rows filled up, and r for each column that `align` leaves out."""
        full = [[*row, *[""] * (len(header) - len(row))] for row in rows]
        return cls(header, full, align.ljust(len(header), "r"), keys)

    @property
    def columns(self) -> list[tuple[object, ...]]:
        """Each column, from its title down."""
        return list(zip(self.header, *self.rows, strict=True))

    def side_by_side(self, widths: Sequence[float], room: float) -> Iterator["Table"]:
        """The table in parts that each fit the room, and each repeat the key columns."""
        keys = list(range(self.keys))
        part = keys.copy()
        for column in range(self.keys, len(widths)):
            if part != keys and sum(widths[k] for k in (*part, column)) > room:
                yield self._pick(part)
                part = keys.copy()
            part.append(column)
        yield self._pick(part)

    def _pick(self, columns: list[int]) -> "Table":
        header, *rows = ([row[k] for k in columns] for row in (self.header, *self.rows))
        return Table(header, rows, "".join(self.align[k] for k in columns), self.keys)


def as_markdown(table: Table) -> str:
    """A table in GitHub's dialect."""
    header, *rows = (
        [escaping.for_markdown(str(cell)) for cell in row] for row in (table.header, *table.rows)
    )
    rule = ["---" if side == "l" else "---:" for side in table.align]
    return "\n".join(f"| {' | '.join(row)} |" for row in (header, rule, *rows))


def as_csv(table: Table) -> str:
    """Commas between the cells, and numbers in full."""
    lines = io.StringIO()
    writer = csv.writer(lines, lineterminator="\n")
    writer.writerows(map(_for_csv, row) for row in (table.header, *table.rows))
    return lines.getvalue().removesuffix("\n")


def _for_csv(cell: object) -> str:
    if isinstance(cell, Value):
        return cell.csv
    text = escaping.printable(str(cell))
    is_number = re.fullmatch(r"[+-][\d.]*(e[+-]?\d+)?", text)
    # A spreadsheet would run text that starts like a formula.
    return "'" + text if text.startswith(tuple("=+-@")) and not is_number else text
