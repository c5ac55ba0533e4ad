"""The parts of a document in HTML."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager

from rich.text import Text

from gammacli.cli.output.documents import typesetting
from gammacli.cli.output.documents.document import Document, Forms, Link, Node
from gammacli.cli.output.documents.html import graph, mathml
from gammacli.cli.output.documents.html.page import Page, escaped, phrase
from gammacli.cli.output.report import Report
from gammacli.cli.output.tables import Table
from gammacli.proofs.language.printing import Row

_PAGE_WIDTH = 92  # the characters of a table that fit a printed page
_WRAPS_TO = 20  # a column of text gives way down to this width, before a table is cut up


class HtmlDocument(Document):
    """Sets formulas in MathML, folds proofs, and links each premise to its place."""

    def __init__(self, report: Report, title: str) -> None:
        super().__init__(report)
        self.page = Page(title)

    def _set(self, text: str) -> str:
        if self._is_quoting:
            return escaped(text)
        return typesetting.typeset(text, escaped, mathml.formula)

    @contextmanager
    def folded(self, title: str, level: int, summary: str) -> Iterator[None]:
        self.page.add(f"<details><summary>{escaped(summary)}</summary>")
        yield
        self.page.add("</details>")

    def title(self, text: str) -> None:
        pass

    def heading(self, title: str, level: int = 2, anchor: str = "") -> None:
        if level == 1:
            anchor = anchor or title.lower().replace(" ", "-")
            self.page.contents.append(Link(title, anchor))
        tag = f"h{level + bool(self.page.contents)}"  # h1 is the title, and no level is skipped
        self.page.add(f"<{tag}{self.page.id_attribute(anchor)}>{self._set(title)}</{tag}>")

    def say(self, text: str, style: str = "", indent: int = 2) -> None:
        self.page.add(f"<p{_class(style)}>{self._set(text)}</p>")

    def hint(self, text: str, indent: int = 0) -> None:
        self.page.add(f'<p class="dim">{escaped(text)}</p>')

    def see(self, link: Link) -> None:
        self.page.add(f'<p class="see">{phrase(link)}</p>')

    def graph(self, uses: Mapping[Node, Sequence[Node]]) -> None:
        if any(uses.values()):
            self.heading("What uses what", 1)
            self.page.add(graph.figure(uses))

    def table(
        self,
        header: Sequence[object],
        rows: Iterable[Sequence[object]],
        align: str = "",
        keys: int = 1,
    ) -> None:
        whole = Table.of(header, rows, align, keys)
        widths = [
            min(max(len(str(x)) for x in column), _WRAPS_TO if side == "l" else _PAGE_WIDTH) + 3
            for column, side in zip(whole.columns, whole.align, strict=True)
        ]
        for part in whole.side_by_side(widths, _PAGE_WIDTH):
            self.page.add(
                '<div class="scrolls"><table>',
                f"<thead>{self._cells('th', part.header, part.align)}</thead><tbody>",
                *(self._cells("td", row, part.align) for row in part.rows),
                "</tbody></table></div>",
            )

    def _cells(self, tag: str, row: Sequence[object], align: str) -> str:
        cells = (
            f"<{tag}{_class('right' * (side == 'r'))}>{self._cell(cell)}</{tag}>"
            for cell, side in zip(row, align, strict=True)
        )
        return f"<tr>{''.join(cells)}</tr>"

    def _cell(self, cell: object) -> str:
        if isinstance(cell, Text):  # a status, in its colour
            return f"<span{_class(str(cell.style))}>{escaped(cell.plain)}</span>"
        return phrase(cell) if isinstance(cell, Link) else self._set(str(cell))

    def facts(self, pairs: Mapping[str, str]) -> None:
        lines = (f"<dt>{escaped(name)}</dt><dd>{self._set(x)}</dd>" for name, x in pairs.items())
        self.page.add("<dl>", *lines, "</dl>")

    def correction(self, printed: str, corrected: str, counterexample: Mapping[str, str]) -> None:
        self.page.add(self._forms(Forms(0, [Row(0, printed)], [Row(0, corrected)])))
        self.facts(counterexample)

    def formula(self, words: str, rows: Iterable[Row | Forms]) -> None:
        lines = (self._forms(x) if isinstance(x, Forms) else self._row(x) for x in rows)
        self.page.add(f'<p class="lead">{self._set(words)}</p>', '<div class="formula">')
        self.page.add(*lines, "</div>")

    def step(
        self, number: Link, words: str, rows: Iterable[Row], reason: Sequence[str | Link]
    ) -> None:
        self.page.add(
            f'<div class="step"{self.page.id_attribute(number.anchor)}>',
            f'<span class="number">{escaped(number.text)}</span>',
            f'<p class="lead">{self._set(words)}</p>' if words else "",
            '<div class="formula">',
            *map(self._row, rows),
            "</div>",
            f'<p class="reason">{"".join(map(phrase, reason))}</p></div>',
        )

    def _row(self, row: Row, marked: Collection[str] = ()) -> str:
        parts = [mathml.formula(x, marked=marked) for x in (row.claim, row.condition) if x]
        parts += [self._set(row.words)] if row.words else []
        spans = " ".join(f"<span>{part}</span>" for part in parts)
        return f'<div class="row"{_indent(row.depth)}>{spans}</div>'

    def _forms(self, forms: Forms) -> str:
        """Side by side. Where most is the same, the rest is marked."""
        printed, corrected = (
            {x for row in rows for x in (*mathml.pieces(row.claim), *mathml.pieces(row.condition))}
            for rows in (forms.printed, forms.corrected)
        )
        differing = printed ^ corrected
        marked = differing if len(differing) <= 2 * len(printed & corrected) else set()
        sides = (
            f'<div class="{kind}"><p class="lead">{label}</p>'
            f"{''.join(self._row(row, marked) for row in rows)}</div>"
            for kind, label, rows in (
                ("printed", "As printed", forms.printed),
                ("corrected", "Corrected", forms.corrected),
            )
        )
        return f'<div class="forms"{_indent(forms.depth)}>{"".join(sides)}</div>'


def _class(names: str) -> str:
    return f' class="{names}"' if names else ""


def _indent(depth: int) -> str:
    return f' style="--depth: {depth}"' if depth else ""
