"""What `verify`, `explain` and `prove` write: a document, with one class for each format."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from enum import StrEnum
from typing import Annotated

import typer

from gammacli.cli.output.documents.document import Document
from gammacli.cli.output.documents.latex import LatexDocument
from gammacli.cli.output.documents.markdown import MarkdownDocument
from gammacli.cli.output.documents.terminal import TerminalDocument
from gammacli.cli.output.report import Report


class DocumentFormat(StrEnum):
    """The values of --format for a document."""

    table = "table"
    markdown = "markdown"
    latex = "latex"
    csv = "csv"
    html = "html"


_DOCUMENTS = {
    DocumentFormat.table: TerminalDocument,
    DocumentFormat.markdown: MarkdownDocument,
    DocumentFormat.latex: LatexDocument,
    DocumentFormat.csv: Document,
}
_Option = Annotated[DocumentFormat, typer.Option(help="The form of the result.")]


@dataclass
class DocumentReport(Report):
    """The options --format and --json of a command that writes a document."""

    format: _Option = DocumentFormat.table  # type: ignore[assignment]

    @contextmanager
    def document(self, title: str) -> Iterator[Document]:
        """The document in this format. Only a web page has the title, and waits for its end."""
        if self.format == DocumentFormat.html:
            from gammacli.cli.output.documents.html import HtmlDocument  # with its two libraries

            document = HtmlDocument(self, title)
            yield document
            document.page.write()
        else:
            yield _DOCUMENTS[self.format](self)
