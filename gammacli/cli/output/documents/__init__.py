"""What `verify`, `explain` and `prove` write: a document, with one class for each format."""

from collections.abc import Iterator
from contextlib import contextmanager

from gammacli.cli.output.documents.document import Document
from gammacli.cli.output.documents.latex import LatexDocument
from gammacli.cli.output.documents.markdown import MarkdownDocument
from gammacli.cli.output.documents.terminal import TerminalDocument
from gammacli.cli.output.report import Report

_CLASSES = {"table": TerminalDocument, "markdown": MarkdownDocument, "latex": LatexDocument}


@contextmanager
def open_document(report: Report, title: str) -> Iterator[Document]:
    """The document in this format. Only a web page has the title, and waits for its end."""
    if str(report.format) == "html":
        from gammacli.cli.output.documents.html.document import HtmlDocument  # with two libraries

        document = HtmlDocument(report, title)
        yield document
        document.page.write()
    else:
        yield _CLASSES.get(report.format, Document)(report)
